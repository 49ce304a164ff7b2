"""N2 messages that concern no UE, and subscriptions to them: clause 5.2.2.4."""

from conformance.files.yaml_file import Json
from conformance.simulator.amf.communication.lab import Gnb, connected_gnb
from conformance.simulator.amf.communication.service import NGAP, CommunicationService, ngap_content, require
from conformance.simulator.amf.state import GNB, TAI, AmfState, is_among
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, Store, fault, handles
from conformance.spec.body import Part

NO_EMPTY_AREAS = fault("amf-hides-empty-areas", "The AMF does not name the nodes that broadcast a warning nowhere.")
NO_RESTARTS = fault("amf-drops-pws-restart", "The AMF does not pass a PWS restart indication on.")

# NGAP's PWS FAILURE INDICATION and PWS RESTART INDICATION for the one cell of Gnb.RESTARTING, by procedure code.
_PWS_FAILURE, _PWS_RESTART = 33, 34
_INDICATIONS = {
    _PWS_FAILURE: "002140200000020051000c4000000000f1100000001400001b00090000f1105000000014",
    _PWS_RESTART: "0022402d0000030010000c4000000000f1100000001400001b00090000f11050000000140068000900000000f110000001",
}
# NRPPa's OTDOA INFORMATION FAILURE.
_NRPPA_ANSWER = Part("n2", NGAP, bytes.fromhex("4006000001080000010000400100"))
# NGAP's procedure codes of Write-Replace Warning and PWS Cancel.
_WARNING_PROCEDURES = (51, 32)
# Table 6.1.6.2.47-1.
_TRACKING_AREA_NOT_VALID, _UNSPECIFIED_ERROR = 4, 12


class RanMessages(CommunicationService):
    def __init__(self, context: Context, state: AmfState) -> None:
        super().__init__(context, state)
        self._subscriptions: Store[Json] = Store("/non-ue-n2-messages/subscriptions", "SUBSCRIPTION_NOT_FOUND")

    @handles("NonUeN2InfoSubscribe")
    def subscribe(self, call: Call) -> Answer:
        if call.body["n2InformationClass"] == "NRPPa":
            require(call.body, "nfId")
        key = self._subscriptions.add(call.body)
        nodes = map(connected_gnb, call.body.get("globalRanNodeList", ()))
        if call.body["n2InformationClass"] == "PWS-RF" and Gnb.RESTARTING in nodes:
            self._restart()
        echo = {} if self.context.terse else {"n2InformationClass": call.body["n2InformationClass"]}
        return self._subscriptions.created(call, key, self.negotiated(call, {"n2NotifySubscriptionId": key, **echo}))

    @handles("NonUeN2InfoUnSubscribe")
    def unsubscribe(self, call: Call) -> Answer:
        self._subscriptions.remove(call.variables["n2NotifySubscriptionId"])
        return Answer(204)

    @handles("NonUeN2MessageTransfer")
    def transfer(self, call: Call) -> Answer:
        container, gnbs = call.body["n2Information"], _addressed(call.body)
        kind = container["n2InformationClass"]
        if not gnbs or Gnb.BARRED in gnbs:
            reason = _UNSPECIFIED_ERROR if "globalRanNodeList" in call.body else _TRACKING_AREA_NOT_VALID
            details: Json = {"pwsErrorInfo": {"namfCause": reason}} if kind == "PWS" else {}
            status, cause = (403, "UNSPECIFIED") if gnbs else (404, "CONTEXT_NOT_FOUND")
            return self.structured_error(status, cause, **details)
        result = {"result": "N2_INFO_TRANSFER_INITIATED"}
        if kind == "PWS":
            result["pwsRspData"] = self._warn(require(container, "pwsInfo", "/n2Information"))
        elif kind == "NRPPa":
            lmf = require(container, "nrppaInfo", "/n2Information")["nfId"]
            answer = {"nfId": lmf, "nrppaPdu": ngap_content("NRPPA_PDU", _NRPPA_ANSWER)}
            self._forward({"n2InformationClass": "NRPPa", "nrppaInfo": answer}, _NRPPA_ANSWER, lmf)
        else:
            require(container, "ranInfo", "/n2Information")
        return Answer(200, self.negotiated(call, result))

    def _warn(self, warning: Json) -> Json:
        procedure = require(warning["pwsContainer"], "ngapMessageType", "/n2Information/pwsInfo/pwsContainer")
        if procedure not in _WARNING_PROCEDURES:
            raise Refusal(400, "MANDATORY_IE_INCORRECT", "/n2Information/pwsInfo/pwsContainer/ngapMessageType")
        reference = {name: warning[name] for name in ("messageIdentifier", "serialNumber")}
        if warning.get("sendRanResponse"):
            part = Part("n2", NGAP, _warning_response(procedure, *reference.values()))
            content = {"ngapMessageType": procedure, "ngapData": {"contentId": part.content_id}}
            answer = {**reference, "pwsContainer": content}
            answer |= {} if self.context.faulty(NO_EMPTY_AREAS) else {"bcEmptyAreaList": [GNB]}
            self._forward({"n2InformationClass": "PWS-BCAL", "pwsInfo": answer}, part, None)
        return {**reference, "ngapMessageType": procedure}

    def _restart(self) -> None:
        for procedure in (_PWS_FAILURE,) if self.context.faulty(NO_RESTARTS) else _INDICATIONS:
            part = Part("n2", NGAP, bytes.fromhex(_INDICATIONS[procedure]))
            content = {"ngapMessageType": procedure, "ngapData": {"contentId": part.content_id}}
            indication = {"messageIdentifier": 0, "serialNumber": 0, "pwsContainer": content}
            self._forward({"n2InformationClass": "PWS-RF", "pwsInfo": indication}, part, None)

    def _forward(self, container: Json, part: Part, routing_id: str | None) -> None:
        for key, subscription in self._subscriptions.items.items():
            is_addressee = routing_id is None or subscription.get("nfId") == routing_id
            if is_addressee and subscription["n2InformationClass"] == container["n2InformationClass"]:
                body = {"n2NotifySubscriptionId": key, "n2InfoContainer": container}
                self.notify_with_part(subscription["n2NotifyCallbackUri"], body, part)


def _addressed(request: Json) -> list[Gnb]:
    if "globalRanNodeList" in request:
        return [gnb for node in request["globalRanNodeList"] if (gnb := connected_gnb(node))]
    is_reached = request.get("ratSelector") != "E-UTRA" and is_among(TAI, request.get("taiList", [TAI]))
    return [Gnb.ORDINARY] if is_reached else []


def _warning_response(procedure: int, identifier: int, serial: int) -> bytes:
    """NGAP's successful outcome with the two mandatory IEs and no area list."""
    return bytes.fromhex(f"20{procedure:02x}000f000002 00230002{identifier:04x} 005f0002{serial:04x}")
