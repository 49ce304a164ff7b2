"""Which parts surround which NF."""

from collections.abc import Callable

from conformance.lab.lab import Lab
from conformance.lab.neighbour import Part
from conformance.lab.simulated import simulated_neighbours

# Each is asked once, before anything is served, and gives None if it has no place in this run.
PARTS: list[Callable[[Lab], Part | None]] = [simulated_neighbours]
