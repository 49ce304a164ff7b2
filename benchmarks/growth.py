"""The part that measures `run`, `report` and `check` at ten times the cases."""

from collections.abc import Iterator

from benchmarks.markdown import Target, table, target_table
from benchmarks.plan import BenchmarkError, Plan
from benchmarks.simulated_bsf import run_folder, simulated_bsf
from benchmarks.suite_run import SUITE, results_of, run_suite
from benchmarks.usage import Usage, measure

_FEW, _MANY = 500, 5000
# The catalogue has a fixed size, so the cases are a user's own.
_CASES = '''
import pytest

from conformance.api import SHALL, requirement


@requirement("29.521", "4.2.4.2", SHALL, operation="GetPCFBindings")
@pytest.mark.parametrize("number", range({count}))
def test_a_binding_is_found(bsf, ue, number):
    """A binding is registered, found and removed."""
    bsf.create("CreatePCFBinding", ipv4Addr=ue.ipv4)
    bsf.call("GetPCFBindings", ipv4Addr=ue.ipv4).expect(200)
'''


def growth(plan: Plan) -> Iterator[str]:
    """Ten times the cases"""
    few, many = _commands(plan, _FEW), _commands(plan, _MANY)
    rows = [
        (f"`{name}`", *(f"{each[name].seconds:.1f} s, {each[name].peak_megabytes:.0f} MB" for each in (few, many)))
        for name in few
    ]
    yield table(("Command", f"{_FEW:,} cases", f"{_MANY:,} cases"), rows)
    yield target_table(
        Target("Time", max(many[name].seconds / few[name].seconds for name in few), 10, "times"),
        Target("Memory", max(many[name].peak_megabytes / few[name].peak_megabytes for name in few), 10, "times"),
    )


def _commands(plan: Plan, count: int) -> dict[str, Usage]:
    with simulated_bsf(plan, f"growth-run-{count}", notifies=False) as bsf:
        (bsf.folder / "many.py").write_text(_CASES.format(count=count))
        usages = {"run": run_suite(plan, bsf, "--suite=many.py", "--case=*/custom/*", "--har").whole_run()}
    if sum(case.verdict == "pass" for case in results_of(usages["run"]).cases) != count:
        raise BenchmarkError(f"Not all of the {count:,} cases passed. See {bsf.folder}.")
    for name, file in (("report", "results.json"), ("check", "traffic.har")):
        command = [*SUITE, name, str(bsf.folder / "reports" / file), "--out=reports"]
        usages[name] = measure(command, run_folder(plan, f"growth-{name}-{count}"), plan)
        if usages[name].exit_code:
            raise usages[name].unusable(f"`{name}` failed.")
    return usages
