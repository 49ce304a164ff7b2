"""`multipart/related` requests: the spellings that RFC 2046 allows, and broken ones."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from conformance.cases.declaration import Stage, Untested, Variant, control_case, for_each, variant
from conformance.engine.one_change import compare
from conformance.engine.trial import Trial
from conformance.messages.draft import Draft, Part
from conformance.messages.fixtures import demands, fixtures_of
from conformance.rules import situations
from conformance.rules.expectation import Expectation
from conformance.rules.multipart import as_the_api_states
from conformance.spec.model import JSON, MULTIPART, Operation
from conformance.wire.encoding import encode_body
from conformance.wire.multipart import BOUNDARY

Respelling = Callable[[Draft], Draft]

_DELIMITER = f"--{BOUNDARY}".encode()
_PART_HEAD = re.compile(re.escape(_DELIMITER) + rb"\r\n.*?\r\n\r\n", re.DOTALL)


def _body(rewrite: Callable[[bytes], bytes]) -> Respelling:
    return lambda draft: replace(draft, raw_body=rewrite(encode_body(draft)[1]))


def _parameters(text: str) -> Respelling:
    return lambda draft: replace(draft, media_type=f"{MULTIPART}; {text}")


def _lower_case_headers(body: bytes) -> bytes:
    return _PART_HEAD.sub(lambda head: re.sub(rb"(?m)^[\w-]+:", lambda name: name[0].lower(), head[0]), body)


def _renamed_parts(draft: Draft) -> Draft:
    return replace(draft, parts=tuple(replace(part, content_id=f"other-{part.content_id}") for part in draft.parts))


def _longest_boundary(draft: Draft) -> Draft:
    boundary = "'+_-.".ljust(70, "b")
    draft = _body(lambda body: body.replace(BOUNDARY.encode(), boundary.encode()))(draft)
    return _parameters(f'boundary={boundary}; type="{JSON}"')(draft)


def _content_id_first(body: bytes) -> bytes:
    return re.sub(rb"(Content-Type: [^\r]*\r\n)(Content-Id: [^\r]*\r\n)", rb"\2\1", body)


def _named_root(body: bytes) -> bytes:
    return body.replace(b"\r\n\r\n", b"\r\nContent-Id: <root@example.invalid>\r\n\r\n", 1)


def _with_root_header(line: bytes) -> Respelling:
    return _body(lambda body: body.replace(b"\r\n", b"\r\n" + line + b"\r\n", 1))


def _with_unreferenced(contents: list[bytes]) -> Respelling:
    def add(draft: Draft) -> Draft:
        more = (Part(f"extra-{n}", "application/vnd.3gpp.ngap", data) for n, data in enumerate(contents))
        return replace(draft, parts=(*draft.parts, *more))

    return add


VALID: dict[str, tuple[str, Respelling]] = {
    "preamble": ("a preamble before the first boundary", _body(lambda body: b"A preamble.\r\n" + body)),
    "epilogue": ("an epilogue after the last boundary", _body(lambda body: body + b"An epilogue.\r\n")),
    "lower-case-headers": ("part headers in lower case", _body(_lower_case_headers)),
    "quoted-boundary": ("a quoted boundary", _parameters(f'boundary="{BOUNDARY}"; type="{JSON}"')),
    "type-first": ("`type` before `boundary`", _parameters(f'type="{JSON}"; boundary={BOUNDARY}')),
    "padding": (
        "white space after its boundaries",
        _body(lambda body: body.replace(_DELIMITER + b"\r\n", _DELIMITER + b" \t\r\n")),
    ),
    "longest-boundary": ("a boundary of 70 characters", _longest_boundary),
    "no-final-line-break": ("no line break after the last boundary", _body(lambda body: body.removesuffix(b"\r\n"))),
    "content-id-first": ("Content-Id before Content-Type", _body(_content_id_first)),
    "named-root": ("a Content-Id on its JSON part", _body(_named_root)),
}
BROKEN: dict[str, tuple[str, Respelling]] = {
    "no-parts": ("no parts", _body(lambda _: _DELIMITER + b"--\r\n")),
    "other-boundary": ("a boundary that the body lacks", _parameters(f'boundary=other; type="{JSON}"')),
    "unknown-content-id": ("a contentId that names no part", _renamed_parts),
    "no-binary-part": (
        "its JSON part alone",
        _body(lambda body: _DELIMITER.join([*body.split(_DELIMITER)[:2], b"--"])),
    ),
}
# No clause says what to do with these, so any orderly answer will do. The added parts are ones that nothing refers to.
ODD: dict[str, tuple[str, Respelling]] = {
    "many-parts": ("20 parts too many", _with_unreferenced([bytes(1)] * 20)),
    "large-part": ("a part of 100,000 octets", _with_unreferenced([bytes(100_000)])),
    "nameless-header": ("a part header without a name", _with_root_header(b":value")),
    "repeated-header": ("a part with two Content-Type headers", _with_root_header(f"Content-Type: {JSON}".encode())),
}


def _with_parts(operation: Operation) -> list[str]:
    """Harmless fixtures first."""
    fixtures = fixtures_of(operation).fixtures
    return sorted(
        (name for name in fixtures if fixtures[name].parts), key=lambda name: bool(fixtures[name].destructive)
    )


def respellings(operation: Operation) -> Iterator[Variant[tuple[Respelling, Expectation]]]:
    if not _with_parts(operation):
        return
    clause = as_the_api_states(situations.BROKEN_MULTIPART, operation).clause
    for name, (what, respell) in VALID.items():
        expectation = situations.accepted(operation, f"a multipart request with {what}", clause)
        title = f"A multipart request with {what} gets the normal answer."
        yield variant(operation, f"multipart/{name}", title, expectation.rule, Stage.VALID, (respell, expectation))
    for name, (what, respell) in BROKEN.items():
        expectation = situations.broken_multipart(what)
        title, subject = f"A multipart request with {what} is refused.", (respell, expectation)
        yield variant(operation, f"multipart/{name}", title, expectation.rule, Stage.INVALID, subject, row=(400, None))
    for name, (what, respell) in ODD.items():
        orderly = replace(situations.orderly(operation), situation=f"A multipart request with {what}")
        title = f"{orderly.situation} gets an orderly answer."
        yield variant(operation, f"multipart/{name}", title, orderly.rule, Stage.INVALID, (respell, orderly))


@for_each(respellings)
def test_multipart_request(trial: Trial, case: Variant[tuple[Respelling, Expectation]]) -> None:
    respell, expectation = case.subject
    suited = _with_parts(case.operation)
    control = trial.controls.control(case.operation, suited)
    if control.fixture not in suited:
        trial.controls.working_fixture(case.operation, suited[0])
    if case.info.id.endswith("/type-first") and case.operation in trial.controls.workarounds:
        reason = "The NF takes no multipart request that has the `type` parameter."
        raise Untested("control-failed", reason, blocked_by=control_case(case.operation))
    compare(trial, control, respell(control.prepare(trial)), expectation)


def unexpected_forms(operation: Operation) -> Iterator[Variant[tuple[Respelling, Expectation]]]:
    """Once for an API that has no multipart, since an NF may parse a body before it looks at the operation."""
    operations = operation.api.operations.values()
    posts = [each for each in operations if each.method == "POST" and each.body_schema]
    if operation is min(posts, key=demands, default=None) and not any(map(_with_parts, operations)):
        for name, (what, respell) in {"no-parts": BROKEN["no-parts"], **ODD}.items():
            orderly = replace(situations.orderly(operation), situation=f"A multipart request with {what}")
            title = f"{orderly.situation} gets an orderly answer, though the operation takes none."
            yield variant(operation, f"multipart/{name}", title, orderly.rule, Stage.INVALID, (respell, orderly))


@for_each(unexpected_forms)
def test_unexpected_multipart_request(trial: Trial, case: Variant[tuple[Respelling, Expectation]]) -> None:
    respell, expectation = case.subject
    control = trial.controls.control(case.operation)
    compare(trial, control, respell(_with_unreferenced([bytes(1)])(control.prepare(trial))), expectation)
