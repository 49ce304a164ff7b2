"""Does an NF register, keep its registration and search as TS 29.510 says?"""

import re
from collections.abc import Iterator
from urllib.parse import parse_qs, urlsplit

from conformance.files.yaml_file import Json
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.wire.exchange import Request

PROFILE = rule(
    "registration.profile",
    Level.SHALL,
    cite("29.510", "6.1.6.2.2-1"),
    "An NF registers a profile with its instance id, type, status and address.",
)
SERVICE = rule(
    "registration.service",
    Level.SHALL,
    cite("29.510", "6.1.6.2.3-1"),
    "A registered service has its id, name, versions, scheme and status, and a prefix that is a path.",
)
UNSERVED = rule(
    "registration.unserved",
    Level.SHALL,
    cite("29.510", "6.1.6.2.3-1"),
    "An API that the NF registers is served at the address that it registers.",
)
UPDATE = rule(
    "registration.update",
    Level.SHALL,
    cite("29.510", "6.1.3.3.3.3"),
    "A heartbeat or a partial update is a JSON Patch.",
)
SEARCH = rule(
    "consumer.discovery",
    Level.SHALL,
    cite("29.510", "6.2.3.2.3.1-1"),
    "A search at the NRF names the target's and the requester's NF type.",
)

_INSTANCE = re.compile(r"/nnrf-nfm/v1/nf-instances/([^/]+)")
_UUID_4 = re.compile(r"[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}")
_OF_A_PROFILE = ("nfInstanceId", "nfType", "nfStatus")
_OF_A_SERVICE = ("serviceInstanceId", "serviceName", "versions", "scheme", "nfServiceStatus")
_ADDRESSES = ("fqdn", "ipv4Addresses", "ipv6Addresses")
_PATCH = "application/json-patch+json"


def check_nrf_request(request: Request) -> Iterator[Finding]:
    url = urlsplit(request.url)
    instance = _INSTANCE.fullmatch(url.path)
    if instance and request.method == "PUT":
        yield from _check_profile(request.json, instance[1])
    elif instance and request.method == "PATCH":
        if request.media_type != _PATCH:
            title = "Updates its NF profile with another media type than JSON Patch"
            yield UPDATE.broken(title, _PATCH, request.media_type or "no Content-Type", "header:content-type")
        elif not isinstance(request.json, list):
            yield UPDATE.broken("Updates its NF profile without a list of changes", "an array", "none", "body:")
    elif (request.method, url.path) == ("GET", "/nnrf-disc/v1/nf-instances"):
        for name in sorted({"target-nf-type", "requester-nf-type"}.difference(parse_qs(url.query))):
            yield SEARCH.broken(f"Searches at the NRF without {name}", name, "absent", f"query:{name}")


def unserved(api: str, answer: str) -> Finding:
    return UNSERVED.broken(f"Registers {api} and does not serve it", f"an answer of {api}", answer, "status")


def _check_profile(profile: Json, instance: str) -> Iterator[Finding]:
    if not isinstance(profile, dict):
        yield PROFILE.broken("Registers without an NF profile", "a JSON object", "none", "body:")
        return
    for name in (each for each in _OF_A_PROFILE if each not in profile):
        yield PROFILE.broken(f"Registers a profile without `{name}`", name, "absent", f"body:/{name}")
    if not any(profile.get(name) for name in _ADDRESSES):
        yield PROFILE.broken("Registers a profile without an address", " or ".join(_ADDRESSES), "absent", "body:")
    stated = str(profile.get("nfInstanceId", instance)).lower()
    if stated != instance.lower() or not _UUID_4.fullmatch(stated):
        title, expected = "Registers an unfit instance id", "the UUID of the URI, of version 4"
        yield PROFILE.under(cite("29.510", "5.2.2.2.2")).broken(title, expected, stated, "body:/nfInstanceId")
    in_map, in_array = profile.get("nfServiceList"), profile.get("nfServices")
    for key, service in in_map.items() if isinstance(in_map, dict) else ():
        at = f"body:/nfServiceList/{key}"
        yield from _check_service(service, at)
        if isinstance(service, dict) and service.get("serviceInstanceId", key) != key:
            title = "Registers a service under another key than its id"
            yield PROFILE.broken(title, str(service["serviceInstanceId"]), key, at)
    for index, service in enumerate(in_array) if isinstance(in_array, list) else ():
        yield from _check_service(service, f"body:/nfServices/{index}")


def _check_service(service: Json, at: str) -> Iterator[Finding]:
    members = service if isinstance(service, dict) else {}
    for name in (each for each in _OF_A_SERVICE if members.get(each) in (None, [])):
        yield SERVICE.broken(f"Registers a service without `{name}`", name, "absent", f"{at}/{name}")
    if re.match(r"\w+://", prefix := str(members.get("apiPrefix"))):
        yield SERVICE.broken("Registers a whole URI as `apiPrefix`", "path segments", prefix, f"{at}/apiPrefix")
