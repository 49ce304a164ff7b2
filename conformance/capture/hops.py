"""Finds the exchanges that a capture shows more than once: on both sides of an SCP, a proxy or a NAT."""

import json
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from urllib.parse import parse_qsl

from conformance.capture.judging import api_uri_of
from conformance.capture.recording import Recorded, Unknown
from conformance.wire import scp
from conformance.wire.exchange import Message
from conformance.wire.uris import normal_form

# Between the clocks of two machines whose captures were merged.
_CLOCK_SLACK = 1.0
# Under load there are many equal requests, and a hop's other side is among the nearest in time.
_NEIGHBOURS = 20
_FORWARDING = ("via", "forwarded", "x-forwarded-for", "x-forwarded-proto")


@dataclass(eq=False)
class Sighting:
    number: int
    recorded: Recorded
    # The hop before this one, towards the consumer, and those after it.
    outer: "Sighting | None" = None
    inner: "list[Sighting]" = field(default_factory=list)
    # Its server is an SCP or a proxy, which may have answered by itself.
    is_relayed: bool = False

    @cached_property
    def server(self) -> str:
        """An address and a port, or else the URI's authority."""
        return self.recorded.hop.server if self.recorded.hop else authority_of(self.recorded.exchange.request.url)

    @cached_property
    def client_host(self) -> str | None:
        return _host(self.recorded.hop.client) if self.recorded.hop else None

    @cached_property
    def is_for_an_scp(self) -> bool:
        """Not if the NF itself was sent the header, by an SCP that failed to remove it or by the consumer."""
        request = self.recorded.exchange.request
        named = authority_of(request.header(scp.TARGET_API_ROOT) or "")
        return scp.is_indirect(request) and not (named and named in (self.server, authority_of(request.url)))

    @property
    def way(self) -> "list[Sighting]":
        """From the consumer to this one."""
        way = [self]
        while way[-1].outer:
            way.append(way[-1].outer)
        return way[::-1]


def last_hops(sightings: Sequence[Sighting]) -> list[Sighting]:
    """One for each exchange, in their order: the legible one that is nearest to the NF."""
    alike: dict[Hashable, list[Sighting]] = defaultdict(list)
    if len({(each.server, each.client_host) for each in sightings}) > 1:
        for each in sorted(sightings, key=lambda each: each.recorded.exchange.started):
            alike[_identity(each.recorded)].append(each)
    for group in alike.values():
        _link(group)
    relays = {each.server for each in sightings if each.is_for_an_scp or each.is_relayed}
    for each in sightings:
        is_hidden = Unknown.REQUEST_HEADERS in each.recorded.unknown
        each.is_relayed |= each.is_for_an_scp or (each.server in relays and (is_hidden or not each.outer))
    chosen = (_most_legible(each.way) for each in sightings if not each.inner)
    return sorted(set(chosen), key=lambda each: each.number)


def authority_of(uri: str) -> str:
    origin = normal_form(uri.strip())[0]
    scheme, _, authority = origin.partition("://")
    has_port = not authority or ":" in authority.rpartition("]")[2]
    return authority if has_port else f"{authority}:{443 if scheme == 'https' else 80}"


def _most_legible(way: list[Sighting]) -> Sighting:
    # A relay's answer is no substitute for one that the NF was seen not to give.
    is_answered = way[-1].recorded.exchange.response is not None
    whole = (each for each in reversed(way) if not each.recorded.lack and (is_answered or _has_succeeded(each)))
    return next(whole, way[-1]) if way[-1].recorded.lack else way[-1]


def _has_succeeded(sighting: Sighting) -> bool:
    response = sighting.recorded.exchange.response
    return response is not None and response.status < 300


def _identity(recorded: Recorded) -> Hashable:
    """What no hop changes (TS 29.500 clause 6.10.2.4). Of a callback URI, that is only its end."""
    request = recorded.exchange.request
    path, _, query = normal_form(request.url)[1].partition("?")
    fields = sorted(each for each in parse_qsl(query, keep_blank_values=True) if each[0] != "ck")
    return api_uri_of(path) or path.rpartition("/")[2], tuple(fields), hash(_content(request))


def _content(message: Message) -> Hashable:
    """A relay may write JSON anew."""
    try:
        return (
            json.dumps(json.loads(message.body), sort_keys=True) if message.body[:1] in (b"{", b"[") else message.body
        )
    except (ValueError, RecursionError):
        return message.body


def _link(group: list[Sighting]) -> None:
    for place, inner in enumerate(group):
        first = max(place - _NEIGHBOURS, 0)
        near = [*reversed(group[first:place]), *group[place + 1 : place + _NEIGHBOURS]]
        fitting = [
            outer
            for position, outer in enumerate(near)
            if _is_hop_of(inner, outer, is_earlier=position < place - first) and inner not in outer.way
        ]
        # An SCP may try a second NF for one request.
        retried = (each for each in fitting if each.is_for_an_scp and not any(map(_has_succeeded, each.inner)))
        outer = next((each for each in fitting if not each.inner), None) or next(retried, None)
        if outer:
            inner.outer = outer
            outer.inner.append(inner)
            outer.is_relayed = outer.server != inner.server and not _is_translated(inner, outer)


def _is_hop_of(inner: Sighting, outer: Sighting, *, is_earlier: bool) -> bool:
    inside, outside = inner.recorded.exchange, outer.recorded.exchange
    methods = {inside.request.method, outside.request.method} - {"?"}
    if len(methods) > 1 or (inner.server, inner.client_host) == (outer.server, outer.client_host):
        return False
    delay = inside.started - outside.started
    is_within = is_earlier and delay <= outside.seconds
    is_near = -_CLOCK_SLACK <= delay <= outside.seconds + _CLOCK_SLACK and _have_one_answer(inner, outer)
    if _is_translated(inner, outer):
        return is_earlier and is_near
    if inner.server == outer.server:
        return False
    if outer.is_for_an_scp:
        return is_within if inner.is_for_an_scp else is_within or is_near
    is_from_there = inner.client_host == _host(outer.server) != outer.client_host
    is_marked = any(inside.request.header(name) != outside.request.header(name) for name in _FORWARDING)
    is_hidden = Unknown.REQUEST_HEADERS in outer.recorded.unknown
    has_one_uri = inside.request.url == outside.request.url
    return is_within and (is_from_there or (is_near and (is_marked or is_hidden or has_one_uri)))


def _is_translated(inner: Sighting, outer: Sighting) -> bool:
    """Whether it is one TCP connection under other addresses."""
    ours, theirs = inner.recorded, outer.recorded
    if not (ours.hop and theirs.hop) or ours.hop.first_sequence is None:
        return False
    return ours.hop.first_sequence == theirs.hop.first_sequence and ours.exchange.request == theirs.exchange.request


def _have_one_answer(one: Sighting, other: Sighting) -> bool:
    first, second = one.recorded.exchange.response, other.recorded.exchange.response
    if first is None or second is None:
        return first is second or bool(one.recorded.lack or other.recorded.lack)
    return first.status == second.status and (first.body == second.body or _content(first) == _content(second))


def _host(endpoint: str) -> str:
    return endpoint.rpartition(":")[0]
