"""What a capture file holds, whatever its format."""

from dataclasses import dataclass, field
from enum import Flag, auto

from conformance.wire.exchange import Exchange


class Unknown(Flag):
    """What HTTP/2 compressed against a part of the connection that the capture lacks."""

    NOTHING = 0
    METHOD = auto()
    AUTHORITY = auto()
    # Some of them. Those that the message has are right.
    REQUEST_HEADERS = auto()
    RESPONSE_HEADERS = auto()


@dataclass(frozen=True)
class Hop:
    """The connection on which an exchange was seen. The ends are an address and a port."""

    client: str
    server: str
    # The client's first TCP sequence number, which is the same on both sides of a NAT.
    first_sequence: int | None = None


@dataclass(frozen=True)
class Recorded:
    exchange: Exchange
    comment: str = ""
    # Why the capture shows too little of the exchange to judge it.
    lack: str | None = None
    unknown: Unknown = Unknown.NOTHING
    hop: Hop | None = None
    protocol: str | None = None
    # `lack` is only about the answer, so the request can still be judged.
    is_request_whole: bool = False
    # Its place in the capture, where some before it were left out.
    number: int | None = None


@dataclass
class Recording:
    exchanges: list[Recorded] = field(default_factory=list)
    protocol: str = "HTTP/2"
    # What could not be decoded.
    notes: list[str] = field(default_factory=list)
    # Why the file could not be read to its end.
    cut_short: str | None = None
    # What the file held, for when none of it can be judged.
    summary: str = ""
