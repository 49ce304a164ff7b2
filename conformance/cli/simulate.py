"""`simulate`."""

import os
from pathlib import Path

import click

from conformance.cli.run_options import run_options, simulator_options

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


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
) -> None:
    """Serve the simulated NFs at one URL, over HTTP/2 and HTTP/1.1."""
    from conformance.files.limits import CREDENTIAL, read_within
    from conformance.simulator.application import Simulator
    from conformance.simulator.authorization import TokenPolicy
    from conformance.simulator.process import SECRET_VARIABLE
    from conformance.simulator.server import serve
    from conformance.simulator.transport_security import server_tls
    from conformance.spec.catalogue import Catalogue

    for path in filter(None, (cert, key, client_ca)):
        CREDENTIAL.check_file(path)
    tls = server_tls(cert, key, client_ca)
    secret = read_within(signing_key, CREDENTIAL) if signing_key else None
    secret = secret or os.environ.get(SECRET_VARIABLE, "").encode() or None
    simulator = Simulator(
        Catalogue(specs, release), fault, terse=terse, tokens=TokenPolicy(require_tokens, secret, token_lifetime)
    )
    serve(simulator, host, port, lambda url: click.echo(f"The simulator is at {url}"), until_eof=until_eof, tls=tls)
