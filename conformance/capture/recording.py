"""What a capture file holds, whatever its format."""

from dataclasses import dataclass, field

from conformance.wire.exchange import Exchange


@dataclass(frozen=True)
class Recorded:
    exchange: Exchange
    comment: str = ""
    # Why the capture shows too little of the exchange to judge it.
    lack: str | None = None


@dataclass
class Recording:
    exchanges: list[Recorded] = field(default_factory=list)
    protocol: str = "HTTP/2"
    # What could not be decoded.
    notes: list[str] = field(default_factory=list)
    # Why the file could not be read to its end.
    cut_short: str | None = None
