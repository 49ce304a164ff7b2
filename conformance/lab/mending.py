"""Faults of a consumer that would hide its others: a wrong media type, an id of its own, and a wrapped patch.

They are reported, and a simulated producer serves the request that was meant.
"""

import json
from collections import OrderedDict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from urllib.parse import urlsplit

from conformance.files.yaml_file import Json
from conformance.rules import consumer
from conformance.rules.rule import Finding
from conformance.spec.model import MULTIPART, Operation
from conformance.wire.exchange import Exchange, Request

_MOST_IDS, _MOST_OF_A_BODY, _LONGEST_ID = 10_000, 4, 100


class Mender:
    def __init__(self) -> None:
        # The id in a resource's Location, by its collection's last segment and an id in the request that made it.
        self._assigned: OrderedDict[tuple[str, str], str] = OrderedDict()

    def learn(self, exchange: Exchange) -> None:
        response = exchange.response
        location = response.header("location") if response and response.status == 201 else None
        if not location or exchange.request.method != "POST":
            return
        collection = urlsplit(exchange.request.url).path.rpartition("/")[2][:_LONGEST_ID]
        assigned = location.rpartition("/")[2][:_LONGEST_ID]
        for own in list(_ids(exchange.request.json))[:_MOST_OF_A_BODY]:
            self._assigned[collection, own] = assigned
        # Another resource's own id may be this one's true one.
        self._assigned.pop((collection, assigned), None)
        while len(self._assigned) > _MOST_IDS:
            self._assigned.popitem(last=False)

    def findings(self, operation: Operation | None, request: Request) -> list[Finding]:
        """Those that the rules for a single exchange cannot make."""
        if operation is None:
            return []
        found = [consumer.own_id(assigned, own) for own, assigned in self._mistaken(request)]
        if (readable := _with_due_media_type(operation, request)) is not request:
            found += [
                each.finding
                for each in consumer.misuses(operation, readable)
                if each.finding.rule.id != consumer.QUERY.id
            ]
        if wrapper := consumer.wrapper_in_patch(operation, request):
            found.append(consumer.wrapped_patch(operation, wrapper))
        return found

    def mended(self, operation: Operation | None, request: Request) -> Request:
        if operation is None:
            return request
        for own, assigned in self._mistaken(request):
            request = replace(request, url=request.url.replace(f"/{own}", f"/{assigned}", 1))
        if wrapper := consumer.wrapper_in_patch(operation, request):
            items = [
                each | {"path": str(each.get("path")).removeprefix(wrapper)}
                for each in request.json
                if isinstance(each, dict)
            ]
            headers = tuple(each for each in request.headers if each[0] not in ("content-length", "content-encoding"))
            request = replace(request, headers=headers, body=json.dumps(items).encode())
        return _with_due_media_type(operation, request)

    def _mistaken(self, request: Request) -> list[tuple[str, str]]:
        segments = urlsplit(request.url).path.split("/")
        return [(pair[1], self._assigned[pair]) for pair in pairwise(segments) if pair in self._assigned]


def _ids(body: Json, depth: int = 1) -> Iterator[str]:
    """At the top of the body, or of the resource that it wraps."""
    for name, value in body.items() if isinstance(body, dict) else ():
        if name.endswith("Id") and isinstance(value, str) and 0 < len(value) <= _LONGEST_ID:
            yield value
        elif depth:
            yield from _ids(value, depth - 1)


def _with_due_media_type(operation: Operation, request: Request) -> Request:
    due = next((each for each in operation.request if each != MULTIPART), None)
    if not (due and request.body) or request.media_type in (*operation.request, MULTIPART) or request.content.fault:
        return request
    others = (each for each in request.headers if each[0].lower() != "content-type")
    return replace(request, headers=(*others, ("content-type", due)))
