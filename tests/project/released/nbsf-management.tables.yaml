format: 1
api: nbsf-management
spec: '29.521'
version: 18.7.0
errors_table: 5.7.3-1
errors:
- {cause: TOO_RED, status: 403}
- {cause: TOO_BLUE, status: 403}
- {cause: IN_USE, status: 409}
features_table: 5.8-1
features:
- {number: 1, name: Colour}
operations:
  CreateThing:
    table: 5.3.2.3.1-3
    responses:
    - {status: 201, body: Thing, presence: M}
    - status: 403
      body: ProblemDetails
      presence: O
      causes: [TOO_RED, TOO_BLUE, UNSPECIFIED]
    - status: 409
      body: ProblemDetails
      presence: O
      causes: [IN_USE]
    headers:
      201:
        table: 5.3.2.3.1-4
        headers: {Location: M}
  DeleteThing:
    table: 5.3.3.3.1-3
    responses:
    - {status: 204}
  PokeThing:
    table: 5.3.3.4.2-2
    responses:
    - {status: 204}
