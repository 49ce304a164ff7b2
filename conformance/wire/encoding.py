"""Turns a draft into the request that is sent."""

import json
from collections.abc import Iterator
from urllib.parse import quote

from conformance.files.yaml_file import Json
from conformance.messages.draft import ABSENT, Draft, Part
from conformance.spec.model import JSON, MULTIPART, PROBLEM_JSON, QueryParameter
from conformance.spec.path_templates import fill_path
from conformance.wire import multipart
from conformance.wire.exchange import Headers, Request

_ACCEPT = f"{JSON}, {PROBLEM_JSON}, {MULTIPART}"
_COMPACT = json.JSONEncoder(separators=(",", ":"), ensure_ascii=False)


def encode(draft: Draft, api_root: str, standing_headers: Headers = ()) -> Request:
    operation = draft.operation
    path = fill_path(draft.path or operation.path, draft.variables)
    url = (draft.api_root or api_root) + (draft.base_path or operation.api.base_path) + path
    query = encode_query(draft) if draft.raw_query is None else draft.raw_query
    media_type, body = encode_body(draft)
    body = body if draft.raw_body is None else draft.raw_body
    media_type = draft.media_type or media_type
    headers = {"accept": _ACCEPT, "accept-encoding": "identity"}
    if media_type:
        headers |= {"content-type": media_type, "content-length": str(len(body))}
    headers |= {name.lower(): value for name, value in (*standing_headers, *draft.headers)}
    for name in draft.without_headers:
        headers.pop(name, None)
    return Request(
        method=draft.method or operation.method,
        url=f"{url}?{query}" if query else url,
        headers=tuple(headers.items()),
        body=body,
        api=None if draft.without_token else operation.api.name,
        framing=draft.framing,
    )


def encode_json(value: Json) -> bytes:
    return _COMPACT.encode(value).encode()


def encode_body(draft: Draft) -> tuple[str | None, bytes]:
    if draft.body is ABSENT:
        return None, b""
    plain_types = [each for each in draft.operation.request if each != MULTIPART]
    if draft.parts or (MULTIPART in draft.operation.request and not plain_types):
        return multipart.build([Part(None, JSON, encode_json(draft.body)), *draft.parts])
    return next(iter(plain_types), JSON), encode_json(draft.body)


def encode_query(draft: Draft) -> str:
    return "&".join(
        f"{quote(name, safe='')}={text}"
        for key, value in draft.query.items()
        for name, text in _fields(key, value, draft.operation.query.get(key))
    )


def _fields(name: str, value: Json, parameter: QueryParameter | None) -> Iterator[tuple[str, str]]:
    if parameter and parameter.holds_json:
        yield name, quote(encode_json(value), safe="")
    elif isinstance(value, list) and parameter and not parameter.explode:
        yield name, ",".join(map(_text, value))
    elif isinstance(value, list):
        yield from ((name, _text(item)) for item in value)
    elif isinstance(value, dict):
        yield from ((member, _text(item)) for member, item in value.items())
    else:
        yield name, _text(value)


def _text(value: Json) -> str:
    return quote(value if isinstance(value, str) else encode_json(value), safe="")
