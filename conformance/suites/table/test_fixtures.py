"""Each known-good request gets the operation's normal answer. These are the other cases' controls."""

from collections.abc import Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, control_case, for_each, variant
from conformance.engine.proofs import Proof
from conformance.engine.reply import Step
from conformance.engine.trial import Trial
from conformance.messages.draft import Draft
from conformance.messages.fixtures import fixtures_of
from conformance.rules import location, refusals, situations
from conformance.rules.expectation import Expectation
from conformance.rules.location import created_uri
from conformance.spec.model import Operation


def fixtures(operation: Operation) -> Iterator[Variant[str]]:
    for name, fixture in fixtures_of(operation).fixtures.items():
        title = f"The valid request `{name}` gets the normal answer."
        needs = {
            "features": fixture.features,
            "destructive": fixture.destructive,
            "helped_by": fixture.needs or fixture.helped_by,
        }
        row = (operation.success_statuses[0], None)
        yield variant(operation, f"accepted/{name}", title, situations.REFUSED, Stage.CONTROL, name, row=row, **needs)


@for_each(fixtures)
def test_fixture_is_accepted(trial: Trial, case: Variant[str]) -> None:
    operation, controls = case.operation, trial.controls
    proof = controls.proof(operation, case.subject)
    names = list(fixtures_of(operation).fixtures)
    # With nothing to address, the answer to an unknown resource still shows an operation that is not there.
    stateless = controls.stateless_proof(operation) if case.subject == names[0] and not proof.works else None
    if operation in controls.workarounds and (proof.reply or stateless):
        _show(trial, controls.workarounds[operation][1])
    _show(trial, proof.steps)
    if proof.works:
        return
    if proof.reply and proof.reply.exchange.response:
        _judge_refusal(proof, [controls.proof(operation, name) for name in names])
    if stateless and stateless.reply and not stateless.holds:
        _show(trial, stateless.steps)
        if stateless.gap and stateless.reply.exchange.response and not proof.is_provided:
            stateless.reply.noted[:] = refusals.check_forbidden(operation, [stateless.reply.response])
    if proof.gap:
        raise proof.gap.copy()
    if not any(step.findings for step in trial.steps):
        raise Untested("control-failed", f"{operation.id} got {proof.outcome}, as in an earlier case.")


def _show(trial: Trial, steps: list[Step]) -> None:
    """What is a control to other cases is the test of this one."""
    for step in steps:
        step.role = "test" if step.role == "control" else step.role
    trial.steps += steps


def _judge_refusal(proof: Proof, all_proofs: list[Proof]) -> None:
    """A refusal says more where the operation's other fixtures fare no better."""
    assert proof.reply is not None
    reply, operation = proof.reply, proof.reply.operation
    if any(each.works for each in all_proofs):
        return
    if not proof.gap:
        reply.expectation = situations.served(operation, situations.successes(operation))
    elif proof.gap.gap == "inconclusive" and not reply.noted:
        responses = (each.reply.exchange.response for each in all_proofs if each.reply)
        reply.noted += refusals.check_forbidden(operation, [each for each in responses if each])


def uses_of_location(operation: Operation) -> Iterator[Variant[Operation]]:
    users = {each.method: each for each in operation.api.operations.values() if each.path == operation.created_path}
    if user := users.get("GET") or users.get("DELETE"):
        title = f"The Location of the new resource works with {user.method}."
        yield variant(operation, "location", title, location.UNUSABLE, Stage.PROCEDURE, user)


@for_each(uses_of_location)
def test_location_works(trial: Trial, case: Variant[Operation]) -> None:
    operation, user = case.operation, case.subject
    created = trial.send(trial.prepare(operation, trial.controls.working_fixture(operation)), "setup")
    if not (created.resource and created_uri(operation, created.exchange.request, created.response)):
        reason = f"{operation.id} gave no usable Location."
        raise Untested("control-failed", reason, blocked_by=control_case(operation))
    reply = trial.send(Draft(user, created.resource.variables, api_root=created.resource.api_root))
    expectation = Expectation(location.UNUSABLE, "", situations.successes(user), lawful_request=True)
    if reply.status == 404 or reply.succeeded:
        reply.meets(replace(expectation, title=f"{operation.id}'s Location does not lead to the new resource"))
    else:
        reason = f"{user.id} got {reply.status}, which says nothing about the Location."
        raise Untested("control-failed", reason, blocked_by=control_case(user))
