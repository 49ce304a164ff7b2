"""The options of a run, as click takes them."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from conformance.target.options import RUN_OPTIONS

CommandT = TypeVar("CommandT", bound=Callable[..., Any])


def run_options(*names: str) -> Callable[[CommandT], CommandT]:
    """Adds the named options; with no name, all."""

    def decorate(command: CommandT) -> CommandT:
        for option in reversed(RUN_OPTIONS):
            if not names or option.name in names:
                kind = click.Path(path_type=Path) if option.kind is Path else option.kind
                details: dict[str, Any] = {
                    "type": kind,
                    "metavar": option.metavar,
                    "multiple": option.multiple,
                }
                details = {"is_flag": True} if option.kind is bool else details
                command = click.option(f"--{option.name}", help=option.help, **details)(command)
        return command

    return decorate


# pytest takes such files as its arguments, so this is not among the shared options.
suite_option = click.option(
    "--suite",
    multiple=True,
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Add your own cases from this Python file.",
)


def simulator_options(command: CommandT) -> CommandT:
    fault = click.option("--fault", multiple=True, metavar="NAME", help="Switch on a misbehaviour of the simulator.")
    terse = click.option("--terse", is_flag=True, help="Make the simulator give the other permitted answers.")
    listing = listing_option("--list-faults", "Print each fault's name and what it does, and exit.", _faults)
    return fault(listing(terse(command)))


def listing_option(flag: str, text: str, described: Callable[[], dict[str, str]]) -> Callable[[CommandT], CommandT]:
    def show(context: click.Context, _: click.Parameter, wanted: bool) -> None:
        if wanted:
            descriptions = described()
            width = max(map(len, descriptions))
            click.echo("\n".join(f"{name:{width}}  {description}" for name, description in descriptions.items()))
            context.exit()

    return click.option(flag, is_flag=True, is_eager=True, expose_value=False, callback=show, help=text)


def _faults() -> dict[str, str]:
    from conformance.simulator.faults.known import known_faults

    return {name: fault.description for name, fault in known_faults().items()}


def timeout_option(meaning: str) -> Callable[[CommandT], CommandT]:
    """For a command that has no profile."""
    seconds = click.FloatRange(0, 3600, min_open=True)
    return click.option("--timeout", type=seconds, default=5.0, metavar="SECONDS", help=f"{meaning} Default 5.")
