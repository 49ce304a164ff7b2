"""What passes between the layers of a connection: from TCP through TLS to HTTP, and from there as exchanges."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from conformance.capture.key_log import KeyLog
from conformance.capture.recording import Recorded


class Moment(NamedTuple):
    """When a segment was seen, where it ends in its direction, and how far it acknowledges the other."""

    time: float
    position: int = 0
    acknowledged: int = 0


@dataclass(frozen=True)
class Segment:
    sequence: int
    time: float
    data: bytes


@dataclass
class Flow:
    """One direction of a connection."""

    sender: str
    # Only for a caller that collects a whole direction. `check` passes each on as it comes.
    segments: list[Segment] = field(default_factory=list)
    closed_at: float | None = None
    # The sequence number up to which the other end acknowledged it.
    acknowledged: int = 0
    # How far it had acknowledged the other end when it closed.
    received_at_close: int = 0
    # The first sequence number as it was on the wire, which a NAT leaves alone.
    first_sequence: int | None = None

    def close(self, at: Moment) -> None:
        if self.closed_at is None:
            self.closed_at, self.received_at_close = at.time, at.acknowledged

    def stretches(self) -> list[list[Segment]]:
        """In order and without retransmissions. A new stretch starts where the capture lost octets."""
        stretches: list[list[Segment]] = []
        end = 0
        for segment in sorted(self.segments, key=lambda each: each.sequence):
            if not stretches or segment.sequence > end:
                stretches.append([])
                end = segment.sequence
            if fresh := segment.data[end - segment.sequence :]:
                stretches[-1].append(Segment(end, segment.time, fresh))
                end += len(fresh)
        return stretches

    @property
    def lost_its_end(self) -> bool:
        # A FIN takes a sequence number too.
        return self.acknowledged > max((each.sequence + len(each.data) for each in self.segments), default=1) + 1


@dataclass
class Harvest:
    """Where the readers of all connections put what they find, and what they need for it."""

    take: Callable[[Recorded], None]
    note: Callable[[str], None]
    keys: KeyLog
    # The seconds for which a capture has to show silence, for a request to be unanswered.
    patience: float
    # The connections that gave nothing, by why, with the names of the first few.
    unread: Counter[str] = field(default_factory=Counter)
    examples: dict[str, list[str]] = field(default_factory=dict)


@dataclass
class Link:
    """One connection. Its sides are 0 and 1, in the order of `flows`."""

    number: int
    flows: tuple[Flow, Flow]
    harvest: Harvest
    scheme: str = "http"

    def give_up(self, why: str) -> None:
        self.harvest.unread[why] += 1
        if len(examples := self.harvest.examples.setdefault(why, [])) < 3:
            examples.append(" to ".join(flow.sender for flow in self.flows))


class Reader(Protocol):
    """Takes both directions of a connection, in the order of cause and effect."""

    def feed(self, side: int, data: bytes, at: Moment) -> None: ...

    def lose(self, side: int, octets: int | None = None) -> None:
        """The capture lacks octets here: so many, if that is known."""

    def finish(self, time: float) -> None:
        """Nothing more came until `time`."""
