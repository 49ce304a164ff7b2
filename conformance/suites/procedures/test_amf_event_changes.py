"""TS 29.518 clause 5.3: what a subscription reports when its UE, its options or its members change, and how it ends."""

import json
import time
from collections.abc import Callable, Iterator
from datetime import UTC, datetime, timedelta

import pytest

from conformance.api import ABSENT, SHALL, SHOULD, Json, Nf, Step, Subscriber, Untested, requirement
from conformance.spec.model import PROBLEM_JSON
from conformance.suites.procedures.amf_event_steps import (
    CONNECTED,
    CONTINUOUS,
    LOCATION,
    MODIFY,
    ON_BEHALF,
    PERIOD,
    PERIODIC,
    REGISTRATION,
    SUBSCRIBE,
    UNSUBSCRIBE,
    WITH_SUBSCRIPTIONS,
    expect_new_id,
    hand_over_a_subscription,
    resource_of,
    set_flag,
    set_member,
    subscribe,
)
from conformance.suites.procedures.amf_steps import MOST_NOTIFICATIONS
from conformance.wire.exchange import Response
from conformance.wire.turns import pause

API = "namf-evts"
FADING, REACHABILITY = "ue-changing-reachability", {"type": "REACHABILITY_REPORT"}
# No lab has it, so that its only members are those that a case adds.
EMPTY_GROUP = "ffffffff-001-01-ff"
LIFE = 2 * PERIOD


def watch_changes(amf: Nf, condition: str, event: Json) -> Iterator[tuple[Step, str]]:
    """Each report's notification and pointer, until one fails to come."""
    subscriber = amf.subscriber(SUBSCRIBE)
    amf.require_served(SUBSCRIBE)
    amf.take_values(condition)
    amf.send(amf.draft_unknown(SUBSCRIBE, "one-ue", at={"/subscription/eventList": [event]})).expect(201)
    if event == LOCATION:
        yield subscriber.witness(), "/reportList/0"
    amf.enter(condition)
    for _ in range(MOST_NOTIFICATIONS):
        notified = subscriber.next()
        yield from ((notified, f"/reportList/{index}") for index in range(len(reports_in(notified))))
    raise Untested("inconclusive", f"{MOST_NOTIFICATIONS} notifications came, none of them about the awaited change.")


def reports_in(step: Step) -> list[Json]:
    reports = step.get("/reportList")
    return [each for each in reports if isinstance(each, dict)] if isinstance(reports, list) else []


def from_now_on() -> Callable[[Step], bool]:
    """Leaves out a notification that may be under way."""
    start = time.time() + PERIOD / 2
    return lambda notification: notification.exchange.started > start


def expect_muted(subscriber: Subscriber) -> None:
    is_later = from_now_on()
    pause(PERIOD * 1.5)
    subscriber.expect_silence(is_later)


def time_at(step: Step, pointer: str) -> float | None:
    try:
        return datetime.fromisoformat(step.get(pointer)).timestamp()
    except (TypeError, ValueError):
        return None


@requirement("29.518", "5.3.1", SHALL, operation=SUBSCRIBE, conditions=[FADING])
def test_each_change_of_reachability_is_reported(amf: Nf) -> None:
    """A UE's change to UNREACHABLE or REGULATORY_ONLY, and back to REACHABLE, is reported."""
    states = (step.get(f"{at}/reachability") for step, at in watch_changes(amf, FADING, REACHABILITY))
    for awaited in ("UNREACHABLE", "REACHABLE", "REGULATORY_ONLY", "REACHABLE"):
        while next(states) != awaited:
            pass


@requirement("29.518", "5.3.1", SHALL, operation=SUBSCRIBE, conditions=[FADING])
def test_a_reachable_ue_has_its_accesses(amf: Nf) -> None:
    """A report that a UE is reachable for downlink traffic names the access types."""
    reports = watch_changes(amf, FADING, {**REACHABILITY, "reachabilityFilter": "UE_REACHABLE_DL_TRAFFIC"})
    step, at = next((step, at) for step, at in reports if step.get(f"{at}/reachability") != "UNREACHABLE")
    step.value(f"{at}/accessTypeList")


@requirement("29.518", "5.3.2.2.2", SHALL, operation=SUBSCRIBE, conditions=["ue-moving"])
def test_a_move_is_reported(amf: Nf) -> None:
    """A continuous subscription to the location reports the UE's new tracking area."""
    reports = watch_changes(amf, "ue-moving", LOCATION)
    areas = ([step.get(f"{at}/location/{kind}Location/tai") for kind in ("nr", "eutra")] for step, at in reports)
    first = next(areas)
    while next(areas) == first:
        pass


@requirement("29.518", "5.3.2.2.2", SHALL, operation=SUBSCRIBE, conditions=CONNECTED)
def test_nothing_is_reported_after_the_expiry(amf: Nf) -> None:
    """A subscription that has expired brings no more reports."""
    subscriber = amf.subscriber(SUBSCRIBE)
    amf.enter(CONNECTED[0])
    asked = datetime.now(UTC) + timedelta(seconds=LIFE)
    reply = subscribe(amf, LOCATION, {**PERIODIC, "expiry": asked.isoformat(timespec="milliseconds")})
    expiry = time_at(reply, "/subscription/options/expiry")
    if expiry is None or expiry > asked.timestamp() + LIFE:
        raise Untested("inconclusive", "The AMF granted no expiry time that is near enough to wait for.")
    subscriber.witness(doubt="the subscription may have expired at once")
    pause(max(expiry + PERIOD * 1.1 - time.time(), 0))
    # Both times are by the AMF's clock.
    subscriber.expect_silence(lambda step: (time_at(step, "/reportList/0/timeStamp") or 0) > expiry + PERIOD / 2)


@requirement("29.518", "5.3.2.2.2", SHALL, operation=SUBSCRIBE, conditions=["large-group"])
def test_only_a_sample_is_reported(amf: Nf) -> None:
    """With a sampling ratio of 10%, not every member of a large group is reported."""
    amf.enter("large-group")
    events: dict[str, Json] = {"/subscription/eventList": [REGISTRATION]}
    members = len(reports_in(amf.call(SUBSCRIBE, fixture="group", at=events).expect(201)))
    if members < 10:
        raise Untested("inconclusive", f"Without sampling, the AMF reported only {members} UEs at once.")
    sampled = {**events, "/subscription/notifyCorrelationId": "sample", "/subscription/options/sampRatio": 10}
    reply = amf.call(SUBSCRIBE, fixture="group", at=sampled).expect(201)
    reported = len(reports_in(reply))
    reply.check(reported < members, f"about a tenth of {members} UEs", f"{reported} UEs", "/reportList")


@requirement("29.518", "5.3.2.2.3", SHALL, operation=MODIFY, conditions=CONNECTED, features=["EneNA"])
def test_a_running_subscription_is_muted(amf: Nf) -> None:
    """After a patch to DEACTIVATE, periodic reports are no longer notified."""
    subscriber = amf.subscriber(SUBSCRIBE)
    subscription = resource_of(subscribe(amf, LOCATION, PERIODIC))
    subscriber.witness()
    set_flag(amf, subscription, "DEACTIVATE")
    expect_muted(subscriber)


@pytest.mark.parametrize("flag", ["ACTIVATE", "RETRIEVAL"], ids=str.lower)
@requirement("29.518", "5.3.2.2.3", SHALL, operation=MODIFY, conditions=CONNECTED, features=["EneNA"])
def test_later_events_follow_the_flag(amf: Nf, flag: str) -> None:
    """Periodic reports are notified again after ACTIVATE, and stay muted after RETRIEVAL."""
    subscriber = amf.subscriber(SUBSCRIBE)
    set_flag(amf, resource_of(subscribe(amf, LOCATION, {**PERIODIC, "notifFlag": "DEACTIVATE"})), flag)
    subscriber.witness(doubt="the AMF may have stored no event yet" if flag == "RETRIEVAL" else None)
    if flag == "ACTIVATE":
        subscriber.next(from_now_on())
    else:
        expect_muted(subscriber)


@requirement("29.518", "5.3.2.3.1", SHALL, operation=MODIFY, conditions=CONNECTED, features=["DGEM"])
def test_an_included_member_is_monitored(amf: Nf) -> None:
    """A UE that is added to a group subscription is reported."""
    amf.enter(CONNECTED[0])
    supi = amf.value("ue.supi")
    created = amf.call(SUBSCRIBE, fixture="group", at={"/subscription/groupId": EMPTY_GROUP})
    if 400 <= created.status < 500:
        raise Untested("inconclusive", "The AMF refused a subscription to a group of which it has no member.")
    subscription = resource_of(created.expect(201))
    set_member(amf, subscription, "add", "/includeSupiList", [supi])
    reply = amf.call(MODIFY, subscription, fixture="add-event", at={"/0/value/immediateFlag": True}).expect(200)
    reply.expect_item({"supi": supi}, "/reportList")


@requirement("29.518", "5.3.2.4.1", SHOULD, operation=SUBSCRIBE, conditions=CONNECTED)
def test_a_subscription_without_a_context_is_ended(amf: Nf) -> None:
    """The AMF ends a subscription whose notification is answered with 400 RESOURCE_CONTEXT_NOT_FOUND."""
    subscriber = amf.subscriber(SUBSCRIBE)
    problem = json.dumps({"status": 400, "cause": "RESOURCE_CONTEXT_NOT_FOUND"}).encode()
    amf.trial.callback.inbox.answers.append(
        Response(status=400, headers=(("content-type", PROBLEM_JSON),), body=problem)
    )
    subscription = resource_of(subscribe(amf, LOCATION, CONTINUOUS))
    subscriber.witness()
    # The AMF needs a moment to read the answer.
    pause(PERIOD / 2)
    amf.call(UNSUBSCRIBE, subscription).expect(404)


@requirement(
    "29.518", "5.3.2.4.1", SHALL, version="18.9.0", operation=SUBSCRIBE, conditions=CONNECTED, features=["STEN"]
)
def test_the_end_of_a_subscription_is_notified(amf: Nf) -> None:
    """With termNotifyInd, an NF that subscribed for another is told when the AMF ends the subscription."""
    subscriber = amf.subscriber(SUBSCRIBE)
    owner = amf.subscriber(SUBSCRIBE, "onSubscriptionIdChangeEvtReport", new_uri=True)
    subscriber.refuse_next(404)
    on_behalf: Json = {**ON_BEHALF, "subsChangeNotifyUri": owner.uri, "termNotifyInd": True}
    subscription = resource_of(subscribe(amf, LOCATION, CONTINUOUS, **on_behalf))
    subscriber.witness()
    pause(PERIOD / 2)
    if amf.call(UNSUBSCRIBE, subscription).status != 404:
        raise Untested("inconclusive", "The AMF did not end the subscription whose notification got 404.")
    owner.next().expect_item({"type": "SUBSCRIPTION_TERMINATION"}, "/reportList")


@requirement(
    "29.518", "6.2.6.2.3-1", SHALL, version="18.9.0", operation=SUBSCRIBE, conditions=CONNECTED, features=["AOIEF"]
)
def test_presence_is_reported_only_for_the_listed_ues(amf: Nf) -> None:
    """With notifyForSupiList, the presence of a UE that is not listed is not reported."""
    amf.enter(CONNECTED[0])
    event = {"/subscription/eventList/0/immediateFlag": True}
    if not reports_in(amf.call(SUBSCRIBE, fixture="presence-in-area", at=event).expect(201)):
        raise Untested("inconclusive", "Without the list, the AMF reported no UE at once.")
    listed = {"/subscription/eventList/0/notifyForSupiList": [amf.another_ue().supi]}
    changes = {**event, **listed, "/subscription/notifyCorrelationId": "listed"}
    amf.call(SUBSCRIBE, fixture="presence-in-area", at=changes).expect(201).expect_json(ABSENT, "/reportList")


@requirement("29.518", "5.3.2.4.1", SHALL, operation=SUBSCRIBE, conditions=[WITH_SUBSCRIPTIONS])
def test_a_moved_subscription_has_its_new_id_notified(amf: Nf) -> None:
    """A consumer that subscribed for itself gets the new id at the URI for events, when the UE moves to this AMF."""
    events, _ = hand_over_a_subscription(amf, on_behalf=False)
    notified = events.next(lambda step: step.get("/reportList/0/type") != LOCATION["type"])
    expect_new_id(notified.expect_json("watch", "/notifyCorrelationId"))
