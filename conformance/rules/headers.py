"""The headers that particular answers require or restrict."""

import re
from collections.abc import Iterator
from urllib.parse import urlsplit
from urllib.request import parse_http_list

from conformance.rules.expectation import Observation, cause_of
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.header_grammars import HTTP_DATE, parameters_in
from conformance.spec.validation import UUID
from conformance.wire.exchange import Response

_SERVER = cite("29.500", "5.2.7.2")

ALLOW = rule("header.allow", Level.SHALL, _SERVER, "A 405 lists the resource's methods in Allow.")
ACCEPT_PATCH = rule(
    "header.accept-patch",
    Level.SHALL,
    _SERVER,
    "A PATCH refused for its format names the right one in Accept-Patch.",
)
ACCEPT_ENCODING = rule(
    "header.accept-encoding",
    Level.SHALL,
    cite("29.500", "6.9.2.1"),
    "A request refused for its content coding gets the supported ones in Accept-Encoding.",
)
SERVER = rule(
    "header.server",
    Level.SHOULD,
    cite("29.500", "6.10.8.2"),
    "An error names its originator in Server, for an NF as `<NF type>-<NF instance id>`.",
)
RETRY_AFTER = rule(
    "header.retry-after",
    Level.SHALL,
    cite("29.500", "5.2.2.2-2"),
    "Retry-After is a number of seconds or an HTTP date.",
)
AUTHENTICATE = rule(
    "header.www-authenticate",
    Level.SHALL,
    cite("29.500", "6.7.3"),
    "A 401 has a Bearer challenge whose realm is the API's URI, with `error` only if a token was sent.",
)
OPTIONS = rule(
    "header.options",
    Level.SHALL,
    cite("29.500", "6.9.2.1"),
    "The 200 to OPTIONS has Accept-Encoding if the resource takes a content coding.",
)
PEER = rule(
    "header.peer-answer",
    Level.SHOULD,
    cite("29.500", "6.13.3.2"),
    "An answer's 3gpp-Sbi-NF-Peer-Info has the NF as its source, and the request's source as its destination.",
)
PEER_INFO = "3gpp-Sbi-NF-Peer-Info"


def check_allow(seen: Observation) -> Iterator[Finding]:
    if seen.response.status != 405:
        return
    allow = seen.response.header("allow")
    methods = {method.strip() for method in (allow or "").split(",")}
    # The operation's method is known to be served only if a case chose another on purpose.
    served = {seen.operation.method} - {seen.request.method} if seen.answer else set()
    expected = f"Allow with {seen.operation.method}" if served else "Allow"
    if allow is None:
        yield ALLOW.broken("A 405 has no Allow", expected, "absent", "header:allow")
    elif seen.request.method in methods or not served <= methods:
        title = "A 405's Allow does not list the resource's methods"
        yield ALLOW.broken(title, f"{expected}, without {seen.request.method}", allow, "header:allow")


def check_accept_patch(seen: Observation) -> Iterator[Finding]:
    formats = list(seen.operation.request)
    if (seen.request.method, seen.response.status) != ("PATCH", 415) or seen.request.media_type in formats:
        return
    offered = seen.response.header("accept-patch")
    named = {each.partition(";")[0].strip().lower() for each in (offered or "").split(",")}
    if not named.intersection(formats):
        title = "A 415 to a PATCH does not name the patch format in Accept-Patch"
        yield ACCEPT_PATCH.broken(title, " or ".join(formats), offered or "absent", "header:accept-patch")


def check_accept_encoding(seen: Observation) -> Iterator[Finding]:
    coding = (seen.request.header("content-encoding") or "identity").lower()
    # With the wrong media type as well, the 415 may be about that.
    is_about_coding = coding != "identity" and seen.request.media_type in seen.operation.request
    if seen.response.status == 415 and is_about_coding and seen.response.header("accept-encoding") is None:
        title = "A 415 for a content coding has no Accept-Encoding"
        yield ACCEPT_ENCODING.broken(
            title, "the supported codings, or an empty value", "absent", "header:accept-encoding"
        )


def check_server(seen: Observation) -> Iterator[Finding]:
    """Only for the one error per API that a case provokes to look at it."""
    server, nf = seen.response.header("server"), seen.operation.api.nf
    # MB_SMF is the one NF type that differs from its apiName.
    originator = rf"(?:{nf.replace('mbsmf', 'mb[_-]smf')})-{UUID}|(?:SCP|SEPP)-\S+"
    if not re.search(rf"(?:^|[\s,])(?:{originator})(?:$|[\s,])", server or "", re.IGNORECASE):
        title = "An error does not name its originator in Server"
        yield SERVER.broken(title, "<NF type>-<NF instance id>", server or "absent", "header:server")


def check_options(options: Response, compressed: Response) -> Iterator[Finding]:
    """`compressed` answers a request in gzip to the same resource."""
    if compressed.status < 300 and options.header("accept-encoding") is None:
        title = "Takes gzip, and answers OPTIONS without Accept-Encoding"
        yield OPTIONS.broken(title, "gzip", "absent", "header:accept-encoding")


def check_peer_info(seen: Observation) -> Iterator[Finding]:
    """Only for a request that names its source. An NF need not answer with the header."""
    (asked,) = parameters_in(PEER_INFO, seen.request.headers)
    consumer = asked["srcinst"].lower()
    for told in parameters_in(PEER_INFO, seen.response.headers):
        if told.get("dstinst", "").lower() != consumer or told.get("srcinst", consumer).lower() == consumer:
            title, actual = f"Does not swap source and destination in {PEER_INFO}", seen.response.header(PEER_INFO)
            due = f"srcinst=<the NF>; dstinst={consumer}"
            yield PEER.broken(title, due, str(actual)[:300], f"header:{PEER_INFO.lower()}")


def check_retry_after(seen: Observation) -> Iterator[Finding]:
    value = seen.response.header("retry-after")
    if value is not None and not re.fullmatch(r"\s*[0-9]+\s*", value) and not HTTP_DATE.fits(" ".join(value.split())):
        yield RETRY_AFTER.broken("Retry-After is malformed", "seconds, or an HTTP date", value, "header:retry-after")


def check_authenticate(seen: Observation) -> Iterator[Finding]:
    status, header = seen.response.status, seen.response.header("www-authenticate")
    if status != 401 and (status != 403 or header is None):
        return
    challenge = bearer_challenge(header or "")
    if status == 403 and not _is_about_the_scope(seen, challenge):
        return
    fault = _challenge_fault(seen, challenge)
    if fault:
        title = f"A {status}'s WWW-Authenticate {fault[0]}"
        yield AUTHENTICATE.broken(title, fault[1], header or "absent", "header:www-authenticate")


def bearer_challenge(header: str) -> dict[str, str] | None:
    found = re.search(r"(?:^|,)\s*Bearer(?:\s+(.*))?$", header, re.IGNORECASE)
    if found is None:
        return None
    pairs = (item.partition("=") for item in parse_http_list(found[1] or ""))
    return {name.strip().lower(): value.strip().strip('"') for name, _, value in reversed(list(pairs))}


def _is_about_the_scope(seen: Observation, challenge: dict[str, str] | None) -> bool:
    """The clause prescribes the challenge of no other 403, such as Release 19's for claims that do not fit."""
    if cause_of(seen.response) == "ACCESS_TOKEN_CLAIM_MISMATCH":
        return False
    if seen.expectation and 403 in seen.expectation.token_statuses:
        return [answer.status for answer in seen.expectation.answers] == [403]
    return (challenge or {}).get("error") == "insufficient_scope"


def _challenge_fault(seen: Observation, challenge: dict[str, str] | None) -> tuple[str, str] | None:
    base_path = seen.operation.api.base_path
    if challenge is None:
        return "has no Bearer challenge", "Bearer"
    # The NF may know itself by another authority, so only the API's part of the URI is compared.
    is_this_api = base_path in urlsplit(seen.request.url).path
    # The realm is prescribed for request/response operations, and not for subscribe/notify ones.
    needs_realm = is_this_api and "subscriptions" not in seen.operation.path
    if needs_realm and not challenge.get("realm", "").rstrip("/").endswith(base_path):
        return "does not give the API's URI as realm", f'realm="{{apiRoot}}{base_path}"'
    if seen.response.status == 403:
        is_right = challenge.get("error") == "insufficient_scope" and challenge.get("scope")
        return None if is_right else ("does not name the missing scope", 'error="insufficient_scope" and scope')
    if seen.request.header("authorization") is None:
        return ("has an error though no token was sent", "no error") if "error" in challenge else None
    return None if challenge.get("error") == "invalid_token" else ("lacks its error", 'error="invalid_token"')
