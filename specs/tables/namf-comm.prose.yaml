spec: '29.518'
version: 17.7.0

feature_bound:
  DTSSA:
    [UeRegStatusUpdateReqData.smfChangeInfoList, PduSessionContext.ismfId, PduSessionContext.ismfSetId,
     PduSessionContext.ismfServiceSetId, PduSessionContext.ismfBinding, PduSessionContext.ismfBindingInfo]
  ENS: [N2SmInformation.homePlmnSnssai, N2SmInformation.iwkSnssai]
  CIOT: [N1N2MessageTransferReqData.mtData, UeContext.smallDataRateStatusInfos]
  # targetAccess also belongs to ELCS and 3GA-N3GA-HO.
  MAPDU: [N1N2MessageTransferReqData.maAcceptedInd, N1N2MessageTransferReqData.targetAccess]
  NPN: [UeContext.cagData]
  EAEA: [AssignEbiData.modifiedEbiList]
  ProSe: [N2InfoContainer.proseInfo, N2InformationClass.PROSE, UeContext.proseContext]
  SPAE: [UeContext.smPolicyNotifyPduList, UeContext.pcfUeCallbackInfo]
  eNPN: [UeContext.snpnOnboardInd]
  # From V18.9.0. It also ties analyticsSubscriptionList to ASUC, but Release 17 has that without any feature.
  PAR-NS: [MmContext.partiallyAllowedNssai]
  NTSSM: [N2InfoContainer.tssInfo]
  Ranging_SL: [N2InfoContainer.rslpInfo, N2InformationClass.RANGING_SL]
  A2X: [N2InfoContainer.a2xInfo, N2InformationClass.A2X, UeContext.a2xContext]
  AoV-En: [AreaOfValidity.taiRangeList]
  SliceUsageCtrl: [MmContext.deregInactTimerList]

# The requests about a UE concern its PDU session 1, on lab.snssai.
conditions:
  ue-connected:
    description: A test UE in CM-CONNECTED over 3GPP access, with PDU session 1, which the cases modify.
    values: &supi {ue.supi: imsi-001010000000001}
  ue-answering-paging:
    description: A test UE in CM-IDLE that answers paging. A command under `enter` can make it idle again for each case.
    values: *supi
    formerly: ue-idle
  ue-staying-idle:
    description: A test UE in CM-IDLE, with PDU session 1, that the AMF takes to be reachable but that ignores paging.
    values: *supi
    formerly: ue-idle
  ue-idle-on-non-3gpp:
    description: A UE in CM-CONNECTED over 3GPP access and CM-IDLE over non-3GPP access, where its PDU session 1 is.
    values: *supi
  ue-served-asynchronously:
    description: A UE in CM-IDLE for which the AMF stores messages instead of paging.
    values: *supi
  ue-answering:
    description: A UE in CM-CONNECTED that answers policy commands and LPP, behind a RAN node that answers NRPPa.
    values: *supi
  ue-not-responding:
    description: A UE in CM-IDLE that does not answer paging, at an AMF that gives up within the time-out.
    values: *supi
  ue-after-failed-paging:
    description: A UE whose last paging failed, so that an AMF of Release 18 refuses messages for it.
    values: *supi
  ue-being-paged:
    description: A UE that the AMF is paging for a session of ARP priority level 1.
    values: *supi
  ue-restricting-paging:
    description: A UE in CM-IDLE whose paging restrictions forbid all paging.
    values: *supi
  ue-in-mico-mode:
    description: A UE in CM-IDLE that cannot be paged because it is in MICO mode.
    values: *supi
  ue-registering:
    description: A UE in the middle of a registration procedure.
    values: *supi
  ue-in-handover:
    description: A UE in the middle of an Xn or N2 handover.
    values: *supi
  ue-in-service-request:
    description: A UE in the middle of a service request for PDU session 1.
    values: *supi
  ue-at-session-limit:
    description: An NB-IoT UE with user plane resources for two PDU sessions other than session 1.
    values: *supi
  ue-in-non-allowed-area:
    description: A UE in a non-allowed area, whose PDU session 1 is not for a regulatory prioritized service.
    values: *supi
  ue-without-lpp:
    description: A UE that registered without support for LPP in N1 mode.
    values: *supi
  ue-outside-smf-area:
    description: A UE that has left the service area of the SMF of its PDU session 1.
    values: *supi
  ue-refused:
    description: A UE about which the AMF refuses requests for a reason that has no cause of its own.
    values: *supi
  ue-without-free-ebi:
    description: A UE that has all its EPS bearer identities assigned, none of which the AMF would revoke.
    values: *supi
  ue-denied-ebi:
    description: A UE to which the AMF's local policy denies EPS bearer identities.
    values: *supi
  ue-without-n26:
    description: A UE in a serving PLMN that has no N26 interface.
    values: *supi
  ue-on-standby-amf:
    description: A UE whose context this AMF lacks in part during planned maintenance, so that it redirects.
    values: *supi
  ue-answering-once-paged:
    description: A UE in CM-IDLE that answers paging, and then policy commands.
    values: *supi
  ue-refusing-access-change:
    description: As ue-idle-on-non-3gpp, with a UE that does not allow PDU session 1 on 3GPP access.
    values: *supi
  ue-missing-n1:
    description: A UE in CM-CONNECTED, with PDU session 1, to which its RAN node fails to deliver N1 messages.
    values: *supi
  ue-sending-lcs:
    description: >-
      A UE that sends an LCS event report, on the command `enter` or just after a subscription, for the LMF that
      subscribed.
    values: *supi
  ue-requesting-policies:
    description: A UE that asks for UE policies, on the command `enter` or just after a subscription.
    values: *supi
  ue-changing-smf:
    description: A UE for whose PDU session 1 the SM context is moving from one SMF to another.
    values:
      <<: *supi
      lab.old_smf_id: 5f0c1a52-7d1e-4c60-9b3a-000000000001
      lab.new_smf_id: 5f0c1a52-7d1e-4c60-9b3a-000000000002
  ue-with-one-free-ebi:
    description: A UE with PDU session 1 that has all its EPS bearer identities assigned but one.
    values: *supi
  ue-with-revocable-ebi:
    description: >-
      A UE without a free EPS bearer identity, from whose PDU session 1 the AMF revokes one for an ARP of priority
      level 1.
    values: *supi
  ue-transferable:
    description: A registered UE with PDU session 1 and no other, whose context the run may fetch, as another AMF would.
    values: &identities {ue.supi: imsi-001010000000001, ue.guti: 5g-guti-0010102004000000001}
  ue-on-both-accesses:
    description: As ue-transferable, and registered over non-3GPP access too.
    values: *identities
  ue-traced:
    description: As ue-transferable, under signalling based trace.
    values: *identities
  ue-with-analytics:
    description: As ue-transferable, with a subscription at an NWDAF. An AMF of Release 18 needs the feature ASUC.
    values: *identities
  ue-onboarding:
    description: As ue-transferable, and registered for onboarding in an SNPN.
    values: *identities
  ue-with-ma-session:
    description: As ue-transferable, where PDU session 1 is a multi-access one.
    values: *identities
  ue-transferable-in-group:
    description: As ue-transferable, and a member of this internal group.
    values: {<<: *identities, lab.group: 0000abcd-001-01-01}
  ue-registering-elsewhere:
    description: >-
      A UE registered over 3GPP access only, with PDU session 1 and no other, and in hexadecimal a
      registration request of its own that passes the integrity check.
    values: {<<: *identities, ue.registration_request: 7e01...}
  ue-expendable:
    description: A registered UE whose context the run may take away for good.
    values: *identities

  ran-node:
    description: A RAN node that is connected to the AMF.
    values: &gnb
      lab.gnb: {plmnId: {mcc: '001', mnc: '01'}, gNbId: {bitLength: 32, gNBValue: '00000001'}}
  ran-node-answering:
    description: A RAN node in lab.tai that answers NRPPa and warning requests.
    values: *gnb
  ran-node-barred:
    description: A RAN node to which the AMF refuses to send, for a reason that has no cause of its own.
    values: *gnb
  ran-node-not-broadcasting:
    description: A RAN node in lab.tai that responds to a warning request without a list of areas.
    values: *gnb
  ran-node-restarting:
    description: >-
      A RAN node that indicates a PWS failure and then a PWS restart, on the command `enter` or just after a
      subscription.
    values: *gnb
  aiot-reader:
    description: >-
      A RAN node that serves ambient IoT devices, and an inventory request for it with the correlation id 1, as its
      NGAP procedure code and in hexadecimal.
    values: {<<: *gnb, lab.aiot_procedure_code: 1, lab.aiot_inventory_request: 00...}
  handover-target:
    description: A RAN node in lab.tai and an SM context, both of which accept the handover of a made-up UE.
    values: &handover
      <<: *gnb
      lab.sm_context: http://smf.example.invalid/nsmf-pdusession/v1/sm-contexts/1
  handover-completing-target:
    description: As handover-target, with a RAN node that reports within the time-out that the UE has arrived.
    values: *handover
  handover-refusing-target:
    description: As handover-target, with a RAN node that refuses with a cause and a failure container.
    values: *handover
  handover-with-failing-smf:
    description: As handover-target, with an SM context whose SMF refuses the handover or does not answer.
    values: *handover
  handover-without-takeover:
    description: >-
      As handover-target, at an AMF that keeps neither the PCF nor the analytics subscriptions of a made-up UE. An AMF
      of Release 18 needs the feature ASUC.
    values: *handover
  handover-with-subscriptions:
    description: >-
      As handover-completing-target, at an AMF that takes over event subscriptions without an access token, and gives
      them new ids.
    values: *handover
  handover-changing-sessions:
    description: As handover-completing-target, at an AMF that changes or removes this I-SMF, and lacks this slice.
    values:
      <<: *handover
      lab.ismf_id: 5f0c1a52-7d1e-4c60-9b3a-000000000002
      lab.other_snssai: {sst: 1, sd: 00000f}
  handover-to-another-amf:
    description: As handover-target, with a RAN node for which the AMF passes the handover on to another AMF.
    values: *handover
  guami-barred:
    description: A GUAMI to whose status the AMF refuses subscriptions.
    values: &guami
      lab.guami: {plmnId: {mcc: '001', mnc: '01'}, amfId: '020040'}
  guami-being-removed:
    description: A GUAMI that the AMF takes out of service, on the command `enter` or just after a subscription.
    values: *guami

operations:
  CreateUEContext:
    <<: &redirected {redirect_feature: ES3XX, target_nf_id_clause: 6.1.10}
    clause: 5.2.2.2.3.1
    error_structure: UeContextCreateError
    errors:
      - {status: 403, cause: HANDOVER_FAILURE, when: procedure, strength: may, clause: 6.1.3.2.3.1-3}
  ReleaseUEContext:
    <<: *redirected
    clause: 5.2.2.2.4.1
    errors:
      - {status: 404, cause: CONTEXT_NOT_FOUND, when: unknown-id, strength: may, clause: 6.1.3.2.4.2.2-2}
      - {status: 403, cause: SUPI_OR_PEI_UNKNOWN, when: unknown-id, strength: may, clause: 6.1.3.2.4.2.2-2}
      - {status: 403, cause: UNSPECIFIED, when: procedure, strength: may, clause: 6.1.3.2.4.2.2-2}
  EBIAssignment:
    <<: *redirected
    clause: 5.2.2.6.1
    error_structure: AssignEbiError
    errors:
      - {status: 403, cause: EBI_EXHAUSTED, when: ue-without-free-ebi, strength: shall, clause: 6.1.3.2.4.3.2-2}
      - {status: 403, cause: EBI_REJECTED_LOCAL_POLICY, when: ue-denied-ebi, strength: shall, clause: 6.1.3.2.4.3.2-2}
      - {status: 403, cause: EBI_REJECTED_NO_N26, when: ue-without-n26, strength: shall, clause: 6.1.3.2.4.3.2-2}
      - {status: 409, cause: TEMPORARY_REJECT_REGISTRATION_ONGOING, when: procedure, strength: shall,
         clause: 6.1.3.2.4.3.2-2}
      - {status: 409, cause: TEMPORARY_REJECT_HANDOVER_ONGOING, when: procedure, strength: may,
         clause: 6.1.3.2.4.3.2-2}
  UEContextTransfer:
    <<: *redirected
    clause: 5.2.2.2.1.1
    errors:
      - {status: 404, cause: CONTEXT_NOT_FOUND, when: unknown-id, strength: shall, clause: 6.1.3.2.4.4.2-2}
      - {status: 403, cause: INTEGRITY_CHECK_FAIL, when: procedure, strength: shall, clause: 6.1.3.2.4.4.2-2}
  RegistrationStatusUpdate:
    <<: *redirected
    clause: 5.2.2.2.2.1
    errors:
      - {status: 404, cause: CONTEXT_NOT_FOUND, when: unknown-id, strength: shall, clause: 6.1.3.2.4.5.2-2}
  # Its Location is not checked for structure: annex A ends it in /relocate, which names no resource.
  RelocateUEContext:
    <<: *redirected
    clause: 5.2.2.2.5.1
    feature: ENS
    creates_named: true
    errors:
      - {status: 403, cause: HANDOVER_FAILURE, when: procedure, strength: may, clause: 6.1.3.2.4.6.2-2}
  CancelRelocateUEContext:
    <<: *redirected
    clause: 5.2.2.2.6.1
    # Table 6.1.8-1 names only the relocation itself, without which there is nothing to cancel.
    feature: ENS
    errors:
      - {status: 404, cause: CONTEXT_NOT_FOUND, when: unknown-id, strength: may, clause: 6.1.3.2.4.2.7-2}
      - {status: 403, cause: SUPI_OR_PEI_UNKNOWN, when: unknown-id, strength: may, clause: 6.1.3.2.4.2.7-2}
      - {status: 403, cause: UNSPECIFIED, when: procedure, strength: may, clause: 6.1.3.2.4.2.7-2}

  N1N2MessageTransfer:
    target_nf_id_clause: 6.1.10
    clause: 5.2.2.3.1.1
    error_structure: N1N2MessageTransferError
    errors:
      - {status: 404, cause: CONTEXT_NOT_FOUND, when: unknown-id, strength: shall, clause: 6.1.3.5.3.1-2}
      - {status: 307, cause: NF_CONSUMER_REDIRECT_ONE_TXN, when: procedure, strength: shall, clause: 6.1.3.5.3.1-2}
      - {status: 403, cause: UE_IN_NON_ALLOWED_AREA, when: ue-in-non-allowed-area, strength: shall,
         clause: 5.2.2.3.1.2, fixture: session-setup}
      - {status: 403, cause: UE_WITHOUT_N1_LPP_SUPPORT, when: ue-without-lpp, strength: shall, clause: 5.2.2.3.1.2,
         fixture: lpp}
      - {status: 403, cause: INVALID_SM_CONTEXT, when: procedure, strength: shall, clause: 5.2.2.3.1.2}
      - {status: 403, cause: SM_CONTEXT_RELOCATION_REQUIRED, when: ue-outside-smf-area, strength: may,
         clause: 6.1.3.5.3.1-2, fixture: session-setup}
      - {status: 403, cause: UNSPECIFIED, when: ue-refused, strength: may, clause: 6.1.3.5.3.1-2}
      - {status: 409, cause: HIGHER_PRIORITY_REQUEST_ONGOING, when: ue-being-paged, strength: shall,
         clause: 5.2.2.3.1.2, fixture: session-setup}
      - {status: 409, cause: TEMPORARY_REJECT_REGISTRATION_ONGOING, when: ue-registering, strength: shall,
         clause: 5.2.2.3.1.2}
      - {status: 409, cause: TEMPORARY_REJECT_HANDOVER_ONGOING, when: procedure, strength: may, clause: 5.2.2.3.1.2}
      - {status: 409, cause: UE_IN_CM_IDLE_STATE, when: procedure, strength: shall, clause: 5.2.2.3.1.2}
      - {status: 409, cause: MAX_ACTIVE_SESSIONS_EXCEEDED, when: ue-at-session-limit, strength: shall,
         clause: 5.2.2.3.1.2, fixture: session-setup}
      - {status: 409, cause: REJECTION_DUE_TO_PAGING_RESTRICTION, when: ue-restricting-paging, strength: shall,
         clause: 5.2.2.3.1.2, fixture: session-setup}
      - {status: 504, cause: UE_NOT_REACHABLE, when: ue-in-mico-mode, strength: shall, clause: 5.2.2.3.1.2,
         fixture: session-setup}
      - {status: 403, cause: INVALID_PRU, when: procedure, strength: shall, clause: 5.2.2.3.1.2, version: 18.9.0}
      - {status: 409, cause: TEMPORARY_REJECT_SR_ONGOING, when: procedure, strength: may, clause: 5.2.2.3.1.2,
         version: 18.9.0}
      - {status: 504, cause: UE_NOT_RESPONDING, when: procedure, strength: may, clause: 5.2.2.3.1.2, version: 18.9.0}
  N1N2MessageSubscribe: {<<: *redirected, clause: 5.2.2.3.3.1}
  N1N2MessageUnSubscribe:
    <<: *redirected
    clause: 5.2.2.3.4.1
    errors:
      - {status: 404, cause: SUBSCRIPTION_NOT_FOUND, when: unknown-id, strength: shall, clause: 6.1.3.4.3.1-3}
      # Without a UE from the profile, the UE is as unknown as the subscription.
      - {status: 404, cause: CONTEXT_NOT_FOUND, when: unknown-id, strength: may, clause: 6.1.7.3-1}

  NonUeN2MessageTransfer:
    <<: *redirected
    clause: 5.2.2.4.1.1
    error_structure: N2InformationTransferError
    errors:
      - {status: 403, cause: UNSPECIFIED, when: ran-node-barred, strength: may, clause: 6.1.3.8.4.2.2-2,
         fixture: nrppa}
      - {status: 404, cause: CONTEXT_NOT_FOUND, when: procedure, strength: may, clause: 6.1.3.8.4.2.2-2}
  NonUeN2InfoSubscribe: {<<: *redirected, clause: 5.2.2.4.2.1}
  NonUeN2InfoUnSubscribe:
    <<: *redirected
    clause: 5.2.2.4.3.1
    errors:
      - {status: 404, cause: SUBSCRIPTION_NOT_FOUND, when: unknown-id, strength: shall, clause: 6.1.3.10.3.1-3}

  AMFStatusChangeSubscribe:
    <<: *redirected
    clause: 5.2.2.5.1.2
    errors:
      - {status: 403, cause: UNSPECIFIED, when: guami-barred, strength: may, clause: 6.1.3.6.3.1-3, fixture: one-guami}
  AMFStatusChangeSubscribeModfy: {<<: *redirected, clause: 5.2.2.5.1.3}
  AMFStatusChangeUnSubscribe:
    <<: *redirected
    clause: 5.2.2.5.2.1
    errors:
      - {status: 404, cause: SUBSCRIPTION_NOT_FOUND, when: unknown-id, strength: shall, clause: 6.1.3.7.3.1-3}
