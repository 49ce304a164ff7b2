"""Decides which cases exist, what they are called, and in which order they run."""

import inspect
import re
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import pytest

from conformance.cases.custom_errors import describe_error, is_custom
from conformance.cases.declaration import CaseInfo, Stage, Variant, id_prefix
from conformance.cases.declared_names import unknown_name_in
from conformance.spec.catalogue import Catalogue
from conformance.spec.model import Operation
from conformance.spec.nfs import NFS, nf_of

INFO = pytest.StashKey[CaseInfo]()
IS_CUSTOM = pytest.StashKey[bool]()
# Set on a session that has cases without an item.
PLAN = pytest.StashKey[list[CaseInfo]]()


def is_case(item: pytest.Item) -> bool:
    return any(item.get_closest_marker(name) for name in ("for_each", "requirement"))


def planned_cases(session: pytest.Session) -> list[CaseInfo]:
    return session.stash.get(PLAN, None) or [item.stash[INFO] for item in session.items if INFO in item.stash]


def planned_order(info: CaseInfo) -> tuple[Stage, str]:
    return info.stage, info.api


class Collection:
    """A pytest plugin. It needs no target."""

    def __init__(self, catalogue: Catalogue, apis: Sequence[str], globs: Sequence[str], *, drawn: bool) -> None:
        self._catalogue = catalogue
        self._apis = apis
        self._globs = globs
        self._drawn = drawn

    def pytest_ignore_collect(self, collection_path: Path) -> bool | None:
        """A built-in file that is named after an NF has no other NF's cases."""
        nf = collection_path.name.removeprefix("test_").partition("_")[0]
        return True if nf in NFS and nf not in map(nf_of, self._apis) and not is_custom(collection_path) else None

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        if marker := metafunc.definition.get_closest_marker("for_each"):
            found = (each for operation in self._operations for each in marker.args[0](operation))
            wanted = {each.info.id: each for each in found if self._is_wanted(each.info)}
            self.parametrize(metafunc, list(wanted.values()))

    def parametrize(self, metafunc: pytest.Metafunc, variants: list[Variant[Any]]) -> None:
        metafunc.parametrize("case", variants, ids=[each.info.id for each in variants])

    @pytest.hookimpl(tryfirst=True)
    def pytest_collection_modifyitems(self, session: pytest.Session, items: list[pytest.Item]) -> None:
        self.choose(session, items)

    def choose(self, session: pytest.Session, items: list[pytest.Item]) -> None:
        cases = []
        custom: dict[str, pytest.Item] = {}
        is_custom_file = cache(is_custom)
        for item in filter(is_case, items):
            item.stash[IS_CUSTOM] = is_custom_file(item.path)
            info = self._info(item) if isinstance(item, pytest.Function) else None
            if info and item.stash[IS_CUSTOM]:
                if custom.setdefault(info.id, item) is not item:
                    self.refuse(f"{item.path}: {item.name} is in {custom[info.id].path} too. Rename one.")
                if fault := unknown_name_in(info, self._catalogue):
                    self.refuse(f"{item.path}: {item.name} {fault}")
            if info and self._is_wanted(info):
                item.stash[INFO] = info
                item.extra_keyword_matches.add(info.id)
                cases.append(item)
        cases.sort(key=lambda item: planned_order(item.stash[INFO]))
        items[:] = [*cases, *(item for item in items if not is_case(item))]

    @cached_property
    def _operations(self) -> list[Operation]:
        """Without those that the fixed start of every glob rules out, so that one case is quick to rerun."""
        starts = [re.split(r"[*?[]", glob)[0] for glob in self._globs] or [""]
        return [
            operation
            for name in self._apis
            for operation in self._catalogue.api(name).operations.values()
            if any((prefix := id_prefix(operation)).startswith(start) or start.startswith(prefix) for start in starts)
        ]

    def pytest_exception_interact(
        self, node: pytest.Item | pytest.Collector, call: pytest.CallInfo[object], report: pytest.CollectReport
    ) -> None:
        """Puts the line at fault in the place of the traceback of a file that does not import."""
        if isinstance(node, pytest.Module) and call.excinfo and is_custom(node.path):
            error = call.excinfo.value
            if not isinstance(error, pytest.fail.Exception):
                report.longrepr = describe_error(error.__cause__ or error, node.path)

    def refuse(self, fault: str) -> None:
        raise pytest.UsageError(fault)

    def _is_wanted(self, info: CaseInfo) -> bool:
        matches = not self._globs or any(fnmatchcase(info.id, glob) for glob in self._globs)
        return matches and info.api in self._apis and (self._drawn or info.kind != "property")

    def _info(self, item: pytest.Function) -> CaseInfo | None:
        callspec = getattr(item, "callspec", None)
        marker = item.get_closest_marker("requirement")
        if marker is None:
            case = callspec.params["case"] if callspec else None
            return case.info if isinstance(case, Variant) else None
        api = getattr(item.module, "API", None) or self._first_api(item.fixturenames)
        name = item.originalname.removeprefix("test_").replace("_", "-") + (f"/{callspec.id}" if callspec else "")
        title = " ".join((inspect.getdoc(item.function) or name).partition("\n\n")[0].split())
        return CaseInfo(
            f"{api}/{'custom' if item.stash[IS_CUSTOM] else 'procedure'}/{name}",
            api,
            kind="procedure",
            title=title,
            stage=Stage.PROCEDURE,
            **marker.kwargs,
        )

    def _first_api(self, fixture_names: Iterable[str]) -> str:
        nfs = set(NFS).intersection(fixture_names)
        return next((name for name in self._catalogue.names if nf_of(name) in nfs), "")
