"""What the procedures of Namf_EventExposure share."""

from conformance.api import ABSENT, Json, Nf, Reply, Resource, Step, Subscriber, Untested

SUBSCRIBE, MODIFY, UNSUBSCRIBE = "CreateSubscription", "ModifySubscription", "DeleteSubscription"
CONNECTED, WITH_SUBSCRIPTIONS = ("ue-connected",), "handover-with-subscriptions"
# The one event whose first notification the text promises without any change in the UE.
LOCATION = {"type": "LOCATION_REPORT"}
REGISTRATION = {"type": "REGISTRATION_STATE_REPORT", "immediateFlag": True}
ONE_TIME = {"trigger": "ONE_TIME"}
CONTINUOUS = {"trigger": "CONTINUOUS", "expiry": "${time.in_an_hour}"}
PERIOD = 1
PERIODIC = {"trigger": "PERIODIC", "repPeriod": PERIOD, "expiry": "${time.in_an_hour}"}
ON_BEHALF = {"subsChangeNotifyUri": "${callback.uri}", "subsChangeNotifyCorrelationId": "change", "sourceNfType": "NEF"}
# V17.7.0 and V18.9.0 swap the numbers of IERSR and MPRA, so both are offered or neither.
ES3XX_ONLY, WITH_IERSR = "8", ("IERSR", "MPRA")


def subscribe(amf: Nf, event: Json, options: Json, features: str = "${features}", **members: Json) -> Reply:
    members = {"eventList": [event], "options": options, "notifyCorrelationId": "watch", **members}
    changes = {f"/subscription/{name}": value for name, value in members.items()}
    reply = amf.call(SUBSCRIBE, fixture="one-ue", supportedFeatures=features, at=changes).expect(201)
    for name in ("trigger", "repPeriod", "maxReports"):
        if reply.get(f"/subscription/options/{name}") not in (options.get(name), ABSENT) and name in options:
            raise Untested("inconclusive", f"The AMF's policy granted another {name}.")
    return reply


def resource_of(reply: Reply) -> Resource:
    if reply.resource is None or not reply.resource.variables:
        raise Untested("control-failed", f"{reply.operation.id} gave no usable Location.")
    return reply.resource


def set_member(amf: Nf, subscription: Resource, op: str, path: str, value: Json, stand_in: Json = ABSENT) -> Reply:
    """Release 18 wants the new value in `value`. Release 17 wants it under its own name, and may refuse that form."""
    item = {"op": op, "path": path, path.rpartition("/")[2]: value}
    reply = amf.call(MODIFY, subscription, fixture="add-event", body=[{**item, "value": value}])
    if reply.status == 400:
        reply = amf.call(MODIFY, subscription, fixture="add-event", body=[item], at={"/0/value": stand_in})
    return reply.expect(200)


def set_flag(amf: Nf, subscription: Resource, flag: str) -> None:
    # Table 6.2.6.2.18-1 wants null here, which annex A forbids. The AMF has to ignore the value.
    set_member(amf, subscription, "replace", "/options/notifFlag", flag, stand_in="${time.in_an_hour}")


def expect_location(amf: Nf, notification: Step) -> None:
    report = {**LOCATION, "supi": amf.value("ue.supi"), "location": {}}
    notification.expect_json({"notifyCorrelationId": "watch"}).expect_json(report, at="/reportList/0")


def hand_over_a_subscription(amf: Nf, *, on_behalf: bool = True) -> tuple[Subscriber, Subscriber]:
    """Who gets its events, and who gets a change of its id. It ends by itself, after one report."""
    events = amf.subscriber(f"namf-evts/{SUBSCRIBE}", "onEventReport", new_uri=True)
    changes = amf.subscriber(f"namf-evts/{SUBSCRIBE}", "onSubscriptionIdChangeEvtReport", new_uri=True)
    subscription = {
        "eventList": [{"type": "LOCATION_REPORT"}],
        "supi": "${ue.supi}",
        "nfId": "${fresh.uuid}",
        "eventNotifyUri": events.uri,
        "notifyCorrelationId": "watch",
        **({**ON_BEHALF, "subsChangeNotifyUri": changes.uri} if on_behalf else {}),
        "options": {"trigger": "PERIODIC", "repPeriod": 1, "maxReports": 1, "expiry": "${time.in_an_hour}"},
    }
    context = {"/ueContext/eventSubscriptionList": [subscription]}
    amf.send(amf.draft_in(WITH_SUBSCRIPTIONS, "namf-comm/CreateUEContext", "handover", at=context)).expect(201)
    return events, changes


def expect_new_id(notification: Step) -> None:
    notification.expect_json("SUBSCRIPTION_ID_CHANGE", "/reportList/0/type").value("/reportList/0/subscriptionId")
