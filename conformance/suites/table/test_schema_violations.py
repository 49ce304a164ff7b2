"""TS 29.500 clause 5.2.7.2: a request that breaks the schema is refused."""

from collections.abc import Iterator
from itertools import chain

from conformance.cases.declaration import Stage, Variant, for_each, variant
from conformance.engine.one_change import harm_of, send_change
from conformance.engine.trial import Trial
from conformance.messages.changes import Change
from conformance.messages.violations import bad_values, broken_combinations, omissions
from conformance.rules import situations
from conformance.spec.model import Operation


def violations(operation: Operation) -> Iterator[Variant[Change]]:
    for change in chain(omissions(operation), broken_combinations(operation), bad_values(operation)):
        title = f"A request with {change.summary} is refused."
        needs = {"destructive": harm_of(operation, change.anchor), "features": change.anchor.features}
        yield variant(
            operation,
            change.name,
            title,
            situations.INVALID,
            Stage.INVALID,
            change,
            row=(400, None),
            **needs,
        )


@for_each(violations)
def test_violation_is_refused(trial: Trial, case: Variant[Change]) -> None:
    change = case.subject
    expectation = situations.schema_violation(case.operation, change.places, omitted=change.only_removes)
    send_change(trial, case.operation, change, expectation, valid=False)
