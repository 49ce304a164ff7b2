"""Requests to something that is not there: a resource, a path, an API version, a query parameter."""

from collections.abc import Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Variant, for_each, variant
from conformance.engine.one_change import compare
from conformance.engine.trial import Trial
from conformance.messages.fixtures import fixtures_of
from conformance.rules import situations
from conformance.spec.model import Operation
from conformance.spec.path_templates import fill_path
from conformance.target.detection import UNKNOWN_ID

UNKNOWN_PARAMETER = "no-such-parameter"


def unknown_ids(operation: Operation) -> Iterator[Variant[None]]:
    if operation.variables and not operation.names_new_resource:
        answer = situations.unknown_id(operation).answers[0]
        row = (answer.status, answer.causes[0] if answer.causes else None)
        title = "A request to an unknown resource is refused."
        yield variant(operation, "unknown-id", title, situations.UNKNOWN_RESOURCE, Stage.INVALID, None, row=row)


@for_each(unknown_ids)
def test_unknown_id(trial: Trial, case: Variant[None]) -> None:
    operation, last = case.operation, case.operation.variables[-1]
    control, expectation = trial.controls.control(operation), situations.unknown_id(operation)
    if control.shortfall:
        reply = trial.send(control.prepare(trial))
        # A bare 404 is also what a server says that lacks the whole operation.
        if reply.meets(expectation) and reply.cause is None:
            raise control.shortfall.copy()
        return
    unknown = UNKNOWN_ID
    if last in fixtures_of(operation).fixtures[control.fixture].path:
        with trial.another() as stranger:
            unknown = stranger.unknown_variables(operation, control.fixture)[last]
    draft = control.prepare(trial)
    compare(trial, control, replace(draft, variables={**draft.variables, last: unknown}), expectation)


def unknown_paths(operation: Operation) -> Iterator[Variant[tuple[str, bool]]]:
    below = f"{operation.path}/no-such-segment"
    if operation.path.endswith("}") and not operation.api.operations_at(below):
        title = "A request to a path below the resource that the API lacks gets 404."
        rule, below_row = situations.UNKNOWN_RESOURCE, (404, "RESOURCE_URI_STRUCTURE_NOT_FOUND")
        yield variant(operation, "unknown-subpath", title, rule, Stage.INVALID, (below, True), row=below_row)
    segments = operation.path.split("/")
    fixed = [index for index, segment in enumerate(segments) if segment and not segment.startswith("{")]
    for index in reversed(fixed):
        path = "/".join([*segments[:index], "no-such-segment", *segments[index + 1 :]])
        # Where a sibling has a variable, the made-up segment would be read as an identifier.
        if not operation.api.operations_at(fill_path(path, dict.fromkeys(operation.variables, UNKNOWN_ID))):
            after_variable = "{" in "".join(segments[:index])
            row = (404, "RESOURCE_URI_STRUCTURE_NOT_FOUND") if after_variable else None
            title = "A request to a path that the API lacks gets 404."
            subject = (path, after_variable)
            yield variant(
                operation,
                "unknown-path",
                title,
                situations.UNKNOWN_RESOURCE,
                Stage.INVALID,
                subject,
                row=row,
            )
            return


@for_each(unknown_paths)
def test_unknown_path(trial: Trial, case: Variant[tuple[str, bool]]) -> None:
    path, after_variable = case.subject
    control = trial.controls.control(case.operation)
    if control.shortfall:
        # An unknown resource is as good a reason for a 404 as an unknown path.
        raise control.shortfall.copy()
    expectation = situations.unknown_path(after_variable=after_variable)
    compare(trial, control, replace(control.prepare(trial), path=path), expectation)


def unknown_versions(operation: Operation) -> Iterator[Variant[None]]:
    title = "A request to an API version that does not exist is refused."
    rule, row = situations.UNKNOWN_VERSION, (400, "INVALID_API")
    yield variant(operation, "unknown-version", title, rule, Stage.INVALID, None, row=row)


@for_each(unknown_versions)
def test_unknown_version(trial: Trial, case: Variant[None]) -> None:
    control = trial.controls.control(case.operation)
    draft = replace(control.prepare(trial), base_path=f"/{case.operation.api.name}/v99")
    compare(trial, control, draft, situations.unknown_version())


def unknown_queries(operation: Operation) -> Iterator[Variant[None]]:
    title = f"An unsupported query parameter is {'ignored or ' if operation.method == 'GET' else ''}refused."
    rule, row = situations.UNKNOWN_QUERY, (400, "INVALID_QUERY_PARAM")
    yield variant(operation, "unknown-query", title, rule, Stage.INVALID, None, row=row)


@for_each(unknown_queries)
def test_unknown_query_parameter(trial: Trial, case: Variant[None]) -> None:
    control = trial.controls.control(case.operation)
    draft = control.prepare(trial)
    draft = replace(draft, query={**draft.query, UNKNOWN_PARAMETER: "1"})
    compare(trial, control, draft, situations.unknown_query(case.operation, UNKNOWN_PARAMETER))


def nameless_queries(operation: Operation) -> Iterator[Variant[None]]:
    title = "A query parameter without a name gets an orderly answer."
    row = (400, "UNSPECIFIED_MSG_FAILURE")
    yield variant(operation, "nameless-query", title, situations.DISORDERLY, Stage.INVALID, None, row=row)


@for_each(nameless_queries)
def test_query_parameter_without_a_name(trial: Trial, case: Variant[None]) -> None:
    control = trial.controls.control(case.operation)
    draft = control.prepare(trial)
    expectation = replace(situations.orderly(case.operation), situation="A query parameter without a name")
    compare(trial, control, replace(draft, query={**draft.query, "": "1"}), expectation)
