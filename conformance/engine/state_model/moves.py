"""A sequence as data. A move names its resource by a number, which its creation introduces."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import cycle, islice
from typing import Literal

from conformance.engine.state_model.repertoire import Creation, Repertoire, Update

# Some NFs hold only 20 resources, and other cases run meanwhile.
MOST_ALIVE = 3

Verb = Literal["create", "update", "read", "search", "subscribe", "delete"]


@dataclass(frozen=True)
class Move:
    verb: Verb
    number: int
    creation: Creation | None = None
    update: Update | None = None
    # Which of the ways to have the request refused is taken. None: it is valid.
    flaw: int | None = None


Moves = tuple[Move, ...]


def tour(repertoire: Repertoire) -> Iterator[Moves]:
    """Short sequences that make each move once, so that the commonest faults do not depend on the seed."""
    plain = list(repertoire.plain.values())
    several = islice(cycle(plain), MOST_ALIVE if repertoire.can_read else 2)
    yield (*(Move("create", number, each) for number, each in enumerate(several)), Move("delete", 0), Move("read", 1))
    for creation in repertoire.creations:
        if creation.words and not creation.is_rare:
            yield (Move("create", 0, creation), Move("search", 0))
    if repertoire.can_search:
        yield tuple(Move("create", flaw, plain[0], flaw=flaw) for flaw in (0, 1))
    for creation in plain[1:]:
        # How a resource was created may decide whether it can be changed.
        if update := next((each for each in repertoire.updates if each.only_for is None), None):
            yield (Move("create", 0, creation), Move("update", 0, update=update), Move("delete", 0))
    if repertoire.watch:
        watched = (Move("create", 0, plain[0]), Move("subscribe", 0))
        yield (*watched, Move("delete", 0))
        for update in [each for each in repertoire.updates if each.suits(plain[0])][:1]:
            yield (*watched, Move("update", 0, update=update), Move("delete", 0))
    by_creation: dict[Creation, list[Update]] = {}
    for update in repertoire.updates:
        by_creation.setdefault(next(filter(update.suits, plain)), []).append(update)
    for creation, updates in by_creation.items():
        create, valid = Move("create", 0, creation), [Move("update", 0, update=each) for each in updates]
        yield (create, *valid, Move("delete", 0))
        if len({each.operation for each in updates}) > 1:
            # PUT and PATCH tend to have fixtures that make the same change, which only the first can show.
            yield (create, *reversed(valid), Move("delete", 0))
        # An operation's last change tends to be its largest. Without a read, the answer to another shows the state.
        for refused in {each.operation: each for each in updates}.values():
            others = [each for each in valid if each.update is not refused and not repertoire.can_read]
            yield (create, Move("update", 0, update=refused, flaw=0), *others[:2])


def simpler(moves: Moves, repertoire: Repertoire) -> Iterator[Moves]:
    """Without one resource, without one move, or with a plainer creation."""
    for number in dict.fromkeys(each.number for each in moves):
        if rest := tuple(each for each in moves if each.number != number):
            yield rest
    for index, move in reversed(list(enumerate(moves))):
        if move.creation is None:
            yield (*moves[:index], *moves[index + 1 :])
        elif move.creation.words:
            yield (*moves[:index], replace(move, creation=repertoire.plain[move.creation.fixture]), *moves[index + 1 :])
