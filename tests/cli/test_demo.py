"""The suite and the simulator, written from the same texts, agree."""

import os

import pytest

from conformance.spec.common_tables import common_tables
from conformance.spec.nfs import nf_of
from tests.support.commands import sbi
from tests.support.exchanges import built_in
from tests.support.prerequisites import RELEASES, official

pytestmark = pytest.mark.slow

NFS = sorted({nf_of(name) for name in built_in().names})
LASTING_REASONS = (
    *("The API has no operation with", "The operation has no request body", "The operation's path has no identifier"),
    *("Each resource has every method", "TS 29.500 table 5.2.7.1-1 rules out", "Needs a state of the NF that TS"),
    *("The NF chose another", "The NF gave another permitted answer", "No answer carried this cause"),
)


def selection(*patterns):
    """A whole run takes minutes, so these tests make one only if SBI_THOROUGH is set."""
    return [] if os.environ.get("SBI_THOROUGH") else [f"--case={pattern}" for pattern in patterns]


def operations_without_success(run):
    rows = [row for row in run.results["rows"] if row["operation"] != "*"]
    succeeded = {(row["api"], row["operation"]) for row in rows if row["status"] < 300 and row["state"] == "pass"}
    return {(row["api"], row["operation"]) for row in rows} - succeeded


def assert_clean(run):
    assert run.code == 0, run.output
    assert not run.findings, run.output
    assert not [leftover for case in run.cases for leftover in case["leftovers"]]
    assert not operations_without_success(run)


def assert_common_causes_seen(run):
    """Each cause of TS 29.500 that applies to some operation of the NF was on the wire."""
    operations = [each for spec in run.results["specs"] for each in built_in().api(spec["api"]).operations.values()]
    causes = common_tables().causes.items()
    applicable = {(row.status, cause) for cause, row in causes if row.producer and any(map(row.applies_to, operations))}
    exchanges = (each for case in run.cases if case["verdict"] == "pass" for each in case["exchanges"])
    assert not applicable - {(each["response"]["status"], each["cause"]) for each in exchanges if each["response"]}


def assert_untested_rows_explained(run):
    """A whole run against the simulator leaves a row untested only for what the API or the text lacks."""
    untested = (row for row in run.results["rows"] if row["state"] == "untested")
    assert not [row for row in untested if not row["reason"].startswith(LASTING_REASONS)]


@pytest.mark.parametrize("nf", NFS)
def test_the_demo_exercises_every_operation_cause_and_redirect(nf, tmp_path):
    run = sbi("demo", "--nf", nf, "--seed", 1, out=tmp_path)
    assert_clean(run)
    own_rows = [row for row in run.results["rows"] if row["operation"] != "*"]
    assert not [row for row in own_rows if (row["cause"] or row["status"] in (307, 308)) and row["state"] != "pass"]
    assert_common_causes_seen(run)
    assert_untested_rows_explained(run)
    assert not [case["id"] for case in run.cases if case["gap"] in ("condition", "destructive")]


@pytest.mark.parametrize("release", RELEASES)
def test_the_demo_passes_on_the_official_files(release, tmp_path):
    cases = selection("*/accepted/*", "*/procedure/*", "*/location", "*/Create*/missing/*")
    assert_clean(sbi("demo", "--specs", official(release), "--examples", 1, "--seed", 1, *cases, out=tmp_path))


def test_the_other_permitted_answers_fail_nothing(tmp_path):
    cases = selection("*/accepted/*", "*/procedure/*", "*/location", "*/unknown-[ipqv]*", "*/redirect/307", "*/m*-json")
    cases += selection("*/enum-value/servType/*")
    run = sbi("demo", "--terse", "--examples", 0, *cases, out=tmp_path)
    assert run.code == 0, run.output
    assert not operations_without_success(run)
