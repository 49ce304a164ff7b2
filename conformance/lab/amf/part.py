"""The part of the lab that gives an AMF a RAN and, in isolation, its neighbours."""

import contextlib
from collections import Counter
from collections.abc import Callable
from functools import partial

from conformance.cases.declaration import Untested
from conformance.lab.amf import node_conditions, ue_conditions
from conformance.lab.amf.network import Network
from conformance.lab.amf.scene import Arrangement, Scene
from conformance.lab.lab import Lab
from conformance.lab.neighbour import Part
from conformance.lab.ran.sctp import Transport
from conformance.lab.ran.watch import RanFailure
from conformance.messages.placeholders import Values

# A failure can take a whole wait. So after some in a row, a condition is tried only now and then.
_TRIES, _THEN_EVERY = 3, 50


class AroundAmf(Part):
    def __init__(self, lab: Lab, connect: Callable[[], Transport] | None = None) -> None:
        settings = lab.target.settings
        assert settings.profile.ran
        self._lab = lab
        self.network = Network(lab, settings.profile.ran, connect)
        self.neighbours = self.network.core.neighbours if self.network.core else ()
        offered = ue_conditions.WITH_ANY_CORE | node_conditions.WITH_ANY_CORE
        offered |= ue_conditions.WITH_OWN_CORE | node_conditions.WITH_OWN_CORE if self.network.core else {}
        if (settings.profile.ran.paging_time or settings.timeout) >= settings.timeout:
            offered = {name: each for name, each in offered.items() if name not in ue_conditions.NEED_PAGING_TIME}
        self.providers = {name: partial(self._provide, name, each) for name, each in offered.items()}
        self._scenes: list[Scene] = []
        self._shown: set[str] = set()
        self._failures: Counter[str] = Counter()
        self._last_failure: dict[str, Untested] = {}

    def start(self) -> None:
        self.network.enrol_subscribers()
        try:
            self._lab.say(f"The gNB {self.network.home.cell.gnb_id:08X} is set up at the AMF.")
        except RanFailure as failure:
            self._lab.say(str(failure))

    def nf_restarted(self) -> None:
        self.network.forget()
        self._failures.clear()
        for scene in self._scenes:
            if not scene.is_over:
                scene.restore()

    def stop(self) -> None:
        self.network.close()

    def _provide(self, condition: str, arrange: Arrangement, values: Values) -> Scene:
        failures = self._failures[condition]
        self._failures[condition] += 1
        if failures >= _TRIES and failures % _THEN_EVERY:
            raise self._last_failure[condition].copy()
        scene = Scene(self.network, condition, arrange, values)
        try:
            # The report shows once how a condition comes about, and again where that fails.
            with self._lab.observations.routine() if condition in self._shown else contextlib.nullcontext():
                scene.arrange()
        except Untested as gap:
            self._last_failure[condition] = gap
            scene.release()
            raise
        del self._failures[condition]
        self._shown.add(condition)
        self._scenes = [*(each for each in self._scenes if not each.is_over), scene]
        return scene
