# The wire format of Namf_MBSCommunication, from the tables of TS 29.518 clause 6.6.
# What belongs to the feature RAN-ID-LIST is from V18.9.0.
openapi: 3.0.0
info: {title: Namf_MBSCommunication, version: 1.0.0}
externalDocs: {description: TS 29.518 V17.7.0, url: 'https://www.3gpp.org/DynaReport/29518.htm'}
servers:
  - url: '{apiRoot}/namf-mbs-comm/v1'
    variables: {apiRoot: {default: 'https://nf.example'}}

x-shared:
  - &problem {$ref: 'common.yaml#/components/responses/Problem'}
  - &redirect {$ref: 'common.yaml#/components/responses/Redirect'}
  - &general {'307': *redirect, '308': *redirect, '400': *problem, '429': *problem, '500': *problem, '503': *problem}
  - &with-body {<<: *general, '403': *problem, '411': *problem, '413': *problem, '415': *problem}

paths:
  /n2-messages/transfer:
    post:
      operationId: N2MessageTransfer
      requestBody:
        required: true
        content:
          multipart/related:
            schema:
              type: object
              properties:
                jsonData: {$ref: '#/components/schemas/MbsN2MessageTransferReqData'}
                binaryDataN2Information: {type: string, format: binary}
      responses:
        <<: *with-body
        '200':
          description: The transfer has begun.
          content: {application/json: {schema: {$ref: '#/components/schemas/MbsN2MessageTransferRspData'}}}
        '404': *problem
      callbacks:
        notification:
          '{$request.body#/notifyUri}':
            post:
              requestBody:
                content: {application/json: {schema: {$ref: '#/components/schemas/Notification'}}}
              responses: {<<: *with-body, '204': {$ref: 'common.yaml#/components/responses/Empty'}}

components:
  schemas:
    MbsN2MessageTransferReqData:
      type: object
      required: [mbsSessionId, n2MbsSmInfo]
      properties:
        mbsSessionId: {$ref: 'common.yaml#/components/schemas/MbsSessionId'}
        areaSessionId: {$ref: 'common.yaml#/components/schemas/AreaSessionId'}
        n2MbsSmInfo: {$ref: '#/components/schemas/N2MbsSmInfo'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        ranNodeIdList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}}
        notifyUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        notifyCorrelationId: {type: string}
    MbsN2MessageTransferRspData:
      type: object
      required: [result]
      properties:
        result: {$ref: '#/components/schemas/N2InformationTransferResult'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        failureList: &failures {type: array, minItems: 1, items: {$ref: '#/components/schemas/RanFailure'}}
    Notification:  # table 6.6.6.2.5-1
      type: object
      required: [mbsSessionId, failureList]
      properties:
        mbsSessionId: {$ref: 'common.yaml#/components/schemas/MbsSessionId'}
        areaSessionId: {$ref: 'common.yaml#/components/schemas/AreaSessionId'}
        failureList: *failures
        notifyCorrelationId: {type: string}
    RanFailure:  # table 6.6.6.2.6-1
      type: object
      required: [ranId]
      oneOf: [{required: [ranFailureCause]}, {required: [ranFailureIndication]}]
      properties:
        ranId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
        ranFailureCause: {$ref: 'common.yaml#/components/schemas/NgApCause'}
        ranFailureIndication:
          anyOf: [{type: string, enum: [NG_RAN_FAILURE_WITHOUT_RESTART, NG_RAN_NOT_REACHABLE]}, {type: string}]
    N2MbsSmInfo:
      type: object
      required: [ngapIeType, ngapData]
      properties:
        ngapIeType: {$ref: '#/components/schemas/MbsNgapIeType'}
        ngapData: {$ref: 'common.yaml#/components/schemas/RefToBinaryData'}
    MbsNgapIeType:
      anyOf: [{type: string, enum: [MBS_SES_ACT_REQ, MBS_SES_DEACT_REQ, MBS_SES_UPD_REQ]}, {type: string}]
    N2InformationTransferResult:
      anyOf: [{type: string, enum: [N2_INFO_TRANSFER_INITIATED]}, {type: string}]
