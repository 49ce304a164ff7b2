"""TS 29.580 clause 6.2.7.3 and the feature MBSErrorHandling: distribution sessions that conflict."""

import pytest

from conformance.api import ABSENT, SHALL, SHOULD, Json, Nf, Reply, Resource, Untested, requirement
from conformance.suites.procedures.mbsf_steps import CREATE, INFOS, MAIN, READ, UPDATES, main_of, update, user_service

API = "nmbsf-mbs-ud-ingest"
FEATURES = ["MBSErrorHandling"]
DUPLICATE, OVERLAP = "MBS_DIST_SESSION_ALREADY_CREATED", "OVERLAPPING_MBS_SERVICE_AREA"
WRITES = {"post": CREATE, **UPDATES}
ONE_AREA, TWO_AREAS = {"taiList": ["${lab.tai}"]}, {"taiList": ["${lab.tai}", "${lab.other_tai}"]}


def running(mbsf: Nf, service: Resource, **attributes: Json) -> Resource:
    """A session with an MBS session of its own, active so that the core knows of it."""
    own = {"mbsSessionId": {"ssm": mbsf.another_mbs().ssm}, **attributes}
    at = {f"{MAIN}/{name}": value for name, value in own.items()}
    return mbsf.create(CREATE, service, fixture="object-pull", actPeriods=ABSENT, at=at)


def ask_for(mbsf: Nf, operation: str, service: Resource, infos: Json) -> Reply:
    if operation == CREATE:
        return mbsf.call(CREATE, service, fixture="object-pull", actPeriods=ABSENT, mbsDisSessInfos=infos)
    return update(mbsf, operation, running(mbsf, service), {INFOS: infos})


def expect_failure(reply: Reply, cause: str) -> None:
    # An update also affects the existing distribution session, so it may count as partly successful.
    if reply.status == 200 and reply.get("/failedDistSessions") is not ABSENT:
        reply.expect_json(cause, "/failedDistSessions/causes/rival/cause")
    else:
        reply.expect(403, cause=cause)


@requirement("29.580", "6.2.7.3", SHOULD, features=FEATURES, row=(403, DUPLICATE))
@pytest.mark.parametrize("operation", WRITES.values(), ids=WRITES)
def test_an_mbs_session_is_not_created_twice(mbsf: Nf, operation: str) -> None:
    """A distribution session for an MBS session that already has one is refused."""
    service = user_service(mbsf)
    expect_failure(ask_for(mbsf, operation, service, {"rival": main_of(running(mbsf, service))}), DUPLICATE)


@requirement("29.580", "6.2.7.3", SHOULD, features=FEATURES, row=(403, OVERLAP))
@pytest.mark.parametrize("operation", WRITES.values(), ids=WRITES)
def test_areas_of_one_mbs_session_do_not_overlap(mbsf: Nf, operation: str) -> None:
    """A location-dependent distribution session whose area overlaps that of its sibling is refused."""
    service = user_service(mbsf)
    sibling = main_of(running(mbsf, service, locationDependent=True, tgtServAreas=TWO_AREAS))
    expect_failure(ask_for(mbsf, operation, service, {"rival": sibling | {"tgtServAreas": ONE_AREA}}), OVERLAP)


@requirement("29.580", "6.2.6.2.2-1", SHALL, operation=CREATE, features=FEATURES)
def test_a_partial_failure_names_the_failed_entry(mbsf: Nf) -> None:
    """failedDistSessions uses the request's keys, and the distribution session that did not fail exists."""
    service = user_service(mbsf)
    rival = main_of(running(mbsf, service))
    sound = rival | {"mbsSessionId": {"ssm": mbsf.another_mbs().ssm}}
    reply = ask_for(mbsf, CREATE, service, {"sound": sound, "rival": rival})
    causes = reply.get("/failedDistSessions/causes")
    if not (reply.succeeded and reply.resource and isinstance(causes, dict)):
        raise Untested("inconclusive", "The MBSF reported no partial failure.")
    is_one = list(causes) in (["rival"], ["sound"])
    if reply.check(is_one, "one of the keys sound and rival", ", ".join(causes), "/failedDistSessions/causes"):
        mbsf.call(READ, reply.resource).expect(200).value(f"/{INFOS}/{'sound' if 'rival' in causes else 'rival'}")


@requirement("29.580", "6.2.6.4.1-1", SHALL, operation=CREATE, features=FEATURES)
def test_different_causes_replace_the_one_cause(mbsf: Nf) -> None:
    """An error that gives a cause for each distribution session uses the request's keys and has no `cause`."""
    service = user_service(mbsf)
    sibling = main_of(running(mbsf, service, locationDependent=True, tgtServAreas=TWO_AREAS))
    infos = {"twin": main_of(running(mbsf, service)), "overlap": sibling | {"tgtServAreas": ONE_AREA}}
    reply = ask_for(mbsf, CREATE, service, infos)
    causes = reply.get("/causes")
    if reply.status < 400 or not isinstance(causes, dict):
        raise Untested("inconclusive", "The MBSF did not refuse the two distribution sessions for different causes.")
    reply.expect_json(ABSENT, "/cause")
    reply.check(causes.keys() <= infos.keys(), "the keys twin and overlap", ", ".join(causes), "/causes")
