"""A profile's changes to the known-good requests."""

from collections.abc import Iterator, Sequence

from conformance.files.user_records import Misfit, known_name
from conformance.files.user_yaml import Location
from conformance.files.yaml_file import Json
from conformance.messages.case_values import stand_in_values
from conformance.messages.draft import ABSENT, Draft, Place
from conformance.messages.fixtures import fixtures_of
from conformance.messages.placeholders import Values
from conformance.spec.json_schema import Direction
from conformance.spec.model import Operation
from conformance.spec.schema import Schema
from conformance.spec.validation import violations
from conformance.target.lab_values import rendered
from conformance.target.profile import FixtureOverride, Overrides, Profile
from conformance.target.typed_values import check_type, typed_by_schema


def overridden(draft: Draft, fixture: str, profile: Profile, values: Values) -> Draft:
    return _apply_all(_concerning(fixture, _listed(profile, draft.operation)), draft, values)


def dropped(profile: Profile, operation: Operation, fixture: str) -> str | None:
    """Why the fixture is not to be sent, or None."""
    is_dropped = any(each.drop for each in _concerning(fixture, _listed(profile, operation)))
    return f"The profile drops the fixture `{fixture}` of {operation.id}." if is_dropped else None


def checked_overrides(given: Overrides, operation: Operation, lab: dict[str, Json], at: Location) -> Overrides:
    if isinstance(given, FixtureOverride):
        return checked_override(given, operation, lab, at)
    checked: list[FixtureOverride] = []
    for index, each in enumerate(given):
        checked.append(checked_override(each, operation, lab, (*at, index), checked))
    return tuple(checked)


def checked_override(
    given: FixtureOverride,
    operation: Operation,
    lab: dict[str, Json],
    at: Location,
    earlier: Sequence[FixtureOverride] = (),
) -> FixtureOverride:
    """An override that made a request invalid would have the NF blamed for refusing it."""
    if given.drop and (given.set or given.remove):
        raise Misfit("`drop` does not go with `set` or `remove`. Make them two items of a list.", *at, "drop")
    fixtures = fixtures_of(operation).fixtures
    settings = {}
    for text, value in given.set.items():
        place, schema = _locate(text, operation, (*at, "set", text))
        settings[str(place)] = typed_by_schema(value, schema, (*at, "set", text))
        check_type(rendered(settings[str(place)], lab, (*at, "set", text)), schema, (*at, "set", text))
    override = FixtureOverride(
        set=settings,
        drop=given.drop,
        remove=tuple(str(_locate(text, operation, (*at, "remove"))[0]) for text in given.remove),
        only=tuple(known_name(name, fixtures, "fixture", *at, "only") for name in given.only),
    )
    for name in override.only or fixtures:
        fixture, overrides = fixtures[name], [*_concerning(name, earlier), override]
        template = Draft(operation, query=fixture.query, body=ABSENT if fixture.body is None else fixture.body)
        _check_shared_values(template, _apply_all(overrides, template, Values({})), at)
        before = fixture.draft(operation, stand_in_values(), keep_unknown=True)
        _check_valid(before, _apply_all(overrides, before, stand_in_values()), at)
    return override


def _listed(profile: Profile, operation: Operation) -> Sequence[FixtureOverride]:
    given = profile.fixtures.get(operation.api.name, {}).get(operation.id, ())
    return [given] if isinstance(given, FixtureOverride) else given


def _concerning(fixture: str, overrides: Sequence[FixtureOverride]) -> list[FixtureOverride]:
    return [each for each in overrides if not each.only or fixture in each.only]


def _apply_all(overrides: Sequence[FixtureOverride], draft: Draft, values: Values) -> Draft:
    for override in overrides:
        draft = _apply(override, draft, values)
    return draft


def _apply(override: FixtureOverride, draft: Draft, values: Values) -> Draft:
    for text, value in override.set.items():
        draft = draft.put(Place.parse(text), values.render(value, keep_unknown=True))
    for text in override.remove:
        if draft.has(Place.parse(text)):
            draft = draft.put(Place.parse(text), ABSENT)
    return draft


def _locate(text: str, operation: Operation, at: Location) -> tuple[Place, Schema]:
    given = Place.parse(text if text.startswith(("/", "?")) else f"/{text}")
    place, schema = Place(given.part), operation.body_schema if given.part == "body" else None
    for token in given.path:
        if place == Place("query"):
            token = known_name(str(token), operation.query, "query parameter", *at)
            schema = operation.query[token].schema
        elif schema and (inner := schema.items if isinstance(token, int) else schema.map_values):
            schema = inner
        elif schema:
            token = known_name(str(token), schema.properties, "attribute", *at)
            schema = schema.properties[token]
        place = place.child(token)
    if schema is None:
        raise Misfit(f"{operation.id} has no body. Write a query parameter as ?name.", *at)
    return place, schema


def _check_shared_values(before: Draft, after: Draft, at: Location) -> None:
    for part in (Place("body"), Place("query")):
        for place, template in _placeholders(before.get(part), part):
            if after.get(place) != template:
                advice = "Set it under `lab`." if template.startswith("${lab.") else "Leave it as it is."
                raise Misfit(f"{place} is {template}, which other requests have to agree with. {advice}", *at)


def _placeholders(value: Json, place: Place) -> Iterator[tuple[Place, str]]:
    if isinstance(value, dict | list):
        for token, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _placeholders(inner, place.child(token))
    elif isinstance(value, str) and "${" in value:
        yield place, value


def _check_valid(before: Draft, after: Draft, at: Location) -> None:
    operation = before.operation
    for name, parameter in operation.query.items():
        if parameter.required and name in before.query and name not in after.query:
            raise Misfit(f"?{name} is mandatory, so it cannot be removed.", *at)
        if name in after.query and after.query[name] != before.query.get(name):
            excused = (
                violations(parameter.schema, before.query[name], Direction.REQUEST) if name in before.query else ()
            )
            check_type(after.query[name], parameter.schema, at, excused)
    if (schema := operation.body_schema) and after.body != before.body:
        if after.body is ABSENT:
            raise Misfit("the whole body cannot be removed.", *at)
        excused = violations(schema, before.body, Direction.REQUEST) if before.body is not ABSENT else ()
        check_type(after.body, schema, at, excused)
