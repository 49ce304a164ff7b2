"""Requests that belong together: their identities, their set-up, and the clean-up after them."""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Protocol

from conformance.cases.declaration import Untested, control_case
from conformance.engine import clean_up, conditions
from conformance.engine.callback import Callback
from conformance.engine.health.monitor import Health, Restarted
from conformance.engine.leftovers import Leftover, Spare
from conformance.engine.releases import fitted_to_release, operation_in_release
from conformance.engine.reply import Reply, Step
from conformance.engine.tracking import track
from conformance.engine.trigger import CLEAN_UP, RUNNING_CASE, SET_UP, WITNESS, Origin, Trigger
from conformance.engine.unawaited import faulty_notifications
from conformance.messages.case_values import case_values
from conformance.messages.draft import Draft
from conformance.messages.fixtures import Fixture, fixtures_of, split_given
from conformance.messages.placeholders import UnknownPlaceholder, Values
from conformance.results.model import Role
from conformance.rules import procedure
from conformance.rules.expectation import summarise
from conformance.rules.rule import Rule
from conformance.spec.model import Api, Operation
from conformance.target.claims import unclaimed
from conformance.target.concurrent_cases import SetAside
from conformance.target.detection import UNKNOWN_ID
from conformance.target.fixture_overrides import dropped, overridden
from conformance.target.resources import Resource
from conformance.target.target import Target
from conformance.wire.listener import Inbox

_ATTEMPTS = itertools.count()


class Proven(Protocol):
    """What is known to work on the NF. It is found out by attempts, which in turn set up with it."""

    health: Health

    def working_fixture(self, operation: Operation, name: str | None = None) -> str: ...

    def recheck(self, operation: Operation, name: str) -> None: ...

    def require_features(self, api: Api, names: Iterable[str]) -> None: ...

    def adapted(self, draft: Draft) -> Draft: ...


class Attempt:
    """`kind` and `path` say what sets its main request apart. `owner` reports in the running case's place."""

    def __init__(
        self,
        target: Target,
        proven: Proven,
        kind: str,
        requirement: Rule = procedure.CONTENT,
        *,
        path: tuple[str | int, ...] = (),
        owner: str | None = None,
    ) -> None:
        self.target = target
        self.health = proven.health
        self.kind = kind
        self.requirement = requirement
        self.requests = 0
        # Its main request should create nothing.
        self.expects_refusal = False
        # A procedure watches what it sets up, so it takes over no leftover.
        self.takes_spares = True
        self._proven = proven
        self._path = path
        self._owner = owner
        self.callback = Callback(target)
        self._own_values = case_values(target.numbers, target.settings.profile.lab, self.callback)
        self._entered: dict[str, tuple[str, ...]] = {}
        self.states = conditions.OwnStates(target)
        self._api_root: str | None = None
        self._exclusion = contextlib.ExitStack()
        self._expects_overload = False
        self.begin()

    def begin(self) -> None:
        """Also after `close`, for another try with the same identities."""
        self.steps: list[Step] = []
        self.resources: list[Resource] = []
        # A restart that none of its requests is blamed for took away what it had set up.
        self.was_cut_off = False
        # It uses a state that the lab has declared.
        self.is_provided = False
        self._values = self._own_values
        self._number = next(_ATTEMPTS)
        self._life: int | None = None
        self._prepared: tuple[Draft, str] | None = None
        # By the resources that are as a fixture made them.
        self._untouched: dict[Resource, Spare] = {}
        self._borrowed: Leftover | None = None
        self.callback.renew()

    def values(self, api: Api) -> Values:
        return self._values.with_roots({"features": api.feature_mask})

    def open_inbox(self) -> Inbox:
        return self.callback.open_inbox()

    def allow_harm(self, harm: str | None) -> None:
        if harm and conditions.is_harmless(self.target, harm):
            return
        if harm and not self.target.settings.destructive:
            raise Untested("destructive", f"Needs --destructive: {harm}")
        # What can hurt the lab's other users can hurt our other cases.
        if harm and self.target.coordination.has_company:
            raise SetAside

    def require_claim(self, api: str, operation: str | None, features: Sequence[str] = ()) -> None:
        if reason := unclaimed(self.target.settings.profile, api, operation, features):
            raise Untested("not-claimed", reason)

    def take_values(self, condition: str, near: Api) -> None:
        """Uses the identifiers that the lab has in this condition, from now on."""
        provided = conditions.provision(self.target, condition, near)
        for name, value in provided.values.items():
            self.target.coordination.reserve((name, repr(value)), shared=provided.shared)
        with self._minding_the_nf():
            values = provided.values | self.states.take(condition, near, self.values(near)).values
        self._values, self.is_provided = self._values.overridden(values), True

    def enter(self, condition: str, near: Api) -> None:
        """Puts the NF into a condition until `leave`, or until the case ends."""
        if condition in self._entered:
            return
        self.take_values(condition, near)
        provided = conditions.provision(self.target, condition, near)
        if provided.enter or provided.leave:
            self._exclusion.enter_context(self.target.coordination.alone())
        self._entered[condition] = provided.leave
        self._expects_overload |= conditions.means_overload(condition, near)
        conditions.run_command(provided.enter, f"enter {condition}")
        with self._minding_the_nf():
            self.states.enter(condition)
        if provided.url:
            self._api_root = self.target.settings.resolve(provided.url)

    def leave(self) -> None:
        self._api_root, self._expects_overload = None, False
        with self._exclusion:
            self._exclusion.callback(self.states.leave)
            while self._entered:
                condition, command = self._entered.popitem()
                conditions.run_command(command, f"leave {condition}")

    def prepare(
        self, operation: Operation, name: str, resources: Sequence[Resource] = (), *, provided: bool = False
    ) -> Draft:
        """A fixture as a request, after making what it is `given` unless `resources` has it.

        `provided`: the caller has arranged a condition that replaces the one the fixture needs.
        """
        fixture = fixtures_of(operation).fixtures[name]
        self.require_claim(operation.api.name, operation.id, fixture.features)
        if reason := dropped(self.target.settings.profile, operation, name):
            raise Untested("not-claimed", reason)
        self.allow_harm(fixture.destructive)
        self._proven.require_features(operation.api, (*filter(None, [operation.prose.feature]), *fixture.features))
        if fixture.needs and not provided:
            self.enter(fixture.needs, operation.api)
        helper = None if provided or self.is_provided else fixture.helped_by
        if helper and conditions.is_available(self.target, helper):
            self.enter(helper, operation.api)
        known = list(resources)
        for alias, reference in fixture.given.items():
            operation_name, fixture_name = split_given(reference)
            maker = operation_in_release(self.target.catalogue, operation_name, operation.api)
            resource = next((each for each in known if each.operation is maker), None)
            known.append(resource or self._set_up(maker, fixture_name, known, provided))
            self._values = self._values.with_roots({alias: known[-1]})
        draft = self._render(operation, name)
        # The newest resource that fits names the variables, and its origin is where they are valid.
        holder = next((each for each in reversed(known) if _locates(each, operation)), None)
        if holder:
            draft = replace(draft, variables={**draft.variables, **holder.variables}, api_root=holder.api_root)
        if missing := set(operation.variables).difference(draft.variables):
            reason = f"Neither Location nor the body gave the {missing.pop()} that {operation.id} needs."
            raise Untested("control-failed", reason, blocked_by=control_case(known[-1].operation) if known else None)
        self._prepared = None if fixture.given or self.is_provided else (draft, name)
        return draft

    def prepare_unknown(self, operation: Operation, name: str) -> Draft:
        """A fixture with nothing set up, so that its path names no resource."""
        return replace(self._render(operation, name), variables=self.unknown_variables(operation, name))

    def unknown_variables(self, operation: Operation, name: str) -> dict[str, str]:
        """The fixture's own identifiers, which no lab has unless a condition replaced them, or a made-up one."""
        own = Fixture(path=fixtures_of(operation).fixtures[name].path)
        try:
            variables = own.draft(operation, self.values(operation.api)).variables
        except UnknownPlaceholder:
            variables = {}
        return {**dict.fromkeys(operation.variables, UNKNOWN_ID), **variables}

    def send(self, draft: Draft, role: Role = "test", *, to: str | None = None) -> Reply:
        """`to` replaces the whole URL, for following a redirect."""
        operation, fixture = draft.operation, self._prepared[1] if self._prepared and self._prepared[0] is draft else ""
        self.require_claim(operation.api.name, operation.id)
        origin = self._origin(self._trigger(draft, role))
        try:
            self._admit(draft, role, origin.trigger)
            draft = replace(draft, api_root=self._api_root) if self._api_root else draft
            reply = self._exchange(draft, role, origin, to)
        except Restarted:
            self.was_cut_off = True
            raise
        if reply.was_accepted and reply.exchange.request.method != "GET":
            self._untouched.clear()
        track(self, reply)
        if fixture and reply.resource:
            self._untouched[reply.resource] = Spare(fixture, self._values, reply)
        self._excuse_an_inferred_id(reply)
        return reply

    def send_removal(self, removal: Draft, origin: Origin) -> Reply:
        self.health.require_serving()
        self.health.admit(origin.trigger)
        return self._exchange(removal, "cleanup", origin)

    def require_same_life(self) -> None:
        if self._life not in (None, self.health.life):
            self.was_cut_off = True
            raise Restarted

    def close(self) -> None:
        # Last first, and each whatever became of the others.
        with contextlib.ExitStack() as undoing:
            undoing.callback(self.states.release)
            if inboxes := self.callback.inboxes:
                undoing.callback(self._judge_unawaited, list(inboxes))
            while inboxes:
                undoing.callback(self.target.listener.close_inbox, inboxes.pop())
            for resource in self.resources:
                undoing.callback(self._remove, resource)
            if self._borrowed:
                self._borrowed.spare = self._untouched.get(self._borrowed.resource)
            self.leave()

    def _judge_unawaited(self, inboxes: list[Inbox]) -> None:
        self.steps += list(faulty_notifications(self.steps, inboxes, self.requirement))

    @contextlib.contextmanager
    def _minding_the_nf(self) -> Iterator[None]:
        """A state that the suite cannot bring about may be the first sign that the NF has died."""
        life = self.health.life
        try:
            yield
        except Untested:
            self.health.check_at_the_end()
            self.health.require_serving()
            if life == self.health.life:
                raise
            self.was_cut_off = True
            raise Restarted from None

    def _render(self, operation: Operation, name: str) -> Draft:
        try:
            values = self.values(operation.api)
            draft = fitted_to_release(fixtures_of(operation).fixtures[name].draft(operation, values))
            return self._proven.adapted(overridden(draft, name, self.target.settings.profile, values))
        except UnknownPlaceholder as error:
            blocker = control_case(self.resources[-1].operation) if self.resources else None
            reason = f"{operation.id} needs {error}, which nothing provided."
            raise Untested("control-failed", reason, blocked_by=blocker) from None

    def _set_up(self, operation: Operation, name: str | None, known: Sequence[Resource], provided: bool) -> Resource:
        name = self._proven.working_fixture(operation, name)
        if not (known or self.steps or self.is_provided) and (spare := self._borrow(operation, name)):
            return spare
        reply = self.send(self.prepare(operation, name, known, provided=provided), "setup")
        if not reply.was_accepted or reply.resource is None:
            reason = f"The set-up by {operation.id} got {summarise(reply.response)}."
            self._proven.recheck(operation, name)
            self.require_same_life()
            raise Untested("control-failed", reason, blocked_by=control_case(operation, name))
        return reply.resource

    def _borrow(self, maker: Operation, fixture: str) -> Resource | None:
        """On an NF that can neither delete nor be restarted, one set-up has to serve many cases."""
        may_borrow = self.takes_spares and not self.health.can_restart
        leftover = clean_up.spare(self, maker, fixture) if may_borrow else None
        if leftover is None or leftover.spare is None:
            return None
        self._values = leftover.spare.values.with_roots({"callback": self.callback})
        # A finding on the resource cannot be reproduced without it.
        self.steps.append(leftover.spare.creation.as_set_up())
        self._untouched[leftover.resource], self._borrowed, leftover.spare = leftover.spare, leftover, None
        self._life = self.health.life
        return leftover.resource

    def _trigger(self, draft: Draft, role: Role) -> Trigger:
        if role == "setup" and self.kind != WITNESS:
            return Trigger(draft.operation, SET_UP)
        return Trigger(draft.operation, self.kind, draft.varied[0].path if draft.varied else self._path)

    def _origin(self, trigger: Trigger) -> Origin:
        return Origin(trigger, self._owner or RUNNING_CASE.get(), self._number)

    def _admit(self, draft: Draft, role: Role, trigger: Trigger) -> None:
        """Raises Untested unless the request is worth sending."""
        health, operation = self.health, draft.operation
        health.require_serving()
        if health.interrupted:
            raise Untested("interrupted", "The run was interrupted.")
        self.require_same_life()
        # A fixture's proof keeps a wait of its own.
        if role != "control" or trigger.path:
            health.admit(trigger)
        if draft.method is None:
            clean_up.make_room(self, operation, is_unexpected=self.expects_refusal)
        self.require_same_life()
        self._life = health.life

    def _exchange(self, draft: Draft, role: Role, origin: Origin, to: str | None = None) -> Reply:
        draft = self._proven.adapted(draft)
        request = self.target.request(draft)
        if to or self._expects_overload:
            request = replace(request, url=to or request.url, expects_overload=self._expects_overload)
        exchange = self.target.client.send(request)
        replies = [Reply(draft, each, role, self.requirement) for each in (*exchange.waited_out, exchange)]
        for reply in replies:
            reply.origin = origin
        # The retry of another case's clean-up is no part of this one.
        self.steps += replies if origin.attempt == self._number else []
        self.requests += len(replies)
        self.health.observe(replies[-1])
        return replies[-1]

    def _excuse_an_inferred_id(self, reply: Reply) -> None:
        if reply.exchange.response is None or reply.status != 404 or reply.draft.path or reply.draft.base_path:
            return
        for resource in self.resources:
            if resource.is_inferred and resource.removal and resource.variables == reply.draft.variables:
                reason = f"{resource.operation.id} gave no usable Location, and the id that it did give is not found."
                raise Untested("control-failed", reason, blocked_by=control_case(resource.operation))

    def _remove(self, resource: Resource) -> None:
        # After a restart, its id may be somebody else's.
        if self._life == self.health.life:
            origin = self._origin(Trigger(resource.operation, CLEAN_UP))
            if leftover := clean_up.remove(self, resource, origin, is_unexpected=self.expects_refusal):
                leftover.spare = self._untouched.get(resource)


def _locates(resource: Resource, operation: Operation) -> bool:
    template = resource.operation.created_path or resource.operation.path
    is_within = f"{operation.path}/".startswith(f"{template}/")
    return bool(resource.variables) and resource.operation.api is operation.api and is_within
