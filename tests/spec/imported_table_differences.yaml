# How the tables that `specs import` reads from 3GPP's archives differ from the built-in ones, and why.
# `+`: only in the archive. `-`: only built in. An API without an entry has no difference.
# Built in: TS 29.518 V17.7.0, 29.580 V18.6.0 and 29.581 V17.4.0. Archives: V18.9.0, V18.7.0 and V18.5.0.
namf-comm:
  - reason: Not in V17.7.0. Came with positioning reference units, CR 0894 (V18.2.0).
    differences: [+ N1N2MessageTransfer 403 INVALID_PRU, + error 403 INVALID_PRU]
  - reason: V17.7.0 has this cause for Namf_MT only. Added here by CR 0995 (V18.4.0).
    differences: [+ N1N2MessageTransfer 504 UE_NOT_RESPONDING, + error 504 UE_NOT_RESPONDING]
  - reason: The cause occurs nowhere in V17.7.0.
    differences: [+ N1N2MessageTransfer 409 TEMPORARY_REJECT_SR_ONGOING, + error 409 TEMPORARY_REJECT_SR_ONGOING]

namf-evts:
  - reason: Not in V17.7.0. Came with the muting of events, CR 0841 (V18.1.0) and its corrections.
    differences:
      - + CreateSubscription 403 MUTING_EXC_INSTR_NOT_ACCEPTED
      - + ModifySubscription 403 MUTING_EXC_INSTR_NOT_ACCEPTED
      - + error 403 MUTING_EXC_INSTR_NOT_ACCEPTED
  - reason: Not in V17.7.0. Came with CR 1077 (V18.6.0).
    differences:
      - + CreateSubscription 501 UNSUPPORTED_EVENT_TYPE
      - + CreateSubscription 501 body ProblemDetails O
      - + ModifySubscription 501 UNSUPPORTED_EVENT_TYPE
      - + ModifySubscription 501 body ProblemDetails O
      - + error 501 UNSUPPORTED_EVENT_TYPE
  - reason: V17.7.0 prints the two numbers the other way round. CR 0794 (V17.8.0) aligned feature bits.
    differences: [+ feature 5 IERSR, + feature 9 MPRA, '- feature 5 MPRA', '- feature 9 IERSR']

namf-loc:
  - reason: V17.7.0 has no type ProvidePosInfoExt.
    differences:
      ['- ProvidePositioningInfo 200 body ProvidePosInfo M', + ProvidePositioningInfo 200 body ProvidePosInfoExt M]
  - reason: Not in V17.7.0. Came with CR 0920 (V18.2.0).
    differences: [+ ProvidePositioningInfo 403 REQUESTED_LMF_NOT_AVAILABLE, + error 403 REQUESTED_LMF_NOT_AVAILABLE]
  - reason: Not in V17.7.0. Came with location continuity towards EPS, CR 0879 (V18.2.0).
    differences:
      - + ProvidePositioningInfo 409 HO_TO_EPS
      - + ProvidePositioningInfo 409 body ProblemDetailsProvidePosInfo O
      - + error 409 HO_TO_EPS

namf-mbs-bc:
  - reason: V17.7.0 has neither table. In V18.9.0 both are empty.
    differences: [+ errors table 6.5.7.3-1, '- errors table None', + features table 6.5.8-1, '- features table None']

namf-mt:
  - reason: V17.7.0 has this cause for Namf_Communication only.
    differences: [+ EnableUeReachability 504 UE_NOT_REACHABLE, + error 504 UE_NOT_REACHABLE]
