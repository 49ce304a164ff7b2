"""The consumer that the suite plays towards an NF whose notifications it judges."""

import json
import time
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from weakref import WeakKeyDictionary

from conformance.api import Nf, Step, Subscriber, Untested
from conformance.cases.declaration import CaseOver
from conformance.engine.controls import Controls
from conformance.engine.trial import Trial
from conformance.rules import notifying
from conformance.rules.rule import Finding, Rule
from conformance.spec.model import PROBLEM_JSON, Operation
from conformance.suites.procedures.notification_sources import Source
from conformance.wire.exchange import Headers, Response
from conformance.wire.listener import Listener

# By run and API: the cases in a row in which a notification never came. Each costs a whole time-out.
_SILENCES: WeakKeyDictionary[Controls, Counter[str]] = WeakKeyDictionary()
_MOST_SILENCES = 2


def problem(status: int, cause: str | None = None, headers: Headers = ()) -> Response:
    body = json.dumps({"status": status, **({"cause": cause} if cause else {})}).encode()
    return Response(status=status, headers=(("content-type", PROBLEM_JSON), *headers), body=body)


class Consumer:
    def __init__(self, trial: Trial, operation: Operation, source: type[Source]) -> None:
        self.trial = trial
        self.nf = Nf(trial, operation.api)
        self.quiet = trial.target.settings.profile.listener.quiet
        self.timeout = trial.target.settings.timeout
        # They go with each subscription.
        self.headers: Headers = ()
        self.operation = operation
        self._kind = source
        self._source: Source | None = None
        self._listeners: list[Listener] = []
        self._silences = _SILENCES.setdefault(trial.controls, Counter())
        if self._silences[source.api] >= _MOST_SILENCES:
            raise Untested("control-failed", f"It builds on a notification for {operation.id}, and none ever came.")

    @property
    def source(self) -> Source:
        self._source = self._source or self._kind(self.nf, self.headers)
        return self._source

    def endpoint(self) -> Subscriber:
        """At a new URI of the run's listener."""
        return self.nf.subscriber(self.operation.id, self._kind.callback, new_uri=True)

    def endpoint_apart(self, *, or_else_beside: bool = False) -> Subscriber:
        """At an authority of its own, so that what the NF makes of its answers does not touch other cases."""
        listener = self.trial.target.spare_listener()
        if listener is None and or_else_beside:
            return self.endpoint()
        if listener is None:
            raise Untested("inconclusive", "It needs a second port, and the profile fixes the listener's.")
        self._listeners.append(listener)
        return Subscriber(self.trial, self.operation, self._kind.callback, listener.open_inbox())

    def subscribed(self, subscriber: Subscriber | None = None) -> Subscriber:
        subscriber = subscriber or self.endpoint()
        self.source.subscribe(subscriber.uri)
        return subscriber

    def proven(self, subscriber: Subscriber | None = None) -> Subscriber:
        """One that has had a notification. If it gets a second, a missing third is due to the answer to that."""
        self.notified(subscriber := self.subscribed(subscriber))
        return subscriber

    def notified(self, subscriber: Subscriber) -> Step:
        """Causes the event. That it is notified at all is for the API's own procedures to test."""
        doubt = self.source.cause()
        try:
            step = subscriber.witness(doubt=doubt)
        except Untested:
            self._silences[self._kind.api] += 1
            raise
        self._silences[self._kind.api] = 0
        return step

    def later(self, subscriber: Subscriber, title: str) -> Step:
        """Causes the event again. Silence is the finding `title`."""
        doubt = self.source.cause()
        return self.due(subscriber, notifying.STALLED, title, doubt)

    def due(self, subscriber: Subscriber, rule: Rule, title: str, doubt: str | None = None) -> Step:
        if step := subscriber.poll(self.timeout):
            return step
        if doubt:
            raise Untested("inconclusive", f"No notification came, but {doubt}.")
        last = next(each for each in reversed(self.trial.steps) if each.role == "notification")
        self.note(last, [rule.broken(title, f"a notification within {self.timeout:g} s", "none came")])
        raise CaseOver

    def settle(self, subscriber: Subscriber, most: int = 10) -> list[Step]:
        """What else comes before a quiet time. By then the NF has also read the answers."""
        steps: list[Step] = []
        deadline = time.monotonic() + self.timeout
        while len(steps) < most and time.monotonic() < deadline and (step := subscriber.poll(self.quiet)):
            steps.append(step)
        return steps

    def note(self, step: Step, findings: Iterable[Finding]) -> None:
        """Under the case's own clause and level."""
        own = self.trial.requirement
        for each in findings:
            step.noted.append(replace(each, rule=replace(own, id=each.rule.id)))

    def close(self) -> None:
        for listener in self._listeners:
            listener.close()
