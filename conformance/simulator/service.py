"""What the simulated NFs are built from."""

import copy
import secrets
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, TypeVar

from conformance.files.yaml_file import Json
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.notifier import Notifier

Handler = Callable[[Call], Answer]
MethodT = TypeVar("MethodT", bound=Callable[[Any, Call], Answer])
ItemT = TypeVar("ItemT")

# In one collection, so that a consumer which deletes nothing cannot use up the memory.
MOST_RESOURCES = 10_000


def handles(operation_id: str) -> Callable[[MethodT], MethodT]:
    def mark(method: MethodT) -> MethodT:
        method.operation_id = operation_id  # type: ignore[attr-defined]
        return method

    return mark


@dataclass
class Site:
    """Where a simulator serves real NFs."""

    # What it hands out as its end of the user plane. Nothing listens there, but an NF has to be able to send to it.
    address: str
    plmn: Json = field(default_factory=lambda: {"mcc": "001", "mnc": "01"})
    notifier: Notifier | None = None

    @property
    def ip_address(self) -> Json:
        return {"ipv6Addr" if ":" in self.address else "ipv4Addr": self.address}


class Context:
    """What the services of one simulator have in common."""

    def __init__(self, faults: Iterable[str] = (), *, terse: bool = False, site: Site | None = None) -> None:
        self.notifier = Notifier()
        self.has_real_consumers = site is not None
        self.site = site or Site("192.0.2.200")
        self._faults = frozenset(faults)
        # Wherever the text leaves a choice, give the other permitted answer.
        self.terse = terse

    def faulty(self, fault: "Fault") -> bool:
        return fault.name in self._faults


@dataclass(frozen=True)
class Fault:
    """A misbehaviour that can be switched on."""

    name: str
    description: str


FAULTS: dict[str, Fault] = {}


def fault(name: str, description: str) -> Fault:
    FAULTS[name] = Fault(name, description)
    return FAULTS[name]


class Service:
    """Some or all operations of one API, as methods marked with `handles`."""

    api: ClassVar[str]
    # The optional features that it has, as a bit mask.
    features: ClassVar[int] = 0

    def __init__(self, context: Context) -> None:
        self.context = context

    def handlers(self) -> dict[str, Handler]:
        methods = (getattr(self, name) for name in dir(type(self)))
        return {method.operation_id: method for method in methods if hasattr(method, "operation_id")}

    def common_features(self, offer: str | None) -> int:
        return int(offer or "0", 16) & self.features


class Store(Generic[ItemT]):
    """The resources of one collection."""

    def __init__(self, path: str, unknown_cause: str | None = None) -> None:
        self._path = path
        self._unknown_cause = unknown_cause
        self.items: dict[str, ItemT] = {}

    def __iter__(self) -> Iterator[ItemT]:
        return iter(list(self.items.values()))

    def __getitem__(self, key: str) -> ItemT:
        if key not in self.items:
            raise Refusal(404, self._unknown_cause)
        return self.items[key]

    def add(self, item: ItemT) -> str:
        if len(self.items) >= MOST_RESOURCES:
            raise Refusal(500, "INSUFFICIENT_RESOURCES")
        key = "r" + secrets.token_hex(6)
        self.items[key] = item
        return key

    def replace(self, key: str, item: ItemT) -> None:
        self[key]
        self.items[key] = item

    def remove(self, key: str) -> ItemT:
        item = self[key]
        del self.items[key]
        return item

    def created(self, call: Call, key: str, body: Json) -> Answer:
        return Answer(201, body, {"location": f"{call.api_uri}{self._path.format(**call.variables)}/{key}"})


def merge_patch(target: Json, patch: Json) -> Json:
    """RFC 7396."""
    if not isinstance(patch, dict):
        return copy.deepcopy(patch)
    merged = dict(target) if isinstance(target, dict) else {}
    for name, value in patch.items():
        if value is None:
            merged.pop(name, None)
        else:
            merged[name] = merge_patch(merged.get(name), value)
    return merged
