"""The commands of the example CI jobs work, and the second night has the first as its baseline."""

import json
import os
import shutil
import subprocess
import sys

import pytest
import yaml

from tests.requirements import ROOT, program

EXAMPLES = ROOT / "docs" / "examples"


def github_scripts():
    steps = yaml.safe_load((EXAMPLES / "github-actions.yml").read_text())["jobs"]["conformance"]["steps"]
    return [step["run"] for step in steps if "run" in step and step["name"] != "Install"]


def gitlab_scripts():
    job = yaml.safe_load((EXAMPLES / "gitlab-ci.yml").read_text())["sbi-conformance"]
    return ["\n".join(job[part]) for part in ("script", "after_script")]


@pytest.mark.parametrize("scripts", [github_scripts, gitlab_scripts])
def test_two_nights(scripts, simulator, tmp_path):
    program("allure")
    shim = tmp_path / "bin" / "sbi-conformance"
    shim.parent.mkdir()
    # A night's worth of cases would make the test slow.
    few = "--case '*/DeleteIndPCFBinding/accepted/*'"
    shim.write_text(f'#!/bin/sh\n[ "$1" = run ] && set -- "$@" {few}\nexec {sys.executable} -m conformance "$@"\n')
    shim.chmod(0o755)
    (tmp_path / "profile.yaml").write_text(f"url: {simulator}\nnf: bsf\n")
    shutil.copy(EXAMPLES / "waivers.yaml", tmp_path)
    environment = os.environ | {"PATH": f"{shim.parent}:{os.environ['PATH']}", "GITHUB_STEP_SUMMARY": "step.md"}
    for script in scripts() * 2:
        done = subprocess.run(
            [program("bash"), "-ec", script], cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        assert "Usage" not in done.stderr
    assert json.loads((tmp_path / "reports" / "results.json").read_text())["baseline"]
    assert (tmp_path / "reports" / "allure" / "index.html").exists()
    assert len((tmp_path / "history" / "allure.jsonl").read_text().splitlines()) == 2
