"""Finds the TCP segment in a packet, below whatever link layer and tunnels."""

import struct
from collections import Counter, OrderedDict
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from conformance.capture.exported import Export
from conformance.capture.packet_files import Packet

DEEPEST_TUNNEL = 32
FIN, SYN, RST, ACK = 1, 2, 4, 16

_MOST_FRAGMENTED = 256
_MOST_FRAGMENTS = 64

# An IP address and a port.
Endpoint = tuple[bytes, int]


class TcpPacket(NamedTuple):
    sender: Endpoint
    receiver: Endpoint
    sequence: int
    acknowledged: int
    flags: int
    data: bytes
    # Of the data on the wire. The capture may have kept less.
    length: int
    # With its header, for the checksum.
    whole: bytes = b""
    # Set for an exported PDU, which has no TCP header.
    export: Export | None = None


class _Inside:
    """What is left of a packet as its layers are taken off."""

    __slots__ = ("data", "length", "receiver", "sender")

    def __init__(self, data: bytes) -> None:
        self.data, self.length = data, len(data)
        self.sender = self.receiver = b""


# Each takes its header off. It gives the next layer, the segment, or the name of what is there instead.
_Layer = Callable[[_Inside], "_Layer | _Fragment | TcpPacket | str"]


class _Fragment(NamedTuple):
    identity: bytes
    offset: int
    is_last: bool
    protocol: int


class Layers:
    def __init__(self) -> None:
        # The packets that hold no TCP, by what they hold.
        self.others = Counter[str]()
        self._fragments: OrderedDict[bytes, dict[_Fragment, bytes]] = OrderedDict()

    def tcp_in(self, packet: Packet) -> TcpPacket | None:
        inside = _Inside(packet.data)
        step: _Layer | _Fragment | TcpPacket | str = _LINKS.get(packet.link_type) or f"link type {packet.link_type}"
        try:
            for _ in range(DEEPEST_TUNNEL):
                if isinstance(step, TcpPacket):
                    return step
                if isinstance(step, str):
                    break
                step = self._reassembled(step, inside) if isinstance(step, _Fragment) else step(inside)
        except (struct.error, IndexError):
            step = "headers that are cut short"
        self.others[step if isinstance(step, str) else "too many nested headers"] += 1
        return None

    def _reassembled(self, fragment: _Fragment, inside: _Inside) -> _Layer | str:
        key = inside.sender + inside.receiver + fragment.identity
        pieces = self._fragments.setdefault(key, {})
        pieces[fragment] = inside.data
        if len(self._fragments) > _MOST_FRAGMENTED:
            self._fragments.popitem(last=False)
        whole = b""
        for each in sorted(pieces):
            if each.offset > len(whole):
                break
            whole = whole[: each.offset] + pieces[each]
            if each.is_last:
                self._fragments.pop(key, None)
                inside.data, inside.length = whole, len(whole)
                return _transport(min(pieces).protocol)
        if len(pieces) > _MOST_FRAGMENTS:
            pieces.clear()
        return "IP fragments"


def _skip(inside: _Inside, length: int, then: _Layer | str) -> _Layer | str:
    inside.data, inside.length = inside.data[length:], inside.length - length
    return then


def _fixed(length: int, then: _Layer) -> _Layer:
    return partial(_skip, length=length, then=then)


def _typed(type_at: int, length: int) -> _Layer:
    """A header of that length, with an EtherType in it."""
    return lambda inside: _skip(inside, length, _by_ether_type(inside.data, type_at))


def _by_ether_type(data: bytes, at: int) -> _Layer | str:
    return _ETHER_TYPES.get(data[at] << 8 | data[at + 1], "no IP")


def _ip(inside: _Inside) -> _Layer | _Fragment | str:
    data = inside.data
    if data[0] >> 4 == 4:
        total, place, protocol = struct.unpack_from("!2xH2xHxB", data)
        start, inside.sender, inside.receiver = (data[0] & 15) * 4, data[12:16], data[16:20]
    elif data[0] >> 4 == 6:
        (payload, protocol), place = struct.unpack_from("!4xHB", data), 0
        start, total, inside.sender, inside.receiver = 40, payload and payload + 40, data[8:24], data[24:40]
    else:
        return "no IP"
    # Segmentation offload leaves the length at 0.
    total = total or len(data)
    inside.data, inside.length = data[start:total], total - start
    if place & 0x3FFF:
        return _Fragment(data[4:6] + data[9:10], (place & 0x1FFF) * 8, not place & 0x2000, protocol)
    return _transport(protocol)


def _transport(protocol: int) -> _Layer | str:
    return _IP_PROTOCOLS.get(protocol, "other IP protocols")


def _ipv6_extension(inside: _Inside) -> _Layer | str:
    return _skip(inside, (inside.data[1] + 1) * 8, _transport(inside.data[0]))


def _ipv6_fragment(inside: _Inside) -> _Fragment:
    protocol, place, identity = struct.unpack_from("!BxH4s", inside.data)
    inside.data = inside.data[8:]
    return _Fragment(identity, place & 0xFFF8, not place & 1, protocol)


def _authentication_header(inside: _Inside) -> _Layer | str:
    return _skip(inside, (inside.data[1] + 2) * 4, _transport(inside.data[0]))


def _tcp(inside: _Inside) -> TcpPacket | str:
    source, destination, sequence, acknowledged, words, flags = struct.unpack_from("!HHIIBB", inside.data)
    start = (words >> 4) * 4
    if not 20 <= start <= inside.length:
        return "malformed TCP"
    ends = (inside.sender, source), (inside.receiver, destination)
    return TcpPacket(*ends, sequence, acknowledged, flags, inside.data[start:], inside.length - start, inside.data)


def _udp(inside: _Inside) -> _Layer | str:
    source, destination = struct.unpack_from("!HH", inside.data)
    # Labs choose VXLAN's port freely, but its header is plain to see.
    header = inside.data[8:16]
    is_vxlan = header[:4] == b"\x08\0\0\0" and header[7:] == b"\0"
    return _skip(inside, 8, _UDP_PORTS.get(destination) or _UDP_PORTS.get(source) or (_vxlan if is_vxlan else "UDP"))


def _vxlan_gpe(inside: _Inside) -> _Layer | str:
    return _skip(inside, 8, _ip if inside.data[3] in (1, 2) else _ethernet)


def _geneve(inside: _Inside) -> _Layer | str:
    return _skip(inside, 8 + (inside.data[0] & 0x3F) * 4, _by_ether_type(inside.data, 2))


def _gtp_u(inside: _Inside) -> _Layer | str:
    data, length = inside.data, 12 if inside.data[0] & 7 else 8
    while data[0] & 4 and data[length - 1] and data[length]:
        length += data[length] * 4
    return _skip(inside, length, _ip if data[1] == 255 else "UDP")


def _tzsp(inside: _Inside) -> _Layer | str:
    data, at = inside.data, 4
    while data[at] != 1:
        at += 2 + data[at + 1] if data[at] else 1
    return _skip(inside, at + 1, _ethernet)


def _gre(inside: _Inside) -> _Layer | str:
    flags = inside.data[0]
    # ERSPAN's first type has no sequence number, and no header of its own.
    is_bare = inside.data[2:4] == b"\x88\xbe" and not flags & 0x10
    return _skip(inside, 4 + 4 * (flags & 0xB0).bit_count(), _ethernet if is_bare else _by_ether_type(inside.data, 2))


def _erspan_3(inside: _Inside) -> _Layer | str:
    return _skip(inside, 20 if inside.data[11] & 1 else 12, _ethernet)


def _mpls(inside: _Inside) -> _Layer | str:
    if not inside.data[2] & 1:
        return _skip(inside, 4, _mpls)
    return _skip(inside, 4, _ip) if inside.data[4] >> 4 else _skip(inside, 8, _ethernet)


def _ppp(inside: _Inside) -> _Layer | str:
    return _skip(inside, 4 if inside.data[0] == 0xFF else 1 if inside.data[0] & 1 else 2, _ip)


def _nflog(inside: _Inside) -> _Layer | str:
    data, at = inside.data, 4
    # Its attributes are in the byte order of the machine that captured.
    order = "<" if data[6] else ">"
    while (attribute := struct.unpack_from(f"{order}HH", data, at))[1] != 9:
        at += max(attribute[0] + -attribute[0] % 4, 4)
    return _skip(inside, at + 4, _ip)


def _exported_pdu(inside: _Inside) -> _Layer | TcpPacket | str:
    """Wireshark's epan/exported_pdu.h: tags that say what follows, and between which ends."""
    data, at, tags = inside.data, 0, dict[int, bytes]()
    while 0 not in tags:
        tag, length = struct.unpack_from("!HH", data, at)
        tags[tag], at = data[at + 4 : at + 4 + length], at + 4 + length
    inside.sender, inside.receiver = tags.get(20) or tags.get(22, b""), tags.get(21) or tags.get(23, b"")
    if lower := _EXPORTED.get(tags.get(12, b"").rstrip(b"\0")):
        return _skip(inside, at, lower)
    ends = (
        (inside.sender, int.from_bytes(tags.get(25, b"")[:4])),
        (inside.receiver, int.from_bytes(tags.get(26, b"")[:4])),
    )
    if ends[0] == ends[1]:
        return "exported PDUs without addresses"
    if int.from_bytes(tags.get(24, b"")) not in (0, _PORT_OF_TCP):
        return "exported PDUs of other protocols"
    sequence = int.from_bytes(tags[34][2:6]) if 34 in tags else None
    export = Export(sequence, is_http=tags.get(12, b"").startswith(b"http"))
    return TcpPacket(*ends, 0, 0, 0, data[at:], len(data) - at, export=export)


_PORT_OF_TCP = 2
_ethernet = _typed(12, 14)
_vxlan = _fixed(8, _ethernet)

# By the numbers of tcpdump.org's link-layer header types.
_LINKS: dict[int, _Layer] = {
    1: _ethernet,
    113: _typed(14, 16),
    276: _typed(0, 20),
    239: _nflog,
    252: _exported_pdu,
    **dict.fromkeys((0, 108), _fixed(4, _ip)),
    **dict.fromkeys((9, 50), _ppp),
    **dict.fromkeys((12, 14, 101, 228, 229), _ip),
}
_ETHER_TYPES: dict[int, _Layer] = {
    0x6558: _ethernet,
    0x8847: _mpls,
    0x8864: _fixed(6, _ppp),
    0x88BE: _fixed(8, _ethernet),
    0x22EB: _erspan_3,
    **dict.fromkeys((0x0800, 0x86DD), _ip),
    **dict.fromkeys((0x8100, 0x88A8, 0x9100), _typed(2, 4)),
}
_IP_PROTOCOLS: dict[int, _Layer | str] = {
    6: _tcp,
    17: _udp,
    44: _ipv6_fragment,
    47: _gre,
    50: "IPsec",
    51: _authentication_header,
    132: "SCTP",
    137: _mpls,
    143: _ethernet,
    **dict.fromkeys((4, 41), _ip),
    **dict.fromkeys((0, 43, 60), _ipv6_extension),
    **dict.fromkeys((1, 58), "ICMP"),
}
_UDP_PORTS: dict[int, _Layer] = {
    2152: _gtp_u,
    4789: _vxlan,
    4790: _vxlan_gpe,
    6081: _geneve,
    6635: _mpls,
    8472: _vxlan,
    37008: _tzsp,
}
_EXPORTED: dict[bytes, _Layer] = {
    b"tcp": _tcp,
    **dict.fromkeys((b"ip", b"ipv4", b"ipv6"), _ip),
    **dict.fromkeys((b"eth", b"eth_withoutfcs", b"eth_withfcs", b"eth_maybefcs"), _ethernet),
}
