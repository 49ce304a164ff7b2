spec: '29.580'
version: 18.6.0

# Both tables are empty.
errors_table: 6.1.7.3-1
features_table: 6.1.8-1

operations:
  RetrieveMBSUserServices:
    table: 6.1.3.2.3.1-3
    responses:
      - {status: 200, body: array(MBSUserService), presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.1.3.2.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.2.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  CreateMBSUserService:
    table: 6.1.3.2.3.2-3
    responses:
      - {status: 201, body: MBSUserService, presence: M}
    headers:
      201: {table: 6.1.3.2.3.2-4, headers: {Location: M}}
  RetrieveIndMBSUserService:
    table: 6.1.3.3.3.1-3
    responses:
      - {status: 200, body: MBSUserService, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.1.3.3.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.3.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  UpdateIndMBSUserService:
    table: 6.1.3.3.3.2-3
    responses:
      - {status: 200, body: MBSUserService, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.1.3.3.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.3.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  ModifyIndMBSUserService:
    table: 6.1.3.3.3.3-3
    responses:
      - {status: 200, body: MBSUserService, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.1.3.3.3.3-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.3.3.3-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  DeleteIndMBSUserService:
    table: 6.1.3.3.3.4-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.1.3.3.3.4-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.1.3.3.3.4-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
