"""TS 29.532 clauses 5.3.2.2 to 5.3.2.4: creating, updating and releasing MBS sessions."""

import pytest

from conformance.api import ABSENT, SHALL, SHOULD, Nf, Reply, Untested, requirement
from conformance.suites.procedures.mbsmf_steps import (
    ALLOCATE,
    LAB_AREA,
    OTHER_AREA,
    area_id,
    create_part,
    created,
    expect_missing,
    expect_refusal,
)

API = "nmbsmf-mbssession"
ALREADY_CREATED = "MBS_SESSION_ALREADY_CREATED"
# Some MB-SMFs take an SSM only together with the request for a TMGI.
BY_SSM = "multicast-by-ssm-with-allocation"
TOO_WIDE = {"taiList": ["${lab.tai}", "${lab.outside_tai}"]}


def expect_no_trace(reply: Reply) -> None:
    if reply.check(reply.cause != ALREADY_CREATED, "201", f"{reply.status} {ALREADY_CREATED}"):
        reply.expect(201)


@requirement("29.532", "5.3.2.2.1", SHALL, operation="Create")
@pytest.mark.parametrize("fixture", ["broadcast", BY_SSM])
def test_an_allocated_tmgi_is_returned(mbsmf: Nf, fixture: str) -> None:
    """A session that asks for a TMGI gets it, with its expiration time."""
    reply = mbsmf.call("Create", fixture=fixture).expect(201)
    reply.value("/mbsSession/tmgi")
    reply.value("/mbsSession/expirationTime")


@requirement("29.532", "5.3.2.2.1", SHALL, operation="Create")
def test_two_sessions_get_different_tmgis(mbsmf: Nf) -> None:
    """Two sessions that ask for a TMGI get one each."""
    first, second = (mbsmf.call("Create", fixture="broadcast").expect(201) for _ in range(2))
    one, other = (str(each.value("/mbsSession/tmgi/mbsServiceId")).upper() for each in (first, second))
    is_same = one == other and first.get("/mbsSession/tmgi/plmnId") == second.get("/mbsSession/tmgi/plmnId")
    second.check(not is_same, f"another TMGI than {one}", other, "/mbsSession/tmgi")


@requirement("29.532", "5.3.2.2.1", SHALL, operation="Create")
@pytest.mark.parametrize("fixture", ["broadcast-by-tmgi", BY_SSM])
def test_the_session_keeps_its_identifier(mbsmf: Nf, fixture: str) -> None:
    """The created session has the TMGI or the SSM by which it was requested."""
    reply = mbsmf.call("Create", fixture=fixture).expect(201)
    # A session that was given a TMGI too may be named by that alone.
    if fixture == BY_SSM and reply.get("/mbsSession/mbsSessionId/ssm") is ABSENT:
        raise Untested("inconclusive", "The NF names the session by its TMGI.")
    reply.expect_json(reply.draft.body["mbsSession"]["mbsSessionId"], "/mbsSession/mbsSessionId")


@requirement("29.571", "5.9.4.6-1", SHALL, operation="Create")
def test_a_requested_ingress_tunnel_is_returned(mbsmf: Nf) -> None:
    """A session that asks for an ingress tunnel gets its address."""
    mbsmf.call("Create", at={"/mbsSession/ingressTunAddrReq": True}).expect(201).value("/mbsSession/ingressTunAddr")


@requirement("29.532", "5.3.2.2.1", SHALL, operation="Create")
def test_frequency_areas_are_returned(mbsmf: Nf) -> None:
    """A broadcast session that has MBS FSA IDs is returned with them."""
    reply = mbsmf.call("Create", fixture="broadcast", at={"/mbsSession/mbsFsaIdList": ["${lab.mbs_fsa_id}"]})
    reply.expect(201).value("/mbsSession/mbsFsaIdList")


@requirement("29.532", "6.2.7.3-1", SHALL, operation="Create", row=(403, ALREADY_CREATED))
@pytest.mark.parametrize("fixture", ["broadcast-by-tmgi", BY_SSM, "location-dependent"])
def test_a_session_cannot_be_created_twice(mbsmf: Nf, fixture: str) -> None:
    """A session that exists, for a location-dependent one in the same area, is refused."""
    draft = mbsmf.draft("Create", fixture=fixture)
    mbsmf.send(draft).expect(201)
    # The operation's own table leaves the body optional.
    mbsmf.send(draft).expect(403, cause=ALREADY_CREATED, cause_level=SHOULD)


@requirement("29.532", "6.2.7.3-1", SHOULD, operation="Create", row=(404, "UNKNOWN_TMGI"))
def test_a_session_needs_a_known_tmgi(mbsmf: Nf) -> None:
    """A multicast session with a TMGI that was never allocated is refused."""
    reply = mbsmf.call("Create", fixture="multicast", at={"/mbsSession/mbsSessionId/tmgi": "${mbs.tmgi}"})
    expect_refusal(mbsmf, reply, 404, "UNKNOWN_TMGI")


@requirement("29.532", "5.3.2.2.1", SHALL, operation="Create", conditions=["foreign-tmgi-admitted"])
def test_a_location_dependent_broadcast_takes_a_foreign_tmgi(mbsmf: Nf) -> None:
    """Where policy admits it, a location-dependent broadcast is created with another MB-SMF's TMGI."""
    mbsmf.enter("foreign-tmgi-admitted")
    changes = {"/mbsSession/mbsSessionId/tmgi": "${mbs.tmgi}", "/mbsSession/locationDependent": True}
    reply = mbsmf.call("Create", fixture="broadcast-by-tmgi", at=changes)
    if reply.check(reply.cause != "UNKNOWN_TMGI", "201", f"{reply.status} UNKNOWN_TMGI"):
        reply.expect(201)


@requirement("29.532", "6.2.7.3-1", SHOULD, operation="Create")
def test_a_refused_session_leaves_nothing_behind(mbsmf: Nf) -> None:
    """A session that was refused for its TMGI can be created with its SSM and a new TMGI."""
    unknown = {"/mbsSession/mbsSessionId/tmgi": "${mbs.tmgi}", "/mbsSession/tmgiAllocReq": ABSENT}
    refused = mbsmf.call("Create", fixture=BY_SSM, at=unknown)
    if refused.succeeded or refused.status >= 500:
        raise Untested("inconclusive", f"A session with an unknown TMGI got {refused.status}, which is no refusal.")
    expect_no_trace(mbsmf.call("Create", fixture=BY_SSM))


@requirement("29.532", "5.3.2.2.1", SHALL, operation="Create")
def test_each_area_gets_its_own_id(mbsmf: Nf) -> None:
    """Each area of a location-dependent session gets an Area Session ID that is unique in the session."""
    tmgi = mbsmf.create(ALLOCATE, fixture="one")
    first = create_part(mbsmf, tmgi, LAB_AREA).expect(201).value("/mbsSession/areaSessionId")
    second = create_part(mbsmf, tmgi, OTHER_AREA)
    expect_no_trace(second)
    other = second.expect(201).value("/mbsSession/areaSessionId")
    second.check(other != first, f"another Area Session ID than {first}", str(other), "/mbsSession/areaSessionId")


@requirement("29.532", "6.2.7.3-1", SHOULD, operation="Create", row=(403, "OVERLAPPING_MBS_SERVICE_AREA"))
@pytest.mark.parametrize("overlap", ["tracking-area", "cell"])
def test_areas_of_a_session_may_not_overlap(mbsmf: Nf, overlap: str) -> None:
    """An area that overlaps another of the same session is refused."""
    tmgi = mbsmf.create(ALLOCATE, fixture="one")
    create_part(mbsmf, tmgi, LAB_AREA).expect(201)
    cells = {"ncgiList": [{"tai": "${lab.tai}", "cellList": ["${lab.ncgi}"]}], **OTHER_AREA}
    area = cells if overlap == "cell" else {"taiList": ["${lab.other_tai}", "${lab.tai}"]}
    # An MB-SMF that does not serve the other area reduces the new one to the first.
    expect_refusal(mbsmf, create_part(mbsmf, tmgi, area), 403, "OVERLAPPING_MBS_SERVICE_AREA", ALREADY_CREATED)


@requirement("29.532", "5.3.2.2.1", SHOULD, operation="Create")
def test_a_location_dependent_session_needs_an_area(mbsmf: Nf) -> None:
    """A location-dependent session without an area is refused."""
    place = "/mbsSession/mbsServiceArea"
    expect_missing(mbsmf.call("Create", fixture="location-dependent", at={place: ABSENT}), place)


@requirement("29.532", "5.3.2.2.1", SHALL, operation="Create", conditions=["tai-outside-mb-smf"])
def test_a_new_area_is_reduced(mbsmf: Nf) -> None:
    """A session whose area the MB-SMF serves in part is created there, and the response names that part."""
    mbsmf.enter("tai-outside-mb-smf")
    reply = mbsmf.call("Create", fixture="broadcast", at={"/mbsSession/mbsServiceArea": TOO_WIDE}).expect(201)
    reply.expect_json({"taiList": [mbsmf.value("lab.tai")]}, "/mbsSession/redMbsServArea")


@requirement("29.532", "5.3.2.3.1", SHALL, operation="Update", conditions=["tai-outside-mb-smf"], row=(200, None))
def test_an_updated_area_is_reduced(mbsmf: Nf) -> None:
    """An update to an area that the MB-SMF serves in part is answered with 200 and that part."""
    mbsmf.enter("tai-outside-mb-smf")
    reply = mbsmf.call("Update", fixture="service-area", at={"/0/value": TOO_WIDE}).expect(200)
    reply.expect_json({"taiList": [mbsmf.value("lab.tai")]}, "/mbsSession/redMbsServArea")


@requirement("29.532", "6.2.3.3.3.1-3", SHOULD, operation="Update", row=(404, "UNKNOWN_MBS_SERVICE_AREA"))
def test_a_released_area_cannot_be_updated(mbsmf: Nf) -> None:
    """The release of one area of a session ends that area and leaves the other."""
    tmgi = mbsmf.create(ALLOCATE, fixture="one")
    first = create_part(mbsmf, tmgi, LAB_AREA)
    area_id(first)
    released, kept = created(first), created(create_part(mbsmf, tmgi, OTHER_AREA))
    mbsmf.call("Release", released).expect(204)
    survivor = mbsmf.call("Update", kept, fixture="service-information")
    if survivor.check(survivor.status != 404, "the normal answer for the area that was not released", "404"):
        survivor.expect()
    reply = mbsmf.call("Update", released, fixture="service-information")
    expect_refusal(mbsmf, reply, 404, "UNKNOWN_MBS_SERVICE_AREA", "UNKNOWN_MBS_SESSION")


@requirement("29.532", "5.3.2.4.1", SHALL, operation="Release")
def test_a_released_session_is_gone(mbsmf: Nf) -> None:
    """A released session's identifier is free for a new session."""
    draft = mbsmf.draft("Create", fixture=BY_SSM)
    mbsmf.call("Release", created(mbsmf.send(draft))).expect(204)
    expect_no_trace(mbsmf.send(draft))


@requirement("29.500", "5.2.7.2", SHALL, operation="Update")
def test_a_released_session_cannot_be_updated(mbsmf: Nf) -> None:
    """The update of a released session gets 404."""
    session = mbsmf.create("Create", fixture="multicast")
    update = mbsmf.draft("Update", session, fixture="deactivate")
    mbsmf.call("Release", session).expect(204)
    expect_refusal(mbsmf, mbsmf.send(update), 404, "UNKNOWN_MBS_SESSION")
