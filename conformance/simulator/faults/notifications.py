"""Notifications that are lost, misdirected or malformed."""

from conformance.simulator.notifier import Notifier
from conformance.simulator.service import Context, fault

_LOST = fault("no-notification", "No notification is sent.")
_MISDIRECTED = fault("notification-to-subpath", "A notification goes to the callback URI with `/notify` appended.")
_EMPTY = fault("empty-notification", "A notification has no body.")


class FaultyNotifier(Notifier):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._faulty = context.faulty

    def post(self, uri: str, media_type: str, content: bytes) -> None:
        if not self._faulty(_LOST):
            uri += "/notify" if self._faulty(_MISDIRECTED) else ""
            super().post(uri, media_type, b"" if self._faulty(_EMPTY) else content)
