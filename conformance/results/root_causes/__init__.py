"""Gives each finding its defect: that of its own symptom, or that of another from which it only follows."""

from conformance.results.model import CaseResult
from conformance.results.outcomes import exchange_of, operation_at_fault, outcome_of
from conformance.results.root_causes import answers, notifications, steps, unserved
from conformance.results.root_causes.entry import Entry
from conformance.results.symptoms.by_rule import symptom_of


def assess(cases: list[CaseResult]) -> list[Entry]:
    """Sets each case's outcome, and each finding's operation and defect."""
    entries = []
    for case in cases:
        for finding in case.findings:
            finding.operation = operation_at_fault(case, finding)
            entries.append(Entry(case, finding, exchange_of(case, finding), symptom_of(case, finding)))
    # In this order, since each takes the symptoms as the earlier ones left them.
    steps.join_broken_reads(entries)
    unserved.join_missing_resources(entries)
    unserved.join_missing_operations(entries, cases)
    unserved.join_unusable_locations(entries)
    steps.join_lenient_operations(entries)
    steps.join_ineffective_changes(entries)
    notifications.join_missing_notifications(entries, cases)
    notifications.join_unfollowed_redirects(entries)
    steps.join_shared_locations(entries)
    answers.join_server_errors(entries)
    answers.join_generated(entries)
    answers.join_companions(entries)
    steps.join_later_steps(entries)
    steps.join_sequences(entries)
    unserved.name_partly_served(entries, cases)
    for entry in entries:
        entry.finding.defect = entry.symptom.id
    for case in cases:
        case.outcome = outcome_of(case)
        if case.outcome != "untested" and case.verdict != "error" and case.gap != "target-down" and case.findings:
            case.gap = case.condition = case.blocked_by = None
            case.reason = case.reason if case.kind == "capture" else None
        elif case.outcome == "untested" and case.findings and not case.reason:
            case.gap, case.reason = "control-failed", "A step that it needs failed."
    return entries
