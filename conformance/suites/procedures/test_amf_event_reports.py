"""TS 29.518 clauses 5.3.2.2 and 5.3.2.4: what the AMF reports about a UE, at once and by notification."""

import time
from datetime import datetime, timedelta

import pytest

from conformance.api import ABSENT, SHALL, SHOULD, Json, Nf, Reply, Untested, requirement
from conformance.suites.procedures.amf_event_steps import (
    CONNECTED,
    CONTINUOUS,
    ES3XX_ONLY,
    LOCATION,
    MODIFY,
    ON_BEHALF,
    ONE_TIME,
    PERIOD,
    PERIODIC,
    REGISTRATION,
    SUBSCRIBE,
    UNSUBSCRIBE,
    WITH_IERSR,
    expect_location,
    resource_of,
    set_flag,
    set_member,
    subscribe,
)
from conformance.wire.turns import pause

API = "namf-evts"


@pytest.mark.parametrize(
    ("event", "status"),
    [
        pytest.param("LOCATION_REPORT", {"location": {}}, id="location"),
        pytest.param("REGISTRATION_STATE_REPORT", {"rmInfoList": {"rmState": "REGISTERED"}}, id="registration"),
        pytest.param("CONNECTIVITY_STATE_REPORT", {"cmInfoList": {"cmState": "CONNECTED"}}, id="connectivity"),
        pytest.param("REACHABILITY_REPORT", {"reachability": "REACHABLE"}, id="reachability"),
        pytest.param("ACCESS_TYPE_REPORT", {"accessTypeList": "3GPP_ACCESS"}, id="access-type"),
    ],
)
@requirement("29.518", "5.3.2.2.2", SHALL, operation=SUBSCRIBE, conditions=CONNECTED)
def test_the_present_status_is_reported_at_once(amf: Nf, event: str, status: Json) -> None:
    """With immediateFlag, the answer has the UE's status, its identity and the event's reference id."""
    reply = subscribe(amf, {"type": event, "immediateFlag": True, "refId": 7}, ONE_TIME)
    reply.value("/reportList")
    reply.expect_json({"type": event, "supi": amf.value("ue.supi"), "refId": 7}, at="/reportList/0")
    ((name, expected),) = status.items()
    if name.endswith("List"):
        # There may be an entry for each access type.
        reply.expect_item(expected, at=f"/reportList/0/{name}")
    else:
        reply.expect_json(expected, at=f"/reportList/0/{name}")


@requirement("29.518", "6.2.6.2.5-1", SHALL, operation=SUBSCRIBE, conditions=CONNECTED)
def test_presence_is_reported_with_the_area(amf: Nf) -> None:
    """A report of the UE's presence in an area of interest lists the area."""
    area = {"presenceInfo": {"praId": "1", "trackingAreaList": ["${lab.tai}"]}}
    reply = subscribe(amf, {"type": "PRESENCE_IN_AOI_REPORT", "immediateFlag": True, "areaList": [area]}, ONE_TIME)
    if reply.get("/reportList") is ABSENT:
        raise Untested("inconclusive", "The AMF did not know the UE's presence yet.")
    reply.value("/reportList/0/areaList")


@requirement("29.518", "6.2.6.2.3-1", SHALL, operation=SUBSCRIBE, conditions=CONNECTED)
def test_nothing_is_reported_at_once_unasked(amf: Nf) -> None:
    """Without immediateFlag, the answer has no report."""
    subscribe(amf, {"type": REGISTRATION["type"]}, CONTINUOUS).expect_json(ABSENT, at="/reportList")


@requirement("29.518", "6.2.6.2.15-1", SHALL, operation=MODIFY, conditions=CONNECTED)
def test_an_added_event_is_reported_at_once(amf: Nf) -> None:
    """The answer to a modification has the status of an event that it adds with immediateFlag."""
    reply = amf.call(MODIFY, fixture="one-ue", at={"/0/value": REGISTRATION}).expect(200)
    reply.expect_item({"type": REGISTRATION["type"], "supi": amf.value("ue.supi")}, at="/reportList")


@requirement("29.518", "6.2.6.2.6-1", SHALL, operation=SUBSCRIBE, conditions=CONNECTED)
def test_a_fulfilled_subscription_expires_at_once(amf: Nf) -> None:
    """If the answer to a one-time subscription has the report, its expiry time is the present."""
    reply = subscribe(amf, REGISTRATION, {**ONE_TIME, "expiry": "${time.in_an_hour}"})
    expiry, reported = reply.get("/subscription/options/expiry"), reply.get("/reportList/0/timeStamp")
    try:
        # By the AMF's own clock, or by ours in case the report bears the time of an older event.
        present = max(datetime.fromisoformat(reported), datetime.fromisoformat(amf.value("time.now")))
        remaining = datetime.fromisoformat(expiry) - present
    except (TypeError, ValueError):
        raise Untested("inconclusive", "The answer does not have both a report and an expiry time.") from None
    reply.check(remaining < timedelta(minutes=1), f"about {reported}", expiry, "/subscription/options/expiry")


@pytest.mark.parametrize("options", [ONE_TIME, CONTINUOUS, PERIODIC], ids=["one-time", "continuous", "periodic"])
@requirement("29.518", "5.3.2.2.2", SHALL, operation=SUBSCRIBE, conditions=CONNECTED)
def test_the_current_location_is_notified(amf: Nf, options: Json) -> None:
    """Without immediateFlag, a subscription to the location brings a notification with the correlation id."""
    subscriber = amf.subscriber(SUBSCRIBE)
    subscribe(amf, LOCATION, options)
    expect_location(amf, subscriber.next())


@requirement("29.518", "5.3.2.2.2", SHALL, operation=SUBSCRIBE, conditions=(*CONNECTED, "ue-not-responding"))
def test_a_last_known_location_has_its_age(amf: Nf) -> None:
    """If the UE ignores paging, the notification has its last known location with the age."""
    subscriber = amf.subscriber(SUBSCRIBE)
    amf.enter("ue-connected")
    amf.enter("ue-not-responding")
    subscribe(amf, LOCATION, ONE_TIME)
    notification = subscriber.next()
    kind = "eutraLocation" if notification.get("/reportList/0/location/nrLocation") is ABSENT else "nrLocation"
    # V17.7.0 asks for a "non-null" age, which V18.9.0 corrects to one other than 0.
    age = notification.value(pointer := f"/reportList/0/location/{kind}/ageOfLocationInformation")
    notification.check(age != 0, "an age other than 0", "0", pointer)


@requirement("29.518", "5.3.2.2.2", SHALL, operation=SUBSCRIBE, conditions=CONNECTED)
def test_a_one_time_report_is_not_repeated(amf: Nf) -> None:
    """A one-time subscription whose answer has the report brings no notification."""
    fulfilled, waiting = amf.subscriber(SUBSCRIBE, new_uri=True), amf.subscriber(SUBSCRIBE)
    reply = subscribe(amf, {**LOCATION, "immediateFlag": True}, ONE_TIME, eventNotifyUri=fulfilled.uri)
    if reply.get("/reportList") is ABSENT:
        raise Untested("inconclusive", "The answer has no report.")
    subscribe(amf, LOCATION, ONE_TIME, notifyCorrelationId="second")
    waiting.witness()
    fulfilled.expect_silence()


@requirement("29.518", "5.3.2.2.2", SHALL, operation=SUBSCRIBE, conditions=CONNECTED)
def test_a_third_nf_is_notified_of_the_present_status(amf: Nf) -> None:
    """Without IERSR, the immediate report of a subscription for another NF is notified, and is not in the answer."""
    subscriber = amf.subscriber(SUBSCRIBE)
    reply = subscribe(amf, {**LOCATION, "immediateFlag": True}, ONE_TIME, ES3XX_ONLY, **ON_BEHALF)
    reply.expect_json(ABSENT, at="/reportList")
    expect_location(amf, subscriber.next())


@requirement("29.518", "5.3.2.2.2", SHALL, operation=SUBSCRIBE, conditions=CONNECTED, features=WITH_IERSR)
def test_iersr_puts_the_report_into_the_answer(amf: Nf) -> None:
    """With IERSR, the immediate report of a subscription for another NF is in the answer."""
    subscribe(amf, REGISTRATION, ONE_TIME, **ON_BEHALF).expect_json(REGISTRATION["type"], at="/reportList/0/type")


@requirement("29.518", "6.2.6.2.6-1", SHALL, operation=SUBSCRIBE, conditions=CONNECTED)
def test_periodic_reports_stop_at_the_maximum(amf: Nf) -> None:
    """Periodic reports are repeated until there have been maxReports of them."""
    subscriber = amf.subscriber(SUBSCRIBE)
    subscribe(amf, LOCATION, {**PERIODIC, "maxReports": 2})
    subscriber.witness()
    expect_location(amf, subscriber.next())
    pause(PERIOD)
    subscriber.expect_silence()


@requirement("29.518", "5.3.2.3.1", SHALL, operation=UNSUBSCRIBE, conditions=CONNECTED)
def test_nothing_is_notified_after_unsubscribing(amf: Nf) -> None:
    """A deleted subscription brings no more notifications."""
    subscriber = amf.subscriber(SUBSCRIBE)
    subscription = resource_of(subscribe(amf, LOCATION, PERIODIC))
    subscriber.witness()
    amf.call(UNSUBSCRIBE, subscription).expect(204)
    # One may have been under way.
    under_way_until = time.time() + PERIOD / 2
    pause(PERIOD)
    subscriber.expect_silence(lambda notification: notification.exchange.started > under_way_until)


@pytest.mark.parametrize("flag", ["ACTIVATE", "RETRIEVAL"], ids=str.lower)
@requirement("29.518", "5.3.2.2.3", SHALL, operation=MODIFY, conditions=CONNECTED, features=["EneNA"])
def test_muted_events_are_stored(amf: Nf, flag: str) -> None:
    """A muted subscription's events are held back until the consumer unmutes it or retrieves them."""
    subscriber = amf.subscriber(SUBSCRIBE)
    subscription = resource_of(subscribe(amf, LOCATION, {**CONTINUOUS, "notifFlag": "DEACTIVATE"}))
    unmuted = amf.subscriber(SUBSCRIBE, new_uri=True)
    subscribe(amf, LOCATION, CONTINUOUS, eventNotifyUri=unmuted.uri, notifyCorrelationId="second")
    unmuted.witness()
    subscriber.expect_silence()
    set_flag(amf, subscription, flag)
    expect_location(amf, subscriber.next())


@requirement("29.518", "5.3.2.2.4", SHALL, operation=MODIFY, conditions=["ue-in-group"], features=["DGEM"])
def test_an_excluded_member_is_not_monitored(amf: Nf) -> None:
    """A UE that is excluded from a group subscription is no longer reported."""
    amf.enter("ue-in-group")
    supi = amf.value("ue.supi")

    def is_reported(reply: Reply) -> bool:
        reports = reply.get("/reportList")
        return isinstance(reports, list) and any(
            isinstance(each, dict) and each.get("supi") == supi for each in reports
        )

    first = amf.call(SUBSCRIBE, fixture="group", at={"/subscription/eventList": [REGISTRATION]}).expect(201)
    if not is_reported(first):
        raise Untested("inconclusive", "The AMF did not report the UE while it was a member.")
    set_member(amf, resource_of(first), "add", "/excludeSupiList", [supi])
    later = amf.call(MODIFY, resource_of(first), fixture="add-event", at={"/0/value/immediateFlag": True}).expect(200)
    later.check(not is_reported(later), f"no report of {supi}", "a report", "/reportList")


@requirement("29.500", "6.10.9.1", SHOULD, operation=SUBSCRIBE, conditions=CONNECTED, features=["ES3XX"])
def test_a_redirected_notification_is_sent_again(amf: Nf) -> None:
    """A notification that is answered with 307 is sent to the Location."""
    subscriber, deputy = amf.subscriber(SUBSCRIBE), amf.subscriber(SUBSCRIBE, new_uri=True)
    subscriber.redirect_next_to(deputy)
    subscribe(amf, LOCATION, ONE_TIME)
    subscriber.witness()
    expect_location(amf, deputy.next())


@requirement("29.518", "5.3.2.4.1", SHOULD, operation=SUBSCRIBE, conditions=CONNECTED)
def test_a_disowned_subscription_is_ended(amf: Nf) -> None:
    """The AMF ends a subscription whose notification is answered with 404."""
    subscriber = amf.subscriber(SUBSCRIBE)
    subscriber.refuse_next(404)
    subscription = resource_of(subscribe(amf, LOCATION, CONTINUOUS))
    subscriber.witness()
    # The AMF needs a moment to read the answer.
    pause(PERIOD / 2)
    amf.call(UNSUBSCRIBE, subscription).expect(404)
