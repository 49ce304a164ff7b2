# The MBS types of TS 29.571 V18.9.0 clause 5.9 that the MB-SMF, the MBSF and the MBSTF use.
openapi: 3.0.0
info: {title: Common MBS data, version: '1'}
paths: {}
components:
  schemas:
    AreaSessionPolicyId: {$ref: 'common.yaml#/components/schemas/Uint16'}
    MbsFsaId: {type: string, pattern: '^[A-Fa-f0-9]{6}$'}
    MbsServiceType:
      anyOf: [{type: string, enum: [MULTICAST, BROADCAST]}, {type: string}]
    MbsSessionActivityStatus:
      anyOf: [{type: string, enum: [ACTIVE, INACTIVE]}, {type: string}]
    MbsSessionEventType:
      anyOf:
        - {type: string, enum: [MBS_REL_TMGI_EXPIRY, BROADCAST_DELIVERY_STATUS, INGRESS_TUNNEL_ADD_CHANGE]}
        - {type: string}
    BroadcastDeliveryStatus:
      anyOf: [{type: string, enum: [STARTED, TERMINATED]}, {type: string}]
    NrRedCapUeInfo:
      anyOf:
        - {type: string, enum: [NR_REDCAP_UE_ONLY, BOTH_NR_REDCAP_UE_AND_NON_REDCAP_UE, NON_REDCAP_UE_ONLY]}
        - {type: string}
    AssociatedSessionId:
      anyOf: [{$ref: 'common.yaml#/components/schemas/Ssm'}, {type: string}]

    MbsSession:
      type: object
      required: [serviceType]
      anyOf: [{required: [mbsSessionId]}, {required: [tmgiAllocReq]}]
      not: {required: [redMbsServArea, extRedMbsServArea]}
      properties:
        mbsSessionId: {$ref: 'common.yaml#/components/schemas/MbsSessionId'}
        tmgiAllocReq: &request-flag {type: boolean, default: false, writeOnly: true}
        tmgi: {readOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/Tmgi'}]}
        expirationTime: {readOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/DateTime'}]}
        serviceType: {writeOnly: true, allOf: [{$ref: '#/components/schemas/MbsServiceType'}]}
        locationDependent: {type: boolean, default: false}
        areaSessionId: {readOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/AreaSessionId'}]}
        ingressTunAddrReq: *request-flag
        ingressTunAddr:
          {readOnly: true, type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/TunnelAddress'}}
        ssm: {writeOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/Ssm'}]}
        mbsServiceArea: {writeOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/MbsServiceArea'}]}
        extMbsServiceArea: {writeOnly: true, allOf: [{$ref: '#/components/schemas/ExternalMbsServiceArea'}]}
        redMbsServArea: {readOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/MbsServiceArea'}]}
        extRedMbsServArea: {readOnly: true, allOf: [{$ref: '#/components/schemas/ExternalMbsServiceArea'}]}
        dnn: {writeOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/Dnn'}]}
        snssai: {writeOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/Snssai'}]}
        activationTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        startTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        terminationTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        mbsServInfo: {$ref: '#/components/schemas/MbsServiceInfo'}
        mbsSessionSubsc: {$ref: '#/components/schemas/MbsSessionSubscription'}
        activityStatus: {$ref: '#/components/schemas/MbsSessionActivityStatus'}
        anyUeInd: *request-flag
        mbsFsaIdList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/MbsFsaId'}}
        associatedSessionId: {$ref: '#/components/schemas/AssociatedSessionId'}
        nrRedCapUeInfo: {$ref: '#/components/schemas/NrRedCapUeInfo'}
    MbsSessionSubscription:
      type: object
      required: [eventList, notifyUri]
      properties:
        mbsSessionId: {$ref: 'common.yaml#/components/schemas/MbsSessionId'}
        areaSessionId: {$ref: 'common.yaml#/components/schemas/AreaSessionId'}
        eventList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/MbsSessionEvent'}}
        # Table 5.9.4.7-1 makes this and the next two write-only, and annex A does not. A response may follow either.
        notifyUri: {x-optional-in-responses: true, allOf: [{$ref: 'common.yaml#/components/schemas/Uri'}]}
        notifyCorrelationId: {type: string}
        nfcInstanceId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        expiryTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        mbsSessionSubscUri: {readOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/Uri'}]}
    MbsSessionEvent:
      type: object
      required: [eventType]
      properties:
        eventType: {$ref: '#/components/schemas/MbsSessionEventType'}
    MbsSessionEventReportList:
      type: object
      required: [eventReportList]
      properties:
        eventReportList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/MbsSessionEventReport'}}
        notifyCorrelationId: {type: string}
    MbsSessionEventReport:
      type: object
      required: [eventType]
      properties:
        eventType: {$ref: '#/components/schemas/MbsSessionEventType'}
        timeStamp: {$ref: 'common.yaml#/components/schemas/DateTime'}
        ingressTunAddrInfo: {$ref: '#/components/schemas/IngressTunAddrInfo'}
        broadcastDelStatus: {$ref: '#/components/schemas/BroadcastDeliveryStatus'}
    IngressTunAddrInfo:
      type: object
      required: [ingressTunAddr]
      properties:
        ingressTunAddr: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/TunnelAddress'}}

    ExternalMbsServiceArea:
      type: object
      oneOf: [{required: [geographicAreaList]}, {required: [civicAddressList]}]
      properties:
        geographicAreaList:
          {type: array, minItems: 1, items: {$ref: 'common-position.yaml#/components/schemas/GeographicArea'}}
        civicAddressList:
          {type: array, minItems: 1, items: {$ref: 'common-position.yaml#/components/schemas/CivicAddress'}}

    MbsSecurityContext:
      type: object
      required: [keyList]
      properties:
        keyList: {type: object, minProperties: 1, additionalProperties: {$ref: '#/components/schemas/MbsKeyInfo'}}
    # Table 5.9.4.13-1 writes mskID and mtkID. Annex A's spelling is the one on the wire.
    MbsKeyInfo:
      type: object
      required: [keyDomainId, mskId]
      properties:
        keyDomainId: &bytes {$ref: 'common.yaml#/components/schemas/Bytes'}
        mskId: *bytes
        msk: *bytes
        mskLifetime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        mtkId: *bytes
        mtk: *bytes

    MbsServiceInfo:
      type: object
      required: [mbsMediaComps]
      properties:
        mbsMediaComps:
          {type: object, minProperties: 1, additionalProperties: {$ref: '#/components/schemas/MbsMediaCompRm'}}
        mbsSdfResPrio: {$ref: '#/components/schemas/ReservPriority'}
        afAppId: {$ref: '#/components/schemas/AfAppId'}
        mbsSessionAmbr: &bit-rate {$ref: 'common.yaml#/components/schemas/BitRate'}
    MbsMediaComp: &media-component
      type: object
      required: [mbsMedCompNum]
      properties:
        mbsMedCompNum: {type: integer}
        mbsFlowDescs: {type: array, minItems: 1, items: {$ref: '#/components/schemas/FlowDescription'}}
        mbsSdfResPrio: {$ref: '#/components/schemas/ReservPriority'}
        mbsMediaInfo: {$ref: '#/components/schemas/MbsMediaInfo'}
        qosRef: {type: string}
        mbsQoSReq: {$ref: '#/components/schemas/MbsQoSReq'}
    MbsMediaCompRm: {<<: *media-component, nullable: true}
    MbsQoSReq:
      type: object
      required: [5qi]
      properties:
        5qi: {$ref: 'common.yaml#/components/schemas/5Qi'}
        guarBitRate: *bit-rate
        maxBitRate: *bit-rate
        averWindow: {$ref: '#/components/schemas/AverWindow'}
        reqMbsArp: {$ref: 'common.yaml#/components/schemas/Arp'}
    MbsMediaInfo:
      type: object
      properties:
        mbsMedType: {$ref: '#/components/schemas/MediaType'}
        maxReqMbsBwDl: *bit-rate
        minReqMbsBwDl: *bit-rate
        codecs: {type: array, minItems: 1, maxItems: 2, items: {$ref: '#/components/schemas/CodecData'}}
    AverWindow: {type: integer, minimum: 1, maximum: 4095}

    # Types of TS 29.514 and TS 29.537 that service information is made of.
    AfAppId: {type: string}
    CodecData: {type: string}
    FlowDescription: {type: string}
    MediaType:
      anyOf: [{type: string, enum: [AUDIO, VIDEO, DATA, APPLICATION, CONTROL, TEXT, MESSAGE, OTHER]}, {type: string}]
    ReservPriority:
      anyOf:
        - type: string
          enum: [PRIO_1, PRIO_2, PRIO_3, PRIO_4, PRIO_5, PRIO_6, PRIO_7, PRIO_8, PRIO_9, PRIO_10, PRIO_11, PRIO_12,
                 PRIO_13, PRIO_14, PRIO_15, PRIO_16]
        - {type: string}
    AcceptableMbsServInfo:
      type: object
      oneOf: [{required: [accMbsServInfo]}, {required: [accMaxMbsBw]}]
      properties:
        accMbsServInfo:
          {type: object, minProperties: 1, additionalProperties: {$ref: '#/components/schemas/MbsMediaComp'}}
        accMaxMbsBw: *bit-rate
