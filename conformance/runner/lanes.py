"""Runs cases one after another, or several at once in threads that take turns."""

import threading
from collections.abc import Callable

from conformance.cases.declaration import Stage
from conformance.engine.case_result import execute, trial_for
from conformance.engine.controls import Controls
from conformance.results.model import CaseResult
from conformance.runner.agenda import Agenda, Job
from conformance.runner.memory import keep_what_exists
from conformance.target.concurrent_cases import Company, SetAside
from conformance.target.target import Target
from conformance.wire.turns import taking

_SIGNAL_CHECK_SECONDS = 0.2


class Lanes:
    def __init__(self, target: Target, controls: Controls, record: Callable[[CaseResult], None]) -> None:
        self._target = target
        self._controls = controls
        self._health = controls.health
        self._record = record

    def run(self, agenda: Agenda) -> None:
        company = self._target.coordination
        while agenda and not self._health.interrupted:
            # An NF that has died once will die again, and then it has to be plain which request did it.
            has_died = company.generation or self._health.down
            if isinstance(company, Company) and not has_died and len(agenda) > 1:
                self._run_together(agenda, company)
            else:
                self._run(job := agenda.start_first())
                _finish(agenda, job)

    def _run(self, job: Job) -> None:
        trial = trial_for(job.info, self._target, self._controls)
        with self._target.coordination.running_case():
            self._record(execute(job.info, trial, lambda: job.body(trial)))

    def _run_together(self, agenda: Agenda, company: Company) -> None:
        """Until only cases that were set aside keep the others from starting."""
        running: set[Job] = set()
        set_aside: list[Job] = []
        errors: list[BaseException] = []

        def attend(job: Job) -> None:
            running.add(job)
            try:
                # A procedure watches a UE over time, so it shares none.
                with company.sharing(job.info.stage is not Stage.PROCEDURE):
                    self._run(job)
                if _finish(agenda, job):
                    company.turn.notify_all()
            except SetAside:
                set_aside.append(job)
                if not company.is_halted and agenda.postpone(job):
                    company.turn.notify_all()
            except BaseException as error:
                errors.append(error)
                company.halt()
            running.remove(job)

        def lane() -> None:
            with taking(company.turn):
                while not (company.is_halted or self._health.interrupted):
                    if job := agenda.start_beside_others():
                        attend(job)
                    elif running:
                        company.turn.wait()
                    else:
                        break
                company.turn.notify_all()

        with company.gathered():
            _run_threads(lane, min(self._target.settings.concurrency, len(agenda)), company.turn)
        if errors:
            raise errors[0]
        with self._health.tracing_a_crash():
            # As a run without company would meet them.
            for job in sorted(set_aside, key=lambda each: each.place):
                self._run(job)
                _finish(agenda, job)


def _finish(agenda: Agenda, job: Job) -> bool:
    ends_a_stage = agenda.finish(job)
    if ends_a_stage:
        keep_what_exists()
    return ends_a_stage


def _run_threads(work: Callable[[], None], count: int, turn: threading.Condition) -> None:
    threads = [threading.Thread(target=work, daemon=True) for _ in range(count)]
    try:
        for thread in threads:
            thread.start()
        for thread in threads:
            # A signal that the kernel hands to a lane does not wake this thread, which alone can handle it.
            while thread.is_alive():
                thread.join(_SIGNAL_CHECK_SECONDS)
    except KeyboardInterrupt:
        # Never given back, so that no case goes on while the reports are written.
        turn.acquire()
        raise
