spec: '29.518'
version: 17.7.0

errors_table: 6.2.7.3-1
errors:
  - {cause: UE_NOT_SERVED_BY_AMF, status: 403}
  - {cause: UNSPECIFIED, status: 403}
  - {cause: SUBSCRIPTION_NOT_FOUND, status: 404}

features_table: 6.2.8-1
features:
  - {number: 1, name: ENA}
  - {number: 2, name: APRA}
  - {number: 3, name: ESSYNC}
  - {number: 4, name: ES3XX}
  # V18.9.0 swaps the numbers of MPRA and IERSR, so no verdict rests on one of them alone.
  - {number: 5, name: MPRA}
  - {number: 6, name: EneNA}
  - {number: 7, name: DGEM}
  - {number: 8, name: UARF}
  - {number: 9, name: IERSR}
  # From V18.9.0.
  - {number: 10, name: STEN}
  - {number: 11, name: ENAPH3}
  - {number: 12, name: AOIEF}
  - {number: 13, name: SAR}

# The causes of POST and PATCH are those of V18.9.0's rows that table 6.2.7.3-1 of this version has.
operations:
  CreateSubscription:
    table: 6.2.3.2.3.1-3
    responses:
      - {status: 201, body: AmfCreatedEventSubscription, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O, causes: [UE_NOT_SERVED_BY_AMF]}
    headers:
      201: {table: 6.2.3.2.3.1-4, headers: {Location: M}}
      307: {table: 6.2.3.2.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.2.3.1-6, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  ModifySubscription:
    table: 6.2.3.3.3.1-3
    responses:
      - {status: 200, body: AmfUpdatedEventSubscription, presence: M}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 403, body: ProblemDetails, presence: O}
      - {status: 404, body: ProblemDetails, presence: O, causes: [SUBSCRIPTION_NOT_FOUND]}
    headers:
      307: {table: 6.2.3.3.3.1-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.3.3.1-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
  DeleteSubscription:
    table: 6.2.3.3.3.2-3
    responses:
      - {status: 204}
      - {status: 307, body: RedirectResponse, presence: O}
      - {status: 308, body: RedirectResponse, presence: O}
      - {status: 404, body: ProblemDetails, presence: O, causes: [SUBSCRIPTION_NOT_FOUND]}
    headers:
      307: {table: 6.2.3.3.3.2-4, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
      308: {table: 6.2.3.3.3.2-5, headers: {Location: M, 3gpp-Sbi-Target-Nf-Id: O}}
