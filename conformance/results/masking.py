"""Keeps tokens, keys and MBS security contexts out of everything that is written."""

import re
from collections.abc import Iterable

MASK = "***"

_SECRET_HEADERS = frozenset(
    {"authorization", "proxy-authorization", "cookie", "set-cookie", "3gpp-sbi-access-token"}
    | {"3gpp-sbi-client-credentials", "3gpp-sbi-source-nf-client-credentials"}
)
_SECRET_MEMBERS = "access_token|msk|mtk|mskI[dD]|mtkI[dD]|keyDomainId|mskLifetime|keyVal|nh"
# On the text and not on parsed JSON, so that malformed and multipart bodies are covered too.
_SECRET_MEMBER = re.compile(rf"""(["'](?:{_SECRET_MEMBERS})["']\s*:\s*["'])[^"']*""".encode())


class Mask:
    def __init__(self, secrets: Iterable[str | None] = ()) -> None:
        self._secrets = [secret.encode() for secret in secrets if secret]

    def data(self, data: bytes) -> bytes:
        for secret in self._secrets:
            data = data.replace(secret, MASK.encode())
        return _SECRET_MEMBER.sub(rb"\1" + MASK.encode(), data)

    def text(self, text: str) -> str:
        """Also escapes lone surrogates, which JSON can carry and UTF-8 cannot."""
        return self.data(text.encode(errors="backslashreplace")).decode()

    def header(self, name: str, value: str) -> tuple[str, str]:
        if name.lower() not in _SECRET_HEADERS:
            return name, self.text(value)
        return name, f"Bearer {MASK}" if value.lower().startswith("bearer ") else MASK
