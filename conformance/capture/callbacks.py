"""Recognises the NF's notifications by the callback URIs that earlier requests of the capture gave."""

import re
from collections import defaultdict
from collections.abc import Iterator

from conformance.capture.judging import Judgement, without_masked
from conformance.rules.notification import check_notification
from conformance.spec.model import Content, Operation
from conformance.spec.yaml_file import Json
from conformance.wire.exchange import Request


class Callbacks:
    def __init__(self) -> None:
        self._by_uri: dict[str, dict[tuple[Operation, str], Content]] = defaultdict(dict)

    def note(self, operation: Operation, request: Request) -> None:
        for name, expressions in operation.node.get("callbacks", {}).items():
            # An expression such as {$request.body#/subscription/notifyUri} ends in the attribute that holds the URI.
            attributes = re.findall(r"(\w+)\}", " ".join(expressions))
            for attribute, uri in _strings(request.json):
                if attribute in attributes and name in operation.callbacks:
                    self._by_uri[uri][operation, name] = operation.callbacks[name]

    def judge(self, request: Request) -> Judgement | None:
        """None if it is no notification. Where subscriptions share a URI, it need fit only one of them."""
        candidates = self._by_uri.get(request.url, {}) if request.method == "POST" else {}
        judgements = (
            Judgement(operation, without_masked(list(check_notification(operation, content, request.url, request))))
            for (operation, _), content in reversed(candidates.items())
        )
        return min(judgements, key=lambda each: len(each.producer), default=None)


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
