spec: '29.518'
version: 17.7.0

errors_table: 6.1.7.3-1
errors:
  - {cause: NF_CONSUMER_REDIRECT_ONE_TXN, status: 307}
  - {cause: HANDOVER_FAILURE, status: 403}
  - {cause: INTEGRITY_CHECK_FAIL, status: 403}
  - {cause: EBI_EXHAUSTED, status: 403}
  - {cause: EBI_REJECTED_LOCAL_POLICY, status: 403}
  - {cause: EBI_REJECTED_NO_N26, status: 403}
  - {cause: SUPI_OR_PEI_UNKNOWN, status: 403}
  - {cause: UE_IN_NON_ALLOWED_AREA, status: 403}
  - {cause: UNSPECIFIED, status: 403}
  - {cause: SM_CONTEXT_RELOCATION_REQUIRED, status: 403}
  - {cause: UE_WITHOUT_N1_LPP_SUPPORT, status: 403}
  - {cause: INVALID_SM_CONTEXT, status: 403}
  - {cause: CONTEXT_NOT_FOUND, status: 404}
  - {cause: HIGHER_PRIORITY_REQUEST_ONGOING, status: 409}
  - {cause: TEMPORARY_REJECT_REGISTRATION_ONGOING, status: 409}
  - {cause: TEMPORARY_REJECT_HANDOVER_ONGOING, status: 409}
  - {cause: UE_IN_CM_IDLE_STATE, status: 409}
  - {cause: MAX_ACTIVE_SESSIONS_EXCEEDED, status: 409}
  - {cause: REJECTION_DUE_TO_PAGING_RESTRICTION, status: 409}
  - {cause: UE_NOT_REACHABLE, status: 504}

features_table: 6.1.8-1
features:
  - {number: 1, name: DTSSA}
  - {number: 2, name: ENS}
  - {number: 3, name: CIOT}
  - {number: 4, name: MAPDU}
  - {number: 5, name: NPN}
  - {number: 6, name: ELCS}
  - {number: 7, name: ES3XX}
  - {number: 8, name: EAEA}
  - {number: 9, name: ProSe}
  - {number: 10, name: UAV}
  - {number: 11, name: SPAE}
  - {number: 12, name: eNPN}
  - {number: 13, name: 3GA-N3GA-HO}
  # From V18.9.0.
  - {number: 14, name: PAR-NS}
  - {number: 15, name: NTSSM}
  - {number: 16, name: RACS}
  - {number: 17, name: Ranging_SL}
  - {number: 18, name: A2X}
  - {number: 19, name: AoV-En}
  - {number: 20, name: ASUC}
  - {number: 21, name: SliceUsageCtrl}

operations:
  CreateUEContext:
    table: 6.1.3.2.3.1-3
    responses:
      - {status: 201, body: UeContextCreatedData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: UeContextCreateError, presence: O, causes: [HANDOVER_FAILURE]}
      - {status: 403, body: ProblemDetails, presence: O}
    headers:
      201: {table: 6.1.3.2.3.1-4, headers: {Location: M, 3gpp-Sbi-Producer-Id: C}}
      307: {table: 6.1.3.2.3.1-5, headers: &redirect {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.2.3.1-6, headers: *redirect}
  ReleaseUEContext:
    table: 6.1.3.2.4.2.2-2
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O, causes: [UNSPECIFIED, SUPI_OR_PEI_UNKNOWN]}
      - {status: 404, body: ProblemDetails, presence: O, causes: [CONTEXT_NOT_FOUND]}
    headers:
      307: {table: 6.1.3.2.4.2.2-3, headers: *redirect}
      308: {table: 6.1.3.2.4.2.2-4, headers: *redirect}
  EBIAssignment:
    table: 6.1.3.2.4.3.2-2
    responses:
      - {status: 200, body: AssignedEbiData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: AssignEbiError, presence: O,
         causes: [EBI_EXHAUSTED, EBI_REJECTED_LOCAL_POLICY, EBI_REJECTED_NO_N26]}
      - {status: 403, body: ProblemDetails, presence: O}
      - {status: 409, body: AssignEbiError, presence: O,
         causes: [TEMPORARY_REJECT_REGISTRATION_ONGOING, TEMPORARY_REJECT_HANDOVER_ONGOING]}
    headers:
      307: {table: 6.1.3.2.4.3.2-3, headers: *redirect}
      308: {table: 6.1.3.2.4.3.2-4, headers: *redirect}
  UEContextTransfer:
    table: 6.1.3.2.4.4.2-2
    responses:
      - {status: 200, body: UeContextTransferRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O, causes: [INTEGRITY_CHECK_FAIL]}
      - {status: 404, body: ProblemDetails, presence: O, causes: [CONTEXT_NOT_FOUND]}
    headers:
      307: {table: 6.1.3.2.4.4.2-3, headers: *redirect}
      308: {table: 6.1.3.2.4.4.2-4, headers: *redirect}
  RegistrationStatusUpdate:
    table: 6.1.3.2.4.5.2-2
    responses:
      - {status: 200, body: UeRegStatusUpdateRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O}
      - {status: 404, body: ProblemDetails, presence: O, causes: [CONTEXT_NOT_FOUND]}
    headers:
      307: {table: 6.1.3.2.4.5.2-3, headers: *redirect}
      308: {table: 6.1.3.2.4.5.2-4, headers: *redirect}
  RelocateUEContext:
    table: 6.1.3.2.4.6.2-2
    responses:
      - {status: 201, body: UeContextRelocatedData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetail, presence: O, causes: [HANDOVER_FAILURE]}  # as printed
    headers:
      307: {table: 6.1.3.2.4.6.2-3, headers: *redirect}
      308: {table: 6.1.3.2.4.6.2-4, headers: *redirect}
  # The document numbers these tables 6.1.3.2.4.2.7, in clause 6.1.3.2.4.7.2.
  CancelRelocateUEContext:
    table: 6.1.3.2.4.2.7-2
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O, causes: [UNSPECIFIED, SUPI_OR_PEI_UNKNOWN]}
      - {status: 404, body: ProblemDetails, presence: O, causes: [CONTEXT_NOT_FOUND]}
    headers:
      307: {table: 6.1.3.2.4.2.7-3, headers: *redirect}
      308: {table: 6.1.3.2.4.2.7-4, headers: *redirect}
  N1N2MessageTransfer:
    table: 6.1.3.5.3.1-2
    responses:
      - {status: 200, body: N1N2MessageTransferRspData, presence: M,
         causes: [N1_N2_TRANSFER_INITIATED, N1_MSG_NOT_TRANSFERRED, N2_MSG_NOT_TRANSFERRED]}
      - {status: 202, body: N1N2MessageTransferRspData, presence: M,
         causes: [WAITING_FOR_ASYNCHRONOUS_TRANSFER, ATTEMPTING_TO_REACH_UE]}
      - {status: 307, body: RedirectResponse, presence: O, causes: [NF_CONSUMER_REDIRECT_ONE_TXN]}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O,
         causes: [UE_IN_NON_ALLOWED_AREA, UE_WITHOUT_N1_LPP_SUPPORT, UNSPECIFIED, SM_CONTEXT_RELOCATION_REQUIRED]}
      - {status: 404, body: ProblemDetails, presence: O, causes: [CONTEXT_NOT_FOUND]}
      - {status: 409, body: N1N2MessageTransferError, presence: O,
         causes: [HIGHER_PRIORITY_REQUEST_ONGOING, TEMPORARY_REJECT_REGISTRATION_ONGOING,
                  TEMPORARY_REJECT_HANDOVER_ONGOING, UE_IN_CM_IDLE_STATE, MAX_ACTIVE_SESSIONS_EXCEEDED,
                  REJECTION_DUE_TO_PAGING_RESTRICTION]}
      - {status: 504, body: N1N2MessageTransferError, presence: O, causes: [UE_NOT_REACHABLE]}
      - {status: 504, body: ProblemDetails, presence: O}
    headers:
      202: {table: 6.1.3.5.3.1-3, headers: {Location: M}}
      307: {table: 6.1.3.5.3.1-4, headers: *redirect}
      308: {table: 6.1.3.5.3.1-5, headers: *redirect}
  N1N2MessageSubscribe:
    table: 6.1.3.3.3.1-3
    responses:
      - {status: 201, body: UeN1N2InfoSubscriptionCreatedData, presence: C}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      201: {table: 6.1.3.3.3.1-4, headers: {Location: M}}
      307: {table: 6.1.3.3.3.1-5, headers: *redirect}
      308: {table: 6.1.3.3.3.1-6, headers: *redirect}
  N1N2MessageUnSubscribe:
    table: 6.1.3.4.3.1-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 404, body: ProblemDetails, presence: O, causes: [SUBSCRIPTION_NOT_FOUND]}
    headers:
      307: {table: 6.1.3.4.3.1-4, headers: *redirect}
      308: {table: 6.1.3.4.3.1-5, headers: *redirect}
  NonUeN2MessageTransfer:
    table: 6.1.3.8.4.2.2-2
    responses:
      - {status: 200, body: N2InformationTransferRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 400, body: N2InformationTransferError, presence: O}
      - {status: 400, body: ProblemDetails, presence: O}
      - {status: 403, body: N2InformationTransferError, presence: O, causes: [UNSPECIFIED]}
      - {status: 403, body: ProblemDetails, presence: O}
      - {status: 404, body: N2InformationTransferError, presence: O, causes: [CONTEXT_NOT_FOUND]}
      - {status: 500, body: N2InformationTransferError, presence: O}
      - {status: 500, body: ProblemDetails, presence: O}
      - {status: 503, body: N2InformationTransferError, presence: O}
      - {status: 503, body: ProblemDetails, presence: O}
    headers:
      307: {table: 6.1.3.8.4.2.2-3, headers: *redirect}
      308: {table: 6.1.3.8.4.2.2-4, headers: *redirect}
  NonUeN2InfoSubscribe:
    table: 6.1.3.9.3.1-3
    responses:
      - {status: 201, body: NonUeN2InfoSubscriptionCreatedData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O}
    headers:
      201: {table: 6.1.3.9.3.1-4, headers: {Location: M}}
      307: {table: 6.1.3.9.3.1-5, headers: *redirect}
      308: {table: 6.1.3.9.3.1-6, headers: *redirect}
  NonUeN2InfoUnSubscribe:
    table: 6.1.3.10.3.1-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 404, body: ProblemDetails, presence: O, causes: [SUBSCRIPTION_NOT_FOUND]}
    headers:
      307: {table: 6.1.3.10.3.1-5, headers: *redirect}
      308: {table: 6.1.3.10.3.1-6, headers: *redirect}
  AMFStatusChangeSubscribe:
    table: 6.1.3.6.3.1-3
    responses:
      - {status: 201, body: SubscriptionData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O, causes: [UNSPECIFIED]}
    headers:
      201: {table: 6.1.3.6.3.1-4, headers: {Location: M}}
      307: {table: 6.1.3.6.3.1-5, headers: *redirect}
      308: {table: 6.1.3.6.3.1-6, headers: *redirect}
  AMFStatusChangeSubscribeModfy:
    table: 6.1.3.7.3.2-3
    responses:
      - {status: 200, body: SubscriptionData, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O}
    headers:
      307: {table: 6.1.3.7.3.2-4, headers: *redirect}
      308: {table: 6.1.3.7.3.2-5, headers: *redirect}
  AMFStatusChangeUnSubscribe:
    table: 6.1.3.7.3.1-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 404, body: ProblemDetails, presence: O, causes: [SUBSCRIPTION_NOT_FOUND]}
    headers:
      307: {table: 6.1.3.7.3.1-4, headers: *redirect}
      308: {table: 6.1.3.7.3.1-5, headers: *redirect}
