"""HPACK decoding that remembers its results. Most of an NF's answers within one second have the same header block."""

from collections.abc import Iterable

import hpack

_MOST_BLOCKS, _LONGEST_BLOCK = 256, 512
_decoded: dict[object, tuple[hpack.HeaderTuple, ...]] = {}


class RememberingDecoder(hpack.Decoder):
    def decode(self, data: bytes, raw: bool = False) -> Iterable[hpack.HeaderTuple]:
        before = self._state()
        key = bytes(data), raw, before
        if (headers := _decoded.get(key)) is None:
            headers = tuple(super().decode(data, raw))
            # A block that changes the table has to be decoded each time, for that effect.
            if len(data) <= _LONGEST_BLOCK and self._state() == before:
                if len(_decoded) >= _MOST_BLOCKS:
                    _decoded.clear()
                _decoded[key] = headers
        return list(headers)

    def _state(self) -> object:
        table = self.header_table
        return tuple(table.dynamic_entries), table.maxsize, self.max_allowed_table_size, self.max_header_list_size
