"""One fault does not hide the others: it is reported, worked around, and the run goes on."""

import json
import secrets

import pytest

from conformance.engine.health.backoff import Backoff
from conformance.engine.health.strikes import MOST_STRIKES, Strikes
from conformance.engine.leftovers import MOST_LEFTOVERS
from conformance.engine.resource_uris import resource_uri
from conformance.engine.trigger import Trigger
from conformance.messages.draft import Draft
from conformance.rules import refusals
from conformance.simulator.authorization import TokenPolicy
from conformance.wire.exchange import Exchange
from tests.support.exchanges import findings, operation, request, response
from tests.support.fragile_nf import HANG, found, fragile_nf

pytestmark = pytest.mark.slow

CREATE = "nbsf-management/CreatePCFBinding"
FAILURE = 500, {"status": 500, "cause": "SYSTEM_FAILURE"}


def untested(run):
    return [case for case in run.cases if case["verdict"] == "untested"]


def leftovers(run):
    return [each for case in run.cases for each in case["leftovers"]]


@pytest.mark.parametrize(
    ("name", "body", "location", "expected"),
    [
        ("namf-evts/CreateSubscription", {"subscriptionId": "7"}, None, "7"),
        ("namf-evts/CreateSubscription", {"subscriptionId": "http://a/namf-evts/v1/subscriptions/7"}, None, "7"),
        ("nmbstf-distsession/Create", {"distSession": {"distSessionId": "s 1"}}, None, "s%201"),
        ("nmbsmf-mbssession/StatusSubscribe", {"subscription": {"mbsSessionSubscUri": "/x/9"}}, None, "9"),
        (CREATE, {}, "/v1/pcfBindings/v1/pcfBindings/3", "3"),
        (CREATE, {}, "http://consumer.invalid/inbox/0123456789ab", "0123456789ab"),
        (CREATE, {}, "http://consumer.invalid/inbox/4", "4"),
        # None of these is known to be ours.
        (CREATE, {"pcfId": "7", "id": "7"}, None, None),
        (CREATE, {}, "/nbsf-management/v1/pcfBindings", None),
        (CREATE, {}, "/other/3", None),
        ("namf-evts/CreateSubscription", {"subscriptionId": "%2e%2e"}, None, None),
        ("namf-evts/CreateSubscription", {"subscriptionId": ""}, None, None),
        ("nmbsmf-mbssession/Create", {"mbsSessionRef": "subscriptions"}, None, None),
    ],
)
def test_the_id_is_taken_from_the_answer_where_location_is_at_fault(name, body, location, expected):
    maker = operation(*reversed(name.split("/")))
    answer = response(201, body, {"location": location} if location else {})
    uri = resource_uri(Draft(maker), Exchange(request(maker, {"notifUri": "http://consumer.invalid/inbox"}), answer))
    assert (uri and list(uri.variables.values())[-1]) == expected


def test_a_put_names_its_own_resource():
    maker = operation("CreateUEContext", "namf-comm")
    uri = resource_uri(Draft(maker, {"ueContextId": "imsi-1"}), Exchange(request(maker), response(201, {})))
    assert (uri.variables, uri.is_inferred) == ({"ueContextId": "imsi-1"}, False)


def test_a_missing_location_costs_no_case_and_leaves_nothing(tmp_path):
    with fragile_nf(tmp_path, "no-location") as nf:
        run = nf.run("namf-evts/*/accepted/*", "namf-evts/*/header/*", nf="amf", demo=True)
    assert (run.rules, untested(run), leftovers(run)) == ({"location.missing"}, [], [])


def test_a_wrong_2xx_costs_no_case(tmp_path):
    with fragile_nf(tmp_path, "create-200") as nf:
        run = nf.run(f"{CREATE}/accepted/ipv4", "*PCFBinding/header/*", f"{CREATE}/missing/*")
    failed = [name for name, verdict in run.verdicts().items() if verdict != "pass"]
    assert (failed, leftovers(run)) == ([f"{CREATE}/accepted/ipv4"], [])


def test_an_nf_that_cannot_delete_gets_its_negative_cases(tmp_path):
    with fragile_nf(tmp_path, trap=lambda nf, text: FAILURE if text.startswith("DELETE") else None) as nf:
        run = nf.run("*PCFBinding/accepted/*", f"{CREATE}/optional/*", "*PCFBinding/missing/*", "*PCFBinding/type/*")
    negative = [case for case in run.cases if "/missing/" in case["id"] or "/type/" in case["id"]]
    assert len(negative) > 50
    assert sum(case["verdict"] == "pass" for case in negative) > len(negative) * 0.8
    assert any("cannot be deleted" in case["reason"] and case["blocked_by"] for case in untested(run))
    assert MOST_LEFTOVERS <= sum("/pcfBindings" in each for each in leftovers(run)) < 20


def test_a_restart_makes_room_and_only_what_may_still_exist_is_listed(tmp_path):
    def trap(nf, text):
        nf.memory["held"] = nf.memory.get("held", set()) | ({text.split()[1]} if text.startswith("DELETE") else set())
        return FAILURE if text.startswith("DELETE") else None

    with fragile_nf(tmp_path, trap=trap) as nf:
        run = nf.run(f"{CREATE}/header/*", f"{CREATE}/optional/pcf*", restart=True)
    assert not untested(run)
    assert {each.partition(str(nf.port))[2] for each in leftovers(run)} == nf.memory["held"]
    assert len(run.results["restarts"]) == nf.lives - 1 > 0
    assert found(run, "clean-up.failed")


def test_deletes_that_failed_for_a_while_are_sent_again(tmp_path):
    def trap(nf, text):
        deletes = sum(each.startswith("DELETE") for each in nf.requests)
        return HANG if text.startswith("DELETE") and deletes <= MOST_STRIKES else None

    with fragile_nf(tmp_path, trap=trap) as nf:
        run = nf.run(f"{CREATE}/header/*", f"{CREATE}/optional/*", restart=True, options=["--timeout=1"])
    assert len(found(run, "answer.missing")) == 1
    assert (leftovers(run), [case["id"] for case in untested(run) if case["gap"] != "feature"]) == ([], [])
    assert nf.lives == 1


def test_hangs_on_one_attribute_cost_only_its_own_cases(tmp_path):
    def trap(nf, text):
        body = json.loads(text.split(" ", 2)[2] or "{}")
        points = body.get("pcfIpEndPoints") if isinstance(body, dict) else None
        return HANG if points and ("12345" in json.dumps(points) or "text" in json.dumps(points)) else None

    with fragile_nf(tmp_path, trap=trap) as nf:
        run = nf.run(f"{CREATE}/type/*", options=["--timeout=1"])
    hung = [case["id"] for case, _, _ in found(run, "answer.missing")]
    assert MOST_STRIKES <= len(hung) <= 6
    assert all("pcfIpEndPoints" in name for name, verdict in run.verdicts().items() if verdict != "pass")
    assert {case["blocked_by"] for case in untested(run)} <= set(hung)


def test_a_streak_holds_back_its_own_kind_until_a_success_or_a_restart():
    def trigger(kind, *path):
        return Trigger(operation("CreatePCFBinding"), kind, path)

    def struck():
        strikes = Strikes()
        for member in "xyz":
            strikes.add(trigger("type", "a", member), f"case {member}")
        return strikes

    strikes, again = struck(), trigger("type", "a", "w")
    assert strikes.holding_back(again, "next").case == "case x"
    assert not strikes.holding_back(trigger("type", "b"), "next")
    assert not strikes.holding_back(trigger("missing", "a", "w"), "next")
    strikes.pardon(but=again)
    assert strikes.holding_back(again, "after its own restart")
    strikes.pardon(but=None)
    assert not strikes.holding_back(again, "after another restart")
    assert strikes.holding_back(again, "and then")
    strikes.clear(again)
    assert not strikes.holding_back(again, "after a success")


def test_each_wait_is_longer():
    backoff = Backoff(2)
    assert [number for number in range(50) if backoff.is_over(str(number))] == [2, 10, 42]


def test_a_control_that_went_unanswered_once_is_tried_again(tmp_path):
    def trap(nf, text):
        return HANG if text.startswith("PATCH") and sum(each.startswith("PATCH") for each in nf.requests) == 1 else None

    with fragile_nf(tmp_path, trap=trap) as nf:
        run = nf.run(
            "*/UpdateIndPCFBinding/accepted/new-pcf", "*/UpdateIndPCFBinding/header/*", options=["--timeout=1"]
        )
    assert sorted(run.verdicts().values()) == ["fail", *["pass"] * 7]


def test_an_nf_that_has_filled_up_is_restarted_and_not_blamed_for_the_next_request(tmp_path):
    def trap(nf, text):
        nf.memory["posts"] = nf.memory.get("posts", 0) + text.startswith("POST")
        return FAILURE if text.startswith("POST") and nf.memory["posts"] > 5 else None

    with fragile_nf(tmp_path, trap=trap) as nf:
        run = nf.run(f"{CREATE}/header/*", restart=True)
    assert set(run.verdicts().values()) == {"pass"}
    assert "no longer worked" in run.results["restarts"][0]["reason"]


def test_cases_that_run_once_per_api_use_an_operation_that_works(tmp_path):
    def trap(nf, text):
        return (501, {}) if "/pcfBindings" in text else None

    secret = secrets.token_hex(32)
    with fragile_nf(tmp_path, trap=trap, tokens=TokenPolicy(True, secret.encode())) as nf:
        oauth2 = {"nrf": nf.url, "enforced": True, "signing_key": {"value": secret}}
        run = nf.run("*/token/expired", "*/server-header", "*/assertion/*", f"{CREATE}/timed-out", oauth2=oauth2)
    assert list(run.verdicts().values()) == ["pass"] * 5
    assert all(case["id"].startswith(CREATE) for case in run.cases)


@pytest.mark.parametrize(
    ("fault", "nf_name", "prefix", "named"),
    [
        ("mbstf-wrapped-patch-paths", "mbstf", "nmbstf-distsession/Update", "/distSession"),
        ("multipart-type-refused", "amf", "namf-mbs-bc/ContextCreate", "`type`"),
    ],
)
def test_a_workaround_is_named_once_and_used_by_the_table_cases(tmp_path, fault, nf_name, prefix, named):
    with fragile_nf(tmp_path, fault) as nf:
        run = nf.run(f"{prefix}/accepted/*", f"{prefix}/header/*", f"{prefix}/missing/*", nf=nf_name)
    (title,) = {finding["title"] for finding in run.findings}
    assert named in title
    assert {verdict for name, verdict in run.verdicts().items() if "/accepted/" not in name} == {"pass"}


def test_a_wrapped_resource_is_one_finding_that_names_the_wrapper():
    binding = {"dnn": "a", "snssai": {"sst": 1}}
    (finding,) = findings(operation("GetPCFBindings"), response(200, {"binding": binding}))
    assert "wrapped in `binding`" in finding.title
    assert not findings(operation("GetPCFBindings"), response(200, binding))
    assert "wrapped" not in findings(operation("GetPCFBindings"), response(200, {"binding": {"dnn": 1}}))[0].title


def test_a_refused_change_of_state_is_no_failure_and_no_sign_of_a_wrapper(tmp_path):
    def trap(nf, text):
        return (400, {"status": 400, "cause": "INVALID_MSG_FORMAT"}) if '"/distSessionState"' in text else None

    with fragile_nf(tmp_path, trap=trap) as nf:
        run = nf.run("nmbstf-distsession/Update/accepted/*", nf="mbstf")
    assert (run.findings, sorted(run.verdicts().values())) == ([], ["pass", "untested"])


@pytest.mark.parametrize(("has_ran", "verdict"), [(False, "untested"), (True, "fail")])
def test_a_broadcast_needs_a_ran_to_be_demanded(tmp_path, has_ran, verdict):
    conditions = {"area-with-a-gnb": {"values": {"lab.tai": {"plmnId": "${lab.plmn}", "tac": "000001"}}}}
    with fragile_nf(tmp_path, trap=lambda nf, text: FAILURE if text.startswith("POST") else None) as nf:
        run = nf.run("*/ContextCreate/accepted/local", nf="amf", conditions=conditions if has_ran else {})
    assert [(case["verdict"], case["condition"]) for case in run.cases] == [
        (verdict, None if has_ran else "area-with-a-gnb")
    ]


def test_a_403_to_some_requests_or_for_the_token_is_no_finding():
    update, forbidden = operation("UpdateIndPCFBinding"), response(403, {"status": 403})
    assert len(list(refusals.check_forbidden(update, [forbidden, forbidden]))) == 1
    assert not list(refusals.check_forbidden(update, [forbidden, response(200, {})]))
    assert not list(refusals.check_forbidden(update, [response(403, headers={"www-authenticate": "Bearer"})]))


def test_a_run_without_any_notification_is_not_passed(tmp_path):
    with fragile_nf(tmp_path, "no-notification") as nf:
        run = nf.run("*/procedure/ue-bindings-are-notified", f"{CREATE}/header/*", options=["--timeout=1"])
    assert (run.code, run.findings) == (3, [])
    for text in (run.output, (run.out / "report.html").read_text()):
        assert "No notification arrived" in text and "reachable: true" in text
