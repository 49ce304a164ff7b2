"""What an MB-SMF asks of the AMF, and what it makes of its answers."""

import json

from conformance.api import SHALL, SHOULD, Neighbours, Nf, Reply, Untested, requirement
from conformance.rules.procedure import contains
from conformance.suites.isolation.steps import each_challenge, meet_challenge, survive_stall
from conformance.suites.procedures.mbsmf_steps import created

API = "nmbsmf-mbssession"
CREATE, RELEASE = "Create", "Release"


def broadcast(mbsmf: Nf) -> Reply:
    """In the area of the suite's AMF, and without a start time."""
    return mbsmf.call(CREATE, fixture="broadcast").expect(201)


# The clause says how a broadcast starts, and leaves it to TS 23.247 when.
@requirement("29.518", "5.6.2.2", SHOULD, operation=CREATE)
def test_a_broadcast_is_started_at_the_amf(mbsmf: Nf, neighbours: Neighbours) -> None:
    """For a broadcast session, the MB-SMF creates a context with its TMGI at the AMF of its area."""
    tmgi = broadcast(mbsmf).get("/mbsSession/tmgi")
    step = neighbours.request("AMF", "ContextCreate")
    named = step.get("/mbsSessionId/tmgi")
    if isinstance(tmgi, dict):
        actual = json.dumps(named) if isinstance(named, dict) else "no TMGI"
        deed = "Starts a broadcast at the AMF under another id than its TMGI"
        neighbours.check(step, contains(named, tmgi), deed, json.dumps(tmgi), actual, "body:/mbsSessionId")


@requirement("29.518", "5.6.2.4", SHOULD, operation=RELEASE)
def test_a_broadcast_is_released_at_the_amf(mbsmf: Nf, neighbours: Neighbours) -> None:
    """When a broadcast session is released, so is its context at the AMF."""
    mbsmf.require_served(RELEASE)
    session = created(broadcast(mbsmf))
    context = neighbours.request("AMF", "ContextCreate", doubt="another case reports that").exchange.response
    if not (context and context.status == 201):
        raise Untested("inconclusive", "The AMF refused the MB-SMF's request.")
    mbsmf.call(RELEASE, session).expect(204)
    step = neighbours.request("AMF", "ContextDelete")
    status = step.exchange.response.status if step.exchange.response else None
    expected = f"DELETE {context.header('location')}"
    neighbours.check(
        step, status == 204, "Releases something else at the AMF", expected, step.exchange.request.url, "path"
    )


@requirement("29.500", "5.2.7.2", SHALL, operation=CREATE)
def test_a_slow_amf_leaves_no_request_unanswered(mbsmf: Nf, neighbours: Neighbours) -> None:
    """The MB-SMF answers a request for which the AMF keeps it waiting."""
    survive_stall(mbsmf, neighbours, "AMF", mbsmf.draft(CREATE, fixture="broadcast"))


@each_challenge(CREATE)
def test_a_challenge_is_met(mbsmf: Nf, neighbours: Neighbours, challenge: str) -> None:
    """As a consumer, the MB-SMF copes with an answer that is valid and unusual."""
    meet_challenge(mbsmf, neighbours, "AMF", challenge, mbsmf.draft(CREATE, fixture="broadcast"), RELEASE)
