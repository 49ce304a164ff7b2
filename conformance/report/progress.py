"""Shows how far a run has got: a bar on a terminal, a few lines in a log."""

from collections import Counter

from rich import progress
from rich.console import Console

from conformance.results.model import CaseResult

_LOG_LINES = 10


class Progress:
    def __init__(self) -> None:
        self._console = Console(stderr=True, highlight=False, markup=False)
        columns = (
            progress.BarColumn(),
            progress.MofNCompleteColumn(),
            progress.TextColumn("{task.description}"),
        )
        self._bar = progress.Progress(*columns, console=self._console, transient=True, refresh_per_second=4)
        self._task = self._bar.add_task("")
        self._counts: Counter[str] = Counter()
        self._total = 0

    def begin(self, total: int) -> None:
        self._total = total
        self._bar.update(self._task, total=total)
        if self._console.is_terminal:
            self._bar.start()

    def advance(self, result: CaseResult) -> None:
        self._counts[result.verdict] += 1
        done = self._counts.total()
        if self._bar.live.is_started:
            self._bar.update(self._task, completed=done, description=f"{self._tally()}  {result.api}")
        elif done % max(self._total // _LOG_LINES, 20) == 0:
            self._console.print(f"{done}/{self._total} cases: {self._tally()}")

    def say(self, line: str) -> None:
        self._console.print(line, soft_wrap=True)

    def end(self) -> None:
        if self._console.is_terminal:
            self._bar.stop()

    def _tally(self) -> str:
        return ", ".join(f"{count} {verdict}" for verdict, count in self._counts.items())
