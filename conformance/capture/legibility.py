"""Judges an exchange of which some headers are unknown. A finding stands only if none of them could undo it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from typing import TypeVar

from conformance.capture.judging import Judgement, judge_captured
from conformance.capture.recording import Unknown
from conformance.rules import headers, location, redirects
from conformance.rules.rule import Finding
from conformance.spec.header_grammars import GRAMMARS
from conformance.spec.model import JSON, MULTIPART, PROBLEM_JSON, Api
from conformance.wire.exchange import Exchange, Message, Request

_M = TypeVar("_M", bound=Message)

_REMARK = "Some headers refer to a part of the connection that the capture lacks, so the rules on them were left out."
_JSON_TYPES = (JSON, PROBLEM_JSON, "application/json-patch+json", "application/merge-patch+json")
_HEADERS = Unknown.REQUEST_HEADERS | Unknown.RESPONSE_HEADERS
# What a rule looks at besides the header that its finding is about.
_ALSO_NEEDS = {
    location.ADDRESS.id: Unknown.AUTHORITY,
    redirects.LOOP.id: Unknown.AUTHORITY | _HEADERS,
}
_GATEWAY_STATUSES = (502, 503, 504)


def judge_legible(api: Api, version: str, path: str, exchange: Exchange, unknown: Unknown) -> Judgement:
    if Unknown.METHOD in unknown:
        return _with_inferred_method(api, version, path, exchange, unknown)
    request, response = exchange.request, exchange.response
    if not unknown:
        return judge_captured(api, version, path, exchange)
    requests = _readings(request, Unknown.REQUEST_HEADERS in unknown)
    responses = _readings(response, Unknown.RESPONSE_HEADERS in unknown) if response else [None]
    readings = (replace(exchange, request=each, response=answer) for each, answer in product(requests, responses))
    judgement = min((judge_captured(api, version, path, each) for each in readings), key=_unlikelihood)
    if len(requests) > 1 and _unlikelihood(judgement)[0]:
        return Judgement(judgement.operation, doubt="The request's Content-Type is unknown, and its body fits none.")
    judgement = _standing(judgement, exchange, unknown)
    if doubt := _doubt(exchange, unknown):
        return replace(judgement, producer=[], doubt=judgement.doubt or doubt)
    return judgement


def judge_legible_notification(
    judge: Callable[[Request], Judgement | None], request: Request, unknown: Unknown
) -> Judgement | None:
    if Unknown.REQUEST_HEADERS not in unknown:
        return judge(request)
    best = min(filter(None, map(judge, _readings(request, True))), key=_unlikelihood, default=None)
    return best and replace(best, producer=list(_known(best.producer, request, True, unknown)), remark=_REMARK)


def with_a_likely_type(request: Request) -> Request:
    """For finding the callback URIs in its body."""
    return _readings(request, True)[0]


def _with_inferred_method(api: Api, version: str, path: str, exchange: Exchange, unknown: Unknown) -> Judgement:
    """GET and POST are never unknown, since HPACK has them built in. An inference may clear a party, but not accuse."""
    operations = [
        each
        for each in api.operations_at(path)
        if each.method not in ("GET", "POST") and bool(each.request) == bool(exchange.request.body)
    ]
    doubt = "The request's method was compressed against a part of the connection that the capture lacks."
    if len(operations) != 1 or exchange.response is None or exchange.response.status >= 300:
        return Judgement(doubt=doubt)
    method = operations[0].method
    inferred = replace(exchange, request=replace(exchange.request, method=method))
    judgement = judge_legible(api, version, path, inferred, unknown & ~Unknown.METHOD)
    if judgement.producer or judgement.consumer:
        return Judgement(judgement.operation, doubt=doubt)
    return replace(judgement, remark=f"{doubt} Only {method} fits the exchange.")


def _readings(message: _M, has_unknown_headers: bool) -> list[_M]:
    """With each Content-Type that it may have had."""
    if not (has_unknown_headers and message.body) or message.header("content-type") is not None:
        return [message]
    media_types: tuple[str, ...] = _JSON_TYPES
    if boundary := re.search(rb"(?:\A|\r\n)--([ -~]{1,70}?)--[ \t\r\n]*\Z", message.body[-200:]):
        media_types = tuple(
            f'{MULTIPART}; boundary="{boundary[1].decode()}"; type="{each}"' for each in _JSON_TYPES[:2]
        )
    elif message.content.fault:
        media_types = (*media_types, "text/plain")
    return [replace(message, headers=(*message.headers, ("content-type", each))) for each in media_types]


def _unlikelihood(judgement: Judgement) -> tuple[int, ...]:
    """A reading with the wrong media type may have the fewest findings, since its body is not looked at."""
    sides = judgement.consumer, judgement.producer
    return *(sum(each.at == "header:content-type" for each in side) for side in sides), *map(len, sides)


def _standing(judgement: Judgement, exchange: Exchange, unknown: Unknown) -> Judgement:
    request, response = exchange.request, exchange.response
    in_request, in_response = Unknown.REQUEST_HEADERS in unknown, Unknown.RESPONSE_HEADERS in unknown
    producer = list(_known(judgement.producer, response or request, in_response, unknown))
    if in_request and request.header("authorization") is None:
        # The challenge depends on whether a token was sent, but there has to be one.
        has_challenge = bool(response and headers.bearer_challenge(response.header("www-authenticate") or ""))
        producer = [each for each in producer if not (has_challenge and each.rule.id == headers.AUTHENTICATE.id)]
    consumer = list(_known(judgement.consumer, request, in_request, unknown))
    remark = " ".join(filter(None, [judgement.remark, _REMARK if unknown & _HEADERS else None]))
    return replace(judgement, producer=producer, consumer=consumer, remark=remark or None)


def _known(findings: list[Finding], message: Message, has_unknown_headers: bool, unknown: Unknown) -> Iterator[Finding]:
    for finding in findings:
        kind, _, name = (finding.at or "").partition(":")
        may_be_there = kind == "header" and has_unknown_headers and message.header(name) is None
        # An unknown header may show that an SCP was on the way, which could have added this one.
        may_be_the_scps = kind == "header" and name in GRAMMARS and GRAMMARS[name].by_scp and unknown & _HEADERS
        if not (may_be_there or may_be_the_scps or unknown & _ALSO_NEEDS.get(finding.rule.id, Unknown.NOTHING)):
            yield finding


def _doubt(exchange: Exchange, unknown: Unknown) -> str | None:
    response = exchange.response
    if response is None and Unknown.REQUEST_HEADERS in unknown:
        return "The request has headers that the capture cannot show. They may name an SCP, or a time limit."
    if response and response.status in _GATEWAY_STATUSES and unknown & _HEADERS and not response.header("server"):
        return f"Headers that the capture cannot show may say that an SCP raised the {response.status}."
    return None
