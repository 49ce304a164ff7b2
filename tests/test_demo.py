"""The suite and the simulator, written from the same texts, agree."""

import pytest

from conformance.spec.nfs import nf_of
from tests.commands import sbi
from tests.exchanges import built_in
from tests.requirements import RELEASES, official

NFS = sorted({nf_of(name) for name in built_in().names})


def operations_without_success(run):
    rows = [row for row in run.results["rows"] if row["operation"] != "*"]
    succeeded = {(row["api"], row["operation"]) for row in rows if row["status"] < 300 and row["state"] == "pass"}
    return {(row["api"], row["operation"]) for row in rows} - succeeded


def assert_clean(run):
    assert run.code == 0, run.output
    assert not run.findings, run.output
    assert not [leftover for case in run.cases for leftover in case["leftovers"]]
    assert not operations_without_success(run)


@pytest.mark.parametrize("nf", NFS)
def test_the_demo_exercises_every_operation_cause_and_redirect(nf, tmp_path):
    run = sbi("demo", "--nf", nf, "--seed", 1, out=tmp_path)
    assert_clean(run)
    own_rows = [row for row in run.results["rows"] if row["operation"] != "*"]
    assert not [row for row in own_rows if (row["cause"] or row["status"] in (307, 308)) and row["state"] != "pass"]
    assert all(row["reason"] for row in run.results["rows"] if row["state"] == "untested")
    assert not [case["id"] for case in run.cases if case["gap"] in ("condition", "destructive")]


@pytest.mark.parametrize("release", RELEASES)
@pytest.mark.parametrize("nf", NFS)
def test_the_demo_passes_on_the_official_files(nf, release, tmp_path):
    assert_clean(sbi("demo", "--nf", nf, "--specs", official(release), "--examples", 1, "--seed", 1, out=tmp_path))


@pytest.mark.parametrize("nf", NFS)
def test_the_other_permitted_answers_fail_nothing(nf, tmp_path):
    run = sbi("demo", "--nf", nf, "--terse", "--examples", 0, out=tmp_path)
    assert run.code == 0, run.output
    assert not operations_without_success(run)
