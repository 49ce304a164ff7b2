"""Runs one case to its end, whatever happens, and gives its result."""

import re
import time
import traceback
from collections.abc import Callable, Iterator

from conformance.cases.declaration import CaseInfo, CaseOver, Stage, Untested, control_case
from conformance.engine.conditions import provision
from conformance.engine.controls import Controls
from conformance.engine.health.monitor import Health
from conformance.engine.observed import add_observed
from conformance.engine.proofs import MOST_TRIES
from conformance.engine.releases import require_case_in_release
from conformance.engine.reply import Reply, Step
from conformance.engine.trial import Trial
from conformance.engine.trigger import RUNNING_CASE
from conformance.files.errors import InputError
from conformance.messages.draft import Draft
from conformance.results.masking import Mask
from conformance.results.model import CaseResult, ExchangeRecord, FindingRecord, Verdict
from conformance.results.outcomes import exchange_of, is_own, outcome_of
from conformance.results.records import exchange_record, finding_record, verdict_of
from conformance.rules import answers, clean_up, procedure
from conformance.rules.rule import Finding
from conformance.target.claims import unclaimed
from conformance.target.concurrent_cases import SetAside
from conformance.target.target import Target


def blank_result(info: CaseInfo, verdict: Verdict, reason: str | None = None) -> CaseResult:
    return CaseResult(
        id=info.id,
        api=info.api,
        operation=info.operation,
        kind=info.kind,
        title=info.title,
        clause=info.clause,
        requirement=info.requirement or info.title,
        row=info.row,
        verdict=verdict,
        reason=reason,
        # pydantic would deep-copy each default.
        findings=[],
        peer_findings=[],
        exchanges=[],
        leftovers=[],
    )


def never_run(info: CaseInfo) -> CaseResult:
    result = blank_result(info, "untested", "The run ended first.")
    result.gap = "interrupted"
    return result


def trial_for(info: CaseInfo, target: Target, controls: Controls) -> Trial:
    requirement = procedure.CONTENT.under(info.clause, level=info.level, requirement=info.title)
    # The third part of a table case's id is the kind of change. Each procedure is a kind of its own.
    trial = Trial(target, controls, requirement, info.id if info.kind == "procedure" else info.id.split("/")[2])
    trial.expects_refusal, trial.takes_spares = info.stage is Stage.INVALID, info.stage is not Stage.PROCEDURE
    return trial


def execute(info: CaseInfo, trial: Trial, body: Callable[[], object]) -> CaseResult:
    RUNNING_CASE.set(info.id)
    started, health = time.time(), trial.health
    result = _try(info, trial, body)
    for _ in range(MOST_TRIES - 1):
        if trial.was_cut_off and not (health.down or health.interrupted):
            trial.begin()
            result = _try(info, trial, body)
    if health.down and any(each.origin.case == info.id for each in health.culprits):
        result.gap, result.reason = "target-down", f"The NF is down: {health.down.detail}."
    _add_steps(result, trial, trial.target.mask)
    if trial.target.coordination.has_company and info.stage >= Stage.INVALID and _faults_a_listed_resource(result):
        # It may be the invalid one of another case, which the NF should not have accepted.
        raise SetAside
    result.started, result.seconds = started, round(time.time() - started, 4)
    return result


def _faults_a_listed_resource(result: CaseResult) -> bool:
    in_items = (each for each in result.findings if re.match(r"body:/\d", each.at or ""))
    return any((exchange := exchange_of(result, each)) and exchange.request.method == "GET" for each in in_items)


def late_findings(health: Health, mask: Mask) -> list[CaseResult]:
    """Additions to the results of other cases than the one that was running when the NF hung or died."""
    return [
        CaseResult(
            id=reply.origin.case,
            api=reply.operation.api.name,
            operation=reply.operation.id,
            kind="table",
            verdict="fail",
            findings=[_finding_record(finding, reply, 0, mask)],
            exchanges=[_record(reply, mask)],
        )
        for reply in _outages(health)
        for finding in reply.findings[:1]
    ]


def _outages(health: Health) -> list[Reply]:
    hangs = (each for each in health.hangs if each.role != "test" and each.findings)
    return list(dict.fromkeys([*health.culprits, *hangs]))


def _try(info: CaseInfo, trial: Trial, body: Callable[[], object]) -> CaseResult:
    mask, result = trial.target.mask, blank_result(info, "pass")
    try:
        try:
            _check_needs(info, trial)
            body()
        finally:
            trial.close()
    except CaseOver:
        # Stands only if the finding that ended the case is reported by another.
        result.verdict, result.reason = "untested", "A step that it needs failed."
        result.blocked_by = next(filter(None, (_blocker(trial, step) for step in reversed(trial.steps))), None)
    except Untested as gap:
        result.verdict, result.gap, result.condition = "untested", gap.gap, gap.condition
        result.reason, result.blocked_by = mask.text(gap.reason), gap.blocked_by if gap.blocked_by != info.id else None
    except InputError as error:
        result.verdict, result.reason = "error", mask.text(str(error))
    except Exception as error:
        result.verdict, result.reason = "error", mask.text(_describe(error))
    return result


def _blocker(trial: Trial, step: Step) -> str | None:
    if not isinstance(step, Reply) or step.role == "cleanup":
        return None
    return trial.health.strikes.first_case(step.origin.trigger) or control_case(step.operation)


def _check_needs(info: CaseInfo, trial: Trial) -> None:
    api = trial.target.catalogue.api(info.api)
    require_case_in_release(info, api)
    trial.require_claim(info.api, info.operation, info.features)
    trial.allow_harm(info.destructive)
    for condition in info.conditions:
        provision(trial.target, condition, api)
    trial.controls.require_features(api, info.features)


def _add_steps(result: CaseResult, trial: Trial, mask: Mask) -> None:
    for index, step in enumerate(_with_outages(result.id, trial)):
        result.findings += (_finding_record(finding, step, index, mask) for finding in own_findings(trial, step))
    observed = trial.target.surroundings.take_observed([step.exchange for step in trial.steps])
    is_clean = result.verdict == "pass" and not result.findings and not any(each.findings for each in observed)
    kept = trial.controls.abridger.kept(result, trial.steps, is_clean=is_clean)
    result.exchanges = [_record(step, mask) for step in kept]
    if len(kept) == len(trial.steps):
        add_observed(result, observed, mask, trial)
    if result.verdict == "pass" and not trial.steps:
        result.verdict, result.reason = "error", "The case sent no request."
    if result.findings and result.verdict != "error":
        result.verdict = verdict_of(result.findings)
    # It ended at a step that failed. If that was its own, the finding is its result.
    if result.reason and not result.gap and result.verdict != "error":
        result.operation = result.operation or next(_tested(trial), None)
        result.gap = None if any(is_own(result, each) for each in result.findings) else "control-failed"
    result.operation = result.operation or next(_tested(trial), None)
    result.outcome = outcome_of(result)
    result.requests = max(trial.requests, len(trial.steps))


def _tested(trial: Trial) -> Iterator[str]:
    """The likeliest first. A read after a change is there to show the change."""
    steps = sorted(trial.steps, key=lambda step: step.operation.method != "GET")
    return (step.operation.id for step in reversed(steps) if step.role == "test")


def _with_outages(case: str, trial: Trial) -> list[Step]:
    """Also those of a first try, or of a control that was proved on the way."""
    outages = (each for each in _outages(trial.health) if each.origin.case == case)
    trial.steps += [each for each in outages if each not in trial.steps]
    return trial.steps


def own_findings(trial: Trial, step: Step) -> list[Finding]:
    # Clean-up uses whatever operation it takes, claimed or not.
    if unclaimed(trial.target.settings.profile, step.operation.api.name, step.operation.id):
        return []
    findings = step.findings
    # Silence and crashes are always reported: finding out whether they are known would cost another.
    is_answered = not any(finding.rule.id.startswith("answer.") for finding in findings)
    if findings and is_answered and step.role in ("setup", "cleanup"):
        known = trial.controls.known_problems(step.operation)
        if step.role == "cleanup" and trial.controls.is_reported_as_broken(step.operation):
            findings = [finding for finding in findings if finding.rule.id != clean_up.FAILED.id]
        return [finding for finding in findings if finding.problem not in known]
    return findings


def _finding_record(finding: Finding, step: Step, index: int, mask: Mask) -> FindingRecord:
    record = finding_record(finding, index, mask)
    if isinstance(step, Reply) and finding is step.crash:
        record.is_uncertain = answers.is_uncertain(finding)
        record.reproduction = [_record(each, mask) for each in step.reproduction]
    return record


def _record(step: Step, mask: Mask) -> ExchangeRecord:
    response = step.exchange.response
    record = exchange_record(
        step.exchange,
        mask,
        role=step.role,
        api=step.operation.api.name,
        operation=None if step.draft.is_rerouted else step.operation.id,
        varied=_varied(step.draft),
    )
    expectation = step.expectation
    if expectation and expectation.answers and not (response and expectation.match(response)):
        answer = expectation.answers[0]
        record.expected_status = answer.status
        record.expected_cause = answer.causes[0] if answer.causes and answer.cause_need == "shall" else None
    return record


def _varied(draft: Draft) -> list[str]:
    replaced = {"method": draft.method, "path": draft.path or draft.base_path, "header:content-type": draft.media_type}
    places = (f"body:{each}" if each.part == "body" else f"query:{each.path[0]}" for each in draft.varied if each.path)
    return [*(name for name, value in replaced.items() if value), *places]


def _describe(error: Exception) -> str:
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return f"The suite failed with {error!r} in {frame.name}, line {frame.lineno}."
