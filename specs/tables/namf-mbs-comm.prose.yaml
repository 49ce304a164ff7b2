spec: '29.518'
version: 17.7.0

# From V18.9.0.
feature_bound:
  RAN-ID-LIST:
    [MbsN2MessageTransferReqData.ranNodeIdList, MbsN2MessageTransferReqData.notifyUri,
     MbsN2MessageTransferReqData.notifyCorrelationId]

conditions:
  multicast-session:
    description: A gNB has joined this multicast session, which the run may activate, update and deactivate.
    values: &session
      mbs.tmgi: {mbsServiceId: FFFFFF, plmnId: {mcc: '001', mnc: '01'}}
  multicast-session-with-a-silent-gnb:
    description: As multicast-session, with a second gNB that has joined and never answers.
    values: *session

operations:
  N2MessageTransfer:
    clause: 5.7.2.2
    errors:
      - {status: 404, cause: MBS_SESSION_NOT_FOUND, when: procedure, strength: shall, clause: 6.6.3.1.4.2.2-2}
