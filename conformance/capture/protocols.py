"""Tells what a connection carries from its octets, on any port, and hands it to the reader for that."""

import re

from conformance.capture.frames import PREFACE, first_frame
from conformance.capture.http1 import START_LINE, Http1Reader
from conformance.capture.http2 import Http2Reader
from conformance.capture.reassembly import name_of
from conformance.capture.streams import Link, Moment, Reader
from conformance.capture.tls import RECORD, TlsReader

ANOTHER_PROTOCOL = "another protocol than HTTP, or too little of it to tell"

_PROXY_1 = re.compile(rb"PROXY (?:TCP[46] ([0-9a-fA-F.:]+) \S+ ([0-9]{1,5}) [0-9]+|UNKNOWN[^\r]*)\r\n")
_PROXY_2 = b"\r\n\r\n\0\r\nQUIT\n"
# By the octet that names the family and the transport.
_ADDRESS_LENGTHS = {0x11: 4, 0x21: 16}
# So much of a connection's start is kept while it is unclear, and so many segments of each side are searched.
_MOST_KEPT, _MOST_SEARCHED = 16_384, 2000


class AnyProtocol:
    def __init__(self, link: Link) -> None:
        self._link = link
        self._reader: Reader | None = None
        # What came before it was clear. No data stands for a loss.
        self._early: list[tuple[int, bytes, Moment]] = []
        self._starts = [b"", b""]
        self._segments = 0

    def feed(self, side: int, data: bytes, at: Moment) -> None:
        if self._reader:
            self._reader.feed(side, data, at)
            return
        self._segments += 1
        start = self._starts[side] + data
        if (rest := self._after_proxy_header(side, start)) is not None:
            self._early, self._starts[side] = [each for each in self._early if each[0] != side], b""
            if rest:
                self.feed(side, rest, at)
            return
        self._reader = self._reader_for(start, data)
        self._early.append((side, data, at))
        self._starts[side] = start
        if self._reader:
            for each_side, each_data, each_at in self._early:
                self.feed(each_side, each_data, each_at) if each_data else self.lose(each_side)
            self._early, self._starts = [], []
        elif len(start) > _MOST_KEPT or len(self._early) > 100:
            self._forget(side)

    def lose(self, side: int, octets: int | None = None) -> None:
        if self._reader:
            self._reader.lose(side, octets)
        else:
            self._forget(side)

    def finish(self, time: float) -> None:
        if self._reader:
            self._reader.finish(time)
        elif self._segments:
            self._link.give_up(ANOTHER_PROTOCOL)

    def _forget(self, side: int) -> None:
        self._early = [*(each for each in self._early if each[0] != side), (side, b"", Moment(0))]
        self._starts[side] = b""

    def _reader_for(self, start: bytes, latest: bytes) -> Reader | None:
        link = self._link
        if PREFACE.startswith(start[: len(PREFACE)]):
            return Http2Reader(link) if len(start) >= len(PREFACE) else None
        if START_LINE.match(start) or START_LINE.match(latest):
            return Http1Reader(link, AnyProtocol)
        if link.scheme == "http" and (_is_tls(start) or _is_tls(latest)):
            link.scheme = "https"
            return TlsReader(link, AnyProtocol(link))
        is_searched = self._segments <= _MOST_SEARCHED
        is_http2 = first_frame(start if is_searched else latest, anywhere=is_searched, needs_headers=True) is not None
        return Http2Reader(link) if is_http2 else None

    def _after_proxy_header(self, side: int, start: bytes) -> bytes | None:
        """HAProxy's PROXY protocol puts the true client in front of the connection."""
        flow = self._link.flows[side]
        if found := _PROXY_1.match(start):
            if found[1]:
                host = found[1].decode()
                flow.sender = f"{f'[{host}]' if ':' in host else host}:{int(found[2])}"
            return start[found.end() :]
        if not start.startswith(_PROXY_2) or len(start) < (end := 16 + int.from_bytes(start[14:16])):
            return None
        if (length := _ADDRESS_LENGTHS.get(start[13])) and end >= 20 + 2 * length:
            flow.sender = name_of((start[16 : 16 + length], int.from_bytes(start[16 + 2 * length :][:2])))
        return start[end:]


def _is_tls(data: bytes) -> bool:
    """A hello, or records that end with the segment."""
    if RECORD.match(data) and data[0] == 0x16 and data[5:7] == b"\x01\0":
        return True
    at = 0
    while RECORD.match(data, at):
        at += 5 + int.from_bytes(data[at + 3 : at + 5])
    return at == len(data)
