"""An erratum rejects what 3GPP's file accepts only where the text demands it."""

import random

import pytest

from conformance.spec import errata
from conformance.spec.catalogue import Catalogue
from conformance.spec.json_schema import Direction
from conformance.spec.validation import is_valid
from tests.support.generated_instances import instances, members
from tests.support.prerequisites import RELEASES, official

APIS = ("nbsf-management", "nmbsf-mbs-ud-ingest", "nmbsmf-mbssession", "nmbstf-distsession")
DEMANDED = {
    "BsfSubscriptionResp": "TS 29.521 clause 4.2.6.2: it shall contain the subscription.",
    "MbsContextInfo.mbsServiceAreaInfoList": "TS 29.532 table 6.2.6.2.16-1: a map.",
    "ContextStatusEventReport.mbsServiceAreaInfoList": "TS 29.532 table 6.2.6.2.17-1: a map.",
    "MBSUserServAnmt.mbsDistSessAnmt": "TS 29.580 table 6.2.6.2.11-1: a map.",
}


def stricter_places(corrected, published):
    for name, node in corrected.nodes.items():
        if node == published.nodes.get(name, node):
            continue
        ours, theirs = corrected.named(name), published.named(name)
        values = list(instances(ours, theirs, random.Random(name)))
        if rejects_more(ours, theirs, values):
            yield name
        # Each attribute spoilt in turn, in an object that both accept.
        objects = (each for each in values if isinstance(each, dict))
        whole = next((each for each in objects if is_valid(ours, each, Direction.RESPONSE)), {})
        for member in members(theirs):
            if rejects_more(ours, theirs, [whole | {member: value} for value in (None, [], "text", 1)]):
                yield f"{name}.{member}"


def rejects_more(ours, theirs, values):
    return any(is_valid(theirs, each, way) and not is_valid(ours, each, way) for each in values for way in Direction)


@pytest.mark.parametrize("release", RELEASES)
def test_errata_are_stricter_only_where_the_text_is(release, monkeypatch):
    def definitions():
        catalogue = Catalogue([official(release)])
        return [catalogue.api(name).definitions for name in APIS]

    corrected = definitions()
    monkeypatch.setattr(errata, "known_errata", list)
    pairs = zip(corrected, definitions(), strict=True)
    found = {place for pair in pairs for place in stricter_places(*pair)}
    assert "ContextStatusEventReport.mbsServiceAreaInfoList" in found
    assert not found - DEMANDED.keys()
