"""Can a consumer follow this 303, 307 or 308?"""

import re
from collections.abc import Iterator

from conformance.rules.expectation import Observation
from conformance.rules.location import resolve
from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.model import Operation
from conformance.spec.validation import UUID

_REDIRECTION = cite("29.500", "6.10.9.1")
REDIRECTS = (303, 307, 308)
TARGET_HEADER = "3gpp-Sbi-Target-Nf-Id"

LOCATION = rule("redirect.location", Level.SHALL, _REDIRECTION, "A redirect names its target in Location.")
LOOP = rule("redirect.loop", Level.SHALL, _REDIRECTION, "A redirect leads to an instance that serves the request.")
TARGET_FORMAT = rule(
    "redirect.target-nf-id",
    Level.SHALL,
    cite("29.500", "5.2.3.2.13"),
    f"{TARGET_HEADER} is `nfinst=` and a UUID, optionally followed by `; nfservinst=` and a token.",
)
TARGET_MISSING = rule(
    "redirect.target-nf-id-missing",
    Level.SHOULD,
    _REDIRECTION,
    f"A redirect to another NF instance has {TARGET_HEADER}.",
)
PROXY = rule(
    "redirect.proxy-target",
    Level.SHALL,
    _REDIRECTION,
    "A redirect to another SCP or SEPP names it in the body.",
)
SEE_OTHER = rule(
    "redirect.see-other",
    Level.SHALL,
    cite("29.500", "5.2.7.2"),
    "A POST whose result would be an existing resource gets 303 with that resource's URI.",
)

# Literals in ABNF are case-insensitive.
_TARGET_NF_ID = re.compile(rf"nfinst={UUID}(;[ \t]*nfservinst=[\w!#$%&'*+.^`|~-]+)?", re.ASCII | re.IGNORECASE)
_PROXY_TARGETS = {"SCP_REDIRECTION": "targetScp", "SEPP_REDIRECTION": "targetSepp"}


def check_redirect(seen: Observation) -> Iterator[Finding]:
    response = seen.response
    if response.status not in REDIRECTS:
        return
    body = response.json if isinstance(response.json, dict) else {}
    proxy_target = _PROXY_TARGETS.get(str(body.get("cause")))
    if proxy_target and proxy_target not in body:
        yield PROXY.broken(
            f"{body['cause']} comes without {proxy_target}", proxy_target, "absent", f"body:/{proxy_target}"
        )
    yield from _check_location(seen, is_placeholder=bool(proxy_target))
    target = response.header(TARGET_HEADER)
    if target is not None and not _TARGET_NF_ID.fullmatch(target.strip(" \t")):
        at = f"header:{TARGET_HEADER.lower()}"
        yield TARGET_FORMAT.broken(f"{TARGET_HEADER} is malformed", "nfinst=<UUID>", target, at)


def check_target_is_named(seen: Observation) -> Iterator[Finding]:
    """Only for a redirect that is known to lead to another NF instance."""
    if seen.response.header(TARGET_HEADER) is None:
        clause = seen.operation.prose.target_nf_id_clause
        broken = TARGET_MISSING.under(seen.operation.api.cite(clause), level=Level.SHALL) if clause else TARGET_MISSING
        title = f"A redirect to another NF instance has no {TARGET_HEADER}"
        yield broken.broken(title, "nfinst=<UUID>", "absent", f"header:{TARGET_HEADER.lower()}")


def check_repeated_creation(operation: Operation, existing: str, status: int, named: str | None) -> Iterator[Finding]:
    """`existing` and `named` are the paths in the first and the second Location."""
    if status == 201 and named == existing:
        # Table 5.2.7.1-1 leaves 303 to each API.
        broken = SEE_OTHER.under(level=None if 303 in operation.statuses else Level.SHOULD)
        yield broken.broken("Answers 201 for a resource that exists already", "303", "201", "status")
    elif status == 303 and named not in (existing, None):
        yield SEE_OTHER.broken(
            "Names another resource than the existing one in a 303", existing, named or "", "header:location"
        )


def _check_location(seen: Observation, *, is_placeholder: bool) -> Iterator[Finding]:
    status, location = seen.response.status, seen.response.header("location")
    table = seen.operation.table.headers.get(status) if seen.operation.table else None
    general_clause = cite("29.500", "5.2.7.2") if status == 303 else None
    broken = LOCATION.under(seen.operation.api.cite_table(table.table) if table else general_clause)
    if location is None:
        yield broken.broken(f"A {status} has no Location", "the target's URI", "absent", "header:location")
    elif is_placeholder:
        # The consumer ignores Location when a proxy redirects to another proxy.
        return
    elif (url := resolve(seen.request, location)) is None:
        yield broken.broken(
            f"A {status}'s Location is not an HTTP URI", "the target's URI", location, "header:location"
        )
    elif url == seen.request.url and status != 303 and not _may_reach_another_instance(seen):
        yield LOOP.broken(f"A {status} redirects to the same URI", "another URI", location, "header:location")


def _may_reach_another_instance(seen: Observation) -> bool:
    """An SCP or a load balancer can stand for several under one URI. Only following the redirect shows a loop then."""
    return bool(seen.request.header("3gpp-sbi-target-apiroot") or seen.response.header(TARGET_HEADER))
