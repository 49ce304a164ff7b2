"""Is an offer of optional features answered with a subset of it?"""

import re
from collections.abc import Iterator
from urllib.parse import parse_qsl, urlsplit

from conformance.files.yaml_file import Json
from conformance.rules.expectation import Observation
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.wire.exchange import Request, Response

_NEGOTIATION = cite("29.500", "6.6.2")

NOT_A_SUBSET = rule(
    "features.not-offered",
    Level.SHALL,
    _NEGOTIATION,
    "The features in a response are among those that were offered.",
)
UNANSWERED = rule(
    "features.unanswered",
    Level.SHALL,
    _NEGOTIATION,
    "Where the API always asks for it, an offer of features is answered with those that both sides have.",
)
UNDEFINED = rule(
    "request.undefined-feature",
    Level.SHALL,
    _NEGOTIATION,
    "An offered feature that the API does not define is not among those that both sides have.",
)
UNAGREED = rule(
    "features.not-agreed",
    Level.SHALL,
    _NEGOTIATION,
    "An attribute or value that belongs to a feature is sent only where that feature is agreed.",
)

# Feature 60: far above those of any release, and still within a signed 64-bit number.
UNDEFINED_FEATURE = 1 << 59

_ATTRIBUTES = ("suppFeat", "supportedFeatures")
_PARAMETERS = ("supp-feat", "supported-features")
_MASK = re.compile(r"[0-9A-Fa-f]*")


def check_features(seen: Observation) -> Iterator[Finding]:
    operation = seen.operation
    offered = offered_mask(seen.request) if seen.response.status in (200, 201) else None
    if offered is None or not seen.is_for_the_operation or _replaces_a_resource(seen):
        return
    for pointer, holder in _representations(seen.response.json):
        stated = _stated(holder)
        if stated is None and operation.prose.features_answered:
            clause = f"{operation.api.cite(operation.prose.features_answered)}; {_NEGOTIATION}"
            title = f"{operation.id} does not answer the offer of features"
            yield UNANSWERED.under(clause).broken(title, "the features in common", "absent", f"body:{pointer}")
        elif stated and (_parse(stated[1]) or 0) & ~offered:
            title = f"{operation.id} claims features that were not offered"
            yield NOT_A_SUBSET.broken(title, f"a subset of {offered:X}", stated[1], f"body:{pointer}{stated[0]}")


def check_undefined_feature(response: Response) -> Iterator[Finding]:
    for pointer, holder in _representations(response.json) if response.status in (200, 201) else ():
        if (stated := _stated(holder)) and (_parse(stated[1]) or 0) & UNDEFINED_FEATURE:
            title, expected = "A feature that the API does not define is agreed to", "a mask without feature 60"
            yield UNDEFINED.broken(title, expected, stated[1], f"body:{pointer}{stated[0]}")


def check_featureless(seen: Observation) -> Iterator[Finding]:
    """Only for a request that offers no feature at all, since some attributes belong to several."""
    operation, response = seen.operation, seen.response
    described = operation.responses.get(response.status)
    schema = described.content.get(response.media_type or "") if described else None
    # The clause asks less of a read.
    broken = UNAGREED.under(level=Level.SHOULD if operation.method == "GET" else None)
    for pointer, part, value in schema.walk(response.json) if schema else ():
        for member in value if isinstance(value, dict) else [value] if isinstance(value, str) else ():
            feature = operation.api.prose.feature_of(part.names, member)
            if feature and f'"{member}"'.encode() not in seen.request.body:
                at = f"body:{pointer}/{member}" if isinstance(value, dict) else f"body:{pointer}"
                title = "Sends what belongs to a feature that was not agreed"
                yield broken.broken(title, f"nothing of the feature {feature}", member, at)


def offered_mask(request: Request) -> int | None:
    for name, value in parse_qsl(urlsplit(request.url).query):
        if name in _PARAMETERS:
            return _parse(value.strip('"'))
    stated = _stated(request.json) if request.method != "PATCH" else None
    return _parse(stated[1]) if stated else None


def answered_mask(response: Response) -> int:
    stated = (_stated(holder) for _, holder in _representations(response.json))
    return next((_parse(each[1]) or 0 for each in stated if each), 0)


def _replaces_a_resource(seen: Observation) -> bool:
    """Clause 6.6.2 settles a resource's features when it is created, so a replacement may show those."""
    created = (each.created_path for each in seen.operation.api.operations.values())
    return (seen.request.method, seen.response.status) == ("PUT", 200) and seen.operation.path in created


def _representations(body: Json) -> list[tuple[str, Json]]:
    holders = [(f"/{index}", item) for index, item in enumerate(body)] if isinstance(body, list) else [("", body)]
    return [(pointer, holder) for pointer, holder in holders if isinstance(holder, dict)]


def _stated(holder: Json) -> tuple[str, Json] | None:
    """The attribute's pointer and value, at the top of a body or in the resource that it wraps."""
    if not isinstance(holder, dict):
        return None
    wrapped = ((f"/{name}", member) for name, member in holder.items() if isinstance(member, dict))
    candidates = (("", holder), *wrapped)
    return next(
        ((f"{at}/{name}", each[name]) for at, each in candidates for name in _ATTRIBUTES if name in each),
        None,
    )


def _parse(text: Json) -> int | None:
    return int(text or "0", 16) if isinstance(text, str) and _MASK.fullmatch(text) else None
