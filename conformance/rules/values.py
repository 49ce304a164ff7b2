"""Did the NF take a valid value for what it is?"""

import re
from collections.abc import Iterator

from conformance.files.yaml_file import Json
from conformance.messages.draft import ABSENT, Draft, Place
from conformance.messages.patch_values import patch_values
from conformance.rules.expectation import cause_of, named_params, summarise
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.wire.exchange import Response

MISREAD = rule(
    "request.misread",
    Level.SHALL,
    "the clause of the value's type",
    "A valid request that is accepted has the same effect however it is written.",
)
VALID_BOUND = rule(
    "request.valid-bound",
    Level.SHOULD,
    cite("29.500", "5.2.7.2"),
    "A number at its minimum or maximum is not refused as missing, malformed or beyond that bound.",
)
_WRAPPED = MISREAD.under(cite("29.501", "4.6.1.1"), level=Level.SHOULD)

_BEYOND_THE_BOUND = re.compile(
    r"\b((less|lower|smaller|greater|higher|larger|more) than|below|above|exceeds) (\w+ ){0,2}(minimum|maximum)",
    re.IGNORECASE,
)


def has_found(response: Response) -> bool:
    return response.status == 200 and isinstance(response.json, dict | list) and bool(response.json)


def returned_at(request: Draft, place: Place, response: Response) -> tuple[str, Json]:
    """Where an answer repeats a place of the request's body, and with what. A read may lack the request's wrapper."""
    answer = Draft(request.operation, body=response.json)
    start = (0,) if isinstance(response.json, list) else ()
    paths = [each.target.path for each in patch_values(request) if each.place == place] or [place.path]
    paths += [place.path[1:]] if len(place.path) > 1 and _is_wrapper(request, place) else []
    places = (Place("body", (*start, *path)) for path in paths if place.part == "body" and response.status < 300)
    return next(((f"body:{each}", answer.get(each)) for each in places if answer.has(each)), ("body:", ABSENT))


def _is_wrapper(request: Draft, place: Place) -> bool:
    return isinstance(request.body, dict) and list(request.body) == [place.path[0]]


def check_bound(request: Draft, place: Place, response: Response) -> Iterator[Finding]:
    """The NF may have no use for such a value, but it may not say that the schema rules it out."""
    if response.status != 400:
        return
    cause, name = cause_of(response) or "", str(place.path[-1])
    is_missed = cause.endswith("_MISSING") and any(each.endswith(name) for each in named_params(response))
    said = _BEYOND_THE_BOUND.search(response.body.decode(errors="replace"))
    if said or is_missed or cause == "INVALID_MSG_FORMAT":
        actual = f"{summarise(response)}: {said[0]}" if said else summarise(response)
        expected = f"no objection to the form of {request.get(place)} in {place}"
        yield VALID_BOUND.broken("A number at its valid bound is refused as invalid", expected, actual, "status")


def check_large_number(request: Draft, place: Place, response: Response) -> Iterator[Finding]:
    """The NF may refuse it, or grant less. Its lowest 32 bits alone are no such choice."""
    sent = request.get(place)
    at, returned = returned_at(request, place, response)
    if type(returned) is int and returned == sent % 2**32 != sent:
        yield _WRAPPED.broken("A large number loses its upper bits", f"{sent}, or a refusal", str(returned), at)
