"""The packets of a pcap or pcapng file, one at a time (draft-ietf-opsawg-pcap and -pcapng)."""

import struct
from collections.abc import Callable, Iterator
from io import BufferedReader
from typing import NamedTuple

from conformance.files.compressed import BrokenCompression
from conformance.files.limits import KEY_LOG, MEBIBYTE

# An exported PDU may hold a whole message.
LARGEST_PACKET = 32 * MEBIBYTE

# By the first octets: ticks per second, and the length of a packet's header.
_PCAP_FORMS = {0xA1B2C3D4: (10**6, 16), 0xA1B23C4D: (10**9, 16), 0xA1B2CD34: (10**6, 24)}
_PCAP_STARTS = {
    struct.pack(f"{order}I", mark): (order, *form) for mark, form in _PCAP_FORMS.items() for order in ("<", ">")
}
_SECTION = b"\n\r\r\n"
_BYTE_ORDERS = {b"\x4d\x3c\x2b\x1a": "<", b"\x1a\x2b\x3c\x4d": ">"}
_INTERFACE, _OLD_PACKET, _SIMPLE_PACKET, _PACKET, _SECRETS = 1, 2, 3, 6, 10
_RESOLUTION, _OFFSET = 9, 14
_TLS_KEY_LOG = 0x544C534B
_MOST_INTERFACES = 65_536
# The year 9999, which a date can still hold.
_LATEST = 253_370_000_000


class Damage(Exception):
    """Nothing after this place can be read."""


class Packet(NamedTuple):
    time: float
    link_type: int
    data: bytes


class _Interface(NamedTuple):
    link_type: int
    ticks: int
    offset: int


def holds_packets(start: bytes) -> bool:
    return start[:4] in _PCAP_STARTS or (start[:4] == _SECTION and start[8:12] in _BYTE_ORDERS)


def packets_in(file: BufferedReader, take_keys: Callable[[bytes], object]) -> Iterator[Packet]:
    """`take_keys` gets each embedded TLS key log. Raises Damage."""
    try:
        yield from _pcapng(file, take_keys) if file.peek()[:4] == _SECTION else _pcap(file)
    except BrokenCompression:
        raise Damage("its compression breaks off") from None
    except (struct.error, LookupError):
        raise Damage("a record is cut short or malformed") from None


def _pcap(file: BufferedReader) -> Iterator[Packet]:
    header = _exactly(file, 24)
    order, ticks, head_length = _PCAP_STARTS[header[:4]]
    link_type, unpack = struct.unpack_from(f"{order}I", header, 20)[0] & 0xFFFF, struct.Struct(f"{order}4I").unpack_from
    while head := file.read(head_length):
        seconds, fraction, captured, sent = unpack(head)
        if not (sent or captured) or captured > LARGEST_PACKET:
            raise _impossible(captured)
        yield Packet(seconds + fraction / ticks, link_type, _exactly(file, captured))


def _pcapng(file: BufferedReader, take_keys: Callable[[bytes], object]) -> Iterator[Packet]:
    order, interfaces, time = "<", list[_Interface](), 0.0
    while head := file.read(12):
        if head[:4] == _SECTION:
            order, interfaces = _BYTE_ORDERS[head[8:]], []
        kind, length, first = struct.unpack(f"{order}3I", head)
        if not 12 <= length <= (KEY_LOG.octets if kind == _SECRETS else LARGEST_PACKET):
            raise _impossible(length)
        # What follows the first word of the block's body.
        rest = _exactly(file, length - 12)
        if (rest or head)[-4:] != head[4:8]:
            raise Damage("a block's two lengths differ")
        if kind in (_PACKET, _OLD_PACKET):
            interface = interfaces[first if kind == _PACKET else struct.unpack_from(f"{order}H", head, 8)[0]]
            high, low, captured = struct.unpack_from(f"{order}3I", rest)
            stated = (high << 32 | low) / interface.ticks + interface.offset
            time = stated if 0 <= stated < _LATEST else time
            yield Packet(time, interface.link_type, rest[16 : min(16 + captured, len(rest) - 4)])
        elif kind == _SIMPLE_PACKET:
            yield Packet(time, interfaces[0].link_type, rest[: min(first, len(rest) - 4)])
        elif kind == _INTERFACE and len(interfaces) < _MOST_INTERFACES:
            interfaces.append(_interface(order, struct.unpack_from(f"{order}H", head, 8)[0], rest[4:-4]))
        elif kind == _SECRETS and first == _TLS_KEY_LOG:
            take_keys(rest[4 : 4 + struct.unpack_from(f"{order}I", rest)[0]])


def _interface(order: str, link_type: int, options: bytes) -> _Interface:
    ticks, offset, at = 10**6, 0, 0
    while at + 4 <= len(options):
        code, length = struct.unpack_from(f"{order}HH", options, at)
        if code == _RESOLUTION:
            ticks = (2 if options[at + 4] & 0x80 else 10) ** (options[at + 4] & 0x7F)
        elif code == _OFFSET:
            (offset,) = struct.unpack_from(f"{order}q", options, at + 4)
        at += 4 + length + -length % 4
    return _Interface(link_type, ticks, offset)


def _exactly(file: BufferedReader, length: int) -> bytes:
    data = file.read(length)
    if len(data) < length:
        raise Damage("it ends inside a record")
    return data


def _impossible(length: int) -> Damage:
    return Damage(f"a record states {length:,} octets, and a packet has from 1 to {LARGEST_PACKET:,}")
