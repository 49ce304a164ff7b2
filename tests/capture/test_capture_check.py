"""`check` on HAR files."""

import json
from urllib.parse import quote

import pytest

from tests.support.commands import sbi
from tests.support.har_entries import ROOT, check, entry
from tests.support.prerequisites import official, reference

BINDINGS = "/nbsf-management/v1/pcfBindings"
BINDING = {"dnn": "internet", "snssai": {"sst": 1}}
LOCATION = {"location": f"{ROOT}{BINDINGS}/1"}
TMGI = "/nmbsmf-tmgi/v1/tmgi"


@pytest.fixture
def judged(tmp_path):
    def judged(*entries, options=(), encoding="utf-8"):
        (tmp_path / "a.har").write_text(json.dumps({"log": {"entries": entries}}), encoding=encoding)
        return check(tmp_path / "a.har", tmp_path / "out", *options)

    return judged


def rules(findings):
    return " ".join(sorted({finding["rule"] for finding in findings}))


MALFORMED = {"cause": "INVALID_MSG_FORMAT"}
PLAIN_TEXT = {"content-type": "text/plain"}
SLICE = quote('{"sst": 1}')
# The exchange, its verdict, and the rules that the producer and the consumer broke.
EXCHANGES = {
    "valid": (entry("POST", BINDINGS, BINDING, 201, BINDING, LOCATION), "pass", "", ""),
    "under a prefix": (entry("DELETE", f"/site-a{BINDINGS}/1"), "pass", "", ""),
    "valid query": (entry("GET", f"{BINDINGS}?ipv4Addr=192.0.2.1&snssai={SLICE.replace('%20', '+')}"), "pass", "", ""),
    "no Location": (entry("POST", BINDINGS, BINDING, 201, BINDING), "fail", "location.missing", ""),
    "bad body refused": (entry("POST", BINDINGS, {}, 400, MALFORMED), "pass", "", "consumer.body"),
    "bad body accepted": (entry("POST", BINDINGS, {}, 201, {}, LOCATION), "warn", "request.invalid", "consumer.body"),
    "bad body, no cause": (entry("POST", BINDINGS, "{", 400, {}), "fail", "cause.missing", "consumer.body"),
    "no body": (entry("POST", BINDINGS, None, 400, MALFORMED), "pass", "", "consumer.body"),
    "bad body forbidden": (entry("POST", BINDINGS, {}, 403), "untested", "", "consumer.body"),
    "bad query": (entry("GET", f"{BINDINGS}?ipv4Addr=x", None, 400, MALFORMED), "pass", "", "consumer.query"),
    "query not JSON": (entry("GET", f"{BINDINGS}?snssai=x"), "warn", "request.invalid", "consumer.query"),
    "text refused": (entry("POST", BINDINGS, BINDING, 415, sent_headers=PLAIN_TEXT), "pass", "", "consumer.media-type"),
    "text accepted": (
        entry("POST", BINDINGS, BINDING, 201, BINDING, LOCATION, sent_headers=PLAIN_TEXT),
        *("fail", "request.media-type", "consumer.media-type"),
    ),
    "text to an absent resource": (
        entry("PATCH", f"{BINDINGS}/9", {}, 404, sent_headers=PLAIN_TEXT),
        *("untested", "", "consumer.media-type"),
    ),
    "405": (entry("GET", f"{BINDINGS}/1", None, 405, None, {"allow": "DELETE"}), "pass", "", "consumer.operation"),
    "405 without Allow": (entry("GET", f"{BINDINGS}/1", None, 405), "fail", "header.allow", "consumer.operation"),
    "unknown path": (entry("GET", f"{BINDINGS}/1/x", None, 404), "pass", "", "consumer.operation"),
    "unknown version": (entry("GET", "/nbsf-management/v9/x", None, 404), "pass", "", "consumer.operation"),
    "a later release's path": (entry("GET", f"{BINDINGS}/1/x"), "untested", "", ""),
    "probe": (entry("OPTIONS", BINDINGS), "untested", "", ""),
    "the API's own cause": (
        entry("POST", TMGI, {"tmgiNumber": 9}, 403, {"cause": "MANDATORY_IE_INCORRECT"}),
        "pass",
        "",
        "",
    ),
    "the common cause": (
        entry("POST", TMGI, {"tmgiNumber": 9}, 400, {"cause": "MANDATORY_IE_INCORRECT"}),
        *("fail", "invalid-params.missing", ""),
    ),
    "explained 500": (entry("POST", BINDINGS, BINDING, 500, {"cause": "SYSTEM_FAILURE"}), "pass", "", ""),
    "unanswered": (entry("DELETE", f"{BINDINGS}/1", status=0, _error="timeout"), "fail", "answer.missing", ""),
    "never arrived": (entry("DELETE", f"{BINDINGS}/1", status=0, _error="ERR_CONNECTION_REFUSED"), "untested", "", ""),
    "not recorded": (entry("DELETE", f"{BINDINGS}/1", status=0), "untested", "", ""),
    "body left out": (entry("GET", BINDINGS, None, 200, content={"size": 90}), "untested", "", ""),
    "another API": (entry("GET", "/nnrf-disc/v1/nf-instances", None, 500), "untested", "", ""),
    "no URL": (entry("GET", "http://[", None, 200), "untested", "", ""),
}


@pytest.fixture(scope="module")
def all_exchanges(tmp_path_factory):
    folder = tmp_path_factory.mktemp("check")
    (folder / "a.har").write_text(json.dumps({"log": {"entries": [each[0] for each in EXCHANGES.values()]}}))
    return dict(zip(EXCHANGES, check(folder / "a.har", folder).cases, strict=True))


@pytest.mark.parametrize("name", EXCHANGES)
def test_each_side_answers_for_its_own_faults(name, all_exchanges):
    case = all_exchanges[name]
    assert (case["verdict"], rules(case["findings"]), rules(case["peer_findings"])) == EXCHANGES[name][1:]
    assert all(finding["side"] == "consumer" for finding in case["peer_findings"])
    assert case["reason"] or case["verdict"] != "untested"


def test_it_says_what_the_nf_should_have_answered(all_exchanges):
    assert "consumer is at fault, and the NF should answer 415" in all_exchanges["text accepted"]["reason"]


@pytest.mark.parametrize(("side", "code"), [("producer", 0), ("consumer", 1), ("both", 1)])
def test_side_chooses_whose_faults_count(side, code, judged):
    done = judged(EXCHANGES["bad body refused"][0], options=["--side", side])
    assert done.code == code
    assert "A request to CreatePCFBinding does not fit its schema" in done.output


def test_a_notification_is_judged_by_the_subscription_that_named_its_uri(judged):
    uri = "http://af.example.invalid/events"
    subscription = {
        "events": ["PCF_UE_BINDING_REGISTRATION"],
        "notifUri": uri,
        "notifCorreId": "1",
        "supi": "imsi-001011",
    }
    event = {"event": "PCF_UE_BINDING_REGISTRATION", "pcfForUeInfo": {"pcfFqdn": "pcf.example.invalid"}}
    valid = {"notifCorreId": "1", "eventNotifs": [event]}
    subscribe = entry("POST", "/nbsf-management/v1/subscriptions", subscription, 403)
    done = judged(entry("POST", uri, {}), subscribe, entry("POST", uri, valid), entry("POST", uri, {}))
    assert [case["verdict"] for case in done.cases] == ["untested", "pass", "pass", "fail"]


def test_each_uri_of_a_callback_has_its_own_body(judged):
    uris = {"n1NotifyCallbackUri": "http://lmf.invalid/n1", "n2NotifyCallbackUri": "http://lmf.invalid/n2"}
    subscribe = entry("POST", "/namf-comm/v1/ue-contexts/imsi-001011/n1-n2-messages/subscriptions", uris, 403)
    root = '{"n2NotifySubscriptionId": "1", "notifyReason": "HANDOVER_COMPLETED"}'
    n2 = f"--b\r\nContent-Type: application/json\r\n\r\n{root}\r\n--b--\r\n"
    headers = {"content-type": 'multipart/related; boundary=b; type="application/json"'}
    done = judged(subscribe, *(entry("POST", uri, n2, sent_headers=headers) for uri in uris.values()))
    assert [case["verdict"] for case in done.cases[1:]] == ["fail", "pass"]


def test_text_that_the_terminal_cannot_encode_is_spelled_out(tmp_path):
    unanswered = entry("DELETE", f"{BINDINGS}/1", status=0, _error="time→out")
    (tmp_path / "a.har").write_text(json.dumps({"log": {"entries": [unanswered]}}))
    assert "time\\u2192out" in sbi("check", tmp_path / "a.har", out=tmp_path, env={"PYTHONIOENCODING": "cp1252"}).output


def test_no_secret_of_the_capture_is_written(judged):
    token = {"authorization": "Bearer s3cret-token"}
    done = judged(
        entry(
            "DELETE",
            f"http://me:s3cret-password@nf{BINDINGS}/1",
            None,
            400,
            {"detail": "s3cret-token"},
            sent_headers=token,
        ),
        entry("POST", "/nausf-auth/v1/ue-authentications?key=s3cret", {"a": "s3cret"}, 200, {"kseaf": "s3cret-key"}),
    )
    assert done.code == 1
    assert "s3cret" not in done.output
    assert not [path for path in done.out.rglob("*.*") if "s3cret" in path.read_text()]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_har_saved_on_windows_is_read(encoding, judged):
    assert judged(EXCHANGES["valid"][0], encoding=encoding).code == 0


def test_a_capture_with_nothing_to_judge_has_no_verdict(judged):
    assert judged().code == judged(EXCHANGES["another API"][0]).code == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("GET / HTTP/1.1", "is not JSON"),
        ('{"format": 1}', "no log.entries"),
        ('{"log": {"entries": [{"request": {"method": "GET"}}]}}', "entry 1: request.url"),
        (json.dumps({"log": {"entries": [entry("GET", "/", content={"text": "a", "encoding": "base64"})]}}), "base64"),
    ],
)
def test_an_unusable_capture_is_refused(text, cause, tmp_path):
    (tmp_path / "a.har").write_text(text)
    done = check(tmp_path / "a.har", tmp_path / "out")
    assert done.code == 2
    assert cause in done.output


def test_a_runs_own_har_has_every_request_and_no_fault_of_the_simulator(tmp_path):
    cases = [word for glob in ("*/procedure/*", "*/CreatePCFBinding/[dmu]*") for word in ("--case", glob)]
    run = sbi("demo", "--nf", "bsf", "--har", *cases, out=tmp_path / "run")
    done = check(run.out / "traffic.har", tmp_path / "check")
    assert (done.code, done.findings) == (0, [])
    assert len(done.cases) >= sum(case["requests"] for case in run.cases) > sum(len(c["exchanges"]) for c in run.cases)
    assert any("/notification/" in case["id"] and case["verdict"] == "pass" for case in done.cases)
    assert any(case["peer_findings"] for case in done.cases)
    assert "eyJ" not in (run.out / "traffic.har").read_text()
    assert not list(run.out.glob(".traffic*"))


# By the exchange's number: the rule that it breaks, then valid answers.
REAL = {
    "5gmag-mbsmf": ({2: "body.schema", 11: "answer.missing", 52: "answer.missing"}, [1, 3, 6, 7, 15, 17, 18, 53, 64]),
    "5gmag-mbstf": (
        {2: "body.schema header.syntax", 56: "header.allow", 37: "answer.missing"},
        [3, 11, 12, 13, 26, 38, 52, 54],
    ),
    "open5gs-bsf": ({16: "answer.missing", 62: "request.media-type"}, [1, 2, 7, 21, 22, 23, 29, 34, 57, 65]),
    "open5gs-amf": ({}, [1, 2, 10]),
}


@pytest.mark.parametrize("name", REAL)
def test_real_nfs_are_accused_of_their_known_faults_and_not_of_valid_answers(name, tmp_path):
    cases = check(reference(f"captures/{name}.har"), tmp_path, "--specs", official("rel18")).cases
    faults, valid = REAL[name]
    assert {number: rules(cases[number - 1]["findings"]) for number in faults} == faults
    assert {cases[number - 1]["verdict"] for number in valid} == {"pass"}
