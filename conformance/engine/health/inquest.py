"""Decides which request, if any, is to blame for an NF that stopped serving."""

import math
import time
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field

from conformance.engine.health.crash_search import Cause, CrashSearch, OutOfRestarts
from conformance.engine.health.replay import Ending, Replay, request_to_no_api
from conformance.engine.reply import Reply
from conformance.messages.draft import Draft
from conformance.results.wording import counted
from conformance.rules import answers
from conformance.target.restart import HINT
from conformance.target.target import Target

# A run may spend this many times `recovery.search` on looking further back than the suspect.
_SEARCHES_PER_RUN = 5
# And this long for each of those restarts, since repeating hundreds of requests takes minutes.
_SECONDS_PER_RESTART = 6
# A crash with no cause in its own case is looked into this often. Later ones of its kind are the same again.
_FINDS_THAT_SETTLE = 2


@dataclass
class Outage:
    # The request that got no answer, or else the last that got one.
    suspect: Reply
    account: str
    # All that the NF was sent since it started, as far as it is remembered.
    history: list[Reply]
    # For an NF that still accepts connections: the request that worked before and went unanswered now.
    witness: Reply | None = None
    # Why more than the history may have reached the NF.
    doubt: str | None = None
    time: float = field(default_factory=time.time)


class Inquest:
    """`restart` gives a fresh NF, and says whether it could."""

    def __init__(self, target: Target, restart: Callable[[], bool]) -> None:
        self._target = target
        self._restart = restart
        self._per_crash = target.settings.profile.recovery.search
        self._left_in_run = self._per_crash * _SEARCHES_PER_RUN
        self._left = 0
        self._deadline = math.inf
        # The crash has cut a request off, so it is not one that comes later, on a timer.
        self._is_prompt = False
        self._is_fresh = True
        self._may_nudge = True
        self._found: Counter[frozenset[Hashable]] = Counter()

    def culprit(self, outage: Outage) -> Reply | None:
        """With its `crash` set, or None for a crash that is reported already. It finds and leaves the NF fresh."""
        if reason := self._why_not_repeated():
            return blamed_in_doubt(outage, reason)
        search = CrashSearch(lambda steps: self._replay(steps, outage), outage.witness)
        self._is_fresh, self._left, self._is_prompt, self._deadline = True, self._per_crash, False, math.inf
        try:
            if cause := search.own_cause(outage.history, outage.suspect):
                return _blamed(cause, outage)
            victim = frozenset([("cut off", outage.suspect.operation)])
            signs = victim.union(map(_sign, outage.history))
            if any(count >= _FINDS_THAT_SETTLE and known <= signs for known, count in self._found.items()):
                return None
            allowed = self._left = min(self._left, self._left_in_run)
            self._deadline = time.monotonic() + allowed * _SECONDS_PER_RESTART
            cause = search.earlier_cause(outage.history)
            self._left_in_run -= allowed - (self._left if time.monotonic() < self._deadline else 0)
        finally:
            if not self._is_fresh:
                self._restart()
        self._found[victim] += 1
        if cause:
            self._found[frozenset(map(_sign, cause.ending.steps))] += 1
            return _blamed(cause, outage)
        further = f"and the {counted(len(outage.history), 'request')} up to it" if allowed else "and the search ran out"
        return blamed_in_doubt(outage, f"a fresh NF survived it, {further}")

    def _why_not_repeated(self) -> str | None:
        if not self._target.settings.profile.restart:
            return f"it was not repeated. {HINT.rstrip('.')}"
        if self._target.workers > 1:
            return "other workers were sending too, so rerun the case alone"
        return None if self._per_crash else "`recovery.search` allows no restart to repeat it"

    def _replay(self, steps: Sequence[Reply], outage: Outage) -> Ending | None:
        if self._left <= 0 or time.monotonic() > self._deadline or not (self._is_fresh or self._restart()):
            raise OutOfRestarts
        self._is_fresh = False
        self._left -= 1
        nudge: Draft | None = request_to_no_api(outage.suspect.operation) if self._may_nudge else None
        if nudge and self._target.client.send(self._target.request(nudge)).failure:
            self._may_nudge = False
            self._left += 1
            return self._replay(steps, outage)
        ending = Replay(self._target, 0 if self._is_prompt else outage.time, outage.witness, nudge).ending(steps)
        self._is_prompt |= bool(ending and ending.was_cut_off and ending.steps[-1] is outage.suspect)
        return ending


def blamed_in_doubt(outage: Outage, reason: str) -> Reply:
    suspect, reasons = outage.suspect, "; ".join(filter(None, [outage.doubt, reason]))
    if suspect.role == "control" and suspect.exchange.response:
        # A read-back that was answered is less suspect than the request whose effect it read.
        own = (each for each in reversed(outage.history) if each.origin.attempt == suspect.origin.attempt)
        suspect = next((each for each in own if each.role == "test"), suspect)
    suspect.crash = answers.crashed_perhaps(suspect.operation, f"{outage.account}. The request is uncertain: {reasons}")
    suspect.reproduction = [each for each in outage.history if each.origin.attempt == suspect.origin.attempt]
    return suspect


def _blamed(cause: Cause, outage: Outage) -> Reply:
    culprit, requests = cause.culprit, counted(len(cause.ending.replies), "request")
    proof = f"Repeated on a fresh NF with {requests}" + ("" if cause.is_shortest else ", of which fewer may do")
    if culprit is outage.suspect:
        account = outage.account
    else:
        account = "it answered" if culprit.exchange.response else "it did not answer"
        account += ", and stopped serving later"
    blame = answers.crashed_by_sequence if cause.is_sequence else answers.crashed
    culprit.crash = blame(culprit.operation, f"{account}. {proof}")
    culprit.reproduction, culprit.is_fatal = cause.ending.replies, not cause.is_sequence
    return culprit


def _sign(step: Reply) -> Hashable:
    return step.operation if step.was_accepted else step.origin.trigger
