"""Reads YAML with the scalar rules of YAML 1.2, which OpenAPI prescribes."""

import re
from pathlib import Path
from typing import Any, ClassVar, TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError

from conformance.errors import InputError

Json = Any

_FastestLoader: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class Loader(_FastestLoader):  # type: ignore[misc]
    """Leaves `ON`, `NO`, dates and digits with a leading zero as strings."""

    yaml_implicit_resolvers: ClassVar[dict[str, Any]] = {}


for _tag, _pattern, _first in (
    ("null", r"~|null|Null|NULL|", ["~", "n", "N", ""]),
    ("bool", r"true|True|TRUE|false|False|FALSE", list("tTfF")),
    ("int", r"[-+]?(0|[1-9][0-9]*)", list("-+0123456789")),
    ("float", r"[-+]?[0-9]+\.[0-9]+([eE][-+]?[0-9]+)?", list("-+0123456789")),
    ("merge", r"<<", ["<"]),
):
    Loader.add_implicit_resolver(f"tag:yaml.org,2002:{_tag}", re.compile(rf"(?:{_pattern})\Z"), _first)


class Record(BaseModel):
    """Base of the models that data files are read into. A misspelt key is refused."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


RecordT = TypeVar("RecordT", bound=BaseModel)


def parse_yaml(text: str | bytes, name: str) -> Json:
    try:
        return yaml.load(text, Loader)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(f"{name}{line}: not valid YAML ({error.problem}). Correct that line.") from None
    except yaml.YAMLError as error:
        raise InputError(f"{name}: not readable as YAML ({error}). Save it as UTF-8 text.") from None


def read_yaml(path: Path) -> Json:
    try:
        return parse_yaml(path.read_bytes(), str(path))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from None


def read_record(path: Path, model: type[RecordT]) -> RecordT:
    try:
        return model.model_validate(read_yaml(path))
    except ValidationError as error:
        faults = "; ".join(
            f"{'.'.join(map(str, fault['loc'])) or 'the file'}: {fault['msg']}" for fault in error.errors()
        )
        raise InputError(f"{path}: {faults}. Correct or remove those keys.") from None
