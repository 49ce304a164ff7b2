"""The server's side of an HTTP/1.1 connection."""

from collections.abc import Callable
from http import HTTPStatus

import h11

from conformance.wire.server.asgi import Event, RawHeaders
from conformance.wire.server.link import Link
from conformance.wire.server.request import ServedRequest, scope_of

_LARGEST_HEAD = 64 * 1024
_PHRASES = {status.value: status.phrase for status in HTTPStatus}
_WITHOUT_BODY = (204, 304)

# Takes HTTP2-Settings, the request's scope, and the octets that followed it.
Upgrade = Callable[[bytes, Event, bytes], None]


class Http1Server:
    def __init__(self, link: Link, upgrade: Upgrade) -> None:
        self.link = link
        self._upgrade = upgrade
        self._h11 = h11.Connection(h11.SERVER, max_incomplete_event_size=_LARGEST_HEAD)
        self._request: _Request | None = None

    def receive(self, data: bytes) -> None:
        if data:
            self._h11.receive_data(data)
        try:
            while not self.link.is_finished and self._notice(self._h11.next_event()):
                pass
        except h11.RemoteProtocolError as error:
            self._turn_away(error.error_status_hint)

    def resume(self) -> None:
        if self._request:
            self._request.wake()

    def lose(self) -> None:
        if self._request:
            self._request.end()

    def send(self, event: h11.Event) -> None:
        self.link.write(self._h11.send(event) or b"")

    def go_on(self) -> None:
        """To the next request, if the connection takes one."""
        self.lose()
        self._request = None
        if self._h11.states == {h11.CLIENT: h11.DONE, h11.SERVER: h11.DONE}:
            self._h11.start_next_cycle()
            self.receive(b"")
        else:
            self.link.finish()

    def _notice(self, event: object) -> bool:
        """Whether to read on."""
        if isinstance(event, h11.Request):
            return self._open(event)
        if isinstance(event, h11.Data) and self._request:
            self._request.add_body(event.data)
        elif isinstance(event, h11.EndOfMessage) and self._request:
            self._request.end_body()
        elif event is h11.PAUSED and len(self._h11.trailing_data[0]) > _LARGEST_HEAD:
            self.link.transport.abort()
        return isinstance(event, h11.Data | h11.EndOfMessage)

    def _open(self, request: h11.Request) -> bool:
        headers = list(request.headers)
        scope = scope_of(self.link.transport, request.http_version.decode(), request.method, request.target, headers)
        named = dict(headers)
        has_body = b"transfer-encoding" in named or named.get(b"content-length", b"0") != b"0"
        if not self.link.capacity.takes_a_request:
            self._turn_away(503)
            return False
        if named.get(b"upgrade") == b"h2c" and b"http2-settings" in named and not has_body:
            switching = [(b"connection", b"upgrade"), (b"upgrade", b"h2c")]
            self.send(h11.InformationalResponse(status_code=101, headers=switching, reason=_PHRASES[101]))
            self._upgrade(named[b"http2-settings"], scope, self._h11.trailing_data[0])
            return False
        if self._h11.they_are_waiting_for_100_continue:
            self.send(h11.InformationalResponse(status_code=100, headers=[], reason=_PHRASES[100]))
        self._request = _Request(self, scope)
        self.link.capacity.run(self._request.serve(self.link.application))
        return True

    def _turn_away(self, status: int) -> None:
        if self._h11.our_state in (h11.IDLE, h11.SEND_RESPONSE):
            headers = [(b"content-length", b"0"), (b"connection", b"close")]
            self.send(h11.Response(status_code=status, headers=headers, reason=_PHRASES[status]))
        self.lose()
        self.link.finish()


class _Request(ServedRequest):
    def __init__(self, connection: Http1Server, scope: Event) -> None:
        super().__init__(scope, connection.link.capacity)
        self._connection = connection
        self._closing: RawHeaders = []

    def _write_head(self, status: int, headers: RawHeaders, *, is_all: bool) -> None:
        reason = _PHRASES.get(status, "")
        self._connection.send(h11.Response(status_code=status, headers=[*headers, *self._closing], reason=reason))
        if is_all or status in _WITHOUT_BODY:
            self._finish()

    async def _write_body(self, body: bytes, *, is_last: bool) -> None:
        while self._connection.link.is_congested and not self.is_over:
            await self._change()
        if body and not self.is_over:
            self._connection.send(h11.Data(data=body))
        if is_last and not self.is_over:
            self._finish()

    def _finish(self) -> None:
        self._connection.send(h11.EndOfMessage())
        self._connection.go_on()

    def _go_away(self, *, processed: bool) -> None:
        if processed:
            self._closing = [(b"connection", b"close")]
        else:
            self._break_off()

    def _break_off(self) -> None:
        self.end()
        self._connection.link.finish()
