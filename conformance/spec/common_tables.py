"""The tables of TS 29.500 that hold for every API."""

from collections.abc import Callable
from functools import cache
from typing import Literal

from conformance.files.bundled import SPECS
from conformance.files.yaml_file import Record, read_record
from conformance.spec.model import Operation
from conformance.spec.prose import ConditionNeed, Strength

METHODS = ("DELETE", "GET", "PATCH", "POST", "PUT", "OPTIONS")
Support = Literal["M", "SS", "N/A"]
Trait = Literal[
    "a body",
    "an optional query parameter",
    "a mandatory query parameter",
    "a query parameter",
    "an update",
    "a path variable",
    "a subscription",
]

_HAS_TRAIT: dict[Trait, Callable[[Operation], object]] = {
    "a body": lambda operation: operation.request,
    "a query parameter": lambda operation: operation.query,
    "a mandatory query parameter": lambda operation: any(each.required for each in operation.query.values()),
    "an optional query parameter": lambda operation: any(not each.required for each in operation.query.values()),
    "an update": lambda operation: operation.method in ("PATCH", "PUT") and not operation.creates_by_put,
    "a path variable": lambda operation: operation.variables,
    "a subscription": lambda operation: "subscriptions/{" in operation.path and operation.method != "GET",
}


class Duty(Record):
    """A clause that obliges an NF to refuse a request, and with this cause."""

    clause: str
    requirement: str
    # False where the NF may be able to serve some requests all the same.
    always: bool = True
    # Statuses that elsewhere tell of the lab's trouble, and here are the fault.
    not_with: tuple[int, ...] = ()


class CommonCause(Record):
    status: int
    strength: Strength = "shall"
    invalid_params: bool = False
    # False where only a consumer or a proxy sends it.
    producer: bool = True
    # The condition that brings it about, if no request can.
    when: str | None = None
    duty: Duty | None = None
    # Tried on every operation, to exercise the status; otherwise on one operation of each API.
    every_operation: bool = False
    # Headers to send in the condition, with the placeholders that it fills.
    headers: dict[str, str] = {}
    # What an operation must have for the cause to apply to it.
    only_with: Trait | None = None

    def applies_to(self, operation: Operation) -> bool:
        return self.only_with is None or bool(_HAS_TRAIT[self.only_with](operation))


class CommonTables(Record):
    spec: str
    version: str
    statuses_table: str
    statuses: dict[int, tuple[Support, ...]]
    statuses_when: dict[int, str]
    causes_table: str
    causes: dict[str, CommonCause]
    conditions: dict[str, ConditionNeed]
    callback_prefixes: dict[str, str]
    multipart_clauses: dict[str, str]
    binary_clauses: dict[str, str]
    binary_types: dict[str, str]

    def support(self, method: str, status: int) -> Support:
        if method not in METHODS or status not in self.statuses:
            return "N/A"
        return self.statuses[status][METHODS.index(method)]


@cache
def common_tables() -> CommonTables:
    return read_record(SPECS / "tables" / "common.yaml", CommonTables)
