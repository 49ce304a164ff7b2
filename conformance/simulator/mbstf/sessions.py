"""Distribution sessions."""

import contextlib
from dataclasses import replace

from conformance.files.yaml_file import Json
from conformance.simulator.json_patch import patched
from conformance.simulator.mbstf.ingest import PUSH_BASE_URL, Puller, own_addresses
from conformance.simulator.mbstf.state import API, Session
from conformance.simulator.mbstf.subscriptions import Subscriptions
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, Service, Store, fault, handles

WRAPPED = fault("mbstf-wrapped-resource", "The MBSTF wraps a session that is read, and wants patch paths wrapped too.")
WRITE_ONLY_RETURNED = fault("mbstf-write-only-returned", "The MBSTF returns a session's write-only attributes.")
AF_ADDRESS_RETURNED = fault("mbstf-af-address-returned", "The MBSTF returns the provider's ingest address.")
NO_INGEST_ADDRESS = fault("mbstf-no-ingest-address", "The MBSTF does not say where it takes in packets.")
PATCH_IGNORED = fault("mbstf-patch-ignored", "The MBSTF acknowledges a session's patch and does not apply it.")
SESSION_KEPT = fault("mbstf-session-kept", "The MBSTF keeps a session that was destroyed.")
SESSION_SHARED = fault("mbstf-session-shared", "The MBSTF stores each new session over the one before.")
HALF_PATCHED = fault("mbstf-patch-half-applied", "The MBSTF keeps what a refused patch did before it failed.")
FIRST_ITEM_ONLY = fault("mbstf-first-instruction-only", "The MBSTF applies only the first instruction of a patch.")

_READABLE = ("distSessionId", "distSessionState", "objDistributionData", "pktDistributionData", "fecInformation")
_WRITE_ONLY = ("mbUpfTunAddr", "mbmsGwTunAddr", "upTrafficFlowInfo", "mbr", "maxDelay", "dscpMarking")
_MODIFIABLE = {*_READABLE, *_WRITE_ONLY} - {"distSessionId"}
_STATES = ("INACTIVE", "ESTABLISHED", "ACTIVE", "DEACTIVATING")


class Sessions(Service):
    api = API

    def __init__(self, context: Context, sessions: Store[Session], subscriptions: Subscriptions) -> None:
        super().__init__(context)
        self._sessions = sessions
        self._subscriptions = subscriptions
        self._puller = Puller()

    @handles("Create")
    def create(self, call: Call) -> Answer:
        document = dict(call.body["distSession"])
        subscription = document.pop("distSessionSubscription", None)
        _check(document, "/distSession")
        session = Session({**document, "distSessionState": "INACTIVE"})
        if self.context.faulty(SESSION_SHARED) and self._sessions.items:
            self._sessions.replace(key := next(reversed(self._sessions.items)), session)
        else:
            key = self._sessions.add(session)
        extras = {}
        # A Release 17 MBSTF does not know the attribute.
        if subscription and not self.context.terse:
            within = replace(call, variables={"distSessionRef": key})
            extras = self._subscriptions.subscribe_at_creation(within, subscription)
        self._change(session, document)
        return self._sessions.created(call, key, {"distSession": self._shown(session) | extras})

    @handles("Retrieve")
    def retrieve(self, call: Call) -> Answer:
        return self._found(self._shown(self._sessions[call.variables["distSessionRef"]]))

    @handles("Update")
    def update(self, call: Call) -> Answer:
        session = self._sessions[call.variables["distSessionRef"]]
        if self.context.faulty(WRAPPED):
            if not all(item["path"].startswith("/distSession/") for item in call.body):
                raise Refusal(400, "INVALID_MSG_FORMAT")
            call = replace(call, body=[{**item, "path": item["path"][len("/distSession") :]} for item in call.body])
        if self.context.faulty(HALF_PATCHED) and call.body[1:]:
            with contextlib.suppress(Refusal):
                self._change(session, _patched(replace(call, body=call.body[:-1]), session))
        document = _patched(call, session)
        if self.context.faulty(FIRST_ITEM_ONLY):
            document = _patched(replace(call, body=call.body[:1]), session)
        if not self.context.faulty(PATCH_IGNORED):
            self._change(session, document)
        return Answer(204) if self.context.terse else self._found(self._shown(session, with_addresses=False))

    @handles("Destroy")
    def destroy(self, call: Call) -> Answer:
        key = call.variables["distSessionRef"]
        session = self._sessions[key]
        self._change(session, {**session.document, "distSessionState": "INACTIVE"})
        if not self.context.faulty(SESSION_KEPT):
            self._sessions.remove(key)
        return Answer(204)

    def _change(self, session: Session, document: Json) -> None:
        before, after = session.document["distSessionState"], document["distSessionState"]
        # With nothing to flush, deactivation is over at once.
        session.document = {**document, "distSessionState": "INACTIVE" if after == "DEACTIVATING" else after}
        if before == "INACTIVE" and after in ("ESTABLISHED", "ACTIVE"):
            self._subscriptions.report(session, "DATA_INGEST_SESSION_ESTABLISHED")
        if before != "ACTIVE" and after == "ACTIVE":
            self._subscriptions.report(session, "SESSION_ACTIVATED")
            # A real consumer's content server is no address that the user gave us.
            objects = {} if self.context.has_real_consumers else document.get("objDistributionData", {})
            self._puller.start(objects, lambda: self._subscriptions.report(session, "DATA_INGEST_FAILURE"))
        if before == "ACTIVE" and after != "ACTIVE":
            self._subscriptions.report(session, "SESSION_DEACTIVATED")

    def _shown(self, session: Session, *, with_addresses: bool = True) -> Json:
        document = session.document
        names = document if self.context.faulty(WRITE_ONLY_RETURNED) else _READABLE
        shown = {name: document[name] for name in names if name in document}
        if packets := shown.get("pktDistributionData"):
            addresses = dict(packets["mbStfIngestAddr"]) if self.context.faulty(AF_ADDRESS_RETURNED) else {}
            if with_addresses and not self.context.faulty(NO_INGEST_ADDRESS):
                mode, method = packets["pktDistributionOperatingMode"], packets.get("pktIngestMethod")
                addresses |= own_addresses(mode, method, self.context.site.ip_address)
            shown["pktDistributionData"] = {**packets, "mbStfIngestAddr": addresses}
        elif shown["objDistributionData"]["objAcquisitionMethod"] == "PUSH" and not self.context.terse:
            shown["objDistributionData"] = {**shown["objDistributionData"], "objIngestBaseUrl": PUSH_BASE_URL}
        return shown

    def _found(self, shown: Json) -> Answer:
        return Answer(200, {"distSession": shown} if self.context.faulty(WRAPPED) else shown)


def _patched(call: Call, session: Session) -> Json:
    document = patched(call, session.document, "DistSession", _MODIFIABLE)
    _check(document, "")
    return document


def _check(document: Json, root: str) -> None:
    """The conditions of the data-type tables that the schema does not state."""
    if document["distSessionState"] not in _STATES:
        raise Refusal(400, "MANDATORY_IE_INCORRECT", f"{root}/distSessionState")
    objects, packets = document.get("objDistributionData", {}), document.get("pktDistributionData", {})
    is_proxy = packets.get("pktDistributionOperatingMode") == "PACKET_PROXY"
    source = "afSsm" if is_proxy and packets.get("pktIngestMethod") == "MULTICAST" else "afEgressTunAddr"
    lacking = {
        "/upTrafficFlowInfo": (objects or is_proxy) and "upTrafficFlowInfo" not in document,
        "/objDistributionData/objIngestBaseUrl": "objDistributionBaseUrl" in objects
        and "objIngestBaseUrl" not in objects,
        "/pktDistributionData/pktIngestMethod": is_proxy and "pktIngestMethod" not in packets,
        f"/pktDistributionData/mbStfIngestAddr/{source}": packets and source not in packets["mbStfIngestAddr"],
    }
    if missing := [root + pointer for pointer, is_lacking in lacking.items() if is_lacking]:
        raise Refusal(400, "MANDATORY_IE_MISSING", *missing)
