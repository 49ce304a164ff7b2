"""The HTTP/2 messages in one direction of a TCP connection, also where the capture lacks some of it."""

import re

import hpack
from hpack.exceptions import InvalidTableIndex
from hpack.table import HeaderTable
from hyperframe import frame as h2
from hyperframe.exceptions import HyperframeError

from conformance.capture.sent import UNKNOWN, Sent
from conformance.capture.streams import Flow, Moment

__all__ = ["PREFACE", "UNKNOWN", "Sent", "Speaker", "first_frame"]

PREFACE = b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"
LARGEST_HEADERS = 1 << 20

_HEADER_LENGTH = 9
_FRAMES_TO_TRUST = 4
_LARGEST_TABLE = 1 << 16
_DATA, _HEADERS, _PADDED = 0, 1, 8
# By a frame's type: the flags that it may have, and whether it is of a stream (RFC 9113 clause 6).
_SHAPES = {0: (0x09, True), 1: (0x2D, True), 2: (0, True), 3: (0, True), 4: (1, False), 6: (1, False), 7: (0, False)}
_SHAPES |= {9: (0x04, True)}
_WINDOW_UPDATE = b"\0\0\x04\x08\0"
# From its type on: a HEADERS frame with its whole block, on a stream of a client.
_MAY_BE_HEADERS = re.compile(rb"\x01(?<=\0..\x01)[\x04\x05\x0c\x0d\x24\x25\x2c\x2d][\0-\x0f]", re.DOTALL)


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
        # The streams that have ended since the caller last emptied this.
        self.ended: list[int] = []
        self.has_preface = False
        # The highest stream that it promised to process, if it sent GOAWAY.
        self.last_stream: int | None = None
        self.frames = 0
        self.undecoded_octets = 0
        self.has_gaps = False
        self._buffer, self._block = bytearray(), list[h2.Frame]()
        self._is_after_a_short_gap = self._is_frame_damaged = False
        # None while it is not known where a frame starts.
        self._decoder: hpack.Decoder | None = None
        for number, stretch in enumerate(flow.stretches()):
            if number:
                self.lose()
            for segment in stretch:
                self.feed(segment.data, Moment(segment.time, segment.sequence + len(segment.data)))
        self.has_gaps |= bool(flow.segments) and flow.lost_its_end

    @property
    def is_inside_a_frame(self) -> bool:
        return bool(self._buffer or self._block)

    def feed(self, data: bytes, at: Moment) -> None:
        buffer = self._buffer
        buffer += data
        if self._is_after_a_short_gap and len(buffer) >= _HEADER_LENGTH:
            self._is_after_a_short_gap = False
            if not _kinds_from(bytes(buffer), 0):
                self._forget()
        while self._decoder or self._find_a_frame():
            if len(buffer) < _HEADER_LENGTH:
                return
            if len(buffer) < (end := _HEADER_LENGTH + int.from_bytes(buffer[:3])):
                return
            whole = memoryview(bytes(buffer[:end]))
            try:
                frame, _ = h2.Frame.parse_frame_header(whole[:_HEADER_LENGTH])
                frame.parse_body(whole[_HEADER_LENGTH:])
                self._take(frame, at)
            except (HyperframeError, hpack.HPACKError, ValueError):
                self._drop(1)
                self._forget()
            else:
                del buffer[:end]
                self.frames += 1

    def lose(self, octets: int | None = None) -> None:
        """The header table outlives a gap that cannot have held headers."""
        self.has_gaps = True
        buffer = self._buffer
        if self._decoder and octets == _HEADER_LENGTH and not self.is_inside_a_frame:
            # A display filter drops the acknowledgement of SETTINGS, which is that short.
            self._is_after_a_short_gap = True
            return
        is_in_data = self._decoder and len(buffer) >= _HEADER_LENGTH and buffer[3] == _DATA and not buffer[4] & _PADDED
        if octets and is_in_data and len(buffer) + octets <= _HEADER_LENGTH + int.from_bytes(buffer[:3]):
            self._is_frame_damaged = True
            buffer += bytes(octets)
            return
        self._drop(len(buffer))
        self._forget()

    def _forget(self) -> None:
        self._decoder, self._block = None, []
        self._is_after_a_short_gap = self._is_frame_damaged = False
        for sent in self.streams.values():
            sent.is_intact &= sent.ended_at is not None

    def _drop(self, octets: int) -> None:
        self.undecoded_octets += octets
        del self._buffer[:octets]

    def _find_a_frame(self) -> bool:
        buffer = self._buffer
        if buffer.startswith(PREFACE):
            self.has_preface = True
            del buffer[: len(PREFACE)]
        elif PREFACE.startswith(buffer) or len(buffer) < _HEADER_LENGTH:
            return False
        elif (start := first_frame(bytes(buffer))) is None:
            self._drop(len(buffer))
            return False
        else:
            self._drop(start)
        self._decoder = _decoder()
        return True

    def _take(self, frame: h2.Frame, at: Moment) -> None:
        if bool(self._block) != isinstance(frame, h2.ContinuationFrame):
            raise ValueError("a header block is broken off")
        if isinstance(frame, h2.HeadersFrame | h2.PushPromiseFrame | h2.ContinuationFrame):
            self._block.append(frame)
            if len(self._block) * _HEADER_LENGTH + sum(each.body_len for each in self._block) > LARGEST_HEADERS:
                raise ValueError("a header block is too large")
            if "END_HEADERS" in frame.flags:
                self._take_headers(at)
        elif isinstance(frame, h2.GoAwayFrame):
            self.last_stream = frame.last_stream_id
        elif isinstance(frame, h2.RstStreamFrame):
            self._sent(frame, at).reset = at.time, frame.error_code
        elif isinstance(frame, h2.DataFrame):
            sent = self._sent(frame, at)
            sent.add(frame.data)
            sent.is_intact &= not self._is_frame_damaged
            self._is_frame_damaged = False
            self._note_end(frame, at)

    def _take_headers(self, at: Moment) -> None:
        assert self._decoder
        block, self._block = self._block, []
        decoded = self._decoder.decode(b"".join(vars(frame)["data"] for frame in block), raw=True)
        if isinstance(block[0], h2.PushPromiseFrame):
            return
        sent = self._sent(block[0], at)
        # Later blocks are trailers, unless the first was an interim response.
        if (sent.headers is None and not sent.body) or (sent.pseudo(":status") or "").startswith("1"):
            sent.headers = [(_text(name), _text(value)) for name, value in decoded]
        self._note_end(block[0], at)

    def _sent(self, frame: h2.Frame, at: Moment) -> Sent:
        return self.streams.get(frame.stream_id) or self.streams.setdefault(frame.stream_id, Sent(at.time))

    def _note_end(self, frame: h2.Frame, at: Moment) -> None:
        if "END_STREAM" in frame.flags:
            self.streams[frame.stream_id].end(at)
            self.ended.append(frame.stream_id)


def first_frame(data: bytes, *, anywhere: bool = True, needs_headers: bool = False) -> int | None:
    """Where frames start: at the start of the data, or else at a HEADERS frame."""
    kinds = _kinds_from(data, 0)
    if kinds and (_HEADERS in kinds or not needs_headers):
        return 0
    starts = (found.start() - 3 for found in _MAY_BE_HEADERS.finditer(data)) if anywhere else ()
    return next((at for at in starts if _kinds_from(data, at) and _holds_headers(data, at)), None)


def _kinds_from(data: bytes, at: int) -> list[int]:
    """The types of the next few frames. None at all, unless each is well-formed."""
    kinds: list[int] = []
    while len(kinds) < _FRAMES_TO_TRUST and len(header := data[at : at + _HEADER_LENGTH]) == _HEADER_LENGTH:
        stream, shape = int.from_bytes(header[5:]), _SHAPES.get(header[3])
        fits = shape and not header[4] & ~shape[0] and (stream % 2 if shape[1] else not stream) and not header[0]
        if header[5] & 0x80 or not (fits or header.startswith(_WINDOW_UPDATE)):
            return []
        kinds.append(header[3])
        at += _HEADER_LENGTH + int.from_bytes(header[:3])
    return kinds


def _holds_headers(data: bytes, at: int) -> bool:
    """Binary data often looks like a frame's header, but seldom like a whole header block too."""
    view = memoryview(data)[at:]
    try:
        frame, length = h2.Frame.parse_frame_header(view[:_HEADER_LENGTH])
        if len(view) < _HEADER_LENGTH + length:
            return False
        frame.parse_body(view[_HEADER_LENGTH : _HEADER_LENGTH + length])
        first = next(iter(_decoder().decode(vars(frame)["data"], raw=True)), ("", ""))
    except (HyperframeError, hpack.HPACKError):
        return False
    return _text(first[0]).startswith((":", UNKNOWN))


def _decoder() -> hpack.Decoder:
    """The table's agreed size may be unknown. One that is too large only keeps entries that nothing refers to."""
    decoder = hpack.Decoder(max_header_list_size=LARGEST_HEADERS)
    decoder.header_table = _PartialTable()
    decoder.max_allowed_table_size = 1 << 32
    decoder.header_table_size = _LARGEST_TABLE
    return decoder


def _text(octets: bytes | str) -> str:
    return octets if isinstance(octets, str) else bytes(octets).decode("latin-1")
