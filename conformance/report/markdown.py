"""A short Markdown summary, for a CI job's page or a merge request."""

import re

from conformance.report.summary import label, remarks
from conformance.report.text import conclusion, one_line
from conformance.results.model import Results
from conformance.results.problems import VERDICTS, count_verdicts, problems_of

_MOST_PROBLEMS = 50
_LONGEST_CELL = 300


def summary_markdown(results: Results) -> str:
    lines = [f"## {conclusion(results)}: {literal(results.target.product or results.target.url)}", ""]
    lines += [literal(results.reason), ""] if results.reason else []
    tallies = [
        [spec.api, *map(str, count_verdicts([case for case in results.cases if case.api == spec.api]).values())]
        for spec in results.specs
    ]
    lines += _table(["API", *VERDICTS], tallies)
    problems = problems_of(results)
    rows = [
        [
            label(each.finding),
            *map(literal, (each.finding.title, each.finding.clause, each.finding.expected, each.finding.actual)),
            str(len(each.examples)),
        ]
        for each in problems[:_MOST_PROBLEMS]
    ]
    lines += _table(["", "Problem", "Clause", "Expected", "Actual", "Cases"], rows)
    if len(problems) > _MOST_PROBLEMS:
        lines += [f"{len(problems) - _MOST_PROBLEMS} more problems are in the report.", ""]
    return "\n".join([*lines, *(f"- {literal(remark)}" for remark in remarks(results)), ""])


def literal(text: str) -> str:
    """A code span: the one place where neither markup, nor links, nor @mentions take effect."""
    text = one_line(text)[:_LONGEST_CELL].replace("|", "\N{BROKEN BAR}")
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    return f"{fence} {text} {fence}" if text else ""


def _table(headings: list[str], rows: list[list[str]]) -> list[str]:
    return [*(f"| {' | '.join(row)} |" for row in (headings, ["---"] * len(headings), *rows)), ""] if rows else []
