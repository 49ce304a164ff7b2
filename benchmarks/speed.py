"""The parts that measure how long a user waits. Each yields paragraphs of Markdown."""

import contextlib
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median

from benchmarks.markdown import Target, table, target_table
from benchmarks.plan import Plan
from benchmarks.relay import delaying_relay
from benchmarks.simulated_bsf import run_folder, simulated_bsf
from benchmarks.suite_run import SUITE, results_of, run_suite, shared_options
from benchmarks.usage import Usage, measure

_ADDED_ROUND_TRIP = 0.05


def help_time(plan: Plan) -> Iterator[str]:
    """Time to print the help"""
    runs = [measure([*SUITE, "--help"], run_folder(plan, "help"), plan) for _ in range(plan.repeats)]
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
    runs = sorted((_demo(plan) for _ in range(plan.repeats)), key=lambda run: run[0].seconds)
    rows = [
        (verdicts, f"{usage.seconds:.1f}", f"{usage.cpu_seconds:.1f}", f"{usage.peak_megabytes:.0f}", f"{written:.1f}")
        for usage, verdicts, written in runs
    ]
    yield table(("Cases", "Time, s", "CPU with the simulator, s", "Peak memory of both, MB", "Written, MB"), rows)
    usage, _, written = runs[len(runs) // 2]
    yield target_table(
        Target(f"Time, median of {plan.repeats}", usage.seconds, 60, "s"),
        Target("Peak memory", usage.peak_megabytes, 300, "MB"),
        Target("Written", written, 40, "MB"),
    )


def latency(plan: Plan) -> Iterator[str]:
    """50 ms of added round-trip time"""
    options = [*(f"--concurrency={n}" for n in plan.concurrency), *(f"--workers={n}" for n in plan.workers)]
    # Destructive cases run alone, so the target is shown both without and with them.
    for destructive in (False, True):
        yield f"With{'' if destructive else 'out'} `--destructive`:"
        yield from _near_and_far(plan, options, destructive)


def _near_and_far(plan: Plan, options: Sequence[str], destructive: bool) -> Iterator[str]:
    near = {option: _relayed(plan, option, 0, destructive) for option in options}
    far = {option: _relayed(plan, option, _ADDED_ROUND_TRIP, destructive) for option in options}
    rows = []
    for option in options:
        none, delayed = near[option].seconds, far[option].seconds
        verdicts = " / ".join(dict.fromkeys([_verdicts(near[option]), _verdicts(far[option])]))
        rows.append((f"`{option}`", f"{none:.1f}", f"{delayed:.1f}", f"{delayed / none:.2f}", verdicts))
    yield table(("Option", "No delay, s", "50 ms, s", "Ratio", "Cases"), rows)
    # Best against best: too many at once slow the undelayed run, which would flatter their own ratio.
    best_near = min(near, key=lambda option: near[option].seconds)
    best_far = min(far, key=lambda option: far[option].seconds)
    name = f"50 ms with `{best_far}`, against none with `{best_near}`"
    yield target_table(Target(name, far[best_far].seconds / near[best_near].seconds, 2, "times"))


def _demo(plan: Plan) -> tuple[Usage, str, float]:
    with _two_cores():
        usage = measure([*SUITE, "demo", *shared_options(plan)], run_folder(plan, "demo"), plan)
    if not results_of(usage).complete or usage.exit_code not in (0, 1):
        raise usage.unusable("The demo did not finish.")
    files = (path for path in (usage.log.parent / "reports").rglob("*") if path.is_file())
    return usage, _verdicts(usage), sum(path.stat().st_size for path in files) / 1e6


def _relayed(plan: Plan, option: str, round_trip: float, destructive: bool) -> Usage:
    name = f"latency{option}{'--destructive' if destructive else ''}-{round_trip * 1000:.0f}-ms"
    with (
        simulated_bsf(plan, name, notifies=True) as bsf,
        delaying_relay(bsf.url, round_trip) as url,
    ):
        relayed = replace(bsf, url=url)
        return run_suite(plan, relayed, f"--examples={plan.examples}", option, destructive=destructive).whole_run()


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
