"""Nmbsmf_TMGI: the pool of TMGIs and their lifetimes."""

import asyncio
import contextlib
import itertools
from collections.abc import Callable
from datetime import timedelta

from conformance.files.yaml_file import Json
from conformance.simulator.mbsmf.state import identity_key, refusal, time_in
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import MOST_RESOURCES, Context, Service, fault, handles

SAME_TMGI = fault("same-tmgi-twice", "The MB-SMF allocates one TMGI again and again.")
TOO_FEW = fault("too-few-tmgis", "The MB-SMF allocates one TMGI however many are asked for.")
EXPIRED = fault("tmgi-already-expired", "The MB-SMF gives TMGIs an expiration time in the past.")
EMPTY_REFRESH = fault("empty-refresh-list", "The MB-SMF answers a refresh with an empty list.")
NEW_ON_REFRESH = fault("refresh-allocates", "The MB-SMF answers a refresh with other TMGIs.")
KEPT = fault("tmgi-not-deallocated", "The MB-SMF confirms a deallocation and keeps the TMGIs.")

LIFETIME = timedelta(hours=2)
_MOST_AT_ONCE = 64
_POOL_SIZE = 0x7FFFFF


class Tmgis(Service):
    api = "nmbsmf-tmgi"

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.on_expiry: Callable[[Json], None] = lambda _: None
        self._timers: dict[str, asyncio.TimerHandle | None] = {}
        self._numbers = itertools.count()

    def __contains__(self, tmgi: Json) -> bool:
        return identity_key(tmgi) in self._timers

    @handles("AllocateTmgi")
    def allocate_or_refresh(self, call: Call) -> Answer:
        if "tmgiList" in call.body:
            tmgis = self._refreshed(call.body["tmgiList"])
        elif "tmgiNumber" not in call.body:
            raise Refusal(400, "MANDATORY_IE_MISSING", "/tmgiNumber", "/tmgiList")
        elif call.body["tmgiNumber"] > _MOST_AT_ONCE:
            raise Refusal(403, "MANDATORY_IE_INCORRECT", "/tmgiNumber")
        else:
            count = 1 if self.context.faulty(TOO_FEW) else int(call.body["tmgiNumber"])
            tmgis = [self.allocate(LIFETIME) for _ in range(count)]
        expiry = time_in(-LIFETIME if self.context.faulty(EXPIRED) else LIFETIME)
        return Answer(200, {"tmgiList": tmgis, "expirationTime": expiry})

    @handles("TMGIDeallocate")
    def deallocate(self, call: Call) -> Answer:
        if "tmgi-list" not in call.query:
            raise Refusal(400, "MANDATORY_QUERY_PARAM_MISSING", "query: tmgi-list")
        self._require_all(call.query["tmgi-list"])
        for tmgi in () if self.context.faulty(KEPT) else call.query["tmgi-list"]:
            self.free(tmgi)
        return Answer(204)

    def allocate(self, lifetime: timedelta) -> Json:
        if len(self._timers) >= MOST_RESOURCES:
            raise Refusal(500, "INSUFFICIENT_RESOURCES")
        number = 0 if self.context.faulty(SAME_TMGI) else next(self._numbers) % _POOL_SIZE
        tmgi = {"mbsServiceId": f"{number + 1:06X}", "plmnId": self.context.site.plmn}
        self._hold(tmgi, lifetime)
        return tmgi

    def free(self, tmgi: Json) -> None:
        if timer := self._timers.pop(identity_key(tmgi), None):
            timer.cancel()

    def _refreshed(self, tmgis: list[Json]) -> list[Json]:
        self._require_all(tmgis)
        for tmgi in tmgis:
            self._hold(tmgi, LIFETIME)
        if self.context.faulty(NEW_ON_REFRESH):
            return [self.allocate(LIFETIME) for _ in tmgis]
        if self.context.terse:
            return [{**each, "mbsServiceId": each["mbsServiceId"].lower()} for each in reversed(tmgis)]
        return [] if self.context.faulty(EMPTY_REFRESH) else tmgis

    def _require_all(self, tmgis: list[Json]) -> None:
        if not all(tmgi in self for tmgi in tmgis):
            raise refusal(self.context, 404, "UNKNOWN_TMGI")

    def _hold(self, tmgi: Json, lifetime: timedelta) -> None:
        self.free(tmgi)
        timer = None
        # Called outside a server, there is no loop and no time passes.
        with contextlib.suppress(RuntimeError):
            timer = asyncio.get_running_loop().call_later(lifetime.total_seconds(), self._expire, tmgi)
        self._timers[identity_key(tmgi)] = timer

    def _expire(self, tmgi: Json) -> None:
        self.free(tmgi)
        self.on_expiry(tmgi)
