"""A subscription to one resource of a sequence, whose deletion then has to be notified."""

import json
import time

from conformance.engine.notifications import Subscriber
from conformance.engine.state_model.kinds import Kind, Watch
from conformance.engine.state_model.repertoire import Repertoire
from conformance.engine.trial import Trial
from conformance.files.yaml_file import Json
from conformance.messages.fixtures import split_given
from conformance.rules import state
from conformance.rules.rule import Finding


class Watcher:
    def __init__(self, trial: Trial, repertoire: Repertoire, watch: Watch, document: Json) -> None:
        """Subscribes with the trial's identities, which are the resource's."""
        name, fixture = split_given(watch.subscription)
        operation = repertoire.kind.create.api.operations[name]
        self._trial, self._repertoire, self._watch = trial, repertoire, watch
        self._matched = self._matching(document)
        self._subscriber = Subscriber(trial, operation, None, trial.callback.inbox)
        self._is_subscribed = trial.send(trial.prepare(operation, fixture or ""), "setup").was_accepted

    def missed_deletion(self, kind: Kind, document: Json) -> Finding | None:
        """Silence is a finding only once another sequence has shown that this notification arrives."""
        repertoire, matched = self._repertoire, self._matching(document)
        is_due = self._is_subscribed and matched == self._matched and None not in matched
        if not is_due or repertoire.is_notified is False:
            return None
        timeout = self._trial.target.settings.timeout
        deadline = time.monotonic() + timeout
        while step := self._subscriber.poll(deadline - time.monotonic()):
            if self._watch.deleted in json.dumps(step.json, default=str):
                repertoire.is_notified = True
                return None
        was_notified, repertoire.is_notified = repertoire.is_notified, False
        title = f"{kind.delete.id} is notified for some resources and not for others"
        rule = state.UNNOTIFIED.under(kind.create.api.cite(self._watch.clause))
        return rule.broken(title, f"{self._watch.deleted} within {timeout:g} s", "none came") if was_notified else None

    def _matching(self, document: Json) -> list[Json]:
        return [document.get(name) for name in self._watch.matches]
