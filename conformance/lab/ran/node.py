"""A gNB's end of N2: it sends, receives, and knows its UEs' connections. What it answers is in gnb.py."""

import contextlib
import itertools
from collections import deque
from dataclasses import dataclass, field
from typing import Any, Protocol

from conformance.lab.ran import ngap
from conformance.lab.ran.cell import Cell
from conformance.lab.ran.ngap import Pdu
from conformance.lab.ran.sctp import Transport
from conformance.lab.ran.watch import AMF, Watch, Withholding

# TS 38.412 clause 7 keeps one stream for what concerns no UE.
_COMMON_STREAM, _UE_STREAM = 0, 1
# The UE shows what the first two carry, and the others only tell that the AMF has caught up.
_NOT_SHOWN = (
    "UplinkNASTransport",
    "DownlinkNASTransport",
    "RANConfigurationUpdate",
    "RANConfigurationUpdateAcknowledge",
)
_MOST_REMEMBERED = 256


class Terminal(Protocol):
    """A UE, as its gNB sees it."""

    def receive(self, nas_pdu: bytes) -> None: ...

    def hear_paging(self, identity: Any = None) -> None:
        """Without an identity, it is for a multicast group."""


class Node:
    def __init__(self, name: str, cell: Cell, transport: Transport, watch: Watch) -> None:
        self.name, self.cell, self.watch = name, cell, watch
        self.transport = transport
        self.is_up = True
        # By RAN UE NGAP ID.
        self.links: dict[int, Link] = {}
        self.campers: list[Terminal] = []
        self.received: deque[Pdu] = deque(maxlen=_MOST_REMEMBERED)
        self.withholding = Withholding()
        # The last sign that something is wrong between it and the AMF.
        self.trouble: str | None = None
        self._ids = itertools.count(1)

    def send(self, name: str, **ies: Any) -> None:
        self.withholding.do(name, lambda: self._transmit(Pdu(name, ies)))

    def open_link(self, terminal: Terminal | None = None) -> "Link":
        link = Link(self, next(self._ids), terminal)
        self.links[link.ran_id] = link
        return link

    def link_of(self, pdu: Pdu) -> "Link | None":
        ran_id, amf_id = pdu.ies.get("RAN_UE_NGAP_ID"), pdu.ies.get("AMF_UE_NGAP_ID")
        if kind_and_ids := pdu.ies.get("UE_NGAP_IDs"):
            ids = kind_and_ids[1]
            ran_id, amf_id = (ids["rAN-UE-NGAP-ID"], ids["aMF-UE-NGAP-ID"]) if isinstance(ids, dict) else (None, ids)
        if ran_id is None:
            return next((each for each in self.links.values() if amf_id is not None and each.amf_id == amf_id), None)
        if link := self.links.get(ran_id):
            link.amf_id = pdu.ies.get("NewAMF_UE_NGAP_ID", amf_id)
        return link

    def last(self, *names: str) -> Pdu | None:
        return next((each for each in reversed(self.received) if each.name in names), None)

    def show(self, pdu: Pdu, sender: str, receiver: str) -> None:
        if pdu.name not in _NOT_SHOWN:
            self.watch.show("NGAP", pdu.name, sender, receiver, pdu.ies)

    def _transmit(self, pdu: Pdu) -> None:
        is_about_ue = "RAN_UE_NGAP_ID" in pdu.ies or "AMF_UE_NGAP_ID" in pdu.ies
        self.show(pdu, self.name, AMF)
        # Whoever reads the association finds out that it has ended.
        with contextlib.suppress(OSError):
            self.transport.send(ngap.encode(pdu), _UE_STREAM if is_about_ue else _COMMON_STREAM)


@dataclass(eq=False)
class Link:
    """A UE-associated logical NG-connection."""

    node: Node
    ran_id: int
    terminal: Terminal | None
    amf_id: int | None = None
    # Those with resources at the gNB.
    sessions: set[int] = field(default_factory=set)

    @property
    def is_open(self) -> bool:
        return self.node.is_up and self.ran_id in self.node.links

    def send(self, name: str, **ies: Any) -> None:
        if self.amf_id is not None:
            self.node.send(name, AMF_UE_NGAP_ID=self.amf_id, RAN_UE_NGAP_ID=self.ran_id, **ies)

    def close(self) -> None:
        self.node.links.pop(self.ran_id, None)


def cause_in(pdu: Pdu) -> str:
    group, value = pdu.ies.get("Cause", ("no", "cause"))
    return f"{pdu.name} ({group} {value})"
