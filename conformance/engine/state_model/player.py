"""Sends one sequence, and holds each answer against the model. The first finding ends it."""

import contextlib
import json
from dataclasses import dataclass, replace
from itertools import product
from typing import NoReturn

from conformance.cases.declaration import CaseOver, Untested
from conformance.engine.reply import Reply, Step
from conformance.engine.state_model import requests
from conformance.engine.state_model.model import Stored, late_expiry
from conformance.engine.state_model.moves import Move, Moves
from conformance.engine.state_model.repertoire import Creation, Repertoire, Update
from conformance.engine.state_model.watching import Watcher
from conformance.engine.trial import Trial
from conformance.files.yaml_file import Json
from conformance.messages.draft import ABSENT, Draft, Place
from conformance.messages.fixtures import fixtures_of
from conformance.rules import clean_up, situations, state
from conformance.rules.expectation import summarise
from conformance.rules.rule import Finding, Rule
from conformance.spec.model import Operation
from conformance.target.resources import Resource


@dataclass
class _Held:
    """One resource. It has a trial of its own, and so its own identities, set-up and clean-up."""

    trial: Trial
    undoing: contextlib.ExitStack
    creation: Creation
    resource: Resource
    stored: Stored
    watcher: Watcher | None = None


class Player:
    def __init__(self, trial: Trial, repertoire: Repertoire) -> None:
        self._trial = trial
        self._repertoire = repertoire
        self._kind = repertoire.kind
        self._alive: dict[int, _Held] = {}
        self._trials: list[Trial] = []
        self._undoing = contextlib.ExitStack()
        self.has_created = False

    def play(self, moves: Moves) -> None:
        with self._undoing:
            for move in moves:
                self._make(move)
            # What was done to one resource must not have touched another.
            for held in list(self._alive.values()) if len(self._trials) > 1 else ():
                self._read(held)

    @property
    def was_cut_off(self) -> bool:
        return any(each.was_cut_off for each in self._trials)

    @property
    def steps(self) -> list[Step]:
        steps = sorted((step for each in self._trials for step in each.steps), key=lambda step: step.exchange.started)
        return [self._unjudged(step) if _is_the_tables_concern(step) else step for step in steps]

    def _unjudged(self, step: Step) -> Step:
        shown = Step(step.draft, step.exchange, step.role, self._trial.requirement)
        shown.noted = step.noted
        return shown

    def _make(self, move: Move) -> None:
        if move.creation:
            self._create(move, move.creation)
        elif (held := self._alive.get(move.number)) is None:
            return
        elif move.update:
            self._update(held, move.update, move.flaw)
        elif move.verb == "delete":
            self._delete(self._alive.pop(move.number))
        elif move.verb == "subscribe":
            if self._repertoire.watch and held.watcher is None:
                held.watcher = Watcher(held.trial, self._repertoire, self._repertoire.watch, held.stored.document)
        elif move.verb == "read":
            self._read(held)
        else:
            self._search(held)

    def _create(self, move: Move, creation: Creation) -> None:
        kind, undoing = self._kind, self._undoing.enter_context(contextlib.ExitStack())
        trial = undoing.enter_context(self._trial.another())
        self._trials.append(trial)
        draft = requests.creating(trial, kind, creation)
        document = kind.unwrapped(draft.body)
        stored = Stored(document, requests.identifying(kind, creation), kind.notes.as_provided)
        reply = self._send(trial, draft, document, move.flaw)
        if reply and move.flaw is not None and 400 <= reply.status < 500:
            unborn = _Held(trial, undoing, creation, Resource(kind.create, "", draft.body, None), stored)
            self._expect_absent(unborn, state.REFUSED_BUT_APPLIED, f"{kind.create.id} stores what it refuses")
        if move.flaw is not None or not (reply and reply.resource and reply.resource.removal):
            undoing.close()
            return
        self.has_created, resource = True, reply.resource
        for own, other in product(
            trial.resources, (one for each in self._alive.values() for one in each.trial.resources)
        ):
            if own.removal and own.removal == other.removal and own.variables:
                if own is not resource or own.is_inferred:
                    raise Untested("control-failed", f"What {own.operation.id} creates cannot be told apart.")
                title = f"{kind.create.id} gives two resources the same Location"
                _end(reply, state.SHARED_URI.broken(title, f"an id other than {other.id}", own.id, "header:location"))
        held = self._alive[move.number] = _Held(trial, undoing, creation, resource, stored)
        stored.compare(kind.unwrapped(reply.json), kind.create, is_first=True)
        if finding := late_expiry(document, kind.unwrapped(reply.json), kind.create):
            _end(reply, finding)
        self._read(held)

    def _update(self, held: _Held, update: Update, flaw: int | None) -> None:
        kind, operation, before = self._kind, update.operation, held.stored.document
        draft = requests.updating(held.trial, update, held.resource)
        after = requests.result_of(draft, kind, before)
        if after is ABSENT:
            return
        reply = self._send(held.trial, draft, before, flaw)
        if reply is None:
            return
        if flaw is None and len(update.fixtures) == 1 and not update.patch:
            # The control has shown that the NF serves this very request.
            if reply.status == 404:
                _end(reply, self._lost(held, reply))
            if reply.status >= 500:
                reply.meets(situations.orderly(operation))
        # A server error may have come after a valid change was made, but a flawed one cannot have been made.
        if reply.status >= 400 and (reply.status < 500 or flaw is not None):
            held.stored.refuse(after, operation)
        elif flaw is not None or not reply.was_accepted:
            # Nothing says what the resource holds now.
            self._alive = {number: each for number, each in self._alive.items() if each is not held}
            held.undoing.close()
            return
        else:
            held.stored.change(after, operation)
            shown = kind.unwrapped(reply.json)
            asked = {name: value for name, value in after.items() if value != before.get(name)}
            if finding := held.stored.compare(shown, operation) or late_expiry(asked, shown, operation):
                _end(reply, finding)
        self._read(held)

    def _delete(self, held: _Held) -> None:
        kind = self._kind
        if held.resource.removal is None:
            return
        reply = held.trial.send(held.resource.removal)
        if reply.status >= 500:
            reply.meets(clean_up.removed(kind.delete, kind.create))
            raise CaseOver
        # Where nothing else can be done to a resource, the NF may have ended it by itself.
        if reply.status == 404 and (kind.reads or kind.updates):
            _end(reply, self._lost(held, reply))
        if reply.was_accepted:
            self._expect_absent(held, state.NOT_DELETED, f"{kind.delete.id} reports success and keeps the resource")
            if held.watcher and (finding := held.watcher.missed_deletion(kind, held.stored.document)):
                _end(reply, finding)
        held.undoing.close()

    def _read(self, held: _Held) -> None:
        for operation, name in self._repertoire.reads(held.creation.fixture):
            reply = held.trial.send(self._reading(held, operation, name))
            items = self._items(reply)
            ours = items if operation.variables else list(filter(held.stored.is_shown_by, items or ()))
            if ours and (finding := held.stored.compare(ours[0], operation)):
                _end(reply, finding)
            # In place of ours, a query for one resource may find another user's that covers the same address.
            is_a_strangers = items and not isinstance(reply.json, list) and not self._is_any_of_ours(items[0])
            if items is not None and not ours and not is_a_strangers:
                _end(reply, self._lost(held, reply))

    def _search(self, held: _Held) -> None:
        """Queries that must not find the resource, and further ones that must."""
        notes, document = self._kind.notes, held.stored.document
        others = requests.values_with_other_ues(held.trial, self._kind).render(notes.filters)
        for operation, name in self._repertoire.reads(held.creation.fixture):
            draft = self._reading(held, operation, name)
            ignored: dict[str, Reply] = {}
            for parameter, value in others.items():
                if parameter in operation.query and parameter in document and document[parameter] != value:
                    reply = held.trial.send(_narrowed(draft, parameter, value, document))
                    if self._finds(reply, held):
                        ignored[parameter] = reply
            if ignored:
                title = f"{operation.id} returns a resource that does not match the query"
                actual = f"the resource, whatever the query has in {', '.join(ignored)}"
                rule = state.UNFILTERED.under(operation.api.cite(notes.as_provided) if notes.as_provided else None)
                _end([*ignored.values()][-1], rule.broken(title, "no match", actual))
            for attribute, parameter in notes.searched_lists.items():
                for index, item in enumerate(document.get(attribute, ())):
                    reply = held.trial.send(replace(draft, query={parameter: item}))
                    if index and self._items(reply) == []:
                        title = f"{operation.id} finds a resource by only some items of `{attribute}`"
                        _end(reply, state.LOST.broken(title, "the resource", summarise(reply.response)))
                    if not self._finds(reply, held):
                        # Whether the list is searched at all is a procedure's concern.
                        break

    def _expect_absent(self, held: _Held, rule: Rule, title: str) -> None:
        for operation, name in self._repertoire.reads(held.creation.fixture):
            if held.resource.variables or not operation.variables:
                reply = held.trial.send(self._reading(held, operation, name))
                if self._finds(reply, held):
                    _end(reply, rule.broken(title, "no such resource", json.dumps(reply.json)[:300]))

    def _send(self, trial: Trial, valid: Draft, document: Json, flaw: int | None) -> Reply | None:
        draft = valid if flaw is None else requests.flawed(valid, document, flaw)
        if draft is None or not valid.fits_description:
            return None
        trial.expects_refusal = flaw is not None and draft.operation is self._kind.create
        reply = trial.send(draft)
        if flaw is not None:
            reply.expectation = situations.schema_violation(draft.operation, draft.varied)
        if reply.status in (401, 429, 503):
            raise Untested("inconclusive", f"{draft.operation.id} got {summarise(reply.response)}.")
        return reply

    def _reading(self, held: _Held, operation: Operation, name: str) -> Draft:
        return requests.reading(held.trial, self._kind, (operation, name), held.resource, held.stored.document)

    def _items(self, reply: Reply) -> list[Json] | None:
        """The resources in the answer to a read, or None if it does not tell."""
        if reply.status in (204, 404):
            return []
        body = reply.json if reply.status == 200 else None
        described = reply.operation.responses.get(200)
        is_list = described is not None and any(each.type == "array" for each in described.content.values())
        if not isinstance(body, list if is_list else dict):
            return None
        return body if isinstance(body, list) else [self._kind.unwrapped(body)]

    def _finds(self, reply: Reply, held: _Held) -> bool:
        return any(map(held.stored.is_shown_by, self._items(reply) or ()))

    def _is_any_of_ours(self, item: Json) -> bool:
        return any(each.stored.is_shown_by(item) for each in self._alive.values())

    def _lost(self, held: _Held, reply: Reply) -> Finding:
        how = held.creation.words or ("beside others" if len(self._trials) > 1 else "")
        title = f"{reply.operation.id} does not find a resource that was created {how}".strip()
        return state.LOST.broken(title, "the resource", f"{summarise(reply.response)} without it")


def _narrowed(draft: Draft, parameter: str, value: Json, document: Json) -> Draft:
    """With the resource's own values in the parameters that this one has to be sent with."""
    hint = fixtures_of(draft.operation).hints.get(f"?{parameter}")
    beside = (str(Place.parse(each).path[0]) for each in (hint.beside if hint else ()))
    return replace(draft, query=draft.query | {name: document[name] for name in beside} | {parameter: value})


def _is_the_tables_concern(step: Step) -> bool:
    """How single requests are refused, and whether, is judged by cases that vary one thing."""
    response, expected = step.exchange.response, step.expectation
    if step.role != "test" or response is None or (isinstance(step, Reply) and step.crash):
        return False
    return not expected.lawful_request if expected else response.status >= 300


def _end(reply: Reply, finding: Finding) -> NoReturn:
    reply.noted.append(finding)
    raise CaseOver
