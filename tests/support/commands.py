"""Runs the product as a user does, in a process of its own."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

COMMAND = [sys.executable, "-m", "conformance"]


@dataclass
class Finished:
    code: int
    output: str
    out: Path | None
    stdout: str = ""

    @cached_property
    def results(self):
        return json.loads((self.out / "results.json").read_text(encoding="utf-8"))

    @property
    def cases(self):
        return self.results["cases"]

    @property
    def findings(self):
        return [finding for case in self.cases for finding in case["findings"]]

    @property
    def rules(self):
        return {finding["rule"] for finding in self.findings}

    def verdicts(self):
        return {case["id"]: case["verdict"] for case in self.cases}


def sbi(*arguments, out=None, env=None, command=COMMAND, cwd=None):
    words = [*command, *map(str, arguments), *(["--out", str(out)] if out else [])]
    done = subprocess.run(words, capture_output=True, text=True, timeout=600, env=os.environ | (env or {}), cwd=cwd)
    output = done.stdout + done.stderr
    assert "Traceback" not in output, output
    return Finished(done.returncode, output, out, done.stdout)
