"""The pytest plugin of a process that runs cases. Results travel on the test reports."""

import inspect
from collections.abc import Callable, Generator
from functools import partial

import pytest
from pydantic import TypeAdapter

from conformance.cases.collection import INFO, IS_CUSTOM, planned_cases
from conformance.cases.declaration import CaseInfo
from conformance.engine.case_result import blank_result, execute, trial_for
from conformance.engine.controls import Controls
from conformance.engine.trial import Trial
from conformance.report.run_tests import own_failures
from conformance.results.model import CaseResult
from conformance.runner.aftermath import Aftermath, aftermath_of
from conformance.runner.custom_cases import run_custom
from conformance.runner.interruption import Interruption
from conformance.target.target import Target

TRIAL = pytest.StashKey[Trial]()
_RESULT = pytest.StashKey[CaseResult]()
RESULT_ATTRIBUTE = "sbi_result"
CASE_ATTRIBUTE = "sbi_case"
CUSTOM_FILE_ATTRIBUTE = "sbi_custom_file"
PLAN_KEY = "sbi_plan"
AFTERMATH_KEY = "sbi_aftermath"


def _raise(error: BaseException) -> None:
    raise error


class Worker:
    def __init__(
        self, target: Target, interruption: Interruption, deliver: Callable[[Aftermath], None] | None = None
    ) -> None:
        """Without `deliver` it is one of xdist's workers."""
        self._target = target
        self._deliver = deliver
        self.controls = Controls(target)
        interruption.listeners.append(self.controls.health.interrupt)

    def pytest_collection_finish(self, session: pytest.Session) -> None:
        self.controls.planned.update(info.id for info in planned_cases(session))

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_setup(self, item: pytest.Item) -> None:
        if info := item.stash.get(INFO, None):
            item.stash[TRIAL] = trial_for(info, self._target, self.controls)

    @pytest.hookimpl(tryfirst=True)
    def pytest_pyfunc_call(self, pyfuncitem: pytest.Function) -> bool | None:
        if TRIAL not in pyfuncitem.stash:
            return None
        wanted = inspect.signature(pyfuncitem.obj).parameters
        arguments = {name: value for name, value in pyfuncitem.funcargs.items() if name in wanted}
        self._execute(pyfuncitem, partial(pyfuncitem.obj, **arguments))
        self._signal(pyfuncitem.stash[_RESULT])
        return True

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item, call: pytest.CallInfo[None]
    ) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if item.stash.get(IS_CUSTOM, False):
            setattr(report, CUSTOM_FILE_ATTRIBUTE, str(item.path))
            if call.when == "setup" and call.excinfo and TRIAL in item.stash:
                # A user's fixture may have created something before it failed.
                self._execute(item, partial(_raise, call.excinfo.value))
        result = item.stash.get(_RESULT, None)
        if result:
            del item.stash[_RESULT]
        elif INFO in item.stash and report.when != "teardown" and not report.passed:
            reason = report.longreprtext.strip().splitlines()[-1]
            result = blank_result(item.stash[INFO], "untested" if report.skipped else "error", reason)
        if result:
            setattr(report, CASE_ATTRIBUTE, result.id)
            setattr(report, RESULT_ATTRIBUTE, result.model_dump_json(exclude_defaults=True))
        return report

    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        aftermath = aftermath_of(self._target, self.controls)
        self._target.close()
        if self._deliver:
            self._deliver(aftermath)
        elif (output := getattr(session.config, "workeroutput", None)) is not None:
            output[AFTERMATH_KEY] = aftermath.model_dump_json()
            # The coordinator of xdist collects nothing, so it learns from a worker which cases there were.
            if self._target.worker == 0:
                output[PLAN_KEY] = TypeAdapter(list[CaseInfo]).dump_json(planned_cases(session))

    def _execute(self, item: pytest.Item, body: Callable[[], object]) -> None:
        trial = item.stash[TRIAL]
        del item.stash[TRIAL]
        if item.stash[IS_CUSTOM]:
            body = partial(run_custom, body, item.path, trial)
        with self._target.coordination.running_case():
            item.stash[_RESULT] = execute(item.stash[INFO], trial, body)

    def _signal(self, result: CaseResult) -> None:
        """Makes pytest's own outcome agree with the case's."""
        settings = self._target.settings
        failures = own_failures(result, settings.strict)
        lines = (f"{each.title} ({each.clause}): expected {each.expected}, got {each.actual}" for each in failures)
        if failures and settings.has_known_faults:
            # Whether its defect is waived or known shows only when the run ends, and the defect fails then.
            pytest.xfail("\n".join(lines))
        if failures or result.verdict == "error":
            pytest.fail("\n".join(lines) or str(result.reason), pytrace=False)
        if not result.was_tested:
            pytest.skip(str(result.reason))
