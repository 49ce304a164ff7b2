# What came with which release. An NF of an earlier release is not held to it.
# Operations, attributes and enumeration values need no entry: the release's own OpenAPI files show them.
additions:
  # Every API
  - since: 16
    source: TS 29.500 change history, V16.1.0 and V16.3.0
    causes: [NF_FAILOVER, NF_SERVICE_FAILOVER]
    cases: ['*/header/3gpp-sbi-sender-timestamp', '*/header/3gpp-sbi-max-rsp-time']
  - since: 16
    source: TS 29.501 change history, V16.5.0, on Location with TLS
    rules: [location.https-address]
  - since: 16
    source: TS 29.571 change history, V16.2.0, on InvalidParam
    rules: [invalid-params.format]
  - since: 16
    source: TS 29.500 change history, V16.4.0 on indirect communication, and the mirror CRs 0197 and 0257
    rules: [header.server, redirect.target-nf-id-missing, redirect.proxy-target]
  - since: 17
    source: TS 29.500 change history, CRs 0169 and 0189 (V17.1.0) and 0284 (V17.5.0)
    cases:
      - '*/header/3gpp-sbi-correlation-info'
      - '*/header/3gpp-sbi-originating-network-id'
      - '*/header/3gpp-sbi-nf-peer-info'
  - since: 17
    source: TS 29.500 change history, V17.2.0 on overload control and V17.5.0 on congestion per service
    causes: [INBOUND_SERVER_ERROR, NF_SERVICE_CONGESTION, NF_SERVICE_CONGESTION_RISK]
  - since: 17
    source: The grammars are those of TS 29.500 V17.16.0 and V18.8.0. No earlier text was available
    rules: [header.syntax, header.oci, header.lci, header.peer-info, header.sender-timestamp, header.content]
  - since: 17
    source: These are in TS 29.500 V17.16.0 and V18.8.0. No earlier text was available
    rules: [notification.callback, location.encoding]
    cases:
      ['*/notification/user-agent', '*/notification/callback', '*/notification/correlation', '*/notification/binding',
       '*/notification/consumer-info', '*/notification/no-retry', '*/notification/idempotency-key',
       '*/notification/failover', '*/notification/congestion-elsewhere', '*/notification/overload*', '*/peer-info',
       '*/overload/*-to-signal', '*/another-consumer', '*/escaped-id']
  - since: 18
    source: TS 29.500 change history, CR 0355 (V18.0.0)
    cases: ['*/notification/*not-found']
  - since: 18
    source: TS 29.500 table 5.2.7.2-1 has them in V18.8.0 and not in V17.16.0
    causes: [ACCESS_TOKEN_CLAIM_MISSING, MISSING_PARAMETER]

  # AMF
  - since: 17
    source: TS 29.518 change history, CRs 0655 (V17.4.0) and 0664 (V17.5.0)
    apis: [namf-comm, namf-mt]
    causes: [REJECTION_DUE_TO_PAGING_RESTRICTION, UE_DEREGISTERED]
  - since: 18
    source: TS 29.518 table 6.1.7.3-1 has them in V18.9.0 and not in V17.7.0
    apis: [namf-comm]
    causes: [INVALID_PRU, TEMPORARY_REJECT_SR_ONGOING, UE_NOT_RESPONDING]
    cases:
      - '*/procedure/an-ordinary-ue-is-no-positioning-reference-unit'
      - '*/procedure/a-refusal-during-a-service-request-says-so'
      - '*/procedure/a-refusal-after-failed-paging-says-so'
  - since: 18
    source: TS 29.518 change history, CR 1077 (V18.6.0)
    apis: [namf-evts]
    causes: [UNSUPPORTED_EVENT_TYPE]
  - since: 18
    source: TS 29.518 table 6.3.7.3-1 has it in V18.9.0 and not in V17.7.0
    apis: [namf-mt]
    causes: [UE_NOT_REACHABLE]
  - since: 18
    source: TS 29.518 table 6.4.7.3-1 has it in V18.9.0 and not in V17.7.0
    apis: [namf-loc]
    causes: [HO_TO_EPS]
  - since: 18
    source: TS 29.518 tables 6.1.8-1, 6.2.8-1, 6.4.8-1 and 6.6.8-1 have them in V18.9.0 and not in V17.7.0
    apis: [namf-comm, namf-evts, namf-loc, namf-mbs-comm]
    features:
      [PAR-NS, NTSSM, RACS, Ranging_SL, A2X, AoV-En, ASUC, SliceUsageCtrl, STEN, ENAPH3, AOIEF, SAR, POSGPSI,
       RAN-ID-LIST]

  # BSF
  - since: 16
    source: TS 29.521 change history, CRs 0037, 0038, 0053 and 0094
    apis: [nbsf-management]
    features: [MultiUeAddr, BindingUpdate, SamePcf, ES3XX, ExtendedSamePcf]
    causes: [EXISTING_BINDING_INFO_FOUND]
  - since: 17
    source: TS 29.521 change history, CR 0123 (V17.3.0)
    apis: [nbsf-management]
    features: [AddSnssaiDnnPair]
  - since: 19
    source: TS 29.521 table 5.8-1 and the tables of GET have them in V19.5.0 and not in V18.6.0
    apis: [nbsf-management]
    features: [Recovery]
    cases: ['*/Get*/redirect/*']

  # MB-SMF
  - since: 18
    source: TS 29.532 change history, CRs 0085 and 0086 (V18.4.0)
    apis: [nmbsmf-mbssession]
    features: [MOCNS, REDCAP]

  # MBSF
  - since: 18
    source: TS 29.580 change history, CRs 0022, 0033 and 0048 (V18.2.0 to V18.5.0)
    apis: [nmbsf-mbs-ud-ingest]
    features: [5MBS2, MBSEventsExt, MBSErrorHandling]
    causes:
      [INVALID_MBS_SERVICE_INFO, MBS_SERVICE_AREA_NOT_SUPPORTED, MBS_SERVICE_INFO_NOT_AUTHORIZED,
       MBS_DIST_SESSION_ALREADY_CREATED, OVERLAPPING_MBS_SERVICE_AREA, UNKNOWN_MBS_SERVICE_AREA]
