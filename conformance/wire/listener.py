"""Receives the NF's notifications. Each case has inboxes of its own."""

import asyncio
import queue
import secrets
import socket
import ssl
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import urlsplit

from conformance.wire.exchange import Exchange, FailureKind, Request, Response, WireFailure
from conformance.wire.serving import GOAWAY, Event, Receive, Send, authority, listen, read_body, respond, serve_on
from conformance.wire.sockets import Origin
from conformance.wire.turns import waiting

_ACKNOWLEDGED = Response(status=204)
_NO_SUCH_INBOX = Response(status=404)
_UNPROCESSED = WireFailure(FailureKind.GOAWAY, "the suite sent GOAWAY with NO_ERROR and no response", unprocessed=True)


@dataclass(frozen=True)
class GoAway:
    """GOAWAY with NO_ERROR. The notification is acknowledged after it, or else the frame calls it unprocessed."""

    processed: bool


class Inbox:
    def __init__(self, uri: str) -> None:
        self.uri = uri
        # Given, in order, to the next notifications. After them the answer is 204.
        self.answers: list[Response | GoAway] = []
        self.was_awaited = False
        self.received: queue.SimpleQueue[Exchange] = queue.SimpleQueue()

    def next(self, patience: float) -> Exchange | None:
        self.was_awaited = True
        try:
            with waiting():
                return self.received.get(timeout=max(patience, 0))
        except queue.Empty:
            return None


class Listener:
    observer: Callable[[Exchange], None] | None = None

    def __init__(
        self,
        host: str,
        port: int = 0,
        public_url: str | None = None,
        offset: int = 0,
        tls: ssl.SSLContext | None = None,
    ) -> None:
        """`offset` is added to a fixed port and to the public one, so that each worker has its own."""
        listening = listen(host, port and port + offset)
        if public_url and offset:
            origin = Origin.of(public_url)
            public_url = urlsplit(public_url)._replace(netloc=authority(origin.host, origin.port + offset)).geturl()
        own_url = f"{'https' if tls else 'http'}://{authority(host, listening.getsockname()[1])}"
        self.url = (public_url or own_url).rstrip("/")
        self.was_reached = self.was_awaited = False
        self._inboxes: dict[str, Inbox] = {}
        self._loop = asyncio.new_event_loop()
        self._stop = asyncio.Event()
        serving = serve_on(listening, self._application, self._stop.wait, tls)
        self._thread = threading.Thread(target=self._loop.run_until_complete, args=[serving], daemon=True)
        self._thread.start()

    def open_inbox(self) -> Inbox:
        name = f"inbox-{secrets.token_hex(6)}"
        self._inboxes[name] = Inbox(f"{self.url}/{name}")
        return self._inboxes[name]

    def close_inbox(self, inbox: Inbox) -> None:
        self.was_awaited |= inbox.was_awaited
        del self._inboxes[inbox.uri.rpartition("/")[2]]

    def close(self) -> None:
        if self._thread.is_alive():
            self._loop.call_soon_threadsafe(self._stop.set)
            self._thread.join(2)

    async def _application(self, scope: Event, receive: Receive, send: Send) -> None:
        body = await read_body(receive)
        if body is None:
            return
        # By any segment, so that a notification to a mangled URI still reaches the case that judges it.
        inbox = next(filter(None, map(self._inboxes.get, scope["path"].split("/"))), None)
        answer: Response | GoAway | None = _NO_SUCH_INBOX
        if inbox:
            self.was_reached = True
            answer = inbox.answers.pop(0) if inbox.answers else _ACKNOWLEDGED
            if isinstance(answer, GoAway):
                await send({"type": GOAWAY, "processed": answer.processed})
                answer = _ACKNOWLEDGED if answer.processed else None
            exchange = Exchange(self._request(scope, body), answer, None if answer else _UNPROCESSED, time.time())
            if self.observer:
                self.observer(exchange)
            inbox.received.put(exchange)
        if isinstance(answer, Response):
            await respond(send, answer.status, answer.headers, answer.body)

    def _request(self, scope: Event, body: bytes) -> Request:
        target = scope["raw_path"].decode("latin-1")
        target += f"?{scope['query_string'].decode('latin-1')}" if scope["query_string"] else ""
        headers = tuple((name.decode("latin-1"), value.decode("latin-1")) for name, value in scope["headers"])
        url, protocol = "/".join(self.url.split("/")[:3]) + target, f"HTTP/{scope['http_version']}"
        pseudo = tuple(name.decode("latin-1") for name in scope.get("pseudo_headers", ()))
        return Request(
            method=scope["method"], url=url, headers=headers, body=body, protocol=protocol, pseudo_headers=pseudo
        )


def address_facing(url: str) -> str:
    """Our address on the route to `url`. Connecting a UDP socket sends nothing."""
    origin = Origin.of(url)
    candidates = socket.getaddrinfo(origin.host, origin.port, type=socket.SOCK_DGRAM)
    family, _, _, _, address = min(candidates, key=lambda candidate: candidate[0])
    with socket.socket(family, socket.SOCK_DGRAM) as probe:
        probe.connect(address)
        return str(probe.getsockname()[0])
