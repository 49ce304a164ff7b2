"""The valid difficulties that a producer can give its consumer."""

import json
from collections.abc import Awaitable, Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from urllib.parse import urlsplit

from conformance.files.errors import InputError
from conformance.files.spelling import suggestion
from conformance.files.yaml_file import Json
from conformance.lab.station import Outcome, Serve, origin_and_target
from conformance.rules import features, reactions
from conformance.rules.reactions import Reaction
from conformance.rules.rule import Rule
from conformance.spec.json_schema import Direction
from conformance.spec.model import JSON, PROBLEM_JSON, Operation
from conformance.spec.schema import Schema
from conformance.spec.validation import is_valid
from conformance.wire.exchange import Exchange, FailureKind, Request, Response, WireFailure

RETRY_SECONDS = 1
_FEATURE_ATTRIBUTES = ("suppFeat", "supportedFeatures")


@dataclass(frozen=True)
class Occasion:
    """A request at which a challenge could be posed."""

    operation: Operation
    request: Request
    serve: Serve
    # That of another service instance with the same state.
    other_origin: str
    # The features that the consumer last offered for this API.
    offered: int


@dataclass(frozen=True)
class Answered:
    outcome: Outcome
    # False where the producer's answer turned out not to lend itself.
    is_posed: bool = True


@dataclass(frozen=True)
class Challenge:
    name: str
    description: str
    rule: Rule
    fits: Callable[[Occasion], bool]
    pose: Callable[[Occasion], Awaitable[Answered]]
    judge: Callable[[Operation, Exchange, Sequence[Exchange]], Reaction]
    # The reaction is due at once. Otherwise it shows whenever the consumer next uses the resource.
    is_urgent: bool = False
    # The seconds after which the reaction is known, if that is not the user's time-out.
    patience: float | None = None


def problem(status: int, cause: str, *headers: tuple[str, str]) -> Response:
    head = Response(status=status, headers=(("content-type", PROBLEM_JSON), *headers))
    return _with_body(head, {"status": status, "cause": cause})


def _with_body(response: Response, body: Json) -> Response:
    content = json.dumps(body).encode()
    others = (each for each in response.headers if each[0] != "content-length")
    return Response(status=response.status, headers=(*others, ("content-length", str(len(content)))), body=content)


def _redirect(status: int) -> Challenge:
    def fits(occasion: Occasion) -> bool:
        operation = occasion.operation
        needed = (each for each in operation.api.tables.features if each.name == operation.prose.redirect_feature)
        return status in operation.statuses and all(occasion.offered >> (each.number - 1) & 1 for each in needed)

    async def pose(occasion: Occasion) -> Answered:
        location = occasion.other_origin + origin_and_target(occasion.request.url)[1]
        headers = ("content-type", JSON), ("location", location)
        return Answered(_with_body(Response(status=status, headers=headers), {}))

    description = f"Answers {status} with the Location of another service instance."
    return Challenge(f"redirect-{status}", description, reactions.REDIRECT, fits, pose, reactions.to_redirect, True)


def _overload(status: int, cause: str) -> Challenge:
    async def pose(_: Occasion) -> Answered:
        return Answered(problem(status, cause, ("retry-after", str(RETRY_SECONDS))))

    description = f"Answers {status} with Retry-After: {RETRY_SECONDS}."
    name, rule = f"overload-{status}", reactions.RETRY_AFTER
    return Challenge(name, description, rule, lambda _: True, pose, reactions.to_overload, True, RETRY_SECONDS)


async def _go_away(_: Occasion) -> Answered:
    detail = "the suite sent GOAWAY with NO_ERROR and no response"
    return Answered(WireFailure(FailureKind.GOAWAY, detail, unprocessed=True))


def _creates(occasion: Occasion) -> bool:
    return occasion.request.method == "POST" and 201 in occasion.operation.statuses


def _is_creation(outcome: Outcome) -> bool:
    return isinstance(outcome, Response) and outcome.status == 201 and outcome.header("location") is not None


async def _changed_body(variants: Callable[[Schema, Json], Iterator[Json]], occasion: Occasion) -> Answered:
    """The first of the variants that is still valid."""
    outcome = await occasion.serve(occasion.request)
    schema = occasion.operation.responses[201].content.get(JSON)
    if schema and isinstance(outcome, Response) and _is_creation(outcome) and outcome.media_type == JSON:
        for body in variants(schema, outcome.json):
            if is_valid(schema, body, Direction.RESPONSE):
                return Answered(_with_body(outcome, body))
    return Answered(outcome, is_posed=False)


def _with_unknown_attributes(_: Schema, body: Json) -> Iterator[Json]:
    # The enterprise number is the one for documentation, of RFC 5612.
    unknown = {"laterReleaseInfo": {"items": [1, "two"]}, "vendorSpecific-032473": {"note": "unknown"}}
    if isinstance(body, dict):
        yield {name: each | unknown if _is_wrapped(body) else each for name, each in body.items()} | unknown
        yield body | unknown


def _is_wrapped(body: Json) -> bool:
    return all(isinstance(each, dict) for each in body.values())


def _with_unknown_value(schema: Schema, body: Json) -> Iterator[Json]:
    """In an optional attribute that the answer lacks, so that the consumer loses nothing by ignoring it."""
    for pointer, member, value in schema.walk(body):
        for name, attribute in member.properties.items() if isinstance(value, dict) else ():
            if name not in value and attribute.is_open_enumeration and not attribute.write_only:
                changed = holder = json.loads(json.dumps(body))
                for token in pointer.split("/")[1:]:
                    holder = holder[int(token) if isinstance(holder, list) else token]
                holder[name] = "LATER_RELEASE_VALUE"
                yield changed


async def _relative_location(occasion: Occasion) -> Answered:
    outcome = await occasion.serve(occasion.request)
    base = occasion.request.url.removesuffix(urlsplit(occasion.request.url).query).rpartition("/")[0] + "/"
    location = outcome.header("location") or "" if isinstance(outcome, Response) else ""
    if not (isinstance(outcome, Response) and _is_creation(outcome) and location.startswith(base)):
        return Answered(outcome, is_posed=False)
    headers = tuple(
        (name, value.removeprefix(base) if name == "location" else value) for name, value in outcome.headers
    )
    return Answered(replace(outcome, headers=headers))


def _offers_features(occasion: Occasion) -> bool:
    request = occasion.request
    return _creates(occasion) and request.media_type == JSON and bool(features.offered_mask(request))


async def _no_common_feature(occasion: Occasion) -> Answered:
    """The producer is shown an empty offer, so that all of its answer fits one."""

    def emptied(holder: Json, depth: int) -> Json:
        if not isinstance(holder, dict) or depth < 0:
            return holder
        return {name: "0" if name in _FEATURE_ATTRIBUTES else emptied(each, depth - 1) for name, each in holder.items()}

    request = occasion.request
    headers = tuple(each for each in request.headers if each[0] not in ("content-length", "content-encoding"))
    outcome = await occasion.serve(
        replace(request, headers=headers, body=json.dumps(emptied(request.json, 1)).encode())
    )
    return Answered(outcome, is_posed=_is_creation(outcome))


_ALL = (
    _redirect(307),
    _redirect(308),
    _overload(503, "NF_CONGESTION"),
    _overload(429, "NF_CONGESTION_RISK"),
    Challenge(
        "goaway",
        "Ends the connection with a GOAWAY that calls a POST or PATCH unprocessed.",
        reactions.GOAWAY,
        lambda occasion: occasion.request.method in ("POST", "PATCH") and occasion.request.protocol == "HTTP/2",
        _go_away,
        reactions.to_goaway,
        is_urgent=True,
    ),
    Challenge(
        "unknown-attributes",
        "Adds unknown and vendor-specific attributes to a 201.",
        reactions.UNKNOWN_ATTRIBUTE,
        _creates,
        partial(_changed_body, _with_unknown_attributes),
        reactions.to_unknown_attribute,
    ),
    Challenge(
        "unknown-enumeration",
        "Adds an optional attribute with an unknown enumeration value to a 201.",
        reactions.UNKNOWN_VALUE,
        _creates,
        partial(_changed_body, _with_unknown_value),
        reactions.to_unknown_value,
    ),
    Challenge(
        "relative-location",
        "Gives the Location of a 201 relative to the request's URI.",
        reactions.RELATIVE_LOCATION,
        _creates,
        _relative_location,
        reactions.to_relative_location,
    ),
    Challenge(
        "no-common-feature",
        "Agrees to none of the features that a creation offers.",
        reactions.FEATURE,
        _offers_features,
        _no_common_feature,
        reactions.to_no_common_feature,
    ),
)
CHALLENGES = {each.name: each for each in _ALL}


def challenges_named(names: Sequence[str]) -> list[Challenge]:
    for name in names:
        if name not in (*CHALLENGES, "all"):
            raise InputError(f"There is no challenge `{name}`. {suggestion(name, [*CHALLENGES, 'all'])}")
    return list(_ALL) if "all" in names else [CHALLENGES[name] for name in dict.fromkeys(names)]
