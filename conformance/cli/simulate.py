"""`simulate`."""

from pathlib import Path

import click

from conformance.cli.run_options import run_options, simulator_options


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", default=7777, show_default=True, type=click.IntRange(0, 65535), help="0 picks a free one.")
@run_options("specs")
@simulator_options
@click.option("--until-eof", is_flag=True, hidden=True)
def simulate(
    host: str, port: int, specs: tuple[Path, ...], fault: tuple[str, ...], terse: bool, until_eof: bool
) -> None:
    """Serve the simulated NFs at one URL, over HTTP/2 and HTTP/1.1."""
    from conformance.simulator.application import Simulator
    from conformance.simulator.server import serve
    from conformance.spec.catalogue import Catalogue

    simulator = Simulator(Catalogue(specs), fault, terse=terse)
    serve(simulator, host, port, lambda url: click.echo(f"The simulator is at {url}"), until_eof=until_eof)
