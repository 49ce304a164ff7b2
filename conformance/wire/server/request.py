"""One request while the application serves it, whichever version of HTTP carries it."""

import asyncio
import logging
import time
from abc import ABC, abstractmethod
from collections import deque
from email.utils import formatdate
from functools import lru_cache
from urllib.parse import unquote

from conformance.wire.server.asgi import GOAWAY, RESET, Application, Event, RawHeaders
from conformance.wire.server.capacity import LARGEST_REQUEST, MOST_HELD_OCTETS, Capacity

_LOG = logging.getLogger("conformance.server")
# Beyond so many unread pieces of a body, further ones join the last.
_MOST_PIECES = 64


def scope_of(transport: asyncio.Transport, version: str, method: bytes, target: bytes, headers: RawHeaders) -> Event:
    path, _, query = target.partition(b"?")
    return {
        "type": "http",
        "asgi": {"version": "3.0"},
        "http_version": version,
        "method": method.decode("latin-1"),
        "scheme": "https" if transport.get_extra_info("ssl_object") else "http",
        "path": unquote(path.decode("latin-1")),
        "raw_path": path,
        "query_string": query,
        "headers": headers,
        "client": (transport.get_extra_info("peername") or ("", 0))[:2],
        "server": (transport.get_extra_info("sockname") or ("", 0))[:2],
    }


class ServedRequest(ABC):
    def __init__(self, scope: Event, capacity: Capacity) -> None:
        self.scope = scope
        # Nothing more is sent or received for it.
        self.is_over = False
        self._capacity = capacity
        self._pieces: deque[bytearray] = deque()
        self._octets = 0
        self._is_whole = self._was_read = self._has_head = False
        self._head: tuple[int, RawHeaders] = (500, [])
        self._changed = asyncio.Event()

    @abstractmethod
    def _write_head(self, status: int, headers: RawHeaders, *, is_all: bool) -> None: ...

    @abstractmethod
    async def _write_body(self, body: bytes, *, is_last: bool) -> None: ...

    @abstractmethod
    def _go_away(self, *, processed: bool) -> None: ...

    @abstractmethod
    def _break_off(self) -> None: ...

    def add_body(self, piece: bytes) -> None:
        if self.is_over or not piece:
            return
        if self._octets + len(piece) > LARGEST_REQUEST:
            self._refuse(413)
        elif self._capacity.held_octets + len(piece) > MOST_HELD_OCTETS:
            self._refuse(503)
        else:
            self._octets += len(piece)
            self._capacity.held_octets += len(piece)
            if len(self._pieces) < _MOST_PIECES:
                self._pieces.append(bytearray())
            self._pieces[-1] += piece
            self.wake()

    def end_body(self) -> None:
        self._is_whole = True
        self.wake()

    def end(self) -> None:
        self.is_over = True
        self.wake()

    def wake(self) -> None:
        self._changed.set()

    async def serve(self, application: Application) -> None:
        try:
            await application(self.scope, self._receive, self._send)
        except Exception:
            _LOG.exception("Serving %r failed.", self.scope["raw_path"])
        finally:
            self._capacity.held_octets -= self._octets
        if not self.is_over:
            self._refuse(500)

    async def _change(self) -> None:
        self._changed.clear()
        await self._changed.wait()

    async def _receive(self) -> Event:
        """A request that came whole is served even if its client has gone."""
        while True:
            if self._pieces or (self._is_whole and not self._was_read):
                piece = bytes(self._pieces.popleft()) if self._pieces else b""
                self._was_read = self._is_whole and not self._pieces
                return {"type": "http.request", "body": piece, "more_body": not self._was_read}
            if self.is_over:
                return {"type": "http.disconnect"}
            await self._change()

    async def _send(self, event: Event) -> None:
        if self.is_over:
            return
        if event["type"] == GOAWAY:
            self._go_away(processed=event.get("processed", False))
        elif event["type"] == RESET:
            self._break_off()
        elif event["type"] == "http.response.start":
            self._head = event["status"], _dated(list(event.get("headers", ())))
        else:
            body = b"" if self.scope["method"] == "HEAD" else event.get("body", b"")
            is_last = not event.get("more_body")
            if not self._has_head:
                self._has_head = True
                self._write_head(*self._head, is_all=is_last and not body)
            if not self.is_over:
                await self._write_body(body, is_last=is_last)

    def _refuse(self, status: int) -> None:
        if self._has_head:
            self._break_off()
        else:
            self._has_head = True
            self._write_head(status, _dated([(b"content-length", b"0")]), is_all=True)


def _dated(headers: RawHeaders) -> RawHeaders:
    if any(name == b"date" for name, _ in headers):
        return headers
    return [*headers, (b"date", _http_date(int(time.time())))]


@lru_cache(1)
def _http_date(second: int) -> bytes:
    return formatdate(second, usegmt=True).encode()
