"""Is a notification sent as its API describes?"""

import re
from collections.abc import Iterator

from conformance.rules import body, header_syntax, vendor_names
from conformance.rules.releases import binding
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.common_tables import common_tables
from conformance.spec.header_grammars import GRAMMARS
from conformance.spec.model import Api, Content, Operation
from conformance.wire.exchange import Request

_NOTIFICATIONS = cite("29.501", "4.6.2.3")
_CALLBACK_TYPES = cite("29.500", "B-1")
CALLBACK_HEADER = "3gpp-Sbi-Callback"

MISSING = rule("notification.missing", Level.SHALL, _NOTIFICATIONS, "A subscribed event is notified.")
UNWANTED = rule("notification.unwanted", Level.SHALL, _NOTIFICATIONS, "Only what is subscribed to is notified.")
TARGET = rule("notification.target", Level.SHALL, _NOTIFICATIONS, "A notification is a POST to the callback URI.")
CALLBACK = rule(
    "notification.callback",
    Level.SHALL,
    cite("29.500", "5.2.3.2.3"),
    f"{CALLBACK_HEADER} names a callback of the API and its version, and is there if an SCP or SEPP relayed it.",
)


def check_notification(subscription: Operation, content: Content, uri: str, request: Request) -> Iterator[Finding]:
    yield from binding(_findings(subscription, content, uri, request), subscription.api.later)


def _findings(subscription: Operation, content: Content, uri: str, request: Request) -> Iterator[Finding]:
    subject = f"{subscription.id}'s notification"
    if (request.method, request.url) != ("POST", uri):
        yield TARGET.broken(
            f"{subject} is not a POST to the callback URI", f"POST {uri}", f"{request.method} {request.url}"
        )
    yield from header_syntax.check_notification_headers(request)
    yield from _check_callback(subscription.api, request)
    yield from vendor_names.check_names(request)
    if request.body:
        yield from body.check_content(subscription, request, content, subject)
    else:
        yield body.MISSING.under(_NOTIFICATIONS).broken(f"{subject} has no body", "a body", "no body", "body:")


def _check_callback(api: Api, request: Request) -> Iterator[Finding]:
    value, at = request.header(CALLBACK_HEADER), f"header:{CALLBACK_HEADER.lower()}"
    if value is None:
        for proxy, clause in (("SEPP", "5.2.3.2.1"), ("SCP", "6.10.7")):
            if re.search(rf"\s{proxy}-", request.header("via") or "", re.IGNORECASE):
                title = f"Notifies through a proxy without {CALLBACK_HEADER}"
                yield CALLBACK.under(cite("29.500", clause)).broken(title, "the callback's name", "absent", at)
    elif not GRAMMARS[CALLBACK_HEADER.lower()].lack(value):
        # What follows is left open: annex B can be read as the callback's name or as its operation's.
        prefix, (name, _, version) = common_tables().callback_prefixes.get(api.name), value.partition("=")
        if prefix and not name.strip().lower().startswith(f"{prefix}_".lower()):
            title = f"Names no callback of the API in {CALLBACK_HEADER}"
            yield CALLBACK.under(_CALLBACK_TYPES).broken(title, f"{prefix}_<callback>", value[:300], at)
        major = api.uri_version.removeprefix("v")
        if (version.strip().lstrip("0") or "1") != major:
            title = f"States another API version in {CALLBACK_HEADER}"
            yield CALLBACK.under(level=Level.SHOULD).broken(title, f"apiversion={major}", value[:300], at)
