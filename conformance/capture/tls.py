"""Decrypts a TLS connection whose secrets are known, and passes on what it carries."""

import re
from dataclasses import dataclass, field

from conformance.capture.streams import Link, Moment, Reader
from conformance.capture.tls_keys import Keys12, Keys13, possible_keys

RECORD = re.compile(rb"[\x14-\x17]\x03[\x00-\x03][\x00-\x48]")

NO_KEYS = "TLS and no key. Have one end write an SSLKEYLOGFILE, and give it with --keylog"
NO_HANDSHAKE = "TLS that began before the capture did. Start the capture before the NFs connect"
WRONG_KEYS = "TLS that its key does not open. Only the AEAD ciphers of TLS 1.2 and 1.3 are read"

_CHANGE_CIPHER, _ALERT, _HANDSHAKE, _DATA = 20, 21, 22, 23
_CLIENT_HELLO, _SERVER_HELLO, _KEY_UPDATE = 1, 2, 24
_RANDOM = slice(11, 43)
# Each record's number goes into its nonce. After a gap it is found by trying.
_MOST_LOST_RECORDS = 200
_MOST_FAILURES = 30


@dataclass
class _Side:
    buffer: bytearray = field(default_factory=bytearray)
    # Several until one has opened a record.
    keys: list[Keys12 | Keys13] | None = None
    number: int = 0
    is_open: bool = False
    has_lost_records: bool = False
    failures: int = 0


class TlsReader:
    def __init__(self, link: Link, inner: Reader) -> None:
        self._link, self._inner = link, inner
        self._sides = _Side(), _Side()
        self._client: int | None = None
        self._client_random = self._server_random = b""
        self._has_secrets = False

    def feed(self, side: int, data: bytes, at: Moment) -> None:
        state = self._sides[side]
        if state.failures > _MOST_FAILURES:
            return
        buffer = state.buffer
        buffer += data
        while len(buffer) >= 5:
            if not RECORD.match(buffer):
                found = RECORD.search(buffer)
                rest = buffer[found.start() :] if found else b""
                self.lose(side)
                buffer += rest
            elif len(buffer) >= (end := 5 + int.from_bytes(buffer[3:5])):
                record = bytes(buffer[:end])
                del buffer[:end]
                self._take(side, record, at)
            else:
                break

    def lose(self, side: int, octets: int | None = None) -> None:
        self._sides[side].buffer.clear()
        self._sides[side].has_lost_records = True
        self._inner.lose(side)

    def finish(self, time: float) -> None:
        if not any(each.is_open for each in self._sides):
            self._link.give_up(NO_HANDSHAKE if self._client is None else WRONG_KEYS if self._has_secrets else NO_KEYS)
            return
        for side, state in enumerate(self._sides):
            if state.buffer or not state.is_open:
                self._inner.lose(side)
        self._inner.finish(time)

    def _take(self, side: int, record: bytes, at: Moment) -> None:
        state = self._sides[side]
        if record[0] == _CHANGE_CIPHER or self._is_hello(side, record):
            return
        if state.keys is None:
            state.keys = self._possible_keys(side)
        opened = self._open(state, record)
        if opened is None:
            # The handshake's records are in the clear or under other keys, and are of no interest.
            state.failures += 1
            if state.is_open:
                state.has_lost_records = True
                self._inner.lose(side)
            return
        kind, content = opened
        if kind == _DATA and content:
            self._inner.feed(side, content, at)
        elif kind == _ALERT:
            self._link.flows[side].close(at)
        elif kind == _HANDSHAKE and content[-5:-1] == bytes([_KEY_UPDATE, 0, 0, 1]):
            state.keys, state.number = [each.updated() for each in state.keys if isinstance(each, Keys13)], 0

    def _is_hello(self, side: int, record: bytes) -> bool:
        if record[0] != _HANDSHAKE or len(record) < _RANDOM.stop or self._sides[side].keys is not None:
            return False
        if record[5] == _CLIENT_HELLO and record[9] == 3:
            self._client, self._client_random = side, record[_RANDOM]
        elif record[5] == _SERVER_HELLO and record[9] == 3:
            self._server_random = record[_RANDOM]
        else:
            return False
        return True

    def _possible_keys(self, side: int) -> list[Keys12 | Keys13]:
        secrets = self._link.harvest.keys.secrets_of(self._client_random)
        self._has_secrets = bool(secrets)
        return possible_keys(secrets, self._server_random + self._client_random, of_client=side == self._client)

    @staticmethod
    def _open(state: _Side, record: bytes) -> tuple[int, bytes] | None:
        for number in range(state.number, state.number + (_MOST_LOST_RECORDS if state.has_lost_records else 1)):
            for keys in state.keys or ():
                if opened := keys.open(record, number):
                    state.keys, state.number = [keys], number + 1
                    state.is_open, state.has_lost_records, state.failures = True, False, 0
                    return opened
        return None
