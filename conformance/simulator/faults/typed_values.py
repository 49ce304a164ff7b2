"""Declares faults that turn on the values of one type, wherever a JSON body has them."""

from collections.abc import Callable

from conformance.files.yaml_file import Json
from conformance.simulator.faults.hooks import misreading
from conformance.simulator.faults.parsing import json_of, with_json
from conformance.simulator.messages import Incoming, Refusal
from conformance.spec.model import Operation
from conformance.spec.schema import Schema


def refusing(
    name: str, description: str, status: int, cause: str, is_awkward: Callable[[Schema, Json], object], **members: Json
) -> None:
    @misreading(name, description)
    def refuse(incoming: Incoming, operation: Operation) -> None:
        for pointer, schema, value in operation.body_schema.walk(json_of(incoming)) if operation.body_schema else ():
            if is_awkward(schema, value):
                raise Refusal(status, cause, *([pointer] if status == 400 else []), **members)


def failing(name: str, description: str, is_awkward: Callable[[Schema, Json], object]) -> None:
    refusing(name, description, 500, "SYSTEM_FAILURE", is_awkward)


def rewriting(name: str, description: str, rewrite: Callable[[Schema, Json], Json]) -> None:
    def rewritten(schema: Schema | None, value: Json) -> Json:
        if schema is None:
            return value
        if isinstance(value, dict):
            return {key: rewritten(schema.properties.get(key, schema.map_values), each) for key, each in value.items()}
        return [rewritten(schema.items, each) for each in value] if isinstance(value, list) else rewrite(schema, value)

    @misreading(name, description)
    def misread(incoming: Incoming, operation: Operation) -> Incoming:
        return with_json(incoming, rewritten(operation.body_schema, json_of(incoming)))


def text_of(type_name: str, schema: Schema, value: Json) -> str:
    """Empty for a value of another type."""
    return value if type_name in schema.names and isinstance(value, str) else ""
