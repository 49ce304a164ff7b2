"""Namf_MBSBroadcast: broadcast session contexts, and the gNBs that answer for them."""

import asyncio
import json
from collections.abc import Iterator
from dataclasses import dataclass

from conformance.files.yaml_file import Json
from conformance.simulator.amf.state import PLMN, AmfService, AmfState
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, Store, fault, handles
from conformance.spec.body import Part
from conformance.spec.model import JSON
from conformance.wire import multipart

ANONYMOUS_GNB = fault("amf-container-without-ran-id", "The AMF does not say which gNB an N2 container is from.")
NEVER_COMPLETE = fault("amf-broadcast-never-complete", "The AMF never reports that all gNBs have answered.")
FIRST_CONTAINER_ONLY = fault("amf-drops-later-containers", "The AMF passes on only the first gNB's N2 container.")
WAITS_FOR_ALL = fault("amf-waits-for-all-gnbs", "The AMF answers a creation only once it has given up on a gNB.")

# An MBSSessionSetupOrModResponseTransfer without a tunnel, in aligned PER.
GNB_RESPONSE = bytes(1)
# The gNBs of each tracking area. The first answers at once, and the others a little later.
_GNBS_BY_TAC = {"000003": (3, 4), "000004": (5, 6), "000005": (7, 8)}
# These send a container even where the others are terse.
_TALKATIVE_GNBS = {7, 8}
_USUAL_GNBS = (1,)
_SILENT_GNB = 6
_LONGEST_WAIT = 3600


@dataclass
class _Broadcast:
    session_id: Json
    notify_uri: str
    # By area session id, which is None unless the session is location-dependent.
    areas: dict[int | None, Json]
    timer: asyncio.TimerHandle | None = None

    @property
    def gnbs(self) -> list[int]:
        tacs = (tai["tac"] for area in self.areas.values() for tai in _tais(area))
        return list(dict.fromkeys(gnb for tac in tacs for gnb in _GNBS_BY_TAC.get(tac, _USUAL_GNBS)))

    def stop_waiting(self) -> None:
        if self.timer:
            self.timer.cancel()


class Broadcasts(AmfService):
    api = "namf-mbs-bc"

    def __init__(self, context: Context, state: AmfState) -> None:
        super().__init__(context, state)
        self._contexts: Store[_Broadcast] = Store("/mbs-contexts")

    @handles("ContextCreate")
    def create(self, call: Call) -> Answer:
        if "tmgi" not in call.body["mbsSessionId"]:
            raise Refusal(400, "MANDATORY_IE_INCORRECT", "/mbsSessionId")
        broadcast = _Broadcast(call.body["mbsSessionId"], call.body["notifyUri"], _areas(call.body))
        for key, other in list(self._contexts.items.items()):
            if other.session_id == broadcast.session_id and other.areas.keys() & broadcast.areas.keys():
                if self.context.terse:
                    raise Refusal(403, detail="The session already has a context.")
                self._contexts.remove(key).stop_waiting()
        body, parts = self._ask_gnbs(broadcast, "START", call.body)
        answer = self._contexts.created(
            call, self._contexts.add(broadcast), {"mbsSessionId": broadcast.session_id, **body}
        )
        answer.parts = parts
        return answer

    @handles("ContextUpdate")
    def update(self, call: Call) -> Answer:
        broadcast = self._contexts[call.variables["mbsContextRef"]]
        broadcast.notify_uri = call.body.get("notifyUri", broadcast.notify_uri)
        broadcast.areas = _areas(call.body) or broadcast.areas
        if call.body.get("noNgapSignallingInd") or not (_areas(call.body) or "n2MbsSmInfo" in call.body):
            return Answer(204)
        body, parts = self._ask_gnbs(broadcast, "UPDATE", call.body)
        return Answer(200, body, parts=parts) if body else Answer(204)

    @handles("ContextDelete")
    def release(self, call: Call) -> Answer:
        self._contexts.remove(call.variables["mbsContextRef"]).stop_waiting()
        return Answer(204)

    def _ask_gnbs(self, broadcast: _Broadcast, operation: str, request: Json) -> tuple[Json, tuple[Part, ...]]:
        """What goes into the response. The rest is notified."""
        broadcast.stop_waiting()
        answering = [gnb for gnb in broadcast.gnbs if gnb != _SILENT_GNB]
        complete = answering == broadcast.gnbs
        status = {"operationStatus": f"MBS_SESSION_{operation}_{'' if complete else 'IN'}COMPLETE"}
        status = {} if self.context.faulty(NEVER_COMPLETE) else status
        body, parts = self._containers(answering[:1])
        if answering[1:]:
            self._notify(broadcast, answering[1:], status if complete else {})
        elif complete or (operation == "START" and self.context.faulty(WAITS_FOR_ALL)):
            body |= status
        if not complete and "maxResponseTime" in request:
            wait = min(max(request["maxResponseTime"], 0), _LONGEST_WAIT)
            broadcast.timer = asyncio.get_running_loop().call_later(wait, self._notify, broadcast, [], status)
        return body, parts

    def _notify(self, broadcast: _Broadcast, gnbs: list[int], status: Json) -> None:
        containers, parts = self._containers([] if self.context.faulty(FIRST_CONTAINER_ONLY) else gnbs)
        for area_id in broadcast.areas:
            area = {} if area_id is None else {"areaSessionId": area_id}
            body = json.dumps({"mbsSessionId": broadcast.session_id, **area, **containers, **status}).encode()
            content = multipart.build([Part(None, JSON, body), *parts]) if parts else (JSON, body)
            self.context.notifier.post(broadcast.notify_uri, *content)

    def _containers(self, gnbs: list[int]) -> tuple[dict[str, Json], tuple[Part, ...]]:
        if not gnbs or (self.context.terse and _TALKATIVE_GNBS.isdisjoint(gnbs)):
            return {}, ()
        containers: list[Json] = []
        for gnb in gnbs:
            containers.append({"ngapIeType": "MBS_SES_RSP", "ngapData": {"contentId": f"gnb{gnb}"}})
            if not self.context.faulty(ANONYMOUS_GNB):
                containers[-1]["ranId"] = {"plmnId": PLMN, "gNbId": {"bitLength": 32, "gNBValue": f"{gnb:08x}"}}
        parts = tuple(Part(f"gnb{gnb}", "application/vnd.3gpp.ngap", GNB_RESPONSE) for gnb in gnbs)
        return {"n2MbsSmInfoList": containers}, parts


def _areas(request: Json) -> dict[int | None, Json]:
    if "mbsServiceArea" in request:
        return {None: request["mbsServiceArea"]}
    return {each["areaSessionId"]: each["mbsServiceArea"] for each in request.get("mbsServiceAreaInfoList", ())}


def _tais(area: Json) -> Iterator[Json]:
    yield from area.get("taiList", ())
    yield from (cells["tai"] for cells in area.get("ncgiList", ()))
