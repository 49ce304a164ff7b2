"""Creates, updates and releases MBS sessions."""

import itertools
from datetime import timedelta

from conformance.files.yaml_file import Json
from conformance.simulator.json_patch import patched
from conformance.simulator.mbsmf import areas, policy
from conformance.simulator.mbsmf.context_events import ContextEvents
from conformance.simulator.mbsmf.state import MbsmfState, Session, SessionService, refusal, time_in
from conformance.simulator.mbsmf.status_events import DELIVERY, StatusEvents
from conformance.simulator.mbsmf.tmgis import LIFETIME, Tmgis
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, fault, handles

ECHO = fault("mbs-session-echoes-write-only", "The MB-SMF's responses carry an MBS session's write-only attributes.")
RESIDUE = fault("refused-mbs-session-stays", "The MB-SMF keeps a session that it refused for its unknown TMGI.")
NO_FOREIGN = fault("foreign-tmgi-refused", "The MB-SMF refuses another MB-SMF's TMGI against its policy.")
DUPLICATE = fault("duplicate-mbs-session", "The MB-SMF creates a session that it already has.")
OVERLAP = fault("overlapping-mbs-areas", "The MB-SMF accepts areas of one session that overlap.")
SAME_AREA_ID = fault("same-area-session-id", "The MB-SMF gives all areas of a session one Area Session ID.")
NO_EXPIRATION = fault("mbs-session-without-expiration", "The MB-SMF allocates a session's TMGI and omits its expiry.")
NO_INGRESS = fault("no-ingress-tunnel", "The MB-SMF ignores the request for an ingress tunnel.")
UNREDUCED = fault("mbs-area-not-reduced", "The MB-SMF does not say that it serves only part of an area.")
UNRELEASED = fault("mbs-session-not-released", "The MB-SMF confirms a release and keeps the session.")
NO_SUBSCRIPTION_URI = fault("mbs-subscription-without-uri", "A Create response has a subscription without its URI.")

_WRITE_ONLY = (
    *("tmgiAllocReq", "serviceType", "ingressTunAddrReq", "ssm", "mbsServiceArea", "extMbsServiceArea", "dnn"),
    *("snssai", "anyUeInd"),
)
_MODIFIABLE = ("mbsServiceArea", "mbsServInfo", "contactPcfInd")
_MODIFIABLE_BY_TYPE = {
    "MULTICAST": ("activityStatus", "mbsSecurityContext"),
    "BROADCAST": ("mbsFsaIdList", "nrRedCapUeInfo"),
}
_EVENT_OF = {
    "mbsServInfo": "QOS_INFO",
    "activityStatus": "STATUS_INFO",
    "mbsServiceArea": "SERVICE_AREA_INFO",
    "mbsSecurityContext": "SECURITY_INFO",
}
_TMGI_LIFETIME_BY_DNN = {"short-lived": timedelta(seconds=0.2)}
# Its MB-UPF is being emptied, so a session that becomes active is moved to another.
_DRAINING_DNN = "draining-upf"


class Sessions(SessionService):
    def __init__(
        self, context: Context, state: MbsmfState, tmgis: Tmgis, status: StatusEvents, contexts: ContextEvents
    ) -> None:
        super().__init__(context, state)
        self._tmgis = tmgis
        self._status = status
        self._contexts = contexts
        self._transports = itertools.count(1)
        # The released parts of location-dependent sessions that live on in other areas.
        self._released_parts: dict[str, Session] = {}

    @handles("Create")
    def create(self, call: Call) -> Answer:
        data = dict(call.body["mbsSession"])
        subscription = data.pop("mbsSessionSubsc", None)
        _check_creation(data)
        if subscription:
            subscription = self._status.granted(subscription, "/mbsSession/mbsSessionSubsc")
        tmgi = data.get("mbsSessionId", {}).get("tmgi")
        session = Session(data, tmgi, next(self._transports), self.context.site.ip_address)
        self._check_tmgi(session)
        told = self._admit(data)
        others = self.state.parts_with(session)
        self._check_rivals(data, others)
        told |= self._allocate(session, others)
        key = self.state.sessions.add(session)
        body = {"mbsSession": self._shown(data) | told}
        if "supportedFeatures" in call.body and not self.context.terse:
            body["supportedFeatures"] = f"{self.common_features(call.body['supportedFeatures']):X}"
        if subscription:
            self._subscribe(call, subscription, session, body)
        if others:
            self._contexts.report(session, "SERVICE_AREA_INFO")
        return self.state.sessions.created(call, key, body)

    @handles("Update")
    def update(self, call: Call) -> Answer:
        key = call.variables["mbsSessionRef"]
        if key in self._released_parts:
            raise refusal(self.context, 404, "UNKNOWN_MBS_SERVICE_AREA")
        session = self._referred(key)
        before = {name: value for name, value in session.data.items() if name != "areaSessionId"}
        data = patched(call, before, "ExtMbsSession", (*_MODIFIABLE, *_MODIFIABLE_BY_TYPE[before["serviceType"]]))
        data.pop("contactPcfInd", None)
        if session.area_id is not None:
            if "mbsServiceArea" not in data:
                raise Refusal(403, "MODIFICATION_NOT_ALLOWED", "/mbsServiceArea")
            data["areaSessionId"] = session.area_id
        told = self._admit(data)
        rivals = [each for each in self.state.parts_with(session) if each is not session and each.area_id is not None]
        if any(areas.overlap(each.data["mbsServiceArea"], data.get("mbsServiceArea", {})) for each in rivals):
            raise refusal(self.context, 403, "MBS_POLICY_CONTEXT_DENIED")
        was_active, session.data = session.activity == "ACTIVE", data
        self._contexts.report(
            session, *(event for name, event in _EVENT_OF.items() if before.get(name) != data.get(name))
        )
        if data.get("dnn") == _DRAINING_DNN and session.activity == "ACTIVE" and not was_active:
            self._relocate(session)
        return Answer(200, {"mbsSession": self._shown(data) | told}) if told or self.context.terse else Answer(204)

    @handles("Release")
    def release(self, call: Call) -> Answer:
        key = call.variables["mbsSessionRef"]
        session = self._referred(key)
        if not self.context.faulty(UNRELEASED):
            self._end(key)
        if self.context.terse and session.data.get("tmgiAllocReq") and not self.state.parts_with(session):
            self._tmgis.free(session.tmgi)
        return Answer(204)

    def tmgi_expired(self, tmgi: Json) -> None:
        parts = self.state.parts_named({"tmgi": tmgi})
        for key, session in list(self.state.sessions.items.items()):
            if session in parts:
                self._status.report(session, "MBS_REL_TMGI_EXPIRY")
                self._end(key)

    def _referred(self, key: str) -> Session:
        if key not in self.state.sessions.items:
            raise refusal(self.context, 404, "UNKNOWN_MBS_SESSION")
        return self.state.sessions[key]

    def _check_tmgi(self, session: Session) -> None:
        # Policy may admit another MB-SMF's TMGI for a location-dependent broadcast.
        may_be_foreign = session.data.get("locationDependent") and not session.is_multicast
        is_admitted = may_be_foreign and not self.context.faulty(NO_FOREIGN)
        if session.tmgi and session.tmgi not in self._tmgis and not is_admitted:
            if self.context.faulty(RESIDUE):
                self.state.sessions.add(session)
            raise refusal(self.context, 404, "UNKNOWN_TMGI")

    def _admit(self, data: Json) -> Json:
        """Applies policy and cuts the area down to what is served. Returns what the consumer has to be told."""
        policy.authorize(self.context, data.get("mbsServInfo", {}))
        if not areas.is_reduced(data.get("mbsServiceArea", {})):
            return {}
        data["mbsServiceArea"] = areas.served_part(data["mbsServiceArea"])
        if not data["mbsServiceArea"]:
            raise refusal(self.context, 403, "MBS_POLICY_CONTEXT_DENIED")
        return {} if self.context.faulty(UNREDUCED) else {"redMbsServArea": data["mbsServiceArea"]}

    def _check_rivals(self, data: Json, others: list[Session]) -> None:
        for other in () if self.context.faulty(DUPLICATE) else others:
            are_parts = data.get("locationDependent") and other.area_id is not None
            if not are_parts or areas.are_equal(other.data["mbsServiceArea"], data["mbsServiceArea"]):
                raise Refusal(403, "MBS_SESSION_ALREADY_CREATED")
            if areas.overlap(other.data["mbsServiceArea"], data["mbsServiceArea"]) and not self.context.faulty(OVERLAP):
                raise refusal(self.context, 403, "OVERLAPPING_MBS_SERVICE_AREA")

    def _allocate(self, session: Session, others: list[Session]) -> Json:
        data, told = session.data, {}
        if data.get("tmgiAllocReq"):
            lifetime = _TMGI_LIFETIME_BY_DNN.get(data.get("dnn"), LIFETIME)
            session.tmgi = told["tmgi"] = self._tmgis.allocate(lifetime)
            if not self.context.faulty(NO_EXPIRATION):
                told["expirationTime"] = time_in(lifetime)
            if not self.context.terse:
                told["mbsSessionId"] = {**data.get("mbsSessionId", {}), "tmgi": session.tmgi}
        if data.get("locationDependent"):
            taken = set() if self.context.faulty(SAME_AREA_ID) else {each.area_id for each in others}
            data["areaSessionId"] = next(each for each in itertools.count(1) if each not in taken)
        if data.get("ingressTunAddrReq") and not self.context.faulty(NO_INGRESS):
            told["ingressTunAddr"] = session.ingress
        return told

    def _subscribe(self, call: Call, subscription: Json, session: Session, body: Json) -> None:
        shown = body["mbsSession"]["mbsSessionSubsc"] = self._status.subscribe_with_creation(
            call, subscription, session
        )
        if self.context.faulty(NO_SUBSCRIPTION_URI):
            del shown["mbsSessionSubscUri"]
        if self.context.terse:
            body |= self._status.present_state(subscription, session)
        elif not session.is_multicast:
            self._status.report(session, DELIVERY, broadcastDelStatus="STARTED")

    def _relocate(self, session: Session) -> None:
        session.transport = next(self._transports)
        self._contexts.report(session, "MULT_TRANS_ADD_CHANGE")
        if session.data.get("ingressTunAddrReq"):
            addresses = {"ingressTunAddr": session.ingress}
            self._status.report(session, "INGRESS_TUNNEL_ADD_CHANGE", ingressTunAddrInfo=addresses)

    def _end(self, key: str) -> None:
        session = self.state.sessions.remove(key)
        parts = {**self._released_parts, key: session}
        self._released_parts = {name: each for name, each in parts.items() if self.state.parts_with(each)}
        if not session.is_multicast:
            self._status.report(session, DELIVERY, broadcastDelStatus="TERMINATED")
        self._status.session_ended(session)
        self._contexts.part_ended(session)

    def _shown(self, data: Json) -> Json:
        hidden = () if self.context.faulty(ECHO) else _WRITE_ONLY
        return {name: value for name, value in data.items() if name not in hidden}


def _check_creation(data: Json) -> None:
    """What clause 5.3.2.2.1 and TS 29.571 table 5.9.4.6-1 ask beyond the schema."""
    if data["serviceType"] not in _MODIFIABLE_BY_TYPE:
        raise Refusal(400, "MANDATORY_IE_INCORRECT", "/mbsSession/serviceType")
    if "mbsSessionId" not in data and not data.get("tmgiAllocReq"):
        raise Refusal(400, "MANDATORY_IE_MISSING", "/mbsSession/mbsSessionId")
    if data.get("tmgiAllocReq") and "tmgi" in data.get("mbsSessionId", {}):
        raise Refusal(400, "MANDATORY_IE_INCORRECT", "/mbsSession/tmgiAllocReq")
    if data.get("locationDependent") and "mbsServiceArea" not in data:
        raise Refusal(400, "MANDATORY_IE_MISSING", "/mbsSession/mbsServiceArea")
