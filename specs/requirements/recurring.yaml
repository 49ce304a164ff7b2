# Statements that many service-operation clauses make. A clause that lists one under `recurring` gets an entry of its
# own for it. Model-labelled, like the other files here; docs/requirements.md has the format.
statements:
  answers-200: &success
    says: A valid request gets 200 with the operation's data type.
    cases: [accepted/*]
    rules: [status.unlisted, body.missing, body.unexpected, body.media-type, body.syntax, body.schema]
    on: {statuses: [2xx]}
  answers-201:
    <<: *success
    says: A valid request gets 201 with the operation's data type.
  answers-204:
    <<: *success
    says: A valid request gets 204 and no body.
  answers-200-or-204:
    <<: *success
    says: A valid request gets 200 with the operation's data type, or 204.
  location:
    says: The 201 has a Location that leads to the new resource.
    cases: [location]
    rules: [location.missing, location.structure]
    on: {statuses: [201]}
  location-header:
    says: The 201 has the new resource's URI as its Location.
    rules: [location.missing, location.structure]
    on: {statuses: [201]}
  unknown-resource:
    says: A resource that does not exist gets 404.
    cases: [unknown-id]
    rules: [request.unknown-resource]
  failure-status:
    says: An error or redirect has a status from the operation's table or from the general one of TS 29.500.
    rules: [status.unlisted]
    on: {statuses: [3xx, 4xx, 5xx]}
  failure-cause:
    says: An error has the operation's error body, with a cause from the tables.
    rules:
      [body.missing, body.media-type, body.syntax, body.schema, body.error-structure,
       cause.missing, cause.no-body, cause.unknown, cause.wrong, cause.wrong-status]
    on: {statuses: [4xx, 5xx], answer: '"cause"'}
  error-handling:
    says: An error has a status, and any body and cause, as the API's error-handling clause prescribes.
    rules:
      [status.unlisted, body.missing, body.media-type, body.syntax, body.schema, body.error-structure,
       cause.missing, cause.no-body, cause.unknown, cause.wrong, cause.wrong-status]
    on: {statuses: [4xx, 5xx]}
  redirect:
    says: A redirect is a 307 or 308 that a consumer can follow.
    cases: [redirect/*]
    rules: [redirect.location, redirect.loop, redirect.proxy-target, redirect.target-nf-id]
    on: {statuses: [307, 308]}
