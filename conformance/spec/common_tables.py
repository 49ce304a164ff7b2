"""The tables of TS 29.500 that hold for every API."""

from functools import cache
from typing import Literal

from conformance.bundled import SPECS
from conformance.spec.prose import ConditionNeed, Strength
from conformance.spec.yaml_file import Record, read_record

METHODS = ("DELETE", "GET", "PATCH", "POST", "PUT", "OPTIONS")
Support = Literal["M", "SS", "N/A"]


class CommonCause(Record):
    status: int
    strength: Strength = "shall"
    invalid_params: bool = False
    # False where only a consumer or a proxy sends it.
    producer: bool = True
    # The condition that brings it about, if no request can.
    when: str | None = None
    # Tried on every operation, to exercise the status; otherwise on one operation of each API.
    every_operation: bool = False


class CommonTables(Record):
    spec: str
    version: str
    statuses_table: str
    statuses: dict[int, tuple[Support, ...]]
    causes_table: str
    causes: dict[str, CommonCause]
    conditions: dict[str, ConditionNeed]

    def support(self, method: str, status: int) -> Support:
        if method not in METHODS or status not in self.statuses:
            return "N/A"
        return self.statuses[status][METHODS.index(method)]


@cache
def common_tables() -> CommonTables:
    return read_record(SPECS / "tables" / "common.yaml", CommonTables)
