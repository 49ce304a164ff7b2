"""Several runs side by side: products against requirements."""

import csv
import io
import secrets
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from conformance.report.overview import Headline, Tally, headline, product_name
from conformance.report.pages import render_page
from conformance.report.text import grade, one_line
from conformance.results.model import CaseResult, Results

_WORST_FIRST = ("fail", "waived", "warn", "pass", "untested")
_PROCEDURES = "Procedures"


@dataclass(frozen=True)
class Product:
    name: str
    # The file that its results came from, which is never published.
    source: str
    results: Results

    @property
    def headline(self) -> Headline:
        return headline(self.results)

    @property
    def tally(self) -> Tally:
        return Tally.of(self.results.cases)


@dataclass
class Outcome:
    """What one product did about one requirement."""

    states: Counter[str] = field(default_factory=Counter)
    rules: dict[str, None] = field(default_factory=dict)

    def add(self, case: CaseResult, strict: bool) -> None:
        grades = {grade(finding, strict) for finding in case.findings}
        unbroken = "pass" if case.verdict == "pass" else "untested"
        self.states[min(grades, key=_WORST_FIRST.index, default=unbroken)] += 1
        self.rules |= dict.fromkeys(finding.rule for finding in case.findings)

    @property
    def state(self) -> str:
        return min(self.states, key=_WORST_FIRST.index)

    @property
    def extent(self) -> str:
        """How many of the requirement's cases have that state, unless all have."""
        count, total = self.states[self.state], self.states.total()
        return "" if count == total else f"{count} of {total}"

    def __str__(self) -> str:
        return f"{self.state} ({self.extent})" if self.extent else self.state


@dataclass
class Requirement:
    api: str
    operation: str
    text: str
    clauses: dict[str, None] = field(default_factory=dict)
    # By the product's name. A product whose run lacks the requirement has no entry.
    outcomes: dict[str, Outcome] = field(default_factory=dict)

    @property
    def citation(self) -> str:
        """Names each specification once."""
        places: dict[str, list[str]] = {}
        for clause in filter(None, dict.fromkeys("; ".join(self.clauses).split("; "))):
            *specification, place = clause.split(" ", 3)
            places.setdefault(" ".join(specification), []).append(place)
        return "; ".join(f"{specification} {', '.join(each)}" for specification, each in places.items())

    @property
    def is_broken(self) -> bool:
        return any(outcome.rules for outcome in self.outcomes.values())

    @property
    def differs(self) -> bool:
        return len({outcome.state for outcome in self.outcomes.values()} - {"untested"}) > 1


def products_of(runs: dict[str, Results], *, anonymous: bool) -> list[Product]:
    """`runs` is by file name. Anonymous products are shuffled, so that their order tells nothing."""
    if anonymous:
        shuffled = secrets.SystemRandom().sample(list(runs), len(runs))
        return [Product(f"Product {number}", source, runs[source]) for number, source in enumerate(shuffled, 1)]
    names = [product_name(results) for results in runs.values()]
    return [
        Product(name if names.count(name) == 1 else f"{name} (run {names[: index + 1].count(name)})", source, results)
        for index, (name, (source, results)) in enumerate(zip(names, runs.items(), strict=True))
    ]


def requirements_of(products: Sequence[Product]) -> list[Requirement]:
    found: dict[tuple[str, str, str], Requirement] = {}
    for product in products:
        for case in product.results.cases:
            operation = _PROCEDURES if case.kind == "procedure" else case.operation or "Other"
            key = case.api, operation, case.requirement or case.title
            requirement = found.get(key) or found.setdefault(key, Requirement(*key))
            requirement.clauses[case.clause] = None
            requirement.outcomes.setdefault(product.name, Outcome()).add(case, product.results.strict)
    return [found[key] for key in sorted(found)]


def matrix_html(products: Sequence[Product], requirements: list[Requirement], *, anonymous: bool) -> str:
    return render_page("matrix.html", ("matrix.js",), products=products, requirements=requirements, anonymous=anonymous)


def matrix_csv(products: Sequence[Product], requirements: list[Requirement]) -> str:
    rows = [["api", "operation", "requirement", "clause", *(product.name for product in products)]]
    rows.append(["", "", "Overall verdict", "", *(product.headline.word for product in products)])
    rows.append(["", "", "Cases tested", "", *(f"{each.tally.tested} of {each.tally.total}" for each in products)])
    for each in requirements:
        outcomes = (str(each.outcomes.get(product.name, "not run")) for product in products)
        rows.append([each.api, each.operation, each.text, each.citation, *outcomes])
    # Excel reads UTF-8 only after a byte-order mark.
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n").writerows([map(_as_text, row) for row in rows])
    return "\ufeff" + text.getvalue()


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    cell = one_line(cell)
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith("\t") else cell
