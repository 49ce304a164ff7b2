spec: '29.518'
version: 17.7.0

# The API has neither causes nor features of its own.
operations:
  ContextCreate:
    table: 6.5.3.2.3.1-3
    responses:
      - {status: 201, body: ContextCreateRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      201: {table: 6.5.3.2.3.1-4, headers: {Location: M}}
      307: {table: 6.5.3.2.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.5.3.2.3.1-6, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  ContextUpdate:
    table: 6.5.3.2.4.2.2-2
    responses:
      - {status: 200, body: ContextUpdateRspData, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.5.3.2.4.2.2-3, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.5.3.2.4.2.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  ContextDelete:
    table: 6.5.3.3.3.1-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.5.3.3.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.5.3.3.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
