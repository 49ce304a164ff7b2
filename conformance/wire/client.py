"""Sends requests exactly as given, and only to the origins that the user named."""

import time
from collections.abc import Callable, Generator, Iterable
from dataclasses import replace
from typing import Any

import requests
import urllib3
from requests.structures import CaseInsensitiveDict

from conformance.wire.adapter import LONGEST_CONNECT, Http2Adapter, OutgoingRequest, ReceivedResponse
from conformance.wire.content_coding import LARGEST_BODY
from conformance.wire.exchange import Exchange, FailureKind, Request, Response, WireFailure
from conformance.wire.http1 import Http1Adapter
from conformance.wire.sockets import Origin, with_host
from conformance.wire.tls import H2, HTTP1, Tls


class ForeignOrigin(Exception):
    """A bug of ours: something tried to reach an origin that the user did not name."""


class _Session(requests.Session):
    def resolve_redirects(self, *_: Any, **__: Any) -> Generator[Any, None, None]:
        """A redirect is evidence, never an instruction."""
        yield from ()


class Client:
    observer: Callable[[Exchange], None] | None = None

    def __init__(self, urls: Iterable[str], timeout: float, *, http1: bool = False, tls: Tls | None = None) -> None:
        self._tls = replace(tls or Tls(), protocol=HTTP1 if http1 else H2)
        given = [Origin.of(url) for url in urls]
        # A server that is called by another name uses it in Location. That leads to the address given for it.
        self._hosts = {
            each._replace(host=self._tls.name_of(each.host)): each.host for each in given if each.scheme == "https"
        }
        self._hosts |= {each: each.host for each in given}
        self._timeout = timeout
        # From then on, a closed connection is no sign of a wrong scheme or certificate.
        self._was_reached = False
        self._session = _Session()
        # Proxy variables and .netrc must not divert or alter test traffic.
        self._session.trust_env = False
        self._http2 = None if http1 else Http2Adapter(self._tls)
        adapter = self._http2 or Http1Adapter(self._tls)
        self._session.mount("http://", adapter)
        self._session.mount("https://", adapter)

    def may_reach(self, url: str) -> bool:
        try:
            return Origin.of(url) in self._hosts
        except ValueError:
            return False

    def send(self, request: Request, timeout: float | None = None) -> Exchange:
        if not self.may_reach(request.url):
            raise ForeignOrigin(request.url)
        origin = Origin.of(request.url)
        if origin.scheme == "https" and (name := self._tls.name_of(origin.host)) != origin.host:
            request = replace(request, server_name=name)
        started, clock = time.time(), time.monotonic()
        try:
            response, failure = self._send(request, timeout or self._timeout), None
        except WireFailure as error:
            response, failure = None, error.with_traceback(None)
        exchange = Exchange(request, response, failure, started, time.monotonic() - clock)
        if self.observer:
            self.observer(exchange)
        return exchange

    def probe(self, url: str) -> WireFailure | None:
        """Why a new connection to `url` fails, or None if the server is there."""
        failure = self._greeting_failure(url)
        self._was_reached |= failure is None
        if failure is None or failure.kind is not FailureKind.CLOSED or self._was_reached:
            return failure
        if url.startswith("https:"):
            return self._tls.first_failure(failure)
        return WireFailure(failure.kind, f"{failure.detail} (if the port is for TLS, use https://)")

    def close(self) -> None:
        self._session.close()

    def _greeting_failure(self, url: str) -> WireFailure | None:
        if self._http2 is None:
            return self.send(Request(method="GET", url=f"{url}/"), min(self._timeout, LONGEST_CONNECT)).failure
        try:
            self._http2.probe(Origin.of(url), self._timeout)
        except WireFailure as failure:
            return failure
        return None

    def _send(self, request: Request, timeout: float) -> Response:
        origin = Origin.of(request.url)
        host = self._hosts[origin]
        prepared = OutgoingRequest(request, request.url if host == origin.host else with_host(request.url, host))
        if self._http2 is None:
            prepared.headers = CaseInsensitiveDict(request.headers)
        deadline = time.monotonic() + timeout
        try:
            answer = self._session.send(prepared, timeout=timeout, stream=True, allow_redirects=False, proxies={})
            return answer.received if isinstance(answer, ReceivedResponse) else _read_http1(answer, deadline)
        except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
            alert = self._tls.alert(str(error)) if "SSLError" in repr(error) else None
            raise alert or _http1_failure(error, timeout) from None


def _read_http1(answer: requests.Response, deadline: float) -> Response:
    body = bytearray()
    with answer:
        while chunk := answer.raw.read1(65536, decode_content=False):
            body += chunk
            if len(body) > LARGEST_BODY:
                raise WireFailure(FailureKind.OVERSIZED, f"the body goes on past {LARGEST_BODY:,} octets")
            if time.monotonic() > deadline:
                raise requests.ReadTimeout
    headers = tuple((name.lower(), value) for name, value in answer.raw.headers.items())
    return Response(status=answer.status_code, headers=headers, body=bytes(body))


def _http1_failure(error: Exception, timeout: float) -> WireFailure:
    if isinstance(error, requests.Timeout | urllib3.exceptions.TimeoutError):
        return WireFailure(FailureKind.TIMEOUT, f"no complete response came within {timeout:g} s")
    if "BadStatusLine" in repr(error):
        return WireFailure(FailureKind.PROTOCOL, "it does not speak HTTP/1.1 (leave out --http1)")
    return WireFailure(FailureKind.CLOSED, "the server closed the connection")
