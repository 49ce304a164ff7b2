"""The neighbours that the simulator can play, and the conditions that they provide by refusing."""

from collections.abc import Mapping
from functools import partial

from conformance.lab.lab import Lab
from conformance.lab.neighbour import Neighbour, Part
from conformance.lab.notifying import ObservedNotifier
from conformance.lab.nrf.profiles import details_of, nf_type_of, offers_of
from conformance.lab.refusing import Refusing
from conformance.simulator.application import Simulator
from conformance.simulator.service import Site
from conformance.target.surroundings import Observed, Provider, State
from conformance.wire.exchange import Exchange

NEIGHBOURS = {"mbsf": ("mbsmf", "mbstf"), "mbsmf": ("amf",)}

# TS 29.580 table 6.2.8-1 has the MBSF relay these errors of TS 29.532 table 6.2.7.3-1.
_RELAYED = {
    "ingest-service-info-invalid": (400, "INVALID_MBS_SERVICE_INFO", "mbsServInfo"),
    "ingest-service-info-forbidden": (403, "MBS_SERVICE_INFO_NOT_AUTHORIZED", "mbsServInfo"),
    "ingest-area-unknown": (404, "UNKNOWN_MBS_SERVICE_AREA", "mbsServiceArea"),
}


class SimulatedNeighbours(Part):
    def __init__(self, lab: Lab, nf: str, address: str) -> None:
        self._lab = lab
        self.sites = {each: Site(address, notifier=self._notifier(each)) for each in NEIGHBOURS[nf]}
        self.neighbours = [self._neighbour(each, site) for each, site in self.sites.items()]
        self.providers = self._providers(nf)

    def start(self) -> None:
        for site in self.sites.values():
            site.plmn = self._lab.values["lab.plmn"]

    def _neighbour(self, nf: str, site: Site) -> Neighbour:
        catalogue = self._lab.target.catalogue
        application = partial(Simulator, catalogue, only=[nf], site=site)
        details = {"plmnList": ["${lab.plmn}"], **details_of(nf)}
        return Neighbour(nf_type_of(nf), offers_of(catalogue, nf), application, details, notifier=site.notifier)

    def _notifier(self, nf: str) -> ObservedNotifier:
        def observe(exchange: Exchange) -> None:
            self._lab.observations.add(Observed(exchange, name, self._lab.nf_name, f"n{nf}-callback"))

        name = nf_type_of(nf).replace("_", "-")
        return ObservedNotifier(nf_type_of(nf), observe)

    def _providers(self, nf: str) -> Mapping[str, Provider]:
        def refusing(status: int, cause: str, about: str = "") -> Provider:
            return lambda _: Refusing(self._lab, status, cause, about)

        if nf == "mbsf":
            own = {name: refusing(*refusal) for name, refusal in _RELAYED.items()}
        else:
            # The simulated AMF has a gNB in every tracking area.
            own = {"broadcast-delivered": lambda _: State()}
        return {"upstream-overloaded": refusing(503, "NF_CONGESTION"), **own}


def simulated_neighbours(lab: Lab) -> Part | None:
    if lab.isolation and lab.nfs[0] in NEIGHBOURS:
        return SimulatedNeighbours(lab, lab.nfs[0], lab.isolation.tunnel_address)
    return None
