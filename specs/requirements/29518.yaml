# What clause 5 of TS 29.518 requires of an AMF as producer, in our own words. Model-labelled; docs/requirements.md has
# the format. The statements are those of V17.7.0. Where our copy of it lacks a heading, the number is that of V18.9.0.
spec: '29.518'
services:
  {'5.2': namf-comm, '5.3': namf-evts, '5.4': namf-mt, '5.5': namf-loc, '5.6': namf-mbs-bc, '5.7': namf-mbs-comm}

clauses:
  5.2.2.2.1.1:
    operations: [UEContextTransfer]
    recurring: [answers-200, failure-status, failure-cause]
    shall:
      initial-registration:
        says: For INIT_REG, the context comes without the PDU sessions of the access that the UE registers on.
        procedures: [an-initial-registration-gets-no-sessions-of-its-access]
      mobility-registration:
        says: For MOBI_REG, the context comes with its MM contexts and PDU sessions.
        procedures: [a-mobility-registration-gets-the-whole-context]
      other-access:
        says: The non-3GPP part of a context is handed over, unless its N2 interface cannot move to the new PLMN.
        procedures: [both-accesses-move-within-a-plmn]
      trace:
        says: The context of a traced UE has the trace parameters.
        procedures: [a-trace-moves-with-its-ue]
      analytics:
        says: The context has the AMF's subscriptions at an NWDAF for this UE.
        procedures: [analytics-subscriptions-move-with-their-ue]
      ue-subscriptions:
        says: The context has the event subscriptions for this UE.
        procedures: [an-event-subscription-moves-with-its-ue]
      group-subscriptions:
        says: The context has the subscriptions for the UE's groups, with this member's own counts.
        procedures: [a-group-subscription-moves-with-a-member]
      group-subscription-kept:
        says: A group's subscription stays until it expires, even when its last member has left.
        unchecked: &no-such-ue No condition describes a UE in this state.
      unsupported-sessions:
        says: PDU sessions that the new AMF cannot support are left out.
        procedures: [an-ma-session-stays-behind-without-mapdu]
      onboarding:
        says: The context of a UE that is onboarding in an SNPN says so.
        procedures: [an-onboarding-ue-is-handed-over-as-such]
  5.2.2.2.1.2:
    operations: [UEContextTransfer]
    shall:
      validated:
        says: For MOBI_REG_UE_VALIDATED there is no integrity check, and the context has its sessions but no SeafData.
        procedures: [a-validated-ue-comes-without-its-keys]
  5.2.2.2.2.1:
    operations: [RegistrationStatusUpdate]
    recurring: [answers-200, failure-status, failure-cause]
    shall:
      transferred-confirmed:
        says: TRANSFERRED after a transfer gets 200.
        procedures: [a-completed-transfer-is-confirmed]
      context-removed:
        says: After TRANSFERRED, a context that was handed over whole is removed.
        unchecked: The AMF may keep it under a timer of any length.
      non-3gpp-kept:
        says: After TRANSFERRED, a non-3GPP part that was not handed over is kept.
        unchecked: *no-such-ue
      not-transferred:
        says: After NOT_TRANSFERRED, the context stays as it was.
        procedures: [a-context-that-was-not-transferred-is-kept]
      sessions-released:
        says: The PDU sessions that are listed for release, or that the new AMF cannot support, are released.
        unchecked: &neighbour It shows in the AMF's requests to another NF, which the suite does not see.
      policy-ended:
        says: With pcfReselectedInd, the policy associations at the old PCF are ended.
        unchecked: *neighbour
      sm-contexts-released:
        says: For the sessions in smfChangeInfoList, only the intermediate or visited SMF's context is released.
        unchecked: *neighbour
  5.2.2.2.3.1:
    operations: [CreateUEContext]
    recurring: [answers-201, location-header, failure-status, failure-cause]
    shall:
      representation:
        says: The answer represents the new context.
        procedures: [a-prepared-handover-is-described]
      onboarding:
        says: The target of an onboarding UE's handover supports SNPN onboarding.
        unchecked: *no-such-ue
      pcf-reselected:
        says: An AMF that chose another PCF says so in the answer.
        procedures: [the-choice-of-another-pcf-is-announced]
      analytics-not-used:
        says: Analytics subscriptions that are not taken over are listed in the answer.
        procedures: [unused-analytics-subscriptions-are-listed]
      subscriptions-created:
        says: The context's event subscriptions are created, a group's only if the AMF does not have it yet.
        procedures: [a-subscription-goes-on-after-a-handover]
      new-subscription-id:
        says: A subscription that gets a new id is notified of it, with the correlation id for such changes.
        procedures: [a-new-subscription-id-is-notified]
      all-sessions-failed:
        says: If every PDU session fails, the cause is HANDOVER_FAILURE.
        procedures: [a-handover-without-any-session-left-fails]
        case_rules: &cause [cause.missing, cause.wrong, cause.wrong-status]
      ran-refusal:
        says: The error for a RAN's refusal has the NGAP cause and, with NPN, the failure container.
        procedures: [a-refusal-by-the-target-node-is-passed-on]
  5.2.2.2.3.2:
    operations: [CreateUEContext]
    shall:
      passed-on:
        says: An initial AMF passes the source's request on to the AMF that it selects.
        unchecked: &second-amf It takes a second AMF, which the suite does not play.
      passed-back:
        says: It answers with that AMF's context and Location, and names it in 3gpp-Sbi-Producer-Id.
        procedures: [an-initial-amf-names-the-target-amf]
      inter-plmn-location:
        says: The Location for a source in another PLMN has the apiRoot for use between PLMNs.
        unchecked: The suite does not act from another PLMN.
  5.2.2.2.4.1:
    operations: [ReleaseUEContext]
    recurring: &plain-204 [answers-204, failure-status, failure-cause]
    shall:
      removed:
        says: A success ends the context.
        procedures: [a-released-context-is-gone]
  5.2.2.2.5.1:
    operations: [RelocateUEContext]
    recurring: [answers-201, location-header, failure-status, failure-cause]
    shall:
      representation:
        says: The answer represents the new context.
        procedures: [a-relocated-context-is-returned]
      refusal-to-mme:
        says: A RAN's refusal goes straight to the source MME, with its cause.
        unobservable: It is sent over N26.
  5.2.2.2.6.1:
    operations: [CancelRelocateUEContext]
    recurring: *plain-204
    shall:
      removed:
        says: A success ends the relocation.
        procedures: [a-cancelled-relocation-is-gone]
  5.2.2.3.1.1:
    operations: [N1N2MessageTransfer]
    recurring: [failure-status, failure-cause]
    shall:
      initiated:
        says: A message that can be sent at once gets 200 with N1_N2_TRANSFER_INITIATED.
        procedures: [a-message-for-a-connected-ue-is-sent-at-once]
      outside-area:
        says: N2 information for a connected UE outside its area of validity gets 200 with N2_MSG_NOT_TRANSFERRED.
        procedures: [n2-information-is-dropped-outside-its-area]
  5.2.2.3.1.2:
    operations: [N1N2MessageTransfer]
    shall:
      asynchronous:
        says: A message that is stored without paging gets 202 with WAITING_FOR_ASYNCHRONOUS_TRANSFER.
        procedures: [asynchronous-communication-is-announced]
      paging:
        says: A message for an idle, reachable UE gets 202, the stored message's Location, and a cause that says so.
        procedures: [a-message-for-an-idle-ue-is-stored]
        case_rules: [location.missing]
      n1-over-3gpp:
        says: An N1 SM message alone, for an idle non-3GPP access, goes over the connected 3GPP access and gets 200.
        procedures: [an-n1-message-takes-the-access-that-is-up]
      nas-notification:
        says: A message that takes a NAS notification gets 202 with ATTEMPTING_TO_REACH_UE.
        procedures: [n2-information-waits-for-its-own-access]
      stored-delivered:
        says: A stored message is delivered once the UE can be reached.
        procedures: [a-stored-message-is-delivered]
      access-change:
        says: If the UE allows a non-3GPP session on 3GPP access, the SMF is told.
        unchecked: *neighbour
      failure-notified:
        says: If the UE cannot be reached after all, the consumer's URI is notified.
        procedures: [failed-paging-is-notified]
      higher-priority:
        says: While paging of at least this priority goes on, the answer is 409 HIGHER_PRIORITY_REQUEST_ONGOING.
        cases: [condition/ue-being-paged/*]
        case_rules: *cause
      registering:
        says: During a registration, the answer is 409 TEMPORARY_REJECT_REGISTRATION_ONGOING.
        cases: [condition/ue-registering/*]
        case_rules: *cause
      idle:
        says: Modifying or releasing an idle UE's session resources gets 409 UE_IN_CM_IDLE_STATE.
        procedures: [a-session-of-an-idle-ue-cannot-be-modified]
        case_rules: *cause
      handover:
        says: A refusal because of a handover is 409 TEMPORARY_REJECT_HANDOVER_ONGOING.
        procedures: [a-refusal-during-a-handover-says-so]
        case_rules: *cause
      session-limit:
        says: A third active session of an NB-IoT UE gets 409 MAX_ACTIVE_SESSIONS_EXCEEDED.
        cases: [condition/ue-at-session-limit/*]
        case_rules: *cause
      paging-restricted: &paging-restricted
        says: Where the UE restricts paging, the answer is 409 REJECTION_DUE_TO_PAGING_RESTRICTION.
        cases: [condition/ue-restricting-paging/*]
        case_rules: *cause
      non-allowed-area: &non-allowed-area
        says: An ordinary service for a UE in a non-allowed area gets 403 UE_IN_NON_ALLOWED_AREA.
        cases: [condition/ue-in-non-allowed-area/*]
        case_rules: *cause
      no-lpp:
        says: LPP for a UE without it gets 403 UE_WITHOUT_N1_LPP_SUPPORT.
        cases: [condition/ue-without-lpp/*]
        case_rules: *cause
      other-smf:
        says: An SMF that does not hold the session gets 403 INVALID_SM_CONTEXT.
        procedures: [a-message-from-another-smf-is-refused]
        case_rules: *cause
      both-smfs:
        says: While an SM context moves, the old and the new SMF are both served.
        procedures: [both-smfs-are-served-while-a-context-moves]
      unreachable:
        says: A message for an unreachable UE gets 504 UE_NOT_REACHABLE.
        cases: [condition/ue-in-mico-mode/*]
        case_rules: *cause
      waiting-time:
        says: With extended buffering, that 504 estimates the longest wait.
        procedures: [extended-buffering-is-told-how-long-to-wait]
    should:
      skipped:
        says: With skipInd, a message for an idle UE gets 200 with N1_MSG_NOT_TRANSFERRED.
        procedures: [a-message-to-be-skipped-does-not-wake-the-ue]
  5.2.2.3.2:
    operations: [N1N2MessageTransfer]
    shall:
      paging-failed:
        says: Failed paging is posted to the consumer's URI, with a cause and the URI that the 202 gave.
        procedures: [failed-paging-is-notified]
      other-failures:
        says: A session that may not move to 3GPP access, and an N1 message that was not delivered, are notified too.
        procedures: [a-session-that-may-not-move-is-notified, an-undelivered-n1-message-is-notified]
  5.2.2.3.3.1:
    operations: [N1N2MessageSubscribe]
    recurring: &subscription [answers-201, location, failure-status, failure-cause]
  5.2.2.3.4.1:
    operations: [N1N2MessageUnSubscribe]
    recurring: *plain-204
    shall:
      removed:
        says: A success ends the subscription.
        procedures: [a-deleted-n1-n2-subscription-is-gone, no-n1-message-is-notified-after-unsubscribing]
  5.2.2.3.5.1:
    operations: [N1N2MessageSubscribe]
    shall:
      notification:
        says: A subscribed N1 message is posted to the subscription's URI.
        procedures: [a-policy-answer-is-notified, an-lpp-answer-is-notified]
        case_rules: &notification [notification.target, body.missing, body.media-type, body.syntax, body.schema]
  5.2.2.3.5.2:
    shall:
      reallocation:
        says: A registration that is passed to another AMF comes with the whole request, the RAN's data, the MM context and the slices.
        unchecked: *second-amf
  5.2.2.3.5.3:
    operations: [N1N2MessageSubscribe]
    shall:
      lpp:
        says: A UE's LPP message is notified with the LCS correlation id.
        procedures: [an-lpp-answer-is-notified]
      default-uri: &default-uri
        says: Without a callback URI, the AMF takes the consumer's default subscription from the NRF.
        unchecked: The suite plays no NRF.
  5.2.2.3.5.4:
    operations: [N1N2MessageSubscribe]
    shall:
      policy:
        says: The UE's answer to a policy delivery is notified as a UPDP message.
        procedures: [a-policy-answer-is-notified]
  5.2.2.3.5.5:
    operations: [N1N2MessageSubscribe]
    shall:
      lcs:
        says: A UE's LCS message is notified with the correlation id, and with any use of control plane CIoT.
        procedures: [an-lcs-message-is-notified]
      default-uri: *default-uri
  5.2.2.3.5.6:
    operations: [N1N2MessageSubscribe]
    shall:
      policy-request:
        says: A UE's own request for policies is notified as a UPDP message.
        procedures: [a-policy-request-is-notified]
  5.2.2.3.6.1:
    operations: [N1N2MessageSubscribe]
    shall:
      notification:
        says: Subscribed N2 information is posted to the subscription's URI.
        procedures: [an-nrppa-answer-about-a-ue-is-notified]
        case_rules: *notification
  5.2.2.3.6.2:
    operations: [CreateUEContext]
    shall:
      completed:
        says: The UE's arrival is notified as HANDOVER_COMPLETED, under the context's id and without a container.
        procedures: [a-completed-handover-is-notified]
      session-changes:
        says: That notification lists the sessions whose I-SMF or V-SMF changed, and those that lost their slice.
        procedures: [a-completed-handover-lists-the-changed-sessions]
  5.2.2.3.6.3:
    operations: [N1N2MessageSubscribe]
    shall:
      nrppa:
        says: NRPPa about a UE is notified with the LCS correlation id.
        procedures: [an-nrppa-answer-about-a-ue-is-notified]
      default-uri: *default-uri
  5.2.2.3.6.4:
    shall:
      planned-removal:
        says: An AMF that is being removed passes uplink N2 messages on, with its name and the RAN node's identity.
        unchecked: *second-amf
      default-uri: *default-uri
  5.2.2.4.1.1:
    operations: [NonUeN2MessageTransfer]
    recurring: [answers-200, failure-status, failure-cause]
    shall:
      confirmed:
        says: The answer confirms that the transfer has begun.
        procedures: [a-transfer-to-a-ran-node-is-confirmed]
  5.2.2.4.1.3:
    operations: [NonUeN2MessageTransfer]
    shall:
      recipients:
        says: A warning goes to the listed nodes, or else to those of the listed areas, or else to all of the chosen RAT.
        unchecked: It shows on N2, and only in part in the responses that the AMF passes on.
      confirmed:
        says: The answer to a warning or its cancellation has the confirmation's mandatory elements.
        procedures: [a-warning-and-its-end-are-confirmed]
      pws-cause:
        says: The error for a warning has the PWS cause, if there is one.
        procedures: [a-refused-warning-has-its-pws-cause]
  5.2.2.4.1.4:
    operations: [NonUeN2MessageTransfer]
    shall:
      configuration:
        says: A SON configuration transfer is forwarded to its RAN node.
        unobservable: &n2-only It goes out on N2, and the procedure brings the consumer no answer of the node.
  5.2.2.4.1.5:
    operations: [NonUeN2MessageTransfer]
    shall:
      rim:
        says: RIM information is forwarded to its RAN node.
        unobservable: *n2-only
  5.2.2.4.2.1:
    operations: [NonUeN2InfoSubscribe]
    recurring: *subscription
    shall:
      own-resource:
        says: Each subscription is a new resource.
        procedures: [n2-subscriptions-are-kept-apart]
  5.2.2.4.3.1:
    operations: [NonUeN2InfoUnSubscribe]
    recurring: *plain-204
    shall:
      removed:
        says: A success ends the subscription.
        procedures: [a-deleted-n2-subscription-is-gone, no-n2-information-is-notified-after-unsubscribing]
  5.2.2.4.4.1:
    operations: [NonUeN2InfoSubscribe]
    shall:
      notification:
        says: Subscribed N2 information is posted to the subscription's URI as an N2InformationNotification.
        rules: *notification
        on: {role: notification}
  5.2.2.4.4.2:
    operations: [NonUeN2InfoSubscribe]
    shall:
      assistance-data:
        says: A RAN node's assistance data is notified to the LMF.
        procedures: [an-nrppa-answer-of-a-ran-node-is-notified]
      default-uri: *default-uri
  5.2.2.4.4.3:
    operations: [NonUeN2InfoSubscribe]
    shall:
      warning-response:
        says: A RAN node's response to a warning is notified with its PWS information.
        procedures: [the-response-to-a-warning-is-notified]
      empty-areas:
        says: Nodes that respond without an area list are named in bcEmptyAreaList.
        procedures: [a-node-without-broadcast-areas-is-named]
      restart-and-failure:
        says: A RAN node's PWS restart and failure indications are passed on.
        procedures: [a-pws-failure-and-restart-are-passed-on]
  5.2.2.5.1.2:
    operations: [AMFStatusChangeSubscribe]
    recurring: *subscription
    shall:
      own-resource:
        says: Each subscription is a new resource.
        procedures: [status-subscriptions-are-kept-apart]
  5.2.2.5.1.3:
    operations: [AMFStatusChangeSubscribeModfy]
    recurring: [answers-200-or-204, failure-status, failure-cause]
    shall:
      replaced:
        says: The whole subscription is replaced, and a 200 shows the result.
        procedures: [a-status-subscription-is-replaced, a-replaced-status-subscription-notifies-the-new-uri]
  5.2.2.5.2.1:
    operations: [AMFStatusChangeUnSubscribe]
    recurring: *plain-204
    shall:
      removed:
        says: A success ends the subscription.
        procedures: [a-deleted-status-subscription-is-gone]
  5.2.2.5.3.1:
    operations: [AMFStatusChangeSubscribe]
    shall:
      notification:
        says: A change in a subscribed GUAMI's status is posted to the subscription's URI.
        procedures: [the-removal-of-a-guami-is-notified]
        rules: *notification
        on: {role: notification}
  5.2.2.6.1:
    operations: [EBIAssignment]
    recurring: [answers-200, failure-status, failure-cause]
    shall:
      only-with-n26:
        says: EBIs are only for flows that can move to EPS over N26.
        cases: [condition/ue-without-n26/*]
      assigned:
        says: Each ARP gets an EBI while there are any, and the answer lists the mappings and the ARPs that got none.
        procedures: [each-arp-gets-its-own-ebi]
      revoked:
        says: The answer lists the session's EBIs that were revoked to make room.
        procedures: [a-revoked-ebi-is-listed]
      released:
        says: EBIs in releasedEbiList are released and confirmed.
        procedures: [a-released-ebi-is-confirmed]
      release-first:
        says: A request's releases come before its assignments.
        procedures: [an-ebi-is-released-before-one-is-assigned]
      modified:
        says: The new ARPs in modifiedEbiList are taken and confirmed.
        procedures: [a-new-arp-is-confirmed]
      failure-details:
        says: An error lists the ARPs that got no EBI.
        procedures: [a-failed-assignment-lists-its-arps]

  5.3.1:
    operations: [CreateSubscription]
    shall:
      reachability-changes:
        says: A UE's change to unreachable, to regulatory services only, and back to reachable is each reported.
        procedures: [each-change-of-reachability-is-reported]
      reachable-accesses:
        says: A report that a UE is reachable for downlink traffic names the accesses.
        procedures: [a-reachable-ue-has-its-accesses]
  5.3.2.2.2:
    operations: [CreateSubscription]
    recurring: *subscription
    shall:
      representation:
        says: The answer represents the new subscription.
        procedures: [a-subscription-is-returned]
      some-events:
        says: If only some events can be granted, the request succeeds and the answer lists those.
        procedures: [one-failing-event-does-not-spoil-the-rest]
      immediate-report:
        says: With immediateFlag, the answer has the present status where it is known.
        procedures: [the-present-status-is-reported-at-once/*, iersr-puts-the-report-into-the-answer]
      reference-id:
        says: An event's reports carry its reference id.
        procedures: [the-present-status-is-reported-at-once/*]
      third-nf:
        says: Without IERSR, the immediate report for a third NF is notified to it and left out of the answer.
        procedures: [a-third-nf-is-notified-of-the-present-status]
      one-time:
        says: A one-time event that the answer reports is not notified later.
        procedures: [a-one-time-report-is-not-repeated]
      first-location:
        says: Without immediateFlag, a subscription to the location brings a first notification of where the UE is.
        procedures: [the-current-location-is-notified/*]
      periodic-location:
        says: Periodic location reports go on at the requested period.
        procedures: [periodic-reports-stop-at-the-maximum]
      moved-location:
        says: Continuous location reports follow each move of the UE.
        procedures: [a-move-is-reported]
      last-known-location:
        says: For a UE that cannot be paged, that notification has the last known location and its age.
        procedures: [a-last-known-location-has-its-age]
      silent-after-expiry:
        says: Nothing is reported once the subscription has expired.
        procedures: [nothing-is-reported-after-the-expiry]
      spread-expiry:
        says: Many subscriptions do not share one expiry time.
        procedures: [expiry-times-are-spread]
      sampling:
        says: With sampRatio, only a random share of the UEs is reported, by partition if criteria are given.
        procedures: [only-a-sample-is-reported]
      muted:
        says: With notifFlag DEACTIVATE, events are stored and not notified.
        procedures: [muted-events-are-stored/*]
      synchronization:
        says: With ESSYNC, a UDM's subscription is marked for synchronization, also in a context that is handed over.
        unchecked: &no-essync The suite plays no UDM, and moves no UE from EPS.
  5.3.2.2.3:
    operations: [ModifySubscription]
    recurring: [answers-200, failure-status, failure-cause]
    shall:
      updated:
        says: The answer represents the changed subscription.
        procedures: [events-are-added-removed-and-replaced]
      expiry:
        says: A patch of the expiry time is answered with an expiry time.
        procedures: [a-new-expiry-time-is-answered-with-one]
      spread-expiry:
        says: Many renewed subscriptions do not share one expiry time.
        procedures: [renewed-expiry-times-are-spread]
      deactivate:
        says: A patch to DEACTIVATE mutes the subscription and stores its events.
        procedures: [a-running-subscription-is-muted]
      retrieval:
        says: A patch to RETRIEVAL sends the stored events.
        procedures: [muted-events-are-stored/retrieval]
      activate:
        says: A patch to ACTIVATE sends the stored events.
        procedures: [muted-events-are-stored/activate]
      muting-afterwards:
        says: Later events are stored again after RETRIEVAL, and notified after ACTIVATE.
        procedures: [later-events-follow-the-flag/*]
  5.3.2.2.4:
    operations: [ModifySubscription]
    recurring: [failure-status, failure-cause]
    shall:
      excluded:
        says: Excluding a member from a group's subscription gets 200, and that UE is no longer monitored.
        procedures: [an-excluded-member-is-not-monitored]
      reports-used-up:
        says: An excluded member counts as having had all its reports.
        unobservable: The count is internal to the AMF.
  5.3.2.3.1:
    operations: [DeleteSubscription]
    recurring: *plain-204
    shall:
      removed:
        says: A success ends the subscription.
        procedures: [a-deleted-subscription-is-gone, nothing-is-notified-after-unsubscribing]
      # The sentence stands in this clause of V17.7.0, but is about the patch of clause 5.3.2.2.4.
      included:
        says: A UE that is added to a group's subscription is monitored.
        procedures: [an-included-member-is-monitored]
  5.3.2.4.1:
    operations: [CreateSubscription]
    shall:
      notification:
        says: An event is posted to the subscription's URI, with its type and the correlation id.
        procedures: [the-current-location-is-notified/*]
        rules: *notification
        on: {role: notification}
      new-subscription-id:
        says: A subscription whose id changes when its UE moves to this AMF is notified of that.
        procedures: [a-moved-subscription-has-its-new-id-notified]
    should:
      disowned:
        says: A subscription ends when its notification gets 404.
        procedures: [a-disowned-subscription-is-ended]
      context-not-found:
        says: A subscription ends when its notification gets 400 RESOURCE_CONTEXT_NOT_FOUND.
        procedures: [a-subscription-without-a-context-is-ended]
  5.3.2.4.2:
    operations: [CreateSubscription]
    shall:
      synchronization:
        says: To synchronize, the AMF tells the UDM the URI, correlation id and reference ids of each marked, active subscription.
        unchecked: *no-essync

  5.4.2.2.1:
    operations: [EnableUeReachability]
    recurring: [answers-200, failure-status, failure-cause]
    shall:
      connected:
        says: A connected UE is confirmed as reachable.
        procedures: [a-connected-ue-is-reachable]
      paged:
        says: An idle UE is paged, and confirmed once it has connected.
        procedures: [an-idle-ue-is-paged]
      non-allowed-area: *non-allowed-area
      paging-restricted: *paging-restricted
  5.4.2.3.1:
    operations: [Provide Domain Selection Info]
    # The text puts the application error into `detail`, and the table into `cause`. The rules follow the table.
    recurring: [answers-200, failure-status, failure-cause]
    shall:
      information:
        says: The answer has what is needed to choose the domain for a voice call.
        procedures: [domain-selection-*]
      registering:
        says: During a registration, the answer is 409 TEMPORARY_REJECT_REGISTRATION_ONGOING.
        cases: [condition/ue-registering/*]
        case_rules: *cause
      deregistered:
        says: A deregistered UE gets 403 UE_DEREGISTERED.
        cases: [condition/ue-deregistered/*]
        case_rules: *cause
  5.4.2.4.1:
    operations: [EnableGroupReachability]
    recurring: [answers-200, failure-status, failure-cause]
    shall:
      connected:
        says: The answer lists the UEs that are already connected.
        procedures: [the-connected-ues-of-a-group-are-listed]
      paged:
        says: Idle UEs get 200 too, and are paged.
        procedures: [a-paged-ue-is-notified-as-reachable]
  5.4.2.5.1:
    operations: [EnableGroupReachability]
    shall:
      reachable:
        says: UEs that answer paging are posted to the request's URI.
        procedures: [a-paged-ue-is-notified-as-reachable]
        case_rules: *notification
      unreachable:
        says: UEs that ignore paging are posted to the request's URI.
        procedures: [a-silent-ue-is-notified-as-unreachable]
        case_rules: *notification

  5.5.2.2.1:
    operations: [ProvidePositioningInfo]
    recurring: [answers-200-or-204, failure-status, failure-cause]
    shall:
      position:
        says: The 200 has the location estimate.
        procedures: [a-position-is-returned]
      position-details:
        says: The 200 has the estimate's age, accuracy and method, and the LCS correlation id.
        procedures: [a-position-has-its-age-accuracy-and-method]
      handover:
        says: During a handover, the answer names the target AMF.
        procedures: [a-position-during-a-handover-names-the-target]
      deferred:
        says: An accepted request for deferred location gets 204.
        procedures: [a-deferred-request-is-acknowledged]
  5.5.2.3.1:
    operations: [ProvidePositioningInfo]
    shall:
      notification:
        says: A location event is posted to the consumer's URI, with its type and the UE's identity.
        procedures: [the-activation-of-periodic-location-is-notified]
        case_rules: *notification
  5.5.2.4.1:
    operations: [ProvideLocationInfo]
    recurring: [answers-200, failure-status, failure-cause]
    shall:
      paged:
        says: For the current location, an idle UE is paged, and its answer gives currentLoc true.
        procedures: [an-idle-ue-is-paged-for-its-location]
      last-known:
        says: A UE that ignores paging has its last known location returned, with currentLoc false.
        procedures: [a-silent-ue-has-its-last-known-location]
      connected:
        says: For a connected UE, the RAN is asked for one report, and currentLoc says whether that is current.
        procedures: [the-rans-last-known-location-is-not-current]
      non-3gpp:
        says: A UE on non-3GPP access has its latest location there returned.
        procedures: [a-ue-on-wlan-has-its-location-there]
  5.5.2.5.1:
    operations: [CancelLocation]
    # The clause states the 204 as a fact. Clause 4.6.1.2 of TS 29.501 requires it.
    recurring: [failure-status, failure-cause]

  5.6.2.2:
    operations: [ContextCreate]
    recurring: [answers-201, failure-status]
    shall:
      one-context:
        says: An MBS session, or an area of a location-dependent one, has one context only.
        procedures: [a-session-has-only-one-context, each-session-has-a-context-of-its-own]
      session-id:
        says: The answer names the MBS session.
        procedures: [a-context-names-its-session]
      complete:
        says: Once every gNB has responded, the answer or a notification reports the start as complete.
        procedures: [the-start-is-reported-as-complete/*]
      later-containers:
        says: Containers that gNBs send after the answer are passed on in notifications.
        procedures: [each-gnbs-container-is-passed-on]
      container-origin:
        says: Each container names the gNB that made it.
        procedures: [each-container-names-its-gnb]
    should:
      first-response:
        says: The AMF answers as soon as one gNB has succeeded.
        procedures: [the-first-gnb-is-enough-for-an-answer]
      incomplete:
        says: If a gNB is silent beyond the response time, the start is reported as incomplete.
        procedures: [a-late-start-is-reported-as-incomplete]
  5.6.2.3:
    operations: [ContextUpdate]
    recurring: [answers-200-or-204, failure-status]
    shall:
      complete:
        says: Once every gNB has responded, the answer or a notification reports the update as complete.
        procedures: [the-update-is-reported-as-complete]
      later-containers:
        says: Containers that gNBs send after the answer are passed on in notifications.
        procedures: [each-gnbs-container-is-passed-on-after-an-update]
      container-origin:
        says: Each container names the gNB that made it.
        procedures: [each-container-of-an-update-names-its-gnb]
    should:
      incomplete:
        says: If a gNB is silent beyond the response time, the update is reported as incomplete.
        procedures: [a-late-update-is-reported-as-incomplete]
  5.6.2.4:
    operations: [ContextDelete]
    recurring: [answers-204, failure-status]
    shall:
      removed:
        says: A success ends the context.
        procedures: [a-released-context-is-gone]
  5.6.2.5:
    operations: [ContextCreate]
    shall:
      notification:
        says: A change of status is posted to the consumer's URI, and names the MBS session.
        rules: *notification
        on: {role: notification}
      area-session-id:
        says: A notification for a location-dependent broadcast names the area.
        procedures: [a-notification-names-the-area-session]
      container-origin:
        says: Each container in a notification names the gNB that made it.
        procedures: [each-container-names-its-gnb]
      operation-status:
        says: operationStatus says whether all gNBs responded in time to a start or an update.
        procedures: [the-*-is-reported-as-complete*, a-late-*-is-reported-as-incomplete]

  5.7.2.2:
    operations: [N2MessageTransfer]
    recurring: [answers-200, failure-status]
    should:
      first-response:
        says: The AMF answers as soon as one gNB has succeeded.
        procedures: [one-gnb-is-enough-for-a-transfer]

without_requirement:
  consumer: [5.2.2.4.1.2, 5.2.2.4.1.6]
  later-release: [5.2.2.3.5.7, 5.2.2.4.1.7, 5.2.2.4.4.4, 5.7.2.3]
