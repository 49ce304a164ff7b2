"""A page on loopback that shows a judge's exchanges and defects as they come."""

import json
from collections import deque
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import parse_qs

from conformance.files.yaml_file import Json
from conformance.lab.ledger import Entry, Ledger
from conformance.report.pages import render_page
from conformance.wire.serving import Event, Receive, Send, respond

_MOST_SHOWN = 200
# A larger exchange is cut down at once, and any other only if somebody looks.
_LARGEST_KEPT = 65_536
_HEADERS = (("cache-control", "no-store"), ("x-content-type-options", "nosniff"), ("x-frame-options", "DENY"))


@dataclass
class _Line:
    number: int
    entry: Entry | None

    @cached_property
    def shown(self) -> Json:
        assert self.entry
        (record, findings), self.entry = self.entry.records(), None
        listed = [each.model_dump(exclude_defaults=True) for each in findings]
        return {"number": self.number, "exchange": record.model_dump(exclude_defaults=True), "findings": listed}


class LivePage:
    """An ASGI application, for the thread that keeps the ledger."""

    def __init__(self, ledger: Ledger, title: str) -> None:
        self._ledger = ledger
        self._lines: deque[_Line] = deque(maxlen=_MOST_SHOWN)
        self._page = render_page("live.html", ("elements.js", "messages.js", "live.js"), title=title).encode()
        ledger.followers.append(self._add)

    async def __call__(self, scope: Event, receive: Receive, send: Send) -> None:
        host = dict(scope["headers"]).get(b"host", b"").rpartition(b":")[0]
        # Another site could point a name of its own at this port, and read the traffic.
        if host not in (b"127.0.0.1", b"localhost"):
            await respond(send, 421, _HEADERS, b"")
        elif scope["path"] == "/":
            await respond(send, 200, (*_HEADERS, ("content-type", "text/html; charset=utf-8")), self._page)
        elif scope["path"] == "/state":
            after = parse_qs(scope["query_string"].decode("latin-1")).get("after", [""])[0][:12]
            state = json.dumps(self._state(int(after) if after.isdecimal() else 0)).encode()
            await respond(send, 200, (*_HEADERS, ("content-type", "application/json")), state)
        else:
            await respond(send, 404, _HEADERS, b"")

    def _add(self, entry: Entry) -> None:
        self._lines.append(line := _Line(self._ledger.exchanges, entry))
        request, response = entry.exchange.request, entry.exchange.response
        if len(request.body) + len(response.body if response else b"") > _LARGEST_KEPT:
            _ = line.shown

    def _state(self, after: int) -> Json:
        defects = [
            {"side": side, "times": times}
            | defect.model_dump(include={"id", "title", "level", "clause", "expected", "actual"})
            for defect, side, times in self._ledger.defects()
        ]
        lines = [each.shown for each in self._lines if each.number > after]
        return {"exchanges": self._ledger.exchanges, "defects": defects, "lines": lines, "mostLines": _MOST_SHOWN}
