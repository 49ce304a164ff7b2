"""What differs for a tester between two versions of an API. `+` is added, `-` removed and `~` changed."""

from collections.abc import Iterable, Iterator

from conformance.spec.comparing.attributes import presence_changes
from conformance.spec.model import Api, Operation
from conformance.spec.path_templates import path_shape


def changes(old: Api, new: Api) -> dict[str, list[str]]:
    """By subject. One without a change is left out."""
    before, after = _by_route(old), _by_route(new)
    pairs = [(before[route], operation) for route, operation in after.items() if route in before]
    found: dict[str, Iterable[str]] = {
        "Operations": [
            *(f"+ {_named(each)}" for route, each in after.items() if route not in before),
            *(f"- {_named(each)}" for route, each in before.items() if route not in after),
            *(f"~ {_named(b)} was {a.published_id}" for a, b in pairs if a.published_id != b.published_id),
        ],
        "Statuses": [line for a, b in pairs for line in _difference(f"{b.id}: ", _statuses(a), _statuses(b))],
        "Causes": [
            *_difference("application errors: ", _errors(old), _errors(new)),
            *(line for a, b in pairs for line in _difference(f"{b.id}: ", _causes(a), _causes(b))),
        ],
        "Mandatory attributes": [
            *(line for a, b in pairs for line in _difference(f"{b.id}: ", _required(a, b), _required(b, a))),
            *dict.fromkeys(presence_changes(pairs)),
        ],
        "Features": _difference("", _features(old), _features(new)),
    }
    return {subject: listed for subject, lines in found.items() if (listed := list(lines))}


def _by_route(api: Api) -> dict[tuple[str, str], Operation]:
    return {(each.method, path_shape(each.path)): each for each in api.operations.values()}


def _named(operation: Operation) -> str:
    return f"{operation.published_id} ({operation.method} {operation.path})"


def _difference(prefix: str, old: list[str], new: list[str]) -> Iterator[str]:
    for sign, ours, theirs in (("+", new, old), ("-", old, new)):
        if only := [each for each in dict.fromkeys(ours) if each not in theirs]:
            yield f"{sign} {prefix}{', '.join(only)}"


def _statuses(operation: Operation) -> list[str]:
    """Built-in tables are the same in both sets, whatever the release, and would hide a change."""
    has_own_table = operation.api.has_own_tables
    return [str(status) for status in (operation.statuses if has_own_table else sorted(operation.responses))]


def _errors(api: Api) -> list[str]:
    return [f"{each.status} {each.cause}" for each in api.tables.errors if each.cause not in api.later.causes]


def _causes(operation: Operation) -> list[str]:
    rows, later = operation.table.responses if operation.table else (), operation.api.later
    return [f"{row.status} {cause}" for row in rows for cause in row.causes if cause not in later.causes]


def _features(api: Api) -> list[str]:
    return [f"{each.name} ({each.number})" for each in api.tables.features]


def _required(operation: Operation, counterpart: Operation) -> list[str]:
    """The headers of a status that only one side has come and go with that status."""
    tables = operation.table.headers.items() if operation.table else ()
    shared = set(_statuses(operation)).intersection(_statuses(counterpart))
    return [
        *(["request body"] if operation.body_required else []),
        *(f"query parameter {name}" for name, parameter in operation.query.items() if parameter.required),
        *(
            f"header {name} in a {status}"
            for status, table in tables
            for name, presence in table.headers.items()
            if presence == "M" and str(status) in shared
        ),
    ]
