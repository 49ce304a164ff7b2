"""Everything that the suite plays around the NF during one run."""

import contextlib
import time
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import partial

from conformance.files.yaml_file import Json
from conformance.lab.challenges import challenges_named
from conformance.lab.hosting import Host
from conformance.lab.judging import NRF_APIS, judged
from conformance.lab.neighbour import Neighbour, Part
from conformance.lab.notifying import ObservedNotifier
from conformance.lab.nrf.application import Nrf
from conformance.lab.nrf.description import roots_of
from conformance.lab.nrf.profiles import nf_type_of, own_profile
from conformance.lab.nrf.registry import Registration
from conformance.lab.observations import Observations
from conformance.lab.station import Serve, Station, Visit, served_by
from conformance.messages.case_values import case_values
from conformance.messages.placeholders import Values
from conformance.simulator.authorization import TokenPolicy
from conformance.spec.nfs import nf_of
from conformance.target.around import Isolation
from conformance.target.surroundings import Observed, Surroundings
from conformance.target.target import Target
from conformance.wire.exchange import Exchange

_POLL_SECONDS = 0.02


@dataclass
class Hosted:
    neighbour: Neighbour
    station: Station
    url: str
    # Of a second service instance with the same state, to which a redirect can lead.
    other_url: str


class Lab(Surroundings):
    """`say` prints a line for the user."""

    def __init__(self, target: Target, apis: list[str], say: Callable[[str], None]) -> None:
        super().__init__()
        # Replaced, before any part starts, by one that has what the NF says of itself.
        self.target = target
        self.nfs = list(dict.fromkeys(map(nf_of, apis)))
        self.say = say
        self.isolation = target.settings.profile.isolation
        wanted = self.isolation.challenges if self.isolation else ()
        self.challenges = [each.name for each in challenges_named(["all"] if wanted is None else wanted)]
        self.observations = Observations()
        # By the neighbour's name.
        self.hosted: dict[str, Hosted] = {}
        self.parts: list[Part] = []
        self.nrf: Nrf | None = None
        self._problems_at_nrf: set[tuple[str, str]] = set()
        self._closing = contextlib.ExitStack()
        place = self.isolation or Isolation()
        self.host = Host(place.host, place.port, place.address)
        self._closing.callback(self.host.close)

    @property
    def nf_name(self) -> str:
        """Of the NF under test, in a sequence diagram."""
        return nf_type_of(self.nfs[0]).replace("_", "-") if self.nfs else "NF"

    @property
    def values(self) -> Values:
        """The placeholders, such as `lab.plmn`."""
        callback = {"uri": self.nrf.url if self.nrf else "", "host": self.host.address}
        return case_values(self.target.numbers, self.target.settings.profile.lab, callback)

    def open(self, parts: Iterable[Part]) -> None:
        """In isolation, serves the NRF and the parts' neighbours."""
        self.parts = list(parts)
        self.providers = {name: provider for part in self.parts for name, provider in part.providers.items()}
        if not self.isolation:
            return
        key, url = self.target.settings.credentials.signing_key, self.host.reserve()
        self.nrf = Nrf(url, ObservedNotifier("NRF").notify, TokenPolicy(key=bytes.fromhex(key) if key else None))
        for neighbour in (each for part in self.parts for each in part.neighbours):
            self._host(neighbour)
        self._list_neighbours()
        self.host.serve(url, Station(self.target.catalogue, self.nrf.serve, self._observe_at_nrf, self.nf_name))

    def registration(self, patience: float, since: float = 0.0, gives_up: Callable[[], bool] = bool) -> Json | None:
        """Waits for the profile that the NF under test registers."""
        deadline = time.monotonic() + patience
        while not (profile := self.host.call(partial(self._newest, since))):
            if time.monotonic() > deadline or gives_up():
                return None
            time.sleep(_POLL_SECONDS)
        return profile

    def registered_types(self) -> list[str]:
        return sorted({each.profile["nfType"] for each in self.host.call(self._foreign)})

    def start(self, target: Target) -> None:
        self.target, target.surroundings = target, self
        self._list_neighbours()
        for part in self.parts:
            self._closing.callback(part.stop)
            part.start()

    def note_sent(self, exchange: Exchange) -> None:
        self.observations.note_sent(exchange)

    def take_observed(self, shown: Collection[Exchange] | None = None) -> list[Observed]:
        return self.observations.take(shown)

    def nf_restarted(self, since: float) -> None:
        profile = self.target.settings.profile
        if self.nrf and profile.restart:
            self.registration(profile.recovery.wait, since)
        for each in self.hosted.values():
            each.station.serve = self._fresh(each.neighbour)
        for part in self.parts:
            part.nf_restarted()

    def close(self) -> None:
        self._closing.close()

    def _fresh(self, neighbour: Neighbour) -> Serve:
        return served_by(self.host.call(neighbour.application))

    def _host(self, neighbour: Neighbour) -> None:
        serve = self._fresh(neighbour)
        station = Station(self.target.catalogue, serve, partial(self._observe, neighbour), self.nf_name, mends=True)
        hosted = self.hosted[neighbour.name] = Hosted(neighbour, station, self.host.reserve(), self.host.reserve())
        self.host.serve(hosted.url, station)
        self.host.serve(hosted.other_url, station)

    def _list_neighbours(self) -> None:
        if not self.nrf:
            return
        for each in self.hosted.values():
            profile = own_profile(each.neighbour.nf_type, each.url, each.neighbour.offers)
            profile |= self.values.render(dict(each.neighbour.details))
            self.host.call(partial(self.nrf.registry.register, profile, is_own=True))

    def _newest(self, since: float) -> Json | None:
        """An NF that registers as another type is known by the URL that the user gave."""
        wanted, url = nf_type_of(self.nfs[0]), self.target.settings.url
        fitting = [
            each for each in self._foreign() if each.profile["nfType"] == wanted or url in roots_of(each.profile)
        ]
        newest = max(fitting, key=lambda each: each.registered, default=None)
        return newest.profile if newest and newest.registered >= since else None

    def _foreign(self) -> list[Registration]:
        return [each for each in self.nrf.registry.registrations.values() if each.heard] if self.nrf else []

    def _observe(self, neighbour: Neighbour, visit: Visit, exchange: Exchange) -> None:
        api, judgement = judged(self.target.catalogue, exchange, visit.noted)
        shown = neighbour.redacted(exchange)
        self.observations.add(Observed(shown, visit.client, neighbour.name, api, visit.operation, judgement.consumer))

    def _observe_at_nrf(self, visit: Visit, exchange: Exchange) -> None:
        api, judgement = judged(self.target.catalogue, exchange)
        problems = {each.problem for each in judgement.consumer}
        # Heartbeats, and the registration after a restart, belong to no case.
        is_routine = api == NRF_APIS[0] and self.target.surroundings is self and problems <= self._problems_at_nrf
        self._problems_at_nrf |= problems
        if not is_routine:
            self.observations.add(Observed(exchange, visit.client, "NRF", api, None, judgement.consumer))
