"""TS 29.518 clause 5.2.2.3.1: what becomes of an N1 or N2 message for a UE in each state."""

from conformance.api import SHALL, SHOULD, Json, Nf, Reply, Untested, requirement
from conformance.suites.procedures.amf_steps import STAYING_IDLE, excuse_if_one_ue, expect_not_refused_for

API = "namf-comm"
TRANSFER = "N1N2MessageTransfer"
STORED = ("ATTEMPTING_TO_REACH_UE", "WAITING_FOR_ASYNCHRONOUS_TRANSFER")


def transfer(amf: Nf, condition: str, fixture: str, **attributes: Json) -> Reply:
    return amf.send(amf.draft_in(condition, TRANSFER, fixture, **attributes))


def transfer_to_idle_ue(amf: Nf, fixture: str, **attributes: Json) -> Reply:
    reply = transfer(amf, STAYING_IDLE, fixture, **attributes)
    if reply.cause in ("HIGHER_PRIORITY_REQUEST_ONGOING", "UE_NOT_RESPONDING", "UE_NOT_REACHABLE"):
        raise Untested("inconclusive", "The AMF is still paging the UE or has given up, perhaps for an earlier case.")
    if reply.status == 200 and reply.get("/cause") == "N1_N2_TRANSFER_INITIATED":
        excuse_if_one_ue(amf, STAYING_IDLE, "The AMF took the UE to be connected")
    return reply


def expect_if_refused(reply: Reply, status: int, cause: str) -> None:
    """For a state in which the AMF may as well take the message."""
    if reply.succeeded:
        raise Untested("inconclusive", f"The AMF took the message, as it may, so {cause} was not seen.")
    reply.expect(status, cause=cause)


@requirement("29.518", "5.2.2.3.1.1", SHALL, operation=TRANSFER, conditions=["ue-connected"])
def test_a_message_for_a_connected_ue_is_sent_at_once(amf: Nf) -> None:
    """A message for a UE in CM-CONNECTED gets 200 with the cause N1_N2_TRANSFER_INITIATED."""
    amf.call(TRANSFER).expect(200).expect_json({"cause": "N1_N2_TRANSFER_INITIATED"})


@requirement("29.518", "5.2.2.3.1.1", SHALL, operation=TRANSFER, conditions=["ue-connected"])
def test_n2_information_is_dropped_outside_its_area(amf: Nf) -> None:
    """N2 SM information for a connected UE outside the area of validity gets 200 with N2_MSG_NOT_TRANSFERRED."""
    elsewhere = {"taiList": [{"plmnId": "${lab.plmn}", "tac": "FEDCBA"}]}
    reply = amf.call(TRANSFER, fixture="session-setup", areaOfValidity=elsewhere)
    reply.expect(200).expect_json({"cause": "N2_MSG_NOT_TRANSFERRED"})


@requirement("29.518", "5.2.2.3.1.2", SHALL, operation=TRANSFER, conditions=[STAYING_IDLE], row=(202, None))
def test_a_message_for_an_idle_ue_is_stored(amf: Nf) -> None:
    """A message for a reachable UE in CM-IDLE gets 202, a Location, and a cause that says it is stored."""
    reply = transfer_to_idle_ue(amf, "session-setup").expect(202)
    reply.check(reply.value("/cause") in STORED, " or ".join(STORED), str(reply.get("/cause")), "/cause")


@requirement(
    "29.518", "5.2.2.3.1.2", SHALL, operation=TRANSFER, conditions=[STAYING_IDLE], row=(409, "UE_IN_CM_IDLE_STATE")
)
def test_a_session_of_an_idle_ue_cannot_be_modified(amf: Nf) -> None:
    """A PDU Session Resource Modify Request for a UE in CM-IDLE gets 409 UE_IN_CM_IDLE_STATE."""
    reply = transfer_to_idle_ue(amf, "session-modification")
    reply.expect(409, cause="UE_IN_CM_IDLE_STATE")


@requirement("29.518", "5.2.2.3.1.2", SHALL, operation=TRANSFER, conditions=["ue-served-asynchronously"])
def test_asynchronous_communication_is_announced(amf: Nf) -> None:
    """A message that is stored without paging gets 202 with the cause WAITING_FOR_ASYNCHRONOUS_TRANSFER."""
    reply = transfer(amf, "ue-served-asynchronously", "n1-only").expect(202)
    reply.expect_json({"cause": "WAITING_FOR_ASYNCHRONOUS_TRANSFER"})


@requirement("29.518", "5.2.2.3.1.2", SHOULD, operation=TRANSFER, conditions=[STAYING_IDLE])
def test_a_message_to_be_skipped_does_not_wake_the_ue(amf: Nf) -> None:
    """With skipInd, an N1 message for a UE in CM-IDLE gets 200 with the cause N1_MSG_NOT_TRANSFERRED."""
    transfer_to_idle_ue(amf, "n1-only", skipInd=True).expect(200).expect_json({"cause": "N1_MSG_NOT_TRANSFERRED"})


@requirement("29.518", "5.2.2.3.1.2", SHALL, operation=TRANSFER, conditions=["ue-idle-on-non-3gpp"])
def test_an_n1_message_takes_the_access_that_is_up(amf: Nf) -> None:
    """An N1 SM message alone, for a session on an idle non-3GPP access, is sent over 3GPP access with 200."""
    transfer(amf, "ue-idle-on-non-3gpp", "n1-only").expect(200).expect_json({"cause": "N1_N2_TRANSFER_INITIATED"})


@requirement("29.518", "5.2.2.3.1.2", SHALL, operation=TRANSFER, conditions=["ue-idle-on-non-3gpp"])
def test_n2_information_waits_for_its_own_access(amf: Nf) -> None:
    """N2 SM information for a session on an idle non-3GPP access gets 202 with ATTEMPTING_TO_REACH_UE."""
    transfer(amf, "ue-idle-on-non-3gpp", "session-setup").expect(202).expect_json({"cause": "ATTEMPTING_TO_REACH_UE"})


@requirement("29.518", "5.2.2.3.1.2", SHALL, operation=TRANSFER, conditions=["ue-in-mico-mode"])
def test_extended_buffering_is_told_how_long_to_wait(amf: Nf) -> None:
    """With extBufSupport, the 504 for a UE in MICO mode has the estimated maximum waiting time."""
    reply = transfer(amf, "ue-in-mico-mode", "session-setup", extBufSupport=True)
    reply.expect(504, cause="UE_NOT_REACHABLE").value("/errInfo/maxWaitingTime")


@requirement(
    "29.518", "5.2.2.3.1.2", SHALL, operation=TRANSFER, conditions=["ue-connected"], row=(403, "INVALID_SM_CONTEXT")
)
def test_a_message_from_another_smf_is_refused(amf: Nf) -> None:
    """A message from an SMF that does not hold the session's SM context gets 403 INVALID_SM_CONTEXT."""
    amf.call(TRANSFER, fixture="session-setup", nfId="${fresh.uuid}").expect(403, cause="INVALID_SM_CONTEXT")


@requirement(
    "29.518",
    "5.2.2.3.1.2",
    SHALL,
    operation=TRANSFER,
    conditions=["ue-in-handover"],
    row=(409, "TEMPORARY_REJECT_HANDOVER_ONGOING"),
)
def test_a_refusal_during_a_handover_says_so(amf: Nf) -> None:
    """A message that is refused because of a handover gets 409 TEMPORARY_REJECT_HANDOVER_ONGOING."""
    expect_if_refused(transfer(amf, "ue-in-handover", "session-setup"), 409, "TEMPORARY_REJECT_HANDOVER_ONGOING")


@requirement(
    "29.518",
    "5.2.2.3.1.2",
    SHOULD,
    version="18.9.0",
    operation=TRANSFER,
    conditions=["ue-in-service-request"],
    row=(409, "TEMPORARY_REJECT_SR_ONGOING"),
)
def test_a_refusal_during_a_service_request_says_so(amf: Nf) -> None:
    """From Release 18, a setup that is refused because of a service request gets 409 TEMPORARY_REJECT_SR_ONGOING."""
    expect_if_refused(transfer(amf, "ue-in-service-request", "session-setup"), 409, "TEMPORARY_REJECT_SR_ONGOING")


@requirement(
    "29.518",
    "5.2.2.3.1.2",
    SHOULD,
    version="18.9.0",
    operation=TRANSFER,
    conditions=["ue-after-failed-paging"],
    row=(504, "UE_NOT_RESPONDING"),
)
def test_a_refusal_after_failed_paging_says_so(amf: Nf) -> None:
    """From Release 18, a message that is refused because the UE ignored paging gets 504 UE_NOT_RESPONDING."""
    expect_if_refused(transfer(amf, "ue-after-failed-paging", "session-setup"), 504, "UE_NOT_RESPONDING")


@requirement(
    "29.518",
    "5.2.2.3.1.2",
    SHALL,
    version="18.9.0",
    operation=TRANSFER,
    conditions=["ue-connected"],
    row=(403, "INVALID_PRU"),
)
def test_an_ordinary_ue_is_no_positioning_reference_unit(amf: Nf) -> None:
    """From Release 18, a positioning message with pruInd for a UE that is no PRU gets 403 INVALID_PRU."""
    # No feature tells whether the AMF knows the attribute.
    expect_if_refused(amf.call(TRANSFER, fixture="lpp", pruInd=True), 403, "INVALID_PRU")


@requirement(
    "29.518",
    "6.1.3.5.3.1-2",
    SHALL,
    operation=TRANSFER,
    conditions=["ue-on-standby-amf"],
    row=(307, "NF_CONSUMER_REDIRECT_ONE_TXN"),
)
def test_a_redirect_during_maintenance_has_its_cause(amf: Nf) -> None:
    """The 307 for a context that is not fully available has the cause NF_CONSUMER_REDIRECT_ONE_TXN."""
    reply = transfer(amf, "ue-on-standby-amf", "session-setup")
    # The table makes the body optional.
    if reply.status != 307 or not reply.response.body:
        raise Untested("inconclusive", f"The AMF answered {reply.status} without a RedirectResponse.")
    reply.expect_json({"cause": "NF_CONSUMER_REDIRECT_ONE_TXN"})


@requirement("29.518", "5.2.2.3.1.2", SHALL, operation=TRANSFER, conditions=["ue-changing-smf"])
def test_both_smfs_are_served_while_a_context_moves(amf: Nf) -> None:
    """While an SM context moves, a message from the old or the new SMF does not get INVALID_SM_CONTEXT."""
    for smf in ("${lab.old_smf_id}", "${lab.new_smf_id}"):
        reply = transfer(amf, "ue-changing-smf", "n1-only", nfId=smf)
        expect_not_refused_for(reply, "INVALID_SM_CONTEXT")
        # The procedure that moves the context may be a reason to put the message off.
        if reply.status != 409:
            reply.expect()
