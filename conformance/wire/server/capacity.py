"""What one server holds at most, so that no client can exhaust it."""

import asyncio
import contextlib
from collections.abc import Coroutine
from typing import Any, Protocol

# Twice the 16 million octets of TS 29.501 clause 6.2.
LARGEST_REQUEST = 32_000_000
MOST_HELD_OCTETS = 8 * LARGEST_REQUEST
MOST_REQUESTS = 2000
MOST_CONNECTIONS = 1000


class Closable(Protocol):
    def abort(self) -> None: ...


class Capacity:
    def __init__(self) -> None:
        # Of the bodies of the requests that are being served.
        self.held_octets = 0
        self._running: set[asyncio.Task[None]] = set()
        # The one that was used longest ago comes first.
        self._connections: dict[Closable, None] = {}
        self._most_connections = _connections_allowed()

    @property
    def takes_a_request(self) -> bool:
        return len(self._running) < MOST_REQUESTS

    def run(self, serving: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(serving)
        self._running.add(task)
        task.add_done_callback(self._running.discard)

    def note_use(self, connection: Closable) -> None:
        self._connections.pop(connection, None)
        self._connections[connection] = None
        if len(self._connections) > self._most_connections:
            stalest = next(iter(self._connections))
            self.forget(stalest)
            stalest.abort()

    def forget(self, connection: Closable) -> None:
        self._connections.pop(connection, None)

    async def end_all(self, patience: float) -> None:
        if self._running:
            await asyncio.wait(self._running, timeout=patience)
        for connection in list(self._connections):
            connection.abort()
        for task in self._running:
            task.cancel()
        # A transport closes its socket in the loop's next turn.
        await asyncio.gather(asyncio.sleep(0), *self._running, return_exceptions=True)


def _connections_allowed() -> int:
    """Half the descriptors stay free for the application."""
    with contextlib.suppress(ImportError):
        import resource

        descriptors = resource.getrlimit(resource.RLIMIT_NOFILE)[0]
        if descriptors != resource.RLIM_INFINITY:
            return min(MOST_CONNECTIONS, descriptors // 2)
    return MOST_CONNECTIONS
