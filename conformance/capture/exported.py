"""Wireshark exports a message that spans segments twice: as far as it had come, and again when it is whole."""

from typing import NamedTuple

from conformance.capture.frames import PREFACE

# An HTTP/2 frame's header. Less could match by chance.
_SHORTEST_REPEAT = 9
_MOST_TRIES = 100


class Export(NamedTuple):
    """What the tags of an exported PDU say about its place."""

    sequence: int | None
    # It was handed to an HTTP dissector, so it starts where a frame or a message does.
    is_http: bool


class ExportedDirection:
    def __init__(self) -> None:
        self._previous = b""
        self._next_sequence: int | None = None
        self.has_preface = False

    def fresh(self, export: Export, data: bytes) -> tuple[int, bytes]:
        """How many octets are missing before it, and the part of it that is new."""
        repeated = 0
        if export.sequence is not None and self._next_sequence is not None:
            repeated = (self._next_sequence - export.sequence + 2**31) % 2**32 - 2**31
        elif export.is_http:
            repeated = self._overlap(data)
        start = self._next_sequence if export.sequence is None else export.sequence
        if start is not None and repeated < len(data):
            self._next_sequence = start + len(data)
        self._previous = data
        self.has_preface |= data.startswith(PREFACE)
        return max(-repeated, 0), data[max(repeated, 0) :]

    def _overlap(self, data: bytes) -> int:
        at = max(len(self._previous) - len(data), -1)
        for _ in range(_MOST_TRIES if len(data) > _SHORTEST_REPEAT else 0):
            at = self._previous.find(data[:_SHORTEST_REPEAT], at + 1)
            if at < 0:
                break
            if data.startswith(self._previous[at:]):
                return len(self._previous) - at
        return 0
