spec: '29.532'
version: 18.6.0

feature_bound:
  MOCNS: [MbsSession.associatedSessionId]
  REDCAP: [MbsSession.nrRedCapUeInfo]

conditions:
  mbs-service-info-invalid:
    description: Policy control finds this MBS service information invalid, as with an unknown QoS reference.
    values:
      lab.other_mbs_service_info: {mbsMediaComps: {'1': {mbsMedCompNum: 1, qosRef: no-such-reference}}}
  mbs-filter-restricted:
    description: Policy control holds this flow description to the restrictions of TS 29.214 clause 5.3.8.
    values:
      lab.other_mbs_service_info:
        mbsMediaComps: {'1': {mbsMedCompNum: 1, mbsFlowDescs: [deny out 17 from 192.0.2.1 to 233.252.0.1]}}
  mbs-policy-input-wrong:
    description: Policy control finds this MBS service information incomplete or erroneous as its input.
    values:
      lab.other_mbs_service_info:
        mbsMediaComps: {'1': {mbsMedCompNum: 1, mbsQoSReq: {5qi: 4, guarBitRate: 2 Mbps, maxBitRate: 1 Mbps}}}
  mbs-service-info-not-authorized:
    description: Policy control does not authorize this MBS service information.
    values:
      lab.other_mbs_service_info: {mbsMediaComps: {'1': {mbsMedCompNum: 1}}, mbsSessionAmbr: 1 Tbps}
  mbs-policy-denied:
    description: The operator's policy denies a session with this MBS service information.
    values:
      lab.other_mbs_service_info: {mbsMediaComps: {'1': {mbsMedCompNum: 1}}, afAppId: barred-application}
  tai-outside-mb-smf:
    description: This tracking area lies outside the MB-SMF's service area.
    values:
      lab.outside_tai: {plmnId: {mcc: '001', mnc: '01'}, tac: FFFF00}
  foreign-tmgi-admitted:
    description: Policy admits this unused TMGI of another MB-SMF for a location-dependent broadcast.
    values:
      mbs.tmgi: {mbsServiceId: F0F0F0, plmnId: {mcc: '001', mnc: '01'}}
  n19mb-unicast:
    description: The MB-UPF may send to this F-TEID of a UPF (TS 29.274 figure 8.22-1, in Base64).
    values:
      lab.upf_f_teid: VwAJAKkAAAABwAACCg==
  broadcast-delivered:
    description: NG-RAN nodes serve the lab's tracking area, so that a broadcast starts.
  mb-upf-relocation:
    description: >-
      The MB-SMF moves a multicast session to another MB-UPF: on a command, or when a session of this DNN
      is activated.
    values:
      lab.dnn: draining-upf
  short-lived-tmgi:
    description: A TMGI that is allocated with a session of this DNN expires within the run's time-out.
    values:
      lab.dnn: short-lived

operations:
  Create:
    clause: 5.3.2.2.1
    target_nf_id_clause: 6.2.10
    errors:
      - &invalid {status: 400, cause: INVALID_MBS_SERVICE_INFO, when: mbs-service-info-invalid, strength: may,
                  clause: 6.2.7.3-1, fixture: service-information}
      - &filter {<<: *invalid, cause: FILTER_RESTRICTIONS_NOT_RESPECTED, when: mbs-filter-restricted}
      - &input {<<: *invalid, cause: ERROR_INPUT_PARAMETERS, when: mbs-policy-input-wrong}
      - &unauthorized
        {<<: *invalid, status: 403, cause: MBS_SERVICE_INFO_NOT_AUTHORIZED, when: mbs-service-info-not-authorized}
      - &denied {<<: *invalid, status: 403, cause: MBS_POLICY_CONTEXT_DENIED, when: mbs-policy-denied}
      # Table 6.2.7.3-1 says "shall" of this cause, while table 6.2.3.2.3.1-3 leaves the body optional.
      - {status: 403, cause: MBS_SESSION_ALREADY_CREATED, when: procedure, strength: should, clause: 6.2.7.3-1}
      - {status: 403, cause: OVERLAPPING_MBS_SERVICE_AREA, when: procedure, strength: may, clause: 6.2.7.3-1}
      - &unknown-tmgi {status: 404, cause: UNKNOWN_TMGI, when: procedure, strength: may, clause: 6.2.7.3-1}
  Update:
    clause: 5.3.2.3.1
    target_nf_id_clause: 6.2.10
    errors:
      - *invalid
      - *filter
      - *input
      - *unauthorized
      - *denied
      - &unknown-reference {<<: *unknown-tmgi, cause: UNKNOWN_MBS_SESSION, when: unknown-id}
      - &unknown-area {<<: *unknown-tmgi, cause: UNKNOWN_MBS_SERVICE_AREA}
  Release:
    clause: 5.3.2.4.1
    target_nf_id_clause: 6.2.10
    errors: [*unknown-reference]
  ContextUpdate:
    clause: 5.3.2.5.1
    target_nf_id_clause: 6.2.10
    errors:
      - *unknown-tmgi
      - &unknown-session {<<: *unknown-tmgi, cause: UNKNOWN_MBS_SESSION}
      - *unknown-area
  StatusSubscribe:
    clause: 5.3.2.6.2
    target_nf_id_clause: 6.2.10
    errors: [*unknown-session, *unknown-area]
  StatusSubscribeMod: {clause: 5.3.2.6.3, target_nf_id_clause: 6.2.10}
  StatusUnSubscribe: {clause: 5.3.2.7.1, target_nf_id_clause: 6.2.10}
  ContextStatusSubscribe:
    clause: 5.3.2.9.2
    target_nf_id_clause: 6.2.10
    errors: [*unknown-session]
  ContextStatusSubscribeMod: {clause: 5.3.2.9.3, target_nf_id_clause: 6.2.10}
  ContextStatusUnSubscribe: {clause: 5.3.2.10.1, target_nf_id_clause: 6.2.10}
