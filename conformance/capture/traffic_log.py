"""A run's own traffic as HAR. It has every exchange whole, where the results keep a selection."""

import base64
import contextlib
import json
from collections import deque
from collections.abc import Iterator
from datetime import UTC, datetime
from functools import cached_property
from itertools import starmap
from pathlib import Path
from typing import Any, BinaryIO
from urllib.parse import parse_qsl

from pydantic import TypeAdapter

from conformance import __version__
from conformance.files.errors import InputError
from conformance.results.masking import Mask
from conformance.wire.exchange import Exchange, Message, Response

# Several times as fast as the json module.
_JSON = TypeAdapter(dict[str, Any])
# Entries that are made in a row take less CPU.
_BATCH = 32


class TrafficLog:
    """Each process of a run appends lines to one draft, which the coordinating process turns into the file."""

    def __init__(self, out: Path, run_id: str, mask: Mask, protocol: str) -> None:
        self._path = out / "traffic.har"
        self._draft = out / f".traffic-{run_id}.jsonl"
        self._mask = mask
        self._protocol = protocol
        # Several threads add to it.
        self._pending: deque[Exchange] = deque()

    def add(self, exchange: Exchange) -> None:
        self._pending.append(exchange)
        if len(self._pending) >= _BATCH:
            self._write_pending()

    def close(self) -> None:
        self._write_pending()
        if lines := vars(self).pop("_lines", None):
            lines.close()

    def finish(self) -> None:
        log = {"version": "1.2", "creator": {"name": "sbi-conformance", "version": __version__}, "entries": []}
        head, tail = json.dumps({"log": log}).encode().split(b"[]")
        unfinished = self._draft.with_suffix(".tmp")
        try:
            self._draft.touch()
            with self._draft.open("rb") as draft, unfinished.open("wb") as whole:
                whole.write(head + b"[")
                for number, (_, start, length) in enumerate(sorted(_whole_lines(draft))):
                    draft.seek(start)
                    whole.write((b",\n" if number else b"\n") + draft.read(length))
                whole.write(b"\n]" + tail)
            unfinished.replace(self._path)
            self._draft.unlink()
        except OSError as error:
            raise InputError(f"Cannot write {self._path}: {error.strerror}. Choose another --out.") from None

    def _write_pending(self) -> None:
        batch = []
        with contextlib.suppress(IndexError):
            while True:
                batch.append(self._pending.popleft())
        lines = b"".join(_JSON.dump_json(self._entry(each)) + b"\n" for each in batch)
        # A full disk must not end a case before its clean-up.
        with contextlib.suppress(OSError):
            if lines:
                self._lines.write(lines)

    @cached_property
    def _lines(self) -> BinaryIO:
        return self._draft.open("ab", buffering=0)

    def _entry(self, exchange: Exchange) -> dict[str, Any]:
        request, response, failure = exchange.request, exchange.response or Response(status=0), exchange.failure
        url, milliseconds = self._mask.text(request.url), round(exchange.seconds * 1000, 3)
        query = parse_qsl(url.partition("?")[2], keep_blank_values=True) if "?" in url else []
        return {
            "startedDateTime": datetime.fromtimestamp(exchange.started, UTC).isoformat(timespec="microseconds"),
            "time": milliseconds,
            "request": {
                "method": request.method,
                "url": url,
                "queryString": [{"name": name, "value": value} for name, value in query],
                **self._message(request),
                **({"postData": self._body(request, "_encoding")} if request.body else {}),
            },
            "response": {
                "status": response.status,
                "statusText": "",
                "redirectURL": self._header(response, "location"),
                **self._message(response),
                "content": {"size": len(response.body), **self._body(response, "encoding")},
                **({"_error": self._mask.text(f"{failure.kind}: {failure.detail}")} if failure else {}),
            },
            "cache": {},
            "timings": {"send": 0, "wait": milliseconds, "receive": 0},
        }

    def _message(self, message: Message) -> dict[str, Any]:
        headers = [{"name": name, "value": value} for name, value in starmap(self._mask.header, message.headers)]
        sizes = {"headersSize": -1, "bodySize": len(message.body)}
        return {"httpVersion": self._protocol, "cookies": [], "headers": headers, **sizes}

    def _header(self, message: Message, name: str) -> str:
        return self._mask.header(name, message.header(name) or "")[1]

    def _body(self, message: Message, encoding_member: str) -> dict[str, str]:
        body, media_type = self._mask.data(message.body), self._header(message, "content-type")
        try:
            return {"mimeType": media_type, "text": body.decode()}
        except UnicodeDecodeError:
            return {"mimeType": media_type, "text": base64.b64encode(body).decode(), encoding_member: "base64"}


def _whole_lines(draft: BinaryIO) -> Iterator[tuple[bytes, int, int]]:
    """Each line's time, start and length. The last may be unfinished, if a worker was killed."""
    start = 0
    for line in draft:
        if line.endswith(b"\n"):
            yield line[: line.index(b",")], start, len(line) - 1
        start += len(line)
