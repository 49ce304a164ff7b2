"""Puts TCP segments in order and passes them on, holding only those that wait for an earlier one."""

import heapq
import ipaddress
from collections import OrderedDict
from collections.abc import Callable
from itertools import count
from typing import NamedTuple

from conformance.capture.exported import ExportedDirection
from conformance.capture.frames import PREFACE
from conformance.capture.layers import ACK, FIN, RST, SYN, Endpoint, TcpPacket
from conformance.capture.streams import Flow, Harvest, Link, Moment, Reader

MOST_OPEN = 20_000
# A closed connection is remembered for a while, or a late retransmission would look like a new one.
_MOST_CLOSED = 2000
# How long a missing segment is waited for, and how much may pile up behind it: in one connection, and in all.
_LONGEST_WAIT, _MOST_HELD, _MOST_HELD_IN_ALL = 5.0, 8 * 2**20, 64 * 2**20
_COST_OF_HOLDING = 400
_WRAP = 2**32
# Beyond any window, so the number is damaged or belongs to another connection.
_FURTHEST = 2**30
_LARGEST_ON_THE_WIRE = 1480


class _Held(NamedTuple):
    start: int
    arrival: int
    time: float
    acknowledged: int
    packet: TcpPacket


class _Direction:
    def __init__(self, flow: Flow) -> None:
        self.flow = flow
        # The position of the octet that is due, counted from the flow's first sequence number.
        self.due = 0
        self.held: list[_Held] = []
        self.has_checksums = False
        self.exported = ExportedDirection()

    def position(self, sequence: int) -> int:
        ahead = sequence - (self.flow.first_sequence or 0) - self.due
        return self.due + (ahead + _WRAP // 2) % _WRAP - _WRAP // 2

    def is_damaged(self, packet: TcpPacket) -> bool:
        """A network card may compute the checksum later, so a wrong one counts only among right ones."""
        whole = packet.whole
        if len(packet.data) < packet.length or len(whole) > _LARGEST_ON_THE_WIRE:
            return False
        pseudo_header = int.from_bytes(packet.sender[0] + packet.receiver[0]) + 6 + len(whole)
        if (pseudo_header + (int.from_bytes(whole) << 8 * (len(whole) & 1))) % 0xFFFF == 0:
            self.has_checksums = True
            return False
        return self.has_checksums and int.from_bytes(whole[16:18]) % 0xFFFF not in (0, pseudo_header % 0xFFFF)


class _Connection:
    def __init__(self, link: Link, first: Endpoint, reader: Reader) -> None:
        self.link, self.first, self.reader = link, first, reader
        self.directions = [_Direction(flow) for flow in link.flows]
        self.held_octets = 0
        self._arrivals = count()

    def is_replaced_by(self, packet: TcpPacket) -> bool:
        """Ports are used again."""
        if packet.export:
            return self.directions[packet.sender != self.first].exported.has_preface and packet.data.startswith(PREFACE)
        first = self.link.flows[packet.sender != self.first].first_sequence
        return packet.flags & (SYN | ACK) == SYN and first is not None and first != packet.sequence

    def add(self, packet: TcpPacket, time: float) -> None:
        side = int(packet.sender != self.first)
        own, other = self.directions[side], self.directions[1 - side]
        if packet.export:
            lost, fresh = own.exported.fresh(packet.export, packet.data)
            if lost:
                self._lose(side, own.due + lost)
            own.due += len(fresh)
            if fresh:
                self.reader.feed(side, fresh, Moment(time, own.due, other.due))
            return
        if own.is_damaged(packet):
            return
        if own.flow.first_sequence is None and not packet.flags & RST:
            own.flow.first_sequence = packet.sequence
        if other.flow.first_sequence is None and packet.flags & (ACK | RST) == ACK:
            # This shows whether the other end's first segment in the capture was its next one.
            other.flow.first_sequence = packet.acknowledged
        is_acknowledging = packet.flags & ACK and other.flow.first_sequence is not None
        acknowledged = other.position(packet.acknowledged) if is_acknowledging else 0
        start = own.position(packet.sequence)
        if packet.flags & RST:
            self.flush()
            if own.flow.first_sequence is not None and 0 < start - own.due < _FURTHEST:
                self._lose(side, start)
            own.flow.close(Moment(time, own.due, other.flow.acknowledged))
        elif max(start - own.due, acknowledged - other.due) < _FURTHEST:
            other.flow.acknowledged = max(other.flow.acknowledged, acknowledged)
            heapq.heappush(own.held, _Held(start, next(self._arrivals), time, acknowledged, packet))
            self.held_octets += len(packet.data) + _COST_OF_HOLDING
            self._pass_on_what_is_due()
            while self.held_octets and (self.held_octets > _MOST_HELD or self._has_waited(time)):
                self._skip_a_gap()

    def flush(self) -> None:
        while self.held_octets:
            self._skip_a_gap()

    def _has_waited(self, now: float) -> bool:
        return any(each.held and now - each.held[0].time > _LONGEST_WAIT for each in self.directions)

    def _pass_on_what_is_due(self) -> None:
        """A segment also waits for what it acknowledges, so that no response comes before its request."""
        side, idle = 0, 0
        while idle < 2 and self.held_octets:
            own, other = self.directions[side], self.directions[1 - side]
            if own.held and own.held[0].start <= own.due and own.held[0].acknowledged <= other.due:
                self._pass_on(side)
                idle = 0
            else:
                side, idle = 1 - side, idle + 1

    def _skip_a_gap(self) -> None:
        heads = [(each.held[0].arrival, side) for side, each in enumerate(self.directions) if each.held]
        side = min(heads)[1]
        own, other = self.directions[side], self.directions[1 - side]
        head = own.held[0]
        if head.start > own.due:
            self._lose(side, head.start)
        elif other.held and other.held[0].start <= other.due:
            # Each claims to follow the other.
            self._pass_on(side)
        else:
            self._lose(1 - side, min(head.acknowledged, other.held[0].start) if other.held else head.acknowledged)
        self._pass_on_what_is_due()

    def _lose(self, side: int, up_to: int) -> None:
        self.reader.lose(side, up_to - self.directions[side].due)
        self.directions[side].due = up_to

    def _pass_on(self, side: int) -> None:
        own = self.directions[side]
        start, _, time, acknowledged, packet = heapq.heappop(own.held)
        self.held_octets -= len(packet.data) + _COST_OF_HOLDING
        start += bool(packet.flags & SYN)
        at = Moment(time, start + len(packet.data), acknowledged)
        if fresh := packet.data[max(own.due - start, 0) :]:
            self.reader.feed(side, fresh, at)
        if len(packet.data) < packet.length and start + packet.length > own.due:
            self.reader.lose(side, start + packet.length - max(own.due, at.position))
        if packet.flags & FIN:
            own.flow.close(at)
        own.due = max(own.due, start + packet.length + bool(packet.flags & FIN))


class Connections:
    def __init__(self, harvest: Harvest, reader_for: Callable[[Link], Reader]) -> None:
        self._harvest, self._reader_for = harvest, reader_for
        # The one that has been idle longest comes first.
        self._open: OrderedDict[tuple[Endpoint, Endpoint], _Connection] = OrderedDict()
        self._closed: OrderedDict[tuple[Endpoint, Endpoint], _Connection] = OrderedDict()
        self._held_octets = 0
        self.count = 0

    def add(self, packet: TcpPacket, time: float) -> None:
        ends = packet.sender, packet.receiver
        key = ends if ends[0] < ends[1] else (ends[1], ends[0])
        connection = self._open.pop(key, None) or self._closed.pop(key, None)
        if connection and connection.is_replaced_by(packet):
            self._finish(connection, time)
            connection = None
        if connection is None:
            if not (packet.length or packet.flags & SYN):
                return
            self.count += 1
            link = Link(self.count, (Flow(name_of(ends[0])), Flow(name_of(ends[1]))), self._harvest)
            connection = _Connection(link, packet.sender, self._reader_for(link))
        self._held_octets -= connection.held_octets
        connection.add(packet, time)
        self._held_octets += connection.held_octets
        is_closed = packet.flags & RST or None not in (flow.closed_at for flow in connection.link.flows)
        table, most = (self._closed, _MOST_CLOSED) if is_closed else (self._open, MOST_OPEN)
        table[key] = connection
        if len(table) > most:
            oldest = table.popitem(last=False)[1]
            for side in () if is_closed else (0, 1):
                # Its answers may be yet to come.
                oldest.flush()
                oldest.reader.lose(side)
            self._finish(oldest, time)
        if self._held_octets > _MOST_HELD_IN_ALL:
            for each in (*self._closed.values(), *self._open.values()):
                each.flush()
            self._held_octets = 0

    def finish(self, time: float) -> None:
        for connection in sorted((*self._closed.values(), *self._open.values()), key=lambda each: each.link.number):
            self._finish(connection, time)

    def _finish(self, connection: _Connection, time: float) -> None:
        self._held_octets -= connection.held_octets
        connection.flush()
        connection.reader.finish(time)


def name_of(endpoint: Endpoint) -> str:
    address, port = endpoint
    if len(address) == 4:
        return f"{'.'.join(map(str, address))}:{port}"
    return f"[{ipaddress.IPv6Address(address)}]:{port}" if len(address) == 16 else f"unknown:{port}"
