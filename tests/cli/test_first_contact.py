"""Detection, `init`, and a run that is aimed at the wrong NF."""

import contextlib
import json
import re
import sys

import pytest

from conformance.runner.first_contact import first_contact
from conformance.target.detection import served_apis
from conformance.target.profile import Profile
from conformance.target.profile_file import read_profile
from conformance.target.restart import HINT
from conformance.target.settings import Settings
from conformance.target.starting_profile import starting_profile
from conformance.target.target import Target
from tests.support.commands import sbi
from tests.support.exchanges import built_in
from tests.support.frames import tcp_relay
from tests.support.servers import scripted_server

pytestmark = pytest.mark.slow

PROBLEM = {"content-type": "application/problem+json"}
CONTROLS = ["--examples", 0, "--case", "*/accepted/*", "--case", "*/unknown-id"]


def target_at(url, tmp_path, **profile):
    return contextlib.closing(Target(Settings(url=url, out=tmp_path, profile=Profile(**profile))))


def open5gs(*apis, server="Open5GS"):
    """Parses a body before it looks at the path, gives no cause, and has no operation that works."""

    def answer(scope, body):
        name, version = scope["path"].split("/")[1:3]
        status, title = (404, "Not found") if name in apis else (400, "Invalid API name")
        if body or version != "v1":
            status, title = 400, "cannot parse HTTP sbi_message" if body else "Not supported version"
        return status, PROBLEM | {"server": server}, {"title": title, "status": status, "instance": scope["path"]}

    return answer


@contextlib.contextmanager
def fragile_nf(tmp_path, answer, is_fatal):
    """Yields its URL, the requests so far, and the profile's keys that restart it. It is dead while a file exists."""
    grave, requests = tmp_path / "dead", []

    def answer_or_die(scope, body):
        requests.append((scope["method"], scope["path"], body))
        if is_fatal(scope):
            grave.touch()
        return answer(scope, body)

    command = [sys.executable, "-c", "import os, sys; os.remove(sys.argv[1])", str(grave)]
    with scripted_server(answer_or_die) as far, tcp_relay(far, grave.exists) as url:
        yield url, requests, {"restart": command, "recovery": {"settle": 0}}


def test_the_five_nfs_at_one_url_are_all_detected(simulator, tmp_path):
    with target_at(simulator, tmp_path) as target:
        assert served_apis(target) == target.catalogue.names


def test_an_amf_that_dies_of_a_post_is_detected_with_few_requests(tmp_path):
    amf = fragile_nf(tmp_path, open5gs("namf-comm", "namf-mbs-bc"), lambda scope: scope["method"] == "POST")
    with amf as (url, requests, _), target_at(url, tmp_path) as target:
        contact = first_contact(target, [])
    assert (contact.apis, contact.obstacle, contact.cases) == (["namf-comm", "namf-mbs-bc"], None, [])
    assert len(requests) <= 22
    assert all(method == "GET" or path.startswith("/namf") for method, path, _ in requests)


def test_an_mbstf_that_dies_of_any_other_api_gets_one_request(tmp_path):
    answer = open5gs("nmbstf-distsession", server="Open5GS v2, MBSTF-/18 product/1.4")
    mbstf = fragile_nf(tmp_path, answer, lambda scope: not scope["path"].startswith("/nmbstf-distsession/"))
    with mbstf as (url, requests, _):
        run = sbi("init", url, out=tmp_path)
    assert (run.code, len(requests)) == (0, 1)
    assert read_profile(tmp_path / "profile.yaml").api == ("nmbstf-distsession",)


def test_apis_are_found_behind_a_router_that_hides_wrong_methods(tmp_path):
    def answer(scope, _):
        routes = (("GET", "/namf-loc/v1/"), ("DELETE", "/namf-evts/v1/subscriptions/no-such-resource"))
        return (404, PROBLEM, {"status": 404}) if (scope["method"], scope["path"]) in routes else (404, {}, None)

    with scripted_server(answer) as url, target_at(url, tmp_path) as target:
        assert served_apis(target) == ["namf-evts", "namf-loc"]


def bsf_that_dies_of_an_amfs_api(tmp_path):
    return fragile_nf(tmp_path, open5gs("nbsf-management"), lambda scope: scope["path"].startswith("/namf"))


def test_init_names_the_probe_that_ended_the_nf(tmp_path):
    with bsf_that_dies_of_an_amfs_api(tmp_path) as (url, requests, _):
        run = sbi("init", url, out=tmp_path)
    assert (run.code, (tmp_path / "profile.yaml").exists()) == (1, False)
    assert f"after the probe GET {url}{requests[-1][1]}" in run.output


def test_a_run_reports_the_probe_that_ended_the_nf_and_tells_of_restart(tmp_path):
    with bsf_that_dies_of_an_amfs_api(tmp_path) as (url, requests, _):
        run = sbi("run", url, out=tmp_path)
    (case,) = run.cases
    assert (run.code, run.rules, run.results["complete"]) == (1, {"answer.crash"}, False)
    assert case["exchanges"][0]["request"]["url"] == url + requests[-1][1]
    assert HINT in run.output


def test_with_restart_the_run_goes_on_after_a_fatal_probe_and_its_command_repeats_it(tmp_path):
    with bsf_that_dies_of_an_amfs_api(tmp_path) as (url, _, restarting):
        (tmp_path / "profile.yaml").write_text(json.dumps({"url": url, **restarting}))
        arguments = ["run", "--profile", tmp_path / "profile.yaml", "--case"]
        run = sbi(*arguments, "*/GetPCFForUeBindings/accepted/*", out=tmp_path)
        again = sbi(*arguments, run.cases[0]["id"], out=tmp_path / "again")
    assert [case["api"] for case in run.cases][:2] == ["namf-comm", "nbsf-management"]
    assert (len(run.results["restarts"]), run.results["complete"]) == (1, True)
    assert (again.code, again.rules) == (1, {"answer.crash"})


def test_an_nf_that_is_down_at_the_start_is_restarted(tmp_path):
    (tmp_path / "dead").touch()
    with fragile_nf(tmp_path, open5gs(), lambda _: False) as (url, _, restarting):
        with target_at(url, tmp_path) as target:
            assert "Cannot test" in first_contact(target, ["namf-comm"]).obstacle
        with target_at(url, tmp_path, **restarting) as target:
            assert first_contact(target, ["namf-comm"]).obstacle is None
    assert [each.is_up for each in target.restarts] == [True]


@pytest.mark.parametrize(
    ("answer", "prefix", "nf"),
    [
        (open5gs("nbsf-management"), "", "amf"),
        (open5gs("nbsf-management"), "/site", "bsf"),
        (lambda *_: (404, {"content-type": "text/plain"}, "404 page not found"), "", "mbstf"),
        (lambda *_: (400, PROBLEM, {"status": 400, "cause": "INVALID_API"}), "", "mbsmf"),
    ],
)
def test_the_wrong_nf_or_prefix_gets_a_hint_and_no_finding(answer, prefix, nf, tmp_path):
    with scripted_server(answer) as url:
        run = sbi("run", url + prefix, "--nf", nf, *CONTROLS, out=tmp_path)
    assert (run.code, run.findings, set(run.verdicts().values())) == (3, [], {"untested"})
    assert "Check --nf, --api and the URL's path prefix" in run.output


def test_operations_that_wait_for_a_ue_do_not_hide_a_wrong_prefix(tmp_path):
    with scripted_server(lambda *_: (404, {}, None)) as url:
        run = sbi("run", f"{url}/site", "--nf", "amf", "--case", "*/accepted/*", out=tmp_path)
    assert (run.code, run.findings) == (3, [])


@pytest.mark.parametrize(
    ("answer", "selection"),
    [
        (open5gs("namf-comm"), ["--nf", "amf", *CONTROLS]),
        (open5gs("namf-comm"), ["--nf", "amf", "--case", "namf-evts/*/accepted/*"]),
        (lambda *_: (404, {}, None), ["--nf", "bsf", "--case", "*/CreatePCFBinding/accepted/*"]),
        (lambda *_: (401, {}, None), ["--nf", "mbstf", *CONTROLS]),
    ],
    ids=["one-api-of-six", "rerun-of-a-missing-api", "one-operation", "wants-a-token"],
)
def test_weak_signs_of_a_wrong_nf_withdraw_nothing(answer, selection, tmp_path):
    with scripted_server(answer) as url:
        run = sbi("run", url, *selection, out=tmp_path)
    assert (run.findings != [], run.results["complete"]) == (True, True)


@pytest.mark.parametrize(
    ("nf", "own", "foreign"),
    [
        ("amf", "ue-connected", "tmgi_number"),
        ("bsf", "dnn", "guami"),
        ("mbsmf", "tmgi_number", "ue-connected"),
        ("mbsf", "ingest_area", "dnn"),
        ("mbstf", "tunnel", "plmn"),
    ],
)
def test_the_starting_profile_is_short_valid_and_for_this_nf(nf, own, foreign, tmp_path):
    with target_at("http://127.0.0.1:1", tmp_path) as target:
        apis = [target.catalogue.api(name) for name in target.catalogue.select([nf], ())]
    text = starting_profile(target.settings, apis, tmp_path, wants_token=False)
    (tmp_path / "profile.yaml").write_text(re.sub(r"(?m)^# ", "", text))
    assert read_profile(tmp_path / "profile.yaml").restart
    assert text.index("restart:") < text.index(own)
    assert foreign not in text
    assert len(text.splitlines()) <= 60


def test_nfs_behind_one_url_are_found_though_their_errors_have_no_body(tmp_path):
    run = sbi("demo", "--terse", "--case=*/unknown-version", out=tmp_path)
    assert [spec["api"] for spec in run.results["specs"]] == built_in().names
