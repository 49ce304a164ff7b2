"""Namf_MBSCommunication: N2 messages to the gNBs of a multicast session."""

from conformance.files.yaml_file import Json
from conformance.simulator.amf.communication.lab import connected_gnb
from conformance.simulator.amf.state import PLMN, AmfService, is_same
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import fault, handles

ANY_SESSION = fault("amf-transfers-to-unknown-session", "The AMF accepts N2 messages for a session that it lacks.")
NEEDS_ALL = fault("amf-multicast-needs-all-gnbs", "A transfer fails unless every gNB of the session answers.")
HIDES_FAILURES = fault("amf-hides-ran-failures", "The AMF does not report a listed RAN node that it cannot reach.")

# The TMGIs of the sessions that gNBs have joined, in the AMF's own PLMN. One of the second's gNBs never answers.
_WITH_A_SILENT_GNB = "FFFFFE"
_JOINED_SERVICES = ("FFFFFF", _WITH_A_SILENT_GNB)


class Multicasts(AmfService):
    api = "namf-mbs-comm"
    features = 0b1

    @handles("N2MessageTransfer")
    def transfer(self, call: Call) -> Answer:
        tmgi = call.body["mbsSessionId"].get("tmgi", {})
        service = tmgi.get("mbsServiceId", "").upper()
        is_joined = service in _JOINED_SERVICES and is_same(PLMN, tmgi["plmnId"])
        if not (is_joined or self.context.faulty(ANY_SESSION)):
            raise Refusal(404, "MBS_SESSION_NOT_FOUND")
        if service == _WITH_A_SILENT_GNB and self.context.faulty(NEEDS_ALL):
            raise Refusal(500, "SYSTEM_FAILURE")
        body = {"result": "N2_INFO_TRANSFER_INITIATED", **self._report_failures(call.body)}
        if "supportedFeatures" in call.body:
            body["supportedFeatures"] = f"{self.common_features(call.body['supportedFeatures']):X}"
        return Answer(200, body)

    def _report_failures(self, request: Json) -> dict[str, Json]:
        """Returns what goes into the response."""
        nodes = (each for each in request.get("ranNodeIdList", ()) if connected_gnb(each) is None)
        failures = [{"ranId": each, "ranFailureIndication": "NG_RAN_NOT_REACHABLE"} for each in nodes]
        if not failures or "notifyUri" not in request or self.context.faulty(HIDES_FAILURES):
            return {}
        if self.context.terse:
            return {"failureList": failures}
        echo = {
            name: request[name] for name in request.keys() & {"mbsSessionId", "areaSessionId", "notifyCorrelationId"}
        }
        self.context.notifier.notify(request["notifyUri"], {**echo, "failureList": failures})
        return {}
