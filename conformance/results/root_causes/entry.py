"""One finding while its root cause is looked for."""

from dataclasses import dataclass

from conformance.results.model import CaseResult, ExchangeRecord, FindingRecord
from conformance.results.symptoms.symptom import Symptom

# The rules that a step of a procedure can break.
OF_A_STEP = ("procedure.", "notification.missing", "notification.unwanted")


@dataclass
class Entry:
    case: CaseResult
    finding: FindingRecord
    exchange: ExchangeRecord | None
    symptom: Symptom
    # It only follows from what the symptom says, so it is a poor example of it.
    is_consequence: bool = False

    def follows_from(self, symptom: Symptom) -> None:
        self.symptom, self.is_consequence = symptom, self.is_consequence or symptom != self.symptom
