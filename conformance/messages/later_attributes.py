"""What a request has that the built-in description knows and 3GPP's file in use does not.

Fixtures and procedures are written against the built-in descriptions, and an earlier release lacks some of it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from conformance.files.yaml_file import Json
from conformance.messages.draft import Draft, Place
from conformance.spec.catalogue import Catalogue
from conformance.spec.model import JSON_PATCH, Api
from conformance.spec.schema import Schema


@dataclass(frozen=True)
class Unknown:
    place: Place
    what: str
    # An attribute can be left out. Without its enumeration value or its patch, a request means something else.
    can_be_left_out: bool


def unknown_to_release(draft: Draft) -> Iterator[Unknown]:
    theirs, built_in = draft.operation, _built_in(draft.operation.api)
    ours = built_in.operations.get(theirs.id) if built_in else None
    if ours is None:
        return
    for name in (each for each in draft.query if each in ours.query):
        place = Place("query", (name,))
        if name in theirs.query:
            yield from _inside(draft.query[name], ours.query[name].schema, theirs.query[name].schema, place)
        else:
            yield Unknown(place, f"the query parameter {name}", True)
    if ours.body_schema and theirs.body_schema:
        yield from _inside(draft.body, ours.body_schema, theirs.body_schema, Place("body"))
    if JSON_PATCH in theirs.request and (patched := later_name_in(theirs.api, draft.body)):
        yield Unknown(Place("body"), f"the attribute {patched}", False)


def later_name_in(api: Api, value: Json) -> str | None:
    """A key or a token of a JSON Pointer in `value` that no type in use has, for where its type is not known."""
    built_in = _built_in(api)
    later = _attribute_names(built_in) - _attribute_names(api) if built_in else frozenset()
    return next((name for name in _names_in(value) if name in later), None)


def _inside(value: Json, ours: Schema, theirs: Schema, place: Place) -> Iterator[Unknown]:
    if isinstance(value, dict):
        our_members, their_members = _members(ours), _members(theirs)
        for name, member in value.items():
            our, their = our_members.get(name, ours.map_values), their_members.get(name, theirs.map_values)
            if our and their:
                if isinstance(member, (dict, list)) or our.listed_values:
                    yield from _inside(member, our, their, place.child(name))
            elif our and their_members:
                yield Unknown(place.child(name), f"the attribute {name}", True)
    elif isinstance(value, list) and ours.items and theirs.items:
        for index, item in enumerate(value):
            yield from _inside(item, ours.items, theirs.items, place.child(index))
    elif value in ours.listed_values and theirs.listed_values and value not in theirs.listed_values:
        yield Unknown(place, f"the value {value}", False)


@cache
def _members(schema: Schema) -> dict[str, Schema]:
    return {name: each for holder in (*schema.alternatives, schema) for name, each in holder.properties.items()}


def _names_in(value: Json) -> Iterator[str]:
    if isinstance(value, str) and value.startswith("/"):
        yield from value.split("/")
    elif isinstance(value, dict):
        yield from value
        yield from _names_in(list(value.values()))
    elif isinstance(value, list):
        yield from (name for item in value for name in _names_in(item))


@cache
def _attribute_names(api: Api) -> frozenset[str]:
    return frozenset(name for each in api.definitions.nodes for name in _members(api.definitions.named(each)))


def _built_in(api: Api) -> Api | None:
    if api.source == "built-in" or api.name not in _built_in_catalogue().names:
        return None
    return _built_in_catalogue().api(api.name)


@cache
def _built_in_catalogue() -> Catalogue:
    return Catalogue()
