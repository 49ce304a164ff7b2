"""A run as a user starts it: entry points, exit codes and files."""

import json
import shlex
import sys
from xml.etree import ElementTree

import pytest

from tests.support.commands import sbi
from tests.support.frames import closed_port_url, tcp_server
from tests.support.prerequisites import ROOT, official
from tests.support.servers import scripted_server

pytestmark = pytest.mark.slow

PYTEST = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", "conformance"]


def answered_with_success(run):
    rows = run.results["rows"]
    return {row["operation"] for row in rows if row["status"] < 300 and row["state"] == "pass"}


def test_the_apis_are_detected_and_all_files_written(simulator, tmp_path):
    (tmp_path / "allure-results").mkdir()
    (tmp_path / "allure-results" / "mine.txt").write_text("kept")
    run = sbi("run", f"{simulator}/", "--case", "nbsf*/accepted/*", out=tmp_path)
    assert run.code == 0, run.output
    assert len(answered_with_success(run)) == 15
    assert "PASSED" in (tmp_path / "report.html").read_text().upper()
    assert len(ElementTree.parse(tmp_path / "junit.xml").findall(".//testcase")) == len(run.cases)
    assert len(list((tmp_path / "allure-results").glob("*-result.json"))) == len(run.cases)
    assert (tmp_path / "allure-results" / "mine.txt").read_text() == "kept"


@pytest.mark.parametrize("release", [None, "rel17"])
def test_pytest_runs_the_same_cases(simulator, tmp_path, release):
    specs = ["--nf-specs", official(release)] if release else []
    options = ["--nf-url", simulator, "--nf-type", "bsf", "--nf-out", tmp_path, "-k", "accepted", *specs]
    run = sbi(*options, command=PYTEST, cwd=ROOT)
    run.out = tmp_path
    assert run.code == 0, run.output
    assert len(answered_with_success(run)) == 15


def test_http1_reaches_a_gateway(simulator, tmp_path):
    run = sbi("run", simulator, "--http1", "--nf", "bsf", "--case", "*/accepted/*", out=tmp_path)
    assert (run.code, len(answered_with_success(run))) == (0, 15)


@pytest.mark.parametrize("status", [200, 400, 404, 500])
def test_a_server_with_one_answer_passes_next_to_nothing(status, tmp_path):
    media_type = "application/json" if status == 200 else "application/problem+json"
    body = {} if status == 200 else {"status": status, **({"cause": "INVALID_MSG_FORMAT"} if status == 400 else {})}
    with scripted_server(lambda *_: (status, {"content-type": media_type}, body)) as url:
        run = sbi("run", url, "--nf", "bsf", out=tmp_path)
    verdicts = list(run.verdicts().values())
    # A 404 to everything is what a wrong path prefix gets.
    assert run.code == (3 if status == 404 else 1)
    assert "error" not in verdicts
    assert verdicts.count("pass") <= 0.03 * len(verdicts)


def test_an_unreachable_url_gets_one_message_and_a_report(tmp_path):
    run = sbi("run", closed_port_url(), out=tmp_path)
    assert run.code == 3
    assert len(run.output.splitlines()) == 1
    assert "refused" in run.output
    assert run.results["complete"] is False


def test_another_protocol_is_named(tmp_path):
    with tcp_server(lambda connection: (connection.sendall(b"SSH-2.0-Test\r\n"), connection.recv(100))) as url:
        run = sbi("run", url, out=tmp_path)
    assert run.code == 3
    assert "does not speak HTTP/2" in run.output


@pytest.mark.parametrize(
    ("arguments", "hint"),
    [
        ([], "No URL"),
        (["localhost:7777"], "http://"),
        (["{url}", "--nf", "smf"], "bsf"),
        (["{url}", "--api", "nbsf-managment"], "nbsf-management"),
        (["{url}", "--specs", "no-such-folder"], "no-such-folder"),
        (["{url}", "--timeout", "0"], "--timeout"),
        (["{url}", "--nf", "bsf", "--case", "nothing"], "No case matches"),
    ],
)
def test_wrong_usage_names_the_fix(simulator, tmp_path, arguments, hint):
    run = sbi("run", *(word.format(url=simulator) for word in arguments), out=tmp_path)
    assert run.code == 2
    assert hint in run.output


def bsf_that(create):
    """A BSF that has only POST and DELETE on pcfBindings. `create(binding)` may return another answer."""
    held, requests = {}, []

    def answer(scope, body):
        requests.append((scope["method"], scope["path"], dict(scope["headers"])))
        if scope["method"] == "DELETE":
            return (204, {}, None) if held.pop(scope["path"], None) is not None else (404, {}, None)
        if scope["method"] != "POST" or not scope["path"].endswith("/pcfBindings"):
            return 404, {}, None
        if special := create(json.loads(body), held):
            return special
        path = f"{scope['path']}/r{len(requests)}"
        held[path] = body
        # As an NF behind a proxy does, it names an address that the user did not give.
        return 201, {"location": closed + path, "content-type": "application/json"}, json.loads(body)

    closed = closed_port_url()
    return scripted_server(answer), held, requests


def test_what_should_have_been_refused_is_deleted_at_the_users_origin(tmp_path):
    server, held, _ = bsf_that(lambda *_: None)
    with server as url:
        arguments = ["run", url, "--nf", "bsf", "--case", "*/CreatePCFBinding/missing/dnn"]
        run, strict = sbi(*arguments, out=tmp_path), sbi(*arguments, "--strict", out=tmp_path / "strict")
    assert (run.code, strict.code) == (0, 1)
    assert list(run.verdicts().values()) == ["warn"]
    assert not held


def test_an_nf_that_fills_up_is_not_accused(tmp_path):
    created = []

    def create(binding, _):
        created.append(binding)
        return (404, {}, None) if len(created) > 6 else None

    server, _, _ = bsf_that(create)
    with server as url:
        run = sbi("run", url, "--nf", "bsf", "--case", "*/CreatePCFBinding/header/*", out=tmp_path)
    assert set(run.verdicts().values()) == {"pass", "untested"}


def drawn_values(run):
    exchanges = (each for case in run.cases for each in case["exchanges"] if each["role"] == "test")
    bodies = [json.loads(each["request"]["body"]) for each in exchanges]
    return [
        {
            name: body[name]
            for name in body.keys() - {"supi", "gpsi", "ipv4Addr", "ipDomain", "pcfId", "recoveryTime", "paraCom"}
        }
        for body in bodies
    ]


def test_a_generated_failure_is_shrunk_within_a_budget_and_its_command_repeats_it(tmp_path):
    def create(binding, _):
        return (500, {}, None) if binding["snssai"]["sst"] > 9 else None

    server, held, requests = bsf_that(create)
    with server as url:
        arguments = ["--nf", "bsf", "--examples", 60, "--seed", 4, "--case", "*/CreatePCFBinding/drawn/valid"]
        run = sbi("run", url, *arguments, "--verbose", out=tmp_path / "first")
        posts = sum(method == "POST" for method, _, _ in requests)
        command = next(line for line in run.output.splitlines() if "rerun:" in line).partition("rerun:")[2]
        again = sbi(*shlex.split(command)[1:], out=tmp_path / "again")
    (case,) = run.cases
    (finding,) = case["findings"]
    assert finding["rule"] == "request.disorderly"
    assert json.loads(case["exchanges"][finding["exchange"]]["request"]["body"])["snssai"]["sst"] == 10
    assert posts <= 60 + 30 + 20
    assert drawn_values(again) == drawn_values(run)
    assert not held


def test_the_cases_can_be_listed_without_a_target():
    lines = [line.split("\t") for line in sbi("list", "--nf", "bsf").output.splitlines()]
    by_id = {line[0]: line[1:4] for line in lines}
    assert len(by_id) == len(lines)
    assert by_id["nbsf-management/CreatePCFBinding/missing/snssai.sst"] == [
        "TS 29.500 V18.8.0 clause 5.2.7.2",
        "should",
        "-",
    ]
    assert by_id["nbsf-management/DeleteIndPCFBinding/redirect/307"][2] == "feature ES3XX, condition redirect-307"


def test_each_operation_that_an_nf_lacks_is_named_once(tmp_path):
    with scripted_server(lambda *_: (400, {}, None)) as url:
        run = sbi("run", url, "--nf", "bsf", "--case", "*/accepted/*", "--case", "*/unknown-id", out=tmp_path)
    named = [title.split()[0] for title in {finding["title"] for finding in run.findings} if "is not served" in title]
    # The fifteenth needs a feature, which this NF did not negotiate.
    assert len(named) == len(set(named)) == 14


def test_an_end_point_gets_one_address_though_release_17_files_allow_two(simulator, tmp_path):
    selection = ["--nf", "bsf", "--case", "*/optional/*.ipv6Address"]
    run = sbi("run", simulator, "--specs", official("rel17"), *selection, out=tmp_path)
    assert set(run.verdicts().values()) == {"pass"}


def test_a_schemathesis_configuration_nearby_has_no_say(simulator, tmp_path):
    (tmp_path / "schemathesis.toml").write_text("no-such-key = 1")
    run = sbi("run", simulator, "--nf=bsf", "--case=*/CreatePCFBinding/drawn/invalid", out=tmp_path, cwd=tmp_path)
    assert list(run.verdicts().values()) == ["pass"], run.output
