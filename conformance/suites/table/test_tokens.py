"""Access tokens, where the profile says that the NF enforces them."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.controls import Control
from conformance.engine.one_change import compare
from conformance.engine.proofs import Claim
from conformance.engine.reply import Reply
from conformance.engine.trial import Trial
from conformance.engine.trigger import Trigger
from conformance.messages.draft import Draft
from conformance.messages.fixtures import simplest_operation
from conformance.rules import tokens
from conformance.rules.expectation import Expectation
from conformance.spec.model import Operation
from conformance.target.tokens import NoSuchToken, Tokens, WrongToken
from conformance.wire.exchange import WireFailure

Maker = Callable[[Tokens, str], WrongToken]

_INVALID: dict[str, tuple[Maker, Expectation]] = {
    "malformed": (lambda source, _: source.malformed(), tokens.invalid_token("a malformed token")),
    "wrong-signature": (Tokens.badly_signed, tokens.invalid_token("a token whose signature is wrong")),
    "expired": (Tokens.expired, tokens.invalid_token("an expired token")),
    "wrong-audience": (Tokens.for_another_audience, tokens.wrong_audience()),
}


def absence(operation: Operation) -> Iterator[Variant[None]]:
    title = "A request without a token is refused with 401."
    yield variant(operation, "token/missing", title, tokens.MISSING, Stage.INVALID, None, row=(401, None))


@for_each(absence)
def test_no_token(trial: Trial, case: Variant[None]) -> None:
    _require_enforcement(trial)
    control = trial.controls.control(case.operation)
    compare(trial, control, replace(control.prepare(trial), without_token=True), tokens.no_token())


def flaws(operation: Operation) -> Iterator[Variant[str]]:
    """Once per API: a route can lack the check, but hardly has a validator of its own."""
    if operation is simplest_operation(operation.api):
        for name, (_, expectation) in _INVALID.items():
            title = f"{expectation.situation} is refused with {expectation}."
            yield variant(operation, f"token/{name}", title, tokens.INVALID, Stage.INVALID, name, row=(401, None))


@for_each(flaws)
def test_invalid_token(trial: Trial, case: Variant[str]) -> None:
    make, expectation = _INVALID[case.subject]
    wrong = _wrong_token(trial, case.operation, make)
    _send(trial, trial.controls.control_in_api(case.operation), wrong, expectation)


def other_scope(operation: Operation) -> Iterator[Variant[None]]:
    title = "A request with a token for another scope is refused with 403."
    yield variant(operation, "token/wrong-scope", title, tokens.SCOPE, Stage.INVALID, None, row=(403, None))


@for_each(other_scope)
def test_wrong_scope(trial: Trial, case: Variant[None]) -> None:
    apis = trial.target.catalogue.names
    wrong = _wrong_token(trial, case.operation, lambda source, api: source.with_another_scope(api, apis))
    expectation = tokens.wrong_scope(is_otherwise_valid=wrong.is_otherwise_valid)
    reply = _send(trial, trial.controls.control(case.operation), wrong, expectation)
    reply.noted += tokens.check_scope_is_named(case.operation, reply.response)


def _require_enforcement(trial: Trial) -> None:
    if not trial.target.settings.profile.oauth2.enforced:
        raise Untested("not-claimed", "The profile does not say that the NF enforces tokens (`oauth2.enforced`).")


def _wrong_token(trial: Trial, operation: Operation, make: Maker) -> WrongToken:
    _require_enforcement(trial)
    try:
        return make(trial.target.tokens, operation.api.name)
    except NoSuchToken as lack:
        raise Untested("inconclusive", str(lack)) from None
    except WireFailure as failure:
        raise Untested("control-failed", f"The control failed: {failure.detail}.") from None


def _send(trial: Trial, control: Control, wrong: WrongToken, expectation: Expectation) -> Reply:
    if wrong.control:
        _prove_signature(trial, control, wrong.control)
    return compare(trial, control, _bearing(control.prepare(trial), wrong.token), expectation)


def _prove_signature(trial: Trial, control: Control, token: str) -> None:
    key = Trigger(control.operation, "control with our own signature")
    claim = Claim(key, lambda other: _bearing(control.prepare(other), token), control.claim.expectation)
    proof = trial.controls.proofs.once(claim)
    if proof.gap and not proof.reply:
        raise proof.gap.copy()
    if not proof.works:
        reason = f"A valid token signed with `oauth2.signing_key` got {proof.outcome}. Check that it is the NRF's key."
        raise Untested("control-failed", reason)


def _bearing(draft: Draft, token: str) -> Draft:
    return replace(draft, headers=(*draft.headers, ("authorization", f"Bearer {token}")))
