spec: '29.518'
version: 17.7.0

errors_table: 6.3.7.3-1
errors:
  - {cause: NF_CONSUMER_REDIRECT_ONE_TXN, status: 307}
  - {cause: UNABLE_TO_PAGE_UE, status: 403}
  - {cause: UE_IN_NON_ALLOWED_AREA, status: 403}
  - {cause: UE_DEREGISTERED, status: 403}
  - {cause: UNSPECIFIED, status: 403}
  - {cause: CONTEXT_NOT_FOUND, status: 404}
  - {cause: TEMPORARY_REJECT_REGISTRATION_ONGOING, status: 409}
  - {cause: REJECTION_DUE_TO_PAGING_RESTRICTION, status: 409}
  - {cause: UE_NOT_RESPONDING, status: 504}

features_table: 6.3.8-1
features:
  - {number: 1, name: ES3XX}
  - {number: 2, name: GRCAP}

operations:
  EnableUeReachability:
    table: 6.3.3.2.3.1-3
    responses:
      - {status: 200, body: EnableUeReachabilityRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O, causes: [NF_CONSUMER_REDIRECT_ONE_TXN]}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetailsEnableUeReachability, presence: O,
         causes: [UNABLE_TO_PAGE_UE, UNSPECIFIED, UE_IN_NON_ALLOWED_AREA]}
      - {status: 404, body: ProblemDetails, presence: O, causes: [CONTEXT_NOT_FOUND]}
      - {status: 409, body: ProblemDetails, presence: O, causes: [REJECTION_DUE_TO_PAGING_RESTRICTION]}
      - {status: 503, body: ProblemDetails, presence: O}
      - {status: 504, body: ProblemDetailsEnableUeReachability, presence: O, causes: [UE_NOT_RESPONDING]}
    headers:
      307: {table: 6.3.3.2.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.3.3.2.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  Provide Domain Selection Info:
    table: 6.3.3.3.3.1-3
    responses:
      - {status: 200, body: UeContextInfo, presence: M}
      - {status: 307, body: RedirectResponse, presence: O, causes: [NF_CONSUMER_REDIRECT_ONE_TXN]}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O, causes: [UNABLE_TO_PAGE_UE, UE_DEREGISTERED, UNSPECIFIED]}
      - {status: 404, body: ProblemDetails, presence: O, causes: [CONTEXT_NOT_FOUND]}
      - {status: 409, body: ProblemDetails, presence: O, causes: [TEMPORARY_REJECT_REGISTRATION_ONGOING]}
    headers:
      307: {table: 6.3.3.3.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.3.3.3.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  EnableGroupReachability:
    table: 6.3.3.4.4.2.2-2
    responses:
      - {status: 200, body: EnableGroupReachabilityRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 404, body: ProblemDetails, presence: O, causes: [CONTEXT_NOT_FOUND]}
      - {status: 503, body: ProblemDetails, presence: O}
    headers:
      307: {table: 6.3.3.4.4.2.2-3, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.3.3.4.4.2.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
