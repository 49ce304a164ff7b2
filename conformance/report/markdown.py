"""A short Markdown summary, for a CI job's page or a merge request."""

from conformance.report.overview import extent, headline
from conformance.report.summary import label, party_lines, warnings
from conformance.report.text import literal
from conformance.results.coverage import VERDICTS, Tally, cases_by_api
from conformance.results.model import Results

_MOST_DEFECTS = 50


def summary_markdown(results: Results) -> str:
    verdict = headline(results)
    lines = [f"## {verdict.word}: {literal(results.target.product or results.target.url)}", ""]
    lines += [*(f"- {literal(caveat)}" for caveat in verdict.caveats), f"- {extent(results)}", ""]
    tallies = [[api, *map(str, Tally.of(cases).counts.values())] for api, cases in cases_by_api(results).items()]
    lines += _table(["API", *VERDICTS], tallies)
    rows = [
        [
            f"{label(each, results.strict)} {literal(each.id)}",
            *map(literal, (each.title, each.clause, each.expected, each.actual)),
            str(len(each.cases)),
        ]
        for each in results.defects[:_MOST_DEFECTS]
    ]
    lines += _table(["", "Defect", "Clause", "Expected", "Actual", "Cases"], rows)
    if len(results.defects) > _MOST_DEFECTS:
        lines += [f"{len(results.defects) - _MOST_DEFECTS} more defects are in the report.", ""]
    remarks = [*party_lines(results), *warnings(results)]
    return "\n".join([*lines, *(f"- {literal(remark)}" for remark in remarks), ""])


def _table(headings: list[str], rows: list[list[str]]) -> list[str]:
    return [*(f"| {' | '.join(row)} |" for row in (headings, ["---"] * len(headings), *rows)), ""] if rows else []
