"""HTTP/2 by prior knowledge or ALPN, as a transport adapter of `requests`."""

import io
from typing import Any

import requests
from requests.adapters import BaseAdapter
from requests.structures import CaseInsensitiveDict

from conformance.wire.exchange import Request, Response, WireFailure
from conformance.wire.http2 import Http2Connection, NotProcessed
from conformance.wire.sockets import Origin, named_url, open_socket
from conformance.wire.tls import Tls

LONGEST_CONNECT = 4.0
_RESENDS = 3


class ReceivedBody(io.BytesIO):
    """The `raw` of a response. It keeps the headers as they came, repeats and order included."""

    def __init__(self, received: Response) -> None:
        super().__init__(received.body)
        self.received = received


class Http2Adapter(BaseAdapter):
    """Raises WireFailure when there is no response.

    Requests that overlap get connections of their own, so that a GOAWAY for one does not cut off the others.
    """

    def __init__(self, tls: Tls) -> None:
        super().__init__()
        self._tls = tls
        self._idle: dict[Origin, list[Http2Connection]] = {}

    def send(  # type: ignore[override]
        self, request: requests.PreparedRequest, timeout: float = 10.0, **_: Any
    ) -> requests.Response:
        body = request.body.encode() if isinstance(request.body, str) else request.body
        outgoing = Request(
            method=str(request.method),
            url=named_url(str(request.url), self._tls),
            headers=tuple((name.lower(), str(value)) for name, value in request.headers.items()),
            body=body if isinstance(body, bytes) else b"",
        )
        received = self._send_until_processed(Origin.of(str(request.url)), outgoing, timeout)
        response = requests.Response()
        response.request, response.url, response.status_code = request, str(request.url), received.status
        response.headers = CaseInsensitiveDict(received.headers)
        response.raw = ReceivedBody(received)
        return response

    def close(self) -> None:
        while self._idle:
            for connection in self._idle.popitem()[1]:
                connection.close()

    def connect(self, origin: Origin, timeout: float) -> Http2Connection:
        """A new connection, not shared with requests."""
        patience = min(timeout, LONGEST_CONNECT)
        connection = Http2Connection(open_socket(origin, patience, self._tls))
        try:
            connection.greet(patience)
        except WireFailure as failure:
            raise (self._tls.first_failure(failure) if origin.scheme == "https" else failure) from None
        return connection

    def _send_until_processed(self, origin: Origin, request: Request, timeout: float) -> Response:
        for _ in range(_RESENDS):
            try:
                return self._send_once(origin, request, timeout)
            except NotProcessed:
                continue
        return self._send_once(origin, request, timeout)

    def _send_once(self, origin: Origin, request: Request, timeout: float) -> Response:
        idle = self._idle.setdefault(origin, [])
        connection = _usable(idle) or self.connect(origin, timeout)
        try:
            return connection.send(request, timeout)
        finally:
            idle.append(connection)


def _usable(idle: list[Http2Connection]) -> Http2Connection | None:
    while True:
        try:
            connection = idle.pop()
        except IndexError:
            return None
        if connection.is_usable():
            return connection
        connection.close()
