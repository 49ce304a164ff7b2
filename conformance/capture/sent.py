"""One message as far as a packet capture shows it, in HTTP/2's terms."""

import re
from dataclasses import dataclass, field

from conformance.capture.streams import Moment
from conformance.wire.content_coding import LARGEST_BODY
from conformance.wire.exchange import Headers

# Stands for a header that was compressed against a part of the connection that the capture lacks.
UNKNOWN = "\x00"

# A value may be given in full while its name is unknown.
_TELLING_VALUES = {":status": re.compile(r"[1-5][0-9][0-9]"), ":path": re.compile(r"/.*")}


@dataclass
class Sent:
    """What one end sent on one stream."""

    time: float
    headers: list[tuple[str, str]] | None = None
    body: bytearray = field(default_factory=bytearray)
    ended_at: float | None = None
    reset: tuple[float, int] | None = None
    # False if octets were lost while it was under way.
    is_intact: bool = True
    # Where it ends in its direction of the connection.
    end_position: int = 0

    def add(self, data: bytes) -> None:
        self.body += data[: max(LARGEST_BODY + 1 - len(self.body), 0)]

    def end(self, at: Moment) -> None:
        self.ended_at, self.end_position = at.time, at.position

    def pseudo(self, name: str) -> str | None:
        named = next((value for key, value in self.headers or () if key == name and value != UNKNOWN), None)
        if named is not None or name not in _TELLING_VALUES:
            return named
        places = (self.headers or [])[: 1 if name == ":status" else 4]
        return next((value for key, value in places if key == UNKNOWN and _TELLING_VALUES[name].fullmatch(value)), None)

    @property
    def is_legible(self) -> bool:
        return self.headers is not None and not any(UNKNOWN in header for header in self.headers)

    @property
    def known_headers(self) -> Headers:
        return tuple(each for each in self.headers or () if not each[0].startswith(":") and UNKNOWN not in each)

    def has_unknown_headers(self, pseudo_headers: int) -> bool:
        """Beyond the pseudo-headers, which come first and of which it has that many."""
        return any(UNKNOWN in header for header in (self.headers or [])[pseudo_headers:])
