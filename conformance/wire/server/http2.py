"""The server's side of an HTTP/2 connection."""

import h2.config
import h2.connection
import h2.events
import h2.exceptions
from h2.errors import ErrorCodes
from hyperframe.frame import GoAwayFrame

from conformance.wire.literal_headers import LiteralEncoder
from conformance.wire.server.asgi import Event, FrameScreen, RawHeaders
from conformance.wire.server.link import Link
from conformance.wire.server.request import ServedRequest, scope_of

PREFACE = b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"
_FRAME_HEADER_OCTETS = 9
_CONNECTION_HEADERS = (b"connection", b"keep-alive", b"proxy-connection", b"transfer-encoding", b"upgrade")


class Http2Server:
    def __init__(self, link: Link, upgraded: tuple[bytes, Event] | None = None) -> None:
        """`upgraded` is the HTTP2-Settings and the scope of an HTTP/1.1 request that asked for h2c."""
        self.link = link
        # It is for the application to judge headers, and to answer with those that it likes.
        config = h2.config.H2Configuration(
            client_side=False,
            validate_inbound_headers=False,
            validate_outbound_headers=False,
            normalize_outbound_headers=False,
        )
        self.h2 = h2.connection.H2Connection(config)
        self.h2.encoder = LiteralEncoder()
        self._screen: FrameScreen = getattr(link.application, "frame_screen", lambda: bytes)()
        self._streams: dict[int, _Stream] = {}
        self._unparsed = bytearray()
        self._awaits_preface = True
        # Set by our GOAWAY.
        self._last_stream: int | None = None
        if upgraded:
            self.h2.initiate_upgrade_connection(upgraded[0])
            self._serve(1, {**upgraded[1], "http_version": "2"}).end_body()
        else:
            self.h2.initiate_connection()

    def receive(self, data: bytes) -> None:
        self._unparsed += data
        try:
            while piece := self._next_piece():
                for event in self.h2.receive_data(piece if piece == PREFACE else self._to_read(piece)):
                    self._notice(event)
        except h2.exceptions.H2Error:
            self.flush()
            self.link.finish()
            self.lose()
        self.flush()

    def resume(self) -> None:
        for stream in self._streams.values():
            stream.wake()

    def lose(self) -> None:
        while self._streams:
            self._streams.popitem()[1].end()

    def flush(self) -> None:
        self.link.write(self.h2.data_to_send())

    def go_away(self, last_stream: int) -> None:
        """h2 sends nothing after its own GOAWAY, so the frame is written here."""
        last = self._last_stream = last_stream if self._last_stream is None else min(last_stream, self._last_stream)
        self.flush()
        self.link.write(GoAwayFrame(last_stream_id=last).serialize())
        for number in [each for each in self._streams if each > last]:
            self.forget(number)

    def forget(self, number: int) -> None:
        if stream := self._streams.pop(number, None):
            stream.end()
        self.flush()
        if self._last_stream is not None and not self._streams:
            self.link.finish()

    def reset(self, number: int, code: ErrorCodes) -> None:
        known = self.h2.streams.get(number)
        if known and known.open:
            self.h2.reset_stream(number, code)
        self.forget(number)

    def _next_piece(self) -> bytes | None:
        """The preface, or a frame."""
        length = len(PREFACE) if self._awaits_preface else _FRAME_HEADER_OCTETS + int.from_bytes(self._unparsed[:3])
        if (
            len(self._unparsed) > _FRAME_HEADER_OCTETS
            and length > _FRAME_HEADER_OCTETS + self.h2.max_inbound_frame_size
        ):
            self.h2.close_connection(ErrorCodes.FRAME_SIZE_ERROR)
            raise h2.exceptions.FrameTooLargeError
        if len(self._unparsed) < length:
            return None
        piece = bytes(self._unparsed[:length])
        del self._unparsed[:length]
        self._awaits_preface = False
        return piece

    def _to_read(self, frame: bytes) -> bytes:
        frame = self._screen(frame)
        # After a client's GOAWAY, h2 would refuse to answer the streams that are still open.
        return b"" if frame[3:4] == bytes([GoAwayFrame.type]) else frame

    def _notice(self, event: h2.events.Event) -> None:
        stream = self._streams.get(getattr(event, "stream_id", 0))
        if isinstance(event, h2.events.RequestReceived):
            self._open(event.stream_id, list(event.headers))
        elif isinstance(event, h2.events.DataReceived):
            self.h2.acknowledge_received_data(event.flow_controlled_length, event.stream_id)
            if stream:
                stream.add_body(event.data)
        elif isinstance(event, h2.events.StreamEnded) and stream:
            stream.end_body()
        elif isinstance(event, h2.events.StreamReset):
            self.forget(event.stream_id)
        elif isinstance(event, h2.events.WindowUpdated | h2.events.RemoteSettingsChanged):
            self.resume()

    def _open(self, number: int, received: RawHeaders) -> None:
        if self._last_stream is not None:
            return
        pseudo = {name: value for name, value in received if name.startswith(b":")}
        headers = [each for each in received if each[0] not in pseudo]
        if b":authority" in pseudo:
            headers = [(b"host", pseudo[b":authority"]), *(each for each in headers if each[0] != b"host")]
        if not (pseudo.get(b":method") and pseudo.get(b":path")):
            self.reset(number, ErrorCodes.PROTOCOL_ERROR)
        elif not self.link.capacity.takes_a_request:
            self.reset(number, ErrorCodes.REFUSED_STREAM)
        else:
            scope = scope_of(self.link.transport, "2", pseudo[b":method"], pseudo[b":path"], headers)
            self._serve(number, {**scope, "pseudo_headers": tuple(pseudo)})

    def _serve(self, number: int, scope: Event) -> ServedRequest:
        stream = self._streams[number] = _Stream(self, number, scope)
        self.link.capacity.run(stream.serve(self.link.application))
        return stream


class _Stream(ServedRequest):
    def __init__(self, connection: Http2Server, number: int, scope: Event) -> None:
        super().__init__(scope, connection.link.capacity)
        self._connection, self._number = connection, number

    def _write_head(self, status: int, headers: RawHeaders, *, is_all: bool) -> None:
        allowed = [(name, value) for name, value in headers if name not in _CONNECTION_HEADERS]
        self._connection.h2.send_headers(self._number, [(b":status", b"%d" % status), *allowed], end_stream=is_all)
        if is_all:
            self._finish()

    async def _write_body(self, body: bytes, *, is_last: bool) -> None:
        connection, rest = self._connection, memoryview(body)
        while rest and not self.is_over:
            room = min(connection.h2.local_flow_control_window(self._number), connection.h2.max_outbound_frame_size)
            if room > 0 and not connection.link.is_congested:
                connection.h2.send_data(self._number, bytes(rest[:room]), end_stream=is_last and len(rest) <= room)
                rest = rest[room:]
                connection.flush()
            else:
                connection.flush()
                await self._change()
        if self.is_over:
            return
        if is_last and not body:
            connection.h2.end_stream(self._number)
        if is_last:
            self._finish()
        connection.flush()

    def _finish(self) -> None:
        """RFC 9113 clause 8.1: this tells a client that is still sending to stop."""
        self._connection.reset(self._number, ErrorCodes.NO_ERROR)

    def _go_away(self, *, processed: bool) -> None:
        """Later streams may have been acted on already, so only the newest can be called unprocessed."""
        newest = self._connection.h2.highest_inbound_stream_id
        if processed or self._number != newest:
            self._connection.go_away(newest)
            if not processed:
                self._connection.reset(self._number, ErrorCodes.REFUSED_STREAM)
        else:
            self._connection.go_away(max(self._number - 2, 0))

    def _break_off(self) -> None:
        self._connection.reset(self._number, ErrorCodes.INTERNAL_ERROR)
