"""Bodies that cannot be read: malformed, empty, with a repeated name, or of the wrong media type."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.one_change import compare
from conformance.engine.trial import Trial
from conformance.messages.draft import Draft, Part, Place
from conformance.rules import situations
from conformance.rules.expectation import Expectation
from conformance.spec.model import JSON, JSON_PATCH, MERGE_PATCH, MULTIPART, Operation
from conformance.spec.validation import is_valid
from conformance.wire import multipart
from conformance.wire.encoding import encode_body, encode_json

Spoiler = tuple[Callable[[Draft], Draft], Expectation]


def with_json_text(draft: Draft, text: bytes) -> Draft:
    is_multipart = (encode_body(draft)[0] or "").startswith(MULTIPART)
    return replace(draft, raw_body=multipart.build([Part(None, JSON, text), *draft.parts])[1] if is_multipart else text)


def _truncated(draft: Draft) -> Draft:
    return with_json_text(draft, encode_json(draft.body)[:-1])


def _emptied(draft: Draft) -> Draft:
    return replace(draft, raw_body=b"")


def _with_repeated_name(draft: Draft) -> Draft:
    members = draft.body[0] if isinstance(draft.body, list) else draft.body
    if not members:
        raise Untested("inconclusive", "The control's body has no member to repeat.")
    first_member = encode_json(dict([next(iter(members.items()))]))[:-1]
    return with_json_text(
        draft, encode_json(draft.body).replace(first_member, first_member + b"," + first_member[1:], 1)
    )


def _as_xml(draft: Draft) -> Draft:
    return replace(draft, media_type="application/xml", raw_body=b"<request/>")


def _mislabelled(draft: Draft) -> Draft:
    return replace(draft, media_type="text/plain")


def _in_other_patch_format(draft: Draft) -> Draft:
    if JSON_PATCH in draft.operation.request:
        return replace(draft, media_type=MERGE_PATCH, body={})
    patch = [{"op": "add", "path": f"/{name}", "value": value} for name, value in draft.body.items()]
    return replace(draft, media_type=JSON_PATCH, body=patch)


def spoilers(operation: Operation) -> Iterator[Variant[Spoiler]]:
    def case(name: str, what: str, spoil: Callable[[Draft], Draft], expectation: Expectation) -> Variant[Spoiler]:
        row = (expectation.answers[0].status if expectation.answers else 400, None)
        title = f"A request with {what} is refused."
        return variant(operation, name, title, expectation.rule, Stage.INVALID, (spoil, expectation), row=row)

    if operation.body_schema is None:
        return
    unreadable, unsupported = situations.unreadable_body(operation), situations.unsupported_media_type()
    yield case("malformed-json", "JSON that is cut short", _truncated, unreadable)
    if operation.body_required:
        yield case("empty-body", "an empty body", _emptied, unreadable)
    if operation.body_schema.type == "object" and not is_valid(operation.body_schema, {}):
        expectation = situations.schema_violation(operation, [Place("body")], omitted=True)
        yield case("empty-object", "an empty object as its body", lambda draft: replace(draft, body={}), expectation)
    yield case("repeated-name", "a member name twice in one object", _with_repeated_name, situations.repeated_name())
    yield case("media-type/xml", "an XML body", _as_xml, unsupported)
    yield case("media-type/text", "its body labelled text/plain", _mislabelled, unsupported)
    if operation.method == "PATCH" and len(operation.request) == 1:
        expectation = situations.other_patch_format(operation)
        yield case("media-type/other-patch", "the other kind of patch", _in_other_patch_format, expectation)


@for_each(spoilers)
def test_unreadable_body_is_refused(trial: Trial, case: Variant[Spoiler]) -> None:
    spoil, expectation = case.subject
    control = trial.controls.control(case.operation)
    compare(trial, control, spoil(control.prepare(trial)), expectation)
