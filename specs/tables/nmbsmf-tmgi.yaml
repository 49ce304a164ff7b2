spec: '29.532'
version: 18.6.0

errors_table: 6.1.7.3-1
errors:
  - {cause: UNKNOWN_TMGI, status: 404}

features_table: 6.1.8-1

operations:
  AllocateTmgi:
    table: 6.1.3.2.3.1-3
    responses:
      - {status: 200, body: TmgiAllocated, presence: C}
      - {status: 403, body: ProblemDetails, presence: O, causes: [MANDATORY_IE_INCORRECT]}
      - {status: 404, body: ProblemDetails, presence: O, causes: [UNKNOWN_TMGI]}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.1.3.2.3.1-7, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.2.3.1-8, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  TMGIDeallocate:
    table: 6.1.3.2.3.2-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 404, body: ProblemDetails, presence: O, causes: [UNKNOWN_TMGI]}
    headers:
      307: {table: 6.1.3.2.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.2.3.2-6, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
