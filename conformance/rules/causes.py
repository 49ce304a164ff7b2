"""Does an error's ProblemDetails give the right status and cause?"""

import re
from collections.abc import Iterator

from conformance.rules.error_structure import is_described
from conformance.rules.expectation import Answer, Observation, cause_of, problem_of
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.common_tables import common_tables
from conformance.spec.model import PROBLEM_JSON
from conformance.wire.exchange import Response

_TABLE = cite("29.500", "5.2.7.2-1")

STATUS_DIFFERS = rule(
    "problem.status",
    Level.SHALL,
    cite("29.571", "5.2.4.1-1"),
    "A ProblemDetails' status is that of the response.",
)
MISSING = rule("cause.missing", Level.SHALL, _TABLE, "An error that the tables name carries its cause.")
WITHHELD = rule(
    "cause.no-body",
    Level.SHOULD,
    f"{_TABLE}; {cite('29.501', '4.8.2')}",
    "An error that the tables name has a body with its cause, unless security forbids it.",
)
WRONG_STATUS = rule("cause.wrong-status", Level.SHALL, _TABLE, "A cause comes with the status that its table gives.")
WRONG = rule("cause.wrong", Level.SHALL, _TABLE, "The cause is the one that the tables give for what went wrong.")
UNKNOWN = rule("cause.unknown", Level.SHOULD, cite("29.501", "4.8.2"), "A cause is one that the specifications define.")

# Outside table 5.2.7.2-1 of this version: causes of a later release.
_CAUSES_DEFINED_ELSEWHERE = {"ACCESS_TOKEN_CLAIM_MISMATCH": 403, "MAX_JSON_SIZE_EXCEEDED": 413}
_NO_SUBSCRIPTION = "SUBSCRIPTION_NOT_FOUND"
_ANY_CLIENT_FAULT = Answer(400, ("INVALID_MSG_FORMAT",), "common")
TITLE = rule("problem.title", Level.SHOULD, cite("29.501", "4.8.2"), "A kind of problem always has the same title.")


def check_problem_status(seen: Observation) -> Iterator[Finding]:
    stated = problem_of(seen.response).get("status")
    if isinstance(stated, int) and stated != seen.response.status:
        title = "A ProblemDetails' status differs from the response's"
        yield STATUS_DIFFERS.broken(title, str(seen.response.status), str(stated), "body:/status")


def check_cause(seen: Observation) -> Iterator[Finding]:
    response = seen.response
    # Where an unreadable body is a finding of its own, its lack of a cause is not a second one.
    is_judged = is_described(seen) or response.media_type == PROBLEM_JSON
    if response.status < 400 or (response.content.fault and is_judged):
        return
    cause = cause_of(seen.response)
    findings = _check_absence(seen) if cause is None else _check_value(seen, cause)
    yield from findings


def _check_absence(seen: Observation) -> Iterator[Finding]:
    answer, status = seen.answer, seen.response.status
    # The table has a cause for every client fault, but an API's own 400 may go without.
    is_unexpected = seen.expectation is not None and answer is None
    if status == 400 and not is_unexpected and not (answer and answer.causes) and not seen.operation.causes(400):
        answer = _ANY_CLIENT_FAULT
    if answer is None or not answer.causes or answer.cause_need == "may":
        return
    expected = "a cause" if answer is _ANY_CLIENT_FAULT else f"cause {' or '.join(answer.causes)}"
    if answer.cause_need == "common" and (not seen.response.body or seen.response.content.fault):
        actual = "a body that is not JSON" if seen.response.body else "no body"
        yield WITHHELD.broken(f"A {status} has no ProblemDetails", expected, actual, "body:")
        return
    level = Level.SHOULD if answer.cause_need == "should" else Level.SHALL
    lacking = "cause" if answer.cause_need == "common" else f"cause {answer.causes[0]}"
    actual = "no cause" if seen.response.body else "no body"
    yield MISSING.under(answer.clause, level=level).broken(
        f"A {status} lacks its {lacking}", expected, actual, "body:/cause"
    )


def _check_value(seen: Observation, cause: str) -> Iterator[Finding]:
    status, answer = seen.response.status, seen.answer
    statuses, clause = _statuses_of(seen, cause)
    fitting = answer.causes if answer else ()
    if cause in fitting:
        return
    is_mandated = bool(answer and fitting and answer.cause_need == "shall")
    if statuses and status not in statuses:
        expected = f"{' or '.join(map(str, sorted(statuses)))} with {cause}"
        yield WRONG_STATUS.under(clause).broken(
            f"{cause} comes with {status}", expected, f"{status} with {cause}", "status"
        )
    elif answer and fitting and (statuses or is_mandated):
        # The catch-all and an API's own cause are poor choices here, but not false ones.
        is_false = answer.cause_need == "common" and clause == _TABLE and not cause.startswith("UNSPECIFIED_")
        level = Level.SHALL if is_mandated or is_false else Level.SHOULD
        title = f"{cause if statuses else 'An undefined cause'} is given where {fitting[0]} fits"
        yield WRONG.under(answer.clause, level=level).broken(title, " or ".join(fitting), cause, "body:/cause")
    elif cause == _NO_SUBSCRIPTION and not _may_be_about_a_subscription(seen):
        title = f"{cause} is given for a request that names no subscription"
        yield WRONG.broken(title, "another cause, or none", cause, "body:/cause")
    elif not statuses:
        title = f"A {status} has a cause that no table defines"
        yield UNKNOWN.broken(title, " or ".join(fitting) or "a cause from the tables", cause, "body:/cause")


def _may_be_about_a_subscription(seen: Observation) -> bool:
    operation, request = seen.operation, seen.request
    if not seen.is_for_the_operation or _NO_SUBSCRIPTION in operation.causes(404):
        return True
    # A session may hold a subscription, which a change to the session then names.
    changes_one = request.method in ("PATCH", "PUT") and b"subsc" in request.body.lower()
    return changes_one or re.search(r"subscri[^/]*/\{", operation.path, re.IGNORECASE) is not None


def _statuses_of(seen: Observation, cause: str) -> tuple[set[int], str]:
    """The statuses that any table pairs with `cause`, and the table to cite."""
    api = seen.operation.api
    own = {error.status for error in api.tables.errors if error.cause == cause}
    own |= {status for status in seen.operation.statuses if status >= 300 and cause in seen.operation.causes(status)}
    if common := common_tables().causes.get(cause):
        return own | {common.status}, _TABLE
    if cause in _CAUSES_DEFINED_ELSEWHERE:
        return own | {_CAUSES_DEFINED_ELSEWHERE[cause]}, _TABLE
    return own, api.cite_table(api.tables.errors_table) if api.tables.errors_table else seen.operation.table_clause


def check_title(first: Response, second: Response) -> Iterator[Finding]:
    """Of two occurrences of one problem."""
    before, now = (problem_of(each).get("title") for each in (first, second))
    if before != now:
        title = "Changes a problem's title from one occurrence to the next"
        yield TITLE.broken(title, str(before)[:300], str(now)[:300], "body:/title")
