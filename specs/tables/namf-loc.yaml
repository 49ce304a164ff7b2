spec: '29.518'
version: 17.7.0

errors_table: 6.4.7.3-1
errors:
  - {cause: USER_UNKNOWN, status: 403}
  - {cause: DETACHED_USER, status: 403}
  - {cause: POSITIONING_DENIED, status: 403}
  - {cause: UNSPECIFIED, status: 403}
  - {cause: LOCATION_SESSION_UNKNOWN, status: 403}
  - {cause: CONTEXT_NOT_FOUND, status: 404}
  - {cause: POSITIONING_FAILED, status: 500}
  - {cause: UNREACHABLE_USER, status: 504}
  - {cause: PEER_NOT_RESPONDING, status: 504}

# Misnumbered 6.1.8-1 in this version.
features_table: 6.4.8-1
features:
  - {number: 1, name: ES3XX}
  - {number: 2, name: MUTIQOS}
  # From V18.9.0.
  - {number: 3, name: Ranging_SL}
  - {number: 4, name: POSGPSI}

operations:
  ProvidePositioningInfo:
    table: 6.4.3.2.4.2.2-2
    responses:
      - {status: 200, body: ProvidePosInfo, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O,
         causes: [USER_UNKNOWN, DETACHED_USER, POSITIONING_DENIED, UNSPECIFIED]}
      - {status: 500, body: ProblemDetails, presence: O, causes: [POSITIONING_FAILED]}
      - {status: 504, body: ProblemDetails, presence: O, causes: [UNREACHABLE_USER, PEER_NOT_RESPONDING]}
    headers:
      307: {table: 6.4.3.2.4.2.2-3, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.4.3.2.4.2.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  ProvideLocationInfo:
    table: 6.4.3.2.4.3.2-2
    responses:
      - {status: 200, body: ProvideLocInfo, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O, causes: [UNSPECIFIED]}
      - {status: 404, body: ProblemDetails, presence: O, causes: [CONTEXT_NOT_FOUND]}
    headers:
      307: {table: 6.4.3.2.4.3.2-3, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.4.3.2.4.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  CancelLocation:
    table: 6.4.3.2.4.4.2-2
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O, causes: [USER_UNKNOWN, LOCATION_SESSION_UNKNOWN, UNSPECIFIED]}
      - {status: 504, body: ProblemDetails, presence: O, causes: [UNREACHABLE_USER, PEER_NOT_RESPONDING]}
    headers:
      307: {table: 6.4.3.2.4.4.2-3, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.4.3.2.4.4.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
