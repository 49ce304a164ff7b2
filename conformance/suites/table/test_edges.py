"""The edges of each type: of numbers, strings, lists, maps and feature masks."""

from collections.abc import Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.one_change import compare, control_for, furnished, harm_of, prove_anchor
from conformance.engine.trial import Trial
from conformance.messages.attributes import Attribute, attributes_of
from conformance.messages.edges import Edge, edges_of
from conformance.rules import features, situations, values
from conformance.spec.model import Operation
from conformance.spec.validation import is_valid


def edges(operation: Operation) -> Iterator[Variant[Edge]]:
    for edge in edges_of(operation):
        needs = {"destructive": harm_of(operation, edge.anchor) or edge.harm, "features": edge.anchor.features}
        subject = f"A request with {edge.target or edge.anchor.place} {edge.summary}"
        if edge.is_valid:
            rule = values.VALID_BOUND if edge.kind.startswith("at-") else situations.DISORDERLY
            yield variant(operation, edge.name, f"{subject} gets an orderly answer.", rule, Stage.VALID, edge, **needs)
        else:
            title, rule = f"{subject} is refused.", situations.INVALID
            yield variant(operation, edge.name, title, rule, Stage.INVALID, edge, row=(400, None), **needs)


@for_each(edges)
def test_value_at_an_edge(trial: Trial, case: Variant[Edge]) -> None:
    operation, edge, place = case.operation, case.subject, case.subject.anchor.place
    control = control_for(trial, operation, edge.anchor)
    doubt = prove_anchor(trial, control, edge.anchor)
    if doubt and edge.is_valid:
        raise doubt.copy()
    usual = furnished(trial, control, edge.anchor)
    if not (usual.has(place) and usual.fits_description):
        raise Untested("inconclusive", f"The schema allows no request with just {place} added.")
    draft = replace(usual.put(place, edge.rewrite(usual.get(place))), varied=(place,))
    if (draft.fits_description and is_valid(edge.anchor.schema, draft.get(place))) != edge.is_valid:
        raise Untested("inconclusive", f"The schema allows no request with just {place} {edge.summary}.")
    expectation = situations.orderly(operation) if edge.is_valid else situations.schema_violation(operation, [place])
    reply = compare(trial, control, draft, expectation, doubt, compares_values=edge.kind.startswith("at-"))
    if edge.kind.startswith("at-") and (not control.shortfall or control.fixture in edge.anchor.fixtures):
        reply.noted += values.check_bound(draft, place, reply.response)
    elif edge.kind.startswith("beyond-"):
        reply.noted += values.check_large_number(draft, place, reply.response)


def feature_offers(operation: Operation) -> Iterator[Variant[Attribute]]:
    # TS 29.500 clause 6.6.2 settles a resource's features when it is created.
    if operation.method == "PATCH" or (operation.method == "PUT" and not operation.creates_by_put):
        return
    offers = (each for each in attributes_of(operation) if "SupportedFeatures" in each.schema.names)
    nearest = min(offers, key=lambda each: (each.steps_from_a_fixture, len(each.place.path)), default=None)
    if nearest and nearest.steps_from_a_fixture <= 1 and len(nearest.place.path) <= 2:
        title = "The offer of a feature that the API does not define is accepted, and that feature is not agreed to."
        needs = {"destructive": harm_of(operation, nearest), "features": nearest.features}
        yield variant(operation, "undefined-feature", title, features.UNDEFINED, Stage.VALID, nearest, **needs)


@for_each(feature_offers)
def test_undefined_feature_is_not_agreed_to(trial: Trial, case: Variant[Attribute]) -> None:
    operation, place = case.operation, case.subject.place
    control = control_for(trial, operation, case.subject)
    if doubt := control.shortfall or prove_anchor(trial, control, case.subject):
        raise doubt.copy()
    usual = furnished(trial, control, case.subject)
    if not usual.fits_description:
        raise Untested("inconclusive", f"The schema allows no request with just {place} added.")
    mask = int(usual.get(place) or "0", 16) | features.UNDEFINED_FEATURE
    expectation = situations.accepted(operation, "the offer of an undefined feature", features.UNDEFINED.clause)
    reply = compare(trial, control, replace(usual.put(place, f"{mask:X}"), varied=(place,)), expectation)
    reply.noted += features.check_undefined_feature(reply.response)
