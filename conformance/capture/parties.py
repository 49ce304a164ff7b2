"""Names the NF instance and the consumer of each exchange."""

import re
from collections import defaultdict
from collections.abc import Iterable

from conformance.capture.hops import Sighting, authority_of
from conformance.spec.validation import UUID
from conformance.wire.scp import TARGET_API_ROOT

# TS 29.500 table 5.2.2.2-1 and clause 6.10.8.2: the NF's type, and perhaps its instance.
_SELF_DESCRIPTION = re.compile(rf"([A-Z][A-Z0-9_]{{1,19}}|5G_\w{{1,16}})(?:-(?i:({UUID}))|-|$| )")
_INSTANCE = re.compile(rf"nfinst=({UUID})", re.IGNORECASE)
_LONGEST = 100


class Parties:
    """Only some messages name an instance, so its id goes for all that have its address."""

    def __init__(self, sightings: Iterable[tuple[str, Sighting]]) -> None:
        """Each with the NF that its API belongs to."""
        self._ids: dict[tuple[str, str], set[str]] = defaultdict(set)
        self._addresses: dict[str, set[str]] = defaultdict(set)
        sightings = list(sightings)
        for _, each in sightings:
            if not each.is_relayed:
                self._addresses[authority_of(each.recorded.exchange.request.url)].add(each.server)
        for nf, each in sightings:
            if (instance := _instance_of(each)) and (place := self._place(each)):
                self._ids[nf, place].add(instance)

    def producer(self, nf: str, sighting: Sighting) -> str:
        place = self._place(sighting)
        if instance := _instance_of(sighting) or _sole(self._ids.get((nf, place))):
            return f"{nf.upper()} {instance}"
        return f"{nf.upper()} {f'at {place}' if place else f'behind {sighting.server}'}"[:_LONGEST]

    def consumer(self, sighting: Sighting) -> str:
        first = sighting.way[0]
        described = _SELF_DESCRIPTION.match(first.recorded.exchange.request.header("user-agent") or "")
        if described and described[2]:
            return f"{described[1]} {described[2].lower()}"
        kind = described[1] if described else "Consumer"
        return f"{kind} at {first.client_host}" if first.client_host else kind

    def of_notification(self, nf: str, sighting: Sighting) -> tuple[str, str]:
        """The consumer and the NF, where no single subscription tells."""
        host = sighting.way[0].client_host
        return f"Consumer at {self._place(sighting) or sighting.server}", nf.upper() + (f" at {host}" if host else "")

    def _place(self, sighting: Sighting) -> str:
        if not sighting.is_relayed:
            return sighting.server
        named = authority_of(sighting.recorded.exchange.request.header(TARGET_API_ROOT) or "")
        return _sole(self._addresses.get(named)) or named


def _instance_of(sighting: Sighting) -> str | None:
    for response in filter(None, (each.recorded.exchange.response for each in reversed(sighting.way))):
        described = _SELF_DESCRIPTION.match(response.header("server") or "")
        if described and described[2] and described[1] not in ("SCP", "SEPP"):
            return described[2].lower()
        if found := _INSTANCE.search(response.header("3gpp-sbi-producer-id") or ""):
            return found[1].lower()
    return None


def _sole(values: set[str] | None) -> str | None:
    return next(iter(values)) if values and len(values) == 1 else None
