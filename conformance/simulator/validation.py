"""Checks and decodes a request with openapi-core: a second opinion on what the suite calls valid."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any
from urllib.parse import parse_qsl

from jsonschema_path import SchemaPath
from openapi_core.datatypes import RequestParameters
from openapi_core.validation.request.exceptions import MissingRequiredParameter, ParameterValidationError
from openapi_core.validation.request.validators import V30RequestParametersValidator
from openapi_core.validation.schemas import oas30_write_schema_validators_factory
from openapi_core.validation.schemas.exceptions import InvalidSchemaValue
from werkzeug.datastructures import ImmutableMultiDict

from conformance.files.yaml_file import Json
from conformance.simulator.messages import Refusal
from conformance.spec.bundler import SCHEMA_PREFIX
from conformance.spec.ecma_patterns import ecma_pattern
from conformance.spec.model import Api, Operation, QueryParameter
from conformance.spec.schema import Schema


@dataclass
class _QueryRequest:
    """openapi-core's view of a request that has only a query."""

    parameters: RequestParameters
    host_url: str = "http://nf"
    path: str = "/"
    method: str = "get"
    body: None = None
    content_type: str = ""


def decode_query(operation: Operation, query: str) -> dict[str, Json]:
    if not operation.query:
        return {}
    fields: ImmutableMultiDict[str, str] = ImmutableMultiDict(parse_qsl(query, keep_blank_values=True))
    request: Any = _QueryRequest(RequestParameters(query=fields))
    for error in _query_validator(operation, frozenset(operation.query.keys() & fields.keys())).iter_errors(request):
        for each in getattr(error, "errors", [error]):
            if isinstance(each, MissingRequiredParameter):
                raise Refusal(400, "MANDATORY_QUERY_PARAM_MISSING", f"query: {each.name}")
            if isinstance(each, ParameterValidationError):
                presence = "MANDATORY" if operation.query[each.name].required else "OPTIONAL"
                raise Refusal(400, f"{presence}_QUERY_PARAM_INCORRECT", f"query: {each.name}")
        raise Refusal(400, "INVALID_MSG_FORMAT")
    return {
        name: json.loads(fields[name]) if parameter.holds_json else fields[name]
        for name, parameter in operation.query.items()
        if name in fields
    }


def parse_json(data: bytes) -> Json:
    def unique(pairs: list[tuple[str, Json]]) -> dict[str, Json]:
        if len(dict(pairs)) < len(pairs):
            raise ValueError
        return dict(pairs)

    try:
        return json.loads(data.decode(), object_pairs_hook=unique)
    except (ValueError, RecursionError):
        raise Refusal(400, "INVALID_MSG_FORMAT") from None


def check_value(operation: Operation, schema: Schema, value: Json) -> None:
    """Raises the 400 that TS 29.500 gives for the first thing that is wrong with a body."""
    try:
        _value_validator(operation, schema).validate(value)
    except UnicodeEncodeError:
        # The validator's check of the format `byte` takes only ASCII.
        raise Refusal(400, "INVALID_MSG_FORMAT") from None
    except InvalidSchemaValue as invalid:
        error: Any = next(iter(invalid.schema_errors))
        path = list(error.absolute_path)
        pointer = "".join(f"/{token}" for token in path)
        if missing := list(_missing_names(error)):
            raise Refusal(400, "MANDATORY_IE_MISSING", *(f"{pointer}/{name}" for name in missing)) from None
        if not path:
            raise Refusal(400, "INVALID_MSG_FORMAT") from None
        presence = "MANDATORY" if path[0] in schema.required else "OPTIONAL"
        raise Refusal(400, f"{presence}_IE_INCORRECT", pointer) from None


def _missing_names(error: Any) -> Iterator[str]:
    if error.validator == "required":
        yield from re.findall(r"^'(.*)' is a required", error.message)
    elif error.context and all(each.validator == "required" and not each.path for each in error.context):
        yield from (name for each in error.context for name in _missing_names(each))


def _spec(**members: Json) -> SchemaPath:
    return SchemaPath.from_dict({"openapi": "3.0.0", **members})


@cache
def _linked_schemas(api: Api) -> dict[str, Json]:
    nodes = api.definitions.nodes
    linked: dict[str, Json] = {name: {} for name in nodes}
    for name, node in nodes.items():
        linked[name].update(_link({"allOf": [node]} if "$ref" in node else node, linked))
    return linked


def _link(node: Json, schemas: dict[str, Json]) -> Json:
    """Puts each schema in place of its references, which take most of openapi-core's time to follow."""
    if isinstance(node, list):
        return [_link(item, schemas) for item in node]
    if not isinstance(node, dict):
        return node
    if isinstance(node.get("$ref"), str):
        return schemas[node["$ref"].removeprefix(SCHEMA_PREFIX)]
    linked = {key: _link(value, schemas) for key, value in node.items()}
    if isinstance(node.get("pattern"), str):
        # openapi-core would read it as a Python pattern, where `$` lets a final newline through.
        linked["pattern"] = f"(?a){ecma_pattern(node['pattern']).pattern}"
    return linked


def _counts_without_its_name(parameter: QueryParameter) -> bool:
    """An exploded object is sent under the names of its members."""
    return parameter.required or (parameter.schema.type == "object" and not parameter.holds_json)


@lru_cache(512)
def _query_validator(operation: Operation, given: frozenset[str]) -> V30RequestParametersValidator:
    """Without the optional parameters that are not given, each of which would take as long as one that is."""
    names = given.union(name for name, each in operation.query.items() if _counts_without_its_name(each))
    parameters = [node for node in operation.parameter_nodes if node.get("in") == "query" and node["name"] in names]
    return V30RequestParametersValidator(
        _spec(paths={"/": {"get": {"parameters": _link(parameters, _linked_schemas(operation.api))}}})
    )


@cache
def _value_validator(operation: Operation, schema: Schema) -> Any:
    spec = _spec(body=_link(schema.node, _linked_schemas(operation.api)))
    return oas30_write_schema_validators_factory.create(spec, spec / "body")
