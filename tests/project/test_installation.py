"""The wheel holds all that the product needs."""

import os
import subprocess
import sys
import zipfile

import pytest

from tests.support.commands import sbi
from tests.support.prerequisites import ROOT

pytestmark = pytest.mark.slow


def test_the_demo_runs_from_a_wheel_outside_the_checkout(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    site = tmp_path / "site"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    assert {path.name.partition("-")[0] for path in site.iterdir()} == {"conformance", "sbi_conformance"}
    environment = {"PYTHONPATH": str(site), "PYTEST_ADDOPTS": "--no-such-option"}
    where = sbi(
        "from conformance import bundled; print(bundled.SPECS)",
        command=[sys.executable, "-c"],
        env=environment,
        cwd=tmp_path,
    )
    assert where.output.startswith(f"{site.resolve()}{os.sep}")

    (tmp_path / "conftest.py").write_text("raise SystemExit('the user has a pytest project here')")
    run = sbi("demo", "--case", "*/accepted/*", env=environment, cwd=tmp_path)
    assert run.code == 0, run.output
    assert (tmp_path / "reports" / "report.html").exists()
