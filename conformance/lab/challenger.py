"""Poses challenges to consumers, and follows each until its reaction is known."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from conformance.lab.challenges import Challenge, Occasion
from conformance.lab.station import Outcome, Serve, Visit
from conformance.rules.features import offered_mask
from conformance.rules.reactions import Reaction
from conformance.spec.model import Operation
from conformance.wire.exchange import Exchange
from conformance.wire.serving import authority

# Beyond these, consumers are served without challenges, and so are larger requests.
_MOST_CONSUMERS, _LARGEST_BODY = 32, 100_000
_MOST_KEPT = 20
_CUT_SHORT = Reaction(doubt="The suite stopped before the consumer's time to react was over.")


@dataclass(eq=False)
class Round:
    """One challenge, posed once."""

    challenge: Challenge
    client: str
    operation: Operation
    posed: Exchange
    reaction: Reaction
    # Those that changed the reaction.
    later: list[Exchange] = field(default_factory=list)
    timer: asyncio.TimerHandle | None = None


@dataclass
class _Consumer:
    open: list[Round] = field(default_factory=list)
    posed: set[tuple[str, Operation]] = field(default_factory=set)
    # By apiName.
    offers: dict[str, int] = field(default_factory=dict)


class Challenger:
    """An interference. Each consumer gets each challenge once for each operation that it fits.

    `ports` are those of two service instances, and `patience` is the seconds that a consumer has to react.
    """

    def __init__(
        self,
        challenges: Sequence[Challenge],
        ports: tuple[int, int],
        patience: float,
        conclude: Callable[[Round], None],
    ) -> None:
        self._challenges, self._ports, self._patience, self._conclude = challenges, ports, patience, conclude
        self._consumers: dict[str, _Consumer] = {}

    @property
    def open_rounds(self) -> list[Round]:
        return [each for consumer in self._consumers.values() for each in consumer.open]

    def awaits_a_reaction(self) -> bool:
        return any(each.timer for each in self.open_rounds)

    async def __call__(self, visit: Visit, serve: Serve) -> Outcome:
        is_known = visit.client in self._consumers or len(self._consumers) < _MOST_CONSUMERS
        if not is_known or len(visit.request.body) > _LARGEST_BODY:
            return await serve(visit.request)
        consumer = self._consumers.setdefault(visit.client, _Consumer())
        earlier, occasion = list(consumer.open), self._occasion(consumer, visit, serve)
        challenge = self._due(consumer, visit, occasion) if occasion else None
        if challenge and occasion:
            outcome = await self._pose(challenge, consumer, visit, occasion)
        else:
            outcome = await serve(visit.request)
        exchange = visit.exchange(outcome)
        for each in earlier:
            self._follow(each, exchange)
        return outcome

    def close(self) -> None:
        """Concludes what is still open."""
        for each in self.open_rounds:
            each.reaction = _CUT_SHORT if each.timer else each.reaction
            self._end(each)

    def _occasion(self, consumer: _Consumer, visit: Visit, serve: Serve) -> Occasion | None:
        if visit.operation is None:
            return None
        api, url = visit.operation.api.name, urlsplit(visit.request.url)
        if (offered := offered_mask(visit.request)) is not None:
            consumer.offers[api] = offered
        # The consumer knows us by the name that it used.
        port = self._ports[0] if url.netloc.endswith(f":{self._ports[1]}") else self._ports[1]
        other = f"{url.scheme}://{authority(url.hostname or '', port)}"
        return Occasion(visit.operation, visit.request, serve, other, consumer.offers.get(api, 0))

    def _due(self, consumer: _Consumer, visit: Visit, occasion: Occasion) -> Challenge | None:
        """None for what may be the reaction to an earlier one, which has to get a plain answer."""
        unanswered = visit.exchange(None)
        for each in consumer.open:
            is_awaited = each.timer and each.operation is occasion.operation
            if is_awaited or self._judged(each, unanswered) != each.reaction:
                return None
        due = (each for each in self._challenges if (each.name, occasion.operation) not in consumer.posed)
        return next((each for each in due if each.fits(occasion)), None)

    async def _pose(self, challenge: Challenge, consumer: _Consumer, visit: Visit, occasion: Occasion) -> Outcome:
        answered = await challenge.pose(occasion)
        posed = visit.exchange(answered.outcome)
        # After a refusal of the producer's own, the next request may lend itself.
        if answered.is_posed or (posed.response and posed.response.status < 300):
            consumer.posed.add((challenge.name, occasion.operation))
        if answered.is_posed:
            reaction = challenge.judge(occasion.operation, posed, [])
            consumer.open.append(begun := Round(challenge, visit.client, occasion.operation, posed, reaction))
            if challenge.is_urgent:
                self._set_timer(begun)
        return answered.outcome

    def _judged(self, followed: Round, exchange: Exchange) -> Reaction:
        return followed.challenge.judge(followed.operation, followed.posed, [*followed.later, exchange])

    def _follow(self, followed: Round, exchange: Exchange) -> None:
        reaction = self._judged(followed, exchange)
        if reaction == followed.reaction or followed not in self._consumers[followed.client].open:
            return
        followed.reaction = reaction
        followed.later.append(exchange)
        if reaction.is_final or len(followed.later) >= _MOST_KEPT:
            self._end(followed)
        elif reaction.findings and not followed.timer:
            self._set_timer(followed)

    def _set_timer(self, followed: Round) -> None:
        seconds = followed.challenge.patience or self._patience
        followed.timer = asyncio.get_running_loop().call_later(seconds, self._end, followed)

    def _end(self, ended: Round) -> None:
        if ended.timer:
            ended.timer.cancel()
        self._consumers[ended.client].open.remove(ended)
        self._conclude(ended)
