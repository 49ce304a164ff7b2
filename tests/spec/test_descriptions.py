"""Holds each built-in description against 3GPP's own files of its release.

`differences/<apiName>.yaml` maps each difference to its reason; `differences/common.yaml` has those of shared
types. A name may hold `*`. A type marked `x-open` is not compared.
"""

import copy
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

import pytest

from conformance.files.yaml_file import read_yaml
from conformance.messages.case_values import stand_in_values
from conformance.messages.draft import ABSENT
from conformance.messages.fixtures import fixtures_of
from conformance.spec.json_schema import Direction
from conformance.spec.model import Api
from conformance.spec.validation import violations
from tests.support.description_differences import differences
from tests.support.exchanges import built_in
from tests.support.official_descriptions import APIS, official_api

pytestmark = pytest.mark.slow


@cache
def found_in(name):
    return differences(built_in().api(name), official_api(name))


def listed_in(name):
    path = Path(__file__).with_name("differences") / f"{name}.yaml"
    reasons = (read_yaml(path) or {}) if path.exists() else {}
    assert all(isinstance(reason, str) and reason for reason in reasons.values()), f"{path} lacks a reason"
    return list(reasons)


def stale(listed, found):
    return [pattern for pattern in listed if not any(fnmatchcase(each, pattern) for each in found)]


@pytest.mark.parametrize("name", APIS)
def test_each_difference_from_the_official_files_is_listed(name):
    found, listed = found_in(name), listed_in(name) + listed_in("common")
    unlisted = [
        f"{each}:  # {detail}" if detail else f"{each}:"
        for each, detail in found.items()
        if not any(fnmatchcase(each, pattern) for pattern in listed)
    ]
    if unlisted:
        pytest.fail("\n".join([f"Correct these, or give reasons in differences/{name}.yaml:", *unlisted]), False)
    assert not stale(listed_in(name), found), "listed, but no longer different"


def test_no_shared_difference_is_stale():
    assert not stale(listed_in("common"), [each for name in APIS for each in found_in(name)])


@pytest.mark.parametrize("name", APIS)
def test_each_fixture_is_valid_under_the_official_files(name):
    faults = []
    for ours in built_in().api(name).operations.values():
        theirs = official_api(name).operations[ours.id]
        for fixture_name, fixture in fixtures_of(ours).fixtures.items():
            draft = fixture.draft(theirs, stand_in_values(), keep_unknown=True)
            faults += (f"{ours.id}:{fixture_name} {fault}" for fault in faults_of(draft))
    assert not faults


def faults_of(draft):
    operation = draft.operation
    yield from (f"lacks ?{name}" for name, each in operation.query.items() if each.required and name not in draft.query)
    yield from (f"has the unknown ?{name}" for name in draft.query if name not in operation.query)
    checked = [(operation.query[name].schema, value) for name, value in draft.query.items() if name in operation.query]
    if draft.body is not ABSENT:
        checked.append((operation.body_schema, draft.body))
    elif operation.body_required:
        yield "lacks its body"
    for schema, value in checked:
        # What an earlier response fills in is known only in a run, where test_demo checks it.
        pending = {pointer for pointer, _, part in schema.walk(value) if isinstance(part, str) and "${" in part}
        found = violations(schema, value, Direction.REQUEST)
        yield from (f"{each.pointer}: {each.message}" for each in found if each.pointer not in pending)


@pytest.mark.parametrize(
    ("type_name", "change", "difference"),
    [
        ("Mcc", {"pattern": r"^\d{3,4}$"}, "Mcc accepts more when built in"),
        ("Fqdn", {"nullable": True}, "Fqdn accepts more when built in"),
        ("Snssai", {"required": ["sst", "sd"]}, "Snssai mandatory attribute sd is only built in"),
        (
            "InvalidParam",
            {"properties": {"param": {"type": "string"}}},
            "InvalidParam attribute reason is only official",
        ),
        ("IpEndPoint", {"not": {"required": ["ipv4Address", "port"]}}, "IpEndPoint accepts more when official"),
    ],
)
def test_a_planted_difference_is_found(type_name, change, difference):
    api = built_in().api("nbsf-management")
    document = copy.deepcopy(api.document)
    document["components"]["schemas"][type_name] |= change
    assert difference in differences(Api(api.name, document, "", api.tables, api.prose, []), api)
