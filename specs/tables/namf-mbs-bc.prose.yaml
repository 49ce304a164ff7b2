spec: '29.518'
version: 17.7.0

conditions:
  area-with-a-gnb:
    description: A gNB serves this tracking area, and accepts a broadcast session.
    values:
      lab.tai: {plmnId: {mcc: '001', mnc: '01'}, tac: '000001'}
  area-with-several-gnbs:
    description: Two or more gNBs serve this tracking area, and each accepts a broadcast session.
    values: &area
      lab.tai: {plmnId: {mcc: '001', mnc: '01'}, tac: '000003'}
  area-with-gnb-containers:
    description: As area-with-several-gnbs, with gNBs that answer a start and an update with an N2 container each.
    values: *area
  area-with-a-silent-gnb:
    description: Of the gNBs that serve this tracking area, one accepts a broadcast session and one never answers.
    values: *area

operations:
  ContextCreate: {clause: 5.6.2.2}
  ContextUpdate: {clause: 5.6.2.3}
  ContextDelete: {clause: 5.6.2.4}
