"""Known-good requests, from `fixtures/requests/`, and what is known about their attributes."""

from collections.abc import Iterable
from functools import cache
from urllib.parse import quote

from pydantic import Field, RootModel

from conformance.files.bundled import FIXTURES
from conformance.files.errors import InputError
from conformance.files.yaml_file import Json, Record, read_record
from conformance.messages.draft import ABSENT, Draft, Part, Place
from conformance.messages.placeholders import UnknownPlaceholder, Values
from conformance.messages.samples import sample
from conformance.messages.tmgi_octets import with_tmgi
from conformance.spec.model import JSON, MULTIPART, Api, Operation

DERIVED = "derived"


class BinaryPart(Record):
    type: str
    # Hexadecimal text in `fixtures/parts/`. A derived request has none, and sends one zero octet.
    file: str | None = None
    # The TMGI that takes the place of the file's stand-in, where the NF reads it.
    tmgi: Json = None
    # A placeholder by which a condition can give the lab's own octets, in hexadecimal.
    override: str | None = None

    def data(self, tmgi: Json, values: Values) -> bytes:
        data = _part_data(self.file) if self.file else bytes(1)
        if self.override:
            try:
                data = bytes.fromhex(values[self.override])
            except UnknownPlaceholder:
                pass
            except (TypeError, ValueError):
                raise InputError(f"In the profile, {self.override} is not hexadecimal text.") from None
        return with_tmgi(data, tmgi) if self.tmgi else data


class Fixture(Record):
    # Requests to make first, by alias: `operationId`, `operationId:fixture` or `apiName/operationId`.
    given: dict[str, str] = {}
    path: dict[str, Json] = {}
    query: dict[str, Json] = {}
    body: Json = None
    parts: dict[str, BinaryPart] = {}
    # A condition that the profile has to provide.
    needs: str | None = None
    # A condition without which the NF may refuse it, though some accept it.
    helped_by: str | None = None
    # Why the NF is free to refuse it.
    may_be_refused: str | None = None
    features: tuple[str, ...] = ()
    # How it can hurt the lab's other users.
    destructive: str | None = None

    def draft(self, operation: Operation, values: Values, *, keep_unknown: bool = False) -> Draft:
        def render(template: Json) -> Json:
            return values.render(template, keep_unknown=keep_unknown)

        return Draft(
            operation,
            variables={name: quote(str(value), safe="") for name, value in render(self.path).items()},
            query=render(self.query),
            body=ABSENT if self.body is None else render(self.body),
            parts=tuple(
                Part(name, part.type, part.data(render(part.tmgi), values)) for name, part in self.parts.items()
            ),
        )


class Undo(Fixture):
    """Removes what an operation created, where DELETE on its Location does not. Uses `${created}`."""

    # An operationId, or `apiName/operationId`.
    operation: str
    # The place by which the request asked for the thing. Without it, the response may name somebody else's.
    when: str | None = None


class Hint(Record):
    """How to add an attribute so that the request still obeys the prose."""

    fixture: str | None = None
    value: Json = None
    beside: dict[str, Json] = Field(default={}, alias="with")


class Alternative(Record):
    """Another choice among conditional attributes that the prose allows."""

    # Completes "A request with ...".
    says: str
    fixture: str
    # Values by place, where null removes. Each step is valid alone too.
    steps: tuple[dict[str, Json], ...]
    # Reads that have to find what it creates, as `operationId:fixture`, and the places that they have to return.
    found_by: tuple[str, ...] = ()
    returned: tuple[str, ...] = ()


class OperationFixtures(Record):
    fixtures: dict[str, Fixture]
    # Places that a consumer is free to fill or leave out, with all inside them. Elsewhere the
    # prose may forbid what the schema allows, so a refusal is not held against the NF.
    tolerated: tuple[str, ...] = ()
    # Exceptions inside those.
    conditional: tuple[str, ...] = ()
    # Places where another valid value could name somebody else's resource.
    fixed: tuple[str, ...] = ()
    # Places whose inside gets no cases: another operation covers it, or no sample of it can be valid.
    opaque: tuple[str, ...] = ()
    hints: dict[str, Hint] = {}
    alternatives: dict[str, Alternative] = {}
    undo: Undo | None = None
    # Removes what the operation allocated besides its resource, once that is gone.
    also_undo: Undo | None = None

    def tolerates(self, place: Place) -> bool:
        return _covers(self.tolerated, place) and not _covers(self.conditional, place)

    def pins(self, place: Place) -> bool:
        return _covers(self.fixed, place)


class _FixtureFile(RootModel[dict[str, OperationFixtures]]):
    pass


@cache
def fixtures_of(operation: Operation) -> OperationFixtures:
    return _file(operation.api.name).get(operation.id) or _derive(operation)


def simplest_operation(api: Api) -> Operation:
    """The one that asks least of the lab, for the cases that are run once per API."""
    return min(api.operations.values(), key=demands)


def demands(operation: Operation) -> tuple[bool, bool]:
    """Orders operations by what they ask of the lab."""
    first = next(iter(fixtures_of(operation).fixtures.values()))
    return bool(first.destructive or first.features or operation.prose.feature), bool(first.needs or first.given)


def split_given(reference: str) -> tuple[str, str | None]:
    operation, _, fixture = reference.partition(":")
    return operation, fixture or None


def _covers(places: Iterable[str], place: Place) -> bool:
    return any(place.within(Place.parse(text)) for text in places)


@cache
def _file(api_name: str) -> dict[str, OperationFixtures]:
    path = FIXTURES / "requests" / f"{api_name}.yaml"
    return read_record(path, _FixtureFile).root if path.exists() else {}


@cache
def _part_data(file: str) -> bytes:
    lines = (FIXTURES / "parts" / file).read_text().splitlines()
    return bytes.fromhex("".join(line.partition("#")[0] for line in lines))


def _derive(operation: Operation) -> OperationFixtures:
    """A request made from the schema alone, for an operation that has no fixture."""
    parents = {
        f"parent{index}": other.id
        for index, other in enumerate(operation.api.operations.values())
        if other.method == "POST" and other.created_path and operation.path.startswith(other.created_path)
    }
    body = sample(operation.body_schema) if operation.body_schema else None
    fixture = Fixture(
        given=dict(list(parents.items())[-1:]),
        query={name: sample(each.schema, name) for name, each in operation.query.items() if each.required},
        body=body,
        parts=_derived_parts(operation, body),
    )
    return OperationFixtures(fixtures={DERIVED: fixture})


def _derived_parts(operation: Operation, body: Json) -> dict[str, BinaryPart]:
    """A part for each reference in `body`, of the first binary media type that the description gives."""
    if MULTIPART not in operation.request:
        return {}
    encodings = operation.node["requestBody"]["content"][MULTIPART].get("encoding", {}).values()
    media_types = (each.get("contentType", JSON) for each in encodings)
    part = BinaryPart(type=next((each for each in media_types if each != JSON), "application/octet-stream"))
    members = operation.request[MULTIPART].walk(body)
    return {value["contentId"]: part for _, schema, value in members if "RefToBinaryData" in schema.names}
