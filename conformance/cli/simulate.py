"""`simulate`."""

import os
import sys
from functools import partial
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from conformance.cli.run_options import listing_option, run_options, simulator_options, timeout_option
from conformance.files.errors import InputError
from conformance.spec.nfs import NFS

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


def _challenges() -> dict[str, str]:
    from conformance.lab.challenges import CHALLENGES

    return {name: each.description for name, each in CHALLENGES.items()}


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", default=7777, show_default=True, type=click.IntRange(0, 65535), help="0 picks a free one.")
@run_options("specs", "release")
@simulator_options
@click.option("--cert", type=_FILE, help="Serve TLS with this PEM certificate.")
@click.option("--key", type=_FILE, help="Its key, if it is in a file of its own.")
@click.option("--client-ca", type=_FILE, help="Require a client certificate from this CA.")
@click.option("--require-tokens", is_flag=True, help="Require an access token from the simulator's /oauth2/token.")
@click.option("--signing-key", type=_FILE, help="Sign tokens with this RSA or P-256 key, or shared secret.")
@click.option(
    "--token-lifetime",
    default=3600,
    show_default=True,
    type=click.IntRange(1),
    metavar="SECONDS",
    help="How long a token is valid.",
)
@click.option("--nf", multiple=True, metavar="|".join(NFS), help="Play only this NF.")
@click.option("--serve-nrf", is_flag=True, help="Be an NRF too, in which the NFs can be discovered.")
@click.option("--register", metavar="URL", help="Register the NFs with the NRF that has this apiRoot.")
@click.option("--address", metavar="HOST", help="What consumers have to call, if that is not --host.")
@click.option("--judge", is_flag=True, help="Judge each request, and write the reports on SIGINT or SIGTERM.")
@click.option(
    "--challenge", multiple=True, metavar="NAME", help="Add a valid difficulty, or `all`, and judge the reaction."
)
@listing_option("--list-challenges", "Print each challenge's name and what it does, and exit.", _challenges)
@click.option("--relay", metavar="URL", help="Hand each request to this real producer, and judge both sides.")
@click.option("--peer-ca", type=_FILE, help="The CAs to trust for --relay and --register.")
@click.option("--peer-cert", type=_FILE, help="The client certificate for them.")
@click.option("--peer-key", type=_FILE, help="Its key, if it is in a file of its own.")
@click.option("--live", type=click.IntRange(0, 65535), metavar="PORT", help="Show the judging on a page at 127.0.0.1.")
@timeout_option("How long to wait for a consumer's reaction, or the real producer's response.")
@run_options("out", "strict", "verbose")
@click.option("--until-eof", is_flag=True, hidden=True)
def simulate(
    host: str,
    port: int,
    specs: tuple[Path, ...],
    release: int | None,
    fault: tuple[str, ...],
    terse: bool,
    cert: Path | None,
    key: Path | None,
    client_ca: Path | None,
    require_tokens: bool,
    signing_key: Path | None,
    token_lifetime: int,
    until_eof: bool,
    **options: Any,
) -> None:
    """Serve the simulated NFs at one URL, over HTTP/2 and HTTP/1.1, and judge the consumers that call them."""
    from conformance.files.limits import CREDENTIAL, read_within
    from conformance.simulator.application import Simulator
    from conformance.simulator.authorization import TokenPolicy
    from conformance.simulator.process import SECRET_VARIABLE
    from conformance.simulator.server import serve
    from conformance.simulator.transport_security import server_tls
    from conformance.spec.catalogue import Catalogue

    for path in filter(None, (cert, key, client_ca)):
        CREDENTIAL.check_file(path)
    tls, catalogue = server_tls(cert, key, client_ca), Catalogue(specs, release)
    secret = read_within(signing_key, CREDENTIAL) if signing_key else None
    secret = secret or os.environ.get(SECRET_VARIABLE, "").encode() or None
    tokens = TokenPolicy(require_tokens, secret, token_lifetime)
    if any(value not in (None, ()) and value is not False for name, value in options.items() if name != "timeout"):
        from conformance.cli.consumers import Setup, serve_consumers, until_signalled

        if options["relay"] and (fault or terse or require_tokens or options["challenge"]):
            raise InputError("--relay changes nothing. Leave out --challenge, --fault, --terse and --require-tokens.")
        served = {"host": host, "port": port, "tls": tls, "faults": fault, "terse": terse, "tokens": tokens}
        setup = Setup(catalogue, _command(), **served, **_for_consumers(host, options))  # type: ignore[arg-type]
        sys.exit(serve_consumers(setup, partial(until_signalled, or_eof=until_eof)))
    simulator = Simulator(catalogue, fault, terse=terse, tokens=tokens)
    serve(simulator, host, port, lambda url: click.echo(f"The simulator is at {url}"), until_eof=until_eof, tls=tls)


def _for_consumers(host: str, options: dict[str, Any]) -> dict[str, Any]:
    from conformance.target.api_root import api_root
    from conformance.target.around import checked_host, is_any_address
    from conformance.target.settings import nf_name, settings_from

    relay, register = (options[name] and api_root(options[name]) for name in ("relay", "register"))
    judges = options["judge"] or options["challenge"] or relay or options["live"] is not None
    if options["out"] and not judges:
        raise InputError("--out is for the judge's reports. Add --judge.")
    try:
        address = checked_host(options["address"] or host)
    except ValueError as error:
        raise InputError(f"{'--address' if options['address'] else '--host'}: {error}.") from None
    if is_any_address(address):
        raise InputError(f"A consumer cannot call {address}. Say with --address what it has to call.")
    if relay and (options["serve_nrf"] or register) and not options["nf"]:
        raise InputError("An NRF has to know what the relay stands for. Add --nf.")
    peer = {name: options[f"peer_{name}"] for name in ("ca", "cert", "key")}
    return {
        "address": address,
        "nfs": list(dict.fromkeys(map(nf_name, options["nf"]))),
        "serves_nrf": options["serve_nrf"],
        "register": register,
        "relay": relay,
        "peer_tls": settings_from(relay or register, peer).tls if relay or register else None,
        "out": (options["out"] or Path("reports")) if judges else None,
        "challenges": options["challenge"],
        **{name: options[name] for name in ("timeout", "live", "strict", "verbose")},
    }


def _command() -> list[str]:
    context, words = click.get_current_context(), ["sbi-conformance", "simulate"]
    for option in context.command.params:
        if context.get_parameter_source(option.name or "") is ParameterSource.COMMANDLINE:
            given = context.params[option.name or ""]
            for value in given if isinstance(given, tuple) else [given]:
                words += [option.opts[0], *([] if value is True else [str(value)])]
    return words
