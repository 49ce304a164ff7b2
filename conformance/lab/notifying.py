"""Sends a neighbour's notifications, and shows each exchange to an observer."""

import asyncio
import time
from collections.abc import Callable
from functools import cached_property

import httpx

from conformance.simulator.notifier import Notifier
from conformance.wire.exchange import Exchange, Request, Response

# A consumer that takes its notifications slowly gets no more than this many queued.
_MOST_WAITING = 1000
# For the answer that names the resource which the notification is about.
_HEAD_START = 0.01


class ObservedNotifier(Notifier):
    def __init__(self, nf_type: str | None, observe: Callable[[Exchange], None] | None = None) -> None:
        super().__init__()
        self._nf_type, self._observe = nf_type, observe
        self._waiting = 0

    def post(self, uri: str, media_type: str, content: bytes) -> None:
        if self._waiting < _MOST_WAITING:
            super().post(uri, media_type, content)
            self._waiting += 1
            self._latest[uri].add_done_callback(self._done)

    async def attempt(self, uri: str, headers: dict[str, str], content: bytes) -> httpx.Response:
        return await self._client.post(uri, content=content, headers=headers)

    def _done(self, _: object) -> None:
        self._waiting -= 1

    @cached_property
    def _client(self) -> httpx.AsyncClient:
        return httpx.AsyncClient(
            http1=False,
            http2=True,
            trust_env=False,
            # A connection that outlives a restart of the NF would lose the next notification.
            limits=httpx.Limits(max_keepalive_connections=0),
            headers={"user-agent": "-".join(filter(None, [self._nf_type, "sbi-conformance"]))},
            event_hooks={"request": [self._stamp], "response": [self._record]},
        )

    async def _stamp(self, request: httpx.Request) -> None:
        await asyncio.sleep(_HEAD_START)
        request.extensions["started"] = time.time()
        await request.aread()

    async def _record(self, answer: httpx.Response) -> None:
        if self._observe:
            sent, started = answer.request, answer.request.extensions["started"]
            headers = tuple(each for each in sent.headers.multi_items() if each[0] != "host")
            request = Request(method=sent.method, url=str(sent.url), headers=headers, body=sent.content)
            body = await answer.aread()
            response = Response(status=answer.status_code, headers=tuple(answer.headers.multi_items()), body=body)
            self._observe(Exchange(request, response, None, started, time.time() - started))
