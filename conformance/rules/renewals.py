"""The expiry times that an NF grants when subscriptions are renewed."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite

EXPIRY = rule(
    "subscription.expiry",
    Level.SHOULD,
    cite("29.501", "4.6.2.2.3.2"),
    "Renewed subscriptions expire no later than was asked, and not all at the same time.",
)

# An NF that counts in whole seconds is not late within one.
_GRACE = timedelta(seconds=1)


def check_no_later(asked: datetime, granted: Sequence[datetime]) -> Iterator[Finding]:
    if max(granted) > asked + _GRACE:
        title, due = "Renews a subscription for longer than was asked", f"{asked.isoformat()} or earlier"
        yield EXPIRY.broken(title, due, max(granted).isoformat(), "body:")


def check_spread(_: datetime, granted: Sequence[datetime]) -> Iterator[Finding]:
    """Only warns: the clause says "shall", and not how many are "many"."""
    if len(set(granted)) == 1:
        title, actual = "Gives renewed subscriptions one expiry time", f"{len(granted)} times {granted[0].isoformat()}"
        yield EXPIRY.broken(title, "different times", actual, "body:")
