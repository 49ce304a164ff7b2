"""Marks what an earlier run already had, so that only what is new fails this one."""

from conformance.results.comparison import compare, has_same_values
from conformance.results.model import BaselineRecord, Results
from conformance.results.root_causes import assess
from conformance.results.waivers import waiver_of
from conformance.results.wording import in_present_words


def apply_baseline(results: Results, baseline: Results, *, apis_were_detected: bool) -> None:
    """It comes after the waivers."""
    assess(results.cases)
    assess(baseline.cases)
    comparison = compare(baseline, results)
    before = {case.id: case for case in baseline.cases}
    for change in comparison.unchanged:
        earlier = before.get(change.case.id)
        alike = (each for each in (earlier.findings if earlier else ()) if each.rule == change.finding.rule)
        old = {in_present_words(each.title) for each in alike}
        new = {each.title for each in change.case.findings if each.rule == change.finding.rule}
        # A second problem under the same rule is new. One whose wording changed is not.
        change.finding.in_baseline = change.finding.title in old or len(new) <= max(len(old), 1)
    generated = _generated_defects(baseline)
    known = generated | {each.defect for case in baseline.cases for each in case.findings}
    for change in comparison.newly_drawn:
        change.finding.in_baseline = change.finding.defect in known
    _withdraw_what_only_a_waiver_excused(results, baseline)
    now = {case.id: case for case in results.cases}
    tested_apis, same_values = {spec.api for spec in results.specs}, has_same_values(baseline, results)
    # An API that is no longer detected takes its cases with it. Those that the user left out do not count.
    lost = [
        case.id
        for case in baseline.cases
        if case.verdict == "pass"
        and (same_values or case.kind != "property")
        and (
            now[case.id].verdict == "untested" if case.id in now else apis_were_detected and case.api not in tested_apis
        )
    ]
    results.verdict = None
    results.baseline = BaselineRecord(
        started=baseline.started,
        no_longer_tested=lost,
        fixed=len(comparison.fixed),
        generated_defects=sorted(generated),
    )


def _generated_defects(baseline: Results) -> set[str]:
    findings = (each for case in baseline.cases if case.kind == "property" for each in case.findings)
    carried = baseline.baseline.generated_defects if baseline.baseline else ()
    return {*carried, *(each.defect for each in findings if each.defect and not each.waived)}


def _withdraw_what_only_a_waiver_excused(results: Results, baseline: Results) -> None:
    """Otherwise the baseline would take over from a waiver that has expired or was deleted."""
    earlier = [(case, each) for case in baseline.cases for each in case.findings]
    waived = {(case.id, each.rule) for case, each in earlier if each.waived}
    waived_whole = {each.defect for _, each in earlier if each.waived} - {
        each.defect for _, each in earlier if not each.waived
    }
    expired = [waiver_of(each) for each in results.waivers if each.state == "expired"]
    for case in results.cases:
        lapsed = [each for waiver in expired if waiver.covers(case) for each in waiver.findings_in(case)]
        for finding in case.findings:
            if (case.id, finding.rule) in waived or finding.defect in waived_whole or finding in lapsed:
                finding.in_baseline = False
