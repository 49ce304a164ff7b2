"""What the gNBs and UEs of a run share: one lock to wait on, and the record of their messages."""

import json
import threading
import time
from collections.abc import Callable, Mapping
from typing import Any

from conformance.target.surroundings import Observed
from conformance.wire.exchange import Exchange, Request

AMF = "AMF"
# Keys, and what holds authentication vectors. The UE shows NAS messages itself, without those.
_NEVER_SHOWN = ("SecurityKey", "SecurityContext", "NAS_PDU", "NASC")
_RADIO_SECONDS = 0.2


class RanFailure(Exception):
    """A procedure on N1 or N2 did not work. The message has the cause, and what the user can do."""


class Watch:
    """The state of every gNB and UE is read and changed only under `lock`."""

    def __init__(self, patience: float, observe: Callable[[Observed], None]) -> None:
        self.lock = threading.Condition()
        self.patience = patience
        self._observe = observe

    def until(self, is_done: Callable[[], object], seconds: float | None = None) -> bool:
        with self.lock:
            return bool(self.lock.wait_for(is_done, self.patience if seconds is None else seconds))

    def later(self, action: Callable[[], None]) -> None:
        """After about the time that something takes on the radio."""

        def act() -> None:
            with self.lock:
                action()

        timer = threading.Timer(_RADIO_SECONDS, act)
        timer.daemon = True
        timer.start()

    def show(self, protocol: str, name: str, sender: str, receiver: str, ies: Mapping[str, Any]) -> None:
        shown = {ie: value for ie, value in ies.items() if ie not in _NEVER_SHOWN}
        body = json.dumps(shown, default=bytes.hex).encode() if shown else b""
        headers = (("content-type", "application/json"),) if body else ()
        exchange = Exchange(Request(method=protocol, url=name, headers=headers, body=body), None, None, time.time())
        self._observe(Observed(exchange, sender, receiver, "N1" if protocol == "NAS" else "N2"))


class Withholding:
    """Keeps back the messages of some names, so that a procedure stays open."""

    def __init__(self) -> None:
        self.names: set[str] = set()
        self.kept: list[Callable[[], None]] = []

    def do(self, name: str, sending: Callable[[], None]) -> None:
        if name in self.names:
            self.kept.append(sending)
        else:
            sending()

    def end(self) -> None:
        kept, self.names, self.kept = self.kept, set(), []
        for sending in kept:
            sending()
