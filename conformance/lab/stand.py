"""A producer for real consumers: the simulator or a relay, with an NRF and a judge if they are wanted."""

import contextlib
from collections.abc import Callable, Sequence
from functools import partial

from conformance.files.yaml_file import Json
from conformance.lab.challenger import Challenger
from conformance.lab.challenges import Challenge
from conformance.lab.hosting import Host
from conformance.lab.ledger import Ledger
from conformance.lab.notifying import ObservedNotifier
from conformance.lab.nrf.application import Nrf
from conformance.lab.nrf.profiles import details_of, nf_type_of, offers_of, own_profile
from conformance.lab.station import Outcome, Serve, Station, Visit, origin_and_target
from conformance.messages.case_values import stand_in_values
from conformance.simulator.authorization import TOKEN_PATH, TokenPolicy
from conformance.spec.catalogue import Catalogue
from conformance.wire.exchange import Exchange, Request
from conformance.wire.sockets import Origin

_NRF_PATHS = ("/nnrf-", TOKEN_PATH)


class Stand:
    """Set it up, then `open` it. `name` is the producer's in a sequence diagram."""

    def __init__(self, catalogue: Catalogue, host: Host, serve: Serve, name: str, *, mends: bool = False) -> None:
        self.url = host.reserve()
        self._catalogue, self._host, self._producer, self._name = catalogue, host, serve, name
        self._station = Station(catalogue, self._serve, self._observe, mends=mends)
        self._nrf: Nrf | None = None
        self._challenger: Challenger | None = None
        self._observers: list[Callable[[Visit, Exchange, str], object]] = []

    def profiles(self, nfs: Sequence[str]) -> list[Json]:
        """Under which consumers find it."""
        details = stand_in_values().render
        catalogue = self._catalogue
        return [own_profile(nf_type_of(nf), self.url, offers_of(catalogue, nf)) | details(details_of(nf)) for nf in nfs]

    def add_nrf(self, nfs: Sequence[str], tokens: TokenPolicy) -> None:
        self._nrf = Nrf(self.url, ObservedNotifier("NRF").notify, tokens)
        for profile in self.profiles(nfs):
            self._nrf.registry.register(profile, is_own=True)

    def add_observer(self, observer: Callable[[Visit, Exchange, str], object]) -> None:
        """It is also told who answered."""
        self._observers.append(observer)

    def add_challenges(self, challenges: Sequence[Challenge], patience: float, ledger: Ledger) -> None:
        other = self._host.reserve()
        ports, conclude = (
            (Origin.of(self.url).port, Origin.of(other).port),
            partial(ledger.add_round, server=self._name),
        )
        self._station.interference = self._challenger = Challenger(challenges, ports, patience, conclude)
        self._host.serve(other, self._station)

    def open(self) -> None:
        self._host.serve(self.url, self._station)

    @property
    def awaits_a_reaction(self) -> bool:
        return bool(self._challenger and self._host.call(self._challenger.awaits_a_reaction))

    def close(self) -> None:
        """Concludes the challenges that are still open."""
        with contextlib.closing(self._host):
            if self._challenger:
                self._host.call(self._challenger.close)

    async def _serve(self, request: Request) -> Outcome:
        return await (self._nrf.serve if self._nrf and _is_for_an_nrf(request) else self._producer)(request)

    def _observe(self, visit: Visit, exchange: Exchange) -> None:
        for observer in self._observers:
            observer(visit, exchange, "NRF" if _is_for_an_nrf(visit.request) else self._name)


def _is_for_an_nrf(request: Request) -> bool:
    return origin_and_target(request.url)[1].startswith(_NRF_PATHS)
