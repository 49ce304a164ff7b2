"""A comparison of two runs, for the terminal, as Markdown and as HTML."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from conformance.report.overview import headline, product_name
from conformance.report.pages import render_page
from conformance.report.text import grade, literal, one_line
from conformance.results.comparison import Change, Comparison, LostCase
from conformance.results.model import FindingRecord, Results
from conformance.results.verdict import is_failure
from conformance.results.wording import counted

_MOST_ENTRIES = 40


@dataclass
class Entry:
    """The cases that changed in one way."""

    state: str
    title: str
    finding: FindingRecord | None = None
    remark: str | None = None
    cases: dict[str, None] = field(default_factory=dict)


class Changes:
    def __init__(self, old: Results, new: Results, comparison: Comparison) -> None:
        self.runs = {"Old": old, "New": new}
        self.is_regression = any(is_failure(change.finding, new.strict) for change in comparison.new)
        self.sections = {
            "New": _by_problem(comparison.new, new.strict),
            "Found with other generated values": _by_problem(comparison.newly_drawn, new.strict),
            "Fixed": _by_problem(comparison.fixed, old.strict, "pass"),
            "No longer tested": _by_reason(comparison.no_longer_tested),
        }
        counts = [
            f"{counted(len(comparison.new), 'new finding')}",
            *([f"{len(comparison.newly_drawn):,} with other generated values"] if comparison.newly_drawn else []),
            f"{len(comparison.fixed):,} fixed",
            f"{len(comparison.unchanged):,} unchanged",
        ]
        lost, gained = counted(len(comparison.no_longer_tested), "case"), len(comparison.newly_tested)
        self.summary = f"{', '.join(counts)}; {lost} no longer tested, {gained:,} newly tested."

    def terminal(self) -> str:
        lines = [f"{which}: {_describe(results)}" for which, results in self.runs.items()]
        for heading, entries in self._shortened():
            lines += ["", f"{heading}:"]
            for entry in entries:
                rule = f", {entry.finding.rule}" if entry.finding else ""
                lines.append(f"  {_label(entry)} {entry.title} ({counted(len(entry.cases), 'case')}{rule})")
                lines += [f"    {name:9} {text}" for name, text in _details(entry)]
        return "\n".join(map(one_line, [*lines, "", self.summary]))

    def markdown(self) -> str:
        lines = ["## Changes between two runs", "", self.summary, ""]
        lines += [f"- {which}: {literal(_describe(results))}" for which, results in self.runs.items()]
        for heading, entries in self._shortened():
            lines += ["", f"### {heading}", ""]
            for entry in entries:
                lines.append(f"- **{_label(entry)}** {literal(entry.title)} ({counted(len(entry.cases), 'case')})")
                lines += [f"  - {name} {literal(text)}" for name, text in _details(entry)]
        return "\n".join([*lines, ""])

    def html(self) -> str:
        runs = {which: _describe(results) for which, results in self.runs.items()}
        return render_page("changes.html", changes=self, runs=runs)

    def _shortened(self) -> Iterator[tuple[str, list[Entry]]]:
        for heading, entries in self.sections.items():
            if len(entries) > _MOST_ENTRIES:
                heading += f" (the first {_MOST_ENTRIES} of {len(entries)}; the HTML page has all)"
            if entries:
                yield heading, entries[:_MOST_ENTRIES]


def _by_problem(changes: Iterable[Change], strict: bool, state: str | None = None) -> list[Entry]:
    entries: dict[tuple[str | None, ...], Entry] = {}
    for change in changes:
        finding = change.finding
        entry = Entry(state or grade(finding, strict), finding.title or finding.rule, finding, change.remark)
        entries.setdefault((finding.rule, entry.title, entry.state, entry.remark), entry).cases[change.case.id] = None
    return sorted(entries.values(), key=lambda entry: entry.state != "fail")


def _by_reason(lost: Iterable[LostCase]) -> list[Entry]:
    entries: dict[tuple[str, bool], Entry] = {}
    for each in lost:
        had_findings = bool(each.case.findings)
        remark = "They had findings, which are not shown to be fixed." if had_findings else None
        entry = entries.setdefault((each.reason, had_findings), Entry("untested", each.reason, remark=remark))
        entry.cases[each.case.id] = None
    return sorted(entries.values(), key=lambda entry: (entry.remark is None, -len(entry.cases)))


def _label(entry: Entry) -> str:
    return "FIXED" if entry.state == "pass" else entry.state.upper()


def _details(entry: Entry) -> Iterator[tuple[str, str]]:
    if entry.finding:
        yield "clause:", entry.finding.clause
    if entry.finding and entry.state != "pass":
        yield "expected:", entry.finding.expected
        yield "actual:", entry.finding.actual
    if entry.remark:
        yield "note:", entry.remark
    yield "example:", next(iter(entry.cases))


def _describe(results: Results) -> str:
    incomplete = "" if results.complete else " (incomplete run)"
    return f"{product_name(results)}, {results.started:%Y-%m-%d %H:%M %Z}, {headline(results).word}{incomplete}"
