"""Chooses how a finding is described, by its rule."""

from collections.abc import Callable
from dataclasses import replace

from conformance.results.model import CaseResult, FindingRecord
from conformance.results.outcomes import exchange_of
from conformance.results.shared_causes import shared_cause
from conformance.results.symptoms.effects import wrong_content, wrong_notification
from conformance.results.symptoms.form import as_titled, unnegotiated_features, wrong_form
from conformance.results.symptoms.outages import crash, silence
from conformance.results.symptoms.state import as_table_case, wrong_state
from conformance.results.symptoms.statuses import not_served, refusal, unknown_resource, unlisted_status, wrong_status
from conformance.results.symptoms.symptom import Seen, Symptom


def symptom_of(case: CaseResult, finding: FindingRecord) -> Symptom:
    exchange = exchange_of(case, finding)
    if exchange is None or finding.side == "consumer":
        return as_titled(finding)
    seen = Seen(as_table_case(case, exchange), finding, exchange)
    if finding.rule.startswith("procedure.") and (shared := shared_cause(case.id, seen.status)):
        return Symptom("wrong", "result", shared.title, shared.name)
    describe = _BY_RULE.get(finding.rule) or _BY_RULE.get(finding.rule.partition(".")[0])
    return describe(seen) if describe else wrong_form(seen)


def _token(seen: Seen) -> Symptom:
    if seen.finding.at != "status":
        return wrong_form(seen)
    return wrong_status(seen)


_BY_RULE: dict[str, Callable[[Seen], Symptom]] = {
    "answer.crash": crash,
    "answer": silence,
    "operation": not_served,
    "request.unknown-resource": unknown_resource,
    "request.declared-state": lambda seen: refusal(seen, 200),
    "request.undefined-feature": unnegotiated_features,
    "features.not-offered": unnegotiated_features,
    "request": wrong_status,
    "condition": wrong_status,
    "clean-up": wrong_status,
    "token": _token,
    "status": unlisted_status,
    "location.unusable": lambda seen: refusal(seen, 200),
    "procedure.status": wrong_status,
    "procedure.content": wrong_content,
    "procedure.downstream": lambda seen: replace(as_titled(seen.finding), harm="wrong"),
    "registration.unserved": lambda seen: replace(as_titled(seen.finding), harm="missing"),
    "state": wrong_state,
    "notification": wrong_notification,
}
