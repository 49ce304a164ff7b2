"""The UEs that are registered with the simulated AMF, each held in one state, as a lab would hold them."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from conformance.files.yaml_file import Json
from conformance.simulator.messages import Refusal
from conformance.simulator.service import Context, Service

PLMN = {"mcc": "001", "mnc": "01"}
TAI = {"plmnId": PLMN, "tac": "000001"}
NCGI = {"plmnId": PLMN, "nrCellId": "000000010"}
GNB = {"plmnId": PLMN, "gNbId": {"bitLength": 32, "gNBValue": "00000001"}}
GUAMI = {"plmnId": PLMN, "amfId": "020040"}


def is_same(known: Json, given: Json) -> bool:
    """Of identities such as a TAI. An unknown attribute is ignored, and so is the case of hexadecimal digits."""
    if isinstance(known, dict):
        is_public = isinstance(given, dict) and "nid" not in given
        return is_public and all(name in given and is_same(known[name], given[name]) for name in known)
    return str(known).lower() == str(given).lower()


def is_among(known: Json, given: Iterable[Json]) -> bool:
    return any(is_same(known, each) for each in given)


@dataclass(frozen=True)
class Ue:
    # The MSIN, from which all its identities follow.
    number: int
    # CM-CONNECTED, or else CM-IDLE.
    connected: bool = True
    # What else is going on with it, such as `handover`.
    circumstance: str | None = None

    @property
    def supi(self) -> str:
        return f"imsi-00101{self.number:010}"

    @property
    def gpsi(self) -> str:
        return f"msisdn-9990{self.number:09}"

    @property
    def pei(self) -> str:
        return f"imei-00{self.number:013}"

    @property
    def guti(self) -> str:
        return f"5g-guti-00101{GUAMI['amfId']}{self.number:08x}"


class AmfState:
    def __init__(self) -> None:
        self._ues: dict[str, Ue] = {}
        # The ARP of each EPS bearer identity that is assigned.
        self.ebis: dict[Ue, dict[int, Json]] = defaultdict(dict)
        # Each gives the event subscriptions to one UE that a service holds. They are part of its context.
        self.subscription_holders: list[Callable[[Ue], list[Json]]] = []
        # Each takes over a subscription from a context that another AMF handed over, at the given apiRoot.
        self.subscription_takers: list[Callable[[Json, str], None]] = []
        self.register(Ue(1), Ue(2, connected=False))

    def register(self, *ues: Ue) -> None:
        """Each service adds the UEs whose circumstances only it knows."""
        self._ues |= {identity: ue for ue in ues for identity in (ue.supi, ue.gpsi, ue.pei, ue.guti)}

    @property
    def ues(self) -> list[Ue]:
        return list(dict.fromkeys(self._ues.values()))

    def find(self, identity: str) -> Ue | None:
        return self._ues.get(identity)

    def ue(self, identity: str) -> Ue:
        if ue := self.find(identity):
            return ue
        raise Refusal(404, "CONTEXT_NOT_FOUND")


class AmfService(Service):
    def __init__(self, context: Context, state: AmfState) -> None:
        super().__init__(context)
        self.state = state
