# Faults in what an NF stores and shows.
bsf-dnn-ignored: {rule: state.unfiltered, case: &binding nbsf-management/CreatePCFBinding/sequence}
bsf-fqdn-only-lost: {rule: state.lost, case: *binding}
bsf-first-mac-only: {rule: state.lost, case: *binding}
discovery-other-dnn: {rule: state.differs, case: *binding}
discovery-other-snssai: {rule: state.differs, case: *binding}
discovery-other-supi: {rule: state.differs, case: *binding}
first-end-point-only: {rule: state.differs, case: *binding}
stored-then-refused: {rule: state.refused-but-applied, case: *binding}
bsf-one-ue-location: {rule: state.shared-uri, case: nbsf-management/CreatePCFforUEBinding/sequence}
bsf-notifies-no-pcf: {rule: procedure.content, case: nbsf-management/procedure/a-notified-session-names-its-pcf}
expiry-extended: {rule: state.late-expiry, case: namf-evts/CreateSubscription/sequence}
mbsf-short-listing: {rule: state.lost, case: &service nmbsf-mbs-us/CreateMBSUserService/sequence}
mbsf-patch-after-replace: {rule: request.disorderly, case: *service}
mbsf-deleted-still-listed: {rule: state.not-deleted, case: *service}
mbstf-patch-half-applied: {rule: state.refused-but-applied, case: &session nmbstf-distsession/Create/sequence}
mbstf-first-instruction-only: {rule: state.not-applied, case: *session}
bsf-updated-unnotified: {rule: state.unnotified, case: 'nbsf-management/CreatePCFforUEBinding/sequence'}
