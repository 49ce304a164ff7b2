spec: '29.521'
version: 19.5.0

errors_table: 5.7.3-1
errors:
  - {cause: MULTIPLE_BINDING_INFO_FOUND, status: 400}
  - {cause: EXISTING_BINDING_INFO_FOUND, status: 403}

features_table: 5.8-1
features:
  - {number: 1, name: MultiUeAddr}
  - {number: 2, name: BindingUpdate}
  - {number: 3, name: SamePcf}
  - {number: 4, name: ES3XX}
  - {number: 5, name: ExtendedSamePcf}
  - {number: 6, name: AddSnssaiDnnPair}
  - {number: 7, name: Recovery}

operations:
  CreatePCFBinding:
    table: 5.3.2.3.1-3
    responses:
      - {status: 201, body: PcfBinding, presence: M}
      - {status: 403, body: ExtProblemDetails, presence: O}
    headers:
      201: {table: 5.3.2.3.1-4, headers: {Location: M}}
  GetPCFBindings:
    table: 5.3.2.3.2-3
    responses:
      - {status: 200, body: PcfBinding, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 400, body: ProblemDetails, presence: O}
    headers:
      307: {table: 5.3.2.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 5.3.2.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  DeleteIndPCFBinding:
    table: 5.3.3.3.1-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 5.3.3.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 5.3.3.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  UpdateIndPCFBinding:
    table: 5.3.3.3.2-3
    responses:
      - {status: 200, body: PcfBinding, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 5.3.3.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 5.3.3.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  CreateIndividualSubcription:
    table: 5.3.4.3.1-3
    responses:
      - {status: 201, body: BsfSubscriptionResp, presence: M}
    headers:
      201: {table: 5.3.4.3.1-4, headers: {Location: M}}
  ReplaceIndividualSubscription:
    table: 5.3.5.3.1-3
    responses:
      - {status: 200, body: BsfSubscriptionResp, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 5.3.5.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 5.3.5.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  DeleteIndividualSubscription:
    table: 5.3.5.3.2-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 5.3.5.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 5.3.5.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  CreatePCFforUEBinding:
    table: 5.3.7.3.1-3
    responses:
      - {status: 201, body: PcfForUeBinding, presence: M}
    headers:
      201: {table: 5.3.7.3.1-4, headers: {Location: M}}
  GetPCFForUeBindings:
    table: 5.3.7.3.2-3
    responses:
      - {status: 200, body: array(PcfForUeBinding), presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 5.3.7.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 5.3.7.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  DeleteIndPCFforUEBinding:
    table: 5.3.8.3.1-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 5.3.8.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 5.3.8.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  UpdateIndPCFforUEBinding:
    table: 5.3.8.3.2-3
    responses:
      - {status: 200, body: PcfForUeBinding, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 5.3.8.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 5.3.8.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  CreatePCFMbsBinding:
    table: 5.3.9.3.1-3
    responses:
      - {status: 201, body: PcfMbsBinding, presence: M}
      - {status: 403, body: MbsExtProblemDetails, presence: O}
    headers:
      201: {table: 5.3.9.3.1-4, headers: {Location: M}}
  GetPCFMbsBinding:
    table: 5.3.9.3.2-3
    responses:
      - {status: 200, body: array(PcfMbsBinding), presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 400, body: ProblemDetails, presence: O}
    headers:
      307: {table: 5.3.9.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 5.3.9.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  ModifyIndPCFMbsBinding:
    table: 5.3.10.3.1-3
    responses:
      - {status: 200, body: PcfMbsBinding, presence: M}
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 5.3.10.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 5.3.10.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  DeleteIndPCFMbsBinding:
    table: 5.3.10.3.2-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
    headers:
      307: {table: 5.3.10.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 5.3.10.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
