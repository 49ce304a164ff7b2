"""TS 29.500 clause 5.2.7.2: 405 for a method that other resources have, 501 for one that none has."""

import contextlib
from collections.abc import Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.one_change import compare
from conformance.engine.trial import Trial
from conformance.messages.draft import ABSENT, Draft
from conformance.rules import situations
from conformance.spec.model import JSON, MERGE_PATCH, Operation
from conformance.spec.path_templates import match_path

# DELETE is never tried where it is not defined: a careless NF might empty a collection.
_HARMLESS_FIRST = ("GET", "PATCH", "PUT", "POST")


def _is_first_of_its_resource(operation: Operation) -> bool:
    return operation is next(each for each in operation.api.operations.values() if each.path == operation.path)


def _with_method(draft: Draft, method: str) -> Draft:
    if method in ("GET", "TRACE"):
        return replace(draft, method=method, body=ABSENT, parts=())
    # With the media type that the method has elsewhere, 415 is not a fitting answer.
    usual = (
        next(iter(each.request), JSON) for each in draft.operation.api.operations.values() if each.method == method
    )
    media_type = next(usual, MERGE_PATCH if method == "PATCH" else JSON)
    body = b"[]" if media_type.endswith("json-patch+json") else b"{}"
    return replace(draft, method=method, media_type=media_type if media_type.endswith("json") else JSON, raw_body=body)


def wrong_methods(operation: Operation) -> Iterator[Variant[str]]:
    operations = operation.api.operations.values()
    # `/sessions/subscriptions` also fits `/sessions/{id}`, where another method may be at home.
    here = {each.method for each in operations if match_path(each.path, operation.path) is not None}
    for method in _HARMLESS_FIRST if _is_first_of_its_resource(operation) else ():
        if method not in here and any(each.method == method for each in operations):
            title = f"{method} on {operation.path} gets 405 with Allow."
            name, rule = f"wrong-method/{method}", situations.WRONG_METHOD
            yield variant(operation, name, title, rule, Stage.INVALID, method, row=(405, None))


@for_each(wrong_methods)
def test_method_of_another_resource(trial: Trial, case: Variant[str]) -> None:
    method = case.subject
    control = trial.controls.control(case.operation)
    resources = 0
    for other in case.operation.api.operations.values():
        with contextlib.suppress(Untested):
            resources += other.method == method and trial.controls.control(other) is not None
    if not resources:
        raise Untested("control-failed", f"{method} works on no resource of this NF, so 501 would be right too.")
    expectation = situations.wrong_method(on_several_resources=resources > 1)
    reply = compare(trial, control, _with_method(control.prepare(trial), method), expectation)
    if method == "GET" and reply.status == 200:
        # The 405 is due only for a method that the NF does not support on the resource.
        reply.expectation = None
        raise Untested("inconclusive", "The NF supports GET on this resource, which the API does not define.")


def unknown_methods(operation: Operation) -> Iterator[Variant[str]]:
    used = {each.method for each in operation.api.operations.values()}
    method = next(each for each in (*_HARMLESS_FIRST, "TRACE") if each not in used)
    if _is_first_of_its_resource(operation):
        title = f"{method}, which no resource of the API has, gets 501."
        yield variant(
            operation,
            "unknown-method",
            title,
            situations.UNKNOWN_METHOD,
            Stage.INVALID,
            method,
            row=(501, None),
        )


@for_each(unknown_methods)
def test_method_of_no_resource(trial: Trial, case: Variant[str]) -> None:
    control = trial.controls.control(case.operation)
    compare(trial, control, _with_method(control.prepare(trial), case.subject), situations.unknown_method())
