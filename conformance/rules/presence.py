"""Is each conditional attribute there when its condition holds?"""

from collections.abc import Iterator

from conformance.files.yaml_file import Json
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.presence import Presence, presence_conditions
from conformance.spec.schema import Schema

CONDITIONAL = rule(
    "body.conditional",
    Level.SHALL,
    "the data type's table",
    "An attribute that its table marks C is there when the exchange shows that its condition holds.",
)


def check_presence(schema: Schema, body: Json, subject: str, request_body: Json) -> Iterator[Finding]:
    by_type = presence_conditions()
    types_at: dict[str, tuple[str, ...]] = {}
    for pointer, part, value in schema.walk(body):
        if not isinstance(value, dict):
            continue
        types_at[pointer] = part.names
        for spec, condition in [each for name in part.names for each in by_type.get(name, ())]:
            # The description of an earlier release may lack the attribute.
            is_lacking = condition.needs[0] in part.properties and value.keys().isdisjoint(condition.needs)
            if is_lacking and _holds(condition, value, request_body) and _is_within(condition, pointer, types_at):
                name = condition.needs[0]
                yield CONDITIONAL.under(cite(spec, condition.table)).broken(
                    f"{subject} lacks the conditional `{name}` of {condition.type}",
                    " or ".join(condition.needs) + _reason(condition, value),
                    "absent",
                    f"body:{pointer}/{name}",
                )


def _holds(condition: Presence, value: dict[str, Json], request_body: Json) -> bool:
    return (
        (condition.beside is None or condition.beside in value)
        and all(value.get(name) in values for name, values in condition.when.items())
        and all(_at(request_body, pointer) in values for pointer, values in condition.asked.items())
    )


def _is_within(condition: Presence, pointer: str, types_at: dict[str, tuple[str, ...]]) -> bool:
    enclosing = (names for outer, names in types_at.items() if pointer.startswith(f"{outer}/"))
    return condition.within is None or any(condition.within in names for names in enclosing)


def _at(body: Json, pointer: str) -> Json:
    for name in pointer.split("/")[1:]:
        body = body.get(name) if isinstance(body, dict) else None
    return body


def _reason(condition: Presence, value: dict[str, Json]) -> str:
    reasons = [f"{name} is {value[name]}" for name in condition.when]
    reasons += [f"{condition.beside} is there"] if condition.beside else []
    reasons += [f"it is in {condition.within}"] if condition.within else []
    reasons += [f"of the request's {pointer}" for pointer in condition.asked]
    return f", because {' and '.join(reasons)}" if reasons else ""
