"""Answers of an AMF that the texts permit, though the simulator does not give them, and ones that they do not."""

import pytest

from conformance.messages.attributes import attributes_of
from conformance.messages.fixtures import _derive
from conformance.rules import situations
from conformance.rules.diversions import diversion
from conformance.simulator.process import running_simulator
from conformance.spec.catalogue import Catalogue
from tests.support.commands import sbi
from tests.support.exchanges import broken, built_in, operation, response
from tests.support.prerequisites import official

UNSUPPORTED = response(501, {"status": 501, "cause": "UNSUPPORTED_EVENT_TYPE"})


@pytest.fixture(scope="module")
def release_19():
    return Catalogue([official("rel19")])


def test_a_status_that_release_18_added_is_valid_where_it_applies():
    assert not broken(operation("CreateSubscription", "namf-evts"), UNSUPPORTED)


def test_an_operation_without_a_table_may_use_the_causes_of_its_api(release_19):
    subscribe = release_19.api("namf-evts").operations["CreateAMFSetLevelBulkSubscription"]
    assert not broken(subscribe, UNSUPPORTED)
    assert diversion(subscribe, UNSUPPORTED, situations.accepted(subscribe, "a valid request"))
    assert "cause.unknown:should" in broken(subscribe, response(501, {"status": 501, "cause": "MADE_UP"}))


def test_a_request_made_from_a_schema_has_the_parts_that_it_names(release_19):
    (fixture,) = _derive(release_19.api("namf-aiot").operations["MessageDelivery"]).fixtures.values()
    content_id = fixture.body["aiotMessage"]["aiotNgapData"]["contentId"]
    assert fixture.parts[content_id].type == "application/vnd.3gpp.ngap"


def test_an_unknown_user_may_be_forbidden_or_not_found():
    position = operation("ProvidePositioningInfo", "namf-loc")
    unknown = situations.unknown_id(position)
    assert not broken(position, response(403, {"cause": "USER_UNKNOWN"}), unknown)
    assert not broken(position, response(404, {"cause": "CONTEXT_NOT_FOUND"}), unknown)
    assert "request.unknown-resource:shall" in broken(position, response(200, {}), unknown)


def test_the_items_of_a_choice_between_arrays_get_cases():
    places = {str(each.place) for each in attributes_of(operation("ModifySubscription", "namf-evts"))}
    assert {"/0/op", "/0/path", "/0/excludeSupiList"} <= places


def test_a_condition_is_known_to_every_api_of_its_nf():
    assert "ue.supi" in built_in().condition("ue-connected", built_in().api("namf-loc")).values
    with pytest.raises(KeyError):
        built_in().condition("ue-connected", built_in().api("nbsf-management"))


def test_success_fails_only_where_the_error_is_obligatory(tmp_path):
    """The profile is wrong about this UE, which is connected and in no trouble."""
    healthy = "{values: {ue.supi: imsi-001010000000001}}"
    names = ("ue-connected", "ue-unpageable", "ue-in-non-allowed-area")
    profile = tmp_path / "lab.yaml"
    profile.write_text("conditions:\n" + "".join(f"  {name}: {healthy}\n" for name in names))
    with running_simulator() as url:
        cases = ("--api", "namf-mt", "--case", "*/EnableUeReachability/condition/ue-[ui]*")
        run = sbi("run", url, "--profile", profile, *cases, out=tmp_path / "out")
    outcomes = {case["id"].split("/")[3]: (case["verdict"], case["gap"]) for case in run.cases}
    assert outcomes["ue-unpageable"] == ("untested", "inconclusive")
    assert outcomes["ue-in-non-allowed-area"] == ("fail", None)
