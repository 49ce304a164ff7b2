"""What the workers of a run on one host share: restarts of the NF, and conditions that affect them all."""

import contextlib
from collections.abc import Hashable, Iterator
from functools import cached_property
from pathlib import Path

from filelock import FileLock, ReadWriteLock

from conformance.target.settings import Settings


class Coordination:
    """For a run with one process, which has nobody to wait for."""

    def __init__(self) -> None:
        self._restarts = 0

    @property
    def generation(self) -> int:
        """Changes whenever the NF may have lost its state."""
        return self._restarts

    def begin_generation(self) -> None:
        self._restarts += 1

    @contextlib.contextmanager
    def recovering(self) -> Iterator[None]:
        yield

    @contextlib.contextmanager
    def running_case(self) -> Iterator[None]:
        yield

    @contextlib.contextmanager
    def alone(self) -> Iterator[None]:
        yield

    @property
    def has_company(self) -> bool:
        """Whether other cases of this process are running."""
        return False

    def halt(self) -> None:
        """Lets none of them start."""

    @contextlib.contextmanager
    def holding(self, key: Hashable) -> Iterator[None]:
        """Makes those that want the same key wait."""
        yield

    def reserve(self, key: Hashable, *, shared: bool) -> None:
        """The same, until the case ends. `shared`: the lab does not need it."""


class SharedCoordination(Coordination):
    """Through files in `folder`. `has_commands`: the profile changes the whole NF's state by commands."""

    def __init__(self, folder: Path, *, has_commands: bool) -> None:
        super().__init__()
        folder.mkdir(parents=True, exist_ok=True)
        self._folder = folder
        self._tally = folder / "restarts"
        self._tally.touch()
        self._has_commands = has_commands
        self._is_alone = False

    @property
    def generation(self) -> int:
        return self._tally.stat().st_size

    def begin_generation(self) -> None:
        with self._tally.open("ab") as tally:
            tally.write(b".")

    @contextlib.contextmanager
    def recovering(self) -> Iterator[None]:
        with FileLock(self._folder / "recovery.lock"):
            yield

    @cached_property
    def _cases(self) -> ReadWriteLock:
        return ReadWriteLock(self._folder / "cases.db")

    @contextlib.contextmanager
    def running_case(self) -> Iterator[None]:
        with self._cases.read_lock() if self._has_commands else contextlib.nullcontext():
            yield

    @contextlib.contextmanager
    def alone(self) -> Iterator[None]:
        """Inside `running_case`: waits until the other workers are between cases, and holds them there."""
        if self._is_alone:
            yield
            return
        self._cases.release()
        try:
            with self._cases.write_lock():
                self._is_alone = True
                yield
        finally:
            self._is_alone = False
            self._cases.acquire_read()


def shared_folder(settings: Settings) -> Path:
    return settings.out / f".workers-{settings.run_id}"


def coordination_for(settings: Settings, workers: int) -> Coordination:
    if workers == 1:
        return Coordination()
    has_commands = any(each.enter or each.leave for each in settings.profile.conditions.values())
    return SharedCoordination(shared_folder(settings), has_commands=has_commands)
