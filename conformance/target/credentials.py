"""Reads credentials once, so that a worker on another host needs neither the files nor the variables."""

import os
import re

from pydantic import Field

from conformance.files.errors import InputError
from conformance.files.limits import CREDENTIAL, metered
from conformance.files.user_yaml import decode_text
from conformance.files.yaml_file import Record
from conformance.target.access import Source
from conformance.target.profile import ListenerAddress, Profile
from conformance.target.ran import SUBSCRIBER_KEYS
from conformance.wire.tokens import TOKEN_TEXT

PASSPHRASE_VARIABLE = "SBI_PASSPHRASE"

_SECRET_NAME = re.compile(r"auth|token|key|secret|pass|cookie|credential|session|signature")


class Credentials(Record):
    """Goes to the workers, and into no file."""

    ca: str | None = Field(default=None, repr=False)
    chain: str | None = Field(default=None, repr=False)
    key: str | None = Field(default=None, repr=False)
    listener_chain: str | None = Field(default=None, repr=False)
    listener_key: str | None = Field(default=None, repr=False)
    listener_client_ca: str | None = Field(default=None, repr=False)
    token: str | None = Field(default=None, repr=False)
    wrong_scope_token: str | None = Field(default=None, repr=False)
    # Hexadecimal, since a shared secret need not be text.
    signing_key: str | None = Field(default=None, repr=False)
    headers: dict[str, str] = Field(default={}, repr=False)
    secret_headers: tuple[str, ...] = ()
    # By SUPI: `k`, and `op` or `opc`, in hexadecimal.
    subscriber_keys: dict[str, dict[str, str]] = Field(default={}, repr=False)

    @property
    def sent_secrets(self) -> list[str | None]:
        """Those that the NF gets to see, and so can repeat."""
        values = [self.headers[name] for name in self.secret_headers]
        return [self.token, self.wrong_scope_token, *values, *(each.rpartition(" ")[2] for each in values)]


def is_secret_header(name: str) -> bool:
    return bool(_SECRET_NAME.search(name))


def read_credentials(profile: Profile) -> Credentials:
    oauth2 = profile.oauth2
    headers = {name: _header_value(name, source) for name, source in profile.headers.items()}
    secret = [name for name, source in profile.headers.items() if source.value is None or is_secret_header(name)]
    if "authorization" in headers and (oauth2.token or oauth2.nrf):
        raise InputError("An Authorization header would replace the access token. Remove one of them.")
    return Credentials(
        token=read_token(oauth2.token, "The token"),
        wrong_scope_token=read_token(oauth2.wrong_scope_token, "`oauth2.wrong_scope_token`"),
        headers=headers,
        secret_headers=tuple(secret),
        subscriber_keys=_subscriber_keys(profile),
        **_keys(profile),
        **_listener_keys(profile.listener),
    )


def _keys(profile: Profile) -> dict[str, str]:
    tls, oauth2, keys = profile.tls, profile.oauth2, {}
    if not (tls.ca or tls.certificate or tls.key or oauth2.signing_key):
        return {}
    from conformance.target import key_files

    if tls.ca:
        keys["ca"] = key_files.authorities(_file(tls.ca, "the CA"))
    if tls.key and not tls.certificate:
        raise InputError("There is a client key but no certificate. Add --cert, or `tls.certificate` in the profile.")
    if tls.certificate:
        passphrase = _passphrase(tls.passphrase)
        key = _file(tls.key, "the client key") if tls.key else None
        keys["chain"], keys["key"] = key_files.identity(
            _file(tls.certificate, "the client certificate"), key, passphrase
        )
    if oauth2.signing_key:
        passphrase = _passphrase(oauth2.signing_key_passphrase)
        keys["signing_key"] = key_files.signing_key(_file(oauth2.signing_key, "the signing key"), passphrase).hex()
    return keys


def _listener_keys(listener: ListenerAddress) -> dict[str, str]:
    if not listener.certificate:
        if listener.key or listener.client_ca:
            raise InputError("`listener.key` and `listener.client_ca` need a certificate. Add `listener.certificate`.")
        return {}
    from conformance.target import key_files

    certificate = _file(listener.certificate, "the listener's certificate")
    key = _file(listener.key, "the listener's key") if listener.key else None
    if not key and b"CERTIFICATE-----" in certificate[1] and b"PRIVATE KEY" not in certificate[1]:
        raise InputError(f"There is no key in {certificate[0]}. Add `listener.key`.")
    keys = {}
    keys["listener_chain"], keys["listener_key"] = key_files.identity(
        certificate, key, _passphrase(listener.passphrase)
    )
    if listener.client_ca:
        keys["listener_client_ca"] = key_files.authorities(_file(listener.client_ca, "the listener's client CA"))
    return keys


def _subscriber_keys(profile: Profile) -> dict[str, dict[str, str]]:
    return {
        each.supi: {
            name: _usim_key(source, f"`{name}` of {each.supi}")
            for name in SUBSCRIBER_KEYS
            if (source := getattr(each, name))
        }
        for each in (profile.ran.subscribers if profile.ran else ())
    }


def _usim_key(source: Source, what: str) -> str:
    key = "".join(_text(source, what).split()).lower()
    if not re.fullmatch("[0-9a-f]{32}", key):
        raise InputError(f"{what} is not 32 hexadecimal digits. Correct it.")
    return key


def _file(source: Source, what: str) -> tuple[str, bytes]:
    """What to call it in a message, and its content."""
    if source.file:
        try:
            with source.file.open("rb") as file:
                return f"{what} {source.file}", metered(file, CREDENTIAL, source.file).read()
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", error)
            raise InputError(f"Cannot read {what} {source.file}: {cause}. Check the path.") from None
    if source.env and not os.environ.get(source.env):
        raise InputError(f"The environment variable {source.env} is empty or not set. Put {what} in it.")
    text = os.environ[source.env] if source.env else source.value or ""
    return f"{what} in {source.env}" if source.env else what, text.encode(errors="surrogateescape")


def _text(source: Source, what: str) -> str:
    name, data = _file(source, what)
    return decode_text(data, name).rstrip("\n")


def _passphrase(source: Source | None) -> bytes | None:
    text = _text(source, "the passphrase") if source else os.environ.get(PASSPHRASE_VARIABLE, "")
    return text.encode(errors="surrogateescape") or None


def read_token(source: Source | None, name: str) -> str | None:
    if source is None:
        return None
    token = re.sub(r"^bearer\s+", "", _text(source, "the token").strip(), flags=re.IGNORECASE)
    if not TOKEN_TEXT.fullmatch(token) or token.startswith("{"):
        raise InputError(f"{name} is empty, or is not one word of ASCII. Give the value of access_token alone.")
    return token


def _header_value(name: str, source: Source) -> str:
    value = _text(source, f"the header {name}").strip()
    if not (value.isascii() and value.isprintable()):
        raise InputError(f"The value of the header {name} is not one line of ASCII. Correct it.")
    return value
