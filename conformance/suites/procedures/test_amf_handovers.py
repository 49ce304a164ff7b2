"""TS 29.518 clauses 5.2.2.2.3 to 5.2.2.2.6: the AMF as the target of a handover."""

from conformance.api import ABSENT, SHALL, SHOULD, Nf, Reply, Ue, requirement

API = "namf-comm"
CREATE, RELEASE = "CreateUEContext", "ReleaseUEContext"
RELOCATE, CANCEL = "RelocateUEContext", "CancelRelocateUEContext"
RELEASES = "the AMF might release the context of a UE that the run did not create."
# Without sessions, the AMF has no SMF to wait for.
TO_NOWHERE = {
    "/targetId/ranNodeId": {"plmnId": "${lab.plmn}", "gNbId": {"bitLength": 32, "gNBValue": "FFFFFFFE"}},
    "/ueContext/sessionContextList": ABSENT,
}


def expect_unknown(reply: Reply) -> None:
    """The tables give either answer, and TS 29.500 lets an NF find the identifier incorrect."""
    reply.expect(*((400,) if reply.cause == "MANDATORY_IE_INCORRECT" else (404, 403)))


def expect_failure(reply: Reply) -> None:
    if (reply.cause or "").endswith(("_IE_INCORRECT", "_IE_MISSING")):
        reply.expect(400)
    else:
        reply.expect(403, cause="HANDOVER_FAILURE")


@requirement("29.518", "5.2.2.2.3.1", SHALL, operation=CREATE, conditions=["handover-target"])
def test_a_prepared_handover_is_described(amf: Nf, ue: Ue) -> None:
    """The 201 has the new context, the target's container, and a Handover Command Transfer for the session."""
    reply = amf.call(CREATE).expect(201).expect_json(ue.supi, "/ueContext/supi")
    reply.expect_json("TAR_TO_SRC_CONTAINER", "/targetToSourceData/ngapIeType")
    reply.expect_json([{"pduSessionId": 1, "n2InfoContent": {"ngapIeType": "HANDOVER_CMD"}}], "/pduSessionList")


@requirement("29.518", "6.1.3.2.3.1-3", SHOULD, operation=CREATE, row=(403, "HANDOVER_FAILURE"))
def test_a_handover_to_an_unknown_node_fails(amf: Nf) -> None:
    """A handover to a RAN node that is not connected gets 403 HANDOVER_FAILURE."""
    expect_failure(amf.send(amf.draft_unknown(CREATE, at=TO_NOWHERE)))


@requirement(
    "29.518", "5.2.2.2.3.1", SHALL, operation=CREATE, conditions=["handover-refusing-target"], features=["NPN"]
)
def test_a_refusal_by_the_target_node_is_passed_on(amf: Nf) -> None:
    """The error for a handover that the RAN refuses has the NGAP cause and, with NPN, the failure container."""
    reply = amf.send(amf.draft_in("handover-refusing-target", CREATE, "handover")).expect(403, 400, 500)
    reply.value("/ngapCause")
    reply.value("/targetToSourceFailureData")


@requirement("29.518", "5.2.2.3.6.2", SHALL, operation=CREATE, conditions=["handover-completing-target"])
def test_a_completed_handover_is_notified(amf: Nf, ue: Ue) -> None:
    """The UE's arrival is notified as HANDOVER_COMPLETED, under the context's id and without N2 information."""
    subscriber = amf.subscriber(CREATE)
    amf.send(amf.draft_in("handover-completing-target", CREATE, "handover")).expect(201)
    notified = subscriber.next().expect_json({"n2NotifySubscriptionId": ue.supi, "notifyReason": "HANDOVER_COMPLETED"})
    notified.expect_json(ABSENT, "/n2InfoContainer")


@requirement("29.518", "5.2.2.2.4.1", SHALL, operation=RELEASE, conditions=["handover-target"])
def test_a_released_context_is_gone(amf: Nf) -> None:
    """Releasing a context a second time is refused."""
    context = amf.create(CREATE)
    amf.call(RELEASE, context).expect(204)
    expect_unknown(amf.call(RELEASE, context))


@requirement("29.518", "6.1.3.2.4.2.2-2", SHALL, operation=RELEASE, row=(403, "SUPI_OR_PEI_UNKNOWN"))
def test_an_unknown_supi_cannot_be_released(amf: Nf) -> None:
    """A release that names an unknown SUPI is refused with 403 or 404."""
    amf.require_served(RELEASE)
    expect_unknown(amf.send(amf.draft_unknown(RELEASE, supi="${ue.supi}", unauthenticatedSupi=True)))


@requirement(
    "29.518",
    "6.1.3.2.4.2.2-2",
    SHOULD,
    operation=RELEASE,
    conditions=["ue-refused"],
    destructive=RELEASES,
    row=(403, "UNSPECIFIED"),
)
def test_a_refused_release_has_the_general_cause(amf: Nf) -> None:
    """A release that is refused for no reason with a cause of its own gets 403 UNSPECIFIED."""
    amf.send(amf.draft_in("ue-refused", RELEASE, "handover-cancelled")).expect(403, cause="UNSPECIFIED")


@requirement("29.518", "5.2.2.2.5.1", SHALL, operation=RELOCATE, conditions=["handover-target"], features=["ENS"])
def test_a_relocated_context_is_returned(amf: Nf, ue: Ue) -> None:
    """The 201 to a relocation has the new context."""
    amf.call(RELOCATE).expect(201).expect_json(ue.supi, "/ueContext/supi")


@requirement("29.518", "6.1.3.2.4.6.2-2", SHOULD, operation=RELOCATE, features=["ENS"], row=(403, "HANDOVER_FAILURE"))
def test_a_relocation_to_an_unknown_node_fails(amf: Nf) -> None:
    """A relocation to a RAN node that is not connected gets 403 HANDOVER_FAILURE, or is refused over N26."""
    reply = amf.send(amf.draft_unknown(RELOCATE, at=TO_NOWHERE))
    if not reply.succeeded:
        expect_failure(reply)


@requirement("29.518", "5.2.2.2.6.1", SHALL, operation=CANCEL, conditions=["handover-target"], features=["ENS"])
def test_a_cancelled_relocation_is_gone(amf: Nf) -> None:
    """Cancelling a relocation a second time is refused."""
    context = amf.create(RELOCATE)
    amf.call(CANCEL, context).expect(204)
    expect_unknown(amf.call(CANCEL, context))


@requirement("29.518", "6.1.3.2.4.2.7-2", SHALL, operation=CANCEL, features=["ENS"], row=(403, "SUPI_OR_PEI_UNKNOWN"))
def test_an_unknown_supi_has_no_relocation_to_cancel(amf: Nf) -> None:
    """A cancellation that names an unknown SUPI is refused with 403 or 404."""
    amf.require_served(CANCEL)
    expect_unknown(amf.send(amf.draft_unknown(CANCEL, supi="${ue.supi}")))


@requirement(
    "29.518",
    "6.1.3.2.4.2.7-2",
    SHOULD,
    operation=CANCEL,
    conditions=["ue-refused"],
    features=["ENS"],
    destructive=RELEASES,
    row=(403, "UNSPECIFIED"),
)
def test_a_refused_cancellation_has_the_general_cause(amf: Nf) -> None:
    """A cancellation that is refused for no reason with a cause of its own gets 403 UNSPECIFIED."""
    amf.send(amf.draft_in("ue-refused", CANCEL, "handover-cancelled")).expect(403, cause="UNSPECIFIED")
