"""The run's verdict. It is worked out here, once, and every report shows it in the same words."""

from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum

from conformance.results.coverage import Tally, cases_by_api, own_cases, working_operations
from conformance.results.model import CaseResult, FindingRecord, Results, RunVerdict
from conformance.results.outcomes import kind_of
from conformance.results.wording import counted

# Below these shares of tested cases, in the run and in one API, a run without failures is not a plain pass.
_WELL_TESTED, _API_WELL_TESTED = 80, 50
# With these an NF turns a consumer away before it looks at the request.
_BARRING_STATUSES = (401, 403, 429, 503)
_NOT_THE_NFS_DOING = ("condition", "not-claimed", "feature", "destructive", "interrupted", "target-down")
_MOST_NAMED = 3
_NOT_HTTP2 = (
    "Exchanges went over HTTP/1.1, not over HTTP/2 as TS 29.500 clause 5.2.1 demands. Only their messages were judged."
)


class ExitCode(IntEnum):
    PASSED = 0
    FAILED = 1
    USAGE = 2
    NO_VERDICT = 3


def is_failure(finding: FindingRecord, strict: bool) -> bool:
    return not (finding.waived or finding.in_baseline) and (strict or finding.level == "shall")


def exit_code(results: Results) -> ExitCode:
    verdict = results.verdict or verdict_of_run(results)[0]
    return {"FAILED": ExitCode.FAILED, "NO VERDICT": ExitCode.NO_VERDICT}.get(verdict, ExitCode.PASSED)


def verdict_of_run(results: Results) -> tuple[RunVerdict, list[str]]:
    """With what a reader has to know about it."""
    findings = [finding for case in results.cases for finding in case.findings]
    obstacles, limits = list(_obstacles(results)), list(_limits(results))
    caveats = [*obstacles, *limits]
    if _is_a_capture(results) and "HTTP/1" in results.target.protocol:
        caveats.append(_NOT_HTTP2)
    if known := sum(finding.in_baseline for finding in findings):
        caveats.append(f"Not counted: {counted(known, 'finding')} that the baseline had too.")
    if lost := results.baseline.no_longer_tested if results.baseline else []:
        caveats.append(f"No longer tested: {counted(len(lost), 'case')} that passed in the baseline.")
    # In a run that was cut short, untested cases say nothing new about the NF.
    if any(is_failure(finding, results.strict) for finding in findings) or (lost and results.complete):
        return "FAILED", caveats
    if obstacles:
        return "NO VERDICT", caveats
    if known:
        return "NO NEW FAILURE", caveats
    if any(finding.waived for finding in findings):
        return "PASSED IN PART, WITH WAIVERS" if limits else "PASSED WITH WAIVERS", caveats
    return "PASSED IN PART" if limits else "PASSED WITH WARNINGS" if findings else "PASSED", caveats


def _is_a_capture(results: Results) -> bool:
    return bool(results.cases) and results.cases[0].kind == "capture"


def _obstacles(results: Results) -> Iterator[str]:
    """Why the NF cannot be passed, even without a failure."""
    tally = Tally.of(own_cases(results))
    if not results.complete:
        yield f"Incomplete run. {results.reason or ''}".strip()
    if errors := tally.counts["error"]:
        yield f"The suite itself failed in {errors:,} of the cases."
    if not tally.tested:
        why = results.reason if results.complete and _is_a_capture(results) else None
        yield f"Nothing was tested. {why or ''}".strip()
    elif results.min_coverage is not None and 100 * tally.tested < results.min_coverage * tally.total:
        yield f"{tally.percent_tested}% of the cases were tested, and --min-coverage demands {results.min_coverage:g}%."
    barred = dict(_barred_apis(results))
    yield from (f"{api} answered {status} to every request." for api, status in barred.items())
    if idle := [each for each in _idle_operations(results) if each[0] not in barred]:
        names = ", ".join(name for _, name, _ in idle[:_MOST_NAMED]) + (" and more" if len(idle) > _MOST_NAMED else "")
        _, first, why = idle[0]
        why = f"{first}: {why}" if why and len(idle) > 1 and first not in why else why
        yield f"{counted(len(idle), 'operation')} never worked: {names}. {why}".strip()
    if listener := results.unreached_listener:
        yield f"No notification arrived in the whole run. Either the NF sends none, or it cannot reach {listener.url}."


def _limits(results: Results) -> Iterator[str]:
    tally = Tally.of(own_cases(results))
    if tally.tested and tally.percent_tested < _WELL_TESTED:
        yield f"Only {tally.percent_tested}% of the cases were tested."
    elif tally.tested:
        tallies = {api: Tally.of(cases) for api, cases in cases_by_api(results).items() if cases}
        if thin := [api for api, each in tallies.items() if each.percent_tested < _API_WELL_TESTED]:
            yield f"Mostly untested: {', '.join(thin)}."
    if results.selection:
        yield f"Only selected cases were run: {', '.join(results.selection)}."


def _barred_apis(results: Results) -> Iterator[tuple[str, str]]:
    for api, cases in cases_by_api(results).items():
        statuses = {each.response.status for case in cases for each in case.exchanges if each.response}
        is_unexplained = any(case.exchanges and case.outcome != "pass" and not _is_excused(case) for case in cases)
        if statuses and statuses <= set(_BARRING_STATUSES) and is_unexplained and cases[0].kind != "capture":
            yield api, " or ".join(map(str, sorted(statuses)))


def _idle_operations(results: Results) -> Iterator[tuple[str, str, str]]:
    """Those that are claimed, need nothing of the lab, and never got a 2xx. Each with its API, and why."""
    working, by_id = working_operations(results), {case.id: case for case in results.cases}
    by_operation: dict[tuple[str, str], list[CaseResult]] = defaultdict(list)
    for case in results.cases:
        if case.kind in ("table", "property") and case.operation and (case.api, case.operation) not in working:
            by_operation[case.api, case.operation].append(case)
    for (api, operation), cases in by_operation.items():
        controls = [case for case in cases if kind_of(case) == "accepted"]
        if not controls and any(case.was_tested for case in cases):
            continue
        # In a selection without the controls, the cases that wait for them tell.
        waiting = controls or [case for case in cases if case.gap == "control-failed"]
        unexplained = [
            case
            for case in waiting
            if case.gap not in _NOT_THE_NFS_DOING
            and not _is_excused(case)
            and not _is_excused(by_id.get(case.blocked_by or ""))
        ]
        if unexplained:
            first = unexplained[0]
            yield (
                api,
                operation,
                first.reason or next((f"{each.title}." for each in results.defects if first.id in each.cases), ""),
            )


def _is_excused(case: CaseResult | None) -> bool:
    """The user knows of the fault, by a waiver or from the baseline."""
    findings = case.findings if case else []
    is_about_the_answer = (each for each in findings if each.at in ("status", None))
    return any(each.waived or each.in_baseline for each in is_about_the_answer)
