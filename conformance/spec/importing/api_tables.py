"""Gathers the tables of one API."""

import re
from dataclasses import dataclass

from conformance.spec.imported_tables import FORMAT, ImportedTables
from conformance.spec.importing import rows
from conformance.spec.importing.outline import PlacedTable
from conformance.spec.importing.ties import Ties, Untied
from conformance.spec.model import Api
from conformance.spec.tables import ApplicationError, HeaderTable, OperationTable

_RESPONSE_BODY = re.compile(r"Data structures.*Response Body", re.IGNORECASE)
_HEADERS = re.compile(r"Headers\s+supported", re.IGNORECASE)
_STATUS = re.compile(r"\b[1-5]\d\d\b")


@dataclass(frozen=True)
class ImportedApi:
    tables: ImportedTables
    remarks: list[str]
    # The tables of what a consumer answers to a notification. They ask nothing of the NF.
    notification_tables: list[str]


def import_api(api: Api, placed: list[PlacedTable], spec: str, version: str) -> ImportedApi:
    notes = rows.Notes()
    errors_table = _only(placed, rows.APPLICATION_ERROR, "application errors", notes)
    features_table = _only(placed, rows.FEATURE_NUMBER, "features", notes)
    errors = list(rows.application_errors(errors_table, notes)) if errors_table else []
    features = list(rows.features(features_table, notes)) if features_table else []
    operations = _operations(api, [each for each in placed if not each.position.in_notifications], errors, notes)
    tables = ImportedTables(
        format=FORMAT,
        api=api.name,
        spec=spec,
        version=version,
        errors_table=errors_table.number if errors_table else None,
        errors=tuple(errors),
        features_table=features_table.number if features_table else None,
        features=tuple(features),
        operations=operations,
        unread=tuple(dict.fromkeys(notes.unread)),
    )
    of_consumers = [each for each in placed if each.position.in_notifications and _is_response_table(each)]
    return ImportedApi(tables, list(dict.fromkeys(notes.remarks)), [each.number or "?" for each in of_consumers])


def _is_response_table(table: PlacedTable) -> bool:
    return table.column(rows.RESPONSE_CODES) is not None or bool(_RESPONSE_BODY.match(table.caption))


def _only(placed: list[PlacedTable], column: str, subject: str, notes: rows.Notes) -> PlacedTable | None:
    found = [table for table in placed if table.column(column) is not None]
    if not found:
        notes.unread.append(f"no table of {subject} was found")
    notes.unread += (f"{table}: it is a second table of {subject}" for table in found[1:])
    return found[0] if found else None


def _operations(
    api: Api, placed: list[PlacedTable], errors: list[ApplicationError], notes: rows.Notes
) -> dict[str, OperationTable]:
    ties = Ties(api, placed, notes.remarks.append)
    found: dict[str, OperationTable] = {}
    for table in placed:
        try:
            if _is_response_table(table):
                name = ties.operation(table).id
                if name in found:
                    raise Untied(f"{name} already has table {found[name].table}")
                responses = tuple(rows.responses(table, errors, notes))
                found[name] = OperationTable(table=_number(table), responses=responses)
            elif _HEADERS.match(table.caption) and (statuses := _STATUS.findall(table.caption)):
                _add_headers(found.get(ties.operation(table).id), table, list(map(int, statuses)), notes)
        except Untied as reason:
            notes.unread.append(f"{table}: {reason}")
    notes.unread += (f"no response table was found for {name}" for name in api.operations if name not in found)
    return found


def _add_headers(operation: OperationTable | None, table: PlacedTable, statuses: list[int], notes: rows.Notes) -> None:
    # The template's empty tables are often left in.
    headers = dict(rows.headers(table, notes))
    for status in statuses if headers else ():
        if operation is None:
            raise Untied("no response table comes before it")
        if status in operation.headers:
            raise Untied(f"the headers of the {status} are already in table {operation.headers[status].table}")
        operation.headers[status] = HeaderTable(table=_number(table), headers=headers)


def _number(table: PlacedTable) -> str:
    if table.number is None:
        raise Untied("it has no number to cite")
    return table.number
