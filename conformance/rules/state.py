"""What an NF has stored, as a sequence of requests shows it. A title starts with the operation at fault."""

import contextlib
from datetime import datetime, timedelta
from ipaddress import ip_interface

from conformance.files.yaml_file import Json
from conformance.rules.rule import Level, rule
from conformance.spec.citations import cite

SHARED_URI = rule(
    "state.shared-uri",
    Level.SHALL,
    cite("29.501", "4.6.1.1.1.2"),
    "Each resource that is created has a URI of its own.",
)
LOST = rule(
    "state.lost",
    Level.SHALL,
    cite("29.501", "4.6.1.1.2"),
    "A resource that was created and not deleted is found.",
)
DIFFERS = rule(
    "state.differs",
    Level.SHALL,
    cite("29.501", "4.6.1.1.2"),
    "A resource is returned with the values that it was given.",
)
UNFILTERED = rule(
    "state.unfiltered",
    Level.SHALL,
    cite("29.501", "4.6.1.1.2.2"),
    "A query returns only resources that match its parameters.",
)
NOT_APPLIED = rule(
    "state.not-applied",
    Level.SHALL,
    cite("29.501", "4.6.1.1.3"),
    "A replacement or a patch that succeeds is applied in full.",
)
REFUSED_BUT_APPLIED = rule(
    "state.refused-but-applied",
    Level.SHALL,
    cite("29.501", "4.6.1.1"),
    "A request that is refused creates and changes nothing.",
)
HALF_PATCHED = REFUSED_BUT_APPLIED.under(
    cite("29.501", "4.6.1.1.3.2"),
    requirement="A patch that cannot be applied in full is not applied at all (RFC 5789 section 2).",
)
NOT_DELETED = rule(
    "state.not-deleted",
    Level.SHALL,
    cite("29.501", "4.6.1.1.4"),
    "A resource whose deletion succeeded is no longer found.",
)
UNNOTIFIED = rule(
    "state.unnotified",
    Level.SHALL,
    "the clause of the notification",
    "The deletion of a resource is notified to its subscriber, whatever was done to it before.",
)
LATE_EXPIRY = rule(
    "state.late-expiry",
    Level.SHOULD,
    cite("29.501", "4.6.2.2"),
    "A subscription expires no later than was asked.",
)

# An NF may keep a lifetime in whole minutes.
_ROUNDING = timedelta(minutes=1)


def agrees(shown: Json, given: Json) -> bool:
    """Members that only one side has, the order and repetition of items, and another spelling do not count."""
    if isinstance(shown, dict) and isinstance(given, dict):
        return all(agrees(shown[name], given[name]) for name in shown.keys() & given.keys())
    if isinstance(shown, list) and isinstance(given, list):
        has_all = all(any(agrees(item, wanted) for item in shown) for wanted in given)
        return has_all and all(any(agrees(item, wanted) for wanted in given) for item in shown)
    if isinstance(shown, str) and isinstance(given, str):
        return shown == given or _meaning(shown) == _meaning(given)
    return bool(shown == given)


def is_later(granted: Json, asked: Json) -> bool:
    """False where either is no time with an offset, which is the schema's concern."""
    try:
        return datetime.fromisoformat(granted.upper()) - datetime.fromisoformat(asked.upper()) > _ROUNDING
    except (AttributeError, TypeError, ValueError):
        return False


def _meaning(text: str) -> object:
    with contextlib.suppress(ValueError):
        return ip_interface(text)
    with contextlib.suppress(ValueError):
        if ":" in text:
            return datetime.fromisoformat(text.upper())
    return text.casefold()
