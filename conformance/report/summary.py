"""What the terminal and the Markdown summary both say besides the defects."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from conformance.report.listener import PROFILE_LINES
from conformance.report.restarts import restart_lines
from conformance.results.coverage import own_cases
from conformance.results.model import DefectRecord, Results
from conformance.results.parties import party_line

_MOST_LISTED = 5
_MOST_PARTIES = 20


def label(defect: DefectRecord, strict: bool) -> str:
    if defect.is_excused:
        return "WAIVED" if defect.waived else "KNOWN"
    return "FAIL" if defect.fails_the_run(strict) else "WARN"


def warnings(results: Results) -> Iterator[str]:
    """What the user has to act on, or must not miss."""
    if results.unreached_listener:
        yield "If the NF cannot reach the listener, add these lines to the profile:"
        yield from PROFILE_LINES.splitlines()
    yield from restart_lines(results)
    if results.target.insecure:
        yield "Note: The server's certificate was not verified (--insecure)."
    notes = (note for spec in results.specs for note in spec.notes if not note.startswith("Corrected"))
    yield from (f"Note: {note}" for note in dict.fromkeys(notes))
    yield from _some("Error in", [f"{case.id}: {case.reason}" for case in results.cases if case.verdict == "error"])
    yield from _some("Not deleted:", list(dict.fromkeys(each for case in results.cases for each in case.leftovers)))
    for waiver in results.waivers:
        if waiver.state in ("stale", "expired"):
            why = f"Expired on {waiver.expires}" if waiver.state == "expired" else "Stale"
            what = waiver.defect or f"{waiver.rule} for {', '.join(waiver.case[:1])}"
            yield f"{why}: the waiver of {what} ({waiver.reason})"
    if baseline := results.baseline:
        yield from _some("Passed in the baseline, untested now:", baseline.no_longer_tested)
        yield f"Against the baseline of {baseline.started:%Y-%m-%d}: {baseline.fixed} findings are fixed."
    yield from _untested(results, 0, 2)


def party_lines(results: Results) -> Iterator[str]:
    yield from map(party_line, results.parties[:_MOST_PARTIES])
    if len(results.parties) > _MOST_PARTIES:
        yield f"{len(results.parties) - _MOST_PARTIES} more NFs and consumers are in the report."


def remarks(results: Results) -> Iterator[str]:
    return _untested(results, 2, 12)


def next_step(results: Results, report: Path) -> str:
    failing = next((each for each in results.defects if each.fails_the_run(results.strict)), None)
    if failing:
        return f"open {report}, which has the evidence and a script for each defect."
    if results.verdict == "NO VERDICT":
        return f"remove what stands in the way, and run again. {report} has the answers."
    if any(case.condition for case in results.cases):
        return f"open {report}, which has the profile lines for what was not tested."
    return f"open {report}."


def _untested(results: Results, first: int, last: int) -> Iterator[str]:
    reasons = Counter(
        "They need conditions that the profile can provide." if case.condition else case.reason
        for case in own_cases(results)
        if case.outcome == "untested"
    )
    yield from (f"{count} untested: {reason}" for reason, count in reasons.most_common(last)[first:])


def _some(heading: str, items: list[str]) -> Iterator[str]:
    yield from (f"{heading} {item}" for item in items[:_MOST_LISTED])
    if len(items) > _MOST_LISTED:
        yield f"{heading} {len(items) - _MOST_LISTED} more, listed in results.json."
