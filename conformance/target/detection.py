"""Finds out which APIs are served, with requests that change nothing."""

import re
from dataclasses import replace

from conformance.messages.draft import Draft
from conformance.spec.model import Api, Operation
from conformance.target.target import Target

UNKNOWN_ID = "no-such-resource"
_UNKNOWN_API = "nxxx-none"
_MOST_PROBES = 4


def served_apis(target: Target) -> list[str]:
    return [name for name in target.catalogue.names if _is_served(target, target.catalogue.api(name))]


def wants_token(target: Target, apis: list[Api]) -> bool:
    """An NF that checks the token before the path hides its APIs, and then any will do."""
    apis = apis or [target.catalogue.api(target.catalogue.names[0])]
    probes = (replace(probe, without_token=True) for api in apis for probe in _probes(api)[:_MOST_PROBES])
    responses = (target.client.send(target.request(probe)).response for probe in probes)
    return any(response and response.status == 401 for response in responses)


def _is_served(target: Target, api: Api) -> bool:
    """NFs refuse an unknown API in many ways, so the answer is compared with that for a made-up name."""
    for probe in _probes(api)[:_MOST_PROBES]:
        real = _fingerprint(target, probe, api.name)
        made_up = _fingerprint(target, replace(probe, base_path=f"/{_UNKNOWN_API}/v1"), _UNKNOWN_API)
        if real and real != made_up:
            return True
    return False


def _probes(api: Api) -> list[Draft]:
    def draft(operation: Operation, method: str) -> Draft:
        return Draft(operation, dict.fromkeys(operation.variables, UNKNOWN_ID), method=method)

    operations = list(api.operations.values())
    deletes = [draft(each, "DELETE") for each in operations if each.method == "DELETE" and each.variables]
    posts = [draft(each, "POST") for each in operations if each.method == "POST" and each.variables]
    return [draft(operations[0], "GET"), *deletes[:2], *posts[:1], draft(operations[-1], "GET")]


def _fingerprint(target: Target, draft: Draft, api_name: str) -> tuple[int, bytes] | None:
    response = target.client.send(target.request(draft)).response
    if response is None:
        return None
    # Names, request ids and timestamps differ between answers that mean the same.
    body = response.body.replace(api_name.encode(), b"")
    return response.status, re.sub(rb"[0-9a-fA-F-]*[0-9][0-9a-fA-F-]*", b"", body)
