"""HPACK without Huffman coding and the dynamic table, which are optional and in pure Python cost most of a request."""

from functools import lru_cache
from typing import Any

import hpack

# Given only headers that are never indexed, so its table stays empty.
_STATELESS = hpack.Encoder()


class LiteralEncoder(hpack.Encoder):
    def encode(self, headers: Any, huffman: bool = False) -> bytes:
        # Given no header, it still announces a change of the table's size.
        resizing = super().encode(()) if self.header_table.resized else b""
        return resizing + b"".join(map(_literal, headers))


@lru_cache(256)
def _literal(header: tuple[bytes, bytes]) -> bytes:
    return _STATELESS.encode([hpack.NeverIndexedHeaderTuple(*header)], huffman=False)
