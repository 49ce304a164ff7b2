"""Outcomes say whose requirement failed, and defects what there is to fix."""

import gzip
import json

import pytest

from conformance.results.conclusion import concluded
from conformance.results.model import Results
from conformance.results.shared_causes import SHARED_CAUSES
from tests.support.commands import sbi
from tests.support.fault_runs import ROWS, FaultRun, perform
from tests.support.fragile_nf import fragile_nf
from tests.support.prerequisites import reference

pytestmark = pytest.mark.slow

CONTROLS = "nbsf*/accepted/*"
REACHABLE = {"reachable": True}


def titles(run):
    return [each["title"] for each in run.results["defects"]]


@pytest.fixture(scope="module")
def several(tmp_path_factory):
    """Two runs with other values, on a BSF with a fault of each kind of harm."""
    faults = ("problem-as-json", "bsf-no-match-404", "patch-not-served", "crash-on-bad-value")
    cases = [CONTROLS, "*Create*PCF*Binding/pattern/*", "*/UpdateIndPCFBinding/type/*", "*/procedure/no-match*"]
    runs = []
    for options in (["--seed=1"], ["--seed=2", "--verbose"]):
        with fragile_nf(tmp_path_factory.mktemp("run"), *faults) as nf:
            runs.append(nf.run(*cases, "*/DeleteIndPCFBinding/unknown-id", restart=True, options=options))
    return runs


def test_defects_are_ranked_by_harm_and_keep_their_ids(several):
    first, second = (run.results["defects"] for run in several)
    assert [each["harm"] for each in first] == ["crash", "missing", "wrong", "form"]
    assert [each["id"] for each in first] == [each["id"] for each in second]


def test_crashes_group_by_trigger_across_operations(several):
    crash = several[0].results["defects"][0]
    assert crash["title"] == "Stops serving after a request that breaks the schema"
    assert len(crash["operations"]) > 1


def test_a_defect_has_its_set_up_and_names_what_it_blocks(several):
    missing = several[0].results["defects"][1]
    assert [each["role"] for each in missing["exchanges"]] == ["setup", "test"]
    assert missing["blocks"]
    assert all("/UpdateIndPCFBinding/type/" in each for each in missing["blocks"])


def test_a_fault_of_form_leaves_the_outcome_of_a_case_about_something_else(several):
    case = next(each for each in several[0].cases if each["id"].endswith("/unknown-id"))
    assert (case["verdict"], case["outcome"]) == ("fail", "pass")


def test_the_terminal_gives_a_defect_three_lines_of_80_columns_and_an_option_the_rest(several):
    short, verbose = several
    lines = short.stdout.splitlines()
    start = next(number for number, line in enumerate(lines) if line.startswith("FAIL "))
    block = lines[start : lines.index("", start)]
    assert 2 * 4 <= len(block) <= 3 * 4
    assert max(map(len, block)) <= 80
    assert [line.partition(":")[0] for line in lines[-2:]] == ["FAILED", "Next"]
    assert (short.output.count("rerun:"), verbose.output.count("rerun:")) == (0, 4)


def test_a_waiver_names_a_defect(tmp_path):
    with fragile_nf(tmp_path, "no-location") as nf:
        [defect] = nf.run("*/CreatePCFBinding/accepted/ipv4").results["defects"]
        (tmp_path / "waivers.yaml").write_text(f"- {{defect: {defect['id']}, reason: ticket 7}}\n")
        run = nf.run("*/CreatePCF*Binding/accepted/*", options=["--waivers", tmp_path / "waivers.yaml"])
    assert (run.code, run.results["verdict"]) == (0, "PASSED IN PART, WITH WAIVERS")
    assert [(each["id"], each["waived"]) for each in run.results["defects"]] == [(defect["id"], True)]


@pytest.mark.parametrize(
    ("status", "title"),
    [
        (400, "Does not serve the resource /pcf-ue-bindings of nbsf-management: answers 400"),
        (404, "CreatePCFforUEBinding is not served: it answers 404"),
    ],
)
def test_a_missing_resource_is_one_defect(tmp_path, status, title):
    missing = status, {"status": status}
    with fragile_nf(tmp_path, trap=lambda nf, text: missing if "/pcf-ue-bindings" in text else None) as nf:
        run = nf.run(CONTROLS, "*UEBinding*", "*UeBinding*", "*/procedure/*ue-binding*", options=["--examples=1"])
    serious = [each["title"] for each in run.results["defects"] if each["harm"] != "form"]
    assert serious == [title]


def test_never_notifying_is_one_defect(tmp_path):
    with fragile_nf(tmp_path, "no-notification") as nf:
        run = nf.run("nbsf*/procedure/*-notified*", options=["--timeout=1", "--concurrency=4"], listener=REACHABLE)
    assert titles(run) == ["Never notifies"]
    assert len(run.results["defects"][0]["cases"]) > 1


def test_the_nfs_own_detail_is_shown(tmp_path):
    refusal = 400, {"status": 400, "cause": "MANDATORY_IE_INCORRECT", "detail": "no such slice"}
    with fragile_nf(tmp_path, trap=lambda nf, text: refusal if text.startswith("POST") else None) as nf:
        run = nf.run("*/CreatePCFBinding/accepted/ipv4")
    assert [each["detail"] for each in run.results["defects"]] == ["no such slice"]


def test_a_procedure_that_stops_in_its_set_up_is_untested(tmp_path):
    with fragile_nf(tmp_path, trap=lambda nf, text: (500, {"status": 500}) if text.startswith("POST") else None) as nf:
        run = nf.run("*/procedure/discovery-by-mac-address", "*/procedure/a-replaced-subscription-has-the-new-content")
    assert [case["outcome"] for case in run.cases] == ["untested"] * 2


@pytest.mark.parametrize("fault", ["bsf-update-forgotten", "mbsf-update-ignored"])
def test_an_ignored_update_is_the_fault_of_the_update_and_not_of_the_read(fault):
    [run] = perform([FaultRun({fault: ROWS[fault]})])
    [defect] = run.defects
    assert all(name.startswith(("Update", "Modify")) for name in defect.operations)
    assert defect.exchanges[-1].request.method == "GET"


def test_the_table_shows_an_ignored_update_red_and_the_read_green(tmp_path):
    with fragile_nf(tmp_path, "bsf-update-forgotten") as nf:
        run = nf.run(CONTROLS, ROWS["bsf-update-forgotten"]["case"])
    states = {row["operation"]: row["state"] for row in run.results["rows"] if row["status"] == 200}
    assert (states["UpdateIndPCFBinding"], states["GetPCFBindings"]) == ("fail", "pass")


@pytest.mark.parametrize("name", ["5gmag-mbsf", "5gmag-mbsmf", "free5gc-amf", "free5gc-bsf", "open5gs-bsf"])
def test_results_of_the_first_release_gain_a_verdict_and_defects_and_lose_nothing(name):
    stored = json.loads(gzip.decompress(reference(f"runs/{name}.json.gz").read_bytes()))
    results = concluded(Results.model_validate(stored))
    assert [(case.id, case.verdict) for case in results.cases] == [(c["id"], c["verdict"]) for c in stored["cases"]]
    findings = [finding for case in results.cases for finding in case.findings]
    assert len(findings) == sum(len(case["findings"]) for case in stored["cases"])
    assert {finding.defect for finding in findings} == {defect.id for defect in results.defects}
    assert results.verdict == ("FAILED" if any(each.level == "shall" for each in findings) else "NO VERDICT")


def test_a_report_is_made_from_results_of_the_first_release(tmp_path):
    (tmp_path / "old.json").write_bytes(gzip.decompress(reference("runs/open5gs-bsf.json.gz").read_bytes()))
    assert sbi("report", tmp_path / "old.json", out=tmp_path / "out").code == 0
    assert (tmp_path / "out" / "summary.md").read_text(encoding="utf-8").startswith("## FAILED")


def test_each_shared_cause_names_procedures_that_exist():
    listed = set(sbi("list", "--case=*/procedure/*").output.split())
    assert {f"{each.api}/procedure/{name}" for each in SHARED_CAUSES for name in each.procedures} <= listed


def test_procedures_that_fail_for_one_lack_share_a_defect(tmp_path):
    bindings = []

    def finds_the_last(nf, text):
        if text.startswith("POST"):
            bindings.append(json.loads(text.split(" ", 2)[2]))
        return (200, bindings[-1]) if text.startswith("GET") else None

    with fragile_nf(tmp_path, trap=finds_the_last) as nf:
        run = nf.run("*/procedure/*overlapping-addresses-apart", "*/procedure/two-matching*")
    [defect] = [each for each in run.results["defects"] if each["harm"] == "wrong"]
    assert (defect["title"], len(defect["cases"])) == (SHARED_CAUSES[1].title, 3)


def test_a_resource_that_serves_get_beyond_the_api_is_not_blamed(tmp_path):
    def reads(nf, text):
        return (200, {}) if text.startswith("GET /nbsf-management/v1/pcfBindings/") else None

    with fragile_nf(tmp_path, trap=reads) as nf:
        run = nf.run("*/UpdateIndPCFBinding/wrong-method/GET")
    assert [(case["outcome"], case["gap"], case["findings"]) for case in run.cases] == [
        ("untested", "inconclusive", [])
    ]


@pytest.mark.parametrize(
    ("fault", "cases", "title"),
    [
        ("mbstf-patch-ignored", "nmbstf*/procedure/a-failed-ingest*", "Update leaves the wrong state behind"),
        ("bsf-put-creates", "nbsf*/*Subscription/unknown-id", "Accepts PUT on a resource that does not exist"),
        ("bsf-put-creates", "nbsf*/procedure/a-deleted-sub*", "Accepts PUT on a resource that does not exist"),
        (
            "reset",
            "nbsf*/procedure/a-deleted-sub*",
            "Resets the stream of a request for a resource that does not exist",
        ),
        ("bad-request-500", "nbsf*/GetPCFBindings/without/*", "Answers 500 in place of 400 to "),
        ("no-mbs-status-notification", "nmbsmf-mbs*/procedure/*-is-notified", "Never notifies the callback"),
    ],
)
def test_what_a_fault_does_to_other_cases_is_no_further_defect(fault, cases, title):
    [run] = perform([FaultRun({fault: ROWS[fault]}, beside=(cases,))])
    assert [each.title[: len(title)] for each in run.defects] == [title]
    assert run.findings_in(cases)
