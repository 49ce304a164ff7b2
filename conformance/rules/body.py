"""Does the body have the media type and the shape that the description gives?"""

import re
from collections.abc import Iterator

from conformance.files.yaml_file import Json
from conformance.rules import binary_parts, multipart, presence
from conformance.rules.echoes import Echoes, echoes_in
from conformance.rules.error_structure import is_described, is_problem_details
from conformance.rules.expectation import Observation
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.body import ABSENT
from conformance.spec.catalogue import common_type
from conformance.spec.citations import cite
from conformance.spec.json_schema import Direction
from conformance.spec.model import JSON, MULTIPART, PROBLEM_JSON, Content, Operation
from conformance.spec.schema import Schema
from conformance.spec.validation import Violation, is_valid, violations
from conformance.wire.exchange import Message
from conformance.wire.json_text import DEEPEST

_ERROR_LABELS = cite("29.501", "4.8.2")
# What OpenAPI calls the JSON part of a multipart body. The name is not sent.
_ROOT_PART = "jsonData"

MISSING = rule(
    "body.missing",
    Level.SHALL,
    cite("29.500", "5.2.7.1-1"),
    "A 200 has a body, as has any answer whose table marks it M.",
)
UNEXPECTED = rule(
    "body.unexpected",
    Level.SHALL,
    "the operation's response table",
    "An answer that has no data type has no body.",
)
MEDIA_TYPE = rule(
    "body.media-type",
    Level.SHALL,
    cite("29.500", "5.2.2.2-2"),
    "Content-Type names the media type that the API gives the body; for a ProblemDetails, application/problem+json.",
)
SYNTAX = rule(
    "body.syntax",
    Level.SHALL,
    cite("29.500", "5.4"),
    "A JSON body is well-formed UTF-8 JSON with unique names.",
)
SCHEMA = rule("body.schema", Level.SHALL, "the API's annex A (OpenAPI)", "A body fits the schema of its data type.")
WRITE_ONLY = rule(
    "body.write-only",
    Level.SHOULD,
    "the API's annex A (OpenAPI)",
    "A response carries no attribute marked writeOnly.",
)


DEPTH = rule("body.depth", Level.SHALL, cite("29.501", "6.2"), f"JSON is nested at most {DEEPEST} levels deep.")
CODING = rule(
    "body.coding",
    Level.SHOULD,
    f"{cite('29.500', '5.2.2.2-1')}; RFC 9110 clause 12.5.3",
    "A response is compressed only in a way that the request's Accept-Encoding allows.",
)


def check_coding(seen: Observation) -> Iterator[Finding]:
    coding = (seen.response.header("content-encoding") or "identity").strip().lower()
    accepted = seen.request.header("accept-encoding")
    # Without the header, any coding is acceptable.
    if accepted is not None and coding != "identity" and coding not in accepted.lower() and "*" not in accepted:
        title = "A response is compressed though the request did not allow it"
        yield CODING.broken(title, "no Content-Encoding", coding, "header:content-encoding")


def check_body(seen: Observation) -> Iterator[Finding]:
    operation, response = seen.operation, seen.response
    described = operation.responses.get(response.status)
    if (described and described.unresolved) or (response.status < 300 and not seen.is_for_the_operation):
        return
    content = _permitted_content(seen)
    subject = f"{operation.id}'s {response.status}" if response.status < 300 else f"A {response.status // 100}xx"
    if not response.body:
        yield from _check_presence(seen, bool(content))
    elif response.status >= 400:
        yield from _check_error(seen, content, subject)
    elif content:
        yield from check_content(operation, response, content, subject, request=seen.request, echoes=echoes_in(seen))
    elif described and response.status < 300:
        actual = f"{len(response.body)} octets"
        yield UNEXPECTED.under(operation.table_clause).broken(f"{subject} has a body", "no body", actual, "body:")


def check_content(
    operation: Operation,
    message: Message,
    content: Content,
    subject: str,
    *,
    is_error: bool = False,
    request: Message | None = None,
    echoes: Echoes | None = None,
) -> Iterator[Finding]:
    """`request` is the one that `message` answers."""
    schema = content.get(message.media_type or "")
    if schema is None:
        clause = f"{operation.description_clause}; {MEDIA_TYPE.clause}"
        yield _mislabelled(message, f"{subject} has the wrong media type", clause, *content)
        return
    envelope = list(multipart.check_envelope(operation, message, subject, is_error=is_error))
    yield from envelope
    if any(finding.rule.id == multipart.ROOT.id for finding in envelope):
        return
    if message.content.is_too_deep:
        yield DEPTH.broken(f"{subject} is nested too deeply", f"at most {DEEPEST} levels", "more", "body:")
    elif message.content.fault:
        expected = "well-formed multipart with a JSON root" if message.media_type == MULTIPART else "JSON"
        broken = SYNTAX.under(DEPTH.clause if "repeated" in message.content.fault else None)
        yield broken.broken(f"{subject} has a malformed body", expected, message.content.fault, "body:")
    elif wrapper := _wrapper(schema, message, content, echoes):
        yield _wrapped(operation, schema, subject, wrapper)
    else:
        yield from _check_schema(operation, message, schema, subject, echoes)
        yield from multipart.check_references(operation, message, schema, subject)
        yield from binary_parts.check_encodings(operation, message, schema, subject)
        # What an invalid request leads to need not be complete.
        if echoes is None:
            yield from presence.check_presence(schema, message.json, subject, request.json if request else ABSENT)


def _check_error(seen: Observation, content: Content, subject: str) -> Iterator[Finding]:
    """TS 29.501 clause 4.8.2 gives the label of each structure. Only an operation's table rules out other bodies."""
    operation, response = seen.operation, seen.response
    structure, title = content.get(JSON), f"{subject} has the wrong media type"
    if response.media_type not in (PROBLEM_JSON, MULTIPART) and is_problem_details(seen, structure):
        yield _mislabelled(response, title, _ERROR_LABELS, PROBLEM_JSON)
    elif response.media_type == PROBLEM_JSON or (response.media_type in content and seen.is_for_the_operation):
        yield from check_content(operation, response, content, subject, is_error=True)
    elif structure and response.media_type not in content and _fits(structure, response):
        yield _mislabelled(response, title, _ERROR_LABELS, JSON)
    elif is_described(seen):
        yield _mislabelled(
            response, f"{subject} has a body that is no ProblemDetails", operation.table_clause, *content
        )


def _fits(structure: Schema, message: Message) -> bool:
    return isinstance(message.json, dict) and is_valid(structure, message.json, Direction.RESPONSE)


def _mislabelled(message: Message, title: str, clause: str, *expected: str) -> Finding:
    actual = message.header("content-type") or "no Content-Type"
    return MEDIA_TYPE.under(clause).broken(title, " or ".join(expected), actual, "header:content-type")


def _permitted_content(seen: Observation) -> Content:
    status = seen.response.status
    described = seen.operation.responses.get(status)
    content = dict(described.content) if described else {}
    if status >= 400:
        # TS 29.501 clause 4.8.2: every error may be a ProblemDetails, whatever else the API defines.
        content.setdefault(PROBLEM_JSON, common_type("ProblemDetails"))
        if structure := seen.operation.prose.error_structure:
            content.setdefault(JSON, seen.operation.api.definitions.named(structure))
    elif status in (307, 308):
        content.setdefault(JSON, common_type("RedirectResponse"))
    return content


def _check_presence(seen: Observation, has_content: bool) -> Iterator[Finding]:
    operation, status = seen.operation, seen.response.status
    rows = operation.table.rows(status) if operation.table and seen.is_for_the_operation else []
    # An error's row covers the API's own causes only, not the general errors with that status.
    is_tabled = status < 400 or bool(seen.answer and operation.causes(status).intersection(seen.answer.causes[:1]))
    mandatory = is_tabled and rows and all(row.presence == "M" for row in rows)
    if mandatory or (status == 200 and has_content):
        broken = MISSING.under(operation.table_clause if mandatory else None)
        expected = (rows[0].body if rows else None) or "a body"
        yield broken.broken(f"{operation.id}'s {status} has no body", expected, "no body", "body:")


def _misfits(schema: Schema, value: Json, echoes: Echoes | None) -> list[Violation]:
    return [each for each in violations(schema, value, Direction.RESPONSE) if echoes is None or each not in echoes]


def _wrapper(schema: Schema, message: Message, content: Content, echoes: Echoes | None) -> str | None:
    """The member of the body that is what the whole body should be."""
    body = message.json
    if not isinstance(body, dict):
        return None
    # A type without mandatory attributes admits this too, as an unknown one.
    if MULTIPART in content and isinstance(body.get(_ROOT_PART), dict) and body.keys().isdisjoint(schema.properties):
        return _ROOT_PART
    if len(body) != 1:
        return None
    ((name, inner),) = body.items()
    if not re.fullmatch(r"[A-Za-z]\w{0,60}", name) or name in schema.properties or not inner:
        return None
    return None if is_valid(schema, body, Direction.RESPONSE) or _misfits(schema, inner, echoes) else name


def _wrapped(operation: Operation, schema: Schema, subject: str, wrapper: str) -> Finding:
    type_name = _name_of(schema)
    title = f"{subject} does not fit {type_name} at its root (it is wrapped in `{wrapper}`)"
    actual = f"an object with the {type_name} as its member `{wrapper}`"
    return SCHEMA.under(operation.description_clause).broken(title, f"the {type_name} itself", actual, "body:")


def _name_of(schema: Schema) -> str:
    return schema.names[0] if schema.names else "its schema"


def _check_schema(
    operation: Operation, message: Message, schema: Schema, subject: str, echoes: Echoes | None
) -> Iterator[Finding]:
    type_name = _name_of(schema)
    for violation in _misfits(schema, message.json, echoes):
        where = re.sub(r"/\d+", "/*", violation.pointer) or "its root"
        yield SCHEMA.under(operation.description_clause).broken(
            f"{subject} does not fit {type_name} at {where}",
            f"a value that satisfies `{violation.keyword}`",
            violation.message,
            f"body:{violation.pointer}",
        )
    for pointer, part, _ in schema.walk(message.json) if schema.has_write_only_parts else ():
        if part.write_only:
            title = f"{subject} carries write-only attributes"
            yield WRITE_ONLY.under(operation.description_clause).broken(
                title, f"no {pointer}", pointer, f"body:{pointer}"
            )
