spec: '29.532'
version: 18.6.0

errors_table: 6.2.7.3-1
errors:
  - {cause: INVALID_MBS_SERVICE_INFO, status: 400}
  - {cause: FILTER_RESTRICTIONS_NOT_RESPECTED, status: 400}
  - {cause: ERROR_INPUT_PARAMETERS, status: 400}
  - {cause: MBS_SERVICE_INFO_NOT_AUTHORIZED, status: 403}
  - {cause: MBS_POLICY_CONTEXT_DENIED, status: 403}
  - {cause: MBS_SESSION_ALREADY_CREATED, status: 403}
  - {cause: OVERLAPPING_MBS_SERVICE_AREA, status: 403}
  - {cause: UNKNOWN_TMGI, status: 404}
  - {cause: UNKNOWN_MBS_SESSION, status: 404}
  - {cause: UNKNOWN_MBS_SERVICE_AREA, status: 404}

features_table: 6.2.8-1
features:
  - {number: 1, name: MOCNS}
  - {number: 2, name: REDCAP}

operations:
  Create:
    table: 6.2.3.2.3.1-3
    responses:
      - {status: 201, body: CreateRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - status: 400
        body: ProblemDetails
        presence: O
        causes:
          [INVALID_MBS_SERVICE_INFO, FILTER_RESTRICTIONS_NOT_RESPECTED, ERROR_INPUT_PARAMETERS]
      - status: 403
        body: ExtProblemDetails
        presence: O
        causes:
          [MBS_SESSION_ALREADY_CREATED, OVERLAPPING_MBS_SERVICE_AREA, MBS_SERVICE_INFO_NOT_AUTHORIZED,
           MBS_POLICY_CONTEXT_DENIED]
      - {status: 404, body: ProblemDetails, presence: O, causes: [UNKNOWN_TMGI]}
    headers:
      201: {table: 6.2.3.2.3.1-5, headers: {Location: M}}
      307: {table: 6.2.3.2.3.1-6, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.2.3.1-7, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  ContextUpdate:
    table: 6.2.3.2.4.2.2-2
    responses:
      - {status: 200, body: ContextUpdateRspData, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - status: 404
        body: ProblemDetails
        presence: O
        causes:
          [UNKNOWN_TMGI, UNKNOWN_MBS_SESSION, UNKNOWN_MBS_SERVICE_AREA]
    headers:
      307: {table: 6.2.3.2.4.2.2-3, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.2.4.2.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  Update:
    table: 6.2.3.3.3.1-3
    responses:
      - {status: 204}
      - {status: 200, body: UpdateRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - status: 400
        body: ProblemDetails
        presence: O
        causes:
          [INVALID_MBS_SERVICE_INFO, FILTER_RESTRICTIONS_NOT_RESPECTED, ERROR_INPUT_PARAMETERS]
      - status: 403
        body: ExtProblemDetails
        presence: O
        causes:
          [MBS_SERVICE_INFO_NOT_AUTHORIZED, MBS_POLICY_CONTEXT_DENIED]
      - {status: 404, body: ProblemDetails, presence: O, causes: [UNKNOWN_MBS_SESSION, UNKNOWN_MBS_SERVICE_AREA]}
    headers:
      307: {table: 6.2.3.3.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.3.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  Release:
    table: 6.2.3.3.3.2-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 404, body: ProblemDetails, presence: O, causes: [UNKNOWN_MBS_SESSION]}
    headers:
      307: {table: 6.2.3.3.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.3.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  StatusSubscribe:
    table: 6.2.3.4.3.1-3
    responses:
      - {status: 201, body: StatusSubscribeRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 404, body: ProblemDetails, presence: O, causes: [UNKNOWN_MBS_SESSION, UNKNOWN_MBS_SERVICE_AREA]}
    headers:
      201: {table: 6.2.3.4.3.1-5, headers: {Location: M}}
      307: {table: 6.2.3.4.3.1-6, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.4.3.1-7, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  StatusSubscribeMod:
    table: 6.2.3.5.3.1-3
    responses:
      - {status: 200, body: MbsSessionSubscription, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.2.3.5.3.1-6, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.5.3.1-7, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  StatusUnSubscribe:
    table: 6.2.3.5.3.2-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.2.3.5.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.5.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  ContextStatusSubscribe:
    table: 6.2.3.6.3.1-3
    responses:
      - {status: 201, body: ContextStatusSubscribeRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 404, body: ProblemDetails, presence: O, causes: [UNKNOWN_MBS_SESSION]}
    headers:
      201: {table: 6.2.3.6.3.1-5, headers: {Location: M}}
      307: {table: 6.2.3.6.3.1-6, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.6.3.1-7, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  ContextStatusSubscribeMod:
    table: 6.2.3.7.3.1-3
    responses:
      - {status: 200, body: ContextStatusSubscription, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.2.3.7.3.1-6, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.7.3.1-7, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  ContextStatusUnSubscribe:
    table: 6.2.3.7.3.2-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.2.3.7.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.7.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
