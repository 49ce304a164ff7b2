"""Each cause that needs a state which no request can bring about."""

from collections.abc import Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.conditions import provision
from conformance.engine.controls import Control
from conformance.engine.reply import Reply
from conformance.engine.trial import Trial
from conformance.messages.placeholders import UnknownPlaceholder
from conformance.rules import situations
from conformance.rules.expectation import Expectation
from conformance.spec.common_tables import common_tables
from conformance.spec.model import Operation
from conformance.spec.prose import PROCEDURE, UNKNOWN_ID, ErrorSituation

# What is expected, and the headers to send.
Refusal = tuple[Expectation, dict[str, str]]


def _require_effect(trial: Trial, condition: str, reply: Reply) -> None:
    if reply.exchange.response and (doubt := trial.states[condition].doubt_about(reply.response)):
        raise Untested("inconclusive", doubt)


def own_errors(operation: Operation) -> Iterator[Variant[ErrorSituation]]:
    for error in operation.prose.errors:
        if error.when not in (PROCEDURE, UNKNOWN_ID):
            yield variant(
                operation,
                f"condition/{error.when}/{error.cause or error.status}",
                f"In the condition {error.when}, the answer is {error.status} {error.cause or ''}".strip() + ".",
                situations.in_condition(operation, error).rule,
                Stage.CONDITION,
                error,
                conditions=(error.when,),
                features=(error.feature,) if error.feature else (),
                row=(error.status, error.cause),
            )


@for_each(own_errors)
def test_error_of_the_api(trial: Trial, case: Variant[ErrorSituation]) -> None:
    operation, error = case.operation, case.subject
    control = trial.controls.control(operation, filter(None, [error.fixture]))
    trial.take_values(error.when, operation.api)
    has_identifiers = bool(provision(trial.target, error.when, operation.api).values or trial.states[error.when].values)
    draft = trial.prepare(operation, error.fixture or control.fixture, provided=has_identifiers)
    trial.enter(error.when, operation.api)
    reply = trial.send(draft)
    _require_effect(trial, error.when, reply)
    if reply.succeeded and error.strength == "may":
        raise Untested("inconclusive", f"The NF served the request in the condition {error.when}, as it may.")
    reply.meets(situations.in_condition(operation, error))


def common_errors(operation: Operation) -> Iterator[Variant[Refusal]]:
    def case(when: str, row: tuple[int, str | None], refusal: Refusal) -> Variant[Refusal]:
        title = f"In the condition {when}, the answer is {row[0]} {row[1] or ''}".strip() + "."
        name, rule = f"condition/{when}/{row[1] or row[0]}", refusal[0].rule
        return variant(operation, name, title, rule, Stage.CONDITION, refusal, row=row, conditions=(when,))

    for status, condition in common_tables().statuses_when.items():
        yield case(condition, (status, None), (situations.in_refusing_condition(status), {}))
    for cause, row in common_tables().causes.items():
        first = next(filter(row.applies_to, operation.api.operations.values()), None)
        if row.when and (row.every_operation or operation is first):
            yield case(row.when, (row.status, cause), (situations.in_common_condition(cause), row.headers))


def _control(trial: Trial, case: Variant[Refusal]) -> Control:
    row = common_tables().causes.get((case.info.row and case.info.row[1]) or "")
    if row and not row.every_operation:
        return trial.controls.control_in_api(case.operation, row.applies_to)
    return trial.controls.control(case.operation)


def _must_refuse(case: Variant[Refusal]) -> bool:
    cause = case.info.row[1] if case.info.row else None
    duty = common_tables().causes[cause].duty if cause else None
    return duty is not None and duty.always


@for_each(common_errors)
def test_error_of_any_api(trial: Trial, case: Variant[Refusal]) -> None:
    condition, api = case.info.conditions[0], case.operation.api
    expectation, headers = case.subject
    control = _control(trial, case)
    draft = control.prepare(trial)
    trial.enter(condition, api)
    try:
        reply = trial.send(replace(draft, headers=(*draft.headers, *trial.values(api).render(headers).items())))
    except UnknownPlaceholder as missing:
        raise Untested("condition", f"The condition {condition} needs {missing} under `values`.", condition) from None
    _require_effect(trial, condition, reply)
    # An NF under load may refuse some requests and serve others.
    is_usual = reply.succeeded or (reply.status, reply.cause) == (control.reply.status, control.reply.cause)
    if is_usual and not (reply.succeeded and _must_refuse(case)):
        raise Untested("inconclusive", f"The NF answered as usual in the condition {condition}.")
    reply.meets(expectation)
