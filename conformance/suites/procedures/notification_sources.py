"""How to make each API send a notification."""

from dataclasses import replace
from itertools import cycle
from typing import ClassVar

from conformance.api import Json, Nf, Reply, Resource, Untested
from conformance.messages.draft import Draft
from conformance.suites.procedures import mbsf_steps, mbstf_steps
from conformance.suites.procedures.amf_steps import ANSWERING_PAGING
from conformance.wire.exchange import Headers


class Source:
    """One kind of event. Each time that it is caused, each URI that has subscribed is due one notification."""

    api: ClassVar[str]
    # The operation that gives the callback URI, and the callback's name where it has several.
    operation: ClassVar[str]
    callback: ClassVar[str | None] = None
    conditions: ClassVar[tuple[str, ...]] = ()
    features: ClassVar[tuple[str, ...]] = ()
    # What the callback's table asks for a 307 or 308.
    redirect_features: ClassVar[tuple[str, ...]] = ()
    # The event can be caused again, and for several URIs.
    repeats: ClassVar[bool] = True
    # One subscription lasts over several events. Each NF has one such source.
    lasts: ClassVar[bool] = True
    # Its API has the cases that are run once per NF.
    stands_for_nf: ClassVar[bool] = True

    def __init__(self, nf: Nf, headers: Headers = ()) -> None:
        """`headers` go with each subscription."""
        self.nf = nf
        self._headers = headers
        self.prepare()

    def prepare(self) -> None:
        """Sets up what is subscribed to."""

    def subscribe(self, uri: str) -> Reply | None:
        raise NotImplementedError

    def cause(self) -> str | None:
        """Returns why the event may not have happened."""
        raise NotImplementedError

    def _send(self, draft: Draft) -> Reply:
        """A refusal is for the operation's own cases to report."""
        headers = self._headers if draft.operation.id == self.operation else ()
        reply = self.nf.send(replace(draft, headers=(*draft.headers, *headers)))
        if reply.status >= 300:
            reason = f"{draft.operation.id} got {reply.status} as a step towards a notification."
            raise Untested("control-failed", reason)
        return reply


class _OneOff(Source):
    """Each event has subscriptions of its own."""

    lasts = stands_for_nf = False

    def prepare(self) -> None:
        self._uris: list[str] = []

    def subscribe(self, uri: str) -> None:
        self._uris.append(uri)

    def cause(self) -> str | None:
        return next(filter(None, [self.request(uri) for uri in self._uris]), None)

    def request(self, uri: str) -> str | None:
        raise NotImplementedError


class _UeBinding(Source):
    api, operation, redirect_features = "nbsf-management", "CreateIndividualSubcription", ("ES3XX",)
    _binding: Resource | None = None

    def subscribe(self, uri: str) -> Reply:
        events = ["PCF_UE_BINDING_REGISTRATION"]
        return self._send(self.nf.draft(self.operation, fixture="ue", notifUri=uri, events=events))

    def cause(self) -> None:
        if self._binding:
            self._send(self.nf.draft("DeleteIndPCFforUEBinding", self._binding))
        self._binding = self.nf.create("CreatePCFforUEBinding")


class _SessionActivity(Source):
    api, operation = "nmbsmf-mbssession", "ContextStatusSubscribe"

    def prepare(self) -> None:
        self._session = self.nf.create("Create", fixture="multicast")
        self._statuses = cycle(("INACTIVE", "ACTIVE"))

    def subscribe(self, uri: str) -> Reply:
        events = [{"eventType": "STATUS_INFO", "reportingMode": "CONTINUOUS"}]
        at: dict[str, Json] = {"/subscription/notifyUri": uri, "/subscription/eventList": events}
        return self._send(self.nf.draft(self.operation, self._session, at=at))

    def cause(self) -> None:
        self._send(self.nf.draft("Update", self._session, fixture="deactivate", at={"/0/value": next(self._statuses)}))


class _IngestStart(Source):
    api, operation = "nmbsf-mbs-ud-ingest", "CreateMBSUserDataIngStatSubsc"

    def prepare(self) -> None:
        self._session, self._is_running = self.nf.create(mbsf_steps.CREATE), False

    def subscribe(self, uri: str) -> Reply:
        events = [{"statusEvent": "USER_DATA_ING_SESS_STARTED"}]
        return self._send(self.nf.draft(self.operation, self._session, eventSubscs=events, notifUri=uri))

    def cause(self) -> str | None:
        before = self._move(self._session.request["actPeriods"]) if self._is_running else self._state(self._session)
        after, self._is_running = self._move(mbsf_steps.CURRENT_PERIOD), True
        has_started = before == "INACTIVE" and after in mbsf_steps.RUNNING
        return None if has_started else "the MBSF did not report that the session has started"

    def _move(self, periods: Json) -> Json:
        try:
            reply = mbsf_steps.update(self.nf, mbsf_steps.MODIFY, self._session, {"actPeriods": periods})
        except Untested:
            reply = mbsf_steps.update(self.nf, mbsf_steps.REPLACE, self._session, {"actPeriods": periods})
        return self._state(reply)

    @staticmethod
    def _state(session: Resource | Reply) -> Json:
        return session.get(f"{mbsf_steps.MAIN}/mbsDistSessState")


class _Activation(Source):
    api, operation = "nmbstf-distsession", "StatusSubscribe"

    def prepare(self) -> None:
        self.session, self._is_active = self.nf.create("Create"), False

    def subscribe(self, uri: str) -> Reply:
        asked = {"eventList": ["SESSION_ACTIVATED"], "notifyUri": uri, "notifyCorrelationId": "watch"}
        return self._send(self.nf.draft(self.operation, self.session, subscription=asked))

    def cause(self) -> str | None:
        doubt = mbstf_steps.switch(self.nf, self.session, "INACTIVE") if self._is_active else None
        self._is_active = True
        return mbstf_steps.switch(self.nf, self.session, "ACTIVE") or doubt


class _FirstActivation(_OneOff):
    """Of a new session each time, since a session without content may never finish deactivating."""

    api, operation, stands_for_nf = _Activation.api, _Activation.operation, True
    _last: _Activation | None = None

    def cause(self) -> str | None:
        if self._last:
            self._send(self.nf.draft("Destroy", self._last.session))
        self._last = _Activation(self.nf, self._headers)
        for uri in self._uris:
            self._last.subscribe(uri)
        return self._last.cause()


class _PolicyAnswer(Source):
    api, operation, callback = "namf-comm", "N1N2MessageSubscribe", "N1MessageNotify"
    conditions, redirect_features = ("ue-answering",), ("ES3XX",)

    def subscribe(self, uri: str) -> Reply:
        return self._send(self.nf.draft_in("ue-answering", self.operation, "policy", n1NotifyCallbackUri=uri))

    def cause(self) -> None:
        self._send(self.nf.draft_in("ue-answering", "N1N2MessageTransfer", "policy"))


class _LocationReport(_OneOff):
    api, operation = "namf-evts", "CreateSubscription"
    conditions, redirect_features = ("ue-connected",), ("ES3XX",)

    def request(self, uri: str) -> None:
        at: dict[str, Json] = {
            "/subscription/eventList": [{"type": "LOCATION_REPORT"}],
            "/subscription/options": {"trigger": "ONE_TIME"},
            "/subscription/eventNotifyUri": uri,
        }
        self._send(self.nf.draft(self.operation, fixture="one-ue", at=at))


class _PeriodicLocation(_OneOff):
    api, operation, repeats = "namf-loc", "ProvidePositioningInfo", False
    conditions, redirect_features = ("ue-with-periodic-location",), ("ES3XX",)

    def request(self, uri: str) -> str | None:
        reply = self._send(self.nf.draft(self.operation, fixture="periodic", locationNotificationUri=uri))
        return "the answer may have confirmed the activation" if reply.status == 200 else None


class _GroupPaging(_OneOff):
    api, operation, repeats = "namf-mt", "EnableGroupReachability", False
    conditions, features = ("ue-connected", ANSWERING_PAGING), ("GRCAP",)

    def request(self, uri: str) -> str | None:
        for condition in self.conditions:
            self.nf.enter(condition)
        ues = [self.nf.value("ue.supi")]
        reply = self._send(self.nf.draft(self.operation, ueInfoList=[{"ueList": ues}], reachabilityNotifyUri=uri))
        return "the UE was already connected" if reply.get("/ueConnectedList") == ues else None


class _BroadcastStart(_OneOff):
    api, operation, repeats = "namf-mbs-bc", "ContextCreate", False
    conditions = ("area-with-several-gnbs",)

    def request(self, uri: str) -> str | None:
        self.nf.enter(self.conditions[0])
        reply = self._send(self.nf.draft(self.operation, notifyUri=uri))
        return "the AMF waited for all gNBs" if isinstance(reply.get("/operationStatus"), str) else None


class _UnreachableNode(_OneOff):
    api, operation, repeats = "namf-mbs-comm", "N2MessageTransfer", False
    conditions, features = ("multicast-session",), ("RAN-ID-LIST",)

    def request(self, uri: str) -> str | None:
        unknown = {"plmnId": "${lab.plmn}", "gNbId": {"bitLength": 32, "gNBValue": "99999999"}}
        at: dict[str, Json] = {"/ranNodeIdList": ["${lab.gnb}", unknown], "/notifyUri": uri}
        reply = self._send(self.nf.draft(self.operation, fixture="with-features", at=at))
        return "the answer listed the failure" if isinstance(reply.get("/failureList"), list) else None


# Of an API's sources, a case takes the first that suits it.
SOURCES: tuple[type[Source], ...] = (
    _PolicyAnswer,
    _LocationReport,
    _PeriodicLocation,
    _GroupPaging,
    _BroadcastStart,
    _UnreachableNode,
    _UeBinding,
    _SessionActivity,
    _IngestStart,
    _FirstActivation,
    _Activation,
)
