"""Procedures against an NF that is shared, silent or in a lab with one idle UE: no fault is put in the wrong place."""

import json

import pytest
import requests

from conformance.simulator.application import Simulator
from tests.support.commands import sbi
from tests.support.exchanges import built_in
from tests.support.servers import asgi_server

pytestmark = pytest.mark.slow

CONNECTED, IDLE, SILENT = (f"imsi-0010100000000{number}" for number in ("01", "02", "13"))
OWN_CASE = """
from conformance.api import SHALL, requirement

API = "namf-mt"


@requirement("29.518", "5.4.2.2.1", SHALL, conditions=["ue-connected", "ue-idle"])
def test_idle(amf):
    "An idle UE is reached."
    amf.enter("ue-connected")
    amf.enter("ue-idle")
    reply = amf.call("EnableUeReachability").expect(200)
    reply.check(%r in reply.exchange.request.url, "the idle UE", "another")
"""


def run(url, folder, profile, *cases, options=()):
    (folder / "lab.yaml").write_text(json.dumps({"listener": {"reachable": True, "quiet": 0.1}, **profile}))
    globs = [f"--case={each}" for each in cases]
    return sbi("run", url, "--profile", folder / "lab.yaml", "--examples", 0, *globs, *options, out=folder / "out")


def outcomes(finished):
    return {case["id"].split("/", 2)[2]: case["gap"] or case["verdict"] for case in finished.cases}


def simulated(*faults, **options):
    return asgi_server(Simulator(built_in(), list(faults), **options))


@pytest.mark.parametrize(("faults", "verdict"), [((), "pass"), (("bsf-refused-but-stored",), "fail")])
def test_another_users_default_route_fails_no_discovery(faults, verdict, tmp_path):
    routes = {"ipv4Addr": "192.0.2.200", "ipv4FrameRouteList": ["0.0.0.0/0"], "ipv6FrameRouteList": ["::/0"]}
    binding = {"dnn": "other", "snssai": {"sst": 2}, "pcfFqdn": "pcf.other.invalid", **routes}
    with simulated(*faults) as url, requests.Session() as session:
        session.trust_env = False
        assert session.post(f"{url}/nbsf-management/v1/pcfBindings", json=binding).status_code == 201
        cases = ("*/no-match-*", "*/a-deregistered-binding-*", "*/a-second-pcf-*", "*/an-update-moves-*")
        found = outcomes(run(url, tmp_path, {"nf": "bsf"}, *cases))
    assert found.pop("a-second-pcf-is-sent-to-the-first") == verdict
    assert list(found.values()) == ["pass"] * 3


def test_a_missing_notification_fails_only_the_requirement_to_notify(tmp_path):
    cases = ("*/ue-bindings-are-notified", "*-after-unsubscribing", "*-notifies-the-new-uri", "*-is-sent-again")
    with simulated("no-notification") as url:
        found = outcomes(run(url, tmp_path, {"nf": "bsf"}, *cases, options=("--timeout", 1, "--concurrency", 4)))
    assert found.pop("ue-bindings-are-notified") == "fail"
    assert list(found.values()) == ["control-failed"] * 3


def test_the_wrong_refusal_for_a_deleted_resource_cites_the_general_clause(tmp_path):
    with simulated("unknown-id-400") as url:
        finished = run(url, tmp_path, {"nf": "bsf"}, "*/a-deleted-subscription-is-gone")
    assert {(each["rule"], each["clause"][:9]) for each in finished.findings} == {
        ("request.unknown-resource", "TS 29.500")
    }


@pytest.mark.parametrize(
    "profile",
    [
        {"ues": {"connected": CONNECTED, "idle": IDLE}},
        {"ues": {"connected": CONNECTED}, "conditions": {"ue-idle": {"values": {"ue.supi": IDLE}}}},
        {"ues": {"connected": CONNECTED, "answering-paging": IDLE, "staying-idle": SILENT}},
    ],
)
def test_the_former_name_and_the_new_ones_provide_each_other(profile, tmp_path):
    (tmp_path / "test_own.py").write_text(OWN_CASE % IDLE)
    cases = ("*/custom/*", "*/an-idle-ue-is-paged", "*/a-message-for-an-idle-ue-is-stored")
    with simulated() as url:
        finished = run(url, tmp_path, {"nf": "amf", **profile}, *cases, options=("--suite", tmp_path / "test_own.py"))
    assert list(finished.verdicts().values()) == ["pass"] * 3


def test_the_demo_provides_the_former_name(tmp_path):
    (tmp_path / "test_own.py").write_text(OWN_CASE % IDLE)
    finished = sbi("demo", "--api=namf-mt", "--suite", tmp_path / "test_own.py", "--case=*/custom/*", out=tmp_path)
    assert list(finished.verdicts().values()) == ["pass"]


@pytest.mark.parametrize(
    ("ues", "outcome"),
    [
        # A UE that answered paging and is connected now, and one that never answers.
        ({"idle": CONNECTED}, {"a-session-of-an-idle-ue-cannot-be-modified": "inconclusive"}),
        ({"idle": SILENT}, {"an-idle-ue-is-paged-for-its-location": "inconclusive"}),
        ({"staying-idle": CONNECTED}, {"a-session-of-an-idle-ue-cannot-be-modified": "fail"}),
        ({"answering-paging": SILENT}, {"an-idle-ue-is-paged-for-its-location": "fail"}),
    ],
)
def test_one_idle_ue_is_not_held_to_both_descriptions(ues, outcome, tmp_path):
    with simulated() as url:
        finished = run(url, tmp_path, {"nf": "amf", "ues": {"connected": CONNECTED, **ues}}, f"*/{next(iter(outcome))}")
    assert outcomes(finished) == outcome


@pytest.mark.parametrize(("features", "outcome"), [(["ES3XX"], "inconclusive"), (["ES3XX", "CIOT"], "warn")])
def test_only_an_amf_with_an_optional_feature_has_to_name_it(features, outcome, tmp_path):
    profile = {"nf": "amf", "claims": {"namf-comm": {"features": features}}}
    with simulated("features-unanswered") as url:
        found = outcomes(run(url, tmp_path, profile, "*/an-offer-of-features-is-answered"))
    assert list(found.values()) == [outcome]


def test_an_nf_that_is_said_to_verify_assertions_may_not_serve_a_mismatch(tmp_path):
    """This NF ignores assertions. The token's subject is `a`, and the assertion's `b`."""
    claims = ("eyJzdWIiOiJhIiwiZXhwIjo0MTAyNDQ0ODAwfQ", "eyJzdWIiOiJiIiwiZXhwIjo0MTAyNDQ0ODAwfQ")
    token, assertion = (f"eyJhbGciOiJub25lIn0.{each}." for each in claims)
    values = {"credentials.token": token, "credentials.assertion": assertion}
    profile = {"nf": "bsf", "conditions": {"token-of-another-consumer": {"values": values}}}
    simulator = Simulator(built_in())

    async def ignoring_assertions(scope, receive, send):
        headers = [each for each in scope["headers"] if each[0] != b"3gpp-sbi-client-credentials"]
        await simulator(scope | {"headers": headers}, receive, send)

    with asgi_server(ignoring_assertions) as url:
        finished = run(url, tmp_path, profile, "*/condition/token-of-another-consumer/*")
    assert [(each["level"], each["clause"][-7:]) for each in finished.findings] == [("shall", "6.7.5.1")]
