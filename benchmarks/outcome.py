"""What a run of either tool comes to, in terms that can be compared."""

from dataclasses import dataclass
from typing import NamedTuple

from benchmarks.usage import Usage


class Finding(NamedTuple):
    """Leaves out values and ids, which differ from run to run."""

    check: str
    operation: str
    # 0 where there was no response.
    status: int


@dataclass(frozen=True)
class Outcome:
    usage: Usage
    findings: frozenset[Finding]
    complete: bool

    def whole_run(self) -> Usage:
        """A run that stopped early would look fast."""
        if not self.complete:
            raise self.usage.unusable("The tool did not finish its run.")
        return self.usage
