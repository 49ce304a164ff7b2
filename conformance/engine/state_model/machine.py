"""The state machine from which Hypothesis generates sequences. It sends nothing."""

import hypothesis
from hypothesis import stateful
from hypothesis import strategies as st

from conformance.engine.state_model.moves import MOST_ALIVE, Move, Moves
from conformance.engine.state_model.repertoire import Creation, Repertoire
from conformance.messages.strategies import draw_settings

MOST_MOVES = 8
_MOST_FLAWS = 30


def generate(repertoire: Repertoire, count: int, seed: str) -> list[Moves]:
    sequences: dict[Moves, None] = {}
    creations = st.sampled_from(repertoire.creations)
    flaws = st.integers(0, _MOST_FLAWS)

    class Machine(stateful.RuleBasedStateMachine):
        def __init__(self) -> None:
            super().__init__()
            self.moves: list[Move] = []
            self.alive: dict[int, Creation] = {}

        def one_alive(self, data: st.DataObject) -> int:
            return data.draw(st.sampled_from(list(self.alive)))

        @stateful.initialize(creation=creations)
        def start(self, creation: Creation) -> None:
            self.alive[len(self.moves)] = creation
            self.moves.append(Move("create", len(self.moves), creation))

        @stateful.precondition(lambda self: len(self.alive) < MOST_ALIVE)
        @stateful.rule(creation=creations)
        def create(self, creation: Creation) -> None:
            self.start(creation)

        @stateful.precondition(lambda self: repertoire.can_search and len(self.alive) < MOST_ALIVE)
        @stateful.rule(creation=creations, flaw=flaws)
        def create_in_vain(self, creation: Creation, flaw: int) -> None:
            self.moves.append(Move("create", len(self.moves), creation, flaw=flaw))

        @stateful.precondition(lambda self: bool(self.alive and repertoire.updates))
        @stateful.rule(data=st.data(), flaw=st.none() | flaws)
        def update(self, data: st.DataObject, flaw: int | None) -> None:
            number = self.one_alive(data)
            if suited := [each for each in repertoire.updates if each.suits(self.alive[number])]:
                self.moves.append(Move("update", number, update=data.draw(st.sampled_from(suited)), flaw=flaw))

        @stateful.precondition(lambda self: self.alive and repertoire.can_read)
        @stateful.rule(data=st.data(), is_search=st.booleans())
        def read(self, data: st.DataObject, is_search: bool) -> None:
            self.moves.append(Move("search" if is_search else "read", self.one_alive(data)))

        @stateful.precondition(lambda self: bool(self.alive and repertoire.watch))
        @stateful.rule(data=st.data())
        def subscribe(self, data: st.DataObject) -> None:
            self.moves.append(Move("subscribe", self.one_alive(data)))

        @stateful.precondition(lambda self: self.alive)
        @stateful.rule(data=st.data())
        def delete(self, data: st.DataObject) -> None:
            del self.alive[number := self.one_alive(data)]
            self.moves.append(Move("delete", number))

        def teardown(self) -> None:
            sequences[tuple(self.moves)] = None

    # Hypothesis starts with its simplest examples, which the tour has covered.
    base = draw_settings(count + 2, [hypothesis.Phase.generate])
    settings = hypothesis.settings(base, stateful_step_count=MOST_MOVES)
    stateful.run_state_machine_as_test(hypothesis.seed(seed)(Machine), settings=settings)
    return sorted(sequences, key=lambda moves: -len({each.verb for each in moves}))[:count]
