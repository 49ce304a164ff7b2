"""TS 29.518 clauses 5.2.2.2.3 and 5.2.2.3.6.2: what the target AMF of a handover takes over, and what it does not."""

from conformance.api import SHALL, Json, Nf, Reply, requirement
from conformance.rules.location import resolve
from conformance.suites.procedures.amf_event_steps import WITH_SUBSCRIPTIONS, expect_new_id, hand_over_a_subscription

API = "namf-comm"
CREATE = "CreateUEContext"
NO_TAKEOVER = "handover-without-takeover"


def hand_over(amf: Nf, condition: str, at: Json = None) -> Reply:
    return amf.send(amf.draft_in(condition, CREATE, "handover", at=at))


@requirement("29.518", "5.2.2.2.3.1", SHALL, operation=CREATE, conditions=[NO_TAKEOVER])
def test_the_choice_of_another_pcf_is_announced(amf: Nf) -> None:
    """An AMF that does not keep the context's PCF answers with pcfReselectedInd."""
    reply = hand_over(amf, NO_TAKEOVER, {"/ueContext/pcfId": "${fresh.uuid}"}).expect(201)
    reply.expect_json(True, "/pcfReselectedInd")


@requirement("29.518", "5.2.2.2.3.1", SHALL, operation=CREATE, conditions=[NO_TAKEOVER])
def test_unused_analytics_subscriptions_are_listed(amf: Nf) -> None:
    """An analytics subscription that the AMF does not take over is in analyticsNotUsedList."""
    uri = amf.value("callback.uri") + "-nwdaf/nnwdaf-eventssubscription/v1/subscriptions/1"
    events = [{"event": "UE_MOBILITY", "tgtUe": {"supis": ["${ue.supi}"]}}]
    subscription = {"nwdafEvtSubsServiceUri": uri, "nwdafEventsSubscription": {"eventSubscriptions": events}}
    analytics = [{"nwdafId": "${fresh.uuid}", "nwdafSubscriptionList": [subscription]}]
    reply = hand_over(amf, NO_TAKEOVER, {"/ueContext/analyticsSubscriptionList": analytics}).expect(201)
    reply.expect_item(uri, "/analyticsNotUsedList")


@requirement("29.518", "5.2.2.2.3.1", SHALL, operation=CREATE, conditions=[WITH_SUBSCRIPTIONS])
def test_a_subscription_goes_on_after_a_handover(amf: Nf) -> None:
    """An event subscription that comes with the context reports from the target AMF."""
    events, _ = hand_over_a_subscription(amf)
    events.next().expect_json({"notifyCorrelationId": "watch"}).expect_item({"type": "LOCATION_REPORT"}, "/reportList")


@requirement("29.518", "5.2.2.2.3.1", SHALL, operation=CREATE, conditions=[WITH_SUBSCRIPTIONS])
def test_a_new_subscription_id_is_notified(amf: Nf) -> None:
    """The new id of a subscription that came with the context is notified, with the correlation id for changes."""
    _, changes = hand_over_a_subscription(amf)
    expect_new_id(changes.next().expect_json("change", "/subsChangeNotifyCorrelationId"))


@requirement("29.518", "5.2.2.2.3.1", SHALL, operation=CREATE, conditions=["handover-with-failing-smf"])
def test_a_handover_without_any_session_left_fails(amf: Nf) -> None:
    """If the handover fails for every PDU session, the answer is 403 HANDOVER_FAILURE."""
    hand_over(amf, "handover-with-failing-smf").expect(403, cause="HANDOVER_FAILURE")


@requirement("29.518", "5.2.2.2.3.2", SHALL, operation=CREATE, conditions=["handover-to-another-amf"])
def test_an_initial_amf_names_the_target_amf(amf: Nf) -> None:
    """An AMF that passes a handover on answers with the other AMF's Location and 3gpp-Sbi-Producer-Id."""
    reply = hand_over(amf, "handover-to-another-amf").expect(201)
    reply.check(reply.response.header("3gpp-sbi-producer-id") is not None, "3gpp-Sbi-Producer-Id", "absent")
    if location := reply.response.header("location"):
        request = reply.exchange.request
        reply.check(resolve(request, location) != request.url, "a URI at the other AMF", location)


@requirement(
    "29.518", "5.2.2.3.6.2", SHALL, operation=CREATE, conditions=["handover-changing-sessions"], features=["DTSSA"]
)
def test_a_completed_handover_lists_the_changed_sessions(amf: Nf) -> None:
    """The notification of a UE's arrival lists the sessions whose I-SMF changed, and those that lost their slice."""
    subscriber = amf.subscriber(CREATE)
    first = amf.draft_in("handover-changing-sessions", CREATE, "handover").body["ueContext"]["sessionContextList"][0]
    sessions = [{**first, "ismfId": "${lab.ismf_id}"}, {**first, "pduSessionId": 2, "sNssai": "${lab.other_snssai}"}]
    hand_over(amf, "handover-changing-sessions", {"/ueContext/sessionContextList": sessions}).expect(201)
    notified = subscriber.witness()
    notified.expect_item({"pduSessionIdList": [1]}, "/smfChangeInfoList").expect_item(2, "/toReleaseSessionList")
