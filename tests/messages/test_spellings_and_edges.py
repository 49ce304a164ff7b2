"""The generators of spellings, edges and structures, and the rules on what an NF makes of them."""

import json
import re
from datetime import datetime
from urllib.parse import urlsplit

import hypothesis
import pytest

from conformance.messages import strategies
from conformance.messages.attributes import attributes_of
from conformance.messages.case_values import stand_in_values
from conformance.messages.draft import Draft, Place
from conformance.messages.edges import edges_of
from conformance.messages.spellings import CALLBACK_SPELLINGS, SPELLINGS
from conformance.messages.structures import structure_of
from conformance.rules import features, situations, values
from conformance.spec.validation import is_valid
from conformance.suites.table.test_identifiers import empty_ids, extended_ids
from conformance.suites.table.test_spellings import ENCODINGS
from conformance.wire.exchange import Response
from tests.support.exchanges import built_in
from tests.support.fault_runs import ROWS, FaultRun, perform

OPERATIONS = [each for name in built_in().names for each in built_in().api(name).operations.values()]
REGISTER = built_in().api("nbsf-management").operations["CreatePCFBinding"]
BY_NAME = {each.name: each for each in SPELLINGS}
BINDING = {
    "supi": "imsi-001019000000001",
    "dnn": "internet",
    "snssai": {"sst": 0, "sd": "00ab01"},
    "macAddr48": "0a-00-00-00-00-01",
    "recoveryTime": "2030-01-01T20:00:00Z",
}
SST = Place.parse("/snssai/sst")


def answer(status, body):
    return Response(status=status, headers=(("content-type", "application/json"),), body=json.dumps(body).encode())


def test_letter_case_changes_in_hexadecimal_values_only():
    draft = BY_NAME["hex-case"].apply(Draft(REGISTER, body=BINDING))
    assert draft.body == BINDING | {"snssai": {"sst": 0, "sd": "00AB01"}, "macAddr48": "0A-00-00-00-00-01"}
    assert set(map(str, draft.varied)) == {"/snssai/sd", "/macAddr48"}


def test_a_time_with_an_offset_is_the_same_instant():
    written = BY_NAME["time-offset"].apply(Draft(REGISTER, body=BINDING)).body["recoveryTime"]
    assert written == "2030-01-02T01:45:00+05:45"
    assert datetime.fromisoformat(written) == datetime.fromisoformat(BINDING["recoveryTime"])


@pytest.mark.parametrize(
    ("name", "sent", "returned", "is_misread"),
    [
        ("time-offset", "2030-01-02T01:45:00+05:45", "2030-01-02T01:45:00Z", True),
        ("time-offset", "2030-01-02T01:45:00+05:45", "2030-01-01T20:00:00Z", False),
        ("time-offset", "2030-01-02T01:45:00+05:45", "2030-01-01T19:30:00Z", False),
        ("time-offset", "2030-01-02T01:45:00+05:45", "no time", False),
        ("hex-case", "00AB01", "00ab01", False),
        ("hex-case", "00AB01", "000001", True),
        ("fqdn-dot", "pcf.example.invalid.", "PCF.example.invalid", False),
        ("callback-escapes", "http://a.invalid/a%2Fb", "http://a.invalid/a%2fb", False),
        ("callback-escapes", "http://a.invalid/a%2Fb", "http://a.invalid/a/b", True),
    ],
)
def test_an_answer_may_use_any_spelling_of_the_value(name, sent, returned, is_misread):
    assert BY_NAME[name].is_misread(sent, returned) is is_misread


@pytest.mark.parametrize("spelling", CALLBACK_SPELLINGS, ids=lambda each: each.name)
def test_a_callback_uri_stays_below_its_inbox(spelling):
    uri = urlsplit(spelling.rewrite("http://127.0.0.1:8080/inbox"))
    assert (uri.netloc, uri.path.split("/")[1], uri.query, uri.fragment) == ("127.0.0.1:8080", "inbox", "", "")


@pytest.mark.parametrize("name", ["json-layout", "json-escapes"])
def test_other_json_text_has_the_same_value(name):
    body = BINDING | {"ipDomain": 'a/"b\\', "pcfIpEndPoints": [{"port": 1}, {"port": 2}]}
    text = ENCODINGS[name].apply(Draft(REGISTER, body=body)).raw_body
    assert json.loads(text) == body
    assert (b"\\u0064nn" if name == "json-escapes" else b'\r\n\t"dnn" : ') in text


@pytest.mark.parametrize(
    ("status", "problem", "is_broken"),
    [
        (400, {"detail": "Given value is less than the allowed minimum"}, True),
        (400, {"cause": "INVALID_MSG_FORMAT"}, True),
        (400, {"cause": "MANDATORY_IE_MISSING", "invalidParams": [{"param": "/snssai/sst"}]}, True),
        (400, {"cause": "MANDATORY_IE_MISSING", "invalidParams": [{"param": "/dnn"}]}, False),
        (400, {"cause": "MANDATORY_IE_INCORRECT", "detail": "No such slice is served."}, False),
        (403, {"detail": "It is below the minimum of the operator's policy."}, False),
        (201, BINDING, False),
    ],
)
def test_a_bound_may_be_refused_but_not_as_invalid(status, problem, is_broken):
    assert bool(list(values.check_bound(Draft(REGISTER, body=BINDING), SST, answer(status, problem)))) is is_broken


@pytest.mark.parametrize(("returned", "is_broken"), [(7, True), (2**32 + 7, False), (2**31 - 1, False), (None, False)])
def test_a_large_number_may_be_capped_but_not_wrapped(returned, is_broken):
    request, response = Draft(REGISTER, body={"count": 2**32 + 7}), answer(201, {"count": returned})
    assert bool(list(values.check_large_number(request, Place.parse("/count"), response))) is is_broken


@pytest.mark.parametrize(("mask", "is_broken"), [("80000000000007F", True), ("00000000000007f", False), ("", False)])
def test_an_undefined_feature_is_not_agreed_to(mask, is_broken):
    assert bool(list(features.check_undefined_feature(answer(201, {"suppFeat": mask})))) is is_broken


def test_no_api_defines_the_undefined_feature():
    assert not any(built_in().api(name).tables.features_in(features.UNDEFINED_FEATURE) for name in built_in().names)


@pytest.mark.parametrize(
    ("status", "is_permitted"), [(404, True), (400, True), (405, True), (204, False), (500, False)]
)
def test_a_malformed_id_may_get_any_client_error(status, is_permitted):
    assert bool(situations.malformed_id("").match(Response(status=status))) is is_permitted


def test_no_edge_touches_an_address_or_the_name_of_a_resource():
    edges = [edge for operation in OPERATIONS for edge in edges_of(operation)]
    # These name nothing new: the listener or no URI at all, copies of one item, a number in place of text.
    edges = [each for each in edges if not each.kind.startswith(("callback-", "many-items", "type"))]
    assert edges
    assert not [each.anchor.place for each in edges if each.anchor.is_address]
    assert not [each.anchor.place for each in edges if each.anchor.pinned and not each.harm]


def test_only_a_read_with_an_empty_id_is_harmless():
    harmless = {case.operation.method for each in OPERATIONS for case in empty_ids(each) if not case.info.destructive}
    assert harmless == {"GET"}


def test_no_id_of_the_labs_own_is_extended():
    last = {case.operation.variables[-1] for each in OPERATIONS for case in extended_ids(each)}
    assert "bindingId" in last
    assert "ueContextId" not in last


def test_structures_vary_are_valid_and_name_no_address():
    operation = built_in().api("namf-comm").operations["N1N2MessageTransfer"]
    attribute = next(each for each in attributes_of(operation) if str(each.place) == "/areaOfValidity")
    seen = []

    @hypothesis.seed(1)
    @strategies.draw_settings(15, [hypothesis.Phase.generate])
    @hypothesis.given(strategies.valid_overlays([attribute]))
    def keep(overlay):
        seen.append(stand_in_values().render(overlay[0][1]))

    keep()
    assert all(is_valid(attribute.schema, each) for each in seen)
    assert len({len(each["taiList"]) for each in seen}) > 1
    structures = [structure_of(each) or "" for operation in OPERATIONS for each in attributes_of(operation)]
    assert not [each for each in structures if re.search(r"callback\.|lab\.tunnel|contentId", each)]


def test_a_refused_combination_is_cut_down_to_its_pair():
    (run,) = perform([FaultRun({"option-pair-500": ROWS["option-pair-500"]})])
    case = next(each for each in run.cases if each.id == ROWS["option-pair-500"]["case"])
    finding = next(each for each in case.findings if each.rule == "request.refused")
    assert case.exchanges[finding.exchange].varied == ["body:/gpsi", "body:/pcfSetId"]


def test_an_alternative_is_not_blamed_for_a_step_that_is_refused_alone():
    (run,) = perform([FaultRun({"bsf-needs-end-points": ROWS["rx-only-refused"]})])
    assert next(each for each in run.cases if each.id.endswith("/rx-only")).outcome == "untested"
