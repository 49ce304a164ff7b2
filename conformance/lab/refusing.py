"""A condition in which the neighbours refuse what the NF asks of them."""

import asyncio

from conformance.lab.challenges import problem
from conformance.lab.lab import Lab
from conformance.lab.station import Outcome, Serve, Visit
from conformance.target.surroundings import State
from conformance.wire.exchange import Request
from conformance.wire.pacing import OVERLOAD_STATUSES

# An NF that answers within this time has not waited for its neighbour, and cannot know of the refusal.
_DELAY = 0.2


class Refusing(State):
    """An overload meets every request, and any other cause those whose table has it and that name `about`."""

    def __init__(self, lab: Lab, status: int, cause: str, about: str = "") -> None:
        super().__init__()
        self._lab, self._status, self._cause = lab, status, cause
        self._about = about.encode()
        self._has_refused = False
        self._last: Request | None = None

    def enter(self) -> None:
        # What the set-up caused is not to be refused.
        self._lab.observations.so_far()
        for each in self._lab.hosted.values():
            each.station.interference = self._refuse

    def doubt(self) -> str | None:
        if self._has_refused:
            return None
        return f"The NF answered without waiting for anything that a neighbour could refuse with {self._cause}."

    def leave(self) -> None:
        for each in self._lab.hosted.values():
            each.station.interference = None
        # A refusal that is still on its way belongs to this case.
        if self._last:
            self._lab.observations.wait_for(lambda each: each.exchange.request is self._last, 2 * _DELAY)

    async def _refuse(self, visit: Visit, serve: Serve) -> Outcome:
        is_listed = visit.operation and self._cause in visit.operation.causes(self._status)
        if not ((is_listed and self._about in visit.request.body) or self._status in OVERLOAD_STATUSES):
            return await serve(visit.request)
        self._last = visit.request
        await asyncio.sleep(_DELAY)
        self._has_refused = True
        return problem(self._status, self._cause)
