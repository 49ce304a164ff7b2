"""The commands of the example CI jobs work, and the second night has the first as its baseline."""

import json
import os
import shutil
import subprocess
import sys
from datetime import datetime
from functools import partial

import pytest
import yaml

from tests.support.commands import sbi
from tests.support.fragile_nf import fragile_nf
from tests.support.prerequisites import ROOT, program

pytestmark = pytest.mark.slow

EXAMPLES = ROOT / "docs" / "examples"


def github_scripts():
    steps = yaml.safe_load((EXAMPLES / "github-actions.yml").read_text())["jobs"]["conformance"]["steps"]
    return [step["run"] for step in steps if "run" in step and step["name"] != "Install"]


def gitlab_scripts():
    job = yaml.safe_load((EXAMPLES / "gitlab-ci.yml").read_text())["sbi-conformance"]
    return ["\n".join(job[part]) for part in ("script", "after_script")]


def job(scripts, url, folder, cases):
    """A function that runs one night of it, and returns the exit code of its test step."""
    program("allure")
    shim = folder / "bin" / "sbi-conformance"
    shim.parent.mkdir()
    # A night's worth of cases would make the test slow.
    few = f"--case '{cases}'"
    shim.write_text(f'#!/bin/sh\n[ "$1" = run ] && set -- "$@" {few}\nexec {sys.executable} -m conformance "$@"\n')
    shim.chmod(0o755)
    (folder / "profile.yaml").write_text(f"url: {url}\nnf: bsf\n")
    environment = os.environ | {"PATH": f"{shim.parent}:{os.environ['PATH']}", "GITHUB_STEP_SUMMARY": "step.md"}

    def run(script):
        command = [program("bash"), "-ec", script]
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
        assert "Usage" not in done.stderr
        return done

    def night(*, with_reports=True):
        test, reports = scripts()
        code = run(test).returncode
        if with_reports:
            assert (done := run(reports)).returncode == 0, done.stdout + done.stderr
        return code

    return night


@pytest.mark.parametrize("scripts", [github_scripts, gitlab_scripts])
def test_two_nights(scripts, simulator, tmp_path):
    night = job(scripts, simulator, tmp_path, "*/DeleteIndPCFBinding/accepted/*")
    shutil.copy(EXAMPLES / "waivers.yaml", tmp_path)
    assert [night(), night()] == [0, 0]
    results = json.loads((tmp_path / "reports" / "results.json").read_text())
    assert results["baseline"]
    assert abs(datetime.strptime(str(results["seed"]), "%Y%m%d") - datetime.now()).days <= 1
    assert (tmp_path / "reports" / "allure" / "index.html").exists()
    assert len((tmp_path / "history" / "allure.jsonl").read_text().splitlines()) == 2


@pytest.mark.parametrize("scripts", [github_scripts, gitlab_scripts])
def test_a_faulty_nf_is_red_on_the_first_night_and_once_its_waiver_is_deleted(scripts, tmp_path):
    with fragile_nf(tmp_path, "no-location") as nf:
        night = partial(job(scripts, nf.url, tmp_path, "*/CreatePCFBinding/accepted/ipv4"), with_reports=False)
        codes = [night(), night()]
        sbi("waive", tmp_path / "reports" / "results.json", "--reason", "ticket 7", out=tmp_path)
        codes.append(night())
        (tmp_path / "waivers.yaml").unlink()
        codes += [night(), night()]
    assert codes == [1, 0, 0, 1, 1]
