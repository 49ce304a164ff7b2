"""Turns the usual answer into another one that the specifications permit."""

import time
from dataclasses import replace
from email.utils import formatdate

from conformance.simulator.messages import Answer, Incoming, Refusal
from conformance.spec.body import ABSENT
from conformance.spec.model import JSON, Operation

# 32473 is the enterprise number for documentation.
_VENDOR_ATTRIBUTE = {"vendorSpecific-032473": {"build": 1}}


def other_permitted(answer: Answer, incoming: Incoming, operation: Operation | None) -> Answer:
    problem = answer.body if answer.status >= 400 and isinstance(answer.body, dict) else {}
    if problem.get("cause") == "INVALID_API":
        return replace(Refusal(404).answer, body=ABSENT)
    headers = dict(answer.headers)
    if answer.status == 201 and incoming.method == "POST" and "location" in headers:
        headers["location"] = headers["location"].removeprefix("/".join(incoming.api_root.split("/")[:3]))
    if "retry-after" in headers:
        headers["retry-after"] = formatdate(time.time() + int(headers["retry-after"]), usegmt=True)
    answer = replace(answer, headers=headers)
    if answer.status in (307, 308) or problem.keys() == {"status"}:
        return replace(answer, body=ABSENT)
    if answer.media_type == JSON and not answer.parts:
        answer = replace(answer, media_type=f"{JSON}; charset=utf-8")
    if isinstance(answer.body, dict) and not _is_map(answer, operation):
        answer = replace(answer, body=answer.body | _VENDOR_ATTRIBUTE)
    return answer


def _is_map(answer: Answer, operation: Operation | None) -> bool:
    described = operation.responses.get(answer.status) if operation else None
    return described is not None and any(schema.map_values for schema in described.content.values())
