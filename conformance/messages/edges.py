"""Values at the edge of their type, on either side of it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from conformance.files.yaml_file import Json
from conformance.messages.attributes import Attribute, attributes_of
from conformance.messages.case_values import stand_in_values
from conformance.messages.draft import Place
from conformance.messages.fixtures import fixtures_of
from conformance.messages.patch_values import patch_values
from conformance.messages.samples import sample
from conformance.messages.spellings import is_callback
from conformance.messages.vocabulary import vocabulary
from conformance.spec.model import JSON_PATCH, Operation
from conformance.spec.schema import Schema
from conformance.spec.validation import is_valid

# Beyond the usual fixed buffers, and in a query still within the 8000 octets of RFC 9110 clause 4.1.
_VERY_LONG = 5000
# Beyond the usual fixed arrays, and in a query within those octets.
_MANY, _MANY_IN_A_QUERY = 65, 33
# What an identity's pattern allows besides its known forms. None of these is another user's.
ODD_IDENTITIES: dict[str, tuple[str, Callable[[str], str]]] = {
    "bare-prefix": ("that is only its prefix", lambda usual: usual.partition("-")[0]),
    "many-separators": (f"with {_MANY} hyphens", lambda usual: usual + "-" * _MANY),
    "control-character": ("with a control character", lambda usual: f"{usual}\x00x"),
}


@dataclass(frozen=True)
class Edge:
    kind: str
    # Completes "A request with <the attribute> ...".
    summary: str
    anchor: Attribute
    # Takes the value of a request that works. What an NF cuts off or wraps round is then the case's own again.
    rewrite: Callable[[Json], Json]
    is_valid: bool
    # Of the edges of one kind and type, an operation gets the first.
    type: object = None
    # How it can hurt the lab's other users.
    harm: str | None = None
    # For a value in a JSON Patch: its place in the resource.
    target: Place | None = None

    @property
    def name(self) -> str:
        return f"{self.kind}/patched.{self.target.slug}" if self.target else f"{self.kind}/{self.anchor.place.slug}"


def edges_of(operation: Operation) -> Iterator[Edge]:
    seen: set[object] = set()
    for edge in _in_patches(operation) if JSON_PATCH in operation.request else _in_attributes(operation):
        schema = edge.anchor.schema
        if (edge.kind, edge.type) not in seen:
            usual = stand_in_values().render(sample(schema, edge.anchor.name))
            if is_valid(schema, edge.rewrite(usual)) == edge.is_valid:
                seen.add((edge.kind, edge.type))
                yield edge


def _in_attributes(operation: Operation) -> Iterator[Edge]:
    near = (each for each in attributes_of(operation) if each.steps_from_a_fixture <= 1)
    for attribute in sorted(near, key=lambda each: each.steps_from_a_fixture):
        parent = attribute.parent
        if is_callback(attribute.schema, attribute.name) and attribute.fixtures:
            yield from _of_callback(attribute)
        elif attribute.place.path and (attribute.fixtures or not attribute.pinned):
            yield from _of_collection(attribute, operation)
        if str(attribute.place) in fixtures_of(operation).fixed and attribute.fixtures:
            yield from _of_fixed_enumeration(attribute)
        if not (attribute.pinned or attribute.is_address or (parent and "RefToBinaryData" in parent.schema.names)):
            yield from _of_leaf(attribute)


def _in_patches(operation: Operation) -> Iterator[Edge]:
    for name, fixture in fixtures_of(operation).fixtures.items():
        values = list(patch_values(fixture.draft(operation, stand_in_values(), keep_unknown=True)))
        addresses = [each.place for each in values if vocabulary().is_contacted(each.schema, each.name)]
        for value in values if not fixture.may_be_refused else ():
            anchor = Attribute(value.place, value.schema, None, True, (name,), fixture.features, 0, False)
            edges = [] if any(map(value.place.within, addresses)) else list(_of_leaf(anchor))
            if len(value.place.path) == 2 and value.schema.type:
                mistype = _instead(12345 if value.schema.type == "string" else "text")
                edges.append(Edge("type", "of another type", anchor, mistype, False, value.target))
            yield from (replace(each, target=value.target) for each in edges)


def _instead(value: Json) -> Callable[[Json], Json]:
    return lambda _: value


def _of_leaf(attribute: Attribute) -> Iterator[Edge]:
    if not attribute.schema.listed_values and attribute.schema.type in ("integer", "string"):
        yield from (_of_integer if attribute.schema.type == "integer" else _of_string)(attribute)


def _of_collection(attribute: Attribute, operation: Operation) -> Iterator[Edge]:
    """Of copies, so that they name nothing but what the one item does."""
    schema, many = attribute.schema, _MANY if attribute.place.part == "body" else _MANY_IN_A_QUERY
    # What an operation allocates for each item could not all be undone.
    if schema.items and not (fixtures_of(operation).undo and attribute.fixtures):
        yield Edge("many-items", f"of {many} items", attribute, lambda usual: usual[:1] * many, True, schema.items)
    elif schema.map_values and not schema.properties:
        harm = "the NF may set something aside for each entry."
        yield Edge("many-entries", f"of {many} entries", attribute, _many_entries, True, schema.map_values, harm)


def _many_entries(usual: Json) -> Json:
    return {str(key): value for key in range(1, _MANY + 1) for value in list(usual.values())[:1]}


def _of_fixed_enumeration(attribute: Attribute) -> Iterator[Edge]:
    harm = "with another value, the NF may do something else to the lab's UE or RAN."
    for value in attribute.schema.listed_values:
        yield Edge(f"fixed-value/{value}", f"set to {value}", attribute, _instead(value), True, attribute, harm)


def _of_callback(attribute: Attribute) -> Iterator[Edge]:
    """The schema allows both, and TS 29.501 clause 4.4.3 neither. They lead to the listener or nowhere."""
    yield Edge("callback-without-path", "without a path", attribute, lambda uri: "/".join(uri.split("/")[:3]), True)
    yield Edge("callback-no-uri", "as text that is no URI", attribute, _instead("not a URI"), True)


def _of_integer(attribute: Attribute) -> Iterator[Edge]:
    lowest, highest = attribute.schema.keyword("minimum"), attribute.schema.keyword("maximum")
    if lowest is not None:
        yield Edge("at-minimum", "at its minimum", attribute, _instead(lowest), True, (lowest, highest))
    if highest is not None:
        yield Edge("at-maximum", "at its maximum", attribute, _instead(highest), True, (lowest, highest))
    for bits in (32, 64):
        summary = f"beyond {bits} bits"
        if highest is not None:
            yield Edge(f"overflow-{bits}", summary, attribute, _plus(2**bits), False)
        elif not attribute.schema.keyword("format"):
            yield Edge(f"beyond-{bits}-bits", summary, attribute, _plus(2**bits), True)


def _plus(amount: int) -> Callable[[Json], Json]:
    return lambda usual: usual + amount


def _of_string(attribute: Attribute) -> Iterator[Edge]:
    schema, very_long = attribute.schema, f"of {_VERY_LONG:,} characters"
    if form := schema.keyword("format"):
        if form == "date-time":
            yield Edge("overlong", very_long, attribute, lengthened, False, form)
        return
    if not (pattern := schema.keyword("pattern")):
        yield Edge("long-string", very_long, attribute, lengthened, True)
        yield Edge("empty-string", "as an empty string", attribute, _instead(""), True)
        return
    if "|.+" in pattern:
        yield Edge("long-string", very_long, attribute, lengthened, True, "identity")
        yield from (Edge(kind, words, attribute, rewrite, True) for kind, (words, rewrite) in ODD_IDENTITIES.items())
    yield Edge("overlong", very_long, attribute, lengthened, False)
    yield Edge("blank", "as an empty string", attribute, _instead(""), False)
    # The `pattern` case of these types is a near miss already.
    if not any(name.removesuffix("Rm") in vocabulary().broken for name in schema.names):
        summary = "just missing its pattern"
        yield Edge("near-miss", summary, attribute, lambda usual: _near_miss(schema, usual), False, pattern)


def lengthened(usual: str) -> str:
    return usual.ljust(_VERY_LONG, "a")


def _near_miss(schema: Schema, usual: str) -> str:
    """Without its unit, or with a character too many. One too few could make it another user's identifier."""
    candidates = (usual.partition(" ")[0], usual + usual[-1:], f"{usual}g")
    return next((each for each in candidates if not is_valid(schema, each)), usual)
