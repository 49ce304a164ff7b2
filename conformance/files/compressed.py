"""Reads a file that may be compressed as if it were not."""

import bz2
import gzip
import io
import lzma
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from conformance.files.errors import InputError
from conformance.files.limits import Limit, metered, opened

# For the reader of what is inside, which knows whether the part before the damage is of any use.
BrokenCompression = EOFError


def _zstd(file: Any) -> tuple[Any, type[Exception]]:
    if sys.version_info >= (3, 14):
        from compression import zstd
    else:
        from backports import zstd
    return zstd.open(file), zstd.ZstdError


def _lz4(file: Any) -> tuple[Any, type[Exception]]:
    import lz4.frame

    return lz4.frame.open(file), RuntimeError


# By the first octets: how to open it, and what damage raises.
_FORMATS: dict[bytes, Callable[[Any], tuple[Any, type[Exception]]]] = {
    b"\x1f\x8b": lambda file: (gzip.open(file), zlib.error),  # noqa: SIM115
    b"BZh": lambda file: (bz2.open(file), OSError),  # noqa: SIM115
    b"\xfd7zXZ\0": lambda file: (lzma.open(file), lzma.LZMAError),  # noqa: SIM115
    b"\x28\xb5\x2f\xfd": _zstd,
    b"\x04\x22\x4d\x18": _lz4,
}
_ARCHIVES = {b"PK\x03\x04": "zip", b"7z\xbc\xaf": "7z", b"Rar!": "RAR"}
_TAR_MARK = slice(257, 262)


class _Unpacking(io.RawIOBase):
    def __init__(self, file: Any, damage: type[Exception]) -> None:
        self._file, self._damage = file, damage

    def read(self, size: int = -1) -> bytes:
        try:
            return bytes(self._file.read1(size))
        except (self._damage, OSError) as error:
            raise BrokenCompression(str(error)) from None


@contextmanager
def unpacked(path: Path, limit: Limit) -> Iterator[io.BufferedReader]:
    """`limit` holds both before and after unpacking."""
    with opened(path, limit) as file:
        try:
            start = file.peek()
            if unpack := next((each for mark, each in _FORMATS.items() if start.startswith(mark)), None):
                inside: Any = _Unpacking(*unpack(file))
                file = metered(inside, limit, f"{path}, once unpacked,")
            _refuse_archive(file.peek(), path)
            yield file
        except BrokenCompression as error:
            raise InputError(f"{path} is compressed, and damaged or cut short ({error}). Copy it again.") from None


def _refuse_archive(start: bytes, path: Path) -> None:
    is_tar = start[_TAR_MARK] == b"ustar" and start[99] == 0
    if kind := "tar" if is_tar else _ARCHIVES.get(start[:4]):
        raise InputError(f"{path} is a {kind} archive. Unpack it, and give one of its files.")
