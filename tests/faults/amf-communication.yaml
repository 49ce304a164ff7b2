amf-plain-errors:
  {rule: body.error-structure, case: 'namf-comm/N1N2MessageTransfer/condition/ue-registering/*'}
amf-unknown-ue-500: {rule: request.unknown-resource, case: 'namf-comm/N1N2MessageTransfer/unknown-id'}
amf-paging-200: {rule: procedure.status, case: 'namf-comm/*a-message-for-an-idle-ue-is-stored'}
amf-wrong-message-uri: {rule: procedure.content, case: 'namf-comm/*failed-paging-is-notified'}
amf-keeps-n1-subscription: {rule: notification.unwanted, case: 'namf-comm/*no-n1-message-is-notified-after-unsubscribing'}
amf-same-ebi: {rule: procedure.content, case: 'namf-comm/*each-arp-gets-its-own-ebi'}
amf-leaks-keys: {rule: procedure.content, case: 'namf-comm/*a-validated-ue-comes-without-its-keys'}
amf-skips-integrity-check: {rule: procedure.status, case: 'namf-comm/*a-registration-request-with-a-wrong-mac-is-refused'}
amf-forgets-subscriptions: {rule: procedure.content, case: 'namf-comm/*an-event-subscription-moves-with-its-ue'}
