"""Reads JSON from an NF strictly, and within a bound of depth."""

import codecs
import json

from conformance.files.yaml_file import Json

# TS 29.501 clause 6.2.
DEEPEST = 32


class TooDeep(ValueError):
    def __init__(self) -> None:
        super().__init__(f"it is nested more than {DEEPEST} levels deep")


def parse(data: bytes) -> Json:
    if data.startswith(codecs.BOM_UTF8):
        raise ValueError("it starts with a UTF-8 BOM")
    try:
        value = _STRICT.decode(data.decode())
    except RecursionError:
        raise TooDeep from None
    if data.count(b"{") + data.count(b"[") > DEEPEST and _is_too_deep(value):
        raise TooDeep
    return value


def _is_too_deep(value: Json) -> bool:
    """An attribute and the array that it holds are one level."""
    level = [value]
    for _ in range(DEEPEST + 1):
        items = (item for each in level for item in (each if isinstance(each, list) else [each]))
        level = [
            inner
            for item in items
            for inner in (item.values() if isinstance(item, dict) else [item] if isinstance(item, list) else ())
        ]
    return bool(level)


def _unique_members(pairs: list[tuple[str, Json]]) -> dict[str, Json]:
    members = dict(pairs)
    if len(members) < len(pairs):
        raise ValueError("a member name is repeated")
    return members


def _refuse_constant(name: str) -> Json:
    raise ValueError(f"{name} is not JSON")


_STRICT = json.JSONDecoder(object_pairs_hook=_unique_members, parse_constant=_refuse_constant)
