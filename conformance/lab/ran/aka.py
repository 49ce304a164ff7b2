"""5G AKA (TS 33.501 clause 6.1.3.2) and the keys that follow from it (annex A), for the UE and the AUSF alike."""

import hashlib
from dataclasses import dataclass, field

from cryptography.hazmat.primitives import hashes, hmac

from conformance.files.yaml_file import Json
from conformance.lab.ran import milenage

# With the separation bit set.
_MANAGEMENT_FIELD = b"\x80\x00"
CIPHERING, INTEGRITY = 1, 2


@dataclass(frozen=True)
class Usim:
    supi: str
    k: bytes = field(repr=False)
    opc: bytes = field(repr=False)

    @property
    def imsi(self) -> str:
        return self.supi.removeprefix("imsi-")


@dataclass(frozen=True, repr=False)
class Vector:
    rand: bytes
    autn: bytes
    res_star: bytes
    kseaf: bytes

    @property
    def hres_star(self) -> bytes:
        return hashlib.sha256(self.rand + self.res_star).digest()[16:]


def kdf(key: bytes, code: int, *parameters: bytes) -> bytes:
    """TS 33.220 annex B.2."""
    digest = hmac.HMAC(key, hashes.SHA256())
    digest.update(bytes([code]) + b"".join(each + len(each).to_bytes(2) for each in parameters))
    return digest.finalize()


def network_name(plmn: Json) -> str:
    """TS 24.501 clause 9.12.1."""
    return f"5G:mnc{plmn['mnc'].zfill(3)}.mcc{plmn['mcc']}.3gppnetwork.org"


def make_vector(usim: Usim, network: str, rand: bytes, sqn: bytes, amf: bytes = _MANAGEMENT_FIELD) -> Vector:
    res, ck, ik, ak = milenage.f2345(usim.k, usim.opc, rand)
    name, concealed = network.encode(), milenage.xor(sqn, ak)
    autn = concealed + amf + milenage.f1(usim.k, usim.opc, rand, sqn, amf)
    kausf = kdf(ck + ik, 0x6A, name, concealed)
    return Vector(rand, autn, kdf(ck + ik, 0x6B, name, rand, res)[16:], kdf(kausf, 0x6C, name))


def check_challenge(usim: Usim, network: str, rand: bytes, autn: bytes) -> Vector | None:
    """None if the network has another key. Any SQN is taken, so that none has to be kept between runs."""
    sqn = milenage.xor(autn[:6], milenage.f2345(usim.k, usim.opc, rand).ak)
    vector = make_vector(usim, network, rand, sqn, autn[6:8])
    return vector if vector.autn == autn else None


def kamf_of(kseaf: bytes, usim: Usim, abba: bytes) -> bytes:
    return kdf(kseaf, 0x6D, usim.imsi.encode(), abba)


def nas_key(kamf: bytes, purpose: int, algorithm: int) -> bytes:
    return kdf(kamf, 0x69, bytes([purpose]), bytes([algorithm]))[16:]
