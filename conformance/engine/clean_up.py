"""Deletes what an attempt created, and makes room where that does not work."""

import contextlib
from typing import Protocol

from conformance.cases.declaration import CaseOver, Untested
from conformance.engine.health.monitor import Health
from conformance.engine.leftovers import Leftover
from conformance.engine.reply import Reply
from conformance.engine.trigger import CLEAN_UP, Origin, Trigger
from conformance.messages.draft import Draft
from conformance.rules import clean_up
from conformance.spec.model import Operation
from conformance.target.resources import Resource
from conformance.target.target import Target


class Sender(Protocol):
    target: Target
    health: Health
    requests: int

    def send_removal(self, removal: Draft, origin: Origin) -> Reply: ...


def remove(sender: Sender, resource: Resource, origin: Origin, *, is_unexpected: bool) -> Leftover | None:
    """The resource as a leftover, unless it is gone. `origin` is that of the request that created it."""
    removal, life = resource.removal, sender.health.life
    text = f"what {resource.nameless_from} created: its URI is not known"
    if removal:
        request = sender.target.request(removal)
        text = f"{request.method} {request.url}"
        origin = origin._replace(trigger=Trigger(removal.operation, CLEAN_UP))
    elif not resource.nameless_from:
        return None
    leftover = Leftover(resource, text, origin, is_unexpected, may_retry=bool(removal), is_going=True)
    # First, so that nothing that cuts the request short can lose it.
    sender.health.leftovers.add(leftover)
    try:
        is_gone = _try_to_remove(sender, leftover)
    finally:
        leftover.is_going = False
    return None if is_gone or sender.health.life != life else leftover


def retry(sender: Sender, maker: Operation | None = None) -> None:
    """Gives each leftover, or each of `maker`, its second and last request."""
    health, life = sender.health, sender.health.life
    for leftover in health.leftovers:
        is_due = leftover.may_retry and not leftover.is_going
        if is_due and maker in (None, leftover.resource.operation) and health.life == life:
            _try_again(sender, leftover)


def spare(sender: Sender, maker: Operation, fixture: str) -> Leftover | None:
    """A leftover that is as the fixture makes it, and that is sure to exist."""
    for leftover in sender.health.leftovers.spares(maker, fixture):
        if leftover.may_be_gone and leftover.may_retry:
            _try_again(sender, leftover)
        if leftover.resource.removal and not leftover.may_be_gone:
            return leftover
    return None


def make_room(sender: Sender, maker: Operation, *, is_unexpected: bool) -> None:
    """Raises NoRoom if nothing more may be created."""
    health = sender.health
    if health.leftovers.lack_of_room(maker, is_unexpected=is_unexpected):
        # A DELETE that works again is better than a restart.
        health.strikes.pardon(but=None)
        retry(sender, maker)
    if lack := health.leftovers.lack_of_room(maker, is_unexpected=is_unexpected):
        if not health.can_restart:
            raise lack
        health.restart(f"what {maker.id} creates could not be deleted")


def _try_again(sender: Sender, leftover: Leftover) -> None:
    before = sender.requests
    _try_to_remove(sender, leftover)
    leftover.may_retry = sender.requests == before


def _try_to_remove(sender: Sender, leftover: Leftover) -> bool:
    resource = leftover.resource
    if resource.removal is None or sender.health.leftovers.is_in_use(leftover):
        return False
    with contextlib.suppress(Untested, CaseOver):
        reply = sender.send_removal(resource.removal, leftover.origin)
        reply.expectation = clean_up.removed(reply.operation, resource.operation)
        response = reply.exchange.response
        is_refused = response and (response.status < 500 or response.status == 501 or leftover.may_be_gone)
        leftover.may_be_gone = not is_refused
        # An id that was inferred may be the wrong one.
        if reply.status < 300 or (reply.status == 404 and not resource.is_inferred):
            resource.removal = None
            sender.target.journal.settle(resource.journal_number)
            sender.health.leftovers.remove(leftover)
    return resource.removal is None
