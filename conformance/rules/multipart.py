"""Do the parts of a `multipart/related` message fit together?"""

from collections import Counter
from collections.abc import Iterator

from conformance.files.yaml_file import Json
from conformance.messages.draft import Part
from conformance.rules.rule import Finding, Level, Rule, rule
from conformance.spec.citations import cite
from conformance.spec.common_tables import common_tables
from conformance.spec.model import JSON, MULTIPART, PROBLEM_JSON, Operation
from conformance.spec.schema import Schema
from conformance.wire import multipart
from conformance.wire.exchange import Message

_GENERAL = cite("29.500", "5.4")

ROOT = rule("multipart.root", Level.SHALL, _GENERAL, "The first part of a multipart body is the JSON root.")
TYPE = rule("multipart.type", Level.SHALL, _GENERAL, "The `type` parameter gives the root part's media type.")
CONTENT_ID = rule(
    "multipart.content-id",
    Level.SHALL,
    _GENERAL,
    "Each contentId names a binary part, and each binary part has a Content-ID that the JSON part names.",
)
PART_TYPE = rule(
    "multipart.part-type", Level.SHALL, _GENERAL, "A binary part has the 3GPP media type of what it carries."
)


def as_the_api_states(general: Rule, operation: Operation) -> Rule:
    clause = common_tables().multipart_clauses.get(operation.api.name)
    return general.under(operation.api.cite(clause) if clause else None)


def check_envelope(operation: Operation, message: Message, subject: str, *, is_error: bool) -> Iterator[Finding]:
    if message.media_type != MULTIPART:
        return
    content_type = message.header("content-type") or ""
    root_types = (JSON, PROBLEM_JSON) if is_error else (JSON,)
    stated = multipart.parameter(content_type, "type")
    if (stated or "").partition(";")[0].strip().lower() not in root_types:
        title = f"{subject} does not give its root's media type in `type`"
        yield as_the_api_states(TYPE, operation).broken(title, f'type="{JSON}"', content_type, "header:content-type")
    try:
        parts = message.content.parts or multipart.parse(content_type, message.body)
    except (ValueError, RecursionError):
        # Broken framing is the syntax rule's finding.
        return
    if parts and parts[0].media_type not in root_types:
        title = f"{subject} does not start with its JSON part"
        yield as_the_api_states(ROOT, operation).broken(title, JSON, parts[0].media_type, "body:")


def check_references(operation: Operation, message: Message, schema: Schema, subject: str) -> Iterator[Finding]:
    binaries = message.content.parts[1:]
    if not binaries and "RefToBinaryData" not in schema.types_within:
        return
    by_id: dict[str | None, Part] = {part.content_id: part for part in binaries}
    unmatched = as_the_api_states(CONTENT_ID, operation)
    for shared, count in Counter(part.content_id for part in message.content.parts if part.content_id).items():
        if count > 1:
            title = f"{subject} gives two parts one Content-ID"
            yield unmatched.under(f"{unmatched.clause}; RFC 2045 clause 7").broken(
                title, "a Content-ID of its own for each part", f"{count} parts with {shared}", "body:"
            )
    for pointer, member, value in schema.walk(message.json):
        if "RefToBinaryData" not in member.names or (content_id := content_id_in(value)) is None:
            continue
        attribute = pointer.rpartition("/")[2]
        wanted = common_tables().binary_types.get(attribute)
        if content_id not in by_id:
            actual = f"parts {', '.join(map(str, by_id))}" if by_id else "no binary part"
            yield unmatched.broken(f"{subject} refers to a part that it lacks", content_id, actual, f"body:{pointer}")
        elif wanted and by_id[content_id].media_type != wanted:
            yield as_the_api_states(PART_TYPE, operation).broken(
                f"{subject} mislabels its {attribute}", wanted, by_id[content_id].media_type, f"body:{pointer}"
            )
    # Without the schema, since an attribute of a later release or of an open type may name the part.
    named = set(_content_ids(message.json)) if binaries else set()
    for part in binaries:
        if part.content_id not in named:
            title = f"{subject} has a binary part that nothing refers to"
            yield unmatched.broken(title, "a Content-ID that a contentId names", part.content_id or "none", "body:")


def content_id_in(value: Json) -> str | None:
    """With or without angle brackets: the texts ask for the header's value, and their examples have none."""
    text = value.get("contentId") if isinstance(value, dict) else None
    return text.strip().removeprefix("<").removesuffix(">") if isinstance(text, str) else None


def _content_ids(body: Json) -> Iterator[str]:
    pending = [body]
    while pending:
        value = pending.pop()
        if (content_id := content_id_in(value)) is not None:
            yield content_id
        pending += value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
