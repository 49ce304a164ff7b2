"""A schema as a tester asks about it, with `$ref` and `allOf` folded in."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from conformance.files.yaml_file import Json
from conformance.spec.bundler import NAME_SEPARATOR, SCHEMA_PREFIX


class Definitions:
    """The named schemas of one bundled API."""

    def __init__(self, nodes: dict[str, Json]) -> None:
        self.nodes = nodes
        self._views: dict[str | int, Schema] = {}

    def view(self, node: Json) -> Schema:
        key = node.get("$ref", id(node))
        if key not in self._views:
            self._views[key] = Schema(node, self)
        return self._views[key]

    def named(self, name: str) -> Schema:
        return self.view({"$ref": SCHEMA_PREFIX + name})


class Schema:
    def __init__(self, node: Json, definitions: Definitions) -> None:
        self.node = node
        self.definitions = definitions

    @cached_property
    def layers(self) -> list[Json]:
        """Every node that a value has to satisfy, outermost first."""
        return list(self._unfold(self.node, set()))

    def _unfold(self, node: Json, seen: set[int]) -> Iterator[Json]:
        if id(node) in seen:
            return
        seen.add(id(node))
        yield node
        if "$ref" in node:
            yield from self._unfold(self.definitions.nodes[node["$ref"].removeprefix(SCHEMA_PREFIX)], seen)
        for part in node.get("allOf", ()):
            yield from self._unfold(part, seen)
        branches = node.get("anyOf", ())
        if len(branches) == 2 and branches[1].get("$ref") == SCHEMA_PREFIX + "NullValue":
            yield from self._unfold(branches[0], seen)

    def keyword(self, name: str) -> Json | None:
        return next((layer[name] for layer in self.layers if name in layer), None)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The type's name, then those of the types that it is an alias or an extension of."""
        references = (layer["$ref"] for layer in self.layers if "$ref" in layer)
        return tuple(ref.removeprefix(SCHEMA_PREFIX).partition(NAME_SEPARATOR)[0] for ref in references)

    @cached_property
    def alternatives(self) -> list[Schema]:
        return [
            self.definitions.view(branch)
            for layer in self.layers
            for branch in (*layer.get("anyOf", ()), *layer.get("oneOf", ()))
        ]

    @cached_property
    def type(self) -> str | None:
        """The one JSON type that the schema allows, null aside."""
        if declared := self.keyword("type"):
            return str(declared)
        types = {alternative.keyword("type") for alternative in self.alternatives}
        return types.pop() if len(types) == 1 else None

    @cached_property
    def properties(self) -> dict[str, Schema]:
        return {
            name: self.definitions.view(node)
            for layer in self.layers
            for name, node in layer.get("properties", {}).items()
        }

    @cached_property
    def required(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for layer in self.layers for name in layer.get("required", ())))

    @cached_property
    def items(self) -> Schema | None:
        node = self.keyword("items")
        return None if node is None else self.definitions.view(node)

    @cached_property
    def map_values(self) -> Schema | None:
        node = self.keyword("additionalProperties")
        return self.definitions.view(node) if isinstance(node, dict) else None

    @cached_property
    def listed_values(self) -> tuple[Json, ...]:
        """The values of an enumeration, open or closed."""
        holders = (self, *self.alternatives)
        values = (value for holder in holders for value in holder.keyword("enum") or ())
        return tuple(dict.fromkeys(value for value in values if isinstance(value, str | int)))

    @property
    def is_open_enumeration(self) -> bool:
        return bool(self.listed_values) and any(not each.keyword("enum") for each in self.alternatives)

    @cached_property
    def read_only(self) -> bool:
        return bool(self.keyword("readOnly"))

    @cached_property
    def write_only(self) -> bool:
        return bool(self.keyword("writeOnly"))

    @cached_property
    def has_write_only_parts(self) -> bool:
        return any(each.write_only for each in self._within)

    @cached_property
    def types_within(self) -> frozenset[str]:
        return frozenset(name for each in self._within for name in each.names)

    @cached_property
    def _within(self) -> set[Schema]:
        """All that `walk` can meet."""
        met, pending = {self}, [self]
        while pending:
            each = pending.pop()
            new = set(filter(None, (*each.properties.values(), each.map_values, each.items))) - met
            met |= new
            pending += new
        return met

    def walk(self, value: Json, pointer: str = "") -> list[Described]:
        """Each part of `value` that the schema describes, with its JSON Pointer."""
        found: list[Described] = []
        self._gather(value, pointer, found)
        return found

    def _gather(self, value: Json, pointer: str, found: list[Described]) -> None:
        found.append((pointer, self, value))
        if isinstance(value, dict):
            for name, member in value.items():
                if schema := self.properties.get(name, self.map_values):
                    schema._gather(member, f"{pointer}/{name}", found)
        elif isinstance(value, list) and self.items:
            for index, item in enumerate(value):
                self.items._gather(item, f"{pointer}/{index}", found)


Described = tuple[str, Schema, Json]
