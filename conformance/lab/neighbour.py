"""The two things that plug into a lab: a neighbour, and a part of the lab."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from conformance.files.yaml_file import Json
from conformance.simulator.notifier import Notifier
from conformance.target.surroundings import Provider
from conformance.wire.exchange import Exchange
from conformance.wire.serving import Application


class Offer(NamedTuple):
    """A service, as the NRF lists it."""

    name: str
    # The major number is the one in the URI.
    version: str = "1.0.0"
    features: str | None = None


@dataclass(eq=False)
class Neighbour:
    """An NF that the suite plays. It gets a port of its own and an entry in the NRF, and its requests are judged."""

    # As TS 29.510 spells it.
    nf_type: str
    offers: Sequence[Offer]
    # Makes it, and makes it afresh when the NF under test has been restarted. It runs in the lab's thread.
    application: Callable[[], Application]
    # Further members of its NF profile, such as `amfInfo`. `${lab.plmn}` and the other lab values are filled in.
    details: Mapping[str, Json] = field(default_factory=dict)
    # An exchange as it may be written, without the keys that the mask does not know.
    redacted: Callable[[Exchange], Exchange] = lambda exchange: exchange
    # With which a procedure can have it notify.
    notifier: Notifier | None = None

    @property
    def name(self) -> str:
        return self.nf_type.replace("_", "-")


class Part:
    """Something that lives as long as the run. Its methods are called in the thread that runs the cases."""

    neighbours: Sequence[Neighbour] = ()
    # The conditions that it provides, by name.
    providers: Mapping[str, Provider] = {}

    def start(self) -> None:
        """The NF is there, and the lab values are known."""

    def nf_restarted(self) -> None:
        """The NF is there again, and has forgotten everything."""

    def stop(self) -> None:
        """The neighbours still serve. Also after Ctrl-C, but only if `start` was called."""
