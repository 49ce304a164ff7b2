"""How an NF that enforces access tokens refuses a request."""

from collections.abc import Iterator

from conformance.rules.expectation import Answer, Expectation
from conformance.rules.headers import AUTHENTICATE, bearer_challenge
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.model import Operation
from conformance.wire.exchange import Response

_AUTHORIZATION = cite("29.500", "6.7.3")

MISSING = rule(
    "token.missing", Level.SHALL, _AUTHORIZATION, "An NF set to require a token refuses a request without one with 401."
)
INVALID = rule(
    "token.invalid", Level.SHALL, _AUTHORIZATION, "A token and its expiry are validated, and an invalid one gets 401."
)
SCOPE = rule(
    "token.scope",
    Level.SHALL,
    _AUTHORIZATION,
    "A token without the API's scope gets 403, with a challenge that names the scope.",
)


def no_token() -> Expectation:
    return Expectation(MISSING, "A request without a token", (Answer(401),), token_statuses=(401, 403))


def invalid_token(flaw: str) -> Expectation:
    return Expectation(INVALID, f"A request with {flaw}", (Answer(401),), token_statuses=(401, 403))


def wrong_audience() -> Expectation:
    """Release 19 adds a 403 for claims that do not fit the producer."""
    answers = (Answer(401), Answer(403))
    return Expectation(INVALID, "A request with a token for another audience", answers, token_statuses=(401, 403))


def wrong_scope(*, is_otherwise_valid: bool) -> Expectation:
    """A token of unknown origin may deserve a 401, which then settles nothing."""
    judged = (401, 403) if is_otherwise_valid else (403,)
    return Expectation(SCOPE, "A request with a token for another scope", (Answer(403),), token_statuses=judged)


def check_scope_is_named(operation: Operation, response: Response) -> Iterator[Finding]:
    """What only the case knows of a 403: that it is for the scope. The challenge's form is judged anyway."""
    header, api, at = response.header("www-authenticate"), operation.api.name, "header:www-authenticate"
    if response.status != 403:
        return
    if header is None:
        challenge = AUTHENTICATE.under(requirement=SCOPE.requirement)
        yield challenge.broken("A 403 for the token's scope has no WWW-Authenticate", "Bearer", "absent", at)
    elif (named := (bearer_challenge(header) or {}).get("scope")) and api not in named.split():
        yield SCOPE.broken("A 403's challenge names another scope than the one needed", f'scope="{api}"', header, at)
