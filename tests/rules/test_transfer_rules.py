"""The rules on sizes, codings and the Server header, and the simulator's other permitted answers."""

import json

import pytest

from conformance.messages.draft import ABSENT
from conformance.rules import headers, situations, transfer
from conformance.rules.expectation import Observation
from conformance.rules.judge import judge
from conformance.simulator.application import Simulator
from conformance.simulator.messages import Incoming
from conformance.wire.exchange import Exchange, FailureKind, WireFailure
from tests.support.exchanges import ROOT_URL, broken, built_in, operation, request, response

CREATE, DISCOVER = operation("CreatePCFBinding"), operation("GetPCFBindings")
BINDING = {"dnn": "internet", "snssai": {"sst": 1}, "ipv4Addr": "192.0.2.1"}
CREATED = response(201, BINDING, {"location": "/nbsf-management/v1/pcfBindings/7"})
INSTANCE = "54804518-4191-46b3-955c-ac631f953ed8"
NEAREST = "request.nearest-status:should"
ASSERTION = transfer.unverifiable_assertion(CREATE, "CCA_VERIFICATION_FAILURE")


def problem(status, cause):
    return response(status, {"cause": cause})


@pytest.mark.parametrize(
    ("target", "expectation", "answer", "rules"),
    [
        (CREATE, transfer.large_body(CREATE), CREATED, set()),
        (CREATE, transfer.large_body(CREATE), response(413), set()),
        (CREATE, transfer.large_body(CREATE), problem(400, "INVALID_MSG_FORMAT"), {"request.too-large:shall"}),
        (CREATE, transfer.wrong_length(), problem(411, "INCORRECT_LENGTH"), set()),
        (CREATE, transfer.wrong_length(), problem(400, "INVALID_MSG_FORMAT"), set()),
        (CREATE, transfer.wrong_length(), CREATED, {NEAREST}),
        (DISCOVER, transfer.long_uri(DISCOVER), response(414), set()),
        (DISCOVER, transfer.long_uri(DISCOVER), response(431), set()),
        (DISCOVER, transfer.long_uri(DISCOVER), response(500), {NEAREST}),
        (DISCOVER, transfer.unacceptable(DISCOVER), response(204), set()),
        (DISCOVER, transfer.unacceptable(DISCOVER), response(406), set()),
        (DISCOVER, transfer.unacceptable(DISCOVER), response(404), {NEAREST}),
        (CREATE, transfer.timed_out(CREATE), CREATED, set()),
        (CREATE, transfer.timed_out(CREATE), problem(504, "TIMED_OUT_REQUEST"), set()),
        (CREATE, transfer.timed_out(CREATE), response(504), {"cause.missing:should"}),
        (CREATE, ASSERTION, CREATED, set()),
        (CREATE, ASSERTION, problem(403, "CCA_VERIFICATION_FAILURE"), set()),
        (CREATE, ASSERTION, problem(403, "TOKEN_CCA_MISMATCH"), {"cause.wrong:shall"}),
        (CREATE, situations.broken_multipart("no parts"), response(415), set()),
        (CREATE, situations.broken_multipart("no parts"), response(500), {"request.broken-multipart:should"}),
        (CREATE, situations.impossible_patch("a bad index"), response(403), set()),
        (CREATE, situations.impossible_patch("a bad index"), CREATED, {"request.impossible-patch:should"}),
    ],
)
def test_permitted_answers(target, expectation, answer, rules):
    assert broken(target, answer, expectation) == rules


@pytest.mark.parametrize(
    ("answer", "rules"),
    [
        (response(415, headers={"accept-encoding": "gzip"}), set()),
        (response(415, headers={"accept-encoding": ""}), set()),
        (response(415), {"header.accept-encoding:shall"}),
        (CREATED, {"request.content-coding:shall"}),
    ],
)
def test_unsupported_coding(answer, rules):
    sent = request(CREATE, BINDING, {"content-type": "application/json", "content-encoding": "other"})
    assert broken(CREATE, answer, transfer.unsupported_coding(), sent) == rules


@pytest.mark.parametrize(
    ("expectation", "kind", "is_valid"),
    [
        (transfer.wrong_length(), FailureKind.RESET, True),
        (transfer.wrong_length(), FailureKind.TIMEOUT, True),
        (transfer.long_uri(DISCOVER), FailureKind.TIMEOUT, False),
        (transfer.timed_out(CREATE), FailureKind.TIMEOUT, True),
        (transfer.unsupported_coding(), FailureKind.RESET, False),
    ],
)
def test_silence_is_valid_only_where_permitted(expectation, kind, is_valid):
    found = judge(CREATE, Exchange(request(CREATE), None, WireFailure(kind, "")), expectation)
    assert [each.rule.id for each in found] == ([] if is_valid else ["answer.missing"])


@pytest.mark.parametrize(
    ("server", "is_right"),
    [
        (f"BSF-{INSTANCE}", True),
        (f"bsf-{INSTANCE.upper()} product/1.0", True),
        ("SCP-scp1.example.invalid", True),
        (f"AMF-{INSTANCE}", False),
        ("BSF", False),
        (None, False),
    ],
)
def test_server(server, is_right):
    answer = response(404, headers={"server": server} if server else {})
    assert is_right != bool(list(headers.check_server(Observation(CREATE, request(CREATE), answer))))


def test_the_terse_simulator_gives_other_answers():
    def post(body, version="v1", root=ROOT_URL):
        path, content = f"/nbsf-management/{version}/pcfBindings", json.dumps(body).encode()
        return simulator.answer(Incoming("POST", root, path, "", {"content-type": "application/json"}, content))

    simulator = Simulator(built_in(), terse=True)
    created = post(BINDING)
    assert created.headers["location"].startswith("/nbsf-management/v1/pcfBindings/")
    assert "vendorSpecific-032473" in created.body
    assert post({}).body["cause"] == "INVALID_MSG_FORMAT"
    assert (post(BINDING, "v9").status, post(BINDING, "v9").body) == (404, ABSENT)
    assert post(BINDING, root=f"{ROOT_URL}/draining").body is ABSENT
