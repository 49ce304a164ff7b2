"""One event subscription at work: which UEs it covers, what it has reported, and when it ends."""

import asyncio
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime

from conformance.files.yaml_file import Json
from conformance.simulator.amf.event_changes import changes
from conformance.simulator.amf.event_reports import OF_THE_AMF, status_of_amf, status_of_ue
from conformance.simulator.amf.paging import now
from conformance.simulator.amf.state import AmfState, Ue
from conformance.simulator.service import Context, fault

ENDLESS = fault("amf-ignores-max-reports", "The AMF goes on reporting after the maximum number of reports.")
AGELESS = fault("amf-reports-after-expiry", "The AMF goes on reporting for a subscription that has expired.")
UNSAMPLED = fault("amf-ignores-sampling", "The AMF reports every UE, whatever the sampling ratio.")
CLOSED_GROUPS = fault("amf-ignores-included-ues", "The AMF does not monitor a UE that is added to a group.")
UNFILTERED = fault("amf-ignores-supi-filter", "The AMF ignores notifyForSupiList.")
DEAF_TO_400 = fault("amf-ignores-context-not-found", "A subscription outlives 400 RESOURCE_CONTEXT_NOT_FOUND.")
ENDS_SILENTLY = fault("amf-terminates-silently", "The AMF does not notify the end of a subscription, though asked.")

IDENTITIES = ("supi", "gpsi", "pei")
_GROUPS = {"0000abcd-001-01-01": (1, 2), "0000abcd-001-01-02": range(10, 30), "0000abcd-001-01-03": (37,)}
_STEN = 1 << 9
_LONGEST_PERIOD = 86400


class Watch:
    def __init__(
        self, context: Context, state: AmfState, subscription: Json, features: int, arrived: Ue | None = None
    ) -> None:
        """`arrived` is the UE with whose context the subscription came."""
        self._arrived = arrived
        self._context = context
        self._state = state
        self.subscription = subscription
        self.features = features
        self._counts: Counter[tuple[str, Ue | None]] = Counter()
        self._stored: list[Json] = []
        self._timer: asyncio.TimerHandle | None = None
        self._ended = False

    @property
    def options(self) -> Json:
        return self.subscription.get("options", {"trigger": "ONE_TIME"})

    @property
    def is_over(self) -> bool:
        expiry = self.options.get("expiry")
        has_expired = expiry is not None and parse_time(expiry) <= datetime.now(UTC)
        return self._ended or (has_expired and not self._context.faulty(AGELESS))

    @property
    def single_ue(self) -> Ue | None:
        identity = next((self.subscription[name] for name in IDENTITIES if name in self.subscription), None)
        return self._arrived or (self._state.find(identity) if identity else None)

    def reports(self, events: Iterable[Json], *, current: bool) -> list[Json]:
        return [report for event in events for report in self._reports(event, self._statuses(event, current))]

    def is_about(self, ue: Ue) -> bool:
        """As the UE's own subscription or its group's."""
        return not (self.is_over or self.subscription.get("anyUE")) and ue in self._ues()

    def report_changes(self, events: Iterable[Json]) -> None:
        for event in events:
            for status in changes(self._context, event, self.single_ue):
                self.notify(list(self._reports(event, {self.single_ue: status})))

    def report_on_itself(self, report: Json) -> None:
        """To the NF that made the subscription, where that is not the one which gets its events."""
        names = ("notifyCorrelationId", "subsChangeNotifyCorrelationId")
        body = {name: self.subscription[name] for name in names if name in self.subscription}
        uri = self.subscription.get("subsChangeNotifyUri", self.subscription["eventNotifyUri"])
        self._context.notifier.notify(uri, {**body, "reportList": [{**report, "timeStamp": now()}]})

    def notify(self, reports: list[Json]) -> None:
        self._stored += reports
        if self.options.get("notifFlag") not in ("DEACTIVATE", "RETRIEVAL"):
            self.send_stored()

    def send_stored(self) -> None:
        if self._stored:
            body = {"notifyCorrelationId": self.subscription["notifyCorrelationId"], "reportList": self._stored}
            self._context.notifier.notify(self.subscription["eventNotifyUri"], body)
            # The notifier keeps no body, so any 400 counts as RESOURCE_CONTEXT_NOT_FOUND.
            for status in (404,) if self._context.faulty(DEAF_TO_400) else (404, 400):
                self._context.notifier.when_answered(self.subscription["eventNotifyUri"], status, self._terminate)
            self._stored = []

    def repeat(self) -> None:
        """Reports once more after each period."""
        period = min(self.options["repPeriod"], _LONGEST_PERIOD)
        self._timer = asyncio.get_running_loop().call_later(period, self._report_periodically)

    def end(self) -> None:
        self._ended = True
        if self._timer:
            self._timer.cancel()

    def _terminate(self) -> None:
        is_asked = self.features & _STEN and self.subscription.get("termNotifyInd") is True
        is_due = is_asked and "subsChangeNotifyUri" in self.subscription and not self._ended
        if is_due and not self._context.faulty(ENDS_SILENTLY):
            report = {"type": "SUBSCRIPTION_TERMINATION", "termReason": "INVALID_SUBSCRIPTION"}
            self.report_on_itself({**report, "state": {"active": False}})
        self.end()

    def _report_periodically(self) -> None:
        if not self.is_over and (reports := self.reports(self.subscription["eventList"], current=False)):
            self.notify(reports)
            self.repeat()

    def _statuses(self, event: Json, current: bool) -> dict[Ue | None, Json]:
        if event["type"] in OF_THE_AMF:
            return {None: status_of_amf(event, self._state.ues)}
        wanted = None if self._context.faulty(UNFILTERED) else event.get("notifyForSupiList")
        ues = (ue for ue in self._ues() if not isinstance(wanted, list) or ue.supi in wanted)
        return {ue: status_of_ue(event, ue, current=current) for ue in ues}

    def _reports(self, event: Json, statuses: dict[Ue | None, Json]) -> Iterator[Json]:
        is_once = self.options["trigger"] == "ONE_TIME"
        limit = 1 if is_once else self.options.get("maxReports", event.get("maxReports"))
        for ue, status in statuses.items():
            made = self._counts[event["type"], ue]
            if status is None or (limit is not None and made >= limit and not self._context.faulty(ENDLESS)):
                continue
            self._counts[event["type"], ue] += 1
            state = {"active": limit is None or made + 1 < limit}
            reference = {"refId": event["refId"]} if "refId" in event else {}
            yield {"type": event["type"], "state": state, "timeStamp": now(), **reference, **self._name(ue), **status}

    def _ues(self) -> list[Ue]:
        if ue := self.single_ue:
            return [ue]
        members = _GROUPS.get(self.subscription.get("groupId", "").lower(), ())
        included, excluded = (
            [] if self._context.faulty(CLOSED_GROUPS) else self._listed("include"),
            self._listed("exclude"),
        )
        is_any = self.subscription.get("anyUE")
        ues = [
            ue for ue in self._state.ues if (is_any or ue.number in members or ue in included) and ue not in excluded
        ]
        return ues if self._context.faulty(UNSAMPLED) else ues[: len(ues) * self.options.get("sampRatio", 100) // 100]

    def _listed(self, kind: str) -> list[Ue | None]:
        lists = (self.subscription.get(f"{kind}{identity}List", ()) for identity in ("Supi", "Gpsi"))
        return [self._state.find(each) for identities in lists for each in identities]

    def _name(self, ue: Ue | None) -> dict[str, Json]:
        if ue is None:
            return {}
        given = {name: self.subscription[name] for name in IDENTITIES if name in self.subscription}
        return {
            "supi": ue.supi,
            "gpsi": ue.gpsi,
            **given,
            **({"anyUe": True} if self.subscription.get("anyUE") else {}),
        }


def parse_time(text: str) -> datetime:
    # RFC 3339 also has lower-case letters and leap seconds.
    text = text.upper()
    return datetime.fromisoformat(f"{text[:17]}59{text[19:]}" if text[17:19] == "60" else text)
