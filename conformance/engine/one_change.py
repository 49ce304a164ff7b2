"""Sends one named change to a control, and makes sure that the answer is due to the change."""

from dataclasses import replace

from conformance.cases.declaration import Untested, control_case
from conformance.engine.attempt import Attempt
from conformance.engine.controls import Control
from conformance.engine.leftovers import NoRoom
from conformance.engine.proofs import Claim, Proof
from conformance.engine.reply import Reply
from conformance.engine.state_model.read_back import read_back
from conformance.engine.trial import Trial
from conformance.engine.trigger import Trigger
from conformance.messages.adding_attributes import base_fixtures, furnish
from conformance.messages.attributes import Attribute
from conformance.messages.changes import Change
from conformance.messages.draft import Draft
from conformance.messages.fixtures import fixtures_of
from conformance.rules import situations
from conformance.rules.expectation import Answer, Expectation, named_params
from conformance.spec.model import Operation


def harm_of(operation: Operation, attribute: Attribute | None = None) -> str | None:
    """How a change to the operation's attributes can hurt the lab's other users."""
    if operation.method == "DELETE" and not operation.variables:
        return "a DELETE with another query than the run's own may remove other users' resources."
    # With an identifier in its path, a harmful fixture can still be aimed at a resource that does not exist.
    if attribute and not operation.variables:
        known = fixtures_of(operation)
        harms = [known.fixtures[name].destructive for name in base_fixtures(attribute, known.hints)]
        return harms[0] if harms and all(harms) else None
    return None


def compare(
    trial: Trial,
    control: Control,
    draft: Draft,
    expectation: Expectation,
    doubt: Untested | None = None,
    *,
    compares_values: bool = True,
) -> Reply:
    """Sends `draft`, which is `control` with one change. `doubt` says why the NF might refuse it without the change.

    Without `compares_values`, it is not read back whether the NF keeps an accepted value as it was sent.
    """
    reply = trial.send(draft)
    if reply.exchange.failure and not reply.crash:
        reply.expectation = expectation
    if (failure := reply.exchange.failure) and failure.kind in expectation.lawful_silence and not reply.crash:
        raise Untested("inconclusive", f"The NF gave no answer, which is permitted here: {failure.detail}.")
    is_as_before = (reply.status, reply.cause) == (control.reply.status, control.reply.cause)
    if control.shortfall and (is_as_before or (reply.status == 404 and not expectation.match(reply.response))):
        # The NF may look for the resource before it looks at the change.
        raise control.shortfall.copy()
    if doubt and reply.status >= 400 and set(expectation.culprits).isdisjoint(named_params(reply.response)):
        # It was sent all the same, since a crash, a hang or an acceptance needs no control.
        raise doubt.copy()
    if not control.shortfall and not control.reply.succeeded and expectation.match(control.reply.response) is None:
        # The control's wrong 2xx is reported once, and stands for the right one from then on.
        is_valid = any(answer.status < 300 for answer in expectation.answers)
        expectation = replace(expectation, answers=(*expectation.answers, *[Answer(control.reply.status)] * is_valid))
    if not reply.meets(expectation) and reply.status >= 400:
        proof = trial.controls.proofs.again(control.claim)
        trial.require_same_life()
        if not (proof.works or isinstance(proof.gap, NoRoom)):
            reply.expectation = None
            _adopt(trial, proof)
            reason = f"The control of {control.operation.id} no longer works."
            raise Untested("control-failed", reason, blocked_by=control_case(control.operation, control.fixture))
    if not control.shortfall:
        read_back(trial, control.fixture, reply, compares_values=compares_values)
    return reply


def control_for(trial: Trial, operation: Operation, attribute: Attribute) -> Control:
    suited = base_fixtures(attribute, fixtures_of(operation).hints)
    control = trial.controls.control(operation, suited)
    if suited and control.fixture not in suited:
        # On another fixture the attribute might contradict the rest of the request.
        trial.controls.working_fixture(operation, suited[0])
    trial.controls.require_features(operation.api, attribute.features)
    return control


def send_change(trial: Trial, operation: Operation, change: Change, expectation: Expectation, *, valid: bool) -> Reply:
    control = control_for(trial, operation, change.anchor)
    doubt = None if valid else prove_anchor(trial, control, change.anchor)
    draft = change.apply(furnished(trial, control, change.anchor), trial.values(operation.api))
    if draft.fits_description != valid:
        raise Untested("inconclusive", f"The schema allows no request with just {change.summary}.")
    return compare(trial, control, replace(draft, varied=change.places), expectation, doubt)


def furnished(trial: Attempt, control: Control, attribute: Attribute) -> Draft:
    return furnish(control.prepare(trial), attribute, trial.values(control.operation.api))


def prove_anchor(trial: Trial, control: Control, attribute: Attribute) -> Untested | None:
    """Before an attribute is broken, the NF has to accept it whole. Returns why that is not shown."""
    # The profile may have removed it from the fixture.
    is_in_control = control.fixture in attribute.fixtures and control.reply.draft.has(attribute.place)
    if is_in_control or control.shortfall:
        return None
    # A mandatory member comes with its parent, so one proof serves them all.
    anchor = next(each for each in reversed(attribute.lineage) if not each.required or each.parent is None)
    operation = control.operation
    key = Trigger(operation, f"valid {anchor.place.part} attribute on {control.fixture}", anchor.place.path)
    claim = Claim(
        key,
        lambda other: replace(furnished(other, control, anchor), varied=(anchor.place,)),
        situations.orderly(operation),
    )
    proof = trial.controls.proofs.once(claim)
    reason = f"With a valid {anchor.place}, {operation.id} got {proof.outcome}."
    if proof.is_silent and proof.reply:
        raise Untested("control-failed", reason, blocked_by=proof.reply.origin.case)
    if proof.gap and not (proof.reply or isinstance(proof.gap, NoRoom)):
        raise proof.gap.copy()
    if proof.gap or not (proof.reply and proof.reply.was_accepted):
        return proof.gap or Untested("control-failed", reason)
    return None


def _adopt(trial: Trial, proof: Proof) -> None:
    for step in proof.steps:
        if step.exchange.response is not None:
            step.expectation = None
    trial.steps += (step for step in proof.steps if step not in trial.steps)
