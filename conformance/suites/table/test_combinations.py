"""Valid choices of several attributes at once. Each part is first shown to be accepted alone."""

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.attempt import Attempt
from conformance.engine.controls import Control
from conformance.engine.one_change import compare, control_for, harm_of, prove_anchor
from conformance.engine.proofs import Claim
from conformance.engine.readers import reads
from conformance.engine.trial import Trial
from conformance.engine.trigger import Trigger
from conformance.files.yaml_file import Json
from conformance.messages.adding_attributes import base_fixtures, furnish
from conformance.messages.attributes import Attribute, attributes_of
from conformance.messages.draft import ABSENT, Draft, Place
from conformance.messages.fixtures import Alternative, fixtures_of
from conformance.rules import procedure, situations
from conformance.rules.expectation import summarise
from conformance.rules.values import MISREAD, has_found, returned_at
from conformance.spec.model import Operation


def alternatives(operation: Operation) -> Iterator[Variant[Alternative]]:
    for name, alternative in fixtures_of(operation).alternatives.items():
        title = f"A request with {alternative.says} gets the normal answer and takes effect."
        yield variant(operation, f"alternative/{name}", title, situations.REFUSED, Stage.VALID, alternative)


@for_each(alternatives)
def test_alternative_takes_effect(trial: Trial, case: Variant[Alternative]) -> None:
    operation, alternative = case.operation, case.subject
    control = trial.controls.control(operation, [trial.controls.working_fixture(operation, alternative.fixture)])
    for step in alternative.steps if len(alternative.steps) > 1 else ():
        _require_accepted(trial, control, step)
    draft = _edited(trial, control, alternative.steps)
    expectation = situations.accepted(operation, f"a request with {alternative.says}")
    reply = compare(trial, control, draft, expectation, compares_values=False)
    title = f"A request with {alternative.says} does not take effect"
    for read in map(trial.send, reads(trial, reply.resource, alternative.found_by)):
        rule = MISREAD.under(read.operation.clause)
        if not has_found(read.response):
            read.noted.append(rule.broken(title, "the resource", f"{summarise(read.response)}, and nothing found"))
            return
        # In a misshapen answer, the attributes may be there all the same.
        is_misshapen = any(each.rule.id.startswith("body.") for each in read.findings)
        for place in map(Place.parse, () if is_misshapen else alternative.returned):
            at, returned = returned_at(draft, place, read.response)
            if not procedure.contains(returned, draft.get(place)):
                actual = "absent" if returned is ABSENT else str(returned)
                read.noted.append(rule.broken(title, f"{place}: {draft.get(place)}", actual, at))


def _edited(attempt: Attempt, control: Control, steps: Iterable[dict[str, Json]]) -> Draft:
    draft, values = control.prepare(attempt), attempt.values(control.operation.api)
    edits = {Place.parse(place): value for step in steps for place, value in step.items()}
    for place, value in edits.items():
        draft = draft.put(place, ABSENT if value is None else values.render(value))
    return replace(draft, varied=tuple(edits))


def _require_accepted(trial: Trial, control: Control, step: dict[str, Json]) -> None:
    operation, place = control.operation, Place.parse(next(iter(step)))
    key = Trigger(operation, f"step of an alternative on {control.fixture}", place.path)
    claim = Claim(key, lambda other: _edited(other, control, [step]), situations.orderly(operation))
    proof = trial.controls.proofs.once(claim)
    if not (proof.reply and proof.reply.was_accepted):
        raise Untested("control-failed", f"With only {place} changed, {operation.id} got {proof.outcome}.")


def options_of(operation: Operation) -> list[Attribute]:
    """The attributes that a consumer is free to add, each to what a fixture has."""
    return [
        each
        for each in attributes_of(operation)
        if each.is_member and not (each.fixtures or each.required or each.pinned or each.is_address)
        if (each.parent is None or each.parent.fixtures) and fixtures_of(operation).tolerates(each.place)
        # Inside a free attribute the prose may set its members against each other.
        if not (each.parent and fixtures_of(operation).tolerates(each.parent.place))
    ]


def combinations(operation: Operation) -> Iterator[Variant[None]]:
    if len(options_of(operation)) > 1:
        title = "Optional attributes that are accepted one by one are accepted together."
        harm = harm_of(operation)
        yield variant(operation, "options-together", title, situations.REFUSED, Stage.VALID, None, destructive=harm)


@for_each(combinations)
def test_options_are_accepted_together(trial: Trial, case: Variant[None]) -> None:
    """One request with all of them holds every pair."""
    operation, control = case.operation, trial.controls.control(case.operation)
    if control.shortfall:
        raise control.shortfall.copy()
    options = [each for each in options_of(operation) if _is_accepted_alone(trial, control, each)]
    draft = _with_options(trial, control, options)
    if len(draft.varied) < 2:
        raise Untested("inconclusive", "The NF accepts no two optional attributes that fit one request.")
    expectation = situations.accepted(operation, "a request with several optional attributes")
    reply = compare(trial, control, draft, expectation)
    if reply.status >= 400 and len(fewest := _fewest(trial, control, options, reply.status)) < len(options):
        reply.expectation = None
        compare(trial, control, _with_options(trial, control, fewest), expectation)


def _is_accepted_alone(trial: Trial, control: Control, option: Attribute) -> bool:
    if control.fixture in (base_fixtures(option, fixtures_of(control.operation).hints) or [control.fixture]):
        with contextlib.suppress(Untested):
            trial.controls.require_features(control.operation.api, option.features)
            return prove_anchor(trial, control, option) is None
    return False


def modes(operation: Operation) -> Iterator[Variant[Attribute]]:
    """An attribute that the prose allows only with certain others selects another way through the NF's code."""
    hints = fixtures_of(operation).hints
    for mode in attributes_of(operation) if options_of(operation) else ():
        if (hint := hints.get(str(mode.place))) and hint.beside and not (mode.pinned or mode in options_of(operation)):
            title = f"A request with {mode.place} and the optional attributes gets an orderly answer."
            needs = {"destructive": harm_of(operation, mode), "features": mode.features}
            name = f"options-with/{mode.place.slug}"
            yield variant(operation, name, title, situations.DISORDERLY, Stage.VALID, mode, **needs)


@for_each(modes)
def test_options_get_an_orderly_answer_in_each_mode(trial: Trial, case: Variant[Attribute]) -> None:
    operation, control = case.operation, control_for(trial, case.operation, case.subject)
    if doubt := control.shortfall or prove_anchor(trial, control, case.subject):
        raise doubt.copy()
    options = [each for each in options_of(operation) if _is_accepted_alone(trial, control, each)]
    draft = _with_options(trial, control, [case.subject, *options])
    if case.subject.place not in draft.varied or len(draft.varied) < 2:
        raise Untested("inconclusive", f"The NF accepts no optional attribute that fits beside {case.subject.place}.")
    compare(trial, control, draft, situations.orderly(operation), compares_values=False)


def _with_options(trial: Trial, control: Control, options: Sequence[Attribute]) -> Draft:
    draft = control.prepare(trial)
    for option in options:
        if (fuller := furnish(draft, option, trial.values(control.operation.api))).fits_description:
            draft = fuller
    return replace(draft, varied=tuple(each.place for each in options if draft.has(each.place)))


def _fewest(trial: Trial, control: Control, options: list[Attribute], status: int) -> list[Attribute]:
    """Without each one that the refusal does not depend on."""
    for option in options[::-1]:
        if len(others := [each for each in options if each is not option]) > 1:
            with trial.another() as other:
                if other.send(_with_options(other, control, others), "control").status == status:
                    options = others
    return options
