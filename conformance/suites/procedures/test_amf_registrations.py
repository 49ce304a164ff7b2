"""TS 29.518 clauses 5.2.2.2.1 and 5.2.2.2.2: the old AMF hands over the context of a UE that registers elsewhere."""

from conformance.api import ABSENT, SHALL, Nf, requirement

API = "namf-comm"
TRANSFER, UPDATE = "UEContextTransfer", "RegistrationStatusUpdate"
MOVES = "the AMF hands over the context of a UE that the run did not create."
TRANSFERABLE, REGISTERING = "ue-transferable", "ue-registering-elsewhere"


@requirement("29.518", "6.1.3.2.4.4.2-2", SHALL, operation=TRANSFER)
def test_an_unknown_guti_has_no_context(amf: Nf) -> None:
    """A registration under a 5G-GUTI that the AMF does not know gets 404 CONTEXT_NOT_FOUND."""
    amf.require_served(TRANSFER)
    amf.send(amf.draft_unknown(TRANSFER, "mobility")).expect(404, cause="CONTEXT_NOT_FOUND")


@requirement("29.518", "5.2.2.2.1.2", SHALL, operation=TRANSFER, conditions=[TRANSFERABLE], destructive=MOVES)
def test_a_validated_ue_comes_without_its_keys(amf: Nf) -> None:
    """The context of a UE that the new AMF has authenticated has the PDU sessions and no SeafData."""
    reply = amf.call(TRANSFER, fixture="validated").expect(200)
    reply.expect_json({"supi": amf.value("ue.supi"), "sessionContextList": [{"pduSessionId": 1}]}, "/ueContext")
    reply.check(reply.get("/ueContext/seafData") is ABSENT, "no seafData", "seafData", "/ueContext/seafData")


@requirement("29.518", "6.1.6.2.37-1", SHALL, operation=TRANSFER, conditions=[TRANSFERABLE], destructive=MOVES)
def test_an_assigned_ebi_moves_with_its_session(amf: Nf) -> None:
    """A transferred PDU session lists the EBIs that are assigned to it."""
    assigned = amf.send(amf.draft_in(TRANSFERABLE, "EBIAssignment", "assign")).expect(200)
    ebi = assigned.value("/assignedEbiList/0/epsBearerId")
    reply = amf.call(TRANSFER, fixture="validated").expect(200)
    reply.expect_item({"epsBearerId": ebi}, "/ueContext/sessionContextList/0/allocatedEbiList")


@requirement("29.518", "5.2.2.2.1.1", SHALL, operation=TRANSFER, conditions=[TRANSFERABLE], destructive=MOVES)
def test_an_event_subscription_moves_with_its_ue(amf: Nf) -> None:
    """A transferred context has the event subscriptions that concern the UE."""
    amf.send(amf.draft_in(TRANSFERABLE, "namf-evts/CreateSubscription", "one-ue")).expect(201)
    reply = amf.call(TRANSFER, fixture="validated").expect(200)
    reply.expect_item({"notifyCorrelationId": amf.value("fresh.name")}, "/ueContext/eventSubscriptionList")


@requirement("29.518", "5.2.2.2.1.1", SHALL, operation=TRANSFER, conditions=[REGISTERING], destructive=MOVES)
def test_a_mobility_registration_gets_the_whole_context(amf: Nf) -> None:
    """For a mobility registration, the context has the SUPI, the MM context and the PDU sessions."""
    reply = amf.send(amf.draft_in(REGISTERING, TRANSFER, "mobility")).expect(200)
    reply.expect_json(amf.value("ue.supi"), "/ueContext/supi")
    reply.expect_json([{"accessType": "3GPP_ACCESS"}], "/ueContext/mmContextList")
    reply.expect_json([{"pduSessionId": 1}], "/ueContext/sessionContextList")


@requirement("29.518", "5.2.2.2.1.1", SHALL, operation=TRANSFER, conditions=[REGISTERING], destructive=MOVES)
def test_an_initial_registration_gets_no_sessions_of_its_access(amf: Nf) -> None:
    """For an initial registration, the context has no PDU session of the access that the UE registers on."""
    reply = amf.send(amf.draft_in(REGISTERING, TRANSFER, "mobility", reason="INIT_REG")).expect(200)
    reply.expect_json(amf.value("ue.supi"), "/ueContext/supi").expect_json(ABSENT, "/ueContext/sessionContextList")


@requirement(
    "29.518",
    "6.1.3.2.4.4.2-2",
    SHALL,
    operation=TRANSFER,
    conditions=[TRANSFERABLE],
    destructive=MOVES,
    row=(403, "INTEGRITY_CHECK_FAIL"),
)
def test_a_registration_request_with_a_wrong_mac_is_refused(amf: Nf) -> None:
    """A registration request that fails the integrity check gets 403 INTEGRITY_CHECK_FAIL."""
    amf.send(amf.draft_in(TRANSFERABLE, TRANSFER, "mobility")).expect(403, cause="INTEGRITY_CHECK_FAIL")


@requirement("29.518", "5.2.2.2.2.1", SHALL, operation=UPDATE, conditions=[TRANSFERABLE], destructive=MOVES)
def test_a_context_that_was_not_transferred_is_kept(amf: Nf) -> None:
    """After NOT_TRANSFERRED, the old AMF still has the context."""
    amf.call(UPDATE).expect(200)
    reply = amf.call(TRANSFER, fixture="validated")
    reply.check(reply.status != 404, "the context", "404")
    if reply.status != 404:
        reply.expect(200)


@requirement(
    "29.518",
    "5.2.2.2.2.1",
    SHALL,
    operation=UPDATE,
    conditions=["ue-expendable"],
    destructive="the AMF gives up the context of a UE that the run did not create.",
)
def test_a_completed_transfer_is_confirmed(amf: Nf) -> None:
    """TRANSFERRED after a transfer gets 200. The context may outlive it, under a timer."""
    amf.send(amf.draft_in("ue-expendable", TRANSFER, "validated")).expect(200)
    amf.send(amf.draft_in("ue-expendable", UPDATE, "not-transferred", transferStatus="TRANSFERRED")).expect(200)
