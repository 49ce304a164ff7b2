"""Answers that the texts permit, or that break another clause than it seems, each beside one that is at fault."""

import pytest

from conformance.messages.draft import Place
from conformance.rules import situations, tokens, transfer
from conformance.wire.exchange import Request
from tests.support.exchanges import ROOT_URL, broken, findings, operation, request, response
from tests.support.fragile_nf import fragile_nf

CREATE, DISCOVER = operation("CreatePCFBinding"), operation("GetPCFBindings")
DELETE, REPLACE = operation("DeleteIndPCFBinding"), operation("ReplaceIndividualSubscription")
SUBSCRIBE = operation("CreateIndividualSubcription")
ASSIGN, GROUP = operation("EBIAssignment", "namf-comm"), operation("EnableGroupReachability", "namf-mt")
DISTRIBUTE = operation("Create", "nmbstf-distsession")
INGEST = operation("CreateMBSUserDataIngSession", "nmbsf-mbs-ud-ingest")

BINDING = {"dnn": "internet", "snssai": {"sst": 1}}
CREATED = response(201, BINDING, {"location": "pcfBindings/7"})
SUBSCRIPTION = {"events": ["X"], "notifUri": "http://a.invalid", "notifCorreId": "a", "supi": "imsi-001010000000001"}
AS_JSON, AS_TEXT = {"content-type": "application/json; charset=utf-8"}, {"content-type": "text/plain"}
PAGE_NOT_FOUND = response(404, b"404 page not found", AS_TEXT)


def elsewhere(path, method="DELETE"):
    return Request(method=method, url=f"{ROOT_URL}/nbsf-management/{path}")


def refusal(status, cause, *params):
    return response(status, {"cause": cause} | ({"invalidParams": [{"param": p} for p in params]} if params else {}))


def only(found):
    (finding,) = found
    return finding


@pytest.mark.parametrize(
    ("name", "api", "answer"),
    [
        ("CreateSubscription", "namf-evts", response(201, {})),
        ("EnableUeReachability", "namf-mt", response(200, {})),
        ("Provide Domain Selection Info", "namf-mt", response(200, {})),
        ("ProvidePositioningInfo", "namf-loc", response(200, {})),
        ("ProvideLocationInfo", "namf-loc", response(200, {})),
    ],
)
def test_an_amf_without_optional_features_need_not_answer_an_offer(name, api, answer):
    target = operation(name, api)
    offer = request(target, {"supportedFeatures": "1"})
    assert "features.unanswered:shall" not in broken(target, answer, sent=offer)
    boast = response(answer.status, {"supportedFeatures": "3"})
    assert "features.not-offered:shall" in broken(target, boast, sent=offer)


def test_an_amf_that_serves_an_optional_operation_has_a_feature_to_name():
    offer = request(GROUP, {"supportedFeatures": "3"})
    assert broken(GROUP, response(200, {}), sent=offer) == {"features.unanswered:shall"}


def test_a_replacement_may_show_the_features_of_the_creation():
    shown = {**SUBSCRIPTION, "suppFeat": "7"}
    assert not broken(REPLACE, response(200, shown), sent=request(REPLACE, {"suppFeat": "0"}))
    created = response(201, shown, {"location": "subscriptions/7"})
    assert broken(SUBSCRIBE, created, sent=request(SUBSCRIBE, {"suppFeat": "0"})) == {"features.not-offered:shall"}


@pytest.mark.parametrize(
    ("sent", "expectation", "rules"),
    [
        (elsewhere("v99/pcfBindings/7"), situations.unknown_version(), set()),
        (elsewhere("v1/other/7"), situations.unknown_path(after_variable=False), set()),
        (elsewhere("v1/pcfBindings/7/other"), situations.unknown_path(after_variable=True), {"cause.no-body:should"}),
        (elsewhere("v1/pcfBindings/7", "PUT"), situations.unknown_method(), {"request.unknown-method:shall"}),
    ],
)
def test_no_table_gives_a_body_to_an_error_about_something_else(sent, expectation, rules):
    assert broken(DELETE, PAGE_NOT_FOUND, expectation, sent) == rules


def test_plain_text_from_an_operation_breaks_its_table():
    finding = only(findings(DELETE, PAGE_NOT_FOUND, situations.unknown_id(DELETE)))
    assert (finding.rule.id, finding.rule.clause) == ("body.media-type", DELETE.table_clause)


@pytest.mark.parametrize(
    ("target", "sent", "body"),
    [
        (DELETE, elsewhere("v99/pcfBindings/7"), {"status": 404}),
        (ASSIGN, None, {"status": 404, "cause": "CONTEXT_NOT_FOUND"}),
        (ASSIGN, None, {}),
    ],
)
def test_a_problem_details_labelled_as_json_has_that_one_fault(target, sent, body):
    found = [each for each in findings(target, response(404, body, AS_JSON), sent=sent) if each.rule.level == "shall"]
    assert (only(found).rule.id, only(found).expected) == ("body.media-type", "application/problem+json")
    assert only(found).rule.clause.endswith("clause 4.8.2")


def test_the_apis_own_error_structure_is_still_held_to_its_schema_and_label():
    whole = {"error": {"cause": "EBI_EXHAUSTED"}, "failureDetails": {"pduSessionId": 1}}
    assert not broken(ASSIGN, response(403, whole, AS_JSON))
    assert broken(ASSIGN, response(403, {"error": whole["error"]}, AS_JSON)) == {"body.schema:shall"}
    assert only(findings(ASSIGN, response(403, whole, AS_TEXT))).expected == "application/json"


def test_a_success_of_another_method_is_not_held_to_the_operations_schema():
    expectation, sent = situations.wrong_method(on_several_resources=False), request(DISCOVER, method="PUT")
    assert broken(DISCOVER, response(200, []), expectation, sent) == {"request.wrong-method:should"}
    assert broken(DISCOVER, response(200, [])) == {"body.schema:shall"}


def test_a_repeated_name_in_an_answer_cites_the_clause_that_forbids_it():
    assert "29.501" in only(findings(DISCOVER, response(200, b'{"dnn":"a","dnn":"a"}'))).rule.clause
    assert "29.500" in only(findings(DISCOVER, response(200, b"{"))).rule.clause


@pytest.mark.parametrize(
    ("target", "place", "param", "rules"),
    [
        (DISTRIBUTE, "/distSession", "/distSession/distSessionId", set()),
        (DISTRIBUTE, "/distSession", "#/distSession", set()),
        (DISTRIBUTE, "/distSession", "distSession.distSessionId", {"invalid-params.format:shall"}),
        (DISTRIBUTE, "/distSession", "distSessionId", {"invalid-params.format:shall"}),
        (DISTRIBUTE, "/distSession", "/other", {"invalid-params.wrong:shall"}),
        (INGEST, "/mbsDisSessInfos/main", "mbsDisSessInfos.main.maxContBitRate", {"invalid-params.format:shall"}),
        (INGEST, "/actPeriods/0", "actPeriods[0].startTime", {"invalid-params.format:shall"}),
        (INGEST, "/actPeriods/0", "startTime", {"invalid-params.format:shall"}),
        (INGEST, "/actPeriods/0", "mbsUserServId", {"invalid-params.wrong:shall"}),
    ],
)
def test_invalid_params_may_name_the_member_that_a_wrong_type_lacks(target, place, param, rules):
    expectation = situations.schema_violation(target, [Place.parse(place)])
    assert broken(target, refusal(400, "MANDATORY_IE_MISSING", param), expectation) == rules


def test_a_malformed_query_parameter_may_be_called_unsupported():
    expectation = situations.schema_violation(DISCOVER, [Place.parse("?ipv4Addr")])
    problem = {
        "cause": "INVALID_QUERY_PARAM",
        "invalidParams": [{"param": "query: ipv4Addr"}],
        "supportedFeatures": "0",
    }
    assert not broken(DISCOVER, response(400, problem), expectation)
    assert broken(DISCOVER, refusal(400, "INVALID_API"), expectation) == {"cause.wrong:shall"}


@pytest.mark.parametrize(
    ("target", "status", "rules"),
    [
        (GROUP, 501, set()),
        (INGEST, 409, set()),
        (DELETE, 410, set()),
        (DELETE, 409, {"status.unlisted:shall"}),
        (DELETE, 202, {"status.unlisted:shall"}),
        (INGEST, 422, {"status.unlisted:should"}),
    ],
)
def test_only_a_status_that_the_method_may_not_have_fails(target, status, rules):
    assert broken(target, response(status)) == rules


def test_a_put_to_an_unknown_subscription_may_be_forbidden():
    unknown = situations.unknown_id(REPLACE)
    assert not broken(REPLACE, response(403), unknown)
    assert not broken(REPLACE, refusal(404, "RESOURCE_URI_STRUCTURE_NOT_FOUND"), unknown)
    assert broken(REPLACE, response(204), unknown) == {"request.unknown-resource:shall"}


def test_a_501_shows_a_missing_operation_and_not_a_wrong_answer_to_an_unknown_id():
    expectation = situations.served_or_unknown(DELETE)
    finding = only(findings(DELETE, response(501), expectation))
    assert (finding.rule.id, finding.rule.clause) == ("operation.not-served", DELETE.clause)
    assert broken(DELETE, response(500), expectation) == {"request.unknown-resource:shall"}


def test_an_nf_that_supports_the_other_kind_of_patch_owes_no_415():
    update = operation("UpdateIndPCFBinding")
    assert broken(update, response(200, BINDING), situations.other_patch_format(update)) == {"request.invalid:should"}
    assert broken(update, response(400), situations.other_patch_format(update)) == {"request.media-type:shall"}


def test_a_server_error_rejects_a_repeated_name():
    assert broken(CREATE, response(500), situations.repeated_name()) == {"request.disorderly:should"}
    assert broken(CREATE, CREATED, situations.repeated_name()) == {"request.repeated-name:shall"}


def test_the_realm_is_prescribed_for_request_and_response_operations_only():
    answer = response(401, None, {"www-authenticate": 'Bearer realm="5gc"'})
    assert not broken(SUBSCRIBE, answer)
    assert broken(CREATE, answer) == {"header.www-authenticate:shall"}


def test_only_a_403_for_the_scope_has_a_prescribed_challenge():
    answer = response(403, None, {"www-authenticate": "Bearer"})
    assert not broken(CREATE, answer)
    assert broken(CREATE, answer, tokens.wrong_scope(is_otherwise_valid=True)) == {"header.www-authenticate:shall"}


@pytest.mark.parametrize(
    ("cause", "clause", "right", "wrong"),
    [
        ("INBOUND_SERVER_ERROR", "6.4.2.1", 502, refusal(503, "NF_CONGESTION")),
        ("INBOUND_SERVER_ERROR", "6.4.2.1", 502, response(429)),
        ("INBOUND_SERVER_ERROR", "6.4.2.1", 502, response(502)),
        ("TOKEN_CCA_MISMATCH", "6.7.5.1", 403, CREATED),
        ("TOKEN_SOURCE_NF_CCA_MISMATCH", "6.7.5.2", 403, response(403)),
    ],
)
def test_some_conditions_oblige_an_nf_to_refuse(cause, clause, right, wrong):
    expectation = situations.in_common_condition(cause)
    assert not broken(CREATE, refusal(right, cause), expectation)
    rule = only(findings(CREATE, wrong, expectation)).rule
    assert (rule.level, rule.clause) == ("shall", f"TS 29.500 V18.8.0 clause {clause}")


def test_an_assertion_may_be_ignored_but_not_refused_with_another_status():
    expectation = transfer.unverifiable_assertion(CREATE, "SOURCE_NF_CCA_VERIFICATION_FAILURE")
    assert not broken(CREATE, CREATED, expectation)
    rule = only(findings(CREATE, response(500), expectation)).rule
    assert (rule.level, rule.clause) == ("shall", "TS 29.500 V18.8.0 clause 6.7.5.2")
    assert "request.nearest-status:shall" in broken(CREATE, response(401), expectation)


def test_a_subscription_is_valid_whatever_stands_beside_it():
    def rules(body):
        return broken(SUBSCRIBE, response(201, body, {"location": "subscriptions/7"}))

    assert not rules({**SUBSCRIPTION, "eventNotifs": None})
    assert rules({"notifCorreId": "a", "eventNotifs": [{"event": "X"}]}) == {"body.schema:shall"}


@pytest.mark.parametrize(("status", "rules"), [(501, set()), (500, {"request.disorderly"})])
def test_a_value_that_the_nf_does_not_implement_may_get_501(status, rules, tmp_path):
    def lacks_it(nf, text):
        return (status, {"status": status}) if "FUTURE_VALUE" in text else None

    with fragile_nf(tmp_path, trap=lacks_it) as nf:
        run = nf.run("*/CreatePCFBinding/future-value/bindLevel")
    assert (run.rules, [case["outcome"] for case in run.cases]) == (rules, ["warn" if rules else "pass"])
