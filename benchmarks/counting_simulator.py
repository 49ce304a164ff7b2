"""The simulator as a program that counts the requests it gets, and notifies nobody but the suite."""

import json
import sys
import time
from pathlib import Path
from typing import Any

import click

from benchmarks.plan import API
from benchmarks.simulated_bsf import TALLY_PATH
from conformance.simulator.application import Simulator
from conformance.simulator.authorization import TokenPolicy
from conformance.simulator.server import serve
from conformance.spec.catalogue import Catalogue
from conformance.wire.serving import Event, Receive, Send, respond

_LOOPBACK = "127.0.0.1"


class _CountingSimulator(Simulator):
    _requests = 0
    _first: float | None = None

    async def __call__(self, scope: Event, receive: Receive, send: Send) -> None:
        if scope["path"] == TALLY_PATH:
            await respond(send, 200, [], json.dumps({"requests": self._requests, "first": self._first}).encode())
            return
        self._requests += 1
        self._first = self._first or time.time()
        await super().__call__(scope, receive, send)


def _confine(notifies: bool) -> None:
    """A fuzzer invents callback URIs, and the simulator would look them up and post to them."""

    def refuse(event: str, arguments: tuple[Any, ...]) -> None:
        if event in ("socket.connect", "socket.getaddrinfo"):
            host = arguments[1][0] if event == "socket.connect" else arguments[0]
            if not (notifies and host in (_LOOPBACK, _LOOPBACK.encode())):
                raise PermissionError(f"The benchmark sends nothing to {host!r}.")

    sys.addaudithook(refuse)


@click.command()
@click.option("--specs", type=Path, multiple=True)
@click.option("--fault", multiple=True)
@click.option("--secret-file", type=Path)
@click.option("--notifies", is_flag=True)
def main(specs: tuple[Path, ...], fault: tuple[str, ...], secret_file: Path | None, notifies: bool) -> None:
    _confine(notifies)
    catalogue = Catalogue(specs)
    # Loaded now, or the first request of the tool under measurement would wait for it.
    catalogue.api(API)
    tokens = TokenPolicy(True, secret_file.read_bytes()) if secret_file else None
    serve(_CountingSimulator(catalogue, fault, tokens=tokens), _LOOPBACK, 0, click.echo, until_eof=True)


if __name__ == "__main__":
    main()
