"""Queries that a parser may stumble over: many parameters, one twice, or one whose JSON is malformed."""

from collections.abc import Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.one_change import compare, control_for, furnished, harm_of, prove_anchor
from conformance.engine.trial import Trial
from conformance.messages.attributes import Attribute, attributes_of
from conformance.messages.fixtures import simplest_operation
from conformance.rules import situations
from conformance.spec.model import Operation
from conformance.wire.encoding import encode_query

_MANY = 40


def _send_with(trial: Trial, operation: Operation, situation: str, fields: list[str] | None) -> None:
    """`fields` are added to the query. None repeats its first."""
    control = trial.controls.control(operation)
    draft = control.prepare(trial)
    usual = list(filter(None, encode_query(draft).split("&")))
    if not (fields or usual):
        raise Untested("inconclusive", "The control has no query.")
    expectation = replace(situations.orderly(operation), situation=situation)
    compare(trial, control, replace(draft, raw_query="&".join([*usual, *(fields or usual[:1])])), expectation)


def long_queries(operation: Operation) -> Iterator[Variant[None]]:
    if operation is simplest_operation(operation.api):
        title = f"A query of {_MANY} parameters gets an orderly answer."
        yield variant(operation, "many-parameters", title, situations.DISORDERLY, Stage.INVALID, None)


@for_each(long_queries)
def test_query_of_many_parameters(trial: Trial, case: Variant[None]) -> None:
    fields = [f"no-such-parameter-{number}=1" for number in range(_MANY)]
    _send_with(trial, case.operation, "A query of many parameters", fields)


def repetitions(operation: Operation) -> Iterator[Variant[None]]:
    if any(each.place.part == "query" and each.fixtures for each in attributes_of(operation)):
        title, harm = "A query with one parameter twice gets an orderly answer.", harm_of(operation)
        yield variant(
            operation, "repeated-parameter", title, situations.DISORDERLY, Stage.INVALID, None, destructive=harm
        )


@for_each(repetitions)
def test_query_with_a_parameter_twice(trial: Trial, case: Variant[None]) -> None:
    _send_with(trial, case.operation, "A query with one parameter twice", None)


def json_parameters(operation: Operation) -> Iterator[Variant[Attribute]]:
    for each in attributes_of(operation):
        if each.place.part == "query" and each.parent is None and operation.query[each.name].holds_json:
            title, name = f"A request with malformed JSON in {each.place} is refused.", f"malformed-query/{each.name}"
            needs = {"destructive": harm_of(operation, each), "features": each.features}
            yield variant(operation, name, title, situations.INVALID, Stage.INVALID, each, row=(400, None), **needs)


@for_each(json_parameters)
def test_malformed_json_in_a_query_is_refused(trial: Trial, case: Variant[Attribute]) -> None:
    parameter, control = case.subject, control_for(trial, case.operation, case.subject)
    doubt = prove_anchor(trial, control, parameter)
    draft = furnished(trial, control, parameter)
    # Without its closing bracket, which is percent-encoded.
    fields = (each[:-3] if each.startswith(f"{parameter.name}=") else each for each in encode_query(draft).split("&"))
    expectation = situations.schema_violation(case.operation, [parameter.place])
    compare(trial, control, replace(draft, raw_query="&".join(fields), varied=(parameter.place,)), expectation, doubt)
