"""How long the suite's UE takes to register. It needs a real AMF, so it is a command of its own."""

import statistics
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path

import click

from benchmarks.markdown import table
from benchmarks.plan import BenchmarkError
from conformance.files.errors import InputError
from conformance.lab.amf.network import Network
from conformance.lab.amf.part import AroundAmf
from conformance.lab.lab import Lab
from conformance.lab.meeting import NfNotFound, meet
from conformance.lab.ran import procedures
from conformance.lab.ran.ue import Traits, Ue
from conformance.lab.ran.watch import RanFailure
from conformance.target.settings import settings_from
from conformance.target.target import Target

_MOST_SECONDS = 1.0
_REGISTRATION = "Registration"


@click.command(context_settings={"show_default": True, "help_option_names": ["-h", "--help"]})
@click.argument("profile", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--ues", default=50, type=click.IntRange(1), help="How many register, one after the other.")
def main(profile: Path, ues: int) -> None:
    """Time the procedures of the suite's UE at the AMF of PROFILE, which has the section `ran`."""
    try:
        with _network(profile) as network:
            seconds = _measure(network, ues)
    except (BenchmarkError, InputError, NfNotFound, RanFailure) as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(2)
    rows = [
        (name, *(f"{1000 * figure(each):.0f} ms" for figure in (statistics.median, max)))
        for name, each in seconds.items()
    ]
    click.echo(table(("Procedure", "Median", "Slowest"), rows))
    is_met = max(seconds[_REGISTRATION]) < _MOST_SECONDS
    click.echo(f"\nEach of {ues} registrations in under {_MOST_SECONDS:g} s: {'met' if is_met else '**missed**'}")


@contextmanager
def _network(profile: Path) -> Iterator[Network]:
    with tempfile.TemporaryDirectory() as out:
        settings = settings_from(None, {"profile": profile, "nf": ("amf",), "out": Path(out)})
        lab = Lab(Target(settings), ["namf-comm"], lambda line: click.echo(line, err=True))
        with closing(lab), closing(Target(meet(lab)[0])) as target:
            part = next((each for each in lab.parts if isinstance(each, AroundAmf)), None)
            if part is None:
                raise BenchmarkError("There is no gNB. It needs `ran` in the profile, and SCTP.")
            lab.start(target)
            yield part.network


def _measure(network: Network, ues: int) -> dict[str, list[float]]:
    steps: dict[str, Callable[[Ue], None]] = {
        _REGISTRATION: network.register,
        "PDU session establishment": network.establish_session,
        "Release to CM-IDLE": procedures.go_idle,
        "Service request": partial(procedures.request_service, with_data=True),
        "Deregistration": network.remove_ue,
    }
    seconds = defaultdict(list)
    for _ in range(ues):
        ue = network.add_ue(Traits())
        for name, step in steps.items():
            started = time.perf_counter()
            step(ue)
            seconds[name].append(time.perf_counter() - started)
            network.settle()
    return seconds


if __name__ == "__main__":
    main()
