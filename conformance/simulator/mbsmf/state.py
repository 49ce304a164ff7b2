"""What the MB-SMF stores, and what its services share."""

import random
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta

from conformance.files.yaml_file import Json
from conformance.simulator.messages import Refusal
from conformance.simulator.service import Context, Service, Store

_LONGEST_SUBSCRIPTION = timedelta(hours=24)
_IDENTIFYING = (
    *("plmnId", "mcc", "mnc", "mbsServiceId", "tac", "nrCellId", "nid"),
    *("sourceIpAddr", "destIpAddr", "ipv4Addr", "ipv6Addr", "ipv6Prefix"),
)


@dataclass(eq=False)
class Session:
    """An MBS session, or the part of a location-dependent one in one area."""

    # The ExtMbsSession, write-only attributes included.
    data: Json
    tmgi: Json | None
    # Tells apart the transport addresses that the MB-UPF allocated.
    transport: int
    # The MB-UPF's, as an IpAddr.
    address: Json

    @property
    def names(self) -> set[str]:
        identity = {**self.data.get("mbsSessionId", {}), **({"tmgi": self.tmgi} if self.tmgi else {})}
        return {identity_key(identity[kind]) for kind in ("tmgi", "ssm") if kind in identity}

    @property
    def area_id(self) -> int | None:
        return None if "areaSessionId" not in self.data else int(self.data["areaSessionId"])

    @property
    def is_multicast(self) -> bool:
        return bool(self.data["serviceType"] == "MULTICAST")

    @property
    def activity(self) -> str:
        return str(self.data.get("activityStatus", "ACTIVE"))

    @property
    def ingress(self) -> list[Json]:
        return [{**self.address, "portNumber": 1024 + self.transport % 60000}]

    @property
    def multicast_transport(self) -> Json:
        # The groups for documentation, of RFC 6676.
        groups = {"ipv4Addr": "233.252.0.", "ipv6Addr": "ff3e::db8:0:"}
        group = {kind: f"{groups[kind]}{1 + self.transport % 254}" for kind in self.address}
        ssm = {"sourceIpAddr": self.address, "destIpAddr": group}
        return {"llSsm": ssm, "cTeid": self.transport}


@dataclass(eq=False)
class Subscription:
    data: Json
    # For a context subscription, any part of the session.
    session: Session
    # The one-time events that have been reported.
    spent: set[str] = field(default_factory=set)

    @property
    def has_expired(self) -> bool:
        return "expiryTime" in self.data and parse_time(self.data["expiryTime"]) <= datetime.now(UTC)


class MbsmfState:
    def __init__(self) -> None:
        self.sessions: Store[Session] = Store("/mbs-sessions")
        self.status_subscriptions: Store[Subscription] = Store("/mbs-sessions/subscriptions", "SUBSCRIPTION_NOT_FOUND")
        self.context_subscriptions: Store[Subscription] = Store(
            "/mbs-sessions/contexts/subscriptions", "SUBSCRIPTION_NOT_FOUND"
        )

    def parts_named(self, session_id: Json) -> list[Session]:
        names = {identity_key(session_id[kind]) for kind in ("tmgi", "ssm") if kind in session_id}
        return [each for each in self.sessions if each.names & names]

    def parts_with(self, session: Session) -> list[Session]:
        return [each for each in self.sessions if each.names & session.names]


class SessionService(Service):
    api = "nmbsmf-mbssession"
    features = 0b11

    def __init__(self, context: Context, state: MbsmfState) -> None:
        super().__init__(context)
        self.state = state

    def addressed_part(self, request: Json, pointer: str, parts: list[Session]) -> Session:
        """The one of a session's `parts` that the object at `pointer` names."""
        if not parts:
            raise refusal(self.context, 404, "UNKNOWN_MBS_SESSION")
        if parts[0].area_id is None:
            return parts[0]
        if "areaSessionId" not in request:
            raise Refusal(400, "MANDATORY_IE_MISSING", f"{pointer}/areaSessionId")
        for part in parts:
            if part.area_id == request["areaSessionId"]:
                return part
        raise refusal(self.context, 404, "UNKNOWN_MBS_SERVICE_AREA")


def refusal(context: Context, status: int, cause: str, **members: Json) -> Refusal:
    """With one of the causes that the tables say "may be used"."""
    return Refusal(status) if context.terse else Refusal(status, cause, **members)


def identity_key(identity: Json) -> str:
    """Of a TMGI, an SSM, a TAI or a cell. Unknown members and the case of hexadecimal digits do not count."""
    if not isinstance(identity, dict):
        return str(identity).lower()
    return f"({' '.join(identity_key(identity[name]) for name in _IDENTIFYING if name in identity)})"


def parse_time(text: str) -> datetime:
    try:
        return datetime.fromisoformat(text.upper()).astimezone(UTC)
    except (ValueError, OverflowError):
        raise Refusal(400, "OPTIONAL_IE_INCORRECT", "/expiryTime") from None


def time_in(span: timedelta = timedelta()) -> str:
    return (datetime.now(UTC) + span).isoformat(timespec="milliseconds")


def granted_expiry(subscription: Json) -> str:
    latest = time_in(_LONGEST_SUBSCRIPTION)
    granted = min(map(parse_time, (subscription.get("expiryTime", latest), latest)))
    # TS 29.501 clause 4.6.2.2: subscriptions do not all expire at the same time.
    return (granted - timedelta(milliseconds=random.randrange(100))).isoformat(timespec="milliseconds")


def drop(store: Store[Subscription], is_over: Callable[[Subscription], bool]) -> None:
    store.items = {key: each for key, each in store.items.items() if not is_over(each)}
