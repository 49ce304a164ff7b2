"""TS 29.500 clause 6.6.2: a consumer that offers no feature gets nothing that belongs to one."""

from collections.abc import Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.one_change import control_for, furnished
from conformance.engine.trial import Trial
from conformance.messages.attributes import Attribute
from conformance.rules import features
from conformance.rules.expectation import Observation
from conformance.spec.model import Operation
from conformance.spec.schema import Schema
from conformance.suites.table.test_edges import feature_offers


def _can_show_a_feature(operation: Operation) -> bool:
    types = {name.partition(".")[0] for bound in operation.api.prose.feature_bound.values() for name in bound}
    answers = (each.content.values() for status, each in operation.responses.items() if status < 300)
    pending = [schema for schemas in answers for schema in schemas]
    seen: set[Schema] = set()
    while pending and types:
        if (schema := pending.pop()) not in seen:
            seen.add(schema)
            pending += filter(None, (*schema.properties.values(), schema.items, schema.map_values))
    return any(types.intersection(each.names) for each in seen)


def offers(operation: Operation) -> Iterator[Variant[Attribute]]:
    for offer in feature_offers(operation):
        if not offer.info.features and _can_show_a_feature(operation):
            title = "The answer to an offer of no features has nothing that belongs to one."
            harm = offer.info.destructive
            yield variant(
                operation, "no-features", title, features.UNAGREED, Stage.VALID, offer.subject, destructive=harm
            )


@for_each(offers)
def test_nothing_of_a_feature_is_sent_unagreed(trial: Trial, case: Variant[Attribute]) -> None:
    place, control = case.subject.place, control_for(trial, case.operation, case.subject)
    if control.shortfall:
        raise control.shortfall.copy()
    reply = trial.send(replace(furnished(trial, control, case.subject).put(place, "0"), varied=(place,)))
    if reply.status >= 300 or not reply.response.body:
        raise Untested("inconclusive", f"The answer was {reply.status}, without a representation.")
    reply.noted += features.check_featureless(Observation(case.operation, reply.exchange.request, reply.response))
