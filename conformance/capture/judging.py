"""Judges one captured exchange. The NF's state is unknown, so whatever a state could explain is accepted."""

import re
from dataclasses import dataclass, field, replace
from urllib.parse import urlsplit

from conformance.results.masking import MASK
from conformance.rules import answers, consumer, situations
from conformance.rules.consumer import Misuse
from conformance.rules.diversions import diversion
from conformance.rules.expectation import Answer, Expectation, cause_of, summarise
from conformance.rules.judge import judge
from conformance.rules.rule import Finding
from conformance.spec.citations import cite
from conformance.spec.model import Api, Operation
from conformance.wire.exchange import Exchange, FailureKind, Request, Response

_API_URI = re.compile(r"/(n[a-z0-9]+(?:-[a-z0-9]+)+)/(v\d+)(?=/|$)(.*)", re.DOTALL)
_MASKED = re.compile(f"['\"]{re.escape(MASK)}['\"]")
# Beyond these, HTTP/2 itself may turn a request down.
_LARGE_BODY, _LONG_URI = 1_000_000, 8000


@dataclass
class Judgement:
    operation: Operation | None = None
    producer: list[Finding] = field(default_factory=list)
    consumer: list[Finding] = field(default_factory=list)
    # What the NF should have answered to the consumer's fault.
    expectation: Expectation | None = None
    # Why the answer shows nothing about the NF.
    doubt: str | None = None
    remark: str | None = None


def api_uri_of(url: str) -> tuple[str, str, str] | None:
    """The apiName, the version and the rest of the path."""
    try:
        found = _API_URI.search(urlsplit(url).path)
    except ValueError:
        return None
    return (found[1], found[2], found[3]) if found else None


def judge_captured(api: Api, version: str, path: str, exchange: Exchange) -> Judgement:
    request = exchange.request
    at_resource = api.operations_at(path) if version == api.uri_version else []
    operation = next((each for each in at_resource if each.method == request.method), None)
    if operation:
        request, repetition = _with_one_content_type(operation, request)
        misuses = [*consumer.misuses(operation, request), *repetition]
        judgement = _judge_answer(operation, replace(exchange, request=request), misuses)
        judgement.operation = operation
    else:
        judgement = _judge_undescribed(api, version, path, at_resource, exchange)
    judgement.producer = without_masked(judgement.producer)
    return judgement


def without_masked(findings: list[Finding]) -> list[Finding]:
    """A value that was masked when the capture was written is not the sender's fault."""
    return [finding for finding in findings if not _MASKED.search(finding.actual)]


def _with_one_content_type(operation: Operation, request: Request) -> tuple[Request, list[Misuse]]:
    """RFC 9110 clause 8.3 lets a recipient of several take one, commonly the last. So the NF may serve or refuse."""
    stated = [value for name, value in request.headers if name.lower() == "content-type"]
    if len(stated) < 2:
        return request, []
    others = tuple(each for each in request.headers if each[0].lower() != "content-type")
    readings = [replace(request, headers=(*others, ("content-type", value))) for value in reversed(stated)]
    finding = consumer.MEDIA_TYPE.under(f"{cite('29.500', '5.2.2.2-1')}; RFC 9110 clauses 5.3 and 8.3").broken(
        f"A request to {operation.id} repeats Content-Type", "one", " and ".join(stated), "header:content-type"
    )
    usable = (each for each in readings if each.media_type in operation.request and not each.content.fault)
    return next(usable, readings[0]), [Misuse(finding, situations.orderly(operation))]


def _judge_undescribed(
    api: Api, version: str, path: str, at_resource: list[Operation], exchange: Exchange
) -> Judgement:
    method, response = exchange.request.method, exchange.response
    # The NF need not serve each operation of the resource, so Allow is held only to one that it names, if any.
    allowed = (response.header("allow") if response else None) or ""
    at_resource = sorted(at_resource, key=lambda each: each.method not in allowed)
    operations = [*at_resource, *sorted(api.operations.values(), key=lambda each: each.method != method)]
    if version != api.uri_version:
        misuse = consumer.unknown_version(operations[0], version)
    else:
        misuse = (
            consumer.wrong_method(at_resource, method) if at_resource else consumer.unknown_path(operations[0], path)
        )
    # TS 29.500 clause 6.9.1.
    is_probe = method == "OPTIONS"
    if response is None:
        judgement = _judge_answer(operations[0], exchange, [] if is_probe else [misuse])
        subject = "A request that the API does not describe"
        judgement.producer = [
            replace(each, title=each.title.replace(operations[0].id, subject)) for each in judgement.producer
        ]
        return judgement
    if is_probe:
        return Judgement(doubt="A consumer may probe with OPTIONS, and the API does not describe the answer.")
    if response.status < 300:
        doubt = "The NF served a request that the description lacks. If a later release has it, give that with --specs."
        return Judgement(doubt=doubt)
    return _judge_answer(operations[0], exchange, [misuse])


def _judge_answer(operation: Operation, exchange: Exchange, misuses: list[Misuse]) -> Judgement:
    misuses = [each for each in misuses if without_masked([each.finding])]
    judgement, response = Judgement(consumer=[each.finding for each in misuses]), exchange.response
    expectations = [each.expectation for each in misuses]
    judgement.expectation = expectations[0] if expectations else None
    if response is None:
        judgement.doubt = _excuse_for_silence(exchange)
        if exchange.failure and not judgement.doubt:
            judgement.producer = [answers.unanswered(operation, exchange.failure)]
        return judgement
    applied = None
    if not expectations:
        applied = _for_a_lawful_request(operation, response)
        if response.status >= 400 and not applied:
            judgement.remark = "The request fits the description. A capture cannot show whether refusing it was right."
    elif response.status < 300:
        # Accepting is valid only if it is valid despite each fault.
        unmet = [each for each in expectations if not each.match(response)]
        applied = unmet[0] if unmet else None
    elif met := next((each for each in expectations if each.match(response)), None):
        applied = _with_any_cause(met, response)
    elif excuse := _excuse_for_another_status(operation, response, expectations[0]):
        judgement.doubt = f"{excuse}."
    else:
        applied = expectations[0]
    judgement.expectation = applied if applied and misuses and not applied.match(response) else judgement.expectation
    judgement.producer = judge(operation, exchange, applied)
    return judgement


def _for_a_lawful_request(operation: Operation, response: Response) -> Expectation | None:
    """A 5xx with a cause tells of a fault in the NF, as it should. One without is unexplained."""
    return situations.orderly(operation) if response.status >= 500 and cause_of(response) is None else None


def _with_any_cause(expectation: Expectation, response: Response) -> Expectation:
    """The request may have a fault that no schema shows, and the cause may name that one."""
    answers = expectation.answers if cause_of(response) is None else (Answer(response.status),)
    return replace(expectation, answers=answers, culprits=())


def _excuse_for_another_status(operation: Operation, response: Response, expectation: Expectation) -> str | None:
    """A reason to refuse that the NF may have met before it looked at the request's fault."""
    own_cause = cause_of(response) in operation.causes(response.status)
    if response.status == 403 or own_cause or (response.status == 404 and operation.variables):
        return f"The NF's state or policy may explain the {summarise(response)}"
    if response.status in (406, 411, 413, 414, 431):
        return f"The request's size or headers may explain the {response.status}"
    if response.status == 415 and operation.request:
        return "Inspecting the body may explain the 415"
    return diversion(operation, response, expectation)


def _excuse_for_silence(exchange: Exchange) -> str | None:
    request, failure = exchange.request, exchange.failure
    if failure is None or not failure.request_was_sent:
        return "The request did not reach the NF."
    if request.header("3gpp-sbi-sender-timestamp") and request.header("3gpp-sbi-max-rsp-time"):
        return "The NF may drop a request that has timed out (TS 29.500 clause 6.11.2)."
    if failure.kind is not FailureKind.TIMEOUT and _is_excessive_or_malformed(request):
        return "HTTP/2 lets the NF turn down a request that is excessive or has a wrong Content-Length."
    return None


def _is_excessive_or_malformed(request: Request) -> bool:
    length = str(len(request.body))
    return (
        len(request.body) > _LARGE_BODY
        or len(request.url) > _LONG_URI
        or (request.header("content-length") or length) != length
    )
