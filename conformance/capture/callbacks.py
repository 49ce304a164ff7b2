"""Recognises the NF's notifications by the callback URIs that earlier requests of the capture gave."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

from conformance.capture.judging import Judgement, api_uri_of, without_masked
from conformance.files.yaml_file import Json
from conformance.rules.notification import check_notification
from conformance.spec.model import Content, Operation
from conformance.wire.exchange import Request
from conformance.wire.scp import TARGET_API_ROOT, is_indirect
from conformance.wire.uris import normal_form

# In segments.
_LONGEST_PREFIX = 16


@dataclass
class _Subscribed:
    contents: dict[tuple[Operation, str], Content] = field(default_factory=dict)
    parties: set[tuple[str, str]] = field(default_factory=set)


class Callbacks:
    def __init__(self) -> None:
        # By a URI's path and query, and then its origin.
        self._by_uri: dict[str, dict[str, _Subscribed]] = defaultdict(dict)

    def note(self, operation: Operation, request: Request, parties: tuple[str, str] | None = None) -> None:
        """`parties` are the consumer and the NF."""
        # A request without callbacks of its own may carry or change a subscription that another operation describes.
        describers = [operation] if operation.callbacks else operation.api.operations.values()
        callbacks = [callback for each in describers for callback in _callbacks_of(each)]
        for name, uri in _strings(request.json) if callbacks else ():
            for describer, attribute, content in callbacks:
                if name == attribute:
                    origin, path = normal_form(uri)
                    subscribed = self._by_uri[path].setdefault(origin, _Subscribed())
                    subscribed.contents[describer, attribute] = content
                    subscribed.parties.update([parties] if parties else [])

    def knows(self, request: Request, *, at_any_origin: bool = False) -> bool:
        return bool(self._find(request, at_any_origin))

    def judge(self, request: Request, *, at_any_origin: bool = False) -> Judgement | None:
        """None if it is no notification. Where subscriptions share a URI, it need fit only one of them."""
        candidates = [item for each in self._find(request, at_any_origin) for item in each.contents.items()]
        judgements = (
            Judgement(operation, without_masked(list(check_notification(operation, content, request.url, request))))
            for (operation, _), content in reversed(candidates)
        )
        return min(judgements, key=_misfit, default=None)

    def parties(self, request: Request, *, at_any_origin: bool = False) -> set[tuple[str, str]]:
        """Those of the subscriptions that a notification may belong to."""
        return {pair for each in self._find(request, at_any_origin) for pair in each.parties}

    def _find(self, request: Request, at_any_origin: bool) -> list[_Subscribed]:
        if request.method != "POST" or not self._by_uri:
            return []
        origin, path = normal_form(request.url)
        if found := self._at(origin, path):
            return found
        if not is_indirect(request):
            return list(self._by_uri.get(path, {}).values()) if at_any_origin else []
        root = (request.header(TARGET_API_ROOT) or "").strip().rstrip("/")
        # The SCP chooses the origin if the request names none.
        candidates = (
            self._at(*normal_form(root + tail)) if root else list(self._by_uri.get(tail, {}).values())
            for tail in _without_a_prefix(path)
        )
        return next(filter(None, candidates), [])

    def _at(self, origin: str, path: str) -> list[_Subscribed]:
        found = self._by_uri.get(path, {}).get(origin)
        return [found] if found else []


def _misfit(judgement: Judgement) -> tuple[bool, int]:
    """A body that fits a callback's schema is that callback's, whatever else is wrong with it."""
    return any(each.rule.id == "body.schema" for each in judgement.producer), len(judgement.producer)


def _without_a_prefix(path: str) -> list[str]:
    """An SCP's own prefix comes first (TS 29.500 clause 6.10.2.4). It may be any segments, but no API's name."""
    bare, mark, query = path.partition("?")
    api = api_uri_of(bare)
    last = bare.index(f"/{api[0]}/{api[1]}") if api else len(bare)
    starts = [found.start() for found in re.finditer("/|$", bare) if found.start() <= last]
    return [bare[start:] + mark + query for start in starts[:_LONGEST_PREFIX]]


@cache
def _callbacks_of(operation: Operation) -> list[tuple[Operation, str, Content]]:
    """An expression such as {$request.body#/subscription/notifyUri} ends in the attribute that holds the URI."""
    return [
        (operation, attribute, operation.api.content(item["post"].get("requestBody", {})))
        for expressions in operation.node.get("callbacks", {}).values()
        for expression, item in expressions.items()
        if isinstance(item, dict) and "post" in item
        for attribute in re.findall(r"(\w+)\}$", expression)
    ]


def _strings(body: Json) -> Iterator[tuple[str, str]]:
    pending = [("", body)]
    while pending:
        name, value = pending.pop()
        if isinstance(value, str):
            yield name, value
        elif isinstance(value, dict):
            pending += value.items()
        elif isinstance(value, list):
            pending += ((name, item) for item in value)
