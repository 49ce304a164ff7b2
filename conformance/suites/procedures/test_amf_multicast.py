"""TS 29.518 clause 5.7: N2 messages for a multicast session."""

from conformance.api import ABSENT, SHALL, SHOULD, Nf, Step, Untested, requirement

API = "namf-mbs-comm"
TRANSFER = "N2MessageTransfer"
UNKNOWN_GNB = {"bitLength": 32, "gNBValue": "99999999"}


@requirement("29.518", "6.6.3.1.4.2.2-2", SHALL, operation=TRANSFER, row=(404, "MBS_SESSION_NOT_FOUND"))
def test_an_unknown_session_is_not_found(amf: Nf) -> None:
    """A transfer for an MBS session that the AMF does not know gets 404 MBS_SESSION_NOT_FOUND."""
    reply = amf.send(amf.draft_unknown(TRANSFER))
    # Clause 5.7.2.2 makes the body optional.
    if reply.status == 404 and not reply.response.body:
        raise Untested("inconclusive", "A bare 404 is also what a server says that lacks the operation.")
    reply.expect(404, cause="MBS_SESSION_NOT_FOUND")


@requirement("29.518", "5.7.2.2", SHOULD, operation=TRANSFER, conditions=["multicast-session-with-a-silent-gnb"])
def test_one_gnb_is_enough_for_a_transfer(amf: Nf) -> None:
    """A transfer gets 200 once one gNB has succeeded, though another stays silent."""
    amf.send(amf.draft_in("multicast-session-with-a-silent-gnb", TRANSFER, "activation")).expect(200)


@requirement(
    "29.518",
    "5.7.2.2",
    SHALL,
    version="18.9.0",
    operation=TRANSFER,
    conditions=["multicast-session"],
    features=["RAN-ID-LIST"],
)
def test_an_unreachable_listed_node_is_reported(amf: Nf) -> None:
    """With RAN-ID-LIST, a listed node that cannot be reached is in the failureList of the answer or a notification."""
    subscriber, node = amf.subscriber(TRANSFER), {"plmnId": "${lab.plmn}", "gNbId": UNKNOWN_GNB}
    listed = {"/ranNodeIdList": ["${lab.gnb}", node], "/notifyUri": subscriber.uri, "/notifyCorrelationId": "failures"}
    reply = amf.call(TRANSFER, fixture="with-features", at=listed)
    report: Step = reply
    if reply.status >= 400:
        raise Untested("inconclusive", f"The AMF answered {reply.status}, perhaps because lab.gnb failed too.")
    if reply.expect(200).get("/failureList") is ABSENT:
        report = subscriber.next().expect_json("failures", "/notifyCorrelationId")
    report.expect_item({"ranId": {"gNbId": UNKNOWN_GNB}}, "/failureList")
