"""Tells from a connection's first octets which version of HTTP it speaks, and hands it on."""

import asyncio
from typing import cast

from conformance.wire.server.asgi import Application, Event
from conformance.wire.server.capacity import Capacity
from conformance.wire.server.http1 import Http1Server
from conformance.wire.server.http2 import PREFACE, Http2Server
from conformance.wire.server.link import Link


class Accepted(asyncio.Protocol):
    def __init__(self, application: Application, capacity: Capacity) -> None:
        self._application, self._capacity = application, capacity
        self._first_octets = b""
        self._server: Http1Server | Http2Server | None = None

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._link = Link(cast(asyncio.Transport, transport), self._application, self._capacity)
        self._capacity.note_use(self._link.transport)

    def data_received(self, data: bytes) -> None:
        if self._link.is_finished:
            return
        self._capacity.note_use(self._link.transport)
        if self._server is None:
            data = self._first_octets = self._first_octets + data
            if len(data) < len(PREFACE) and PREFACE.startswith(data):
                return
            is_http2 = data.startswith(PREFACE)
            self._server = Http2Server(self._link) if is_http2 else Http1Server(self._link, self._upgrade)
            self._first_octets = b""
        try:
            self._server.receive(data)
        except ConnectionAbortedError:
            self._link.transport.abort()

    def pause_writing(self) -> None:
        """Also stops reading, or a client that never reads could pile up answers."""
        self._link.is_congested = True
        self._link.transport.pause_reading()

    def resume_writing(self) -> None:
        self._link.is_congested = False
        self._link.transport.resume_reading()
        if self._server:
            self._server.resume()

    def connection_lost(self, exc: Exception | None) -> None:
        self._capacity.forget(self._link.transport)
        if self._server:
            self._server.lose()
        self._server = None

    def _upgrade(self, settings: bytes, scope: Event, rest: bytes) -> None:
        try:
            self._server = Http2Server(self._link, (settings, scope))
        # h2 lets the errors of base64 and hyperframe through.
        except Exception:
            raise ConnectionAbortedError from None
        self._server.receive(rest)
