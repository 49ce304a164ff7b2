- file: TS29581_Nmbstf_DistSession.yaml
  at: /paths/~1dist-sessions~1{distSessionRef}~1subscriptions/post/responses/201
  reason: The 201 of StatusSubscribe has a Location (table 6.1.3.4.3.1-5), but the file lists none.
  patch:
    - {op: add, path: /headers, value: {Location: {required: true, schema: {type: string}}}}

- file: TS29581_Nmbstf_DistSession.yaml
  at: /paths/~1dist-sessions~1{distSessionRef}~1subscriptions/post/callbacks/statusNotification
  reason: The callback goes to the subscription's notifyUri, but the file names a notifUri, which no request has.
  patch:
    - {op: move, from: '/{$request.body#~1notifUri}', path: '/{$request.body#~1subscription~1notifyUri}'}
