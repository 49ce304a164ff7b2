spec: '29.518'
version: 17.7.0

feature_bound:
  ENA:
    [AmfEventArea.sNssai, AmfEventArea.nsiId, AmfEventType.TYPE_ALLOCATION_CODE_REPORT,
     AmfEventType.FREQUENT_MOBILITY_REGISTRATION_REPORT]
  APRA: [PresenceInfo.additionalPraId]
  MPRA: [AmfEvent.presenceInfoList, AmfUpdateEventSubscriptionItem.presenceInfo]
  EneNA: [AmfEventMode.notifFlag, AmfUpdateEventOptionItem.notifFlag]
  UARF: [AmfEvent.ueInAreaFilter]
  DGEM:
    [AmfEventSubscription.excludeSupiList, AmfEventSubscription.excludeGpsiList, AmfEventSubscription.includeSupiList,
     AmfEventSubscription.includeGpsiList, AmfUpdateEventSubscriptionItem.excludeSupiList,
     AmfUpdateEventSubscriptionItem.excludeGpsiList, AmfUpdateEventSubscriptionItem.includeSupiList,
     AmfUpdateEventSubscriptionItem.includeGpsiList]
  # From V18.9.0.
  STEN: [AmfEventSubscription.termNotifyInd]
  ENAPH3: [AmfEventMode.mutingExcInstructions, AmfEventMode.varRepPeriodInfo]
  AOIEF:
    [AmfEvent.adjustAoIOnRa, AmfEvent.ranTimingSynchroStatusChange, AmfEvent.notifyForSupiList,
     AmfEvent.notifyForGroupList, AmfEvent.notifyForSnssaiDnnList]
  SAR: [AmfEventArea.sliceAreaRestrictionInfo]

conditions:
  ue-in-group:
    description: A registered UE belongs to this internal group.
    values: {ue.supi: imsi-001010000000001, lab.group: 0000abcd-001-01-01}
  large-group:
    description: An internal group with ten or more registered UEs.
    values: {lab.group: 0000abcd-001-01-01}
  ue-moving:
    description: >-
      A UE in CM-CONNECTED that enters another tracking area, on the command `enter` or just after a subscription.
    values: {ue.supi: imsi-001010000000001}
  ue-changing-reachability:
    description: >-
      A UE that becomes unreachable, connects again, enters a non-allowed area and leaves it, on the command `enter`
      or just after a subscription.
    values: {ue.supi: imsi-001010000000001}
  ue-departing:
    description: A UE that the AMF serves when a subscription is made, and no longer afterwards.
    values: {ue.supi: imsi-001010000000001}

operations:
  CreateSubscription:
    clause: 5.3.2.2.2
    <<: &redirects {redirect_feature: ES3XX, target_nf_id_clause: 6.2.10}
    errors:
      - {status: 403, cause: UE_NOT_SERVED_BY_AMF, when: procedure, strength: should, clause: 6.2.7.3-1}
      - {status: 403, cause: UNSPECIFIED, when: ue-refused, strength: may, clause: 6.2.7.3-1, fixture: one-ue}
      - &unsupported-event
        {status: 501, cause: UNSUPPORTED_EVENT_TYPE, when: procedure, strength: may, clause: 6.2.7.3-1, version: 18.9.0}
  ModifySubscription:
    clause: 5.3.2.2.3
    <<: *redirects
    errors:
      - &unknown {status: 404, cause: SUBSCRIPTION_NOT_FOUND, when: unknown-id, strength: should, clause: 6.2.7.3-1}
      - {status: 403, cause: UE_NOT_SERVED_BY_AMF, when: ue-departing, strength: may, clause: 6.2.7.3-1,
         fixture: one-ue}
      # The subscription may have left with the UE.
      - {<<: *unknown, when: ue-departing, strength: may, fixture: one-ue}
      - *unsupported-event
  DeleteSubscription:
    clause: 5.3.2.3.1
    <<: *redirects
    errors: [*unknown]
