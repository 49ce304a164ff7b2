"""TS 29.500 clause 6.7.3, for the suite's rules and for the simulator's token endpoint."""

from urllib.parse import urlencode

import pytest

from conformance.rules import tokens
from conformance.simulator.authorization import TOKEN_PATH, Authorization, TokenPolicy
from conformance.simulator.messages import Incoming
from conformance.simulator.service import Context
from conformance.wire.tokens import claims_of
from tests.support.exchanges import ROOT_URL, findings, operation, request, response

DELETE = operation("DeleteIndPCFBinding")
REALM = f'Bearer realm="{ROOT_URL}/nbsf-management/v1"'
INVALID = f'{REALM}, error="invalid_token"'
SCOPE = f'{REALM}, error="insufficient_scope", scope="nbsf-management"'
CASES = {
    "missing": tokens.no_token(),
    "expired": tokens.invalid_token("an expired token"),
    "audience": tokens.wrong_audience(),
    "scope": tokens.wrong_scope(is_otherwise_valid=True),
    "lab's scope": tokens.wrong_scope(is_otherwise_valid=False),
}


@pytest.mark.parametrize(
    ("case", "status", "challenge", "rules"),
    [
        ("missing", 401, REALM, set()),
        ("missing", 204, None, {"token.missing"}),
        ("missing", 403, SCOPE, {"token.missing"}),
        ("missing", 401, INVALID, {"header.www-authenticate"}),
        ("expired", 401, INVALID, set()),
        ("expired", 204, None, {"token.invalid"}),
        ("expired", 403, None, {"token.invalid"}),
        ("expired", 401, REALM, {"header.www-authenticate"}),
        ("expired", 503, None, set()),
        ("audience", 401, INVALID, set()),
        ("audience", 403, INVALID, set()),
        ("audience", 403, None, set()),
        ("audience", 204, None, {"token.invalid"}),
        ("scope", 403, SCOPE, set()),
        ("scope", 403, SCOPE.replace('scope="', 'scope="nbsf-management:more '), set()),
        ("scope", 403, SCOPE.replace('scope="nbsf-management', 'scope="nudm-sdm'), {"token.scope"}),
        ("scope", 403, None, {"header.www-authenticate"}),
        ("scope", 401, INVALID, {"token.scope"}),
        ("scope", 204, None, {"token.scope"}),
        ("lab's scope", 401, INVALID, set()),
        ("lab's scope", 204, None, {"token.scope"}),
    ],
)
def test_the_answer_to_a_wrong_token(case, status, challenge, rules):
    sent = request(DELETE, headers={} if case == "missing" else {"authorization": "Bearer x"})
    answer = response(status, headers={"www-authenticate": challenge} if challenge else {})
    found = findings(DELETE, answer, CASES[case], sent)
    found += tokens.check_scope_is_named(DELETE, answer) if "scope" in case else []
    assert {each.rule.id for each in found} == rules


@pytest.mark.parametrize(
    ("changes", "error"),
    [
        ({}, None),
        ({"grant_type": "password"}, "unsupported_grant_type"),
        ({"nfInstanceId": "me"}, "invalid_request"),
        ({"nfType": ""}, "invalid_request"),
        ({"scope": "nudm-sdm"}, "invalid_scope"),
        ({"targetNfType": "AMF"}, "invalid_scope"),
    ],
)
def test_the_simulators_token_endpoint(changes, error):
    form = {"grant_type": "client_credentials", "nfInstanceId": "3fa85f64-5717-4562-b3fc-2c963f66afa6"}
    form |= {"nfType": "PCF", "targetNfType": "BSF", "scope": "nbsf-management"} | changes
    headers = {"content-type": "application/x-www-form-urlencoded"}
    nrf = Authorization(Context(), ["nbsf-management"], TokenPolicy())
    answer = nrf.grant(Incoming("POST", ROOT_URL, TOKEN_PATH, "", headers, urlencode(form).encode()))
    assert (answer.status, answer.body.get("error")) == (400 if error else 200, error)
    assert answer.headers == {"cache-control": "no-store", "pragma": "no-cache"}
    assert error or claims_of(answer.body["access_token"]).keys() == {"iss", "sub", "aud", "scope", "exp"}
