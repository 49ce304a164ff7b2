"""The benchmark's command line."""

import compileall
import shlex
import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import click

from benchmarks import speed
from benchmarks.bsf_faults import chosen_faults
from benchmarks.cost import cpu, scaling
from benchmarks.description import bsf_description
from benchmarks.growth import growth
from benchmarks.judging_relay import judging_relay
from benchmarks.machine import machine_table
from benchmarks.plan import ROOT, BenchmarkError, Plan
from benchmarks.schemathesis_run import SCHEMATHESIS
from benchmarks.worth import worth
from conformance.files.errors import InputError

# A part's docstring is its heading.
_PARTS: dict[str, Callable[[Plan], Iterator[str]]] = {
    "help": speed.help_time,
    "start": speed.start,
    "cpu": cpu,
    "scaling": scaling,
    "growth": growth,
    "latency": speed.latency,
    "demo": speed.demo,
    "relay": judging_relay,
    "worth": worth,
}
_COUNT = click.IntRange(1)
_SECONDS = click.FloatRange(0, min_open=True)


@click.command(context_settings={"show_default": True, "help_option_names": ["-h", "--help"]})
@click.option("--only", multiple=True, type=click.Choice(list(_PARTS)), help="Run this part. Default: all.")
@click.option(
    "--specs",
    type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path),
    help="A folder of OpenAPI files. Default: the built-in ones.",
)
@click.option("--examples", default=20, type=_COUNT, help="For both tools, in cpu, scaling, latency and worth.")
@click.option("--repeats", default=3, type=_COUNT, help="Runs of help, start, cpu and demo.")
@click.option("--concurrency", multiple=True, default=(1, 8, 32), type=_COUNT, help="A value to try in latency.")
@click.option("--workers", multiple=True, type=_COUNT, help="A value to try in latency too.")
@click.option("--jobs", default=1, type=_COUNT, help="Runs at once in worth.")
@click.option("--sample", type=_COUNT, help="Take a seeded random sample of this many faults in worth.")
@click.option("--fault", "faults", multiple=True, metavar="NAME", help="Take only this fault in worth.")
@click.option("--clean-runs", default=3, type=_COUNT, help="Runs of each tool on the clean simulator in worth.")
@click.option("--operation", metavar="ID", help="Test one operation only, to try the benchmark out.")
@click.option("--timeout", default=5.0, type=_SECONDS, help="Seconds that both tools wait for a response.")
@click.option("--limit", default=900.0, type=_SECONDS, help="Seconds after which a tool's run is stopped.")
@click.option(
    "--out",
    default="reports/benchmark",
    type=click.Path(file_okay=False, resolve_path=True, path_type=Path),
    help="Where the tables, the logs and worth's finished runs are kept.",
)
def main(only: tuple[str, ...], **options: Any) -> None:
    """Measure the suite beside Schemathesis and h2load, on a simulated BSF."""
    parts = list(dict.fromkeys(only or _PARTS))
    try:
        _check_programs(parts)
        plan = Plan(description=bsf_description(options["specs"], options["operation"]), **options)
        # A misspelt fault should not wait for the parts before it.
        chosen_faults(plan)
        plan.out.mkdir(parents=True, exist_ok=True)
        # pip has done this for Schemathesis, but not for a clone.
        compileall.compile_dir(ROOT / "conformance", quiet=2)
        _publish(plan, "machine", "Machine", iter([machine_table(plan)]))
        measured = [_publish(plan, name, str(_PARTS[name].__doc__), _part(name, plan)) for name in parts]
    except (BenchmarkError, InputError, OSError) as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(2)
    sys.exit(0 if all(measured) else 1)


def _check_programs(parts: Sequence[str]) -> None:
    if sys.platform != "linux":
        raise BenchmarkError("The benchmark reads Linux's process accounting, and runs nowhere else.")
    if {"cpu", "relay"}.intersection(parts) and not shutil.which("h2load"):
        raise BenchmarkError(
            "h2load is not on the PATH. Install nghttp2's clients, or leave out cpu and relay with --only."
        )
    if {"cpu", "worth"}.intersection(parts) and not SCHEMATHESIS.is_file():
        raise BenchmarkError(f"There is no {SCHEMATHESIS}. Install the project in a virtual environment.")


def _part(name: str, plan: Plan) -> Iterator[str]:
    yield f"Command: `{shlex.join(['python', '-m', 'benchmarks', *sys.argv[1:]])}`"
    if plan.operation:
        yield f"**Only {plan.operation} was tested, so these figures say nothing about the targets.**"
    yield from _PARTS[name](plan)


def _publish(plan: Plan, name: str, heading: str, paragraphs: Iterator[str]) -> bool:
    """Prints each paragraph when it is known, and keeps the part's file. False if the part failed."""
    shown = [f"### {heading}"]
    click.echo(f"{shown[0]}\n")
    try:
        for paragraph in paragraphs:
            click.echo(f"{paragraph}\n")
            shown.append(paragraph)
    except (BenchmarkError, InputError) as error:
        click.echo(f"Not measured: {error}\n")
        return False
    (plan.out / f"{name}.md").write_text("\n\n".join(shown) + "\n", encoding="utf-8")
    return True


if __name__ == "__main__":
    main()
