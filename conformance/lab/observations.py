"""What has passed around the NF since the last case ended. One thread adds to it, and another waits for it."""

import threading
import time
from collections.abc import Callable

from conformance.target.surroundings import Observed

# An NF may answer first and call its neighbours afterwards.
_QUIET, _LONGEST_SETTLING = 0.02, 0.3
# For one case. Beyond them, only an exchange with a new problem is kept, up to twice as many.
_MOST_KEPT = 200


class Observations:
    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._kept: list[Observed] = []
        self._problems: set[tuple[str, str]] = set()
        self._last = 0.0

    def add(self, observed: Observed) -> None:
        problems = {each.problem for each in observed.findings}
        with self._changed:
            if len(self._kept) < _MOST_KEPT * (1 if problems <= self._problems else 2):
                self._kept.append(observed)
                self._problems |= problems
                self._last = time.monotonic()
                self._changed.notify_all()

    def wait_for(self, wanted: Callable[[Observed], bool], patience: float) -> Observed | None:
        """The first that is wanted, whether it has passed already or passes in time."""
        with self._changed:
            return self._changed.wait_for(lambda: next(filter(wanted, self._kept), None), patience)

    def so_far(self) -> list[Observed]:
        deadline = time.monotonic() + _LONGEST_SETTLING
        with self._changed:
            while (left := min(self._last + _QUIET, deadline) - time.monotonic()) > 0:
                self._changed.wait(left)
            return list(self._kept)

    def take(self) -> list[Observed]:
        self.so_far()
        with self._changed:
            taken, self._kept, self._problems = self._kept, [], set()
        return sorted(taken, key=lambda each: each.exchange.started)
