"""The creations, changes and reads of a kind of resource that this NF is known to serve."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations

from conformance.cases.declaration import Untested
from conformance.engine.controls import Controls
from conformance.engine.state_model.kinds import Kind, Watch, plain_fixtures, resource_notes
from conformance.files.yaml_file import Json
from conformance.messages.adding_attributes import base_fixtures
from conformance.messages.attributes import Attribute, attributes_of
from conformance.messages.draft import ABSENT, Place
from conformance.messages.fixtures import fixtures_of, split_given
from conformance.spec.model import JSON_PATCH, Operation


@dataclass(frozen=True, eq=False)
class Creation:
    fixture: str
    # What sets it apart from the fixture, such as "without `supi`".
    words: str = ""
    edits: tuple[tuple[Place, Json], ...] = ()
    added: Attribute | None = None
    # Left to the generated sequences.
    is_rare: bool = False


@dataclass(frozen=True, eq=False)
class Update:
    operation: Operation
    # Several are sent as one JSON Patch.
    fixtures: tuple[str, ...]
    # The only fixture whose resource it suits.
    only_for: str | None
    # Replaces the fixture's body.
    patch: list[Json] | None = None

    def suits(self, creation: Creation) -> bool:
        return self.only_for in (None, creation.fixture)


class Repertoire:
    """Raises Untested unless the NF both creates and deletes."""

    def __init__(self, kind: Kind, controls: Controls) -> None:
        self.kind = kind
        self._controls = controls
        controls.working_fixture(kind.create)
        controls.working_fixture(kind.delete)
        self._reads = {each: self._working(each) for each in kind.reads}
        names = self._working(kind.create)
        names = [name for name in names if self.reads(name)] or names
        if not names:
            controls.working_fixture(kind.create, plain_fixtures(kind.create)[0])
        self.plain = {name: Creation(name) for name in names}
        readers = [operation for name in names for operation, _ in self.reads(name)]
        self.can_read = bool(readers)
        # Only then does a resource show whose URI was never given.
        self.can_search = any(not each.variables for each in readers)
        self.creations = [*self.plain.values(), *self._variants(), *self._options()]
        updates = (update for operation in kind.updates for update in self._updates(operation))
        self.updates = [each for each in updates if any(map(each.suits, self.plain.values()))]
        self.watch = self._working_watch()
        # Whether a deletion is notified. After one silence, no sequence waits again.
        self.is_notified: bool | None = None

    def _working_watch(self) -> Watch | None:
        watch = self.kind.notes.watch
        name, fixture = split_given(watch.subscription if watch else "")
        operation = self.kind.create.api.operations.get(name)
        return watch if operation and fixture in self._working(operation) else None

    def reads(self, created_by: str) -> list[tuple[Operation, str]]:
        """Each operation that shows what this fixture creates, with the fixture to ask by."""
        found = []
        for operation, names in self._reads.items():
            given = (name for name in names if fixtures_of(operation).fixtures[name].given)
            if name := next((each for each in given if self._given(operation, each) in (None, created_by)), None):
                found.append((operation, name))
        return found

    def _working(self, operation: Operation) -> list[str]:
        return [name for name in plain_fixtures(operation) if self._controls.proof(operation, name).works]

    def _given(self, operation: Operation, name: str) -> str | None:
        references = map(split_given, fixtures_of(operation).fixtures[name].given.values())
        return next((fixture for maker, fixture in references if maker == self.kind.create.id), None)

    def _has(self, features: tuple[str, ...]) -> bool:
        with contextlib.suppress(Untested):
            self._controls.require_features(self.kind.create.api, features)
            return True
        return False

    def _variants(self) -> Iterator[Creation]:
        for name, variant in self.kind.notes.variants.items():
            fixture = variant.fixture or next(iter(self.plain), "")
            if fixture in self.plain and self._has(variant.features):
                edits = tuple((Place.parse(place), value) for place, value in variant.at.items())
                yield Creation(fixture, f"with {name}", edits)

    def _options(self) -> Iterator[Creation]:
        """With or without each attribute that a consumer is free to send, where the effect can be seen."""
        known, depth = fixtures_of(self.kind.create), 2 if self.kind.root else 1
        for attribute in attributes_of(self.kind.create):
            place, is_expiry = attribute.place, attribute.name in resource_notes().expiries
            is_free = len(place.path) == depth and known.tolerates(place) and not attribute.required
            suited = base_fixtures(attribute, known.hints) or self.plain
            fixture = next((name for name in suited if name in self.plain), None)
            if not (fixture and is_free and (self.reads(fixture) or is_expiry)) or attribute.pinned:
                continue
            if fixture in attribute.fixtures:
                yield Creation(fixture, f"without `{attribute.name}`", ((place, ABSENT),))
            elif self._has(attribute.features):
                yield Creation(fixture, f"with `{attribute.name}`", added=attribute, is_rare=not is_expiry)

    def _updates(self, operation: Operation) -> Iterator[Update]:
        names = self._working(operation)
        yield from (Update(operation, (name,), self._given(operation, name)) for name in names)
        if JSON_PATCH in operation.request and names:
            for pair in permutations(names[:2], 2):
                if len({self._given(operation, name) for name in pair}) == 1:
                    yield Update(operation, pair, self._given(operation, pair[0]))
            for fixture, patch in self.kind.notes.patches.items():
                yield Update(operation, (names[0],), fixture, patch)
