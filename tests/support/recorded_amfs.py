"""Real AMFs' side of N2, replayed over socket pairs.

`recorded_amfs/<amf>.json` has, for each story, what passed between the suite's gNBs and that AMF: who sent it, the
number of the association, and the octets. `sbi` marks where a request to a service API was sent. The subscriber has the
published keys of TS 35.208 test set 1.
"""

import contextlib
import json
import socket
import threading
from pathlib import Path

import yaml

from conformance.lab.amf.part import AroundAmf
from conformance.lab.lab import Lab
from conformance.messages.identities import Numbers
from conformance.target.settings import settings_from
from conformance.target.target import Target

K, OP, OPC = "465b5ce8b199b49faa5f0a2ee238a6bc", "cdc202d5123e20f62b6d676ac72cb318", "cd63cb71954a9f4e48a5994e37a02baf"
_PATIENCE = 30


def recording(amf):
    return json.loads((Path(__file__).with_suffix("") / f"{amf}.json").read_text())


class PairEnd:
    """A Transport."""

    def __init__(self, end):
        self._end = end

    def send(self, pdu, stream):
        self._end.send(pdu)

    def receive(self):
        with contextlib.suppress(OSError):
            return self._end.recv(65536)
        return b""

    def close(self):
        self._end.shutdown(socket.SHUT_RDWR)


class ReplayedAmf:
    """Answers only while it gets the very octets that the real AMF got."""

    def __init__(self, script):
        self.left = list(script)
        self.mismatch = None
        self._ends = []
        self._connected, self._provoked = threading.Semaphore(0), threading.Semaphore(0)
        self._thread = threading.Thread(target=self._play, daemon=True)
        self._thread.start()

    def connect(self, *_):
        ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        ours.settimeout(_PATIENCE)
        self._ends.append(ours)
        self._connected.release()
        return PairEnd(theirs)

    def provoke(self, *_):
        self._provoked.release()

    def interject(self, octets):
        self._ends[0].send(octets)

    def assert_played_out(self):
        """To the end of the script, and of every association."""
        self._thread.join(_PATIENCE)
        assert (self.mismatch, self.left) == (None, [])
        assert [each.recv(65536) for each in self._ends] == [b""] * len(self._ends)

    def _play(self):
        while self.left and not self.mismatch:
            sender, association, octets = self.left[0]
            while association >= len(self._ends):
                self._connected.acquire()
            if sender == "sbi":
                self._provoked.acquire()
            elif sender == "amf":
                self._ends[association].send(bytes.fromhex(octets))
            elif (got := self._ends[association].recv(65536).hex()) != octets:
                self.mismatch = f"expected {octets}, got {got}"
            del self.left[0]
        for each in self._ends if self.mismatch else ():
            each.shutdown(socket.SHUT_RDWR)


def profile_for(recorded, url="http://127.0.0.1:9", **keys):
    subscriber = {"supi": recorded["supi"], "k": K, **({"opc": OPC} if "op" not in keys else {}), **keys}
    ran = {"host": "127.0.0.1", "settle": 0, "wait": _PATIENCE, "subscribers": [subscriber]}
    return {"url": url, "nf": "amf", "lab": recorded["lab"], "ran": ran}


def around(folder, profile, connect):
    """The lab and its part, not started. No request is sent to the profile's URL."""
    (folder / "profile.yaml").write_text(yaml.safe_dump(profile))
    target = Target(settings_from(None, {"profile": folder / "profile.yaml", "out": folder}))
    target.numbers = Numbers("recorded")
    said = []
    lab = Lab(target, ["namf-comm"], said.append)
    lab.said = said
    lab.open([part := AroundAmf(lab, connect)])
    return lab, part
