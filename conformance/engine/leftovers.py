"""What the run created and could not delete, and so how much more it may create."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from conformance.cases.declaration import Untested
from conformance.engine.reply import Reply
from conformance.engine.trigger import Origin
from conformance.messages.placeholders import Values
from conformance.spec.model import Operation
from conformance.target.journal import Journal
from conformance.target.resources import Resource

# Per operation, since some NFs hold only 20 resources.
MOST_LEFTOVERS = 10
# Besides those: left by cases whose request should have been refused.
MOST_UNEXPECTED_LEFTOVERS = 8


class NoRoom(Untested):
    pass


class Spare(NamedTuple):
    """How a resource came to be as a fixture makes it. It can then stand in for another set-up."""

    fixture: str
    values: Values
    creation: Reply


@dataclass(eq=False)
class Leftover:
    resource: Resource
    # For the report: the request that would remove it.
    text: str
    origin: Origin
    is_unexpected: bool
    may_retry: bool
    spare: Spare | None = None
    # Its one DELETE failed in a way that may have deleted it all the same.
    may_be_gone: bool = False
    # Its first DELETE is under way, so to the cases that run meanwhile it is no leftover yet.
    is_going: bool = False


class Leftovers:
    """Of the NF's present life."""

    def __init__(self, journal: Journal) -> None:
        self._journal = journal
        self._entries: list[Leftover] = []

    def __iter__(self) -> Iterator[Leftover]:
        return iter(list(self._entries))

    def __len__(self) -> int:
        return len(self._entries)

    def add(self, leftover: Leftover) -> None:
        self._entries.append(leftover)

    def remove(self, leftover: Leftover) -> None:
        if leftover in self._entries:
            self._entries.remove(leftover)

    def forget(self) -> None:
        """After a restart the NF may give their ids to somebody else, so not even `cleanup` may delete them."""
        self._entries.clear()
        for number in list(self._journal.outstanding):
            self._journal.settle(number)

    def is_in_use(self, leftover: Leftover) -> bool:
        """A consumer does not release the TMGI of a session that still exists."""
        related = (each for each in self._entries if each.origin.attempt == leftover.origin.attempt)
        return leftover.resource.is_allocation and any(not each.resource.is_allocation for each in related)

    def lack_of_room(self, maker: Operation, *, is_unexpected: bool) -> NoRoom | None:
        kept = [each for each in self._entries if each.resource.operation is maker and not each.is_going]
        kept = [each for each in kept if each.is_unexpected == is_unexpected]
        # What an operation allocates besides its resource does not count a second time.
        kept = [each for each in kept if not each.resource.is_allocation] or kept
        if len(kept) < (MOST_UNEXPECTED_LEFTOVERS if is_unexpected else MOST_LEFTOVERS):
            return None
        reason = f"What {maker.id} creates cannot be deleted, so no more is created. `restart` would make room."
        return NoRoom("control-failed", reason, blocked_by=kept[0].origin.case)

    def spares(self, maker: Operation, fixture: str) -> list[Leftover]:
        spares = (each for each in self._entries if each.spare and each.spare.fixture == fixture)
        return [each for each in spares if each.resource.operation is maker]
