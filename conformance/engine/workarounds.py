"""Departures from the specification that some NFs insist on. Each is reported once, and then adopted."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from conformance.files.yaml_file import Json
from conformance.messages.draft import Draft
from conformance.messages.patch_values import wrappers_of
from conformance.rules import multipart, situations
from conformance.spec.model import JSON_PATCH, MULTIPART
from conformance.wire.encoding import encode_body


@dataclass(frozen=True)
class Workaround:
    # Leaves alone what it has changed already.
    apply: Callable[[Draft], Draft]
    # Has to be refused still. Otherwise something else made the difference.
    counter_check: Callable[[Draft], Draft]
    title: str
    clause: str
    # It is about code that all of an NF's operations share.
    is_general: bool = False


def workarounds_for(refused: Draft) -> Iterator[Workaround]:
    operation = refused.operation
    for name, _ in wrappers_of(operation) if JSON_PATCH in operation.request else ():
        title = f"{operation.id} takes a JSON Patch only if its paths start with /{name}"
        # An NF that ignores unknown attributes, as it should, takes any prefix.
        yield Workaround(partial(_wrapped, name), partial(_wrapped, "noSuchAttribute"), title, operation.clause)
    if _content_type(refused).startswith(MULTIPART):
        title = f"{operation.id} takes a multipart request only without the `type` parameter"
        clause = multipart.as_the_api_states(situations.BROKEN_MULTIPART, operation).clause
        yield Workaround(_without_root_type, lambda draft: draft, title, clause, is_general=True)


def _wrapped(name: str, draft: Draft) -> Draft:
    def wrap(member: str, value: Json) -> Json:
        is_pointer = member in ("path", "from") and isinstance(value, str) and value.startswith("/")
        return f"/{name}{value}" if is_pointer and not f"{value}/".startswith(f"/{name}/") else value

    def instruction(item: Json) -> Json:
        return {member: wrap(member, value) for member, value in item.items()} if isinstance(item, dict) else item

    return replace(draft, body=list(map(instruction, draft.body))) if isinstance(draft.body, list) else draft


def _content_type(draft: Draft) -> str:
    return draft.media_type or encode_body(draft)[0] or ""


def _without_root_type(draft: Draft) -> Draft:
    media_type, *parameters = (each.strip() for each in _content_type(draft).split(";"))
    if media_type != MULTIPART:
        return draft
    kept = "; ".join([media_type, *(each for each in parameters if not each.startswith("type="))])
    return replace(
        draft, headers=(*(each for each in draft.headers if each[0] != "content-type"), ("content-type", kept))
    )
