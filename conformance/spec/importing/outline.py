"""Walks a specification, and says of each table where in the document it stands."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from conformance.spec.importing.word import Block, Table

_IDENTITY = re.compile(r"3GPP\s+TS\s+(\d\d\.\d{3})\s+V\s?(\d+\.\d+\.\d+)")
_COVER_BLOCKS = 30
_HEADING = re.compile(r"\d+(?:\.\d+[A-Za-z]?)+\s+([A-Za-z].{0,150})")
_CAPTION = re.compile(r"Table\s*(\d[\dA-Za-z.]*)\s*-\s*(\d+[A-Za-z]?)\s*[:.]?\s*(.*)")
_API_NAME = re.compile(r"<?api\s?name[>}]?\s+shall\s+be\s+\W?([\w-]+)", re.IGNORECASE)
_RESOURCE_URI = re.compile(r"Resource URI\s*:\s*\{apiRoot\}/[^/]+/[^/]+(/.*)", re.IGNORECASE)
_METHOD = re.compile(r"(GET|POST|PUT|PATCH|DELETE)\b")
_CUSTOM_OPERATION = re.compile(r"Operation\s*:\s*(?:\(POST\)\s*)?([\w-]+)")


@dataclass(frozen=True)
class Position:
    api: str | None = None
    # Below the API's URI.
    resource: str | None = None
    method: str | None = None
    custom_operation: str | None = None
    in_notifications: bool = False


@dataclass(frozen=True)
class PlacedTable:
    position: Position
    number: str | None
    caption: str
    heading: list[str]
    rows: list[list[str]]

    def __str__(self) -> str:
        return f"table {self.number}" if self.number else f"the table after {self.caption[:60]!r}"

    def column(self, pattern: str) -> int | None:
        return next((at for at, title in enumerate(self.heading) if re.match(pattern, title, re.IGNORECASE)), None)

    def cells(self, *patterns: str) -> Iterator[list[str]]:
        """Each row's cells in the columns with these titles. What a row or the table lacks is empty."""
        columns = [self.column(pattern) for pattern in patterns]
        for row in self.rows:
            yield [row[at] if at is not None and at < len(row) else "" for at in columns]


def squeezed(text: str) -> str:
    return " ".join(text.split())


def identity(blocks: list[Block]) -> tuple[str, str] | None:
    """The specification's number and version, from its cover."""
    for block in blocks[:_COVER_BLOCKS]:
        if found := _IDENTITY.search(block if isinstance(block, str) else " ".join(map(" ".join, block.rows))):
            return found[1], found[2]
    return None


def placed_tables(blocks: list[Block]) -> Iterator[PlacedTable]:
    """Goes by the text, since the documents' styles and clause numbers are unreliable."""
    position, caption = Position(), ""
    for block in blocks:
        if isinstance(block, Table):
            if block.rows:
                yield _placed(block, position, caption)
            caption = ""
        elif text := squeezed(block):
            position, caption = _after(position, text), text


def _placed(table: Table, position: Position, caption: str) -> PlacedTable:
    found = _CAPTION.fullmatch(caption)
    heading, *rows = table.rows
    facts = [row for row in rows if any(row) and not re.match(r"NOTE\b|Editor.s [Nn]ote", row[0])]
    number, caption = (f"{found[1]}-{found[2]}", found[3]) if found else (None, caption)
    return PlacedTable(position, number, caption, [squeezed(title) for title in heading], facts)


def _after(position: Position, text: str) -> Position:
    if name := _API_NAME.search(text):
        return Position(name[1].lower().replace("_", "-"))
    if uri := _RESOURCE_URI.match(text):
        return Position(position.api, uri[1].replace(" ", "").rstrip("."), in_notifications=position.in_notifications)
    heading = _HEADING.fullmatch(text)
    return _under(position, heading[1]) if heading else position


def _under(position: Position, title: str) -> Position:
    if method := _METHOD.match(title):
        return replace(position, method=method[1], custom_operation=None)
    if custom := _CUSTOM_OPERATION.match(title):
        return replace(position, method="POST", custom_operation=custom[1])
    if re.match(r"Resources?\s*(:|$)|Custom Operations without|Data Model$", title, re.IGNORECASE):
        return Position(position.api)
    if title.lower() == "notifications":
        return Position(position.api, in_notifications=True)
    return position
