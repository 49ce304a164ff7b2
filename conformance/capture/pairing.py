"""Makes an exchange of a captured request and its response, or says whose doing it is that there is none."""

from dataclasses import dataclass

from h2.errors import ErrorCodes

from conformance.capture.recording import Hop, Recorded, Unknown
from conformance.capture.sent import Sent
from conformance.capture.streams import Flow, Link
from conformance.wire.content_coding import LARGEST_BODY, decoded
from conformance.wire.exchange import Exchange, FailureKind, Request, Response, WireFailure

# A consumer's own clock starts a little before its request is on the wire.
_CLOCK_SLACK = 0.95
_COMPRESSED = "was compressed against a part of the connection that the capture lacks."
_NONE_SEEN = "the capture has none"


@dataclass(frozen=True)
class Pairing:
    link: Link
    client: Flow
    server: Flow
    protocol: str
    # The time up to which the connection was watched.
    until: float = 0.0
    # Whether all that the server sent was read.
    is_whole: bool = False

    def recorded(self, sent: Sent, answer: Sent | None, *, is_declined: bool = False) -> Recorded:
        request, lack, unknown = self._request(sent)
        status = (answer.pseudo(":status") if answer else None) or ""
        is_broken_off = bool(answer and answer.reset and answer.ended_at is None)
        response, failure, seconds = None, None, 0.0
        if answer and answer.headers is not None and not status.startswith("1") and not is_broken_off:
            response, doubt = _response(answer, status, request.method)
            failure = None if response else WireFailure(FailureKind.PROTOCOL, "its status could not be decoded")
            unknown |= Unknown.RESPONSE_HEADERS if answer.has_unknown_headers(1) else Unknown.NOTHING
            seconds = (answer.ended_at or answer.time) - sent.time
        else:
            failure, doubt = self._silence(sent, answer, is_declined)
            seconds = self._given_up(sent) - sent.time
        hop = Hop(self.client.sender, self.server.sender, self.client.first_sequence)
        exchange = Exchange(request, response, failure, sent.time, max(seconds, 0))
        return Recorded(exchange, "", lack or doubt, unknown, hop, self.protocol, is_request_whole=not lack)

    def _request(self, sent: Sent) -> tuple[Request, str | None, Unknown]:
        method, path = sent.pseudo(":method"), sent.pseudo(":path")
        authority = sent.pseudo(":authority") or dict(sent.known_headers).get("host")
        url = f"{sent.pseudo(':scheme') or self.link.scheme}://{authority or self.server.sender}{path or '/?'}"
        body, lack = _content("request", sent)
        unknown = Unknown.REQUEST_HEADERS if sent.has_unknown_headers(4) else Unknown.NOTHING
        unknown |= Unknown.NOTHING if method else Unknown.METHOD
        unknown |= Unknown.NOTHING if authority else Unknown.AUTHORITY
        if not path:
            lack = lack or f"The request's path {_COMPRESSED}"
        return Request(method=method or "?", url=url, headers=sent.known_headers, body=body), lack, unknown

    def _given_up(self, sent: Sent) -> float:
        ends = (sent.reset[0] if sent.reset else None, self.client.closed_at, self.until)
        return min(each for each in ends if each is not None)

    def _silence(self, sent: Sent, answer: Sent | None, is_declined: bool) -> tuple[WireFailure, str | None]:
        """Why there is no response, and why that cannot be held against the NF."""
        none_seen, gave_up = WireFailure(FailureKind.TIMEOUT, _NONE_SEEN), self._given_up(sent)
        if not self.is_whole or (answer and answer.body):
            return none_seen, "The response may be in packets that the capture lacks."
        if is_declined or (answer and answer.reset and answer.reset[1] == ErrorCodes.REFUSED_STREAM):
            return none_seen, "The NF declined the stream unprocessed, which HTTP/2 allows."
        if answer and answer.reset and answer.reset[0] <= gave_up:
            failure = WireFailure(FailureKind.RESET, f"the NF reset the stream with error code {answer.reset[1]}")
            is_malformed = dict(sent.known_headers).get("content-length", str(len(sent.body))) != str(len(sent.body))
            return failure, "HTTP/2 lets the NF reset a stream whose Content-Length is wrong." if is_malformed else None
        if (closed := self.server.closed_at) is not None and closed <= gave_up:
            if self.server.received_at_close < sent.end_position:
                failure = WireFailure(FailureKind.CLOSED, "the connection was closed", unprocessed=True)
                return failure, "The NF closed the connection before the request had reached it."
            return WireFailure(FailureKind.CLOSED, "the NF closed the connection"), None
        patience, waited = self.link.harvest.patience, gave_up - (sent.ended_at or sent.time)
        if waited < patience * _CLOCK_SLACK:
            return none_seen, f"The consumer or the capture stopped waiting within {patience:g} s (see --timeout)."
        if self.client.acknowledged < sent.end_position:
            return none_seen, "TCP never acknowledged the request, so it may not have reached the NF."
        return WireFailure(FailureKind.TIMEOUT, f"no response came within {waited:.1f} s"), None


def _response(answer: Sent, status: str, method: str) -> tuple[Response | None, str | None]:
    if not (len(status) == 3 and status.isascii() and status.isdigit()):
        return None, "The response has no status." if answer.is_legible else f"The response's status {_COMPRESSED}"
    body, lack = _content("response", answer)
    length = dict(answer.known_headers).get("content-length", "")
    is_stated = length.isdecimal() and len(length) < 10 and method != "HEAD" and status not in ("204", "304")
    if is_stated and int(length) > len(answer.body):
        lack = lack or "The capture does not have the whole response."
    return Response(status=int(status), headers=answer.known_headers, body=body), lack


def _content(which: str, sent: Sent) -> tuple[bytes, str | None]:
    """The body without its content coding, and why the message cannot be judged."""
    body = bytes(sent.body)
    if sent.headers is None:
        return body, f"The capture lacks the start of the {which}."
    if sent.ended_at is None or not sent.is_intact:
        return body, f"The capture does not have the whole {which}."
    if len(body) > LARGEST_BODY:
        return b"", f"The {which}'s body is larger than {LARGEST_BODY:,} octets, the most that is read."
    coding = dict(sent.known_headers).get("content-encoding")
    # An unknown header may be that one.
    plain = decoded(body, coding or "") if coding or sent.is_legible else decoded(body, "gzip") or body
    return (body, f"The {which}'s content coding could not be undone.") if plain is None else (plain, None)
