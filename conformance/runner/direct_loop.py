"""The command line's own loop over the built-in cases. A pytest item for each would cost a millisecond and 5 kB."""

import inspect
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import groupby
from typing import Any

import pytest

from conformance.cases.collection import INFO, IS_CUSTOM, PLAN, Collection, planned_order
from conformance.cases.custom_errors import is_custom
from conformance.cases.declaration import CaseInfo, Stage, Variant
from conformance.engine.trial import Trial
from conformance.runner.agenda import Agenda, Job
from conformance.runner.case_arguments import CASE_ARGUMENTS
from conformance.runner.lanes import Lanes
from conformance.runner.memory import keep_what_exists
from conformance.target.target import Target


class DirectLoop(Collection):
    """A user's own tests may use any fixture, so they stay pytest's items, and pytest runs them."""

    def __init__(self, target: Target, apis: Sequence[str], lanes: Lanes) -> None:
        super().__init__(target.catalogue, apis, target.settings.case, drawn=target.settings.examples > 0)
        self._lanes = lanes
        self._variants: dict[object, list[Variant[Any]]] = {}
        self._jobs: list[Job] = []

    def parametrize(self, metafunc: pytest.Metafunc, variants: list[Variant[Any]]) -> None:
        if is_custom(metafunc.definition.path):
            super().parametrize(metafunc, variants)
        else:
            self._variants[metafunc.function] = variants
            # Leaves one item, which keeps the function's place in the order.
            super().parametrize(metafunc, [])

    def choose(self, session: pytest.Session, items: list[pytest.Item]) -> None:
        collected = list(items)
        super().choose(session, items)
        self._jobs = sorted(self._jobs_of(collected), key=lambda job: planned_order(job.info))
        items[:] = [item for item in items if not _is_built_in(item)]
        own = (item.stash[INFO] for item in items if INFO in item.stash)
        session.stash[PLAN] = sorted([*(job.info for job in self._jobs), *own], key=planned_order)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session: pytest.Session) -> bool | None:
        if session.testsfailed or session.config.option.collectonly:
            return None
        for stage, group in groupby(session.items, _stage):
            self._run_up_to(stage)
            items = list(group)
            for item, following in zip(items, [*items[1:], None], strict=True):
                if not session.shouldstop:
                    item.ihook.pytest_runtest_protocol(item=item, nextitem=following)
        self._run_up_to(max(Stage))
        return True

    def _run_up_to(self, stage: Stage) -> None:
        agenda = Agenda(job for job in self._jobs if job.info.stage <= stage)
        self._jobs = [job for job in self._jobs if job.info.stage > stage]
        keep_what_exists()
        self._lanes.run(agenda)

    def _jobs_of(self, items: list[pytest.Item]) -> Iterator[Job]:
        for item in (each for each in items if isinstance(each, pytest.Function)):
            for variant in self._variants.pop(item.function, ()):
                yield Job(variant.info, partial(_call, item.obj, variant.info, case=variant))
            if _is_built_in(item):
                given = item.callspec.params if hasattr(item, "callspec") else {}
                yield Job(item.stash[INFO], partial(_call, item.obj, item.stash[INFO], **given))


def _stage(item: pytest.Item) -> Stage:
    return item.stash[INFO].stage if INFO in item.stash else max(Stage)


def _is_built_in(item: pytest.Item) -> bool:
    return INFO in item.stash and not item.stash[IS_CUSTOM]


def _call(function: Callable[..., object], info: CaseInfo, trial: Trial, /, **given: object) -> None:
    api = trial.target.catalogue.api(info.api)
    made = {name: CASE_ARGUMENTS[name](trial, api) for name in _parameters(function) if name not in given}
    function(**given, **made)


@cache
def _parameters(function: Callable[..., object]) -> tuple[str, ...]:
    return tuple(inspect.signature(function).parameters)
