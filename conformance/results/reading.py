"""Reads a results file, and refuses one that cannot be trusted."""

import hashlib
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, TypeAdapter, ValidationError

from conformance.files.compressed import unpacked
from conformance.files.errors import InputError
from conformance.files.json_file import JsonReader
from conformance.files.limits import RESULTS
from conformance.results.conclusion import concluded
from conformance.results.model import FORMAT, CaseResult, DefectRecord, Message, Results

_T = TypeVar("_T")

# These make up the bulk of a file, so they are read one record at a time.
_LISTS: dict[str, type[BaseModel]] = {"cases": CaseResult, "defects": DefectRecord}
_REMEDY = "Give the results.json that a run wrote, unchanged."
_MOST_FAULTS = 3
_LATEST_TIME = 1e12


def read_results(path: Path) -> Results:
    """`path` is a results file, or the output folder that holds one."""
    path = _file_at(path)
    members: dict[str, Any] = {}
    faults: list[str] = []
    with unpacked(path, RESULTS) as file:
        reader = JsonReader(file, path, _REMEDY)
        for name in reader.members():
            if name == "format":
                _check_format(members.setdefault(name, reader.value()), path)
            elif name in _LISTS and reader.next_is("["):
                members[name] = _records(reader, name, faults)
            elif (text := reader.text()) and name in Results.model_fields:
                members[name] = _parsed(_adapter(name).validate_json, text, (name,), faults)
            if len(faults) > _MOST_FAULTS:
                break
        else:
            _check_format(members.get("format"), path)
            reader.finish()
    if not faults and (results := _parsed(Results.model_validate, members, (), faults)):
        faults += _contradictions(results)
        if not faults:
            return concluded(results)
    more = "; and more" if len(faults) > _MOST_FAULTS else ""
    raise InputError(f"{path} is damaged ({'; '.join(faults[:_MOST_FAULTS])}{more}). {_REMEDY}")


def _records(reader: JsonReader, name: str, faults: list[str]) -> list[BaseModel | None]:
    records = []
    for number in reader.items():
        records.append(_parsed(_LISTS[name].model_validate_json, reader.text(), (name, number - 1), faults))
        if len(faults) > _MOST_FAULTS:
            break
    return records


def _parsed(parse: Callable[[Any], _T], given: Any, at: tuple[str | int, ...], faults: list[str]) -> _T | None:
    """pydantic's own JSON parser refuses the lone surrogates that no report could write."""
    try:
        return parse(given)
    except ValidationError as error:
        faults += (f"{'.'.join(map(str, (*at, *each['loc'])))}: {each['msg']}" for each in error.errors())
        return None


@cache
def _adapter(name: str) -> TypeAdapter[Any]:
    annotation: Any = Results.model_fields[name].annotation
    return TypeAdapter(annotation)


def _check_format(version: object, path: Path) -> None:
    if type(version) is not int or version < 1:
        raise InputError(f"{path} is not a results file: it has no format number. {_REMEDY}")
    if version > FORMAT:
        raise InputError(
            f"{path} has results format {version}, and this version reads up to format {FORMAT}. "
            "Upgrade sbi-conformance."
        )


def digest_of(path: Path) -> str:
    """The SHA-256 of a results file that has been read, once it is unpacked."""
    with unpacked(_file_at(path), RESULTS) as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _file_at(path: Path) -> Path:
    return path / "results.json" if path.is_dir() else path


def _contradictions(results: Results) -> Iterator[str]:
    seen = set()
    if not {each.example for each in results.defects} <= {case.id for case in results.cases}:
        yield "defects: an example is not among the cases"
    for index, case in enumerate(results.cases):
        if case.id in seen:
            yield f"cases.{index}: its id is repeated"
        seen.add(case.id)
        if case.verdict in ("fail", "warn") and not case.findings:
            yield f"cases.{index}: the verdict {case.verdict} has no finding"
        if any(each.exchange is not None and not 0 <= each.exchange < len(case.exchanges) for each in case.findings):
            yield f"cases.{index}: a finding refers to an exchange that is missing"
        times = [(case.started, case.seconds), *((each.started, each.seconds) for each in case.exchanges)]
        if not all(abs(started) + abs(seconds) < _LATEST_TIME for started, seconds in times):
            yield f"cases.{index}: a time is out of range"
        messages = (message for each in case.exchanges for message in (each.request, each.response) if message)
        if not all(map(_is_decodable, messages)):
            yield f"cases.{index}: a body is not base64"


def _is_decodable(message: Message) -> bool:
    try:
        return message.body_encoding == "text" or message.octets is not None
    except ValueError:
        return False
