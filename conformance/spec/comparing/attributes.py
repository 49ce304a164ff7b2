"""Which attributes became mandatory, or ceased to be."""

from collections.abc import Iterator

from conformance.spec.model import Content, Operation
from conformance.spec.schema import Schema


def presence_changes(pairs: list[tuple[Operation, Operation]]) -> Iterator[str]:
    """Each type once, however many operations use it."""
    seen: set[tuple[Schema, Schema]] = set()
    for old, new in pairs:
        contents = [(old.request, new.request)]
        contents += [(old.responses[each].content, new.responses[each].content) for each in _both(old, new)]
        contents += [(old.callbacks[name], new.callbacks[name]) for name in old.callbacks if name in new.callbacks]
        for before, after in contents:
            yield from _in_content(before, after, new.id, seen)
        for name, parameter in new.query.items():
            if name in old.query:
                yield from _in_type(old.query[name].schema, parameter.schema, name, seen)


def _both(old: Operation, new: Operation) -> list[int]:
    return [status for status in new.responses if status in old.responses]


def _in_content(old: Content, new: Content, label: str, seen: set[tuple[Schema, Schema]]) -> Iterator[str]:
    for media_type in (each for each in new if each in old):
        yield from _in_type(old[media_type], new[media_type], label, seen)


def _in_type(old: Schema, new: Schema, label: str, seen: set[tuple[Schema, Schema]]) -> Iterator[str]:
    if (old, new) in seen:
        return
    seen.add((old, new))
    label = new.names[0] if new.names else label
    # A type without attributes is open or in a missing file, so nothing is known about it.
    if old.properties and new.properties:
        yield from _own_changes(old, new, label)
    for name in (each for each in new.properties if each in old.properties):
        yield from _in_type(old.properties[name], new.properties[name], f"{label}.{name}", seen)
    alternatives = [(a, b) for a in old.alternatives for b in new.alternatives if a.names and a.names == b.names]
    for before, after in [(old.items, new.items), (old.map_values, new.map_values), *alternatives]:
        if before and after:
            yield from _in_type(before, after, label, seen)


def _own_changes(old: Schema, new: Schema, label: str) -> Iterator[str]:
    for name in (each for each in new.required if each not in old.required):
        yield f"+ {label}.{name} is {'now' if name in old.properties else 'new and'} mandatory"
    for name in (each for each in old.required if each not in new.required):
        yield f"- {label}.{name} " + (
            "is no longer mandatory" if name in new.properties else "was mandatory and is gone"
        )
    if _choice(old) != _choice(new):
        yield f"~ {label} needs one of: {_choice(new) or '(no choice)'}; before: {_choice(old) or '(no choice)'}"


def _choice(schema: Schema) -> str:
    branches = (each for each in schema.alternatives if each.required and not each.names)
    return ", ".join(sorted(" with ".join(sorted(each.required)) for each in branches))
