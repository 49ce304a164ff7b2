"""Accounts for each row of each table: seen on the wire, or what it would take."""

from collections.abc import Iterator
from typing import Literal

from conformance.results.model import ANY_OPERATION, CaseResult, FindingRecord, Row
from conformance.results.records import verdict_of
from conformance.spec.common_tables import common_tables
from conformance.spec.model import Api

_Key = tuple[str, int, str | None]
_State = Literal["pass", "warn", "fail"]

_SEVERITY = {"pass": 0, "warn": 1, "fail": 2}
# The statuses that cases are generated for, wherever they can occur.
_PROVOKED = (307, 308, 400, 401, 403, 404, 405, 406, 411, 413, 414, 415, 429, 500, 501, 502, 503)


def rows_of(api: Api, cases: list[CaseResult]) -> Iterator[Row]:
    seen = _evidence(api, cases)
    waiting = _waiting(api, cases)
    for key in _listed(api):
        operation, status, cause = key
        row = Row(api=api.name, operation=operation, status=status, cause=cause, state="untested")
        if key in seen:
            row.state, row.evidence = seen[key]
        elif case := waiting.get(key):
            row.reason, row.evidence = case.reason or "The NF gave another permitted answer.", case.id
        else:
            row.reason = _why_inapplicable(key, api) or _what_it_takes(key, api, seen)
        yield row


def _listed(api: Api) -> Iterator[_Key]:
    for operation in api.operations.values():
        for status in operation.statuses:
            yield operation.id, status, None
            causes = operation.causes(status) if operation.table else ()
            yield from ((operation.id, status, cause) for cause in sorted(causes))
    yield from ((ANY_OPERATION, status, None) for status in (405, 501))
    yield from ((ANY_OPERATION, row.status, cause) for cause, row in common_tables().causes.items() if row.producer)


def _keys(operation: str | None, status: int, cause: str | None) -> set[_Key]:
    return {(name, status, each) for name in (operation or ANY_OPERATION, ANY_OPERATION) for each in (None, cause)}


def _evidence(api: Api, cases: list[CaseResult]) -> dict[_Key, tuple[_State, str]]:
    """The worst that was seen of each row, and the case that saw it."""
    seen: dict[_Key, tuple[_State, str]] = {}
    for case in cases:
        for index, exchange in enumerate(case.exchanges):
            if exchange.api != api.name or exchange.role == "notification":
                continue
            verdict = verdict_of([finding for finding in case.findings if _exchange_at_fault(case, finding) == index])
            state: _State = "fail" if verdict == "fail" else "warn" if verdict == "warn" else "pass"
            keys: set[_Key] = set()
            if exchange.expected_status and state != "pass":
                keys = _keys(exchange.operation, exchange.expected_status, exchange.expected_cause)
            elif exchange.response and (state != "pass" or case.was_tested):
                keys = _keys(exchange.operation, exchange.response.status, exchange.cause)
            for key in keys:
                if key not in seen or _SEVERITY[state] > _SEVERITY[seen[key][0]]:
                    seen[key] = state, case.id
    return seen


def _exchange_at_fault(case: CaseResult, finding: FindingRecord) -> int | None:
    """The step that showed the fault is not at fault if an earlier one lacked its effect."""
    if finding.exchange is None or finding.operation is None:
        return finding.exchange
    steps = reversed(list(enumerate(case.exchanges[: finding.exchange + 1])))
    of_it = (index for index, each in steps if each.operation == finding.operation and each.role != "notification")
    return next(of_it, finding.exchange) if finding.rule.startswith("procedure.") else finding.exchange


def _waiting(api: Api, cases: list[CaseResult]) -> dict[_Key, CaseResult]:
    """The first case that exists to exercise each row."""
    aimed = ((case, case.row) for case in reversed(cases) if case.api == api.name and case.row)
    return {key: case for case, row in aimed for key in _keys(case.operation, *row)}


def _why_inapplicable(key: _Key, api: Api) -> str | None:
    operation, status, cause = key
    operations = list(api.operations.values())
    if operation == ANY_OPERATION and cause:
        common = common_tables().causes[cause]
        return None if any(map(common.applies_to, operations)) else f"The API has no operation with {common.only_with}."
    if key == (ANY_OPERATION, 405, None):
        methods = {each.method for each in operations} - {"DELETE"}
        if all(methods <= {other.method for other in api.operations_at(each.path)} for each in operations):
            return "Each resource has every method of the API, DELETE aside, which is unsafe to try."
    if operation == ANY_OPERATION or cause:
        return None
    if status == 404 and (not api.operations[operation].variables or api.operations[operation].creates_by_put):
        return "The operation's path has no identifier that must exist, so no request is sure to cause it."
    if status in (411, 413, 415) and not api.operations[operation].request:
        return "The operation has no request body, which this status is about."
    if status == 406 and api.operations[operation].method != "GET":
        return "TS 29.500 table 5.2.7.1-1 rules out 406 for this method."
    return None


def _what_it_takes(key: _Key, api: Api, seen: dict[_Key, tuple[_State, str]]) -> str:
    operation, status, cause = key
    succeeded = any(name == operation and code < 300 for name, code, _ in seen)
    if operation != ANY_OPERATION and not succeeded:
        return "Needs a valid request to the operation to succeed first."
    if status < 300:
        return "The NF chose another of the listed success statuses."
    if cause:
        return "No answer carried this cause; the NF may use another that fits, or no case of this run provokes it."
    if status in _PROVOKED:
        return "No case of this run provokes it."
    return f"Needs a state of the NF that TS {api.tables.spec} does not spell out."
