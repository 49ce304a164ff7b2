"""The report as one HTML file that needs nothing else."""

from collections import defaultdict

from jinja2 import Environment, PackageLoader, StrictUndefined

from conformance.report.text import conclusion, exchange_text, printable, rerun
from conformance.results.model import CaseResult, Results
from conformance.results.problems import count_verdicts, problems_of


def report_html(results: Results) -> str:
    environment = Environment(
        loader=PackageLoader("conformance.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    untested: dict[str, list[CaseResult]] = defaultdict(list)
    for case in results.cases:
        if case.verdict in ("untested", "error"):
            untested[case.reason or ""].append(case)
    page = environment.get_template("report.html").render(
        results=results,
        conclusion=conclusion(results),
        problems=problems_of(results),
        counts={spec.api: count_verdicts([c for c in results.cases if c.api == spec.api]) for spec in results.specs},
        untested=untested,
        leftovers=[each for case in results.cases for each in case.leftovers],
        exchange_text=exchange_text,
        rerun=rerun,
    )
    return printable(page)
