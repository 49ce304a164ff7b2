"""The changes that keep a request valid."""

import re
from collections.abc import Iterator

from conformance.messages.attributes import Attribute, attributes_of
from conformance.messages.case_values import stand_in_values
from conformance.messages.changes import Change
from conformance.messages.draft import ABSENT
from conformance.messages.fixtures import fixtures_of
from conformance.messages.violations import distinct_attributes
from conformance.spec.model import Operation
from conformance.spec.validation import is_valid

# 32473 is the enterprise number that RFC 5612 reserves for examples.
_EXTENSIONS = {"unknown": "attributeOfALaterRelease", "vendor": "vendorSpecific-032473"}


def additions(operation: Operation) -> Iterator[Change]:
    for attribute in distinct_attributes(operation):
        # A hint may name a fixture that lacks what another one has.
        hint = fixtures_of(operation).hints.get(str(attribute.place))
        is_lacking = hint.fixture not in attribute.fixtures if hint and hint.fixture else not attribute.fixtures
        if _is_free(attribute) and is_lacking:
            yield Change(f"optional/{attribute.place.slug}", f"optional {attribute.place} added", attribute)


def removals(operation: Operation) -> Iterator[Change]:
    fixtures = fixtures_of(operation).fixtures
    for attribute in attributes_of(operation):
        if not (_is_free(attribute) and attribute.fixtures):
            continue
        place = attribute.place
        draft = fixtures[attribute.fixtures[0]].draft(operation, stand_in_values(), keep_unknown=True)
        siblings = draft.put(place, ABSENT).get(place.parent)
        if attribute.parent is None or _still_chooses(attribute.parent, siblings):
            yield Change(f"without/{place.slug}", f"optional {place} left out", attribute, ((place, ABSENT),))


def listed_values(operation: Operation) -> Iterator[Change]:
    for attribute in _enumerations(operation):
        for value in attribute.schema.listed_values:
            feature = operation.api.prose.feature_of(attribute.schema.names, str(value))
            yield Change(
                f"enum-value/{attribute.place.slug}/{re.sub(r'[^A-Za-z0-9_.-]', '_', str(value))}",
                f"{attribute.place} set to {value}",
                attribute,
                ((attribute.place, value),),
                (feature,) if feature else (),
            )


def unlisted_values(operation: Operation) -> Iterator[Change]:
    for attribute in _enumerations(operation):
        if attribute.schema.is_open_enumeration:
            place = attribute.place
            summary = f"a value of a later release in {place}"
            yield Change(f"future-value/{place.slug}", summary, attribute, ((place, "FUTURE_VALUE"),))


def extensions(operation: Operation) -> Iterator[Change]:
    """An unknown member in the body's root, and in the first object nested in it."""
    objects = [
        attribute
        for attribute in attributes_of(operation)
        if attribute.place.part == "body"
        and attribute.fixtures
        and attribute.schema.properties
        and attribute.schema.keyword("additionalProperties") is None
    ]
    for attribute in objects[:2]:
        for kind, member in _EXTENSIONS.items():
            edit = (attribute.place.child(member), {"note": "ignore"})
            summary = f"the unknown member {member} in {attribute.place}"
            yield Change(f"{kind}-attribute/{attribute.place.slug}", summary, attribute, (edit,))


def _is_free(attribute: Attribute) -> bool:
    return attribute.is_member and not attribute.required and not attribute.pinned


def _enumerations(operation: Operation) -> Iterator[Attribute]:
    return (each for each in distinct_attributes(operation) if each.schema.listed_values and not each.pinned)


def _still_chooses(parent: Attribute, members: dict[str, object]) -> bool:
    """False if the member that went was the one that satisfied an `anyOf` or a `oneOf`."""
    choices = [choice for choice in parent.schema.alternatives if choice.required]
    return not choices or any(is_valid(choice, members) for choice in choices)
