"""A connection for one request, which it sends in one of the other ways that RFC 9113 permits."""

import contextlib
import socket
import time
from collections.abc import Callable

import h2.events
import hpack
from h2.errors import ErrorCodes
from h2.exceptions import H2Error
from h2.settings import SettingCodes

from conformance.messages.framing import Framing
from conformance.wire.exchange import FailureKind, Request, Response, WireFailure
from conformance.wire.http2 import Http2Connection, NotProcessed, Stream, header_list

_SMALL_WINDOW, _WIDE_WINDOW = 16, 65535
_PADDING = 100
# So that the frames do not arrive in one read.
_PAUSE = 0.02
# A SETTINGS frame with the unassigned identifier 0x1a2a, and a frame of the unassigned type 0x2a.
_EXTENSIONS = bytes.fromhex("000006 04 00 00000000 1a2a 00000001  000004 2a 00 00000000 00000000")


class FramedConnection(Http2Connection):
    """Any other stream that it opens never gets its whole body, so the NF cannot act on it."""

    def __init__(self, connection: socket.socket, framing: Framing, earlier: "FramedConnection | None" = None) -> None:
        super().__init__(connection)
        self._framing = framing
        self._earlier = earlier
        self._raw = bytearray()
        self._awaits_pong = False

    @property
    def is_open(self) -> bool:
        return False

    def close(self) -> None:
        if self._framing is Framing.SECOND_CONNECTION and not self._earlier:
            # A GOAWAY amid a request is another case's business.
            with contextlib.suppress(H2Error):
                self._h2.reset_stream(1, ErrorCodes.CANCEL)
        super().close()
        if self._earlier:
            self._earlier.close()

    def leave_unfinished(self, request: Request, timeout: float) -> None:
        """What happens on this connection is not judged."""
        with contextlib.suppress(WireFailure):
            self._begin_another(request)
            self.greet(timeout)

    def send(self, request: Request, timeout: float) -> Response:
        self._prepare(request)
        try:
            return super().send(request, timeout)
        except WireFailure as failure:
            if self._framing is Framing.INTERLEAVED and self._h2.remote_settings.max_concurrent_streams < 2:
                raise NotProcessed(failure.kind, "the server allows only one stream at a time") from None
            if self._awaits_pong and failure.kind is FailureKind.TIMEOUT:
                raise WireFailure(failure.kind, f"a PING was not acknowledged within {timeout:g} s") from None
            raise

    def _prepare(self, request: Request) -> None:
        if self._framing is Framing.HUFFMAN:
            self._h2.encoder = hpack.Encoder()
        elif self._framing is Framing.EXTENSIONS:
            self._raw += self._h2.data_to_send() + _EXTENSIONS
        elif self._framing is Framing.SMALL_WINDOW:
            self._h2.update_settings({SettingCodes.INITIAL_WINDOW_SIZE: _SMALL_WINDOW})
        elif self._framing is Framing.AFTER_CANCEL:
            self._h2.reset_stream(self._begin_another(request), ErrorCodes.CANCEL)

    def _send_request(self, stream: Stream, request: Request, deadline: float) -> None:
        self._send_headers(stream, request)
        half = len(request.body) // 2
        if self._framing is Framing.PING:
            self._h2.ping(b"sbi-ping")
            self._awaits_pong = True
            while self._awaits_pong and not stream.ended:
                self._check_interruptions(stream)
                self._pump(deadline)
        if self._framing is Framing.DATA_FRAMES:
            for piece in (request.body[:1], request.body[1:half], request.body[half:]):
                self._h2.send_data(stream.id, piece)
                self._write()
                time.sleep(_PAUSE)
            self._h2.end_stream(stream.id)
        elif self._framing is Framing.PADDING:
            self._h2.send_data(stream.id, request.body, end_stream=True, pad_length=_PADDING)
        elif self._framing is Framing.INTERLEAVED:
            self._h2.send_data(stream.id, request.body[:half])
            other = self._begin_another(request)
            self._h2.send_data(stream.id, request.body[half:], end_stream=True)
            self._h2.reset_stream(other, ErrorCodes.CANCEL)
        else:
            self._send_body(stream, request.body, deadline)

    def _send_headers(self, stream: Stream, request: Request) -> None:
        headers, usual = header_list(request), self._h2.max_outbound_frame_size
        if self._framing is Framing.CONTINUATION:
            # Two or three frames, since servers limit their number.
            self._h2.max_outbound_frame_size = sum(len(name) + len(value) for name, value in headers) // 2
        self._h2.send_headers(stream.id, headers, priority_weight=32 if self._framing is Framing.PRIORITY else None)
        self._h2.max_outbound_frame_size = self._h2.streams[stream.id].max_outbound_frame_size = usual

    def _begin_another(self, request: Request) -> int:
        other = self._h2.get_next_available_stream_id()
        self._h2.send_headers(other, header_list(request))
        self._h2.send_data(other, request.body[:1])
        return other

    def _outgoing(self) -> bytes:
        raw, self._raw = self._raw, bytearray()
        return bytes(raw) + super()._outgoing()

    def _notice(self, event: h2.events.Event) -> None:
        super()._notice(event)
        if isinstance(event, h2.events.PingAckReceived):
            self._awaits_pong = False
        elif isinstance(event, h2.events.DataReceived) and self._framing is Framing.SMALL_WINDOW:
            known = self._h2.streams.get(event.stream_id)
            if known and known.open:
                # One round trip is enough to show that the server waits for it.
                self._h2.increment_flow_control_window(_WIDE_WINDOW, event.stream_id)


def framed_connection(
    connect: Callable[[], socket.socket], framing: Framing, request: Request, timeout: float
) -> FramedConnection:
    if framing not in (Framing.SECOND_CONNECTION, Framing.AFTER_GOAWAY):
        return FramedConnection(connect(), framing)
    earlier = FramedConnection(connect(), framing)
    earlier.leave_unfinished(request, timeout)
    if framing is Framing.AFTER_GOAWAY:
        # Closing at once could reset the connection before the NF has read the frame.
        earlier.go_away()
        time.sleep(_PAUSE)
        earlier.close()
    try:
        return FramedConnection(connect(), framing, earlier)
    except WireFailure as failure:
        earlier.close()
        if not earlier.greeted:
            raise
        raise WireFailure(FailureKind.CLOSED, f"it took one connection and not the next: {failure.detail}") from None
