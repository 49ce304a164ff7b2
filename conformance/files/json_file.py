"""Reads a JSON file that a user names piece by piece, however an editor or a shell has encoded it."""

import codecs
import json
import re
from collections.abc import Iterator
from io import BufferedReader
from pathlib import Path
from typing import Any, NoReturn

from conformance.files.compressed import unpacked
from conformance.files.errors import InputError
from conformance.files.limits import MEBIBYTE, RESULTS, Limit

# Room for two bodies of the largest size in base64.
PIECE = Limit("one entry or case", 48 * MEBIBYTE)
MOST_VALUES = 1_000_000
DEEPEST = 100

_SPACE = re.compile(r"[ \t\r\n]*+")
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
# What a token that the end of the text has cut in two can be long, strings aside.
_LONGEST_TOKEN = 12
_DECODER = json.JSONDecoder()


class JsonReader:
    """After each step of `members` and `items`, the caller reads one value. `remedy` ends the message for damage."""

    def __init__(self, file: BufferedReader, path: Path, remedy: str) -> None:
        self._file, self._path, self._remedy = file, path, remedy
        self._decoder = codecs.getincrementaldecoder(json.detect_encoding(file.peek()[:4]))("surrogatepass")
        self._text, self._at = "", 0
        # Of the text that was dropped, for messages.
        self._lines, self._columns = 0, 0
        if self.next_is(""):
            self._refuse("is empty")

    def next_is(self, character: str) -> bool:
        skipped = 0
        while (end := _end_of_space(self._text, self._at)) == len(self._text):
            skipped += end - self._at
            self._at = end
            PIECE.check(skipped, f"{self._path}: the space between two values")
            if not self._read_more():
                return not character
        self._at = end
        return self._text[end] == character

    def members(self) -> Iterator[str]:
        """None, if the value is no object."""
        for _ in self._inside("{", "}"):
            if not self.next_is('"'):
                self._refuse_syntax(self._at, "Expecting a name in double quotes")
            name = self.value()
            self._expect(":")
            yield name

    def items(self) -> Iterator[int]:
        """Their numbers, from 1. None, if the value is no array."""
        return self._inside("[", "]")

    def value(self) -> Any:
        return self._piece()[0]

    def text(self) -> str:
        """The next value as it is written."""
        return self._piece()[1]

    def finish(self) -> None:
        # DOS programs end a file with Ctrl-Z.
        if not (self.next_is("") or self.next_is("\x1a")):
            self._refuse_syntax(self._at, "Extra data")

    def _inside(self, opening: str, closing: str) -> Iterator[int]:
        if not self.next_is(opening):
            self.value()
            return
        self._at, number = self._at + 1, 0
        while not self.next_is(closing):
            if number:
                self._expect(",")
            number += 1
            yield number
        self._at += 1

    def _expect(self, character: str) -> None:
        if not self.next_is(character):
            self._refuse_syntax(self._at, f"Expecting '{character}'")
        self._at += 1

    def _piece(self) -> tuple[Any, str]:
        self.next_is("")
        while True:
            try:
                value, end = _DECODER.raw_decode(self._text, self._at)
            except json.JSONDecodeError as error:
                may_go_on = error.msg.startswith("Unterminated") or error.pos > len(self._text) - _LONGEST_TOKEN
                offset = error.pos - self._at
                if not (may_go_on and self._extend_piece()):
                    self._refuse_syntax(self._at + offset, error.msg)
                continue
            except RecursionError:
                self._refuse_nesting()
            except ValueError:
                self._refuse("holds a number that is too long to read")
            length = end - self._at
            # A number may go on, too.
            if end <= len(self._text) - _LONGEST_TOKEN or not self._extend_piece():
                break
        text = self._text[self._at : self._at + length]
        self._check_size(text)
        if text.count("[") + text.count("{") > DEEPEST and _depth_exceeds(value, DEEPEST):
            self._refuse_nesting()
        self._at += length
        return value, text

    def _extend_piece(self) -> bool:
        self._check_size(self._text[self._at :])
        return self._read_more()

    def _check_size(self, text: str) -> None:
        """Also before more of it is parsed, since three characters make a list of some sixty octets."""
        if len(text) <= MOST_VALUES:
            return
        PIECE.check(len(text), f"{self._path}: the value at {self._place(self._at)}")
        structure = _STRING.sub("", text)
        if sum(map(structure.count, ",[{")) > MOST_VALUES:
            self._refuse(f"has an entry or case of more than {MOST_VALUES:,} values, which is the limit")

    def _read_more(self) -> bool:
        dropped, kept = self._text[: self._at], self._text[self._at :]
        self._lines += dropped.count("\n")
        self._columns = len(dropped) - dropped.rfind("\n") - 1 + (0 if "\n" in dropped else self._columns)
        data = self._file.read(max(min(len(kept), PIECE.octets + 1 - len(kept)), MEBIBYTE))
        self._text, self._at = kept, 0
        try:
            self._text += self._decoder.decode(data, final=not data)
        except UnicodeDecodeError as error:
            line = self._lines + kept.count("\n") + error.object.count(b"\n", 0, error.start) + 1
            self._refuse(f"is not UTF-8 or UTF-16 text (line {line}); if it is JSON, save it as UTF-8")
        return bool(data)

    def _place(self, at: int) -> str:
        lines = self._text.count("\n", 0, at)
        column = at - self._text.rfind("\n", 0, at) + (0 if lines else self._columns)
        return f"line {self._lines + lines + 1}, column {column}"

    def _refuse_nesting(self) -> NoReturn:
        self._refuse(f"has a nesting too deep to read: the limit is {DEEPEST} levels ({self._place(self._at)})")

    def _refuse_syntax(self, at: int, problem: str) -> NoReturn:
        self._refuse(f"is not JSON, or is cut short ({self._place(at)}: {problem})")

    def _refuse(self, fault: str) -> NoReturn:
        raise InputError(f"{self._path} {fault}. {self._remedy}") from None


def read_json(path: Path, remedy: str) -> Any:
    """A small file, whole."""
    with unpacked(path, RESULTS) as file:
        reader = JsonReader(file, path, remedy)
        value = reader.value()
        reader.finish()
    return value


def _end_of_space(text: str, at: int) -> int:
    found = _SPACE.match(text, at)
    return found.end() if found else at


def _depth_exceeds(value: Any, most: int) -> bool:
    level = [value]
    for _ in range(most):
        insides = (each.values() if isinstance(each, dict) else each for each in level if isinstance(each, dict | list))
        level = [inner for inside in insides for inner in inside if isinstance(inner, dict | list)]
    return bool(level)
