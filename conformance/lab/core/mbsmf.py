"""The MB-SMF's part when a gNB joins or leaves a multicast session (TS 29.532 clause 5.3.2.5)."""

from conformance.lab.core.routes import Asked, Routes
from conformance.lab.core.smf import NGAP_PART, QOS
from conformance.lab.ran import ngap, transfers
from conformance.simulator.messages import Answer, Refusal
from conformance.spec.body import Part


def _update_context(asked: Asked) -> Answer:
    try:
        if asked.body["n2MbsSmInfo"]["ngapIeType"] != "MBS_DIS_SETUP_REQ":
            return Answer(204)
        session = transfers.mbs_session(asked.body["mbsSessionId"]["tmgi"])
    except (KeyError, TypeError, ValueError):
        raise Refusal(400, "MANDATORY_IE_INCORRECT") from None
    flows = [{"mBSqosFlowIdentifier": 1, "mBSqosFlowLevelQosParameters": QOS}]
    value = {"mBS-SessionID": session, "mBS-QoSFlowsToBeSetupList": flows, "mBSSessionStatus": "deactivated"}
    part = Part("n2", NGAP_PART, ngap.container("MBS-DistributionSetupResponseTransfer", value))
    return Answer(
        200, {"n2MbsSmInfo": {"ngapIeType": "MBS_DIS_SETUP_RSP", "ngapData": {"contentId": "n2"}}}, parts=(part,)
    )


ROUTES: Routes = {"POST /nmbsmf-mbssession/v1/mbs-sessions/contexts/update": _update_context}
