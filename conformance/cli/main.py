"""The `sbi-conformance` command."""

import contextlib
import io
import sys
from collections.abc import Iterator
from typing import Any

import click

from conformance import __version__
from conformance.cli.check import check
from conformance.cli.cleanup import cleanup
from conformance.cli.init import init
from conformance.cli.list_cases import list_cases
from conformance.cli.report import compare, report
from conformance.cli.run import demo, run
from conformance.cli.simulate import simulate
from conformance.cli.specs import specs
from conformance.cli.waive import waive


class _Commands(click.Group):
    """click would end an exception, a closed pipe and Ctrl-C with exit code 1, which means that the NF failed."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _own_errors():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        # Text from an NF may not fit the terminal's encoding.
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        with _own_errors():
            return super().invoke(ctx)


@contextlib.contextmanager
def _own_errors() -> Iterator[None]:
    try:
        yield
    except (SystemExit, click.exceptions.Exit, click.UsageError):
        raise
    except (KeyboardInterrupt, click.Abort):
        click.echo("Interrupted.", err=True)
        raise click.exceptions.Exit(3) from None
    # A panic in a library that is written in Rust is no Exception.
    except BaseException as error:
        from conformance.report.text import printable
        from conformance.results.own_errors import explained

        message, code = explained(error)
        with contextlib.suppress(OSError):
            # The message may quote a file.
            click.echo(f"Error: {printable(message)}", err=True)
        if isinstance(error, BrokenPipeError):
            from conformance.report.terminal import discard_output

            discard_output()
        raise click.exceptions.Exit(int(code)) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="sbi-conformance")
def main() -> None:
    """Conformance tests for the service APIs of 5G core network functions.

    Exit codes: 0 no failure, 1 a failure, 2 wrong usage or input, 3 no verdict.
    """


for _command in (demo, run, check, report, compare, init, waive, cleanup, simulate, list_cases, specs):
    main.add_command(_command)
