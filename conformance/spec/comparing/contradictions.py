"""Where an API's OpenAPI description and its tables disagree."""

from collections.abc import Iterator

from conformance.spec.bundler import UNRESOLVED
from conformance.spec.common_tables import common_tables
from conformance.spec.model import Api, Operation, ResponseDescription
from conformance.spec.schema import Schema
from conformance.spec.tables import OperationTable, ResponseRow

# The files list these by habit; the tables leave them to TS 29.500.
_HABITUAL = (411, 413, 414, 415)


def contradictions(api: Api) -> Iterator[str]:
    for name, table in api.tables.operations.items():
        if name not in api.operations:
            yield f"{name}: has table {table.table}, but is not in the YAML"
    for operation in api.operations.values():
        if operation.table is None:
            yield f"{operation.id}: is in the YAML, but has no table"
            continue
        for check in (_statuses, _bodies, _headers, _causes):
            yield from (f"{operation.id}: {each}" for each in check(operation, operation.table))


def _statuses(operation: Operation, table: OperationTable) -> Iterator[str]:
    tabled = {row.status for row in table.responses}
    if lacking := sorted(tabled.difference(operation.responses)):
        yield f"table {table.table} has {', '.join(map(str, lacking))}, and the YAML does not"
    if extra := [each for each in sorted(operation.responses) if each not in tabled and _needs_a_row(operation, each)]:
        yield f"the YAML has {', '.join(map(str, extra))}, and table {table.table} does not"


def _needs_a_row(operation: Operation, status: int) -> bool:
    return status < 400 or not (status in _HABITUAL or common_tables().support(operation.method, status) == "M")


def _bodies(operation: Operation, table: OperationTable) -> Iterator[str]:
    for row in table.responses:
        described = operation.responses.get(row.status)
        if described and not described.unresolved and not _has_body(described, row):
            names = dict.fromkeys(_type_names(schema)[0] for schema in described.content.values())
            yield (
                f"a {row.status} holds {row.body or 'nothing'} in table {table.table}, "
                f"and {' or '.join(names) or 'nothing'} in the YAML"
            )


def _has_body(described: ResponseDescription, row: ResponseRow) -> bool:
    if row.body is None:
        return not described.content
    schemas = [each for schema in described.content.values() for each in (schema, *schema.alternatives)]
    return any(row.body in _type_names(each) or (each.items or each).keyword(UNRESOLVED) for each in schemas)


def _type_names(schema: Schema) -> list[str]:
    """As a table would write the type."""
    inner = [
        f"{kind}({name})"
        for kind, holder in (("array", schema.items), ("map", schema.map_values))
        for name in (holder.names if holder else ())
    ]
    return [*schema.names, *inner, schema.type or "an unnamed type"]


def _headers(operation: Operation, table: OperationTable) -> Iterator[str]:
    for status, described in operation.responses.items():
        listed = table.headers.get(status)
        if listed is None or described.unresolved:
            continue
        required = {name.lower() for name in described.required_headers}
        for name, presence in listed.headers.items():
            if (presence == "M") != (name.lower() in required):
                in_yaml = "not required" if presence == "M" else "required"
                yield f"{name} in a {status} is {presence} in table {listed.table}, and {in_yaml} in the YAML"


def _causes(operation: Operation, table: OperationTable) -> Iterator[str]:
    errors, common = operation.api.tables.errors, common_tables().causes
    for row in (each for each in table.responses if each.status >= 300):
        for cause in row.causes:
            statuses = [error.status for error in errors if error.cause == cause]
            statuses += [common[cause].status] if cause in common else []
            if row.status not in statuses:
                elsewhere = f"{statuses[0]} in its own table" if statuses else "is in no table of errors"
                yield f"{cause} comes with {row.status} in table {table.table}, and {elsewhere}"
