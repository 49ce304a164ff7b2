"""The parts that measure time and memory. Each yields paragraphs of Markdown."""

import contextlib
import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from statistics import median

from benchmarks.h2load_run import run_h2load
from benchmarks.markdown import Target, table, target_table
from benchmarks.plan import Plan
from benchmarks.relay import delaying_relay
from benchmarks.schemathesis_run import ALL_REPORTS, ERROR, run_schemathesis
from benchmarks.simulated_bsf import run_folder, simulated_bsf
from benchmarks.suite_run import SUITE, results_of, run_suite, shared_options
from benchmarks.usage import Usage, measure

_ADDED_ROUND_TRIP = 0.05
_COST_HEAD = ("Requests", "Time, s", "CPU, s", "CPU per request, ms", "Peak memory, MB")


def cpu(plan: Plan) -> Iterator[str]:
    """CPU per request and peak memory"""
    suite, suite_requests = _suite_with_all_reports(plan, "cpu-suite", plan.examples)
    with simulated_bsf(plan, "cpu-schemathesis", notifies=False) as bsf:
        outcome = run_schemathesis(plan, bsf, ALL_REPORTS)
        stock, stock_requests = outcome.whole_run(), bsf.tally().requests
    with simulated_bsf(plan, "cpu-h2load", notifies=False) as bsf:
        limit, limit_requests = run_h2load(plan, bsf, suite_requests), bsf.tally().requests
    rows = [
        ("sbi-conformance", *_cost(suite, suite_requests)),
        ("Schemathesis", *_cost(stock, stock_requests)),
        ("h2load", *_cost(limit, limit_requests)),
    ]
    yield f"With `--examples {plan.examples}` and all reports on."
    yield table(("Tool", *_COST_HEAD), rows)
    if troubled := {each.operation for each in outcome.findings if each.check.startswith(ERROR)}:
        yield f"Schemathesis reported an error for: {', '.join(sorted(troubled))}."
    cpu_ratio = (suite.cpu_seconds / suite_requests) / (stock.cpu_seconds / stock_requests)
    yield target_table(
        Target("CPU per request, against Schemathesis", cpu_ratio, 0.2, "times"),
        Target("The same, against the further aim", cpu_ratio, 0.1, "times"),
        Target("Peak memory, against Schemathesis", suite.peak_megabytes / stock.peak_megabytes, 0.5, "times"),
    )


def help_time(plan: Plan) -> Iterator[str]:
    """Time to print the help"""
    runs = [measure([*SUITE, "--help"], run_folder(plan, "help"), plan.limit) for _ in range(plan.repeats)]
    if failed := next((each for each in runs if each.exit_code), None):
        raise failed.unusable("`--help` failed.")
    yield target_table(Target(f"`--help`, median of {plan.repeats}", median(run.seconds for run in runs), 0.3, "s"))


def start(plan: Plan) -> Iterator[str]:
    """Start to first request"""
    waits = []
    for _ in range(plan.repeats):
        with simulated_bsf(plan, "start", notifies=True) as bsf:
            usage = run_suite(plan, bsf).whole_run()
            waits.append(bsf.tally().first - usage.started)
    yield target_table(Target(f"Start to first request, median of {plan.repeats}", median(waits), 2, "s"))


def demo(plan: Plan) -> Iterator[str]:
    """The demo"""
    rows, targets = [], []
    for name, options in (("`demo`", []), ("`demo --workers 2`", ["--workers=2"])):
        folder = run_folder(plan, "".join(["demo", *options]))
        with _two_cores():
            usage = measure([*SUITE, "demo", *shared_options(plan), *options], folder, plan.limit)
        if not results_of(usage).complete or usage.exit_code not in (0, 1):
            raise usage.unusable("The demo did not finish.")
        rows.append((name, _verdicts(usage), f"{usage.cpu_seconds:.1f}", f"{usage.peak_megabytes:.0f}"))
        targets.append(Target(name, usage.seconds, 60, "s"))
    yield table(("Command", "Cases", "CPU with the simulator, s", "Peak memory of all processes, MB"), rows)
    yield target_table(*targets)


def scaling(plan: Plan) -> Iterator[str]:
    """Ten times the examples"""
    counts = (plan.examples, plan.examples * 10)
    runs = [_suite_with_all_reports(plan, f"scaling-{count}", count) for count in counts]
    yield table(("Examples", *_COST_HEAD), [(count, *_cost(*run)) for count, run in zip(counts, runs, strict=True)])
    (few, _), (many, _) = runs
    yield target_table(
        Target("Time", many.seconds / few.seconds, 10, "times"),
        Target("Peak memory", many.peak_megabytes / few.peak_megabytes, 2, "times"),
    )


def latency(plan: Plan) -> Iterator[str]:
    """50 ms of added round-trip time"""
    near = {workers: _relayed(plan, workers, 0) for workers in plan.workers}
    far = {workers: _relayed(plan, workers, _ADDED_ROUND_TRIP) for workers in plan.workers}
    rows = []
    for workers in plan.workers:
        none, delayed = near[workers].seconds, far[workers].seconds
        verdicts = " / ".join(dict.fromkeys([_verdicts(near[workers]), _verdicts(far[workers])]))
        rows.append((workers, f"{none:.1f}", f"{delayed:.1f}", f"{delayed / none:.2f}", verdicts))
    yield table(("`--workers`", "No delay, s", "50 ms, s", "Ratio", "Cases"), rows)
    # Best against best: surplus workers slow the undelayed run, which would flatter their own ratio.
    best_near = min(near, key=lambda workers: near[workers].seconds)
    best_far = min(far, key=lambda workers: far[workers].seconds)
    name = f"50 ms with `--workers {best_far}`, against none with `--workers {best_near}`"
    yield target_table(Target(name, far[best_far].seconds / near[best_near].seconds, 2, "times"))


def _suite_with_all_reports(plan: Plan, name: str, examples: int) -> tuple[Usage, int]:
    with simulated_bsf(plan, name, notifies=True) as bsf:
        return run_suite(plan, bsf, f"--examples={examples}", "--har").whole_run(), bsf.tally().requests


def _relayed(plan: Plan, workers: int, round_trip: float) -> Usage:
    with (
        simulated_bsf(plan, f"latency-{workers}-workers-{round_trip * 1000:.0f}-ms", notifies=True) as bsf,
        delaying_relay(bsf.url, round_trip) as url,
    ):
        return run_suite(plan, replace(bsf, url=url), f"--examples={plan.examples}", f"--workers={workers}").whole_run()


def _cost(usage: Usage, requests: int) -> tuple[str, ...]:
    per_request = usage.cpu_seconds / requests * 1000
    # A small program that ends before the first sample leaves no figure.
    memory = f"{usage.peak_megabytes:.0f}" if usage.peak_megabytes else "not sampled"
    return f"{requests:,}", f"{usage.seconds:.1f}", f"{usage.cpu_seconds:.2f}", f"{per_request:.3f}", memory


def _verdicts(usage: Usage) -> str:
    counts = Counter(case.verdict for case in results_of(usage).cases)
    return ", ".join(f"{count:,} {verdict}" for verdict, count in sorted(counts.items()))


@contextlib.contextmanager
def _two_cores() -> Iterator[None]:
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(cores)[:2])
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)
