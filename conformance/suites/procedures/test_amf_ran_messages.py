"""TS 29.518 clause 5.2.2.4: N2 messages that concern no UE."""

import uuid

from conformance.api import ABSENT, SHALL, SHOULD, Json, Nf, Reply, Step, Untested, requirement

API = "namf-comm"
TRANSFER, SUBSCRIBE, UNSUBSCRIBE = "NonUeN2MessageTransfer", "NonUeN2InfoSubscribe", "NonUeN2InfoUnSubscribe"
BROADCAST = "a real RAN would broadcast the public warning, an ETWS test message."
UNKNOWN_NODE = {"plmnId": "${lab.plmn}", "gNbId": {"bitLength": 32, "gNBValue": "FFFFFFFE"}}
WARNING = {"messageIdentifier": 4355, "serialNumber": 12288}
# NGAP's procedure codes.
PWS_FAILURE, PWS_RESTART = 33, 34


def send_to_answering_node(amf: Nf, fixture: str, at: Json = None) -> Reply:
    return amf.send(amf.draft_in("ran-node-answering", TRANSFER, fixture, at=at)).expect(200)


def subscribe(amf: Nf, fixture: str) -> Json:
    """The id that the subscription's notifications carry."""
    return amf.call(SUBSCRIBE, fixture=fixture).expect(201).value("/n2NotifySubscriptionId")


def is_about_our_warning(notified: Step) -> bool:
    return all(notified.get(f"/n2InfoContainer/pwsInfo/{name}") == value for name, value in WARNING.items())


@requirement("29.518", "5.2.2.4.2.1", SHALL, operation=SUBSCRIBE)
def test_n2_subscriptions_are_kept_apart(amf: Nf) -> None:
    """Two subscriptions are two resources, and deleting one leaves the other."""
    first = amf.create(SUBSCRIBE)
    second = amf.create(SUBSCRIBE, n2NotifyCallbackUri="${callback.uri}/other", nfId=str(uuid.uuid4()))
    amf.call(UNSUBSCRIBE, first).expect(204)
    amf.call(UNSUBSCRIBE, second).expect(204)


@requirement("29.518", "6.1.3.10.3.1-3", SHALL, operation=UNSUBSCRIBE)
def test_a_deleted_n2_subscription_is_gone(amf: Nf) -> None:
    """Deleting a subscription to N2 information a second time gets 404 SUBSCRIPTION_NOT_FOUND."""
    subscription = amf.create(SUBSCRIBE)
    amf.call(UNSUBSCRIBE, subscription).expect(204)
    amf.call(UNSUBSCRIBE, subscription).expect(404, cause="SUBSCRIPTION_NOT_FOUND")


# The clause says "shall", but table 6.1.6.2.11-1 lets an AMF without optional features keep silent.
@requirement("29.518", "6.1.8", SHOULD, operation=SUBSCRIBE)
def test_an_offer_of_features_is_answered(amf: Nf) -> None:
    """An offer of features is answered with those that the AMF supports."""
    reply, claim = amf.call(SUBSCRIBE).expect(201), amf.trial.target.settings.profile.claims.get(API)
    # Table 6.1.8-1 marks ES3XX as mandatory.
    has_one = bool(claim and set(claim.features or ()) - {"ES3XX"})
    if reply.get("/supportedFeatures") is ABSENT and not has_one:
        raise Untested("inconclusive", "The AMF named no feature, as it may if it has none. The profile claims none.")
    reply.value("/supportedFeatures")


@requirement("29.518", "5.2.2.4.1.1", SHALL, operation=TRANSFER, conditions=["ran-node"])
def test_a_transfer_to_a_ran_node_is_confirmed(amf: Nf) -> None:
    """N2 information for a connected RAN node gets 200 with the result N2_INFO_TRANSFER_INITIATED."""
    amf.call(TRANSFER, fixture="nrppa").expect(200).expect_json({"result": "N2_INFO_TRANSFER_INITIATED"})


@requirement("29.518", "6.1.3.8.4.2.2-2", SHOULD, operation=TRANSFER, row=(404, "CONTEXT_NOT_FOUND"))
def test_a_transfer_to_an_unknown_ran_node_is_answered(amf: Nf) -> None:
    """N2 information for a RAN node that is not connected gets one of the table's answers."""
    reply = amf.send(amf.draft_unknown(TRANSFER, "nrppa", globalRanNodeList=[UNKNOWN_NODE]))
    if (reply.cause or "").endswith("_IE_INCORRECT"):
        reply.expect(400)
    else:
        reply.expect(404, 403, 200)


@requirement("29.518", "5.2.2.4.1.3", SHALL, operation=TRANSFER, conditions=["ran-node"], destructive=BROADCAST)
def test_a_warning_and_its_end_are_confirmed(amf: Nf) -> None:
    """A warning and its cancellation are each confirmed with the message type, identifier and serial number."""
    for fixture, procedure in (("warning", 51), ("warning-cancel", 32)):
        reply = amf.call(TRANSFER, fixture=fixture).expect(200)
        reply.expect_json({**WARNING, "ngapMessageType": procedure}, "/pwsRspData")


@requirement("29.518", "6.1.6.2.45-1", SHALL, operation=TRANSFER, destructive=BROADCAST)
def test_a_refused_warning_has_its_pws_cause(amf: Nf) -> None:
    """The N2InformationTransferError for a warning has pwsErrorInfo."""
    reply = amf.send(amf.draft_unknown(TRANSFER, "warning", globalRanNodeList=[UNKNOWN_NODE]))
    if reply.status < 400 or not isinstance(reply.get("/error"), dict):
        raise Untested("inconclusive", f"A warning for an unknown RAN node got {reply.status}, not that structure.")
    reply.value("/pwsErrorInfo/namfCause")


@requirement("29.518", "5.2.2.4.4.2", SHALL, operation=SUBSCRIBE, conditions=["ran-node-answering"])
def test_an_nrppa_answer_of_a_ran_node_is_notified(amf: Nf) -> None:
    """A RAN node's NRPPa message is notified to the LMF that it is routed to, with the subscription's id."""
    subscriber = amf.subscriber(SUBSCRIBE)
    subscription_id = subscribe(amf, "nrppa")
    send_to_answering_node(amf, "nrppa")
    container = {"n2InformationClass": "NRPPa"}
    notified = subscriber.next().expect_json({"n2NotifySubscriptionId": subscription_id, "n2InfoContainer": container})
    notified.value("/n2InfoContainer/nrppaInfo")


@requirement("29.518", "5.2.2.4.3.1", SHALL, operation=UNSUBSCRIBE, conditions=["ran-node-answering"])
def test_no_n2_information_is_notified_after_unsubscribing(amf: Nf) -> None:
    """A deleted subscription to N2 information brings no more notifications."""
    subscriber = amf.subscriber(SUBSCRIBE)
    subscription = amf.create(SUBSCRIBE, fixture="nrppa")
    send_to_answering_node(amf, "nrppa")
    subscriber.witness()
    amf.call(UNSUBSCRIBE, subscription).expect(204)
    send_to_answering_node(amf, "nrppa")
    subscriber.expect_silence()


# The clause has the AMF use the notification for this event, but only lets it forward the area lists.
@requirement(
    "29.518", "5.2.2.4.4.3", SHOULD, operation=SUBSCRIBE, conditions=["ran-node-answering"], destructive=BROADCAST
)
def test_the_response_to_a_warning_is_notified(amf: Nf) -> None:
    """With sendRanResponse, a RAN node's response to a warning is notified to the subscriber of PWS-BCAL."""
    subscriber = amf.subscriber(SUBSCRIBE)
    subscription_id = subscribe(amf, "warning-responses")
    send_to_answering_node(amf, "warning", {"/n2Information/pwsInfo/sendRanResponse": True})
    send_to_answering_node(amf, "warning-cancel")
    subscriber.next(is_about_our_warning).expect_json({"n2NotifySubscriptionId": subscription_id})


@requirement(
    "29.518", "5.2.2.4.4.3", SHALL, operation=SUBSCRIBE, conditions=["ran-node-not-broadcasting"], destructive=BROADCAST
)
def test_a_node_without_broadcast_areas_is_named(amf: Nf) -> None:
    """A RAN node that responds to a warning without an area list is notified in bcEmptyAreaList."""
    subscriber = amf.subscriber(SUBSCRIBE)
    subscribe(amf, "warning-responses")
    for fixture, at in (("warning", {"/n2Information/pwsInfo/sendRanResponse": True}), ("warning-cancel", {})):
        amf.send(amf.draft_in("ran-node-not-broadcasting", TRANSFER, fixture, at=at)).expect(200)
    subscriber.next(is_about_our_warning).value("/n2InfoContainer/pwsInfo/bcEmptyAreaList/0")


@requirement("29.518", "5.2.2.4.4.3", SHALL, operation=SUBSCRIBE, conditions=["ran-node-restarting"])
def test_a_pws_failure_and_restart_are_passed_on(amf: Nf) -> None:
    """A RAN node's PWS failure indication and restart indication are each notified to the subscriber of PWS-RF."""
    subscriber = amf.subscriber(SUBSCRIBE)
    amf.take_values("ran-node-restarting")
    amf.create(SUBSCRIBE, fixture="warning-responses", n2InformationClass="PWS-RF", globalRanNodeList=["${lab.gnb}"])
    amf.enter("ran-node-restarting")
    for procedure in (PWS_FAILURE, PWS_RESTART):
        subscriber.next().expect_json(procedure, "/n2InfoContainer/pwsInfo/pwsContainer/ngapMessageType")
