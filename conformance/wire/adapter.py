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
    """Keeps one connection per origin. Raises WireFailure when there is no response."""

    def __init__(self, tls: Tls) -> None:
        super().__init__()
        self._tls = tls
        self._connections: dict[Origin, Http2Connection] = {}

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
        while self._connections:
            self._connections.popitem()[1].close()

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
                return self._connection(origin, timeout).send(request, timeout)
            except NotProcessed:
                continue
        return self._connection(origin, timeout).send(request, timeout)

    def _connection(self, origin: Origin, timeout: float) -> Http2Connection:
        if origin in self._connections and not self._connections[origin].is_usable():
            self._connections.pop(origin).close()
        if origin not in self._connections:
            self._connections[origin] = self.connect(origin, timeout)
        return self._connections[origin]
