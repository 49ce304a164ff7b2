"""A run has one verdict, and every output says it."""

import csv
import json
import re
import shutil
import sys
from xml.etree import ElementTree

import pytest

from conformance.report.out_folder import claimed
from tests.support.commands import sbi
from tests.support.fragile_nf import fragile_nf

pytestmark = pytest.mark.slow

PYTEST = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", "-p", "conformance.engine.plugin"]
CONTROLS = "nbsf*/accepted/*"


def barring(api, status, *, but=""):
    def trap(nf, text):
        return (status, {"status": status}) if f" /{api}/" in text and not (but and text.startswith(but)) else None

    return trap


def is_red(path):
    return any(each.tag in ("failure", "error") for each in ElementTree.parse(path).iter())


def verdicts_in_xml(path):
    return {each.get("value") for each in ElementTree.parse(path).iter("property") if each.get("name") == "verdict"}


def verdicts_in_files(out):
    sbi("report", out, shutil.copy(out / "results.json", out / "twin.json"), out=out / "event")
    with (out / "event" / "matrix.csv").open(encoding="utf-8-sig") as file:
        in_table = list(csv.reader(file))[1][-1]
    places = {
        "summary.md": r"^## ([A-Z ,]+):",
        "report.html": r'id="verdict">\S+ ([A-Z ,]+)<',
        "allure-results/environment.properties": r"Verdict=([A-Z ,]+)\.",
        "event/matrix.html": r'class="badge \w+">\S+ ([A-Z ,]+)<',
    }
    in_texts = {re.search(pattern, (out / name).read_text(encoding="utf-8"))[1] for name, pattern in places.items()}
    return {in_table, *in_texts, *verdicts_in_xml(out / "junit.xml")}


@pytest.mark.parametrize("status", [401, 403, 429, 503])
def test_an_api_that_turns_every_request_away_is_not_passed(tmp_path, status):
    with fragile_nf(tmp_path, trap=barring("nmbsmf-tmgi", status)) as nf:
        run = nf.run("nmbsmf-tmgi/*/accepted/*", "nmbsmf-mbssession/Create/accepted/multicast-by-ssm*", nf="mbsmf")
    assert any(case["outcome"] == "pass" for case in run.cases), run.verdicts()
    # This 401 lacks its challenge too.
    assert (run.code, run.results["verdict"]) == ((1, "FAILED") if status == 401 else (3, "NO VERDICT"))
    assert f"nmbsmf-tmgi answered {status} to every request." in run.output


@pytest.mark.parametrize(
    ("faults", "trap", "verdict", "code"),
    [
        ((), barring("none", 503), "PASSED IN PART", 0),
        # No case is about the Location, so each passes, and only the defect is red.
        (("no-location",), barring("none", 503), "FAILED", 1),
        ((), barring("nbsf-management", 503, but="GET"), "NO VERDICT", 3),
    ],
)
def test_every_output_gives_the_same_verdict(tmp_path, faults, trap, verdict, code):
    xml, second = tmp_path / "pytest.xml", tmp_path / "second"
    with fragile_nf(tmp_path, *faults, trap=trap) as nf:
        run = nf.run(CONTROLS)
        options = [f"--nf-profile={tmp_path / 'profile.yaml'}", f"--nf-out={second}", f"--junitxml={xml}"]
        by_pytest = sbi("--pyargs", "conformance.suites", "-k", "accepted", *options, command=PYTEST, cwd=tmp_path)
    by_pytest.out = second
    for each in (run, by_pytest):
        assert (each.code, each.results["verdict"]) == (code, verdict), each.output
        assert re.findall(r"^([A-Z ,]+): \d+ defects?", each.output, re.MULTILINE) == [verdict]
    assert verdicts_in_files(run.out) == verdicts_in_xml(xml) == {verdict}
    statuses = {json.loads(path.read_text())["status"] for path in run.out.glob("allure-results/*-result.json")}
    is_red_in_pytest = bool(re.search(r"\d+ (failed|error)", by_pytest.stdout.splitlines()[-1]))
    reds = {is_red(run.out / "junit.xml"), is_red(xml), bool(statuses & {"failed", "broken"}), is_red_in_pytest}
    assert reds == {code != 0}
    assert by_pytest.results["selection"] == ["-k accepted"]
    assert "Only selected cases were run: -k accepted." in by_pytest.output
    assert "-k accepted" in (second / "report.html").read_text(encoding="utf-8")


def test_an_operation_that_never_worked_is_named_before_the_verdict(tmp_path):
    with fragile_nf(tmp_path, trap=lambda nf, text: (503, {"status": 503}) if text.startswith("PUT") else None) as nf:
        run = nf.run(CONTROLS)
        unclaimed = nf.run(CONTROLS, claims={"nbsf-management": {"operations": ["CreatePCFBinding"]}})
    *_, why, _, verdict, next_step = run.stdout.splitlines()
    assert why.startswith("1 operation never worked: ReplaceIndividualSubscription.")
    assert (run.code, verdict.partition(":")[0], next_step.partition(":")[0]) == (3, "NO VERDICT", "Next")
    assert unclaimed.code == 0, unclaimed.output


@pytest.mark.parametrize(("percent", "code"), [(10, 0), (99.5, 3), (101, 2)])
def test_min_coverage_demands_a_share_of_the_cases(simulator, tmp_path, percent, code):
    cases = ["--case=*/DeleteIndPCFBinding/accepted/*", "--case=*/DeleteIndPCFBinding/redirect/307"]
    run = sbi("run", simulator, "--nf=bsf", *cases, f"--min-coverage={percent}", out=tmp_path)
    assert run.code == code, run.output
    assert ("--min-coverage" in run.output) == (code != 0)


@pytest.mark.parametrize("command", ["run", "demo"])
def test_a_second_run_into_a_busy_folder_is_refused(simulator, tmp_path, command):
    arguments = [command, *([simulator] if command == "run" else []), "--case=nbsf*/accepted/ipv4"]
    with claimed(tmp_path):
        refused = sbi(*arguments, out=tmp_path)
    assert (refused.code, list(tmp_path.iterdir())) == (2, [])
    assert "Another run is writing" in refused.output
    assert sbi(*arguments, out=tmp_path).code == 0


def test_the_results_name_the_event_and_keep_the_profile_without_its_secrets(tmp_path):
    event = {"name": "Plugfest", "tester": "Tester 1", "lab": "Lab 2"}
    secrets = {"headers": {"x-api-key": "s3cret-key"}, "conditions": {"nf-congested": {"enter": ["ssh", "s3cret"]}}}
    with fragile_nf(tmp_path) as nf:
        run = nf.run("*/accepted/ipv4", event=event, **secrets)
    assert run.results["event"] == event
    assert {"x-api-key: '***'", "- ssh", "name: Plugfest"} <= {
        line.strip() for line in run.results["profile"].splitlines()
    }
    assert not [path for path in run.out.rglob("*.*") if b"s3cret" in path.read_bytes()]
