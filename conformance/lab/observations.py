"""What has passed around the NF since the last case ended. One thread adds to it, and another waits for it."""

import contextlib
import threading
import time
from collections.abc import Callable, Collection, Iterator

from conformance.target.surroundings import Observed
from conformance.wire.exchange import Exchange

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
        # The start and the end of each of the suite's own exchanges.
        self._sent: list[tuple[float, float]] = []
        # By the start of the suite's request that caused them.
        self._set_aside: dict[float, list[Observed]] = {}
        self._reported: set[tuple[str, str]] = set()

    def note_sent(self, exchange: Exchange) -> None:
        with self._changed:
            self._sent.append((exchange.started, exchange.started + exchange.seconds))

    def add(self, observed: Observed) -> None:
        problems = {each.problem for each in observed.findings}
        with self._changed:
            if len(self._kept) < _MOST_KEPT * (1 if problems <= self._problems else 2):
                self._kept.append(observed)
                self._problems |= problems
                self._last = time.monotonic()
                self._changed.notify_all()

    @contextlib.contextmanager
    def routine(self) -> Iterator[None]:
        """Forgets what passes in the body, unless that fails or shows a new problem."""
        with self._changed:
            start = len(self._kept)
        yield
        with self._changed:
            known = self._reported.union(finding.problem for each in self._kept[:start] for finding in each.findings)
            self._kept[start:] = [each for each in self._kept[start:] if {f.problem for f in each.findings} - known]

    def wait_for(self, wanted: Callable[[Observed], bool], patience: float) -> Observed | None:
        """The first that is wanted, whether it has passed already or passes in time."""
        with self._changed:
            return self._changed.wait_for(lambda: next(filter(wanted, self._kept), None), patience)

    def latest_sent(self, observed: Observed) -> float | None:
        """When the suite's last request before it began."""
        with self._changed:
            return max((start for start, _ in self._sent if start <= observed.exchange.started), default=None)

    def so_far(self) -> list[Observed]:
        deadline = time.monotonic() + _LONGEST_SETTLING
        with self._changed:
            while (left := min(self._last + _QUIET, deadline) - time.monotonic()) > 0:
                self._changed.wait(left)
            return list(self._kept)

    def take(self, shown: Collection[Exchange] | None = None) -> list[Observed]:
        """Without what was caused by requests that are not `shown`, unless it has a new problem.

        A control is proved inside whichever case needs it first, and shown by a later one. So that is set aside.
        """
        self.so_far()
        with self._changed:
            passed, sent, self._kept, self._sent, self._problems = self._kept, self._sent, [], [], set()
        own = {each.started for each in shown or ()}
        # A neighbour may send through the suite's client, and that is no control.
        observed = {each.exchange.started for each in passed}
        sent = [each for each in sent if each[0] not in observed]
        taken = [each for start in own for each in self._set_aside.pop(start, ())]
        for each in passed:
            begun, problems = each.exchange.started, {finding.problem for finding in each.findings}
            cause = max((start for start, end in sent if start <= begun <= end + _QUIET), default=None)
            if shown is None or cause is None or cause in own or begun in own or problems - self._reported:
                taken.append(each)
                self._reported |= problems
            else:
                self._set_aside.setdefault(cause, []).append(each)
        self._set_aside = dict(list(self._set_aside.items())[-_MOST_KEPT:])
        return sorted(taken, key=lambda each: each.exchange.started)
