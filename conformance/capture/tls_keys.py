"""Opens the records of one direction of TLS 1.2 (RFC 5246, 5288, 7905) or TLS 1.3 (RFC 8446), given its secret."""

import hmac
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.ciphers.aead import AESCCM, AESGCM, ChaCha20Poly1305
from cryptography.hazmat.primitives.kdf.hkdf import HKDFExpand

from conformance.capture.key_log import CLIENT, MASTER, SERVER

_Aead = AESGCM | AESCCM | ChaCha20Poly1305


@dataclass(frozen=True)
class _Cipher:
    make: Callable[[bytes], _Aead]
    key_length: int
    digest: hashes.HashAlgorithm
    tag_length: int = 16
    # In TLS 1.2, the part of the nonce that each record carries.
    explicit_length: int = 8


# Only the right one opens a record, so there is no need for a table of cipher suites.
_CIPHERS = (
    _Cipher(AESGCM, 16, hashes.SHA256()),
    _Cipher(AESGCM, 32, hashes.SHA384()),
    _Cipher(ChaCha20Poly1305, 32, hashes.SHA256(), explicit_length=0),
    *(_Cipher(partial(AESCCM, tag_length=tag), key, hashes.SHA256(), tag) for key in (16, 32) for tag in (16, 8)),
)


@dataclass(frozen=True)
class Keys12:
    cipher: _Cipher
    aead: _Aead
    salt: bytes

    def open(self, record: bytes, number: int) -> tuple[int, bytes] | None:
        """The content's type, and the content."""
        explicit, sealed = record[5 : 5 + self.cipher.explicit_length], record[5 + self.cipher.explicit_length :]
        nonce = self.salt + explicit if self.cipher.explicit_length else _mixed(self.salt, number)
        length = max(len(sealed) - self.cipher.tag_length, 0)
        plain = _opened(self.aead, nonce, sealed, number.to_bytes(8) + record[:3] + length.to_bytes(2))
        return None if plain is None else (record[0], plain)


@dataclass(frozen=True)
class Keys13:
    cipher: _Cipher
    secret: bytes

    def open(self, record: bytes, number: int) -> tuple[int, bytes] | None:
        aead, iv = self._keys
        plain = (_opened(aead, _mixed(iv, number), record[5:], record[:5]) or b"").rstrip(b"\0")
        return (plain[-1], plain[:-1]) if plain else None

    def updated(self) -> "Keys13":
        return Keys13(self.cipher, self._expand(b"traffic upd", len(self.secret)))

    @cached_property
    def _keys(self) -> tuple[_Aead, bytes]:
        return self.cipher.make(self._expand(b"key", self.cipher.key_length)), self._expand(b"iv", 12)

    def _expand(self, label: bytes, length: int) -> bytes:
        info = length.to_bytes(2) + bytes([6 + len(label)]) + b"tls13 " + label + b"\0"
        return HKDFExpand(self.cipher.digest, length, info).derive(self.secret)


def possible_keys(secrets: dict[str, bytes], randoms: bytes, *, of_client: bool) -> list[Keys12 | Keys13]:
    """`randoms` are the server's and then the client's."""
    if secret := secrets.get(CLIENT if of_client else SERVER):
        return [Keys13(cipher, secret) for cipher in _CIPHERS if cipher.digest.digest_size == len(secret)]
    return [_keys_12(cipher, secrets[MASTER], randoms, of_client) for cipher in _CIPHERS if MASTER in secrets]


def _keys_12(cipher: _Cipher, master: bytes, randoms: bytes, of_client: bool) -> Keys12:
    key, salt, side = cipher.key_length, 12 - cipher.explicit_length, 0 if of_client else 1
    seed = chain = b"key expansion" + randoms
    block = b""
    while len(block) < 2 * (key + salt):
        chain = hmac.digest(master, chain, cipher.digest.name)
        block += hmac.digest(master, chain + seed, cipher.digest.name)
    return Keys12(cipher, cipher.make(block[side * key :][:key]), block[2 * key + side * salt :][:salt])


def _mixed(iv: bytes, number: int) -> bytes:
    return (int.from_bytes(iv) ^ number).to_bytes(12)


def _opened(aead: _Aead, nonce: bytes, sealed: bytes, associated: bytes) -> bytes | None:
    try:
        return aead.decrypt(nonce, sealed, associated)
    except (InvalidTag, ValueError):
        return None
