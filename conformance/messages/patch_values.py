"""The values in a JSON Patch, with the types that they have in the resource."""

from collections.abc import Iterator
from dataclasses import dataclass

from conformance.files.yaml_file import Json
from conformance.messages.draft import Draft, Place
from conformance.spec.model import JSON_PATCH, Operation
from conformance.spec.schema import Schema


@dataclass(frozen=True)
class PatchValue:
    # In the patch, and in the resource.
    place: Place
    target: Place
    schema: Schema
    value: Json

    @property
    def name(self) -> str:
        return next((token for token in reversed(self.target.path) if isinstance(token, str)), "")


def wrappers_of(operation: Operation) -> Iterator[tuple[str, Schema]]:
    """The members that hold the resource in the request that creates it."""
    for schema in _creations(operation):
        members = ((name, schema.properties.get(name, schema)) for name in schema.required)
        yield from (each for each in members if each[1].type == "object")


def patch_values(draft: Draft) -> Iterator[PatchValue]:
    """Each instruction's value, and then all that is inside it."""
    operation = draft.operation
    if JSON_PATCH not in operation.request or not isinstance(draft.body, list):
        return
    # A workaround may have put the wrapper into the paths.
    roots = [*(schema for _, schema in wrappers_of(operation)), *_creations(operation)]
    for index, instruction in enumerate(draft.body):
        if isinstance(instruction, dict) and "value" in instruction:
            target = Place.parse(str(instruction.get("path")).replace("/-", "/0"))
            schema = next(filter(None, (_at(root, target) for root in roots)), None)
            for pointer, inner, value in schema.walk(instruction["value"]) if schema else ():
                place = Place.parse(f"/{index}/value{pointer}")
                yield PatchValue(place, Place("body", target.path + place.path[2:]), inner, value)


def _creations(operation: Operation) -> list[Schema]:
    makers = (each for each in operation.api.operations.values() if each.created_path == operation.path)
    return [each.body_schema for each in makers if each.body_schema]


def _at(root: Schema, place: Place) -> Schema | None:
    schema: Schema | None = root
    for token in place.path:
        schema = schema and (schema.items or schema.properties.get(str(token), schema.map_values))
    return schema
