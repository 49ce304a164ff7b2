# The wire format of Namf_MBSBroadcast, from the tables of TS 29.518 clause 6.5.
openapi: 3.0.0
info: {title: Namf_MBSBroadcast, version: 1.0.0}
externalDocs: {description: TS 29.518 V17.7.0, url: 'https://www.3gpp.org/DynaReport/29518.htm'}
servers:
  - url: '{apiRoot}/namf-mbs-bc/v1'
    variables: {apiRoot: {default: 'https://nf.example'}}

x-shared:
  - &problem {$ref: 'common.yaml#/components/responses/Problem'}
  - &redirect {$ref: 'common.yaml#/components/responses/Redirect'}
  - &empty {$ref: 'common.yaml#/components/responses/Empty'}
  - &general {'307': *redirect, '308': *redirect, '400': *problem, '429': *problem, '500': *problem, '503': *problem}
  - &with-body {<<: *general, '403': *problem, '411': *problem, '413': *problem, '415': *problem}
  - &further {'401': *problem, '403': *problem, '404': *problem, '502': *problem}
  - &context-ref {name: mbsContextRef, in: path, required: true, schema: {type: string}}
  - &ngap {type: string, format: binary}
  - &ran-answers
    {binaryDataN2Information1: *ngap, binaryDataN2Information2: *ngap, binaryDataN2Information3: *ngap,
     binaryDataN2Information4: *ngap, binaryDataN2Information5: *ngap, binaryDataN2Information6: *ngap,
     binaryDataN2Information7: *ngap, binaryDataN2Information8: *ngap, binaryDataN2Information9: *ngap,
     binaryDataN2Information10: *ngap}
  - &containers {type: array, minItems: 1, maxItems: 10, items: {$ref: '#/components/schemas/N2MbsSmInfo'}}
  - &areas {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/MbsServiceAreaInfo'}}

paths:
  /mbs-contexts:
    post:
      operationId: ContextCreate
      requestBody:
        required: true
        content:
          multipart/related:
            schema:
              type: object
              properties:
                jsonData: {$ref: '#/components/schemas/ContextCreateReqData'}
                binaryDataN2Information: *ngap
      responses:
        <<: [*with-body, *further]
        '201':
          description: Created.
          headers: {Location: {required: true, schema: {type: string}}}
          content:
            application/json: {schema: &created {$ref: '#/components/schemas/ContextCreateRspData'}}
            multipart/related: {schema: {type: object, properties: {<<: *ran-answers, jsonData: *created}}}
      callbacks:
        contextStatusNotification:
          '{$request.body#/notifyUri}':
            post:
              requestBody:
                required: true
                content:
                  application/json: {schema: &status {$ref: '#/components/schemas/ContextStatusNotification'}}
                  multipart/related: {schema: {type: object, properties: {<<: *ran-answers, jsonData: *status}}}
              responses: {<<: *with-body, '204': *empty, '404': *problem}
  /mbs-contexts/{mbsContextRef}/update:
    post:
      operationId: ContextUpdate
      parameters: [*context-ref]
      requestBody:
        required: true
        content:
          multipart/related:
            schema:
              type: object
              properties:
                jsonData: {$ref: '#/components/schemas/ContextUpdateReqData'}
                binaryDataN2Information: *ngap
      responses:
        <<: [*with-body, *further]
        '200':
          description: Updated.
          content:
            application/json: {schema: &updated {$ref: '#/components/schemas/ContextUpdateRspData'}}
            multipart/related: {schema: {type: object, properties: {<<: *ran-answers, jsonData: *updated}}}
        '204': *empty
  /mbs-contexts/{mbsContextRef}:
    delete:
      operationId: ContextDelete
      parameters: [*context-ref]
      responses: {<<: [*general, *further], '204': *empty}

components:
  schemas:
    ContextCreateReqData:
      type: object
      required: [mbsSessionId, n2MbsSmInfo, notifyUri, snssai]
      oneOf: [{required: [mbsServiceArea]}, {required: [mbsServiceAreaInfoList]}]
      properties:
        mbsSessionId: {$ref: 'common.yaml#/components/schemas/MbsSessionId'}
        mbsServiceArea: {$ref: 'common.yaml#/components/schemas/MbsServiceArea'}
        mbsServiceAreaInfoList: *areas
        n2MbsSmInfo: {$ref: '#/components/schemas/N2MbsSmInfo'}
        notifyUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        maxResponseTime: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        snssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        mbsmfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        mbsmfServiceInstId: {type: string}
    ContextCreateRspData:
      type: object
      required: [mbsSessionId]
      properties:
        mbsSessionId: {$ref: 'common.yaml#/components/schemas/MbsSessionId'}
        n2MbsSmInfoList: *containers
        operationStatus: {$ref: '#/components/schemas/OperationStatus'}
    ContextStatusNotification:
      type: object
      required: [mbsSessionId]
      properties:
        mbsSessionId: {$ref: 'common.yaml#/components/schemas/MbsSessionId'}
        areaSessionId: {$ref: 'common.yaml#/components/schemas/AreaSessionId'}
        n2MbsSmInfoList: *containers
        operationStatus: {$ref: '#/components/schemas/OperationStatus'}
        operationEvents: {type: array, minItems: 1, items: {$ref: '#/components/schemas/OperationEvent'}}
        releasedInd: {type: boolean, enum: [true]}
    ContextUpdateReqData:
      type: object
      not: {required: [mbsServiceArea, mbsServiceAreaInfoList]}
      properties:
        mbsServiceArea: {$ref: 'common.yaml#/components/schemas/MbsServiceArea'}
        mbsServiceAreaInfoList: *areas
        n2MbsSmInfo: {$ref: '#/components/schemas/N2MbsSmInfo'}
        ranIdList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}}
        noNgapSignallingInd: {type: boolean, enum: [true]}
        notifyUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        maxResponseTime: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        n2MbsInfoChangeInd: {type: boolean}
    ContextUpdateRspData:
      type: object
      properties:
        n2MbsSmInfoList: *containers
        operationStatus: {$ref: '#/components/schemas/OperationStatus'}
    N2MbsSmInfo:
      type: object
      required: [ngapIeType, ngapData]
      properties:
        ngapIeType: {$ref: '#/components/schemas/NgapIeType'}
        ngapData: {$ref: 'common.yaml#/components/schemas/RefToBinaryData'}
        # Table 6.5.6.2.7-1 marks it M, but only what a gNB generated can have it.
        ranId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
    OperationEvent:
      type: object
      required: [opEventType]
      properties:
        opEventType: {$ref: '#/components/schemas/OpEventType'}
        amfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        ngranFailureEventList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/NgranFailureEvent'}}
    NgranFailureEvent:
      type: object
      required: [ngranId, ngranFailureIndication]
      properties:
        ngranId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
        ngranFailureIndication: {$ref: '#/components/schemas/NgranFailureIndication'}
    OperationStatus:
      anyOf:
        - type: string
          enum: [MBS_SESSION_START_COMPLETE, MBS_SESSION_START_INCOMPLETE, MBS_SESSION_UPDATE_COMPLETE,
                 MBS_SESSION_UPDATE_INCOMPLETE]
        - type: string
    NgapIeType:
      anyOf: [{type: string, enum: [MBS_SES_REQ, MBS_SES_RSP, MBS_SES_FAIL, MBS_SES_REL_RSP]}, {type: string}]
    OpEventType:
      anyOf: [{type: string, enum: [AMF_CHANGE, NG_RAN_EVENT]}, {type: string}]
    NgranFailureIndication:
      anyOf:
        - type: string
          enum: [NG_RAN_RESTART_OR_START, NG_RAN_FAILURE_WITHOUT_RESTART, NG_RAN_NOT_REACHABLE,
                 NG_RAN_REQUIRED_RELEASE]
        - type: string
