"""`run` and `demo`."""

from __future__ import annotations

import contextlib
import secrets
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from conformance.cli.run_options import CommandT, run_options, simulator_options, suite_option
from conformance.files.errors import InputError
from conformance.runner.memory import keep_what_exists

if TYPE_CHECKING:
    from conformance.target.settings import Settings


# pytest has `-n` for this.
_workers = click.option("--workers", type=int, metavar="N", help="Run cases in N processes at once. Default 1.")
# Enough to keep the suite and the simulator both busy, and to fill the procedures' waits.
_DEMO_CONCURRENCY = 16


def _concurrency(default: str) -> Callable[[CommandT], CommandT]:
    text = f"Run up to N independent cases at once, in one process. Default {default}."
    return click.option("--concurrency", type=int, metavar="N", help=text)


@click.command()
@click.argument("url", required=False)
@run_options()
@suite_option
@_workers
@_concurrency("1")
def run(url: str | None, **options: Any) -> None:
    """Test the NF whose apiRoot is URL. With --isolation or --nrf, the NF's own profile gives it."""
    from conformance.target.settings import settings_from

    settings = settings_from(url, options)
    sys.exit(_test(settings, ["run", *filter(None, [settings.url])]))


@click.command()
@run_options()
@suite_option
@_workers
@_concurrency(f"{_DEMO_CONCURRENCY}, or 1 with --fault, --profile or --workers")
@simulator_options
@click.option("--consumer", is_flag=True, help="Judge an example consumer of the simulator instead.")
def demo(fault: tuple[str, ...], terse: bool, consumer: bool = False, **options: Any) -> None:
    """Start the simulator, test it and write the reports."""
    if consumer:
        sys.exit(_judge_example({"fault": fault, "terse": terse, **options}))
    if options["isolation"] or options["nrf"]:
        raise InputError("The simulator of `demo` registers nowhere. Use --isolation and --nrf with `run`.")
    from conformance.simulator.process import running_simulator
    from conformance.target.demo_profile import demo_profile
    from conformance.target.profile_file import read_profile
    from conformance.target.settings import settings_from

    if fault:
        from conformance.simulator.faults.known import check_fault_names

        check_fault_names(fault)
    behaviour = [*(f"--fault={name}" for name in fault), *(["--terse"] if terse else [])]
    # The user's own profile or token cannot know the simulator's key.
    secret = None if options["profile"] or options["token"] else secrets.token_hex(32)
    setup = [*(f"--specs={path}" for path in options["specs"]), *(["--require-tokens"] if secret else [])]
    release = options["release"]
    if release is None and options["profile"]:
        release = read_profile(options["profile"], options["specs"]).release
    setup += [] if release is None else [f"--release={release}"]
    if options["concurrency"] is None and not (fault or options["profile"] or options["workers"]):
        options["concurrency"] = _DEMO_CONCURRENCY
    with contextlib.ExitStack() as simulating:
        url = simulating.enter_context(running_simulator([*behaviour, *setup], secret, _load_the_suite))
        # The simulator is ours alone, so nothing can hurt another user.
        settings = settings_from(url, options | {"destructive": True}, demo_profile(url, secret))
        code = _test(settings, ["demo", *behaviour], simulating.close)
    sys.exit(code)


def _load_the_suite() -> None:
    import_module("conformance.runner.run")


def _judge_example(options: dict[str, Any]) -> int:
    from conformance.cli.consumers import Setup, show_example
    from conformance.spec.catalogue import Catalogue

    shown = {name: options.pop(name) for name in ("strict", "verbose")}
    out, catalogue = options.pop("out") or Path("reports"), Catalogue(options.pop("specs"), options.pop("release"))
    if other := next((name for name, value in options.items() if value), None):
        raise InputError(f"--{other.replace('_', '-')} has no meaning with --consumer. Leave it out.")
    return show_example(Setup(catalogue, ["sbi-conformance", "demo", "--consumer"], out=out, **shown))


def _test(settings: Settings, subcommand: list[str], after_the_cases: Callable[[], None] = lambda: None) -> int:
    from conformance.cases.isolated_pytest import run_pytest, worker_arguments
    from conformance.report.progress import Progress
    from conformance.report.terminal import print_summary
    from conformance.results.verdict import exit_code
    from conformance.runner.run import Run

    current = Run(settings, subcommand, Progress())
    current.start()
    if current.obstacle is None:
        click.echo(f"Testing {', '.join(current.apis)} at {current.settings.url}", err=True)
        run_pytest(current, *worker_arguments(settings.workers), custom_files=settings.suite)
        current.check_selection()
    after_the_cases()
    keep_what_exists()
    results = current.finish()
    print_summary(results, settings.out, verbose=settings.verbose)
    return exit_code(results)
