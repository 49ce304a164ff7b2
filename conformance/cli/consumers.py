"""What `simulate` and `demo` do for a consumer: serve it, judge it, and write the reports."""

import contextlib
import secrets
import signal
import sys
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import click

from conformance.files.errors import InputError
from conformance.lab.challenges import CHALLENGES, challenges_named
from conformance.lab.example_consumer import ExampleConsumer
from conformance.lab.hosting import Host
from conformance.lab.ledger import Ledger
from conformance.lab.live import LivePage
from conformance.lab.notifying import ObservedNotifier
from conformance.lab.nrf.client import LabNrf, NrfFailure, Presence
from conformance.lab.relay import Relay
from conformance.lab.stand import Stand
from conformance.lab.station import Serve, served_by
from conformance.report.files import write_reports
from conformance.report.out_folder import claimed
from conformance.report.terminal import print_summary
from conformance.report.text import one_line
from conformance.results.model import ExchangeRecord, FindingRecord, Side
from conformance.results.verdict import exit_code
from conformance.simulator.application import Simulator
from conformance.simulator.authorization import TokenPolicy
from conformance.simulator.service import Site
from conformance.spec.catalogue import Catalogue
from conformance.spec.nfs import nf_of
from conformance.target.around import is_ip_address
from conformance.wire.client import Client
from conformance.wire.serving import ServerTls
from conformance.wire.tls import Tls

_DEMO_FLAWS = ("ignores-redirects", "impatient", "assumes-features", "numeric-sd")
# Enough for each challenge to meet each operation.
_DEMO_SESSIONS, _DEMO_PATIENCE = 12, 0.5


@dataclass(frozen=True)
class Setup:
    """The options of `simulate`."""

    catalogue: Catalogue
    command: list[str]
    host: str = "127.0.0.1"
    port: int = 0
    address: str | None = None
    tls: ServerTls | None = None
    nfs: Sequence[str] = ()
    faults: Sequence[str] = ()
    terse: bool = False
    tokens: TokenPolicy = field(default_factory=TokenPolicy)
    serves_nrf: bool = False
    register: str | None = None
    relay: str | None = None
    peer_tls: Tls | None = None
    # Without it, nothing is judged.
    out: Path | None = None
    challenges: Sequence[str] = ()
    timeout: float = 5.0
    live: int | None = None
    strict: bool = False
    verbose: bool = False


def serve_consumers(setup: Setup, until: Callable[[Stand, Callable[[], None]], None]) -> int:
    """The exit code. `until` is given the open stand, and a function that tells the user where it is."""
    challenges = challenges_named(setup.challenges)
    sides: tuple[Side, ...] = ("consumer", "producer") if setup.relay else ("consumer",)
    ledger = Ledger(setup.catalogue, sides, _announce)
    # The simulator and the NRF have to agree on the key.
    setup = replace(setup, tokens=replace(setup.tokens, key=setup.tokens.key or secrets.token_hex(32).encode()))
    nfs = setup.nfs or list(dict.fromkeys(map(nf_of, setup.catalogue.names)))
    with claimed(setup.out) if setup.out else contextlib.nullcontext():
        with contextlib.ExitStack() as closing:
            producer = _producer(setup, closing)
            host = closing.enter_context(contextlib.closing(Host(setup.host, setup.port, setup.address, setup.tls)))
            stand = Stand(
                setup.catalogue,
                host,
                producer,
                "Producer" if setup.relay else "Simulator",
                mends=bool(setup.out and not setup.relay),
            )
            closing.callback(stand.close)
            if setup.serves_nrf:
                stand.add_nrf(nfs, setup.tokens)
            if setup.out:
                stand.add_observer(ledger.add)
            if challenges:
                stand.add_challenges(challenges, setup.timeout, ledger)
            subject = (
                f"Through the relay at {stand.url} to {setup.relay}" if setup.relay else f"Consumers of {stand.url}"
            )
            page = None if setup.live is None else host.serve_locally(setup.live, LivePage(ledger, subject))
            stand.open()
            if setup.register:
                _register(setup, setup.register, stand, nfs, closing)
            lines = [f"The {'relay' if setup.relay else 'simulator'} is at {stand.url}"]
            lines += ["Its NRF is at the same URL."] if setup.serves_nrf else []
            lines += [f"Watch at {page}/"] if page else []
            until(stand, lambda: click.echo("\n".join(lines)))
        if not setup.out:
            return 0
        results = ledger.results(setup.relay or stand.url, setup.command, challenges, strict=setup.strict)
        results.target.product = subject
        write_reports(results, setup.out)
    print_summary(results, setup.out, verbose=setup.verbose)
    return exit_code(results)


def until_signalled(_: Stand, announce: Callable[[], None], *, or_eof: bool) -> None:
    stop = threading.Event()

    def stop_at_eof() -> None:
        sys.stdin.buffer.raw.read()  # type: ignore[union-attr]
        stop.set()

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stop.set())
    if or_eof:
        threading.Thread(target=stop_at_eof, daemon=True).start()
    # Only now, so that no signal that follows it is lost.
    announce()
    # A signal that another thread receives does not wake this one.
    while not stop.wait(0.2):
        pass


def show_example(setup: Setup) -> int:
    def play(stand: Stand, _announce: Callable[[], None]) -> None:
        consumer = ExampleConsumer(stand.url, _DEMO_FLAWS)
        for _ in range(_DEMO_SESSIONS):
            consumer.session()
            while stand.awaits_a_reaction:
                time.sleep(0.05)

    click.echo("Judging an example PCF that has some flaws.", err=True)
    return serve_consumers(replace(setup, nfs=["bsf"], challenges=list(CHALLENGES), timeout=_DEMO_PATIENCE), play)


def _producer(setup: Setup, closing: contextlib.ExitStack) -> Serve:
    if setup.relay:
        return closing.enter_context(contextlib.closing(Relay(setup.relay, setup.peer_tls or Tls(), setup.timeout)))
    address = setup.address or setup.host
    site = Site(address if is_ip_address(address) else "127.0.0.1")
    site.notifier = None if setup.faults else ObservedNotifier(None)
    simulator = Simulator(
        setup.catalogue, setup.faults, terse=setup.terse, tokens=setup.tokens, only=setup.nfs, site=site
    )
    return served_by(simulator)


def _register(setup: Setup, url: str, stand: Stand, nfs: Sequence[str], closing: contextlib.ExitStack) -> None:
    nrf = LabNrf(url, Client([url], setup.timeout, tls=setup.peer_tls))
    presence = Presence(nrf, stand.profiles(nfs), lambda line: click.echo(one_line(line), err=True))
    closing.callback(presence.close)
    try:
        presence.open()
    except NrfFailure as failure:
        raise InputError(str(failure)) from None


def _announce(finding: FindingRecord, exchange: ExchangeRecord) -> None:
    party = exchange.client if finding.side == "consumer" else exchange.server
    word = "FAIL" if finding.level == "shall" else "WARN"
    # Whoever reads the output may have gone, and the consumer still has to be served.
    with contextlib.suppress(OSError):
        click.echo(
            one_line(f"{word} {party}: {finding.title}. Expected {finding.expected}; got {finding.actual}"[:300])
        )
