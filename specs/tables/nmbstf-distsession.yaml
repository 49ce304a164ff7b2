spec: '29.581'
version: 17.4.0

# Both tables are empty.
errors_table: 6.1.7.3-1
features_table: 6.1.8-1

operations:
  Create:
    table: 6.1.3.2.3.1-3
    responses:
      - {status: 201, body: CreateRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      201: {table: 6.1.3.2.3.1-5, headers: {Location: M}}
      307: {table: 6.1.3.2.3.1-6, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.2.3.1-7, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  Update:
    table: 6.1.3.3.3.1-3
    responses:
      - {status: 204}
      - {status: 200, body: DistSession, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.1.3.3.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.3.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  Destroy:
    table: 6.1.3.3.3.2-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.1.3.3.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.3.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  Retrieve:
    table: 6.1.3.3.3.3-3
    responses:
      - {status: 200, body: DistSession, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.1.3.3.3.3-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.3.3.3-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  StatusSubscribe:
    table: 6.1.3.4.3.1-3
    responses:
      - {status: 201, body: StatusSubscribeRspData, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      201: {table: 6.1.3.4.3.1-5, headers: {Location: M}}
      307: {table: 6.1.3.4.3.1-6, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.4.3.1-7, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  StatusUnSubscribe:
    table: 6.1.3.5.3.1-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.1.3.5.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.5.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  StatusSubscribeMod:
    table: 6.1.3.5.3.2-3
    responses:
      - {status: 200, body: DistSessionSubscription, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.1.3.5.3.2-6, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.5.3.2-7, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
