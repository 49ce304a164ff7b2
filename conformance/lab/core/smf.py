"""Nsmf_PDUSession (TS 29.502 clause 5.2.2): SM contexts without a user plane."""

import itertools
import json
from dataclasses import dataclass, replace
from functools import cache

from conformance.files.yaml_file import Json
from conformance.lab.core.routes import Asked, Routes, no_content
from conformance.lab.ran import nas, ngap, transfers
from conformance.lab.ran.watch import Watch
from conformance.simulator.messages import Answer, Refusal
from conformance.spec.body import Part
from conformance.spec.model import JSON
from conformance.wire import multipart

CONTEXTS = "/nsmf-pdusession/v1/sm-contexts"
FAILURES = "/nsmf-callback/v1/transfer-failures"
NGAP_PART, NAS_PART = "application/vnd.3gpp.ngap", "application/vnd.3gpp.5gnas"
QOS = {
    "qosCharacteristics": ("nonDynamic5QI", {"fiveQI": 9}),
    "allocationAndRetentionPriority": {
        "priorityLevelARP": 8,
        "pre-emptionCapability": "shall-not-trigger-pre-emption",
        "pre-emptionVulnerability": "not-pre-emptable",
    },
}
_MEGABITS, _RATE = 6, 10
_UE_ADDRESS = bytes([198, 51, 100, 1])


@dataclass
class Wanted:
    """A session that a UE has asked for, and that has not been accepted yet."""

    session: int
    transaction: int

    def accept(self) -> bytes:
        everything = {"ID": 1, "OpCode": 1, "DQR": 1, "Precedence": 255, "Flow": {"QFI": 1}}
        everything["PktFilterList"] = [{"Dir": 3, "Id": 1, "PktFilter": [{"Type": 1}]}]
        ies = {"SSCMode": 1, "PDUSessType": 1, "QoSRules": [everything], "PDUAddress": {"Type": 1, "Addr": _UE_ADDRESS}}
        rate = {"DLUnit": _MEGABITS, "DL": _RATE, "ULUnit": _MEGABITS, "UL": _RATE}
        return nas.session_message("PDUSessionEstabAccept", self.session, self.transaction, {**ies, "SessAMBR": rate})


@cache
def setup_transfer() -> bytes:
    rate = {f"pDUSessionAggregateMaximumBitRate{way}": _RATE * 10**6 for way in ("DL", "UL")}
    return ngap.container_of_ies(
        "PDUSessionResourceSetupRequestTransfer",
        PDUSessionAggregateMaximumBitRate=rate,
        UL_NGU_UP_TNLInformation=transfers.TUNNEL,
        PDUSessionType="ipv4",
        QosFlowSetupRequestList=[{"qosFlowIdentifier": 1, "qosFlowLevelQosParameters": QOS}],
    )


class Smf:
    """It takes any context's reference, since a handover brings sessions that it has never seen."""

    def __init__(self, watch: Watch) -> None:
        # By SUPI.
        self.wanted: dict[str, Wanted] = {}
        # Some AMFs cannot read multipart with a `type` parameter. A case reports that, and the UEs have to get by.
        self.names_root_type = True
        self._watch = watch
        self._references = itertools.count(1)
        self.routes: Routes = {
            f"POST {CONTEXTS}": self._create,
            f"POST {CONTEXTS}/[^/]+/modify": self._update,
            f"POST {FAILURES}": no_content,
            f"POST {CONTEXTS}/[^/]+/release": no_content,
        }

    def _create(self, asked: Asked) -> Answer:
        if asked.body.get("hoState") == "PREPARING":
            return replace(
                self._update(asked), status=201, headers={"location": f"{asked.url}/{next(self._references)}"}
            )
        try:
            header = nas.Message(asked.part("n1SmMsg")).header
            wanted = Wanted(header["PDUSessID"].get_val(), header["PTI"].get_val())
        # pycrate has an error of its own for a field that a 5GMM header lacks.
        except Exception:
            raise Refusal(403, "N1_SM_ERROR") from None
        with self._watch.lock:
            self.wanted[asked.text("supi")] = wanted
            self._watch.lock.notify_all()
        return asked.created(next(self._references), {})

    def _update(self, asked: Asked) -> Answer:
        states: Json = {name: asked.body[name] for name in ("upCnxState", "hoState") if name in asked.body}
        if states.get("upCnxState") == "ACTIVATING" or states.get("hoState") == "PREPARING":
            return self._with_n2(states, "PDU_RES_SETUP_REQ", setup_transfer())
        if states.get("hoState") == "PREPARED":
            return self._with_n2(states, "HANDOVER_CMD", transfers.empty("HandoverCommandTransfer"))
        if asked.body.get("n2SmInfoType") == "PDU_RES_SETUP_RSP":
            return Answer(200, {"upCnxState": "ACTIVATED"})
        return Answer(200, states) if states else Answer(204)

    def _with_n2(self, states: Json, kind: str, transfer: bytes) -> Answer:
        root = json.dumps({**states, "n2SmInfo": {"contentId": "n2"}, "n2SmInfoType": kind}).encode()
        media_type, body = multipart.build([Part(None, JSON, root), Part("n2", NGAP_PART, transfer)])
        return Answer(200, media_type=media_type if self.names_root_type else without_type(media_type), raw_body=body)


def without_type(media_type: str) -> str:
    return media_type.partition("; type=")[0]
