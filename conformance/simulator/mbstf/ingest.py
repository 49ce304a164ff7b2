"""The MBSTF's side of the ingest interface, as far as its API shows it."""

import asyncio
from collections.abc import Callable
from functools import cached_property
from urllib.parse import urljoin

import httpx

from conformance.files.yaml_file import Json

_FOR_DOCUMENTATION = {"ipv4Addr": "192.0.2.81"}
_PACKET_PORT = 6000
PUSH_BASE_URL = "http://mbstf.example.invalid/ingest/"
_PATIENCE = 2.0


def own_addresses(mode: str, method: str | None, address: Json = None) -> Json:
    """The read-only half of an MbStfIngestAddr. Nothing listens there: the simulator has no user plane."""
    end_point = {**(address or _FOR_DOCUMENTATION), "portNumber": _PACKET_PORT}
    if mode == "PACKET_FORWARD_ONLY":
        return {"mbStfIngressTunAddr": end_point}
    return {"mbStfListenAddr": end_point} if (mode, method) == ("PACKET_PROXY", "UNICAST") else {}


class Puller:
    """Asks once for a session's first object, and drops it."""

    def __init__(self) -> None:
        self._running: set[asyncio.Task[None]] = set()

    @cached_property
    def _client(self) -> httpx.AsyncClient:
        return httpx.AsyncClient(trust_env=False, timeout=_PATIENCE)

    def start(self, objects: Json, on_failure: Callable[[], None]) -> None:
        if objects.get("objAcquisitionMethod") == "PULL" and "objAcquisitionIdsPull" in objects:
            task = asyncio.create_task(self._pull(objects, on_failure))
            self._running.add(task)
            task.add_done_callback(self._running.discard)

    async def _pull(self, objects: Json, on_failure: Callable[[], None]) -> None:
        try:
            url = urljoin(objects.get("objIngestBaseUrl", ""), objects["objAcquisitionIdsPull"][0])
            async with self._client.stream("GET", url) as response:
                response.raise_for_status()
        except (httpx.HTTPError, httpx.InvalidURL, OSError, ValueError):
            on_failure()
