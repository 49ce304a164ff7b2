"""Hypothesis strategies for a few attributes to lay over a request that works."""

import contextlib
import json
import string
from collections.abc import Sequence
from functools import cache
from ipaddress import IPv6Address, IPv6Network
from random import Random

import hypothesis
import schemathesis
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable

from conformance.files.yaml_file import Json
from conformance.messages.attributes import Attribute
from conformance.messages.case_values import stand_in_values
from conformance.messages.samples import realistic_values, sample
from conformance.messages.structures import structure_of
from conformance.messages.vocabulary import vocabulary
from conformance.spec.schema import Schema
from conformance.spec.validation import is_valid

Overlay = tuple[tuple[Attribute, Json], ...]

_MOST_ATTRIBUTES = 3
_SCALARS = ("string", "integer", "number", "boolean")
_LEAF_KEYWORDS = ("type", "format", "pattern", "minLength", "maxLength", "minimum", "maximum", "enum")
# Each breaks some types or bounds. Simplest first, so that a failure shrinks.
_MISFITS: tuple[Json, ...] = (
    0,
    -1,
    True,
    1.5,
    2**31,
    2**64,
    1e308,
    "",
    " ",
    "0",
    "null",
    "\u00e9",
    [],
    [0],
    [[]],
    {},
    {"": 0},
)
# With pools of this size, every shape gets one.
_ALL_SHAPES = 50
_DOCUMENTATION_IPV6 = int(IPv6Address("2001:db8::"))

_label = st.text(string.ascii_lowercase, min_size=1, max_size=20)
_word = st.builds(str.__add__, _label, st.text(string.digits, max_size=4))
_host = st.integers(1, 254)
_BY_TYPE: dict[str, st.SearchStrategy[str]] = {
    "Ipv4Addr": _host.map("192.0.2.{}".format),
    "Ipv4AddrMask": st.integers(24, 32).map("192.0.2.0/{}".format),
    "Ipv6Addr": st.integers(1, 2**80).map(lambda n: str(IPv6Address(_DOCUMENTATION_IPV6 + n))),
    "Ipv6Prefix": st.builds(
        lambda n, length: str(IPv6Network((_DOCUMENTATION_IPV6 + (n << 72), length))),
        st.integers(1, 0xFFFFF),
        st.sampled_from([64, 56, 60, 128]),
    ),
    "MacAddr48": st.binary(min_size=5, max_size=5).map(lambda octets: "06-" + octets.hex("-")),
    "Fqdn": st.lists(_word, min_size=1, max_size=4).map(lambda labels: ".".join([*labels, "invalid"])),
    "NfInstanceId": st.uuids(version=4).map(str),
}


def can_draw_valid(attribute: Attribute) -> bool:
    schema = attribute.schema
    is_known = schema.type in _SCALARS or realistic_values(schema, attribute.name)
    return not attribute.pinned and bool(is_known or structure_of(attribute))


def can_draw_invalid(attribute: Attribute) -> bool:
    return not attribute.pinned and attribute.schema.type is not None and bool(attribute.place.path)


def valid_overlays(attributes: Sequence[Attribute]) -> st.SearchStrategy[Overlay]:
    one = st.sampled_from(attributes).flatmap(lambda each: st.tuples(st.just(each), _valid(each)))
    return st.lists(one, min_size=1, max_size=_MOST_ATTRIBUTES, unique_by=lambda pair: pair[0]).map(tuple)


def invalid_overlays(attributes: Sequence[Attribute], seed: int, pool_size: int) -> st.SearchStrategy[Overlay]:
    def broken(attribute: Attribute) -> st.SearchStrategy[Overlay]:
        return _invalid(attribute, seed, pool_size).map(lambda value: ((attribute, value),))

    return st.sampled_from(attributes).flatmap(broken)


@cache
def _valid(attribute: Attribute) -> st.SearchStrategy[Json]:
    schema = attribute.schema
    realistic = realistic_values(schema, attribute.name)
    if attribute.name not in vocabulary().attributes:
        for name in schema.names:
            if name.removesuffix("Rm") in _BY_TYPE and schema.type == "string":
                return _BY_TYPE[name.removesuffix("Rm")]
    if listed := realistic or schema.listed_values:
        return st.sampled_from(listed)
    if structure := structure_of(attribute):
        whole = _from_schemathesis(structure, schemathesis.GenerationMode.POSITIVE)
        usual = sample(schema, attribute.name)
        return whole.map(lambda value: value if is_valid(schema, stand_in_values().render(value)) else usual)
    if schema.type == "string" and schema.keyword("format"):
        return st.just(sample(schema, attribute.name))
    if schema.type == "string" and not schema.keyword("pattern"):
        return _word.map(lambda word: word if is_valid(schema, word) else sample(schema, attribute.name))
    drawn = _from_schemathesis(_leaf(schema), schemathesis.GenerationMode.POSITIVE)
    return drawn.map(lambda value: value if _is_plain(value) else sample(schema, attribute.name))


@cache
def _invalid(attribute: Attribute, seed: int, pool_size: int) -> st.SearchStrategy[Json]:
    schema = attribute.schema
    # Arbitrary text where an address belongs might be resolved and contacted.
    allows_text = not vocabulary().is_contacted(schema, attribute.name)
    leaf = _leaf(schema)
    # Schemathesis is slow to break a constraint, so the seed picks the shapes that it is asked for.
    is_asked = (
        json.loads(leaf).keys() - {"type", "items"} and Random(f"{seed}/{leaf}").random() < pool_size / _ALL_SHAPES
    )
    pool = [*_MISFITS, *(_invalid_pool(leaf, seed, pool_size) if is_asked else ())]
    values = [value for value in pool if (allows_text or not _has_text(value)) and not is_valid(schema, value)]
    return st.sampled_from(values) if values else st.nothing()


@cache
def _invalid_pool(leaf: str, seed: int, size: int) -> list[Json]:
    """Simplest first, so that a failure shrinks. An invalid draw is slow, so attributes of one shape share them."""
    drawn: dict[str, Json] = {}

    @hypothesis.seed(f"{seed}/{leaf}")
    @draw_settings(size, [hypothesis.Phase.generate])
    @hypothesis.given(_from_schemathesis(leaf, schemathesis.GenerationMode.NEGATIVE).filter(_is_sendable))
    def keep(value: Json) -> None:
        drawn[json.dumps(value)] = value

    with contextlib.suppress(Unsatisfiable):
        keep()
    return [drawn[text] for text in sorted(drawn, key=len)]


def draw_settings(examples: int, phases: list[hypothesis.Phase]) -> hypothesis.settings:
    """Whatever profile is active, the seed alone decides what is generated."""
    return hypothesis.settings(
        max_examples=examples,
        phases=phases,
        database=None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )


def _leaf(schema: Schema) -> str:
    keywords = {key: schema.keyword(key) for key in _LEAF_KEYWORDS} | {"type": schema.type}
    leaf = {key: value for key, value in keywords.items() if value is not None}
    return json.dumps(leaf | ({"items": {}} if schema.type == "array" else {}))


@cache
def _from_schemathesis(leaf: str, mode: schemathesis.GenerationMode) -> st.SearchStrategy[Json]:
    """Schemathesis draws whole requests, so the schema poses as the body of a one-operation API."""
    body = {"required": True, "content": {"application/json": {"schema": json.loads(leaf)}}}
    operation = {"requestBody": body, "responses": {"204": {"description": ""}}}
    document = {
        "openapi": "3.0.3",
        "info": {"title": "", "version": "1"},
        "paths": {"/": {"post": operation}},
    }
    api = schemathesis.openapi.from_dict(document, config=_configuration())
    return api["/"]["POST"].as_strategy(generation_mode=mode).map(lambda case: case.body)


@cache
def _configuration() -> schemathesis.Config:
    """Without one, Schemathesis would read a schemathesis.toml that it finds around the working directory."""
    configuration = schemathesis.Config()
    # To learn what UTF-8 can encode, Hypothesis tries every character: 2 s and 200 MB, unless it has that cached.
    configuration.projects.default.generation.codec = None
    return configuration


def _is_plain(value: Json) -> bool:
    return not isinstance(value, str) or (value.isascii() and value.isprintable() and "${" not in value)


def _has_text(value: Json) -> bool:
    return '"' in json.dumps(value)


def _is_sendable(value: Json) -> bool:
    """Null is left out because it is a valid removal in a merge patch."""
    try:
        return value is not None and b"${" not in json.dumps(value, allow_nan=False, ensure_ascii=False).encode()
    except (TypeError, ValueError):
        return False
