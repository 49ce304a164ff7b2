"""The gNBs, UEs and neighbours of one run, and the steps that conditions are made of."""

import contextlib
import secrets
import time
from collections import deque
from collections.abc import Callable
from functools import partial

from conformance.files.yaml_file import Json
from conformance.lab.core.core import Core
from conformance.lab.lab import Lab
from conformance.lab.ran import milenage, procedures
from conformance.lab.ran.aka import Usim
from conformance.lab.ran.cell import Cell
from conformance.lab.ran.gnb import Gnb
from conformance.lab.ran.sctp import Association, Transport
from conformance.lab.ran.ue import Traits, Ue
from conformance.lab.ran.watch import RanFailure, Watch
from conformance.target.ran import RanSection

# Used in turn, since an AMF may keep a context for every SUPI that it has seen.
_OWN_SUBSCRIBERS = 64
# Far from the low numbers that a lab gives its own gNBs, whose association the AMF would replace.
_FIRST_GNB_ID, _GNB_IDS = 0xFE000000, 2**24
_IMSI_DIGITS = 15


class Network:
    def __init__(self, lab: Lab, section: RanSection, connect: Callable[[], Transport] | None = None) -> None:
        self.lab, self.section = lab, section
        self.watch = Watch(section.wait, lab.observations.add)
        self._connect = connect or partial(Association, section.host, section.port, section.source, section.wait)
        self._usims: dict[str, Usim] = {}
        self._free: deque[Usim] = deque()
        self._ues: list[Ue] = []
        self._gnbs: list[Gnb] = []
        self._home: Gnb | None = None
        self.core = Core(lab, self._usims, self.watch) if lab.isolation else None

    def value(self, name: str) -> Json:
        return self.lab.values[f"lab.{name}"]

    def enrol_subscribers(self) -> None:
        keys = self.lab.target.settings.credentials.subscriber_keys
        self._free.extend(
            [_usim(*each) for each in keys.items()] or (self._own_usim() for _ in range(_OWN_SUBSCRIBERS))
        )
        self._usims.update({each.supi: each for each in self._free})

    @property
    def home(self) -> Gnb:
        """The gNB in `lab.tai` that stays for the whole run. It connects again if it has to."""
        if not (self._home and self._home.is_up):
            if self._home:
                self.remove_gnb(self._home)
            self._home = self.add_gnb("tai", "gNB")
        return self._home

    def add_gnb(self, area: str, name: str = "Second gNB") -> Gnb:
        try:
            transport = self._connect()
        except OSError as error:
            where = f"{self.section.host} port {self.section.port}"
            raise RanFailure(f"No SCTP association with {where}: {error.strerror or error}. Check `ran`.") from None
        cell = Cell(
            _FIRST_GNB_ID + self.lab.target.numbers.take("gnb", _GNB_IDS), self.value(area), self.value("snssai")
        )
        self._gnbs.append(gnb := Gnb(name, cell, transport, self.watch))
        try:
            gnb.set_up()
        except RanFailure:
            self.remove_gnb(gnb)
            raise
        return gnb

    def remove_gnb(self, gnb: Gnb) -> None:
        if gnb in self._gnbs:
            self._gnbs.remove(gnb)
            gnb.close()

    def add_ue(self, traits: Traits, wanted: Usim | None = None) -> Ue:
        """Not registered yet."""
        home = self.home
        if wanted and wanted in self._free:
            self._free.rotate(-self._free.index(wanted))
        if not self._free:
            raise RanFailure(f"The case needs more than {len(self._usims)} UEs at once. Add to `ran.subscribers`.")
        with self.watch.lock:
            self._ues.append(Ue(self._free.popleft(), home, traits))
        return self._ues[-1]

    def register(self, ue: Ue) -> None:
        try:
            procedures.register(ue)
        except RanFailure:
            if not (self.core and self.core.ausf.change_link_form()):
                raise
            procedures.go_idle(ue)
            procedures.register(ue)

    def establish_session(self, ue: Ue) -> None:
        accept = partial(self.core.accept_session, ue) if self.core else lambda: None
        procedures.establish_session(ue, self.value("dnn"), accept)

    def remove_ue(self, ue: Ue) -> None:
        if ue in self._ues:
            procedures.switch_off(ue)
            self._ues.remove(ue)
            self._free.append(ue.usim)

    def settle(self) -> None:
        """The last message of many procedures is ours, and a request that overtook it would find the old state."""
        self.home.ask("RANConfigurationUpdate", "RANConfigurationUpdateAcknowledge", "RANConfigurationUpdateFailure")
        time.sleep(self.section.settle)

    def forget(self) -> None:
        """Ends the associations, and with them the UEs' connections."""
        for gnb in list(self._gnbs):
            self.remove_gnb(gnb)

    def close(self) -> None:
        with contextlib.ExitStack() as closing:
            closing.callback(self.forget)
            for ue in self._ues:
                closing.callback(self.remove_ue, ue)

    def _own_usim(self) -> Usim:
        plmn = self.value("plmn")
        # Labs number their own subscribers from zero, and those that no AMF knows start with 9.
        start = f"{plmn['mcc']}{plmn['mnc']}8"
        digits = _IMSI_DIGITS - len(start)
        supi = f"imsi-{start}{self.lab.target.numbers.take('usim', 10**digits):0{digits}}"
        return Usim(supi, secrets.token_bytes(16), secrets.token_bytes(16))


def _usim(supi: str, keys: dict[str, str]) -> Usim:
    k = bytes.fromhex(keys["k"])
    return Usim(supi, k, bytes.fromhex(keys["opc"]) if "opc" in keys else milenage.opc_of(k, bytes.fromhex(keys["op"])))
