"""Which known-good requests the NF accepts. Every other case builds on one of them."""

import contextlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from conformance.cases.declaration import Untested, control_case
from conformance.engine.abridging import Abridger
from conformance.engine.attempt import Attempt
from conformance.engine.health.monitor import Health
from conformance.engine.leftovers import NoRoom
from conformance.engine.proofs import Claim, Proof, Proofs
from conformance.engine.reply import Reply, Step
from conformance.engine.trigger import Trigger
from conformance.engine.workarounds import Workaround, workarounds_for
from conformance.messages.draft import Draft
from conformance.messages.fixtures import DERIVED, fixtures_of
from conformance.rules import refusals, situations
from conformance.rules.features import answered_mask, offered_mask
from conformance.rules.judge import judge
from conformance.spec.model import Api, Operation
from conformance.target.claims import unclaimed
from conformance.target.target import Target

# With these an NF says that it cannot read a request.
_MISREAD_STATUSES = (400, 404, 415, 422, 500)


@dataclass(frozen=True)
class Control:
    operation: Operation
    fixture: str
    reply: Reply
    claim: Claim
    # Set where the request can only get a valid error: what it would take to get further.
    shortfall: Untested | None = None

    def prepare(self, attempt: Attempt) -> Draft:
        return self.claim.prepare(attempt)


class Controls:
    def __init__(self, target: Target) -> None:
        self._target = target
        self._features: dict[Api, frozenset[str]] = {}
        self._problems: dict[Operation, set[tuple[str, str]]] = {}
        self._claims: dict[tuple[Operation, str], Claim] = {}
        # With the steps that show the need for it.
        self.workarounds: dict[Operation, tuple[Workaround, list[Step]]] = {}
        # The ids of the run's cases.
        self.planned: set[str] = set()
        self.abridger = Abridger()
        self.proofs = Proofs(target, self)
        self.health = Health(target, self.proofs.forget)

    def proof(self, operation: Operation, name: str) -> Proof:
        return self.proofs.once(self._claim(operation, name), lambda claim, proof: self._refined(claim, proof, name))

    def stateless_proof(self, operation: Operation) -> Proof | None:
        """The first fixture with nothing set up, where no fixture can be sent and this is harmless."""
        claim = self._stateless_claim(operation)
        return self.proofs.once(claim, self._with_workaround) if claim else None

    def control(self, operation: Operation, preferred: Iterable[str] = ()) -> Control:
        """The first of the preferred fixtures that works, or else the first of any."""
        for name in dict.fromkeys([*preferred, *fixtures_of(operation).fixtures]):
            proof = self.proof(operation, name)
            if proof.works and proof.reply:
                return Control(operation, name, proof.reply, self._claim(operation, name))
        first = next(iter(fixtures_of(operation).fixtures))
        shortfall = self._why_not(operation, list(fixtures_of(operation).fixtures))
        if claim := self._stateless_claim(operation):
            stateless = self.proofs.once(claim, self._with_workaround)
            if stateless.holds and stateless.reply and stateless.reply.status >= 400:
                return Control(operation, first, stateless.reply, claim, shortfall)
        raise shortfall

    def control_in_api(self, usual: Operation, suits: Callable[[Operation], bool] = lambda _: True) -> Control:
        """For a case that is run once per API: of `usual` if that works, or else of any operation that does."""
        partial: list[Control] = []
        for operation in dict.fromkeys([usual, *filter(suits, usual.api.operations.values())]):
            with contextlib.suppress(Untested):
                if not (control := self.control(operation)).shortfall:
                    return control
                partial.append(control)
        return partial[0] if partial else self.control(usual)

    def working_fixture(self, operation: Operation, name: str | None = None) -> str:
        """`name` if the NF accepts that fixture; without a name, the first that it accepts."""
        names = [name] if name else list(fixtures_of(operation).fixtures)
        if working := next((each for each in names if self.proof(operation, each).works), None):
            return working
        raise self._why_not(operation, names)

    def recheck(self, operation: Operation, name: str) -> None:
        """After a refusal. Raises Untested if the fixture itself no longer works."""
        proof = self.proofs.again(self._claim(operation, name))
        if not (proof.works or isinstance(proof.gap, NoRoom)):
            reason = f"The control of {operation.id} no longer works."
            raise Untested("control-failed", reason, blocked_by=control_case(operation, name))

    def adapted(self, draft: Draft) -> Draft:
        adopted = self.workarounds.get(draft.operation)
        return adopted[0].apply(draft) if adopted else draft

    def adapted_like_others(self, draft: Draft) -> Draft:
        """For an operation that may have had no control to show what it needs."""
        for operation, (workaround, _) in self.workarounds.items():
            if workaround.is_general and operation.api.nf == draft.operation.api.nf:
                draft = workaround.apply(draft)
        return draft

    def known_problems(self, operation: Operation) -> set[tuple[str, str]]:
        """What the operation's own control cases report, so that no set-up or clean-up need repeat it."""
        if operation not in self._problems:
            replies = (self.proof(operation, name).reply for name in fixtures_of(operation).fixtures)
            # A set-up is judged without an expectation, which may word the same fault otherwise.
            judged = ((*reply.findings, *judge(operation, reply.exchange)) for reply in replies if reply)
            self._problems[operation] = {finding.problem for findings in judged for finding in findings}
        return self._problems[operation]

    def is_reported_as_broken(self, operation: Operation) -> bool:
        proofs = [self.proof(operation, name) for name in fixtures_of(operation).fixtures]
        is_broken = any(each.reply for each in proofs) and not any(each.holds for each in proofs)
        return is_broken and control_case(operation) in self.planned

    def require_features(self, api: Api, names: Iterable[str]) -> None:
        for name in names:
            if reason := unclaimed(self._target.settings.profile, api.name, features=[name]):
                raise Untested("not-claimed", reason)
            if name not in api.later.features and all(name != each.name for each in api.tables.features):
                reason = f"TS {api.tables.spec} V{api.tables.version} gives the feature {name} no number"
                raise Untested("feature", f"{reason}, so no NF can negotiate it.")
            if name not in self._negotiated(api):
                raise Untested("feature", f"The NF did not negotiate the feature {name}.")

    def _claim(self, operation: Operation, name: str) -> Claim:
        if (operation, name) not in self._claims:
            expectation = situations.accepted(operation, f"the valid request `{name}`")
            self._claims[operation, name] = Claim(
                Trigger(operation, f"control {name}"),
                lambda attempt: attempt.prepare(operation, name),
                situations.orderly(operation) if name == DERIVED else expectation,
                self._owner(operation, name),
            )
        return self._claims[operation, name]

    def _stateless_claim(self, operation: Operation) -> Claim | None:
        names = list(fixtures_of(operation).fixtures)
        proofs = [self.proof(operation, name) for name in names]
        is_claimed = not (proofs[0].gap and proofs[0].gap.gap in ("feature", "not-claimed"))
        is_harmless = operation.method == "GET" or (operation.variables and not operation.names_new_resource)
        if any(proof.reply for proof in proofs) or not is_claimed or not is_harmless:
            return None
        cannot_be_made = bool(proofs[0].gap and proofs[0].gap.gap == "control-failed")
        return Claim(
            Trigger(operation, "control without a resource"),
            lambda attempt: attempt.prepare_unknown(operation, names[0]),
            situations.served_or_unknown(operation, cannot_be_made=cannot_be_made),
            self._owner(operation, names[0]),
        )

    def _owner(self, operation: Operation, name: str) -> str | None:
        return case if (case := control_case(operation, name)) in self.planned else None

    def _refined(self, claim: Claim, proof: Proof, name: str) -> Proof:
        operation = claim.key.operation
        if name == DERIVED and proof.holds and proof.reply and not proof.reply.succeeded:
            reason = f"{operation.id} has no fixture, and a request made from its schema got {proof.outcome}."
            return replace(proof, holds=False, gap=Untested("inconclusive", reason))
        proof = self._with_workaround(claim, proof)
        reply, fixture = proof.reply, fixtures_of(operation).fixtures[name]
        if proof.works or reply is None or reply.exchange.response is None:
            return proof
        if fixture.helped_by and not proof.is_provided and refusals.may_be_for_want_of_a_state(reply.response):
            need = self._target.catalogue.condition(fixture.helped_by, operation.api).description
            reason = f"{operation.id} got {proof.outcome}, so it needs the condition {fixture.helped_by}: {need}"
            reply.expectation, proof.gap = None, Untested("condition", reason, fixture.helped_by)
        elif fixture.may_be_refused and 400 <= reply.status < 500:
            reason = f"{operation.id} got {proof.outcome}, and {fixture.may_be_refused}"
            reply.expectation, proof.gap = None, Untested("inconclusive", reason)
        elif proof.is_provided and proof.gap:
            reply.noted += refusals.check_declared_state(operation, reply.response)
        return proof

    def _with_workaround(self, claim: Claim, proof: Proof) -> Proof:
        operation, refused = claim.key.operation, proof.reply
        is_refused = refused and not proof.works and refused.exchange.response and refused.status in _MISREAD_STATUSES
        if refused is None or not is_refused or operation in self.workarounds:
            return proof

        def tried(change: Callable[[Draft], Draft]) -> Proof:
            return self.proofs.attempt(replace(claim, prepare=lambda attempt: change(claim.prepare(attempt))))

        for workaround in workarounds_for(refused.draft):
            if (adapted := tried(workaround.apply)).works and not tried(workaround.counter_check).works:
                rule = situations.REFUSED.under(workaround.clause)
                refused.expectation = replace(
                    claim.expectation, rule=rule, title=workaround.title, lawful_request=False
                )
                self.workarounds[operation] = workaround, proof.steps
                return adapted
        return proof

    def _negotiated(self, api: Api) -> frozenset[str]:
        """What the NF agreed to in any control that offers features and itself needs none."""
        if api not in self._features:
            offers = [
                (operation, name)
                for operation in api.operations.values()
                for name, fixture in fixtures_of(operation).fixtures.items()
                if "${features}" in str((fixture.body, fixture.query))
                and not (operation.prose.feature or fixture.features)
            ]
            proofs = [self.proof(*offer) for offer in offers]
            self.health.require_serving()
            if offers and not any(proof.works for proof in proofs):
                # The NF has not been heard on the matter.
                raise self._why_not(offers[0][0], [offers[0][1]])
            mask = 0
            for proof in proofs:
                mask |= _agreed(proof)
            self._features[api] = api.tables.features_in(mask)
        return self._features[api]

    def _why_not(self, operation: Operation, names: list[str]) -> Untested:
        proofs = {name: self.proof(operation, name) for name in names}
        # A fixture that the profile drops says nothing about the others.
        name = next((key for key, each in proofs.items() if not (each.gap and each.gap.gap == "not-claimed")), names[0])
        proof = proofs[name]
        if proof.gap and proof.gap.gap != "inconclusive":
            return proof.gap.copy()
        detail = proof.gap.reason if proof.gap else f"a valid request to {operation.id} got {proof.outcome}."
        blocker = (proof.gap and proof.gap.blocked_by) or control_case(operation, name)
        return Untested("control-failed", f"The control failed: {detail}", blocked_by=blocker)


def _agreed(proof: Proof) -> int:
    if not (proof.works and proof.reply):
        return 0
    return answered_mask(proof.reply.response) & (offered_mask(proof.reply.exchange.request) or 0)
