"""Sends a request as an NF service consumer does: with a token, through the SCP, and at the NF's pace."""

import time
from collections.abc import Callable
from dataclasses import replace

from conformance.wire.client import Client, ForeignOrigin
from conformance.wire.exchange import Exchange, FailureKind, Headers, Request, WireFailure
from conformance.wire.pacing import Pacing
from conformance.wire.scp import Scp
from conformance.wire.turns import waiting


class Consumer:
    """`token_for` gives the token for an apiName. `probe_headers` go on the request that tests an SCP's route."""

    def __init__(
        self,
        client: Client,
        pacing: Pacing,
        token_for: Callable[[str], str | None],
        scp: Scp | None = None,
        probe_headers: Headers = (),
    ) -> None:
        self._client = client
        self._pacing = pacing
        self._token_for = token_for
        self._scp = scp
        self._probe_headers = probe_headers

    def may_reach(self, url: str) -> bool:
        return self._scp.serves(url) if self._scp else self._client.may_reach(url)

    def send(self, request: Request, timeout: float | None = None) -> Exchange:
        if not self.may_reach(request.url):
            raise ForeignOrigin(request.url)
        attempts: list[Exchange] = []
        waits: list[float] = []
        while True:
            self._pacing.take_turn()
            try:
                ready = self._authorised(request)
            except WireFailure as failure:
                return Exchange(request, None, failure.with_traceback(None), time.time())
            with waiting():
                exchange = self._client.send(self._scp.route(ready) if self._scp else ready, timeout)
            attempts.append(self._scp.attribute(exchange, request.url) if self._scp else exchange)
            if request.expects_overload or not self._pacing.wait_out(exchange.response, waits):
                return replace(attempts[-1], waited_out=tuple(attempts[:-1])) if waits else attempts[-1]

    def probe(self, url: str) -> WireFailure | None:
        """Why the NF at `url` cannot be reached, or None if it can."""
        if self._scp is None:
            return self._client.probe(url)
        if failure := self._client.probe(self._scp.url):
            return self._scp.own_failure(failure)
        probe = Request(method="GET", url=f"{url}/", headers=self._probe_headers, expects_overload=True)
        failure = self.send(probe).failure
        return failure if failure and failure.kind is FailureKind.UNREACHABLE else None

    def close(self) -> None:
        self._client.close()

    def _authorised(self, request: Request) -> Request:
        token = self._token_for(request.api) if request.api and request.header("authorization") is None else None
        return replace(request, headers=(*request.headers, ("authorization", f"Bearer {token}"))) if token else request
