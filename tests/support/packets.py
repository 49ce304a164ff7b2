"""Writes the packets of made-up HTTP/2 connections as a pcap file."""

import contextlib
import json
import ssl
import struct
from ipaddress import ip_address

from h2.config import H2Configuration
from h2.connection import H2Connection

_FIN, _SYN, _ACK = 1, 2, 16
_RAW_IP = 101
SERVER_PORT = 7777


class Conversation:
    """One connection. `packets` holds (time, octets), for a test to drop, repeat or reorder."""

    def __init__(self, port, start=0.0, client="127.0.0.1", server="127.0.0.2", sequence=None):
        self.packets, self.now = [], start
        self._ports = {"client": port, "server": SERVER_PORT}
        self._next = {"client": sequence or port * 1000, "server": 5000}
        self._hosts = {"client": client, "server": server}
        self.authority = "nf.example.invalid"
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
        pseudo = [(":method", method), (":scheme", "http"), (":authority", self.authority), (":path", path)]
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
            self.write(end, data[start : start + 100])

    def write(self, end, data):
        self.send(end, data)

    def send(self, end, data=b"", flags=_ACK):
        other = _other(end)
        numbers = self._next[end] % 2**32, self._next[other] % 2**32 if flags & _ACK else 0
        tcp = struct.pack("!HHIIBBHHH", self._ports[end], self._ports[other], *numbers, 0x50, flags, 65535, 0, 0)
        addresses = self._hosts[end], self._hosts[other]
        tcp = with_checksum(tcp + data, *addresses)
        self._next[end] += len(data) + bool(flags & (_SYN | _FIN))
        self.now += 0.001
        self.packets.append((self.now, ip(*addresses, 6, tcp)))

    def _message(self, end, stream, headers, body):
        if isinstance(body, dict | list) and "content-type" not in dict(headers):
            is_error = dict(headers).get(":status", "2") >= "4"
            headers = [*headers, ("content-type", "application/problem+json" if is_error else "application/json")]
        self.ends[end].send_headers(stream, headers, end_stream=body is None)
        if body is not None:
            self.ends[end].send_data(stream, body if isinstance(body, bytes) else json.dumps(body).encode(), True)
        self.flush(end)


class TlsConversation(Conversation):
    """Real TLS between two OpenSSL ends in memory. The client's context writes the key log."""

    def shake_hands(self, client_context, server_context):
        self._pipes = {end: (ssl.MemoryBIO(), ssl.MemoryBIO()) for end in self.ends}
        self._tls = {
            "client": client_context.wrap_bio(*self._pipes["client"]),
            "server": server_context.wrap_bio(*self._pipes["server"], server_side=True),
        }
        for end in ("client", "server") * 3:
            with contextlib.suppress(ssl.SSLWantReadError):
                self._tls[end].do_handshake()
            self._pipes[_other(end)][0].write(self._transmit(end))
        return self.start()

    def write(self, end, data):
        self._tls[end].write(data)
        self._transmit(end)

    def _transmit(self, end):
        records = self._pipes[end][1].read()
        for start in range(0, len(records), 500):
            self.send(end, records[start : start + 500])
        return records


def ip(source, destination, protocol, payload, fragment=0):
    ends = ip_address(source).packed + ip_address(destination).packed
    if ":" in source:
        return struct.pack("!IHBB", 6 << 28, len(payload), protocol, 64) + ends + payload
    return struct.pack("!BBHHHBBH", 0x45, 0, 20 + len(payload), 7, fragment, 64, protocol, 0) + ends + payload


def with_checksum(tcp, source, destination):
    covered = ip_address(source).packed + ip_address(destination).packed + struct.pack("!HH", 6, len(tcp)) + tcp + b"\0"
    total = sum(struct.unpack_from(f"!{len(covered) // 2}H", covered))
    while total >> 16:
        total = (total >> 16) + (total & 0xFFFF)
    return tcp[:16] + struct.pack("!H", ~total & 0xFFFF) + tcp[18:]


def in_order(*conversations):
    return sorted((packet for each in conversations for packet in each.packets), key=lambda packet: packet[0])


def pcap(*conversations, link_type=_RAW_IP, wrap=lambda packet: [packet], order="<", snap=65535):
    """`wrap` gives the frames that carry an IP packet."""
    records = (
        struct.pack(f"{order}IIII", 1_700_000_000 + int(time), int(time % 1 * 1e6), len(data[:snap]), len(data))
        + data[:snap]
        for time, packet in in_order(*conversations)
        for data in wrap(packet)
    )
    return struct.pack(f"{order}IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, snap, link_type) + b"".join(records)


def pcapng(*conversations, before=b"", after=b""):
    """With times in nanoseconds. `before` and `after` are further blocks."""
    section = block(0x0A0D0D0A, struct.pack("<IHHq", 0x1A2B3C4D, 1, 0, -1))
    interface = block(1, struct.pack("<HHIHHB3x4x", _RAW_IP, 0, 0, 9, 1, 9))
    packets = (
        block(6, struct.pack("<5I", 0, *divmod(int((1_700_000_000 + time) * 1e9), 2**32), len(data), len(data)) + data)
        for time, data in in_order(*conversations)
    )
    return section + interface + before + b"".join(packets) + after


def block(kind, body):
    body += bytes(-len(body) % 4)
    return struct.pack("<II", kind, len(body) + 12) + body + struct.pack("<I", len(body) + 12)


def _other(end):
    return "server" if end == "client" else "client"
