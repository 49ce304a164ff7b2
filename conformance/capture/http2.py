"""Pairs the requests and responses of one HTTP/2 connection, and lets go of each as it ends."""

from conformance.capture.frames import Speaker
from conformance.capture.pairing import Pairing
from conformance.capture.sent import Sent
from conformance.capture.streams import Link, Moment
from conformance.results.wording import counted

MOST_STREAMS = 2000


class Http2Reader:
    def __init__(self, link: Link) -> None:
        self._link = link
        self._ends = Speaker(link.flows[0]), Speaker(link.flows[1])
        self._client: int | None = None
        self._exchanges = self._illegible = 0

    def upgraded(self, side: int, request: Sent) -> None:
        """The request that asked for h2c is stream 1."""
        self._client = side
        self._ends[side].streams[1] = request

    def feed(self, side: int, data: bytes, at: Moment) -> None:
        end, other = self._ends[side], self._ends[1 - side]
        end.feed(data, at)
        for stream in end.ended:
            if stream in end.streams and stream in other.streams and other.streams[stream].ended_at is not None:
                self._let_go(stream, at.time, is_whole=True)
        end.ended.clear()
        while len(end.streams) > MOST_STREAMS:
            self._let_go(next(iter(end.streams)), at.time, is_whole=False)

    def lose(self, side: int, octets: int | None = None) -> None:
        self._ends[side].lose(octets)

    def finish(self, time: float) -> None:
        client, server = self._roles()
        is_whole = bool(server.frames) and not (server.has_gaps or server.undecoded_octets or server.is_inside_a_frame)
        for stream in sorted({*client.streams, *server.streams}):
            self._let_go(stream, time, is_whole=is_whole)
        octets = client.undecoded_octets + server.undecoded_octets
        if client.has_gaps or server.has_gaps:
            trouble = "has packets missing from the capture"
        elif not client.has_preface:
            trouble = "began before the capture did"
        elif octets:
            trouble = "has octets that are not whole HTTP/2 frames"
        else:
            return
        if self._illegible or octets:
            lost = f"{self._illegible} of its {counted(self._exchanges, 'exchange')}"
            also = f", nor could {counted(octets, 'further octet')}" if octets else ""
            name = f"The connection from {client.flow.sender} to {server.flow.sender}"
            self._link.harvest.note(f"{name} {trouble}: {lost} could not be decoded{also}.")

    def _let_go(self, stream: int, time: float, *, is_whole: bool) -> None:
        client, server = self._roles()
        sent, answer = client.streams.pop(stream, None), server.streams.pop(stream, None)
        # A reset may follow a stream's end, and the server's own streams are pushed.
        if not stream % 2 or not any(each and (each.headers is not None or each.body) for each in (sent, answer)):
            return
        pairing = Pairing(self._link, client.flow, server.flow, "HTTP/2", time, is_whole)
        is_declined = server.last_stream is not None and stream > server.last_stream
        recorded = pairing.recorded(sent or Sent(answer.time if answer else time), answer, is_declined=is_declined)
        self._exchanges += 1
        self._illegible += recorded.lack is not None
        self._link.harvest.take(recorded)

    def _roles(self) -> tuple[Speaker, Speaker]:
        """The client and the server."""
        if self._client is None:
            self._client = max((0, 1), key=lambda side: _looks_like_a_client(self._ends[side], self._ends[1 - side]))
        return self._ends[self._client], self._ends[1 - self._client]


def _looks_like_a_client(end: Speaker, other: Speaker) -> tuple[int, ...]:
    names = {name for sent in end.streams.values() for name, _ in sent.headers or ()}
    is_first = any(sent.time < other.streams[key].time for key, sent in end.streams.items() if key in other.streams)
    # Where nothing else tells, the client is likelier to have the higher port.
    port = int(end.flow.sender.rpartition(":")[2])
    return end.has_preface, not names.isdisjoint((":method", ":scheme")), ":status" not in names, is_first, port
