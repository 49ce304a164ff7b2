"""What happens before the first case: is the NF there, and which APIs does it serve?"""

from dataclasses import dataclass, field

from conformance.results.model import CaseResult
from conformance.results.records import exchange_record, finding_record
from conformance.rules import answers
from conformance.target.detection import Detection
from conformance.target.probing import NfEnded, Probe
from conformance.target.restart import HINT, await_serving, restart
from conformance.target.target import Target
from conformance.wire.exchange import FailureKind

# No restart mends a wrong scheme, protocol or certificate.
_SIGNS_OF_LIFE = (FailureKind.TLS, FailureKind.PROTOCOL)


@dataclass
class Contact:
    apis: list[str]
    # Why the run cannot start.
    obstacle: str | None = None
    # What was found on the way.
    cases: list[CaseResult] = field(default_factory=list)


def first_contact(target: Target, apis: list[str]) -> Contact:
    """`apis` are those that the user named."""
    url = target.settings.url
    # An NF may register a moment before it listens.
    failure = await_serving(target) if target.settings.profile.isolation else target.check_health()
    if failure and target.settings.profile.restart and failure.kind not in _SIGNS_OF_LIFE:
        failure = restart(target, f"it was down when the run began: {failure.detail}")
    if failure:
        return Contact(apis, f"Cannot test {url}: {failure.detail}. Check the URL and the NF.")
    if detail := target.token_obstacle(apis or target.catalogue.names):
        return Contact(apis, f"Cannot test {url}: {detail}.")
    return Contact(apis) if apis else _detect(target)


def _detect(target: Target) -> Contact:
    detection, crashes = Detection(target), dict[str, CaseResult]()
    while True:
        try:
            apis, obstacle = detection.served_apis(), None
        except NfEnded as ended:
            if ended.culprit:
                case = _crash_case(ended.culprit, ended.account, target)
                crashes.setdefault(case.id, case)
            apis, obstacle = detection.found, _recover(target, ended)
            if obstacle is None:
                continue
        if not (apis or obstacle):
            obstacle = f"No known API was recognised at {target.settings.url}. Name the NF with --nf."
        return Contact(apis, obstacle, list(crashes.values()))


def _recover(target: Target, ended: NfEnded) -> str | None:
    """Why the run cannot go on."""
    if not target.settings.profile.restart:
        return f"{ended.sentence} With --nf there are no probes. {HINT}"
    reason = f"it stopped serving after the probe {ended.culprit}" if ended.culprit else "it could not be reached"
    down = restart(target, reason)
    return f"{ended.sentence} It did not come back: {down.detail}." if down else None


def _crash_case(probe: Probe, account: str, target: Target) -> CaseResult:
    draft, operation = probe.draft, probe.draft.operation
    is_rerouted = draft.method or draft.path or draft.base_path
    finding = answers.crashed(operation, f"{probe}, sent to find out which APIs are served: {account}")
    exchange = exchange_record(
        probe.exchange, target.mask, api=operation.api.name, operation=None if is_rerouted else operation.id
    )
    return CaseResult(
        id=f"{operation.api.name}/{operation.id}/detection",
        api=operation.api.name,
        operation=operation.id,
        kind="table",
        verdict="fail",
        title="The NF survives a request that asks whether it serves an API.",
        clause=finding.rule.clause,
        requirement=finding.rule.requirement,
        findings=[finding_record(finding, 0, target.mask)],
        exchanges=[exchange],
        requests=1,
        started=exchange.started,
        seconds=exchange.seconds,
    )
