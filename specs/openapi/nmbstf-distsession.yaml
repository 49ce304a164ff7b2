# The wire format of Nmbstf_MBSDistributionSession, from the tables of TS 29.581 clauses 6.1.3 and 6.1.6.
# V17.4.0 marks mbsSecurityContext as for further study, and later versions drop it, so it is left out.
openapi: 3.0.0
info: {title: Nmbstf_MBSDistributionSession, version: 1.0.5}
externalDocs: {description: TS 29.581 V17.4.0, url: 'https://www.3gpp.org/DynaReport/29581.htm'}
servers:
  - url: '{apiRoot}/nmbstf-distsession/v1'
    variables: {apiRoot: {default: 'https://nf.example'}}

x-shared:
  - &problem {$ref: 'common.yaml#/components/responses/Problem'}
  - &redirect {$ref: 'common.yaml#/components/responses/Redirect'}
  - &empty {$ref: 'common.yaml#/components/responses/Empty'}
  - &errors {'400': *problem, '401': *problem, '403': *problem, '404': *problem, '429': *problem,
             '500': *problem, '502': *problem, '503': *problem}
  - &body-errors {<<: *errors, '411': *problem, '413': *problem, '415': *problem}
  - &redirects {'307': *redirect, '308': *redirect}
  - &location {Location: {required: true, schema: {type: string}}}
  - &session-ref {name: distSessionRef, in: path, required: true, schema: {type: string}}
  - &session {application/json: {schema: {$ref: '#/components/schemas/DistSession'}}}
  - &patch
    required: true
    content:
      application/json-patch+json:
        schema: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/PatchItem'}}

paths:
  /dist-sessions:
    post:
      operationId: Create
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/CreateReqData'}}}
      responses:
        <<: [*body-errors, *redirects]
        '201':
          description: Created.
          headers: *location
          content: {application/json: {schema: {$ref: '#/components/schemas/CreateRspData'}}}
  /dist-sessions/{distSessionRef}:
    parameters: [*session-ref]
    get:
      operationId: Retrieve
      responses:
        <<: [*errors, *redirects]
        '200': {description: The session., content: *session}
    patch:
      operationId: Update
      requestBody: *patch
      responses:
        <<: [*body-errors, *redirects]
        '200': {description: Updated., content: *session}
        '204': *empty
    delete:
      operationId: Destroy
      responses: &deleted
        <<: [*errors, *redirects]
        '204': *empty
  /dist-sessions/{distSessionRef}/subscriptions:
    parameters: [*session-ref]
    post:
      operationId: StatusSubscribe
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/StatusSubscribeReqData'}}}
      responses:
        <<: [*body-errors, *redirects]
        '201':
          description: Subscribed.
          headers: *location
          content: {application/json: {schema: {$ref: '#/components/schemas/StatusSubscribeRspData'}}}
      callbacks:
        statusNotification:
          '{$request.body#/subscription/notifyUri}':
            post:
              requestBody:
                required: true
                content: {application/json: {schema: {$ref: '#/components/schemas/StatusNotifyReqData'}}}
              responses:
                <<: [*body-errors, *redirects]
                '204': *empty
  /dist-sessions/{distSessionRef}/subscriptions/{subscriptionId}:
    parameters: [*session-ref, {name: subscriptionId, in: path, required: true, schema: {type: string}}]
    patch:
      operationId: StatusSubscribeMod
      requestBody: *patch
      responses:
        <<: [*body-errors, *redirects]
        '200':
          description: Updated.
          content: {application/json: {schema: {$ref: '#/components/schemas/DistSessionSubscription'}}}
    delete:
      operationId: StatusUnSubscribe
      responses: *deleted

components:
  schemas:
    CreateReqData: &holds-session
      type: object
      required: [distSession]
      properties:
        distSession: {$ref: '#/components/schemas/DistSession'}
    CreateRspData: *holds-session
    DistSession:
      type: object
      required: [distSessionId, distSessionState, mbUpfTunAddr, mbr]
      oneOf: [{required: [objDistributionData]}, {required: [pktDistributionData]}]
      properties:
        distSessionId: {type: string}
        distSessionState: {$ref: '#/components/schemas/DistSessionState'}
        mbUpfTunAddr: &given-tunnel {writeOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/TunnelAddress'}]}
        mbmsGwTunAddr: *given-tunnel
        upTrafficFlowInfo: {writeOnly: true, allOf: [{$ref: '#/components/schemas/UpTrafficFlowInfo'}]}
        mbr: {writeOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/BitRate'}]}
        maxDelay: {writeOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/PacketDelBudget'}]}
        objDistributionData: {$ref: '#/components/schemas/ObjDistributionData'}
        pktDistributionData: {$ref: '#/components/schemas/PktDistributionData'}
        fecInformation: {$ref: 'nmbsf-mbs-ud-ingest.yaml#/components/schemas/FECConfig'}
        dscpMarking: {type: string, writeOnly: true}
    ObjDistributionData:
      type: object
      required: [objDistributionOperatingMode, objAcquisitionMethod]
      not: {required: [objAcquisitionIdsPull, objAcquisitionIdPush]}
      properties:
        objDistributionOperatingMode: {$ref: '#/components/schemas/ObjDistributionOperatingMode'}
        objAcquisitionMethod: {$ref: '#/components/schemas/ObjAcquisitionMethod'}
        objAcquisitionIdsPull: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Uri'}}
        objAcquisitionIdPush: {$ref: 'common.yaml#/components/schemas/Uri'}
        objIngestBaseUrl: {$ref: 'common.yaml#/components/schemas/Uri'}
        objDistributionBaseUrl: {$ref: 'common.yaml#/components/schemas/Uri'}
    PktDistributionData:
      type: object
      required: [pktDistributionOperatingMode, mbStfIngestAddr]
      properties:
        pktDistributionOperatingMode: {$ref: '#/components/schemas/PktDistributionOperatingMode'}
        pktIngestMethod: {$ref: '#/components/schemas/PktIngestMethod'}
        mbStfIngestAddr: {$ref: '#/components/schemas/MbStfIngestAddr'}
    UpTrafficFlowInfo:
      type: object
      required: [destIpAddr, portNumber]
      properties:
        destIpAddr: {$ref: 'common.yaml#/components/schemas/IpAddr'}
        portNumber: {$ref: 'common.yaml#/components/schemas/Uinteger'}
    MbStfIngestAddr:
      type: object
      properties:
        afEgressTunAddr: *given-tunnel
        mbStfIngressTunAddr: &assigned-tunnel
          readOnly: true
          allOf: [{$ref: 'common.yaml#/components/schemas/TunnelAddress'}]
        afSsm: {writeOnly: true, allOf: [{$ref: '#/components/schemas/ExtSsm'}]}
        mbStfListenAddr: *assigned-tunnel
    ExtSsm:
      type: object
      required: [ssm, portNumber]
      properties:
        ssm: {$ref: 'common.yaml#/components/schemas/Ssm'}
        portNumber: {$ref: 'common.yaml#/components/schemas/Uinteger'}

    StatusSubscribeReqData:
      type: object
      required: [subscription]
      properties:
        subscription: {$ref: '#/components/schemas/DistSessionSubscription'}
    StatusSubscribeRspData:
      type: object
      required: [subscription]
      properties:
        subscription: {$ref: '#/components/schemas/DistSessionSubscription'}
        reportList: {$ref: '#/components/schemas/DistSessionEventReportList'}
    StatusNotifyReqData:
      type: object
      required: [reportList]
      properties:
        reportList: {$ref: '#/components/schemas/DistSessionEventReportList'}
    DistSessionSubscription:
      type: object
      required: [eventList, notifyUri]
      properties:
        eventList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/DistSessionEventType'}}
        notifyUri: {writeOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/Uri'}]}
        notifyCorrelationId: {type: string, writeOnly: true}
        expiryTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        nfcInstanceId: {writeOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/NfInstanceId'}]}
        distSessionSubscUri: {readOnly: true, allOf: [{$ref: 'common.yaml#/components/schemas/Uri'}]}
    DistSessionEventReportList:
      type: object
      required: [eventReportList]
      properties:
        eventReportList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/DistSessionEventReport'}}
        notifyCorrelationId: {type: string}
    DistSessionEventReport:
      type: object
      required: [eventType]
      properties:
        eventType: {$ref: '#/components/schemas/DistSessionEventType'}
        timeStamp: {$ref: 'common.yaml#/components/schemas/DateTime'}

    DistSessionState:
      anyOf: [{type: string, enum: [INACTIVE, ESTABLISHED, ACTIVE, DEACTIVATING]}, {type: string}]
    ObjDistributionOperatingMode:
      anyOf: [{type: string, enum: [SINGLE, COLLECTION, CAROUSEL, STREAMING]}, {type: string}]
    ObjAcquisitionMethod:
      anyOf: [{type: string, enum: [PULL, PUSH]}, {type: string}]
    PktDistributionOperatingMode:
      anyOf: [{type: string, enum: [PACKET_PROXY, PACKET_FORWARD_ONLY]}, {type: string}]
    PktIngestMethod:
      anyOf: [{type: string, enum: [MULTICAST, UNICAST]}, {type: string}]
    DistSessionEventType:
      anyOf:
        - type: string
          enum: [DATA_INGEST_FAILURE, SESSION_DEACTIVATED, SESSION_ACTIVATED, SERVICE_MANAGEMENT_FAILURE]
        - type: string
