"""TS 29.518 clauses 5.2.2.3.1 and 5.2.2.4.1: what the AMF says it has sent arrives, and is unchanged."""

import pytest

from conformance.api import SHALL, Nf, Untested, requirement
from conformance.suites.ran.steps import expect_arrival, scene_of, sent_part

API = "namf-comm"
TRANSFER, TO_NODE = "N1N2MessageTransfer", "NonUeN2MessageTransfer"
CONNECTED, IDLE, NODE = "ue-connected", "ue-answering-paging", "ran-node"
INITIATED = "N1_N2_TRANSFER_INITIATED"


def require_cause(cause: object, expected: str) -> None:
    if cause != expected:
        raise Untested("inconclusive", f"The answer lacks the cause {expected}, so the AMF promised nothing.")


@pytest.mark.parametrize("fixture", ["n1-only", "session-modification", "policy", "lpp"])
@requirement("29.518", "5.2.2.3.1.1", SHALL, operation=TRANSFER, conditions=[CONNECTED])
def test_an_n1_message_arrives_unchanged(amf: Nf, fixture: str) -> None:
    """An N1 message whose transfer the AMF confirms reaches the UE unchanged."""
    draft, scene = amf.draft(TRANSFER, fixture=fixture), scene_of(amf, CONNECTED)
    scene.forget_arrivals()
    reply = amf.send(draft).expect(200)
    require_cause(reply.get("/cause"), INITIATED)
    expect_arrival(amf, scene, reply, sent_part(reply, "n1"), scene.n1_payloads)


@pytest.mark.parametrize(
    ("fixture", "ie"),
    [
        pytest.param("session-setup", "pDUSessionResourceSetupRequestTransfer", id="session-setup"),
        pytest.param("session-modification", "pDUSessionResourceModifyRequestTransfer", id="session-modification"),
        pytest.param("nrppa", "NRPPa_PDU", id="nrppa"),
    ],
)
@requirement("29.518", "5.2.2.3.1.1", SHALL, operation=TRANSFER, conditions=[CONNECTED])
def test_n2_information_arrives_unchanged(amf: Nf, fixture: str, ie: str) -> None:
    """N2 information whose transfer the AMF confirms reaches the UE's gNB unchanged."""
    draft, scene = amf.draft(TRANSFER, fixture=fixture), scene_of(amf, CONNECTED)
    scene.forget_arrivals()
    reply = amf.send(draft).expect(200)
    require_cause(reply.get("/cause"), INITIATED)
    expect_arrival(amf, scene, reply, sent_part(reply, "n2"), lambda: scene.n2_payloads(ie))


@pytest.mark.parametrize("fixture", ["n1-only", "policy"])
@requirement("29.518", "5.2.2.3.1.2", SHALL, operation=TRANSFER, conditions=[CONNECTED, IDLE])
def test_an_idle_ue_is_paged_for_its_message(amf: Nf, fixture: str) -> None:
    """An N1 message for an idle UE reaches it unchanged, once it has answered the paging."""
    amf.trial.controls.working_fixture(amf.operation(TRANSFER), fixture)
    scene = scene_of(amf, IDLE)
    scene.forget_arrivals()
    reply = amf.send(amf.draft_in(IDLE, TRANSFER, fixture))
    # Another case reports an answer that is not the 202 with its cause.
    if not reply.was_accepted or reply.get("/cause") == "WAITING_FOR_ASYNCHRONOUS_TRANSFER":
        raise Untested("inconclusive", f"The AMF answered {reply.status}, and not that it is paging the UE.")
    expect_arrival(amf, scene, reply, sent_part(reply, "n1"), scene.n1_payloads)


@requirement("29.518", "5.2.2.4.1.2", SHALL, operation=TO_NODE, conditions=[NODE])
def test_nrppa_for_a_ran_node_arrives_unchanged(amf: Nf) -> None:
    """An NRPPa message whose transfer the AMF confirms reaches the RAN node unchanged."""
    draft, scene = amf.draft(TO_NODE, fixture="nrppa"), scene_of(amf, NODE)
    scene.forget_arrivals()
    reply = amf.send(draft).expect(200)
    require_cause(reply.get("/result"), "N2_INFO_TRANSFER_INITIATED")
    expect_arrival(amf, scene, reply, sent_part(reply, "n2"), lambda: scene.n2_payloads("NRPPa_PDU"))
