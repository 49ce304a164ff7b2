"""What the NF does, as one finding shows it. Findings with the same symptom are one defect."""

import hashlib
import json
from dataclasses import dataclass

from conformance.results.model import CaseResult, ExchangeRecord, FindingRecord, Harm, RequestRecord, ResponseRecord
from conformance.results.triggers import Trigger, trigger_of


@dataclass(frozen=True)
class Symptom:
    harm: Harm
    # The first part of the defect's id.
    family: str
    # Says what the NF does. `{operations}`, `{readers}`, `{triggers}` and `{dues}` are those of the whole defect.
    title: str
    # What tells it from others of its family. It never changes, since waivers name the id.
    key: str

    @property
    def id(self) -> str:
        return f"{self.family}-{hashlib.sha256(self.key.encode(errors='replace')).hexdigest()[:6]}"


@dataclass(frozen=True)
class Seen:
    case: CaseResult
    finding: FindingRecord
    exchange: ExchangeRecord

    @property
    def status(self) -> int:
        return self.exchange.status

    @property
    def operation(self) -> str:
        return self.finding.operation or self.exchange.operation or self.case.operation or "An operation"

    @property
    def trigger(self) -> Trigger:
        return trigger_of(self.case, self.exchange)

    @property
    def procedure(self) -> str:
        name = self.case.id.replace("/notification/", "/notification-")
        return name.split("/")[2].replace("-", " ") if self.case.id.count("/") > 1 else self.case.id

    @property
    def message(self) -> RequestRecord | ResponseRecord | None:
        """What the NF sent."""
        return self.exchange.request if self.exchange.role == "notification" else self.exchange.response

    @property
    def media_type(self) -> str:
        headers = self.message.headers if self.message else ()
        values = (value for name, value in headers if name.lower() == "content-type")
        return next(values, "").partition(";")[0].strip().lower()

    @property
    def change(self) -> ExchangeRecord | None:
        """The PUT, PATCH or DELETE of the operation at fault."""
        own = (each for each in self.case.exchanges if (each.operation, each.role) == (self.operation, "test"))
        return next((each for each in own if each.request.method in ("PUT", "PATCH", "DELETE")), None)

    @property
    def problem(self) -> dict[str, object]:
        """The ProblemDetails of an error."""
        try:
            body = json.loads(self.exchange.response.body) if self.exchange.response and self.status >= 400 else {}
        except (ValueError, RecursionError):
            return {}
        inner = body.get("error", body.get("problemDetails")) if isinstance(body, dict) else None
        return inner if isinstance(inner, dict) else body if isinstance(body, dict) else {}
