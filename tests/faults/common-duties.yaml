# Duties of every API, each shown on the smallest API that has what it needs.
binding-backup-in-a-set: {rule: header.content, case: 'nmbsmf-tmgi/AllocateTmgi/accepted/one'}
overload-not-signalled: {rule: overload.signal, case: 'nmbsmf-tmgi/*/overload/overload-to-signal'}
low-priority-first: {rule: overload.priority, case: 'nmbsmf-tmgi/*/overload/priority'}
peer-info-not-swapped: {rule: header.peer-answer, case: 'nmbsmf-tmgi/*/peer-info'}
options-without-codings: {rule: header.options, case: 'nmbsmf-tmgi/*/options/gzip'}
vendor-attribute-misnamed: {rule: body.vendor-name, case: 'nmbsmf-tmgi/AllocateTmgi/accepted/one'}
id-not-decoded: {rule: request.refused, case: 'nmbsf-mbs-us/*/escaped-id'}
conditional-get-412: {rule: request.refused, case: 'nmbsf-mbs-us/*/caching'}
sibling-redirects-nowhere: {rule: redirect.location, case: 'nmbsf-mbs-us/*/another-instance'}
title-with-id: {rule: problem.title, case: 'nmbsf-mbs-us/*/stable-title'}
location-with-colon: {rule: location.encoding, case: 'nmbsf-mbs-us/CreateMBSUserService/accepted/*'}
repeated-creation-201: {rule: redirect.see-other, case: 'nmbsf-mbs-us/*/repeated-creation'}
other-consumer-404: {rule: request.refused, case: 'nbsf-management/*/another-consumer'}
feature-used-unagreed: {rule: features.not-agreed, case: 'nbsf-management/GetPCFBindings/no-features'}
renewals-expire-together: {rule: subscription.expiry, case: 'nmbstf-distsession/*/renewal/spread'}
