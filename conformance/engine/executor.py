"""The pytest plugin of a process that runs cases. Results travel on the test reports."""

from collections.abc import Generator

import pytest

from conformance.engine.collection import INFO
from conformance.engine.controls import Controls
from conformance.engine.execution import blank_result, execute
from conformance.engine.trial import Trial
from conformance.results.model import CaseResult
from conformance.results.problems import is_failure
from conformance.rules import procedure
from conformance.target.target import Target

TRIAL = pytest.StashKey[Trial]()
_RESULT = pytest.StashKey[CaseResult]()
RESULT_ATTRIBUTE = "sbi_result"


class Executor:
    def __init__(self, target: Target) -> None:
        self._target = target
        self._controls = Controls(target)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_setup(self, item: pytest.Item) -> None:
        if info := item.stash.get(INFO, None):
            requirement = procedure.CONTENT.under(info.clause, level=info.level, requirement=info.title)
            item.stash[TRIAL] = Trial(self._target, self._controls, requirement)

    @pytest.hookimpl(tryfirst=True)
    def pytest_pyfunc_call(self, pyfuncitem: pytest.Function) -> bool | None:
        if TRIAL not in pyfuncitem.stash:
            return None
        code = pyfuncitem.function.__code__
        arguments = {name: pyfuncitem.funcargs[name] for name in code.co_varnames[: code.co_argcount]}
        trial = pyfuncitem.stash[TRIAL]
        del pyfuncitem.stash[TRIAL]
        pyfuncitem.stash[_RESULT] = execute(pyfuncitem.stash[INFO], trial, lambda: pyfuncitem.obj(**arguments))
        self._signal(pyfuncitem.stash[_RESULT])
        return True

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(self, item: pytest.Item) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        result = item.stash.get(_RESULT, None)
        if result:
            del item.stash[_RESULT]
        elif INFO in item.stash and report.when != "teardown" and not report.passed:
            reason = report.longreprtext.strip().splitlines()[-1]
            result = blank_result(item.stash[INFO], "untested" if report.skipped else "error", reason)
        if result:
            setattr(report, RESULT_ATTRIBUTE, result.model_dump_json(exclude_defaults=True))
        return report

    def pytest_unconfigure(self) -> None:
        self._target.close()

    def _signal(self, result: CaseResult) -> None:
        """Makes pytest's own outcome agree with the verdict."""
        failures = [each for each in result.findings if is_failure(each, self._target.settings.strict)]
        if failures or result.verdict == "error":
            lines = (f"{each.title} ({each.clause}): expected {each.expected}, got {each.actual}" for each in failures)
            pytest.fail("\n".join(lines) or str(result.reason), pytrace=False)
        if result.verdict == "untested":
            pytest.skip(str(result.reason))
