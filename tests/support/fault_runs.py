"""Runs some cases against each of many faulty simulators, with one collection and no process per simulator."""

import contextlib
import gc
import os
import secrets
import tempfile
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

from conformance.cases.collection import INFO, Collection
from conformance.cases.isolated_pytest import run_pytest
from conformance.engine.state_model.kinds import kind_created_by
from conformance.files.yaml_file import read_yaml
from conformance.results.defects import defects_of
from conformance.results.model import CaseResult
from conformance.results.root_causes import assess
from conformance.runner.aftermath import add_to_cases, aftermath_of
from conformance.runner.interruption import Interruption
from conformance.runner.worker import RESULT_ATTRIBUTE, Worker
from conformance.simulator.application import Simulator
from conformance.simulator.authorization import TokenPolicy
from conformance.target.demo_profile import demo_profile
from conformance.target.profile import Recovery
from conformance.target.settings import settings_from
from conformance.target.target import Target
from tests.support.exchanges import built_in
from tests.support.fragile_nf import fragile_nf
from tests.support.prerequisites import ROOT
from tests.support.servers import asgi_server

# In seconds. The short one is only for what is meant never to come.
_SHORT_WAIT, _NOTIFICATION_WAIT, _LONG_WAIT = 1.5, 5, 20
_OF_SILENCE = ("notification.missing", "notification.stalled", "notification.retry")
# These end after a hundred notifications, which a busy machine is slow to send.
_OF_REPEATS = ("/notification/redirect-loop", "/notification/limited-retries")
_SECRET = secrets.token_hex(32)
FILES = [read_yaml(path) for path in sorted((ROOT / "tests" / "faults").glob("*.yaml"))]
ROWS = {name: row for file in FILES for name, row in file.items()}


@dataclass
class FaultRun:
    """`rows` are those of `faults/*.yaml`, by fault."""

    rows: dict
    cases: list = field(default_factory=list)
    defects: list = field(default_factory=list)
    # The requests that ended the simulator, or that it never answered.
    guilty: set = field(default_factory=set)
    # Globs of further cases to run.
    beside: tuple = ()
    # Without the cases around them, a run is several times as fast and says nothing on the number of defects.
    has_cases_around: bool = True

    @property
    def globs(self):
        return [*(row["case"] for row in self.rows.values()), *self.beside]

    def findings_in(self, glob):
        return [finding for case in self.cases if fnmatchcase(case.id, glob) for finding in case.findings]


def perform(runs):
    run_pytest(_FaultRuns(runs))
    return runs


def sample(infos, globs, has_cases_around):
    """The cases that the globs name, and around them those that could show the same fault as another defect.

    These are the controls of the API, and of the operations in question each procedure and each kind of table case.
    Around a sequence they are the procedures of every operation on its kind of resource.
    """
    infos = [info for info in infos if info.kind != "property" or info.id.endswith("/sequence")]
    named = [info for info in infos if any(fnmatchcase(info.id, glob) for glob in globs)]
    if not has_cases_around:
        return {info.id for info in named}
    apis, operations = {info.api for info in named}, {(info.api, info.operation) for info in named}
    around = set()
    for info in named:
        if info.kind == "property":
            kind = kind_created_by(built_in().api(info.api).operations[info.operation])
            around |= {(info.api, each.id) for each in (kind.delete, *kind.reads, *kind.updates)}
    if os.environ.get("SBI_WHOLE_API"):
        return {info.id for info in infos if info.api in apis}
    kinds = {}
    for info in infos:
        kind = info.id.split("/")[2]
        pairs = operations | around if info.kind == "procedure" else operations
        if (info.api, info.operation) in pairs and kind not in ("large-body", "sequence"):
            kinds.setdefault((info.api, info.operation, kind), info)
    controls = [info for info in infos if info.api in apis and info.id.split("/")[2] in ("accepted", "location")]
    return {info.id for info in (*named, *kinds.values(), *controls)}


class _FaultRuns(Collection):
    def __init__(self, runs):
        globs = [glob for run in runs for glob in run.globs]
        apis = [name for name in built_in().names if any(fnmatchcase(name, glob.split("/")[0]) for glob in globs)]
        super().__init__(built_in(), apis, (), drawn=any(glob.endswith("/sequence") for glob in globs))
        self._runs = runs
        self._current = None

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session):
        for run in self._runs:
            # Collecting over all the cases stops the simulator too, which would pass for a hang.
            gc.collect()
            gc.freeze()
            self._current = run
            wanted = sample([item.stash[INFO] for item in session.items], run.globs, run.has_cases_around)
            with tempfile.TemporaryDirectory() as folder, _worker(session, run, Path(folder), wanted):
                for item in session.items:
                    if item.stash[INFO].id in wanted:
                        item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
            run.defects = defects_of(assess(run.cases), run.cases)
        gc.unfreeze()
        return True

    def pytest_runtest_logreport(self, report):
        if text := getattr(report, RESULT_ATTRIBUTE, None):
            self._current.cases.append(CaseResult.model_validate_json(text))


@contextlib.contextmanager
def _faulty_simulator(run, folder, tokens):
    """Yields its URL, and the command that restarts it if it needs one."""
    if any(row["rule"] == "answer.crash" for row in run.rows.values()):
        with fragile_nf(folder, *run.rows, tokens=tokens) as nf:
            yield nf.url, nf.restart_command
            run.guilty = nf.unanswered
    else:
        with asgi_server(Simulator(built_in(), list(run.rows), tokens=tokens)) as url:
            yield url, ()


@contextlib.contextmanager
def _worker(session, run, folder, wanted):
    rows = run.rows.values()
    rules = {row["rule"] for row in rows}
    secret = _SECRET if any("/token/" in row["case"] for row in rows) else None
    options = {
        "destructive": True,
        "out": folder,
        "timeout": _SHORT_WAIT if "answer.missing" in rules else _LONG_WAIT,
        "seed": 1,
        "examples": 1,
    }
    with _faulty_simulator(run, folder, TokenPolicy(bool(secret), _SECRET.encode())) as (url, restart):
        recovery = Recovery(wait=30 if restart else 0, settle=0)
        profile = demo_profile(url, secret).model_copy(update={"restart": restart, "recovery": recovery})
        target = Target(settings_from(url, options, profile))
        # The cases hold this catalogue's operations.
        target.catalogue = built_in()
        # For notifications only: the client keeps the time-out that it was made with.
        wait = _SHORT_WAIT if run.beside or not rules.isdisjoint(_OF_SILENCE) else _NOTIFICATION_WAIT
        if not run.beside and all(row["case"].endswith(_OF_REPEATS) for row in rows):
            wait = _LONG_WAIT
        target.settings = target.settings.model_copy(update={"timeout": wait})
        worker = Worker(target, Interruption())
        worker.controls.planned = wanted
        session.config.pluginmanager.register(worker)
        try:
            yield
            add_to_cases([aftermath_of(target, worker.controls)], run.cases)
        finally:
            session.config.pluginmanager.unregister(worker)
            target.close()
