"""Opens a TCP or TLS connection, and says why it could not."""

import socket
import ssl
from typing import NamedTuple
from urllib.parse import urlsplit

from conformance.wire.exchange import FailureKind, WireFailure


class Origin(NamedTuple):
    scheme: str
    host: str
    port: int

    @classmethod
    def of(cls, url: str) -> "Origin":
        """Raises ValueError if the authority is malformed."""
        parts = urlsplit(url)
        return cls(parts.scheme, parts.hostname or "", parts.port or (443 if parts.scheme == "https" else 80))


def open_socket(origin: Origin, timeout: float, tls: ssl.SSLContext | None) -> socket.socket:
    try:
        connection = socket.create_connection((origin.host, origin.port), timeout)
    except ConnectionRefusedError:
        raise WireFailure(FailureKind.REFUSED, "the connection was refused") from None
    except socket.gaierror:
        raise WireFailure(FailureKind.UNREACHABLE, f"the name {origin.host} does not resolve") from None
    except (OSError, UnicodeError) as error:
        raise WireFailure(FailureKind.UNREACHABLE, f"no connection could be made ({error})") from None
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return _secure(connection, origin, tls or default_tls()) if origin.scheme == "https" else connection


def default_tls() -> ssl.SSLContext:
    context = ssl.create_default_context()
    context.set_alpn_protocols(["h2"])
    return context


def _secure(connection: socket.socket, origin: Origin, tls: ssl.SSLContext) -> socket.socket:
    try:
        secured = tls.wrap_socket(connection, server_hostname=origin.host)
    except OSError as error:
        connection.close()
        raise WireFailure(FailureKind.TLS, f"the TLS handshake failed ({error})") from None
    if secured.selected_alpn_protocol() != "h2":
        secured.close()
        raise WireFailure(FailureKind.TLS, "the server does not offer h2 by ALPN")
    return secured
