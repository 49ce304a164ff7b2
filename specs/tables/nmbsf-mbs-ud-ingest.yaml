spec: '29.580'
version: 18.6.0

errors_table: 6.2.7.3-1
errors:
  - {cause: INVALID_MBS_SERVICE_INFO, status: 400}
  - {cause: MBS_SERVICE_AREA_NOT_SUPPORTED, status: 403}
  - {cause: MBS_SERVICE_INFO_NOT_AUTHORIZED, status: 403}
  - {cause: MBS_DIST_SESSION_ALREADY_CREATED, status: 403}
  - {cause: OVERLAPPING_MBS_SERVICE_AREA, status: 403}
  - {cause: UNKNOWN_MBS_SERVICE_AREA, status: 404}

features_table: 6.2.8-1
features:
  - {number: 1, name: 5MBS2}
  - {number: 2, name: MBSEventsExt}
  - {number: 3, name: MBSErrorHandling}

operations:
  RetrieveMBSUserDataIngSessions:
    table: 6.2.3.2.3.1-3
    responses:
      - {status: 200, body: array(MBSUserDataIngSession), presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.2.3.2.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.2.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  CreateMBSUserDataIngSession:
    table: 6.2.3.2.3.2-3
    responses:
      - {status: 201, body: MBSUserDataIngSession, presence: M}
      - {status: 400, body: ProblemDetailsMBS, presence: O}
      - {status: 403, body: ProblemDetailsMBS, presence: O}
      - {status: 404, body: ProblemDetailsMBS, presence: O}
    headers:
      201: {table: 6.2.3.2.3.2-4, headers: {Location: M}}
  RetrieveIndMBSUserDataIngSession:
    table: 6.2.3.3.3.1-3
    responses:
      - {status: 200, body: MBSUserDataIngSession, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.2.3.3.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.3.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  UpdateIndMBSUserDataIngSession:
    table: 6.2.3.3.3.2-3
    responses:
      - {status: 200, body: MBSUserDataIngSession, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 400, body: ProblemDetailsMBS, presence: O}
      - {status: 403, body: ProblemDetailsMBS, presence: O}
      - {status: 404, body: ProblemDetailsMBS, presence: O}
    headers:
      307: {table: 6.2.3.3.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.3.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  ModifyIndMBSUserDataIngSession:
    table: 6.2.3.3.3.3-3
    responses:
      - {status: 200, body: MBSUserDataIngSession, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 400, body: ProblemDetailsMBS, presence: O}
      - {status: 403, body: ProblemDetailsMBS, presence: O}
      - {status: 404, body: ProblemDetailsMBS, presence: O}
    headers:
      307: {table: 6.2.3.3.3.3-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.3.3.3-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  DeleteIndMBSUserDataIngSession:
    table: 6.2.3.3.3.4-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.2.3.3.3.4-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.3.3.4-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  RetrieveMBSUserDataIngStatSubscs:
    table: 6.2.3.4.3.1-3
    responses:
      - {status: 200, body: array(MBSUserDataIngStatSubsc), presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.2.3.4.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.4.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  CreateMBSUserDataIngStatSubsc:
    table: 6.2.3.4.3.2-3
    responses:
      - {status: 201, body: MBSUserDataIngStatSubsc, presence: M}
    headers:
      201: {table: 6.2.3.4.3.2-4, headers: {Location: M}}
  RetrieveIndMBSUserDataIngStatSubsc:
    table: 6.2.3.5.3.1-3
    responses:
      - {status: 200, body: MBSUserDataIngStatSubsc, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.2.3.5.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.5.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  UpdateIndMBSUserDataIngStatSubsc:
    table: 6.2.3.5.3.2-3
    responses:
      - {status: 200, body: MBSUserDataIngStatSubsc, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.2.3.5.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.5.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  ModifyIndMBSUserDataIngStatSubsc:
    table: 6.2.3.5.3.3-3
    responses:
      - {status: 200, body: MBSUserDataIngStatSubsc, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.2.3.5.3.3-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.5.3.3-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  DeleteMBSUserDataIngStatSubsc:
    table: 6.2.3.5.3.4-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 6.2.3.5.3.4-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      # So numbered in the document.
      308: {table: 6.2.3.5.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
