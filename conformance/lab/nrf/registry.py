"""What the NRF knows: NF profiles, their heartbeats, and who wants to hear of changes."""

import time
import uuid
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from conformance.files.yaml_file import Json
from conformance.lab.nrf.profiles import listed, services_of, with_services
from conformance.simulator.messages import Refusal

HEARTBEAT_SECONDS = 10
NFM_SERVICE_MAP = 1
INSTANCES = "/nnrf-nfm/v1/nf-instances"
_MISSED_HEARTBEATS = 3
_SUBSCRIPTION_LIFE = timedelta(days=1)
_MOST_ENTRIES = 256


@dataclass
class Registration:
    profile: Json
    registered: float
    # None for our own NFs, which need no heartbeat.
    heard: float | None


class Registry:
    """`notify` is given a callback URI and a body."""

    def __init__(self, url: str, notify: Callable[[str, Json], None]) -> None:
        self.registrations: dict[str, Registration] = {}
        self._url = url
        self._notify = notify
        self._subscriptions: dict[str, Json] = {}

    def uri_of(self, instance: str) -> str:
        return f"{self._url}{INSTANCES}/{instance}"

    def profile(self, instance: str) -> Json:
        if instance not in self.registrations:
            raise Refusal(404)
        return self.registrations[instance].profile

    def register(self, profile: Json, *, is_own: bool = False) -> bool:
        """Whether the instance is new."""
        instance, now = profile["nfInstanceId"].lower(), time.time()
        is_new = instance not in self.registrations
        if is_new and len(self.registrations) >= _MOST_ENTRIES:
            # An NF that is restarted often takes a new id each time, and leaves the old one behind.
            others = {key: each.heard for key, each in self.registrations.items() if each.heard is not None}
            self.deregister(min(others, key=others.__getitem__))
        before = None if is_new else self.registrations[instance].profile
        self.registrations[instance] = Registration(profile, now, None if is_own else now)
        if profile != before:
            self._tell("NF_REGISTERED" if is_new else "NF_PROFILE_CHANGED", profile)
        return is_new

    def update(self, instance: str, profile: Json) -> None:
        entry = self.registrations[instance]
        before, entry.profile, entry.heard = entry.profile, profile, entry.heard and time.time()
        if _without_load(before) != _without_load(profile):
            self._tell("NF_PROFILE_CHANGED", profile)

    def deregister(self, instance: str) -> None:
        profile = self.profile(instance)
        del self.registrations[instance]
        self._tell("NF_DEREGISTERED", profile)

    def suspend_silent(self, now: float) -> None:
        """Clause 5.2.2.3.2."""
        for entry in self.registrations.values():
            is_silent = entry.heard and now - entry.heard > _MISSED_HEARTBEATS * HEARTBEAT_SECONDS
            if is_silent and entry.profile.get("nfStatus") != "SUSPENDED":
                entry.profile = {**entry.profile, "nfStatus": "SUSPENDED"}
                self._tell("NF_PROFILE_CHANGED", entry.profile)

    def profiles(self, nf_type: str | None = None) -> Iterator[Json]:
        return (each.profile for each in self.registrations.values() if nf_type in (None, each.profile["nfType"]))

    def subscribe(self, subscription: Json) -> Json:
        if len(self._subscriptions) >= _MOST_ENTRIES:
            del self._subscriptions[next(iter(self._subscriptions))]
        # Clause 6.1.6.2.16 keeps the hyphen for subscriptions in another PLMN.
        key = uuid.uuid4().hex
        self._subscriptions[key] = {**subscription, "subscriptionId": key}
        subscription = self.renew(key)
        # As if they had started just now, since some NFs learn of their neighbours in no other way.
        for entry in self.registrations.values():
            if entry.heard is None:
                self._tell("NF_REGISTERED", entry.profile, [subscription])
        return subscription

    def renew(self, key: str) -> Json:
        subscription = self._subscription(key)
        subscription["validityTime"] = (datetime.now(UTC) + _SUBSCRIPTION_LIFE).isoformat(timespec="seconds")
        return subscription

    def unsubscribe(self, key: str) -> None:
        self._subscription(key)
        del self._subscriptions[key]

    def _subscription(self, key: str) -> Json:
        if key not in self._subscriptions:
            raise Refusal(404, "SUBSCRIPTION_NOT_FOUND")
        return self._subscriptions[key]

    def _tell(self, event: str, profile: Json, only: Sequence[Json] = ()) -> None:
        for subscription in only or self._subscriptions.values():
            is_valid = datetime.fromisoformat(subscription["validityTime"]) > datetime.now(UTC)
            is_wanted = event in (listed(subscription, "reqNotifEvents", str) or [event])
            if is_valid and is_wanted and _meets(profile, subscription.get("subscrCond")):
                body = {"event": event, "nfInstanceUri": self.uri_of(profile["nfInstanceId"])}
                if event != "NF_DEREGISTERED":
                    as_map = has_feature(subscription.get("requesterFeatures"), NFM_SERVICE_MAP)
                    body["nfProfile"] = as_shown(profile, services_of(profile), as_map=as_map)
                self._notify(subscription["nfStatusNotificationUri"], body)


def as_shown(profile: Json, services: list[Json], *, as_map: bool) -> Json:
    """To another NF, which is not told who is allowed (clause 5.2.2.6.2)."""

    def public(holder: Json) -> Json:
        return {name: value for name, value in holder.items() if not name.startswith("allowed")}

    return with_services(public(profile), list(map(public, services)), as_map=as_map)


def has_feature(mask: Json, number: int) -> bool:
    try:
        return bool(int(mask, 16) >> (number - 1) & 1)
    except (TypeError, ValueError):
        return False


def _meets(profile: Json, condition: Json) -> bool:
    """Of the conditions of clause 6.1.6.2.35, those on the instance, its type, its set and its services."""
    if not isinstance(condition, dict):
        return True
    offered = {
        "nfInstanceId": [profile["nfInstanceId"]],
        "nfType": [profile["nfType"]],
        "nfSetId": listed(profile, "nfSetIdList", str),
        "serviceName": [each.get("serviceName") for each in services_of(profile)],
    }
    single = [condition[name] in values for name, values in offered.items() if name in condition]
    lists = [name for name in offered if f"{name}List" in condition]
    several = [any(each in offered[name] for each in listed(condition, f"{name}List", str)) for name in lists]
    return bool(single or several) and all([*single, *several])


def _without_load(profile: Json) -> Json:
    return {name: value for name, value in profile.items() if name not in ("load", "loadTimeStamp")}
