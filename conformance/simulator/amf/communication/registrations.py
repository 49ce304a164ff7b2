"""The AMF as the old one of a UE that registers elsewhere: clauses 5.2.2.2.1 and 5.2.2.2.2."""

from conformance.files.yaml_file import Json
from conformance.simulator.amf.communication.lab import SESSION_ID, SMF_ID
from conformance.simulator.amf.communication.service import MAPDU, CommunicationService, require
from conformance.simulator.amf.state import Ue
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Fault, fault, handles

LEAKS_KEYS = fault("amf-leaks-keys", "The context of a validated UE is handed over with its security data.")
TRUSTS_ANY_MAC = fault("amf-skips-integrity-check", "A UE context is handed over whatever the request's MAC.")
FORGETS_SUBSCRIPTIONS = fault("amf-forgets-subscriptions", "A UE context is handed over without event subscriptions.")
HANDS_OVER_ANY_SESSION = fault("amf-hands-over-ma-session", "An MA PDU session goes to an AMF without MAPDU.")
FORGETS_WLAN = fault("amf-forgets-non-3gpp", "A UE context is handed over without its non-3GPP part.")

_NWDAF_SET = "set1.nwdafset.5gc.mnc001.mcc001"
_ANALYTICS = {
    "nwdafEvtSubsServiceUri": "http://nwdaf.example.invalid/nnwdaf-eventssubscription/v1/subscriptions/1",
    "nwdafEventsSubscription": {"eventSubscriptions": [{"event": "UE_MOBILITY"}]},
}
# What a UE's circumstance adds to its context, and the fault that leaves it out.
_EXTRAS: dict[str, tuple[Json, Fault]] = {
    "traced": (
        {"traceData": {"traceRef": "00101-000001", "traceDepth": "MINIMUM", "neTypeList": "01", "eventList": "01"}},
        fault("amf-forgets-trace", "A UE context is handed over without its trace parameters."),
    ),
    "with-analytics": (
        {"analyticsSubscriptionList": [{"nwdafSetId": _NWDAF_SET, "nwdafSubscriptionList": [_ANALYTICS]}]},
        fault("amf-forgets-analytics", "A UE context is handed over without its analytics subscriptions."),
    ),
    "onboarding": (
        {"snpnOnboardInd": True},
        fault("amf-forgets-onboarding", "The context of an onboarding UE does not say so."),
    ),
}
# The simulated UEs use the null algorithms, whose MAC is zero.
_PROTECTED_HEADER = bytes.fromhex("7e01 00000000")
_SECURITY_DATA = {"ngKsi": {"tsc": "NATIVE", "ksi": 0}, "keyAmf": {"keyType": "KAMF", "keyVal": "00" * 32}}
_MM_CONTEXT = {
    "accessType": "3GPP_ACCESS",
    "nasSecurityMode": {"integrityAlgorithm": "NIA0", "cipheringAlgorithm": "NEA0"},
}


class Registrations(CommunicationService):
    @handles("UEContextTransfer")
    def transfer(self, call: Call) -> Answer:
        ue, reason = self.state.ue(call.variables["ueContextId"]), call.body["reason"]
        context: dict[str, Json] = {"supi": ue.supi, "supiUnauthInd": False, "mmContextList": [_MM_CONTEXT]}
        if not self.context.terse:
            context |= {"gpsiList": [ue.gpsi], "pei": ue.pei}
        subscriptions = [each for holder in self.state.subscription_holders for each in holder(ue)]
        if subscriptions and not self.context.faulty(FORGETS_SUBSCRIPTIONS):
            context["eventSubscriptionList"] = subscriptions
        is_validated = reason == "MOBI_REG_UE_VALIDATED"
        if not is_validated:
            self._check_integrity(call)
        if not is_validated or self.context.faulty(LEAKS_KEYS):
            context["seafData"] = _SECURITY_DATA
        if (extra := _EXTRAS.get(ue.circumstance or "")) and not self.context.faulty(extra[1]):
            context |= extra[0]
        if ue.circumstance == "on-both-accesses" and not self.context.faulty(FORGETS_WLAN):
            context["mmContextList"] = [_MM_CONTEXT, {**_MM_CONTEXT, "accessType": "NON_3GPP_ACCESS"}]
        if self._may_move_session(ue, call.body):
            context["sessionContextList"] = [_session(ue, self.state.ebis[ue])]
        return Answer(200, self.negotiated(call, {"ueContext": context}))

    @handles("RegistrationStatusUpdate")
    def update_status(self, call: Call) -> Answer:
        # A transferred context may be kept until a timer expires, and here the UE is back before that.
        self.state.ue(call.variables["ueContextId"])
        return Answer(200, {"regStatusTransferComplete": True})

    def _may_move_session(self, ue: Ue, request: Json) -> bool:
        if ue.circumstance == "with-ma-session" and not self.common_features(request.get("supportedFeatures")) & MAPDU:
            return self.context.faulty(HANDS_OVER_ANY_SESSION)
        return bool(request["reason"] != "INIT_REG" or request["accessType"] != _MM_CONTEXT["accessType"])

    def _check_integrity(self, call: Call) -> None:
        content_id = require(call.body, "regRequest")["n1MessageContent"]["contentId"]
        is_genuine = call.parts[content_id.strip("<>")].data.startswith(_PROTECTED_HEADER)
        if not (is_genuine or self.context.faulty(TRUSTS_ANY_MAC)):
            raise Refusal(403, "INTEGRITY_CHECK_FAIL")


def _session(ue: Ue, ebis: dict[int, Json]) -> Json:
    mappings = [{"epsBearerId": ebi, "arp": arp} for ebi, arp in ebis.items()]
    return {
        **({"allocatedEbiList": mappings} if mappings else {}),
        **({"maPduSession": True} if ue.circumstance == "with-ma-session" else {}),
        "pduSessionId": SESSION_ID,
        "smContextRef": f"http://smf.example.invalid/nsmf-pdusession/v1/sm-contexts/{ue.number}",
        "sNssai": {"sst": 1, "sd": "000001"},
        "dnn": "internet",
        "accessType": _MM_CONTEXT["accessType"],
        "hsmfId": SMF_ID,
    }
