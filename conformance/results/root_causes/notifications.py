"""Findings that follow from notifications that do not come."""

from conformance.results.model import CaseResult, ExchangeRecord
from conformance.results.root_causes.entry import Entry
from conformance.results.symptoms.effects import never_notifies, never_notifies_for


def join_missing_notifications(entries: list[Entry], cases: list[CaseResult]) -> None:
    arrived = (each for case in cases for each in case.exchanges if each.role == "notification")
    notifying = {(each.api, each.operation) for each in arrived if not each.server}
    for entry in entries:
        if entry.finding.rule == "notification.missing" and not entry.is_consequence:
            subscription = next((each for each in entry.case.exchanges[::-1] if _gives_a_callback(each)), None)
            if not notifying:
                entry.symptom = never_notifies()
            elif subscription and (subscription.api, subscription.operation) not in notifying:
                entry.symptom = never_notifies_for(entry.case.api)
                entry.finding.operation = subscription.operation


def join_unfollowed_redirects(entries: list[Entry]) -> None:
    """An NF that does not follow a 307 to a notification does not follow a 308 either."""
    roots = {
        (each.case.api, each.finding.clause): each for each in entries if each.finding.rule == "notification.missing"
    }
    for entry in (each for each in entries if each.finding.rule == "notification.retry"):
        if root := roots.get((entry.case.api, entry.finding.clause)):
            entry.follows_from(root.symptom)


def _gives_a_callback(exchange: ExchangeRecord) -> bool:
    return exchange.role != "notification" and exchange.request.method == "POST" and "/inbox-" in exchange.request.body
