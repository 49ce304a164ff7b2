"""TLS secrets in the SSLKEYLOGFILE format."""

import re
from pathlib import Path

from conformance.files.compressed import unpacked
from conformance.files.errors import InputError
from conformance.files.limits import KEY_LOG
from conformance.files.user_yaml import decode_text

MASTER, CLIENT, SERVER = "CLIENT_RANDOM", "CLIENT_TRAFFIC_SECRET_0", "SERVER_TRAFFIC_SECRET_0"

# Anywhere in a line, since a container's log puts its own words in front.
_ENTRY = re.compile(
    rf"({MASTER}|{CLIENT}|{SERVER})[^\S\n]++([0-9A-F]{{64}})[^\S\n]++([0-9A-F]{{96}}|[0-9A-F]{{64}})(?![0-9A-F])"
)


class KeyLog:
    def __init__(self) -> None:
        self._secrets: dict[tuple[str, bytes], bytes] = {}
        self._missed: set[bytes] = set()
        # A secret came after a connection had needed it.
        self.came_late = False

    def read(self, path: Path) -> None:
        with unpacked(path, KEY_LOG) as file:
            data = b"" if file.peek()[:4] == bytes(4) else file.read()
        if not self.add(decode_text(data, path)):
            raise InputError(
                f"{path} holds no TLS secret. Give the file that the NF wrote as its SSLKEYLOGFILE, "
                f"whose lines start with {MASTER} or {CLIENT}. A private key cannot decrypt a capture."
            )

    def add(self, text: str) -> bool:
        """Whether it held any."""
        entry = None
        for entry in _ENTRY.finditer(text.upper()):
            client_random = bytes.fromhex(entry[2])
            self._secrets[entry[1], client_random] = bytes.fromhex(entry[3])
            self.came_late |= client_random in self._missed
        return entry is not None

    def secrets_of(self, client_random: bytes) -> dict[str, bytes]:
        found = {label: self._secrets.get((label, client_random)) for label in (MASTER, CLIENT, SERVER)}
        secrets = {label: secret for label, secret in found.items() if secret}
        if not secrets and len(self._missed) < 10_000:
            self._missed.add(client_random)
        return secrets
