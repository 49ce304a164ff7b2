"""One HTTP/2 connection, on which requests are sent one at a time."""

import contextlib
import socket
import ssl
import time
from dataclasses import dataclass, field
from urllib.parse import urlsplit

import h2.config
import h2.connection
import h2.events
import h2.exceptions
from h2.errors import ErrorCodes
from hyperframe.exceptions import HyperframeError
from hyperframe.frame import GoAwayFrame, SettingsFrame

from conformance.wire.content_coding import LARGEST_BODY
from conformance.wire.exchange import FailureKind, Request, Response, WireFailure
from conformance.wire.literal_headers import LiteralEncoder
from conformance.wire.remembered_headers import RememberingDecoder
from conformance.wire.sockets import may_have_input

_FRAME_HEADER_OCTETS = 9
_LONGEST_ROUND_TRIP = 0.15
_LARGEST_TLS_RECORD = 16384
_FIRST_FRAMES = (SettingsFrame.type, GoAwayFrame.type)
_NO_STREAM = "the server allows no stream (MAX_CONCURRENT_STREAMS is 0)"


class NotProcessed(WireFailure):
    """The server provably did not act on the request, so it can be sent again."""

    def __init__(self, kind: FailureKind, detail: str) -> None:
        super().__init__(kind, detail, unprocessed=True)


@dataclass
class Stream:
    id: int
    # Opened before the server's SETTINGS came, so it may overstep them.
    is_early: bool
    is_written: bool = False
    headers: list[tuple[str, str]] = field(default_factory=list)
    body: bytearray = field(default_factory=bytearray)
    ended: bool = False
    reset: int | None = None


class Http2Connection:
    def __init__(self, connection: socket.socket) -> None:
        self._socket = connection
        # Headers go out as given, and it is for the rules to judge those that come in.
        config = h2.config.H2Configuration(
            validate_outbound_headers=False, normalize_outbound_headers=False, validate_inbound_headers=False
        )
        self._h2 = h2.connection.H2Connection(config)
        self._h2.encoder, self._h2.decoder = LiteralEncoder(), RememberingDecoder()
        self._unparsed = bytearray()
        self._stream: Stream | None = None
        self._goaway: GoAwayFrame | None = None
        self.greeted = False
        self._closed = False
        # The server closed with octets of ours unread.
        self._left_unread = False
        self._unacknowledged_settings = 1
        self._h2.initiate_connection()

    @property
    def had_goaway(self) -> bool:
        return self._goaway is not None

    @property
    def is_open(self) -> bool:
        """Whether it takes another request, as far as is known."""
        return self.greeted and not (self._closed or self.had_goaway)

    def greet(self, timeout: float) -> None:
        """Waits for the server's SETTINGS, which show that it speaks HTTP/2."""
        deadline = time.monotonic() + timeout
        try:
            while not self.greeted:
                self._pump(deadline)
        except WireFailure as failure:
            self.close()
            raise _without_greeting(failure) from None

    def stays_open(self) -> bool:
        """Whether no close is on its way. The acknowledgement of a SETTINGS frame shows it, or else a short silence.

        Some servers acknowledge only with their next response. TS 29.500 clause 5.2.6 allows one PING a minute.
        """
        deadline = time.monotonic() + _LONGEST_ROUND_TRIP
        try:
            if not self._unacknowledged_settings:
                self._h2.update_settings({})
                self._unacknowledged_settings += 1
            while self._unacknowledged_settings and self.is_open:
                self._pump(deadline)
        except WireFailure:
            pass
        except h2.exceptions.H2Error:
            self.close()
        return self.is_open

    def catch_up(self) -> None:
        """Reads what arrived while idle, since a GOAWAY or a close may be waiting."""
        if not may_have_input(self._socket):
            return
        try:
            self._socket.setblocking(False)
            while not self._closed:
                self._receive(self._socket.recv(65536))
        except (BlockingIOError, ssl.SSLWantReadError):
            pass
        except (OSError, WireFailure):
            self.close()

    def close(self) -> None:
        self.go_away()
        self._socket.close()

    def go_away(self) -> None:
        if not self._closed:
            self._closed = True
            with contextlib.suppress(OSError, h2.exceptions.H2Error):
                self._h2.close_connection()
                self._socket.send(self._h2.data_to_send())

    def send(self, request: Request, timeout: float) -> Response:
        """On a new connection it goes out with the preface, since a server may not wait a round trip for it."""
        if self._allows_no_stream:
            raise NotProcessed(FailureKind.RESET, _NO_STREAM)
        deadline = time.monotonic() + timeout
        stream = self._stream = Stream(self._h2.get_next_available_stream_id(), not self.greeted)
        try:
            self._send_request(stream, request, deadline)
            while not stream.ended:
                self._check_interruptions(stream)
                self._pump(deadline)
        except WireFailure as failure:
            raise self._explained(failure, stream, request, timeout) from None
        except h2.exceptions.H2Error as error:
            self.close()
            raise WireFailure(FailureKind.PROTOCOL, f"HTTP/2 error: {error!r}") from None
        finally:
            self._abandon(stream)
        return _response(stream)

    @property
    def _allows_no_stream(self) -> bool:
        return self._h2.remote_settings.max_concurrent_streams == 0

    def _explained(self, failure: WireFailure, stream: Stream, request: Request, timeout: float) -> WireFailure:
        if not self.greeted:
            failure = _without_greeting(failure)
        if not stream.headers and self._was_turned_away(failure, stream, request):
            return NotProcessed(failure.kind, failure.detail)
        if failure.kind is FailureKind.TIMEOUT:
            progress = "the response did not end" if stream.headers else "no response came"
            return WireFailure(FailureKind.TIMEOUT, f"{progress} within {timeout:g} s")
        return failure

    def _was_turned_away(self, failure: WireFailure, stream: Stream, request: Request) -> bool:
        """RFC 9113 clause 8.7, and requests that the server cannot have taken in."""
        if stream.reset == ErrorCodes.REFUSED_STREAM or (self._goaway and self._goaway.last_stream_id < stream.id):
            return True
        if stream.is_early and stream.reset == ErrorCodes.PROTOCOL_ERROR:
            return self._allows_no_stream
        if stream.is_early and stream.reset == ErrorCodes.FLOW_CONTROL_ERROR:
            return len(request.body) > self._h2.remote_settings.initial_window_size
        is_unread = not stream.is_written or (self._left_unread and not self.greeted)
        return is_unread and failure.kind in (FailureKind.CLOSED, FailureKind.GOAWAY)

    def _send_request(self, stream: Stream, request: Request, deadline: float) -> None:
        self._h2.send_headers(stream.id, header_list(request), end_stream=not request.body)
        self._send_body(stream, request.body, deadline)

    def _send_body(self, stream: Stream, body: bytes, deadline: float) -> None:
        rest = memoryview(body)
        while rest and not stream.ended:
            self._check_interruptions(stream)
            room = min(self._h2.local_flow_control_window(stream.id), self._h2.max_outbound_frame_size)
            if room > 0:
                self._h2.send_data(stream.id, bytes(rest[:room]), end_stream=len(rest) <= room)
                rest = rest[room:]
            else:
                self._pump(deadline)

    def _abandon(self, stream: Stream) -> None:
        """Cancels a stream that is still open, so that the connection stays usable."""
        self._stream = None
        known = self._h2.streams.get(stream.id)
        if known and known.open and not self._closed:
            with contextlib.suppress(OSError, h2.exceptions.H2Error):
                self._h2.reset_stream(stream.id, ErrorCodes.CANCEL)
                self._socket.settimeout(1)
                self._socket.sendall(self._h2.data_to_send())

    def _check_interruptions(self, stream: Stream) -> None:
        if stream.reset is not None:
            raise WireFailure(FailureKind.RESET, f"the stream was reset with {_error_name(stream.reset)}")
        if self._goaway and self._goaway.last_stream_id < stream.id:
            raise WireFailure(FailureKind.GOAWAY, self._goaway_detail())
        if len(stream.body) > LARGEST_BODY:
            raise WireFailure(FailureKind.OVERSIZED, f"the body goes on past {LARGEST_BODY:,} octets")

    def _goaway_detail(self) -> str:
        code = _error_name(self._goaway.error_code if self._goaway else 0)
        return f"the server sent GOAWAY with {code} and no response"

    def _pump(self, deadline: float) -> None:
        try:
            remaining = deadline - time.monotonic()
            if remaining <= 0:
                raise TimeoutError
            # Setting it is a system call, and most requests would set the same.
            if abs((self._socket.gettimeout() or 0) - remaining) > remaining / 100:
                self._socket.settimeout(remaining)
            self._write()
            data = self._socket.recv(65536)
            self._left_unread |= not data and bool(self._socket.getsockopt(socket.SOL_SOCKET, socket.SO_ERROR))
        except TimeoutError:
            raise WireFailure(FailureKind.TIMEOUT, "the server stayed silent") from None
        except ssl.SSLError as error:
            self.close()
            kind = FailureKind.CLOSED if self.greeted else FailureKind.TLS
            raise WireFailure(kind, f"TLS ended the connection ({error})") from None
        except OSError:
            data, self._left_unread = b"", True
        self._receive(data)

    def _outgoing(self) -> bytes:
        return self._h2.data_to_send()

    def _write(self) -> None:
        rest = memoryview(self._outgoing())
        # What the server sent before it closed says more than the broken pipe does.
        with contextlib.suppress(BrokenPipeError, ConnectionResetError, ssl.SSLEOFError):
            while rest:
                rest = rest[self._socket.send(rest[:_LARGEST_TLS_RECORD]) :]
                if self._stream:
                    self._stream.is_written = True

    def _receive(self, data: bytes) -> None:
        if not data:
            self.close()
            if self._goaway:
                raise WireFailure(FailureKind.GOAWAY, self._goaway_detail())
            raise WireFailure(FailureKind.CLOSED, "the server closed the connection")
        self._unparsed += data
        try:
            while frame := self._next_frame():
                self._handle_frame(frame)
        except (h2.exceptions.H2Error, HyperframeError) as error:
            self.close()
            raise WireFailure(FailureKind.PROTOCOL, f"the server broke HTTP/2: {error!r}") from None

    def _next_frame(self) -> bytes | None:
        if not self.greeted and len(self._unparsed) > 3 and self._unparsed[3] not in _FIRST_FRAMES:
            raise WireFailure(FailureKind.PROTOCOL, _foreign_protocol(bytes(self._unparsed)))
        length = _FRAME_HEADER_OCTETS + int.from_bytes(self._unparsed[:3])
        if len(self._unparsed) < length:
            return None
        frame = bytes(self._unparsed[:length])
        del self._unparsed[:length]
        return frame

    def _handle_frame(self, frame: bytes) -> None:
        self.greeted = True
        if frame[3] == GoAwayFrame.type:
            # h2 refuses every frame after a GOAWAY, though the server may still finish our stream.
            self._goaway = GoAwayFrame()
            self._goaway.parse_body(memoryview(frame)[_FRAME_HEADER_OCTETS:])
            return
        for event in self._h2.receive_data(frame):
            self._notice(event)

    def _notice(self, event: h2.events.Event) -> None:
        if isinstance(event, h2.events.DataReceived):
            self._h2.acknowledge_received_data(event.flow_controlled_length, event.stream_id)
        elif isinstance(event, h2.events.SettingsAcknowledged):
            self._unacknowledged_settings = max(self._unacknowledged_settings - 1, 0)
        if self._stream and getattr(event, "stream_id", None) == self._stream.id:
            _record(event, self._stream)


def header_list(request: Request) -> list[tuple[str, str]]:
    url = urlsplit(request.url)
    target = f"{url.path}?{url.query}" if url.query else url.path
    pseudo = [(":method", request.method), (":scheme", url.scheme), (":authority", url.netloc)]
    return [*pseudo, (":path", target), *request.headers]


def _without_greeting(failure: WireFailure) -> WireFailure:
    if failure.kind is FailureKind.PROTOCOL:
        return failure
    return WireFailure(failure.kind, f"no HTTP/2 greeting came: {failure.detail}")


def _record(event: h2.events.Event, stream: Stream) -> None:
    if isinstance(event, h2.events.ResponseReceived):
        stream.headers = [(name.decode("latin-1"), value.decode("latin-1")) for name, value in event.headers]
    elif isinstance(event, h2.events.DataReceived):
        stream.body += event.data
    elif isinstance(event, h2.events.StreamEnded):
        stream.ended = True
    elif isinstance(event, h2.events.StreamReset):
        stream.reset = int(event.error_code)


def _response(stream: Stream) -> Response:
    status = dict(stream.headers).get(":status", "")
    if not (len(status) == 3 and status.isascii() and status.isdigit()):
        raise WireFailure(FailureKind.PROTOCOL, f"the response has no valid :status ({status!r})")
    headers = tuple(header for header in stream.headers if not header[0].startswith(":"))
    return Response(status=int(status), headers=headers, body=bytes(stream.body))


def _error_name(code: int) -> str:
    return next((known.name for known in ErrorCodes if known == code), f"error code {code}")


def _foreign_protocol(greeting: bytes) -> str:
    if greeting.startswith((b"HTTP/1", b"<!DOCTYPE", b"<html")):
        return "it speaks HTTP/1.1, not HTTP/2 (for a gateway, add --http1)"
    if greeting[:2] in (b"\x15\x03", b"\x16\x03"):
        return "it speaks TLS (use https:// in the URL)"
    return f"it does not speak HTTP/2: its first octets are {greeting[:24]!r}"
