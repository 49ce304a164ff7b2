"""TS 29.518 clauses 5.3.2.2 and 5.3.2.3: event subscriptions, as far as they need no UE."""

import pytest

from conformance.api import ABSENT, SHALL, SHOULD, Json, Nf, Reply, Untested, requirement
from conformance.rules.location import resolve
from conformance.suites.procedures.common_steps import expect_gone, expect_not_granted

API = "namf-evts"
SUBSCRIBE, MODIFY, UNSUBSCRIBE = "CreateSubscription", "ModifySubscription", "DeleteSubscription"
EVENTS = "/subscription/eventList"
REGISTRATION, ACCESS_TYPE = {"type": "REGISTRATION_STATE_REPORT"}, {"type": "ACCESS_TYPE_REPORT"}
FUTURE_EVENT = {"type": "EVENT_OF_A_LATER_RELEASE"}
MANY = 10
OWN_IDS = [{"/subscription/notifyCorrelationId": f"watch-{number}"} for number in range(MANY)]


def report_of_the_amf(amf: Nf, event: Json) -> Reply:
    # With ENA, table 6.2.6.2.5-1 both asks for the UEs' identities and forbids them. So only ES3XX is offered.
    changes = {EVENTS: [{**event, "immediateFlag": True}], "/subscription/options": {"trigger": "ONE_TIME"}}
    reply = amf.call(SUBSCRIBE, fixture="any-ue", supportedFeatures="8", at=changes).expect(201)
    if reply.get("/reportList") is ABSENT:
        raise Untested("inconclusive", f"The AMF had no status of {event['type']} available.")
    return reply


def expect_spread(replies: list[Reply]) -> None:
    at = "/subscription/options/expiry"
    expiries = {str(reply.get(at)) for reply in replies}
    if expiries == {str(ABSENT)}:
        raise Untested("inconclusive", "The AMF grants subscriptions without an expiry time.")
    replies[-1].check(len(expiries) > 1, "different times", f"{MANY} times {min(expiries)}", at)


@requirement("29.518", "5.3.2.2.2", SHALL, operation=SUBSCRIBE)
def test_a_subscription_is_returned(amf: Nf) -> None:
    """The answer to a subscription represents it."""
    reply = amf.call(SUBSCRIBE).expect(201)
    asked = reply.draft.body["subscription"]
    kept = {name: asked[name] for name in ("eventNotifyUri", "notifyCorrelationId", "nfId")}
    reply.expect_json({**kept, "eventList": [{"type": asked["eventList"][0]["type"]}]}, at="/subscription")


@requirement("29.518", "6.2.6.2.13-1", SHALL, operation=SUBSCRIBE)
def test_the_subscription_id_is_its_uri(amf: Nf) -> None:
    """subscriptionId is the absolute URI of the new subscription."""
    reply = amf.call(SUBSCRIBE).expect(201)
    if reply.resource is None or not reply.resource.variables:
        raise Untested("control-failed", f"{SUBSCRIBE} gave no usable Location.")
    uri, path = str(reply.value("/subscriptionId")), f"/{API}/v1/subscriptions/{reply.resource.id}"
    is_absolute = uri.lower().startswith(("http://", "https://")) and resolve(reply.exchange.request, uri)
    reply.check(bool(is_absolute) and uri.endswith(path), f"{{apiRoot}}{path}", uri, "/subscriptionId")


@requirement("29.518", "5.3.2.2.2", SHALL, operation=SUBSCRIBE)
def test_one_failing_event_does_not_spoil_the_rest(amf: Nf) -> None:
    """If some events cannot be subscribed to, the request is accepted and the answer lists the others."""
    reply = amf.call(SUBSCRIBE, fixture="any-ue", at={EVENTS: [FUTURE_EVENT, REGISTRATION]})
    if reply.status == 400:
        raise Untested("inconclusive", "The AMF took the unknown event type for a fault of the request.")
    reply.expect(201).expect_item(REGISTRATION, at=EVENTS)
    expect_not_granted(amf, reply, FUTURE_EVENT["type"], EVENTS)


@requirement("29.518", "6.2.7.3-1", SHOULD, version="18.9.0", operation=SUBSCRIBE, row=(501, "UNSUPPORTED_EVENT_TYPE"))
def test_a_subscription_to_no_supported_event_is_refused(amf: Nf) -> None:
    """A subscription is refused if the AMF supports none of its events."""
    amf.call(SUBSCRIBE, at={EVENTS: [FUTURE_EVENT]}).expect(501, 400, 403)


@requirement("29.518", "6.2.7.3-1", SHOULD, version="18.9.0", operation=MODIFY, row=(501, "UNSUPPORTED_EVENT_TYPE"))
def test_an_unsupported_event_is_not_added(amf: Nf) -> None:
    """A modification does not add an event that the AMF does not support."""
    reply = amf.call(MODIFY, fixture="add-event", at={"/0/value": FUTURE_EVENT}).expect(501, 400, 403, 200)
    if reply.status == 200:
        reply.expect_json(ABSENT, at=f"{EVENTS}/1")


@requirement("29.518", "6.2.7.3-1", SHOULD, operation=SUBSCRIBE, row=(403, "UE_NOT_SERVED_BY_AMF"))
def test_a_subscription_for_an_unknown_ue_is_refused(amf: Nf) -> None:
    """A subscription for a UE that the AMF does not serve gets 403 UE_NOT_SERVED_BY_AMF."""
    stranger = {"/subscription/anyUE": ABSENT, "/subscription/supi": amf.another_ue().supi}
    amf.call(SUBSCRIBE, fixture="any-ue", at=stranger).expect(403, cause="UE_NOT_SERVED_BY_AMF")


# The text has "shall not", but does not say how many are "many".
@requirement("29.518", "5.3.2.2.2", SHOULD, operation=SUBSCRIBE)
def test_expiry_times_are_spread(amf: Nf) -> None:
    """Many subscriptions do not get the same expiry time."""
    expect_spread([amf.call(SUBSCRIBE, at=own_id).expect(201) for own_id in OWN_IDS])


@requirement("29.518", "5.3.2.2.3", SHOULD, operation=MODIFY)
def test_renewed_expiry_times_are_spread(amf: Nf) -> None:
    """Many subscriptions that are renewed do not get the same expiry time."""
    subscriptions = [amf.create(SUBSCRIBE, at=own_id) for own_id in OWN_IDS]
    expect_spread([amf.call(MODIFY, each, fixture="extend").expect(200) for each in subscriptions])


@requirement("29.518", "6.2.6.2.5-1", SHALL, operation=SUBSCRIBE)
def test_a_count_of_ues_names_none(amf: Nf) -> None:
    """A report of the UEs in an area has no SUPI, PEI or GPSI."""
    area = {"presenceInfo": {"trackingAreaList": ["${lab.tai}"]}}
    reply = report_of_the_amf(amf, {"type": "UES_IN_AREA_REPORT", "areaList": [area]})
    for identity in ("supi", "pei", "gpsi"):
        reply.expect_json(ABSENT, at=f"/reportList/0/{identity}")


@requirement("29.518", "6.2.6.2.5-1", SHALL, operation=SUBSCRIBE)
def test_slices_are_reported_by_area(amf: Nf) -> None:
    """A report of the slices in each area has snssaiTaiList and no accessTypeList."""
    reply = report_of_the_amf(amf, {"type": "SNSSAI_TA_MAPPING_REPORT", "targetArea": {"anyTa": True}})
    reply.expect_json(ABSENT, at="/reportList/0/accessTypeList").value("/reportList/0/snssaiTaiList")


@requirement("29.518", "5.3.2.2.3", SHALL, operation=MODIFY)
def test_events_are_added_removed_and_replaced(amf: Nf) -> None:
    """The answer to each modification represents the modified subscription."""
    subscription = amf.create(SUBSCRIBE, fixture="any-ue")
    for item, events in (
        ({"op": "add", "path": "/eventList/-", "value": ACCESS_TYPE}, [REGISTRATION, ACCESS_TYPE]),
        ({"op": "remove", "path": "/eventList/0"}, [ACCESS_TYPE]),
        ({"op": "replace", "path": "/eventList/0", "value": REGISTRATION}, [REGISTRATION]),
    ):
        amf.call(MODIFY, subscription, fixture="add-event", body=[item]).expect(200).expect_json(events, at=EVENTS)


@requirement("29.518", "5.3.2.2.3", SHALL, operation=MODIFY)
def test_a_new_expiry_time_is_answered_with_one(amf: Nf) -> None:
    """The answer to a modification of the expiry time has an expiry time."""
    amf.call(MODIFY, fixture="extend").expect(200).value("/subscription/options/expiry")


@pytest.mark.parametrize(
    "item",
    [
        pytest.param({"op": "remove", "path": "/eventList/-"}, id="remove-the-end-marker"),
        pytest.param({"op": "add", "path": "/eventList/-"}, id="add-nothing"),
    ],
)
@requirement("29.518", "6.2.6.2.14-1", SHOULD, operation=MODIFY)
def test_a_patch_that_cannot_apply_is_refused(amf: Nf, item: Json) -> None:
    """A patch is refused if it names no existing event, or lacks the event to add."""
    amf.call(MODIFY, fixture="add-event", body=[item]).expect(400, 403, 404)


@requirement("29.518", "5.3.2.3.1", SHALL, operation=UNSUBSCRIBE)
def test_a_deleted_subscription_is_gone(amf: Nf) -> None:
    """A deleted subscription can be neither modified nor deleted again."""
    subscription = amf.create(SUBSCRIBE)
    amf.call(UNSUBSCRIBE, subscription).expect(204)
    expect_gone(amf.call(MODIFY, subscription))
    expect_gone(amf.call(UNSUBSCRIBE, subscription))
