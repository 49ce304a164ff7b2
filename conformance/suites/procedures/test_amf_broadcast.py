"""TS 29.518 clause 5.6: broadcast session contexts, and how the gNBs' answers come back."""

import pytest

from conformance.api import ABSENT, SHALL, SHOULD, Nf, Step, Subscriber, Untested, requirement
from conformance.suites.procedures.amf_steps import MOST_NOTIFICATIONS
from conformance.suites.procedures.common_steps import expect_gone

API = "namf-mbs-bc"
CREATE, UPDATE, RELEASE = "ContextCreate", "ContextUpdate", "ContextDelete"
SEVERAL_GNBS, SILENT_GNB = "area-with-several-gnbs", "area-with-a-silent-gnb"
WITH_CONTAINERS = "area-with-gnb-containers"


def has_status(step: Step) -> bool:
    return step.get("/operationStatus") is not ABSENT


def outcome(answer: Step, subscriber: Subscriber) -> Step:
    """The answer or the notification that ends the operation."""
    return answer if has_status(answer) else subscriber.next(has_status)


def await_outcome(answer: Step, subscriber: Subscriber) -> Step:
    """The same, for a case that is about something else."""
    return answer if has_status(answer) else subscriber.witness(has_status)


def notified_outcome(answer: Step, subscriber: Subscriber) -> Step:
    if has_status(answer):
        raise Untested("inconclusive", "The AMF waited for all gNBs before it answered, so it has nothing to notify.")
    return subscriber.witness(has_status)


def containers_in(*steps: Step) -> list[tuple[Step, str]]:
    pointers = [(step, f"/n2MbsSmInfoList/{index}") for step in dict.fromkeys(steps) for index in range(10)]
    return [(step, pointer) for step, pointer in pointers if step.get(pointer) is not ABSENT]


def expect_origins(containers: list[tuple[Step, str]]) -> None:
    if not containers:
        raise Untested("inconclusive", "The AMF passed on no N2 container.")
    for step, pointer in containers:
        step.check(step.get(f"{pointer}/ranId") is not ABSENT, "a ranId", "absent", pointer)


def until_outcome(answer: Step, subscriber: Subscriber) -> list[Step]:
    steps = [answer]
    while not has_status(steps[-1]):
        if len(steps) > MOST_NOTIFICATIONS:
            raise Untested("inconclusive", f"{MOST_NOTIFICATIONS} notifications came, none with an operationStatus.")
        steps.append(subscriber.witness())
    return steps


def expect_two_containers(steps: list[Step]) -> None:
    count = len(containers_in(*steps))
    steps[-1].check(count >= 2, "a container from each gNB", f"{count} in all", "/n2MbsSmInfoList")


def update(amf: Nf, condition: str) -> tuple[Step, Subscriber]:
    """The answer to the update of a context whose start is over, and who gets the rest."""
    amf.enter(condition)
    created, moved = amf.call(CREATE, fixture="local").expect(201), amf.subscriber(CREATE, new_uri=True)
    await_outcome(created, amf.subscriber(CREATE))
    return amf.call(UPDATE, *filter(None, [created.resource]), fixture="local", notifyUri=moved.uri).expect(), moved


@requirement("29.518", "5.6.2.2", SHALL, operation=CREATE)
def test_a_context_names_its_session(amf: Nf) -> None:
    """The answer to a creation has the MBS session's id."""
    amf.call(CREATE).expect(201).expect_json(amf.value("mbs.tmgi"), at="/mbsSessionId/tmgi")


@requirement("29.518", "5.6.2.2", SHALL, operation=CREATE)
def test_each_session_has_a_context_of_its_own(amf: Nf) -> None:
    """Two MBS sessions get two contexts."""
    first = amf.call(CREATE).expect(201).response.header("location")
    second = amf.call(CREATE, mbsSessionId={"tmgi": amf.another_mbs().tmgi}).expect(201)
    if first is None:
        raise Untested("control-failed", f"{CREATE} gave no Location.")
    second.check(second.response.header("location") != first, "another Location", first)


# The text has "shall", but does not say whether the AMF or the MB-SMF has to see to it.
@requirement("29.518", "5.6.2.2", SHOULD, operation=CREATE)
def test_a_session_has_only_one_context(amf: Nf) -> None:
    """A second creation for one MBS session is refused, or leaves only one context."""
    release = amf.draft(RELEASE, first := amf.create(CREATE))
    second = amf.call(CREATE)
    if second.succeeded and second.resource and second.resource.variables != first.variables:
        is_kept = amf.send(release).succeeded and amf.call(RELEASE, second.resource).succeeded
        second.check(not is_kept, "one context", "two, each of which could be released")


@requirement("29.518", "5.6.2.4", SHALL, operation=RELEASE)
def test_a_released_context_is_gone(amf: Nf) -> None:
    """A released context cannot be released again, and its session can have a new one."""
    context = amf.create(CREATE)
    amf.call(RELEASE, context).expect(204)
    expect_gone(amf.call(RELEASE, context))
    amf.call(CREATE).expect(201)


@pytest.mark.parametrize("fixture", ["local", "location-dependent"])
@requirement("29.518", "5.6.2.2", SHALL, operation=CREATE, conditions=[SEVERAL_GNBS])
def test_the_start_is_reported_as_complete(amf: Nf, fixture: str) -> None:
    """Once all gNBs have answered, the answer or a notification says that the session's start is complete."""
    amf.enter(SEVERAL_GNBS)
    last = outcome(amf.call(CREATE, fixture=fixture).expect(201), amf.subscriber(CREATE))
    last.expect_json({"operationStatus": "MBS_SESSION_START_COMPLETE", "mbsSessionId": {"tmgi": amf.value("mbs.tmgi")}})


@requirement("29.518", "5.6.2.5", SHALL, operation=CREATE, conditions=[SEVERAL_GNBS])
def test_a_notification_names_the_area_session(amf: Nf) -> None:
    """A notification about a location-dependent session has the area session id."""
    amf.enter(SEVERAL_GNBS)
    reply = amf.call(CREATE, fixture="location-dependent").expect(201)
    notified_outcome(reply, amf.subscriber(CREATE)).expect_json({"areaSessionId": 1})


@requirement("29.518", "5.6.2.2", SHALL, operation=CREATE, conditions=[SEVERAL_GNBS])
def test_each_container_names_its_gnb(amf: Nf) -> None:
    """Each N2 container that the AMF passes on has the id of the gNB that made it."""
    amf.enter(SEVERAL_GNBS)
    reply = amf.call(CREATE).expect(201)
    expect_origins(containers_in(reply, await_outcome(reply, amf.subscriber(CREATE))))


@requirement("29.518", "5.6.2.3", SHALL, operation=UPDATE, conditions=[SEVERAL_GNBS])
def test_the_update_is_reported_as_complete(amf: Nf) -> None:
    """Once all gNBs have answered, the answer or a notification to the new URI says that the update is complete."""
    reply, moved = update(amf, SEVERAL_GNBS)
    outcome(reply, moved).expect_json({"operationStatus": "MBS_SESSION_UPDATE_COMPLETE"})


@requirement("29.518", "5.6.2.2", SHOULD, operation=CREATE, conditions=[SILENT_GNB])
def test_a_late_start_is_reported_as_incomplete(amf: Nf) -> None:
    """If a gNB has not answered within maxResponseTime, the start is reported as incomplete."""
    amf.enter(SILENT_GNB)
    last = outcome(amf.call(CREATE, maxResponseTime=1).expect(201), amf.subscriber(CREATE))
    last.expect_json({"operationStatus": "MBS_SESSION_START_INCOMPLETE"})


@requirement("29.518", "5.6.2.3", SHOULD, operation=UPDATE, conditions=[SILENT_GNB])
def test_a_late_update_is_reported_as_incomplete(amf: Nf) -> None:
    """If a gNB has not answered within maxResponseTime, the update is reported as incomplete."""
    amf.enter(SILENT_GNB)
    moved = amf.subscriber(CREATE, new_uri=True)
    reply = amf.call(UPDATE, notifyUri=moved.uri, maxResponseTime=1).expect()
    outcome(reply, moved).expect_json({"operationStatus": "MBS_SESSION_UPDATE_INCOMPLETE"})


@requirement("29.500", "6.10.9.1", SHOULD, operation=CREATE, conditions=[SEVERAL_GNBS])
def test_a_redirected_notification_is_sent_again(amf: Nf) -> None:
    """A notification that is answered with 307 is sent to the Location."""
    amf.enter(SEVERAL_GNBS)
    subscriber, deputy = amf.subscriber(CREATE), amf.subscriber(CREATE, new_uri=True)
    subscriber.redirect_next_to(deputy)
    notified_outcome(amf.call(CREATE).expect(201), subscriber)
    deputy.next().expect_json(amf.value("mbs.tmgi"), at="/mbsSessionId/tmgi")


@requirement("29.518", "5.6.2.2", SHALL, operation=CREATE, conditions=[WITH_CONTAINERS])
def test_each_gnbs_container_is_passed_on(amf: Nf) -> None:
    """The N2 containers of all gNBs reach the consumer, in the answer to a creation or in notifications."""
    amf.enter(WITH_CONTAINERS)
    expect_two_containers(until_outcome(amf.call(CREATE).expect(201), amf.subscriber(CREATE)))


@requirement("29.518", "5.6.2.3", SHALL, operation=UPDATE, conditions=[WITH_CONTAINERS])
def test_each_gnbs_container_is_passed_on_after_an_update(amf: Nf) -> None:
    """The N2 containers of all gNBs reach the consumer, in the answer to an update or in notifications."""
    expect_two_containers(until_outcome(*update(amf, WITH_CONTAINERS)))


@requirement("29.518", "5.6.2.3", SHALL, operation=UPDATE, conditions=[SEVERAL_GNBS])
def test_each_container_of_an_update_names_its_gnb(amf: Nf) -> None:
    """Each N2 container that the AMF passes on after an update has the id of the gNB that made it."""
    expect_origins(containers_in(*until_outcome(*update(amf, SEVERAL_GNBS))))


@requirement("29.518", "5.6.2.2", SHOULD, operation=CREATE, conditions=[SILENT_GNB])
def test_the_first_gnb_is_enough_for_an_answer(amf: Nf) -> None:
    """A creation is answered once one gNB has succeeded, without waiting for a silent one."""
    amf.enter(SILENT_GNB)
    wait = max(int(amf.trial.target.settings.timeout / 2), 3)
    reply = amf.call(CREATE, maxResponseTime=wait).expect(201)
    has_waited = reply.exchange.seconds >= wait or reply.get("/operationStatus") == "MBS_SESSION_START_INCOMPLETE"
    reply.check(not has_waited, "an answer before maxResponseTime is over", "one after that")
