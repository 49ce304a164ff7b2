"""What one resource holds, as far as the NF is bound to show it."""

import json
from collections.abc import Iterator

from conformance.engine.state_model.kinds import resource_notes
from conformance.files.yaml_file import Json
from conformance.rules import state
from conformance.rules.procedure import contains
from conformance.rules.rule import Finding
from conformance.spec.model import Operation

Path = tuple[str, ...]


class Stored:
    """An NF may leave out or alter what it is given (TS 29.501 clause 4.6.1.1.1.2, note).

    So a value binds it only once it has shown that value itself, or where the clause `as_provided` demands it.
    """

    def __init__(self, document: Json, identifying: set[str], as_provided: str | None = None) -> None:
        self.document = document
        self._marks = {name: document[name] for name in identifying if name in document}
        self._as_provided = as_provided
        self._binding: set[Path] = set(_settled(document)) if as_provided else set()
        # By attribute: a value that must not show, and the operation that is at fault if it does.
        self._replaced: dict[Path, tuple[Json, Operation]] = {}
        self._refused: dict[Path, tuple[Json, Operation]] = {}
        # An update has tried to change what none may change.
        self._open: set[Path] = set()

    def is_shown_by(self, item: Json) -> bool:
        """For an answer that may hold other users' resources."""
        return any(contains(item, {name: value}) for name, value in self._marks.items())

    def change(self, document: Json, by: Operation) -> None:
        before, after = _settled(self.document), _settled(document)
        for path in before.keys() | after.keys():
            if path in before and path in after and state.agrees(before[path], after[path]):
                continue
            if path[0] in resource_notes().never_updated:
                self._open.add(path)
            self._replaced.pop(path, None)
            self._refused.pop(path, None)
            if path in self._binding and path in after:
                self._replaced[path] = before[path], by
            self._binding.discard(path)
            if self._as_provided and path in after:
                self._binding.add(path)
        self.document = document

    def refuse(self, document: Json, by: Operation) -> None:
        self._refused |= {path: (value, by) for path, value in _settled(document).items()}

    def compare(self, shown: Json, reader: Operation, *, is_first: bool = False) -> Finding | None:
        """`is_first`: the answer to the creation, in which the NF is free to alter values."""
        held = _settled(self.document)
        for path, value in _settled(shown).items():
            if path not in held or path in self._open:
                continue
            if state.agrees(value, held[path]):
                self._binding.add(path)
            elif not is_first and (finding := self._blame(path, held[path], value, reader)):
                return finding
        return None

    def _blame(self, path: Path, held: Json, shown: Json, reader: Operation) -> Finding | None:
        def culprit(values: dict[Path, tuple[Json, Operation]]) -> Operation | None:
            return values[path][1] if path in values and state.agrees(shown, values[path][0]) else None

        if operation := culprit(self._replaced):
            rule, title = state.NOT_APPLIED, f"{operation.id} reports success and does not apply the whole change"
        elif path not in self._binding:
            return None
        elif operation := culprit(self._refused):
            rule = state.HALF_PATCHED if operation.method == "PATCH" else state.REFUSED_BUT_APPLIED
            title = f"{operation.id} applies a change that it refuses"
        else:
            rule = state.DIFFERS.under(reader.api.cite(self._as_provided) if self._as_provided else None)
            is_part = isinstance(shown, list) and isinstance(held, list) and len(shown) < len(held)
            deed = f"only a part of `{path[0]}`" if is_part else f"another `{path[0]}` than it was given"
            title = f"{reader.id} returns {deed}"
        pointer = "/" + "/".join(path)
        return rule.broken(
            title, f"{pointer}: {json.dumps(held)}", f"{pointer}: {json.dumps(shown)}", f"body:{pointer}"
        )


def late_expiry(asked: Json, shown: Json, operation: Operation) -> Finding | None:
    granted = dict(_leaves(shown))
    for path, value in _leaves(asked):
        if path[-1] in resource_notes().expiries and state.is_later(granted.get(path), value):
            title = f"{operation.id} grants a later expiry than was asked"
            return state.LATE_EXPIRY.broken(title, f"{value} or earlier", granted[path], f"body:/{'/'.join(path)}")
    return None


def merged(document: Json, patch: Json) -> Json:
    """RFC 7396."""
    if not isinstance(patch, dict):
        return patch
    members = document if isinstance(document, dict) else {}
    changed = {name: merged(members.get(name), value) for name, value in patch.items()}
    return {name: value for name, value in (members | changed).items() if value is not None}


def _settled(document: Json) -> dict[Path, Json]:
    free = {*resource_notes().set_by_the_nf, *resource_notes().expiries}
    return {path: value for path, value in _leaves(document) if free.isdisjoint(path)}


def _leaves(document: Json, path: Path = ()) -> Iterator[tuple[Path, Json]]:
    """A list is one value, since its order is the NF's."""
    if isinstance(document, dict):
        for name, member in document.items():
            yield from _leaves(member, (*path, name))
    elif path and document is not None:
        yield path, document
