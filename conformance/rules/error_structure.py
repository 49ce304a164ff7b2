"""Does an error come in the structure that its API defines in place of a plain ProblemDetails?"""

from collections.abc import Iterator

from conformance.rules.expectation import Observation, cause_of
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.model import JSON, PROBLEM_JSON

PLAIN = rule(
    "body.error-structure",
    Level.SHALL,
    "the operation's response table",
    "A cause that the table lists under an error structure of the API comes in that structure.",
)


def check_error_structure(seen: Observation) -> Iterator[Finding]:
    operation, response = seen.operation, seen.response
    described = operation.responses.get(response.status)
    structure = described.content.get(JSON) if described else None
    if structure is None or operation.table is None or response.media_type != PROBLEM_JSON:
        return
    # With any other cause it may be a general error of TS 29.500, or come from an SCP.
    for row in operation.table.rows(response.status):
        if row.body and row.body in structure.names and cause_of(response) in row.causes:
            title = f"{operation.id}'s {response.status} is not sent as {row.body}"
            yield PLAIN.under(operation.table_clause).broken(title, f"{row.body} as {JSON}", PROBLEM_JSON, "body:")
