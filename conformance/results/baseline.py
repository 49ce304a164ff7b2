"""Marks what an earlier run already had, so that only what is new fails this one."""

from conformance.results.comparison import compare
from conformance.results.model import BaselineRecord, Results


def apply_baseline(results: Results, baseline: Results, *, apis_were_detected: bool) -> None:
    comparison = compare(baseline, results)
    before = {case.id: case for case in baseline.cases}
    for change in comparison.unchanged:
        earlier = before.get(change.case.id)
        old = {each.title for each in earlier.findings if each.rule == change.finding.rule} if earlier else set()
        new = {each.title for each in change.case.findings if each.rule == change.finding.rule}
        # A second problem under the same rule is new. One whose wording changed is not.
        change.finding.in_baseline = change.finding.title in old or len(new) <= max(len(old), 1)
    now = {case.id: case.verdict for case in results.cases}
    tested_apis = {spec.api for spec in results.specs}
    # An API that is no longer detected takes its cases with it. Those that the user left out do not count.
    lost = [
        case.id
        for case in baseline.cases
        if case.verdict == "pass"
        and (now.get(case.id) == "untested" or (apis_were_detected and case.api not in tested_apis))
    ]
    results.baseline = BaselineRecord(started=baseline.started, no_longer_tested=lost, fixed=len(comparison.fixed))
