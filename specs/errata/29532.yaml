- file: TS29571_CommonData.yaml
  at: /components/schemas/MbsSessionSubscription
  reason: >-
    A response may leave out an MbsSessionSubscription's notifyUri, which table 5.9.4.7-1 makes write-only,
    but the file demands it in both directions.
  patch:
    - {op: test, path: /properties/notifyUri, value: {$ref: '#/components/schemas/Uri'}}
    - op: replace
      path: /properties/notifyUri
      value: {x-optional-in-responses: true, allOf: [{$ref: '#/components/schemas/Uri'}]}

- file: TS29532_Nmbsmf_MBSSession.yaml
  at: /components/schemas
  reason: >-
    mbsServiceAreaInfoList is a map (tables 6.2.6.2.16-1 and 6.2.6.2.17-1), but the file gives it no type,
    so that a list would pass.
  patch:
    - {op: add, path: /MbsContextInfo/properties/mbsServiceAreaInfoList/type, value: object}
    - {op: add, path: /ContextStatusEventReport/properties/mbsServiceAreaInfoList/type, value: object}

- file: TS29532_Nmbsmf_MBSSession.yaml
  at: /paths
  reason: The 201 of either subscription has a Location (tables 6.2.3.4.3.1-5 and 6.2.3.6.3.1-5), which the file omits.
  patch:
    - op: add
      path: /~1mbs-sessions~1subscriptions/post/responses/201/headers
      value: &location {Location: {required: true, schema: {type: string}}}
    - {op: add, path: /~1mbs-sessions~1contexts~1subscriptions/post/responses/201/headers, value: *location}

- file: TS29532_Nmbsmf_MBSSession.yaml
  at: /paths/~1mbs-sessions~1subscriptions/post/callbacks/statusNotification
  reason: StatusSubscribe notifies the subscription's notifyUri, but the file names a notifUri, which no request has.
  patch:
    - {op: move, from: '/{$request.body#~1notifUri}', path: '/{$request.body#~1subscription~1notifyUri}'}

- file: TS29532_Nmbsmf_MBSSession.yaml
  at: /paths/~1mbs-sessions~1contexts~1subscriptions/post/callbacks/contextStatusNotification
  reason: >-
    ContextStatusSubscribe notifies the subscription's notifyUri, but the file names a notifUri, which no request has.
  patch:
    - {op: move, from: '/{$request.body#~1subscription~1notifUri}', path: '/{$request.body#~1subscription~1notifyUri}'}
