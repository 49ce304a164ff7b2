"""What a run has created and not yet deleted, on disk, so that `cleanup` can finish after a SIGKILL."""

import time
from pathlib import Path
from typing import BinaryIO, Literal

from filelock import FileLock
from pydantic import BaseModel, ValidationError

from conformance.files.errors import InputError
from conformance.files.limits import JOURNAL, read_within
from conformance.files.yaml_file import Json
from conformance.messages.draft import ABSENT, Draft

FOLDER = "cleanup"
PATTERN = "run-*.jsonl"


class Removal(BaseModel):
    api: str
    operation: str
    api_root: str | None = None
    variables: dict[str, str] = {}
    query: dict[str, Json] = {}
    body: Json = None


class Line(BaseModel):
    """Users keep these files, so fields are only ever added."""

    format: Literal[1]
    number: int
    # The first line of a number has these three; a second says that the resource is settled.
    target: str | None = None
    created: float | None = None
    removal: Removal | None = None


class Journal:
    """One file per process. It exists only once something was created, and is locked while in use."""

    def __init__(self, path: Path, target: str = "") -> None:
        self.path = path
        self.lock = FileLock(path.with_suffix(".lock"), timeout=0, thread_local=False)
        self._target = target
        self._file: BinaryIO | None = None
        self._count = 0
        self.outstanding: dict[int, Line] = {}

    def add(self, draft: Draft) -> int:
        removal = Removal(
            api=draft.operation.api.name,
            operation=draft.operation.id,
            api_root=draft.api_root,
            variables=draft.variables,
            query=draft.query,
            body=None if draft.body is ABSENT else draft.body,
        )
        self._count += 1
        line = Line(format=1, number=self._count, target=self._target, created=time.time(), removal=removal)
        self.outstanding[line.number] = line
        self._append(line)
        return line.number

    def settle(self, number: int | None) -> None:
        if number is not None and number in self.outstanding:
            del self.outstanding[number]
            self._append(Line(format=1, number=number))

    def load(self) -> None:
        """Reads an earlier run's file. A last line that a kill cut short is dropped."""
        *texts, rest = read_within(self.path, JOURNAL).split(b"\n")
        for position, text in enumerate(texts, 1):
            try:
                line = Line.model_validate_json(text)
            except ValidationError:
                raise InputError(
                    f"{self.path}, line {position}: damaged, or written by a later release. "
                    "Upgrade sbi-conformance, or remove that line."
                ) from None
            if line.removal:
                self.outstanding[line.number] = line
            else:
                self.outstanding.pop(line.number, None)
        if rest:
            with self.path.open("r+b") as file:
                file.truncate(self.path.stat().st_size - len(rest))

    def close(self) -> None:
        if self._file:
            self._file.close()
            self._file = None
        if self.lock.is_locked:
            if not self.outstanding:
                self.path.unlink(missing_ok=True)
            self.lock.release(force=True)
            Path(self.lock.lock_file).unlink(missing_ok=True)

    def _append(self, line: Line) -> None:
        if self._file is None:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self.lock.acquire()
            self._file = self.path.open("ab", buffering=0)
        self._file.write(line.model_dump_json(exclude_defaults=True).encode() + b"\n")
