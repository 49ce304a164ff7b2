flags:
  ? ''
  : [--version]
  demo: [--api, --baseline, --ca, --case, --cert, --concurrency, --destructive, --examples, --fault, --har, --header, --http1,
    --insecure, --key, --list-faults, --nf, --out, --profile, --rate-limit, --release, --scp, --seed, --server-name, --specs,
    --strict, --suite, --terse, --timeout, --token, --waivers, --workers]
  run: [--api, --baseline, --ca, --case, --cert, --concurrency, --destructive, --examples, --har, --header, --http1, --insecure,
    --key, --nf, --out, --profile, --rate-limit, --release, --scp, --seed, --server-name, --specs, --strict, --suite, --timeout,
    --token, --waivers, --workers]
  check: [--api, --nf, --out, --release, --side, --specs, --strict, --timeout]
  report: [--anonymise, --anonymize, --out]
  compare: [--out]
  init: [--ca, --cert, --header, --http1, --insecure, --key, --nf, --out, --rate-limit, --release, --scp, --server-name, --specs,
    --timeout, --token]
  waive: [--expires, --out, --reason, --strict]
  cleanup: [--ca, --cert, --dry-run, --force, --header, --http1, --insecure, --key, --out, --profile, --release, --scp, --server-name,
    --specs, --timeout, --token]
  simulate: [--cert, --client-ca, --fault, --host, --key, --list-faults, --port, --release, --require-tokens, --signing-key,
    --specs, --terse, --token-lifetime, --until-eof]
  list: [--api, --case, --nf, --release, --specs, --suite]
  specs: []
  specs fetch: [--ca-bundle, --mirror, --out, --proxy, --ref, --release, --retries, --timeout, --update]
  specs import: [--out, --overwrite]
  specs diff: [--api, --nf]
rules: [answer.crash, answer.missing, answer.oversized, body.coding, body.depth, body.error-structure, body.media-type, body.missing,
  body.schema, body.syntax, body.unexpected, body.write-only, cause.missing, cause.no-body, cause.unknown, cause.wrong, cause.wrong-status,
  condition.status, consumer.body, consumer.media-type, consumer.operation, consumer.query, features.not-offered, features.unanswered,
  header.accept-encoding, header.accept-patch, header.allow, header.retry-after, header.server, header.www-authenticate, invalid-params.format,
  invalid-params.missing, invalid-params.wrong, location.https-address, location.missing, location.structure, location.unusable,
  multipart.content-id, multipart.part-type, multipart.root, multipart.type, notification.missing, notification.target, notification.unwanted,
  operation.not-served, problem.status, problem.supported-features, procedure.content, procedure.status, redirect.location,
  redirect.loop, redirect.proxy-target, redirect.target-nf-id, redirect.target-nf-id-missing, request.broken-multipart, request.content-coding,
  request.disorderly, request.impossible-patch, request.invalid, request.media-type, request.nearest-status, request.refused,
  request.repeated-name, request.too-large, request.unknown-method, request.unknown-query, request.unknown-resource, request.unknown-version,
  request.wrong-method, status.unlisted, token.invalid, token.missing, token.scope]
api:
  ABSENT: null
  SHALL: null
  SHOULD: null
  Json: null
  Nf: null
  Nf.another_mbs: [self]
  Nf.another_ue: [self]
  Nf.call: [self, operation, resources, changes]
  Nf.create: [self, operation, resources, changes]
  Nf.draft: [self, operation, resources, fixture, body, at, attributes]
  Nf.draft_in: [self, condition, operation, fixture, changes]
  Nf.draft_unknown: [self, operation, fixture, at, attributes]
  Nf.enter: [self, condition]
  Nf.operation: [self, name]
  Nf.require_served: [self, operation]
  Nf.send: [self, draft]
  Nf.subscriber: [self, operation, callback, new_uri]
  Nf.take_values: [self, condition]
  Nf.value: [self, placeholder]
  Reply: null
  Reply.cause: null
  Reply.check: [self, holds, expected, actual, at]
  Reply.crash: null
  Reply.expect: [self, statuses, cause, cause_level]
  Reply.expect_item: [self, expected, at]
  Reply.expect_json: [self, expected, at]
  Reply.findings: null
  Reply.get: [self, pointer]
  Reply.is_void: null
  Reply.json: null
  Reply.meets: [self, expectation]
  Reply.message: null
  Reply.resource: null
  Reply.response: null
  Reply.status: null
  Reply.succeeded: null
  Reply.value: [self, pointer]
  Resource: null
  Resource.get: [self, pointer]
  Resource.id: null
  Resource.journal_number: null
  Resource.removal: null
  Step: null
  Step.check: [self, holds, expected, actual, at]
  Step.expect_item: [self, expected, at]
  Step.expect_json: [self, expected, at]
  Step.findings: null
  Step.get: [self, pointer]
  Step.json: null
  Step.message: null
  Step.value: [self, pointer]
  Subscriber: null
  Subscriber.expect_silence: [self, unwanted]
  Subscriber.next: [self, wanted, doubt]
  Subscriber.redirect_next_to: [self, other]
  Subscriber.refuse_next: [self, status]
  Ue: null
  Ue.delegated_ipv6_address: null
  Ue.gpsi: null
  Ue.guti: null
  Ue.ip_domain: null
  Ue.ipv4: null
  Ue.ipv6_address: null
  Ue.ipv6_delegation: null
  Ue.ipv6_prefix: null
  Ue.mac: null
  Ue.supi: null
  Untested: null
  Untested.copy: [self]
  requirement: [spec, clause, level, version, operation, features, conditions, destructive, row]
