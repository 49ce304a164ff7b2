"""Headers, pace, tokens and the SCP."""

import base64
import json
from types import SimpleNamespace
from urllib.parse import parse_qsl, quote

import pytest

from conformance.files.errors import InputError
from conformance.results.masking import Mask
from conformance.rules.judge import judge
from conformance.target.settings import settings_from
from conformance.target.tokens import NoSuchToken
from conformance.wire import pacing, tokens
from conformance.wire.client import ForeignOrigin
from conformance.wire.exchange import Request
from tests.support.consumers import discover, headers_of, target_at
from tests.support.exchanges import operation
from tests.support.frames import closed_port_url, tcp_server
from tests.support.servers import scripted_server

NF = "https://bsf.example.invalid/a/b"
INSTANCE = "3fa85f64-5717-4562-b3fc-2c963f66afa6"


@pytest.fixture
def clock(monkeypatch):
    """Time that passes only by sleeping or by being set."""
    fake = SimpleNamespace(now=1000.0, sleeps=[])
    fake.time = fake.monotonic = lambda: fake.now

    def sleep(seconds):
        fake.sleeps.append(seconds)
        fake.now += seconds

    fake.sleep = sleep
    for module in (pacing, tokens):
        monkeypatch.setattr(module, "time", fake)
    return fake


def mirror(scope, body):
    return 200, {}, {"path": scope["path"], **headers_of(scope)}


def in_turn(*answers):
    """The last one is repeated."""
    rest = list(answers)
    return scripted_server(lambda scope, body: (*(rest.pop(0) if len(rest) > 1 else rest[0]), None))


def unsigned(**claims):
    parts = (json.dumps(each).encode() for each in ({"alg": "HS256"}, claims, "signature"))
    return ".".join(base64.urlsafe_b64encode(each).decode().rstrip("=") for each in parts)


def test_extra_headers_and_the_consumer_type_are_sent(monkeypatch):
    monkeypatch.setenv("LAB_PIN", "1234-5678")
    profile = {"consumer": {"nf_type": "nef"}, "headers": {"X-Pin": {"env": "LAB_PIN"}, "X-Bench": "3"}}
    options = {"header": ["X-Bench: 4", "X-Api-Key: sesame"], "token": "Bearer abc.def"}
    with scripted_server(mirror) as url, target_at(url, profile, **options) as target:
        seen = discover(target).response.json
    assert seen["user-agent"].startswith("NEF-")
    assert (seen["x-pin"], seen["x-bench"], seen["authorization"]) == ("1234-5678", "4", "Bearer abc.def")
    assert target.settings.access_arguments == ("--header", "X-Bench: 4")
    assert target.mask.text("1234-5678 sesame abc.def 4") == "*** *** *** 4"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"header": ["no colon"]}, "Name: value"),
        ({"header": ["Connection: close"]}, "cannot be set"),
        ({"header": ["a: b\r\nc: d"]}, "one line of ASCII"),
        ({"header": ["Authorization: Basic x"], "token": "t"}, "would replace the access token"),
        ({"token": "two words"}, "one word"),
        ({"rate_limit": 0}, "--rate-limit"),
        ({"scp": "scp:7777"}, "--scp"),
    ],
)
def test_an_unusable_option_is_named(options, message):
    with pytest.raises(InputError, match=message):
        settings_from(NF, options)


def test_requests_keep_to_the_rate_limit(clock):
    with in_turn((204, {})) as url, target_at(url, rate_limit=4) as target:
        for _ in range(3):
            discover(target)
    assert clock.sleeps == [0.25, 0.25]


def test_retry_after_is_waited_out_and_the_refusals_are_kept(clock):
    dated = {"date": "Mon, 05 Jan 2026 10:00:00 GMT", "retry-after": "Mon, 05 Jan 2026 10:00:07 GMT"}
    assert pacing.retry_after(SimpleNamespace(header=dated.get)) == 7
    with in_turn((429, {"retry-after": "2"}), (503, {"retry-after": "3"}), (204, {})) as url, target_at(url) as target:
        exchange = discover(target)
    assert [each.response.status for each in (*exchange.waited_out, exchange)] == [429, 503, 204]
    assert clock.sleeps == [2, 3]


@pytest.mark.parametrize(
    ("status", "delay", "sleeps"),
    [
        (503, "1", [1, 1, 1]),
        (429, "20", [20]),
        (503, "31", []),
        (503, "9" * 400, []),
        (503, "soon", []),
        (500, "1", []),
    ],
)
def test_an_nf_that_stays_overloaded_costs_one_bounded_wait(clock, status, delay, sleeps):
    with in_turn((status, {"retry-after": delay})) as url, target_at(url) as target:
        assert [discover(target).response.status for _ in range(3)] == [status] * 3
    assert clock.sleeps == sleeps


def test_an_overload_that_the_case_is_after_is_not_waited_out(clock):
    with in_turn((503, {"retry-after": "1"}), (204, {})) as url, target_at(url) as target:
        assert target.client.send(Request(method="GET", url=f"{url}/", expects_overload=True)).response.status == 503
    assert not clock.sleeps


@pytest.mark.parametrize("by_claim", [False, True], ids=["expires_in", "exp"])
def test_tokens_are_fetched_per_scope_and_renewed_before_they_expire(clock, by_claim):
    asked = []

    def nrf(scope, body):
        asked.append((scope["path"], headers_of(scope), dict(parse_qsl(body.decode()))))
        token = unsigned(exp=int(clock.now) + 600) if by_claim else f"token-{len(asked)}"
        return 200, {}, {"access_token": token, "token_type": "Bearer"} | ({} if by_claim else {"expires_in": 600})

    with scripted_server(nrf) as nrf_url, scripted_server(mirror) as url:
        oauth2 = {"nrf": nrf_url, "scopes": {"nmbsmf-tmgi": ["nmbsmf-tmgi:more"]}}
        with target_at(url, {"oauth2": oauth2, "consumer": {"instance_id": INSTANCE}, "headers": {"a": "b"}}) as target:
            sent = []
            for passed in (0, 500, 90):
                clock.now += passed
                sent.append(discover(target).response.json["authorization"])
            target.tokens.valid("nmbsmf-tmgi")
            with pytest.raises(ForeignOrigin):
                discover(target, api_root=nrf_url)
    assert sent[0] == sent[1] != sent[2]
    assert target.mask.text(sent[2]) == "Bearer ***"
    common = {"grant_type": "client_credentials", "nfInstanceId": INSTANCE}
    assert [form for _, _, form in asked] == [
        *[common | {"nfType": "PCF", "targetNfType": "BSF", "scope": "nbsf-management"}] * 2,
        common | {"nfType": "MBSF", "targetNfType": "MB_SMF", "scope": "nmbsmf-tmgi nmbsmf-tmgi:more"},
    ]
    path, headers, _ = asked[0]
    assert (path, headers["content-type"]) == ("/oauth2/token", "application/x-www-form-urlencoded")
    assert not {"authorization", "a"} & headers.keys()


@pytest.mark.parametrize(
    ("status", "body", "message"),
    [
        (400, {"error": "invalid_client"}, "400 invalid_client (check `consumer`"),
        (200, {"access_token": "a\r\nb"}, "no usable access_token"),
        (404, ["not", "here"], "404 (check `oauth2.nrf`"),
    ],
)
def test_a_refusal_by_the_nrf_is_named_and_not_charged_to_the_nf(status, body, message):
    with (
        scripted_server(lambda *_: (status, {}, body)) as nrf,
        target_at(closed_port_url(), {"oauth2": {"nrf": nrf}}) as target,
    ):
        exchange = discover(target)
        assert message in target.token_obstacle(["nbsf-management"])
    assert message in exchange.failure.detail
    assert not judge(operation("GetPCFBindings"), exchange)


@pytest.mark.parametrize("is_generous", [False, True])
def test_a_token_for_another_scope_comes_from_the_nrf_unless_it_grants_more(is_generous):
    def nrf(scope, body):
        granted = dict(parse_qsl(body.decode()))["scope"] + (" namf-comm" if is_generous else "")
        return 200, {}, {"access_token": unsigned(aud="AMF", scope=granted), "expires_in": 600}

    with scripted_server(nrf) as url, target_at(url, {"oauth2": {"nrf": url}}) as target:
        if is_generous:
            with pytest.raises(NoSuchToken):
                target.tokens.with_another_scope("namf-comm", ["namf-comm", "namf-evts"])
        else:
            wrong = target.tokens.with_another_scope("namf-comm", ["namf-comm", "namf-evts"])
            assert (tokens.claims_of(wrong.token)["scope"], wrong.is_otherwise_valid) == ("namf-evts", True)


def test_a_token_is_masked_however_it_is_repeated():
    token = "c2VjcmV0/dG9rZW4+b3BhcXVl/YW5kIGxvbmc+ZW5vdWdo=="
    echoes = [token, token.replace("/", "\\/"), quote(token, safe=""), token[:30], token[-30:], unsigned(sub="other")]
    assert [Mask([token]).text(f"got {echo} here") for echo in echoes] == ["got *** here"] * len(echoes)


def test_a_jwt_is_masked_also_in_the_middle_of_a_word():
    token = unsigned(sub="ours", scope="nbsf-management")
    assert Mask([token]).text(f"Bearer%20{token} x{token[:50]}") == "Bearer%20*** x***"


def test_the_scp_gets_its_own_prefix_and_the_nfs_api_root():
    with scripted_server(mirror) as scp, target_at(NF, scp=f"{scp}/1/2") as target:
        exchange = discover(target)
        assert not target.client.may_reach(scp)
        assert target.check_health() is None
    seen = exchange.response.json
    assert (seen["path"], seen["3gpp-sbi-target-apiroot"]) == ("/1/2/nbsf-management/v1/pcfBindings", NF)
    assert exchange.request.url.startswith(f"{NF}/nbsf-management/")


@pytest.mark.parametrize(
    ("status", "headers", "cause", "is_charged"),
    [
        (418, {"via": "2.0 SCP-scp.example.invalid"}, None, True),
        (418, {"server": f"BSF-{INSTANCE}"}, None, True),
        (418, {"server": "SCP-scp.example.invalid"}, None, False),
        (418, {"server": "SEPP-b.example.invalid", "via": "2.0 SCP-a.example.invalid"}, None, False),
        (418, {}, None, False),
        (307, {}, None, True),
        (307, {}, "SCP_REDIRECTION", False),
    ],
)
def test_only_what_the_scp_relays_is_charged_to_the_nf(status, headers, cause, is_charged):
    with (
        scripted_server(lambda *_: (status, headers, cause and {"cause": cause})) as scp,
        target_at(NF, scp=scp) as target,
    ):
        exchange = discover(target)
    assert bool(judge(operation("GetPCFBindings"), exchange)) == is_charged
    assert is_charged or str(status) in exchange.failure.detail


def test_an_scp_that_fails_or_cannot_reach_the_nf_is_named():
    with tcp_server(lambda connection: None) as scp, target_at(NF, scp=scp) as target:
        exchange = discover(target)
    assert f"at the SCP {scp}" in exchange.failure.detail
    assert not judge(operation("GetPCFBindings"), exchange)
    unreachable = 504, {"server": "SCP-scp.example.invalid"}, {"cause": "TARGET_NF_NOT_REACHABLE"}
    with scripted_server(lambda *_: unreachable) as scp, target_at(NF, scp=scp) as target:
        assert target.check_health().detail == "the SCP itself answered 504 TARGET_NF_NOT_REACHABLE"
