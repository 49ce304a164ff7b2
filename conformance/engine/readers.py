"""The reads and discoveries that show what a case has just created."""

import contextlib
from collections.abc import Iterable, Iterator

from conformance.cases.declaration import Untested
from conformance.engine.trial import Trial
from conformance.messages.draft import Draft, Place
from conformance.messages.fixtures import fixtures_of, split_given
from conformance.rules.values import has_found
from conformance.spec.model import Operation
from conformance.target.resources import Resource


def readers_of(trial: Trial, maker: Operation, fixture: str) -> Iterator[str]:
    """As `operationId:fixture`. A list of all would show other users' resources too."""
    for reader in maker.api.operations.values():
        if reader.method == "GET" and (reader.variables or reader.query):
            for name, read in fixtures_of(reader).fixtures.items():
                for operation, made_by in map(split_given, read.given.values()):
                    if operation == maker.id and fixture == (made_by or trial.controls.working_fixture(maker)):
                        yield f"{reader.id}:{name}"


def reads(trial: Trial, resource: Resource | None, readers: Iterable[str]) -> Iterator[Draft]:
    """Those that have been shown to find what an ordinary request creates."""
    for operation, name in map(split_given, readers):
        reader = resource and resource.operation.api.operations.get(operation)
        if not (resource and reader and name) or (reader.variables and not resource.variables):
            continue
        proof, draft = trial.controls.proof(reader, name), None
        if proof.works and proof.reply and has_found(proof.reply.response):
            with contextlib.suppress(Untested):
                draft = trial.prepare(reader, name, [resource])
        if draft:
            yield draft


def filtered(read: Draft, usual: Draft, places: Iterable[Place]) -> Draft:
    """With a query parameter for each of these attributes of `usual` that the read can select by."""
    for place in places:
        parameter = Place("query", place.path)
        if len(place.path) == 1 and fixtures_of(read.operation).tolerates(parameter):
            read = read.put(parameter, usual.get(place))
    return read
