"""The NRF's token endpoint (TS 29.510 clause 6.3), and the producer's check of its tokens (TS 29.500 clause 6.7.3)."""

import re
import secrets
import time
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any
from urllib.parse import parse_qsl

from conformance.files.errors import InputError
from conformance.simulator.faults.tokens import (
    ANY_AUDIENCE,
    ANY_SCOPE,
    ETERNAL,
    OPTIONAL,
    SCOPE_401,
    SILENT_403,
    UNPARSED,
    UNVERIFIED,
)
from conformance.simulator.instances import HEALTHY_INSTANCE_ID, nf_type_of, trusts_own_nrf
from conformance.simulator.messages import Answer, Incoming, Refusal
from conformance.simulator.service import Context
from conformance.spec.model import Api
from conformance.spec.nfs import nf_of

TOKEN_PATH = "/oauth2/token"


_NRF_INSTANCE_ID = str(uuid.uuid4())
_NOT_CACHED = {"cache-control": "no-store", "pragma": "no-cache"}
_SCOPE = re.compile(r"[a-zA-Z0-9_:-]+( [a-zA-Z0-9_:-]+)*")


@dataclass(frozen=True)
class TokenPolicy:
    required: bool = False
    # A private key as PEM, or a shared secret. Without one, a secret is made up.
    key: bytes | None = field(default=None, repr=False)
    lifetime: int = 3600


class Authorization:
    def __init__(self, context: Context, apis: Sequence[str], policy: TokenPolicy) -> None:
        self._context = context
        self._apis = apis
        self._policy = policy
        self._algorithm, self._signing_key, self._verifying_key = _keys(
            secrets.token_hex(32).encode() if policy.key is None else policy.key
        )
        self._claims = lru_cache(256)(self._verified_claims)

    def grant(self, incoming: Incoming) -> Answer:
        import jwt

        if incoming.method != "POST":
            return Refusal(405, headers={"allow": "POST"}).answer
        if incoming.headers.get("content-type", "").partition(";")[0].strip() != "application/x-www-form-urlencoded":
            return Refusal(415).answer
        form = dict(parse_qsl(incoming.body.decode("latin-1")))
        if error := self._request_error(form, incoming):
            return Answer(400, {"error": error}, dict(_NOT_CACHED))
        claims = {
            "iss": _NRF_INSTANCE_ID,
            "sub": form["nfInstanceId"],
            "aud": [form["targetNfInstanceId"]] if "targetNfInstanceId" in form else form["targetNfType"],
            "scope": form["scope"],
            "exp": int(time.time()) + 1 + self._policy.lifetime,
        }
        body: dict[str, Any] = {"access_token": jwt.encode(claims, self._signing_key, self._algorithm)}
        body |= {"token_type": "Bearer"} | ({} if self._context.terse else {"expires_in": self._policy.lifetime})
        return Answer(200, body, dict(_NOT_CACHED))

    def check(self, incoming: Incoming, api: Api) -> None:
        """Raises Refusal unless the request may go on."""
        faulty, header = self._context.faulty, incoming.headers.get("authorization")
        if not self._policy.required or (header is None and faulty(OPTIONAL)):
            return
        challenge = f'Bearer realm="{incoming.api_root}{api.base_path}"'
        scheme, _, token = (header or "").partition(" ")
        if scheme.lower() != "bearer":
            raise Refusal(401, headers={"www-authenticate": challenge})
        if faulty(UNPARSED) and "." not in token:
            return
        invalid = Refusal(401, headers={"www-authenticate": f'{challenge}, error="invalid_token"'})
        claims = self._claims(token.strip()) if trusts_own_nrf(incoming) else None
        if claims is None or (claims["exp"] <= time.time() and not faulty(ETERNAL)):
            raise invalid
        audience = claims["aud"]
        is_ours = str(HEALTHY_INSTANCE_ID) in audience if isinstance(audience, list) else audience == _nf_type(api.name)
        if not is_ours and not faulty(ANY_AUDIENCE):
            raise Refusal(403, "ACCESS_TOKEN_CLAIM_MISMATCH") if self._context.terse else invalid
        if api.name not in str(claims["scope"]).split() and not faulty(ANY_SCOPE):
            headers = {"www-authenticate": f'{challenge}, error="insufficient_scope", scope="{api.name}"'}
            raise invalid if faulty(SCOPE_401) else Refusal(403, headers={} if faulty(SILENT_403) else headers)

    def _request_error(self, form: dict[str, str], incoming: Incoming) -> str | None:
        has_target = "targetNfInstanceId" in form or {"nfType", "targetNfType"} <= form.keys()
        if "authorization" in incoming.headers or not (has_target and {"grant_type", "scope"} <= form.keys()):
            return "invalid_request"
        if form["grant_type"] != "client_credentials":
            return "unsupported_grant_type"
        if not re.fullmatch(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", form.get("nfInstanceId", "").lower()):
            return "invalid_request"
        services = {scope.partition(":")[0] for scope in form["scope"].split()}
        offered = {name for name in self._apis if form.get("targetNfType") in (None, _nf_type(name))}
        return None if _SCOPE.fullmatch(form["scope"]) and services <= offered else "invalid_scope"

    def _verified_claims(self, token: str) -> dict[str, Any] | None:
        """Expiry is left to the caller, since the outcome is cached."""
        import jwt

        options: Any = {"verify_exp": False, "verify_aud": False, "require": ["iss", "sub", "aud", "scope", "exp"]}
        options["verify_signature"] = not self._context.faulty(UNVERIFIED)
        try:
            claims: dict[str, Any] = jwt.decode(token, self._verifying_key, [self._algorithm], options)
        except jwt.PyJWTError:
            return None
        return claims if isinstance(claims["exp"], int | float) else None


def _nf_type(service: str) -> str:
    return nf_type_of(nf_of(service))


def _keys(material: bytes) -> tuple[str, Any, Any]:
    if b"-----BEGIN" not in material:
        secret = material.rstrip(b"\r\n") if material.isascii() else material
        if len(secret) < 32:
            raise InputError("The signing key is neither PEM nor a secret of 32 octets or more. Give a longer one.")
        return "HS256", secret, secret
    from cryptography.hazmat.primitives.asymmetric import ec, rsa
    from cryptography.hazmat.primitives.serialization import load_pem_private_key

    try:
        key = load_pem_private_key(material, None)
    except (TypeError, ValueError):
        key = None
    if isinstance(key, rsa.RSAPrivateKey):
        return "RS256", key, key.public_key()
    if isinstance(key, ec.EllipticCurvePrivateKey) and isinstance(key.curve, ec.SECP256R1):
        return "ES256", key, key.public_key()
    raise InputError("The signing key is not usable. Give an RSA or P-256 private key without a passphrase.")
