"""TS 29.518 clauses 5.2.2.2.1, 5.2.2.3.5 and 5.2.2.3.6: what the AMF makes of a real UE's own messages."""

import pytest

from conformance.api import SHALL, Nf, Untested, requirement
from conformance.suites.procedures.amf_steps import expect_not_refused_for
from conformance.suites.ran.steps import expect_part, scene_of

API = "namf-comm"
TRANSFER, SUBSCRIBE, FETCH = "N1N2MessageTransfer", "N1N2MessageSubscribe", "UEContextTransfer"
ANSWERING, REGISTERING = "ue-answering", "ue-registering-elsewhere"
MOVES = "the AMF hands over the context of a UE that the run did not create."
# TS 24.501 clause 9.1.1.
FIRST_MAC_OCTET = 2


@pytest.mark.parametrize("fixture", ["policy", "lpp"])
@requirement("29.518", "5.2.2.3.5.1", SHALL, operation=SUBSCRIBE, conditions=[ANSWERING])
def test_an_uplink_message_is_notified_unchanged(amf: Nf, fixture: str) -> None:
    """The subscriber of a class of N1 messages gets the octets that the UE sent."""
    subscriber, scene = amf.subscriber(SUBSCRIBE, "N1MessageNotify"), scene_of(amf, ANSWERING)
    amf.send(amf.draft_in(ANSWERING, SUBSCRIBE, fixture)).expect(201)
    scene.forget_arrivals()
    amf.send(amf.draft_in(ANSWERING, TRANSFER, fixture)).expect()
    if not (sent := scene.await_any(lambda: [each.octets for each in scene.ue.sent])):
        raise Untested("inconclusive", "The UE got nothing to answer.")
    # Another case reports a notification that does not come.
    expect_part(subscriber.witness(), "/n1MessageContainer/n1MessageContent", *sent)


@requirement("29.518", "5.2.2.2.1.1", SHALL, operation=FETCH, conditions=[REGISTERING], destructive=MOVES)
def test_a_genuine_registration_request_is_believed(amf: Nf) -> None:
    """A registration request that the UE has protected with its current keys passes the integrity check."""
    scene_of(amf, REGISTERING)
    reply = amf.send(amf.draft_in(REGISTERING, FETCH, "mobility"))
    expect_not_refused_for(reply, "INTEGRITY_CHECK_FAIL")
    reply.expect(200)


@requirement("29.518", "5.2.2.2.1.1", SHALL, operation=FETCH, conditions=[REGISTERING], destructive=MOVES)
def test_one_wrong_bit_in_the_mac_is_noticed(amf: Nf) -> None:
    """A UE's own registration request with one bit of its MAC changed gets 403 INTEGRITY_CHECK_FAIL."""
    amf.trial.controls.working_fixture(amf.operation(FETCH), "mobility")
    scene = scene_of(amf, REGISTERING)
    request = bytearray.fromhex(scene.values["ue.registration_request"])
    request[FIRST_MAC_OCTET] ^= 1
    scene.values["ue.registration_request"] = request.hex()
    amf.send(amf.draft_in(REGISTERING, FETCH, "mobility")).expect(403, cause="INTEGRITY_CHECK_FAIL")
