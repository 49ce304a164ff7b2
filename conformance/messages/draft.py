"""A request as data, before it is encoded. A case makes one named change to it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Literal

from conformance.files.yaml_file import Json
from conformance.messages.framing import Framing
from conformance.spec.body import ABSENT, Part
from conformance.spec.json_schema import Direction
from conformance.spec.model import Operation
from conformance.spec.validation import is_valid

__all__ = ["ABSENT", "Draft", "Part", "Place"]


@dataclass(frozen=True, slots=True)
class Place:
    """Where a value is: `/snssai/sst` in the body, `?snssai/sst` in the query."""

    part: Literal["body", "query"]
    path: tuple[str | int, ...] = ()

    @classmethod
    def parse(cls, text: str) -> Place:
        tokens = text[1:].split("/") if text[1:] else []
        path = tuple(int(token) if token.isdigit() else token for token in tokens)
        return cls("query" if text.startswith("?") else "body", path)

    def __str__(self) -> str:
        return ("?" if self.part == "query" else "/") + "/".join(map(str, self.path))

    @property
    def slug(self) -> str:
        """For case ids: nothing in it is special to a shell or to a glob."""
        tokens = (("query",) if self.part == "query" else ()) + self.path
        return ".".join(map(str, tokens)) or "body"

    @property
    def parent(self) -> Place:
        return Place(self.part, self.path[:-1])

    def child(self, token: str | int) -> Place:
        return Place(self.part, (*self.path, token))

    def within(self, other: Place) -> bool:
        return self.part == other.part and self.path[: len(other.path)] == other.path


@dataclass(frozen=True)
class Draft:
    operation: Operation
    # Percent-encoded already, since they come out of Location headers.
    variables: dict[str, str] = field(default_factory=dict)
    query: dict[str, Json] = field(default_factory=dict)
    body: Json = ABSENT
    parts: tuple[Part, ...] = ()
    headers: tuple[tuple[str, str], ...] = ()
    # In lower case.
    without_headers: tuple[str, ...] = ()
    without_token: bool = False
    framing: Framing | None = None

    # Where the case changed its control, for the report to mark.
    varied: tuple[Place, ...] = field(default=(), compare=False)
    # What the fixture has and this request lacks, since the NF's release does.
    left_out: tuple[str, ...] = ()

    # Each of these replaces what the operation would give.
    api_root: str | None = None
    base_path: str | None = None
    path: str | None = None
    method: str | None = None
    raw_query: str | None = None
    media_type: str | None = None
    raw_body: bytes | None = None

    @property
    def is_rerouted(self) -> bool:
        """It has another method or path than its operation."""
        return bool(self.method or self.path or self.base_path)

    def get(self, place: Place) -> Json:
        value = getattr(self, place.part)
        for token in place.path:
            if isinstance(value, dict):
                value = value.get(str(token), ABSENT)
            elif isinstance(value, list) and isinstance(token, int) and token < len(value):
                value = value[token]
            else:
                return ABSENT
        return value

    def has(self, place: Place) -> bool:
        return self.get(place) is not ABSENT

    def put(self, place: Place, value: Json) -> Draft:
        """A copy with `value` at `place`. ABSENT removes what is there."""
        return replace(self, **{place.part: _with(getattr(self, place.part), place.path, value)})

    @property
    def fits_description(self) -> bool:
        for name, parameter in self.operation.query.items():
            if not (is_valid(parameter.schema, self.query[name]) if name in self.query else not parameter.required):
                return False
        schema = self.operation.body_schema
        if schema is None or self.body is ABSENT:
            return not self.operation.body_required
        return is_valid(schema, self.body, Direction.REQUEST)


def _with(container: Json, path: tuple[str | int, ...], value: Json) -> Json:
    if not path:
        return value
    token, rest = path[0], path[1:]
    if isinstance(container, list) and isinstance(token, int):
        inner = _with(container[token] if token < len(container) else ABSENT, rest, value)
        return [*container[:token], *([] if inner is ABSENT else [inner]), *container[token + 1 :]]
    if not isinstance(container, dict):
        return container if value is ABSENT else _with([] if isinstance(token, int) else {}, path, value)
    members = {**container, str(token): _with(container.get(str(token), ABSENT), rest, value)}
    return {name: member for name, member in members.items() if member is not ABSENT}
