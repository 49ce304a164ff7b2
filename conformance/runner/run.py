"""A whole run, in the process that coordinates it: checks first, then the results."""

from __future__ import annotations

import contextlib
import shutil
import sys
from datetime import UTC, datetime
from fnmatch import fnmatchcase
from pathlib import Path
from typing import TYPE_CHECKING

import pytest
import yaml
from pydantic import TypeAdapter

from conformance import __version__
from conformance.cases.collection import planned_cases
from conformance.cases.custom_files import check_custom_files
from conformance.cases.declaration import CaseInfo
from conformance.engine.case_result import never_run
from conformance.engine.observed import add_observed
from conformance.files.errors import InputError
from conformance.report.files import write_reports
from conformance.report.out_folder import claimed
from conformance.report.progress import Progress
from conformance.report.text import one_line
from conformance.results.model import (
    CaseResult,
    ConditionRecord,
    EventRecord,
    Results,
    TargetRecord,
    Tool,
)
from conformance.results.records import spec_record, use_published_ids
from conformance.results.root_causes import assess
from conformance.results.rows import rows_of
from conformance.runner.aftermath import Aftermath, add_to_cases, listener_of
from conformance.runner.first_contact import first_contact
from conformance.runner.interruption import REASON, Interruption
from conformance.runner.known_faults import KnownFaults
from conformance.runner.registration import blame_unserved, registration_case
from conformance.runner.rerun_command import rerun_command
from conformance.runner.waiting import WaitingWatch
from conformance.runner.worker import AFTERMATH_KEY, CUSTOM_FILE_ATTRIBUTE, PLAN_KEY, RESULT_ATTRIBUTE
from conformance.runner.wrong_target import withdraw_findings, wrong_target_hint
from conformance.target import journal
from conformance.target.coordination import shared_folder
from conformance.target.restart import HINT
from conformance.target.settings import Settings
from conformance.target.shown_profile import shown_profile
from conformance.target.target import Target

if TYPE_CHECKING:
    from conformance.lab.lab import Lab


class Run:
    """Also a pytest plugin, which gathers the results of all workers."""

    def __init__(self, settings: Settings, subcommand: list[str], progress: Progress | None = None) -> None:
        self._known_faults = KnownFaults(settings)
        self.settings = settings = self._known_faults.with_baseline_seed()
        self.interruption = Interruption()
        self.target = Target(settings)
        self.apis = self.target.catalogue.select(settings.nf, settings.api)
        # Why the run cannot start or did not finish.
        self.obstacle: str | None = None
        self._subcommand = subcommand
        # Under plain pytest, they are known only from the cases that ran.
        self._custom_files: dict[Path, None] = {}
        self._progress = progress
        self._started = datetime.now(UTC)
        self._before_cases: list[CaseResult] = []
        self._planned: list[CaseInfo] = []
        self._results: dict[str, CaseResult] = {}
        self._waiting = WaitingWatch()
        self._aftermaths: list[Aftermath] = []
        self._folder = contextlib.ExitStack()
        self._lab: Lab | None = None
        # What the NF says of itself.
        self._registered: list[str] = []
        self._peers: list[str] = []
        # Every way in which cases were left out.
        self.selection = [*settings.case, *([] if settings.examples else ["--examples 0"])]

    def start(self) -> None:
        """Raises InputError for what the user can fix, and sets `obstacle` if the NF is not there."""
        for name in self.apis:
            self.target.catalogue.api(name)
        check_custom_files(self.settings.suite, self.target.catalogue)
        self._folder.enter_context(claimed(self.settings.out))
        self.interruption.install()
        try:
            if self.settings.profile.needs_lab:
                self._meet_the_nf()
            if self.obstacle is None:
                self._make_contact()
        except BaseException:
            self.close_lab()
            raise

    def close_lab(self) -> None:
        if self._lab:
            self._lab.close()

    def _meet_the_nf(self) -> None:
        # Not before, since the simulator is slow to import.
        from conformance.lab.lab import Lab
        from conformance.lab.meeting import NfNotFound, meet

        self._lab = Lab(self.target, self.apis, say)
        try:
            self.settings, description = meet(self._lab, lambda: self.interruption.requested)
        except NfNotFound as missing:
            self.obstacle = REASON if self.interruption.requested else str(missing)
            return
        self.target.close()
        self.target = Target(self.settings)
        self.apis = self.target.catalogue.select(self.settings.nf, self.settings.api)
        self._peers = description.peers
        self._registered = list(description.claims) if description.url == self.settings.url else []

    def _make_contact(self) -> None:
        contact = first_contact(self.target, self.apis)
        self.apis, self.obstacle, self._before_cases = contact.apis, contact.obstacle, contact.cases
        if self._lab and self._lab.nrf:
            case = registration_case(self._lab.take_observed(), self.target.mask)
            if any(fnmatchcase(case.id, glob) for glob in self.settings.case or ["*"]):
                self._before_cases.insert(0, case)
        self._results = {case.id: case for case in self._before_cases}
        if self._lab and self.obstacle is None:
            self._lab.start(self.target)

    def pytest_collection_finish(self, session: pytest.Session) -> None:
        self._planned = planned_cases(session)
        if self._progress and self._planned:
            self._progress.begin(len(self._planned))

    @pytest.hookimpl(optionalhook=True)
    def pytest_xdist_node_collection_finished(self, ids: list[str]) -> None:
        if self._progress:
            self._progress.begin(len(ids))

    @pytest.hookimpl(optionalhook=True)
    def pytest_testnodedown(self, node: object, error: object) -> None:
        if text := getattr(node, "workeroutput", {}).get(PLAN_KEY):
            self._planned = TypeAdapter(list[CaseInfo]).validate_json(text)
        if text := getattr(node, "workeroutput", {}).get(AFTERMATH_KEY):
            self.conclude(Aftermath.model_validate_json(text))
        if error:
            self.obstacle = self.obstacle or "A worker process ended unexpectedly."

    def pytest_internalerror(self, excinfo: pytest.ExceptionInfo[BaseException]) -> None:
        self.obstacle = f"The suite failed with {excinfo.value!r}."

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.failed:
            self.obstacle = f"The cases of {report.nodeid} could not be made: {report.longreprtext.splitlines()[-1]}"

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if file := vars(report).pop(CUSTOM_FILE_ATTRIBUTE, None):
            self._custom_files[Path(file)] = None
        if text := vars(report).pop(RESULT_ATTRIBUTE, None):
            self.record(CaseResult.model_validate_json(text))

    def record(self, result: CaseResult) -> None:
        self._results[result.id] = result
        if self._progress:
            self._progress.advance(result)
            is_serial = self.settings.concurrency == self.settings.workers == 1 and not self._lab
            if is_serial and (advice := self._waiting.advice(result, len(self._planned) - len(self._results))):
                self._progress.say(advice)

    def conclude(self, aftermath: Aftermath) -> None:
        self._aftermaths.append(aftermath)

    def pytest_keyboard_interrupt(self) -> None:
        self.obstacle = self.obstacle or REASON

    def check_selection(self) -> None:
        if self.settings.case and not (self._results or self._planned or self.obstacle):
            self.close_lab()
            self._folder.close()
            raise InputError(
                f"No case matches {' or '.join(self.settings.case)}. Try a wider pattern, such as '*Create*'."
            )

    def finish(self) -> Results:
        if self._progress:
            self._progress.end()
        self.close_lab()
        self.target.close()
        shutil.rmtree(shared_folder(self.settings), ignore_errors=True)
        with contextlib.suppress(OSError):
            (self.settings.out / journal.FOLDER).rmdir()
        if self.interruption.requested:
            self.obstacle = self.obstacle or REASON
        results = self._assemble()
        self._known_faults.apply(results)
        write_reports(results, self.settings.out)
        if self.target.traffic:
            self.target.traffic.finish()
        self.interruption.uninstall()
        self._folder.close()
        return results

    def _assemble(self) -> Results:
        skipped = {info.id: never_run(info) for info in self._planned if info.id not in self._results}
        known = self._results | skipped
        # In the planned order, whichever worker finished first.
        order = [*(case.id for case in self._before_cases), *(info.id for info in self._planned), *known]
        cases = [known[case_id] for case_id in dict.fromkeys(order)]
        apis = [self.target.catalogue.api(name) for name in self.apis]
        add_to_cases(self._aftermaths, cases)
        if self._lab and self._results:
            # What came after the last case.
            add_observed(list(self._results.values())[-1], self._lab.take_observed(), self.target.mask)
        blame_unserved([api for api in apis if api.name in self._registered], cases, self.target.mask)
        if not self._registered and (hint := wrong_target_hint(self.settings.url, apis, cases)):
            withdraw_findings(cases)
            self.obstacle = hint
        restarts = [*self.target.restarts, *(each for aftermath in self._aftermaths for each in aftermath.restarts)]
        went_down = "The NF went down." + ("" if self.settings.profile.restart else f" {HINT}")
        is_down = any(each.is_down for each in self._aftermaths)
        reason = self.obstacle or (went_down if is_down else "The run ended early." if skipped else None)
        assess(cases)
        event = self.settings.profile.event.model_dump()
        rows = [row for api in apis for row in rows_of(api, cases)]
        use_published_ids(apis, [*rows, *cases, *(exchange for case in cases for exchange in case.exchanges)])
        return Results(
            complete=reason is None,
            reason=reason and self.target.mask.text(reason),
            tool=Tool(name="sbi-conformance", version=__version__),
            target=_target_record(self.settings),
            specs=[spec_record(api) for api in apis],
            seed=self.settings.seed,
            strict=self.settings.strict,
            started=self._started,
            finished=datetime.now(UTC),
            command=rerun_command(self.settings, self._subcommand, self.settings.suite or self._custom_files),
            selection=self.selection,
            min_coverage=self.settings.min_coverage,
            event=EventRecord(**event) if any(event.values()) else None,
            profile=shown_profile(self.settings, self.target.mask),
            cases=cases,
            rows=rows,
            restarts=sorted(restarts, key=lambda each: each.time),
            listener=listener_of(self._aftermaths),
            conditions=self._conditions(cases),
        )

    def _conditions(self, cases: list[CaseResult]) -> list[ConditionRecord]:
        catalogue = self.target.catalogue
        records = []
        for name, api in {case.condition: case.api for case in cases if case.condition}.items():
            need = catalogue.condition(name, catalogue.api(api))
            example = {"values": need.values} if need.values else {"url": "http://192.0.2.2:7777"}
            lines = yaml.safe_dump({"conditions": {name: example}}, sort_keys=False)
            if not need.values:
                lines += "    # or: enter: [program, argument] and leave: [program, argument]\n"
            description = need.description
            if self._peers and name.startswith("redirect-"):
                description += f" The NRF shows other instances of its set: {', '.join(self._peers)}."
                lines += "    other_instance: true\n" + yaml.safe_dump({"origins": self._peers})
            records.append(ConditionRecord(name=name, description=description, profile_lines=lines))
        return records


def say(line: str) -> None:
    """The line may quote the NF."""
    print(one_line(line), file=sys.stderr, flush=True)


def _target_record(settings: Settings) -> TargetRecord:
    return TargetRecord(
        url=settings.url,
        protocol="HTTP/1.1" if settings.http1 else "HTTP/2",
        product=settings.profile.product.name,
        version=settings.profile.product.version,
        insecure=settings.insecure,
        scp=settings.profile.scp,
    )
