"""Steps that the procedures for any NF in isolation share."""

import contextlib

import pytest

from conformance.api import Neighbours, Nf, Reply, Untested
from conformance.lab.challenges import CHALLENGES
from conformance.messages.draft import Draft

_LONGEST_STALL = 1.0


def each_challenge(operation: str) -> pytest.MarkDecorator:
    """Makes a case of each, with the clause and level of its rule."""
    cases = [
        pytest.param(
            name,
            id=name,
            marks=pytest.mark.requirement(clause=each.rule.clause, level=each.rule.level, operation=operation),
        )
        for name, each in CHALLENGES.items()
    ]
    return pytest.mark.parametrize("challenge", cases)


def meet_challenge(nf: Nf, neighbours: Neighbours, name: str, challenge: str, creation: Draft, deletion: str) -> None:
    """Has the NF create and delete something, which works without the challenge."""
    can_delete = False
    with contextlib.suppress(Untested):
        nf.require_served(deletion)
        can_delete = True
    with neighbours.challenging(name, challenge) as rounds:
        reply = nf.send(creation)
        if reply.was_accepted and reply.resource and can_delete:
            nf.call(deletion, reply.resource)
    if any(each.reaction.findings for each in rounds):
        return
    # These answers are successes, so the NF had no reason to fail.
    met = [each for each in rounds if not each.challenge.is_urgent and each.posed.started < _end_of(reply)]
    if met and reply.status >= 400:
        deed = f"Fails after a valid answer of the {name} ({challenge})"
        neighbours.check(
            neighbours.step_of(met[0]), False, deed, "the success that a plain answer brings", str(reply.status)
        )
    elif not met and all(each.reaction.doubt for each in rounds):
        raise Untested("inconclusive", str(rounds[0].reaction.doubt))


def survive_stall(nf: Nf, neighbours: Neighbours, name: str, creation: Draft) -> None:
    """The NF may give up, since no clause says how long it waits. The usual rules judge its answer, or its silence."""
    with neighbours.stalling(name, min(_LONGEST_STALL, nf.trial.target.settings.timeout / 4)):
        nf.send(creation)


def _end_of(reply: Reply) -> float:
    return reply.exchange.started + reply.exchange.seconds
