"""The pytest plugin: options, fixtures, and the roles of each process."""

from collections.abc import Callable, Generator
from pathlib import Path
from typing import Any

import pytest

from conformance.cases.collection import INFO, Collection, is_case
from conformance.files.errors import InputError
from conformance.report.allure_results import allure_run_files
from conformance.report.files import write_files
from conformance.report.terminal import summary_text
from conformance.report.text import printable
from conformance.results.model import CaseResult
from conformance.results.own_errors import explained
from conformance.results.verdict import ExitCode, exit_code
from conformance.runner.aftermath import Aftermath
from conformance.runner.case_arguments import CASE_ARGUMENTS
from conformance.runner.direct_loop import DirectLoop
from conformance.runner.interruption import Interruption
from conformance.runner.lanes import Lanes
from conformance.runner.memory import collect_garbage_rarely
from conformance.runner.pytest_outputs import PytestOutputs, selection_of
from conformance.runner.run import Run
from conformance.runner.worker import TRIAL, Worker
from conformance.target.options import RUN_OPTIONS
from conformance.target.profile import Profile
from conformance.target.settings import Settings, settings_from
from conformance.target.target import Target

_HANDOVER = "sbi_conformance"
_OWN_RUN = pytest.StashKey[Run]()
_OUTPUTS = pytest.StashKey[PytestOutputs]()
_SUMMARY = pytest.StashKey[str]()
_PROFILE = pytest.StashKey[Profile]()
_SUITES = Path(__file__).resolve().parent.parent / "suites"
# Each of these folders is collected only if the profile has the section of its name.
_WITH_SECTION = ("isolation", "ran")


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("sbi-conformance")
    group.addoption("--nf-url", metavar="URL", help="The apiRoot of the NF under test.")
    for option in RUN_OPTIONS:
        details: dict[str, Any] = {"action": "store_true"}
        if option.kind is not bool:
            details = {
                "action": "append" if option.multiple else "store",
                "type": option.kind,
                "metavar": option.metavar,
            }
        group.addoption(option.pytest_flag, dest=f"nf_{option.key}", help=option.help, **details)


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "for_each: a case that is generated for each operation")
    config.addinivalue_line("markers", "requirement: a procedure case, with its clause")
    if handover := getattr(config, "workerinput", {}).get(_HANDOVER):
        worker = config.workerinput  # type: ignore[attr-defined]
        index = int(worker["workerid"].removeprefix("gw"))
        target = Target(Settings.model_validate_json(handover["settings"]), index, worker["workercount"])
        _run_cases_here(config, target, handover["apis"], Interruption())
    elif run := _given_run(config):
        record = run.record if run.settings.workers == 1 else None
        _run_cases_here(config, run.target, run.apis, run.interruption, run.conclude, record)
    elif run := _run_from_options(config):
        _run_cases_here(config, run.target, run.apis, run.interruption, run.conclude)


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: Any) -> None:
    if run := _given_run(node.config):
        node.workerinput[_HANDOVER] = {"settings": run.settings.model_dump_json(), "apis": run.apis}


def pytest_ignore_collect(collection_path: Path, config: pytest.Config) -> bool | None:
    needs_section = collection_path.name in _WITH_SECTION and collection_path.resolve().parent == _SUITES
    return True if needs_section and not getattr(config.stash.get(_PROFILE, None), collection_path.name, None) else None


def pytest_runtest_setup(item: pytest.Item) -> None:
    if is_case(item) and INFO not in item.stash:
        pytest.skip("Give the NF's apiRoot with --nf-url.")


@pytest.hookimpl(wrapper=True, trylast=True, specname="pytest_sessionfinish")
def pytest_sessionfinish_without_exit_1(session: pytest.Session) -> Generator[None, None, None]:
    """pytest lets an exception of this hook through, and Python would end with the code that means "the NF failed"."""
    try:
        return (yield)
    except Exception as error:
        if _OWN_RUN not in session.config.stash or isinstance(error, pytest.exit.Exception):
            raise
        message, session.exitstatus = explained(error)
        session.config.stash[_SUMMARY] = f"Error: {printable(message)}\n"
        return None


# After the worker has had its say, and before pytest writes its XML.
@pytest.hookimpl(tryfirst=True)
def pytest_sessionfinish(session: pytest.Session) -> None:
    run = session.config.stash.get(_OWN_RUN, None)
    if run and not session.config.option.collectonly:
        results = run.finish()
        added = session.config.stash[_OUTPUTS].conclude(session, results)
        if folder := _allure_folder(session.config):
            write_files(folder, dict(allure_run_files(results, added)))
        session.config.stash[_SUMMARY] = summary_text(results, run.settings.out, verbose=run.settings.verbose)


def pytest_terminal_summary(terminalreporter: pytest.TerminalReporter, config: pytest.Config) -> None:
    terminalreporter.write(config.stash.get(_SUMMARY, ""))


def _fixture(name: str) -> Callable[..., object]:
    @pytest.fixture(name=name)
    def argument(request: pytest.FixtureRequest) -> object:
        trial = request.node.stash[TRIAL]
        return CASE_ARGUMENTS[name](trial, trial.target.catalogue.api(request.node.stash[INFO].api))

    return argument


# pytest finds fixtures among the names of a module.
globals().update({name: _fixture(name) for name in CASE_ARGUMENTS})


def _given_run(config: pytest.Config) -> Run | None:
    return next((each for each in config.pluginmanager.get_plugins() if isinstance(each, Run)), None)


def _run_from_options(config: pytest.Config) -> Run | None:
    options = {option.key: config.getoption(f"nf_{option.key}") for option in RUN_OPTIONS}
    if not (config.getoption("nf_url") or options["profile"] or options["isolation"] or options["nrf"]):
        return None
    try:
        settings = settings_from(config.getoption("nf_url"), options)
        run = Run(settings, ["run", *filter(None, [settings.url])])
        run.selection += selection_of(config)
        run.start()
    except InputError as error:
        pytest.exit(str(error), ExitCode.USAGE)
    if run.obstacle:
        results = run.finish()
        pytest.exit(f"{results.verdict}: {run.obstacle}", exit_code(results))
    config.pluginmanager.register(run)
    config.stash[_OWN_RUN], config.stash[_OUTPUTS] = run, PytestOutputs()
    config.pluginmanager.register(config.stash[_OUTPUTS])
    return run


def _run_cases_here(
    config: pytest.Config,
    target: Target,
    apis: list[str],
    interruption: Interruption,
    deliver: Callable[[Aftermath], None] | None = None,
    record: Callable[[CaseResult], None] | None = None,
) -> None:
    """With `record`, the built-in cases bypass pytest and their results go there."""
    settings, worker = target.settings, Worker(target, interruption, deliver)
    collect_garbage_rarely()
    config.stash[_PROFILE] = settings.profile
    if record:
        config.pluginmanager.register(DirectLoop(target, apis, Lanes(target, worker.controls, record)))
    else:
        config.pluginmanager.register(Collection(target.catalogue, apis, settings.case, drawn=settings.examples > 0))
    config.pluginmanager.register(worker)
    config.pluginmanager.register(interruption)
    if _allure_folder(config):
        from conformance.runner.allure_bridge import AllureBridge

        config.pluginmanager.register(AllureBridge(settings.strict, defers=settings.has_known_faults))


def _allure_folder(config: pytest.Config) -> Path | None:
    given = config.getoption("allure_report_dir", None)
    return Path(given) if given else None
