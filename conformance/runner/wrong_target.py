"""Tells from a run's answers that the APIs are not at the URL, which is no fault of the NF's."""

import re
from collections.abc import Sequence

from conformance.results.model import CaseResult, ExchangeRecord
from conformance.rules.answers import CRASHED
from conformance.spec.model import Api

_VALID_REQUEST_CASE = re.compile(r"/(accepted/[^/]+|unknown-id)$")
_INVALID_API = "INVALID_API"
# What NFs that give no cause say in its place.
_NO_SUCH_API = re.compile(r"(invalid|unknown|unsupported|not supported) (api|service name|version)", re.IGNORECASE)
_CANNOT_BE_SENT = ("condition", "destructive", "feature", "control-failed")
_UNTESTED = "Nothing at the URL recognised this API."


def wrong_target_hint(url: str, apis: Sequence[Api], cases: Sequence[CaseResult]) -> str | None:
    """None unless the answers to valid requests show that none of `apis` is at `url`."""
    evidence = sign_of_absence(apis, cases)
    if evidence is None:
        return None
    answer = f"{evidence.status} {evidence.cause or ''}".strip()
    return (
        f"Nothing at {url} recognised {', '.join(api.name for api in apis)}: for example, "
        f"{evidence.request.method} {evidence.request.url.partition('?')[0]} got {answer}. "
        "Check --nf, --api and the URL's path prefix. Without the two options, the suite detects the APIs."
    )


def sign_of_absence(apis: Sequence[Api], cases: Sequence[CaseResult]) -> ExchangeRecord | None:
    """An answer which shows that none of `apis` is there."""
    exchanges = [(case, each) for case in cases for each in case.exchanges if each.response and not each.server]
    if any(each.status < 400 for _, each in exchanges):
        return None
    answers = [each for case, each in exchanges if each.operation and _VALID_REQUEST_CASE.search(case.id)]
    if any(each.status not in (400, 404) or each.cause not in (None, _INVALID_API) for each in answers):
        return None
    askable = [api for api in apis if not _waits_for_the_lab(api, cases)]
    return _denial_of_each(askable, answers) or _no_route_to_any(apis, cases, answers)


def withdraw_findings(cases: Sequence[CaseResult]) -> None:
    """The exchanges stay as evidence. So does a crash, which no wrong address excuses."""
    for case in cases:
        case.findings = [each for each in case.findings if each.rule == CRASHED.id]
        if not case.findings and case.verdict != "error":
            case.verdict, case.gap, case.reason = "untested", "inconclusive", _UNTESTED
            case.condition = case.blocked_by = None


def _waits_for_the_lab(api: Api, cases: Sequence[CaseResult]) -> bool:
    """None of its valid requests could be sent, so it says nothing either way."""
    own = [case for case in cases if case.api == api.name and _VALID_REQUEST_CASE.search(case.id)]
    return bool(own) and all(case.gap in ("condition", "destructive") and not case.exchanges for case in own)


def _denial_of_each(apis: Sequence[Api], answers: list[ExchangeRecord]) -> ExchangeRecord | None:
    """The NF says of each API that it has none such.

    Some NFs parse a body first and fail there, so an API that was asked only with bodies can stay in doubt.
    """
    denials = [each for each in answers if _denies_api(each)]
    for api in apis:
        asked = [each for each in answers if each.api == api.name]
        is_denied = any(each.api == api.name for each in denials)
        if not is_denied and not (asked and all(each.request.body and each.status == 400 for each in asked)):
            return None
    return next(iter(denials), None)


def _no_route_to_any(
    apis: Sequence[Api], cases: Sequence[CaseResult], answers: list[ExchangeRecord]
) -> ExchangeRecord | None:
    """Only bare 404s in a run over most operations, also where the path names no resource that could be unknown."""
    asked = {(each.api, each.operation) for each in answers}
    asked |= {
        (case.api, case.operation)
        for case in cases
        if case.gap in _CANNOT_BE_SENT and _VALID_REQUEST_CASE.search(case.id)
    }
    operations = [each for api in apis for each in api.operations.values()]
    if 2 * len(asked) <= len(operations) or any(each.status != 404 for each in answers):
        return None
    collections = {(each.api.name, each.id) for each in operations if each.method == "POST" and not each.variables}
    return next((each for each in answers if (each.api, each.operation) in collections), None)


def _denies_api(exchange: ExchangeRecord) -> bool:
    return exchange.cause == _INVALID_API or bool(exchange.response and _NO_SUCH_API.search(exchange.response.body))
