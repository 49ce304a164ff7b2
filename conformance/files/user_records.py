"""The one reader for YAML files that users write, such as profiles and waivers."""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from conformance.files.errors import InputError
from conformance.files.spelling import plain_form, suggestion
from conformance.files.user_yaml import Document, Location, load_document
from conformance.files.yaml_file import Json

ModelT = TypeVar("ModelT", bound=BaseModel)

_MOST_FAULTS = 10
# So many faults that no repair helps mean that it is the wrong file.
_HOPELESS = 100
_PLAIN_WORDS = {
    "model_type": "expected `key: value` lines",
    "dict_type": "expected `key: value` lines",
    "tuple_type": "expected a list, such as [one, two]",
    "list_type": "expected a list, such as [one, two]",
    "string_type": "expected text",
}


class Misfit(ValueError):
    """For a validator that finds the fault `below` the value that it was given."""

    def __init__(self, message: str, *below: str | int) -> None:
        super().__init__(message)
        self.below = below


def read_user_file(path: Path, model: type[ModelT], refine: Callable[[ModelT], ModelT] | None = None) -> ModelT:
    """Raises InputError with the line of each fault. Validators get the file's `folder` as context.

    A key may differ in case or by `-` for `_`, a number stays as typed where text is wanted,
    a number in quotes is a number where one is wanted, and a key without a value counts as left out.
    `refine` may raise Misfit for what the model cannot know.
    """
    document = load_document(path)
    record = _validate(document, path, model)
    try:
        return refine(record) if refine else record
    except Misfit as misfit:
        raise InputError(f"{path}, line {document.line_of(misfit.below)}: {misfit}") from None


def _validate(document: Document, path: Path, model: type[ModelT]) -> ModelT:
    if document.data is None:
        document.data = [] if model.model_json_schema().get("type") == "array" else {}
    while True:
        try:
            return model.model_validate(document.data, context={"folder": path.absolute().parent})
        except ValidationError as error:
            faults = error.errors(include_url=False)
        schema = model.model_json_schema()
        if not _repair_all(document, faults, schema):
            # A misspelt key explains why another is missing.
            faults.sort(key=lambda fault: fault["type"] != "extra_forbidden")
            messages = dict.fromkeys(_message(path, document, fault, schema) for fault in faults[:_HOPELESS])
            raise InputError("\n".join(list(messages)[:_MOST_FAULTS]))


def known_name(word: str, known: Iterable[str], what: str, *at: str | int) -> str:
    """The one of `known` that `word` spells. Raises Misfit."""
    names = list(known)
    meant = word if word in names else next((each for each in names if plain_form(each) == plain_form(word)), None)
    if meant is None:
        raise Misfit(f"there is no {what} `{word}`. {suggestion(word, names)}", *at)
    return meant


def _repair_all(document: Document, faults: list[Any], schema: Json) -> bool:
    """Whether another try is worth it."""
    is_changed, lasting = False, 0
    for fault in faults:
        if _repair(document, fault, schema):
            is_changed = True
        elif (lasting := lasting + (fault["type"] != "missing")) == _HOPELESS:
            break
    return is_changed


def _repair(document: Document, fault: Any, schema: Json) -> bool:
    location, value = _find(document.data, fault["loc"])
    if not location or fault["type"] == "missing":
        return False
    holder, key = _find(document.data, location[:-1])[1], location[-1]
    if fault["type"] == "extra_forbidden":
        meant = next(
            (each for each in _keys_at(schema, location[:-1]) if plain_form(each) == plain_form(str(key))), None
        )
        if meant is None or meant in holder:
            return False
        holder[meant] = holder.pop(key)
        _move(document, holder[meant], location, (*location[:-1], meant))
    elif value is None and isinstance(holder, dict):
        del holder[key]
    elif fault["type"] in ("string_type", "path_type") and isinstance(value, int | float):
        holder[key] = document.spellings.get(location, str(value))
    elif fault["type"] == "literal_error" and isinstance(value, str) and re.fullmatch(r" *[0-9]{1,9} *", value):
        holder[key] = int(value)
    else:
        return False
    return True


def _move(document: Document, value: Json, old: Location, new: Location) -> None:
    if old in document.lines:
        document.lines[new] = document.lines[old]
    if old in document.spellings:
        document.spellings[new] = document.spellings[old]
    for key, inner in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        _move(document, inner, (*old, key), (*new, key))


def _find(data: Json, tokens: Iterable[str | int]) -> tuple[Location, Json]:
    """As far as the tokens lead. pydantic's locations also name the branches of unions, which are skipped."""
    location: Location = ()
    for token in tokens:
        is_item = isinstance(data, list) and isinstance(token, int) and 0 <= token < len(data)
        if is_item or (isinstance(data, dict) and token in data):
            location, data = (*location, token), data[token]
    return location, data


def _keys_at(root: Json, location: Location) -> list[str]:
    def branches(schema: Json) -> Iterator[Json]:
        if isinstance(schema, dict):
            yield schema
            referred = [root["$defs"][schema["$ref"].rpartition("/")[2]]] if "$ref" in schema else []
            for each in (*referred, *schema.get("anyOf", ()), *schema.get("oneOf", ())):
                yield from branches(each)

    def inside(schema: Json, token: str | int) -> Json:
        if isinstance(token, int):
            return schema.get("items")
        return schema.get("properties", {}).get(token, schema.get("additionalProperties"))

    schemas = list(branches(root))
    for token in location:
        schemas = [branch for each in schemas for branch in branches(inside(each, token))]
    return [key for each in schemas for key in each.get("properties", ())]


def _message(path: Path, document: Document, fault: Any, schema: Json) -> str:
    """No value is quoted, since it may be a secret."""
    cause = fault.get("ctx", {}).get("error")
    location, _ = _find(document.data, (*fault["loc"], *getattr(cause, "below", ())))
    where = f"{path}, line {document.line_of(location)}"
    if fault["type"] == "extra_forbidden":
        # `token:abc`, without its space, is a key.
        key, keys = str(fault["loc"][-1]).partition(":")[0], _keys_at(schema, location[:-1])
        if plain_form(key) in map(plain_form, keys):
            return f"{where}: `{key}` is given twice, or lacks the space after its colon. Correct that line."
        return f"{where}: there is no key `{key}`. {suggestion(key, keys)}"
    if fault["type"] == "missing":
        return f"{where}: `{fault['loc'][-1]}` is missing. Add it."
    dotted = ".".join(each for each in location if isinstance(each, str))
    name = f"`{dotted}`: " if dotted else ""
    problem = str(cause) if isinstance(cause, ValueError) else _PLAIN_WORDS.get(fault["type"], fault["msg"])
    return f"{where}: {name}{problem}" + ("" if problem.endswith((".", "?")) else ". Correct that line.")
