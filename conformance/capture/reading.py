"""Tells a capture's format from its first octets."""

from collections.abc import Sequence
from pathlib import Path

from conformance.capture.har import exchanges_in_har
from conformance.capture.key_log import KeyLog
from conformance.capture.packet_files import holds_packets
from conformance.capture.pcap import exchanges_in_packets
from conformance.capture.recording import Recording
from conformance.capture.sieve import Sieve
from conformance.files.compressed import unpacked
from conformance.files.limits import HAR, PACKET_CAPTURE, metered


def read_capture(path: Path, patience: float, sieve: Sieve | None = None, key_logs: Sequence[Path] = ()) -> Recording:
    """`patience`: the seconds for which a packet capture has to show silence, for a request to be unanswered."""
    sieve, keys = sieve or Sieve(), KeyLog()
    for each in key_logs:
        keys.read(each)
    with unpacked(path, PACKET_CAPTURE) as file:
        if not holds_packets(file.peek()):
            HAR.check_file(path)
            return exchanges_in_har(metered(file, HAR, path), path, sieve)
        recording = exchanges_in_packets(file, path, patience, sieve, keys)
    if not (keys.came_late and path.is_file()):
        return recording
    # A pcapng may hold its keys after the packets that need them.
    sieve.clear()
    with unpacked(path, PACKET_CAPTURE) as file:
        return exchanges_in_packets(file, path, patience, sieve, keys)
