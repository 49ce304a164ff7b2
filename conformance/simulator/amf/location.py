"""Namf_Location: positioning, deferred location sessions, and the location that the network knows."""

import uuid

from conformance.files.yaml_file import Json
from conformance.simulator.amf.paging import TIME_ZONE, answers_paging, now, rat_type, user_location
from conformance.simulator.amf.state import NCGI, AmfService, AmfState, Ue
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, fault, handles

STALE_AS_CURRENT = fault("amf-stale-location-as-current", "The AMF passes a last known location off as current.")
LOCATES_ANYWAY = fault("amf-locates-on-verification", "The AMF locates a UE that it is only asked to notify.")
OFF_THE_GLOBE = fault("amf-latitude-999", "The AMF locates a UE at the latitude 999.")
BARE_POSITION = fault("amf-position-without-method", "The AMF does not say how a position was found.")
NO_TARGET_AMF = fault("amf-hides-target-node", "During a handover, a position does not name the target AMF.")
INACTIVE_AS_CURRENT = fault("amf-ran-location-as-current", "The AMF calls the RAN's last known location current.")
SUPI_ONLY = fault("amf-no-position-by-gpsi", "The AMF claims POSGPSI, but does not know a UE by its GPSI.")

_TARGET_AMF_ID = str(uuid.uuid4())
_TO_POSITIONING = {
    "refused": (403, "UNSPECIFIED"),
    "deregistered": (403, "DETACHED_USER"),
    "denying-positioning": (403, "POSITIONING_DENIED"),
    "moving-to-eps": (409, "HO_TO_EPS"),
    "failing-positioning": (500, "POSITIONING_FAILED"),
    "silent-lmf": (504, "PEER_NOT_RESPONDING"),
}
_DETAILS_OF_LDR_TYPE = {
    "UE_AVAILABLE": "ldrType",
    "PERIODIC": "periodicEventInfo",
    "MOTION": "motionEventInfo",
    **dict.fromkeys(("ENTERING_INTO_AREA", "LEAVING_FROM_AREA", "BEING_INSIDE_AREA"), "areaEventInfo"),
}
_POSITION = {
    "locationEstimate": {"shape": "POINT", "point": {"lon": 7.05, "lat": 43.62}},
    "accuracyFulfilmentIndicator": "REQUESTED_ACCURACY_FULFILLED",
    "ageOfLocationEstimate": 0,
    "positioningDataList": [
        {"method": "CELLID", "mode": "CONVENTIONAL", "usage": "SUCCESS_RESULTS_USED_TO_GENERATE_LOCATION"}
    ],
}
# The sessions that were set up before their UE or LMF fell silent have this reference.
_OLD_REFERENCE = "0A1B2C3D"


class Location(AmfService):
    api = "namf-loc"
    features = 0b1111

    def __init__(self, context: Context, state: AmfState) -> None:
        super().__init__(context, state)
        troubles = ("denying-positioning", "failing-positioning", "silent-lmf", "moving-to-eps")
        states = (*troubles, "in-emergency-handover", "rrc-inactive")
        state.register(*(Ue(number, circumstance=each) for number, each in enumerate(states, 110)))
        self._sessions: set[tuple[Ue, str]] = set()

    @handles("ProvidePositioningInfo")
    def position(self, call: Call) -> Answer:
        ue, kind = self._user(call), call.body["lcsLocation"]
        if refusal := _TO_POSITIONING.get(ue.circumstance or ""):
            raise Refusal(*refusal)
        if kind == "DEFERRED_LOCATION":
            return self._defer(ue, call.body)
        if "ldrReference" in call.body:
            raise Refusal(400, "OPTIONAL_IE_INCORRECT", "/ldrReference")
        if not answers_paging(ue):
            raise Refusal(504, "UNREACHABLE_USER")
        if kind == "NOTIFICATION_VERIFICATION_ONLY" and not self.context.faulty(LOCATES_ANYWAY):
            verified = {"locationPrivacyVerResult": "LOCATION_ALLOWED", **self._agreed(call)}
            return Answer(204) if self.context.terse else Answer(200, verified)
        extras: Json = {} if self.context.terse else {"ncgi": NCGI, "timestampOfLocationEstimate": now()}
        if self.context.faulty(OFF_THE_GLOBE):
            extras["locationEstimate"] = {"shape": "POINT", "point": {"lon": 7.05, "lat": 999}}
        if self.context.faulty(BARE_POSITION):
            extras["positioningDataList"] = []
        if ue.circumstance == "in-emergency-handover" and not self.context.faulty(NO_TARGET_AMF):
            extras["targetServingNode"] = _TARGET_AMF_ID
        return Answer(200, {**_POSITION, **extras, **self._agreed(call)})

    @handles("CancelLocation")
    def cancel(self, call: Call) -> Answer:
        ue, reference = self._user(call), call.body["ldrReference"]
        if ue.circumstance == "refused":
            raise Refusal(403, "UNSPECIFIED")
        if reference == _OLD_REFERENCE and (ue.circumstance == "silent-lmf" or not answers_paging(ue)):
            raise Refusal(504, "PEER_NOT_RESPONDING" if answers_paging(ue) else "UNREACHABLE_USER")
        if (ue, reference) not in self._sessions:
            raise Refusal(403, "LOCATION_SESSION_UNKNOWN")
        self._sessions.remove((ue, reference))
        return Answer(204)

    @handles("ProvideLocationInfo")
    def locate(self, call: Call) -> Answer:
        ue, info = self.state.ue(call.variables["ueContextId"]), self._agreed(call)
        if ue.circumstance == "refused":
            raise Refusal(403, "UNSPECIFIED")
        if call.body.get("req5gsLoc"):
            current = bool(call.body.get("reqCurrentLoc")) and answers_paging(ue)
            current &= ue.circumstance != "rrc-inactive" or self.context.faulty(INACTIVE_AS_CURRENT)
            info["currentLoc"] = current or self.context.faulty(STALE_AS_CURRENT)
            info["location"] = user_location(ue, current=current)
        if call.body.get("reqRatType"):
            info["ratType"] = rat_type(ue)
        if call.body.get("reqTimeZone"):
            info["timezone"] = TIME_ZONE
        return Answer(200, info)

    def _user(self, call: Call) -> Ue:
        ue = self.state.find(identity := call.variables["ueContextId"])
        if ue and not (identity == ue.gpsi and self.context.faulty(SUPI_ONLY)):
            return ue
        raise Refusal(403, "USER_UNKNOWN")

    def _defer(self, ue: Ue, request: Json) -> Answer:
        details = _DETAILS_OF_LDR_TYPE.get(request.get("ldrType", "UE_AVAILABLE"))
        if details is None:
            raise Refusal(400, "MANDATORY_IE_INCORRECT", "/ldrType")
        needed = {"ldrType", "hgmlcCallBackURI", "ldrReference", details}
        if missing := sorted(needed.difference(request)):
            raise Refusal(400, "MANDATORY_IE_MISSING", *(f"/{name}" for name in missing))
        self._sessions.add((ue, request["ldrReference"]))
        if "locationNotificationUri" in request and answers_paging(ue):
            event = {"locationEvent": "ACTIVATION_OF_DEFERRED_LOCATION", "supi": ue.supi, "gpsi": ue.gpsi}
            event |= {name: request[name] for name in ("ldrReference", "hgmlcCallBackURI")}
            self.context.notifier.notify(request["locationNotificationUri"], event)
        return Answer(204)

    def _agreed(self, call: Call) -> dict[str, Json]:
        return {"supportedFeatures": f"{self.common_features(call.body.get('supportedFeatures')):X}"}
