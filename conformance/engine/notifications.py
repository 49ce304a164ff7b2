"""Waits for the NF's notifications and judges them."""

import time
from collections.abc import Callable

from conformance.cases.declaration import CaseOver, Untested
from conformance.engine.reply import Step
from conformance.engine.trial import Trial
from conformance.messages.draft import Draft
from conformance.rules import notification
from conformance.rules.rule import Rule
from conformance.spec.model import Operation
from conformance.wire.exchange import Exchange, Response
from conformance.wire.listener import GoAway, Inbox


class Subscriber:
    def __init__(self, trial: Trial, subscription: Operation, callback: str | None, inbox: Inbox) -> None:
        self._trial = trial
        self._subscription = subscription
        self._content = subscription.callbacks[callback or next(iter(subscription.callbacks))]
        self._inbox = inbox
        self.uri = inbox.uri

    def next(self, wanted: Callable[[Step], bool] = lambda _: True, *, doubt: str | None = None) -> Step:
        """The next notification that is `wanted`. Those before it are judged too.

        `doubt` says why the event may not have happened, in which case silence proves nothing.
        """
        if step := self._await(wanted, doubt):
            return step
        expected = f"a POST to the callback URI within {self._trial.target.settings.timeout:g} s"
        finding = self._rule(notification.MISSING).broken(self._title("No notification"), expected, "none came")
        self._trial.steps[-1].noted.append(finding)
        raise CaseOver

    def witness(self, wanted: Callable[[Step], bool] = lambda _: True, *, doubt: str | None = None) -> Step:
        """Like `next`, for a notification that is only a step towards the requirement. Silence does not break that."""
        if step := self._await(wanted, doubt):
            return step
        raise Untested("control-failed", f"It builds on a notification for {self._subscription.id}, and none came.")

    def expect_silence(self, unwanted: Callable[[Step], bool] = lambda _: True) -> None:
        """Means something only after `next` or `witness` has shown that notifications arrive."""
        deadline = time.monotonic() + self._trial.target.settings.profile.listener.quiet
        while exchange := self._inbox.next(deadline - time.monotonic()):
            if unwanted(step := self._record(exchange)):
                title = self._title("Unwanted notification")
                step.noted.append(self._rule(notification.UNWANTED).broken(title, "none", "a notification"))
                return

    def redirect_next_to(self, other: "Subscriber") -> None:
        self._inbox.answers.append(Response(status=307, headers=(("location", other.uri),)))

    def refuse_next(self, status: int) -> None:
        self._inbox.answers.append(Response(status=status))

    def answer_next(self, *answers: Response | GoAway) -> None:
        """In place of any that are left over."""
        self._inbox.answers[:] = answers

    def poll(self, patience: float) -> Step | None:
        """The next notification, for a case that judges silence itself."""
        exchange = self._inbox.next(patience)
        return self._record(exchange) if exchange else None

    def _await(self, wanted: Callable[[Step], bool], doubt: str | None) -> Step | None:
        """None if the silence is the NF's."""
        settings = self._trial.target.settings
        deadline = time.monotonic() + settings.timeout
        while exchange := self._inbox.next(deadline - time.monotonic()):
            if wanted(step := self._record(exchange)):
                return step
        if doubt:
            raise Untested("inconclusive", f"No notification came, but {doubt}.")
        if not (settings.profile.listener.reachable or self._trial.target.listener.was_reached):
            raise Untested(
                "inconclusive",
                f"No notification came, but the NF may be unable to reach {self._trial.target.listener.url}. "
                "Set `listener.url` or `listener.reachable` in the profile.",
            )
        return None

    def _record(self, exchange: Exchange) -> Step:
        step = Step(Draft(self._subscription), exchange, "notification", self._trial.requirement)
        step.noted += notification.check_notification(self._subscription, self._content, self.uri, exchange.request)
        self._trial.steps.append(step)
        return step

    def _rule(self, rule: Rule) -> Rule:
        stated = self._trial.requirement
        return rule.under(stated.clause, level=stated.level, requirement=stated.requirement)

    def _title(self, what: str) -> str:
        return f"{what}: {self._trial.requirement.requirement}"
