"""`report`, `compare`, the headline and Allure."""

import csv
import hashlib
import json
import re
import sys
from urllib.parse import unquote

import pytest
from click.testing import CliRunner

from conformance.cli.main import main
from conformance.report.allure_results import allure_files
from conformance.report.overview import headline
from conformance.results.model import EventRecord, TargetRecord
from tests.support.commands import sbi
from tests.support.made_up_results import case, finding, results, saved

UNTESTED = case("untested", verdict="untested", reason="Needs a UE.")


def invoke(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def runs(tmp_path):
    acme = results(
        case("a1", requirement="A."),
        case(
            "a2",
            finding("request.refused", title="Acme broke request.refused", actual="acme-secret", in_baseline=True),
            requirement="A.",
        ),
        case("b", requirement="B."),
        target=TargetRecord(url="http://acme.invalid", product="Acme", version="7.7"),
        event=EventRecord(name="Acme Days", tester="Ada of Acme", lab="Acme Labs"),
    )
    zenith = results(
        case("a1", requirement="A."), case("b", verdict="untested", requirement="B."), case("c", requirement="C.")
    )
    zenith.target.url = "http://zenith.invalid"
    return saved(tmp_path / "acme.json", acme), saved(tmp_path / "zenith.json", zenith)


def matrix_rows(out, name="matrix.csv"):
    with (out / name).open(encoding="utf-8-sig", newline="") as file:
        return {row[2]: row[4:] for row in csv.reader(file)}


@pytest.mark.parametrize(
    ("run", "word", "caveat"),
    [
        (results(case("a")), "PASSED", ""),
        (results(case("a", finding(level="should"))), "PASSED WITH WARNINGS", ""),
        (results(case("a", finding(waived=True))), "PASSED WITH WAIVERS", ""),
        (results(case("a", finding(in_baseline=True))), "NO NEW FAILURE", "1 finding that the baseline had"),
        (results(case("a"), UNTESTED), "PASSED IN PART", "Only 50%"),
        (results(case("a"), selection=["*a"]), "PASSED IN PART", "Only selected cases"),
        (
            results(*(case(n) for n in range(9)), UNTESTED.model_copy(update={"api": "x"})),
            "PASSED IN PART",
            "untested: x",
        ),
        (results(case("a"), complete=False, reason="Interrupted."), "NO VERDICT", "Incomplete run. Interrupted."),
        (results(case("a", finding()), complete=False), "FAILED", "Incomplete"),
        (results(UNTESTED), "NO VERDICT", "Nothing was tested"),
        (results(), "NO VERDICT", "Nothing was tested"),
    ],
)
def test_only_a_whole_and_well_tested_run_reads_as_clean(run, word, caveat):
    found = headline(run)
    assert found.word == word
    assert caveat in " ".join(found.caveats)
    assert (found.tone == "pass") == (word == "PASSED")


def test_one_file_gives_its_reports_and_leaves_other_results_alone(runs, tmp_path):
    (tmp_path / "results.json").write_text("another run")
    assert invoke("report", runs[0], "--out", tmp_path).exit_code == 0
    assert "Acme 7.7" in (tmp_path / "report.html").read_text()
    assert "acme-secret" in (tmp_path / "junit.xml").read_text()
    assert (tmp_path / "results.json").read_text() == "another run"


def test_several_files_give_products_against_requirements(runs, tmp_path):
    assert invoke("report", *runs, "--out", tmp_path).exit_code == 0
    assert matrix_rows(tmp_path) == {
        "requirement": ["Acme 7.7", "http://zenith.invalid"],
        "Overall verdict": ["NO NEW FAILURE", "PASSED IN PART"],
        "Cases tested": ["3 of 3", "2 of 3"],
        "A.": ["fail (1 of 2)", "pass"],
        "B.": ["pass", "untested"],
        "C.": ["not run", "pass"],
    }


def test_the_matrix_links_into_each_products_report_and_names_its_results(runs, tmp_path):
    invoke("report", *runs, "--out", tmp_path)
    page, digests = (
        (tmp_path / "matrix.html").read_text(),
        [hashlib.sha256(each.read_bytes()).hexdigest() for each in runs],
    )
    assert matrix_rows(tmp_path, "matrix-requirements.csv")["SHA-256 of the results"] == digests
    for number, (path, digest) in enumerate(zip(runs, digests, strict=True), 1):
        report, stored = (tmp_path / f"products/product-{number}.html").read_text(), path.read_text()
        assert digest in page and digest in report
        links = re.findall(rf'href="products/product-{number}.html#(case|requirement)=([^"]*)"', page)
        assert {kind for kind, _ in links} == {"case", "requirement"}
        for kind, name in links:
            assert f'"id":"{unquote(name)}"' in stored if kind == "case" else f'"requirement={unquote(name)}"' in report


def test_an_anonymous_matrix_names_nobody_and_the_key_is_printed(runs, tmp_path):
    out = tmp_path / "out"
    own = case("own", id="nbsf-management/custom/orbit", title="Orbit's own case.", clause="Orbit rules clause 3")
    orbit = saved(tmp_path / "orbit.json", results(own, selection=["*orbit*"], complete=False, reason="Orbit died."))
    invoke("report", *runs, "--out", out)
    (out / "products/product-9.html").write_text("The user's.")
    output = invoke("report", *runs, orbit, "--anonymise", "--out", out).output
    assert [path.name for path in (out / "products").iterdir()] == ["product-9.html"]
    for name in ("matrix.html", "matrix.csv", "matrix-requirements.csv"):
        text = (out / name).read_text()
        assert not re.findall(r"acme|zenith|orbit|(?<![\d.])7\.7\b|2026|[0-9a-f]{64}|products/", text, re.IGNORECASE)
    rows = matrix_rows(out)
    acme = rows["requirement"][rows["Overall verdict"].index("NO NEW FAILURE")]
    assert f"{acme}: NO NEW FAILURE ({runs[0]})" in output


def test_a_matrix_does_not_overwrite_a_page_of_the_users(runs, tmp_path):
    (tmp_path / "products").mkdir()
    (tmp_path / "products/product-1.html").write_text("The user's.")
    done = invoke("report", *runs, "--out", tmp_path)
    assert (done.exit_code, (tmp_path / "products/product-1.html").read_text()) == (2, "The user's.")
    assert "product-1.html is not a report of ours" in done.output


def test_compare_tells_the_same_in_each_format(runs, tmp_path):
    old = saved(tmp_path / "old.json", results(case("a2"), case("b", finding("body.schema")), case("gone")))
    done = invoke("compare", old, runs[0], "--out", tmp_path)
    assert done.exit_code == 1
    for text in (done.output, (tmp_path / "compare.md").read_text(), (tmp_path / "compare.html").read_text()):
        assert re.search(r"New\b.*request\.refused.*Fixed.*body\.schema.*No longer tested.*/gone", text, re.DOTALL)


@pytest.mark.parametrize(
    ("new", "code"),
    [(results(case("a", finding())), 0), (results(case("a"), complete=False), 3), (results(UNTESTED), 3)],
)
def test_compare_fails_only_on_what_is_new(new, code, tmp_path):
    old = saved(tmp_path / "old.json", results(case("a", finding())))
    assert invoke("compare", old, saved(tmp_path / "new.json", new), "--out", tmp_path).exit_code == code


@pytest.mark.parametrize("command", ["report", "compare"])
def test_a_later_format_is_refused_and_nothing_is_written(command, runs, tmp_path):
    runs[1].write_text('{"format": 2}')
    done = invoke(command, *runs, "--out", tmp_path / "out")
    assert done.exit_code == 2
    assert "zenith.json has results format 2" in done.output
    assert not (tmp_path / "out").exists()


def test_one_run_cannot_be_anonymised(runs, tmp_path):
    assert invoke("report", runs[0], "--anonymise", "--out", tmp_path).exit_code == 2


def test_allure_groups_grades_and_attaches():
    files = dict(allure_files(results(case("a", finding("answer.missing")), UNTESTED)))
    failed, skipped = (json.loads(text) for name, text in files.items() if name.endswith("-result.json"))
    labels = {(label["name"], label["value"]) for label in failed["labels"]}
    assert {("parentSuite", "BSF"), ("suite", "nbsf-management"), ("subSuite", "CreatePCFBinding")} <= labels
    assert {("severity", "blocker"), ("tag", "TS 29.521 V19.5.0 5.3.2.3.1")} <= labels
    assert (failed["status"], failed["steps"][0]["status"]) == ("failed", "failed")
    assert files[failed["steps"][0]["attachments"][0]["source"]].startswith("POST http://")
    assert (skipped["status"], skipped["statusDetails"]["message"]) == ("skipped", "Needs a UE.")
    assert "nbsf-management=TS 29.521 V19.5.0" in files["environment.properties"]
    categories = (each for each in json.loads(files["categories.json"]) if each["matchedStatuses"] == ["failed"])
    fitting = [
        each["name"] for each in categories if re.fullmatch(each["messageRegex"], failed["statusDetails"]["message"])
    ]
    assert fitting == ["No answer, or a crash"]


def test_pytest_writes_the_same_allure_results(simulator, tmp_path):
    options = ["--nf-url", simulator, "--nf-type", "bsf", "--nf-case", "*/CreatePCFBinding/accepted/*"]
    done = sbi(
        *("conformance/suites/table/test_fixtures.py", *options, "--nf-out", tmp_path, "--alluredir", tmp_path / "own"),
        command=[sys.executable, "-m", "pytest", "-p", "no:cacheprovider"],
    )
    assert done.code == 0, done.output

    def essentials(folder):
        found = [json.loads(path.read_text()) for path in folder.glob("*-result.json")]
        assert all((folder / each["attachments"][0]["source"]).exists() for each in found)
        return {each["historyId"]: (each["name"], each["labels"], each["steps"]) for each in found}

    assert essentials(tmp_path / "own") == essentials(tmp_path / "allure-results") != {}
    assert (tmp_path / "own" / "categories.json").exists()
