"""Each rule, with an answer that breaks it and valid ones that do not."""

import gzip
import json

import pytest

from conformance.messages.draft import Place
from conformance.rules import notification, redirects, situations
from conformance.rules.diversions import diversion
from conformance.rules.expectation import Observation
from conformance.rules.judge import judge
from conformance.rules.procedure import contains
from conformance.wire.exchange import Exchange, FailureKind, Request, WireFailure
from tests.support.exchanges import ROOT_URL, broken, findings, operation, request, response

CREATE, DISCOVER = operation("CreatePCFBinding"), operation("GetPCFBindings")
UPDATE, DELETE = operation("UpdateIndPCFBinding"), operation("DeleteIndPCFBinding")
SUBSCRIBE, UNSUBSCRIBE = operation("CreateIndividualSubcription"), operation("DeleteIndividualSubscription")

API = f"{ROOT_URL}/nbsf-management/v1"
BINDING = {"dnn": "internet", "snssai": {"sst": 1}}
LOCATION = {"location": f"{API}/pcfBindings/7"}
ELSEWHERE = {"location": "http://other.example.invalid/nbsf-management/v1/pcfBindings/7"}
INSTANCE = "54804518-4191-46b3-955c-ac631f953ed8"
NO_DNN = situations.schema_violation(CREATE, [Place.parse("/dnn")], omitted=True)
BAD_SST = situations.schema_violation(CREATE, [Place.parse("/snssai/sst")])
BAD_QUERY = situations.schema_violation(DISCOVER, [Place.parse("?ipv4Addr")])


def refusal(cause, *params, status=400, **members):
    named = {"invalidParams": [{"param": param} for param in params]} if params else {}
    return response(status, {"cause": cause, **named, **members})


def cases(*rows):
    return pytest.mark.parametrize(("answer", "rules"), [(answer, set(rules)) for answer, *rules in rows])


@cases(
    (response(204),),
    (response(429),),
    (response(504),),
    (response(409), "status.unlisted:shall"),
    (response(418), "status.unlisted:should"),
    (response(200, b"null"), "status.unlisted:shall"),
    (response(204, {}), "body.unexpected:shall"),
)
def test_the_status_is_listed_and_default_excuses_nothing(answer, rules):
    assert broken(DELETE, answer) == rules


@cases(
    (response(200, BINDING),),
    (response(200, BINDING, {"content-type": "Application/JSON; charset=utf-8"}),),
    (response(200, {**BINDING, "vendorSpecific-032473": 1, "bindLevel": "LATER"}),),
    (response(200), "body.missing:shall"),
    (response(200, BINDING, {"content-type": "text/plain"}), "body.media-type:shall"),
    (response(404, {}, {"content-type": "application/json"}), "body.media-type:shall"),
    (response(200, b"{"), "body.syntax:shall"),
    (response(200, b'{"dnn":"a","dnn":"a","snssai":{"sst":1}}'), "body.syntax:shall"),
    (response(200, b'{"dnn":"\xff","snssai":{"sst":1}}'), "body.syntax:shall"),
    (response(200, b'{"dnn":"a","snssai":{"sst":NaN}}'), "body.syntax:shall"),
    (response(200, [BINDING]), "body.schema:shall"),
    (response(200, {"binding": BINDING}), "body.schema:shall"),
    (response(200, {**BINDING, "ipv4Addr": "192.0.2.1\n"}), "body.schema:shall"),
    (response(200, {**BINDING, "gpsi": None}), "body.schema:shall"),
    (response(404, {"invalidParams": []}), "body.schema:shall"),
    (response(404, {"status": 404}),),
    (response(404, {"status": 400}), "problem.status:shall"),
)
def test_the_body_fits_the_description(answer, rules):
    assert broken(DISCOVER, answer) == rules


@pytest.mark.parametrize(("levels", "rules"), [(31, set()), (32, {"body.depth:shall"})])
def test_json_is_at_most_32_levels_deep(levels, rules):
    nested = [1]
    for _ in range(levels):
        nested = [{"inner": nested}]
    assert broken(DISCOVER, response(200, {**BINDING, "more": nested})) == rules


@pytest.mark.parametrize(
    ("accepted", "rules"), [(None, set()), ("gzip, br", set()), ("identity", {"body.coding:should"})]
)
def test_a_compressed_body_has_to_be_acceptable(accepted, rules):
    answer = response(200, gzip.compress(json.dumps(BINDING).encode()), {"content-encoding": "gzip"})
    assert (
        broken(DISCOVER, answer, sent=request(DISCOVER, headers={"accept-encoding": accepted} if accepted else {}))
        == rules
    )


def test_a_schema_finding_points_at_the_attribute():
    (finding,) = findings(DISCOVER, response(200, {"dnn": "a", "snssai": {"sst": 256}}))
    assert finding.at == "body:/snssai/sst"


@cases(
    (refusal("MANDATORY_IE_MISSING", "/dnn"),),
    (refusal("INVALID_MSG_FORMAT"),),
    (response(400, {"title": "bad"}), "cause.missing:shall"),
    (response(400), "cause.no-body:should"),
    (refusal("MANDATORY_QUERY_PARAM_MISSING", "/dnn"), "cause.wrong:shall"),
    (refusal("UNSPECIFIED_MSG_FAILURE"), "cause.wrong:should"),
    (refusal("OUR_OWN_CAUSE"), "cause.unknown:should"),
    (refusal("SYSTEM_FAILURE"), "cause.wrong-status:shall"),
    (refusal("MANDATORY_IE_MISSING"), "invalid-params.missing:shall"),
    (refusal("MANDATORY_IE_MISSING", "/snssai"), "invalid-params.wrong:shall"),
    (refusal("MANDATORY_IE_MISSING", "/dnnSuffix"), "invalid-params.wrong:shall"),
    (refusal("MANDATORY_IE_MISSING", "dnn"), "invalid-params.format:shall"),
    (response(201, BINDING, LOCATION), "request.invalid:should"),
    (refusal("SYSTEM_FAILURE", status=500), "request.invalid:should"),
    (response(422), "request.invalid:should", "status.unlisted:should"),
)
def test_a_missing_attribute(answer, rules):
    assert broken(CREATE, answer, NO_DNN) == rules


@pytest.mark.parametrize("param", ["/snssai/sst", "/snssai"])
def test_invalid_params_may_name_what_contains_the_fault(param):
    assert not broken(CREATE, refusal("MANDATORY_IE_INCORRECT", param), BAD_SST)


@cases(
    (refusal("OPTIONAL_QUERY_PARAM_INCORRECT", "query: ipv4Addr"),),
    (refusal("OPTIONAL_QUERY_PARAM_INCORRECT", "query ipv4Addr"),),
    (refusal("OPTIONAL_QUERY_PARAM_INCORRECT", "ipv4Addr"), "invalid-params.format:shall"),
)
def test_both_notations_of_a_query_parameter_are_accepted(answer, rules):
    assert broken(DISCOVER, answer, BAD_QUERY) == rules


def test_an_echoed_invalid_value_is_not_a_second_fault():
    echo = response(201, {"dnn": "a", "snssai": {"sst": 256}}, LOCATION)
    assert broken(CREATE, echo, BAD_SST) == {"request.invalid:should"}


@cases(
    (refusal("INVALID_QUERY_PARAM", "query: x", supportedFeatures="0"),),
    (refusal("INVALID_QUERY_PARAM", "query: x"), "problem.supported-features:shall"),
    (refusal("INVALID_MSG_FORMAT"), "cause.wrong:shall"),
    (response(400), "cause.missing:shall"),
    (response(204), "request.unknown-query:shall"),
)
def test_an_unknown_query_parameter_on_an_unsafe_method(answer, rules):
    assert broken(DELETE, answer, situations.unknown_query(DELETE, "x")) == rules


def test_a_safe_method_may_ignore_an_unknown_query_parameter():
    assert not broken(DISCOVER, response(204), situations.unknown_query(DISCOVER, "x"))


@pytest.mark.parametrize(
    ("target", "expectation", "valid", "invalid", "rule"),
    [
        (DISCOVER, situations.accepted(DISCOVER, "it"), response(204), response(404), "request.refused:shall"),
        (
            DELETE,
            situations.served(DELETE, situations.successes(DELETE)),
            response(204),
            response(501),
            "operation.not-served:shall",
        ),
        (CREATE, situations.orderly(CREATE), response(404), response(500), "request.disorderly:should"),
        (
            DELETE,
            situations.repeated_name(),
            refusal("INVALID_MSG_FORMAT"),
            response(204),
            "request.repeated-name:shall",
        ),
        (CREATE, situations.unsupported_media_type(), response(415), response(400), "request.media-type:shall"),
        (CREATE, situations.unreadable_body(CREATE), response(415), response(404), "request.invalid:should"),
        (DELETE, situations.unknown_id(DELETE), response(404), response(204), "request.unknown-resource:shall"),
        (
            DELETE,
            situations.unknown_id(DELETE),
            refusal("MANDATORY_IE_INCORRECT", "{bindingId}"),
            response(400),
            "request.unknown-resource:shall",
        ),
        (
            UNSUBSCRIBE,
            situations.unknown_id(UNSUBSCRIBE),
            refusal("SUBSCRIPTION_NOT_FOUND", status=404),
            response(404, {}),
            "cause.missing:shall",
        ),
        (
            DELETE,
            situations.unknown_path(after_variable=False),
            response(404),
            response(400),
            "request.unknown-resource:shall",
        ),
        (DELETE, situations.unknown_version(), response(404), response(204), "request.unknown-version:shall"),
        (DELETE, situations.unknown_method(), response(501), response(404), "request.unknown-method:shall"),
        (
            DELETE,
            situations.in_common_condition("NF_CONGESTION"),
            refusal("NF_CONGESTION", status=503),
            response(404),
            "condition.status:should",
        ),
    ],
)
def test_each_situation(target, expectation, valid, invalid, rule):
    assert not broken(target, valid, expectation)
    assert broken(target, invalid, expectation) == {rule}


@cases(
    (response(405, headers={"allow": "PATCH,DELETE"}),),
    (response(405), "header.allow:shall"),
    (response(405, headers={"allow": "PATCH"}), "header.allow:shall"),
    (response(405, headers={"allow": "GET, DELETE"}), "header.allow:shall"),
    (response(404), "request.wrong-method:shall"),
)
def test_a_wrong_method(answer, rules):
    expectation = situations.wrong_method(on_several_resources=True)
    assert broken(DELETE, answer, expectation, request(DELETE, method="GET")) == rules


@cases(
    (response(415, headers={"accept-patch": "application/merge-patch+json; charset=utf-8"}),),
    (response(415), "header.accept-patch:shall"),
    (response(415, headers={"accept-patch": "application/json"}), "header.accept-patch:shall"),
)
def test_a_refused_patch_format(answer, rules):
    assert broken(UPDATE, answer, sent=request(UPDATE, {}, {"content-type": "text/plain"})) == rules


@pytest.mark.parametrize(
    ("location", "rules"),
    [
        (f"{API}/pcfBindings/7", set()),
        ("/nbsf-management/v1/pcfBindings/7", set()),
        ("pcfBindings/7", set()),
        ("http://192.0.2.9:80/site/nbsf-management/v1/pcfBindings/7", set()),
        (None, {"location.missing:shall"}),
        ("7", {"location.structure:shall"}),
        (f"{API}/pcfBindings", {"location.structure:shall"}),
        (f"{API}/pcfBindings/", {"location.structure:shall"}),
        (f"{API}/pcfBindings/..", {"location.structure:shall"}),
        (f"{API}/pcfBindings/%2e%2e", {"location.structure:shall"}),
        (f"{API}/pcfBindings/pcfBindings/7", {"location.structure:shall"}),
        ("http://consumer.example.invalid/callback/7", {"location.structure:shall"}),
        ("http://[broken/nbsf-management/v1/pcfBindings/7", {"location.structure:shall"}),
        ("https://192.0.2.9/nbsf-management/v1/pcfBindings/7", {"location.https-address:shall"}),
    ],
)
def test_the_location_of_a_new_resource(location, rules):
    assert broken(CREATE, response(201, BINDING, {"location": location} if location else {})) == rules


@cases(
    (response(307, None, ELSEWHERE),),
    (response(308, {}, ELSEWHERE | {"3gpp-sbi-target-nf-id": f"nfinst={INSTANCE}; nfservinst=a-1"}),),
    (response(307, {"cause": "SCP_REDIRECTION", "targetScp": "http://scp.invalid"}, {"location": "x y"}),),
    (response(307), "redirect.location:shall"),
    (response(307, None, {"location": "mailto:a@example.invalid"}), "redirect.location:shall"),
    (response(307, None, {"location": request(DELETE).url}), "redirect.loop:shall"),
    (response(307, None, {"location": request(DELETE).url, "3gpp-sbi-target-nf-id": f"nfinst={INSTANCE}"}),),
    (response(307, None, ELSEWHERE | {"3gpp-sbi-target-nf-id": INSTANCE}), "redirect.target-nf-id:shall"),
    (response(307, {"cause": "SCP_REDIRECTION"}, ELSEWHERE), "redirect.proxy-target:shall"),
    (response(307, {"cause": 7}, ELSEWHERE), "body.schema:shall"),
    (response(307, {}, ELSEWHERE | {"content-type": "application/problem+json"}), "body.media-type:shall"),
)
def test_a_redirect(answer, rules):
    assert broken(DELETE, answer) == rules


def test_a_303_needs_a_location():
    assert not broken(CREATE, response(303, None, LOCATION))
    assert broken(CREATE, response(303)) == {"redirect.location:shall"}


def test_a_redirect_to_another_instance_should_name_it():
    def rules(headers):
        seen = Observation(DELETE, request(DELETE), response(307, None, ELSEWHERE | headers))
        return [(each.rule.id, each.rule.level) for each in redirects.check_target_is_named(seen)]

    assert rules({}) == [("redirect.target-nf-id-missing", "should")]
    assert not rules({"3gpp-sbi-target-nf-id": f"nfinst={INSTANCE}"})


@pytest.mark.parametrize(
    ("value", "is_valid"),
    [("30", True), ("Fri, 31 Dec 2027 23:59:59 GMT", True), ("soon", False), ("-1", False), ("1.5", False)],
)
def test_retry_after(value, is_valid):
    assert broken(DELETE, response(503, None, {"retry-after": value})) == (
        set() if is_valid else {"header.retry-after:shall"}
    )


@pytest.mark.parametrize(
    ("status", "has_token", "challenge", "is_valid"),
    [
        (401, False, f'Bearer realm="{API}"', True),
        (401, True, f'bearer error="invalid_token", realm="{API}/"', True),
        (403, True, f'Bearer realm="{API}", error="insufficient_scope", scope="nbsf-management"', True),
        (403, True, None, True),
        (401, False, None, False),
        (401, False, f'Basic realm="{API}"', False),
        (401, False, 'Bearer realm="5gc"', False),
        (401, False, f'Bearer realm="{API}", error="invalid_token"', False),
        (401, True, f'Bearer realm="{API}"', False),
        (403, True, f'Bearer realm="{API}", error="insufficient_scope"', False),
    ],
)
def test_www_authenticate(status, has_token, challenge, is_valid):
    sent = request(DELETE, headers={"authorization": "Bearer x"} if has_token else {})
    answer = response(status, None, {"www-authenticate": challenge} if challenge else {})
    assert broken(DELETE, answer, sent=sent) == (set() if is_valid else {"header.www-authenticate:shall"})


@pytest.mark.parametrize(
    ("answered", "rules"),
    [
        ("a", set()),
        ("0002", set()),
        ("", set()),
        ("B", {"features.not-offered:shall"}),
        (None, {"features.unanswered:shall"}),
    ],
)
def test_negotiated_features_are_a_subset(answered, rules):
    body = BINDING if answered is None else {**BINDING, "suppFeat": answered}
    assert broken(CREATE, response(201, body, LOCATION), sent=request(CREATE, {"suppFeat": "A"})) == rules
    assert broken(DISCOVER, response(200, body), sent=request(DISCOVER, query="?supp-feat=A")) == rules


@pytest.mark.parametrize(
    ("answer", "is_diversion"),
    [
        (response(401), True),
        (response(403), True),
        (response(503), True),
        (refusal("INSUFFICIENT_RESOURCES", status=500), True),
        (refusal("MANDATORY_IE_INCORRECT", "/dnn"), True),
        (refusal("MANDATORY_IE_INCORRECT", "/ipv6Prefix"), False),
        (response(400), False),
        (response(500), False),
    ],
)
def test_a_refusal_that_the_lab_explains_is_not_held_against_the_nf(answer, is_diversion):
    expectation = situations.accepted(CREATE, "it")
    assert bool(diversion(CREATE, answer, expectation)) == is_diversion
    assert ("request.refused:shall" in broken(CREATE, answer, expectation)) != is_diversion


@pytest.mark.parametrize(
    ("kind", "rules"),
    [
        (FailureKind.TIMEOUT, ["answer.missing"]),
        (FailureKind.OVERSIZED, ["answer.oversized"]),
        (FailureKind.REFUSED, []),
    ],
)
def test_silence_counts_only_if_the_request_was_sent(kind, rules):
    assert [each.rule.id for each in judge(DELETE, Exchange(request(DELETE), None, WireFailure(kind, "")))] == rules


@pytest.mark.parametrize(
    ("method", "path", "body", "rules"),
    [
        ("POST", "/inbox", b'{"notifCorreId":"a","eventNotifs":[{"event":"X"}]}', []),
        ("POST", "/inbox/notify", b'{"notifCorreId":"a","eventNotifs":[{"event":"X"}]}', ["notification.target"]),
        ("PUT", "/inbox", b'{"notifCorreId":"a","eventNotifs":[{"event":"X"}]}', ["notification.target"]),
        ("POST", "/inbox", b'{"eventNotifs":[{"event":"X"}]}', ["body.schema"]),
        ("POST", "/inbox", b"", ["body.missing"]),
    ],
)
def test_a_notification(method, path, body, rules):
    sent = Request(method=method, url=ROOT_URL + path, headers=(("content-type", "application/json"),), body=body)
    content = SUBSCRIBE.callbacks["myNotification"]
    assert [
        each.rule.id for each in notification.check_notification(SUBSCRIBE, content, f"{ROOT_URL}/inbox", sent)
    ] == rules


def test_content_is_compared_as_leniently_as_the_specifications_require():
    assert contains({"a": [{"sd": "0000AB", "more": 1}, 2], "b": 1}, {"a": [2, {"sd": "0000ab"}]})
    assert not contains({"a": [1, 2]}, {"a": [1]})
    assert not contains({"a": 1}, {"a": True})
    assert not contains({}, {"a": None})
