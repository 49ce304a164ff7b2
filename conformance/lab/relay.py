"""Hands a consumer's request to a real producer as it came, and the answer back."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from conformance.lab.station import Outcome, origin_and_target
from conformance.wire.adapter import LONGEST_CONNECT
from conformance.wire.connection_pool import ConnectionPool
from conformance.wire.exchange import FailureKind, Request, WireFailure
from conformance.wire.http2 import Http2Connection, NotProcessed
from conformance.wire.sockets import MOST_CASES_AT_ONCE, Origin, open_socket
from conformance.wire.tls import Tls

# They are about one HTTP/1.1 connection, and HTTP/2 forbids them.
_OF_A_CONNECTION = frozenset({"connection", "keep-alive", "proxy-connection", "transfer-encoding", "upgrade"})


class Relay:
    """It connects to `url` alone, whichever authority a request names. That stays in the request."""

    def __init__(self, url: str, tls: Tls, timeout: float) -> None:
        self._origin, self._prefix = Origin.of(url), origin_and_target(url)[1]
        self._tls, self._timeout = tls, timeout
        self._pool = ConnectionPool()
        self._threads = ThreadPoolExecutor(MOST_CASES_AT_ONCE)

    async def __call__(self, request: Request) -> Outcome:
        origin, target = origin_and_target(request.url)
        url = f"{self._origin.scheme}://{origin.partition('://')[2]}{self._prefix}{target}"
        headers = tuple(each for each in request.headers if each[0] not in _OF_A_CONNECTION)
        onward = replace(request, url=url, headers=headers)
        return await asyncio.get_running_loop().run_in_executor(self._threads, self._send, onward)

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        self._pool.clear()

    def _send(self, request: Request) -> Outcome:
        try:
            if idle := self._pool.take():
                try:
                    return self._send_on(idle, request)
                except NotProcessed:
                    # The producer was closing our connection, which is nothing to the consumer's.
                    pass
            opened = open_socket(self._origin, min(self._timeout, LONGEST_CONNECT), self._tls)
            return self._send_on(Http2Connection(opened), request)
        except WireFailure as failure:
            return failure.with_traceback(None)
        except (UnicodeError, ValueError):
            return WireFailure(FailureKind.INTERMEDIARY, "the relay cannot put this request into HTTP/2")

    def _send_on(self, connection: Http2Connection, request: Request) -> Outcome:
        try:
            return connection.send(request, self._timeout)
        finally:
            self._pool.put(connection)
