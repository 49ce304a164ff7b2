"""The part that counts which faults each tool notices."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from statistics import median

from benchmarks.bsf_faults import Fault, bsf_faults, chosen_faults
from benchmarks.fault_trials import TOOLS, Trial, TrialResult, result_of, store_of
from benchmarks.markdown import table
from benchmarks.outcome import Finding
from benchmarks.plan import SEED, Plan
from benchmarks.schemathesis_run import CONFIGURATION
from benchmarks.usage import ABANDONED

_Results = Mapping[Trial, TrialResult]


def worth(plan: Plan) -> Iterator[str]:
    """Faults found"""
    faults = chosen_faults(plan)
    modes = sorted({each.needs_tokens for each in faults})
    trials = [Trial(tool, None, tokens, n) for tokens in modes for n in range(plan.clean_runs) for tool in TOOLS]
    trials += [Trial(tool, each.name, each.needs_tokens) for each in faults for tool in TOOLS]
    sample = f", a random sample with seed {SEED}" if plan.sample else ""
    yield (
        f"{len(faults)} of the {len(bsf_faults())} faults that a BSF can show{sample}, with `--examples "
        f"{plan.examples}`. Schemathesis runs with `{' '.join(CONFIGURATION)}`."
    )
    results = _run_all(trials, replace(plan, cache=plan.out / "cache"))
    yield table(("Figure", *TOOLS), [*_found_rows(faults, results), *_clean_rows(modes, results), _cost_row(results)])
    rows = [
        (f"`{fault.name}`", _kind(fault), *(_cell(tool, fault, results) for tool in TOOLS)) for fault in sorted(faults)
    ]
    yield table(("Fault", "Shown on", *TOOLS), rows)


def _run_all(trials: Sequence[Trial], plan: Plan) -> _Results:
    store, pool = store_of(plan), ThreadPoolExecutor(plan.jobs)
    try:
        return dict(zip(trials, pool.map(lambda trial: result_of(trial, plan, store), trials), strict=True))
    except KeyboardInterrupt:
        ABANDONED.set()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _clean_findings(tool: str, tokens: bool, results: _Results) -> list[frozenset[Finding]]:
    return [
        result.findings
        for trial, result in results.items()
        if (trial.tool, trial.fault, trial.tokens) == (tool, None, tokens)
    ]


def _new_findings(tool: str, fault: Fault, results: _Results) -> frozenset[Finding]:
    findings = results[Trial(tool, fault.name, fault.needs_tokens)].findings
    return findings.difference(*_clean_findings(tool, fault.needs_tokens, results))


def _kind(fault: Fault) -> str:
    if fault.needs_tokens:
        return "a BSF that requires tokens"
    return "a troubled instance" if fault.is_on_troubled_instance else "the plain BSF"


def _found_rows(faults: Sequence[Fault], results: _Results) -> Iterator[tuple[str, ...]]:
    groups = {"Faults with a new finding": list(faults)}
    for fault in faults:
        groups.setdefault(f"Of those shown on {_kind(fault)}", []).append(fault)
    for name, group in sorted(groups.items()):
        counts = (sum(bool(_new_findings(tool, fault, results)) for fault in group) for tool in TOOLS)
        yield name, *(f"{count} of {len(group)}" for count in counts)


def _clean_rows(modes: Sequence[bool], results: _Results) -> Iterator[tuple[object, ...]]:
    for tokens in modes:
        runs = [_clean_findings(tool, tokens, results) for tool in TOOLS]
        counts = (", ".join(str(len(run)) for run in each) for each in runs)
        yield f"Findings in each clean run{' with tokens' if tokens else ''}", *counts
        if len(runs[0]) > 1:
            yield "Clean runs with a finding that no other has", *map(_false_alarms, runs)


def _false_alarms(runs: Sequence[frozenset[Finding]]) -> str:
    """How often chance alone would have counted as finding a fault."""
    alarms = sum(bool(run.difference(*runs[:index], *runs[index + 1 :])) for index, run in enumerate(runs))
    return f"{alarms} of {len(runs)}"


def _cost_row(results: _Results) -> tuple[str, ...]:
    costs = (
        median(result.cpu_seconds for trial, result in results.items() if trial.fault and trial.tool == tool)
        for tool in TOOLS
    )
    return "CPU per fault, median", *(f"{cost:.1f} s" for cost in costs)


def _cell(tool: str, fault: Fault, results: _Results) -> str:
    checks = sorted({each.check for each in _new_findings(tool, fault, results)})
    cell = ", ".join(f"`{check}`" for check in checks) or "nothing new"
    return cell + ("" if results[Trial(tool, fault.name, fault.needs_tokens)].complete else " (run ended early)")
