"""The MILENAGE functions f1 to f5 (TS 35.206 clause 4.1)."""

from typing import NamedTuple

from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes


class Outputs(NamedTuple):
    res: bytes
    ck: bytes
    ik: bytes
    ak: bytes


def xor(left: bytes, right: bytes) -> bytes:
    return bytes(a ^ b for a, b in zip(left, right, strict=True))


def opc_of(k: bytes, op: bytes) -> bytes:
    return xor(_aes(k, op), op)


def f1(k: bytes, opc: bytes, rand: bytes, sqn: bytes, amf: bytes) -> bytes:
    """MAC-A."""
    block = xor(_aes(k, xor(rand, opc)), _rotated(xor((sqn + amf) * 2, opc), 8))
    return xor(_aes(k, block), opc)[:8]


def f2345(k: bytes, opc: bytes, rand: bytes) -> Outputs:
    mixed = xor(_aes(k, xor(rand, opc)), opc)
    out2, out3, out4 = (
        xor(_aes(k, xor(_rotated(mixed, octets), constant.to_bytes(16))), opc)
        for octets, constant in ((0, 1), (4, 2), (8, 4))
    )
    return Outputs(res=out2[8:], ck=out3, ik=out4, ak=out2[:6])


def _aes(key: bytes, block: bytes) -> bytes:
    return Cipher(algorithms.AES(key), modes.ECB()).encryptor().update(block)


def _rotated(block: bytes, octets: int) -> bytes:
    return block[octets:] + block[:octets]
