"""Opens a TCP or TLS connection, and says why it could not."""

import select
import socket
import ssl
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import urlsplit, urlunsplit

from conformance.wire.exchange import FailureKind, WireFailure
from conformance.wire.tls import H2, NO_H2, Tls

# Each has a connection of its own.
MOST_CASES_AT_ONCE = 64


class Origin(NamedTuple):
    scheme: str
    host: str
    port: int

    @classmethod
    def of(cls, url: str) -> "Origin":
        """Raises ValueError if the authority is malformed."""
        return _origin("/".join(url.split("/", 3)[:3]))


@lru_cache
def _origin(start_of_url: str) -> Origin:
    parts = urlsplit(start_of_url)
    return Origin(parts.scheme, parts.hostname or "", parts.port or (443 if parts.scheme == "https" else 80))


def with_host(url: str, host: str) -> str:
    parts = urlsplit(url)
    if parts.hostname == host:
        return url
    authority = (f"[{host}]" if ":" in host else host) + (f":{parts.port}" if parts.port else "")
    return urlunsplit(parts._replace(netloc=authority))


def named_url(url: str, tls: Tls) -> str:
    """The URL as the server knows it, since an ingress routes by the authority as well as by SNI."""
    origin = Origin.of(url)
    return with_host(url, tls.name_of(origin.host)) if origin.scheme == "https" else url


def open_socket(origin: Origin, timeout: float, tls: Tls) -> socket.socket:
    try:
        connection = socket.create_connection((origin.host, origin.port), timeout)
    except ConnectionRefusedError:
        raise WireFailure(FailureKind.REFUSED, "the connection was refused") from None
    except socket.gaierror:
        raise WireFailure(FailureKind.UNREACHABLE, f"the name {origin.host} does not resolve") from None
    except TimeoutError:
        detail = f"no connection could be made within {timeout:g} s (a firewall or a missing route may drop it)"
        raise WireFailure(FailureKind.UNREACHABLE, detail) from None
    except (OSError, UnicodeError) as error:
        raise WireFailure(FailureKind.UNREACHABLE, f"no connection could be made ({error})") from None
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return _secure(connection, origin, tls) if origin.scheme == "https" else connection


def may_have_input(connection: socket.socket) -> bool:
    """Octets or a close. TLS may hold octets that the system has handed over, and Windows has no `poll`."""
    if isinstance(connection, ssl.SSLSocket) or not hasattr(select, "poll") or connection.fileno() < 0:
        return True
    watched = select.poll()
    watched.register(connection, select.POLLIN)
    return bool(watched.poll(0))


def _secure(connection: socket.socket, origin: Origin, tls: Tls) -> socket.socket:
    try:
        secured = tls.context.wrap_socket(connection, server_hostname=tls.name_of(origin.host))
    except OSError as error:
        connection.close()
        raise tls.handshake_failure(error, origin.host) from None
    if tls.protocol == H2 and secured.selected_alpn_protocol() != H2:
        secured.close()
        raise WireFailure(FailureKind.TLS, NO_H2)
    return secured
