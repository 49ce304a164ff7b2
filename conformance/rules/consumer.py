"""Is a captured request one that its API describes, and if not, which answers does that permit?"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from urllib.parse import unquote, unquote_plus, urlsplit

from conformance.files.yaml_file import Json
from conformance.messages.draft import Place
from conformance.rules import multipart, situations
from conformance.rules.expectation import Answer, Expectation
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.json_schema import Direction
from conformance.spec.model import MULTIPART, Operation, QueryParameter
from conformance.spec.schema import Schema
from conformance.spec.validation import violations
from conformance.wire.exchange import Request

_ANNEX = "the API's annex A (OpenAPI)"

OPERATION = rule("consumer.operation", Level.SHALL, _ANNEX, "A request uses a version, path and method of the API.")
QUERY = rule("consumer.query", Level.SHALL, _ANNEX, "A request has the mandatory query parameters, each as described.")
MEDIA_TYPE = rule("consumer.media-type", Level.SHALL, _ANNEX, "A request's body has a media type of the operation.")
BODY = rule("consumer.body", Level.SHALL, _ANNEX, "A request has the body that it needs, and the body fits its schema.")
HTTP2 = rule("consumer.http2", Level.SHALL, cite("29.500", "5.2.1"), "A request uses HTTP/2.")
RESOURCE_URI = rule(
    "consumer.resource-uri",
    Level.SHALL,
    cite("29.501", "4.6.1.1.1.2"),
    "A resource that a POST created is addressed by the URI in its Location.",
)
PATCH_PATH = rule(
    "consumer.patch-path",
    Level.SHALL,
    cite("29.501", "4.6.1.1.3.2"),
    "The paths of a JSON Patch point into the resource, and not into the body that created it.",
)
USER_AGENT = rule(
    "consumer.user-agent",
    Level.SHOULD,
    cite("29.500", "5.2.2.2-1"),
    "A request has a User-Agent that starts with the consumer's NF type.",
)

# TS 29.510 table 6.1.6.3.3-1 as of Release 19, and the prefix that clause 5.2.2.2.2 recommends for other types.
_NF_TYPE = re.compile(
    r"(5G_DDNMF|5G_EIR|AANF|ADM|ADRF|AF|AIOTF|AMF|AUSF|BSF|CBCF|CEF|CHF|DCCF|DCSF|DRA|EASDF|EIF|GBA_BSF|GMLC|HSS|ICSCF"
    r"|IMS_AS|IP_SM_GW|LMF|MBSF|MBSTF|MB_SMF|MB_UPF|MF|MFAF|MME|MNPF|MRF|MRFP|N3IWF|NEF|NRF|NSACF|NSSAAF|NSSF|NSWOF"
    r"|NWDAF|PANF|PCF|PCSCF|PKMF|RH|SCEF|SCP|SCSAS|SCSCF|SEPP|SLPKMF|SMF|SMSF|SMS_GMSC|SMS_IWMSC|SMS_ROUTER|SOR_AF"
    r"|SPAF|TSCTSF|UCMF|UDM|UDR|UDSF|UPF|CUSTOM_\w*)(-|$)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Misuse:
    """A fault of the consumer, and what the NF has to answer to it."""

    finding: Finding
    expectation: Expectation


def unknown_version(nearest: Operation, version: str) -> Misuse:
    title, expected = "A request names a version that the API lacks", nearest.api.uri_version
    finding = OPERATION.under(nearest.description_clause).broken(title, expected, version, "path")
    return Misuse(finding, situations.unknown_version())


def unknown_path(nearest: Operation, path: str) -> Misuse:
    title, expected = "A request names a path that the API lacks", f"a resource of {nearest.api.name}"
    finding = OPERATION.under(nearest.description_clause).broken(title, expected, path or "/", "path")
    # After a variable too, since the resource that it names may be absent.
    return Misuse(finding, situations.unknown_path(after_variable=False))


def wrong_method(at_resource: list[Operation], method: str) -> Misuse:
    nearest, expected = at_resource[0], " or ".join(each.method for each in at_resource)
    title = "A request uses a method that its resource lacks"
    finding = OPERATION.under(nearest.description_clause).broken(title, expected, method, "method")
    resources = sum(each.method == method for each in nearest.api.operations.values())
    if not resources:
        return Misuse(finding, situations.unknown_method())
    # An NF that serves the method on none of its resources answers 501.
    return Misuse(finding, _also(situations.wrong_method(on_several_resources=resources > 1), 501))


def misuses(operation: Operation, request: Request) -> list[Misuse]:
    return [*_check_body(operation, request), *_check_query(operation, request)]


def own_id(assigned: str, own: str) -> Finding:
    """`own` is from the body of the POST, and `assigned` from its Location."""
    return RESOURCE_URI.broken("Addresses a resource by an id of its own, not by its Location", assigned, own, "path")


def wrapper_in_patch(operation: Operation, request: Request) -> str | None:
    """The pointer under which a resource's creation wraps it, if a path of this JSON Patch starts with that."""
    creations = (each for each in operation.api.operations.values() if each.created_path == operation.path)
    schema = next((each.body_schema for each in creations), None)
    if request.method != "PATCH" or not isinstance(request.json, list) or not schema or len(schema.required) != 1:
        return None
    name = schema.required[0]
    resource = schema.properties.get(name)
    paths = (str(item.get("path")) for item in request.json if isinstance(item, dict))
    is_wrapper = resource and resource.properties and name not in resource.properties
    return f"/{name}" if is_wrapper and any(f"{each}/".startswith(f"/{name}/") for each in paths) else None


def wrapped_patch(operation: Operation, wrapper: str) -> Finding:
    title = f"Starts the paths of {operation.id} with `{wrapper}`"
    return PATCH_PATH.broken(title, "a path within the resource", wrapper, "body:")


def check_manner(request: Request) -> Iterator[Finding]:
    """What any request to any API is held to. The producer is free to serve it all the same."""
    if request.protocol not in (None, "HTTP/2"):
        yield HTTP2.broken("Sends requests without HTTP/2", "HTTP/2", str(request.protocol))
    agent, expected, at = request.header("user-agent"), "the NF type, and then `-` if more follows", "header:user-agent"
    if agent is None:
        yield USER_AGENT.broken("Sends requests without User-Agent", expected, "absent", at)
    elif not _NF_TYPE.match(agent):
        yield USER_AGENT.broken("Sends a User-Agent that does not start with its NF type", expected, agent, at)


def _check_body(operation: Operation, request: Request) -> Iterator[Misuse]:
    subject, broken = f"A request to {operation.id}", BODY.under(operation.description_clause)
    if not operation.request or not (request.body or operation.body_required):
        return
    unreadable = situations.unreadable_body(operation)
    if not request.body:
        yield Misuse(broken.broken(f"{subject} has no body", "a body", "no body", "body:"), unreadable)
        return
    schema = operation.request.get(request.media_type or "")
    if schema is None:
        yield _wrong_media_type(operation, request, subject)
    elif fault := request.content.fault:
        expectation = situations.repeated_name() if "repeated" in fault else unreadable
        if request.media_type == MULTIPART:
            expectation = situations.broken_multipart("unreadable parts")
        yield Misuse(
            broken.broken(f"{subject} has a malformed body", "a well-formed body", fault, "body:"), expectation
        )
    else:
        for violation in violations(schema, request.json, Direction.REQUEST):
            expected, at = f"a value that satisfies `{violation.keyword}`", f"body:{violation.pointer}"
            finding = broken.broken(f"{subject} does not fit its schema", expected, violation.message, at)
            yield Misuse(
                finding,
                situations.schema_violation(operation, [Place("body")], omitted=violation.keyword == "required"),
            )
        parts = (
            *multipart.check_envelope(operation, request, subject, is_error=False),
            *multipart.check_references(operation, request, schema, subject),
        )
        # The NF may not need the part in question, so it is free to serve the request.
        yield from (Misuse(finding, situations.orderly(operation)) for finding in parts)


def _wrong_media_type(operation: Operation, request: Request, subject: str) -> Misuse:
    actual = request.header("content-type") or "no Content-Type"
    finding = MEDIA_TYPE.under(operation.description_clause).broken(
        f"{subject} has the wrong media type", " or ".join(operation.request), actual, "header:content-type"
    )
    expectation = situations.unsupported_media_type()
    schema = operation.body_schema
    is_invalid_too = not request.content.fault and schema and violations(schema, request.json, Direction.REQUEST)
    # A missing header or binary part is as well a missing IE, and of two faults the NF may report either.
    if request.media_type is None or list(operation.request) == [MULTIPART] or is_invalid_too:
        expectation = _also(expectation, 400)
    return Misuse(finding, expectation)


def _check_query(operation: Operation, request: Request) -> Iterator[Misuse]:
    fields = [field.partition("=") for field in urlsplit(request.url).query.split("&")]
    broken = QUERY.under(operation.description_clause)
    for name, parameter in operation.query.items():
        texts = [text for key, _, text in fields if unquote(key) == name]
        # The members of such an object are fields of their own.
        if parameter.schema.type == "object" and not parameter.holds_json:
            continue
        if not texts and parameter.required:
            finding = broken.broken(f"A request to {operation.id} lacks {name}", name, "absent", f"query:{name}")
        elif texts and (fault := _parameter_fault(parameter, texts)):
            title = f"A request to {operation.id} has an invalid {name}"
            finding = broken.broken(title, "a value that fits its schema", fault, f"query:{name}")
        else:
            continue
        yield Misuse(finding, situations.schema_violation(operation, [Place("query", (name,))], omitted=not texts))


def _parameter_fault(parameter: QueryParameter, texts: list[str]) -> str | None:
    """`+` is a space to some and a plus to others, so either reading will do."""
    fault = None
    for decode in (unquote_plus, unquote):
        try:
            if parameter.holds_json:
                value = json.loads(decode(texts[0]))
            elif items := parameter.schema.items:
                value = [_scalar(items, decode(each)) for each in (texts if parameter.explode else texts[0].split(","))]
            else:
                value = _scalar(parameter.schema, decode(texts[0]))
        except (ValueError, RecursionError):
            fault = fault or f"{decode(texts[0])[:200]} is not JSON"
            continue
        if not (found := violations(parameter.schema, value, Direction.REQUEST)):
            return None
        fault = fault or found[0].message
    return fault


def _scalar(schema: Schema, text: str) -> Json:
    return json.loads(text) if schema.type in ("integer", "number", "boolean", "object") else text


def _also(expectation: Expectation, status: int) -> Expectation:
    return replace(expectation, answers=(*expectation.answers, Answer(status)))
