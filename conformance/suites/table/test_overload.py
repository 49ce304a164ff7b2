"""TS 29.500 clauses 6.3.3, 6.4 and 6.8: what an NF tells of its load, and whom it serves under overload."""

from collections.abc import Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.trial import Trial
from conformance.messages.draft import Draft
from conformance.messages.fixtures import simplest_operation
from conformance.rules import load_control
from conformance.rules.load_control import Signal
from conformance.spec.citations import cite
from conformance.spec.model import Operation
from conformance.wire.pacing import OVERLOAD_STATUSES

# One API of each NF, since an NF may tell a consumer only once.
_APIS = ("namf-comm", "nbsf-management", "nmbsf-mbs-us", "nmbsmf-tmgi", "nmbstf-distsession")
_SIGNALS = {"load-to-signal": load_control.LOAD, "overload-to-signal": load_control.OVERLOAD}
_PRIORITY = "3gpp-Sbi-Message-Priority"
_ANSWERS, _PAIRS = 5, 8


def _stands_for_its_nf(operation: Operation) -> bool:
    return operation.api.name in _APIS and operation is simplest_operation(operation.api)


def _request_in_condition(trial: Trial, case: Variant[Signal] | Variant[None]) -> Draft:
    draft = trial.controls.control_in_api(case.operation).prepare(trial)
    trial.enter(case.info.conditions[0], case.operation.api)
    return draft


def signals(operation: Operation) -> Iterator[Variant[Signal]]:
    for condition, signal in _SIGNALS.items() if _stands_for_its_nf(operation) else ():
        title = f"In the condition {condition}, an answer has {signal.header}."
        rule = load_control.SIGNAL.under(cite("29.500", signal.due_clause))
        yield variant(operation, f"overload/{condition}", title, rule, Stage.CONDITION, signal, conditions=(condition,))


@for_each(signals)
def test_load_is_signalled(trial: Trial, case: Variant[Signal]) -> None:
    draft = _request_in_condition(trial, case)
    replies = [trial.send(draft) for _ in range(_ANSWERS)]
    replies[-1].noted += load_control.check_signals(case.subject, [each.response for each in replies])


def priorities(operation: Operation) -> Iterator[Variant[None]]:
    if _stands_for_its_nf(operation):
        title, needs = (
            "Near overload, requests of high priority are served before those of low.",
            ("nf-near-congestion",),
        )
        yield variant(
            operation, "overload/priority", title, load_control.PRIORITY, Stage.CONDITION, None, conditions=needs
        )


@for_each(priorities)
def test_high_priority_is_served_first(trial: Trial, case: Variant[None]) -> None:
    draft, served = _request_in_condition(trial, case), {"0": 0, "31": 0}
    for pair in range(_PAIRS):
        # In either order, so that refusing every second request favours neither.
        for priority in sorted(served, reverse=pair % 2 == 1):
            reply = trial.send(replace(draft, headers=(*draft.headers, (_PRIORITY, priority))))
            if reply.resource and (removal := reply.resource.removal):
                # Or the NF would turn the clean-up away.
                reply.resource.removal = replace(removal, headers=(*removal.headers, (_PRIORITY, "0")))
            served[priority] += reply.status not in OVERLOAD_STATUSES
    findings = list(load_control.check_priority(served["0"], served["31"], _PAIRS))
    if not findings and served["0"] - served["31"] < _PAIRS / 2:
        reason = f"Of {_PAIRS} requests each, {served['0']} of high priority and {served['31']} of low were served."
        raise Untested("inconclusive", reason)
    reply.noted += findings
