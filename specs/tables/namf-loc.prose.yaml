spec: '29.518'
version: 17.7.0

feature_bound:
  MUTIQOS: [LocationQoS.minorLocQoses, LcsQosClass.MULTIPLE_QOS]

conditions:
  ue-with-periodic-location:
    description: This CM-CONNECTED UE and the lab's LMF support periodic deferred location.
    values: {ue.supi: imsi-001010000000001}
  ue-denying-positioning:
    description: This UE's user denies positioning.
    values: {ue.supi: imsi-001010000000001}
  ue-failing-positioning:
    description: The LMF fails to position this UE.
    values: {ue.supi: imsi-001010000000001}
  ue-with-silent-lmf:
    description: The LMF that the AMF chooses for this UE does not answer.
    values: {ue.supi: imsi-001010000000001}
  ue-moving-to-eps:
    description: This UE is being handed over to EPS.
    values: {ue.supi: imsi-001010000000001}
  ue-in-emergency-handover:
    description: This UE's emergency call is being handed over to another AMF.
    values: {ue.supi: imsi-001010000000001}
  ue-rrc-inactive:
    description: This UE is in CM-CONNECTED, and its RAN node reports only its last known location.
    values: {ue.supi: imsi-001010000000001}
  ue-with-gpsi:
    description: A UE in CM-CONNECTED that the LMF can position, and whose GPSI the AMF knows.
    values: {ue.gpsi: msisdn-9990000000001}
  location-session-of-unreachable-ue:
    description: A periodic location session, whose UE the AMF cannot reach.
    values: &session {ue.supi: imsi-001010000000001, lab.ldr_reference: 0A1B2C3D}
  location-session-of-silent-lmf:
    description: A periodic location session, whose LMF does not answer.
    values: *session

# The clauses want a cause in every error, and the tables say that it "may be used". That counts as a should.
operations:
  ProvidePositioningInfo:
    clause: 5.5.2.2.1
    <<: &redirects {redirect_feature: ES3XX, target_nf_id_clause: 6.4.10}
    errors:
      - &unknown {status: 403, cause: USER_UNKNOWN, when: unknown-id, strength: should, clause: 6.4.7.3-1}
      - {status: 403, cause: DETACHED_USER, when: ue-deregistered, strength: should, clause: 6.4.7.3-1}
      - {status: 403, cause: POSITIONING_DENIED, when: ue-denying-positioning, strength: may, clause: 6.4.7.3-1}
      - &refused {status: 403, cause: UNSPECIFIED, when: ue-refused, strength: may, clause: 6.4.7.3-1}
      - {status: 500, cause: POSITIONING_FAILED, when: ue-failing-positioning, strength: may, clause: 6.4.7.3-1}
      - &unreachable {status: 504, cause: UNREACHABLE_USER, when: ue-not-responding, strength: may, clause: 6.4.7.3-1}
      - &silent {status: 504, cause: PEER_NOT_RESPONDING, when: ue-with-silent-lmf, strength: may, clause: 6.4.7.3-1}
      - {status: 409, cause: HO_TO_EPS, when: ue-moving-to-eps, strength: may, clause: 6.4.7.3-1, version: 18.9.0}
      # Before Release 18 there is no cause of its own for that.
      - {status: 500, cause: POSITIONING_FAILED, when: ue-moving-to-eps, strength: may, clause: 6.4.7.3-1}
      - {<<: *refused, when: ue-moving-to-eps}
  ProvideLocationInfo:
    clause: 5.5.2.4.1
    <<: *redirects
    errors:
      - {status: 404, cause: CONTEXT_NOT_FOUND, when: unknown-id, strength: should, clause: 6.4.7.3-1}
      - *refused
  CancelLocation:
    clause: 5.5.2.5.1
    <<: *redirects
    errors:
      - *unknown
      - {status: 403, cause: LOCATION_SESSION_UNKNOWN, when: procedure, strength: should, clause: 6.4.7.3-1}
      - {<<: *refused, when: procedure}
      - {<<: *unreachable, when: procedure}
      - {<<: *silent, when: procedure}
