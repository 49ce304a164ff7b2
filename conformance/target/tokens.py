"""The access tokens of a run: the right one for each API, and wrong ones to test their enforcement."""

import secrets
import time
import warnings
from dataclasses import dataclass, field

from conformance.files.yaml_file import Json
from conformance.results.masking import Mask
from conformance.spec.nfs import nf_of
from conformance.target.settings import Settings
from conformance.wire.client import Client
from conformance.wire.exchange import WireFailure
from conformance.wire.tokens import Nrf, claims_of

# TS 29.510 table 6.1.6.3.3-1, where the type is not the NF's name in capitals.
_NF_TYPES = {"mbsmf": "MB_SMF"}
# The service and type of an NF that is never the one under test.
_FOREIGN_SCOPE, _FOREIGN_AUDIENCE = "nudm-sdm", "UDM"
# Beyond any leeway for drifting clocks.
_A_DAY = 86_400


class NoSuchToken(Exception):
    """The lab has not supplied what it takes. The message says what that is."""


@dataclass(frozen=True)
class WrongToken:
    token: str = field(repr=False)
    # Signed by us in the same way, with nothing wrong. Unless the NF accepts it, a refusal means nothing.
    control: str | None = field(default=None, repr=False)
    # Nothing else can be wrong with it.
    is_otherwise_valid: bool = True


class Tokens:
    def __init__(self, settings: Settings, mask: Mask) -> None:
        self._settings = settings
        self._oauth2 = settings.profile.oauth2
        self._mask = mask
        self._nonsense = secrets.token_urlsafe(24)
        self._usual: dict[str, tuple[dict[str, str], str]] = {}
        self._nrf = None
        if url := self._oauth2.nrf:
            # A client of its own, so that no Location can lead an NF's token to the NRF.
            client = Client([url], settings.timeout, http1=settings.http1, tls=settings.tls_towards_nrf)
            self._nrf = Nrf(url, client, mask.add, settings.profile.longest_retry_wait)

    def valid(self, api: str) -> str | None:
        """Raises WireFailure if the NRF grants none."""
        if self._nrf is None:
            return self._settings.credentials.token
        if api not in self._usual:
            self._usual[api] = self._token_request(api, " ".join([api, *self._oauth2.scopes.get(api, ())]))
        return self._nrf.grant(*self._usual[api]).token

    def malformed(self) -> WrongToken:
        return WrongToken(self._masked(self._nonsense))

    def badly_signed(self, api: str) -> WrongToken:
        signed, _, signature = self._jwt(api).rpartition(".")
        # Not the last character, some of whose bits are padding.
        return WrongToken(self._masked(f"{signed}.{'B' if signature.startswith('A') else 'A'}{signature[1:]}"))

    def expired(self, api: str) -> WrongToken:
        past = int(time.time()) - _A_DAY
        earlier = {name: past - 3600 for name in ("iat", "nbf") if name in claims_of(self._jwt(api))}
        return self._forged(api, exp=past, **earlier)

    def for_another_audience(self, api: str) -> WrongToken:
        is_by_instance = isinstance(claims_of(self._jwt(api)).get("aud"), list)
        return self._forged(api, aud=["00000000-0000-4000-8000-000000000000"] if is_by_instance else _FOREIGN_AUDIENCE)

    def with_another_scope(self, api: str, all_apis: list[str]) -> WrongToken:
        scopes = [*(each for each in all_apis if each != api and nf_of(each) == nf_of(api)), _FOREIGN_SCOPE]
        given = self._settings.credentials.wrong_scope_token
        if given and api not in _scopes(given):
            return WrongToken(given, is_otherwise_valid=False)
        if self._settings.credentials.signing_key:
            return self._forged(api, scope=scopes[0])
        if self._nrf and (granted := self._granted_without(self._nrf, api, scopes)):
            return granted
        raise NoSuchToken(
            "Needs a token for another scope: an NRF that grants one, or `oauth2.signing_key` "
            "or `oauth2.wrong_scope_token` in the profile."
        )

    def close(self) -> None:
        if self._nrf:
            self._nrf.close()

    def _token_request(self, api: str, scope: str) -> tuple[dict[str, str], str]:
        """Its fields and its User-Agent."""
        settings, nf = self._settings, nf_of(api)
        fields = {
            "nfInstanceId": settings.instance_id,
            "nfType": settings.consumer_type(nf),
            "targetNfType": _NF_TYPES.get(nf, nf.upper()),
            "scope": scope,
        }
        if self._oauth2.target_instance_id:
            fields["targetNfInstanceId"] = self._oauth2.target_instance_id
        return fields, settings.user_agent(nf)

    def _granted_without(self, nrf: Nrf, api: str, scopes: list[str]) -> WrongToken | None:
        for scope in scopes:
            try:
                grant = nrf.grant(*self._token_request(api, scope))
            except WireFailure:
                continue
            # An NRF may grant more than was asked for.
            if _scopes(grant.token) and api not in (*grant.scopes, *_scopes(grant.token)):
                audience = claims_of(self._jwt(api)).get("aud")
                return WrongToken(grant.token, is_otherwise_valid=claims_of(grant.token).get("aud") == audience)
        return None

    def _jwt(self, api: str) -> str:
        token = self.valid(api)
        if not (token and claims_of(token)):
            raise NoSuchToken("Needs a valid token that is a JWT, to derive the wrong one from.")
        return token

    def _forged(self, api: str, **changes: Json) -> WrongToken:
        """The valid token's header and claims, so that whatever else the NF checks still holds."""
        import jwt

        key = self._settings.credentials.signing_key
        if not key:
            raise NoSuchToken("Needs the key that the NRF signs with, as `oauth2.signing_key` in the profile.")
        genuine = self._jwt(api)
        header, claims = jwt.get_unverified_header(genuine), claims_of(genuine)
        try:
            with warnings.catch_warnings(action="ignore"):
                wrong, control = (
                    jwt.encode(each, bytes.fromhex(key), header.get("alg"), header)
                    for each in (claims | changes, claims)
                )
        except (jwt.PyJWTError, NotImplementedError, TypeError, ValueError):
            raise NoSuchToken("`oauth2.signing_key` does not suit the algorithm of the NRF's tokens.") from None
        return WrongToken(self._masked(wrong), self._masked(control))

    def _masked(self, token: str) -> str:
        self._mask.add(token)
        return token


def _scopes(token: str) -> list[str]:
    return str(claims_of(token).get("scope", "")).split()
