# The wire format of Nmbsmf_MBSSession, from the tables of TS 29.532 clauses 6.2.3, 6.2.5 and 6.2.6.
openapi: 3.0.0
info: {title: Nmbsmf_MBSSession, version: 1.2.1}
externalDocs: {description: TS 29.532 V18.6.0, url: 'https://www.3gpp.org/DynaReport/29532.htm'}
servers:
  - url: '{apiRoot}/nmbsmf-mbssession/v1'
    variables: {apiRoot: {default: 'https://nf.example'}}

x-shared:
  - &problem {$ref: 'common.yaml#/components/responses/Problem'}
  - &redirect {$ref: 'common.yaml#/components/responses/Redirect'}
  - &empty {$ref: 'common.yaml#/components/responses/Empty'}
  - &others {'307': *redirect, '308': *redirect, '400': *problem, '401': *problem, '403': *problem, '404': *problem,
             '429': *problem, '500': *problem, '502': *problem, '503': *problem}
  - &body-others {<<: *others, '411': *problem, '413': *problem, '415': *problem}
  - &deleted {<<: *others, '204': *empty}
  - &notified {<<: *body-others, '204': *empty, '501': *problem}
  - &forbidden
    description: Refused.
    content: {application/problem+json: {schema: {$ref: '#/components/schemas/ExtProblemDetails'}}}
  - &location {Location: {required: true, schema: {type: string}}}
  - &subscription-id {name: subscriptionId, in: path, required: true, schema: {type: string}}
  - &patch
    required: true
    content:
      application/json-patch+json:
        schema: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/PatchItem'}}
  - &binary {type: string, format: binary}
  - &ngap-encoding
    jsonData: {contentType: application/json}
    binaryDataN2Information: {contentType: application/vnd.3gpp.ngap}

paths:
  /mbs-sessions:
    post:
      operationId: Create
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/CreateReqData'}}}
      responses:
        <<: *body-others
        '201':
          description: Created.
          headers: *location
          content: {application/json: {schema: {$ref: '#/components/schemas/CreateRspData'}}}
        '403': *forbidden
  /mbs-sessions/{mbsSessionRef}:
    parameters:
      - {name: mbsSessionRef, in: path, required: true, schema: {type: string}}
    patch:
      operationId: Update
      requestBody: *patch
      responses:
        <<: *body-others
        '200':
          description: Updated, with more to tell.
          content: {application/json: {schema: {$ref: '#/components/schemas/UpdateRspData'}}}
        '204': *empty
        '403': *forbidden
    delete:
      operationId: Release
      responses: *deleted
  /mbs-sessions/contexts/update:
    post:
      operationId: ContextUpdate
      requestBody:
        required: true
        content:
          application/json: {schema: &update-request {$ref: '#/components/schemas/ContextUpdateReqData'}}
          multipart/related:
            schema: {type: object, properties: {jsonData: *update-request, binaryDataN2Information: *binary}}
            encoding: *ngap-encoding
      responses:
        <<: *body-others
        '200':
          description: Done, with more to tell.
          content:
            application/json: {schema: &update-response {$ref: '#/components/schemas/ContextUpdateRspData'}}
            multipart/related:
              schema: {type: object, properties: {jsonData: *update-response, binaryDataN2Information: *binary}}
              encoding: *ngap-encoding
        '204': *empty

  /mbs-sessions/subscriptions:
    post:
      operationId: StatusSubscribe
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/StatusSubscribeReqData'}}}
      responses:
        <<: *body-others
        '201':
          description: Subscribed.
          headers: *location
          content: {application/json: {schema: {$ref: '#/components/schemas/StatusSubscribeRspData'}}}
        # Here and for ContextStatusSubscribe only annex A lists 204, but it takes precedence (clause A.1).
        '204': *empty
      callbacks:
        statusNotification:
          '{$request.body#/subscription/notifyUri}':
            post:
              requestBody:
                content: {application/json: {schema: {$ref: '#/components/schemas/StatusNotifyReqData'}}}
              responses: *notified
  /mbs-sessions/subscriptions/{subscriptionId}:
    parameters: [*subscription-id]
    patch:
      operationId: StatusSubscribeMod
      requestBody: *patch
      responses:
        <<: *body-others
        '200':
          description: Modified.
          content: {application/json: {schema: {$ref: 'common-mbs.yaml#/components/schemas/MbsSessionSubscription'}}}
    delete:
      operationId: StatusUnSubscribe
      responses: *deleted

  /mbs-sessions/contexts/subscriptions:
    post:
      operationId: ContextStatusSubscribe
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/ContextStatusSubscribeReqData'}}}
      responses:
        <<: *body-others
        '201':
          description: Subscribed.
          headers: *location
          content: {application/json: {schema: {$ref: '#/components/schemas/ContextStatusSubscribeRspData'}}}
        '204': *empty
      callbacks:
        contextStatusNotification:
          '{$request.body#/subscription/notifyUri}':
            post:
              requestBody:
                content: {application/json: {schema: {$ref: '#/components/schemas/ContextStatusNotifyReqData'}}}
              responses: *notified
  /mbs-sessions/contexts/subscriptions/{subscriptionId}:
    parameters: [*subscription-id]
    patch:
      operationId: ContextStatusSubscribeMod
      requestBody: *patch
      responses:
        <<: *body-others
        '200':
          description: Modified.
          content: {application/json: {schema: {$ref: '#/components/schemas/ContextStatusSubscription'}}}
    delete:
      operationId: ContextStatusUnSubscribe
      responses: *deleted

components:
  schemas:
    CreateReqData:
      type: object
      required: [mbsSession]
      properties:
        mbsSession: &session {$ref: '#/components/schemas/ExtMbsSession'}
        supportedFeatures: &features {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    CreateRspData:
      type: object
      required: [mbsSession]
      properties:
        mbsSession: *session
        eventList: &status-reports {$ref: 'common-mbs.yaml#/components/schemas/MbsSessionEventReportList'}
        supportedFeatures: *features
    UpdateRspData:
      type: object
      required: [mbsSession]
      properties:
        mbsSession: *session
    ExtMbsSession:
      allOf:
        - $ref: 'common-mbs.yaml#/components/schemas/MbsSession'
        - $ref: '#/components/schemas/MbsSessionExtension'
    MbsSessionExtension:
      type: object
      properties:
        mbsSecurityContext: &security-context {$ref: 'common-mbs.yaml#/components/schemas/MbsSecurityContext'}
        contactPcfInd: &flag {type: boolean, default: false}
        areaSessionPolicyId: {$ref: 'common-mbs.yaml#/components/schemas/AreaSessionPolicyId'}
    ExtProblemDetails:
      allOf:
        - $ref: 'common.yaml#/components/schemas/ProblemDetails'
        - $ref: '#/components/schemas/ProblemDetailsExtension'
    ProblemDetailsExtension:
      type: object
      properties:
        accMbsServiceInfo: {$ref: 'common-mbs.yaml#/components/schemas/AcceptableMbsServInfo'}

    ContextUpdateReqData:
      type: object
      required: [nfcInstanceId, mbsSessionId]
      properties:
        nfcInstanceId: &instance-id {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        mbsSessionId: &session-id {$ref: 'common.yaml#/components/schemas/MbsSessionId'}
        areaSessionId: &area-id {$ref: 'common.yaml#/components/schemas/AreaSessionId'}
        requestedAction: {$ref: '#/components/schemas/ContextUpdateAction'}
        dlTunnelInfo: {$ref: 'common.yaml#/components/schemas/Bytes'}
        n2MbsSmInfo: {$ref: '#/components/schemas/N2MbsSmInfo'}
        ranNodeId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
        leaveInd: {type: boolean, enum: [true]}
    ContextUpdateRspData:
      type: object
      properties:
        llSsm: &ssm {$ref: 'common.yaml#/components/schemas/Ssm'}
        cTeid: &teid {$ref: 'common.yaml#/components/schemas/Uint32'}
        n2MbsSmInfo: {$ref: '#/components/schemas/N2MbsSmInfo'}
    N2MbsSmInfo:
      type: object
      required: [ngapIeType, ngapData]
      properties:
        ngapIeType: {$ref: '#/components/schemas/NgapIeType'}
        ngapData: {$ref: 'common.yaml#/components/schemas/RefToBinaryData'}
    ContextUpdateAction:
      anyOf: [{type: string, enum: [START, TERMINATE]}, {type: string}]
    NgapIeType:
      anyOf:
        - {type: string, enum: [MBS_DIS_SETUP_REQ, MBS_DIS_SETUP_RSP, MBS_DIS_SETUP_FAIL, MBS_DIS_REL_REQ]}
        - {type: string}

    StatusSubscribeReqData:
      type: object
      required: [subscription]
      properties:
        subscription: &status-subscription {$ref: 'common-mbs.yaml#/components/schemas/MbsSessionSubscription'}
    StatusSubscribeRspData:
      type: object
      required: [subscription]
      properties:
        subscription: *status-subscription
        eventList: *status-reports
    StatusNotifyReqData:
      type: object
      required: [eventList]
      properties:
        eventList: *status-reports

    ContextStatusSubscribeReqData:
      type: object
      required: [subscription]
      properties:
        subscription: {$ref: '#/components/schemas/ContextStatusSubscription'}
    ContextStatusSubscribeRspData:
      type: object
      required: [subscription]
      properties:
        subscription: {$ref: '#/components/schemas/ContextStatusSubscription'}
        reportList: &reports {type: array, minItems: 1, items: {$ref: '#/components/schemas/ContextStatusEventReport'}}
        mbsContextInfo: {$ref: '#/components/schemas/MbsContextInfo'}
    ContextStatusNotifyReqData:
      type: object
      required: [reportList]
      properties:
        reportList: *reports
        notifyCorrelationId: {type: string}
    ContextStatusSubscription:
      type: object
      required: [nfcInstanceId, mbsSessionId, eventList, notifyUri]
      properties:
        nfcInstanceId: *instance-id
        mbsSessionId: *session-id
        eventList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/ContextStatusEvent'}}
        notifyUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        notifyCorrelationId: {type: string}
        expiryTime: &time {$ref: 'common.yaml#/components/schemas/DateTime'}
    ContextStatusEvent:
      type: object
      required: [eventType]
      properties:
        eventType: {$ref: '#/components/schemas/ContextStatusEventType'}
        immediateReportInd: *flag
        reportingMode: {$ref: '#/components/schemas/ReportingMode'}
    ContextStatusEventType:
      anyOf:
        - type: string
          enum: [QOS_INFO, STATUS_INFO, SERVICE_AREA_INFO, SESSION_RELEASE, MULT_TRANS_ADD_CHANGE, SECURITY_INFO]
        - {type: string}
    ReportingMode:
      anyOf: [{type: string, enum: [CONTINUOUS, ONE_TIME]}, {type: string}]
    MbsContextInfo:
      type: object
      properties:
        startTime: *time
        anyUeInd: *flag
        llSsm: *ssm
        cTeid: *teid
        mbsServiceArea: &area {$ref: 'common.yaml#/components/schemas/MbsServiceArea'}
        mbsServiceAreaInfoList: &areas
          type: object
          minProperties: 1
          additionalProperties: {$ref: 'common.yaml#/components/schemas/MbsServiceAreaInfo'}
    ContextStatusEventReport:
      type: object
      required: [eventType, timeStamp]
      properties:
        eventType: {$ref: '#/components/schemas/ContextStatusEventType'}
        timeStamp: *time
        qosInfo: {$ref: '#/components/schemas/QosInfo'}
        statusInfo: {$ref: 'common-mbs.yaml#/components/schemas/MbsSessionActivityStatus'}
        mbsServiceArea: *area
        mbsServiceAreaInfoList: *areas
        multicastTransAddInfo: {$ref: '#/components/schemas/MulticastTransportAddressChangeInfo'}
        mbsSecurityContext: *security-context
    MulticastTransportAddressChangeInfo:
      type: object
      required: [llSsm, cTeid]
      properties:
        llSsm: *ssm
        cTeid: *teid
        areaSessionId: *area-id

    QosInfo:
      type: object
      properties:
        qosFlowsAddModRequestList:
          {type: array, minItems: 1, items: {$ref: '#/components/schemas/QosFlowAddModifyRequestItem'}}
        qosFlowsRelRequestList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/Qfi'}}
    QosFlowAddModifyRequestItem:
      type: object
      required: [qfi]
      properties:
        qfi: {$ref: '#/components/schemas/Qfi'}
        qosFlowProfile: {$ref: '#/components/schemas/QosFlowProfile'}
    QosFlowProfile:
      type: object
      required: [5qi]
      properties:
        5qi: {$ref: 'common.yaml#/components/schemas/5Qi'}
        nonDynamic5Qi: {$ref: '#/components/schemas/NonDynamic5Qi'}
        dynamic5Qi: {$ref: '#/components/schemas/Dynamic5Qi'}
        arp: {$ref: 'common.yaml#/components/schemas/Arp'}
        gbrQosFlowInfo: {$ref: '#/components/schemas/GbrQosFlowInformation'}
    GbrQosFlowInformation:
      type: object
      required: [maxFbrDl, guaFbrDl]
      properties:
        maxFbrDl: {$ref: 'common.yaml#/components/schemas/BitRate'}
        guaFbrDl: {$ref: 'common.yaml#/components/schemas/BitRate'}
        maxPacketLossRateDl: {$ref: '#/components/schemas/PacketLossRate'}

    # QoS types of TS 29.571 clause 5.5.
    NonDynamic5Qi:
      type: object
      properties: &qos-characteristics
        priorityLevel: {$ref: '#/components/schemas/5QiPriorityLevel'}
        averWindow: {$ref: 'common-mbs.yaml#/components/schemas/AverWindow'}
        maxDataBurstVol: {$ref: '#/components/schemas/MaxDataBurstVol'}
        extMaxDataBurstVol: {$ref: '#/components/schemas/ExtMaxDataBurstVol'}
        cnPacketDelayBudgetDl: &fine-budget {$ref: '#/components/schemas/ExtPacketDelBudget'}
        cnPacketDelayBudgetUl: *fine-budget
    Dynamic5Qi:
      type: object
      required: [resourceType, priorityLevel, packetDelayBudget, packetErrRate]
      properties:
        <<: *qos-characteristics
        resourceType: {$ref: '#/components/schemas/QosResourceType'}
        packetDelayBudget: {$ref: 'common.yaml#/components/schemas/PacketDelBudget'}
        packetErrRate: {$ref: '#/components/schemas/PacketErrRate'}
        extPacketDelBudget: *fine-budget
    Qfi: {type: integer, minimum: 0, maximum: 63}
    5QiPriorityLevel: {type: integer, minimum: 1, maximum: 127}
    PacketErrRate: {type: string, pattern: '^([0-9]E-[0-9])$'}
    PacketLossRate: {type: integer, minimum: 0, maximum: 1000}
    MaxDataBurstVol: {type: integer, minimum: 1, maximum: 4095}
    ExtMaxDataBurstVol: {type: integer, minimum: 4096, maximum: 2000000}
    ExtPacketDelBudget: {type: integer, minimum: 1}
    QosResourceType:
      anyOf: [{type: string, enum: [NON_GBR, NON_CRITICAL_GBR, CRITICAL_GBR]}, {type: string}]
