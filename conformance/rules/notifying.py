"""The NF as the HTTP client that sends notifications.

Only the cases that are about them apply these rules. A missing header would otherwise be a finding in each procedure.
"""

import re
from collections.abc import Iterator
from urllib.parse import urlsplit

from conformance.rules.notification import CALLBACK_HEADER
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.header_grammars import parameters_in
from conformance.wire.exchange import Request

HTTP2 = rule("notification.http2", Level.SHALL, cite("29.500", "5.2.1"), "A notification is sent over HTTP/2.")
PSEUDO_HEADERS = rule(
    "notification.pseudo-headers",
    Level.SHALL,
    cite("29.500", "6.1.4"),
    "A notification has `:scheme`, and the callback's host in `:authority` in place of Host.",
)
HEADER = rule(
    "notification.header",
    Level.SHOULD,
    cite("29.500", "5.2.3.2.1"),
    "A notification has User-Agent, 3gpp-Sbi-Callback, and the headers that its subscription calls for.",
)
RETRY = rule(
    "notification.retry",
    Level.SHOULD,
    cite("29.500", "5.2.8"),
    "A notification is sent again where it was redirected or not processed, and not without end.",
)
STALLED = rule(
    "notification.stalled",
    Level.SHALL,
    cite("29.500", "5.2.7.1"),
    "After a GOAWAY, an error or another consumer's overload, the NF goes on notifying.",
)
UNABATED = rule(
    "notification.unabated",
    Level.SHOULD,
    cite("29.500", "6.2.3"),
    "A consumer that disowns a subscription, has failed or is overloaded is notified less.",
)

ROUTING_BINDING, CORRELATION = "3gpp-Sbi-Routing-Binding", "3gpp-Sbi-Correlation-Info"
_LONGEST_SHOWN = 300


def check_protocol(request: Request) -> Iterator[Finding]:
    if request.protocol != "HTTP/2":
        yield HTTP2.broken("Notifies over HTTP/1.1", "HTTP/2", str(request.protocol))


def check_pseudo_headers(request: Request, *, is_direct: bool) -> Iterator[Finding]:
    """A proxy in front of the listener may have put in another authority."""
    authority, own = request.header("host") or "", urlsplit(request.url)
    if missing := [name for name in (":scheme", ":authority") if name not in request.pseudo_headers]:
        title = f"Notifies without {' and '.join(missing)}"
        yield PSEUDO_HEADERS.broken(title, "all four pseudo-headers", ", ".join(request.pseudo_headers))
    elif "@" in authority or (is_direct and _host_in(authority) != own.hostname):
        title = "Notifies with another :authority than the callback URI has"
        yield PSEUDO_HEADERS.broken(title, own.netloc, authority[:_LONGEST_SHOWN], "header:host")


def check_user_agent(request: Request, nf: str) -> Iterator[Finding]:
    """The `-` is asked for only before further text."""
    agent, nf_type = request.header("user-agent"), nf.upper().replace("MBSMF", "MB_SMF")
    if not re.match(rf"{nf_type}(-|$)", agent or "", re.IGNORECASE):
        yield _wrong_header(request, "User-Agent", "that begins with its NF type", f"{nf_type}-...")


def check_callback_is_named(request: Request) -> Iterator[Finding]:
    if request.header(CALLBACK_HEADER) is None:
        yield _wrong_header(request, CALLBACK_HEADER, "", "the callback's name")


def check_correlation(request: Request, identifier: str) -> Iterator[Finding]:
    if identifier not in map(str.strip, (request.header(CORRELATION) or "").lower().split(";")):
        yield _wrong_header(request, CORRELATION, "that has the subscription's identifier", identifier)


def check_routing_binding(request: Request, nf_set: str) -> Iterator[Finding]:
    bindings = parameters_in(ROUTING_BINDING, request.headers)
    if ("nf-set", nf_set) not in ((each["bl"].lower(), each.get("nfset", "").lower()) for each in bindings):
        due = f"bl=nf-set; nfset={nf_set}"
        yield _wrong_header(request, ROUTING_BINDING, "that has the consumer's latest binding", due)


def check_identity_coding(request: Request) -> Iterator[Finding]:
    coding = request.header("content-encoding") or "identity"
    if coding.strip().lower() != "identity":
        title = "Compresses notifications though 3gpp-Sbi-Consumer-Info does not allow it"
        yield HEADER.broken(title, "no Content-Encoding", coding[:_LONGEST_SHOWN], "header:content-encoding")


def idempotency_key(request: Request) -> str | None:
    keys = (each.get("idempotency-key") for each in parameters_in("3gpp-Sbi-Request-Info", request.headers))
    return next(filter(None, keys), None)


def _wrong_header(request: Request, name: str, quality: str, expected: str) -> Finding:
    title, actual = f"Notifies without a {name} {quality}".strip(), request.header(name) or "absent"
    return HEADER.broken(title, expected, actual[:_LONGEST_SHOWN], f"header:{name.lower()}")


def _host_in(authority: str) -> str | None:
    try:
        return urlsplit(f"//{authority}").hostname
    except ValueError:
        return None
