"""Which parts surround which NF."""

from collections.abc import Callable

from conformance.lab.lab import Lab
from conformance.lab.neighbour import Part
from conformance.lab.ran.sctp import has_sctp
from conformance.lab.simulated import simulated_neighbours


def own_ran(lab: Lab) -> Part | None:
    if not lab.target.settings.profile.ran or (lab.nfs and "amf" not in lab.nfs):
        return None
    if not has_sctp():
        lab.say("This machine has no SCTP, so the run goes on without a gNB and UEs. On Linux, try `modprobe sctp`.")
        return None
    # Only now, since pycrate takes a second to load.
    from conformance.lab.amf.part import AroundAmf

    return AroundAmf(lab)


# Each is asked once, before anything is served, and gives None if it has no place in this run.
PARTS: list[Callable[[Lab], Part | None]] = [simulated_neighbours, own_ran]
