"""Pairs the requests and responses of one HTTP/1.1 connection, and follows it into h2c or a tunnel."""

import re
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

import h11

from conformance.capture.frames import LARGEST_HEADERS
from conformance.capture.http2 import MOST_STREAMS, Http2Reader
from conformance.capture.pairing import Pairing
from conformance.capture.sent import Sent
from conformance.capture.streams import Link, Moment, Reader

START_LINE = re.compile(rb"[A-Z]{3,20} [!-~]++ HTTP/1\.[01]\r?\n|(HTTP/1\.[01] [0-9]{3})")

_LONGEST_START = 16_384


@dataclass
class _Message:
    """h11 follows a whole conversation. A capture may lack part of it, so each message gets a parser of its own."""

    parser: h11.Connection
    sent: Sent
    is_request: bool


class Http1Reader:
    def __init__(self, link: Link, tunnel_reader: Callable[[Link], Reader]) -> None:
        self._link, self._tunnel_reader = link, tunnel_reader
        self._client = 0
        self._messages: list[_Message | None] = [None, None]
        # What came after the last message, and is not yet a start line.
        self._between = [b"", b""]
        self._waiting: deque[Sent] = deque()
        self._is_pipelined = self._has_trouble = False
        # With several requests under way, a loss leaves it unclear which one a response is for.
        self._is_out_of_step = False
        self._successor: Reader | None = None

    def feed(self, side: int, data: bytes, at: Moment) -> None:
        while data and not self._successor:
            if not self._messages[side]:
                data = self._begin(side, data, at)
            if message := self._messages[side]:
                message.parser.receive_data(data)
                data = self._read(side, message, at)
        if data and self._successor:
            self._successor.feed(side, data, at)

    def lose(self, side: int, octets: int | None = None) -> None:
        if self._successor:
            self._successor.lose(side, octets)
            return
        self._has_trouble = True
        self._is_out_of_step |= self._is_pipelined
        self._let_all_go(0.0, is_whole=False)
        self._messages, self._between = [None, None], [b"", b""]

    def finish(self, time: float) -> None:
        if self._successor:
            self._successor.finish(time)
            return
        server = 1 - self._client
        if (message := self._messages[server]) and (closed := self._link.flows[server].closed_at) is not None:
            # Without a length, the body ends with the connection.
            message.parser.receive_data(b"")
            self._read(server, message, Moment(closed))
        self._let_all_go(time, is_whole=not (self._has_trouble or self._messages[server] or self._between[server]))
        if self._has_trouble:
            name = f"The HTTP/1.1 connection from {self._link.flows[self._client].sender}"
            self._link.harvest.note(
                f"{name} to {self._link.flows[server].sender} has packets missing from the capture, "
                "or messages that could not be decoded."
            )

    def _begin(self, side: int, latest: bytes, at: Moment) -> bytes:
        """Starts a message if one starts here. Returns what its parser is to get."""
        data, self._between[side] = (self._between[side] + latest).lstrip(b"\r\n"), b""
        if not (found := START_LINE.match(data)) and (found := START_LINE.match(latest)):
            data, self._has_trouble = latest, True
        if not found:
            if b"\n" in data or len(data) > _LONGEST_START:
                self._has_trouble = True
            else:
                self._between[side] = data
            return b""
        is_request = not found[1]
        self._client = side if is_request else 1 - side
        parser = h11.Connection(h11.SERVER if is_request else h11.CLIENT, max_incomplete_event_size=LARGEST_HEADERS)
        if not is_request:
            method = (self._waiting[0].pseudo(":method") if self._waiting else None) or "GET"
            parser.send(h11.Request(method=method, target="/", headers=[("host", "nf"), ("upgrade", "h2c")]))
        self._messages[side] = _Message(parser, Sent(at.time), is_request)
        return data

    def _read(self, side: int, message: _Message, at: Moment) -> bytes:
        """Returns what follows the message, if it has ended."""
        parser, sent = message.parser, message.sent
        try:
            while not isinstance(event := parser.next_event(), h11.EndOfMessage):
                if isinstance(event, h11.Request):
                    self._take_request(sent, event)
                elif isinstance(event, h11.Response | h11.InformationalResponse):
                    sent.headers = [(":status", str(event.status_code)), *_headers(event)]
                elif isinstance(event, h11.Data):
                    sent.add(event.data)
                elif parser.their_state is h11.SWITCHED_PROTOCOL:
                    self._switch(sent)
                    return parser.trailing_data[0]
                else:
                    return b""
        except h11.ProtocolError:
            self.lose(side)
            return b""
        sent.end(at)
        self._messages[side] = None
        if not message.is_request and self._waiting:
            self._let_go(sent, at.time, is_whole=True)
        return parser.trailing_data[0]

    def _take_request(self, sent: Sent, request: h11.Request) -> None:
        target, pseudo = request.target.decode(), [(":method", request.method.decode())]
        # A request to a proxy names the whole URI.
        if found := re.match(r"(https?)://([^/?]*)(.*)", target, re.IGNORECASE):
            pseudo, target = [*pseudo, (":scheme", found[1]), (":authority", found[2])], found[3] or "/"
        sent.headers = [*pseudo, (":path", target), *_headers(request)]
        self._is_pipelined |= bool(self._waiting)
        self._waiting.append(sent)
        if len(self._waiting) > MOST_STREAMS:
            self._is_out_of_step = True
            self._let_go(None, sent.time, is_whole=False)

    def _switch(self, answer: Sent) -> None:
        request = self._waiting.popleft() if self._waiting else None
        if request and dict(answer.known_headers).get("upgrade", "").lower() == "h2c":
            self._successor = upgraded = Http2Reader(self._link)
            upgraded.upgraded(self._client, request)
        else:
            self._successor = self._tunnel_reader(self._link)
        if early := self._between[self._client]:
            self._successor.feed(self._client, early, Moment(answer.time))

    def _let_all_go(self, time: float, *, is_whole: bool) -> None:
        begun = self._messages[1 - self._client]
        answer = begun.sent if begun and begun.sent.headers else None
        while self._waiting:
            self._let_go(answer, time, is_whole=is_whole)
            # HTTP/1.1 answers in order, so only the first is the NF's silence.
            answer, is_whole = None, False

    def _let_go(self, answer: Sent | None, time: float, *, is_whole: bool) -> None:
        client, server = self._link.flows[self._client], self._link.flows[1 - self._client]
        pairing = Pairing(self._link, client, server, "HTTP/1.1", time, is_whole and not self._is_out_of_step)
        self._link.harvest.take(pairing.recorded(self._waiting.popleft(), None if self._is_out_of_step else answer))


def _headers(event: h11.Request | h11.Response | h11.InformationalResponse) -> list[tuple[str, str]]:
    return [(name.decode(), value.decode("latin-1")) for name, value in event.headers]
