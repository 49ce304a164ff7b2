# A subscription at an NWDAF, as a UE context carries it. From the tables of TS 29.520 V18.14.0 clause 5.1.6, without
# what Release 18 added. Enumerations are open, so any string fits. The choices in the tables' notes are left out.
openapi: 3.0.0
info: {title: Common data about analytics, version: '1'}
paths: {}

x-shared:
  - &text {type: string}
  - &flag {type: boolean}
  - &whole {type: integer}
  - &real {type: number}
  - &count {$ref: 'common.yaml#/components/schemas/Uinteger'}
  - &time {$ref: 'common.yaml#/components/schemas/DateTime'}
  - &seconds {$ref: 'common.yaml#/components/schemas/DurationSec'}
  - &rate {$ref: 'common.yaml#/components/schemas/BitRate'}
  - &delay {$ref: 'common.yaml#/components/schemas/PacketDelBudget'}
  - &loss {type: integer, minimum: 0, maximum: 1000}
  - &volume {type: integer, minimum: 0}
  - &percent {$ref: 'common-exposure.yaml#/components/schemas/SamplingRatio'}
  - &dnn {$ref: 'common.yaml#/components/schemas/Dnn'}
  - &slice {$ref: 'common.yaml#/components/schemas/Snssai'}
  - &supi {$ref: 'common.yaml#/components/schemas/Supi'}
  - &nf {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
  - &location {$ref: 'common-access.yaml#/components/schemas/UserLocation'}
  - &schedule {$ref: 'common-access.yaml#/components/schemas/ScheduledCommunicationTime'}
  - &area {$ref: '#/components/schemas/NetworkAreaInfo'}
  - &window {$ref: '#/components/schemas/TimeWindow'}
  - &level {$ref: '#/components/schemas/ThresholdLevel'}
  - &retainability {$ref: '#/components/schemas/RetainabilityThreshold'}
  - &radio {$ref: '#/components/schemas/RatFreqInformation'}
  - &exception {$ref: '#/components/schemas/Exception'}
  - &upf {$ref: '#/components/schemas/UpfInformation'}
  - &server {$ref: '#/components/schemas/AddrFqdn'}
  - &flow {$ref: '#/components/schemas/IpEthFlowDescription'}
  - &list {type: array, minItems: 1}
  - &texts {<<: *list, items: *text}
  - &supis {<<: *list, items: *supi}
  - &gpsis {<<: *list, items: {$ref: 'common.yaml#/components/schemas/Gpsi'}}
  - &tais {<<: *list, items: {$ref: 'common.yaml#/components/schemas/Tai'}}
  - &dnns {<<: *list, items: *dnn}
  - &slices {<<: *list, items: *slice}
  - &nfs {<<: *list, items: *nf}
  - &levels {<<: *list, items: *level}
  - &places {<<: *list, items: {$ref: '#/components/schemas/LocationInfo'}}
  - &slot {tsStart: *time, tsDuration: *seconds}

components:
  schemas:
    NnwdafEventsSubscription:  # table 5.1.6.2.2-1
      type: object
      required: [eventSubscriptions]
      properties:
        eventSubscriptions: {<<: *list, items: {$ref: '#/components/schemas/EventSubscription'}}
        evtReq: {$ref: '#/components/schemas/ReportingInformation'}
        notificationURI: {$ref: 'common.yaml#/components/schemas/Uri'}
        notifCorrId: *text
        eventNotifications: {<<: *list, items: {$ref: '#/components/schemas/EventNotification'}}
        failEventReports:
          <<: *list
          items: {type: object, required: [event, failureCode], properties: {event: *text, failureCode: *text}}
        consNfInfo: {type: object, properties: {nfId: *nf, nfSetId: *text, taiList: *tais}}
        prevSub:
          type: object
          required: [subscriptionId]
          properties:
            producerId: *nf
            producerSetId: *text
            subscriptionId: *text
            nfAnaEvents: *texts
            ueAnaEvents:
              <<: *list
              items: {type: object, required: [supi, anaTypes], properties: {supi: *supi, anaTypes: *texts}}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}

    # What is asked for.
    EventSubscription:  # table 5.1.6.2.3-1
      type: object
      required: [event]
      properties:
        event: *text
        extraReportReq: {$ref: '#/components/schemas/EventReportingRequirement'}
        notificationMethod: *text
        repetitionPeriod: *seconds
        matchingDir: *text
        listOfAnaSubsets: *texts
        tgtUe:
          type: object
          properties:
            anyUe: *flag
            supis: *supis
            gpsis: *gpsis
            intGroupIds: {<<: *list, items: {$ref: 'common-access.yaml#/components/schemas/GroupId'}}
        anySlice: *flag
        snssais: *slices
        nsiIdInfos: {<<: *list, items: {type: object, required: [snssai], properties: {snssai: *slice, nsiIds: *texts}}}
        appIds: *texts
        dnns: *dnns
        dnais: *texts
        ladnDnns: *dnns
        networkArea: *area
        visitedAreas: {<<: *list, items: *area}
        nfInstanceIds: *nfs
        nfSetIds: *texts
        nfTypes: *texts
        upfInfo: *upf
        appServerAddrs: {<<: *list, items: *server}
        maxTopAppUlNbr: *count
        maxTopAppDlNbr: *count
        loadLevelThreshold: *whole
        nfLoadLvlThds: *levels
        congThresholds: *levels
        nsiLevelThrds: {<<: *list, items: *count}
        qosFlowRetThds: {<<: *list, items: *retainability}
        ranUeThrouThds: {<<: *list, items: *rate}
        qosRequ:
          type: object
          properties:
            5qi: {$ref: 'common.yaml#/components/schemas/5Qi'}
            gfbrUl: *rate
            gfbrDl: *rate
            resType: *text
            pdb: *delay
            per: {type: string, pattern: '^([0-9]E-[0-9])$'}
        nwPerfRequs:
          <<: *list
          items:
            type: object
            required: [nwPerfType]
            properties: &network-performance {nwPerfType: *text, relativeRatio: *percent, absoluteNum: *count}
        bwRequs:
          <<: *list
          items:
            type: object
            required: [appId]
            properties: {appId: *text, marBwUl: *rate, marBwDl: *rate, mirBwUl: *rate, mirBwDl: *rate}
        excepRequs: {<<: *list, items: *exception}
        exptAnaType: *text
        exptUeBehav: {$ref: '#/components/schemas/ExpectedUeBehaviourData'}
        ratFreqs: {<<: *list, items: *radio}
        disperReqs: {<<: *list, items: {$ref: '#/components/schemas/DispersionRequirement'}}
        redTransReqs: {<<: *list, items: {type: object, properties: {redTOrderCriter: *text, order: *text}}}
        wlanReqs:
          <<: *list
          items: {type: object, properties: {ssIds: *texts, bssIds: *texts, wlanOrderCriter: *text, order: *text}}
        dnPerfReqs:
          <<: *list
          items: {type: object, properties: {dnPerfOrderCriter: *text, order: *text, reportThresholds: *levels}}
    EventReportingRequirement:  # table 5.1.6.2.7-1
      type: object
      properties:
        accuracy: *text
        accPerSubset: *texts
        startTs: *time
        endTs: *time
        offsetPeriod: *whole
        sampRatio: *percent
        maxSupiNbr: *count
        maxObjectNbr: *count
        timeAnaNeeded: *time
        histAnaTimePeriod: *window
        anaMeta: *texts
        anaMetaInd:
          type: object
          properties: {<<: &metadata {dataWindow: *window, dataStatProps: *texts, strategy: *text}, aggrNwdafIds: *nfs}
    DispersionRequirement:  # tables 5.1.6.2.50-1 to 5.1.6.2.52-1
      type: object
      required: [disperType]
      properties:
        disperType: *text
        classCriters:
          <<: *list
          items:
            type: object
            required: [disperClass, classThreshold, thresMatch]
            properties: {disperClass: *text, classThreshold: *percent, thresMatch: *text}
        rankCriters:
          <<: *list
          items: {type: object, required: [highBase, lowBase], properties: {highBase: *percent, lowBase: *percent}}
        dispOrderCriter: *text
        order: *text
    ThresholdLevel:  # table 5.1.6.2.30-1
      type: object
      properties:
        <<: &usage {nfCpuUsage: *whole, nfMemoryUsage: *whole, nfStorageUsage: *whole}
        congLevel: *whole
        nfLoadLevel: *whole
        avgTrafficRate: *rate
        maxTrafficRate: *rate
        avgPacketDelay: *delay
        maxPacketDelay: *delay
        avgPacketLossRate: *loss
        svcExpLevel: *real
    RetainabilityThreshold: {type: object, properties: {relFlowNum: *count, relTimeUnit: *text, relFlowRatio: *percent}}
    RatFreqInformation:  # table 5.1.6.2.67-1
      type: object
      properties:
        allFreq: *flag
        allRat: *flag
        freq: {type: integer, minimum: 0, maximum: 3279165}
        ratType: {$ref: 'common-access.yaml#/components/schemas/RatType'}
        svcExpThreshold: *level
        matchingDir: *text
    Exception: {type: object, required: [excepId], properties: {excepId: *text, excepLevel: *whole, excepTrend: *text}}

    # What the NWDAF reported at once.
    EventNotification:  # table 5.1.6.2.5-1
      type: object
      required: [event]
      properties:
        event: *text
        start: *time
        expiry: *time
        timeStampGen: *time
        failNotifyCode: *text
        rvWaitTime: *seconds
        anaMetaInfo: {type: object, properties: {<<: *metadata, numSamples: *count, accuracy: *text}}
        sliceLoadLevelInfo:
          type: object
          required: [loadLevelInformation, snssais]
          properties: {loadLevelInformation: *whole, snssais: *slices}
        nwPerfs:
          <<: *list
          items:
            type: object
            required: [networkArea, nwPerfType]
            properties: {<<: *network-performance, networkArea: *area, confidence: *count}
        nfLoadLevelInfos: {<<: *list, items: {$ref: '#/components/schemas/NfLoadLevelInformation'}}
        nsiLoadLevelInfos: {<<: *list, items: {$ref: '#/components/schemas/NsiLoadLevelInfo'}}
        qosSustainInfos: {<<: *list, items: {$ref: '#/components/schemas/QosSustainabilityInfo'}}
        svcExps: {<<: *list, items: {$ref: '#/components/schemas/ServiceExperienceInfo'}}
        ueComms: {<<: *list, items: {$ref: '#/components/schemas/UeCommunication'}}
        ueMobs: {<<: *list, items: {$ref: '#/components/schemas/UeMobility'}}
        abnorBehavrs: {<<: *list, items: {$ref: '#/components/schemas/AbnormalBehaviour'}}
        userDataCongInfos: {<<: *list, items: {$ref: '#/components/schemas/UserDataCongestionInfo'}}
        dnPerfInfos: {<<: *list, items: {$ref: '#/components/schemas/DnPerfInfo'}}
        disperInfos: {<<: *list, items: {$ref: '#/components/schemas/DispersionInfo'}}
        redTransInfos: {<<: *list, items: {$ref: '#/components/schemas/RedundantTransmissionExpInfo'}}
        wlanInfos: {<<: *list, items: {$ref: '#/components/schemas/WlanPerformanceInfo'}}
        smccExps: {<<: *list, items: {$ref: '#/components/schemas/SmcceInfo'}}
    NfLoadLevelInformation:  # table 5.1.6.2.31-1
      type: object
      required: [nfType, nfInstanceId]
      properties:
        <<: *usage
        nfType: *text
        nfInstanceId: *nf
        nfSetId: *text
        nfStatus:
          type: object
          properties: {statusRegistered: *percent, statusUnregistered: *percent, statusUndiscoverable: *percent}
        nfLoadLevelAverage: *whole
        nfLoadLevelpeak: *whole
        nfLoadAvgInAoi: *whole
        snssai: *slice
        confidence: *count
    NsiLoadLevelInfo:  # table 5.1.6.2.34-1
      type: object
      required: [loadLevelInformation, snssai]
      properties:
        loadLevelInformation: *whole
        snssai: *slice
        nsiId: *text
        resUsage: {type: object, properties: {cpuUsage: *count, memoryUsage: *count, storageUsage: *count}}
        numOfExceedLoadLevelThr: *count
        exceedLoadLevelThrInd: *flag
        networkArea: *area
        timePeriod: *window
        resUsgThrCrossTimePeriod: {<<: *list, items: *window}
        numOfUes: &average
          {type: object, required: [number, variance], properties: {number: *real, variance: *real, skewness: *real}}
        numOfPduSess: *average
        confidence: *count
    QosSustainabilityInfo:  # table 5.1.6.2.19-1
      type: object
      properties:
        {areaInfo: *area, startTs: *time, endTs: *time, qosFlowRetThd: *retainability, ranUeThrouThd: *rate,
         snssai: *slice, confidence: *count}
    ServiceExperienceInfo:  # table 5.1.6.2.24-1
      type: object
      required: [svcExprc]
      properties:
        {svcExprc: {$ref: '#/components/schemas/SvcExperience'}, svcExprcVariance: *real, supis: *supis, snssai: *slice,
         appId: *text, srvExpcType: *text, ueLocs: *places, upfInfo: *upf, dnai: *text, appServerInst: *server,
         confidence: *count, dnn: *dnn, networkArea: *area, nsiId: *text, ratio: *percent, ratFreq: *radio}
    UeMobility:  # table 5.1.6.2.10-1
      type: object
      required: [duration, locInfos]
      properties: {ts: *time, recurringTime: *schedule, duration: *seconds, durationVariance: *real, locInfos: *places}
    LocationInfo: {type: object, required: [loc], properties: {loc: *location, ratio: *percent, confidence: *count}}
    UeCommunication:  # table 5.1.6.2.13-1
      type: object
      required: [commDur, trafChar]
      properties:
        commDur: *seconds
        commDurVariance: *real
        perioTime: *seconds
        perioTimeVariance: *real
        perioCommInd: *flag
        ts: *time
        tsVariance: *real
        recurringTime: *schedule
        ratio: *percent
        confidence: *count
        trafChar:
          type: object
          properties:
            {appId: *text, dnn: *dnn, snssai: *slice, fDescs: {<<: *list, maxItems: 2, items: *flow}, ulVol: *volume,
             ulVolVariance: *real, dlVol: *volume, dlVolVariance: *real}
        anaOfAppList:
          type: object
          required: [appId]
          properties: {appId: *text, startTime: *time, appDur: *seconds, occurRatio: *percent, spatialValidity: *area}
        sessInactTimer:
          type: object
          required: [n4SessId, sessInactiveTimer]
          properties:
            {n4SessId: {$ref: 'common-access.yaml#/components/schemas/PduSessionId'}, sessInactiveTimer: *seconds}
    IpEthFlowDescription:
      type: object
      properties: {ipTrafficFilter: *text, ethTrafficFilter: {$ref: '#/components/schemas/EthFlowDescription'}}
    AbnormalBehaviour:  # tables 5.1.6.2.15-1 and 5.1.6.2.26-1
      type: object
      required: [excep]
      properties:
        excep: *exception
        supis: *supis
        dnn: *dnn
        snssai: *slice
        ratio: *percent
        confidence: *count
        addtMeasInfo:
          type: object
          properties:
            unexpLoc: *area
            unexpFlowTeps: {<<: *list, items: *flow}
            unexpWakes: {<<: *list, items: *time}
            ddosAttack: &addresses
              type: object
              properties:
                ipv4Addrs: {<<: *list, items: {$ref: 'common.yaml#/components/schemas/Ipv4Addr'}}
                ipv6Addrs: {<<: *list, items: {$ref: 'common.yaml#/components/schemas/Ipv6Addr'}}
            wrgDest: *addresses
            circums:
              {<<: *list, items: {type: object, properties: {freq: *real, tm: *time, locArea: *area, vol: *volume}}}
    UserDataCongestionInfo:  # tables 5.1.6.2.17-1 and 5.1.6.2.18-1
      type: object
      required: [networkArea, congestionInfo]
      properties:
        networkArea: *area
        snssai: *slice
        congestionInfo:
          type: object
          required: [congType, timeIntev, nsi]
          properties:
            congType: *text
            timeIntev: *window
            nsi: *level
            confidence: *count
            topAppListUl: &top-applications
              <<: *list
              items:
                type: object
                properties: {appId: *text, ipTrafficFilter: {$ref: '#/components/schemas/FlowInfo'}, ratio: *percent}
            topAppListDl: *top-applications
    DnPerfInfo:  # tables 5.1.6.2.45-1 to 5.1.6.2.47-1
      type: object
      required: [dnPerf]
      properties:
        appId: *text
        dnn: *dnn
        snssai: *slice
        confidence: *count
        dnPerf:
          <<: *list
          items:
            type: object
            required: [perfData]
            properties:
              appServerInsAddr: *server
              upfInfo: *upf
              dnai: *text
              spatialValidCon: *area
              temporalValidCon: *window
              perfData:
                type: object
                properties:
                  {avgTrafficRate: *rate, maxTrafficRate: *rate, avePacketDelay: *delay, maxPacketDelay: *delay,
                   avgPacketLossRate: *loss}
    DispersionInfo:  # tables 5.1.6.2.53-1 to 5.1.6.2.55-1
      type: object
      required: [tsStart, tsDuration, disperCollects, disperType]
      properties:
        <<: *slot
        disperType: *text
        disperCollects:
          <<: *list
          items:
            type: object
            properties:
              ueLoc: *location
              snssai: *slice
              supis: *supis
              gpsis: *gpsis
              appVolumes:
                <<: *list
                items: {type: object, required: [appId, appVolume], properties: {appId: *text, appVolume: *volume}}
              disperAmount: *count
              disperClass: *text
              usageRank: *whole
              percentileRank: *percent
              ueRatio: *percent
              confidence: *count
    RedundantTransmissionExpInfo:  # tables 5.1.6.2.57-1, 5.1.6.2.58-1 and 5.1.6.2.70-1
      type: object
      required: [redTransExps]
      properties:
        spatialValidCon: *area
        dnn: *dnn
        redTransExps:
          <<: *list
          items:
            type: object
            required: [tsStart, tsDuration, obsvRedTransExp]
            properties:
              <<: *slot
              redTransStatus: *flag
              ueRatio: *percent
              confidence: *count
              obsvRedTransExp:
                type: object
                properties:
                  {avgPktDropRateUl: *loss, varPktDropRateUl: *real, avgPktDropRateDl: *loss, varPktDropRateDl: *real,
                   avgPktDelayUl: *delay, varPktDelayUl: *real, avgPktDelayDl: *delay, varPktDelayDl: *real}
    WlanPerformanceInfo:  # tables 5.1.6.2.60-1 and 5.1.6.2.61-1
      type: object
      required: [wlanPerSsidInfos]
      properties:
        networkArea: *area
        wlanPerSsidInfos:
          <<: *list
          items:
            type: object
            required: [ssId, wlanPerTsInfos]
            properties:
              ssId: *text
              wlanPerTsInfos: {<<: *list, items: {$ref: '#/components/schemas/WlanPerTsPerformanceInfo'}}
    WlanPerTsPerformanceInfo:  # tables 5.1.6.2.62-1 and 5.1.6.2.63-1
      type: object
      required: [tsStart, tsDuration]
      properties:
        <<: *slot
        rssi: *whole
        rtt: *count
        numberOfUes: *count
        confidence: *count
        trafficInfo:
          type: object
          properties:
            {uplinkRate: *rate, downlinkRate: *rate, uplinkVolume: *volume, downlinkVolume: *volume,
             totalVolume: *volume}
    SmcceInfo:
      type: object
      required: [smcceUeList]
      properties:
        dnn: *dnn
        snssai: *slice
        smcceUeList: {type: object, properties: {highLevel: *supis, mediumLevel: *supis, lowLevel: *supis}}

    # Types of further specifications.
    ReportingInformation:  # TS 29.523
      type: object
      properties:
        {immRep: *flag, notifMethod: *text, maxReportNbr: *count, monDur: *time, repPeriod: *seconds,
         sampRatio: *percent, partitionCriteria: *texts, grpRepTime: *seconds, notifFlag: *text}
    NetworkAreaInfo:  # TS 29.554
      type: object
      properties:
        ecgis: {<<: *list, items: {$ref: 'common.yaml#/components/schemas/Ecgi'}}
        ncgis: {<<: *list, items: {$ref: 'common.yaml#/components/schemas/Ncgi'}}
        gRanNodeIds: {<<: *list, items: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}}
        tais: *tais
    TimeWindow:  # TS 29.122
      {type: object, required: [startTime, stopTime], properties: {startTime: *time, stopTime: *time}}
    FlowInfo:  # TS 29.122
      type: object
      required: [flowId]
      properties: {flowId: *whole, flowDescriptions: {type: array, maxItems: 2, items: *text}}
    UpfInformation: {type: object, properties: {upfId: *text, upfAddr: *server}}  # TS 29.508
    ExpectedUeBehaviourData:  # TS 29.503 tables 6.1.6.2.49-1 and 6.5.6.2.10-1
      allOf:
        - $ref: 'common-access.yaml#/components/schemas/CnAssistedRanPara'
        - properties:
            validityTime: *time
            expectedUmts:
              <<: *list
              items:
                type: object
                properties:
                  geographicAreas:
                    {type: array, items: {$ref: 'common-position.yaml#/components/schemas/GeographicArea'}}
                  civicAddresses: {type: array, items: {$ref: 'common-position.yaml#/components/schemas/CivicAddress'}}
                  nwAreaInfo: *area
                  umtTime:
                    type: object
                    required: [timeOfDay, dayOfWeek]
                    properties:
                      {timeOfDay: *text, dayOfWeek: {$ref: 'common-access.yaml#/components/schemas/DayOfWeek'}}
    # Of TS 29.514 and TS 29.517. Left open.
    EthFlowDescription: {type: object, x-open: true}
    AddrFqdn: {type: object, x-open: true}
    SvcExperience: {type: object, x-open: true}
