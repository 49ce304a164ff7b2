"""Reads the rows of each kind of table. A row that does not fit its pattern is reported, not interpreted."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import cast, get_args

from conformance.spec.common_tables import common_tables
from conformance.spec.importing.outline import PlacedTable, squeezed
from conformance.spec.tables import MOST_FEATURES, ApplicationError, Feature, Presence, ResponseRow

RESPONSE_CODES = r"Response ?codes?"
APPLICATION_ERROR = r"Application errors?$"
FEATURE_NUMBER = r"Feature number"

_NOTE = re.compile(r"\(\s*NOTE[^)]*\)", re.IGNORECASE)
_NOTHING = ("", "n/a", "none", "-")
_STATUS = re.compile(r"([1-5]\d\d)(?: ?[A-Za-z][A-Za-z -]*)?")
_TYPE = re.compile(r"(?:(?:array|map)\()*\w+\)*")
_NAME = re.compile(r"[\w.-]+")
_CAUSE = re.compile(r"[A-Z0-9][A-Z0-9_]+")
_COMPOUND = re.compile(r"\b[A-Z0-9]+(?:_[A-Z0-9]+)+\b")
# A line that begins with capitals which are no part of a sentence.
_LISTED = re.compile(r"""[-\s\u2022]*["\u201c]?([A-Z0-9][A-Z0-9_ ]*[A-Z0-9])["\u201d]?\s*(?:$|[,.;:(]|if |when |- )""")


@dataclass
class Notes:
    # What the document has and the result lacks.
    unread: list[str] = field(default_factory=list)
    # Misprints that another place in the document settles.
    remarks: list[str] = field(default_factory=list)

    def skip_row(self, table: PlacedTable, cells: list[str]) -> None:
        self.unread.append(f"{table}: the row {' | '.join(map(squeezed, cells))[:120]!r} is not understood")


def application_errors(table: PlacedTable, notes: Notes) -> Iterator[ApplicationError]:
    for cells in table.cells(APPLICATION_ERROR, "HTTP status"):
        cause, status = _fact(cells[0]).strip('"'), _STATUS.fullmatch(_fact(cells[1]))
        if _CAUSE.fullmatch(cause) and status:
            yield ApplicationError(cause=cause, status=int(status[1]))
        elif any(map(_fact, cells)):
            notes.skip_row(table, cells)


def features(table: PlacedTable, notes: Notes) -> Iterator[Feature]:
    for cells in table.cells(FEATURE_NUMBER, r"Feature( name)?$"):
        number, name = map(_fact, cells)
        if re.fullmatch(r"[0-9]{1,4}", number) and 1 <= int(number) <= MOST_FEATURES and _NAME.fullmatch(name):
            yield Feature(number=int(number), name=name)
        # The legend under the AMF's tables is a row of one cell.
        elif (number or name) and not number.lower().startswith("feature number"):
            notes.skip_row(table, cells)


def headers(table: PlacedTable, notes: Notes) -> Iterator[tuple[str, Presence]]:
    for cells in table.cells("Name", "P$"):
        name, presence = map(_fact, cells)
        if _NAME.fullmatch(name) and presence in get_args(Presence):
            yield name, cast(Presence, presence)
        elif name or presence:
            notes.skip_row(table, cells)


def responses(table: PlacedTable, errors: list[ApplicationError], notes: Notes) -> Iterator[ResponseRow]:
    for *cells, description in table.cells("Data type", "P$", RESPONSE_CODES, "Description"):
        body, presence, code = map(_fact, cells)
        body, status = re.sub(r"\s*([()])\s*", r"\1", body), _STATUS.fullmatch(code)
        if status and (not body or _TYPE.fullmatch(body)) and presence in ("", *get_args(Presence)):
            known = {error.cause for error in errors if error.status == int(status[1])}
            known |= {cause for cause, row in common_tables().causes.items() if row.status == int(status[1])}
            yield ResponseRow(
                status=int(status[1]),
                body=body or None,
                presence=cast(Presence, presence) or None,
                causes=tuple(dict.fromkeys(_causes(description, known, f"{table}, {status[1]}", notes))),
            )
        elif body or presence or code:
            notes.skip_row(table, cells)


def _causes(description: str, known: set[str], where: str, notes: Notes) -> Iterator[str]:
    """Those that the cell lists, or else those in its sentences that another table pairs with the status."""
    lines = (_LISTED.match(line) for line in _NOTE.sub("", description).splitlines())
    listed = [found[1] for found in lines if found]
    for name in listed:
        joined = re.sub(r"[ _]+", "_", name)
        if " " not in name and ("_" in name or name in known or "cause" in description):
            yield name
        elif joined in known:
            notes.remarks.append(f"{where}: {name!r} is read as {joined}, as in the application errors")
            yield joined
        elif "_" in name:
            notes.unread.append(f"{where}: {name!r} is no cause as it is spelt")
    for name in dict.fromkeys(_COMPOUND.findall(description)):
        if name in known and not listed:
            yield name
        elif "cause" in description and not any(name in each for each in listed):
            notes.unread.append(f"{where}: {name} is mentioned, but not listed as a cause")


def _fact(cell: str) -> str:
    text = squeezed(_NOTE.sub("", cell))
    return "" if text.lower() in _NOTHING else text
