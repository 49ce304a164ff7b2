"""Keeps a run going, at a bounded cost, when the NF hangs or dies."""

import contextlib
from collections.abc import Callable, Iterator

from conformance.cases.declaration import Untested
from conformance.engine.health.history import History
from conformance.engine.health.inquest import Inquest, Outage, blamed_in_doubt
from conformance.engine.health.states import TRANSITIONS, Event, State
from conformance.engine.health.strikes import MOST_CRASHES_OF_CASES, MOST_STRIKES, Strikes
from conformance.engine.leftovers import Leftovers
from conformance.engine.reply import Reply
from conformance.engine.trigger import RUNNING_CASE, WITNESS, Trigger
from conformance.target.concurrent_cases import SetAside
from conformance.target.restart import restart
from conformance.target.target import Target
from conformance.wire.exchange import FailureKind, WireFailure


class Restarted(Untested):
    """What the case had set up is gone, through no fault of its own requests. It is run again."""

    def __init__(self) -> None:
        super().__init__("inconclusive", "The NF restarted in the middle of the case.")


class Health:
    def __init__(self, target: Target, on_new_life: Callable[[bool], None]) -> None:
        """`on_new_life` is told whether the NF had failed, or was restarted while it was serving."""
        self._target = target
        self._on_new_life = on_new_life
        self._inquest = Inquest(target, self._restart_for_a_replay)
        self._life = target.coordination.generation
        self._had_failed = True
        self._history = History()
        self._cut_off: list[Reply] = []
        self.state = State.SERVING
        self.strikes = Strikes()
        self.leftovers = Leftovers(target.journal)
        # Unanswered since the NF came into doubt.
        self.silent: list[Reply] = []
        # Each has its `crash`.
        self.culprits: list[Reply] = []
        # Unanswered by an NF that lived on.
        self.hangs: list[Reply] = []
        # Why the NF is lost.
        self.down: WireFailure | None = None
        self.interrupted = False

    @property
    def life(self) -> int:
        """Changes whenever the NF may have lost its state, also through another worker."""
        if self._life != self._target.coordination.generation and self.state is not State.LOST:
            self._life = self._target.coordination.generation
            self._history.clear()
            self.leftovers.forget()
            self._on_new_life(self._had_failed)
            self._had_failed = True
        return self._life

    @property
    def can_restart(self) -> bool:
        return bool(self._target.settings.profile.restart) and self.state is not State.LOST and not self.interrupted

    def interrupt(self) -> None:
        self.interrupted = True

    def require_serving(self) -> None:
        if self.down:
            blocker = self.culprits[-1].origin.case if self.culprits else None
            raise Untested("target-down", f"The NF is down: {self.down.detail}.", blocked_by=blocker)

    def admit(self, trigger: Trigger) -> None:
        if streak := self.strikes.holding_back(trigger, RUNNING_CASE.get()):
            reason = f"Requests like this one keep hanging or ending the NF, as in {streak.case}."
            raise Untested("control-failed", reason, blocked_by=streak.case)

    def observe(self, reply: Reply) -> None:
        """Raises Untested if the reply says nothing about its own request."""
        failure = reply.exchange.failure
        if failure is None or failure.request_was_sent:
            self._history.append(reply)
        if failure is None:
            self.strikes.clear(reply.origin.trigger)
            return
        coordination = self._target.coordination
        if coordination.has_company:
            # Another case may have stalled or ended the NF, so silence counts only against one that is alone.
            self._cut_off += [reply] if failure.request_was_sent else []
            coordination.halt()
            raise SetAside
        with coordination.recovering():
            if coordination.generation != self._life:
                # Another worker has dealt with the crash that cut this request off.
                reply.is_void = True
                raise Restarted
            if down := self._target.check_health():
                self._after_death(reply, down)
            elif not failure.request_was_sent:
                raise Untested("inconclusive", f"The NF was not heard: {failure.detail}.")
            elif failure.kind in (FailureKind.TIMEOUT, FailureKind.OVERSIZED):
                self._after_hang(reply, failure)

    def witness_answered(self) -> None:
        self.silent = []
        self._step(Event.WITNESS_ANSWERED)

    def witness_silent(self, witness: Reply, *, answers_others: bool) -> None:
        """The NF accepts connections, but no longer answers a request that it answered before."""
        suspect, *others = self.silent
        for each in others:
            each.is_void = True
        stall = WireFailure(FailureKind.TIMEOUT, "it accepts connections but answers nothing")
        stuck = f"a valid request to {witness.operation.id} went unanswered too" if answers_others else stall.detail
        history = list(self._history)
        history = history[: history.index(witness) + 1] if witness in history else history
        outage = Outage(suspect, f"{_account(suspect)}; then {stuck}", history, witness)
        has_served = any(each.exchange.response for each in history)
        with self._target.coordination.recovering():
            self._step(Event.STOPPED_SERVING)
            if self.can_restart:
                self._restart("it stopped answering", suspect.origin.trigger)
            elif answers_others:
                self.witness_answered()
            else:
                self.down = stall
                self._step(Event.STAYED_DOWN)
            if has_served and not suspect.is_void and self._blame(outage) is not suspect:
                suspect.is_void = True
                raise Restarted

    def restart(self, reason: str) -> None:
        """Of an NF that is serving."""
        if self._target.coordination.has_company:
            self._target.coordination.halt()
            raise SetAside
        with self._target.coordination.recovering():
            if self._target.coordination.generation == self._life:
                self._had_failed = False
                self._restart(reason)
        self.require_serving()

    def check_at_the_end(self) -> None:
        """The last request of a run has no successor that would notice its effect."""
        with self._target.coordination.recovering():
            is_ours = self._target.coordination.generation == self._life
            if is_ours and self._history.latest and not self.down and (down := self._target.check_health()):
                self._recover(self._outage(None, down))

    @contextlib.contextmanager
    def tracing_a_crash(self) -> Iterator[None]:
        """Follows cases that ran at once. The body repeats, alone, those that were set aside."""
        cut_off, self._cut_off, known = self._cut_off, [], len(self.culprits)
        down = None if self.down else self._target.check_health()
        if down is None:
            yield
            return
        outage = self._outage(cut_off[0] if cut_off else None, down)
        self._step(Event.STOPPED_SERVING)
        self._restart("it stopped serving")
        yield
        self.check_at_the_end()
        if outage and len(self.culprits) == known:
            outage.doubt = "other cases were running too, so run without --concurrency"
            if self.can_restart:
                self._restart_for_a_replay()
            self._blame(outage)

    def _after_hang(self, reply: Reply, failure: WireFailure) -> None:
        self._strike(reply, MOST_STRIKES)
        self.hangs.append(reply)
        if failure.kind is FailureKind.TIMEOUT:
            self.silent.append(reply)
            self._step(Event.SILENCE)

    def _strike(self, reply: Reply, most: int) -> None:
        trigger = reply.origin.trigger
        reply.is_void = trigger.kind == WITNESS or self._is_reported(reply)
        if trigger.kind != WITNESS:
            self.strikes.add(trigger, reply.origin.case, most)

    def _is_reported(self, reply: Reply) -> bool:
        """Only a case's own request is news each time that it strikes."""
        return reply.role != "test" and self.strikes.first_case(reply.origin.trigger) is not None

    def _after_death(self, reply: Reply, down: WireFailure) -> None:
        victim = reply if reply in self._history else None
        if victim and self._is_reported(victim):
            self._strike(victim, MOST_STRIKES)
            self._recover(None, victim.origin.trigger)
            return
        culprit = self._recover(self._outage(victim, down), reply.origin.trigger)
        # Without `restart` nothing can clear the request, so it is not sent again at once.
        if culprit is reply and (reply.is_fatal or not self.can_restart):
            self._strike(reply, MOST_CRASHES_OF_CASES if reply.role == "test" and reply.is_fatal else MOST_STRIKES)
            return
        reply.is_void = culprit is not reply
        self.require_serving()
        if culprit and culprit.is_fatal and culprit.origin.attempt == reply.origin.attempt:
            reason = f"A step that it needs ends the NF: {culprit.operation.id}."
            raise Untested("control-failed", reason, blocked_by=culprit.origin.case)
        raise Restarted

    def _outage(self, victim: Reply | None, down: WireFailure) -> Outage | None:
        suspect = victim or self._history.latest
        # Behind an SCP, what has failed may be the SCP or its route.
        if suspect is None or self._target.settings.profile.scp:
            return None
        then = "it closed new connections" if down.kind is FailureKind.CLOSED else down.detail
        return Outage(suspect, f"{_account(suspect)}; then {then}", list(self._history))

    def _recover(self, outage: Outage | None, trigger: Trigger | None = None) -> Reply | None:
        self._step(Event.STOPPED_SERVING)
        self._restart("it stopped serving", trigger)
        return self._blame(outage) if outage else None

    def _blame(self, outage: Outage) -> Reply | None:
        if self._target.settings.profile.restart and not self.can_restart:
            culprit: Reply | None = blamed_in_doubt(outage, "the run ended before it could be repeated")
        else:
            culprit = self._inquest.culprit(outage)
        if culprit:
            culprit.is_void = False
            self.culprits.append(culprit)
        return culprit

    def _restart_for_a_replay(self) -> bool:
        if self.can_restart:
            self._restart("requests were being repeated to find which end it", is_replay=True)
        return self.can_restart

    def _restart(self, reason: str, trigger: Trigger | None = None, *, is_replay: bool = False) -> None:
        target, recorded, left = self._target, len(self._target.restarts), len(self.leftovers)
        self.silent = []
        self._step(Event.RESTART)
        # Twice, so that no other worker takes the time between for a life of its own.
        target.coordination.begin_generation()
        self.down = restart(target, reason, lambda: self.interrupted)
        target.coordination.begin_generation()
        self._step(Event.STAYED_DOWN if self.down else Event.CAME_BACK)
        for record in target.restarts[recorded:]:
            record.case, record.abandoned = RUNNING_CASE.get() or None, 0 if self.down else left
        if not is_replay:
            self.strikes.pardon(but=trigger)
        _ = self.life

    def _step(self, event: Event) -> None:
        self.state = TRANSITIONS[self.state][event]


def _account(suspect: Reply) -> str:
    return suspect.exchange.failure.detail if suspect.exchange.failure else "it answered"
