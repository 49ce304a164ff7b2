"""What one run of the benchmark was asked to measure."""

from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
API = "nbsf-management"
SEED = 1


class BenchmarkError(Exception):
    """A figure cannot be had. The message says why."""


@dataclass(frozen=True)
class Plan:
    specs: Path | None
    # The BSF's own file, in `specs` or among the built-in ones.
    description: Path
    operation: str | None
    examples: int
    repeats: int
    workers: tuple[int, ...]
    concurrency: tuple[int, ...]
    jobs: int
    sample: int | None
    faults: tuple[str, ...]
    clean_runs: int
    timeout: float
    limit: float
    out: Path
    # Where Hypothesis keeps what it has learnt, in either tool. Without it, each run starts with nothing.
    cache: Path | None = None

    @property
    def specs_arguments(self) -> list[str]:
        return [f"--specs={self.specs}"] if self.specs else []
