"""Applies every rule to one exchange."""

from collections.abc import Callable, Iterator

from conformance.rules import (
    answers,
    body,
    causes,
    error_structure,
    features,
    header_syntax,
    headers,
    invalid_params,
    location,
    redirects,
    status,
    vendor_names,
)
from conformance.rules.diversions import diversion
from conformance.rules.expectation import Expectation, Observation
from conformance.rules.releases import binds, without_later_cause
from conformance.rules.rule import Finding, Level
from conformance.spec.model import Operation
from conformance.wire.exchange import Exchange

CHECKS: tuple[Callable[[Observation], Iterator[Finding]], ...] = (
    body.check_body,
    body.check_coding,
    error_structure.check_error_structure,
    causes.check_problem_status,
    causes.check_cause,
    invalid_params.check_invalid_params,
    invalid_params.check_supported_features,
    location.check_location,
    location.check_encoding,
    redirects.check_redirect,
    headers.check_allow,
    headers.check_accept_patch,
    headers.check_accept_encoding,
    headers.check_retry_after,
    headers.check_authenticate,
    header_syntax.check_answer_headers,
    features.check_features,
    vendor_names.check_answer,
)


def judge(operation: Operation, exchange: Exchange, expectation: Expectation | None = None) -> list[Finding]:
    response = exchange.response
    if response is None:
        failure = exchange.failure
        if failure and expectation and failure.kind in expectation.lawful_silence:
            return []
        return [answers.unanswered(operation, failure)] if failure and failure.request_was_sent else []
    later = operation.api.later
    answer = without_later_cause(expectation.match(response), later) if expectation else None
    seen = Observation(operation, exchange.request, response, expectation, answer)
    findings = []
    if expectation and answer is None and not diversion(operation, response, expectation):
        findings.append(status.unexpected(expectation, response))
    # One wrong status is one failure, not two.
    if not any(finding.rule.level is Level.SHALL for finding in findings):
        findings += status.check_listed(seen)
    for check in CHECKS:
        findings += check(seen)
    return [finding for finding in findings if binds(finding, response, later)]
