"""User data ingest sessions. A session's state is worked out when it is written, not by a timer."""

import itertools
import secrets
from dataclasses import replace

from conformance.files.yaml_file import Json
from conformance.simulator.mbsf.admission import STATUS_OF_CAUSE, failure_of
from conformance.simulator.mbsf.schedule import PERIODS, RULE, is_active_now
from conformance.simulator.mbsf.state import (
    ERROR_HANDLING,
    INGEST_API,
    INGEST_FEATURES,
    Distribution,
    MbsfService,
    MbsfState,
    Session,
)
from conformance.simulator.mbsf.subscriptions import Subscriptions
from conformance.simulator.mbstf.ingest import own_addresses
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, fault, handles, merge_patch

UPDATE_IGNORED = fault("mbsf-update-ignored", "The MBSF acknowledges an ingest session's update and does not apply it.")
NULL_IGNORED = fault("mbsf-null-entry-ignored", "The MBSF keeps a distribution session that a patch sets to null.")
IDENTITY_CHANGES = fault("mbsf-identity-changes", "The MBSF lets a distribution session's fixed attributes change.")
CHANGES_WHILE_ACTIVE = fault("mbsf-changes-while-active", "The MBSF lets any attribute of an active session change.")
AF_ADDRESS_RETURNED = fault("mbsf-af-address-returned", "The MBSF returns the provider's ingest address.")
TMGI_FORGOTTEN = fault("mbsf-tmgi-forgotten", "The MBSF leaves the allocated TMGI out of an update's answer.")
EARLY_ANNOUNCEMENT = fault("mbsf-early-announcement", "The MBSF announces a session that is not established.")
CAUSE_BESIDE_CAUSES = fault("mbsf-cause-beside-causes", "The MBSF gives one cause beside those of each session.")
FAILURE_MISNAMED = fault("mbsf-failure-misnamed", "The MBSF reports a failed distribution session under a new key.")
DUPLICATES = fault("mbsf-duplicates-accepted", "The MBSF creates one MBS session twice.")

_INFOS = "mbsDisSessInfos"
_ASSIGNED = ("mbsDistSessionId", "mbsDistSessState")
_CHANGEABLE_WHILE_ACTIVE = ("mbsServInfo", "mbsFSAId", "tgtServAreas")
_INFO_OF_METHOD = {"OBJECT": "objDistrInfo", "PACKET": "pckDistrInfo"}


class Sessions(MbsfService):
    api = INGEST_API
    features = INGEST_FEATURES

    def __init__(self, context: Context, state: MbsfState, subscriptions: Subscriptions) -> None:
        super().__init__(context, state)
        self._sessions = state.sessions
        self._subscriptions = subscriptions
        self._service_numbers = itertools.count(1)

    @handles("CreateMBSUserDataIngSession")
    def create(self, call: Call) -> Answer:
        if call.body["mbsUserServId"] not in self.state.user_services.items:
            raise Refusal(400, "MANDATORY_IE_INCORRECT", "/mbsUserServId")
        blank = Session(call.body["mbsUserServId"], self.common_features(call.body.get("suppFeat")))
        session, failures = self._revised(blank, _schedule_in(call.body), _infos_in(call.body), kept={})
        return self._sessions.created(call, self._sessions.add(session), self._shown(session, "POST") | failures)

    @handles("RetrieveMBSUserDataIngSessions")
    def retrieve_all(self, _: Call) -> Answer:
        return Answer(200, [self._shown(session, "GET") for session in self._sessions])

    @handles("RetrieveIndMBSUserDataIngSession")
    def retrieve(self, call: Call) -> Answer:
        return Answer(200, self._shown(self._sessions[call.variables["sessionId"]], "GET"))

    @handles("UpdateIndMBSUserDataIngSession")
    def update(self, call: Call) -> Answer:
        session = self._sessions[call.variables["sessionId"]]
        if call.body["mbsUserServId"] != session.service_id:
            raise Refusal(403, "MODIFICATION_NOT_ALLOWED", "/mbsUserServId")
        revised, failures = self._revised(session, _schedule_in(call.body), _infos_in(call.body), kept={})
        if "suppFeat" in call.body:
            revised.features = self.common_features(call.body["suppFeat"])
        return self._store(call, revised, failures)

    @handles("ModifyIndMBSUserDataIngSession")
    def modify(self, call: Call) -> Answer:
        session = self._sessions[call.variables["sessionId"]]
        asked = _schedule_in(call.body)
        # The two kinds of schedule exclude each other, so a new one displaces the old.
        schedule = merge_patch({} if any(asked.values()) else session.schedule, asked)
        if len(schedule) > 1:
            raise Refusal(400, "OPTIONAL_IE_INCORRECT", f"/{PERIODS}", f"/{RULE}")
        kept, infos = dict(session.distributions), {}
        for name, patch in _infos_in(call.body).items():
            if patch is not None:
                old = kept.pop(name).info if name in kept else {}
                rival = _INFO_OF_METHOD.get(old.get("distrMethod", ""))
                is_switch = rival and patch["distrMethod"] != old["distrMethod"]
                infos[name] = merge_patch(old, {rival: None, **patch} if is_switch else patch)
            elif not self.context.faulty(NULL_IGNORED):
                kept.pop(name, None)
        if not (kept or infos):
            raise Refusal(400, "OPTIONAL_IE_INCORRECT", f"/{_INFOS}")
        return self._store(call, *self._revised(session, schedule, infos, kept))

    @handles("DeleteIndMBSUserDataIngSession")
    def delete(self, call: Call) -> Answer:
        key = call.variables["sessionId"]
        session = self._sessions.remove(key)
        if session.is_active:
            self._subscriptions.session_changed(key, replace(session, is_active=False))
        return Answer(204)

    def _store(self, call: Call, session: Session, failures: Json) -> Answer:
        key = call.variables["sessionId"]
        was_active = self._sessions[key].is_active
        if not self.context.faulty(UPDATE_IGNORED):
            self._sessions.replace(key, session)
            if session.is_active != was_active:
                self._subscriptions.session_changed(key, session)
        shown = self._shown(session, "PUT")
        return Answer(200, shown | failures) if failures else self.updated(shown)

    def _revised(
        self, session: Session, schedule: Json, infos: Json, kept: dict[str, Distribution]
    ) -> tuple[Session, Json]:
        """The session with `infos` beside `kept`, and the report of those that failed. Stores nothing."""
        revised = replace(session, schedule=schedule, is_active=is_active_now(schedule), distributions=dict(kept))
        foreign = [each for other in self._sessions if other is not session for each in other.distributions.values()]
        causes = {}
        for name, info in infos.items():
            _check_method(info, f"/{_INFOS}/{name}")
            old = session.distributions.get(name)
            new = self._changed(old, info, name, session) if old else self._new(info)
            rivals = [] if self.context.faulty(DUPLICATES) else [*foreign, *revised.distributions.values()]
            if cause := failure_of(new.info, rivals):
                causes[name] = cause
            if survivor := old if cause else new:
                revised.distributions[name] = survivor
        if not causes:
            return revised, {}
        prefix = "failed-" if self.context.faulty(FAILURE_MISNAMED) else ""
        report = {"causes": {prefix + name: {"cause": cause} for name, cause in causes.items()}}
        first = next(iter(causes.values()))
        if not session.features & ERROR_HANDLING:
            raise Refusal(403)
        if len(causes) < len(infos):
            return revised, {"failedDistSessions": report}
        if len(set(causes.values())) == 1:
            raise Refusal(STATUS_OF_CAUSE[first], first)
        cause = first if self.context.faulty(CAUSE_BESIDE_CAUSES) else None
        raise Refusal(STATUS_OF_CAUSE[first], cause, causes=report["causes"])

    def _new(self, info: Json) -> Distribution:
        distribution = Distribution(_as_stored(info), "d" + secrets.token_hex(6))
        identity = info.get("mbsSessionId", {})
        if not identity or ("tmgi" not in identity and info.get("locationDependent")):
            service = f"{0x400000 + next(self._service_numbers) % 0x400000:06X}"
            distribution.allocated_tmgi = {"mbsServiceId": service, "plmnId": {"mcc": "001", "mnc": "01"}}
        return distribution

    def _changed(self, old: Distribution, info: Json, name: str, session: Session) -> Distribution:
        identity = old.info.get("mbsSessionId")
        new = replace(old, info=_as_stored(info), id=info.get("mbsDistSessionId", old.id))
        changed = {each for each in old.info | new.info if old.info.get(each, False) != new.info.get(each, False)}
        # A consumer may send back the TMGI that it was given, or leave the identity out.
        if info.get("mbsSessionId") in (None, old.session_id):
            changed.discard("mbsSessionId")
            new.info = merge_patch(new.info, {"mbsSessionId": None}) | ({"mbsSessionId": identity} if identity else {})
        forbidden = changed & {"mbsSessionId", "locationDependent"} | ({_ASSIGNED[0]} if new.id != old.id else set())
        if self.context.faulty(IDENTITY_CHANGES):
            forbidden = set()
        if session.is_active and not self.context.faulty(CHANGES_WHILE_ACTIVE):
            forbidden |= changed.difference(_CHANGEABLE_WHILE_ACTIVE)
        if forbidden:
            raise Refusal(403, "MODIFICATION_NOT_ALLOWED", *(f"/{_INFOS}/{name}/{each}" for each in sorted(forbidden)))
        return new

    def _shown(self, session: Session, method: str) -> Json:
        """Table 6.2.6.2.3-1 and the MBSTF's table 6.1.6.2.14-1 tie some attributes to some methods."""
        infos = {}
        for name, distribution in session.distributions.items():
            info = infos[name] = dict(distribution.info)
            if not (method == "PUT" and self.context.faulty(TMGI_FORGOTTEN)):
                info["mbsSessionId"] = distribution.session_id
            if method != "GET":
                info["mbsDistSessionId"] = distribution.id
                info["mbsDistSessState"] = "ACTIVE" if session.is_active else "INACTIVE"
            if (packets := info.get("pckDistrInfo")) and not self.context.faulty(AF_ADDRESS_RETURNED):
                mode, ingest = packets["operatingMode"], packets["pckIngMethod"]
                addresses = {} if method == "PUT" else own_addresses(mode, ingest, self.context.site.ip_address)
                info["pckDistrInfo"] = {**packets, "ingEndpointAddrs": addresses}
        shown = {"mbsUserServId": session.service_id, _INFOS: infos, **session.schedule}
        if self.context.faulty(EARLY_ANNOUNCEMENT):
            shown["mbsUserServiceAnmtUrl"] = "http://mbsf.example.invalid/announcement"
        return shown | ({} if method == "GET" else {"suppFeat": f"{session.features:X}"})


def _infos_in(body: Json) -> Json:
    """Annex A lets the map be null, but a session cannot be without it."""
    if (infos := body.get(_INFOS, {})) is None:
        raise Refusal(400, "MANDATORY_IE_INCORRECT", f"/{_INFOS}")
    return infos


def _schedule_in(body: Json) -> Json:
    return {name: body[name] for name in (PERIODS, RULE) if name in body}


def _as_stored(info: Json) -> Json:
    return {name: value for name, value in info.items() if name not in _ASSIGNED}


def _check_method(info: Json, at: str) -> None:
    needed = _INFO_OF_METHOD.get(info["distrMethod"])
    if needed is None or any(name in info for name in _INFO_OF_METHOD.values() if name != needed):
        raise Refusal(400, "MANDATORY_IE_INCORRECT", f"{at}/distrMethod")
    if needed not in info:
        raise Refusal(400, "MANDATORY_IE_MISSING", f"{at}/{needed}")
    if "tgtServAreas" in info and "extTgtServAreas" in info:
        raise Refusal(400, "OPTIONAL_IE_INCORRECT", f"{at}/extTgtServAreas")
