"""Reads NF profiles from the lab's NRF, and keeps our simulated NFs registered with it."""

import json
import threading
from collections.abc import Callable, Sequence
from urllib.parse import urlencode

from conformance.files.yaml_file import Json
from conformance.lab.nrf.profiles import listed
from conformance.lab.nrf.registry import HEARTBEAT_SECONDS, INSTANCES
from conformance.rules.expectation import summarise
from conformance.spec.model import JSON
from conformance.wire.client import Client
from conformance.wire.exchange import Request, Response

_HEARTBEAT = [{"op": "replace", "path": "/nfStatus", "value": "REGISTERED"}]
_LONGEST_PAUSE = 3600


class NrfFailure(Exception):
    """The message is a sentence for the user."""


class LabNrf:
    def __init__(self, url: str, client: Client) -> None:
        self.url = url
        self._client = client

    def discover(self, nf_type: str, requester: str) -> list[Json]:
        query = urlencode({"target-nf-type": nf_type, "requester-nf-type": requester})
        response = self.send(requester, "GET", f"/nnrf-disc/v1/nf-instances?{query}")
        # Some NRFs say so where they know no such NF.
        if response.status not in (200, 404):
            raise self.refusal(f"the search for {nf_type}", response)
        return [each for each in listed(response.json, "nfInstances") if each.get("nfType") == nf_type]

    def send(self, sender: str, method: str, path: str, body: Json = None) -> Response:
        headers = [("user-agent", f"{sender}-sbi-conformance")]
        if body is not None:
            headers.append(("content-type", "application/json-patch+json" if method == "PATCH" else JSON))
        content = b"" if body is None else json.dumps(body).encode()
        exchange = self._client.send(Request(method=method, url=self.url + path, headers=tuple(headers), body=content))
        if exchange.response is None:
            detail = exchange.failure.detail if exchange.failure else "no response came"
            raise NrfFailure(f"Cannot use the NRF at {self.url}: {detail}. Check its URL.")
        return exchange.response

    def refusal(self, what: str, response: Response) -> NrfFailure:
        return NrfFailure(f"The NRF at {self.url} answered {what} with {summarise(response)}. See its log.")

    def close(self) -> None:
        self._client.close()


class Presence:
    """Registers `profiles`, sends their heartbeats from a thread, and deregisters them. `warn` hears of trouble."""

    def __init__(self, nrf: LabNrf, profiles: Sequence[Json], warn: Callable[[str], None]) -> None:
        self._nrf, self._profiles, self._warn = nrf, profiles, warn
        self._registered: list[Json] = []
        self._pauses: dict[str, float] = {}
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._keep_alive, daemon=True)

    def open(self) -> None:
        """Raises NrfFailure. `close` is due all the same."""
        for profile in self._profiles:
            self._register(profile)
            self._registered.append(profile)
        self._thread.start()

    def close(self) -> None:
        self._stop.set()
        if self._thread.is_alive():
            self._thread.join()
        try:
            while self._registered:
                self._send("DELETE", self._registered.pop())
        except NrfFailure as failure:
            self._warn(f"{failure} It may still list the simulated NFs.")
        self._nrf.close()

    def beat(self) -> None:
        for profile in self._registered:
            # The NRF has been restarted, or has dropped us.
            if self._send("PATCH", profile, _HEARTBEAT).status == 404:
                self._register(profile)

    def _keep_alive(self) -> None:
        was_well = True
        while not self._stop.wait(0.8 * min(self._pauses.values(), default=HEARTBEAT_SECONDS)):
            try:
                self.beat()
                was_well = True
            except NrfFailure as failure:
                if was_well:
                    self._warn(str(failure))
                was_well = False

    def _register(self, profile: Json) -> None:
        response = self._send("PUT", profile, profile)
        if response.status not in (200, 201):
            raise self._nrf.refusal(f"the registration of the {profile['nfType']}", response)
        timer = response.json.get("heartBeatTimer") if isinstance(response.json, dict) else None
        if isinstance(timer, int) and timer > 0:
            self._pauses[profile["nfType"]] = min(timer, _LONGEST_PAUSE)

    def _send(self, method: str, profile: Json, body: Json = None) -> Response:
        return self._nrf.send(profile["nfType"], method, f"{INSTANCES}/{profile['nfInstanceId']}", body)
