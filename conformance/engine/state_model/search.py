"""Plays the tour and the generated sequences, then shrinks each distinct problem within a budget."""

from dataclasses import dataclass

from conformance.cases.declaration import CaseOver, Untested, control_case
from conformance.engine.case_result import own_findings
from conformance.engine.generating_thread import GENERATOR
from conformance.engine.proofs import MOST_TRIES
from conformance.engine.reply import Step
from conformance.engine.state_model.kinds import Kind
from conformance.engine.state_model.machine import generate
from conformance.engine.state_model.moves import Moves, simpler, tour
from conformance.engine.state_model.player import Player
from conformance.engine.state_model.repertoire import Repertoire
from conformance.engine.trial import Trial
from conformance.rules.rule import Problem

# In sequences.
SHRINK_BUDGET = 20
# A sequence costs about as much as this many generated requests.
_EXAMPLES_PER_SEQUENCE = 4
# The rules that a sequence is there to check. The others judge the form of single answers.
_OWN_RULES = ("state.", "answer.", "request.", "clean-up.")


@dataclass(frozen=True)
class _Outcome:
    moves: Moves
    steps: list[Step]
    problems: tuple[Problem, ...]
    # The rule that ended it.
    broken: str | None
    gap: Untested | None


def explore(trial: Trial, kind: Kind, case_id: str) -> None:
    settings, repertoire = trial.target.settings, Repertoire(kind, trial.controls)
    count = -(-settings.examples // _EXAMPLES_PER_SEQUENCE)
    generated = GENERATOR.submit(generate, repertoire, count, f"{settings.seed}/{case_id}").result()
    _Search(trial, repertoire).run([*tour(repertoire), *generated])


class _Search:
    def __init__(self, trial: Trial, repertoire: Repertoire) -> None:
        self._trial = trial
        self._repertoire = repertoire
        self._budget = SHRINK_BUDGET
        self._has_created = False

    def run(self, sequences: list[Moves]) -> None:
        shown: list[_Outcome] = []
        gap = None
        for moves in sequences:
            outcome = self._play(moves)
            gap, known = outcome.gap or gap, {problem for each in shown for problem in each.problems}
            if not known.issuperset(outcome.problems) or not (shown or outcome.gap):
                smallest = self._shrunk(outcome)
                # A creation's peculiarity is named only once the plain one is shown to work.
                is_shrunk = self._budget > 0 or outcome.broken != "state.lost"
                if not shown or (is_shrunk and not known.issuperset(smallest.problems)):
                    shown.append(smallest)
            # Each further silence would cost a time-out or a restart, and each failed deletion leaves something.
            if self._trial.health.down or (outcome.broken or "").startswith(("answer.", "clean-up.")):
                break
        shown.sort(key=lambda each: each.broken is None)
        self._trial.steps += [step for each in shown for step in each.steps]
        if any(each.broken for each in shown):
            return
        if gap and (gap.gap == "target-down" or not self._has_created):
            raise gap
        if not self._has_created:
            create = self._repertoire.kind.create
            reason = f"{create.id} made nothing that could be addressed."
            raise Untested("control-failed", reason, blocked_by=control_case(create))

    def _shrunk(self, outcome: _Outcome) -> _Outcome:
        """Until no single move can go. Each try is a fresh run on the NF, so whole moves are dropped."""
        is_worth_it = outcome.broken and outcome.broken.startswith(("state.", "request."))
        for moves in simpler(outcome.moves, self._repertoire) if is_worth_it else ():
            if self._budget <= 0 or self._trial.health.down:
                break
            self._budget -= 1
            if (smaller := self._play(moves)).broken == outcome.broken:
                return self._shrunk(smaller)
        return outcome

    def _play(self, moves: Moves) -> _Outcome:
        for _ in range(MOST_TRIES):
            player, gap = Player(self._trial, self._repertoire), None
            try:
                player.play(moves)
            except Untested as untested:
                gap = untested.copy()
            except CaseOver:
                pass
            if not player.was_cut_off:
                break
        self._has_created |= player.has_created
        steps = player.steps
        problems = tuple(dict.fromkeys(each.problem for step in steps for each in own_findings(self._trial, step)))
        broken = next((rule for rule, _ in problems if rule.startswith(_OWN_RULES)), None)
        return _Outcome(moves, steps, problems, broken, gap)
