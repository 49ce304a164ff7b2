"""TS 29.518 clauses 5.2.2.3.2 to 5.2.2.3.6: notifications about one UE's N1 and N2 messages."""

from urllib.parse import urljoin

from conformance.api import SHALL, SHOULD, Json, Nf, Reply, Resource, Step, requirement

API = "namf-comm"
TRANSFER, SUBSCRIBE, UNSUBSCRIBE = "N1N2MessageTransfer", "N1N2MessageSubscribe", "N1N2MessageUnSubscribe"
FAILURES = (
    "UE_NOT_RESPONDING",
    "UE_NOT_REACHABLE_FOR_SESSION",
    "TEMPORARY_REJECT_REGISTRATION_ONGOING",
    "TEMPORARY_REJECT_HANDOVER_ONGOING",
    "REJECTION_DUE_TO_PAGING_RESTRICTION",
    "AN_NOT_RESPONDING",
    "FAILURE_CAUSE_UNSPECIFIED",
)


def subscribe(amf: Nf, fixture: str) -> tuple[Resource, Json]:
    """The subscription, and the id that its notifications carry."""
    reply = amf.send(amf.draft_in("ue-answering", SUBSCRIBE, fixture)).expect(201)
    assert reply.resource is not None
    return reply.resource, reply.value("/n1n2NotifySubscriptionId")


def provoke(amf: Nf, fixture: str) -> None:
    amf.send(amf.draft_in("ue-answering", TRANSFER, fixture)).expect()


def await_unasked(amf: Nf, condition: str, fixture: str, n1_class: str) -> Step:
    subscriber = amf.subscriber(SUBSCRIBE, "N1MessageNotify")
    amf.require_served(SUBSCRIBE)
    amf.take_values(condition)
    amf.send(amf.draft_unknown(SUBSCRIBE, fixture, n1MessageClass=n1_class)).expect(201)
    amf.enter(condition)
    return subscriber.next().expect_json(n1_class, "/n1MessageContainer/n1MessageClass")


def expect_failure(failure: Step) -> None:
    failure.check(failure.value("/cause") in FAILURES, "a cause of failure", str(failure.get("/cause")), "/cause")


def page_in_vain(amf: Nf) -> Reply:
    return amf.send(amf.draft_in("ue-not-responding", TRANSFER, "session-setup")).expect(202)


@requirement("29.518", "5.2.2.3.2", SHALL, operation=TRANSFER, conditions=["ue-not-responding"])
def test_failed_paging_is_notified(amf: Nf) -> None:
    """When paging fails, the consumer is notified with a cause of failure and the URI that the 202 gave."""
    subscriber = amf.subscriber(TRANSFER)
    stored = page_in_vain(amf)
    failure = subscriber.next()
    expect_failure(failure)
    if location := stored.response.header("location"):
        named = failure.value("/n1n2MsgDataUri")
        is_same = named in (location, urljoin(stored.exchange.request.url, location))
        failure.check(is_same, location, str(named), "/n1n2MsgDataUri")


@requirement("29.500", "6.10.9.1", SHOULD, operation=TRANSFER, conditions=["ue-not-responding"], features=["ES3XX"])
def test_a_redirected_failure_notification_is_sent_again(amf: Nf) -> None:
    """A failure notification that is answered with 307 is sent to the Location."""
    subscriber, deputy = amf.subscriber(TRANSFER), amf.subscriber(TRANSFER, new_uri=True)
    subscriber.redirect_next_to(deputy)
    page_in_vain(amf)
    first = subscriber.witness()
    deputy.next().expect_json(first.value("/n1n2MsgDataUri"), "/n1n2MsgDataUri")


@requirement("29.518", "5.2.2.3.5.4", SHALL, operation=SUBSCRIBE, conditions=["ue-answering"])
def test_a_policy_answer_is_notified(amf: Nf) -> None:
    """The UE's answer to a policy command is notified as a UPDP message, with the subscription's id."""
    subscriber = amf.subscriber(SUBSCRIBE, "N1MessageNotify")
    _, subscription_id = subscribe(amf, "policy")
    provoke(amf, "policy")
    message = {"n1MessageClass": "UPDP"}
    subscriber.next().expect_json({"n1NotifySubscriptionId": subscription_id, "n1MessageContainer": message})


@requirement("29.518", "5.2.2.3.5.3", SHALL, operation=SUBSCRIBE, conditions=["ue-answering"])
def test_an_lpp_answer_is_notified(amf: Nf) -> None:
    """The UE's LPP message is notified with the LCS correlation id and the serving GUAMI."""
    subscriber = amf.subscriber(SUBSCRIBE, "N1MessageNotify")
    _, subscription_id = subscribe(amf, "lpp")
    provoke(amf, "lpp")
    notified = subscriber.next().expect_json({"n1NotifySubscriptionId": subscription_id})
    notified.expect_json("LPP", "/n1MessageContainer/n1MessageClass")
    notified.expect_json(amf.value("fresh.name"), "/lcsCorrelationId").value("/guami")


@requirement("29.518", "5.2.2.3.6.3", SHALL, operation=SUBSCRIBE, conditions=["ue-answering"])
def test_an_nrppa_answer_about_a_ue_is_notified(amf: Nf) -> None:
    """The RAN's NRPPa message about a UE is notified with the LCS correlation id and the serving GUAMI."""
    subscriber = amf.subscriber(SUBSCRIBE, "N2InfoNotify")
    _, subscription_id = subscribe(amf, "nrppa")
    provoke(amf, "nrppa")
    notified = subscriber.next().expect_json({"n2NotifySubscriptionId": subscription_id})
    notified.expect_json("NRPPa", "/n2InfoContainer/n2InformationClass")
    notified.expect_json(amf.value("fresh.name"), "/lcsCorrelationId").value("/guami")
    notified.value("/n2InfoContainer/nrppaInfo")


@requirement("29.518", "5.2.2.3.4.1", SHALL, operation=UNSUBSCRIBE, conditions=["ue-answering"])
def test_no_n1_message_is_notified_after_unsubscribing(amf: Nf) -> None:
    """A deleted subscription to a UE's N1 messages brings no more notifications."""
    subscriber = amf.subscriber(SUBSCRIBE, "N1MessageNotify")
    subscription, _ = subscribe(amf, "policy")
    provoke(amf, "policy")
    subscriber.witness()
    amf.call(UNSUBSCRIBE, subscription).expect(204)
    provoke(amf, "policy")
    subscriber.expect_silence()


@requirement("29.518", "6.1.3.4.3.1-3", SHALL, operation=UNSUBSCRIBE, conditions=["ue-connected"])
def test_a_deleted_n1_n2_subscription_is_gone(amf: Nf) -> None:
    """Deleting a UE's subscription a second time gets 404 SUBSCRIPTION_NOT_FOUND."""
    subscription = amf.create(SUBSCRIBE)
    amf.call(UNSUBSCRIBE, subscription).expect(204)
    amf.call(UNSUBSCRIBE, subscription).expect(404, cause="SUBSCRIPTION_NOT_FOUND")


@requirement("29.500", "5.2.7.2", SHALL, operation=UNSUBSCRIBE, row=(404, "CONTEXT_NOT_FOUND"))
def test_an_unknown_ue_has_no_subscription_to_delete(amf: Nf) -> None:
    """Deleting a subscription of an unknown UE gets 404."""
    amf.require_served(UNSUBSCRIBE)
    amf.send(amf.draft_unknown(UNSUBSCRIBE)).expect(404)


@requirement("29.518", "5.2.2.3.1.2", SHALL, operation=TRANSFER, conditions=["ue-answering-once-paged"])
def test_a_stored_message_is_delivered(amf: Nf) -> None:
    """A policy command for an idle UE reaches it after paging, as the UE's answer shows."""
    subscriber = amf.subscriber(SUBSCRIBE, "N1MessageNotify")
    amf.send(amf.draft_in("ue-answering-once-paged", SUBSCRIBE, "policy")).expect(201)
    amf.send(amf.draft_in("ue-answering-once-paged", TRANSFER, "policy")).expect(202)
    subscriber.next().expect_json("UPDP", "/n1MessageContainer/n1MessageClass")


@requirement("29.518", "5.2.2.3.2", SHALL, operation=TRANSFER, conditions=["ue-refusing-access-change"])
def test_a_session_that_may_not_move_is_notified(amf: Nf) -> None:
    """If the UE does not allow a non-3GPP session on 3GPP access, the consumer gets UE_NOT_REACHABLE_FOR_SESSION."""
    subscriber = amf.subscriber(TRANSFER)
    amf.send(amf.draft_in("ue-refusing-access-change", TRANSFER, "session-setup")).expect(202)
    subscriber.next().expect_json("UE_NOT_REACHABLE_FOR_SESSION", "/cause")


@requirement("29.518", "5.2.2.3.2", SHALL, operation=TRANSFER, conditions=["ue-missing-n1"])
def test_an_undelivered_n1_message_is_notified(amf: Nf) -> None:
    """If the RAN cannot deliver an N1 message, the consumer is notified with a cause of failure."""
    subscriber = amf.subscriber(TRANSFER)
    amf.send(amf.draft_in("ue-missing-n1", TRANSFER, "n1-only", n1n2FailureTxfNotifURI=subscriber.uri)).expect()
    expect_failure(subscriber.next())


@requirement("29.518", "5.2.2.3.5.5", SHALL, operation=SUBSCRIBE, conditions=["ue-sending-lcs"])
def test_an_lcs_message_is_notified(amf: Nf) -> None:
    """A UE's LCS message is notified with an LCS correlation id."""
    await_unasked(amf, "ue-sending-lcs", "lpp", "LCS").value("/lcsCorrelationId")


@requirement("29.518", "5.2.2.3.5.6", SHALL, operation=SUBSCRIBE, conditions=["ue-requesting-policies"])
def test_a_policy_request_is_notified(amf: Nf) -> None:
    """A UE's own request for policies is notified as a UPDP message."""
    await_unasked(amf, "ue-requesting-policies", "policy", "UPDP")
