"""What is new, fixed and no longer tested between two runs. A finding is known by its case id and its rule."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from conformance.results.conclusion import conclude
from conformance.results.model import CaseResult, FindingRecord, Results


@dataclass(frozen=True)
class Change:
    # From the run that has the finding.
    case: CaseResult
    finding: FindingRecord
    remark: str | None = None


@dataclass(frozen=True)
class LostCase:
    # As the old run had it.
    case: CaseResult
    reason: str


@dataclass
class Comparison:
    new: list[Change] = field(default_factory=list)
    # Found with generated values that the old run did not send: real, but not shown to be a regression.
    newly_drawn: list[Change] = field(default_factory=list)
    unchanged: list[Change] = field(default_factory=list)
    fixed: list[Change] = field(default_factory=list)
    no_longer_tested: list[LostCase] = field(default_factory=list)
    newly_tested: list[CaseResult] = field(default_factory=list)


def forget_baseline(results: Results) -> Results:
    """What a run's own baseline excused says nothing in a comparison with other runs. Changes `results`."""
    had_baseline, results.baseline = results.baseline is not None, None
    for finding in (finding for case in results.cases for finding in case.findings):
        finding.in_baseline = False
    return conclude(results) if had_baseline else results


def compare(old: Results, new: Results) -> Comparison:
    """Each finding of `new` is in exactly one of `new`, `newly_drawn` and `unchanged`."""
    comparison = Comparison()
    same_draws = has_same_values(old, new)
    _sort_present_findings(comparison, old, new, same_draws)
    now = {case.id: case for case in new.cases}
    for case in (each for each in old.cases if each.was_judged):
        later = now.get(case.id)
        remaining = {finding.rule for finding in later.findings} if later else set()
        gone = [finding for finding in _one_per_rule(case) if finding.rule not in remaining]
        if later is None or not later.was_judged:
            reason = (later.reason or "It reached no verdict.") if later else "The new run does not have the case."
            comparison.no_longer_tested.append(LostCase(case, reason))
        elif gone and (doubt := _doubt_about_a_fix(later, same_draws)):
            comparison.no_longer_tested.append(LostCase(case, doubt))
        else:
            comparison.fixed += (Change(case, finding) for finding in gone)
    judged = {case.id for case in old.cases if case.was_judged}
    comparison.newly_tested = [case for case in new.cases if case.was_judged and case.id not in judged]
    return comparison


def _sort_present_findings(comparison: Comparison, old: Results, new: Results, same_draws: bool) -> None:
    before = {case.id: case for case in old.cases}
    on_operation = {(case.api, case.operation, each.rule, each.level) for case in old.cases for each in case.findings}
    for case in new.cases:
        earlier = before.get(case.id)
        for finding in case.findings:
            levels = {each.level for each in earlier.findings if each.rule == finding.rule} if earlier else set()
            if finding.level in levels or "shall" in levels:
                comparison.unchanged.append(Change(case, finding))
            elif case.kind == "property" and not same_draws:
                if (case.api, case.operation, finding.rule, finding.level) in on_operation:
                    remark = "Another case of the old run broke this rule on this operation."
                    comparison.unchanged.append(Change(case, finding, remark))
                else:
                    comparison.newly_drawn.append(Change(case, finding, "The old run generated other values."))
            elif levels:
                comparison.new.append(Change(case, finding, "It was a warning in the old run."))
            elif earlier is None or not earlier.was_judged:
                comparison.new.append(Change(case, finding, "The old run did not test the case."))
            else:
                comparison.new.append(Change(case, finding))


def _doubt_about_a_fix(case: CaseResult, same_draws: bool) -> str | None:
    if case.kind == "property" and not same_draws:
        return "Other values were generated. Repeat the old run's --seed and --examples to confirm a fix."
    if not case.was_tested or any(finding.rule.startswith("answer.") for finding in case.findings):
        return "The NF no longer answers, so the earlier finding could not be checked."
    return None


def _one_per_rule(case: CaseResult) -> Iterator[FindingRecord]:
    yield from {finding.rule: finding for finding in reversed(case.findings)}.values()


def has_same_values(old: Results, new: Results) -> bool:
    return _draws(old) == _draws(new)


def _draws(results: Results) -> tuple[int | None, list[str]]:
    """What decides the generated values: the seed, and how many were asked for."""
    words = results.command
    return results.seed, [value for flag, value in pairwise(words) if flag == "--examples"]
