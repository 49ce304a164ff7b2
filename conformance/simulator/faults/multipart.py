"""Faults in reading and in writing `multipart/related`."""

import json
import re
from collections.abc import Callable
from dataclasses import replace

from conformance.simulator.faults.hooks import Served, distortion, misreading
from conformance.simulator.faults.parsing import with_body
from conformance.simulator.messages import Incoming, Refusal
from conformance.spec.body import Part
from conformance.spec.model import JSON, MULTIPART, Operation
from conformance.wire import multipart


def _is_multipart(incoming: Incoming) -> bool:
    return incoming.headers.get("content-type", "").startswith(MULTIPART)


def _stumble(name: str, description: str, status: int, is_awkward: Callable[[Incoming], bool]) -> None:
    @misreading(name, description)
    def stumble(incoming: Incoming, operation: Operation) -> None:
        if _is_multipart(incoming) and is_awkward(incoming):
            raise Refusal(status, "SYSTEM_FAILURE" if status == 500 else "INVALID_MSG_FORMAT")


_stumble("multipart-no-parts-500", "A multipart body without parts gets 500.", 500, lambda sent: b":" not in sent.body)
_stumble(
    "multipart-preamble-refused",
    "Text before the first boundary is refused.",
    400,
    lambda sent: not sent.body.startswith(b"--"),
)
_stumble(
    "multipart-lower-case-refused",
    "Part headers in lower case are not recognised.",
    400,
    lambda sent: b"\r\ncontent-type:" in sent.body,
)
_stumble(
    "multipart-quoted-boundary-refused",
    "The quotes around a boundary are taken as part of it.",
    400,
    lambda sent: 'boundary="' in sent.headers["content-type"],
)
_stumble(
    "multipart-many-parts-500",
    "A multipart body of over 8 parts gets 500.",
    500,
    lambda sent: sent.body.count(b"\r\n--") > 8,
)
_stumble(
    "multipart-large-part-500",
    "Binary parts of over 32,768 octets get 500.",
    500,
    lambda sent: len(sent.body.partition(b"}\r\n--")[2]) > 32768,
)
_stumble(
    "multipart-nameless-header-500", "A part header without a name gets 500.", 500, lambda sent: b"\r\n:" in sent.body
)
_stumble(
    "multipart-repeated-header-500",
    "A part with two Content-Type headers gets 500.",
    500,
    lambda sent: bool(re.search(rb"(Content-Type: [^\r]*\r\n){2}", sent.body)),
)


@misreading("unexpected-multipart-500", "A multipart body without parts gets 500 where the operation takes none.")
def _unexpected(incoming: Incoming, operation: Operation) -> None:
    if _is_multipart(incoming) and MULTIPART not in operation.request and b":" not in incoming.body:
        raise Refusal(500, "SYSTEM_FAILURE")


@misreading("multipart-content-id-ignored", "A contentId that names no part is taken to mean the first binary part.")
def _any_content_id(incoming: Incoming, operation: Operation) -> Incoming | None:
    reference = re.search(rb'"contentId"\s*:\s*"([^"]*)"', incoming.body)
    if not (_is_multipart(incoming) and reference):
        return None
    header = re.compile(rb"(?im)^content-id:.*\r$")
    return with_body(incoming, header.sub(lambda _: b"Content-Id: " + reference[1] + b"\r", incoming.body, count=1))


def _parts(served: Served) -> list[Part]:
    return [Part(None, JSON, json.dumps(served.answer.body).encode()), *served.answer.parts]


@distortion("multipart-root-last", "A multipart answer has its JSON part last.")
def _root_last(served: Served) -> None:
    if served.answer.parts:
        parts = _parts(served)
        served.answer.media_type, served.answer.raw_body = multipart.build(parts)[0], multipart.build(parts[::-1])[1]


@distortion("multipart-no-type", "A multipart answer has no `type` parameter.")
def _no_type(served: Served) -> None:
    if served.answer.parts:
        content_type, served.answer.raw_body = multipart.build(_parts(served))
        served.answer.media_type = content_type.partition("; type=")[0]


@distortion("multipart-wrong-content-id", "An answer's binary part has another Content-Id than its JSON names.")
def _wrong_content_id(served: Served) -> None:
    served.answer.parts = tuple(replace(part, content_id=f"{part.content_id}-1") for part in served.answer.parts)


@distortion("multipart-octet-stream", "An answer's binary part is labelled application/octet-stream.")
def _unlabelled_part(served: Served) -> None:
    served.answer.parts = tuple(replace(part, media_type="application/octet-stream") for part in served.answer.parts)
