"""`check`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from conformance.cli.run_options import run_options, timeout_option

if TYPE_CHECKING:
    from conformance.results.model import Results, Side

_SIDES: dict[str, tuple[Side, ...]] = {
    "producer": ("producer",),
    "consumer": ("consumer",),
    "both": ("producer", "consumer"),
}
_MOST_LISTED = 10


@click.command()
@click.argument("capture", type=click.Path(path_type=Path))
@click.option(
    "--side",
    type=click.Choice(list(_SIDES), case_sensitive=False),
    default="producer",
    help="Whose faults decide the verdict; the other side's are listed too. Default producer, the NF.",
)
@timeout_option("The silence in a packet capture after which a request is unanswered.")
@click.option(
    "--keylog",
    "--key-log",
    "key_logs",
    type=click.Path(path_type=Path),
    multiple=True,
    metavar="FILE",
    help="An SSLKEYLOGFILE with the secrets of the capture's TLS connections. May be repeated.",
)
@click.option("--scp-omits-via", is_flag=True, help="The SCP adds no Via, so an error without one may be the NF's.")
@run_options("nf", "api", "specs", "release", "out", "strict", "verbose")
def check(
    capture: Path,
    side: str,
    timeout: float,
    key_logs: tuple[Path, ...] = (),
    scp_omits_via: bool = False,
    **options: Any,
) -> None:
    """Judge the exchanges in CAPTURE: a pcap, pcapng or HAR file, which may be compressed."""
    from conformance.capture.cases import CaptureJudge
    from conformance.capture.reading import read_capture
    from conformance.capture.sieve import Sieve
    from conformance.report.files import write_reports
    from conformance.report.out_folder import claimed
    from conformance.report.terminal import print_summary
    from conformance.report.text import one_line
    from conformance.results.verdict import exit_code
    from conformance.spec.catalogue import Catalogue
    from conformance.target.settings import nf_name

    out, catalogue = options["out"] or Path("reports"), Catalogue(options["specs"], options["release"])
    apis = catalogue.select(map(nf_name, options["nf"]), options["api"]) or catalogue.names
    recording = read_capture(capture, timeout, Sieve(catalogue, apis), key_logs)
    repeated = (word for name in ("nf", "api", "specs") for each in options[name] for word in (f"--{name}", str(each)))
    command = ["sbi-conformance", "check", str(capture), *repeated]
    command += ["--release", str(options["release"])] if options["release"] else []
    command += [] if side == "producer" else ["--side", side]
    command += [] if timeout == 5 else ["--timeout", f"{timeout:g}"]
    command += ["--strict"] if options["strict"] else []
    command += [word for path in key_logs for word in ("--keylog", str(path))]
    command += ["--scp-omits-via"] if scp_omits_via else []
    judge = CaptureJudge(catalogue, apis, _SIDES[side], scp_omits_via=scp_omits_via)
    results = judge.results(recording, command, strict=options["strict"])
    with claimed(out):
        write_reports(results, out)
    _print_peer_faults(results)
    for note in results.undecoded[:_MOST_LISTED]:
        if note not in (results.reason or ""):
            click.echo(one_line(note))
    if len(results.undecoded) > _MOST_LISTED:
        click.echo("The report lists more that could not be decoded.")
    print_summary(results, out, verbose=options["verbose"])
    sys.exit(exit_code(results))


def _print_peer_faults(results: Results) -> None:
    from conformance.report.text import one_line
    from conformance.results.peer_problems import peer_problems_of
    from conformance.results.wording import counted

    problems = peer_problems_of(results)
    if problems:
        click.echo(f"The {problems[0].finding.side}'s faults, which have no part in the verdict (see --side):")
    for problem in problems[:_MOST_LISTED]:
        click.echo(
            one_line(f"  {problem.finding.title} ({problem.case.api}, {counted(len(problem.examples), 'exchange')})")
        )
    if len(problems) > _MOST_LISTED:
        click.echo(f"  {len(problems) - _MOST_LISTED} more are in the report.")
