"""Several runs side by side: products against requirements."""

import csv
import io
import secrets
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from conformance.report.matrix_rows import Cell, Group, Line, Product, citation, stated_groups, unchecked_requirements
from conformance.report.overview import product_name
from conformance.report.pages import render_page
from conformance.report.text import one_line
from conformance.results.conclusion import concluded
from conformance.results.coverage import own_cases
from conformance.results.model import CaseResult, Results
from conformance.results.outcomes import is_own
from conformance.results.wording import in_present_words

PRODUCT_FOLDER = "products"
_WORST_FIRST = ("fail", "waived", "warn", "pass", "untested")
_PROCEDURES = "Procedures"


@dataclass
class Outcome:
    """What one product did about one requirement."""

    states: Counter[str] = field(default_factory=Counter)
    rules: dict[str, None] = field(default_factory=dict)
    # The id of the first case in each state.
    examples: dict[str, str] = field(default_factory=dict)

    def add(self, case: CaseResult, strict: bool) -> None:
        """What the run's own baseline excused is a failure here."""
        own = [finding for finding in case.findings if case.was_tested and is_own(case, finding)]
        grades = {"waived" if each.waived else "fail" if strict or each.level == "shall" else "warn" for each in own}
        state = min(grades, key=_WORST_FIRST.index, default="pass" if case.was_tested else "untested")
        self.states[state] += 1
        self.examples.setdefault(state, case.id)
        self.rules |= dict.fromkeys(finding.rule for finding in own)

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


def products_of(
    runs: dict[str, Results], *, anonymous: bool, digests: Mapping[str, str] | None = None
) -> list[Product]:
    """`runs` and `digests` are by file name. Anonymous products are shuffled, so that their order tells nothing."""
    if anonymous:
        shuffled = enumerate(secrets.SystemRandom().sample(list(runs), len(runs)), 1)
        return [Product(f"Product {number}", source, concluded(runs[source])) for number, source in shuffled]
    names = [product_name(results) for results in runs.values()]
    return [
        Product(
            name if names.count(name) == 1 else f"{name} (run {names[:number].count(name)})",
            source,
            concluded(results),
            f"{PRODUCT_FOLDER}/product-{number}.html",
            (digests or {}).get(source),
        )
        for number, (name, (source, results)) in enumerate(zip(names, runs.items(), strict=True), 1)
    ]


def requirements_of(products: Sequence[Product]) -> list[Requirement]:
    """What the cases test, by operation."""
    found: dict[tuple[str, str, str], Requirement] = {}
    for product in products:
        for case in own_cases(product.results):
            operation = _PROCEDURES if case.kind == "procedure" else case.operation or "Other"
            text, clause = in_present_words(case.requirement or case.title), case.clause
            # A lab's own words, or a captured path, may name the product.
            if product.is_anonymous and (case.kind == "capture" or case.id.split("/")[1:2] == ["custom"]):
                text, clause = "Captured exchanges." if case.kind == "capture" else "The lab's own cases.", ""
            key = case.api, operation, text
            requirement = found.get(key) or found.setdefault(key, Requirement(*key))
            requirement.clauses[clause] = None
            requirement.outcomes.setdefault(product.name, Outcome()).add(case, product.results.strict)
    return [found[key] for key in sorted(found)]


def matrix_html(products: Sequence[Product], requirements: list[Requirement], *, anonymous: bool) -> str:
    apis = []
    for api, entrants in _entrants(products).items():
        of_cases = Group("The suite's cases, by operation", list(_case_lines(api, entrants, requirements)))
        apis.append((api, entrants, [each for each in (*stated_groups(api, entrants), of_cases) if each.lines]))
    unchecked = unchecked_requirements(products)
    return render_page(
        "matrix.html", ("matrix.js",), products=products, apis=apis, unchecked=unchecked, anonymous=anonymous
    )


def _entrants(products: Sequence[Product]) -> dict[str, list[Product]]:
    apis = sorted({api for product in products for api in product.scores})
    return {api: [product for product in products if api in product.scores] for api in apis}


def _case_lines(api: str, entrants: list[Product], requirements: list[Requirement]) -> Iterator[Line]:
    for each in (each for each in requirements if each.api == api):
        cells = {
            product.name: Cell(
                outcome.state,
                " ".join(filter(None, [outcome.extent, ", ".join(outcome.rules)])),
                product.link("case", outcome.examples[outcome.state]),
            )
            for product in entrants
            if (outcome := each.outcomes.get(product.name))
        }
        yield Line(each.text, f"{each.operation} · {each.citation}", cells)


def matrix_csv(products: Sequence[Product], requirements: list[Requirement]) -> str:
    rows = [["api", "operation", "requirement", "clause", *(product.name for product in products)]]
    rows.append(["", "", "Overall verdict", "", *(product.headline.word for product in products)])
    rows.append(["", "", "Cases tested", "", *(f"{each.tally.tested} of {each.tally.total}" for each in products)])
    for each in requirements:
        outcomes = (str(each.outcomes.get(product.name, "not run")) for product in products)
        rows.append([each.api, each.operation, each.text, each.citation, *outcomes])
    return _csv(rows)


def requirements_csv(products: Sequence[Product]) -> str:
    """The requirements of the specifications, after each API's score."""
    rows = [["api", "id", "requirement", "clause", *(product.name for product in products)]]
    if any(product.digest for product in products):
        rows.append(["", "", "SHA-256 of the results", "", *(product.digest or "" for product in products)])
    for api, entrants in _entrants(products).items():
        scores = {each.name: f"{each.scores[api].met} of {each.scores[api].checked}" for each in entrants}
        rows.append([api, "", "Requirements met", "", *(scores.get(each.name, "not run") for each in products)])
        for line in (line for group in stated_groups(api, entrants) for line in group.lines):
            states = (line.cells[each.name].state if each.name in line.cells else "not run" for each in products)
            rows.append([api, line.id, line.text, line.citation, *states])
    for each in unchecked_requirements(products):
        rows.append([each.api or "", each.id, each.statement, citation(each), *(each.state for _ in products)])
    return _csv(rows)


def _csv(rows: list[list[str]]) -> str:
    # Excel reads UTF-8 only after a byte-order mark.
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n").writerows([map(_as_text, row) for row in rows])
    return "\ufeff" + text.getvalue()


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    cell = one_line(cell)
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith("\t") else cell
