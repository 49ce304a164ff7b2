"""What the model of a resource holds against an NF, and what it lets pass."""

import pytest

from conformance.engine.state_model.model import Stored, late_expiry, merged
from conformance.rules.state import agrees
from tests.support.exchanges import built_in

BSF = built_in().api("nbsf-management").operations
READ, PATCH = BSF["GetPCFBindings"], BSF["UpdateIndPCFBinding"]


def broken(stored, shown):
    finding = stored.compare(shown, READ)
    return finding and finding.rule.id


def shown_once(document):
    stored = Stored(document, set())
    assert broken(stored, document) is None
    return stored


@pytest.mark.parametrize(
    ("shown", "given", "expected"),
    [
        ("Internet", "internet", True),
        ("2001:db8:0:0::1/128", "2001:db8::1/128", True),
        ("2030-01-01T01:00:00.000+01:00", "2030-01-01T00:00:00Z", True),
        ([{"port": 2, "transport": "TCP"}, {"port": 1}], [{"port": 1}, {"port": 2}], True),
        (["a"], ["a", "a"], True),
        ("ims", "internet", False),
        ("2001:db8::/56", "2001:db8::/64", False),
        ([{"port": 1}], [{"port": 1}, {"port": 2}], False),
        (["a", "b"], ["a"], False),
    ],
)
def test_another_spelling_is_the_same_value(shown, given, expected):
    assert agrees(shown, given) is expected


def test_an_nf_may_alter_add_and_leave_out_until_it_has_shown_a_value():
    stored = Stored({"a": 1, "b": 2}, set())
    assert broken(stored, {"a": 5, "c": 3}) is None
    assert broken(stored, {"b": 2}) is None
    assert broken(stored, {"b": 3}) == "state.differs"


def test_a_clause_can_demand_the_values_as_provided():
    stored = Stored({"dnn": "internet", "suppFeat": "7F"}, set(), "4.2.4.2")
    assert broken(stored, {"dnn": "INTERNET", "suppFeat": "1"}) is None
    finding = stored.compare({"dnn": "ims"}, READ)
    assert (finding.rule.id, finding.rule.clause) == ("state.differs", "TS 29.521 V19.5.0 clause 4.2.4.2")


@pytest.mark.parametrize(("b", "expected"), [(4, None), (9, None), (2, "state.not-applied")])
def test_a_change_may_be_altered_but_not_dropped(b, expected):
    stored = shown_once({"a": 1, "b": 2})
    stored.change({"a": 3, "b": 4}, PATCH)
    assert broken(stored, {"a": 3, "b": b}) == expected


@pytest.mark.parametrize(("a", "expected"), [(1, None), (3, "state.refused-but-applied")])
def test_a_refused_change_leaves_the_value(a, expected):
    stored = shown_once({"a": 1})
    stored.refuse({"a": 3}, PATCH)
    assert broken(stored, {"a": a}) == expected


def test_a_change_that_was_refused_may_be_accepted_later():
    stored = shown_once({"a": 1})
    stored.refuse({"a": 3}, PATCH)
    stored.change({"a": 3}, PATCH)
    assert broken(stored, {"a": 3}) is None


@pytest.mark.parametrize(
    ("granted", "is_late"),
    [("2030-01-01T00:30:00+01:00", False), ("2030-01-01T00:00:01Z", False), (7, False), ("2030-01-01T00:02:00Z", True)],
)
def test_an_expiry_may_be_earlier_or_rounded(granted, is_late):
    finding = late_expiry({"options": {"expiry": "2030-01-01T00:00:00Z"}}, {"options": {"expiry": granted}}, PATCH)
    assert bool(finding) is is_late


def test_another_users_resource_is_not_taken_for_ours():
    stored = Stored({"supi": "imsi-001019000000001", "dnn": "internet"}, {"supi"})
    assert stored.is_shown_by({"supi": "imsi-001019000000001", "dnn": "ims"})
    assert not stored.is_shown_by({"supi": "imsi-001010000000001", "dnn": "internet"})


def test_a_merge_patch_replaces_lists_and_removes_by_null():
    assert merged({"a": {"b": 1, "c": 2}, "d": [1, 2]}, {"a": {"b": None}, "d": [3]}) == {"a": {"c": 2}, "d": [3]}


def test_a_service_type_is_compared_until_an_update_tries_to_change_it():
    stored = shown_once({"servType": "BROADCAST", "a": 1})
    stored.change({"servType": "BROADCAST", "a": 2}, PATCH)
    assert broken(stored, {"servType": "MULTICAST"}) == "state.differs"
    stored.change({"servType": "MULTICAST", "a": 2}, PATCH)
    assert broken(stored, {"servType": "BROADCAST"}) is None
