"""The `${callback}` placeholder, and the inboxes of one attempt."""

from urllib.parse import urlsplit

from conformance.target.target import Target
from conformance.wire.listener import Inbox


class Callback:
    """The listener starts only when a request names it."""

    def __init__(self, target: Target) -> None:
        self._target = target
        self._usual: Inbox | None = None
        self.inboxes: list[Inbox] = []

    @property
    def inbox(self) -> Inbox:
        self._usual = self._usual or self.open_inbox()
        return self._usual

    @property
    def uri(self) -> str:
        return self.inbox.uri

    @property
    def host(self) -> str:
        return urlsplit(self._target.listener.url).hostname or ""

    def open_inbox(self) -> Inbox:
        self.inboxes.append(self._target.listener.open_inbox())
        return self.inboxes[-1]

    def renew(self) -> None:
        self._usual = None
