"""How large each kind of input may be, and reading that stops there. docs/limits.md states the same."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

from conformance.files.errors import InputError

MEBIBYTE, GIBIBYTE = 2**20, 2**30


@dataclass(frozen=True)
class Limit:
    what: str
    octets: int
    remedy: str = "Check that it is the right file."

    @property
    def size(self) -> str:
        return f"{self.octets // GIBIBYTE} GiB" if self.octets >= GIBIBYTE else f"{self.octets // MEBIBYTE} MiB"

    def check(self, octets: int, name: Path | str) -> None:
        if octets > self.octets:
            raise InputError(f"{name} is larger than {self.size}, the limit for {self.what}. {self.remedy}")

    def check_file(self, path: Path) -> None:
        """For a file that a library opens. That also reports one that is missing."""
        if path.is_file():
            self.check(path.stat().st_size, path)


USER_YAML = Limit("a profile or waiver file", 4 * MEBIBYTE)
CREDENTIAL = Limit("a certificate, key or token", 4 * MEBIBYTE)
CASE_FILE = Limit("a file of cases", 4 * MEBIBYTE, "Split it, and give each part with --suite.")
JOURNAL = Limit("a clean-up journal", 64 * MEBIBYTE, "Move it out of the folder.")
KEY_LOG = Limit("a key log", 128 * MEBIBYTE, "Keep only the lines from the time of the capture.")
RESULTS = Limit("a results file", 512 * MEBIBYTE, "Test one NF or API per run.")
HAR = Limit("a HAR file", GIBIBYTE, "Split it, or give a packet capture.")
PACKET_CAPTURE = Limit("a packet capture", 100 * GIBIBYTE, "Split it with `editcap -c`.")


class _Metered(io.RawIOBase):
    """A pipe, a device and a compressed file tell their size only as they are read."""

    def __init__(self, file: BinaryIO, limit: Limit, name: Path | str) -> None:
        self._file, self._limit, self._name = file, limit, name
        self._octets = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        # One read at a time, so that what precedes a damaged place is not lost with it.
        data = getattr(self._file, "read1", self._file.read)(len(buffer))
        self._octets += len(data)
        self._limit.check(self._octets, self._name)
        buffer[: len(data)] = data
        return len(data)


def metered(file: BinaryIO, limit: Limit, name: Path | str) -> io.BufferedReader:
    return io.BufferedReader(_Metered(file, limit, name), MEBIBYTE // 4)


@contextmanager
def opened(path: Path, limit: Limit) -> Iterator[io.BufferedReader]:
    try:
        with path.open("rb") as file:
            limit.check(os.fstat(file.fileno()).st_size, path)
            yield metered(file, limit, path)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}. Check the path.") from None


def read_within(path: Path, limit: Limit) -> bytes:
    with opened(path, limit) as file:
        return file.read()
