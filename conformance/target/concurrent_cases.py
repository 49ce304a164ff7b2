"""What the cases that one process runs at once have to agree on."""

import contextlib
import threading
from collections.abc import Hashable, Iterator

from conformance.target.coordination import Coordination


class SetAside(BaseException):
    """The case cannot be judged beside others, and is run again alone. No handler of a case's errors may catch it."""


class Company(Coordination):
    """Only a thread that has the `turn` may use it. Outside `gathered`, it is a plain Coordination."""

    def __init__(self) -> None:
        super().__init__()
        self.turn = threading.Condition(threading.Lock())
        self.is_halted = False
        self._is_gathered = False
        self._sharers: set[int] = set()
        self._holders: dict[Hashable, int] = {}
        self._awaited: dict[int, Hashable] = {}

    @contextlib.contextmanager
    def gathered(self) -> Iterator[None]:
        self._is_gathered, self.is_halted = True, False
        try:
            yield
        finally:
            self._is_gathered = False

    @contextlib.contextmanager
    def sharing(self, may_share: bool) -> Iterator[None]:
        """`may_share`: this thread's case may use the same identifiers as others, where the profile allows it."""
        if may_share:
            self._sharers.add(threading.get_ident())
        try:
            yield
        finally:
            self._sharers.discard(threading.get_ident())

    @property
    def has_company(self) -> bool:
        return self._is_gathered

    def halt(self) -> None:
        self.is_halted = True
        self.turn.notify_all()

    @contextlib.contextmanager
    def running_case(self) -> Iterator[None]:
        try:
            yield
        finally:
            for key in [key for key, holder in self._holders.items() if holder == threading.get_ident()]:
                self._release(key)

    @contextlib.contextmanager
    def alone(self) -> Iterator[None]:
        if self._is_gathered:
            raise SetAside
        yield

    @contextlib.contextmanager
    def holding(self, key: Hashable) -> Iterator[None]:
        is_new = self._take(key)
        try:
            yield
        finally:
            if is_new:
                self._release(key)

    def reserve(self, key: Hashable, *, shared: bool) -> None:
        if not (shared and threading.get_ident() in self._sharers):
            self._take(key)

    def _take(self, key: Hashable) -> bool:
        """False if there was nothing to take."""
        me = threading.get_ident()
        if not self._is_gathered or self._holders.get(key) == me:
            return False
        while self._holders.setdefault(key, me) != me:
            if self.is_halted or self._depends_on(key, me):
                raise SetAside
            self._awaited[me] = key
            self.turn.wait()
            del self._awaited[me]
            # The holder may have met silence, which would cost each of its followers a time-out in turn.
            if self.is_halted:
                raise SetAside
        return True

    def _release(self, key: Hashable) -> None:
        del self._holders[key]
        if key in self._awaited.values():
            self.turn.notify_all()

    def _depends_on(self, key: Hashable, thread: int) -> bool:
        """Whether the key's holder waits for `thread`, however indirectly."""
        holder = self._holders.get(key)
        while holder in self._awaited:
            holder = self._holders.get(self._awaited[holder])
        return holder == thread
