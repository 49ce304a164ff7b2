"""JSON Patch requests with one more instruction: one that RFC 6902 rules out, or one for an unknown attribute."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.one_change import compare
from conformance.engine.trial import Trial
from conformance.files.yaml_file import Json
from conformance.messages.fixtures import fixtures_of
from conformance.rules import situations
from conformance.rules.expectation import Expectation
from conformance.spec.citations import cite
from conformance.spec.model import JSON_PATCH, Operation

# Makes the added instruction from the control's own, or None if they do not lend themselves to it.
Addition = Callable[[list[Json]], Json]
Subject = tuple[Addition, Expectation, tuple[str, ...]]

_INDEX = re.compile(r"(?<=/)(\d+|-)(?=/|$)")


def _first_with(**members: Json) -> Addition:
    return lambda patch: patch[0] | members


def _at_index(index: int) -> Addition:
    def instruction(patch: list[Json]) -> Json:
        for each in patch:
            if _INDEX.search(each["path"]) and "value" in each:
                return each | {"op": "replace", "path": _INDEX.sub(str(index), each["path"], count=1)}
            if isinstance(each.get("value"), list) and each["value"]:
                return {"op": "replace", "path": f"{each['path']}/{index}", "value": each["value"][0]}
        return None

    return instruction


IMPOSSIBLE: dict[str, tuple[str, Addition]] = {
    "unknown-op": ("an unknown `op`", _first_with(op="no-such-op")),
    "empty-path": ("a string in place of the whole resource", _first_with(op="replace", path="", value="text")),
    "relative-path": ("a path that is no JSON Pointer", lambda patch: patch[0] | {"path": patch[0]["path"][1:]}),
    "no-value": ("a `replace` without a value", lambda patch: {"op": "replace", "path": patch[0]["path"]}),
    "no-from": ("a `move` without `from`", lambda patch: {"op": "move", "path": patch[0]["path"]}),
    "negative-index": ("a negative index", _at_index(-1)),
    "index-out-of-range": ("an index beyond the array", _at_index(9999)),
}


def additions(operation: Operation) -> Iterator[Variant[Subject]]:
    def case(name: str, title: str, stage: Stage, add: Addition, expected: Expectation) -> Iterator[Variant[Subject]]:
        patches = ((key, each.body) for key, each in fixtures_of(operation).fixtures.items())
        if suited := tuple(key for key, patch in patches if isinstance(patch, list) and patch and add(patch)):
            yield variant(operation, f"json-patch/{name}", title, expected.rule, stage, (add, expected, suited))

    if JSON_PATCH not in operation.request:
        return
    for name, (what, add) in IMPOSSIBLE.items():
        title = f"A JSON Patch with {what} is refused."
        yield from case(name, title, Stage.INVALID, add, situations.impossible_patch(what))
    title, orderly = "A JSON Patch with the path `/` gets an orderly answer.", situations.orderly(operation)
    yield from case("slash-path", title, Stage.INVALID, _first_with(path="/"), orderly)
    # Where the schema restricts the paths, an unknown one is a violation instead.
    item = operation.request[JSON_PATCH].items
    if item and "path" in item.properties and not item.properties["path"].keyword("pattern"):
        what = "a JSON Patch that also changes an unknown attribute"
        accepted = situations.accepted(operation, what, cite("29.500", "5.2.7.2"))
        for op in ("add", "replace"):
            title = f"A JSON Patch that also tries to {op} an unknown attribute gets the normal answer."
            add = _first_with(op=op, path="/noSuchAttribute", value="text")
            yield from case(f"unknown-attribute/{op}", title, Stage.VALID, add, accepted)


@for_each(additions)
def test_patch_with_one_more_instruction(trial: Trial, case: Variant[Subject]) -> None:
    add, expectation, suited = case.subject
    control = trial.controls.control(case.operation, suited)
    if control.fixture not in suited:
        raise Untested("control-failed", f"The NF accepts none of the fixtures {', '.join(suited)}.")
    draft = control.prepare(trial)
    compare(trial, control, replace(draft, body=[*draft.body, add(draft.body)]), expectation)
