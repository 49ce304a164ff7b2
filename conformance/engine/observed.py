"""Adds to a case's result what passed around the NF while it ran."""

from dataclasses import replace

from conformance.engine.trial import Trial
from conformance.results.masking import Mask
from conformance.results.model import CaseResult
from conformance.results.records import exchange_record, finding_record, verdict_of
from conformance.rules import consumer
from conformance.rules.rule import Finding
from conformance.target.surroundings import Observed


def add_observed(result: CaseResult, seen: list[Observed], mask: Mask, trial: Trial | None = None) -> None:
    """The result's exchanges are the trial's steps so far, and a procedure may have made one of `seen` a step."""
    steps = {id(step.exchange): index for index, step in enumerate(trial.steps)} if trial else {}
    # A registration is twenty requests, and their manner is the same.
    problems: set[tuple[str, str]] = set()
    for observed in seen:
        index = steps.get(id(observed.exchange), len(result.exchanges))
        record = exchange_record(
            observed.exchange,
            mask,
            # The suite did not send it as a consumer of the NF, so no script or table row takes it for that.
            role="notification",
            api=observed.api,
            operation=observed.operation.published_id if observed.operation else None,
            client=observed.client,
            server=observed.server,
        )
        result.exchanges[index : index + 1] = [record]
        for finding in [each for each in observed.findings if each.problem not in problems]:
            problems.add(finding.problem)
            shown = _passed_on(finding, observed) if trial and trial.expects_refusal else finding
            result.findings.append(finding_record(shown, index, mask).model_copy(update={"side": "consumer"}))
    if result.findings and result.verdict != "error" and not trial:
        result.verdict = verdict_of(result.findings)


def _passed_on(finding: Finding, observed: Observed) -> Finding:
    """Where the case sent something invalid, that is the likely source, and one defect for every attribute."""
    if finding.rule.id != consumer.BODY.id:
        return finding
    return replace(finding, title=f"Sends the {observed.server} an invalid request after it got one")
