"""Sends the simulated NFs' notifications, in order for each callback URI."""

import asyncio
import contextlib
import json
import ssl
import uuid
from collections.abc import Callable
from functools import cached_property
from typing import Any

import httpx

from conformance.files.yaml_file import Json
from conformance.simulator.subscribers import Subscribers

_PATIENCE = 5.0
_MOST_ATTEMPTS = 4


class Notifier:
    def __init__(self) -> None:
        self.subscribers = Subscribers()
        self.most_attempts = _MOST_ATTEMPTS
        self.uses_http2 = True
        self._latest: dict[str, asyncio.Task[int | None]] = {}

    @cached_property
    def tls(self) -> ssl.SSLContext:
        return httpx.create_ssl_context(trust_env=False)

    def notify(self, uri: str, body: Json) -> None:
        self.post(uri, "application/json", json.dumps(body).encode())

    def post(self, uri: str, media_type: str, content: bytes) -> None:
        self._latest[uri] = asyncio.create_task(self._post(uri, media_type, content, self._latest.get(uri)))

    def when_answered(self, uri: str, status: int, react: Callable[[], None]) -> None:
        """Calls `react` if the notification that was just sent to `uri` gets this status."""
        if task := self._latest.get(uri):
            task.add_done_callback(lambda done: react() if not done.cancelled() and done.result() == status else None)

    def headers_for(self, uri: str) -> dict[str, str]:
        return {**self.subscribers[uri].headers, "3gpp-sbi-request-info": f"idempotency-key={uuid.uuid4()}"}

    async def attempt(self, uri: str, headers: dict[str, str], content: bytes) -> httpx.Response:
        # A connection each, since httpx loses a request whose pooled connection closes at that moment.
        options: dict[str, Any] = {"http1": not self.uses_http2, "http2": self.uses_http2, "verify": self.tls}
        async with httpx.AsyncClient(trust_env=False, timeout=_PATIENCE, **options) as client:
            return await client.post(uri, content=content, headers=headers)

    def after_answer(self, uri: str, answer: httpx.Response) -> str | None:
        """Where to send the notification again."""
        if answer.status_code in (307, 308) and "location" in answer.headers:
            return str(answer.url.join(answer.headers["location"]))
        return None

    def after_goaway(self, uri: str, *, is_covered: bool) -> str | None:
        """The same. httpx reads no answer after the frame."""
        return None if is_covered else uri

    async def _post(
        self, uri: str, media_type: str, content: bytes, previous: asyncio.Task[int | None] | None
    ) -> int | None:
        status = None
        if previous:
            await previous
        # A consumer that cannot be reached is not the producer's problem.
        with contextlib.suppress(httpx.HTTPError, httpx.InvalidURL, OSError, UnicodeError):
            if self.subscribers.wants(uri):
                status = await self._deliver(uri, {**self.headers_for(uri), "content-type": media_type}, content)
        if self._latest[uri] is asyncio.current_task():
            del self._latest[uri]
        return status

    async def _deliver(self, uri: str, headers: dict[str, str], content: bytes) -> int | None:
        target, status = uri, None
        for _ in range(self.most_attempts):
            try:
                answer = await self.attempt(target, headers, content)
            except httpx.ProtocolError as error:
                again = self.after_goaway(target, is_covered=_last_stream(error) != 0)
            else:
                self.subscribers.learn(uri, answer)
                again, status = self.after_answer(target, answer), answer.status_code
            if again is None:
                break
            target = again
        return status


def _last_stream(error: httpx.ProtocolError) -> int | None:
    """Of a GOAWAY. The notification's stream is the connection's only one."""
    event = next(iter(error.__cause__.args), None) if error.__cause__ else None
    return getattr(event, "last_stream_id", None)
