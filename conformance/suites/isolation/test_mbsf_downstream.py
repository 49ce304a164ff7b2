"""What an MBSF asks of the MB-SMF and the MBSTF, and what it makes of their answers."""

import json
from datetime import UTC, datetime

import pytest

from conformance.api import ABSENT, SHALL, SHOULD, Json, Neighbours, Nf, Resource, Step, Untested, requirement
from conformance.suites.isolation.steps import each_challenge, meet_challenge, survive_stall
from conformance.suites.procedures.mbsf_steps import CREATE, DELETE, MAIN

API = "nmbsf-mbs-ud-ingest"
SUBSCRIBE, INGEST_FAILURE = "CreateMBSUserDataIngStatSubsc", "DATA_INGEST_FAILURE"
LATER = "the clause lets it do so later"

by_each_neighbour = pytest.mark.parametrize("name", ["MB-SMF", "MBSTF"], ids=str.lower)


def running(mbsf: Nf, fixture: str | None = None, **at: object) -> Resource:
    """Without periods a session is active at once."""
    reply = mbsf.call(CREATE, fixture=fixture, actPeriods=ABSENT, at={f"{MAIN}/{key}": at[key] for key in at})
    if reply.resource is None:
        raise Untested("control-failed", f"{CREATE} got {reply.status} for a session that is active at once.")
    return reply.resource


def expect_tmgi_request(neighbours: Neighbours, creation: Step) -> None:
    # A TMGI in the request is one that it asked for beforehand.
    asks = (
        creation.get("/mbsSession/tmgiAllocReq") is True or creation.get("/mbsSession/mbsSessionId/tmgi") is not ABSENT
    )
    deed = "Creates an MBS session without asking for its TMGI"
    neighbours.check(
        creation, asks, deed, "tmgiAllocReq: true", "neither that nor a TMGI", "body:/mbsSession/tmgiAllocReq"
    )


@requirement("29.580", "5.3.2.2.2", SHALL, operation=CREATE)
def test_a_tmgi_is_asked_for_a_session_without_an_id(mbsf: Nf, neighbours: Neighbours) -> None:
    """For a distribution session without an MBS session id, the MBSF asks the MB-SMF for a TMGI."""
    running(mbsf, "broadcast")
    expect_tmgi_request(neighbours, neighbours.request("MB-SMF", "Create", doubt=LATER))


@requirement("29.580", "5.3.2.2.2", SHALL, operation=CREATE)
def test_a_tmgi_is_asked_for_a_location_dependent_session(mbsf: Nf, neighbours: Neighbours) -> None:
    """For a location-dependent distribution session with an SSM, the MBSF asks the MB-SMF for a TMGI too."""
    running(mbsf, "area", locationDependent=True)
    expect_tmgi_request(neighbours, neighbours.request("MB-SMF", "Create", doubt=LATER))


@requirement("29.532", "5.3.2.2.1", SHALL, operation=CREATE)
def test_the_mb_smf_is_told_of_location_dependence(mbsf: Nf, neighbours: Neighbours) -> None:
    """The MBS session of a location-dependent service is created with that indication and its area."""
    running(mbsf, "area", locationDependent=True)
    creation = neighbours.request("MB-SMF", "Create", doubt=LATER)
    is_told = creation.get("/mbsSession/locationDependent") is True
    has_area = any(
        creation.get(f"/mbsSession/{each}") is not ABSENT for each in ("mbsServiceArea", "extMbsServiceArea")
    )
    for holds, name in ((is_told, "locationDependent"), (has_area, "mbsServiceArea")):
        deed = f"Creates a location-dependent MBS session without `{name}`"
        neighbours.check(creation, holds, deed, name, "absent or false", f"body:/mbsSession/{name}")


@requirement("29.581", "6.1.6.2.4-1", SHOULD, operation=CREATE)
def test_the_mbstf_gets_the_tunnel_of_the_mb_upf(mbsf: Nf, neighbours: Neighbours) -> None:
    """The distribution session at the MBSTF has the tunnel address that the MB-SMF handed out."""
    running(mbsf)
    answer = neighbours.request("MB-SMF", "Create", doubt=LATER).exchange.response
    offered = answer.json["mbsSession"].get("ingressTunAddr") if answer and answer.status == 201 else None
    if not offered:
        raise Untested("inconclusive", "The MBSF got no ingress tunnel from the MB-SMF.")
    creation = neighbours.request("MBSTF", "Create", doubt=LATER)
    given = creation.get("/distSession/mbUpfTunAddr")
    if given is ABSENT:
        raise Untested("inconclusive", "The MBSF named no tunnel when it created the distribution session.")
    fits = isinstance(given, dict) and all(given.get(name) == value for name, value in offered[0].items())
    deed = "Gives the MBSTF another tunnel than the MB-SMF's"
    neighbours.check(creation, fits, deed, json.dumps(offered[0]), json.dumps(given), "body:/distSession/mbUpfTunAddr")


# The clause deletes the distribution sessions with the ingest session, and leaves the steps to TS 26.502.
@requirement("29.580", "5.3.2.5.2", SHOULD, operation=DELETE)
@pytest.mark.parametrize(("name", "release"), [("MB-SMF", "Release"), ("MBSTF", "Destroy")], ids=["mb-smf", "mbstf"])
def test_what_was_created_is_released(mbsf: Nf, neighbours: Neighbours, name: str, release: str) -> None:
    """When an ingest session is deleted, so is what the MBSF created for it at its neighbours."""
    mbsf.require_served(DELETE)
    session = running(mbsf)
    created = neighbours.request(name, "Create", doubt=LATER).exchange.response
    if not (created and created.status == 201):
        raise Untested("inconclusive", f"The {name} refused the MBSF's request.")
    mbsf.call(DELETE, session).expect(204)
    step = neighbours.request(name, release)
    status = step.exchange.response.status if step.exchange.response else None
    expected = f"DELETE {created.header('location')}"
    neighbours.check(
        step, status == 204, f"Releases something else at the {name}", expected, step.exchange.request.url, "path"
    )


@requirement("29.580", "5.3.2.9.2", SHALL, operation=SUBSCRIBE)
def test_an_ingest_failure_at_the_mbstf_is_notified(mbsf: Nf, neighbours: Neighbours) -> None:
    """When the MBSTF reports that no data comes, the MBSF tells the subscriber of that event."""
    mbsf.require_served(SUBSCRIBE)
    session, subscriber = running(mbsf), mbsf.subscriber(SUBSCRIBE, new_uri=True)
    # Table 6.2.6.2.8-1 asks for the id where the event is a distribution session's.
    if (own := session.get(f"{MAIN}/mbsDistSessionId")) is ABSENT:
        raise Untested("inconclusive", "The MBSF gave the distribution session no id to subscribe with.")
    event = {"statusEvent": INGEST_FAILURE, "mbsDistSessionId": own}
    mbsf.create(SUBSCRIBE, session, eventSubscs=[event], notifUri=subscriber.uri)
    subscription = neighbours.request("MBSTF", "Create", doubt=LATER).get("/distSession/distSessionSubscription")
    if subscription is ABSENT:
        doubt = "TS 29.580 does not say how it learns of the event"
        subscription = neighbours.request("MBSTF", "StatusSubscribe", doubt=doubt).get("/subscription")
    if not (isinstance(subscription, dict) and INGEST_FAILURE in str(subscription.get("eventList"))):
        raise Untested("inconclusive", f"The MBSF did not subscribe to {INGEST_FAILURE} at the MBSTF.")
    reports: Json = {
        "eventReportList": [{"eventType": INGEST_FAILURE, "timeStamp": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%S.%f}Z"}]
    }
    reports |= {name: subscription[name] for name in ("notifyCorrelationId",) if name in subscription}
    neighbours.notify("MBSTF", str(subscription.get("notifyUri")), {"reportList": reports})
    notification = subscriber.next(lambda step: INGEST_FAILURE in str(step.get("/eventNotifs")))
    notification.expect_json(session.id, "/mbsIngSessionId")


@requirement("29.500", "5.2.7.2", SHALL, operation=CREATE)
@by_each_neighbour
def test_a_slow_neighbour_leaves_no_request_unanswered(mbsf: Nf, neighbours: Neighbours, name: str) -> None:
    """The MBSF answers a request for which a neighbour keeps it waiting."""
    survive_stall(mbsf, neighbours, name, mbsf.draft(CREATE, actPeriods=ABSENT))


@each_challenge(CREATE)
@by_each_neighbour
def test_a_challenge_is_met(mbsf: Nf, neighbours: Neighbours, name: str, challenge: str) -> None:
    """As a consumer, the MBSF copes with an answer that is valid and unusual."""
    with mbsf.trial.another() as control:
        running(Nf(control, mbsf.operation(CREATE).api))
    meet_challenge(mbsf, neighbours, name, challenge, mbsf.draft(CREATE, actPeriods=ABSENT), DELETE)
