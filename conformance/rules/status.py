"""Is there an answer, and is its status one that may be given?"""

from collections.abc import Iterator

from conformance.rules.expectation import Expectation, Observation, summarise
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.common_tables import common_tables
from conformance.spec.model import Operation
from conformance.wire.exchange import FailureKind, Response, WireFailure

UNANSWERED = rule(
    "answer.missing",
    Level.SHALL,
    cite("29.500", "5.2.7.2"),
    "Every request gets an HTTP response, be it a refusal.",
)
OVERSIZED = rule(
    "answer.oversized", Level.SHALL, cite("29.501", "6.2"), "A JSON body is at most 16,000,000 octets long."
)
CRASHED = rule(
    "answer.crash",
    Level.SHALL,
    cite("29.500", "5.2.7.2"),
    "A request gets a response, and the NF goes on serving.",
)
UNLISTED = rule(
    "status.unlisted",
    Level.SHALL,
    cite("29.500", "5.2.7.1-1"),
    "The status is one that the operation lists, or that TS 29.500 prescribes for its method.",
)

_FAILURE_TITLES = {
    FailureKind.TIMEOUT: "is not answered",
    FailureKind.RESET: "has its stream reset instead of being answered",
    FailureKind.GOAWAY: "gets GOAWAY instead of an answer",
    FailureKind.PROTOCOL: "is answered with broken HTTP",
    FailureKind.OVERSIZED: "is answered with an oversized body",
}
# TS 29.500 gives these to any NF, listed by the API or not: clauses 5.2.7.2, 6.4.2.4, 6.10.9, 6.11.2.
_GENERAL_STATUSES = (307, 308, 504)


def unanswered(operation: Operation, failure: WireFailure) -> Finding:
    title = _FAILURE_TITLES.get(failure.kind, "has its connection closed instead of being answered")
    broken = OVERSIZED if failure.kind is FailureKind.OVERSIZED else UNANSWERED
    return broken.broken(f"{operation.id} {title}", "a response", failure.detail)


def crashed(operation: Operation, detail: str) -> Finding:
    title = f"The NF stops serving after a request to {operation.id}"
    return CRASHED.broken(title, "a response, and an NF that still accepts connections", detail)


def unexpected(expectation: Expectation, response: Response) -> Finding:
    outcome = {2: "is accepted", 5: "gets a server error"}.get(response.status // 100, "gets the wrong status")
    title = (expectation.title or f"{expectation.situation} {outcome}").replace("{status}", str(response.status))
    return expectation.rule.broken(title, str(expectation), summarise(response), "status")


def check_listed(seen: Observation) -> Iterator[Finding]:
    operation, status, method = seen.operation, seen.response.status, seen.request.method
    prescribed = seen.expectation is not None and any(each.status == status for each in seen.expectation.answers)
    general = status in _GENERAL_STATUSES or (status, method) in ((303, "POST"), (414, "GET"))
    if not (prescribed or general or status in operation.statuses or common_tables().support(method, status) == "M"):
        yield UNLISTED.under(f"{operation.table_clause}; {UNLISTED.clause}").broken(
            f"{operation.id} answers {status}, which is not listed for it",
            f"one of {', '.join(map(str, operation.statuses))}",
            str(status),
            "status",
        )
