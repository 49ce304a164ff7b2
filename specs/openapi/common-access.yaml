# Types of TS 29.571 V18.9.0 about a UE's access, location and subscription.
openapi: 3.0.0
info: {title: Common data about access and mobility, version: '1'}
paths: {}
components:
  schemas:
    AccessType: {type: string, enum: [3GPP_ACCESS, NON_3GPP_ACCESS]}
    RatType:
      anyOf:
        - type: string
          enum: [NR, EUTRA, WLAN, VIRTUAL, NBIOT, WIRELINE, WIRELINE_CABLE, WIRELINE_BBF, LTE-M, NR_U, EUTRA_U,
                 TRUSTED_N3GA, TRUSTED_WLAN, UTRA, GERA, NR_LEO, NR_MEO, NR_GEO, NR_OTHER_SAT, NR_REDCAP,
                 WB_E_UTRAN_LEO, WB_E_UTRAN_MEO, WB_E_UTRAN_GEO, WB_E_UTRAN_OTHERSAT, NB_IOT_LEO, NB_IOT_MEO,
                 NB_IOT_GEO, NB_IOT_OTHERSAT, LTE_M_LEO, LTE_M_MEO, LTE_M_GEO, LTE_M_OTHERSAT]
        - type: string
    CoreNetworkType:
      anyOf: [{type: string, enum: [5GC, EPC]}, {type: string}]
    Pei:
      type: string
      pattern: '^(imei-[0-9]{15}|imeisv-[0-9]{16}|mac((-[0-9a-fA-F]{2}){6})(-untrusted)?|eui((-[0-9a-fA-F]{2}){8})|.+)$'
    GroupId: {type: string, pattern: '^[A-Fa-f0-9]{8}-[0-9]{3}-[0-9]{2,3}-([A-Fa-f0-9][A-Fa-f0-9]){1,10}$'}
    CagId: {type: string, pattern: '^[A-Fa-f0-9]{8}$'}
    CMsisdn: {type: string, pattern: '^[0-9]{5,15}$'}
    StnSr: {type: string}
    NfGroupId: {type: string}
    NfServiceSetId: {type: string}
    AmfName: {$ref: 'common.yaml#/components/schemas/Fqdn'}
    TimeZone: {type: string}
    RfspIndex: {type: integer, minimum: 1, maximum: 256}
    PlmnAssiUeRadioCapId: {$ref: 'common.yaml#/components/schemas/Bytes'}
    ManAssiUeRadioCapId: {$ref: 'common.yaml#/components/schemas/Bytes'}

    PduSessionId: {type: integer, minimum: 0, maximum: 255}
    PduSessionInfo:
      type: object
      required: [snssai, dnn]
      properties:
        snssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        dnn: {$ref: 'common.yaml#/components/schemas/Dnn'}
    Ambr:
      type: object
      required: [uplink, downlink]
      properties:
        uplink: {$ref: 'common.yaml#/components/schemas/BitRate'}
        downlink: {$ref: 'common.yaml#/components/schemas/BitRate'}
    SliceMbr:
      type: object
      required: [uplink, downlink]
      properties:
        uplink: {$ref: 'common.yaml#/components/schemas/BitRate'}
        downlink: {$ref: 'common.yaml#/components/schemas/BitRate'}
    NssaaStatus:
      type: object
      required: [snssai, status]
      properties:
        snssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        status: {$ref: '#/components/schemas/AuthStatus'}
    AuthStatus:
      anyOf: [{type: string, enum: [EAP_SUCCESS, EAP_FAILURE, PENDING]}, {type: string}]
    PcfUeCallbackInfo:
      type: object
      required: [callbackUri]
      nullable: true
      properties:
        callbackUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        bindingInfo: {type: string}

    UserLocation:
      type: object
      properties:
        eutraLocation: {$ref: '#/components/schemas/EutraLocation'}
        nrLocation: {$ref: '#/components/schemas/NrLocation'}
        n3gaLocation: {$ref: '#/components/schemas/N3gaLocation'}
        utraLocation: {$ref: '#/components/schemas/UtraLocation'}
        geraLocation: {$ref: '#/components/schemas/GeraLocation'}
    EutraLocation:
      type: object
      required: [tai, ecgi]
      properties:
        tai: {$ref: 'common.yaml#/components/schemas/Tai'}
        ignoreTai: {type: boolean}
        ecgi: {$ref: 'common.yaml#/components/schemas/Ecgi'}
        ignoreEcgi: {type: boolean}
        ageOfLocationInformation: &age {type: integer, minimum: 0, maximum: 32767}
        ueLocationTimestamp: {$ref: 'common.yaml#/components/schemas/DateTime'}
        geographicalInformation: &geographical {type: string, pattern: '^[0-9A-F]{16}$'}
        geodeticInformation: &geodetic {type: string, pattern: '^[0-9A-F]{20}$'}
        globalNgenbId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
        globalENbId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
    NrLocation:
      type: object
      required: [tai, ncgi]
      properties:
        tai: {$ref: 'common.yaml#/components/schemas/Tai'}
        ncgi: {$ref: 'common.yaml#/components/schemas/Ncgi'}
        ignoreNcgi: {type: boolean}
        ageOfLocationInformation: *age
        ueLocationTimestamp: {$ref: 'common.yaml#/components/schemas/DateTime'}
        geographicalInformation: *geographical
        geodeticInformation: *geodetic
        globalGnbId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
    N3gaLocation:  # table 5.4.4.10-1
      type: object
      properties:
        n3gppTai: {$ref: 'common.yaml#/components/schemas/Tai'}
        n3IwfId: {type: string, pattern: '^[A-Fa-f0-9]+$'}
        ueIpv4Addr: {$ref: 'common.yaml#/components/schemas/Ipv4Addr'}
        ueIpv6Addr: {$ref: 'common.yaml#/components/schemas/Ipv6Addr'}
        portNumber: {type: integer, minimum: 0}
        protocol: {anyOf: [{type: string, enum: [UDP, TCP]}, {type: string}]}
        tnapId:
          type: object
          properties: &access-point
            ssId: {type: string}
            bssId: {type: string}
            civicAddress: {type: string, format: byte}
        twapId: {type: object, required: [ssId], properties: *access-point}
        hfcNodeId: {type: object, required: [hfcNId], properties: {hfcNId: {type: string, maxLength: 6}}}
        gli: {type: string, format: byte}
        w5gbanLineType: {anyOf: [{type: string, enum: [DSL, PON]}, {type: string}]}
        gci: {type: string}
    UtraLocation:  # table 5.4.4.52-1
      type: object
      anyOf: &some-area [{required: [cgi]}, {required: [sai]}, {required: [lai]}, {required: [rai]}]
      properties: &before-eps
        cgi:
          type: object
          required: [plmnId, lac, cellId]
          properties:
            <<: &location-area
              plmnId: {$ref: 'common.yaml#/components/schemas/PlmnId'}
              lac: &two-octets {type: string, pattern: '^[A-Fa-f0-9]{4}$'}
            cellId: *two-octets
        sai: {type: object, required: [plmnId, lac, sac], properties: {<<: *location-area, sac: *two-octets}}
        lai: {type: object, required: [plmnId, lac], properties: *location-area}
        rai:
          type: object
          required: [plmnId, lac, rac]
          properties: {<<: *location-area, rac: {type: string, pattern: '^[A-Fa-f0-9]{2}$'}}
        ageOfLocationInformation: *age
        ueLocationTimestamp: {$ref: 'common.yaml#/components/schemas/DateTime'}
        geographicalInformation: *geographical
        geodeticInformation: *geodetic
    GeraLocation:  # table 5.4.4.53-1
      type: object
      anyOf: *some-area
      properties:
        {<<: *before-eps, locationNumber: {type: string}, vlrNumber: {type: string}, mscNumber: {type: string}}
    PresenceInfo:
      type: object
      properties:
        praId: {type: string}
        additionalPraId: {type: string}
        presenceState: {$ref: '#/components/schemas/PresenceState'}
        trackingAreaList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Tai'}}
        ecgiList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Ecgi'}}
        ncgiList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Ncgi'}}
        globalRanNodeIdList:
          {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}}
        globaleNbIdList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}}
    PresenceState:
      anyOf: [{type: string, enum: [IN_AREA, OUT_OF_AREA, UNKNOWN, INACTIVE]}, {type: string}]

    AreaCode: {type: string}
    Area:
      type: object
      oneOf: [{required: [tacs]}, {required: [areaCode]}]
      properties:
        tacs: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Tac'}}
        areaCode: {$ref: '#/components/schemas/AreaCode'}
    RestrictionType:
      anyOf: [{type: string, enum: [ALLOWED_AREAS, NOT_ALLOWED_AREAS]}, {type: string}]
    ServiceAreaRestriction:
      type: object
      allOf:
        # Both or neither.
        - oneOf: [{not: {required: [restrictionType]}}, {required: [areas]}]
        # Each limit goes with one kind of restriction.
        - anyOf:
            - not: {required: [restrictionType], properties: {restrictionType: {enum: [NOT_ALLOWED_AREAS]}}}
            - not: {required: [maxNumOfTAs]}
        - anyOf:
            - not: {required: [restrictionType], properties: {restrictionType: {enum: [ALLOWED_AREAS]}}}
            - not: {required: [maxNumOfTAsForNotAllowedAreas]}
      properties:
        restrictionType: {$ref: '#/components/schemas/RestrictionType'}
        areas: {type: array, items: {$ref: '#/components/schemas/Area'}}
        maxNumOfTAs: {$ref: 'common.yaml#/components/schemas/Uinteger'}
        maxNumOfTAsForNotAllowedAreas: {$ref: 'common.yaml#/components/schemas/Uinteger'}
    WirelineServiceAreaRestriction:
      type: object
      properties:
        restrictionType: {$ref: '#/components/schemas/RestrictionType'}
        areas: {type: array, items: {$ref: '#/components/schemas/WirelineArea'}}
    WirelineArea:  # table 5.4.4.38-1, without what Release 18 added
      type: object
      properties:
        globalLineIds: {type: array, minItems: 1, items: {type: string, format: byte}}
        hfcNIds: {type: array, minItems: 1, items: {type: string, maxLength: 6}}
        areaCodeB: {$ref: '#/components/schemas/AreaCode'}
        areaCodeC: {$ref: '#/components/schemas/AreaCode'}

    SmallDataRateStatus:
      type: object
      properties:
        remainPacketsUl: &count {type: integer, minimum: 0}
        remainPacketsDl: *count
        validityTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        remainExReportsUl: *count
        remainExReportsDl: *count
    MoExpDataCounter:
      type: object
      required: [counter]
      properties:
        counter: {type: integer}
        timeStamp: {$ref: 'common.yaml#/components/schemas/DateTime'}
    DayOfWeek: {type: integer, minimum: 1, maximum: 7}
    TimeOfDay: {type: string}
    ScheduledCommunicationTime:
      type: object
      properties:
        daysOfWeek: {type: array, minItems: 1, maxItems: 6, items: {$ref: '#/components/schemas/DayOfWeek'}}
        timeOfDayStart: {$ref: '#/components/schemas/TimeOfDay'}
        timeOfDayEnd: {$ref: '#/components/schemas/TimeOfDay'}
    StationaryIndication:
      anyOf: [{type: string, enum: [STATIONARY, MOBILE]}, {type: string}]
    TrafficProfile:
      anyOf:
        - type: string
          enum: [SINGLE_TRANS_UL, SINGLE_TRANS_DL, DUAL_TRANS_UL_FIRST, DUAL_TRANS_DL_FIRST, MULTI_TRANS]
        - type: string
    BatteryIndication:
      type: object
      properties:
        batteryInd: {type: boolean}
        replaceableInd: {type: boolean}
        rechargeableInd: {type: boolean}
    CnAssistedRanPara:  # TS 29.502 table 6.1.6.2.48-1
      type: object
      properties:
        stationaryIndication: {$ref: '#/components/schemas/StationaryIndication'}
        communicationDurationTime: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        periodicTime: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        scheduledCommunicationTime: {$ref: '#/components/schemas/ScheduledCommunicationTime'}
        scheduledCommunicationType:
          anyOf: [{type: string, enum: [DOWNLINK_ONLY, UPLINK_ONLY, BIDIRECTIONAL]}, {type: string}]
        trafficProfile: {$ref: '#/components/schemas/TrafficProfile'}
        batteryIndication: {$ref: '#/components/schemas/BatteryIndication'}

    UeAuth:
      anyOf: [{type: string, enum: [AUTHORIZED, NOT_AUTHORIZED]}, {type: string}]
    NrV2xAuth:
      type: object
      properties:
        vehicleUeAuth: {$ref: '#/components/schemas/UeAuth'}
        pedestrianUeAuth: {$ref: '#/components/schemas/UeAuth'}
    LteV2xAuth:
      type: object
      properties:
        vehicleUeAuth: {$ref: '#/components/schemas/UeAuth'}
        pedestrianUeAuth: {$ref: '#/components/schemas/UeAuth'}
    Pc5QoSPara:
      type: object
      required: [pc5QosFlowList]
      properties:
        pc5QosFlowList: {type: array, items: {$ref: '#/components/schemas/Pc5QosFlowItem'}}
        pc5LinkAmbr: {$ref: 'common.yaml#/components/schemas/BitRate'}
    Pc5QosFlowItem:
      type: object
      required: [pqi]
      properties:
        pqi: {$ref: 'common.yaml#/components/schemas/5Qi'}
        pc5FlowBitRates: {$ref: '#/components/schemas/Pc5FlowBitRates'}
        range: {$ref: 'common.yaml#/components/schemas/Uinteger'}
    Pc5FlowBitRates:
      type: object
      properties:
        guaFbr: {$ref: 'common.yaml#/components/schemas/BitRate'}
        maxFbr: {$ref: 'common.yaml#/components/schemas/BitRate'}

    TraceData:
      type: object
      required: [traceRef, traceDepth, neTypeList, eventList]
      nullable: true
      properties:
        traceRef: {type: string, pattern: '^[0-9]{3}[0-9]{2,3}-[A-Fa-f0-9]{6}$'}
        traceDepth: {$ref: '#/components/schemas/TraceDepth'}
        neTypeList: &hexadecimal {type: string, pattern: '^[A-Fa-f0-9]+$'}
        eventList: *hexadecimal
        collectionEntityIpv4Addr: {$ref: 'common.yaml#/components/schemas/Ipv4Addr'}
        collectionEntityIpv6Addr: {$ref: 'common.yaml#/components/schemas/Ipv6Addr'}
        interfaceList: *hexadecimal
    TraceDepth:
      anyOf:
        - type: string
          enum: [MINIMUM, MEDIUM, MAXIMUM, MINIMUM_WO_VENDOR_EXTENSION, MEDIUM_WO_VENDOR_EXTENSION,
                 MAXIMUM_WO_VENDOR_EXTENSION]
        - type: string
    JobType:
      anyOf:
        - type: string
          enum: [IMMEDIATE_MDT_ONLY, LOGGED_MDT_ONLY, TRACE_ONLY, IMMEDIATE_MDT_AND_TRACE, LOGGED_MBSFN_MDT]
        - type: string
    MeasurementLteForMdt:
      anyOf:
        - type: string
          enum: [M1, M2, M3, M4_DL, M4_UL, M5_DL, M5_UL, M6_DL, M6_UL, M7_DL, M7_UL, M8, M9]
        - type: string
    MeasurementNrForMdt:
      anyOf:
        - type: string
          enum: [M1, M2, M3, M4_DL, M4_UL, M5_DL, M5_UL, M6_DL, M6_UL, M7_DL, M7_UL, M8, M9]
        - type: string
    SensorMeasurement:
      anyOf: [{type: string, enum: [BAROMETRIC_PRESSURE, UE_SPEED, UE_ORIENTATION]}, {type: string}]
    ReportingTrigger:
      anyOf: [{type: string, enum: [PERIODICAL, EVENT_A2, EVENT_A2_PERIODIC, ALL_RRM_EVENT_TRIGGERS]}, {type: string}]
    ReportIntervalMdt:
      anyOf:
        - type: string
          enum: ['120', '240', '480', '640', '1024', '2048', '5120', '10240', '60000', '360000', '720000', '1800000',
                 '3600000']
        - type: string
    ReportIntervalNrMdt:
      anyOf:
        - type: string
          enum: ['120', '240', '480', '640', '1024', '2048', '5120', '10240', '20480', '40960', '60000', '360000',
                 '720000', '1800000', '3600000']
        - type: string
    ReportAmountMdt:
      anyOf: [{type: string, enum: ['1', '2', '4', '8', '16', '32', '64', infinity]}, {type: string}]
    PositioningMethodMdt:
      anyOf: [{type: string, enum: [GNSS, E_CELL_ID]}, {type: string}]
    CollectionPeriodRmmLteMdt:
      anyOf: [{type: string, enum: ['1024', '1280', '2048', '2560', '5120', '10240', '60000']}, {type: string}]
    CollectionPeriodRmmNrMdt:
      anyOf: [{type: string, enum: ['1024', '2048', '5120', '10240', '60000']}, {type: string}]
    MeasurementPeriodLteMdt:
      anyOf: [{type: string, enum: ['1024', '1280', '2048', '2560', '5120', '10240', '60000']}, {type: string}]
    AreaScope:
      type: object
      properties:
        eutraCellIdList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/EutraCellId'}}
        nrCellIdList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/NrCellId'}}
        tacList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Tac'}}
        tacInfoPerPlmn: {type: object, minProperties: 1, additionalProperties: {$ref: '#/components/schemas/TacInfo'}}
    TacInfo:
      type: object
      required: [tacList]
      properties:
        tacList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Tac'}}
