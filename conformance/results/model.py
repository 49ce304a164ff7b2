"""The results file. Users keep these for years: add fields with defaults, and change none."""

import base64
from datetime import date, datetime
from typing import Literal

from pydantic import BaseModel, ConfigDict

from conformance.results.requirement_record import RequirementRecord

FORMAT = 1

Verdict = Literal["pass", "warn", "fail", "untested", "error"]
Kind = Literal["table", "property", "procedure", "capture"]
Side = Literal["producer", "consumer"]
Role = Literal["test", "control", "setup", "cleanup", "notification"]
Gap = Literal[
    "control-failed", "condition", "feature", "not-claimed", "destructive", "target-down", "interrupted", "inconclusive"
]
RunVerdict = Literal[
    "FAILED",
    "NO VERDICT",
    "NO NEW FAILURE",
    "PASSED IN PART, WITH WAIVERS",
    "PASSED WITH WAIVERS",
    "PASSED IN PART",
    "PASSED WITH WARNINGS",
    "PASSED",
]
# Worst first: the NF stops serving, does not answer, lacks an operation, gives a wrong result, or a wrong form.
Harm = Literal["crash", "hang", "missing", "wrong", "form"]
# Stands for the operation in a row that belongs to a whole API.
ANY_OPERATION = "*"


class _Model(BaseModel):
    model_config = ConfigDict(defer_build=True)


class Message(_Model):
    headers: list[tuple[str, str]] = []
    body: str = ""
    body_encoding: Literal["text", "base64"] = "text"
    # The length on the wire, where `body` holds only its start.
    truncated_from: int | None = None

    @property
    def octets(self) -> bytes:
        return base64.b64decode(self.body) if self.body_encoding == "base64" else self.body.encode(errors="replace")


class RequestRecord(Message):
    method: str
    url: str


class ResponseRecord(Message):
    status: int


class ExchangeRecord(_Model):
    request: RequestRecord
    response: ResponseRecord | None
    # Why there is no response.
    failure: str | None = None
    # For a notification the NF sent the request, and the suite the response.
    role: Role = "test"
    api: str | None = None
    # None where the method or the path was changed to one that no operation has.
    operation: str | None = None
    cause: str | None = None
    # The row that was expected, where the response is another.
    expected_status: int | None = None
    expected_cause: str | None = None
    # What the case changed in the request: `method`, `path`, `query:<name>`, `header:<name>`, `body:<JSON Pointer>`.
    varied: list[str] = []
    # Who sent the request and who answered it, where they are not the suite and the NF under test.
    client: str | None = None
    server: str | None = None
    started: float = 0.0
    seconds: float = 0.0

    @property
    def status(self) -> int:
        """0 where no response came."""
        return self.response.status if self.response else 0


class FindingRecord(_Model):
    rule: str
    level: Literal["shall", "should"]
    clause: str
    expected: str
    actual: str
    waived: bool = False
    waiver_reason: str | None = None
    # The run's baseline had it too, so it does not fail the run.
    in_baseline: bool = False
    title: str = ""
    requirement: str = ""
    # An index into the case's exchanges.
    exchange: int | None = None
    # `status`, `header:<name>` or `body:<JSON Pointer>`, in the message that the NF sent.
    at: str | None = None
    # Who broke the rule. Only a capture shows a consumer's faults, and `at` is then in the consumer's message.
    side: Side = "producer"
    # The operation at fault, which need not be that of the exchange.
    operation: str | None = None
    # The id of the defect that it belongs to.
    defect: str | None = None
    # For a crash: it was not shown on a fresh NF, so an earlier request may be the cause.
    is_uncertain: bool = False
    # For a crash: the requests that bring it about on a fresh NF, set-up included.
    reproduction: list[ExchangeRecord] = []


class RestartRecord(_Model):
    time: float
    # Completes "The NF was restarted because".
    reason: str
    # False where the NF came back without the profile's command.
    by_command: bool = True
    is_up: bool = True
    # The id of the case during which it happened.
    case: str | None = None
    # Resources that the run had been unable to delete. They are gone, unless the NF stores them.
    abandoned: int = 0


class ListenerRecord(_Model):
    url: str
    # A case waited for a notification.
    was_awaited: bool
    was_reached: bool


class CaseResult(_Model):
    id: str
    api: str
    operation: str | None
    kind: Kind
    # The worst of all its findings.
    verdict: Verdict
    # That of the one requirement which it exists to test. Reports count these.
    outcome: Verdict | None = None
    reason: str | None = None
    title: str = ""
    clause: str = ""
    # What the case tests. The cases that apply one rule to one operation share it.
    requirement: str = ""
    gap: Gap | None = None
    # The id of the case that shows the fault which kept this one from being tested.
    blocked_by: str | None = None
    # The condition that the lab would have to provide.
    condition: str | None = None
    # The status and cause that the case exists to exercise.
    row: tuple[int, str | None] | None = None
    findings: list[FindingRecord] = []
    # In a capture, the faults of the side that is not under test. They have no part in the verdict.
    peer_findings: list[FindingRecord] = []
    exchanges: list[ExchangeRecord] = []
    # Property cases keep only some of their exchanges.
    requests: int = 0
    leftovers: list[str] = []
    started: float = 0.0
    seconds: float = 0.0

    @property
    def was_judged(self) -> bool:
        return self.verdict not in ("untested", "error")

    @property
    def was_tested(self) -> bool:
        return (self.outcome or self.verdict) not in ("untested", "error")


class DefectRecord(_Model):
    """One thing for the vendor to fix."""

    # The same in every run that shows it.
    id: str
    title: str
    level: Literal["shall", "should"]
    harm: Harm
    # These five are those of the example.
    clause: str
    requirement: str = ""
    expected: str
    actual: str
    # What the NF itself says in its error.
    detail: str | None = None
    # The commonest first.
    rules: list[str]
    apis: list[str]
    operations: list[str]
    attributes: list[str] = []
    # The id of the case that shows it with the fewest requests, and those requests.
    example: str
    exchanges: list[ExchangeRecord] = []
    cases: list[str]
    # The ids of the cases that it kept from being tested.
    blocks: list[str] = []
    # Who is at fault, where the exchanges name their parties.
    parties: list[str] = []
    # All its findings are waived, or else were in the baseline.
    waived: bool = False
    in_baseline: bool = False

    @property
    def is_excused(self) -> bool:
        return self.waived or self.in_baseline

    def fails_the_run(self, strict: bool) -> bool:
        return not self.is_excused and (strict or self.level == "shall")


class PartyRecord(_Model):
    """An NF instance or a consumer that the exchanges name."""

    name: str
    side: Side
    apis: list[str] = []
    exchanges: int = 0
    # Of its exchanges: those in which it broke a "shall", those with only a "should", and those that were not judged.
    failed: int = 0
    warned: int = 0
    untested: int = 0
    # The title of each of its findings, with the number of exchanges that show it.
    problems: list[tuple[str, int]] = []

    @property
    def passed(self) -> int:
        return self.exchanges - self.failed - self.warned - self.untested


class Row(_Model):
    api: str
    operation: str
    status: int
    cause: str | None
    state: Literal["pass", "warn", "fail", "untested"]
    reason: str | None = None
    # The id of a case that shows the state.
    evidence: str | None = None


class Tool(_Model):
    name: str
    version: str


class TargetRecord(_Model):
    url: str
    protocol: str = "HTTP/2"
    product: str | None = None
    version: str | None = None
    # The server's certificate was not verified.
    insecure: bool = False
    # The apiRoot of the SCP that the requests went through.
    scp: str | None = None


class EventRecord(_Model):
    name: str | None = None
    tester: str | None = None
    lab: str | None = None


class SpecRecord(_Model):
    api: str
    nf: str
    spec: str
    description_version: str
    tables_version: str
    source: str
    notes: list[str] = []


class ConditionRecord(_Model):
    name: str
    description: str
    profile_lines: str


class WaiverRecord(_Model):
    case: list[str]
    rule: str
    reason: str
    problem: str | None = None
    expires: date | None = None
    # A waiver of a whole defect has no case and no rule.
    defect: str | None = None
    # `stale`: its cases were tested and did not break the rule.
    state: Literal["used", "stale", "expired", "untested"]


class BaselineRecord(_Model):
    started: datetime
    # The ids of the cases that passed then and are untested now. Any fails the run.
    no_longer_tested: list[str]
    fixed: int
    # The defects that generated values showed in this or an earlier baseline. Other values may miss them for a night.
    generated_defects: list[str] = []


class Results(_Model):
    format: Literal[1] = 1
    # Only files of the first release lack it.
    verdict: RunVerdict | None = None
    # Why there is no verdict, and what limits the one that there is.
    caveats: list[str] = []
    complete: bool
    # Why the run was cut short, or gave no verdict.
    reason: str | None = None
    tool: Tool
    target: TargetRecord
    specs: list[SpecRecord]
    seed: int | None
    strict: bool = False
    started: datetime
    finished: datetime
    # The arguments that repeat the run, to which `--case ID` can be added.
    command: list[str] = []
    # How cases were left out: `--case` patterns, and options such as pytest's `-k`.
    selection: list[str] = []
    # What a packet capture held that could not be decoded.
    undecoded: list[str] = []
    min_coverage: float | None = None
    event: EventRecord | None = None
    # The profile that was used, as YAML, with its secrets masked.
    profile: str | None = None
    defects: list[DefectRecord] = []
    requirements: list[RequirementRecord] = []
    parties: list[PartyRecord] = []
    cases: list[CaseResult]
    rows: list[Row]
    # Those that an untested case is waiting for.
    conditions: list[ConditionRecord] = []
    restarts: list[RestartRecord] = []
    # Only where a request named it.
    listener: ListenerRecord | None = None
    waivers: list[WaiverRecord] = []
    baseline: BaselineRecord | None = None

    @property
    def unreached_listener(self) -> ListenerRecord | None:
        """Set if cases waited for notifications, and not one came."""
        return self.listener if self.listener and self.listener.was_awaited and not self.listener.was_reached else None
