"""What a procedure does with the NF's neighbours: see their requests, and have them challenge, stall or notify."""

from __future__ import annotations

import asyncio
import contextlib
import time
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from conformance.cases.declaration import CaseOver, Untested
from conformance.engine.reply import Step
from conformance.engine.trial import Trial
from conformance.files.errors import InputError
from conformance.files.spelling import suggestion
from conformance.files.yaml_file import Json
from conformance.messages.draft import Draft
from conformance.rules import downstream
from conformance.spec.model import Api
from conformance.target.surroundings import Observed
from conformance.wire.exchange import Exchange
from conformance.wire.sockets import Origin

# Every run imports this module, and the simulator is slow to import.
if TYPE_CHECKING:
    from conformance.lab.challenger import Round
    from conformance.lab.lab import Hosted, Lab
    from conformance.lab.station import Interference, Outcome, Serve, Visit

_POLL_SECONDS = 0.02


class Neighbours:
    """They are named as in a sequence diagram, such as `MB-SMF`. They exist only in isolation."""

    def __init__(self, trial: Trial, api: Api) -> None:
        self._trial, self._api = trial, api

    def request(self, name: str, operation: str, *, doubt: str | None = None) -> Step:
        """The NF's next request to this operation of a neighbour. `doubt` says why it may send none."""
        self._hosted(name)
        taken, patience = {id(step.exchange) for step in self._trial.steps}, self._trial.target.settings.timeout
        found = self._lab.observations.wait_for(
            lambda each: self._is_to(name, operation, each) and id(each.exchange) not in taken, patience
        )
        if found:
            return self._step(found.exchange)
        if doubt:
            raise Untested("inconclusive", f"The NF sent the {name} no {operation}, but {doubt}.")
        last = next(step for step in reversed(self._trial.steps) if step.role == "test")
        self.check(last, False, f"Sends the {name} no {operation}", f"that request within {patience:g} s", "none")
        raise CaseOver

    def check(self, step: Step, holds: bool, deed: str, expected: str, actual: str, at: str | None = None) -> bool:
        """Notes the procedure's requirement as broken unless `holds`. `deed` says what the NF does."""
        if not holds:
            step.noted.append(downstream.broken(self._trial.requirement, deed, expected, actual, at))
        return holds

    def notify(self, name: str, uri: str, body: Json) -> None:
        """Returns once the NF has taken the notification. `uri` has to come from a request of the NF."""
        notifier = self._hosted(name).neighbour.notifier
        if notifier is None:
            raise InputError(f"The suite's {name} sends no notifications.")
        self._lab.host.call(lambda: notifier.notify(uri, body))
        found = self._lab.observations.wait_for(
            lambda each: each.client == name and each.exchange.request.json == body, self._trial.target.settings.timeout
        )
        if not (found and found.exchange.response and found.exchange.response.status < 300):
            raise Untested("inconclusive", f"The NF did not accept the {name}'s notification at {uri}.")

    @contextlib.contextmanager
    def stalling(self, name: str, seconds: float) -> Iterator[None]:
        """The neighbour answers its first request that late."""
        stalled: list[Visit] = []

        async def stall(visit: Visit, serve: Serve) -> Outcome:
            stalled.append(visit)
            await asyncio.sleep(seconds if len(stalled) == 1 else 0)
            return await serve(visit.request)

        with self._interfering(name, stall):
            yield
            self._lab.observations.so_far()
        if not stalled:
            raise Untested("inconclusive", f"The NF asked the {name} nothing.")
        # An NF may answer without waiting, and the exchange still belongs to this case.
        self._lab.observations.wait_for(lambda each: each.exchange.request is stalled[0].request, 2 * seconds)

    @contextlib.contextmanager
    def challenging(self, name: str, challenge: str) -> Iterator[list[Round]]:
        """The neighbour poses it once for each operation. On exit the list has the rounds, and they are judged."""
        from conformance.lab.challenger import Challenger
        from conformance.lab.challenges import challenges_named

        hosted, lab, rounds = self._hosted(name), self._lab, list["Round"]()
        chosen, timeout = challenges_named([challenge]), self._trial.target.settings.timeout
        if challenge not in lab.challenges:
            raise Untested("not-claimed", f"`isolation.challenges` does not have {challenge}.")
        if 2 * (chosen[0].patience or 0) > timeout:
            raise Untested("inconclusive", "The NF may wait before it answers, for which --timeout is too short.")
        challenger = Challenger(
            chosen, (Origin.of(hosted.url).port, Origin.of(hosted.other_url).port), timeout, rounds.append
        )
        try:
            with self._interfering(name, challenger):
                yield rounds
                lab.observations.so_far()
                while lab.host.call(challenger.awaits_a_reaction) and not self._trial.health.interrupted:
                    time.sleep(_POLL_SECONDS)
        finally:
            lab.host.call(challenger.close)
        if not rounds:
            raise Untested("inconclusive", f"The NF asked the {name} nothing that lends itself to {challenge}.")
        for each in rounds:
            for finding in each.reaction.findings:
                self.check(self.step_of(each), False, finding.title, finding.expected, finding.actual)

    def step_of(self, posed: Round) -> Step:
        request = posed.posed.request
        known = next((step for step in self._trial.steps if step.exchange.request is request), None)
        found = self._lab.observations.wait_for(lambda each: each.exchange.request is request, 0)
        return known or self._step(found.exchange if found else posed.posed)

    @cached_property
    def _lab(self) -> Lab:
        lab = self._trial.target.surroundings
        if self._trial.target.settings.profile.isolation:
            from conformance.lab.lab import Lab

            if isinstance(lab, Lab):
                return lab
        raise Untested("condition", "Needs `isolation` in the profile, and the cases in one process.")

    def _hosted(self, name: str) -> Hosted:
        if name not in self._lab.hosted:
            raise InputError(f"The suite plays no {name} around this NF. {suggestion(name, self._lab.hosted)}")
        return self._lab.hosted[name]

    @contextlib.contextmanager
    def _interfering(self, name: str, interference: Interference) -> Iterator[None]:
        station = self._hosted(name).station
        # What the set-up caused is left alone.
        self._lab.observations.so_far()
        station.interference = interference
        try:
            yield
        finally:
            station.interference = None

    def _is_to(self, name: str, operation: str, observed: Observed) -> bool:
        """Not what follows the requests of a control that was proved on the way."""
        own = [step.exchange.started for step in self._trial.steps if step.role in ("setup", "test")]
        is_ours = self._lab.observations.latest_sent(observed) in own
        return is_ours and observed.server == name and bool(observed.operation and observed.operation.id == operation)

    def _step(self, exchange: Exchange) -> Step:
        # It is filed under the case's own operation, since the profile claims none of a neighbour's.
        last = self._trial.steps[-1].operation if self._trial.steps else next(iter(self._api.operations.values()))
        self._trial.steps.append(step := Step(Draft(last), exchange, "notification", self._trial.requirement))
        return step
