"""The request that a move stands for, and what it would make of the resource."""

import re
from dataclasses import replace

import jsonpatch

from conformance.engine.releases import require_draft_in_release
from conformance.engine.state_model.kinds import Kind
from conformance.engine.state_model.model import merged
from conformance.engine.state_model.repertoire import Creation, Update
from conformance.engine.trial import Trial
from conformance.files.yaml_file import Json
from conformance.messages.adding_attributes import furnish
from conformance.messages.draft import ABSENT, Draft, Place
from conformance.messages.fixtures import fixtures_of
from conformance.messages.identities import Ue
from conformance.messages.placeholders import Values
from conformance.spec.model import JSON_PATCH, MERGE_PATCH, Operation
from conformance.target.resources import Resource

# There are too few IPv4 addresses for one to tell whose a resource is.
_UNIQUE = re.compile(r"\$\{(ue\.(?!ipv4)|fresh\.|mbs\.|\w+\.id\})")


def values_with_other_ues(trial: Trial, kind: Kind) -> Values:
    numbers = trial.target.numbers
    return trial.values(kind.create.api).with_roots({"other": Ue(numbers), "third": Ue(numbers)})


def identifying(kind: Kind, creation: Creation) -> set[str]:
    """The attributes whose value no other resource has."""
    return unique_in(kind, creation.fixture) | {
        name for name, value in kind.notes.own.items() if _UNIQUE.search(str(value))
    }


def unique_in(kind: Kind, fixture: str) -> set[str]:
    template = kind.unwrapped(fixtures_of(kind.create).fixtures[fixture].body)
    return {name for name, value in template.items() if _UNIQUE.search(str(value))}


def creating(trial: Trial, kind: Kind, creation: Creation) -> Draft:
    draft, values = trial.prepare(kind.create, creation.fixture), values_with_other_ues(trial, kind)
    own = ((Place("body", (name,)), value) for name, value in kind.notes.own.items())
    for place, value in (*(each for each in own if draft.has(each[0])), *creation.edits):
        draft = draft.put(place, values.render(value))
    if creation.added:
        draft = replace(furnish(draft, creation.added, values), varied=(creation.added.place,))
    require_draft_in_release(draft)
    return replace(draft, varied=(creation.edits[0][0],)) if creation.edits else draft


def updating(trial: Trial, update: Update, resource: Resource) -> Draft:
    first, *others = (trial.prepare(update.operation, name, [resource]) for name in update.fixtures)
    if update.patch:
        return replace(first, body=trial.values(update.operation.api).render(update.patch))
    return replace(first, body=[item for each in (first, *others) for item in each.body]) if others else first


def result_of(draft: Draft, kind: Kind, document: Json) -> Json:
    """ABSENT if the change does not apply to the resource as it now is."""
    if JSON_PATCH not in draft.operation.request:
        return merged(document, draft.body) if MERGE_PATCH in draft.operation.request else draft.body
    # A workaround may have put the wrapper into the paths.
    patch = [each | {"path": re.sub(f"^/{kind.root}/", "/", each["path"])} for each in draft.body]
    try:
        return jsonpatch.apply_patch(document, patch)
    except (jsonpatch.JsonPatchException, jsonpatch.JsonPointerException, LookupError, TypeError):
        return ABSENT


def flawed(draft: Draft, document: Json, flaw: int) -> Draft | None:
    """The same request with one thing wrong, so that all the rest is still there to be stored."""
    if JSON_PATCH in draft.operation.request:
        return replace(draft, body=[*draft.body, _impossible(draft, document)], varied=(Place("body"),))
    schema = draft.operation.body_schema
    if schema is None:
        return None
    mistyped = [(name, 7) for name, each in reversed(schema.properties.items()) if each.type in ("string", "array")]
    edits = [*mistyped[:1], *((name, ABSENT) for name in reversed(schema.required)), *mistyped[1:]]
    # A lenient NF must not be led to another user's resource.
    edits = [each for each in edits if not fixtures_of(draft.operation).pins(Place("body", (each[0],)))]
    if not edits:
        return None
    name, value = edits[flaw % len(edits)]
    place = Place("body", (name,))
    return replace(draft.put(place, ABSENT).put(place, value), varied=(place,))


def reading(trial: Trial, kind: Kind, read: tuple[Operation, str], resource: Resource, document: Json) -> Draft:
    return without_what_it_lacks(trial.prepare(*read, [resource]), kind, document)


def without_what_it_lacks(draft: Draft, kind: Kind, document: Json) -> Draft:
    """A query that asks for no attribute which the resource lacks."""
    schema = kind.create.body_schema
    lacking = schema.properties.keys() - document.keys() if schema else set()
    return replace(draft, query={name: value for name, value in draft.query.items() if name not in lacking})


def _impossible(draft: Draft, document: Json) -> Json:
    """On a known attribute, since an instruction for an unknown one is discarded."""
    for name, value in document.items():
        if isinstance(value, list) and value:
            return {"op": "replace", "path": f"/{name}/9999", "value": value[0]}
    return {"op": "test", "path": draft.body[0]["path"], "value": "another value"}
