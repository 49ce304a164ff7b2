"""A nightly job goes red only for something new."""

import itertools
from datetime import UTC, date, datetime
from xml.etree import ElementTree

import pytest

from conformance.files.errors import InputError
from conformance.files.user_records import read_user_file
from conformance.report.markdown import summary_markdown
from conformance.results.baseline import apply_baseline
from conformance.results.model import CaseResult, FindingRecord, Results, SpecRecord, TargetRecord, Tool
from conformance.results.problems import exit_code
from conformance.results.waivers import WaiverFile, apply_waivers
from tests.support.commands import sbi
from tests.support.servers import scripted_server

pytestmark = pytest.mark.slow

TODAY = date(2027, 1, 10)
API = "nbsf-management"


def case(name, *faults, verdict=None):
    findings = [
        FindingRecord(rule=rule, title=title, level="shall", clause="c", expected="e", actual="a")
        for rule, title in faults
    ]
    verdict = verdict or ("fail" if faults else "pass")
    return CaseResult(id=f"{API}/Op/{name}", api=API, operation="Op", kind="table", verdict=verdict, findings=findings)


def results(*cases, api=API):
    now = datetime.now(UTC)
    spec = SpecRecord(api=api, nf="bsf", spec="29.521", description_version="1", tables_version="1", source="built-in")
    tool, target = Tool(name="t", version="1"), TargetRecord(url="http://nf.invalid")
    return Results(
        complete=True,
        tool=tool,
        target=target,
        specs=[spec],
        seed=1,
        started=now,
        finished=now,
        cases=list(cases),
        rows=[],
    )


def waived(run, **waiver):
    entry = {"case": "*/Op/a*", "rule": "body.schema", "reason": "ticket 7", **waiver}
    apply_waivers(run, WaiverFile.model_validate([entry]), TODAY, is_whole_run=True)
    return exit_code(run), run.waivers[0].state


SCHEMA, OTHER_SCHEMA, CAUSE = ("body.schema", "at /a"), ("body.schema", "at /b"), ("cause.missing", "no cause")


@pytest.mark.parametrize(
    ("cases", "waiver", "outcome"),
    [
        ([case("a1", SCHEMA), case("a2", SCHEMA)], {}, (0, "used")),
        ([case("a", SCHEMA)], {"expires": "2027-01-10"}, (0, "used")),
        ([case("a", SCHEMA)], {"expires": "2027-01-09"}, (1, "expired")),
        ([case("a", SCHEMA), case("b", SCHEMA)], {}, (1, "used")),
        ([case("a", SCHEMA, CAUSE)], {}, (1, "used")),
        ([case("a", SCHEMA, OTHER_SCHEMA)], {}, (1, "used")),
        ([case("a", OTHER_SCHEMA)], {"problem": "at /a"}, (1, "stale")),
        ([case("a")], {}, (0, "stale")),
        ([case("b")], {}, (0, "stale")),
        ([case("a", verdict="untested"), case("b")], {}, (0, "untested")),
    ],
)
def test_a_waiver_hides_exactly_its_fault(cases, waiver, outcome):
    assert waived(results(*(each.model_copy(deep=True) for each in cases)), **waiver) == outcome


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("- {case: x, rule: body.schema}", "`reason` is missing"),
        ("- {case: x, rule: body.schema, reason: ' '}", "reason"),
        ("waivers:\n- case: x\n  rule: body.shema\n  reason: r", "line 3.*body.schema"),
        ("waivers:\n- case: x\n  rule: body.schema\n  reason: r\n  expiry: 2027-01-01", "line 5.*expires"),
        ("- {case: x, rule: body.schema, reason: r, expires: 01/02/2027}", "year-month-day"),
    ],
)
def test_a_faulty_waiver_file_is_refused_with_the_fix(tmp_path, text, hint):
    (tmp_path / "w.yaml").write_text(text)
    with pytest.raises(InputError, match=hint):
        read_user_file(tmp_path / "w.yaml", WaiverFile)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_waiver_file_from_windows_reads_the_same(tmp_path, encoding):
    text = "Waivers:\r\n- Case: x\r\n  rule: body.schema\r\n  reason: 4711\r\n  expires: 2027-03-31\r\n"
    (tmp_path / "w.yaml").write_bytes(text.encode(encoding))
    (waiver,) = read_user_file(tmp_path / "w.yaml", WaiverFile).waivers
    assert (waiver.case, waiver.reason, waiver.expires) == (("x",), "4711", date(2027, 3, 31))


@pytest.mark.parametrize(
    ("before", "after", "code"),
    [
        ([case("a", SCHEMA)], [case("a", SCHEMA)], 0),
        ([case("a", SCHEMA)], [case("a")], 0),
        ([case("a", SCHEMA)], [case("a", SCHEMA, CAUSE)], 1),
        ([case("a", SCHEMA)], [case("a", SCHEMA, OTHER_SCHEMA)], 1),
        ([case("a", SCHEMA), case("b")], [case("a", SCHEMA), case("b", SCHEMA)], 1),
        ([case("a"), case("b")], [case("a"), case("b", verdict="untested")], 1),
        ([case("a"), case("b", verdict="untested")], [case("a"), case("b", verdict="untested")], 0),
        ([case("a"), case("b")], [case("a")], 0),
    ],
)
def test_only_what_the_baseline_lacks_fails(before, after, code):
    run = results(*(each.model_copy(deep=True) for each in after))
    apply_baseline(run, results(*before), apis_were_detected=False)
    assert exit_code(run) == code


def test_an_api_that_is_no_longer_detected_is_new():
    other = case("z").model_copy(update={"id": "namf-mt/Op/z", "api": "namf-mt"})
    run = results(other, api="namf-mt")
    apply_baseline(run, results(case("a"), other), apis_were_detected=True)
    assert exit_code(run) == 1


def test_text_from_the_nf_stays_text_in_the_summary():
    run = results(case("a", SCHEMA))
    run.cases[0].findings[0].actual = "`` | <img src=x> @all\n# heading"
    (row,) = [line for line in summary_markdown(run).splitlines() if "img" in line]
    assert row.count("|") == 7
    assert "``` `` \N{BROKEN BAR} <img src=x> @all\\n# heading ```" in row


def test_waivers_written_from_a_run_and_a_baseline_both_turn_it_green(tmp_path):
    status = [400]
    with scripted_server(lambda *_: (status[0], {}, None)) as url:
        run = ["run", url, "--nf", "bsf", "--case", "*/Create*/accepted/*"]
        first = sbi(*run, out=tmp_path / "first")
        waivers = tmp_path / "waivers.yaml"
        waivers.write_text("# Ours.\nwaivers:\n  - {case: 'namf*', rule: body.schema, reason: kept}\n")
        assert sbi("waive", first.out / "results.json", "--reason", "ticket: 7", out=tmp_path).code == 0
        assert "0 waivers added" in sbi("waive", first.out / "results.json", "--reason", "again", out=tmp_path).output
        with_waivers = sbi(*run, "--waivers", waivers, out=tmp_path / "waived")
        with_baseline = sbi(*run, "--baseline", first.out / "results.json", out=tmp_path / "known")
        status[0] = 200
        worse = sbi(*run, "--case", "*/DeleteIndPCFBinding/accepted/*", "--waivers", waivers, out=tmp_path / "worse")
    assert [each.code for each in (first, with_waivers, with_baseline, worse)] == [1, 0, 0, 1]
    assert waivers.read_text().startswith("# Ours.")
    assert {finding["waiver_reason"] for finding in with_waivers.findings} == {"ticket: 7"}
    assert with_baseline.results["seed"] == first.results["seed"]
    failures = [ElementTree.parse(each.out / "junit.xml").getroot().get("failures") for each in (first, with_waivers)]
    assert failures == [str(len(first.cases)), "0"]
    assert "WAIVED" in (with_waivers.out / "summary.md").read_text()


@pytest.mark.parametrize(
    ("tonight", "code"),
    [([{}], 0), ([{"expires": "2027-01-09"}], 1), ([], 1)],
    ids=["in force", "expired", "deleted"],
)
def test_a_baseline_does_not_take_over_from_a_waiver(tonight, code):
    last_night, run = results(case("a", SCHEMA)), results(case("a", SCHEMA))
    waived(last_night)
    for waiver in tonight:
        waived(run, **waiver)
    apply_baseline(run, last_night, apis_were_detected=False)
    assert exit_code(run) == code


def test_a_known_defect_that_other_generated_values_show_is_no_alarm():
    def night(seed, *faults):
        generated = case("drawn/valid", *faults).model_copy(update={"kind": "property"})
        return results(case("a"), generated).model_copy(update={"seed": seed})

    nights, codes = [night(1, SCHEMA), night(2), night(3, SCHEMA), night(4, SCHEMA, CAUSE)], []
    for before, run in itertools.pairwise(nights):
        apply_baseline(run, before, apis_were_detected=False)
        codes.append(exit_code(run))
    assert codes == [0, 0, 1]
