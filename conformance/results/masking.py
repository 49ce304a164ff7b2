"""Keeps tokens, keys and MBS security contexts out of everything that is written."""

import json
import re
from collections.abc import Iterable
from functools import lru_cache
from urllib.parse import quote

MASK = "***"

_SECRET_HEADERS = frozenset(
    {"authorization", "proxy-authorization", "cookie", "set-cookie", "3gpp-sbi-access-token"}
    | {"3gpp-sbi-client-credentials", "3gpp-sbi-source-nf-client-credentials"}
)
_SECRET_MEMBERS = "access_token|msk|mtk|mskI[dD]|mtkI[dD]|keyDomainId|mskLifetime|keyVal|nh"
# Most bodies have none of these, which is far quicker to find out than that no pattern matches.
_MEMBER_STARTS = {name[:3].encode() for name in _SECRET_MEMBERS.split("|")}
# On the text and not on parsed JSON, so that malformed and multipart bodies are covered too.
_SECRET_MEMBER = re.compile(rf"""(["'](?:{_SECRET_MEMBERS})["']\s*:\s*["'])[^"']*""".encode())
# A JSON Patch instruction for one of them, with its members in either order.
_SECRET_PATH = rf'"path"\s*:\s*"[^"]{{0,200}}/(?:{_SECRET_MEMBERS})"'
_VALUE_AFTER_PATH = re.compile(rf'({_SECRET_PATH}[^{{}}]{{0,200}}?"value"\s*:\s*")[^"]*'.encode())
_VALUE_BEFORE_PATH = re.compile(rf'("value"\s*:\s*")[^"]*+(?="[^{{}}]{{0,200}}?{_SECRET_PATH})'.encode())
# Any JWT, since an NF may repeat one that another worker or another consumer sent.
_JWT = re.compile(rb"eyJ(?<![\w-]eyJ)[\w-]{8,}+\.[\w-]{8,}+\.[\w-]*")
# NFs and our own messages cut long values short, so a piece of a secret is masked from this length on.
_PIECE = 16
_HALF = _PIECE // 2
_HALF_PIECE = re.compile(rb".{%d}" % _HALF, re.DOTALL)
_HEADERS_REMEMBERED = 256
_LONG_WORD = re.compile(rb"[\w.~+/=-]{%d,}" % _PIECE)
# The search is slow, so further into a body only whole secrets are found.
_SEARCHED_FOR_PIECES = 200_000


def names_a_secret(pointer: str) -> bool:
    return re.fullmatch(_SECRET_MEMBERS, pointer.rpartition("/")[2]) is not None


class Mask:
    def __init__(self, secrets: Iterable[str | None] = ()) -> None:
        self._secrets: list[bytes] = []
        self._pieces: set[bytes] = set()
        self._half_pieces: set[bytes] = set()
        # Most headers recur in every exchange.
        self.header = lru_cache(_HEADERS_REMEMBERED)(self._header)
        for secret in filter(None, secrets):
            self.add(secret)

    def add(self, secret: str) -> None:
        escaped = json.dumps(secret)[1:-1]
        forms = {each.encode() for each in (secret, escaped, escaped.replace("/", "\\/"), quote(secret, safe=""))}
        # A run has dozens of JWTs, and one pattern finds them all.
        if not _JWT.fullmatch(secret.encode()):
            self._secrets = sorted(forms.union(self._secrets), key=len, reverse=True)
        self._pieces.update(form[start : start + _PIECE] for form in forms for start in range(len(form) - _PIECE + 1))
        self._half_pieces.update(
            form[start : start + _HALF] for form in forms for start in range(len(form) - _HALF + 1)
        )
        self.header.cache_clear()

    def data(self, data: bytes) -> bytes:
        if not data:
            return data
        for secret in self._secrets:
            data = data.replace(secret, MASK.encode())
        if b"eyJ" in data:
            data = _JWT.sub(MASK.encode(), data)
        if self._pieces and self._may_hold_a_piece(data[:_SEARCHED_FOR_PIECES]):
            data = _LONG_WORD.sub(self._without_pieces, data[:_SEARCHED_FOR_PIECES]) + data[_SEARCHED_FOR_PIECES:]
        if not any(map(data.__contains__, _MEMBER_STARTS)):
            return data
        for pattern in (_SECRET_MEMBER, *((_VALUE_AFTER_PATH, _VALUE_BEFORE_PATH) if b'"path"' in data else ())):
            data = pattern.sub(rb"\1" + MASK.encode(), data)
        return data

    def text(self, text: str) -> str:
        """Also escapes lone surrogates, which JSON can carry and UTF-8 cannot."""
        return self.data(text.encode(errors="backslashreplace")).decode()

    def _header(self, name: str, value: str) -> tuple[str, str]:
        if name.lower() not in _SECRET_HEADERS:
            return self.text(name), self.text(value)
        return name, f"Bearer {MASK}" if value.lower().startswith("bearer ") else MASK

    def _may_hold_a_piece(self, data: bytes) -> bool:
        # Wherever a piece lies, it covers one of these halves.
        return not self._half_pieces.isdisjoint(_HALF_PIECE.findall(data))

    def _without_pieces(self, found: re.Match[bytes]) -> bytes:
        word = found[0]
        if not self._may_hold_a_piece(word):
            return word
        starts = [start for start in range(len(word) - _PIECE + 1) if word[start : start + _PIECE] in self._pieces]
        return word[: starts[0]] + MASK.encode() + word[starts[-1] + _PIECE :] if starts else word
