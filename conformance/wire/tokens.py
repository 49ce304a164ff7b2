"""Access tokens by the client credentials grant of TS 29.510 clause 5.4.2.2."""

import re
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from urllib.parse import urlencode

from conformance.files.yaml_file import Json
from conformance.wire.client import Client
from conformance.wire.exchange import Exchange, FailureKind, Request, Response, WireFailure
from conformance.wire.pacing import OVERLOAD_STATUSES, Pacing

TOKEN_TEXT = re.compile(r"[!-~]+")

_ASSUMED_LIFETIME = 300.0
_LONGEST_MARGIN = 60.0
# For how long a refusal stands, so that the NRF is not asked once per case.
_REFUSAL_LIFETIME = 30.0
_ADVICE = {
    "invalid_client": "check `consumer` in the profile against the NRF's records and the client certificate",
    "unauthorized_client": "check `consumer` in the profile against the NRF's records",
    "invalid_scope": "the NRF has no such service for this consumer",
}


@dataclass(frozen=True)
class Grant:
    token: str = field(repr=False)
    scopes: tuple[str, ...]


class Nrf:
    """`seen` is told each token before anything else is done with it. `longest_wait` is as for Pacing."""

    def __init__(self, url: str, client: Client, seen: Callable[[str], None], longest_wait: float = 0.0) -> None:
        self._url = url
        self._client = client
        self._seen = seen
        self._pacing = Pacing(longest_wait=longest_wait)
        self._held: dict[tuple[tuple[str, str], ...], tuple[float, Grant | str]] = {}

    def grant(self, fields: Mapping[str, str], user_agent: str) -> Grant:
        """`fields` are those of AccessTokenReq. Raises WireFailure if there is no token to be had."""
        key, now = tuple(fields.items()), time.monotonic()
        if key not in self._held or self._held[key][0] <= now:
            form = urlencode({"grant_type": "client_credentials", **fields})
            lifetime, outcome = self._ask(form, fields["scope"], user_agent)
            self._held[key] = now + lifetime, outcome
        outcome = self._held[key][1]
        if isinstance(outcome, str):
            raise WireFailure(FailureKind.TOKEN, f"the NRF {self._url} gave no token for {fields['scope']}: {outcome}")
        return outcome

    def close(self) -> None:
        self._client.close()

    def _ask(self, form: str, scope: str, user_agent: str) -> tuple[float, Grant | str]:
        headers = {
            "content-type": "application/x-www-form-urlencoded",
            "content-length": str(len(form)),
            "accept": "application/json, application/problem+json",
            "user-agent": user_agent,
        }
        url = f"{self._url}/oauth2/token"
        exchange = self._send(Request(method="POST", url=url, headers=(*headers.items(),), body=form.encode()))
        if exchange.response is None:
            return _REFUSAL_LIFETIME, str(exchange.failure)
        body = exchange.response.json if isinstance(exchange.response.json, dict) else {}
        token, granted = body.get("access_token"), body.get("scope")
        if exchange.response.status != 200 or not (isinstance(token, str) and TOKEN_TEXT.fullmatch(token)):
            return _REFUSAL_LIFETIME, _refusal(exchange.response, body)
        self._seen(token)
        # RFC 6749 clause 7.1: a client must not use a token of a type that it does not understand.
        if str(body.get("token_type", "Bearer")).lower() != "bearer":
            return _REFUSAL_LIFETIME, "its token_type is not Bearer, as TS 29.510 demands (check the NRF's settings)"
        lifetime = _lifetime(token, body.get("expires_in"))
        scopes = (granted if isinstance(granted, str) else scope).split()
        return lifetime - min(lifetime / 2, _LONGEST_MARGIN), Grant(token, tuple(scopes))

    def _send(self, request: Request) -> Exchange:
        waits: list[float] = []
        while True:
            self._pacing.take_turn()
            exchange = self._client.send(request)
            if not self._pacing.wait_out(exchange.response, waits):
                return exchange


def claims_of(token: str) -> dict[str, Json]:
    """Unverified, and empty for a token that is no JWT."""
    import jwt

    try:
        return dict(jwt.decode(token, options={"verify_signature": False}))
    except jwt.PyJWTError:
        return {}


def _lifetime(token: str, expires_in: Json) -> float:
    if re.fullmatch(r"[0-9]{1,12}(\.[0-9]+)?", str(expires_in)):
        return float(expires_in)
    expiry = claims_of(token).get("exp")
    return max(min(expiry, 2**53) - time.time(), 0.0) if isinstance(expiry, int) else _ASSUMED_LIFETIME


def _refusal(response: Response, body: dict[str, Json]) -> str:
    if response.status == 200:
        return "its 200 holds no usable access_token"
    # Only a code is repeated: free text from an NRF may quote a credential.
    code = str(body.get("error") or body.get("cause") or "")
    code = code if re.fullmatch(r"[A-Za-z_]{1,40}", code) else ""
    advice = _ADVICE.get(code, "check `oauth2.nrf` and `consumer` in the profile")
    if response.status in OVERLOAD_STATUSES:
        advice = "it is overloaded; Retry-After is waited out up to `longest_retry_wait` in the profile"
    return f"it answered {response.status} {code}".strip() + f" ({advice})"
