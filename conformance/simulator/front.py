"""What TS 29.500 asks of every NF before an operation sees a request."""

import re
from collections.abc import Iterable
from dataclasses import replace
from urllib.parse import parse_qsl, unquote

from conformance.files.yaml_file import Json
from conformance.simulator.instances import own_headers
from conformance.simulator.messages import Answer, Call, Incoming, Refusal
from conformance.simulator.service import Context, Handler, Service
from conformance.simulator.validation import check_value, decode_query, parse_json
from conformance.spec.body import ABSENT, Part
from conformance.spec.catalogue import Catalogue
from conformance.spec.model import JSON, MULTIPART, Api, Operation
from conformance.spec.path_templates import match_path
from conformance.wire import multipart

_PATH = re.compile(r"/([^/]+)/([^/]+)(/.*)?")


class Front:
    def __init__(self, catalogue: Catalogue, services: Iterable[Service], *, terse: bool = False) -> None:
        self._terse = terse
        self._catalogue = catalogue
        self._handlers: dict[str, dict[str, Handler]] = {}
        self._features: dict[str, int] = {}
        self._contexts: dict[str, Context] = {}
        for service in services:
            if service.api in catalogue.names:
                self._handlers.setdefault(service.api, {}).update(service.handlers())
                self._features[service.api] = service.features
                self._contexts[service.api] = service.context
                # 3GPP's files are slow to load, and the first request would pay for it with a time-out.
                if not catalogue.sources.is_built_in:
                    catalogue.api(service.api)

    def route(self, incoming: Incoming) -> tuple[Operation, dict[str, str]]:
        """The operation that a request is for, and its path variables."""
        found = _PATH.fullmatch(incoming.path)
        api = self._catalogue.api(found[1]) if found and found[1] in self._handlers else None
        if found is None or api is None or found[2] != api.uri_version:
            raise Refusal(400, "INVALID_API")
        path = found[3] or "/"
        if all(each.method != incoming.method for each in api.operations.values()):
            raise Refusal(501)
        operations = api.operations_at(path)
        if not operations:
            raise Refusal(404, "RESOURCE_URI_STRUCTURE_NOT_FOUND" if _passes_a_variable(api, path) else None)
        operation = next((each for each in operations if each.method == incoming.method), None)
        if operation is None:
            raise Refusal(405, headers={"allow": ", ".join(each.method for each in operations)})
        return operation, {name: unquote(value) for name, value in (match_path(operation.path, path) or {}).items()}

    def serve(self, incoming: Incoming, operation: Operation, variables: dict[str, str]) -> Answer:
        names = dict(parse_qsl(incoming.query, keep_blank_values=True))
        unknown = [f"query: {name}" for name in names if name not in operation.query]
        if unknown and (incoming.method != "GET" or self._terse):
            raise Refusal(
                400,
                "INVALID_QUERY_PARAM",
                *unknown,
                supportedFeatures=f"{self._features[operation.api.name]:X}",
            )
        query = decode_query(operation, incoming.query)
        try:
            body, parts = _decode_body(incoming, operation)
        except Refusal as refusal:
            if self._terse and refusal.answer.status == 400:
                raise Refusal(400, "INVALID_MSG_FORMAT") from None
            raise
        handler = self._handlers[operation.api.name].get(operation.id)
        if handler is None:
            raise Refusal(403, detail="The simulator does not offer this operation.")
        api_uri = incoming.api_root + operation.api.base_path
        answer = handler(Call(api_uri, variables, query, body, parts, incoming.headers, operation))
        self._contexts[operation.api.name].notifier.subscribers.note(operation, incoming.headers, body)
        return replace(answer, headers=answer.headers | own_headers(incoming))


def _passes_a_variable(api: Api, path: str) -> bool:
    stems = {each.path[: each.path.index("}") + 1] for each in api.operations.values() if each.variables}
    return any(match_path(stem, "/".join(path.split("/")[: stem.count("/") + 1])) for stem in stems)


def _decode_body(incoming: Incoming, operation: Operation) -> tuple[Json, dict[str, Part]]:
    if not operation.request or not (incoming.body or operation.body_required):
        return ABSENT, {}
    content_type = incoming.headers.get("content-type", "")
    media_type = content_type.partition(";")[0].strip().lower()
    if media_type not in operation.request:
        raise Refusal(415, headers={"accept-patch": ", ".join(operation.request)} if incoming.method == "PATCH" else {})
    root, parts = _split(content_type, incoming.body) if media_type == MULTIPART else (incoming.body, {})
    body = parse_json(root)
    schema = operation.request[media_type]
    check_value(operation, schema, body)
    for pointer, member, value in schema.walk(body):
        if "RefToBinaryData" in member.names and value and value["contentId"].strip("<>") not in parts:
            raise Refusal(400, "MANDATORY_IE_INCORRECT", f"{pointer}/contentId")
    return body, parts


def _split(content_type: str, body: bytes) -> tuple[bytes, dict[str, Part]]:
    try:
        root, *others = multipart.parse(content_type, body)
    except ValueError:
        raise Refusal(400, "INVALID_MSG_FORMAT") from None
    if root.media_type != JSON:
        raise Refusal(400, "INVALID_MSG_FORMAT")
    return root.data, {part.content_id: part for part in others if part.content_id}
