"""Sequences of requests on several resources of one kind."""

from collections.abc import Iterator

from conformance.cases.declaration import Stage, Variant, for_each, variant
from conformance.engine.state_model.kinds import Kind, kind_created_by
from conformance.engine.trial import Trial
from conformance.rules import state
from conformance.spec.citations import cite
from conformance.spec.model import Operation

_TITLE = "Through a sequence of requests, the NF holds what it has accepted and nothing else."


def kinds(operation: Operation) -> Iterator[Variant[Kind]]:
    if kind := kind_created_by(operation):
        rule = state.DIFFERS.under(cite("29.501", "4.6.1.1"), requirement=_TITLE)
        yield variant(operation, "sequence", _TITLE, rule, Stage.GENERATED, kind)


@for_each(kinds)
def test_sequences(trial: Trial, case: Variant[Kind]) -> None:
    # Imported late: Hypothesis is slow to load, and many runs leave these cases out.
    from conformance.engine.state_model.search import explore

    explore(trial, case.subject, case.info.id)
