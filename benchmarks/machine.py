"""The hardware and the versions that the figures belong to."""

import os
import platform
import re
import shutil
import subprocess
from datetime import date
from importlib.metadata import version
from pathlib import Path

import psutil

from benchmarks.markdown import table
from benchmarks.plan import ROOT, Plan
from conformance import __version__


def machine_table(plan: Plan) -> str:
    model = re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text())
    commit = _output("git", "-C", str(ROOT), "describe", "--always", "--dirty") or "unknown"
    rows = {
        "Date": date.today(),
        "Processor": f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores",
        "Memory": f"{psutil.virtual_memory().total / 1e9:.0f} GB",
        "Load average at the start": f"{os.getloadavg()[0]:.1f}",
        "System": f"{platform.system()} {platform.release()}, Python {platform.python_version()}",
        "sbi-conformance": f"{__version__}, commit {commit}",
        "Schemathesis": f"{version('schemathesis')}, Hypothesis {version('hypothesis')}",
        "h2load": _output("h2load", "--version") or "not installed",
        "OpenAPI files": f"`{plan.specs.name}/{plan.description.name}`" if plan.specs else "built-in",
    }
    return table(("Item", "Value"), rows.items())


def _output(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True).stdout.strip() if shutil.which(command[0]) else ""
