spec: '29.580'
version: 18.6.0

feature_bound:
  5MBS2:
    - MBSUserDataIngSession.actPeriodsRepRule
    - MBSUserDataIngSessionPatch.actPeriodsRepRule
    - MBSDistributionSessionInfo.associatedSessionId
    - MBSDistributionSessionInfo.nrRedCapUeInfo
    - MBSDistributionSessionInfoRm.associatedSessionId
    - MBSDistributionSessionInfoRm.nrRedCapUeInfo
  # Table 6.2.6.3.4-1 calls this feature EventExt.
  MBSEventsExt:
    [Event.SESSION_STARTED, Event.SESSION_RELEASED, Event.DIST_SESS_ACTIVATED, Event.DIST_SESS_EST_FAILURE,
     Event.USER_SER_AD]
  MBSErrorHandling: [MBSUserDataIngSession.failedDistSessions, MBSUserDataIngSession.redMbsServAreaInfo]

conditions:
  ingest-service-info-invalid:
    description: Service information that the core behind the MBSF finds invalid, such as an unknown QoS reference.
    values:
      lab.ingest_service_info: {mbsMediaComps: {'1': {mbsMedCompNum: 1, qosRef: no-such-reference}}}
  ingest-service-info-forbidden:
    description: Service information that the policy of the core behind the MBSF rejects.
    values:
      lab.ingest_service_info: {mbsMediaComps: {'1': {mbsMedCompNum: 1}}, mbsSessionAmbr: 900 Gbps}
  ingest-area-unsupported:
    description: A service area in which the core behind the MBSF does not offer MBS.
    values:
      lab.ingest_area: {taiList: [{plmnId: {mcc: '001', mnc: '01'}, tac: '00F000'}]}
  ingest-area-unknown:
    description: A service area that the core behind the MBSF cannot find.
    values:
      lab.ingest_area: {taiList: [{plmnId: {mcc: '999', mnc: '99'}, tac: '000001'}]}

operations:
  RetrieveMBSUserDataIngSessions: {clause: 6.2.3.2.3.1}
  CreateMBSUserDataIngSession:
    clause: 5.3.2.2.2
    # The table says what each cause means, but no clause says that the MBSF shall give it.
    errors: &errors
      - {status: 400, cause: INVALID_MBS_SERVICE_INFO, when: ingest-service-info-invalid, fixture: service-info,
         <<: &listed {strength: should, clause: 6.2.7.3, feature: MBSErrorHandling}}
      - {status: 403, cause: MBS_SERVICE_INFO_NOT_AUTHORIZED, when: ingest-service-info-forbidden,
         fixture: service-info, <<: *listed}
      - {status: 403, cause: MBS_SERVICE_AREA_NOT_SUPPORTED, when: ingest-area-unsupported, fixture: area, <<: *listed}
      - {status: 404, cause: UNKNOWN_MBS_SERVICE_AREA, when: ingest-area-unknown, fixture: area, <<: *listed}
      - {status: 403, cause: MBS_DIST_SESSION_ALREADY_CREATED, when: procedure, <<: *listed}
      - {status: 403, cause: OVERLAPPING_MBS_SERVICE_AREA, when: procedure, <<: *listed}
  RetrieveIndMBSUserDataIngSession: {clause: 5.3.2.3.2}
  UpdateIndMBSUserDataIngSession: {clause: 5.3.2.4.2, errors: *errors}
  ModifyIndMBSUserDataIngSession: {clause: 5.3.2.4.2, errors: *errors}
  DeleteIndMBSUserDataIngSession: {clause: 5.3.2.5.2}

  RetrieveMBSUserDataIngStatSubscs: {clause: 6.2.3.4.3.1}
  CreateMBSUserDataIngStatSubsc: {clause: 5.3.2.6.2}
  RetrieveIndMBSUserDataIngStatSubsc: {clause: 6.2.3.5.3.1}
  UpdateIndMBSUserDataIngStatSubsc: {clause: 5.3.2.7.2}
  ModifyIndMBSUserDataIngStatSubsc: {clause: 5.3.2.7.2}
  DeleteMBSUserDataIngStatSubsc: {clause: 5.3.2.8.2}
