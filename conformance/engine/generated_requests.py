"""Sends generated requests, then shrinks each distinct problem within a budget of requests."""

import contextlib
import json
from collections.abc import Callable
from dataclasses import dataclass, replace

import hypothesis
from hypothesis.errors import Unsatisfiable

from conformance.cases.declaration import CaseOver, Untested
from conformance.engine.case_result import own_findings
from conformance.engine.controls import Control
from conformance.engine.generating_thread import GENERATOR
from conformance.engine.one_change import compare, prove_anchor
from conformance.engine.proofs import MOST_TRIES
from conformance.engine.reply import Step
from conformance.engine.trial import Trial
from conformance.messages import strategies
from conformance.messages.adding_attributes import base_fixtures, furnish
from conformance.messages.attributes import Attribute, attributes_of
from conformance.messages.fixtures import fixtures_of
from conformance.messages.strategies import Overlay
from conformance.rules import situations
from conformance.rules.rule import Problem
from conformance.spec.model import Operation

SHRINK_BUDGET = 30
_MOST_PROBLEMS_TO_SHRINK = 3
_EXAMPLES_KEPT = 2
_SMALLEST_POOL = 6


@dataclass(frozen=True)
class _Outcome:
    steps: list[Step]
    problems: tuple[Problem, ...]
    gap: Untested | None


class _Found(Exception):
    pass


def explore(trial: Trial, operation: Operation, case_id: str, *, valid: bool) -> None:
    trial.expects_refusal = not valid
    control = trial.controls.control(operation)
    can_draw = strategies.can_draw_valid if valid else strategies.can_draw_invalid
    attributes = [each for each in attributes_of(operation) if can_draw(each) and _suits(trial, control, each)]
    if not attributes:
        raise Untested("inconclusive", "The request has no attribute that can be generated.")
    _Exploration(trial, control, attributes, f"{trial.target.settings.seed}/{case_id}", valid).run()


def _suits(trial: Trial, control: Control, attribute: Attribute) -> bool:
    try:
        trial.controls.require_features(control.operation.api, attribute.features)
    except Untested:
        return False
    return control.fixture in (base_fixtures(attribute, fixtures_of(control.operation).hints) or [control.fixture])


class _Exploration:
    def __init__(self, trial: Trial, control: Control, attributes: list[Attribute], seed: str, valid: bool) -> None:
        self._trial = trial
        self._control = control
        settings = trial.target.settings
        pool_size = max(settings.examples // 2, _SMALLEST_POOL)
        self._strategy = (
            strategies.valid_overlays(attributes)
            if valid
            else strategies.invalid_overlays(attributes, settings.seed, pool_size)
        )
        self._seed = seed
        self._valid = valid
        self._outcomes: dict[str, _Outcome] = {}
        self._smallest: dict[Problem, _Outcome] = {}
        self._conclusive = 0
        self._kept: list[_Outcome] = []

    def run(self) -> None:
        overlays: list[Overlay] = []
        GENERATOR.submit(self._draw, overlays.append, [hypothesis.Phase.generate]).result()
        for overlay in overlays:
            self._try(overlay)
        budget = len(self._outcomes) + SHRINK_BUDGET
        # Each step towards a smaller silence would cost a time-out or a restart.
        answered = [problem for problem in self._smallest if not problem[0].startswith("answer.")]
        for problem in answered[:_MOST_PROBLEMS_TO_SHRINK]:
            self._shrink(problem, budget)
        shown = {id(outcome): outcome for outcome in (*self._smallest.values(), *self._kept)}
        self._trial.steps += [step for outcome in shown.values() for step in outcome.steps]
        gaps = [outcome.gap for outcome in self._outcomes.values() if outcome.gap]
        if not self._conclusive or (gaps and gaps[-1].gap == "target-down"):
            raise gaps[-1] if gaps else Untested("inconclusive", "No request could be generated.")

    def _shrink(self, problem: Problem, budget: int) -> None:
        def fail_on_problem(overlay: Overlay) -> None:
            outcome = self._try(overlay, budget)
            if outcome and problem in outcome.problems:
                # Hypothesis ends by replaying the smallest example that it found.
                self._smallest[problem] = outcome
                raise _Found

        # The same seed draws the same examples, whose outcomes are known, so only shrinking costs requests.
        with contextlib.suppress(_Found):
            self._draw(fail_on_problem, [hypothesis.Phase.generate, hypothesis.Phase.shrink])

    def _draw(self, use: Callable[[Overlay], object], phases: list[hypothesis.Phase]) -> None:
        @hypothesis.seed(self._seed)
        @strategies.draw_settings(self._trial.target.settings.examples, phases)
        @hypothesis.given(self._strategy)
        def examples(overlay: Overlay) -> None:
            use(overlay)

        with contextlib.suppress(Unsatisfiable):
            examples()

    def _try(self, overlay: Overlay, budget: int | None = None) -> _Outcome | None:
        key = json.dumps([(str(attribute.place), value) for attribute, value in overlay])
        if (
            key not in self._outcomes
            and not self._trial.health.down
            and (budget is None or len(self._outcomes) < budget)
        ):
            outcome = self._send(overlay)
            self._conclusive += outcome.gap is None
            for problem in outcome.problems:
                self._smallest.setdefault(problem, outcome)
            if not outcome.problems and not outcome.gap and len(self._kept) < _EXAMPLES_KEPT:
                self._kept.append(outcome)
            # The evidence of the rest is let go, so that memory does not grow with --examples.
            self._outcomes[key] = outcome if outcome.problems else _Outcome([], (), outcome.gap)
        return self._outcomes.get(key)

    def _send(self, overlay: Overlay) -> _Outcome:
        for _ in range(MOST_TRIES):
            gap = None
            with self._trial.another() as example:
                try:
                    self._send_in(example, overlay)
                except Untested as untested:
                    gap = untested.copy()
                except CaseOver:
                    pass
            if not example.was_cut_off:
                break
        problems = dict.fromkeys(finding.problem for step in example.steps for finding in own_findings(example, step))
        return _Outcome(example.steps, tuple(problems), gap)

    def _send_in(self, example: Trial, overlay: Overlay) -> None:
        operation = self._control.operation
        doubt = None if self._valid else prove_anchor(example, self._control, overlay[0][0])
        draft = replace(self._control.prepare(example), varied=tuple(attribute.place for attribute, _ in overlay))
        values = example.values(operation.api)
        for attribute, value in overlay:
            draft = furnish(draft, attribute, values).put(attribute.place, values.render(value))
        if draft.fits_description != self._valid or not (self._valid or _stays_invalid(operation, *overlay[0])):
            raise Untested("inconclusive", "The generated values did not make the intended kind of request.")
        violation = situations.schema_violation(operation, [overlay[0][0].place])
        compare(example, self._control, draft, situations.orderly(operation) if self._valid else violation, doubt)


def _stays_invalid(operation: Operation, attribute: Attribute, value: object) -> bool:
    """A plain query parameter is text on the wire, where the number 1 and the string "1" are the same."""
    if attribute.place.part == "body" or operation.query[str(attribute.place.path[0])].holds_json:
        return True
    return isinstance(value, str) and attribute.schema.type == "string"
