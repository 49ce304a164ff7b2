"""The parts that measure CPU and memory. Each yields paragraphs of Markdown."""

import shutil
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from benchmarks.h2load_run import run_h2load
from benchmarks.markdown import Target, table, target_table
from benchmarks.plan import Plan
from benchmarks.schemathesis_run import ALL_REPORTS, ERROR, run_schemathesis
from benchmarks.simulated_bsf import simulated_bsf
from benchmarks.suite_run import run_suite
from benchmarks.usage import Usage

_HEAD = ("Requests", "Time, s", "CPU, s", "CPU per request, ms", "Peak memory, MB")
# Hypothesis works out tables of Unicode on its first run, and keeps them on disk.
_RUNS = ("first run", "rerun")


class _Cost(NamedTuple):
    usage: Usage
    requests: int
    # The operations that Schemathesis reported an error for.
    troubled: frozenset[str] = frozenset()

    @property
    def per_request(self) -> float:
        return self.usage.cpu_seconds / self.requests * 1000

    @property
    def cells(self) -> tuple[str, ...]:
        usage = self.usage
        # A small program that ends before the first sample leaves no figure.
        memory = f"{usage.peak_megabytes:.0f}" if usage.peak_megabytes else "not sampled"
        times = f"{usage.seconds:.1f}", f"{usage.cpu_seconds:.2f}", f"{self.per_request:.3f}"
        return f"{self.requests:,}", *times, memory


def cpu(plan: Plan) -> Iterator[str]:
    """CPU per request and peak memory"""
    suite: dict[str, list[_Cost]] = {run: [] for run in _RUNS}
    stock: dict[str, list[_Cost]] = {run: [] for run in _RUNS}
    cache = plan.out / "runs" / "cpu-cache"
    # In turns, so that a slow spell of the machine hits both tools.
    for _ in range(plan.repeats):
        shutil.rmtree(cache, ignore_errors=True)
        for run in _RUNS:
            suite[run].append(_suite(replace(plan, cache=cache / "suite"), "cpu-suite", plan.examples))
            stock[run].append(_schemathesis(replace(plan, cache=cache / "schemathesis")))
    with simulated_bsf(plan, "cpu-h2load", notifies=False) as bsf:
        limit = _Cost(run_h2load(plan, bsf, suite[_RUNS[0]][0].requests), bsf.tally().requests)
    tools = {"sbi-conformance": suite, "Schemathesis": stock}
    rows = [(f"{tool}, {run}", *_middle(costs[run]).cells) for run in _RUNS for tool, costs in tools.items()]
    yield f"With `--examples {plan.examples}` and all reports on. Of {plan.repeats} runs, the one of median CPU."
    yield table(("Tool", *_HEAD), [*rows, ("h2load", *limit.cells)])
    if troubled := {name for costs in stock.values() for cost in costs for name in cost.troubled}:
        yield f"Schemathesis reported an error for: {', '.join(sorted(troubled))}."
    yield target_table(*(target for run in _RUNS for target in _against_schemathesis(run, suite[run], stock[run])))


def scaling(plan: Plan) -> Iterator[str]:
    """Ten times the examples"""
    counts = (plan.examples, plan.examples * 10)
    few, many = runs = [_suite(plan, f"scaling-{count}", count) for count in counts]
    yield table(("Examples", *_HEAD), [(count, *run.cells) for count, run in zip(counts, runs, strict=True)])
    yield target_table(
        Target("Time", many.usage.seconds / few.usage.seconds, 10, "times"),
        Target("Peak memory", many.usage.peak_megabytes / few.usage.peak_megabytes, 2, "times"),
    )


def _suite(plan: Plan, name: str, examples: int) -> _Cost:
    with simulated_bsf(plan, name, notifies=True) as bsf:
        return _Cost(run_suite(plan, bsf, f"--examples={examples}", "--har").whole_run(), bsf.tally().requests)


def _schemathesis(plan: Plan) -> _Cost:
    with simulated_bsf(plan, "cpu-schemathesis", notifies=False) as bsf:
        outcome = run_schemathesis(plan, bsf, ALL_REPORTS)
        troubled = frozenset(each.operation for each in outcome.findings if each.check.startswith(ERROR))
        return _Cost(outcome.whole_run(), bsf.tally().requests, troubled)


def _middle(costs: Sequence[_Cost]) -> _Cost:
    return sorted(costs, key=lambda cost: cost.per_request)[len(costs) // 2]


def _against_schemathesis(run: str, suite: Sequence[_Cost], stock: Sequence[_Cost]) -> Iterator[Target]:
    ours, theirs = _middle(suite), _middle(stock)
    yield Target(f"CPU per request, {run}", ours.per_request / theirs.per_request, 0.2, "times")
    yield Target(f"Peak memory, {run}", ours.usage.peak_megabytes / theirs.usage.peak_megabytes, 0.5, "times")
