"""Keeps the exchanges that can be judged as a capture is read, and of the others only an outline or a count."""

from array import array
from bisect import bisect_left
from collections import Counter, deque
from collections.abc import Sequence
from dataclasses import replace

from conformance.capture.callbacks import Callbacks
from conformance.capture.judging import api_uri_of
from conformance.capture.legibility import with_a_likely_type
from conformance.capture.recording import Recorded, Recording
from conformance.results.wording import counted
from conformance.spec.catalogue import Catalogue
from conformance.wire.exchange import Exchange

# A judged exchange takes about 20 kB until the reports are written.
MOST_EXCHANGES = 75_000
MOST_KEPT_OCTETS = 256 * 2**20
MOST_OUTLINES = 1000

# A notification may end before the request that subscribed to it, so other POSTs wait a little for their turn.
_MOST_WAITING, _MOST_WAITING_OCTETS = 1000, 16 * 2**20
_MOST_NAMED, _MOST_NAMES = 5, 200
_LONGEST_URL = 2000


class Sieve:
    """Without a catalogue, all exchanges are kept."""

    def __init__(self, catalogue: Catalogue | None = None, apis: Sequence[str] = ()) -> None:
        self._catalogue, self._apis = catalogue, apis
        self.clear()

    def clear(self) -> None:
        self._callbacks = Callbacks()
        # Each with the value that gives its place in the capture.
        self._kept: list[tuple[float, Recorded]] = []
        self._outlines: list[tuple[float, Recorded]] = []
        self._waiting: deque[tuple[float, Recorded]] = deque()
        self._left_out = array("d")
        self._kept_octets = self._waiting_octets = 0
        self._others = Counter[str]()

    @property
    def is_full(self) -> bool:
        return len(self._kept) >= MOST_EXCHANGES or self._kept_octets > MOST_KEPT_OCTETS

    def add(self, recorded: Recorded, place: float) -> None:
        request = recorded.exchange.request
        name, _, path = api_uri_of(request.url) or ("", "", "")
        if self._catalogue is None:
            self._keep(recorded, place)
        elif name in self._apis:
            self._keep(recorded, place)
            for operation in self._catalogue.api(name).operations_at(path) if request.body else ():
                self._callbacks.note(operation, with_a_likely_type(request))
        elif request.method == "POST":
            self._waiting.append((place, recorded))
            self._waiting_octets += _size(recorded.exchange)
            while len(self._waiting) > _MOST_WAITING or self._waiting_octets > _MOST_WAITING_OCTETS:
                self._decide_on_the_oldest()
        else:
            self._pass_over(recorded, place)

    def fill(self, recording: Recording, *, is_stopped: bool) -> Recording:
        """`is_stopped`: the reader left the rest of the file, since the sieve was full."""
        while self._waiting:
            self._decide_on_the_oldest()
        left_out = array("d", sorted(self._left_out))
        listed = sorted([*self._kept, *self._outlines], key=lambda each: each[0])
        recording.exchanges = [
            replace(recorded, number=number + bisect_left(left_out, place))
            for number, (place, recorded) in enumerate(listed, 1)
        ]
        protocols = {each.protocol for _, each in self._kept or self._outlines if each.protocol}
        recording.protocol = " and ".join(sorted(protocols, reverse=True)) or recording.protocol
        if left_out:
            recording.notes.append(f"Not listed: {counted(len(left_out), 'further exchange')} of other APIs.")
        if is_stopped:
            recording.cut_short = (
                f"Reading stopped at the limit of {MOST_EXCHANGES:,} exchanges or {MOST_KEPT_OCTETS // 2**20} MiB "
                "of the suite's APIs. Select one with --api, or split the file, as with `editcap -c`."
            )
        if self._others:
            names = ", ".join(f"{name} ({count:,})" for name, count in self._others.most_common(_MOST_NAMED))
            more = " and more" if len(self._others) > _MOST_NAMED else ""
            others = f"It has {counted(self._others.total(), 'exchange')} outside the APIs under test: {names}{more}."
            recording.summary = f"{recording.summary} {others}".strip()
        return recording

    def _decide_on_the_oldest(self) -> None:
        place, recorded = self._waiting.popleft()
        self._waiting_octets -= _size(recorded.exchange)
        if self._callbacks.knows(recorded.exchange.request, at_any_origin=True):
            self._keep(recorded, place)
        else:
            self._pass_over(recorded, place)

    def _keep(self, recorded: Recorded, place: float) -> None:
        self._kept.append((place, recorded))
        self._kept_octets += _size(recorded.exchange)

    def _pass_over(self, recorded: Recorded, place: float) -> None:
        url = recorded.exchange.request.url
        name = (api_uri_of(url) or ["unknown path" if url.endswith("/?") else "no service API"])[0][:40]
        self._others[name if name in self._others or len(self._others) < _MOST_NAMES else "other APIs"] += 1
        if len(self._outlines) < MOST_OUTLINES:
            self._outlines.append((place, replace(recorded, exchange=outline_of(recorded.exchange))))
        else:
            self._left_out.append(place)


def outline_of(exchange: Exchange) -> Exchange:
    """Other APIs carry keys under names that the mask does not know, so no more than this is kept of them."""
    url = exchange.request.url.partition("?")[0][:_LONGEST_URL]
    request = replace(exchange.request, url=url, headers=(), body=b"")
    response = replace(exchange.response, headers=(), body=b"") if exchange.response else None
    return replace(exchange, request=request, response=response)


def _size(exchange: Exchange) -> int:
    messages = [exchange.request, *([exchange.response] if exchange.response else [])]
    headers = sum(len(name) + len(value) for each in messages for name, value in each.headers)
    return len(exchange.request.url) + headers + sum(len(each.body) for each in messages)
