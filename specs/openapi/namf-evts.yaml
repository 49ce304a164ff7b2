# The wire format of Namf_EventExposure, from the tables of TS 29.518 clause 6.2.
openapi: 3.0.0
info: {title: Namf_EventExposure, version: 1.2.0}
externalDocs: {description: TS 29.518 V17.7.0, url: 'https://www.3gpp.org/DynaReport/29518.htm'}
servers:
  - url: '{apiRoot}/namf-evts/v1'
    variables: {apiRoot: {default: 'https://nf.example'}}

x-shared:
  - &problem {$ref: 'common.yaml#/components/responses/Problem'}
  - &redirect {$ref: 'common.yaml#/components/responses/Redirect'}
  - &empty {$ref: 'common.yaml#/components/responses/Empty'}
  - &general {'307': *redirect, '308': *redirect, '400': *problem, '429': *problem, '500': *problem, '503': *problem}
  - &with-body {<<: *general, '403': *problem, '411': *problem, '413': *problem, '415': *problem}
  - &notification
    required: true
    content: {application/json: {schema: {$ref: '#/components/schemas/AmfEventNotification'}}}
  - &supis {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Supi'}}
  - &gpsis {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Gpsi'}}

paths:
  /subscriptions:
    post:
      operationId: CreateSubscription
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/AmfCreateEventSubscription'}}}
      responses:
        <<: *with-body
        '201':
          description: Subscribed.
          headers: {Location: {required: true, schema: {type: string}}}
          content: {application/json: {schema: {$ref: '#/components/schemas/AmfCreatedEventSubscription'}}}
      callbacks:
        onEventReport:
          '{$request.body#/subscription/eventNotifyUri}':
            post:
              requestBody: *notification
              responses: {<<: *with-body, '204': *empty, '401': *problem, '404': *problem}
        onSubscriptionIdChangeEvtReport:
          '{$request.body#/subscription/subsChangeNotifyUri}':
            post:
              requestBody: *notification
              responses: {<<: *general, '204': *empty, '411': *problem, '413': *problem, '415': *problem}
  /subscriptions/{subscriptionId}:
    parameters: [{name: subscriptionId, in: path, required: true, schema: {type: string}}]
    patch:
      operationId: ModifySubscription
      requestBody:
        required: true
        content:
          application/json-patch+json:
            schema:
              oneOf:
                - {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfUpdateEventSubscriptionItem'}}
                - {type: array, minItems: 1, maxItems: 1, items: {$ref: '#/components/schemas/AmfUpdateEventOptionItem'}}
      responses:
        <<: *with-body
        '200':
          description: Modified.
          content: {application/json: {schema: {$ref: '#/components/schemas/AmfUpdatedEventSubscription'}}}
        '404': *problem
    delete:
      operationId: DeleteSubscription
      responses: {<<: *general, '204': *empty, '404': *problem, '411': *problem, '413': *problem, '415': *problem}

components:
  schemas:
    AmfCreateEventSubscription:
      type: object
      required: [subscription]
      properties:
        subscription: {$ref: '#/components/schemas/AmfEventSubscription'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        oldGuami: {$ref: 'common.yaml#/components/schemas/Guami'}
    AmfCreatedEventSubscription:
      type: object
      required: [subscription, subscriptionId]
      properties:
        subscription: {$ref: '#/components/schemas/AmfEventSubscription'}
        subscriptionId: {$ref: 'common.yaml#/components/schemas/Uri'}
        reportList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfEventReport'}}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    AmfUpdatedEventSubscription:
      type: object
      required: [subscription]
      properties:
        subscription: {$ref: '#/components/schemas/AmfEventSubscription'}
        reportList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfEventReport'}}
    AmfEventSubscription:
      type: object
      required: [eventList, eventNotifyUri, notifyCorrelationId, nfId]
      properties:
        eventList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfEvent'}}
        eventNotifyUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        notifyCorrelationId: {type: string}
        nfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        subsChangeNotifyUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        # Table 6.2.6.2.2-1 spells it with one r. Annex A takes precedence, here and in the notes below.
        subsChangeNotifyCorrelationId: {type: string}
        supi: {$ref: 'common.yaml#/components/schemas/Supi'}
        groupId: {$ref: 'common-access.yaml#/components/schemas/GroupId'}
        excludeSupiList: *supis
        excludeGpsiList: *gpsis
        includeSupiList: *supis
        includeGpsiList: *gpsis
        gpsi: {$ref: 'common.yaml#/components/schemas/Gpsi'}
        pei: {$ref: 'common-access.yaml#/components/schemas/Pei'}
        anyUE: {type: boolean}
        options: {$ref: '#/components/schemas/AmfEventMode'}
        sourceNfType: {$ref: '#/components/schemas/NFType'}
    AmfEvent:
      type: object
      required: [type]
      properties:
        type: {$ref: '#/components/schemas/AmfEventType'}
        immediateFlag: {type: boolean}
        areaList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfEventArea'}}
        locationFilterList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/LocationFilter'}}
        refId: {$ref: '#/components/schemas/ReferenceId'}
        trafficDescriptorList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/TrafficDescriptor'}}
        reportUeReachable: {type: boolean}
        reachabilityFilter: {$ref: '#/components/schemas/ReachabilityFilter'}
        udmDetectInd: {type: boolean}
        maxReports: {type: integer}
        presenceInfoList:
          type: object
          minProperties: 1
          additionalProperties: {$ref: 'common-access.yaml#/components/schemas/PresenceInfo'}
        maxResponseTime: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        targetArea: {$ref: '#/components/schemas/TargetArea'}
        snssaiFilter: {type: array, minItems: 1, items: {$ref: 'common-exposure.yaml#/components/schemas/ExtSnssai'}}
        ueInAreaFilter: {$ref: '#/components/schemas/UeInAreaFilter'}
        minInterval: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        nextReport: {$ref: 'common.yaml#/components/schemas/DateTime'}
        idleStatusInd: {type: boolean}
        dispersionArea: {$ref: '#/components/schemas/DispersionArea'}
        nextPeriodicReportTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
    AmfEventMode:
      type: object
      required: [trigger]
      properties:
        trigger: {$ref: '#/components/schemas/AmfEventTrigger'}
        maxReports: {type: integer}
        expiry: {$ref: 'common.yaml#/components/schemas/DateTime'}
        repPeriod: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        sampRatio: {$ref: 'common-exposure.yaml#/components/schemas/SamplingRatio'}
        partitioningCriteria:
          {type: array, minItems: 1, items: {$ref: 'common-exposure.yaml#/components/schemas/PartitioningCriteria'}}
        notifFlag: {$ref: 'common-exposure.yaml#/components/schemas/NotificationFlag'}
    AmfEventArea:
      type: object
      properties:
        presenceInfo: {$ref: 'common-access.yaml#/components/schemas/PresenceInfo'}
        ladnInfo: {$ref: '#/components/schemas/LadnInfo'}
        sNssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        nsiId: {$ref: '#/components/schemas/NsiId'}
    LadnInfo:
      type: object
      required: [ladn]
      properties:
        ladn: {type: string}
        presence: {$ref: 'common-access.yaml#/components/schemas/PresenceState'}
    TrafficDescriptor:
      type: object
      properties:
        dnn: {$ref: 'common.yaml#/components/schemas/Dnn'}
        sNssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        dddTrafficDescriptorList:
          {type: array, minItems: 1, items: {$ref: 'common-exposure.yaml#/components/schemas/DddTrafficDescriptor'}}
    TargetArea:
      type: object
      properties:
        # `taiList` in table 6.2.6.2.24-1.
        taList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Tai'}}
        taiRangeList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/TaiRange'}}
        anyTa: {type: boolean}
    UeInAreaFilter:
      type: object
      properties:
        ueType: {$ref: '#/components/schemas/UeType'}
        aerialSrvDnnInd: {type: boolean}
    DispersionArea:
      type: object
      properties:
        taiList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Tai'}}
        ncgiList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Ncgi'}}
        ecgiList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Ecgi'}}
        n3gaInd: {type: boolean}

    AmfUpdateEventSubscriptionItem:
      type: object
      required: [op, path]
      properties:
        op: {type: string, enum: [add, replace, remove]}
        path:
          type: string
          # As in annex A, where only the first and the last alternative are anchored.
          pattern: '^\/eventList\/-|(\/eventList\/0|\/eventList\/[1-9][0-9]*){1}(\/presenceInfoList\/0|\/presenceInfoList\/[1-9][0-9]*)?|\/excludeSupiList|\/excludeGpsiList|\/includeSupiList|\/includeGpsiList$'
        value: {$ref: '#/components/schemas/AmfEvent'}
        presenceInfo: {$ref: 'common-access.yaml#/components/schemas/PresenceInfo'}
        excludeSupiList: *supis
        excludeGpsiList: *gpsis
        includeSupiList: *supis
        includeGpsiList: *gpsis
    AmfUpdateEventOptionItem:
      type: object
      required: [op, path, value]
      properties:
        op: {type: string, enum: [replace]}
        path: {type: string, pattern: '^(\/options\/expiry|\/options\/notifFlag)$'}
        value: {$ref: 'common.yaml#/components/schemas/DateTime'}
        notifFlag: {$ref: 'common-exposure.yaml#/components/schemas/NotificationFlag'}

    AmfEventNotification:
      type: object
      properties:
        notifyCorrelationId: {type: string}
        subsChangeNotifyCorrelationId: {type: string}
        reportList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfEventReport'}}
        eventSubsSyncInfo: {$ref: '#/components/schemas/AmfEventSubsSyncInfo'}
    AmfEventReport:
      type: object
      required: [type, state, timeStamp]
      properties:
        type: {$ref: '#/components/schemas/AmfEventType'}
        state: {$ref: '#/components/schemas/AmfEventState'}
        timeStamp: {$ref: 'common.yaml#/components/schemas/DateTime'}
        subscriptionId: {$ref: 'common.yaml#/components/schemas/Uri'}
        anyUe: {type: boolean}
        supi: {$ref: 'common.yaml#/components/schemas/Supi'}
        areaList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfEventArea'}}
        refId: {$ref: '#/components/schemas/ReferenceId'}
        gpsi: {$ref: 'common.yaml#/components/schemas/Gpsi'}
        pei: {$ref: 'common-access.yaml#/components/schemas/Pei'}
        location: {$ref: 'common-access.yaml#/components/schemas/UserLocation'}
        additionalLocation: {$ref: 'common-access.yaml#/components/schemas/UserLocation'}
        timezone: {$ref: 'common-access.yaml#/components/schemas/TimeZone'}
        accessTypeList: {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/AccessType'}}
        rmInfoList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/RmInfo'}}
        cmInfoList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/CmInfo'}}
        reachability: {$ref: '#/components/schemas/UeReachability'}
        commFailure: {$ref: '#/components/schemas/CommunicationFailure'}
        numberOfUes: {type: integer}
        5gsUserStateList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/5GsUserStateInfo'}}
        typeCode: {type: string, pattern: '^imeitac-[0-9]{8}$'}
        registrationNumber: {type: integer}
        # `ueIdExtList` in table 6.2.6.2.5-1.
        ueIdExt: {type: array, minItems: 1, items: {$ref: '#/components/schemas/UEIdExt'}}
        lossOfConnectReason: {$ref: '#/components/schemas/LossOfConnectivityReason'}
        maxAvailabilityTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        snssaiTaiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/SnssaiTaiMapping'}}
        idleStatusIndication: {$ref: '#/components/schemas/IdleStatusIndication'}
        ueAccessBehaviorTrends:
          {type: array, minItems: 1, items: {$ref: '#/components/schemas/UeAccessBehaviorReportItem'}}
        ueLocationTrends: {type: array, minItems: 1, items: {$ref: '#/components/schemas/UeLocationTrendsReportItem'}}
        mmTransLocationReportList:
          {type: array, minItems: 1, items: {$ref: '#/components/schemas/MmTransactionLocationReportItem'}}
        mmTransSliceReportList:
          {type: array, minItems: 1, items: {$ref: '#/components/schemas/MmTransactionSliceReportItem'}}
    AmfEventState:
      type: object
      required: [active]
      properties:
        active: {type: boolean}
        remainReports: {type: integer}
        remainDuration: {$ref: 'common.yaml#/components/schemas/DurationSec'}
    RmInfo:
      type: object
      required: [rmState, accessType]
      properties:
        rmState: {$ref: '#/components/schemas/RmState'}
        accessType: {$ref: 'common-access.yaml#/components/schemas/AccessType'}
    CmInfo:
      type: object
      required: [cmState, accessType]
      properties:
        cmState: {$ref: '#/components/schemas/CmState'}
        accessType: {$ref: 'common-access.yaml#/components/schemas/AccessType'}
    5GsUserStateInfo:
      type: object
      required: [5gsUserState, accessType]
      properties:
        5gsUserState: {$ref: '#/components/schemas/5GsUserState'}
        accessType: {$ref: 'common-access.yaml#/components/schemas/AccessType'}
    CommunicationFailure:
      type: object
      properties:
        nasReleaseCode: {type: string}
        ranReleaseCode: {$ref: 'common.yaml#/components/schemas/NgApCause'}
    UEIdExt:
      type: object
      properties:
        supi: {$ref: 'common.yaml#/components/schemas/Supi'}
        gpsi: {$ref: 'common.yaml#/components/schemas/Gpsi'}
    AmfEventSubsSyncInfo:
      type: object
      required: [subscriptionList]
      properties:
        subscriptionList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfEventSubscriptionInfo'}}
    AmfEventSubscriptionInfo:
      type: object
      required: [subId, refIdList]
      properties:
        subId: {$ref: 'common.yaml#/components/schemas/Uri'}
        # Mandatory in table 6.2.6.2.23-1.
        notifyCorrelationId: {type: string}
        refIdList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/ReferenceId'}}
        oldSubId: {$ref: 'common.yaml#/components/schemas/Uri'}
    SnssaiTaiMapping:
      type: object
      required: [reportingArea]
      properties:
        reportingArea: {$ref: '#/components/schemas/TargetArea'}
        accessTypeList: {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/AccessType'}}
        supportedSnssaiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/SupportedSnssai'}}
    SupportedSnssai:
      type: object
      required: [sNssai]
      properties:
        sNssai: {$ref: 'common-exposure.yaml#/components/schemas/ExtSnssai'}
        restrictionInd: {type: boolean}
    IdleStatusIndication:
      type: object
      properties:
        timeStamp: {$ref: 'common.yaml#/components/schemas/DateTime'}
        activeTime: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        # `subsregTimer` in table 6.2.6.2.28-1.
        subsRegTimer: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        edrxCycleLength: {type: integer}
        suggestedNumOfDlPackets: {type: integer}
    UeAccessBehaviorReportItem:
      type: object
      required: [stateTransitionType, spacing, duration]
      properties:
        stateTransitionType: {$ref: '#/components/schemas/AccessStateTransitionType'}
        spacing: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        duration: {$ref: 'common.yaml#/components/schemas/DurationSec'}
    UeLocationTrendsReportItem:
      type: object
      required: [spacing, duration, timestamp]
      properties:
        tai: {$ref: 'common.yaml#/components/schemas/Tai'}
        ncgi: {$ref: 'common.yaml#/components/schemas/Ncgi'}
        ecgi: {$ref: 'common.yaml#/components/schemas/Ecgi'}
        n3gaLocation: {$ref: 'common-access.yaml#/components/schemas/N3gaLocation'}
        spacing: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        duration: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        timestamp: {$ref: 'common.yaml#/components/schemas/DateTime'}
    MmTransactionLocationReportItem:
      type: object
      required: [timestamp, transactions]
      properties:
        tai: {$ref: 'common.yaml#/components/schemas/Tai'}
        ncgi: {$ref: 'common.yaml#/components/schemas/Ncgi'}
        ecgi: {$ref: 'common.yaml#/components/schemas/Ecgi'}
        n3gaLocation: {$ref: 'common-access.yaml#/components/schemas/N3gaLocation'}
        timestamp: {$ref: 'common.yaml#/components/schemas/DateTime'}
        transactions: {type: integer}
    MmTransactionSliceReportItem:
      type: object
      required: [timestamp, transactions]
      properties:
        # Mandatory in table 6.2.6.2.33-1.
        snssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        timestamp: {$ref: 'common.yaml#/components/schemas/DateTime'}
        transactions: {type: integer}

    AmfEventType:
      anyOf:
        - type: string
          enum: [LOCATION_REPORT, PRESENCE_IN_AOI_REPORT, TIMEZONE_REPORT, ACCESS_TYPE_REPORT,
                 REGISTRATION_STATE_REPORT, CONNECTIVITY_STATE_REPORT, REACHABILITY_REPORT,
                 COMMUNICATION_FAILURE_REPORT, UES_IN_AREA_REPORT, SUBSCRIPTION_ID_CHANGE, SUBSCRIPTION_ID_ADDITION,
                 LOSS_OF_CONNECTIVITY, 5GS_USER_STATE_REPORT, AVAILABILITY_AFTER_DDN_FAILURE,
                 TYPE_ALLOCATION_CODE_REPORT, FREQUENT_MOBILITY_REGISTRATION_REPORT, SNSSAI_TA_MAPPING_REPORT,
                 UE_ACCESS_BEHAVIOR_TRENDS, UE_LOCATION_TRENDS, UE_MM_TRANSACTION_REPORT]
        - type: string
    AmfEventTrigger:
      anyOf: [{type: string, enum: [ONE_TIME, CONTINUOUS, PERIODIC]}, {type: string}]
    LocationFilter:
      anyOf:
        - type: string
          enum: [TAI, CELL_ID, RAN_NODE, N3IWF, UE_IP, UDP_PORT, TNAP_ID, GLI, TWAP_ID]
        - type: string
    UeReachability:
      anyOf: [{type: string, enum: [UNREACHABLE, REACHABLE, REGULATORY_ONLY]}, {type: string}]
    RmState:
      anyOf: [{type: string, enum: [REGISTERED, DEREGISTERED]}, {type: string}]
    CmState:
      anyOf: [{type: string, enum: [IDLE, CONNECTED]}, {type: string}]
    5GsUserState:
      anyOf:
        - type: string
          enum: [DEREGISTERED, CONNECTED_NOT_REACHABLE_FOR_PAGING, CONNECTED_REACHABLE_FOR_PAGING,
                 NOT_PROVIDED_FROM_AMF]
        - type: string
    LossOfConnectivityReason:
      anyOf: [{type: string, enum: [DEREGISTERED, MAX_DETECTION_TIME_EXPIRED, PURGED]}, {type: string}]
    ReachabilityFilter:
      anyOf: [{type: string, enum: [UE_REACHABILITY_STATUS_CHANGE, UE_REACHABLE_DL_TRAFFIC]}, {type: string}]
    UeType:
      anyOf: [{type: string, enum: [AERIAL_UE]}, {type: string}]
    AccessStateTransitionType:
      anyOf:
        - type: string
          enum: [ACCESS_TYPE_CHANGE_3GPP, ACCESS_TYPE_CHANGE_N3GPP, RM_STATE_CHANGE_DEREGISTERED,
                 RM_STATE_CHANGE_REGISTERED, CM_STATE_CHANGE_IDLE, CM_STATE_CHANGE_CONNECTED, HANDOVER,
                 MOBILITY_REGISTRATION_UPDATE]
        - type: string

    TaiRange:  # TS 29.510 tables 6.1.6.2.27-1 and 6.1.6.2.28-1
      type: object
      required: [plmnId, tacRangeList]
      properties:
        plmnId: {$ref: 'common.yaml#/components/schemas/PlmnId'}
        nid: {$ref: 'common.yaml#/components/schemas/Nid'}
        tacRangeList:
          type: array
          minItems: 1
          items:
            type: object
            properties:
              start: &tac {type: string, pattern: '^([A-Fa-f0-9]{4}|[A-Fa-f0-9]{6})$'}
              end: *tac
              pattern: {type: string}

    # Types of TS 29.503, TS 29.510 and TS 29.531.
    ReferenceId: {type: integer, x-open: true}
    NFType: {type: string, x-open: true}
    NsiId: {type: string, x-open: true}
