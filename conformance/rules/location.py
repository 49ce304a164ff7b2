"""Does a 201 or 202 say where the new resource is?"""

import ipaddress
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import unquote, urljoin, urlsplit

from conformance.rules.expectation import Observation
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.model import Operation
from conformance.spec.path_templates import match_path
from conformance.wire.exchange import Request, Response

_CREATE, _CREATE_BY_PUT = cite("29.501", "4.6.1.1.1.2"), cite("29.501", "4.6.1.1.1.3")

MISSING = rule(
    "location.missing", Level.SHALL, _CREATE, "A 201 has a Location header, as has a 202 whose table marks it M."
)
STRUCTURE = rule(
    "location.structure", Level.SHALL, _CREATE, "Location is the new resource's URI, absolute or relative."
)
ADDRESS = rule("location.https-address", Level.SHALL, _CREATE, "An https Location has an FQDN, not an IP address.")
UNUSABLE = rule("location.unusable", Level.SHALL, _CREATE, "A request to the Location reaches the new resource.")
ENCODING = rule(
    "location.encoding",
    Level.SHALL,
    cite("29.500", "5.2.10.2"),
    "Reserved characters in a new resource's identifier are percent-encoded in Location.",
)

# Without `+`, which may stand for a space, and the curly brackets, which V18.8.0 was the first to list.
_UNENCODED = re.compile(r"""[!$&'()*,:;=@\[\]"]|%(?![0-9A-Fa-f]{2})""")


@dataclass(frozen=True)
class ResourceUri:
    api_root: str
    # Relative to the API's URI.
    path: str
    variables: dict[str, str]


def resolve(request: Request, location: str) -> str | None:
    """The absolute URI that a Location header stands for, or None if it is not an HTTP URI."""
    return _resolve(request.url, location)


def _resolve(asked: str, location: str) -> str | None:
    if not re.fullmatch("[!-~]+", location):
        return None
    try:
        url = urljoin(asked, location)
        parts = urlsplit(url)
        return url if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 else None
    except ValueError:
        return None


def created_uri(operation: Operation, request: Request, response: Response) -> ResourceUri | None:
    """What Location names, provided that it has the structure of the operation's new resource."""
    location = response.header("location")
    return _created_uri(operation, request.url, location) if location else None


@lru_cache(128)
def _created_uri(operation: Operation, asked: str, location: str) -> ResourceUri | None:
    url = _resolve(asked, location)
    if url is None or operation.created_path is None:
        return None
    api_root, found, path = url.partition("#")[0].partition("?")[0].partition(operation.api.base_path)
    variables = match_path(operation.created_path, path) if found else None
    # A fixed segment, such as `subscriptions`, names another resource and is no identifier.
    is_other = any(each.path != operation.created_path for each in operation.api.operations_at(path))
    # A server would read `..` as the parent, and deleting that could empty the collection.
    is_other |= not {".", ".."}.isdisjoint(unquote(path).split("/"))
    return None if variables is None or is_other else ResourceUri(api_root, path, variables)


def check_location(seen: Observation) -> Iterator[Finding]:
    operation, location = seen.operation, seen.response.header("location")
    if seen.response.status == 202 and location is None and seen.is_for_the_operation:
        yield from _check_accepted(operation)
    if seen.response.status != 201 or 201 not in operation.statuses or not seen.is_for_the_operation:
        return
    table = operation.table.headers.get(201) if operation.table else None
    general = _CREATE_BY_PUT if operation.method == "PUT" else _CREATE
    clause = operation.api.cite_table(table.table) if table else general
    structure = f"{{apiRoot}}{operation.api.base_path}{operation.created_path or '/...'}"
    if location is None:
        yield MISSING.under(clause).broken(
            f"{operation.id}'s 201 has no Location", structure, "absent", "header:location"
        )
    elif operation.created_path and created_uri(operation, seen.request, seen.response) is None:
        title = f"{operation.id}'s Location does not name the new resource"
        yield STRUCTURE.under(clause).broken(title, structure, location, "header:location")
    elif _has_https_address(seen.request, location):
        yield ADDRESS.under(general).broken(
            "An https Location has an IP address", "an FQDN", location, "header:location"
        )


def check_encoding(seen: Observation) -> Iterator[Finding]:
    created = created_uri(seen.operation, seen.request, seen.response) if seen.response.status == 201 else None
    asked = urlsplit(seen.request.url).path.split("/") if created else []
    if created and any(_UNENCODED.search(each) for each in created.variables.values() if each not in asked):
        title = "Location has a reserved character that is not percent-encoded"
        yield ENCODING.broken(title, "an encoded identifier", created.path, "header:location")


def _check_accepted(operation: Operation) -> Iterator[Finding]:
    table = operation.table.headers.get(202) if operation.table else None
    if table and table.headers.get("Location") == "M":
        yield MISSING.under(operation.api.cite_table(table.table)).broken(
            f"{operation.id}'s 202 has no Location", "a URI", "absent", "header:location"
        )


def _has_https_address(request: Request, location: str) -> bool:
    """An NF that is called by an https address cannot be blamed for answering in kind."""
    if location.startswith("http://") or not _is_https_address(resolve(request, location) or ""):
        return False
    if request.server_name and not _is_address(f"//{request.server_name}"):
        # A relative Location stands for the name too.
        return bool(urlsplit(location).netloc)
    return not _is_https_address(request.url)


def _is_https_address(url: str) -> bool:
    return url.startswith("https:") and _is_address(url)


def _is_address(url: str) -> bool:
    try:
        ipaddress.ip_address(urlsplit(url).hostname or "")
    except ValueError:
        return False
    return True
