"""Other valid ways to write the values of a request."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta, timezone

from conformance.files.yaml_file import Json
from conformance.messages.draft import Draft, Place
from conformance.messages.patch_values import patch_values
from conformance.spec.citations import cite
from conformance.spec.schema import Schema
from conformance.spec.validation import is_valid

# No NF's own limit or rounding moves a time by just this much.
_OFFSET = timedelta(hours=5, minutes=45)
_LEEWAY = timedelta(minutes=5)
_HEXADECIMAL_CLASS = re.compile(r"A-Fa-f|a-fA-F")
_CALLBACK_NAME = re.compile(r"(notif|callback|status).*uri$", re.IGNORECASE)
_BASIC_TYPES, _IDENTIFIERS = cite("29.571", "5.2.2-1"), cite("29.571", "5.3.2-1")


def _differs(sent: str, returned: str) -> bool:
    return sent.casefold().rstrip(".") != returned.casefold().rstrip(".")


@dataclass(frozen=True)
class Spelling:
    name: str
    # Completes "A request with ...".
    summary: str
    clause: str
    # Takes an attribute's schema and name.
    suits: Callable[[Schema, str], bool]
    rewrite: Callable[[str], str]
    # Takes what was sent and what the NF returned in its place.
    is_misread: Callable[[str, str], bool] = _differs
    # False where it is another value of the same kind, which the NF's policy may rule out.
    is_same_value: bool = True

    def apply(self, draft: Draft) -> Draft:
        """With every value rewritten that it suits. `varied` has their places."""
        varied = []
        for place, (schema, name, text) in _strings(draft).items():
            if self.suits(schema, name) and is_valid(schema, text) and "${" not in text:
                rewritten = self.rewrite(text)
                if rewritten != text and is_valid(schema, rewritten):
                    draft = draft.put(place, rewritten)
                    varied.append(place)
        return replace(draft, varied=tuple(varied))


def _strings(draft: Draft) -> dict[Place, tuple[Schema, str, str]]:
    """Each with its type and its attribute's name."""
    operation, found = draft.operation, {}
    roots = [(f"?{name}", each.schema, draft.query.get(name)) for name, each in operation.query.items()]
    for start, root, whole in [*roots, *([("", operation.body_schema, draft.body)] if operation.body_schema else [])]:
        for pointer, schema, value in root.walk(whole, start):
            place = Place.parse(pointer)
            found[place] = schema, next((token for token in reversed(place.path) if isinstance(token, str)), ""), value
    found |= {each.place: (each.schema, each.name, each.value) for each in patch_values(draft)}
    return {place: each for place, each in found.items() if isinstance(each[2], str)}


def _of_type(*names: str) -> Callable[[Schema, str], bool]:
    return lambda schema, _: any(each.removesuffix("Rm") in names for each in schema.names)


def _is_hexadecimal(schema: Schema, _: str) -> bool:
    pattern = schema.keyword("pattern") or ""
    # With a catch-all branch, the letters need not be digits. A consumer's own reference may be compared as text.
    is_text = ".+" in pattern or any(each.endswith("Reference") for each in schema.names)
    return bool(_HEXADECIMAL_CLASS.search(pattern)) and not is_text


def _hexadecimal_differs(sent: str, returned: str) -> bool:
    return _differs(sent.lstrip("0"), returned.lstrip("0"))


def _is_time(schema: Schema, _: str) -> bool:
    return schema.keyword("format") == "date-time"


def _instant(text: Json) -> datetime | None:
    try:
        instant = datetime.fromisoformat(text.upper())
    except ValueError:
        return None
    return instant if instant.tzinfo else None


def _with_offset(text: str) -> str:
    instant = _instant(text)
    return instant.astimezone(timezone(_OFFSET)).isoformat() if instant else text


def _is_off_by_the_offset(sent: str, returned: str) -> bool:
    """Any other time may be the NF's own choice, as a granted expiry is."""
    asked, given = _instant(sent), _instant(returned)
    return bool(asked and given and abs(abs(given - asked) - _OFFSET) < _LEEWAY)


def is_callback(schema: Schema, name: str) -> bool:
    return schema.type == "string" and bool(_CALLBACK_NAME.search(name))


def _callback(name: str, summary: str, ending: str) -> Spelling:
    """Scheme, host and port stay the listener's. The clause rules out a query, a fragment and user information."""
    clause = f"{cite('29.501', '4.4.3')}; {_BASIC_TYPES}"
    return Spelling(name, summary, clause, is_callback, lambda uri: uri + ending, is_same_value=False)


CALLBACK_SPELLINGS = (
    _callback("callback-path", "a callback URI of several segments and a final slash", "/a.b/v1/ue_1~x:y@z;k=v/"),
    _callback("callback-escapes", "a percent-encoded callback URI", "/a%2Fb%3Fc%20d"),
)
SPELLINGS = (
    Spelling(
        "hex-case",
        "hexadecimal digits in the other letter case",
        f"{cite('29.571', '5')}, where the type is defined",
        _is_hexadecimal,
        str.swapcase,
        _hexadecimal_differs,
    ),
    Spelling(
        "padded-features",
        "a feature mask with leading zeros",
        _BASIC_TYPES,
        _of_type("SupportedFeatures"),
        lambda mask: mask.zfill(20),
        _hexadecimal_differs,
    ),
    Spelling("dnn-case", "a DNN in the other letter case", _IDENTIFIERS, _of_type("Dnn"), str.swapcase),
    Spelling("uuid-case", "an NF instance id in upper case", _IDENTIFIERS, _of_type("NfInstanceId"), str.upper),
    Spelling("fqdn-case", "an FQDN in upper case", _BASIC_TYPES, _of_type("Fqdn"), str.upper),
    Spelling("fqdn-dot", "an FQDN with a final dot", _BASIC_TYPES, _of_type("Fqdn"), lambda name: f"{name}."),
    Spelling("time-offset", "a date-time with an offset", _BASIC_TYPES, _is_time, _with_offset, _is_off_by_the_offset),
    Spelling(
        "time-fraction",
        "a date-time with a fraction of a second",
        _BASIC_TYPES,
        _is_time,
        lambda text: re.sub(r"(:\d\d)Z$", r"\1.123456Z", text),
        # An NF may round a time, or grant another.
        lambda sent, returned: False,
    ),
    *CALLBACK_SPELLINGS,
)
