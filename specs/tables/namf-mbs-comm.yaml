spec: '29.518'
version: 17.7.0

errors_table: 6.6.7.3-1
errors:
  - {cause: MBS_SESSION_NOT_FOUND, status: 404}

features_table: 6.6.8-1
features:
  # From V18.9.0.
  - {number: 1, name: RAN-ID-LIST}

operations:
  N2MessageTransfer:
    table: 6.6.3.1.4.2.2-2
    responses:
      - {status: 200, body: MbsN2MessageTransferRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 404, body: ProblemDetails, presence: O, causes: [MBS_SESSION_NOT_FOUND]}
    headers:
      307: {table: 6.6.3.1.4.2.2-3, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.6.3.1.4.2.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
