"""Writes the packets of made-up HTTP/2 connections as a pcap file."""

import json
import struct

from h2.config import H2Configuration
from h2.connection import H2Connection

_FIN, _SYN, _ACK = 1, 2, 16
_RAW_IP = 101
SERVER_PORT = 7777


class Conversation:
    """One connection. `packets` holds (time, octets), for a test to drop, repeat or reorder."""

    def __init__(self, port, start=0.0):
        self.packets, self.now = [], start
        self._ports = {"client": port, "server": SERVER_PORT}
        self._next = {"client": 1000, "server": 5000}
        self.ends = {end: H2Connection(H2Configuration(client_side=end == "client")) for end in self._ports}
        self.send("client", flags=_SYN)
        self.send("server", flags=_SYN | _ACK)

    def start(self):
        for connection in self.ends.values():
            connection.initiate_connection()
        for end in ("client", "server", "client"):
            self.flush(end)
        return self

    def request(self, method, path, body=None, headers=()):
        stream = self.ends["client"].get_next_available_stream_id()
        pseudo = [(":method", method), (":scheme", "http"), (":authority", "nf.example.invalid"), (":path", path)]
        self._message("client", stream, [*pseudo, *headers], body)
        return stream

    def respond(self, stream, status, body=None, headers=()):
        self._message("server", stream, [(":status", str(status)), *headers], body)

    def close(self, end):
        self.send(end, flags=_FIN | _ACK)

    def flush(self, end):
        data = self.ends[end].data_to_send()
        self.ends[_other(end)].receive_data(data)
        for start in range(0, len(data), 100):
            self.send(end, data[start : start + 100])

    def send(self, end, data=b"", flags=_ACK):
        other = _other(end)
        numbers = self._next[end], self._next[other] if flags & _ACK else 0
        tcp = struct.pack("!HHIIBBHHH", self._ports[end], self._ports[other], *numbers, 0x50, flags, 65535, 0, 0)
        addresses = [bytes([127, 0, 0, 1 if each == "client" else 2]) for each in (end, other)]
        ip = struct.pack("!BBHHHBBH4s4s", 0x45, 0, 40 + len(data), 0, 0, 64, 6, 0, *addresses)
        self._next[end] += len(data) + bool(flags & (_SYN | _FIN))
        self.now += 0.001
        self.packets.append((self.now, ip + tcp + data))

    def _message(self, end, stream, headers, body):
        self.ends[end].send_headers(stream, headers, end_stream=body is None)
        if body is not None:
            self.ends[end].send_data(stream, body if isinstance(body, bytes) else json.dumps(body).encode(), True)
        self.flush(end)


def pcap(*conversations):
    packets = sorted((packet for each in conversations for packet in each.packets), key=lambda packet: packet[0])
    records = (
        struct.pack("<IIII", 1_700_000_000 + int(time), int(time % 1 * 1e6), len(data), len(data)) + data
        for time, data in packets
    )
    return struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, _RAW_IP) + b"".join(records)


def _other(end):
    return "server" if end == "client" else "client"
