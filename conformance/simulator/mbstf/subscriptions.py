"""Subscriptions to a distribution session's events, and their notifications."""

import random
from datetime import UTC, datetime, timedelta

from conformance.files.yaml_file import Json
from conformance.simulator.json_patch import patched
from conformance.simulator.mbstf.state import API, Session
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, Service, Store, fault, handles

SILENT = fault("mbstf-no-notification", "The MBSTF notifies nothing.")
UNCORRELATED = fault("mbstf-no-correlation-id", "The MBSTF's notifications lack the correlation id.")
UNFILTERED = fault("mbstf-unsubscribed-events", "The MBSTF notifies events that were not subscribed to.")
STILL_SUBSCRIBED = fault("mbstf-unsubscribe-ignored", "The MBSTF goes on notifying a deleted subscription.")
EXPIRY_WITHHELD = fault("mbstf-expiry-withheld", "The MBSTF does not say when a subscription expires.")
EXPIRY_IGNORED = fault("mbstf-expiry-ignored", "The MBSTF goes on notifying an expired subscription.")
OLD_URI_KEPT = fault("mbstf-old-uri-kept", "The MBSTF ignores a subscription's new notification URI.")

_MODIFIABLE = ("notifyUri", "expiryTime", "eventList")
_LONGEST_LIFE = timedelta(days=1)


class Subscriptions(Service):
    api = API

    def __init__(self, context: Context, sessions: Store[Session]) -> None:
        super().__init__(context)
        self._sessions = sessions

    @handles("StatusSubscribe")
    def subscribe(self, call: Call) -> Answer:
        store = self._store(call)
        subscription = _granted(call.body["subscription"], "/subscription")
        return store.created(call, store.add(subscription), {"subscription": self._shown(subscription)})

    def subscribe_at_creation(self, call: Call, asked: Json) -> Json:
        """What the new session's representation gains. A bad subscription does not fail the session."""
        try:
            subscription = _granted({**asked, "eventList": list(asked["eventList"]), "notifyUri": asked["notifyUri"]})
        except (Refusal, LookupError, TypeError, ValueError):
            return {}
        store = self._store(call)
        uri = store.created(call, store.add(subscription), None).headers["location"]
        return {"distSessionSubscription": self._shown(subscription) | {"distSessionSubscUri": uri}}

    @handles("StatusSubscribeMod")
    def modify(self, call: Call) -> Answer:
        store, key = self._store(call), call.variables["subscriptionId"]
        subscription = patched(call, store[key], "DistSessionSubscription", _MODIFIABLE)
        if subscription.get("expiryTime") != store[key]["expiryTime"]:
            subscription = _granted(subscription)
        if self.context.faulty(OLD_URI_KEPT):
            subscription["notifyUri"] = store[key]["notifyUri"]
        store.replace(key, subscription)
        return Answer(200, self._shown(subscription))

    @handles("StatusUnSubscribe")
    def unsubscribe(self, call: Call) -> Answer:
        store = self._store(call)
        subscription = store.remove(call.variables["subscriptionId"])
        if self.context.faulty(STILL_SUBSCRIBED):
            store.add(subscription)
        return Answer(204)

    def report(self, session: Session, event: str) -> None:
        now, faulty = datetime.now(UTC), self.context.faulty
        for subscription in session.subscriptions:
            is_valid = now < datetime.fromisoformat(subscription["expiryTime"]) or faulty(EXPIRY_IGNORED)
            is_wanted = event in subscription["eventList"] or faulty(UNFILTERED)
            if is_valid and is_wanted and not faulty(SILENT):
                stamp = {} if self.context.terse else {"timeStamp": f"{now:%Y-%m-%dT%H:%M:%S.%f}Z"}
                reports: Json = {"eventReportList": [{"eventType": event, **stamp}]}
                if "notifyCorrelationId" in subscription and not faulty(UNCORRELATED):
                    reports["notifyCorrelationId"] = subscription["notifyCorrelationId"]
                self.context.notifier.notify(subscription["notifyUri"], {"reportList": reports})

    def _store(self, call: Call) -> Store[Json]:
        return self._sessions[call.variables["distSessionRef"]].subscriptions

    def _shown(self, subscription: Json) -> Json:
        expiry = {} if self.context.faulty(EXPIRY_WITHHELD) else {"expiryTime": subscription["expiryTime"]}
        return {"eventList": subscription["eventList"], **expiry}


def _granted(subscription: Json, root: str = "") -> Json:
    now = datetime.now(UTC)
    latest = now + _LONGEST_LIFE
    try:
        asked = datetime.fromisoformat(subscription.get("expiryTime", latest.isoformat()).upper())
    except ValueError:
        asked = now
    if asked <= now:
        raise Refusal(400, "OPTIONAL_IE_INCORRECT", f"{root}/expiryTime")
    # TS 29.501 clause 4.6.2.2.2: subscriptions do not all expire at the same time.
    life = (min(asked, latest) - now) * random.uniform(0.95, 1)
    return {**subscription, "expiryTime": (now + life).isoformat()}
