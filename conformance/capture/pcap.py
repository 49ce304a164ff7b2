"""Reads the exchanges of a packet capture in one pass, from the file's records up to HTTP."""

from io import BufferedReader
from pathlib import Path

from conformance.capture.key_log import KeyLog
from conformance.capture.layers import Layers
from conformance.capture.packet_files import Damage, packets_in
from conformance.capture.protocols import AnyProtocol
from conformance.capture.reassembly import Connections
from conformance.capture.recording import Recording
from conformance.capture.sieve import Sieve
from conformance.capture.streams import Harvest
from conformance.files.compressed import unpacked
from conformance.files.errors import InputError
from conformance.files.limits import PACKET_CAPTURE
from conformance.results.wording import counted

_MOST_NOTES = 100
_MOST_NAMED = 5


def read_pcap(path: Path, patience: float) -> Recording:
    with unpacked(path, PACKET_CAPTURE) as file:
        return exchanges_in_packets(file, path, patience, Sieve(), KeyLog())


def exchanges_in_packets(file: BufferedReader, path: Path, patience: float, sieve: Sieve, keys: KeyLog) -> Recording:
    recording, layers = Recording(), Layers()
    packets = notes = cut = 0
    now, last_of_tcp, is_stopped = 0.0, 0.0, False

    def note(text: str) -> None:
        nonlocal notes
        notes += 1
        recording.notes += [text] if notes <= _MOST_NOTES else []

    harvest = Harvest(lambda each: sieve.add(each, each.exchange.started), note, keys, patience)
    connections = Connections(harvest, AnyProtocol)
    try:
        for packet in packets_in(file, lambda log: keys.add(log.decode("latin-1"))):
            if is_stopped := sieve.is_full:
                break
            packets, now = packets + 1, packet.time
            if segment := layers.tcp_in(packet):
                cut += len(segment.data) < segment.length
                connections.add(segment, last_of_tcp := now)
    except Damage as damage:
        if not packets:
            raise InputError(f"Cannot read {path}: {damage}. Give a whole pcap, pcapng or HAR file.") from None
        # What was read just before the damage may be part of it, and its time would prove a silence.
        now = last_of_tcp
        recording.cut_short = (
            f"The capture file is damaged or cut short ({damage}); the {counted(packets, 'packet')} before that "
            "point were read."
        )
    connections.finish(now)
    if notes > _MOST_NOTES:
        recording.notes.append(f"{counted(notes - _MOST_NOTES, 'further connection')} could not be decoded in full.")
    recording.notes[:0] = _obstacles(harvest, layers, cut)
    others = ", ".join(f"{what} ({count:,})" for what, count in layers.others.most_common(_MOST_NAMED))
    held = f"{counted(packets, 'packet')} and {counted(connections.count, 'TCP connection')}"
    recording.summary = f"The file has {held}." + (f" Packets without TCP: {others}." if others else "")
    return sieve.fill(recording, is_stopped=is_stopped)


def _obstacles(harvest: Harvest, layers: Layers, cut: int) -> list[str]:
    notes = []
    for why, count in harvest.unread.items():
        what, _, remedy = why.partition(". ")
        named = "; ".join(harvest.examples[why]) + ("; ..." if count > len(harvest.examples[why]) else "")
        notes.append(
            f"Not decoded: {counted(count, 'TCP connection')} with {what} ({named}). {remedy}".rstrip(". ") + "."
        )
    if cut:
        notes.append(f"The capture kept only the start of {counted(cut, 'packet')}. Capture whole ones, with `-s 0`.")
    for what, count in layers.others.items():
        if what.startswith("link type"):
            notes.append(
                f"Not decoded: {counted(count, 'packet')} of {what}. "
                "Convert the file with `tshark -r FILE -U IP -w NEW`."
            )
    return notes
