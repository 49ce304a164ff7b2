spec: '29.521'
version: 19.5.0

feature_bound:
  MultiUeAddr:
    [PcfBinding.addIpv6Prefixes, PcfBinding.addMacAddrs, PcfBindingPatch.addIpv6Prefixes, PcfBindingPatch.addMacAddrs]
  SamePcf: [PcfBinding.pcfSmFqdn, PcfBinding.pcfSmIpEndPoints, PcfBinding.paraCom]
  AddSnssaiDnnPair: [BsfSubscription.addSnssaiDnnPairs]
  Recovery: [PcfForUeBinding.recoveryTime]
  # Table 5.6.2.7-1 names this feature, but table 5.8-1 gives it no number, so it is never negotiated.
  ExpTime: [BsfSubscription.expiry]

conditions:
  duplicate-mbs-bindings:
    description: The BSF holds two bindings for one MBS session, which its API refuses to register.
    values:
      mbs.tmgi: {mbsServiceId: '00D0D0', plmnId: {mcc: '001', mnc: '01'}}

operations:
  CreatePCFBinding:
    clause: 4.2.2.2
    features_answered: 5.6.2.2-1
    errors:
      - {status: 403, cause: EXISTING_BINDING_INFO_FOUND, when: procedure, strength: shall, clause: 4.2.2.2,
         feature: SamePcf}
  GetPCFBindings:
    clause: 4.2.4.2
    features_answered: 5.6.2.2-1
    errors:
      - {status: 400, cause: MULTIPLE_BINDING_INFO_FOUND, when: procedure, strength: shall, clause: 4.2.4.2}
      - {status: 400, cause: MANDATORY_QUERY_PARAM_MISSING, when: procedure, strength: shall, clause: 4.2.4.2}
  UpdateIndPCFBinding: {clause: 4.2.5.2, feature: BindingUpdate, redirect_feature: ES3XX}
  DeleteIndPCFBinding:
    clause: 4.2.3.2
    redirect_feature: ES3XX
    errors:
      - {status: 404, when: unknown-id, strength: shall, clause: 4.2.3.2}

  CreatePCFforUEBinding: {clause: 4.2.2.3, features_answered: 5.6.2.10-1}
  GetPCFForUeBindings: {clause: 4.2.4.3, features_answered: 5.6.2.10-1}
  UpdateIndPCFforUEBinding: {clause: 4.2.5.3}
  DeleteIndPCFforUEBinding:
    clause: 4.2.3.3
    errors:
      - {status: 404, when: unknown-id, strength: shall, clause: 4.2.3.3}

  CreatePCFMbsBinding:
    clause: 4.2.2.4
    features_answered: 5.6.2.15-1
    errors:
      - {status: 403, cause: EXISTING_BINDING_INFO_FOUND, when: procedure, strength: shall, clause: 4.2.2.4}
  GetPCFMbsBinding:
    clause: 4.2.4.4
    features_answered: 5.6.2.15-1
    errors:
      - {status: 400, cause: MANDATORY_QUERY_PARAM_MISSING, when: procedure, strength: shall, clause: 4.2.4.4}
      - {status: 400, cause: MULTIPLE_BINDING_INFO_FOUND, when: duplicate-mbs-bindings, strength: shall,
         clause: 4.2.4.4, fixture: unregistered}
  ModifyIndPCFMbsBinding: {clause: 4.2.5.4}
  DeleteIndPCFMbsBinding:
    clause: 4.2.3.4
    errors:
      - {status: 404, when: unknown-id, strength: shall, clause: 4.2.3.4}

  CreateIndividualSubcription: {clause: 4.2.6.2, features_answered: 5.6.2.7-1}
  ReplaceIndividualSubscription: {clause: 4.2.6.3}
  DeleteIndividualSubscription: {clause: 4.2.7.2}
