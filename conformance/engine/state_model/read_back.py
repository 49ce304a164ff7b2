"""After a table case's one request, reads whether the NF holds what its answer said."""

import contextlib
import json
from collections.abc import Iterator
from dataclasses import replace

from conformance.cases.declaration import CaseOver, Untested
from conformance.engine.readers import readers_of, reads
from conformance.engine.reply import Reply
from conformance.engine.state_model import requests
from conformance.engine.state_model.kinds import Kind, kind_changed_by
from conformance.engine.state_model.model import Stored
from conformance.engine.trial import Trial
from conformance.files.yaml_file import Json
from conformance.messages.draft import ABSENT, Draft
from conformance.messages.fixtures import fixtures_of, split_given
from conformance.rules import state
from conformance.rules.expectation import summarise
from conformance.rules.rule import Finding
from conformance.rules.values import has_found
from conformance.spec.model import JSON_PATCH
from conformance.target.resources import Resource


def read_back(trial: Trial, fixture: str, reply: Reply, *, compares_values: bool) -> None:
    """`fixture` is that of the request. The read stays among the case's steps only if it shows a fault."""
    kind, draft = kind_changed_by(reply.operation), reply.draft
    is_refused = 400 <= reply.status < 500
    is_valid_change = reply.succeeded and compares_values and draft.varied and draft.fits_description
    if kind and draft.method is None and (is_refused or (is_valid_change and reply.operation is not kind.delete)):
        with contextlib.suppress(Untested, CaseOver):
            _ReadBack(trial, kind, fixture, reply).check()


class _ReadBack:
    def __init__(self, trial: Trial, kind: Kind, fixture: str, reply: Reply) -> None:
        self._trial, self._kind, self._reply = trial, kind, reply
        self._creates = reply.operation is kind.create
        given = map(split_given, fixtures_of(reply.operation).fixtures[fixture].given.values())
        named = next((name for maker, name in given if maker == kind.create.id), None)
        self._made_by = fixture if self._creates else named or trial.controls.working_fixture(kind.create)

    def check(self) -> None:
        trial, kind, resource = self._trial, self._kind, self._resource()
        readers = readers_of(trial, kind.create, self._made_by)
        draft = next(reads(trial, resource, readers), None)
        if resource is None or draft is None:
            return
        document = kind.unwrapped(resource.request)
        draft = requests.without_what_it_lacks(draft, kind, document)
        if not draft.fits_description:
            return
        steps = len(trial.steps)
        read = trial.send(draft, "control")
        stored = Stored(document, requests.unique_in(kind, self._made_by), kind.notes.as_provided)
        stored.compare(kind.unwrapped(resource.body), kind.create, is_first=True)
        if finding := self._finding(stored, read):
            read.noted.append(finding)
        else:
            del trial.steps[steps:]

    def _resource(self) -> Resource | None:
        """Only where nothing but this one request can have changed it."""
        trial, reply = self._trial, self._reply
        own = [each for each in trial.resources if each.operation is self._kind.create and not each.is_allocation]
        changes = [each for each in trial.steps if each.role == "test" and each.exchange.request.method != "GET"]
        if changes != [reply] or not isinstance(reply.draft.body if self._creates else {}, dict):
            return None
        if self._creates and not reply.succeeded:
            # An earlier try of the case had the same identities.
            is_first = not own and trial.requests == len(trial.steps)
            return Resource(reply.operation, "", reply.draft.body, None) if is_first else None
        return own[0] if len(own) == 1 and own[0].removal and not own[0].is_inferred else None

    def _finding(self, stored: Stored, read: Reply) -> Finding | None:
        operation, kind = self._reply.operation, self._kind
        found = read.json if isinstance(read.json, list) else [kind.unwrapped(read.json)]
        ours = [each for each in found if read.operation.variables or stored.is_shown_by(each)]
        if not (has_found(read.response) and ours):
            is_gone = read.status in (200, 204, 404) and not has_found(read.response)
            if not (is_gone and operation is kind.delete):
                return None
            title = f"{operation.id} deletes a resource though it refuses the request"
            return state.REFUSED_BUT_APPLIED.broken(title, "the resource", f"{summarise(read.response)} without it")
        if self._creates and not self._reply.succeeded:
            title = f"{operation.id} stores what it refuses"
            return state.REFUSED_BUT_APPLIED.broken(title, "no such resource", json.dumps(read.json)[:300])
        return self._difference(stored, ours[0], read) if isinstance(ours[0], dict) else None

    def _difference(self, stored: Stored, shown: Json, read: Reply) -> Finding | None:
        """In what the request touched. What else a read gets wrong is for the sequences to find."""
        reply, before = self._reply, stored.document
        if self._creates:
            depth = 1 if self._kind.root else 0
            touched = {each.path[depth] for each in reply.draft.varied if len(each.path) > depth}
        else:
            after = self._attempted(before)
            touched = {name for name in after if after[name] != before.get(name)}
            (stored.change if reply.succeeded else stored.refuse)(after, reply.operation)
        finding = stored.compare({name: shown[name] for name in shown if name in touched}, read.operation)
        return finding if finding and (reply.succeeded or finding.rule.id != state.DIFFERS.id) else None

    def _attempted(self, document: Json) -> Json:
        for draft in _one_by_one(self._reply.draft):
            if isinstance(result := requests.result_of(draft, self._kind, document), dict):
                document = result
        return document


def _one_by_one(draft: Draft) -> Iterator[Draft]:
    """Of a JSON Patch, each instruction that has the form of one."""
    if JSON_PATCH in draft.operation.request:
        items = draft.body if isinstance(draft.body, list) else ()
        readable = (each for each in items if isinstance(each, dict) and isinstance(each.get("path"), str))
        yield from (replace(draft, body=[each]) for each in readable)
    elif draft.body is not ABSENT:
        yield draft
