# The wire format of Namf_Location, from the tables of TS 29.518 clause 6.4.
openapi: 3.0.0
info: {title: Namf_Location, version: 1.2.0}
externalDocs: {description: TS 29.518 V17.7.0, url: 'https://www.3gpp.org/DynaReport/29518.htm'}
servers:
  - url: '{apiRoot}/namf-loc/v1'
    variables: {apiRoot: {default: 'https://nf.example'}}

x-shared:
  - &problem {$ref: 'common.yaml#/components/responses/Problem'}
  - &redirect {$ref: 'common.yaml#/components/responses/Redirect'}
  - &empty {$ref: 'common.yaml#/components/responses/Empty'}
  - &general {'307': *redirect, '308': *redirect, '400': *problem, '429': *problem, '500': *problem, '503': *problem}
  - &with-body {<<: *general, '403': *problem, '411': *problem, '413': *problem, '415': *problem}
  - &ue-context-id
    name: ueContextId
    in: path
    required: true
    schema: {type: string, pattern: '^(imsi-[0-9]{5,15}|nai-.+|gli-.+|gci-.+|imei-[0-9]{15}|imeisv-[0-9]{16}|.+)$'}
  # What the answer and the notification both say about a position.
  - &position
    locationEstimate: {$ref: 'common-position.yaml#/components/schemas/GeographicArea'}
    localLocationEstimate: {$ref: 'common-position.yaml#/components/schemas/LocalArea'}
    ageOfLocationEstimate: {$ref: 'common-position.yaml#/components/schemas/AgeOfLocationEstimate'}
    timestampOfLocationEstimate: {$ref: 'common.yaml#/components/schemas/DateTime'}
    velocityEstimate: {$ref: 'common-position.yaml#/components/schemas/VelocityEstimate'}
    positioningDataList:
      type: array
      minItems: 0
      maxItems: 9
      items: {$ref: 'common-position.yaml#/components/schemas/PositioningMethodAndUsage'}
    gnssPositioningDataList:
      type: array
      minItems: 0
      maxItems: 9
      items: {$ref: 'common-position.yaml#/components/schemas/GnssPositioningMethodAndUsage'}
    ecgi: {$ref: 'common.yaml#/components/schemas/Ecgi'}
    ncgi: {$ref: 'common.yaml#/components/schemas/Ncgi'}
    targetMmeName: {$ref: 'common.yaml#/components/schemas/DiameterIdentity'}
    targetMmeRealm: {$ref: 'common.yaml#/components/schemas/DiameterIdentity'}
    utranSrvccInd: {type: boolean}
    civicAddress: {$ref: 'common-position.yaml#/components/schemas/CivicAddress'}
    barometricPressure: {$ref: '#/components/schemas/BarometricPressure'}
    altitude: {$ref: 'common-position.yaml#/components/schemas/Altitude'}
    servingLMFIdentification: {$ref: '#/components/schemas/LMFIdentification'}
    achievedQos: {$ref: 'common-position.yaml#/components/schemas/MinorLocationQoS'}
    haGnssMetrics: {$ref: 'common-position.yaml#/components/schemas/HighAccuracyGnssMetrics'}

paths:
  /{ueContextId}/provide-pos-info:
    post:
      operationId: ProvidePositioningInfo
      parameters: [*ue-context-id]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/RequestPosInfo'}}}
      responses:
        <<: *with-body
        '200':
          description: The position.
          content: {application/json: {schema: {$ref: '#/components/schemas/ProvidePosInfo'}}}
        '204': *empty
        '504': *problem
      callbacks:
        onUELocationNotification:
          '{$request.body#/locationNotificationUri}':
            post:
              requestBody:
                content: {application/json: {schema: {$ref: '#/components/schemas/NotifiedPosInfo'}}}
              responses: {<<: *with-body, '204': *empty}
  /{ueContextId}/provide-loc-info:
    post:
      operationId: ProvideLocationInfo
      parameters: [*ue-context-id]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/RequestLocInfo'}}}
      responses:
        <<: *with-body
        '200':
          description: The location that the network knows.
          content: {application/json: {schema: {$ref: '#/components/schemas/ProvideLocInfo'}}}
        '404': *problem
  /{ueContextId}/cancel-pos-info:
    post:
      operationId: CancelLocation
      parameters: [*ue-context-id]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/CancelPosInfo'}}}
      responses: {<<: *with-body, '204': *empty, '401': *problem, '404': *problem, '504': *problem}

components:
  schemas:
    RequestPosInfo:
      type: object
      required: [lcsClientType, lcsLocation]
      properties:
        lcsClientType: {$ref: '#/components/schemas/ExternalClientType'}
        lcsLocation: {$ref: '#/components/schemas/LocationType'}
        supi: {$ref: 'common.yaml#/components/schemas/Supi'}
        gpsi: {$ref: 'common.yaml#/components/schemas/Gpsi'}
        priority: {$ref: '#/components/schemas/LcsPriority'}
        lcsQoS: {$ref: '#/components/schemas/LocationQoS'}
        velocityRequested: {$ref: '#/components/schemas/VelocityRequested'}
        lcsSupportedGADShapes: {$ref: '#/components/schemas/SupportedGADShapes'}
        # `additionalSuppGADShapes` in table 6.4.6.2.2-1. Annex A takes precedence.
        additionalLcsSuppGADShapes: {type: array, minItems: 1, items: {$ref: '#/components/schemas/SupportedGADShapes'}}
        locationNotificationUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        oldGuami: {$ref: 'common.yaml#/components/schemas/Guami'}
        pei: {$ref: 'common-access.yaml#/components/schemas/Pei'}
        lcsServiceType: {$ref: '#/components/schemas/LcsServiceType'}
        ldrType: {$ref: '#/components/schemas/LdrType'}
        hgmlcCallBackURI: {$ref: 'common.yaml#/components/schemas/Uri'}
        ldrReference: {$ref: '#/components/schemas/LdrReference'}
        periodicEventInfo: {$ref: '#/components/schemas/PeriodicEventInfo'}
        areaEventInfo: {$ref: '#/components/schemas/AreaEventInfo'}
        motionEventInfo: {$ref: '#/components/schemas/MotionEventInfo'}
        externalClientIdentification: {$ref: '#/components/schemas/ExternalClientIdentification'}
        afID: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        codeWord: {$ref: '#/components/schemas/CodeWord'}
        uePrivacyRequirements: {$ref: '#/components/schemas/UePrivacyRequirements'}
        scheduledLocTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        reliableLocReq: {type: boolean}
        integrityRequirements: {$ref: '#/components/schemas/IntegrityRequirements'}
    ProvidePosInfo:
      type: object
      properties:
        <<: *position
        accuracyFulfilmentIndicator: {$ref: '#/components/schemas/AccuracyFulfilmentIndicator'}
        targetServingNode: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        locationPrivacyVerResult: {$ref: '#/components/schemas/LocationPrivacyVerResult'}
        acceptedPeriodicEventInfo: {$ref: '#/components/schemas/PeriodicEventInfo'}
    NotifiedPosInfo:
      type: object
      required: [locationEvent]
      properties:
        <<: *position
        locationEvent: {$ref: '#/components/schemas/LocationEvent'}
        supi: {$ref: 'common.yaml#/components/schemas/Supi'}
        gpsi: {$ref: 'common.yaml#/components/schemas/Gpsi'}
        pei: {$ref: 'common-access.yaml#/components/schemas/Pei'}
        servingNode: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        hgmlcCallBackURI: {$ref: 'common.yaml#/components/schemas/Uri'}
        ldrReference: {$ref: '#/components/schemas/LdrReference'}
        terminationCause: {$ref: '#/components/schemas/TerminationCause'}
        mscServerId: {$ref: '#/components/schemas/E164Number'}
    RequestLocInfo:
      type: object
      properties:
        req5gsLoc: {type: boolean}
        reqCurrentLoc: {type: boolean}
        reqRatType: {type: boolean}
        reqTimeZone: {type: boolean}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    ProvideLocInfo:
      type: object
      properties:
        currentLoc: {type: boolean}
        location: {$ref: 'common-access.yaml#/components/schemas/UserLocation'}
        additionalLocation: {$ref: 'common-access.yaml#/components/schemas/UserLocation'}
        geoInfo: {$ref: 'common-position.yaml#/components/schemas/GeographicArea'}
        locationAge: {$ref: 'common-position.yaml#/components/schemas/AgeOfLocationEstimate'}
        ratType: {$ref: 'common-access.yaml#/components/schemas/RatType'}
        timezone: {$ref: 'common-access.yaml#/components/schemas/TimeZone'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        # Table 6.4.6.2.5-1 has it in the request, annex A here.
        oldGuami: {$ref: 'common.yaml#/components/schemas/Guami'}
    CancelPosInfo:
      type: object
      required: [supi, hgmlcCallBackURI, ldrReference]
      properties:
        supi: {$ref: 'common.yaml#/components/schemas/Supi'}
        hgmlcCallBackURI: {$ref: 'common.yaml#/components/schemas/Uri'}
        ldrReference: {$ref: '#/components/schemas/LdrReference'}
        servingLMFIdentification: {$ref: '#/components/schemas/LMFIdentification'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    LocationType:
      anyOf:
        - type: string
          enum: [CURRENT_LOCATION, CURRENT_OR_LAST_KNOWN_LOCATION, NOTIFICATION_VERIFICATION_ONLY, DEFERRED_LOCATION]
        - type: string
    LocationEvent:
      anyOf:
        - type: string
          enum: [EMERGENCY_CALL_ORIGINATION, EMERGENCY_CALL_RELEASE, EMERGENCY_CALL_HANDOVER,
                 ACTIVATION_OF_DEFERRED_LOCATION, UE_MOBILITY_FOR_DEFERRED_LOCATION,
                 CANCELLATION_OF_DEFERRED_LOCATION]
        - type: string
    LocationPrivacyVerResult:
      anyOf: [{type: string, enum: [LOCATION_ALLOWED, LOCATION_NOT_ALLOWED, RESPONSE_TIME_OUT]}, {type: string}]

    BarometricPressure: {type: integer, minimum: 30000, maximum: 115000}
    E164Number: {type: string, pattern: '^[0-9]{1,15}$'}

    # Further types of TS 29.572, TS 29.515 and TS 29.503. Only their JSON type is checked.
    AccuracyFulfilmentIndicator: {type: string, x-open: true}
    CodeWord: {type: string, x-open: true}
    ExternalClientIdentification: {type: string, x-open: true}
    ExternalClientType: {type: string, x-open: true}
    LcsPriority: {type: string, x-open: true}
    LdrReference: {type: string, x-open: true}
    LdrType: {type: string, x-open: true}
    LMFIdentification: {type: string, x-open: true}
    SupportedGADShapes: {type: string, x-open: true}
    TerminationCause: {type: string, x-open: true}
    VelocityRequested: {type: string, x-open: true}
    LcsServiceType: {type: integer, x-open: true}
    AreaEventInfo: {type: object, x-open: true}
    IntegrityRequirements: {type: object, x-open: true}
    LocationQoS: {type: object, x-open: true}
    MotionEventInfo: {type: object, x-open: true}
    PeriodicEventInfo: {type: object, x-open: true}
    UePrivacyRequirements: {type: object, x-open: true}
