"""The HTTP/2 messages in one direction of a TCP connection, also where the capture lacks some of it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import hpack
from hpack.exceptions import InvalidTableIndex
from hpack.table import HeaderTable
from hyperframe import frame as h2
from hyperframe.exceptions import HyperframeError

from conformance.capture.tcp import Flow, Segment

PREFACE = b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"
# Stands for a header that was compressed against a part of the connection that the capture lacks.
UNKNOWN = "\x00"
_HEADER_LENGTH = 9
_FRAMES_TO_TRUST = 4
_LARGEST_TABLE = 1 << 20


@dataclass
class Sent:
    """What one end sent on one stream."""

    time: float
    headers: list[tuple[str, str]] | None = None
    body: bytearray = field(default_factory=bytearray)
    ended_at: float | None = None
    reset: tuple[float, int] | None = None
    # False if octets were lost while it was under way.
    is_intact: bool = True

    def pseudo(self, name: str) -> str | None:
        return next((value for key, value in self.headers or () if key == name and value != UNKNOWN), None)

    @property
    def is_legible(self) -> bool:
        return self.headers is not None and not any(UNKNOWN in header for header in self.headers)


class _PartialTable(HeaderTable):
    """HPACK numbers entries from the newest, so those added since the capture began keep their numbers."""

    def get_by_index(self, index: int) -> tuple[bytes, bytes]:
        try:
            return super().get_by_index(index)
        except InvalidTableIndex:
            return UNKNOWN.encode(), UNKNOWN.encode()


class Speaker:
    def __init__(self, flow: Flow) -> None:
        self.flow = flow
        self.streams: dict[int, Sent] = {}
        self.has_preface = False
        # The highest stream that it promised to process, if it sent GOAWAY.
        self.last_stream: int | None = None
        self.frames = 0
        self.undecoded_octets = 0
        stretches = flow.stretches()
        for stretch in stretches:
            for sent in self.streams.values():
                sent.is_intact &= sent.ended_at is not None
            self._read(stretch)
        self.has_gaps = len(stretches) > 1 or flow.lost_its_end

    def _read(self, stretch: list[Segment]) -> None:
        data = b"".join(segment.data for segment in stretch)
        starts = (segment.sequence - stretch[0].sequence for segment in stretch)
        is_start = data.startswith(PREFACE)
        self.has_preface |= is_start
        offset = len(PREFACE) if is_start else next((at for at in starts if _frames_start(data, at)), len(data))
        self.undecoded_octets += 0 if is_start else offset
        decoder, block = _decoder(), list[h2.Frame]()
        try:
            for frame, time, end in _frames(data, offset, stretch):
                if isinstance(frame, h2.HeadersFrame | h2.PushPromiseFrame) or (
                    block and isinstance(frame, h2.ContinuationFrame)
                ):
                    block.append(frame)
                    if "END_HEADERS" in frame.flags:
                        self._take_headers(decoder, block, time)
                        block = []
                else:
                    self._take(frame, time)
                offset = end
                self.frames += 1
        except (HyperframeError, hpack.HPACKError):
            pass
        self.undecoded_octets += len(data) - offset

    def _take_headers(self, decoder: hpack.Decoder, block: list[h2.Frame], time: float) -> None:
        decoded = decoder.decode(b"".join(vars(frame)["data"] for frame in block), raw=True)
        if isinstance(block[0], h2.PushPromiseFrame):
            return
        sent = self.streams.setdefault(block[0].stream_id, Sent(time))
        # Later blocks are trailers, unless the first was an interim response.
        if sent.headers is None or (sent.pseudo(":status") or "").startswith("1"):
            sent.headers = [(_text(name), _text(value)) for name, value in decoded]
        if "END_STREAM" in block[0].flags:
            sent.ended_at = time

    def _take(self, frame: h2.Frame, time: float) -> None:
        if isinstance(frame, h2.GoAwayFrame):
            self.last_stream = frame.last_stream_id
        elif isinstance(frame, h2.RstStreamFrame):
            self.streams.setdefault(frame.stream_id, Sent(time)).reset = time, frame.error_code
        elif isinstance(frame, h2.DataFrame):
            sent = self.streams.setdefault(frame.stream_id, Sent(time))
            sent.body += frame.data
            if "END_STREAM" in frame.flags:
                sent.ended_at = time


def _decoder() -> hpack.Decoder:
    """The table's agreed size may be unknown. One that is too large only keeps entries that nothing refers to."""
    decoder = hpack.Decoder(max_header_list_size=_LARGEST_TABLE)
    decoder.header_table = _PartialTable()
    decoder.max_allowed_table_size = 1 << 32
    decoder.header_table_size = _LARGEST_TABLE
    return decoder


def _frames(data: bytes, offset: int, stretch: list[Segment]) -> Iterator[tuple[h2.Frame, float, int]]:
    """Each whole frame, the time of the segment that completed it, and where it ends."""
    view, segments = memoryview(data), iter(stretch)
    segment = next(segments)
    while offset + _HEADER_LENGTH <= len(data):
        frame, length = h2.Frame.parse_frame_header(view[offset : offset + _HEADER_LENGTH])
        start, offset = offset + _HEADER_LENGTH, offset + _HEADER_LENGTH + length
        if offset > len(data):
            return
        frame.parse_body(view[start:offset])
        while segment.sequence + len(segment.data) < stretch[0].sequence + offset:
            segment = next(segments)
        yield frame, segment.time, offset


def _frames_start(data: bytes, offset: int) -> bool:
    """Whether a few frames of known types follow one another from here, or end exactly with the data."""
    for seen in range(_FRAMES_TO_TRUST):
        header = data[offset : offset + _HEADER_LENGTH]
        if len(header) < _HEADER_LENGTH:
            return offset == len(data) or seen > 1
        if header[3] not in h2.FRAMES or header[5] & 0x80:
            return False
        offset += _HEADER_LENGTH + int.from_bytes(header[:3])
    return True


def _text(octets: bytes | str) -> str:
    return octets if isinstance(octets, str) else bytes(octets).decode("latin-1")
