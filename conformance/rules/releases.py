"""Keeps what came with a later release from being held against an NF of an earlier one."""

from collections.abc import Iterable
from dataclasses import replace

from conformance.rules.expectation import Answer, Expectation, cause_of
from conformance.rules.rule import Finding
from conformance.spec.later import Later
from conformance.wire.exchange import Response

# What follows from a cause's row in its table.
_RULES_OF_A_CAUSE = ("cause.wrong-status", "invalid-params.missing", "invalid-params.wrong")


def without_later_cause(answer: Answer | None, later: Later) -> Answer | None:
    """The status still counts as expected, but a later cause is not asked for."""
    return replace(answer, causes=(), cause_need="may") if answer and _is_later(answer, later) else answer


def later_demand(expectation: Expectation, later: Later) -> str | None:
    """Why the NF's release prescribes none of the expected answers, if so."""
    usual = [answer for answer in expectation.answers if not answer.only_with_cause]
    if usual and all(_is_later(answer, later) for answer in usual):
        return f"the expected cause {usual[0].causes[0]} {later.causes[usual[0].causes[0]]}"
    return f"the rule {expectation.rule.id} {why}" if (why := later.rules.get(expectation.rule.id)) else None


def binds(finding: Finding, response: Response, later: Later) -> bool:
    is_of_later_cause = finding.rule.id in _RULES_OF_A_CAUSE and cause_of(response) in later.causes
    return finding.rule.id not in later.rules and not is_of_later_cause


def binding(findings: Iterable[Finding], later: Later) -> list[Finding]:
    """For a message that has no cause."""
    return [finding for finding in findings if finding.rule.id not in later.rules]


def _is_later(answer: Answer, later: Later) -> bool:
    return bool(answer.causes) and not answer.only_with_cause and all(each in later.causes for each in answer.causes)
