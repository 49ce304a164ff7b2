"""One condition for one case: the UEs and gNBs that it takes, and their removal."""

import contextlib
from collections.abc import Callable, Iterator

from conformance.cases.declaration import Untested
from conformance.lab.amf.network import Network
from conformance.lab.ran import procedures, transfers
from conformance.lab.ran.gnb import Gnb, Manner
from conformance.lab.ran.ue import Traits, Ue
from conformance.lab.ran.watch import RanFailure
from conformance.messages.placeholders import Values
from conformance.target.surroundings import State
from conformance.wire.exchange import Response


class Scene(State):
    ue: Ue
    gnb: Gnb

    def __init__(self, network: Network, condition: str, arrangement: "Arrangement", case_values: Values) -> None:
        super().__init__()
        self.network, self.condition, self.case_values = network, condition, case_values
        self.is_over = False
        self._arrangement = arrangement
        self._was_entered = False
        self._first_identifiers: dict[str, str] = {}
        self.on_enter: Callable[[], None] | None = None
        # Gives the reason if an answer is also right for an AMF that sees the state differently.
        self.excuse: Callable[[Response], str | None] = lambda _: None
        self.undoing = contextlib.ExitStack()

    def arrange(self) -> None:
        with self.acting():
            self._arrangement(self)
        self._first_identifiers = self._first_identifiers or self._identifiers()

    def restore(self) -> None:
        """On an AMF that was restarted, so that the request which ended it finds the same UE when it is repeated."""
        self._undo()
        with contextlib.suppress(Untested), self.network.lab.observations.routine():
            self.arrange()
            now = self._identifiers()
            self.network.lab.renamed.update({old: now[name] for name, old in self._first_identifiers.items()})
            if self._was_entered:
                self.enter()

    def enter(self) -> None:
        self._was_entered = True
        if self.on_enter:
            with self.acting():
                self.on_enter()

    def doubt_about(self, response: Response) -> str | None:
        return self.excuse(response)

    def release(self) -> None:
        self.is_over = True
        self.network.lab.renamed.clear()
        self._undo()

    def _identifiers(self) -> dict[str, str]:
        texts = {name: each for name, each in self.values.items() if isinstance(each, str)}
        return texts | ({"gnb": self.values["lab.gnb"]["gNbId"]["gNBValue"]} if "lab.gnb" in self.values else {})

    def _undo(self) -> None:
        with contextlib.suppress(RanFailure), self.network.lab.observations.routine():
            self.undoing.close()

    @contextlib.contextmanager
    def acting(self) -> Iterator[None]:
        """N1 and N2 are not under test, so a failure there leaves the case untested."""
        try:
            yield
            self.network.settle()
        except RanFailure as failure:
            raise Untested(
                "condition", f"The suite could not provide {self.condition}. {failure}", self.condition
            ) from None

    def forget_arrivals(self) -> None:
        with self.network.watch.lock:
            self.gnb.received.clear()
            self.gnb.trouble = None
            if self.has_ue:
                self.ue.received, self.ue.sent, self.ue.trouble = [], [], None

    def n1_payloads(self) -> list[bytes]:
        return [each.octets for each in self.ue.received]

    def n2_payloads(self, ie: str) -> list[bytes]:
        """The values of an IE, of a member of one, or of a member of its items."""
        values = [each for pdu in self.gnb.received for each in (pdu.ies, *pdu.ies.values())]
        holders = [*values, *(item for each in values if isinstance(each, list) for item in each)]
        return [each[ie] for each in holders if isinstance(each, dict) and isinstance(each.get(ie), bytes)]

    @property
    def tmgi(self) -> bytes:
        """The case's own, as NGAP has it."""
        return transfers.mbs_session(self.case_values["mbs.tmgi"])["tMGI"]

    def await_any(self, payloads: Callable[[], list[bytes]], seconds: float | None = None) -> list[bytes]:
        """Empty only if nothing suggests that the gNB or the UE lost them."""
        with self.network.watch.lock:
            self.network.watch.until(payloads, seconds)
            trouble = self.gnb.trouble or (self.ue.trouble if self.has_ue else None)
            if not payloads() and trouble:
                raise Untested("inconclusive", f"Nothing arrived, but {trouble}.")
            return payloads()

    @property
    def has_ue(self) -> bool:
        return "ue.supi" in self.values

    def new_ue(self, **traits: bool) -> Ue:
        """The case's UE from now on. It is not registered yet."""
        former = self.ue.usim if self.has_ue else None
        self.ue, self.gnb = self.network.add_ue(Traits(**traits), former), self.network.home
        self.undoing.callback(self.network.remove_ue, self.ue)
        self.values["ue.supi"] = self.ue.usim.supi
        return self.ue

    def connected_ue(self, **traits: bool) -> Ue:
        """With PDU session 1."""
        self.attach(self.new_ue(**traits))
        return self.ue

    def attach(self, ue: Ue) -> None:
        self.network.register(ue)
        self.network.establish_session(ue)

    def idle_ue(self, **traits: bool) -> Ue:
        self.connected_ue(**traits)
        self.go_idle()
        return self.ue

    def go_idle(self) -> None:
        self.network.settle()
        procedures.go_idle(self.ue)

    def connect(self) -> None:
        procedures.request_service(self.ue, with_data=True)

    def deregister(self) -> None:
        procedures.deregister(self.ue)

    def move(self) -> None:
        """The UE loses its cell, and registers from one in `lab.other_tai`."""
        self.go_idle()
        other = self.second_gnb("other_tai")
        self.network.settle()
        with self.network.watch.lock:
            self.ue.move_to(other)
        procedures.register(self.ue)

    def home_gnb(self, **manner: bool) -> Gnb:
        self.gnb = self.network.home
        # A control may be proved in the middle of a case that has set a manner of its own.
        self.undoing.callback(setattr, self.gnb, "manner", self.gnb.manner)
        self.gnb.manner = Manner(**manner)
        self.values["lab.gnb"] = self.gnb.cell.node_as_json
        return self.gnb

    def second_gnb(self, area: str = "tai", /, **manner: bool) -> Gnb:
        gnb = self.network.add_gnb(area)
        gnb.manner = Manner(**manner)
        # Last of all, since the UE may have moved there.
        earlier = self.undoing.pop_all()
        self.undoing.callback(self.network.remove_gnb, gnb)
        self.undoing.enter_context(earlier)
        return gnb


Arrangement = Callable[[Scene], object]
