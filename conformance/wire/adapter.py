"""HTTP/2 by prior knowledge or ALPN, as a transport adapter of `requests`."""

import time
from collections import defaultdict
from dataclasses import replace
from functools import partial
from typing import Any

import requests
from requests.adapters import BaseAdapter

from conformance.wire.connection_pool import ConnectionPool
from conformance.wire.exchange import FailureKind, Request, Response, WireFailure
from conformance.wire.framings import framed_connection
from conformance.wire.http2 import Http2Connection, NotProcessed
from conformance.wire.sockets import Origin, named_url, open_socket
from conformance.wire.tls import Tls

LONGEST_CONNECT = 4.0
_FIRST_PAUSE, _LONGEST_PAUSE = 0.01, 0.2
# Connections that keep closing unread are what a proxy makes of a dead NF.
_PATIENCE_WITH_CLOSES = 1.0
# A server that is shutting down greets for a moment more.
_PAUSES_BETWEEN_PROBES = (0.1, 0.1)


class OutgoingRequest(requests.PreparedRequest):
    """Built by hand, because preparing would re-quote the URL and add cookies. `url` has the address to connect to."""

    def __init__(self, given: Request, url: str) -> None:
        super().__init__()
        self.given, self.method, self.url, self.body = given, given.method, url, given.body or None


class ReceivedResponse(requests.Response):
    """Keeps the headers as they came, repeats and order included."""

    def __init__(self, received: Response) -> None:
        # What the session reads. The rest, a cookie jar above all, would cost more than the HTTP/2 frames.
        self.received, self.raw, self.history = received, None, []


class Http2Adapter(BaseAdapter):
    """Raises WireFailure when there is no response.

    Requests that overlap get connections of their own, so that a GOAWAY for one does not cut off the others.
    """

    def __init__(self, tls: Tls) -> None:
        super().__init__()
        self._tls = tls
        self._pools: defaultdict[Origin, ConnectionPool] = defaultdict(ConnectionPool)
        self._greeted_by: set[Origin] = set()

    def send(self, request: OutgoingRequest, timeout: float = 10.0, **_: Any) -> ReceivedResponse:  # type: ignore[override]
        address, given = str(request.url), request.given
        url = named_url(address, self._tls)
        headers = tuple({name.lower(): value for name, value in given.headers}.items())
        outgoing = given if (url, headers) == (given.url, given.headers) else replace(given, url=url, headers=headers)
        return ReceivedResponse(self._send_until_processed(Origin.of(address), outgoing, timeout))

    def close(self) -> None:
        while self._pools:
            self._pools.popitem()[1].clear()

    def connect(self, origin: Origin, timeout: float) -> Http2Connection:
        """A new connection that the server has greeted, not shared with requests."""
        connection = self._open(origin, timeout)
        try:
            connection.greet(min(timeout, LONGEST_CONNECT))
        except WireFailure as failure:
            raise self._first_failure(origin, failure) from None
        self._greeted_by.add(origin)
        return connection

    def probe(self, origin: Origin, timeout: float) -> None:
        """Raises WireFailure unless the server is there. It sends no request.

        A server that ends the connection at once is either impatient or dying. Only the first still greets later.
        """
        is_orderly = False
        for pause in (0.0, *_PAUSES_BETWEEN_PROBES):
            time.sleep(pause)
            connection = self.connect(origin, timeout)
            try:
                if connection.stays_open():
                    return
                is_orderly = connection.had_goaway
            finally:
                connection.close()
        if not is_orderly:
            raise WireFailure(FailureKind.RESET, "it drops each connection right after its HTTP/2 greeting")

    def _send_until_processed(self, origin: Origin, request: Request, timeout: float) -> Response:
        """Each attempt has the whole time-out for its response, or a late one would pass for a hang."""
        started, pause, has_moved = time.monotonic(), 0.0, False
        while True:
            try:
                return self._send_once(origin, request, timeout)
            except NotProcessed as failure:
                waited = time.monotonic() - started
                patience = min(timeout, _PATIENCE_WITH_CLOSES) if failure.kind is FailureKind.CLOSED else timeout
                if waited + pause >= patience:
                    detail = f"the request was turned away unprocessed for {patience:g} s: {failure.detail}"
                    raise NotProcessed(failure.kind, detail) from None
            if waited > timeout / 2 and not has_moved:
                # It may be this connection alone that takes no more streams.
                self._pools[origin].clear()
                has_moved = True
            time.sleep(pause)
            pause = min(max(2 * pause, _FIRST_PAUSE), _LONGEST_PAUSE)

    def _send_once(self, origin: Origin, request: Request, timeout: float) -> Response:
        pool = self._pools[origin]
        connection = (None if request.framing else pool.take()) or self._open(origin, timeout, request)
        try:
            return connection.send(request, timeout)
        except WireFailure as failure:
            raise (failure if connection.greeted else self._first_failure(origin, failure)) from None
        finally:
            if connection.greeted:
                self._greeted_by.add(origin)
            pool.put(connection)

    def _open(self, origin: Origin, timeout: float, request: Request | None = None) -> Http2Connection:
        patience = min(timeout, LONGEST_CONNECT)
        connect = partial(open_socket, origin, patience, self._tls)
        try:
            if request and request.framing:
                return framed_connection(connect, request.framing, request, patience)
            return Http2Connection(connect())
        except WireFailure:
            self._pools[origin].clear()
            raise

    def _first_failure(self, origin: Origin, failure: WireFailure) -> WireFailure:
        if origin.scheme != "https":
            return failure
        if origin not in self._greeted_by:
            return self._tls.first_failure(failure)
        # The server has taken our certificate before, so a hang-up without an alert has another cause.
        if failure.kind is FailureKind.TLS:
            return self._tls.alert(failure.detail) or WireFailure(FailureKind.CLOSED, failure.detail)
        return failure
