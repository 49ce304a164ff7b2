"""Our side of TLS, and what a failed handshake means."""

import secrets
import ssl
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from conformance.wire.exchange import FailureKind, WireFailure

H2 = "h2"
HTTP1 = "http/1.1"
NO_H2 = "the server does not offer h2 by ALPN (enable HTTP/2 there or, for a gateway, add --http1)"

# OpenSSL's X509_V_ERR codes.
_NOT_YET_VALID, _EXPIRED = 9, 10
_UNKNOWN_ISSUER = (2, 7, 18, 19, 20, 21)
_WRONG_NAME = (62, 64)

_GIVE_CERTIFICATE = "give one with --cert, or as `tls.certificate` in the profile"
_ALERTS = {
    "CERTIFICATE_REQUIRED": f"the server wants a client certificate ({_GIVE_CERTIFICATE})",
    "CERTIFICATE_EXPIRED": "the server says that the client certificate has expired (renew it)",
    "CERTIFICATE_REVOKED": "the server says that the client certificate is revoked (get a new one)",
    "UNKNOWN_CA": "the server does not trust the issuer of the client certificate (use one from the lab's CA)",
    "UNRECOGNIZED_NAME": "the server does not know the name that it was called by (set --server-name)",
    "WRONG_VERSION_NUMBER": "it does not speak TLS (use http:// in the URL)",
    "RECORD_LAYER_FAILURE": "it does not speak TLS (use http:// in the URL)",
    "ALERT_PROTOCOL_VERSION": "the server offers neither TLS 1.2 nor TLS 1.3",
    "UNSUPPORTED_PROTOCOL": "the server offers neither TLS 1.2 nor TLS 1.3",
}


@dataclass(frozen=True)
class Tls:
    # PEM. Without it, the system's CAs are trusted.
    ca: str | None = None
    # PEM: the client's certificate chain and its key.
    chain: str | None = None
    key: str | None = field(default=None, repr=False)
    # The name to call a host by, where it is not the one in the URL.
    server_names: Mapping[str, str] = field(default_factory=dict)
    insecure: bool = False
    protocol: str = H2

    def name_of(self, host: str) -> str:
        return self.server_names.get(host, host)

    @cached_property
    def context(self) -> ssl.SSLContext:
        # Not create_default_context: from Python 3.13 it refuses certificates that many lab CAs issue.
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
        context.set_alpn_protocols([self.protocol])
        if self.insecure:
            context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        elif self.ca:
            context.load_verify_locations(cadata=self.ca)
        else:
            context.load_default_certs()
        if self.chain and self.key:
            _load_identity(context, self.chain, self.key)
        return context

    def handshake_failure(self, error: OSError, host: str) -> WireFailure:
        if isinstance(error, ssl.SSLCertVerificationError):
            return WireFailure(FailureKind.TLS, _distrust(error, self.name_of(host)))
        if isinstance(error, TimeoutError):
            return WireFailure(FailureKind.TLS, "the TLS handshake got no answer (if the port is plain, use http://)")
        if isinstance(error, ssl.SSLEOFError | ConnectionError):
            causes = f"the port is plain (use http://), or {self._certificate_guess}"
            return WireFailure(FailureKind.TLS, f"the server hung up during the TLS handshake: either {causes}")
        return self.alert(str(error)) or WireFailure(FailureKind.TLS, f"the TLS handshake failed ({error})")

    def alert(self, text: str) -> WireFailure | None:
        """What an error of OpenSSL's means, if it is one that ends a handshake."""
        text = text.upper().replace(" ", "_")
        detail = next((meaning for name, meaning in _ALERTS.items() if name in text), None)
        if "NO_APPLICATION_PROTOCOL" in text:
            detail = NO_H2 if self.protocol == H2 else "the server does not offer HTTP/1.1 (leave out --http1)"
        elif "HANDSHAKE_FAILURE" in text:
            detail = f"the server refused the TLS handshake: no cipher is shared, or {self._certificate_guess}"
        elif any(name in text for name in ("BAD_CERTIFICATE", "CERTIFICATE_UNKNOWN", "ALERT_DECRYPT_ERROR")):
            detail = f"the server refused the TLS handshake: {self._certificate_guess}"
        return WireFailure(FailureKind.TLS, detail) if detail else None

    def first_failure(self, failure: WireFailure) -> WireFailure:
        """In TLS 1.3 the refusal of a client certificate comes after the handshake, at times without an alert."""
        if failure.kind not in (FailureKind.TLS, FailureKind.CLOSED):
            return failure
        guess = f"the server hung up right after the TLS handshake, most likely because {self._certificate_guess}"
        return self.alert(failure.detail) or WireFailure(FailureKind.TLS, guess)

    @property
    def _certificate_guess(self) -> str:
        if self.chain:
            return "it does not accept the client certificate (check its issuer and its dates)"
        return f"it wants a client certificate ({_GIVE_CERTIFICATE})"


def server_context(chain: str, key: str, client_ca: str | None) -> ssl.SSLContext:
    """From PEM. With `client_ca`, a client needs a certificate from it."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    _load_identity(context, chain, key)
    if client_ca:
        context.load_verify_locations(cadata=client_ca)
        context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
        context.verify_mode = ssl.CERT_REQUIRED
    return context


def _distrust(error: ssl.SSLCertVerificationError, name: str) -> str:
    if error.verify_code == _EXPIRED:
        return "the server's certificate, or its CA's, has expired (renew it, or add --insecure)"
    if error.verify_code == _NOT_YET_VALID:
        return "the server's certificate is not valid yet (check both clocks)"
    if error.verify_code in _WRONG_NAME:
        return f"the server's certificate is not for the name {name} (give the right one with --server-name)"
    if error.verify_code in _UNKNOWN_ISSUER:
        return "the server's certificate is from a CA that is not trusted (give the lab's CA with --ca)"
    return f"the server's certificate does not verify ({error.verify_message})"


def _load_identity(context: ssl.SSLContext, chain: str, key: str) -> None:
    """`ssl` loads keys only from files, so the key is on disk for a moment, under a passphrase that is not."""
    from cryptography.hazmat.primitives import serialization

    passphrase = secrets.token_hex(32).encode()
    sealed = serialization.load_pem_private_key(key.encode(), None).private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.BestAvailableEncryption(passphrase)
    )
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "identity.pem"
        file.write_bytes(chain.encode() + sealed)
        context.load_cert_chain(file, password=passphrase)
