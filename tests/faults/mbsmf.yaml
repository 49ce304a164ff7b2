same-tmgi-twice: {rule: procedure.content, case: 'nmbsmf-tmgi/procedure/allocated-tmgis-are-distinct'}
too-few-tmgis: {rule: procedure.content, case: 'nmbsmf-tmgi/procedure/as-many-tmgis-as-requested'}
tmgi-already-expired: {rule: procedure.content, case: 'nmbsmf-tmgi/procedure/a-new-tmgi-expires-in-the-future'}
empty-refresh-list: {rule: body.schema, case: 'nmbsmf-tmgi/AllocateTmgi/accepted/refresh'}
refresh-allocates: {rule: procedure.content, case: 'nmbsmf-tmgi/procedure/a-refresh-lists-its-tmgis'}
tmgi-not-deallocated: {rule: procedure.status, case: 'nmbsmf-tmgi/procedure/deallocation-ends-*'}

mbs-session-echoes-write-only: {rule: body.write-only, case: 'nmbsmf-mbssession/Create/accepted/broadcast'}
refused-mbs-session-stays: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/a-refused-session-leaves-*'}
duplicate-mbs-session: {rule: procedure.status, case: 'nmbsmf-mbssession/procedure/a-session-cannot-be-created-twice/*'}
overlapping-mbs-areas: {rule: procedure.status, case: 'nmbsmf-mbssession/procedure/areas-of-a-session-*'}
same-area-session-id: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/each-area-gets-its-own-id'}
mbs-session-without-expiration: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/an-allocated-tmgi-*'}
no-ingress-tunnel: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/a-requested-ingress-tunnel-*'}
mbs-area-not-reduced: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/a-new-area-is-reduced'}
mbs-session-not-released: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/a-released-session-is-gone'}
mbs-subscription-without-uri: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/a-subscription-made-with-*'}
no-common-teid: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/an-smf-gets-*'}
wrong-mbs-transfer-type: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/an-amf-gets-*'}

no-mbs-status-notification: {rule: notification.missing, case: 'nmbsmf-mbssession/procedure/the-start-of-a-broadcast-*'}
mbs-status-uncorrelated: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/a-new-ingress-tunnel-*'}
mbs-status-without-detail: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/a-new-ingress-tunnel-*'}
mbs-status-after-unsubscribing: {rule: notification.unwanted, case: 'nmbsmf-mbssession/procedure/no-status-is-notified-*'}
mbs-status-subscription-unmodified: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/a-modified-status-*-returned'}
mbs-subscription-without-session: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/a-status-subscription-is-*'}

no-mbs-context-notification: {rule: notification.missing, case: 'nmbsmf-mbssession/procedure/release-is-notified'}
mbs-context-uncorrelated: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/release-is-notified'}
mbs-context-without-detail: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/deactivation-and-activation-*'}
mbs-context-after-unsubscribing: {rule: notification.unwanted, case: 'nmbsmf-mbssession/procedure/no-context-*-unsubscribing'}
mbs-context-after-expiry: {rule: notification.unwanted, case: 'nmbsmf-mbssession/procedure/no-context-*-expiry'}
mbs-one-time-report-repeated: {rule: notification.unwanted, case: 'nmbsmf-mbssession/procedure/a-one-time-report-*'}
no-immediate-mbs-report: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/the-present-state-*'}
mbs-context-without-areas: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/a-loc*-returned'}
mbs-events-all-or-nothing: {rule: procedure.status, case: 'nmbsmf-mbssession/procedure/the-possible-events-*'}
mbs-expiry-later-than-asked: {rule: procedure.content, case: 'nmbsmf-mbssession/procedure/the-expiry-is-no-later-*'}
