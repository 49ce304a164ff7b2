- file: TS29581_Nmbstf_DistSession.yaml
  at: /paths/~1dist-sessions~1{distSessionRef}~1subscriptions/post/responses/201
  reason: The 201 of StatusSubscribe has a Location (table 6.1.3.4.3.1-5), but the file lists none.
  patch:
    - {op: add, path: /headers, value: {Location: {required: true, schema: {type: string}}}}
