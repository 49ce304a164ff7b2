"""All TCP connections of a small capture at once, for scripts. `check` streams them instead, through reassembly.py."""

from dataclasses import dataclass
from pathlib import Path

from conformance.capture.key_log import KeyLog
from conformance.capture.layers import Layers
from conformance.capture.packet_files import Damage, packets_in
from conformance.capture.reassembly import Connections
from conformance.capture.streams import Flow, Harvest, Link, Moment, Segment
from conformance.files.compressed import unpacked
from conformance.files.errors import InputError
from conformance.files.limits import PACKET_CAPTURE

__all__ = ["Flow", "Packets", "Segment", "read_packets"]


@dataclass
class Packets:
    connections: list[tuple[Flow, Flow]]
    last_time: float
    cut_short: bool


class _Collector:
    def __init__(self, packets: Packets, link: Link) -> None:
        self._flows = link.flows
        packets.connections.append(link.flows)

    def feed(self, side: int, data: bytes, at: Moment) -> None:
        self._flows[side].segments.append(Segment(at.position - len(data), at.time, data))

    def lose(self, side: int, octets: int | None = None) -> None:
        """The segments' numbers show it."""

    def finish(self, time: float) -> None:
        """Nothing is held back."""


def read_packets(path: Path) -> Packets:
    packets, layers = Packets([], 0.0, cut_short=False), Layers()
    harvest = Harvest(lambda _: None, lambda _: None, KeyLog(), 0.0)
    connections = Connections(harvest, lambda link: _Collector(packets, link))
    with unpacked(path, PACKET_CAPTURE) as file:
        try:
            for packet in packets_in(file, lambda _: None):
                packets.last_time = max(packets.last_time, packet.time)
                if segment := layers.tcp_in(packet):
                    connections.add(segment, packet.time)
        except Damage as damage:
            if not packets.connections:
                raise InputError(f"Cannot read {path}: {damage}. Give a whole pcap or pcapng file.") from None
            packets.cut_short = True
    connections.finish(packets.last_time)
    return packets
