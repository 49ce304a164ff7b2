"""The association between a gNB and the AMF (TS 38.412), over the kernel's SCTP."""

import contextlib
import socket
import struct
import sys
from typing import Protocol

_SCTP = 132
# From linux/sctp.h.
_NODELAY, _SNDINFO = 3, 2
_NGAP_PAYLOAD = 60
_CHUNK, _LARGEST = 65_536, 4_000_000


class Transport(Protocol):
    def send(self, pdu: bytes, stream: int) -> None:
        """Raises OSError."""

    def receive(self) -> bytes:
        """Waits for one whole PDU. Empty once the association has ended."""

    def close(self) -> None:
        """Also ends a `receive` in another thread."""


def has_sctp() -> bool:
    try:
        socket.socket(socket.AF_INET, socket.SOCK_STREAM, _SCTP).close()
    except OSError:
        return False
    return sys.platform == "linux"


class Association:
    def __init__(self, host: str, port: int, source: str | None, patience: float) -> None:
        """Raises OSError."""
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        self._socket = socket.socket(family, socket.SOCK_STREAM, _SCTP)
        try:
            self._socket.settimeout(patience)
            self._socket.setsockopt(_SCTP, _NODELAY, 1)
            if source:
                self._socket.bind((source, 0))
            self._socket.connect(address)
        except OSError:
            self._socket.close()
            raise

    def send(self, pdu: bytes, stream: int) -> None:
        info = struct.pack("=HHIIi", stream, 0, socket.htonl(_NGAP_PAYLOAD), 0, 0)
        self._socket.sendmsg([pdu], [(_SCTP, _SNDINFO, info)])

    def receive(self) -> bytes:
        pdu = b""
        while len(pdu) < _LARGEST:
            try:
                piece, _, flags, _ = self._socket.recvmsg(_CHUNK)
            except TimeoutError:
                continue
            except OSError:
                break
            pdu += piece
            if flags & socket.MSG_EOR or not piece:
                return pdu if piece else b""
        return b""

    def close(self) -> None:
        with contextlib.suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)
        self._socket.close()
