"""A kind of resource: the operations on it, from the description, and what `fixtures/resources.yaml` adds."""

from dataclasses import dataclass
from functools import cache

from conformance.files.bundled import FIXTURES
from conformance.files.yaml_file import Json, Record, read_record
from conformance.messages.fixtures import DERIVED, fixtures_of
from conformance.spec.model import JSON, JSON_PATCH, Operation


class Variant(Record):
    fixture: str | None = None
    features: tuple[str, ...] = ()
    at: dict[str, Json]


class Watch(Record):
    # As `operationId:fixture`.
    subscription: str
    # The attributes by which the subscription selects the resource.
    matches: tuple[str, ...]
    # The event of its deletion, and the clause that demands the notification.
    deleted: str
    clause: str


class Notes(Record):
    # The clause by which a query returns the resource as it was provided.
    as_provided: str | None = None
    # Attributes that get a value of each resource's own, by which it is known in an answer.
    own: dict[str, Json] = {}
    # Query parameters that are named like an attribute, each with a value that the resource does not have.
    filters: dict[str, Json] = {}
    # Lists of which each item finds the resource, with the query parameter to put it in.
    searched_lists: dict[str, str] = {}
    variants: dict[str, Variant] = {}
    # Further JSON Patches, by the fixture whose resource they suit.
    patches: dict[str, list[Json]] = {}
    watch: Watch | None = None


class _File(Record):
    set_by_the_nf: tuple[str, ...]
    never_updated: tuple[str, ...]
    expiries: tuple[str, ...]
    kinds: dict[str, Notes]


@dataclass(frozen=True, eq=False)
class Kind:
    create: Operation
    delete: Operation
    # GET on the resource, and on its collection.
    reads: tuple[Operation, ...]
    updates: tuple[Operation, ...]
    # The member that holds the resource in the request that creates it.
    root: str | None
    notes: Notes

    def unwrapped(self, body: Json) -> Json:
        return body.get(self.root, body) if isinstance(body, dict) else body


@cache
def resource_notes() -> _File:
    return read_record(FIXTURES / "resources.yaml", _File)


def kind_created_by(create: Operation) -> Kind | None:
    """None unless the operation makes resources that the run can have several of, and can delete."""
    operations, schema = create.api.operations.values(), create.request.get(JSON)
    by_method = {each.method: each for each in operations if each.path == create.created_path}
    if create.method != "POST" or "DELETE" not in by_method or not plain_fixtures(create):
        return None
    updates = tuple(by_method[method] for method in ("PUT", "PATCH") if method in by_method)
    reads = [each for each in operations if each.method == "GET" and each.path in (create.created_path, create.path)]
    reads.sort(key=lambda each: not each.variables)
    root = None
    if schema and any(JSON_PATCH in each.request for each in updates):
        root = next((name for name in schema.required if schema.properties.get(name, schema).type == "object"), None)
    notes = resource_notes().kinds.get(repr(create), Notes())
    return Kind(create, by_method["DELETE"], tuple(reads), updates, root, notes)


@cache
def kind_changed_by(operation: Operation) -> Kind | None:
    kinds = filter(None, map(kind_created_by, operation.api.operations.values()))
    return next((each for each in kinds if operation in (each.create, each.delete, *each.updates)), None)


def plain_fixtures(operation: Operation) -> list[str]:
    """Those that need nothing of the lab, harm nobody and have to be accepted."""
    return [
        name
        for name, each in fixtures_of(operation).fixtures.items()
        if name != DERIVED and not (each.needs or each.destructive or each.may_be_refused)
    ]
