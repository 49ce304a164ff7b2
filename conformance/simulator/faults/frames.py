"""Faults in reading a request's HTTP/2 frames."""

from collections.abc import Callable
from weakref import WeakSet

from hyperframe.frame import (
    FRAMES,
    ContinuationFrame,
    Frame,
    GoAwayFrame,
    HeadersFrame,
    PingFrame,
    RstStreamFrame,
    SettingsFrame,
)

from conformance.simulator.service import Context, Fault, fault
from conformance.wire.server.asgi import FrameScreen
from conformance.wire.serving import Receive, read_body

_FIRST_FRAME_ONLY = fault("first-data-frame-only", "A body is cut off after its first DATA frame, if that is short.")
_SHORT = 16
_PING_IGNORED = fault("ping-ignored", "A PING is not acknowledged.")
_ONE_STREAM = fault("one-stream-only", "A stream that opens inside another's body ends the connection.")
_ONE_CONNECTION = fault("one-connection-only", "A request ends its connection while another has an unfinished one.")
_GOAWAY_CRASH = fault("crash-on-goaway", "A GOAWAY on a connection with an unfinished request ends the process.")
_FRAME_HEADER_OCTETS = 9
_INDEXED_LITERAL = 0x40


def _has_small_window(frame: Frame) -> bool:
    return isinstance(frame, SettingsFrame) and frame.settings.get(SettingsFrame.INITIAL_WINDOW_SIZE, 1024) < 1024


def _uses_the_dynamic_table(frame: Frame) -> bool:
    """Looks at the first field that is no mere index."""
    fields = (octet for octet in frame.data if octet < 0x80) if isinstance(frame, HeadersFrame) else iter(())
    return bool(next(fields, 0) & _INDEXED_LITERAL)


def _closes_at(name: str, what: str) -> Fault:
    return fault(f"closes-on-{name}", f"{what} ends the connection.")


_CLOSES: dict[Fault, Callable[[Frame], bool]] = {
    _closes_at("padding", "A padded frame"): lambda frame: "PADDED" in frame.flags,
    _closes_at("continuation", "A CONTINUATION frame"): lambda frame: isinstance(frame, ContinuationFrame),
    _closes_at("indexing", "A header for the dynamic table"): _uses_the_dynamic_table,
    _closes_at("priority", "A HEADERS frame with a priority"): lambda frame: "PRIORITY" in frame.flags,
    _closes_at("unknown-frame", "A frame of an unknown type"): lambda frame: frame.type not in FRAMES,
    _closes_at("small-window", "An initial window under 1,024 octets"): _has_small_window,
}
_CANCEL_CLOSES = _closes_at("cancel", "A stream that follows a cancelled one")
_ON_FRAMES = (*_CLOSES, _CANCEL_CLOSES, _PING_IGNORED, _ONE_STREAM, _ONE_CONNECTION, _GOAWAY_CRASH)


class FaultyStack:
    def __init__(self, context: Context, end_process: Callable[[], object]) -> None:
        self.faulty, self.end_process = context.faulty, end_process
        self.connections: WeakSet[_FaultyConnection] = WeakSet()

    def screen(self) -> FrameScreen:
        if not any(map(self.faulty, _ON_FRAMES)):
            return bytes
        self.connections.add(connection := _FaultyConnection(self))
        return connection.read


class _FaultyConnection:
    def __init__(self, stack: FaultyStack) -> None:
        self._stack = stack
        # The streams whose request has not ended.
        self.unfinished: set[int] = set()
        self._has_cancelled = False

    def read(self, octets: bytes) -> bytes:
        frame, _ = Frame.parse_frame_header(memoryview(octets[:_FRAME_HEADER_OCTETS]))
        frame.parse_body(memoryview(octets[_FRAME_HEADER_OCTETS:]))
        faulty = self._stack.faulty
        if isinstance(frame, GoAwayFrame) and self.unfinished and faulty(_GOAWAY_CRASH):
            self._stack.end_process()
        if any(faulty(each) and offends(frame) for each, offends in _CLOSES.items()) or self._is_one_too_many(frame):
            self.unfinished.clear()
            raise ConnectionAbortedError
        self._follow(frame)
        return b"" if isinstance(frame, PingFrame) and faulty(_PING_IGNORED) else octets

    def _is_one_too_many(self, frame: Frame) -> bool:
        others = [each for each in self._stack.connections if each is not self and each.unfinished]
        in_the_way = {_ONE_STREAM: self.unfinished, _ONE_CONNECTION: others, _CANCEL_CLOSES: self._has_cancelled}
        return isinstance(frame, HeadersFrame) and any(
            self._stack.faulty(each) and in_the_way[each] for each in in_the_way
        )

    def _follow(self, frame: Frame) -> None:
        self._has_cancelled |= isinstance(frame, RstStreamFrame) and frame.stream_id in self.unfinished
        if isinstance(frame, GoAwayFrame):
            self.unfinished.clear()
        elif "END_STREAM" in frame.flags or isinstance(frame, RstStreamFrame):
            self.unfinished.discard(frame.stream_id)
        elif isinstance(frame, HeadersFrame):
            self.unfinished.add(frame.stream_id)


async def read_request_body(context: Context, receive: Receive) -> bytes | None:
    """None if the client went away."""
    if not context.faulty(_FIRST_FRAME_ONLY):
        return await read_body(receive)
    first = await receive()
    if first["type"] != "http.request":
        return None
    start: bytes = first.get("body", b"")
    rest = await read_body(receive) if first.get("more_body") else b""
    return None if rest is None else start if 0 < len(start) < _SHORT else start + rest
