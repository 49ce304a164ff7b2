"""ContextUpdate: an SMF or an AMF starts or ends its reception of a multicast session."""

from conformance.simulator.mbsmf import ngap
from conformance.simulator.mbsmf.state import MbsmfState, Session, SessionService, refusal
from conformance.simulator.mbsmf.tmgis import Tmgis
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, fault, handles
from conformance.spec.body import Part

NO_TEID = fault("no-common-teid", "The MB-SMF gives an SMF a multicast address without its C-TEID.")
WRONG_TRANSFER = fault("wrong-mbs-transfer-type", "The MB-SMF labels its N2 response as a request.")


class Reception(SessionService):
    def __init__(self, context: Context, state: MbsmfState, tmgis: Tmgis) -> None:
        super().__init__(context, state)
        self._tmgis = tmgis

    @handles("ContextUpdate")
    def update(self, call: Call) -> Answer:
        session_id = call.body["mbsSessionId"]
        parts = [each for each in self.state.parts_named(session_id) if each.is_multicast]
        if not parts and "tmgi" in session_id and session_id["tmgi"] not in self._tmgis:
            raise refusal(self.context, 404, "UNKNOWN_TMGI")
        session = self.addressed_part(call.body, "", parts)
        if "requestedAction" in call.body:
            return self._serve_smf(call, session)
        if "ranNodeId" in call.body:
            return self._serve_amf(call, session)
        raise Refusal(400, "MANDATORY_IE_MISSING", "/requestedAction", "/ranNodeId")

    def _serve_smf(self, call: Call, session: Session) -> Answer:
        action = call.body["requestedAction"]
        if action not in ("START", "TERMINATE"):
            raise Refusal(400, "MANDATORY_IE_INCORRECT", "/requestedAction")
        if action == "TERMINATE" or "dlTunnelInfo" in call.body:
            return Answer(204)
        transport = session.multicast_transport
        return Answer(200, {"llSsm": transport["llSsm"]} if self.context.faulty(NO_TEID) else transport)

    def _serve_amf(self, call: Call, session: Session) -> Answer:
        information = call.body.get("n2MbsSmInfo")
        if information is None:
            return Answer(204)
        if information["ngapIeType"] not in ("MBS_DIS_SETUP_REQ", "MBS_DIS_REL_REQ"):
            raise Refusal(400, "MANDATORY_IE_INCORRECT", "/n2MbsSmInfo/ngapIeType")
        transfer = call.parts[information["ngapData"]["contentId"].strip("<>")].data
        if session.tmgi and ngap.service_id_in(transfer) != session.tmgi["mbsServiceId"].lower():
            raise Refusal(400, "MANDATORY_IE_INCORRECT", "/n2MbsSmInfo/ngapData")
        if information["ngapIeType"] == "MBS_DIS_REL_REQ":
            return Answer(204)
        response = ngap.setup_response(transfer, session.multicast_transport, is_active=session.activity == "ACTIVE")
        kind = "MBS_DIS_SETUP_REQ" if self.context.faulty(WRONG_TRANSFER) else "MBS_DIS_SETUP_RSP"
        body = {"n2MbsSmInfo": {"ngapIeType": kind, "ngapData": {"contentId": "setup-response"}}}
        return Answer(200, body, parts=(Part("setup-response", ngap.MEDIA_TYPE, response),))
