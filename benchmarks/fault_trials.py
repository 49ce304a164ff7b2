"""Runs one tool against one simulator, and keeps the result so that an interrupted benchmark can resume."""

import hashlib
import shutil
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

import click
from pydantic import BaseModel, ValidationError

from benchmarks.outcome import Finding
from benchmarks.plan import ROOT, Plan
from benchmarks.schemathesis_run import run_schemathesis
from benchmarks.simulated_bsf import simulated_bsf
from benchmarks.suite_run import run_suite

TOOLS = ("sbi-conformance", "Schemathesis")


class Trial(NamedTuple):
    tool: str
    fault: str | None
    tokens: bool
    repetition: int = 0

    @property
    def name(self) -> str:
        clean = f"clean-{'with-tokens-' if self.tokens else ''}{self.repetition + 1}"
        return f"{self.fault or clean}.{self.tool}"


class TrialResult(BaseModel):
    findings: frozenset[Finding]
    cpu_seconds: float
    complete: bool


def store_of(plan: Plan) -> Path:
    """A folder for each state of the code and the options, so that no stale result is reused."""
    settings = (plan.examples, plan.operation, plan.timeout, plan.limit, version("schemathesis"), version("hypothesis"))
    digest = hashlib.sha256(repr(settings).encode())
    folders = [ROOT / name for name in ("benchmarks", "conformance", "fixtures", "specs")]
    for folder in (*folders, plan.description.parent):
        for file in sorted([*folder.rglob("*.py"), *folder.rglob("*.yaml")]):
            digest.update(file.read_bytes())
    store = plan.out / "worth" / digest.hexdigest()[:12]
    store.mkdir(parents=True, exist_ok=True)
    return store


def result_of(trial: Trial, plan: Plan, store: Path) -> TrialResult:
    kept = store / f"{trial.name}.json"
    try:
        return TrialResult.model_validate_json(kept.read_bytes())
    except (FileNotFoundError, ValidationError):
        result = _run(trial, plan)
    kept.write_text(result.model_dump_json(indent=1))
    click.echo(f"{trial.name}: {len(result.findings)} findings, {result.cpu_seconds:.1f} s of CPU", err=True)
    return result


def _run(trial: Trial, plan: Plan) -> TrialResult:
    is_suite = trial.tool == TOOLS[0]
    with simulated_bsf(plan, trial.name, notifies=is_suite, fault=trial.fault, tokens=trial.tokens) as bsf:
        outcome = run_suite(plan, bsf, f"--examples={plan.examples}") if is_suite else run_schemathesis(plan, bsf)
    # A fault may end a run. A partial clean run would make ordinary findings look new.
    usage = outcome.usage if trial.fault else outcome.whole_run()
    # The reports of every fault would fill gigabytes. The log stays.
    shutil.rmtree(bsf.folder / "reports", ignore_errors=True)
    (bsf.folder / "events.ndjson").unlink(missing_ok=True)
    return TrialResult(findings=outcome.findings, cpu_seconds=usage.cpu_seconds, complete=outcome.complete)
