spec: '29.518'
version: 17.7.0

conditions:
  multicast-session:
    description: A gNB has joined this multicast session, which the run may activate, update and deactivate.
    values:
      mbs.tmgi: {mbsServiceId: FFFFFF, plmnId: {mcc: '001', mnc: '01'}}

operations:
  N2MessageTransfer:
    clause: 5.7.2.2
    errors:
      - {status: 404, cause: MBS_SESSION_NOT_FOUND, when: procedure, strength: shall, clause: 6.6.3.1.4.2.2-2}
