"""TS 29.500 clause 6.5: an update from another consumer of a set, and to another producer of a set."""

from collections.abc import Iterator
from dataclasses import replace

from conformance.cases.declaration import CaseOver, Stage, Untested, Variant, for_each, variant
from conformance.engine.trial import Trial
from conformance.messages.draft import Draft
from conformance.messages.fixtures import fixtures_of, split_given
from conformance.messages.identities import Fresh
from conformance.rules import situations
from conformance.spec.citations import cite
from conformance.spec.model import Operation
from conformance.suites.nf_sets import nf_set

_ANY_CONSUMER = cite("29.500", "6.5.3.2")


def _maker(operation: Operation) -> Operation | None:
    """Of the resource that the operation updates."""
    makers = (each for each in operation.api.operations.values() if each.created_path == operation.path)
    return next(makers, None) if operation.method in ("PUT", "PATCH") and not operation.creates_by_put else None


def _is_first_update(operation: Operation, *, of_a_subscription: bool) -> bool:
    updates = (
        each
        for each in operation.api.operations.values()
        if (maker := _maker(each)) and (maker.callbacks or not of_a_subscription)
    )
    return operation is next(updates, None)


def _from_a_member(trial: Trial, draft: Draft) -> Draft:
    """Each time from another instance of the one set."""
    api, instance = draft.operation.api, Fresh(trial.target.numbers).uuid
    headers = (
        ("User-Agent", f"{trial.target.settings.consumer_type(api.nf)}-{instance}"),
        ("3gpp-Sbi-Binding", f"bl=nf-set; nfset={nf_set(trial, api)}; nfinst={instance}"),
    )
    return replace(draft, headers=(*draft.headers, *headers))


def consumers(operation: Operation) -> Iterator[Variant[None]]:
    if _is_first_update(operation, of_a_subscription=True):
        title = "A subscription is updated by another consumer of the set that made it."
        yield variant(operation, "another-consumer", title, situations.REFUSED.under(_ANY_CONSUMER), Stage.VALID, None)


@for_each(consumers)
def test_another_consumer_may_update(trial: Trial, case: Variant[None]) -> None:
    operation, maker = case.operation, _maker(case.operation)
    name = trial.controls.working_fixture(operation)
    given = dict(map(split_given, fixtures_of(operation).fixtures[name].given.values()))
    if maker is None or maker.id not in given:
        raise Untested("inconclusive", f"No fixture makes the subscription that {operation.id} updates.")
    creation = trial.prepare(maker, trial.controls.working_fixture(maker, given[maker.id]))
    created = trial.send(_from_a_member(trial, creation))
    bound = situations.accepted(maker, "a request with 3gpp-Sbi-Binding", cite("29.500", "5.2.3.2.1"))
    if not (created.was_accepted or created.meets(bound)):
        raise CaseOver
    updated = trial.send(_from_a_member(trial, trial.prepare(operation, name, trial.resources)))
    if not updated.was_accepted:
        updated.meets(situations.accepted(operation, "another consumer of the set", _ANY_CONSUMER))


def producers(operation: Operation) -> Iterator[Variant[None]]:
    if _is_first_update(operation, of_a_subscription=False):
        title = "Another instance of the set answers an update, be it with a redirect or an error."
        rule = situations.CONDITION.under(cite("29.500", "6.5.3.3"), requirement=title)
        yield variant(
            operation, "another-instance", title, rule, Stage.CONDITION, None, conditions=("another-instance",)
        )


@for_each(producers)
def test_another_instance_answers(trial: Trial, case: Variant[None]) -> None:
    """The rules on any answer are the whole check: it comes, and a redirect can be followed."""
    control = trial.controls.control(case.operation)
    if control.shortfall:
        raise control.shortfall.copy()
    draft = control.prepare(trial)
    trial.enter(case.info.conditions[0], case.operation.api)
    trial.send(draft)
