"""Each cause that needs a state which no request can bring about."""

from collections.abc import Iterator

from conformance.engine.case import Stage, Untested, Variant, for_each, variant
from conformance.engine.conditions import provision
from conformance.engine.trial import Trial
from conformance.rules import situations
from conformance.spec.common_tables import common_tables
from conformance.spec.model import Operation
from conformance.spec.prose import PROCEDURE, UNKNOWN_ID, ErrorSituation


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
    has_identifiers = bool(provision(trial.target, error.when, operation.api).values)
    trial.take_values(error.when, operation.api)
    draft = trial.prepare(operation, error.fixture or control.fixture, provided=has_identifiers)
    trial.enter(error.when, operation.api)
    trial.send(draft).meets(situations.in_condition(operation, error))


def common_errors(operation: Operation) -> Iterator[Variant[str]]:
    is_first = operation is next(iter(operation.api.operations.values()))
    for cause, row in common_tables().causes.items():
        if row.when and (row.every_operation or is_first):
            title = f"In the condition {row.when}, the answer is {row.status} {cause}."
            rule, needs = situations.in_common_condition(cause).rule, {"conditions": (row.when,)}
            name = f"condition/{row.when}/{cause}"
            yield variant(operation, name, title, rule, Stage.CONDITION, cause, row=(row.status, cause), **needs)


@for_each(common_errors)
def test_error_of_any_api(trial: Trial, case: Variant[str]) -> None:
    condition = case.info.conditions[0]
    control = trial.controls.control(case.operation)
    draft = control.prepare(trial)
    trial.enter(condition, case.operation.api)
    reply = trial.send(draft)
    # An NF under load may refuse some requests and serve others.
    if reply.succeeded or (reply.status, reply.cause) == (control.reply.status, control.reply.cause):
        raise Untested("inconclusive", f"The NF answered as usual in the condition {condition}.")
    reply.meets(situations.in_common_condition(case.subject))
