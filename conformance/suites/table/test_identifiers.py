"""Identifiers in a path that name no resource, though an NF may take them for one or stumble over them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from urllib.parse import quote, unquote

from conformance.cases.declaration import Stage, Untested, Variant, for_each, id_prefix, variant
from conformance.engine.one_change import compare
from conformance.engine.trial import Trial
from conformance.messages.edges import ODD_IDENTITIES, lengthened
from conformance.messages.fixtures import demands, fixtures_of
from conformance.rules import situations
from conformance.spec.model import Operation
from conformance.spec.path_templates import fill_path
from conformance.target.detection import UNKNOWN_ID

# It starts with no digit of any base, so an NF that reads as far as it can gets the case's own id.
_ID_ENDING = "-no-such-id"
_ODD_IDS = {**ODD_IDENTITIES, "overlong": ("of 5,000 characters", lengthened)}


def empty_ids(operation: Operation) -> Iterator[Variant[None]]:
    if not operation.variables:
        return
    variables = dict.fromkeys(operation.variables, UNKNOWN_ID) | {operation.variables[-1]: ""}
    tidied = fill_path(operation.path, variables).replace("//", "/").rstrip("/")
    # An NF that drops the spare slash would rightly serve that operation.
    if all(each.method != operation.method for each in operation.api.operations_at(tidied)):
        harm = None if operation.method == "GET" else "an NF may take an empty identifier for any resource, or for all."
        title, rule = f"A request with an empty {operation.variables[-1]} is refused.", situations.UNKNOWN_RESOURCE
        yield variant(operation, "empty-id", title, rule, Stage.INVALID, None, destructive=harm)


@for_each(empty_ids)
def test_empty_id_is_refused(trial: Trial, case: Variant[None]) -> None:
    operation, control = case.operation, trial.controls.control(case.operation)
    draft = control.prepare(trial)
    draft = replace(draft, path=operation.path, variables=draft.variables | {operation.variables[-1]: ""})
    compare(trial, control, draft, situations.malformed_id("an empty path variable"))


def extended_ids(operation: Operation) -> Iterator[Variant[None]]:
    fixtures = fixtures_of(operation).fixtures.values()
    is_given = operation.variables and all(each.given and operation.variables[-1] not in each.path for each in fixtures)
    if is_given and not operation.names_new_resource:
        title = "A request with an id that only starts like that of a resource is refused."
        yield variant(operation, "extended-id", title, situations.UNKNOWN_RESOURCE, Stage.INVALID, None)


@for_each(extended_ids)
def test_extended_id_is_refused(trial: Trial, case: Variant[None]) -> None:
    operation, last = case.operation, case.operation.variables[-1]
    control = trial.controls.control(operation)
    if control.shortfall:
        raise control.shortfall.copy()
    # The NF may change or remove the resource after all.
    trial.takes_spares = False
    draft = control.prepare(trial)
    if not any(each.variables.get(last) == draft.variables[last] for each in trial.resources):
        raise Untested("inconclusive", f"The {last} is not that of a resource which the case created.")
    expectation = situations.malformed_id("an id that only starts like a real one")
    unknown = trial.send(replace(draft, variables=draft.variables | {last: UNKNOWN_ID}), "control")
    if not expectation.match(unknown.response):
        reason = f"{operation.id} answers {unknown.status} to any unknown id."
        raise Untested("control-failed", reason, blocked_by=f"{id_prefix(operation)}unknown-id")
    extended = replace(draft, variables=draft.variables | {last: draft.variables[last] + _ID_ENDING})
    compare(trial, control, extended, expectation)


def odd_ids(operation: Operation) -> Iterator[Variant[Callable[[str], str]]]:
    """Once for each variable of an API, since its operations share the code that looks a resource up."""
    alike = [
        each
        for each in operation.api.operations.values()
        if each.variables[-1:] == operation.variables[-1:] and not each.names_new_resource
    ]
    if operation.variables and operation is min(alike, key=demands, default=None):
        for name, (words, rewrite) in _ODD_IDS.items():
            if (
                name != "bare-prefix"
                or operation.variables[-1] in next(iter(fixtures_of(operation).fixtures.values())).path
            ):
                title = f"A request with a {operation.variables[-1]} {words} is refused."
                yield variant(operation, f"odd-id/{name}", title, situations.UNKNOWN_RESOURCE, Stage.INVALID, rewrite)


@for_each(odd_ids)
def test_odd_id_is_refused(trial: Trial, case: Variant[Callable[[str], str]]) -> None:
    _send_with_id(trial, case.operation, case.operation.variables[-1], case.subject, "an identifier of an odd form")


def foreign_parents(operation: Operation) -> Iterator[Variant[None]]:
    if len(operation.variables) > 1 and not operation.names_new_resource:
        title = "A request that names a resource below an unknown parent is refused."
        yield variant(operation, "unknown-parent", title, situations.UNKNOWN_RESOURCE, Stage.INVALID, None)


@for_each(foreign_parents)
def test_resource_below_an_unknown_parent_is_refused(trial: Trial, case: Variant[None]) -> None:
    trial.takes_spares = False
    _send_with_id(trial, case.operation, case.operation.variables[0], str, "a resource below an unknown parent")


def _send_with_id(trial: Trial, operation: Operation, variable: str, rewrite: Callable[[str], str], what: str) -> None:
    """In place of the variable stands an id that no lab has, rewritten."""
    control = trial.controls.control(operation)
    with trial.another() as stranger:
        unknown = stranger.unknown_variables(operation, control.fixture)
    expectation, draft = situations.malformed_id(what), control.prepare(trial)
    if not control.shortfall:
        plain = trial.send(replace(draft, variables=draft.variables | unknown), "control")
        if not expectation.match(plain.response):
            reason = f"{operation.id} answers {plain.status} to any unknown id."
            raise Untested("control-failed", reason, blocked_by=f"{id_prefix(operation)}unknown-id")
    changed = {variable: quote(rewrite(unquote(unknown[variable])), safe="")}
    compare(trial, control, replace(draft, variables=draft.variables | changed), expectation)
