# What TS 29.501 requires of any producer, in our own words. Model-labelled; docs/requirements.md has the format.
spec: '29.501'

clauses:
  4.3.1.3:
    shall:
      version-in-uri:
        says: A resource's URI has `v` and the API's major version, and no more of the version.
        rules: [location.structure]
        on: {statuses: [201], answer: '(?m)^location: '}
  4.3.1.5:
    shall:
      previous-version:
        says: After a new major version, the one before it is served until its retirement date.
        unobservable: &one-version Each of these APIs has only one major version, so no consumer of theirs can meet it.
    should:
      retirement:
        says: A major version is deprecated after its retirement date.
        unobservable: *one-version
  4.4.1:
    shall:
      uri-structure:
        says: An absolute resource URI is the apiRoot, the apiName, the version and the resource's own part.
        rules: [location.structure]
        on: {statuses: [201], answer: '(?m)^location: http'}
    should:
      fqdn:
        says: The host in an apiRoot is an FQDN. Labs use addresses, so only an https Location is held to it.
        rules: [location.https-address]
        on: {statuses: [201], answer: '(?m)^location: https://[\d.-]*[A-Za-z]'}
      trailing-slash:
        says: An API's URI has no trailing slash, so the slash after it in a resource's URI is not doubled.
        rules: [location.structure]
        on: {statuses: [201], answer: '(?m)^location: '}
  4.6.1.1.1.2:
    shall:
      location:
        says: The 201 to a POST has a Location that leads to the new resource.
        cases: [location]
        rules: [location.missing, location.structure]
        on: {methods: [POST], statuses: [201]}
      same-instance: &same-instance
        says: The instance that got the request serves the new resource, unless the API allows another and it is named.
        unobservable: One instance may have several authorities, and several instances one.
      https-fqdn:
        says: An https Location has an FQDN and no IP address.
        rules: [location.https-address]
        on: {methods: [POST], statuses: [201], answer: &https-name '(?m)^location: https://[\d.-]*[A-Za-z]'}
      failure-status:
        says: A POST that fails gets a fitting error status.
        rules: &status [status.unlisted]
        on: {methods: [POST], statuses: [4xx, 5xx]}
    should:
      representation:
        says: The 201 to a POST has the new resource's data type as its body.
        rules: [body.missing, body.syntax, body.schema]
        on: {methods: [POST], statuses: [201], answer: &json '(?m)^\s*[{\[]'}
      failure-details:
        says: The error to a POST explains itself in its body.
        rules: &details [cause.no-body, cause.missing]
        on: {methods: [POST], statuses: [4xx, 5xx], answer: *json}
  4.6.1.1.1.3:
    apis: [namf-comm]
    operations: [CreateUEContext]
    recurring: [answers-201, location-header]
    shall:
      same-instance: *same-instance
      https-fqdn:
        says: An https Location has an FQDN and no IP address.
        rules: [location.https-address]
        on: {statuses: [201], answer: *https-name}
      failure-status: &failure-status
        says: A request that fails gets a fitting error status.
        rules: *status
        on: {statuses: [4xx, 5xx]}
      no-update:
        says: A PUT to an existing resource gets 403 where PUT only creates.
        unchecked: No case creates one UE context twice.
    should:
      failure-details: &failure-details
        says: An error explains itself in its body.
        rules: *details
        on: {statuses: [4xx, 5xx], answer: *json}
  4.6.1.1.2.1:
    shall:
      read:
        says: A successful GET has 200 and the resource's data type.
        rules: &success [status.unlisted, body.missing, body.unexpected, body.syntax, body.schema]
        on: {methods: [GET], statuses: [2xx], answer: *json}
      failure-status:
        says: A GET that fails gets a fitting error status.
        rules: *status
        on: {methods: [GET], statuses: [4xx, 5xx]}
    should:
      failure-details:
        says: The error to a GET explains itself in its body.
        rules: *details
        on: {methods: [GET], statuses: [4xx, 5xx], answer: *json}
  # Of these APIs, only the BSF's has queries that filter a collection.
  4.6.1.1.2.2:
    apis: [nbsf-*]
    shall:
      filtered:
        says: A query returns only what its parameters select.
        procedures: [ue-discovery-by-supi, mbs-discovery]
      no-match:
        says: A query that matches nothing gets 200 and an empty array.
        procedures: [no-*-match-is-an-empty-array]
      no-collection:
        says: A query to a collection that does not exist gets 404.
        operations: [GetPCFBindings, GetPCFForUeBindings, GetPCFMbsBinding]
        cases: [unknown-path]
  4.6.1.1.3.1:
    shall:
      success:
        says: A PUT that updates gets 200 or 204.
        rules: *success
        on: {methods: [PUT], statuses: [200, 202, 204]}
      failure-status:
        says: A PUT that fails gets a fitting error status.
        rules: *status
        on: {methods: [PUT], statuses: [4xx, 5xx]}
      no-creation:
        says: A PUT to an absent resource is refused where PUT only updates, with 403 or the 404 of TS 29.500.
        rules: [request.unknown-resource]
        on: {methods: [PUT], answer: '"status": ?40[34]'}
    should:
      failure-details:
        says: The error to a PUT explains itself in its body.
        rules: *details
        on: {methods: [PUT], statuses: [4xx, 5xx], answer: *json}
  4.6.1.1.3.2:
    shall:
      success:
        says: A PATCH that succeeds gets 200 or 204.
        rules: *success
        on: {methods: [PATCH], statuses: [2xx]}
      unknown-attributes:
        says: A JSON Patch's instructions for unknown attributes are disregarded.
        apis: [nmbsmf-mbssession, nmbstf-distsession]
        cases: [json-patch/unknown-attribute/*]
      failure-status:
        says: A PATCH that fails gets a fitting error status.
        rules: *status
        on: {methods: [PATCH], statuses: [4xx, 5xx]}
    should:
      failure-details:
        says: The error to a PATCH explains itself in its body.
        rules: *details
        on: {methods: [PATCH], statuses: [4xx, 5xx], answer: *json}
  4.6.1.1.4:
    shall:
      failure-status:
        says: A DELETE that fails gets a fitting error status.
        rules: *status
        on: {methods: [DELETE], statuses: [4xx, 5xx]}
    should:
      success:
        says: A DELETE that succeeds gets 204 and no body.
        rules: *success
        on: {methods: [DELETE], statuses: [2xx]}
      failure-details:
        says: The error to a DELETE explains itself in its body.
        rules: *details
        on: {methods: [DELETE], statuses: [4xx, 5xx], answer: *json}
  4.6.1.1.5.1:
    apis: [nbsf-*]
    shall:
      filters:
        says: A query's parameters are read as filters that all have to hold.
        procedures: [the-*-tells-overlapping-addresses-apart]
  4.6.1.2:
    apis: [namf-comm, namf-loc, namf-mbs-*, namf-mt, nmbsmf-mbssession]
    operations:
      [ReleaseUEContext, EBIAssignment, UEContextTransfer, RegistrationStatusUpdate, CancelRelocateUEContext,
       NonUeN2MessageTransfer, EnableGroupReachability, ProvidePositioningInfo, ProvideLocationInfo, CancelLocation,
       N2MessageTransfer, ContextUpdate]
    recurring: [answers-200-or-204]
    shall:
      failure-status: *failure-status
    should:
      failure-details: *failure-details
  4.6.1.4:
    apis: [namf-*]
    shall:
      any-amf-of-the-set:
        says: Each AMF of a set answers for the others' resources, be it by a redirect or an error.
        cases: [another-instance]
  4.6.2.2.2:
    apis: &subscribing
      [namf-comm, namf-evts, nbsf-management, nmbsf-mbs-ud-ingest, nmbsmf-mbssession, nmbstf-distsession]
    operations:
      [CreateIndividualSubcription, CreateSubscription, N1N2MessageSubscribe, NonUeN2InfoSubscribe,
       AMFStatusChangeSubscribe, StatusSubscribe, ContextStatusSubscribe, CreateMBSUserDataIngStatSubsc]
    recurring: [location]
    shall:
      representation:
        says: A new subscription is answered with 201 and its representation.
        procedures:
          [a-subscription-is-returned, a-status-subscription-is-returned*, a-context-subscription-is-returned,
           a-subscription-is-read-back, a-subscription-states-its-events-and-expiry]
      same-instance: *same-instance
      https-fqdn:
        says: An https Location has an FQDN and no IP address.
        rules: [location.https-address]
        on: {statuses: [201], answer: *https-name}
      silent-after-expiry:
        says: Nothing is notified once a subscription has expired.
        procedures: [no-*-is-notified-after-expiry, nothing-is-notified-after-the-expiry]
      spread-expiry:
        says: Many subscriptions do not share one expiry time.
        procedures: [expiry-times-are-spread]
      failure-status: *failure-status
    should:
      expiry:
        says: The granted expiry time is no later than the requested one.
        procedures: [the-expiry-is-no-later-than-*]
      failure-details: *failure-details
  4.6.2.2.3.1:
    apis: [namf-comm, nbsf-management, nmbsf-mbs-ud-ingest]
    operations: [ReplaceIndividualSubscription, AMFStatusChangeSubscribeModfy, UpdateIndMBSUserDataIngStatSubsc]
    recurring: [answers-200-or-204]
    shall:
      expiry:
        says: A PUT renews a subscription, for the time in the 200 or, after a 204, for what was asked.
        unchecked: &no-put-renewal Only the BSF renews by PUT, under the feature ExpTime, which has no number to offer.
      spread-expiry:
        says: Many renewed subscriptions do not share one expiry time.
        unchecked: *no-put-renewal
      not-allowed:
        says: A consumer that may not change the subscription gets 403.
        cases: [condition/consumer-forbidden/*]
      unknown-subscription:
        says: A PUT to a subscription that does not exist is refused, with 404 or the clause's 403.
        cases: [unknown-id]
      failure-status: *failure-status
    should:
      no-later:
        says: A renewed expiry time is no later than the requested one.
        unchecked: *no-put-renewal
      failure-details: *failure-details
  4.6.2.2.3.2:
    apis: [namf-evts, nmbsf-mbs-ud-ingest, nmbsmf-mbssession, nmbstf-distsession]
    operations: [ModifySubscription, StatusSubscribeMod, ContextStatusSubscribeMod, ModifyIndMBSUserDataIngStatSubsc]
    recurring: [answers-200-or-204]
    shall:
      expiry-accepted:
        says: A 204 grants the requested expiry time.
        unchecked: No case waits for an expiry time that a 204 granted.
      expiry-stated:
        says: The 200 to a patch of the expiry time has an expiry time.
        procedures: [a-renewal-states-the-expiry, a-new-expiry-time-is-answered-with-one]
      spread-expiry:
        says: Many renewed subscriptions do not share one expiry time.
        apis: &renewing [namf-evts, nmbsmf-mbssession, nmbstf-distsession]
        operations: &renewals [ModifySubscription, StatusSubscribeMod, ContextStatusSubscribeMod]
        cases: [renewal/spread]
      failure-status: *failure-status
    should:
      no-later:
        says: A renewed expiry time is no later than the requested one.
        apis: *renewing
        operations: *renewals
        cases: [renewal/no-later]
      failure-details: *failure-details
  4.6.2.2.4:
    apis: *subscribing
    operations:
      [DeleteIndividualSubscription, DeleteSubscription, N1N2MessageUnSubscribe, NonUeN2InfoUnSubscribe,
       AMFStatusChangeUnSubscribe, StatusUnSubscribe, ContextStatusUnSubscribe, DeleteMBSUserDataIngStatSubsc]
    recurring: [answers-204]
    shall:
      failure-status: *failure-status
  4.6.2.3:
    shall:
      post:
        says: A notification is a POST to the callback URI.
        rules: [notification.target]
        on: {role: notification}
      content:
        says: A notification's body is the content that its API defines.
        rules: [body.missing, body.media-type, body.syntax, body.schema]
        on: {role: notification}
  4.6.2.4:
    shall:
      new-amf:
        says: When another AMF takes a subscription over, notifications go to that AMF's authority.
        unchecked: The suite does not play a set of AMFs.
  4.7.2.1:
    shall:
      basic-hypermedia:
        says: A basic hypermedia document has `_links` and the media type application/3gppHal+json.
        unobservable: &no-hypermedia None of these APIs uses hypermedia, so no consumer of theirs can meet it.
  4.7.2.2:
    shall:
      extended-hypermedia:
        says: An extended hypermedia document also has `_templates`, and the media type application/3gppHalForms+json.
        unobservable: *no-hypermedia
  4.7.3:
    shall:
      transitions:
        says: A hypermedia answer links to each possible next step, and to itself if more can be done with it.
        unobservable: *no-hypermedia
  4.8.1:
    shall:
      nearest-status:
        says: An application error gets the 4xx or 5xx that comes nearest to it.
        rules: [status.unlisted, cause.wrong-status]
        on: {statuses: [4xx, 5xx], answer: &cause '"cause"'}
  4.8.2:
    shall:
      media-type:
        says: A ProblemDetails is labelled application/problem+json, and an API's own error structure application/json.
        rules: [body.media-type]
        on: {statuses: [4xx, 5xx], answer: *json}
    should:
      problem-details:
        says: An error that its status does not explain has a ProblemDetails.
        rules: [cause.no-body, body.syntax, body.schema, problem.status]
        on: {statuses: [4xx, 5xx], answer: *json}
      cause:
        says: A ProblemDetails has a cause that a specification defines, where there is one.
        rules: [cause.missing, cause.unknown]
        on: {statuses: [4xx, 5xx], answer: *cause}
      invalid-params:
        says: A refusal for invalid parameters names them in invalidParams.
        rules: [invalid-params.missing, invalid-params.wrong]
        on: {statuses: [4xx], answer: '"invalidParams"'}
      stable-title:
        says: A kind of problem always has the same title.
        cases: [stable-title]
  4.8.3:
    shall:
      media-type:
        says: An extended ProblemDetails is labelled application/problem+json too.
        apis: [nbsf-management, nmbsf-mbs-ud-ingest, nmbsmf-mbssession]
        rules: [body.media-type]
        on:
          statuses: [4xx]
          causes: [EXISTING_BINDING_INFO_FOUND, MBS_SERVICE_INFO_NOT_AUTHORIZED]
  4.9.3:
    shall:
      iterations:
        says: A partial list links to itself and to the next one, and each child to itself.
        unobservable: *no-hypermedia
    should:
      other-pages:
        says: A partial list also links to the first, the previous and the last.
        unobservable: *no-hypermedia
  4.9.4:
    shall:
      indirect:
        says: An indirect delivery links to itself and to each requested resource.
        unobservable: *no-hypermedia
  4.9.5:
    shall:
      push:
        says: A delivery by server push promises, pushes and links each resource.
        unobservable: &no-push None of these APIs uses server push, so no consumer of theirs can meet it.
  4.9.6:
    shall:
      push-negotiated:
        says: Server push is used only with a consumer that has the feature.
        unobservable: *no-push
    should:
      push-preferred:
        says: A producer that can push large resources does so where the consumer allows it.
        unobservable: *no-push
  '6.2':
    shall:
      leaves:
        says: A message has at most 2048K leaves.
        unchecked: No rule counts leaves.
      size:
        says: A JSON body has at most 16 million octets.
        rules: [answer.oversized]
        on: {answer: *json}
      depth:
        says: A body is nested at most 32 levels deep.
        rules: [body.depth]
        on: {answer: *json}
      repeated-name:
        says: A request that has one name twice in an object is refused.
        cases: [repeated-name]
        rules: [request.repeated-name]

without_requirement:
  api-author:
    ['1', '3.1', '4.1', 4.2.1, 4.2.2, 4.2.3, 4.3.1.1, 4.3.1.2, 4.3.1.4, 4.4.2, 4.6.1.1.1.1, 4.6.2.2.1, 4.7.5.1, 4.7.5.3,
     4.7.6, '4.10', 5.1.1, 5.1.2, 5.1.3.2, 5.1.3.3, 5.1.4, 5.2.1, 5.2.2, 5.2.3, 5.2.3A, 5.2.4.1, 5.2.4.2, 5.2.4.3, 5.2.4.5,
     5.2.6, 5.3.1, 5.3.2, 5.3.3, 5.3.4, 5.3.5, 5.3.6, 5.3.7, 5.3.8.2, 5.3.8.3, 5.3.8.4, 5.3.9, 5.3.10, 5.3.11, 5.3.12,
     5.3.13, 5.3.14, 5.3.15, 5.3.16, 5.3.17, 5.3.18, 5.3.19, '6.3', C.0, C.3]
  consumer: [4.4.3, 4.6.1.1.5.2, 4.7.4]
  operator: [4.3.1.6]
  nobody: [4.7.1]
