"""Recognises the NF's notifications by the callback URIs that earlier requests of the capture gave."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from conformance.capture.judging import Judgement, without_masked
from conformance.files.yaml_file import Json
from conformance.rules.notification import check_notification
from conformance.spec.model import Content, Operation
from conformance.wire.exchange import Request


class Callbacks:
    def __init__(self) -> None:
        self._by_uri: dict[str, dict[tuple[Operation, str], Content]] = defaultdict(dict)

    def note(self, operation: Operation, request: Request) -> None:
        # A request without callbacks of its own may carry or change a subscription that another operation describes.
        describers = [operation] if operation.callbacks else operation.api.operations.values()
        callbacks = [callback for each in describers for callback in _callbacks_of(each)]
        for name, uri in _strings(request.json) if callbacks else ():
            for describer, attribute, content in callbacks:
                if name == attribute:
                    self._by_uri[uri][describer, attribute] = content

    def judge(self, request: Request) -> Judgement | None:
        """None if it is no notification. Where subscriptions share a URI, it need fit only one of them."""
        candidates = self._by_uri.get(request.url, {}) if request.method == "POST" else {}
        judgements = (
            Judgement(operation, without_masked(list(check_notification(operation, content, request.url, request))))
            for (operation, _), content in reversed(candidates.items())
        )
        return min(judgements, key=_misfit, default=None)


def _misfit(judgement: Judgement) -> tuple[bool, int]:
    """A body that fits a callback's schema is that callback's, whatever else is wrong with it."""
    return any(each.rule.id == "body.schema" for each in judgement.producer), len(judgement.producer)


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
