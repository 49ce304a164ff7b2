"""Valid and mutated values that tell two schemas of one type apart.

A composite is filled with members that both schemas accept, so a difference shows at the type that has it.
"""

from functools import cache
from itertools import combinations

from rstr.xeger import Xeger

from conformance.messages.case_values import stand_in_values
from conformance.messages.draft import ABSENT
from conformance.messages.samples import sample
from conformance.spec.validation import is_valid

_OF_EACH_TYPE = (None, True, 0, 1, -1, 1.5, 2**40, "", "text", "not valid!", "2030-01-01T00:00:00Z", [], {})
_DRAWS = 12
_ALPHABET = "0199afAFgZ-.:/ "


def members(schema):
    """The attributes of an object, those of its alternatives included."""
    found = {}
    for alternative in schema.alternatives:
        found |= members(alternative)
    return found | schema.properties


def instances(ours, theirs, random):
    yield from _OF_EACH_TYPE
    if members(ours) or members(theirs):
        yield from _objects(ours, theirs, random)
    elif ours.items and theirs.items:
        item = _agreed(ours.items, theirs.items)
        yield from ([item] * size for size in _sizes(ours, theirs, "Items") if item is not ABSENT)
    elif ours.map_values and theirs.map_values:
        entry = _agreed(ours.map_values, theirs.map_values)
        sizes = _sizes(ours, theirs, "Properties") if entry is not ABSENT else ()
        yield from ({str(key): entry for key in range(size)} for size in sizes)
    else:
        for schema in (ours, theirs, *ours.alternatives, *theirs.alternatives):
            yield from _scalars(schema, random)


@cache
def _agreed(ours, theirs):
    candidates = (stand_in_values().render(sample(each)) for each in (theirs, ours))
    return next((value for value in candidates if is_valid(ours, value) and is_valid(theirs, value)), ABSENT)


def _objects(ours, theirs, random):
    their_members = members(theirs)
    shared = {name: _agreed(each, their_members[name]) for name, each in members(ours).items() if name in their_members}
    full = {name: value for name, value in shared.items() if value is not ABSENT}
    mandatory = [name for name in ours.required if name in full]
    optional = [name for name in full if name not in mandatory]
    constrained = sorted((_constrained(ours) | _constrained(theirs)).intersection(optional))
    choices = [optional, *([name] for name in optional)]
    choices += [list(names) for size in (0, 2, 3) for names in combinations(constrained, size)]
    choices += [random.sample(optional, random.randint(0, len(optional))) for _ in range(_DRAWS)]
    for chosen in choices:
        yield {name: full[name] for name in mandatory + chosen}
    for left_out in full:
        yield {name: value for name, value in full.items() if name != left_out}
    if (valid := _agreed(ours, theirs)) is not ABSENT and isinstance(valid, dict):
        yield valid | {"unknownAttribute": 1}


def _constrained(schema):
    """The attributes that an anyOf, a oneOf or a `not` speaks of."""
    negated = (schema.definitions.view(layer["not"]) for layer in schema.layers if "not" in layer)
    return {name for each in (*schema.alternatives, *negated) for name in (*each.required, *_constrained(each))}


def _sizes(ours, theirs, unit):
    bounds = (each.keyword(limit + unit) for each in (ours, theirs) for limit in ("min", "max"))
    return sorted({1, 2, *(bound + step for bound in bounds if bound for step in (-1, 0, 1))})


def _scalars(schema, random):
    yield from schema.listed_values
    yield stand_in_values().render(sample(schema))
    for bound in (schema.keyword("minimum"), schema.keyword("maximum")):
        yield from () if bound is None else (bound - 1, bound, bound + 1)
    yield from ("a" * size for size in _sizes(schema, schema, "Length"))
    for pattern in (layer["pattern"] for layer in schema.layers if "pattern" in layer):
        for _ in range(_DRAWS):
            text = Xeger(random).xeger(pattern)
            at = random.randrange(len(text) + 1)
            yield from (text, text[:-1], text + text[-1:], text[:at] + random.choice(_ALPHABET) + text[at + 1 :])
