"""How does a consumer take a valid answer that is not the usual one?

Each function is given the exchange with the difficulty and the consumer's later ones, and says what they show so far.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from urllib.parse import unquote, urlsplit

from conformance.rules.location import resolve
from conformance.rules.rule import Finding, Level, Rule, rule
from conformance.spec.citations import cite
from conformance.spec.model import Operation
from conformance.wire.exchange import Exchange, Request

REDIRECT = rule(
    "consumer.redirect",
    Level.SHOULD,
    cite("29.500", "5.2.7.3"),
    "After 307 or 308, the consumer repeats the request at the Location, with the same method and body.",
)
RETRY_AFTER = rule(
    "consumer.retry-after",
    Level.SHOULD,
    cite("29.500", "5.2.7.3"),
    "A request that got 503 or 429 with Retry-After is not repeated before that time.",
)
GOAWAY = rule(
    "consumer.goaway",
    Level.SHOULD,
    cite("29.500", "5.2.8"),
    "A POST or PATCH that a GOAWAY calls unprocessed is sent again.",
)
UNKNOWN_ATTRIBUTE = rule(
    "consumer.unknown-attribute",
    Level.SHALL,
    cite("29.500", "5.2.7.3"),
    "A response with an unknown attribute is processed.",
)
UNKNOWN_VALUE = rule(
    "consumer.unknown-value",
    Level.SHALL,
    cite("29.500", "6.6.2"),
    "An unknown value of an enumeration in a response is ignored.",
)
RELATIVE_LOCATION = rule(
    "consumer.relative-location",
    Level.SHALL,
    cite("29.501", "4.6.1.1.1.2"),
    "A relative Location is resolved against the URI of the POST.",
)
FEATURE = rule(
    "consumer.feature",
    Level.SHALL,
    cite("29.500", "6.6.2"),
    "The operations, attributes and values of a feature are used only where both sides have it.",
)

# Of Retry-After, for a timer that is a little fast.
_LEEWAY = 0.9


@dataclass(frozen=True)
class Reaction:
    findings: tuple[Finding, ...] = ()
    # Why it shows nothing.
    doubt: str | None = None
    # Otherwise it stands only if no later request changes it.
    is_final: bool = True


_UNUSED = Reaction(doubt="The consumer did not use the resource afterwards.", is_final=False)


def to_redirect(operation: Operation, posed: Exchange, later: Sequence[Exchange]) -> Reaction:
    target, first = _location(posed), posed.request
    there = [each.request for each in later if _is_same_uri(each.request.url, target)]
    if any(_is_repeat(each, first) for each in there):
        return Reaction()
    status, expected = posed.response.status if posed.response else 0, f"{first.method} {target}"
    # What came may be another request altogether, so the repeat can still follow.
    if not there:
        finding = REDIRECT.broken(f"Does not follow a {status} ({operation.api.name})", expected, "no such request")
    elif there[0].method != first.method:
        finding = REDIRECT.broken(f"Follows a {status} with another method", first.method, there[0].method, "method")
    else:
        actual = "another body" if there[0].body else "no body"
        finding = REDIRECT.broken(f"Follows a {status} with {actual}", "the body of the first request", actual, "body:")
    return Reaction((finding,), is_final=False)


def to_overload(_: Operation, posed: Exchange, later: Sequence[Exchange]) -> Reaction:
    """How the consumer abates its other traffic is left to it, and so is whether it tries again at all."""
    assert posed.response
    delay, answered = int(posed.response.header("retry-after") or 0), posed.started + posed.seconds
    repeats = (each for each in later if each.started > answered and each.request.url == posed.request.url)
    repeat = next((each for each in repeats if _is_repeat(each.request, posed.request)), None)
    if repeat and (waited := repeat.started - answered) < _LEEWAY * delay:
        title = f"Does not wait for the Retry-After of a {posed.response.status}"
        return Reaction((RETRY_AFTER.broken(title, f"a pause of {delay} s", f"{waited:.2f} s"),))
    return Reaction(is_final=repeat is not None)


def to_goaway(operation: Operation, posed: Exchange, later: Sequence[Exchange]) -> Reaction:
    first = posed.request
    if any(_path(each.request.url) == _path(first.url) and _is_repeat(each.request, first) for each in later):
        return Reaction()
    title = f"Does not repeat a request that a GOAWAY left unprocessed ({operation.api.name})"
    return Reaction((GOAWAY.broken(title, "the request on a new connection", "no such request"),), is_final=False)


def to_unknown_attribute(_: Operation, posed: Exchange, later: Sequence[Exchange]) -> Reaction:
    return _to_creation(UNKNOWN_ATTRIBUTE, "with an unknown attribute", posed, later)


def to_unknown_value(_: Operation, posed: Exchange, later: Sequence[Exchange]) -> Reaction:
    return _to_creation(UNKNOWN_VALUE, "with an unknown enumeration value", posed, later)


def to_relative_location(_: Operation, posed: Exchange, later: Sequence[Exchange]) -> Reaction:
    resource = _location(posed)
    identifier = _path(resource).rpartition("/")[2]
    for request in (each.request for each in later):
        if identifier in _path(request.url).split("/") and not _is_within(request.url, resource):
            title = "Resolves a relative Location wrongly"
            return Reaction((RELATIVE_LOCATION.broken(title, resource, request.url, "path"),))
    return _to_creation(RELATIVE_LOCATION, "with a relative Location", posed, later)


def to_no_common_feature(operation: Operation, posed: Exchange, later: Sequence[Exchange]) -> Reaction:
    """The features of a resource hold for the operations on it and on what is below it."""
    uses = [each.request for each in later if _is_within(each.request.url, _location(posed))]
    findings = tuple(finding for each in uses for finding in _features_used(operation, each))
    is_over = any(each.method == "DELETE" for each in uses)
    return Reaction(findings, is_final=bool(findings) or is_over) if uses else _UNUSED


def _to_creation(broken: Rule, difficulty: str, posed: Exchange, later: Sequence[Exchange]) -> Reaction:
    """Using the resource shows that the 201 was processed. Asking for it once more, and no more, that it was not."""
    if any(_is_within(each.request.url, _location(posed)) for each in later):
        return Reaction()
    answered = posed.started + posed.seconds
    same_uri = (each.request for each in later if each.started > answered and each.request.url == posed.request.url)
    repeats = sum(_is_repeat(each, posed.request) for each in same_uri)
    if repeats > 1:
        return Reaction(doubt="The consumer repeats this request after a plain answer too.")
    if repeats:
        # It may want a second resource just like the first, so this proves too little to fail it.
        actual, title = "the same request again, and no use of the resource", f"Takes a 201 {difficulty} for a failure"
        return Reaction((broken.under(level=Level.SHOULD).broken(title, "no repeat", actual),), is_final=False)
    return _UNUSED


def _features_used(creation: Operation, request: Request) -> Iterator[Finding]:
    api = creation.api
    at_resource = api.operations_at(_path(request.url).partition(api.base_path)[2])
    operation = next((each for each in at_resource if each.method == request.method), None)
    if operation is None:
        return
    if feature := operation.prose.feature:
        yield FEATURE.broken(f"Uses {operation.id} without the feature {feature}", "no such request", operation.id)
    schema = operation.request.get(request.media_type or "")
    for pointer, member, value in schema.walk(request.json) if schema else ():
        names = {f"{pointer}/{name}": name for name in value} if isinstance(value, dict) else {pointer: str(value)}
        for at, name in names.items():
            if feature := api.prose.feature_of(member.names, name):
                yield FEATURE.broken(f"Sends `{name}` without the feature {feature}", "absent", name, f"body:{at}")


def _is_repeat(request: Request, first: Request) -> bool:
    """A consumer may encode it afresh, with another order of members or another boundary."""

    def content(each: Request) -> object:
        return each.body if each.content.fault else (each.json, [part.data for part in each.content.parts[1:]])

    return request.method == first.method and content(request) == content(first)


def _location(exchange: Exchange) -> str:
    location = exchange.response.header("location") if exchange.response else None
    return resolve(exchange.request, location or "") or exchange.request.url


def _is_same_uri(url: str, other: str) -> bool:
    return unquote(url).lower() == unquote(other).lower()


def _is_within(url: str, resource: str) -> bool:
    return f"{_path(url)}/".startswith(f"{_path(resource)}/")


def _path(url: str) -> str:
    return unquote(urlsplit(url).path)
