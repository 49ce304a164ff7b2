"""The summary at the end of a run: the defects, then the verdict and the next step."""

import contextlib
import os
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

from rich.console import Console
from rich.text import Text

from conformance.report.overview import extent, headline
from conformance.report.summary import label, next_step, party_lines, remarks, warnings
from conformance.report.text import one_line, rerun
from conformance.results.conclusion import concluded
from conformance.results.coverage import Tally, cases_by_api
from conformance.results.model import DefectRecord, Results
from conformance.results.wording import counted

_WIDTH, _INDENT = 80, 7
_MOST_DEFECTS = 30
_SHORTEST_EXPECTED = 30
_STYLES = {"FAIL": "bold red", "WARN": "bold yellow", "fail": "bold red", "pass": "bold green"}


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """The reader has left, as `head` does. rich would exit with 1, whatever the verdict."""
        discard_output()


def discard_output() -> None:
    """Python flushes the output as it exits, and would change the exit code if that failed."""
    with contextlib.suppress(OSError, ValueError), Path(os.devnull).open("w") as nowhere:
        os.dup2(nowhere.fileno(), sys.stdout.fileno())


def print_summary(results: Results, out: Path, *, verbose: bool = False) -> None:
    console = _Console(highlight=False, soft_wrap=True)
    for text, style in _lines(results, out, verbose):
        console.print(Text(one_line(text), style))


def summary_text(results: Results, out: Path, *, verbose: bool = False) -> str:
    return "".join(f"{one_line(text)}\n" for text, _ in _lines(results, out, verbose))


def _lines(results: Results, out: Path, verbose: bool) -> Iterator[tuple[str, str]]:
    verdict = headline(concluded(results))
    if not results.cases:
        yield f"{verdict.word}: {results.reason or 'No case was run.'}", "bold red"
        return
    shown = results.defects if verbose else results.defects[:_MOST_DEFECTS]
    for defect in shown:
        yield from _long_lines(results, defect) if verbose else _short_lines(results, defect)
    if more := len(results.defects) - len(shown):
        yield f"{more} more defects are in the report, and --verbose prints them.", ""
    yield "", ""
    yield from ((line, "") for line in (remarks(results) if verbose else ()))
    yield from ((line, "") for line in warnings(results))
    for api, cases in cases_by_api(results).items():
        tally = ", ".join(f"{count} {name}" for name, count in Tally.of(cases).counts.items() if count)
        yield f"{api}: {tally or 'no case'}", ""
    yield from ((line, "") for line in party_lines(results))
    yield extent(results), ""
    yield from ((caveat, "bold") for caveat in verdict.caveats)
    seed = "" if results.seed is None else f", seed {results.seed}"
    yield f"{verdict.word}: {counted(len(results.defects), 'defect')}{seed}.", _STYLES.get(verdict.tone, "bold yellow")
    yield f"Next: {next_step(results, out / 'report.html')}", ""


def _short_lines(results: Results, defect: DefectRecord) -> Iterator[tuple[str, str]]:
    word, room = label(defect, results.strict), _WIDTH - _INDENT
    title = textwrap.wrap(one_line(defect.title), room, max_lines=2, placeholder=" ...") or [""]
    for start, text in zip((word, ""), title, strict=False):
        yield f"{start:{_INDENT}}{text}", _STYLES.get(word, "bold")
    if len(title) == 1 and not defect.is_excused:
        most = max(room - len(f"expected ; got {defect.actual}"), _SHORTEST_EXPECTED)
        yield _fitted(f"expected {_cut(defect.expected, most)}; got {defect.actual}"), ""
    blocks = f", blocks {len(defect.blocks)}" if defect.blocks else ""
    yield _fitted(f"{defect.id}, {counted(len(defect.cases), 'case')}{blocks}; {defect.clause}"), "dim"
    if defect.parties:
        yield _fitted(f"by {', '.join(defect.parties)}"), "dim"


def _fitted(text: str) -> str:
    line = " " * _INDENT + one_line(text).encode("ascii", "backslashreplace").decode()
    return _cut(line, _WIDTH)


def _cut(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 3]}..."


def _long_lines(results: Results, defect: DefectRecord) -> Iterator[tuple[str, str]]:
    word = label(defect, results.strict)
    example = next(case for case in results.cases if case.id == defect.example)
    finding = next((each for each in example.findings if each.defect == defect.id), None)
    details = {
        "rules": ", ".join(defect.rules),
        "clause": defect.clause,
        "operations": ", ".join(defect.operations),
        "by": ", ".join(defect.parties),
        "attributes": ", ".join(defect.attributes),
        "example": finding and finding.title,
        "expected": defect.expected,
        "actual": defect.actual,
        "NF says": defect.detail,
        "blocks": defect.blocks and counted(len(defect.blocks), "case"),
        "rerun": rerun(results, example),
    }
    yield "", ""
    yield f"{word} {defect.title} ({defect.id}, {counted(len(defect.cases), 'case')})", _STYLES.get(word, "bold")
    yield from ((f"  {name + ':':12}{text}", "") for name, text in details.items() if text)
