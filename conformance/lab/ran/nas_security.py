"""A UE's NAS security context (TS 24.501 clause 4.4), with 128-NIA2, 128-NEA2 and null ciphering."""

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from cryptography.hazmat.primitives.cmac import CMAC

from conformance.lab.ran import aka
from conformance.lab.ran.nas import Protected

# Security header types, clause 9.3.1.
SIGNED, CIPHERED, SIGNED_ANEW, CIPHERED_ANEW = 1, 2, 3, 4
NULL, AES = 0, 2
_UPLINK, _DOWNLINK = 0, 1
# The NAS connection identifier of 3GPP access.
_BEARER = 1


def nia2(key: bytes, count: int, bearer: int, direction: int, message: bytes) -> bytes:
    """TS 33.401 annex B.2.3."""
    mac = CMAC(algorithms.AES(key))
    mac.update(_prefix(count, bearer, direction) + message)
    return mac.finalize()[:4]


def nea2(key: bytes, count: int, bearer: int, direction: int, message: bytes) -> bytes:
    """TS 33.401 annex B.1.3."""
    counter = _prefix(count, bearer, direction) + bytes(8)
    return Cipher(algorithms.AES(key), modes.CTR(counter)).encryptor().update(message)


def _prefix(count: int, bearer: int, direction: int) -> bytes:
    return count.to_bytes(4) + (bearer << 27 | direction << 26).to_bytes(4)


class SecurityContext:
    def __init__(self, kamf: bytes, ksi: int, ciphering: int) -> None:
        self.ksi = ksi
        self._integrity_key = aka.nas_key(kamf, aka.INTEGRITY, AES)
        self._ciphering_key = aka.nas_key(kamf, aka.CIPHERING, AES) if ciphering == AES else None
        # Of the next message up, and of the last one down.
        self._uplink = self._downlink = 0

    def protect(self, message: bytes, header_type: int = CIPHERED) -> bytes:
        count, sequence = self._uplink, self._uplink % 256
        sent = message if header_type == SIGNED else self.conceal(message)
        self._uplink += 1
        mac = nia2(self._integrity_key, count, _BEARER, _UPLINK, bytes([sequence]) + sent)
        return Protected(header_type, mac, sequence, sent).encode()

    def conceal(self, message: bytes) -> bytes:
        """Ciphers with the count of the next message, as its NAS message container needs (clause 4.4.6)."""
        return self._ciphered(message, self._uplink, _UPLINK)

    def open(self, received: Protected) -> bytes | None:
        """None if it fails the integrity check."""
        # The nearest count, since an AMF may send its messages in another order than it has protected them.
        count = self._downlink + (received.sequence - self._downlink + 128) % 256 - 128
        count += 256 * (count < 0)
        signed = bytes([received.sequence]) + received.message
        if nia2(self._integrity_key, count, _BEARER, _DOWNLINK, signed) != received.mac:
            return None
        self._downlink = count
        is_ciphered = received.header_type in (CIPHERED, CIPHERED_ANEW)
        return self._ciphered(received.message, count, _DOWNLINK) if is_ciphered else received.message

    def _ciphered(self, message: bytes, count: int, direction: int) -> bytes:
        return nea2(self._ciphering_key, count, _BEARER, direction, message) if self._ciphering_key else message
