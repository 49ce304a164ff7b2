"""An API's tables as a matrix: operations against statuses, redirect headers and causes."""

from collections import defaultdict
from dataclasses import dataclass, field

from conformance.results.model import ANY_OPERATION, CaseResult, Row

_REDIRECT_STATUSES = (307, 308)
_REDIRECT_HEADERS = {"Location": "location", "Target-Nf-Id": "3gpp-sbi-target-nf-id"}
_SEVERITY = ("untested", "pass", "warn", "fail")


@dataclass(frozen=True)
class Cell:
    label: str
    state: str
    reason: str | None
    evidence: str | None


@dataclass
class Line:
    operation: str
    # By column.
    cells: dict[str, Cell] = field(default_factory=dict)
    causes: list[Cell] = field(default_factory=list)


@dataclass(frozen=True)
class TableMatrix:
    columns: list[str]
    lines: list[Line]
    rows: int
    exercised: int


def table_matrix(rows: list[Row], cases: list[CaseResult]) -> TableMatrix:
    """`rows` and `cases` are those of one API."""
    lines: dict[str, Line] = {}
    headers = _redirect_headers(cases)
    for row in rows:
        name = "Any operation" if row.operation == ANY_OPERATION else row.operation
        line = lines.setdefault(row.operation, Line(name))
        cell = Cell(f"{row.status} {row.cause or ''}".strip(), row.state, row.reason, row.evidence)
        if row.cause:
            line.causes.append(cell)
            continue
        line.cells[cell.label] = cell
        for header in _REDIRECT_HEADERS if row.status in _REDIRECT_STATUSES else ():
            label = f"{row.status} {header}"
            reason = row.reason or f"No {row.status} had this header, and none was shown to need it."
            line.cells[label] = headers.get((row.operation, label)) or Cell(label, "untested", reason, row.evidence)
    columns = sorted({label for line in lines.values() for label in line.cells})
    return TableMatrix(columns, list(lines.values()), len(rows), sum(row.state != "untested" for row in rows))


def _redirect_headers(cases: list[CaseResult]) -> dict[tuple[str | None, str], Cell]:
    """The worst that was seen of each header, by operation and column."""
    seen: dict[tuple[str | None, str], list[Cell]] = defaultdict(list)
    for case in cases:
        for index, exchange in enumerate(case.exchanges):
            response = exchange.response
            if not response or response.status not in _REDIRECT_STATUSES or exchange.role == "notification":
                continue
            for title, name in _REDIRECT_HEADERS.items():
                levels = {each.level for each in case.findings if (each.exchange, each.at) == (index, f"header:{name}")}
                if levels or any(key.lower() == name for key, _ in response.headers):
                    state = "fail" if "shall" in levels else "warn" if levels else "pass"
                    label = f"{response.status} {title}"
                    seen[exchange.operation, label].append(Cell(label, state, None, case.id))
    return {key: max(cells, key=lambda cell: _SEVERITY.index(cell.state)) for key, cells in seen.items()}
