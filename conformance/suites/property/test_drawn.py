"""A few generated attributes laid over a request that works."""

from collections.abc import Iterator

from conformance.cases.declaration import Stage, Variant, for_each, variant
from conformance.engine.one_change import harm_of
from conformance.engine.trial import Trial
from conformance.messages.attributes import attributes_of
from conformance.rules import situations
from conformance.spec.model import Operation


def properties(operation: Operation) -> Iterator[Variant[bool]]:
    if any(each.place.path and not each.pinned for each in attributes_of(operation)):
        for name, title, rule, valid in (
            ("valid", "Requests with generated valid values get an orderly answer.", situations.DISORDERLY, True),
            ("invalid", "Requests with a generated invalid value are refused.", situations.INVALID, False),
        ):
            yield variant(
                operation, f"drawn/{name}", title, rule, Stage.GENERATED, valid, destructive=harm_of(operation)
            )


@for_each(properties)
def test_drawn_values(trial: Trial, case: Variant[bool]) -> None:
    # Imported late: Hypothesis and Schemathesis are slow to load, and many runs leave these cases out.
    from conformance.engine.generated_requests import explore

    explore(trial, case.operation, case.info.id, valid=case.subject)
