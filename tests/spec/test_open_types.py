"""How much of what an NF sends the built-in descriptions look at. docs/specifications.md has the method."""

from functools import cache

import pytest

from tests.support.exchanges import built_in
from tests.support.generated_instances import members
from tests.support.official_descriptions import APIS, official_api
from tests.support.prerequisites import ROOT


def bodies_sent(ours, theirs):
    """Of each success and each notification, the two schemas."""
    successes = (status for status in ours.responses.keys() & theirs.responses.keys() if status < 300)
    pairs = [(ours.responses[status].content, theirs.responses[status].content) for status in successes]
    pairs += [(ours.callbacks[name], theirs.callbacks[name]) for name in ours.callbacks.keys() & theirs.callbacks]
    return [(our[media_type], their[media_type]) for our, their in pairs for media_type in our.keys() & their.keys()]


@cache
def open_and_all(name):
    """Counts the official attributes, each once for its type. One that is described anywhere is not open."""
    operations = built_in().api(name).operations.values()
    pending = [pair for each in operations for pair in bodies_sent(each, official_api(name).operations[each.id])]
    seen, every, described = set(), set(), set()
    while pending:
        ours, theirs = pair = pending.pop()
        if pair in seen:
            continue
        seen.add(pair)
        our_members = members(ours) if ours else {}
        for attribute, schema in members(theirs).items():
            every.add(key := (theirs.names[:1] or theirs, attribute))
            described |= {key} if attribute in our_members else set()
            pending.append((our_members.get(attribute), schema))
        inner = (kind for kind in ("items", "map_values") if getattr(theirs, kind))
        pending += ((ours and getattr(ours, kind), getattr(theirs, kind)) for kind in inner)
    return len(every - described), len(every)


@pytest.mark.parametrize("name", APIS)
def test_under_a_tenth_of_the_attributes_are_open(name):
    unchecked, every = open_and_all(name)
    assert unchecked < every / 10


def test_the_manual_has_the_figures():
    unchecked, every = map(sum, zip(*map(open_and_all, APIS), strict=True))
    manual = " ".join((ROOT / "docs" / "specifications.md").read_text().split())
    assert f"{unchecked} of {every:,} attributes" in manual
    assert "{} of {} in Namf_Location".format(*open_and_all("namf-loc")) in manual
