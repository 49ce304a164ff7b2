"""TS 29.532 clause 5.3.2.5: ContextUpdate, as an SMF and as an AMF."""

from conformance.api import ABSENT, SHALL, SHOULD, Nf, Untested, requirement
from conformance.suites.procedures.mbsmf_steps import area_id, created, expect_missing, expect_refusal

API = "nmbsmf-mbssession"
UPDATE = "ContextUpdate"


@requirement("29.532", "6.2.6.2.6-1", SHALL, operation=UPDATE, row=(200, None))
def test_an_smf_gets_the_multicast_transport(mbsmf: Nf) -> None:
    """An SMF that starts reception by multicast transport gets both the low-layer SSM and the C-TEID."""
    reply = mbsmf.call(UPDATE, fixture="smf-start").expect()
    if reply.get("/llSsm") is ABSENT and reply.get("/cTeid") is ABSENT:
        raise Untested("inconclusive", "The NF does not use multicast transport over N19mb.")
    reply.value("/llSsm")
    reply.value("/cTeid")


@requirement("29.532", "5.3.2.5.1", SHALL, operation=UPDATE)
def test_an_amf_gets_a_setup_response(mbsmf: Nf) -> None:
    """The N2 information that answers a distribution setup is a response or an unsuccessful transfer."""
    reply = mbsmf.call(UPDATE, fixture="amf-setup").expect()
    kind, kinds = reply.get("/n2MbsSmInfo/ngapIeType"), ("MBS_DIS_SETUP_RSP", "MBS_DIS_SETUP_FAIL")
    if kind is ABSENT:
        raise Untested("inconclusive", "The NF had no N2 information for the NG-RAN node.")
    reply.check(kind in kinds, " or ".join(kinds), str(kind), "/n2MbsSmInfo/ngapIeType")


@requirement("29.532", "5.3.2.5.1", SHALL, operation=UPDATE)
def test_a_session_is_found_by_its_ssm(mbsmf: Nf) -> None:
    """An SMF can name a session by the SSM with which it was created."""
    draft = mbsmf.draft(UPDATE, fixture="smf-start", mbsSessionId={"ssm": "${mbs.ssm}"})
    mbsmf.create("Create", fixture="multicast-by-ssm-with-allocation")
    reply = mbsmf.send(draft)
    if reply.check(reply.status != 404, "the normal answer", "404"):
        reply.expect()


@requirement("29.532", "6.2.3.2.4.2.2-2", SHOULD, operation=UPDATE, row=(404, "UNKNOWN_TMGI"))
def test_reception_needs_a_known_tmgi(mbsmf: Nf) -> None:
    """Reception with a TMGI that was never allocated is refused."""
    reply = mbsmf.call(UPDATE, fixture="smf-start", mbsSessionId={"tmgi": "${mbs.tmgi}"})
    expect_refusal(mbsmf, reply, 404, "UNKNOWN_TMGI", "UNKNOWN_MBS_SESSION")


@requirement("29.532", "6.2.3.2.4.2.2-2", SHOULD, operation=UPDATE, row=(404, "UNKNOWN_MBS_SESSION"))
def test_reception_needs_a_known_session(mbsmf: Nf) -> None:
    """Reception of a session that was never created is refused."""
    reply = mbsmf.call(UPDATE, fixture="smf-start", mbsSessionId={"ssm": "${mbs.ssm}"})
    expect_refusal(mbsmf, reply, 404, "UNKNOWN_MBS_SESSION")


@requirement("29.532", "6.2.3.2.4.2.2-2", SHOULD, operation=UPDATE, row=(404, "UNKNOWN_MBS_SERVICE_AREA"))
def test_reception_needs_a_known_area(mbsmf: Nf) -> None:
    """Reception in an area that the session lacks is refused."""
    part = mbsmf.call("Create", fixture="location-dependent")
    reply = mbsmf.call(UPDATE, created(part), fixture="smf-start-in-area", areaSessionId=area_id(part) ^ 0x4000)
    expect_refusal(mbsmf, reply, 404, "UNKNOWN_MBS_SERVICE_AREA")


@requirement("29.532", "6.2.6.2.5-1", SHOULD, operation=UPDATE)
def test_reception_of_a_location_dependent_session_needs_an_area(mbsmf: Nf) -> None:
    """Reception of a location-dependent session without an Area Session ID is refused."""
    expect_missing(mbsmf.call(UPDATE, fixture="smf-start-in-area", areaSessionId=ABSENT), "/areaSessionId")


@requirement("29.532", "6.2.6.2.5-1", SHOULD, operation=UPDATE)
def test_an_update_comes_from_an_smf_or_an_amf(mbsmf: Nf) -> None:
    """A request with neither an SMF's action nor an AMF's RAN node is refused."""
    reply = mbsmf.call(UPDATE, fixture="smf-start", requestedAction=ABSENT)
    expect_missing(reply, "/requestedAction", "/ranNodeId")
