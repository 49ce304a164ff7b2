"""Judges the notifications that reached a case's inboxes though the case was not waiting for them."""

from collections.abc import Iterable, Iterator, Sequence

from conformance.capture.callbacks import Callbacks
from conformance.engine.reply import Reply, Step
from conformance.messages.draft import Draft
from conformance.rules.rule import Rule
from conformance.rules.situations import INVALID
from conformance.wire.listener import Inbox


def faulty_notifications(steps: Sequence[Step], inboxes: Iterable[Inbox], requirement: Rule) -> Iterator[Step]:
    """By the callback whose attribute gave the URI. What else an NF sends to the listener is no notification."""
    unread = [inbox.received.get() for inbox in inboxes for _ in range(inbox.received.qsize())]
    accepted = [step for step in steps if isinstance(step, Reply) and step.was_accepted] if unread else []
    # An NF that accepted an invalid request may repeat what was invalid, and is at fault once.
    if any(map(_was_invalid, accepted)):
        return
    callbacks = Callbacks()
    for reply in accepted:
        callbacks.note(reply.operation, reply.exchange.request)
    reported = {finding.problem for step in steps if step.role == "notification" for finding in step.findings}
    for exchange in unread:
        judgement = callbacks.judge(exchange.request)
        findings = [each for each in judgement.producer if each.problem not in reported] if judgement else []
        if judgement and judgement.operation and findings:
            reported |= {each.problem for each in findings}
            step = Step(Draft(judgement.operation), exchange, "notification", requirement)
            step.noted += findings
            yield step


def _was_invalid(reply: Reply) -> bool:
    return (reply.expectation is not None and reply.expectation.rule is INVALID) or not reply.draft.fits_description
