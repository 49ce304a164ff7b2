"""What a simulated NF knows of those whom it notifies, and what it learns from their answers."""

import re
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from email.utils import parsedate_to_datetime

import httpx

from conformance.files.yaml_file import Json
from conformance.simulator.instances import nf_type_of
from conformance.spec.model import Operation

_MOST_KNOWN = 10_000
_MOST_404S = 3
# In seconds, where the consumer names no time.
_PAUSE = 30
# TS 29.500 annex B.
_API_NAMES = {
    "namf-aiot": "Namf_AIoT",
    "namf-comm": "Namf_Communication",
    "namf-evts": "Namf_EventExposure",
    "namf-loc": "Namf_Location",
    "namf-mbs-bc": "Namf_MBSBroadcast",
    "namf-mbs-comm": "Namf_MBSCommunication",
    "namf-mt": "Namf_MT",
    "nbsf-management": "Nbsf_Management",
    "nmbsf-mbs-ud-ingest": "Nmbsf_MBSUserDataIngestSession",
    "nmbsmf-mbssession": "Nmbsmf_MBSSession",
    "nmbstf-distsession": "Nmbstf_DistSession",
}
_TABLED_CALLBACKS = {"oneventreport": "Notify", "onamfstatuschange": "AMFStatusChangeNotify"}
# An event subscription arrives inside a UE context.
_TRAVELLING_CALLBACKS = {
    ("namf-comm", attribute): "Namf_EventExposure_Notify" for attribute in ("eventNotifyUri", "subsChangeNotifyUri")
}
# A subscription's header, and the one in which its notifications have the value.
_PASSED_ON = {"3gpp-sbi-correlation-info": "3gpp-sbi-correlation-info", "3gpp-sbi-binding": "3gpp-sbi-routing-binding"}
_OCI = re.compile(
    r'Timestamp: "([^"]+)"; Period-of-Validity: (\d{1,9})s; Overload-Reduction-Metric: (\d{1,3})%; '
    r'Callback-Uri: "(.+?)"'
)


@dataclass
class Subscriber:
    headers: dict[str, str] = field(default_factory=dict)
    has_ended: bool = False
    times_not_found: int = 0
    # When its latest overload information was made, by its clock, and until when that keeps all from it, by ours.
    overload_stamp: float = 0
    overloaded_until: float = 0


class Subscribers:
    def __init__(self) -> None:
        self._by_uri: dict[str, Subscriber] = {}
        self._paused_until: dict[str, float] = {}

    def __getitem__(self, uri: str) -> Subscriber:
        return self._by_uri.get(uri) or Subscriber()

    def note(self, operation: Operation, headers: dict[str, str], body: Json) -> None:
        """Any URI in an accepted request may be a callback's."""
        for attribute, uri in _uris(body):
            callback = _TRAVELLING_CALLBACKS.get((operation.api.name, attribute)) or _callback(operation)
            own = {"user-agent": f"{nf_type_of(operation.api.nf)}-simulator", "3gpp-sbi-callback": callback}
            own |= {new: headers[old] for old, new in _PASSED_ON.items() if old in headers}
            self._by_uri[uri] = Subscriber(own)
            # Whoever subscribes is back in service.
            self._paused_until.pop(self.consumer_at(uri), None)
            if len(self._by_uri) > _MOST_KNOWN:
                del self._by_uri[next(iter(self._by_uri))]

    def wants(self, uri: str) -> bool:
        until = max(self[uri].overloaded_until, self._paused_until.get(self.consumer_at(uri), 0))
        return not self[uri].has_ended and until <= time.monotonic()

    def consumer_at(self, uri: str) -> str:
        """TS 29.500 table 5.2.7.2-1, notes 7 and 8."""
        return "".join(uri.split("/")[2:3])

    def learn(self, uri: str, answer: httpx.Response) -> None:
        subscriber, status, cause = self[uri], answer.status_code, cause_in(answer)
        subscriber.times_not_found = subscriber.times_not_found + 1 if status == 404 else 0
        is_disowned = (status, cause) in ((404, "SUBSCRIPTION_NOT_FOUND"), (400, "RESOURCE_CONTEXT_NOT_FOUND"))
        subscriber.has_ended |= is_disowned or subscriber.times_not_found >= _MOST_404S
        if status in (429, 503) or cause in ("NF_FAILOVER", "NF_SERVICE_FAILOVER"):
            delay = answer.headers.get("retry-after", "")
            self.pause(uri, int(delay) if re.fullmatch("[0-9]{1,9}", delay) else _PAUSE)
        if binding := answer.headers.get("3gpp-sbi-binding"):
            subscriber.headers["3gpp-sbi-routing-binding"] = binding
        for stamp, seconds, percent, scope in _OCI.findall(answer.headers.get("3gpp-sbi-oci", "")):
            self.overload(uri, scope, _seconds(stamp), int(seconds) if int(percent) == 100 else 0)

    def pause(self, uri: str, seconds: int) -> None:
        now = time.monotonic()
        self._paused_until = {consumer: until for consumer, until in self._paused_until.items() if until > now}
        self._paused_until[self.consumer_at(uri)] = now + seconds

    def overload(self, sender: str, scope: str, stamp: float, seconds: int) -> None:
        """Of the scopes and reductions, the simulator knows only a whole callback URI and 100%."""
        if stamp > self[scope].overload_stamp:
            self[scope].overload_stamp, self[scope].overloaded_until = stamp, time.monotonic() + seconds


def cause_in(answer: httpx.Response) -> Json:
    try:
        return answer.json()["cause"]
    except (ValueError, LookupError, TypeError, RecursionError):
        return None


def _seconds(date: str) -> float:
    try:
        return parsedate_to_datetime(date).timestamp()
    except (ValueError, OverflowError):
        return 0


def _callback(operation: Operation) -> str:
    """Where the operation describes none, the API's first."""
    describers = (operation, *operation.api.operations.values())
    name = next((name for each in describers for name in each.node.get("callbacks", {})), "Notify")
    return f"{_API_NAMES.get(operation.api.name, operation.api.name)}_{_TABLED_CALLBACKS.get(name.lower(), name)}"


def _uris(body: Json) -> Iterator[tuple[str, str]]:
    """Each with the name of its attribute."""
    pending = [("", body)]
    while pending:
        name, value = pending.pop()
        if isinstance(value, str) and value.startswith(("http://", "https://")):
            yield name, value
        elif isinstance(value, dict | list):
            pending += value.items() if isinstance(value, dict) else ((name, each) for each in value)
