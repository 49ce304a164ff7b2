# The wire format of Namf_MT, from the tables of TS 29.518 clause 6.3.
openapi: 3.0.0
info: {title: Namf_MT, version: 1.2.0}
externalDocs: {description: TS 29.518 V17.7.0, url: 'https://www.3gpp.org/DynaReport/29518.htm'}
servers:
  - url: '{apiRoot}/namf-mt/v1'
    variables: {apiRoot: {default: 'https://nf.example'}}

x-shared:
  - &problem {$ref: 'common.yaml#/components/responses/Problem'}
  - &redirect {$ref: 'common.yaml#/components/responses/Redirect'}
  - &empty {$ref: 'common.yaml#/components/responses/Empty'}
  - &general {'307': *redirect, '308': *redirect, '400': *problem, '429': *problem, '500': *problem, '503': *problem}
  - &with-body {<<: *general, '403': *problem, '411': *problem, '413': *problem, '415': *problem}
  - &unreachable
    description: The UE cannot be reached.
    content: {application/problem+json: {schema: {$ref: '#/components/schemas/ProblemDetailsEnableUeReachability'}}}
  - &supis {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Supi'}}

paths:
  /ue-contexts/{ueContextId}/ue-reachind:
    put:
      operationId: EnableUeReachability
      parameters: [{name: ueContextId, in: path, required: true, schema: {type: string}}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/EnableUeReachabilityReqData'}}}
      responses:
        <<: *with-body
        '200':
          description: The UE is reachable.
          content: {application/json: {schema: {$ref: '#/components/schemas/EnableUeReachabilityRspData'}}}
        '403': *unreachable
        '404': *problem
        '409': *problem
        '504': *unreachable
  /ue-contexts/{ueContextId}:
    get:
      operationId: Provide Domain Selection Info
      parameters:
        - name: ueContextId
          in: path
          required: true
          schema: {type: string, pattern: '^(imsi-[0-9]{5,15}|nai-.+|gli-.+|gci-.+|.+)$'}
        # Mandatory in table 6.3.3.3.3.1-1, but not in annex A, which takes precedence.
        - {name: info-class, in: query, schema: {$ref: '#/components/schemas/UeContextInfoClass'}}
        - {name: supported-features, in: query, schema: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}}
        - name: old-guami
          in: query
          content: {application/json: {schema: {$ref: 'common.yaml#/components/schemas/Guami'}}}
      responses:
        <<: *general
        '200':
          description: What the AMF knows of the UE.
          content: {application/json: {schema: {$ref: '#/components/schemas/UeContextInfo'}}}
        '403': *problem
        '404': *problem
        '409': *problem
        '414': *problem
  /ue-contexts/enable-group-reachability:
    post:
      operationId: EnableGroupReachability
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/EnableGroupReachabilityReqData'}}}
      responses:
        <<: *with-body
        '200':
          description: The idle UEs are being paged.
          content: {application/json: {schema: {$ref: '#/components/schemas/EnableGroupReachabilityRspData'}}}
        '404': *problem
        '504': *problem
      callbacks:
        reachabilityNotification:
          '{$request.body#/reachabilityNotifyUri}':
            post:
              requestBody:
                required: true
                content: {application/json: {schema: {$ref: '#/components/schemas/ReachabilityNotificationData'}}}
              responses: {<<: *with-body, '204': *empty, '404': *problem}

components:
  schemas:
    EnableUeReachabilityReqData:
      type: object
      required: [reachability]
      properties:
        reachability: {$ref: 'namf-evts.yaml#/components/schemas/UeReachability'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        oldGuami: {$ref: 'common.yaml#/components/schemas/Guami'}
        extBufSupport: {type: boolean}
    EnableUeReachabilityRspData:
      type: object
      required: [reachability]
      properties:
        reachability: {$ref: 'namf-evts.yaml#/components/schemas/UeReachability'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    ProblemDetailsEnableUeReachability:
      allOf:
        - {$ref: 'common.yaml#/components/schemas/ProblemDetails'}
        - {$ref: '#/components/schemas/AdditionInfoEnableUeReachability'}
    AdditionInfoEnableUeReachability:
      type: object
      properties:
        maxWaitingTime: {$ref: 'common.yaml#/components/schemas/DurationSec'}
    UeContextInfo:
      type: object
      properties:
        supportVoPS: {type: boolean}
        supportVoPSn3gpp: {type: boolean}
        lastActTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        accessType: {$ref: 'common-access.yaml#/components/schemas/AccessType'}
        ratType: {$ref: 'common-access.yaml#/components/schemas/RatType'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    UeContextInfoClass:
      anyOf: [{type: string, enum: [TADS]}, {type: string}]
    EnableGroupReachabilityReqData:
      type: object
      required: [ueInfoList, tmgi]
      properties:
        # `ueList` in table 6.3.6.2.7-1, which later versions correct.
        ueInfoList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/UeInfo'}}
        tmgi: {$ref: 'common.yaml#/components/schemas/Tmgi'}
        reachabilityNotifyUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        mbsServiceAreaInfoList:
          {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/MbsServiceAreaInfo'}}
        arp: {$ref: 'common.yaml#/components/schemas/Arp'}
        5qi: {$ref: 'common.yaml#/components/schemas/5Qi'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    EnableGroupReachabilityRspData:
      type: object
      properties:
        ueConnectedList: *supis
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    UeInfo:
      type: object
      required: [ueList]
      properties:
        ueList: *supis
        pduSessionId: {$ref: 'common-access.yaml#/components/schemas/PduSessionId'}
    ReachabilityNotificationData:
      type: object
      properties:
        reachableUeList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/ReachableUeInfo'}}
        unreachableUeList: *supis
    ReachableUeInfo:
      type: object
      required: [ueList]
      properties:
        ueList: *supis
        userLocation: {$ref: 'common-access.yaml#/components/schemas/UserLocation'}
