# The wire format of Namf_Communication, from the tables of TS 29.518 clauses 6.1.3, 6.1.5 and 6.1.6.
# Attributes that later versions of Release 17 added are as V18.9.0 gives them.
openapi: 3.0.0
info: {title: Namf_Communication, version: 1.2.1}
externalDocs: {description: TS 29.518 V17.7.0, url: 'https://www.3gpp.org/DynaReport/29518.htm'}
servers:
  - url: '{apiRoot}/namf-comm/v1'
    variables: {apiRoot: {default: 'https://nf.example'}}

x-shared:
  - &problem {$ref: 'common.yaml#/components/responses/Problem'}
  - &redirect {$ref: 'common.yaml#/components/responses/Redirect'}
  - &empty {$ref: 'common.yaml#/components/responses/Empty'}
  - &plain {application/problem+json: {schema: {$ref: 'common.yaml#/components/schemas/ProblemDetails'}}}
  - &errors {'307': *redirect, '308': *redirect, '400': *problem, '429': *problem, '500': *problem, '503': *problem}
  - &body-errors {<<: *errors, '411': *problem, '413': *problem, '415': *problem}
  - &context-errors {<<: *body-errors, '403': *problem, '404': *problem}
  - &location {Location: {required: true, schema: {type: string}}}
  - &context-id {name: ueContextId, in: path, required: true, schema: {type: string}}
  - &subscription-id {name: subscriptionId, in: path, required: true, schema: {type: string}}
  - &received {'204': *empty, '307': *redirect, '308': *redirect}
  - &subscription {application/json: {schema: {$ref: '#/components/schemas/SubscriptionData'}}}
  - &status-change
    requestBody:
      content: {application/json: {schema: {$ref: '#/components/schemas/AmfStatusChangeNotification'}}}
    responses: *received

# A multipart body is described by its JSON root, which names the binary parts.
paths:
  /ue-contexts/{ueContextId}:
    parameters: [*context-id]
    put:
      operationId: CreateUEContext
      requestBody:
        required: true
        content:
          multipart/related:
            schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextCreateData'}}}
      responses:
        <<: *body-errors
        '201':
          description: The handover is prepared.
          headers: {<<: *location, 3gpp-Sbi-Producer-Id: {schema: {type: string}}}
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeContextCreatedData'}}
            multipart/related:
              schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextCreatedData'}}}
        '400':
          description: Refused.
          content: &not-created
            <<: *plain
            application/json: {schema: {$ref: '#/components/schemas/UeContextCreateError'}}
        '403':
          description: The handover failed.
          content:
            <<: *not-created
            multipart/related:
              schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextCreateError'}}}
        '500':
          description: Failed.
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeContextCreateError'}}
      callbacks:
        onN2MessageNotify:
          '{$request.body#/n2NotifyUri}':
            post:
              operationId: N2InfoNotifyHandoverComplete
              requestBody:
                content:
                  application/json: {schema: {$ref: '#/components/schemas/N2InformationNotification'}}
              responses:
                <<: *received
                '200':
                  description: Usage data of the source RAN.
                  content:
                    application/json: {schema: {$ref: '#/components/schemas/N2InfoNotificationRspData'}}
                    multipart/related:
                      schema:
                        {type: object, properties: {jsonData: {$ref: '#/components/schemas/N2InfoNotificationRspData'}}}
  /ue-contexts/{ueContextId}/release:
    parameters: [*context-id]
    post:
      operationId: ReleaseUEContext
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/UEContextRelease'}}
      responses: {<<: *context-errors, '204': *empty}
  /ue-contexts/{ueContextId}/assign-ebi:
    parameters: [*context-id]
    post:
      operationId: EBIAssignment
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/AssignEbiData'}}
      responses:
        <<: *body-errors
        '200':
          description: Done, at least in part.
          content:
            application/json: {schema: {$ref: '#/components/schemas/AssignedEbiData'}}
        '400': &no-ebi
          description: No EBI was assigned.
          content:
            <<: *plain
            application/json: {schema: {$ref: '#/components/schemas/AssignEbiError'}}
        '403': *no-ebi
        '409':
          description: Another procedure is running.
          content:
            application/json: {schema: {$ref: '#/components/schemas/AssignEbiError'}}
        '500': *no-ebi
  /ue-contexts/{ueContextId}/transfer:
    parameters: [*context-id]
    post:
      operationId: UEContextTransfer
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/UeContextTransferReqData'}}
          multipart/related:
            schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextTransferReqData'}}}
      responses:
        <<: *context-errors
        '200':
          description: The context.
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeContextTransferRspData'}}
            multipart/related:
              schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextTransferRspData'}}}
  /ue-contexts/{ueContextId}/transfer-update:
    parameters: [*context-id]
    post:
      operationId: RegistrationStatusUpdate
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/UeRegStatusUpdateReqData'}}
      responses:
        <<: *context-errors
        '200':
          description: Noted.
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeRegStatusUpdateRspData'}}
  /ue-contexts/{ueContextId}/relocate:
    parameters: [*context-id]
    post:
      operationId: RelocateUEContext
      requestBody:
        required: true
        content:
          multipart/related:
            schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextRelocateData'}}}
      responses:
        <<: *body-errors
        '201':
          description: Relocated.
          headers: *location
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeContextRelocatedData'}}
        '403': *problem
  /ue-contexts/{ueContextId}/cancel-relocate:
    parameters: [*context-id]
    post:
      operationId: CancelRelocateUEContext
      requestBody:
        required: true
        content:
          multipart/related:
            schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/UeContextCancelRelocateData'}}}
      responses: {<<: *context-errors, '204': *empty}

  /ue-contexts/{ueContextId}/n1-n2-messages:
    parameters: [*context-id]
    post:
      operationId: N1N2MessageTransfer
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/N1N2MessageTransferReqData'}}
          multipart/related:
            schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/N1N2MessageTransferReqData'}}}
      responses:
        <<: *context-errors
        '200':
          description: Sent, or discarded.
          content: &outcome
            application/json: {schema: {$ref: '#/components/schemas/N1N2MessageTransferRspData'}}
        '202': {description: Stored until the UE is reached., headers: *location, content: *outcome}
        '409':
          description: The UE's state forbids it.
          content: &not-transferred
            application/json: {schema: {$ref: '#/components/schemas/N1N2MessageTransferError'}}
        '504': {description: The UE cannot be reached., content: {<<: [*plain, *not-transferred]}}
      callbacks:
        onN1N2TransferFailure:
          '{$request.body#/n1n2FailureTxfNotifURI}':
            post:
              operationId: N1N2TransferFailureNotification
              requestBody:
                content:
                  application/json: {schema: {$ref: '#/components/schemas/N1N2MsgTxfrFailureNotification'}}
              responses: *received
  /ue-contexts/{ueContextId}/n1-n2-messages/subscriptions:
    parameters: [*context-id]
    post:
      operationId: N1N2MessageSubscribe
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/UeN1N2InfoSubscriptionCreateData'}}
      responses:
        <<: *body-errors
        '201':
          description: Subscribed.
          headers: *location
          content:
            application/json: {schema: {$ref: '#/components/schemas/UeN1N2InfoSubscriptionCreatedData'}}
      callbacks:
        onN1N2MessageNotify:
          '{$request.body#/n1NotifyCallbackUri}':
            post:
              operationId: N1MessageNotify
              requestBody:
                content:
                  multipart/related:
                    schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/N1MessageNotification'}}}
              responses: *received
          '{$request.body#/n2NotifyCallbackUri}':
            post:
              operationId: N2InfoNotify
              requestBody:
                content:
                  multipart/related:
                    schema:
                      {type: object, properties: {jsonData: {$ref: '#/components/schemas/N2InformationNotification'}}}
              responses: *received
  /ue-contexts/{ueContextId}/n1-n2-messages/subscriptions/{subscriptionId}:
    parameters: [*context-id, *subscription-id]
    delete:
      operationId: N1N2MessageUnSubscribe
      responses: {<<: *body-errors, '204': *empty, '404': *problem}

  /non-ue-n2-messages/transfer:
    post:
      operationId: NonUeN2MessageTransfer
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/N2InformationTransferReqData'}}
          multipart/related:
            schema: {type: object, properties: {jsonData: {$ref: '#/components/schemas/N2InformationTransferReqData'}}}
      responses:
        <<: *body-errors
        '200':
          description: Sent.
          content:
            application/json: {schema: {$ref: '#/components/schemas/N2InformationTransferRspData'}}
        '400': &not-sent
          description: Not sent.
          content:
            <<: *plain
            application/json: {schema: {$ref: '#/components/schemas/N2InformationTransferError'}}
        '403': *not-sent
        '404':
          description: No such context.
          content:
            application/json: {schema: {$ref: '#/components/schemas/N2InformationTransferError'}}
        '500': *not-sent
        '503': *not-sent
  /non-ue-n2-messages/subscriptions:
    post:
      operationId: NonUeN2InfoSubscribe
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/NonUeN2InfoSubscriptionCreateData'}}
      responses:
        <<: *body-errors
        '201':
          description: Subscribed.
          headers: *location
          content:
            application/json: {schema: {$ref: '#/components/schemas/NonUeN2InfoSubscriptionCreatedData'}}
        '403': *problem
      callbacks:
        onN2InfoNotify:
          '{$request.body#/n2NotifyCallbackUri}':
            post:
              operationId: NonUeN2InfoNotify
              requestBody:
                content:
                  application/json: {schema: {$ref: '#/components/schemas/N2InformationNotification'}}
                  multipart/related:
                    schema:
                      {type: object, properties: {jsonData: {$ref: '#/components/schemas/N2InformationNotification'}}}
              responses: *received
  /non-ue-n2-messages/subscriptions/{n2NotifySubscriptionId}:
    parameters:
      - {name: n2NotifySubscriptionId, in: path, required: true, schema: {type: string}}
    delete:
      operationId: NonUeN2InfoUnSubscribe
      responses: &deleted {<<: *errors, '204': *empty, '404': *problem}

  /subscriptions:
    post:
      operationId: AMFStatusChangeSubscribe
      requestBody: {required: true, content: *subscription}
      responses:
        <<: *body-errors
        '201': {description: Subscribed., headers: *location, content: *subscription}
        '403': *problem
      callbacks:
        onAmfStatusChange:
          '{$request.body#/amfStatusUri}': {post: {<<: *status-change, operationId: AmfStatusChangeNotify}}
  /subscriptions/{subscriptionId}:
    parameters: [*subscription-id]
    put:
      operationId: AMFStatusChangeSubscribeModfy
      requestBody: {required: true, content: *subscription}
      responses:
        <<: *body-errors
        '200': {description: Replaced., content: *subscription}
        '204': *empty
        '403': *problem
      callbacks:
        OnAmfStatusChange:
          '{$request.body#/amfStatusUri}': {post: {<<: *status-change, operationId: AmfStatusChangeNOtify}}
    delete:
      operationId: AMFStatusChangeUnSubscribe
      responses: *deleted

components:
  schemas:
    # Status of the AMF.
    SubscriptionData:
      type: object
      required: [amfStatusUri]
      properties:
        amfStatusUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        guamiList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Guami'}}
    AmfStatusChangeNotification:
      type: object
      required: [amfStatusInfoList]
      properties:
        amfStatusInfoList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfStatusInfo'}}
    AmfStatusInfo:
      type: object
      required: [guamiList, statusChange]
      properties:
        guamiList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Guami'}}
        statusChange: {$ref: '#/components/schemas/StatusChange'}
        targetAmfRemoval: {$ref: 'common-access.yaml#/components/schemas/AmfName'}
        targetAmfFailure: {$ref: 'common-access.yaml#/components/schemas/AmfName'}
    StatusChange:
      anyOf: [{type: string, enum: [AMF_UNAVAILABLE, AMF_AVAILABLE]}, {type: string}]

    # EPS bearer identities.
    AssignEbiData:
      type: object
      required: [pduSessionId]
      properties:
        pduSessionId: {$ref: 'common-access.yaml#/components/schemas/PduSessionId'}
        arpList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Arp'}}
        releasedEbiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/EpsBearerId'}}
        oldGuami: {$ref: 'common.yaml#/components/schemas/Guami'}
        modifiedEbiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/EbiArpMapping'}}
    AssignedEbiData:
      type: object
      required: [pduSessionId, assignedEbiList]
      properties:
        pduSessionId: {$ref: 'common-access.yaml#/components/schemas/PduSessionId'}
        assignedEbiList: {type: array, items: {$ref: '#/components/schemas/EbiArpMapping'}}
        failedArpList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Arp'}}
        releasedEbiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/EpsBearerId'}}
        modifiedEbiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/EpsBearerId'}}
    AssignEbiError:
      type: object
      required: [error, failureDetails]
      properties:
        error: {$ref: 'common.yaml#/components/schemas/ProblemDetails'}
        failureDetails: {$ref: '#/components/schemas/AssignEbiFailed'}
    AssignEbiFailed:
      type: object
      required: [pduSessionId]
      properties:
        pduSessionId: {$ref: 'common-access.yaml#/components/schemas/PduSessionId'}
        failedArpList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Arp'}}
    EpsBearerId: {type: integer, minimum: 0, maximum: 15}
    # Of TS 29.502.
    EbiArpMapping:
      type: object
      required: [epsBearerId, arp]
      properties:
        epsBearerId: {$ref: '#/components/schemas/EpsBearerId'}
        arp: {$ref: 'common.yaml#/components/schemas/Arp'}

    # N1 and N2 containers.
    N1MessageContainer:
      type: object
      required: [n1MessageClass, n1MessageContent]
      properties:
        n1MessageClass: {$ref: '#/components/schemas/N1MessageClass'}
        n1MessageContent: {$ref: 'common.yaml#/components/schemas/RefToBinaryData'}
        nfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        serviceInstanceId: {type: string}
    N1MessageClass:
      anyOf: [{type: string, enum: [5GMM, SM, LPP, SMS, UPDP, LCS]}, {type: string}]
    N2InfoContainer:
      type: object
      required: [n2InformationClass]
      properties:
        n2InformationClass: {$ref: '#/components/schemas/N2InformationClass'}
        smInfo: {$ref: '#/components/schemas/N2SmInformation'}
        ranInfo: {$ref: '#/components/schemas/N2RanInformation'}
        nrppaInfo: {$ref: '#/components/schemas/NrppaInformation'}
        pwsInfo: {$ref: '#/components/schemas/PwsInformation'}
        v2xInfo: {$ref: '#/components/schemas/V2xInformation'}
        proseInfo: {$ref: '#/components/schemas/ProSeInformation'}
    N2InformationClass:
      anyOf: [{type: string, enum: [SM, NRPPa, PWS, PWS-BCAL, PWS-RF, RAN, V2X, PROSE]}, {type: string}]
    N2InfoContent:
      type: object
      required: [ngapData]
      properties:
        ngapMessageType: {$ref: 'common.yaml#/components/schemas/Uinteger'}
        ngapIeType: {$ref: '#/components/schemas/NgapIeType'}
        ngapData: {$ref: 'common.yaml#/components/schemas/RefToBinaryData'}
    NgapIeType:
      anyOf:
        - type: string
          enum: [PDU_RES_SETUP_REQ, PDU_RES_REL_CMD, PDU_RES_MOD_REQ, HANDOVER_CMD, HANDOVER_REQUIRED,
                 HANDOVER_PREP_FAIL, SRC_TO_TAR_CONTAINER, TAR_TO_SRC_CONTAINER, TAR_TO_SRC_FAIL_CONTAINER,
                 RAN_STATUS_TRANS_CONTAINER, SON_CONFIG_TRANSFER, NRPPA_PDU, UE_RADIO_CAPABILITY, RIM_INFO_TRANSFER,
                 SECONDARY_RAT_USAGE, PC5_QOS_PARA, EARLY_STATUS_TRANS_CONTAINER, UE_RADIO_CAPABILITY_FOR_PAGING]
        - type: string
    N2SmInformation:
      type: object
      required: [pduSessionId]
      properties:
        pduSessionId: {$ref: 'common-access.yaml#/components/schemas/PduSessionId'}
        n2InfoContent: {$ref: '#/components/schemas/N2InfoContent'}
        sNssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        homePlmnSnssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        iwkSnssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        subjectToHo: {type: boolean}
    N2RanInformation:
      type: object
      required: [n2InfoContent]
      properties:
        n2InfoContent: {$ref: '#/components/schemas/N2InfoContent'}
    NrppaInformation:
      type: object
      required: [nfId, nrppaPdu]
      properties:
        nfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        nrppaPdu: {$ref: '#/components/schemas/N2InfoContent'}
        serviceInstanceId: {type: string}
    PwsInformation:
      type: object
      required: [messageIdentifier, serialNumber, pwsContainer]
      properties:
        messageIdentifier: {$ref: 'common.yaml#/components/schemas/Uint16'}
        serialNumber: {$ref: 'common.yaml#/components/schemas/Uint16'}
        pwsContainer: {$ref: '#/components/schemas/N2InfoContent'}
        bcEmptyAreaList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}}
        sendRanResponse: {type: boolean}
        omcId: {$ref: '#/components/schemas/OmcIdentifier'}
        nfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
    # The table allows 1 to 20 characters, annex A any number.
    OmcIdentifier: {type: string}
    V2xInformation:
      type: object
      properties:
        n2Pc5Pol: {$ref: '#/components/schemas/N2InfoContent'}
    # The table marks the attribute M but gives it 0..1.
    ProSeInformation:
      type: object
      properties:
        n2Pc5ProSePol: {$ref: '#/components/schemas/N2InfoContent'}

    # Messages to and from one UE.
    N1N2MessageTransferReqData:
      type: object
      properties:
        n1MessageContainer: {$ref: '#/components/schemas/N1MessageContainer'}
        n2InfoContainer: {$ref: '#/components/schemas/N2InfoContainer'}
        mtData: {$ref: 'common.yaml#/components/schemas/RefToBinaryData'}
        skipInd: {type: boolean}
        lastMsgIndication: {type: boolean}
        pduSessionId: {$ref: 'common-access.yaml#/components/schemas/PduSessionId'}
        lcsCorrelationId: {$ref: '#/components/schemas/CorrelationID'}
        ppi: {$ref: '#/components/schemas/Ppi'}
        arp: {$ref: 'common.yaml#/components/schemas/Arp'}
        5qi: {$ref: 'common.yaml#/components/schemas/5Qi'}
        n1n2FailureTxfNotifURI: {$ref: 'common.yaml#/components/schemas/Uri'}
        smfReallocationInd: {type: boolean}
        areaOfValidity: {$ref: '#/components/schemas/AreaOfValidity'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        oldGuami: {$ref: 'common.yaml#/components/schemas/Guami'}
        maAcceptedInd: {type: boolean}
        extBufSupport: {type: boolean}
        targetAccess: {$ref: 'common-access.yaml#/components/schemas/AccessType'}
        nfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
    Ppi: {type: integer, minimum: 0, maximum: 7}
    # Of TS 29.572.
    CorrelationID: {type: string, minLength: 1, maxLength: 255}
    AreaOfValidity:
      type: object
      required: [taiList]
      properties:
        taiList: {type: array, items: {$ref: 'common.yaml#/components/schemas/Tai'}}
    N1N2MessageTransferRspData:
      type: object
      required: [cause]
      properties:
        cause: {$ref: '#/components/schemas/N1N2MessageTransferCause'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    N1N2MessageTransferCause:
      anyOf:
        - type: string
          enum: [ATTEMPTING_TO_REACH_UE, N1_N2_TRANSFER_INITIATED, WAITING_FOR_ASYNCHRONOUS_TRANSFER,
                 UE_NOT_RESPONDING, N1_MSG_NOT_TRANSFERRED, N2_MSG_NOT_TRANSFERRED, UE_NOT_REACHABLE_FOR_SESSION,
                 TEMPORARY_REJECT_REGISTRATION_ONGOING, TEMPORARY_REJECT_HANDOVER_ONGOING,
                 REJECTION_DUE_TO_PAGING_RESTRICTION, AN_NOT_RESPONDING, FAILURE_CAUSE_UNSPECIFIED]
        - type: string
    N1N2MessageTransferError:
      type: object
      required: [error]
      properties:
        error: {$ref: 'common.yaml#/components/schemas/ProblemDetails'}
        errInfo: {$ref: '#/components/schemas/N1N2MsgTxfrErrDetail'}
    N1N2MsgTxfrErrDetail:
      type: object
      properties:
        retryAfter: {$ref: 'common.yaml#/components/schemas/Uinteger'}
        highestPrioArp: {$ref: 'common.yaml#/components/schemas/Arp'}
        maxWaitingTime: {$ref: 'common.yaml#/components/schemas/DurationSec'}
    N1N2MsgTxfrFailureNotification:
      type: object
      required: [cause, n1n2MsgDataUri]
      properties:
        cause: {$ref: '#/components/schemas/N1N2MessageTransferCause'}
        n1n2MsgDataUri: {$ref: 'common.yaml#/components/schemas/Uri'}
    UeN1N2InfoSubscriptionCreateData:
      type: object
      properties:
        n2InformationClass: {$ref: '#/components/schemas/N2InformationClass'}
        n2NotifyCallbackUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        n1MessageClass: {$ref: '#/components/schemas/N1MessageClass'}
        n1NotifyCallbackUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        nfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        oldGuami: {$ref: 'common.yaml#/components/schemas/Guami'}
    UeN1N2InfoSubscriptionCreatedData:
      type: object
      required: [n1n2NotifySubscriptionId]
      properties:
        n1n2NotifySubscriptionId: {type: string}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    N1MessageNotification:
      type: object
      required: [n1MessageContainer]
      properties:
        n1NotifySubscriptionId: {type: string}
        n1MessageContainer: {$ref: '#/components/schemas/N1MessageContainer'}
        lcsCorrelationId: {$ref: '#/components/schemas/CorrelationID'}
        registrationCtxtContainer: {$ref: '#/components/schemas/RegistrationContextContainer'}
        newLmfIdentification: {$ref: '#/components/schemas/LMFIdentification'}
        guami: {$ref: 'common.yaml#/components/schemas/Guami'}
        cIoT5GSOptimisation: {type: boolean}
        ecgi: {$ref: 'common.yaml#/components/schemas/Ecgi'}
        ncgi: {$ref: 'common.yaml#/components/schemas/Ncgi'}
    RegistrationContextContainer:
      type: object
      required: [ueContext, anType, anN2ApId, ranNodeId, initialAmfName, userLocation]
      properties:
        ueContext: {$ref: '#/components/schemas/UeContext'}
        localTimeZone: {$ref: 'common-access.yaml#/components/schemas/TimeZone'}
        anType: {$ref: 'common-access.yaml#/components/schemas/AccessType'}
        anN2ApId: {type: integer}
        ranNodeId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
        initialAmfName: {$ref: 'common-access.yaml#/components/schemas/AmfName'}
        userLocation: {$ref: 'common-access.yaml#/components/schemas/UserLocation'}
        anN2IPv4Addr: {$ref: 'common.yaml#/components/schemas/Ipv4Addr'}
        anN2IPv6Addr: {$ref: 'common.yaml#/components/schemas/Ipv6Addr'}
        rrcEstCause: {type: string, pattern: '^[0-9a-fA-F]+$'}
        ueContextRequest: {type: boolean}
        initialAmfN2ApId: {type: integer}
        allowedNssai: {$ref: '#/components/schemas/AllowedNssai'}
        configuredNssai: {type: array, minItems: 1, items: {$ref: '#/components/schemas/ConfiguredSnssai'}}
        rejectedNssaiInPlmn: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Snssai'}}
        rejectedNssaiInTa: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Snssai'}}
        selectedPlmnId: {$ref: 'common.yaml#/components/schemas/PlmnId'}
        iabNodeInd: {type: boolean}
        ceModeBInd: {$ref: '#/components/schemas/CeModeBInd'}
        lteMInd: {$ref: '#/components/schemas/LteMInd'}
        authenticatedInd: {type: boolean}
        npnAccessInfo: {$ref: '#/components/schemas/NpnAccessInfo'}
    CeModeBInd:
      type: object
      required: [ceModeBSupportInd]
      properties:
        ceModeBSupportInd: {type: boolean}
    LteMInd:
      type: object
      required: [lteCatMInd]
      properties:
        lteCatMInd: {type: boolean}
    NpnAccessInfo:
      type: object
      properties:
        cellCagInfo: {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/CagId'}}
    N2InformationNotification:
      type: object
      required: [n2NotifySubscriptionId]
      properties:
        n2NotifySubscriptionId: {type: string}
        n2InfoContainer: {$ref: '#/components/schemas/N2InfoContainer'}
        toReleaseSessionList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/PduSessionId'}}
        lcsCorrelationId: {$ref: '#/components/schemas/CorrelationID'}
        notifyReason: {$ref: '#/components/schemas/N2InfoNotifyReason'}
        smfChangeInfoList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/SmfChangeInfo'}}
        ranNodeId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
        initialAmfName: {$ref: 'common-access.yaml#/components/schemas/AmfName'}
        anN2IPv4Addr: {$ref: 'common.yaml#/components/schemas/Ipv4Addr'}
        anN2IPv6Addr: {$ref: 'common.yaml#/components/schemas/Ipv6Addr'}
        guami: {$ref: 'common.yaml#/components/schemas/Guami'}
        notifySourceNgRan: {type: boolean}
    N2InfoNotifyReason:
      anyOf: [{type: string, enum: [HANDOVER_COMPLETED]}, {type: string}]
    N2InfoNotificationRspData:
      type: object
      properties:
        secRatDataUsageList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/N2SmInformation'}}

    # Messages to and from RAN nodes.
    N2InformationTransferReqData:
      type: object
      required: [n2Information]
      properties:
        taiList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Tai'}}
        ratSelector: {$ref: '#/components/schemas/RatSelector'}
        globalRanNodeList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}}
        n2Information: {$ref: '#/components/schemas/N2InfoContainer'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    RatSelector:
      anyOf: [{type: string, enum: [E-UTRA, NR]}, {type: string}]
    N2InformationTransferRspData:
      type: object
      required: [result]
      properties:
        result: {$ref: '#/components/schemas/N2InformationTransferResult'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        pwsRspData: {$ref: '#/components/schemas/PWSResponseData'}
    N2InformationTransferResult:
      anyOf: [{type: string, enum: [N2_INFO_TRANSFER_INITIATED]}, {type: string}]
    PWSResponseData:
      type: object
      required: [ngapMessageType, serialNumber, messageIdentifier]
      properties:
        ngapMessageType: {$ref: 'common.yaml#/components/schemas/Uinteger'}
        serialNumber: {$ref: 'common.yaml#/components/schemas/Uint16'}
        messageIdentifier: {type: integer}
        unknownTaiList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Tai'}}
    N2InformationTransferError:
      type: object
      required: [error]
      properties:
        error: {$ref: 'common.yaml#/components/schemas/ProblemDetails'}
        pwsErrorInfo: {$ref: '#/components/schemas/PWSErrorData'}
    PWSErrorData:
      type: object
      required: [namfCause]
      properties:
        namfCause: {type: integer}
    NonUeN2InfoSubscriptionCreateData:
      type: object
      required: [n2InformationClass, n2NotifyCallbackUri]
      properties:
        globalRanNodeList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}}
        anTypeList: {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/AccessType'}}
        n2InformationClass: {$ref: '#/components/schemas/N2InformationClass'}
        n2NotifyCallbackUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        nfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    NonUeN2InfoSubscriptionCreatedData:
      type: object
      required: [n2NotifySubscriptionId]
      properties:
        n2NotifySubscriptionId: {type: string}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        n2InformationClass: {$ref: '#/components/schemas/N2InformationClass'}

    # Moving a UE between AMFs.
    UeContextCreateData:
      type: object
      required: [ueContext, targetId, sourceToTargetData, pduSessionList]
      properties:
        ueContext: {$ref: '#/components/schemas/UeContext'}
        targetId: {$ref: '#/components/schemas/NgRanTargetId'}
        sourceToTargetData: {$ref: '#/components/schemas/N2InfoContent'}
        pduSessionList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/N2SmInformation'}}
        n2NotifyUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        ueRadioCapability: {$ref: '#/components/schemas/N2InfoContent'}
        ueRadioCapabilityForPaging: {$ref: '#/components/schemas/N2InfoContent'}
        ngapCause: {$ref: 'common.yaml#/components/schemas/NgApCause'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        servingNetwork: {$ref: 'common.yaml#/components/schemas/PlmnIdNid'}
    NgRanTargetId:
      type: object
      required: [ranNodeId, tai]
      properties:
        ranNodeId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
        tai: {$ref: 'common.yaml#/components/schemas/Tai'}
    UeContextCreatedData:
      type: object
      required: [ueContext, targetToSourceData, pduSessionList]
      properties:
        ueContext: {$ref: '#/components/schemas/UeContext'}
        targetToSourceData: {$ref: '#/components/schemas/N2InfoContent'}
        pduSessionList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/N2SmInformation'}}
        pcfReselectedInd: {type: boolean}
        failedSessionList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/N2SmInformation'}}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        analyticsNotUsedList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Uri'}}
    UeContextCreateError:
      type: object
      required: [error]
      properties:
        error: {$ref: 'common.yaml#/components/schemas/ProblemDetails'}
        ngapCause: {$ref: 'common.yaml#/components/schemas/NgApCause'}
        targetToSourceFailureData: {$ref: '#/components/schemas/N2InfoContent'}
    UEContextRelease:
      type: object
      required: [ngapCause]
      properties:
        supi: {$ref: 'common.yaml#/components/schemas/Supi'}
        unauthenticatedSupi: {type: boolean}
        ngapCause: {$ref: 'common.yaml#/components/schemas/NgApCause'}
    UeContextTransferReqData:
      type: object
      required: [reason, accessType]
      properties:
        reason: {$ref: '#/components/schemas/TransferReason'}
        accessType: {$ref: 'common-access.yaml#/components/schemas/AccessType'}
        plmnId: {$ref: 'common.yaml#/components/schemas/PlmnId'}
        regRequest: {$ref: '#/components/schemas/N1MessageContainer'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    TransferReason:
      anyOf: [{type: string, enum: [INIT_REG, MOBI_REG, MOBI_REG_UE_VALIDATED]}, {type: string}]
    UeContextTransferRspData:
      type: object
      required: [ueContext]
      properties:
        ueContext: {$ref: '#/components/schemas/UeContext'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        ueRadioCapability: {$ref: '#/components/schemas/N2InfoContent'}
        ueRadioCapabilityForPaging: {$ref: '#/components/schemas/N2InfoContent'}
        ueNbiotRadioCapability: {$ref: '#/components/schemas/N2InfoContent'}
    UeRegStatusUpdateReqData:
      type: object
      required: [transferStatus]
      properties:
        transferStatus: {$ref: '#/components/schemas/UeContextTransferStatus'}
        toReleaseSessionList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/PduSessionId'}}
        pcfReselectedInd: {type: boolean}
        smfChangeInfoList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/SmfChangeInfo'}}
        analyticsNotUsedList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Uri'}}
        toReleaseSessionInfo: {type: array, minItems: 1, items: {$ref: '#/components/schemas/ReleaseSessionInfo'}}
    UeContextTransferStatus:
      anyOf: [{type: string, enum: [TRANSFERRED, NOT_TRANSFERRED]}, {type: string}]
    SmfChangeInfo:
      type: object
      required: [pduSessionIdList, smfChangeInd]
      properties:
        pduSessionIdList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/PduSessionId'}}
        smfChangeInd: {$ref: '#/components/schemas/SmfChangeIndication'}
    SmfChangeIndication:
      anyOf: [{type: string, enum: [CHANGED, REMOVED]}, {type: string}]
    ReleaseSessionInfo:
      type: object
      required: [releaseSessionList, releaseCause]
      properties:
        releaseSessionList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/PduSessionId'}}
        releaseCause: {$ref: '#/components/schemas/ReleaseCause'}
    ReleaseCause:
      anyOf: [{type: string, enum: [SNPN_SNPN_MOBILITY, NO_HR_AGREEMENT, UNSPECIFIED]}, {type: string}]
    UeRegStatusUpdateRspData:
      type: object
      required: [regStatusTransferComplete]
      properties:
        regStatusTransferComplete: {type: boolean}
    UeContextRelocateData:
      type: object
      required: [ueContext, targetId, sourceToTargetData, forwardRelocationRequest]
      properties:
        ueContext: {$ref: '#/components/schemas/UeContext'}
        targetId: {$ref: '#/components/schemas/NgRanTargetId'}
        sourceToTargetData: {$ref: '#/components/schemas/N2InfoContent'}
        forwardRelocationRequest: {$ref: 'common.yaml#/components/schemas/RefToBinaryData'}
        pduSessionList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/N2SmInformation'}}
        ueRadioCapability: {$ref: '#/components/schemas/N2InfoContent'}
        ngapCause: {$ref: 'common.yaml#/components/schemas/NgApCause'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
    UeContextRelocatedData:
      type: object
      required: [ueContext]
      properties:
        ueContext: {$ref: '#/components/schemas/UeContext'}
    UeContextCancelRelocateData:
      type: object
      required: [relocationCancelRequest]
      properties:
        supi: {$ref: 'common.yaml#/components/schemas/Supi'}
        relocationCancelRequest: {$ref: 'common.yaml#/components/schemas/RefToBinaryData'}

    # The UE context.
    UeContext:
      type: object
      properties:
        supi: {$ref: 'common.yaml#/components/schemas/Supi'}
        supiUnauthInd: {type: boolean}
        gpsiList: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Gpsi'}}
        pei: {$ref: 'common-access.yaml#/components/schemas/Pei'}
        udmGroupId: {$ref: 'common-access.yaml#/components/schemas/NfGroupId'}
        ausfGroupId: {$ref: 'common-access.yaml#/components/schemas/NfGroupId'}
        pcfGroupId: {$ref: 'common-access.yaml#/components/schemas/NfGroupId'}
        routingIndicator: {type: string}
        hNwPubKeyId: {type: integer}
        groupList: {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/GroupId'}}
        drxParameter: {$ref: '#/components/schemas/DrxParameter'}
        subRfsp: {$ref: 'common-access.yaml#/components/schemas/RfspIndex'}
        pcfRfsp: {$ref: 'common-access.yaml#/components/schemas/RfspIndex'}
        usedRfsp: {$ref: 'common-access.yaml#/components/schemas/RfspIndex'}
        subUeAmbr: {$ref: 'common-access.yaml#/components/schemas/Ambr'}
        pcfUeAmbr: {$ref: 'common-access.yaml#/components/schemas/Ambr'}
        subUeSliceMbrList:
          {type: object, minProperties: 1, additionalProperties: {$ref: 'common-access.yaml#/components/schemas/SliceMbr'}}
        smsfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        seafData: {$ref: '#/components/schemas/SeafData'}
        5gMmCapability: {$ref: '#/components/schemas/5GMmCapability'}
        pcfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        pcfSetId: {$ref: 'common.yaml#/components/schemas/NfSetId'}
        pcfAmpServiceSetId: {$ref: 'common-access.yaml#/components/schemas/NfServiceSetId'}
        pcfUepServiceSetId: {$ref: 'common-access.yaml#/components/schemas/NfServiceSetId'}
        pcfBinding: {$ref: '#/components/schemas/SbiBindingLevel'}
        pcfAmPolicyUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        amPolicyReqTriggerList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/PolicyReqTrigger'}}
        pcfUePolicyUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        uePolicyReqTriggerList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/PolicyReqTrigger'}}
        hpcfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        hpcfSetId: {$ref: 'common.yaml#/components/schemas/NfSetId'}
        restrictedRatList: {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/RatType'}}
        forbiddenAreaList: {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/Area'}}
        serviceAreaRestriction: {$ref: 'common-access.yaml#/components/schemas/ServiceAreaRestriction'}
        restrictedCoreNwTypeList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/CoreNetworkType'}}
        eventSubscriptionList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/ExtAmfEventSubscription'}}
        mmContextList: {type: array, minItems: 1, maxItems: 2, items: {$ref: '#/components/schemas/MmContext'}}
        sessionContextList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/PduSessionContext'}}
        epsInterworkingInfo: {$ref: '#/components/schemas/EpsInterworkingInfo'}
        traceData: {$ref: 'common-access.yaml#/components/schemas/TraceData'}
        serviceGapExpiryTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        stnSr: {$ref: 'common-access.yaml#/components/schemas/StnSr'}
        cMsisdn: {$ref: 'common-access.yaml#/components/schemas/CMsisdn'}
        msClassmark2: {$ref: '#/components/schemas/MSClassmark2'}
        supportedCodecList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/SupportedCodec'}}
        smallDataRateStatusInfos:
          {type: array, minItems: 1, items: {$ref: '#/components/schemas/SmallDataRateStatusInfo'}}
        restrictedPrimaryRatList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/RatType'}}
        restrictedSecondaryRatList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/RatType'}}
        v2xContext: {$ref: '#/components/schemas/V2xContext'}
        lteCatMInd: {type: boolean}
        redCapInd: {type: boolean}
        moExpDataCounter: {$ref: 'common-access.yaml#/components/schemas/MoExpDataCounter'}
        cagData: {$ref: '#/components/schemas/CagData'}
        managementMdtInd: {type: boolean}
        immediateMdtConf: {$ref: '#/components/schemas/ImmediateMdtConf'}
        ecRestrictionDataWb: {$ref: '#/components/schemas/EcRestrictionDataWb'}
        ecRestrictionDataNb: {type: boolean}
        iabOperationAllowed: {type: boolean}
        proseContext: {$ref: '#/components/schemas/ProseContext'}
        analyticsSubscriptionList:
          {type: array, minItems: 1, items: {$ref: '#/components/schemas/AnalyticsSubscription'}}
        pcfUepBindingInfo: {type: string}
        pcfAmpBindingInfo: {type: string}
        usedServiceAreaRestriction: {$ref: 'common-access.yaml#/components/schemas/ServiceAreaRestriction'}
        praInAmPolicy:
          {type: object, minProperties: 1, additionalProperties: {$ref: 'common-access.yaml#/components/schemas/PresenceInfo'}}
        praInUePolicy:
          {type: object, minProperties: 1, additionalProperties: {$ref: 'common-access.yaml#/components/schemas/PresenceInfo'}}
        updpSubscriptionData: {$ref: '#/components/schemas/UpdpSubscriptionData'}
        smPolicyNotifyPduList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/PduSessionInfo'}}
        pcfUeCallbackInfo: {$ref: 'common-access.yaml#/components/schemas/PcfUeCallbackInfo'}
        uePositioningCap: {$ref: '#/components/schemas/UePositioningCapabilities'}
        snpnOnboardInd: {type: boolean}
        astiDistributionIndication: {type: boolean}
        tsErrorBudget: {type: integer}
        smfSelInfo: {$ref: '#/components/schemas/SmfSelectionData'}
        pcfUeSliceMbrList:
          {type: object, minProperties: 1, additionalProperties: {$ref: 'common-access.yaml#/components/schemas/SliceMbr'}}
        smsfSetId: {$ref: 'common.yaml#/components/schemas/NfSetId'}
        smsfServiceSetId: {$ref: 'common-access.yaml#/components/schemas/NfServiceSetId'}
        smsfBindingInfo: {type: string}
        disasterRoamingInd: {type: boolean}
        disasterPlmn: {$ref: 'common.yaml#/components/schemas/PlmnId'}
        wlServAreaRes: {$ref: 'common-access.yaml#/components/schemas/WirelineServiceAreaRestriction'}
        asTimeDisParam: {$ref: '#/components/schemas/AsTimeDistributionParam'}
    DrxParameter: {$ref: 'common.yaml#/components/schemas/Bytes'}
    5GMmCapability: {$ref: 'common.yaml#/components/schemas/Bytes'}
    MSClassmark2: {$ref: 'common.yaml#/components/schemas/Bytes'}
    SupportedCodec: {$ref: 'common.yaml#/components/schemas/Bytes'}
    SbiBindingLevel:
      anyOf:
        - type: string
          enum: [NF_INSTANCE_BINDING, NF_SET_BINDING, NF_SERVICE_SET_BINDING, NF_SERVICE_INSTANCE_BINDING]
        - type: string
    PolicyReqTrigger:
      anyOf:
        - type: string
          enum: [LOCATION_CHANGE, PRA_CHANGE, ALLOWED_NSSAI_CHANGE, NWDAF_DATA_CHANGE, PLMN_CHANGE, CON_STATE_CHANGE,
                 SMF_SELECT_CHANGE, ACCESS_TYPE_CHANGE]
        - type: string
    SeafData:
      type: object
      required: [ngKsi, keyAmf]
      properties:
        ngKsi: {$ref: '#/components/schemas/NgKsi'}
        keyAmf: {$ref: '#/components/schemas/KeyAmf'}
        nh: {type: string, pattern: '^[A-Fa-f0-9]+$'}
        ncc: {type: integer, minimum: 0, maximum: 7}
        keyAmfChangeInd: {type: boolean}
        keyAmfHDerivationInd: {type: boolean}
    NgKsi:
      type: object
      required: [tsc, ksi]
      properties:
        tsc: {$ref: '#/components/schemas/ScType'}
        ksi: {type: integer, minimum: 0, maximum: 6}
    ScType:
      anyOf: [{type: string, enum: [NATIVE, MAPPED]}, {type: string}]
    KeyAmf:
      type: object
      required: [keyType, keyVal]
      properties:
        keyType: {$ref: '#/components/schemas/KeyAmfType'}
        # The table's pattern admits one digit only.
        keyVal: {type: string}
    KeyAmfType:
      anyOf: [{type: string, enum: [KAMF, KPRIMEAMF]}, {type: string}]
    MmContext:
      type: object
      required: [accessType]
      properties:
        accessType: {$ref: 'common-access.yaml#/components/schemas/AccessType'}
        nasSecurityMode: {$ref: '#/components/schemas/NasSecurityMode'}
        epsNasSecurityMode: {$ref: '#/components/schemas/EpsNasSecurityMode'}
        nasDownlinkCount: {$ref: '#/components/schemas/NasCount'}
        nasUplinkCount: {$ref: '#/components/schemas/NasCount'}
        ueSecurityCapability: {$ref: '#/components/schemas/UeSecurityCapability'}
        s1UeNetworkCapability: {$ref: '#/components/schemas/S1UeNetworkCapability'}
        allowedNssai: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Snssai'}}
        nssaiMappingList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/NssaiMapping'}}
        allowedHomeNssai: {type: array, minItems: 1, items: {$ref: 'common.yaml#/components/schemas/Snssai'}}
        nsInstanceList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/NsiId'}}
        expectedUEbehavior: {$ref: '#/components/schemas/ExpectedUeBehavior'}
        ueDifferentiationInfo: {$ref: '#/components/schemas/UeDifferentiationInfo'}
        plmnAssiUeRadioCapId: {$ref: 'common-access.yaml#/components/schemas/PlmnAssiUeRadioCapId'}
        manAssiUeRadioCapId: {$ref: 'common-access.yaml#/components/schemas/ManAssiUeRadioCapId'}
        ucmfDicEntryId: {type: string}
        n3IwfId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
        wagfId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
        tngfId: {$ref: 'common.yaml#/components/schemas/GlobalRanNodeId'}
        anN2ApId: {type: integer}
        nssaaStatusList: {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/NssaaStatus'}}
        pendingNssaiMappingList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/NssaiMapping'}}
        uuaaMmStatus: {$ref: '#/components/schemas/UuaaMmStatus'}
    NasCount: {$ref: 'common.yaml#/components/schemas/Uinteger'}
    UeSecurityCapability: {$ref: 'common.yaml#/components/schemas/Bytes'}
    S1UeNetworkCapability: {$ref: 'common.yaml#/components/schemas/Bytes'}
    NasSecurityMode:
      type: object
      required: [integrityAlgorithm, cipheringAlgorithm]
      properties:
        integrityAlgorithm: {$ref: '#/components/schemas/IntegrityAlgorithm'}
        cipheringAlgorithm: {$ref: '#/components/schemas/CipheringAlgorithm'}
    IntegrityAlgorithm:
      anyOf: [{type: string, enum: [NIA0, NIA1, NIA2, NIA3]}, {type: string}]
    CipheringAlgorithm:
      anyOf: [{type: string, enum: [NEA0, NEA1, NEA2, NEA3]}, {type: string}]
    EpsNasSecurityMode:
      type: object
      required: [integrityAlgorithm, cipheringAlgorithm]
      properties:
        integrityAlgorithm: {$ref: '#/components/schemas/EpsNasIntegrityAlgorithm'}
        cipheringAlgorithm: {$ref: '#/components/schemas/EpsNasCipheringAlgorithm'}
    EpsNasIntegrityAlgorithm:
      anyOf: [{type: string, enum: [EIA0, EIA1, EIA2, EIA3]}, {type: string}]
    EpsNasCipheringAlgorithm:
      anyOf: [{type: string, enum: [EEA0, EEA1, EEA2, EEA3]}, {type: string}]
    NssaiMapping:
      type: object
      required: [mappedSnssai, hSnssai]
      properties:
        mappedSnssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        hSnssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
    ExpectedUeBehavior:
      type: object
      required: [expMoveTrajectory, validityTime]
      properties:
        expMoveTrajectory:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/UserLocation'}}
        validityTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
    UeDifferentiationInfo:
      type: object
      properties:
        periodicComInd: {$ref: '#/components/schemas/PeriodicCommunicationIndicator'}
        periodicTime: {$ref: 'common.yaml#/components/schemas/DurationSec'}
        scheduledComTime: {$ref: 'common-access.yaml#/components/schemas/ScheduledCommunicationTime'}
        stationaryInd: {$ref: 'common-access.yaml#/components/schemas/StationaryIndication'}
        trafficProfile: {$ref: 'common-access.yaml#/components/schemas/TrafficProfile'}
        batteryInd: {$ref: 'common-access.yaml#/components/schemas/BatteryIndication'}
        validityTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
    PeriodicCommunicationIndicator:
      anyOf: [{type: string, enum: [PIORIODICALLY, ON_DEMAND]}, {type: string}]
    UuaaMmStatus:
      anyOf: [{type: string, enum: [SUCCESS, PENDING, FAILED]}, {type: string}]
    PduSessionContext:
      type: object
      required: [pduSessionId, smContextRef, sNssai, dnn, accessType]
      properties:
        pduSessionId: {$ref: 'common-access.yaml#/components/schemas/PduSessionId'}
        smContextRef: {$ref: 'common.yaml#/components/schemas/Uri'}
        sNssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        additionalSnssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        dnn: {$ref: 'common.yaml#/components/schemas/Dnn'}
        selectedDnn: {$ref: 'common.yaml#/components/schemas/Dnn'}
        accessType: {$ref: 'common-access.yaml#/components/schemas/AccessType'}
        additionalAccessType: {$ref: 'common-access.yaml#/components/schemas/AccessType'}
        allocatedEbiList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/EbiArpMapping'}}
        hsmfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        hsmfSetId: {$ref: 'common.yaml#/components/schemas/NfSetId'}
        hsmfServiceSetId: {$ref: 'common-access.yaml#/components/schemas/NfServiceSetId'}
        smfBinding: {$ref: '#/components/schemas/SbiBindingLevel'}
        vsmfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        vsmfSetId: {$ref: 'common.yaml#/components/schemas/NfSetId'}
        vsmfServiceSetId: {$ref: 'common-access.yaml#/components/schemas/NfServiceSetId'}
        vsmfBinding: {$ref: '#/components/schemas/SbiBindingLevel'}
        ismfId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        ismfSetId: {$ref: 'common.yaml#/components/schemas/NfSetId'}
        ismfServiceSetId: {$ref: 'common-access.yaml#/components/schemas/NfServiceSetId'}
        ismfBinding: {$ref: '#/components/schemas/SbiBindingLevel'}
        nsInstance: {$ref: '#/components/schemas/NsiId'}
        smfServiceInstanceId: {type: string}
        maPduSession: {type: boolean}
        cnAssistedRanPara: {$ref: 'common-access.yaml#/components/schemas/CnAssistedRanPara'}
        nrfManagementUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        nrfDiscoveryUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        nrfAccessTokenUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        smfBindingInfo: {type: string}
        vsmfBindingInfo: {type: string}
        ismfBindingInfo: {type: string}
        interPlmnApiRoot: {$ref: 'common.yaml#/components/schemas/Uri'}
        pgwFqdn: {$ref: 'common.yaml#/components/schemas/Fqdn'}
        pgwIpAddr: {$ref: '#/components/schemas/IpAddress'}
        plmnId: {$ref: 'common.yaml#/components/schemas/PlmnId'}
        anchorSmfSupportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        anchorSmfOauth2Required: {type: boolean}
    # Named as in annex A. The table has singleNssai, dnn and smallDataRateStatus.
    SmallDataRateStatusInfo:
      type: object
      required: [Snssai, Dnn, SmallDataRateStatus]
      properties:
        Snssai: {$ref: 'common.yaml#/components/schemas/Snssai'}
        Dnn: {$ref: 'common.yaml#/components/schemas/Dnn'}
        SmallDataRateStatus: {$ref: 'common-access.yaml#/components/schemas/SmallDataRateStatus'}
    V2xContext:
      type: object
      properties:
        nrV2xServicesAuth: {$ref: 'common-access.yaml#/components/schemas/NrV2xAuth'}
        lteV2xServicesAuth: {$ref: 'common-access.yaml#/components/schemas/LteV2xAuth'}
        nrUeSidelinkAmbr: {$ref: 'common.yaml#/components/schemas/BitRate'}
        lteUeSidelinkAmbr: {$ref: 'common.yaml#/components/schemas/BitRate'}
        pc5QoSPara: {$ref: 'common-access.yaml#/components/schemas/Pc5QoSPara'}
    ProseContext:
      type: object
      properties:
        directDiscovery: {$ref: 'common-access.yaml#/components/schemas/UeAuth'}
        directComm: {$ref: 'common-access.yaml#/components/schemas/UeAuth'}
        l2Relay: {$ref: 'common-access.yaml#/components/schemas/UeAuth'}
        l3Relay: {$ref: 'common-access.yaml#/components/schemas/UeAuth'}
        l2Remote: {$ref: 'common-access.yaml#/components/schemas/UeAuth'}
        nrUePc5Ambr: {$ref: 'common.yaml#/components/schemas/BitRate'}
        pc5QoSPara: {$ref: 'common-access.yaml#/components/schemas/Pc5QoSPara'}
    ImmediateMdtConf:
      type: object
      required: [jobType]
      properties:
        jobType: {$ref: 'common-access.yaml#/components/schemas/JobType'}
        measurementLteList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/MeasurementLteForMdt'}}
        measurementNrList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/MeasurementNrForMdt'}}
        reportingTriggerList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/ReportingTrigger'}}
        reportInterval: {$ref: 'common-access.yaml#/components/schemas/ReportIntervalMdt'}
        reportIntervalNr: {$ref: 'common-access.yaml#/components/schemas/ReportIntervalNrMdt'}
        reportAmount: {$ref: 'common-access.yaml#/components/schemas/ReportAmountMdt'}
        eventThresholdRsrp: {type: integer, minimum: 0, maximum: 97}
        eventThresholdRsrq: {type: integer, minimum: 0, maximum: 34}
        eventThresholdRsrpNr: {type: integer, minimum: 0, maximum: 127}
        eventThresholdRsrqNr: {type: integer, minimum: 0, maximum: 127}
        collectionPeriodRmmLte: {$ref: 'common-access.yaml#/components/schemas/CollectionPeriodRmmLteMdt'}
        collectionPeriodRmmNr: {$ref: 'common-access.yaml#/components/schemas/CollectionPeriodRmmNrMdt'}
        measurementPeriodLte: {$ref: 'common-access.yaml#/components/schemas/MeasurementPeriodLteMdt'}
        areaScope: {$ref: 'common-access.yaml#/components/schemas/AreaScope'}
        positioningMethod: {$ref: 'common-access.yaml#/components/schemas/PositioningMethodMdt'}
        addPositioningMethodList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/PositioningMethodMdt'}}
        mdtAllowedPlmnIdList:
          {type: array, minItems: 1, maxItems: 16, items: {$ref: 'common.yaml#/components/schemas/PlmnId'}}
        sensorMeasurementList:
          {type: array, minItems: 1, items: {$ref: 'common-access.yaml#/components/schemas/SensorMeasurement'}}
    EcRestrictionDataWb:
      type: object
      required: [ecModeBRestricted]
      properties:
        ecModeARestricted: {type: boolean}
        ecModeBRestricted: {type: boolean}
    AnalyticsSubscription:
      type: object
      required: [nwdafSubscriptionList]
      properties:
        nwdafId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
        nwdafSetId: {$ref: 'common.yaml#/components/schemas/NfSetId'}
        nwdafSubscriptionList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/NwdafSubscription'}}
    NwdafSubscription:
      type: object
      required: [nwdafEvtSubsServiceUri, nwdafEventsSubscription]
      properties:
        nwdafEvtSubsServiceUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        nwdafEventsSubscription: {$ref: 'common-analytics.yaml#/components/schemas/NnwdafEventsSubscription'}
    ExtAmfEventSubscription:
      allOf:
        - $ref: 'namf-evts.yaml#/components/schemas/AmfEventSubscription'
        - $ref: '#/components/schemas/AmfEventSubscriptionAddInfo'
    AmfEventSubscriptionAddInfo:
      type: object
      properties:
        bindingInfo: {type: array, minItems: 1, maxItems: 2, items: {type: string}}
        subscribingNfType: {$ref: 'namf-evts.yaml#/components/schemas/NFType'}
        eventSyncInd: {type: boolean}
        nfConsumerInfo: {type: array, minItems: 1, items: {type: string}}
        aoiStateList: {type: object, additionalProperties: {$ref: '#/components/schemas/AreaOfInterestEventState'}}
    AreaOfInterestEventState:
      type: object
      required: [presence]
      properties:
        presence: {$ref: 'common-access.yaml#/components/schemas/PresenceState'}
        individualPraIdList: {type: array, minItems: 1, items: {type: string}}
    UpdpSubscriptionData:
      type: object
      required: [updpNotifySubscriptionId, updpNotifyCallbackUri]
      properties:
        updpNotifySubscriptionId: {type: string}
        updpNotifyCallbackUri: {$ref: 'common.yaml#/components/schemas/Uri'}
        supportedFeatures: {$ref: 'common.yaml#/components/schemas/SupportedFeatures'}
        updpCallbackBinding: {type: string}

    # Types of TS 29.503, without what Release 18 added.
    EpsInterworkingInfo:  # tables 6.2.6.2.14-1 and 6.2.6.2.11-1
      type: object
      properties:
        epsIwkPgws:
          type: object
          additionalProperties:
            type: object
            required: [pgwFqdn, smfInstanceId]
            properties:
              pgwFqdn: {$ref: 'common.yaml#/components/schemas/Fqdn'}
              smfInstanceId: {$ref: 'common.yaml#/components/schemas/NfInstanceId'}
              plmnId: {$ref: 'common.yaml#/components/schemas/PlmnId'}
    CagData:  # tables 6.1.6.2.36-1 and 6.1.6.2.37-1
      type: object
      required: [cagInfos]
      properties:
        provisioningTime: {$ref: 'common.yaml#/components/schemas/DateTime'}
        cagInfos:
          type: object
          additionalProperties:
            type: object
            required: [allowedCagList]
            properties:
              allowedCagList: {type: array, items: {$ref: 'common-access.yaml#/components/schemas/CagId'}}
              cagOnlyIndicator: {type: boolean}
    IpAddress: {$ref: 'common.yaml#/components/schemas/IpAddr'}  # table 6.1.6.2.22-1

    # Types of other specifications. Left open.
    AllowedNssai: {type: object, x-open: true}
    ConfiguredSnssai: {type: object, x-open: true}
    NsiId: {type: string}
    LMFIdentification: {type: string}
    UePositioningCapabilities: {$ref: 'common.yaml#/components/schemas/Bytes'}
    SmfSelectionData: {type: object, nullable: true, x-open: true}
    AsTimeDistributionParam: {type: object, nullable: true, x-open: true}
