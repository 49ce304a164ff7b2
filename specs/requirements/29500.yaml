# What TS 29.500 requires of any producer, also as the client that sends notifications, in our own words.
# Model-labelled; docs/requirements.md has the format.
spec: '29.500'

clauses:
  '4.1':
    shall:
      self-contained:
        says: Each service of an NF is managed independently of its others.
        unobservable: &internal It is a matter of the NF's inner workings.
  4.3.1:
    shall:
      service-framework:
        says: The NF takes part in service registration, discovery and authorization.
        unobservable: &nrf Only the NRF sees it.
  4.3.2:
    shall:
      advertisement:
        says: A URI that advertises a service is sent in a body.
        unobservable: &requests It binds the NF where it sends service requests, as a consumer.
  '5.1':
    shall:
      tls:
        says: The NF supports TLS, also for a notification to an https callback.
        cases: [notification/tls]
  5.2.1:
    shall:
      http2:
        says: Requests are served over HTTP/2 in any valid frames, and notifications are sent over it.
        cases: [http2/*, notification/http2]
  5.2.2.2:
    shall:
      accept:
        says: A request's Accept header is understood.
        cases: [unacceptable]
      accept-encoding:
        says: A request's Accept-Encoding is understood and respected.
        cases: [header/accept-encoding]
        rules: [body.coding]
      content-length:
        says: A request's Content-Length is understood.
        cases: [wrong-length]
      caching:
        says: The headers and directives for caching and conditional requests are understood.
        apis: [namf-mt, nbsf-*, nmbsf-*, nmbstf-*]
        cases: [caching]
      content-type:
        says: Content-Type states the media type of an answer's body.
        rules: [body.media-type]
        on: {answer: &json '(?m)^\s*[{\[]'}
      retry-after:
        says: Retry-After is a number of seconds or a date.
        rules: [header.retry-after]
        on: {answer: '(?m)^retry-after: '}
      allow:
        says: Allow lists the resource's methods.
        rules: [header.allow]
        on: {statuses: [405]}
      www-authenticate:
        says: A 401 has WWW-Authenticate.
        rules: [header.www-authenticate]
        on: {statuses: [401]}
    should:
      server: &server
        says: An error names the NF's type and instance in Server.
        cases: [server-header]
      user-agent:
        says: A notification has a User-Agent that begins with the NF's type.
        cases: [notification/user-agent]
  5.2.3.1:
    shall:
      token-encoding:
        says: In a custom header's tokens, forbidden characters and `%` are percent-encoded, and no others.
        rules: [header.content]
        on: {sent: '(?m)^3gpp-sbi-.*%'}
        only: {clauses: [5.2.3.1]}
  5.2.3.2.1:
    shall:
      custom-headers:
        says: A request with the mandatory custom headers is served as usual.
        cases: [header/3gpp-sbi-message-priority, header/3gpp-sbi-originating-network-id, header/3gpp-sbi-nf-peer-info]
      target-nf-id:
        says: 3gpp-Sbi-Target-Nf-Id has the syntax of clause 5.2.3.2.13.
        rules: [redirect.target-nf-id]
        on: {statuses: [3xx], answer: '(?m)^3gpp-sbi-target-nf-id: '}
      other-network:
        says: A notification that comes through a SEPP has 3gpp-Sbi-Callback.
        rules: [notification.callback]
        on: {role: notification, request: '(?mi)^via: .* SEPP-'}
        only: {clauses: [5.2.3.2.1]}
    should:
      callback:
        says: A notification that is sent directly has 3gpp-Sbi-Callback too.
        cases: [notification/callback]
  5.2.3.2.3:
    should:
      api-version:
        says: 3gpp-Sbi-Callback states the API's major version, which it may leave out if that is 1.
        rules: [notification.callback]
        on: {sent: '(?m)^3gpp-sbi-callback: '}
        only: {clauses: [5.2.3.2.3]}
  5.2.3.2.5:
    shall:
      routing-binding:
        says: 3gpp-Sbi-Routing-Binding has the identifiers that its binding level needs, and no conflicting ones.
        rules: [header.syntax, header.content]
        on: {sent: '(?m)^3gpp-sbi-routing-binding: '}
        only: {clauses: [5.2.3.2.5]}
  5.2.3.2.6:
    shall:
      binding:
        says: The parameters of 3gpp-Sbi-Binding fit together.
        rules: [header.syntax, header.content]
        on: {sent: '(?m)^3gpp-sbi-binding: '}
        only: {clauses: [5.2.3.2.6]}
  5.2.3.2.7:
    shall:
      discovery:
        says: Discovery headers are named and encoded like the NRF's query parameters.
        unobservable: &scp It is about the hop to an SCP, or about headers that are meant for the SCP.
  5.2.3.2.9:
    shall:
      oci:
        says: 3gpp-Sbi-Oci has a metric from 0 to 100 and one unambiguous scope.
        rules: [header.oci]
        on: {sent: '(?m)^3gpp-sbi-oci: '}
  5.2.3.2.10:
    shall:
      lci:
        says: 3gpp-Sbi-Lci has a metric from 0 to 100 and one unambiguous scope.
        rules: [header.lci]
        on: {sent: '(?m)^3gpp-sbi-lci: '}
  5.2.3.2.12:
    shall:
      nrf-uri:
        says: 3gpp-Sbi-Nrf-Uri has valid URIs, and the token endpoint if the NRF needs tokens.
        unobservable: It is addressed to an SCP, and only the NRF knows whether it needs tokens.
  5.2.3.2.21:
    shall:
      peer-info:
        says: 3gpp-Sbi-NF-Peer-Info names the source, and a service instance only with its NF instance.
        rules: [header.peer-info]
        on: {sent: '(?m)^3gpp-sbi-nf-peer-info: '}
    should:
      peer-destination:
        says: 3gpp-Sbi-NF-Peer-Info names the destination where it is known.
        cases: [peer-info]
  5.2.3.3.2:
    shall:
      timestamp:
        says: 3gpp-Sbi-Sender-Timestamp is written like an HTTP date.
        rules: [header.sender-timestamp]
        on: {sent: '(?m)^3gpp-sbi-sender-timestamp: '}
    should:
      true-time:
        says: That time stamp is when the message was made.
        rules: [header.content]
        on: {sent: '(?ms)\A(?!.*^via: )(?=.*^date: ).*^3gpp-sbi-sender-timestamp: '}
        only: {clauses: [5.2.3.3.2]}
  5.2.3.3.4:
    shall:
      correlation:
        says: An identifier in 3gpp-Sbi-Correlation-Info has the format of its type.
        rules: [header.syntax, header.content]
        on: {sent: '(?m)^3gpp-sbi-correlation-info: '}
        only: {clauses: [5.2.3.3.4]}
  5.2.3.3.8:
    shall:
      response-info:
        says: 3gpp-Sbi-Response-Info says with true or false whether the context has moved and whether to retry.
        rules: [header.syntax, header.content]
        on: {sent: '(?m)^3gpp-sbi-response-info: '}
        only: {clauses: [5.2.3.3.8]}
  5.2.3.3.10:
    shall:
      selection-info:
        says: 3gpp-Sbi-Selection-Info names the instances that the sender knows to be unfit, without contradiction.
        unobservable: It is addressed to an SCP, and what the sender knows is internal.
  5.2.3.3.12:
    shall:
      request-info:
        says: 3gpp-Sbi-Request-Info has `retrans` only as true.
        rules: [header.syntax, header.content]
        on: {sent: '(?m)^3gpp-sbi-request-info: '}
        only: {clauses: [5.2.3.3.12]}
  5.2.4:
    shall:
      http2-errors:
        says: A stream that ends in an error leaves the connection and its other streams intact, as RFC 9113 has it.
        cases: [http2/after-cancel, http2/interleaved]
  5.2.6:
    shall:
      exchange:
        says: Each request gets an HTTP response.
        rules: [answer.missing, answer.crash]
        on: {}
      connections:
        says: The NF can keep at least two connections with a peer, and opens another when one takes no more streams.
        cases: [http2/second-connection, notification/goaway]
      goaway:
        says: The NF can close a connection gracefully with GOAWAY.
        unchecked: No case makes the NF shut a connection down.
      ping:
        says: The NF answers a PING.
        apis: [namf-comm, nbsf-management, nmbsf-mbs-us, nmbsmf-tmgi, nmbstf-distsession]
        cases: [http2/ping]
      own-ping:
        says: The NF sends its own PING as configured, and at most once a minute.
        unchecked: &frames The suite does not watch the frames that the NF starts.
    should:
      drain:
        says: After GOAWAY, the connection stays open for the streams in progress.
        cases: [notification/goaway-drain]
  5.2.7.1:
    shall:
      applicable-statuses:
        says: No status is used with a method for which the table rules it out.
        rules: [status.unlisted]
        on: {}
      body-of-200:
        says: A 200 has a body.
        rules: [body.missing]
        on: {statuses: [200], answer: *json}
      received-statuses:
        says: The mandatory statuses and their ProblemDetails are handled in the answer to a notification.
        cases: [notification/errors]
  5.2.7.2:
    shall:
      general-statuses:
        says: The NF can answer with the general statuses for refusal, overload and failure.
        cases:
          [condition/token-refused/*, condition/consumer-forbidden/*, condition/nf-near-congestion/*,
           condition/system-failure/*, condition/nf-congested/*]
      unknown-method:
        says: A method that the whole API lacks gets 501.
        cases: [unknown-method]
        rules: [request.unknown-method]
      unknown-resource:
        says: A resource that does not exist gets 404.
        cases: [unknown-id, unknown-path, unknown-subpath]
        rules: [request.unknown-resource]
      unknown-version:
        says: An API version that is not served gets 400 INVALID_API, or 404.
        cases: [unknown-version]
        rules: [request.unknown-version]
      wrong-method:
        says: A method that only other resources have gets 405.
        cases: [wrong-method/*]
        rules: [request.wrong-method]
      allow:
        says: That 405 lists the resource's methods in Allow.
        rules: [header.allow]
        on: {statuses: [405]}
      unknown-attributes:
        says: A request with unknown attributes is served as if they were not there.
        cases: [unknown-attribute/*, vendor-attribute/*]
      unknown-patch-items:
        says: A JSON Patch that also touches unknown attributes succeeds for the known ones.
        apis: [nmbsmf-mbssession, nmbstf-distsession]
        cases: [json-patch/unknown-attribute/*]
      media-type:
        says: A body in an unsupported format gets 415.
        cases: [media-type/*]
        rules: [request.media-type]
      accept-patch:
        says: The 415 to a PATCH names the supported patch formats in Accept-Patch.
        rules: [header.accept-patch]
        on: {methods: [PATCH], statuses: [415], answer: '(?m)^accept-patch: '}
      both-patches:
        says: Of a request with both kinds of patch, the unsupported one is disregarded.
        unobservable: A PATCH of these APIs has one document, so no consumer can send both.
      too-large:
        says: A large body is processed, or gets 413.
        cases: [large-body]
        rules: [request.too-large]
      see-other:
        says: A POST that would duplicate a resource gets 303 with that resource's Location.
        cases: [repeated-creation]
      common-causes:
        says: The errors in the table of common causes have their cause and its status.
        rules: [cause.missing, cause.no-body, cause.wrong, cause.wrong-status]
        on: {statuses: [4xx, 5xx], answer: '"cause"'}
      invalid-params:
        says: The causes for an unsupported, missing or incorrect item name it in invalidParams.
        rules: &invalid-params [invalid-params.missing, invalid-params.wrong, invalid-params.format]
        on:
          statuses: [400, 403]
          causes:
            [INVALID_QUERY_PARAM, MANDATORY_QUERY_PARAM_INCORRECT, OPTIONAL_QUERY_PARAM_INCORRECT,
             MANDATORY_QUERY_PARAM_MISSING, MANDATORY_IE_INCORRECT, OPTIONAL_IE_INCORRECT, MANDATORY_IE_MISSING,
             MISSING_PARAMETER]
          answer: '"invalidParams"'
      congested-consumer:
        says: A consumer that reports congestion is known by its callback's authority.
        cases: [notification/congestion-elsewhere]
    should:
      schema-violations:
        says: A request that breaks the schema is refused, even for an optional attribute.
        cases:
          [missing/*, type/*, pattern/*, format/*, enum/*, minimum/*, maximum/*, min-*/*, max-*/*, any-of/*,
           one-of-*/*, not/*, empty-object, empty-body, malformed-json]
        rules: [request.invalid]
      nearest-status:
        says: Any other refusal gets the nearest status, at worst 400 for the client's fault and 500 for the NF's.
        cases:
          [nameless-query, long-uri, json-patch/unknown-op, json-patch/*-path, json-patch/*index*, multipart/no-*,
           multipart/other-boundary, multipart/unknown-content-id]
        rules: [request.disorderly, request.impossible-patch, request.broken-multipart]
      failed-over-consumer:
        says: A consumer that reports failover is sent no more notifications.
        cases: [notification/failover]
  5.2.7.3:
    shall:
      answers-to-notifications:
        says: Unknown attributes and breaches of the schema in the answer to a notification do not stop the NF.
        cases: [notification/odd-bodies]
    should:
      unknown-statuses:
        says: Any status in the answer to a notification is handled, also an unknown one.
        cases: [notification/odd-statuses]
  5.2.8:
    shall:
      limited-retries:
        says: A notification is retried a limited number of times.
        cases: [notification/limited-retries]
      idempotency-key:
        says: An NF that uses idempotency keys gives each request a unique one, and keeps it for a retry.
        cases: [notification/idempotency-key]
    should:
      retries:
        says: A request that was not processed is retried.
        cases: [notification/goaway-unprocessed]
  5.2.9:
    shall:
      unknown-query:
        says: An unsupported query parameter gets 400 INVALID_QUERY_PARAM, unless a safe method disregards it.
        cases: [unknown-query]
        case_rules: &cause [cause.missing, cause.wrong, cause.wrong-status]
        rules: [request.unknown-query]
      invalid-params:
        says: That error names the parameter in invalidParams.
        rules: *invalid-params
        on: {causes: [INVALID_QUERY_PARAM]}
      supported-features:
        says: That error lists the NF's features, if it has any.
        rules: [problem.supported-features]
        on: {causes: [INVALID_QUERY_PARAM], answer: '"supportedFeatures"'}
  5.2.10.1:
    should:
      reserved-characters:
        says: Reserved characters are kept out of the data in a URI.
        rules: [location.encoding]
        on: {statuses: [201], answer: '(?m)^location: '}
  5.2.10.2:
    shall:
      encoding:
        says: Reserved and unsafe characters are percent-encoded in the URIs that the NF composes.
        rules: [location.encoding]
        on: {statuses: [201], answer: '(?m)^location: '}
      decoding:
        says: A received URI is percent-decoded.
        cases: [escaped-id]
  '5.3':
    shall:
      tcp:
        says: The NF listens on TCP, at port 80 or 443 unless it registers another.
        unchecked: A run uses the port that it is given, and does not know which one the NF registers.
  '5.4':
    shall:
      json:
        says: Bodies are JSON in UTF-8.
        rules: [body.syntax]
        on: {answer: *json}
      multipart-requests:
        says: A multipart/related request with binary parts is understood.
        apis: &multipart [namf-comm, namf-mbs-*, nmbsmf-mbssession]
        cases:
          [multipart/preamble, multipart/epilogue, multipart/lower-case-headers, multipart/quoted-boundary,
           multipart/type-first]
      multipart-answers:
        says: Binary data is sent as multipart/related, in parts with 3GPP's types that the JSON names by Content-ID.
        apis: *multipart
        rules: [multipart.root, multipart.type, multipart.content-id, multipart.part-type]
        on: {answer: '(?mi)^content-type: multipart/related'}
  6.1.3:
    shall:
      connecting:
        says: A notification goes to its URI's server, or to a proxy.
        rules: [notification.target]
        on: {role: notification}
  6.1.4.1:
    shall:
      pseudo-headers:
        says: A notification has the pseudo-headers for method, scheme, authority and path.
        cases: [notification/pseudo-headers]
  6.1.4.2:
    shall:
      authority:
        says: Within a PLMN, a notification's authority is the target's FQDN or address.
        cases: [notification/pseudo-headers]
  6.1.4.3.1:
    shall:
      plmn-authority:
        says: Across PLMNs, the authority is an FQDN with the PLMN's id.
        unobservable: &sepp Only a SEPP sees it, since it sends the request on in a form of its own.
  6.1.4.3.3:
    shall:
      sepp-api-root:
        says: A request to another PLMN goes to the SEPP, with its target in 3gpp-Sbi-Target-apiRoot.
        unobservable: *sepp
  6.1.5:
    shall:
      no-host:
        says: A notification has `:authority` in place of Host.
        cases: [notification/pseudo-headers]
  6.2.1:
    shall:
      own-connection:
        says: The producer notifies as a client, over a connection of its own to the callback URI.
        rules: [notification.target]
        on: {role: notification}
      dns:
        says: An FQDN in a callback URI is resolved by DNS.
        unobservable: Only the name server sees how a name is resolved.
  6.2.2:
    shall:
      consumer-info:
        says: Notifications use the content codings in the subscription's 3gpp-Sbi-Consumer-Info.
        cases: [notification/consumer-info]
    should:
      callback-root:
        says: When a UE moves, AMFs pass that header on and choose the callback root for the consumer's PLMN.
        unchecked: No case moves a UE with a subscription from one AMF to another.
  6.2.3:
    should:
      ended-by-cause:
        says: A subscription ends when its notification gets RESOURCE_CONTEXT_NOT_FOUND or SUBSCRIPTION_NOT_FOUND.
        cases: [notification/subscription-not-found, notification/context-not-found]
      silent-after-404:
        says: A consumer that answers 404 is not notified on and on.
        cases: [notification/not-found]
  6.3.3.1:
    shall:
      load-signalled:
        says: An NF with the feature LC-H signals its load.
        cases: [overload/load-to-signal]
  6.3.3.2:
    shall:
      lci-header:
        says: Load goes in 3gpp-Sbi-Lci on ordinary messages, whether or not the peer has the feature.
        cases: [overload/load-to-signal]
  6.3.3.3:
    shall:
      timely:
        says: New load information reaches the peers soon enough to be of use.
        unobservable: &no-measure The text gives no measure, and the true load is internal.
    should:
      small-changes:
        says: Small changes of load are not advertised.
        cases: [overload/load-to-signal]
  6.3.3.4.1:
    shall:
      lci-parameters:
        says: Load information has a time stamp, a metric and a scope.
        rules: [header.lci]
        on: {sent: '(?m)^3gpp-sbi-lci: '}
  6.3.3.4.2:
    shall:
      lci-order:
        says: Received load information replaces only what is older.
        unobservable: A producer gets load information only from an SCP or SEPP, and only those see what it makes of it.
  6.3.3.4.3:
    shall:
      load-metric:
        says: The metric is the scope's present load in percent.
        unobservable: *internal
  6.3.3.4.4.2.1:
    shall:
      lci-scope:
        says: A producer's load information has one of the scopes for producers.
        rules: [header.lci]
        on: {sent: '(?m)^3gpp-sbi-lci: '}
  6.3.3.5.1:
    shall:
      lc-h-registered:
        says: Support for LC-H is registered at the NRF.
        unobservable: *nrf
  6.4.1:
    shall:
      only-notifications:
        says: A consumer's overload reduces only the notifications within its scope.
        cases: [notification/overload-elsewhere]
    should:
      priority-users:
        says: Priority and emergency services keep their preference under overload.
        cases: [overload/priority]
  6.4.2.1:
    shall:
      by-status:
        says: Each API supports overload control by status code.
        cases: [condition/*-congested/*, condition/*-near-congestion/*]
      inbound-error:
        says: A request that fails because another producer gave 503 or 429 gets 502 INBOUND_SERVER_ERROR.
        cases: [condition/upstream-overloaded/*]
        case_rules: *cause
      abatement:
        says: A 503 or 429 to a notification makes the NF divert or throttle.
        cases: [notification/abatement]
  6.4.2.2:
    should:
      unavailable:
        says: An overloaded NF refuses with 503.
        cases: [condition/*-congested/*]
  6.4.2.4:
    shall:
      known-load:
        says: Load is not redirected to a server whose own load is unknown.
        unobservable: *internal
      location:
        says: A 307 has its target in Location.
        rules: [redirect.location]
        on: {statuses: [307]}
      loops:
        says: A notification does not follow redirects without end.
        cases: [notification/redirect-loop]
    should:
      offloading:
        says: A redirect that sheds load is a 307.
        unobservable: An answer does not tell why the NF redirects.
  6.4.3.1:
    shall:
      overload-signalled:
        says: An NF with the feature OLC-H signals its overload, and notifies an overloaded consumer less.
        cases: [overload/overload-to-signal, notification/overload]
  6.4.3.2:
    shall:
      oci-header:
        says: Overload goes in 3gpp-Sbi-Oci on ordinary messages, whether or not the peer has the feature.
        cases: [overload/overload-to-signal]
  6.4.3.3:
    shall:
      timely:
        says: New overload information reaches the peers soon enough to be of use.
        unobservable: *no-measure
  6.4.3.4.1:
    shall:
      oci-parameters:
        says: Overload information has a time stamp, a metric, a validity and a scope, and each scope is handled apart.
        cases: [notification/overload-elsewhere]
        rules: [header.oci]
        on: {sent: '(?m)^3gpp-sbi-oci: '}
  6.4.3.4.2:
    shall:
      oci-order:
        says: The time stamp changes when the information does, and only a newer one is taken.
        cases: [notification/overload-outdated]
        rules: [overload.signal]
        only: {clauses: [6.4.3.4.2]}
  6.4.3.4.3:
    shall:
      reduction-metric:
        says: The metric is the requested reduction in percent.
        rules: [header.oci]
        on: {sent: '(?m)^3gpp-sbi-oci: '}
    should:
      small-changes:
        says: Small changes of the reduction are not advertised.
        cases: [overload/overload-to-signal]
  6.4.3.4.4:
    shall:
      validity:
        says: An overload holds until its period ends or newer information comes.
        cases: [notification/overload, notification/overload-expired]
  6.4.3.4.5.2.1:
    shall:
      oci-scope:
        says: A producer's overload information has exactly one of the scopes for producers.
        rules: [header.oci, header.content]
        on: {sent: '(?m)^3gpp-sbi-oci: '}
        only: {clauses: [5.2.3.2.9, 6.4.3.4.5.2.1]}
  6.4.3.5.1:
    shall:
      throttling:
        says: Requests to an overloaded scope are dropped or sent outside it, by the loss algorithm.
        cases: [notification/overload]
  6.4.3.5.2:
    shall:
      loss:
        says: An overloaded NF asks for a reduction in percent, and an NF that is asked makes it.
        cases: [overload/overload-to-signal, notification/overload]
  6.4.3.6.1:
    shall:
      olc-h-registered:
        says: Support for OLC-H is registered at the NRF.
        unobservable: *nrf
  6.5.2.2:
    shall:
      new-amf:
        says: When a consuming AMF changes, another of its set or its backup is chosen and notified.
        unchecked: &no-set The suite plays no set of consumers, which the NF would look up at the NRF.
      any-amf:
        says: Any AMF of the set may update the resources.
        rules: [request.refused]
        on: {methods: [PUT, PATCH], request: &from-an-amf '(?ms)^user-agent: AMF-.*^3gpp-sbi-binding: '}
        only: {clauses: [6.5.3.2], request: *from-an-amf}
    should:
      port-and-prefix: &port-and-prefix
        says: The new callback URI keeps the old port and prefix where no others are known.
        unchecked: *no-set
  6.5.2.3:
    apis: [namf-*]
    shall:
      any-amf-of-the-set:
        says: Each AMF of a set answers for the others' resources, be it by a redirect or an error.
        cases: [another-instance]
  6.5.3.2:
    shall:
      new-consumer:
        says: When a consumer changes, another of its set is chosen and notified.
        unchecked: *no-set
      any-consumer:
        says: Another consumer of the set may update a resource.
        cases: [another-consumer]
    should:
      reselection:
        says: The new consumer is chosen by the binding and through the NRF that the old one named.
        unchecked: *no-set
      port-and-prefix: *port-and-prefix
  6.5.3.3:
    shall:
      any-producer-of-the-set:
        says: Each producer of a set answers for the others' resources, be it by a redirect or an error.
        cases: [another-instance]
  6.6.2:
    shall:
      common-features:
        says: The features in an answer are among those that the consumer offered.
        rules: [features.not-offered]
        on: &negotiated
          methods: [POST, PUT]
          statuses: [200, 201]
          request: &features '"supp(Feat|ortedFeatures)"'
          answer: *features
      features-answered:
        says: An offer of features is answered with those that both sides have.
        procedures: [an-offer-of-features-is-answered]
        rules: [features.unanswered]
        on: *negotiated
      only-negotiated:
        says: An answer has nothing that belongs to a feature which was not agreed.
        cases: [no-features]
      unknown-attributes:
        says: Unknown attributes are disregarded.
        cases: [unknown-attribute/*]
      unknown-values:
        says: Unknown values of an enumeration are disregarded.
        unchecked: The cases `future-value` also accept an orderly refusal.
    should:
      omitted-on-get:
        says: The answer to a GET leaves out what belongs to features that were not offered.
        apis: [nbsf-*]
        operations: [GetPCFBindings, GetPCFForUeBindings]
        cases: [no-features]
      features-registered:
        says: The NF registers its features at the NRF.
        unobservable: *nrf
  6.6.3:
    shall:
      vendor-names:
        says: A vendor's own attribute is named `vendorSpecific-` and its enterprise number.
        rules: [body.vendor-name]
        on: {sent: '"vendorSpecific-'}
    should:
      extensible:
        says: A request may carry a vendor's attributes.
        cases: [vendor-attribute/*]
  6.6.4:
    shall:
      features-on-get:
        says: A GET that offers features is answered with the common ones, where the API has a place for them.
        apis: [namf-mt, nbsf-*]
        rules: [features.unanswered, features.not-offered]
        on: {methods: [GET], statuses: [200], answer: *features}
  6.7.1:
    shall:
      sepp:
        says: Requests to another PLMN go through the SEPP.
        unobservable: *sepp
  6.7.2:
    shall:
      tls:
        says: TLS is used unless the network is secured otherwise, and so for an https callback.
        cases: [notification/tls]
  6.7.3:
    shall:
      validated:
        says: A token is validated, and one that is malformed, forged, expired or meant for others is refused.
        cases: [token/malformed, token/wrong-signature, token/expired, token/wrong-audience]
      no-token:
        says: An NF that is set to require a token answers 401 without one.
        cases: [token/missing]
      challenge:
        says: A 401 has a Bearer challenge with the API's URI as realm, and `invalid_token` only if a token was sent.
        rules: [header.www-authenticate]
        on: {statuses: [401]}
      scope:
        says: A token without the needed scope gets 403, with a challenge that has `insufficient_scope` and that scope.
        cases: [token/wrong-scope]
        case_rules: [header.www-authenticate, token.scope]
  6.7.5.1:
    shall:
      assertion:
        says: If a bad assertion is refused, it is with 403 CCA_VERIFICATION_FAILURE.
        cases: [assertion/3gpp-sbi-client-credentials]
        case_rules: *cause
      subjects:
        says: A token and an assertion with different subjects get 403 TOKEN_CCA_MISMATCH.
        cases: [condition/token-of-another-consumer/*]
        case_rules: *cause
  6.7.5.2:
    shall:
      source-assertion:
        says: If a source NF's bad assertion is refused, it is with 403 SOURCE_NF_CCA_VERIFICATION_FAILURE.
        cases: [assertion/3gpp-sbi-source-nf-client-credentials]
        case_rules: *cause
      source-subjects:
        says: A token for another source NF than the assertion's gets 403 TOKEN_SOURCE_NF_CCA_MISMATCH.
        cases: [condition/token-of-another-source/*]
        case_rules: *cause
  6.8.1:
    shall:
      priority-header:
        says: A request with 3gpp-Sbi-Message-Priority is served as usual.
        cases: [header/3gpp-sbi-message-priority]
    should:
      no-stream-priority:
        says: Message priority does not rest on HTTP/2's stream priority.
        unchecked: *frames
  6.8.2:
    shall:
      message-priority:
        says: A message's priority is that of its header, and an answer without one has its request's.
        unobservable: *internal
  6.8.3:
    shall:
      stream-priority:
        says: Stream priority in a frame is disregarded, and causes no refusal.
        cases: [http2/priority]
  6.8.4:
    shall:
      priority-values:
        says: Priority services get fitting values, the same on all APIs, and a request without the header counts as 24.
        unchecked: &no-priority-users The suite knows of no user with a priority service, nor the operator's values.
    should:
      priority-order:
        says: Priority and emergency services come first, and existing sessions and mandatory procedures before others.
        unchecked: *no-priority-users
  6.8.5:
    shall:
      notification-priority:
        says: A notification that states its priority has 0 to 31 in 3gpp-Sbi-Message-Priority.
        rules: [header.syntax]
        on: {role: notification, request: '(?m)^3gpp-sbi-message-priority: '}
        only: {clauses: [5.2.3.2.2]}
  6.8.6:
    shall:
      answer-priority:
        says: An answer whose priority differs from its request's states it.
        unobservable: *internal
    should:
      handling:
        says: Requests are throttled by their header.
        cases: [overload/priority]
  6.8.8:
    shall:
      dscp:
        says: With DSCP marking, a message's priority has a part in choosing its connection.
        unchecked: The suite does not see IP headers.
  6.9.2.1:
    shall:
      options:
        says: The 200 to OPTIONS lists any supported content codings in Accept-Encoding.
        cases: [options/gzip]
      unsupported-coding:
        says: An unsupported content coding gets 415.
        cases: [content-coding]
        rules: [request.content-coding]
      accept-encoding:
        says: That 415 lists the supported codings in Accept-Encoding.
        rules: [header.accept-encoding]
        on: {statuses: [415], request: '(?m)^content-encoding: ', answer: '(?m)^accept-encoding: '}
  6.10.1:
    shall:
      scp-configuration:
        says: An NF that knows its SCP has the SCP's scheme and authority, and uses TLS and an FQDN where needed.
        unobservable: *scp
  6.10.2.1:
    shall:
      scp-with-tls:
        says: With TLS to the SCP, requests are addressed to the SCP.
        unobservable: *scp
  6.10.2.2:
    shall:
      scp-connections:
        says: The NF has connections of its own to the SCP, and does not use CONNECT.
        unobservable: *scp
  6.10.2.3:
    shall:
      scp-inbound:
        says: An indirect request is sent over a connection to an available SCP.
        unobservable: *scp
  6.10.2.4:
    shall:
      scp-pseudo-headers:
        says: An indirect notification has the SCP's authority and prefix, and the callback's path or the one for defaults.
        unobservable: *scp
  6.10.2.5:
    shall:
      target-api-root:
        says: An indirect notification has the callback's apiRoot in 3gpp-Sbi-Target-apiRoot.
        unobservable: *scp
  6.10.2A.1:
    shall:
      interception:
        says: With an intercepting SCP, the NF connects to the target itself, and without TLS.
        unobservable: *scp
  6.10.3.2:
    should:
      target-nf-type:
        says: An indirect notification names the consumer's NF type in a discovery header.
        unobservable: *scp
  6.10.3.3:
    shall:
      delegated-default:
        says: A default notification with delegated discovery names its callback, type, class and the consumer's NF type.
        unobservable: *scp
  6.10.4:
    shall:
      other-api-root:
        says: As a client, the NF copes with an apiRoot in the answer that is not the one it asked.
        unobservable: *requests
  6.10.5.2:
    shall:
      indirect-default:
        says: An indirect default notification names its callback and target, and what a reselection would need.
        unobservable: *scp
  6.10.7:
    shall:
      callback:
        says: An indirect notification has 3gpp-Sbi-Callback.
        rules: [notification.callback]
        on: {role: notification, request: '(?mi)^via: .* SCP-'}
        only: {clauses: [6.10.7]}
    should:
      reselection-data:
        says: An indirect notification passes on the consumer's NRF and the callback's prefix.
        unobservable: *scp
  6.10.8.1:
    shall:
      no-retry:
        says: An error marked `no-retry` is taken to mean that nobody can serve the notification.
        cases: [notification/no-retry]
  6.10.8.2:
    should:
      server: *server
  6.10.9.1:
    shall:
      location:
        says: A 307 or 308 has the URI of the instance to turn to in Location.
        cases: [redirect/*]
        rules: [redirect.location, redirect.loop]
        on: {statuses: [307, 308]}
      proxy-redirect:
        says: A notification that an SCP or SEPP redirects goes to the proxy in the body, whatever Location says.
        unobservable: *scp
    should:
      target-nf-id:
        says: A redirect to another NF instance names it in 3gpp-Sbi-Target-Nf-Id.
        rules: [redirect.target-nf-id-missing]
        on: {statuses: [307, 308], answer: '(?m)^3gpp-sbi-target-nf-id: '}
      redirected-notification:
        says: A redirected notification is sent again, to the new target.
        procedures: [a-redirected-*notification-is-sent-again]
        cases: [notification/redirect-308]
  6.10.10.2:
    shall:
      forward-hops:
        says: With depth control switched on, an indirect request limits its hops in 3gpp-Sbi-Max-Forward-Hops.
        unobservable: *scp
  6.10.11.1:
    shall:
      indirect-authorization:
        says: Authorization also works for requests that come through an SCP.
        rules: [token.missing, token.invalid, token.scope]
        on: {request: &via-scp '(?m)^3gpp-sbi-target-apiroot: ', answer: '(?m)^www-authenticate: '}
        only: {request: *via-scp}
  6.11.2.1:
    shall:
      ntp:
        says: An NF that detects late requests keeps its clock by NTP.
        unobservable: *internal
  6.11.2.2:
    should:
      timed-out:
        says: The NF checks whether a request has already timed out at its sender.
        unobservable: An NF that has checked may serve the request all the same.
      upstream-release:
        says: What was created elsewhere for a request that is given up is released.
        unobservable: *requests
  6.12.1:
    shall:
      own-binding:
        says: A binding indication has its level and entities, and a routing binding is sent only in requests.
        rules: [header.syntax, header.content]
        on: {sent: '(?m)^3gpp-sbi-binding: '}
        only: {clauses: [5.2.3.2.6, 6.12.1]}
      received-binding:
        says: A consumer's binding holds until it is replaced.
        cases: [notification/binding]
    should:
      fallback-order:
        says: The binding's other entities are tried in the clause's order.
        unchecked: *no-set
  6.12.3:
    shall:
      other-service:
        says: A consumer's binding for its other services is stored and used in requests to them.
        unobservable: *requests
  6.12.4:
    shall:
      subscription-binding:
        says: A subscription's binding is stored, and sent with its notifications.
        cases: [notification/binding]
      one-binding:
        says: The binding in an answer holds for both the new resource and its subscription.
        rules: [header.content]
        on: {statuses: [201], request: '(?i)notif\w*Uri"', answer: '(?m)^3gpp-sbi-binding: '}
        only: {clauses: [6.12.4]}
  6.12.5:
    shall:
      callback-binding:
        says: A callback's binding is treated like a subscription's.
        unobservable: All callbacks of these APIs are notifications, so no consumer of theirs can meet it.
  6.13.2.1:
    should:
      one-of-each:
        says: 3gpp-Sbi-Correlation-Info has at most one UE identifier of each type.
        rules: [header.content]
        on: {sent: '(?m)^3gpp-sbi-correlation-info: '}
        only: {clauses: [6.13.2.1]}
  6.13.2.2:
    should:
      correlation:
        says: A subscription's correlation header recurs in its notifications, and an error has one only if its request did.
        cases: [notification/correlation]
        rules: [header.content]
        only: {clauses: [6.13.2.2]}
  6.13.3.1:
    should:
      peer-info:
        says: An NF that uses 3gpp-Sbi-NF-Peer-Info names both instances in it.
        cases: [peer-info]
  6.13.3.2:
    should:
      peer-info-swapped:
        says: An answer has the request's peer information the other way round.
        cases: [peer-info]

without_requirement:
  consumer:
    [5.2.3.2.11, 5.2.3.2.16, 5.2.3.2.20, 5.2.3.2.22, 5.2.3.3.6, 5.2.3.3.7, 5.2.3.3.14, 5.2.10.3, 6.3.3.5.2, 6.4.3.4.5.3,
     6.7.5.3, 6.10.2.6, 6.10.2A.3, 6.10.5.1, 6.10.6, 6.10.11.2.1, 6.10.11.3, 6.12.2, 6.14.2]
  scp-or-sepp:
    [5.2.3.2.15, 5.2.3.3.1, 5.2.3.3.13, 5.2.7.4, 6.1.4.3.2, 6.1.4.3.4, 6.1.6, 6.3.3.4.4.3, 6.3.3.4.4.4, 6.4.3.4.5.4,
     6.4.3.4.5.5, 6.7.4.1, 6.7.4.2, 6.8.7, 6.10.3.4, 6.10.3.5, 6.10.8.3, 6.10.10.3, 6.10.11.2.2, 6.10.11.2.2A,
     6.10.11.2.3, 6.14.1, 6.14.3]
  other-nf: [5.2.3.3.5, 6.3.3.4.4.2.2, 6.3.3.4.5, 6.4.3.4.5.2.2]  # the CHF and the SMF
  api-author: ['5.5', D.1]
  nobody: ['3.1', 5.2.2.1, 6.10.2A.2, 6.10.3.1]
