"""Which case may start next."""

from collections import Counter, deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from conformance.cases.declaration import CaseInfo, Stage
from conformance.engine.trial import Trial
from conformance.spec.nfs import nf_of


@dataclass(eq=False, slots=True)
class Job:
    info: CaseInfo
    body: Callable[[Trial], object]
    # The agenda sets these: its place in the planned order, and the stage that cannot end without it.
    place: int = 0
    due: Stage = Stage.CONTROL


class Agenda:
    """A stage starts when the earlier ones have ended, but valid requests do not wait for another NF's procedures."""

    def __init__(self, jobs: Iterable[Job]) -> None:
        """`jobs` are in the planned order."""
        self._waiting: dict[tuple[Stage, str], deque[Job]] = {}
        self._unfinished: Counter[tuple[Stage, str]] = Counter()
        self._started: Counter[str] = Counter()
        for place, job in enumerate(jobs):
            job.place, job.due = place, job.info.stage
            self._waiting.setdefault((job.info.stage, job.info.api), deque()).append(job)
            self._unfinished[job.info.stage, nf_of(job.info.api)] += 1
        self._open = self._open_queues()

    def __len__(self) -> int:
        return sum(map(len, self._waiting.values()))

    def start_first(self) -> Job:
        return self._start(next(iter(self._waiting)))

    def start_beside_others(self) -> Job | None:
        """From the API with the fewest under way, so that those which queue for one UE do not fill every lane."""
        queue = min(self._open, key=lambda each: self._started[each[1]], default=None)
        return self._start(queue) if queue else None

    def finish(self, job: Job) -> bool:
        """Whether that has ended a stage."""
        self._started[job.info.api] -= 1
        return self._count_off(job)

    def postpone(self, job: Job) -> bool:
        """The same for one that has to run alone. A procedure can wait until its NF's valid requests have ended."""
        if job.due is not Stage.PROCEDURE:
            return False
        self._unfinished[Stage.VALID, nf_of(job.info.api)] += 1
        has_ended = self._count_off(job)
        job.due = Stage.VALID
        return has_ended

    def _count_off(self, job: Job) -> bool:
        group = job.due, nf_of(job.info.api)
        self._unfinished[group] -= 1
        if self._unfinished[group]:
            return False
        del self._unfinished[group]
        self._open = self._open_queues()
        return True

    def _start(self, queue: tuple[Stage, str]) -> Job:
        job = self._waiting[queue].popleft()
        self._started[job.info.api] += 1
        if not self._waiting[queue]:
            del self._waiting[queue]
            self._open = self._open_queues()
        return job

    def _open_queues(self) -> list[tuple[Stage, str]]:
        return [(stage, api) for stage, api in self._waiting if self._may_start(stage, nf_of(api))]

    def _may_start(self, stage: Stage, nf: str) -> bool:
        return all(
            other >= stage or (other_nf != nf and (other, stage) == (Stage.PROCEDURE, Stage.VALID))
            for other, other_nf in self._unfinished
        )
