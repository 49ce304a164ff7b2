"""The command line's own loop over what pytest collected. pytest's runs one test at a time, at a millisecond each."""

import inspect
from collections.abc import Callable
from functools import cache, partial
from itertools import groupby

import pytest

from conformance.cases.collection import INFO, IS_CUSTOM
from conformance.engine.trial import Trial
from conformance.runner.case_arguments import CASE_ARGUMENTS
from conformance.runner.lanes import Job, Lanes
from conformance.runner.memory import keep_what_exists


class DirectLoop:
    """A pytest plugin. A user's own tests may use any fixture, so pytest still runs those."""

    def __init__(self, lanes: Lanes) -> None:
        self._lanes = lanes

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session: pytest.Session) -> bool | None:
        if session.testsfailed or session.config.option.collectonly:
            return None
        stages = [list(items) for _, items in groupby(session.items, _stage)]
        for items in stages:
            keep_what_exists()
            others = [item for item in items if not _is_built_in(item)]
            jobs = [_job(item) for item in items if isinstance(item, pytest.Function) and _is_built_in(item)]
            self._lanes.run(jobs)
            for item, following in zip(others, [*others[1:], None], strict=False):
                if not session.shouldstop:
                    item.ihook.pytest_runtest_protocol(item=item, nextitem=following)
        return True


def _stage(item: pytest.Item) -> int | None:
    return item.stash[INFO].stage if INFO in item.stash else None


def _is_built_in(item: pytest.Item) -> bool:
    return INFO in item.stash and not item.stash[IS_CUSTOM]


def _job(item: pytest.Function) -> Job:
    return Job(item.stash[INFO], partial(_call, item))


def _call(item: pytest.Function, trial: Trial) -> None:
    given = item.callspec.params if hasattr(item, "callspec") else {}
    api = trial.target.catalogue.api(item.stash[INFO].api)
    made = {name: CASE_ARGUMENTS[name](trial, api) for name in _parameters(item.obj) if name not in given}
    item.obj(**given, **made)


@cache
def _parameters(function: Callable[..., object]) -> tuple[str, ...]:
    return tuple(inspect.signature(function).parameters)
