"""What about a request brought out a fault, in words that are the same for every operation."""

from dataclasses import dataclass
from itertools import takewhile

from conformance.results.model import CaseResult, ExchangeRecord
from conformance.results.outcomes import kind_of

SCHEMA_VIOLATION = "a request that breaks the schema"
UNKNOWN_RESOURCE = "a request for a resource that does not exist"
EXTENDED_ID = "an id that only starts like a real one"

_SCHEMA_KINDS = (
    *("missing", "type", "enum", "format", "pattern", "minimum", "maximum", "min-length", "max-length"),
    *("min-properties", "min-items", "max-items", "any-of", "one-of-none", "one-of-two", "not", "empty-object"),
    *("overflow-32", "overflow-64", "overlong", "blank", "near-miss", "malformed-query"),
)
_UNKNOWN_ATTRIBUTE = "a request with an attribute that it does not know"
_ODD_IDENTITY = "a schema-valid identity of an odd form"
_UNREADABLE_BODY = "an empty or malformed body"
# An NF that compares the header as text fails at both.
_MEDIA_TYPE_SPELLING = "another valid spelling of a media type"
# By the start of what follows the operation in a case's id. The first that fits counts.
_BY_START = {
    "drawn/invalid": SCHEMA_VIOLATION,
    "malformed-json": _UNREADABLE_BODY,
    "empty-body": _UNREADABLE_BODY,
    "repeated-name": "a body that repeats a member name",
    "media-type": "a body of an unsupported media type",
    "content-coding": "an unsupported content coding",
    "wrong-length": "a wrong Content-Length",
    "large-body": "a large body",
    "long-uri": "a long URI",
    "unacceptable": "an Accept header that it cannot meet",
    "timed-out": "a request that has timed out",
    "assertion": "a client credentials assertion that does not verify",
    "unknown-id": UNKNOWN_RESOURCE,
    "unknown-path": "a path that the API lacks",
    "unknown-subpath": "a path that the API lacks",
    "unknown-version": "an unknown API version",
    "server-header": "an unknown API version",
    "stable-title": UNKNOWN_RESOURCE,
    "caching": "a request with the headers for caching",
    "peer-info": "a valid request with the header 3gpp-sbi-nf-peer-info",
    "options/": "OPTIONS or a body in gzip",
    "escaped-id": "a percent-encoded identifier",
    "no-features": "an offer of no features",
    "repeated-creation": "a creation that is repeated",
    "another-consumer": "a request from a consumer of an NF set",
    "another-instance": "an update of another instance's resource",
    "unknown-query": "an unsupported query parameter",
    "nameless-query": "a query parameter without a name",
    "unknown-method": "a method that the API lacks",
    "wrong-method": "a method that the resource lacks",
    "unknown-attribute": _UNKNOWN_ATTRIBUTE,
    "vendor-attribute": _UNKNOWN_ATTRIBUTE,
    "json-patch/unknown-attribute": _UNKNOWN_ATTRIBUTE,
    "json-patch": "a JSON Patch that cannot be applied",
    "future-value": "an enumeration value of a later release",
    "multipart/preamble": "a multipart body with a preamble",
    "multipart/epilogue": "a multipart body with an epilogue",
    "multipart/lower-case-headers": "a multipart body with part headers in lower case",
    "multipart/quoted-boundary": "a multipart body with a quoted boundary",
    "multipart/type-first": "a multipart body with `type` before `boundary`",
    "multipart/padding": "a multipart body with white space after its boundaries",
    "multipart/longest-boundary": "a multipart body with a boundary of 70 characters",
    "multipart/no-final-line-break": "a multipart body without a final line break",
    "multipart/content-id-first": "a multipart body with Content-Id before Content-Type",
    "multipart/named-root": "a multipart body with a Content-Id on its JSON part",
    "multipart/many-parts": "a multipart body of many parts",
    "multipart/large-part": "a multipart body with a large part",
    "multipart/nameless-header": "a multipart body with a part header without a name",
    "multipart/repeated-header": "a multipart body with a part header twice",
    "multipart": "a multipart body whose parts do not fit together",
    "http2/data-frames": "a body in several DATA frames",
    "http2/padding": "a padded DATA frame",
    "http2/continuation": "headers with CONTINUATION frames",
    "http2/huffman": "Huffman-coded headers",
    "http2/priority": "a HEADERS frame with a priority",
    "http2/extensions": "a request after an unknown setting and an unknown type of frame",
    "http2/small-window": "a request with a small flow-control window",
    "http2/ping": "a PING",
    "http2/after-cancel": "a request after a cancelled stream",
    "http2/interleaved": "a request whose frames alternate with another stream's",
    "http2/second-connection": "a request on a second connection",
    "http2/after-goaway": "a consumer's GOAWAY",
    "spelling/hex-case": "hexadecimal digits in the other letter case",
    "spelling/padded-features": "a feature mask with leading zeros",
    "spelling/dnn-case": "a DNN in the other letter case",
    "spelling/uuid-case": "an NF instance id in upper case",
    "spelling/fqdn-case": "an FQDN in upper case",
    "spelling/fqdn-dot": "an FQDN with a final dot",
    "spelling/time-offset": "a date-time with an offset",
    "spelling/time-fraction": "a date-time with a fraction of a second",
    "spelling/callback-path": "a callback URI of several segments and a final slash",
    "spelling/callback-escapes": "a percent-encoded callback URI",
    "spelling/json-layout": "JSON with white space and its members in another order",
    "spelling/json-escapes": "JSON with escapes in its strings",
    "spelling/charset": _MEDIA_TYPE_SPELLING,
    "spelling/media-type-case": _MEDIA_TYPE_SPELLING,
    "spelling/fewest-headers": "a request without Accept and Accept-Encoding",
    "alternative/rx-only": "a binding with only the PCF's Diameter address",
    "alternative/dual-stack": "a binding with both an IPv4 and an IPv6 address",
    "options-together": "optional attributes in combination",
    "at-minimum": "a number at its valid minimum",
    "at-maximum": "a number at its valid maximum",
    "beyond-": "a schema-valid number beyond 32 or 64 bits",
    "long-string": "a very long schema-valid string",
    "empty-string": "a schema-valid empty string",
    "many-items": "a schema-valid list of many items",
    "many-entries": "a schema-valid map of many entries",
    "bare-prefix": _ODD_IDENTITY,
    "many-separators": _ODD_IDENTITY,
    "control-character": _ODD_IDENTITY,
    "callback-without-path": "a callback URI without a path",
    "callback-no-uri": "a callback URI that is no URI",
    "options-with": "optional attributes in combination",
    "many-parameters": "a query of many parameters",
    "repeated-parameter": "a query with one parameter twice",
    "odd-id": "an id of an odd form in the path",
    "unknown-parent": "a resource's id below an unknown parent",
    "undefined-feature": "the offer of a feature that the API does not define",
    "empty-id": "a path with an empty variable",
    "extended-id": EXTENDED_ID,
    "token/missing": "a request without a token",
    "token/malformed": "a malformed token",
    "token/wrong-signature": "a token whose signature is wrong",
    "token/expired": "an expired token",
    "token/wrong-audience": "a token for another audience",
    "token/wrong-scope": "a token for another scope",
}


@dataclass(frozen=True)
class Trigger:
    words: str
    # Nothing was changed in the request, and it should have succeeded.
    is_plain: bool = False


def trigger_of(case: CaseResult, exchange: ExchangeRecord) -> Trigger:
    kind, name = kind_of(case), case.id.split("/", 2)[-1]
    attribute = varied_attribute(exchange)
    with_attribute = Trigger(f"a schema-valid request with `{attribute}`")
    if exchange.role == "control" and attribute:
        return with_attribute
    if _follows_its_deletion(case, exchange):
        return Trigger(UNKNOWN_RESOURCE)
    if kind in ("extended-id", "odd-id") and exchange.role == "control" and "/no-such-resource" in exchange.request.url:
        return Trigger(UNKNOWN_RESOURCE)
    if exchange.role != "test" or kind in ("accepted", "location", "procedure", "capture", "detection"):
        if (exchange.expected_status in (403, 404) and kind == "accepted") or exchange.expected_status == 404:
            return Trigger(UNKNOWN_RESOURCE)
        if (exchange.expected_status or 0) >= 400 and kind == "capture":
            # Not the exchange's number, or each exchange would be a defect of its own.
            is_operation = exchange.operation is not None
            return Trigger(SCHEMA_VIOLATION if is_operation else "a request that the API does not describe")
        if (exchange.expected_status or 0) >= 400:
            return Trigger(f"the request in “{name.partition('/')[0].replace('-', ' ')}”")
        return _plain(exchange)
    if kind in _SCHEMA_KINDS:
        return Trigger(SCHEMA_VIOLATION)
    if words := next((words for start, words in _BY_START.items() if name.startswith(start)), None):
        return Trigger(words)
    if kind in ("optional", "enum-value", "fixed-value", "drawn"):
        return with_attribute
    if kind == "without":
        return Trigger(f"a schema-valid request without `{attribute}`")
    if kind == "header":
        return Trigger(f"a valid request with the header {name.rpartition('/')[2]}")
    if kind == "condition":
        return Trigger(f"a request in the condition {name.removeprefix('condition/').partition('/')[0]}")
    return _plain(exchange)


def varied_attribute(exchange: ExchangeRecord) -> str | None:
    places = (each for each in exchange.varied if each.startswith(("body:", "query:")))
    return next(filter(None, map(attribute_at, places)), None)


def attribute_at(place: str | None) -> str | None:
    """The last name in `body:/a/0/b`, `query:name` or `header:name`."""
    tokens = (place or "").partition(":")[2].split("/")
    return next((token for token in reversed(tokens) if token and not token.isdigit()), None)


def _follows_its_deletion(case: CaseResult, exchange: ExchangeRecord) -> bool:
    earlier = takewhile(lambda each: each is not exchange, case.exchanges)
    deletions = (
        each for each in earlier if (each.request.method, each.request.url) == ("DELETE", exchange.request.url)
    )
    return case.kind == "procedure" and any(each.response and each.response.status < 300 for each in deletions)


def _plain(exchange: ExchangeRecord) -> Trigger:
    """A method other than POST tends to be handled by the same code for every resource."""
    method = exchange.request.method
    is_general = method != "POST" or not exchange.operation
    return Trigger(f"a valid {method}" if is_general else f"a valid request to {exchange.operation}", is_plain=True)
