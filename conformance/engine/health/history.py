"""The latest requests to one life of the NF, among which the cause of a crash is looked for."""

from collections import deque
from collections.abc import Iterator

from conformance.engine.reply import Reply

MOST_REQUESTS, MOST_OCTETS = 500, 16_000_000


class History:
    def __init__(self) -> None:
        self._replies: deque[Reply] = deque()
        self._octets = 0

    def __iter__(self) -> Iterator[Reply]:
        return iter(self._replies)

    @property
    def latest(self) -> Reply | None:
        return self._replies[-1] if self._replies else None

    def append(self, reply: Reply) -> None:
        while len(self._replies) >= MOST_REQUESTS or self._octets > MOST_OCTETS:
            self._octets -= len(self._replies.popleft().exchange.request.body)
        self._replies.append(reply)
        self._octets += len(reply.exchange.request.body)

    def clear(self) -> None:
        self._replies.clear()
        self._octets = 0
