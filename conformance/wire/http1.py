"""HTTP/1.1 on the sockets that HTTP/2 uses, so that TLS and its failures are the same for both."""

from typing import Any
from urllib.parse import urlsplit

import requests
from requests.adapters import HTTPAdapter
from urllib3 import HTTPConnectionPool
from urllib3.connection import HTTPConnection

from conformance.wire.adapter import LONGEST_CONNECT
from conformance.wire.sockets import MOST_CASES_AT_ONCE, Origin, named_url, open_socket
from conformance.wire.tls import Tls


class _Connection(HTTPConnection):
    def __init__(self, *, origin: Origin, tls: Tls, **options: Any) -> None:
        super().__init__(**options)
        self._origin = origin
        self._tls = tls

    def connect(self) -> None:
        patience = self.timeout if isinstance(self.timeout, int | float) else LONGEST_CONNECT
        self.sock = open_socket(self._origin, min(patience, LONGEST_CONNECT), self._tls)


class _Pool(HTTPConnectionPool):
    ConnectionCls = _Connection


class Http1Adapter(HTTPAdapter):
    def __init__(self, tls: Tls) -> None:
        super().__init__()
        self._tls = tls
        self._pools: dict[Origin, _Pool] = {}

    def get_connection_with_tls_context(self, request: requests.PreparedRequest, *_: Any, **__: Any) -> _Pool:
        origin = Origin.of(str(request.url))
        if origin not in self._pools:
            pool = _Pool(origin.host, origin.port, maxsize=MOST_CASES_AT_ONCE, origin=origin, tls=self._tls)
            self._pools.setdefault(origin, pool)
        return self._pools[origin]

    def cert_verify(self, *_: Any, **__: Any) -> None:
        """The socket is verified when it is opened."""

    def add_headers(self, request: requests.PreparedRequest, **_: Any) -> None:
        request.headers["host"] = urlsplit(named_url(str(request.url), self._tls)).netloc

    def close(self) -> None:
        while self._pools:
            self._pools.popitem()[1].close()
