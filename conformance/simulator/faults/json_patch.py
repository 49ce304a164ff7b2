"""Faults in the handling of JSON Patch."""

import re
from collections.abc import Callable

from conformance.files.yaml_file import Json
from conformance.simulator.faults.hooks import misreading
from conformance.simulator.faults.parsing import json_of, with_json
from conformance.simulator.messages import Incoming, Refusal
from conformance.spec.model import JSON_PATCH, Operation

_OPERATIONS = ("add", "copy", "move", "remove", "replace", "test")


def _instructions(incoming: Incoming, operation: Operation) -> list[Json]:
    body = json_of(incoming) if JSON_PATCH in operation.request else None
    return [each for each in body if isinstance(each, dict)] if isinstance(body, list) else []


def _stumble(name: str, description: str, status: int, is_awkward: Callable[[list[str], Operation], bool]) -> None:
    @misreading(name, description)
    def stumble(incoming: Incoming, operation: Operation) -> None:
        paths = (str(each.get("path")) for each in _instructions(incoming, operation))
        if any(is_awkward(path.split("/")[1:], operation) for path in paths):
            raise Refusal(status, "SYSTEM_FAILURE" if status == 500 else "INVALID_MSG_FORMAT")


def _has_unknown_attribute(tokens: list[str], operation: Operation) -> bool:
    definitions = operation.api.definitions
    return bool(tokens) and not any(tokens[-1] in definitions.named(name).properties for name in definitions.nodes)


_stumble("patch-short-path-500", "A JSON Patch path without a segment gets 500.", 500, lambda tokens, _: not tokens)
_stumble(
    "patch-negative-index-500",
    "A negative index in a JSON Patch gets 500.",
    500,
    lambda tokens, _: any(token[:1] == "-" and token[1:].isdigit() for token in tokens),
)
_stumble(
    "patch-unknown-attribute-refused",
    "A JSON Patch is refused if one instruction is for an unknown attribute.",
    400,
    lambda tokens, operation: _has_unknown_attribute([each for each in tokens if each.isalpha()], operation),
)


@misreading("patch-unknown-op-skipped", "A JSON Patch instruction with an unknown `op` is skipped.")
def _unknown_op(incoming: Incoming, operation: Operation) -> Incoming | None:
    known = [each for each in _instructions(incoming, operation) if each.get("op") in _OPERATIONS]
    return with_json(incoming, known) if known else None


@misreading("patch-without-value-500", "A JSON Patch that replaces something and has no `value` gets 500.")
def _without_value(incoming: Incoming, operation: Operation) -> None:
    if any(each.get("op") == "replace" and "value" not in each for each in _instructions(incoming, operation)):
        raise Refusal(500, "SYSTEM_FAILURE")


@misreading("patched-bit-rate-unchecked", "In a JSON Patch, a bit rate without its unit is accepted.")
def _unchecked_value(incoming: Incoming, operation: Operation) -> Incoming | None:
    def completed(each: Json) -> Json:
        is_bare = each.get("path") == "/mbr" and isinstance(each.get("value"), str) and each["value"].isdigit()
        return each | {"value": f"{each['value']} bps"} if is_bare else each

    instructions = _instructions(incoming, operation)
    return with_json(incoming, list(map(completed, instructions))) if instructions == json_of(incoming) else None


@misreading("patched-time-offset-refused", "In a JSON Patch, a date-time with an offset is refused.")
def _offset_in_a_patch(incoming: Incoming, operation: Operation) -> None:
    if any(re.search(r":\d\d\+\d\d:\d\d$", str(each.get("value"))) for each in _instructions(incoming, operation)):
        raise Refusal(400, "INVALID_MSG_FORMAT")
