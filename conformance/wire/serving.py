"""Serves an ASGI application over HTTP/2 and HTTP/1.1, for the listener and the simulator."""

import asyncio
import socket
import ssl
from collections.abc import Awaitable, Callable, Iterable
from pathlib import Path
from typing import Any, NamedTuple

from conformance.files.errors import InputError
from conformance.wire.server.accepted import Accepted
from conformance.wire.server.asgi import GOAWAY as GOAWAY
from conformance.wire.server.asgi import RESET as RESET
from conformance.wire.server.asgi import Application as Application
from conformance.wire.server.asgi import Event as Event
from conformance.wire.server.asgi import Receive as Receive
from conformance.wire.server.asgi import Send as Send
from conformance.wire.server.capacity import Capacity

_LONGEST_HANDSHAKE = 10.0
# For the requests that are being served when the server stops.
_GRACE = 0.1


class ServerTls(NamedTuple):
    certificate: Path
    key: Path
    # With it, a client needs a certificate from this CA.
    client_ca: Path | None = None

    def context(self) -> ssl.SSLContext:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(self.certificate, self.key)
        if self.client_ca:
            context.load_verify_locations(self.client_ca)
            context.verify_mode = ssl.CERT_REQUIRED
        return context


def listen(host: str, port: int) -> socket.socket:
    try:
        listening = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise InputError(f"Cannot listen on {host} port {port}: {error}. Choose another address.") from None
    listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listening


def authority(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


async def serve_on(
    listening: socket.socket,
    application: Application,
    stop: Callable[[], Awaitable[Any]],
    tls: ServerTls | ssl.SSLContext | None = None,
) -> None:
    context = tls.context() if isinstance(tls, ServerTls) else tls
    if context:
        context.set_alpn_protocols(["h2", "http/1.1"])
    capacity = Capacity()
    server = await asyncio.get_running_loop().create_server(
        lambda: Accepted(application, capacity),
        sock=listening,
        ssl=context,
        ssl_handshake_timeout=_LONGEST_HANDSHAKE if context else None,
    )
    try:
        await stop()
    finally:
        server.close()
        await capacity.end_all(_GRACE)


async def read_body(receive: Receive) -> bytes | None:
    """None if the client went away."""
    body = bytearray()
    while (event := await receive())["type"] == "http.request":
        body += event.get("body", b"")
        if not event.get("more_body"):
            return bytes(body)
    return None


async def respond(send: Send, status: int, headers: Iterable[tuple[str, str]], body: bytes) -> None:
    encoded = [(name.lower().encode(), value.encode("latin-1")) for name, value in headers]
    await send({"type": "http.response.start", "status": status, "headers": encoded})
    await send({"type": "http.response.body", "body": body})
