"""The AMF as the target of a handover: clauses 5.2.2.2.3 to 5.2.2.2.6."""

import uuid
from urllib.parse import quote

from conformance.files.yaml_file import Json
from conformance.simulator.amf.communication.lab import Gnb, connected_gnb
from conformance.simulator.amf.communication.service import NGAP, NPN, CommunicationService, ngap_content
from conformance.simulator.amf.state import AmfState, is_same
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, fault, handles
from conformance.spec.body import Part

HIDES_NEW_PCF = fault("amf-hides-new-pcf", "The target AMF does not say that it chose another PCF.")
HIDES_UNUSED = fault("amf-hides-unused-analytics", "The target AMF does not list the analytics that it leaves.")
BLAMES_ITSELF = fault("amf-smf-failure-unspecified", "A handover whose sessions all fail gets another cause.")
NO_PRODUCER_ID = fault("amf-hides-target-amf", "An initial AMF does not name the AMF that took the context.")
HIDES_LOST_SLICE = fault("amf-hides-lost-sessions", "The target AMF does not list the sessions of a slice it lacks.")

_FAILING_SMF = "http://failing.example.invalid/"
_FOREIGN_SLICE = {"sst": 1, "sd": "00000f"}
_OTHER_AMF, _OTHER_AMF_ID = "http://amf2.example.invalid/namf-comm/v1", uuid.uuid4()
_CONTAINER = Part("container", NGAP, bytes.fromhex("00020000"))
_FAILURE_CONTAINER = Part("container", NGAP, bytes.fromhex("400000f11000000001000000000001"))
_COMMAND_TRANSFER = bytes.fromhex("00")
# NGAP's radio network causes.
_TARGET_NOT_ALLOWED, _UNKNOWN_TARGET = {"group": 0, "value": 8}, {"group": 0, "value": 12}


class Handovers(CommunicationService):
    def __init__(self, context: Context, state: AmfState) -> None:
        super().__init__(context, state)
        self._arriving: set[str] = set()

    @handles("CreateUEContext")
    def create(self, call: Call) -> Answer:
        request, gnb = call.body, connected_gnb(call.body["targetId"]["ranNodeId"])
        if gnb is Gnb.REFUSING_HANDOVERS:
            return self._refusal_by_ran(request)
        if gnb is None or "sessionContextList" not in request["ueContext"]:
            cause: Json = {} if gnb else {"ngapCause": _UNKNOWN_TARGET}
            return self.structured_error(403, "HANDOVER_FAILURE", **cause)
        context = request["ueContext"]
        if all(each["smContextRef"].startswith(_FAILING_SMF) for each in context["sessionContextList"]):
            is_faulty = self.context.faulty(BLAMES_ITSELF)
            return self.structured_error(*((500, "SYSTEM_FAILURE") if is_faulty else (403, "HANDOVER_FAILURE")))
        sessions = [each["pduSessionId"] for each in request["pduSessionList"]]
        commands = {number: Part(f"session-{number}", NGAP, _COMMAND_TRANSFER) for number in sessions}
        body = {
            "ueContext": _identity(request),
            "targetToSourceData": ngap_content("TAR_TO_SRC_CONTAINER", _CONTAINER),
            "pduSessionList": [
                {"pduSessionId": number, "n2InfoContent": ngap_content("HANDOVER_CMD", part)}
                for number, part in commands.items()
            ],
            **self._not_taken_over(context),
        }
        if gnb is Gnb.COMPLETING_HANDOVERS:
            self._complete(call)
        headers = {"location": self._admit(call)}
        if gnb is Gnb.OF_ANOTHER_AMF:
            headers["location"] = _OTHER_AMF + headers["location"].removeprefix(call.api_uri)
            headers |= (
                {} if self.context.faulty(NO_PRODUCER_ID) else {"3gpp-sbi-producer-id": f"nfinst={_OTHER_AMF_ID}"}
            )
        return Answer(201, self.negotiated(call, body), headers, parts=(_CONTAINER, *commands.values()))

    @handles("RelocateUEContext")
    def relocate(self, call: Call) -> Answer:
        if connected_gnb(call.body["targetId"]["ranNodeId"]) is None:
            raise Refusal(403, "HANDOVER_FAILURE")
        location = self._admit(call) + ("/relocate" if self.context.terse else "")
        return Answer(201, {"ueContext": _identity(call.body)}, {"location": location})

    @handles("ReleaseUEContext")
    def release(self, call: Call) -> Answer:
        identity = call.variables["ueContextId"]
        if identity in self._arriving:
            self._arriving.remove(identity)
            return Answer(204)
        # A UE that is registered here has no handover to cancel.
        if self.state.find(identity):
            raise Refusal(403, "UNSPECIFIED")
        if "supi" in call.body or self.context.terse:
            raise Refusal(403, "SUPI_OR_PEI_UNKNOWN")
        raise Refusal(404, "CONTEXT_NOT_FOUND")

    @handles("CancelRelocateUEContext")
    def cancel_relocation(self, call: Call) -> Answer:
        return self.release(call)

    def _not_taken_over(self, context: Json) -> dict[str, Json]:
        """This AMF has a PCF of its own, and no use for analytics."""
        said: dict[str, Json] = {}
        if "pcfId" in context and not self.context.faulty(HIDES_NEW_PCF):
            said["pcfReselectedInd"] = True
        analytics = (
            each for nwdaf in context.get("analyticsSubscriptionList", ()) for each in nwdaf["nwdafSubscriptionList"]
        )
        if (uris := [each["nwdafEvtSubsServiceUri"] for each in analytics]) and not self.context.faulty(HIDES_UNUSED):
            said["analyticsNotUsedList"] = uris
        return said

    def _complete(self, call: Call) -> None:
        context = call.body["ueContext"]
        sessions = context["sessionContextList"]
        arrival: Json = {"n2NotifySubscriptionId": call.variables["ueContextId"], "notifyReason": "HANDOVER_COMPLETED"}
        if relayed := [each["pduSessionId"] for each in sessions if "ismfId" in each]:
            arrival["smfChangeInfoList"] = [{"pduSessionIdList": relayed, "smfChangeInd": "REMOVED"}]
        lost = [each["pduSessionId"] for each in sessions if is_same(_FOREIGN_SLICE, each["sNssai"])]
        if lost and not self.context.faulty(HIDES_LOST_SLICE):
            arrival["toReleaseSessionList"] = lost
        if "n2NotifyUri" in call.body:
            self.context.notifier.notify(call.body["n2NotifyUri"], arrival)
        for subscription in context.get("eventSubscriptionList", ()):
            for take_over in self.state.subscription_takers:
                take_over(subscription, call.api_uri.removesuffix(call.operation.api.base_path))

    def _admit(self, call: Call) -> str:
        self._arriving.add(call.variables["ueContextId"])
        return f"{call.api_uri}/ue-contexts/{quote(call.variables['ueContextId'], safe='')}"

    def _refusal_by_ran(self, request: Json) -> Answer:
        details: Json = {"ngapCause": _TARGET_NOT_ALLOWED}
        if self.common_features(request.get("supportedFeatures")) & NPN:
            content = ngap_content("TAR_TO_SRC_FAIL_CONTAINER", _FAILURE_CONTAINER)
            details |= {"targetToSourceFailureData": content, "parts": [_FAILURE_CONTAINER]}
        return self.structured_error(403, "HANDOVER_FAILURE", **details)


def _identity(request: Json) -> Json:
    """The context without its keys, which the consumer has already."""
    return {name: value for name, value in request["ueContext"].items() if name in ("supi", "supiUnauthInd")}
