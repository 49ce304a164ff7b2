"""TS 29.518 clause 5.2.2.2.1.1: what the context of a UE in a particular state has when it is handed over."""

from conformance.api import ABSENT, SHALL, Json, Nf, Reply, requirement

API = "namf-comm"
TRANSFER = "UEContextTransfer"
MOVES = "the AMF hands over the context of a UE that the run did not create."
CLAUSE = ("29.518", "5.2.2.2.1.1", SHALL)
ES3XX_ONLY = "40"


def context_of(amf: Nf, condition: str, **attributes: Json) -> Reply:
    return amf.send(amf.draft_in(condition, TRANSFER, "validated", **attributes)).expect(200)


@requirement(*CLAUSE, operation=TRANSFER, conditions=["ue-on-both-accesses"], destructive=MOVES)
def test_both_accesses_move_within_a_plmn(amf: Nf) -> None:
    """An AMF of the same PLMN gets the MM contexts of both accesses."""
    reply = context_of(amf, "ue-on-both-accesses")
    for access in ("3GPP_ACCESS", "NON_3GPP_ACCESS"):
        reply.expect_item({"accessType": access}, "/ueContext/mmContextList")


@requirement(*CLAUSE, operation=TRANSFER, conditions=["ue-traced"], destructive=MOVES)
def test_a_trace_moves_with_its_ue(amf: Nf) -> None:
    """The context of a UE under signalling based trace has the trace parameters."""
    context_of(amf, "ue-traced").value("/ueContext/traceData/traceRef")


@requirement(*CLAUSE, operation=TRANSFER, conditions=["ue-with-analytics"], destructive=MOVES)
def test_analytics_subscriptions_move_with_their_ue(amf: Nf) -> None:
    """The context has the subscriptions that the AMF made at an NWDAF for the UE."""
    context_of(amf, "ue-with-analytics").value("/ueContext/analyticsSubscriptionList")


@requirement(*CLAUSE, operation=TRANSFER, conditions=["ue-onboarding"], destructive=MOVES, features=["eNPN"])
def test_an_onboarding_ue_is_handed_over_as_such(amf: Nf) -> None:
    """The context of a UE that registered for onboarding in an SNPN says so."""
    context_of(amf, "ue-onboarding").expect_json(True, "/ueContext/snpnOnboardInd")


@requirement(*CLAUSE, operation=TRANSFER, conditions=["ue-with-ma-session"], destructive=MOVES, features=["MAPDU"])
def test_an_ma_session_stays_behind_without_mapdu(amf: Nf) -> None:
    """A multi-access PDU session is not handed to an AMF that lacks the feature MAPDU."""
    reply = context_of(amf, "ue-with-ma-session", supportedFeatures=ES3XX_ONLY)
    reply.expect_json(ABSENT, "/ueContext/sessionContextList")


@requirement(*CLAUSE, operation=TRANSFER, conditions=["ue-transferable-in-group"], destructive=MOVES)
def test_a_group_subscription_moves_with_a_member(amf: Nf) -> None:
    """A transferred context has the event subscriptions to the UE's group."""
    amf.send(amf.draft_in("ue-transferable-in-group", "namf-evts/CreateSubscription", "group")).expect(201)
    reply = context_of(amf, "ue-transferable-in-group")
    reply.expect_item({"notifyCorrelationId": amf.value("fresh.name")}, "/ueContext/eventSubscriptionList")
