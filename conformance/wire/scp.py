"""Indirect communication without delegated discovery: TS 29.500 clauses 6.10.2.4 and 6.10.8."""

import re
from collections.abc import Iterable
from dataclasses import replace

from conformance.wire.exchange import Exchange, FailureKind, Request, Response, WireFailure
from conformance.wire.sockets import Origin
from conformance.wire.uris import normal_form

TARGET_API_ROOT = "3gpp-sbi-target-apiroot"

_API_ROOT = re.compile(r"(\w+://[^?]+?)/n[a-z0-9]+-[a-z0-9-]+/v\d+(?:[/?]|$)")
_INTERMEDIARY = re.compile(r"\s*(SCP|SEPP)\b", re.IGNORECASE)
_NF_INSTANCE = re.compile(r"\s*\w+-[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)
_NOT_REACHED = (502, 504)
_FOR_AN_SCP = (TARGET_API_ROOT, "3gpp-sbi-discovery-", "3gpp-sbi-routing-binding")
_USABLE_ROOT = re.compile(r"https?://[!-~]+", re.IGNORECASE)
_PROFILE_REMEDY = "set `scp_omits_via: true` in the profile"


class Scp:
    def __init__(self, url: str, api_roots: Iterable[str], *, omits_via: bool = False) -> None:
        self.url = url
        self._omits_via = omits_via
        self._api_roots = sorted(api_roots, key=len, reverse=True)

    def serves(self, url: str) -> bool:
        try:
            return Origin.of(url) in map(Origin.of, self._api_roots)
        except ValueError:
            return False

    def route(self, request: Request) -> Request:
        root = self._api_root(request.url)
        headers = (*request.headers, (TARGET_API_ROOT, root))
        return replace(request, url=self.url + request.url.removeprefix(root), headers=headers)

    def attribute(self, exchange: Exchange, url: str) -> Exchange:
        """The exchange with the NF at `url`. What the SCP may have caused is no answer of the NF's."""
        exchange = replace(exchange, request=replace(exchange.request, url=url, server_name=None))
        if exchange.failure:
            return replace(exchange, failure=self.own_failure(exchange.failure))
        return without_own_answer(exchange, omits_via=self._omits_via, remedy=_PROFILE_REMEDY)

    def own_failure(self, failure: WireFailure) -> WireFailure:
        return failure_at(self.url, failure)

    def _api_root(self, url: str) -> str:
        if found := _API_ROOT.match(url):
            return found[1]
        return next((root for root in self._api_roots if url.startswith(f"{root}/")), "/".join(url.split("/")[:3]))


def is_indirect(request: Request) -> bool:
    """Whether it has a header that only an SCP acts on."""
    return any(name.lower().startswith(_FOR_AN_SCP) for name, _ in request.headers)


def names_an_intermediary(response: Response) -> bool:
    return bool(_INTERMEDIARY.match(response.header("server") or "") or _is_own_redirect(response))


def target_uri(request: Request) -> str:
    """Where the SCP is asked to send a request to a service API."""
    root, own = (request.header(TARGET_API_ROOT) or "").strip(), _API_ROOT.match(request.url)
    is_usable = _USABLE_ROOT.fullmatch(root) and normal_form(root)[0] and "?" not in root and "#" not in root
    return root.rstrip("/") + request.url[own.end(1) :] if own and is_usable else request.url


def failure_at(scp: str, failure: WireFailure) -> WireFailure:
    kind = FailureKind.INTERMEDIARY if failure.request_was_sent else failure.kind
    return WireFailure(kind, f"at the SCP {scp}, {failure.detail}", unprocessed=failure.unprocessed)


def without_own_answer(exchange: Exchange, *, omits_via: bool, remedy: str) -> Exchange:
    """`remedy` says how the user states that the SCP never adds Via."""
    if exchange.response and (detail := _own_answer(exchange.response, omits_via, remedy)):
        kind = FailureKind.UNREACHABLE if exchange.response.status in _NOT_REACHED else FailureKind.INTERMEDIARY
        return replace(exchange, response=None, failure=WireFailure(kind, detail))
    return exchange


def _is_own_redirect(response: Response) -> bool:
    cause = response.json.get("cause") if response.status in (307, 308) and isinstance(response.json, dict) else None
    return isinstance(cause, str) and cause.startswith(("SCP_", "SEPP_"))


def _own_answer(response: Response, omits_via: bool, remedy: str) -> str | None:
    body, server = response.json, response.header("server") or ""
    cause = body.get("cause") if isinstance(body, dict) else None
    answer = f"{response.status} {cause[:80]}" if isinstance(cause, str) else str(response.status)
    if response.status < 400:
        return f"the SCP redirected the request with {answer}" if _is_own_redirect(response) else None
    if named := _INTERMEDIARY.match(server):
        return f"the {named[1].upper()} itself answered {answer}"
    # Via is a "shall" for an SCP that relays an error, but Server only a "should" for one that raises it.
    if response.header("via") or _NF_INSTANCE.match(server):
        return None
    doubt = f"the answer {answer} has neither Via nor an NF's Server header, so the SCP may have raised it"
    # These are what an SCP answers for an NF that it cannot reach.
    if response.status in _NOT_REACHED:
        return doubt
    return None if omits_via else f"{doubt} (if it never adds Via, {remedy})"
