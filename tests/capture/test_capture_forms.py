"""The forms that a lab's capture takes. Most hold one valid registration and one without Location."""

import base64
import bz2
import gzip
import json
import lzma
import struct
import subprocess
import sys
import zlib

import lz4.frame
import pytest

from conformance.files.errors import InputError
from tests.support.captures import (
    BINDING,
    BINDINGS,
    LOCATION,
    outcomes,
    register,
    results_of,
    with_and_without_location,
)
from tests.support.har_entries import check, entry
from tests.support.packets import Conversation, block, ip, pcap, pcapng
from tests.support.prerequisites import program, reference
from tests.support.tls_captures import CREATED, JSON, encrypted, post

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

BOTH = ["pass", "location.missing"]
V4, V6 = ("192.0.2.1", "192.0.2.2"), ("2001:db8::1", "2001:db8::2")


def talk(hosts=V4):
    return with_and_without_location(Conversation(40_000, 0, *hosts).start())


def ether_type(packet):
    return b"\x86\xdd" if packet[0] >> 4 == 6 else b"\x08\0"


def ethernet(packet):
    # With the padding of a short frame.
    return (bytes(12) + ether_type(packet) + packet).ljust(70, b"\0")


def udp(port, payload, hosts=V4):
    return ip(*hosts, 17, struct.pack("!4H", 50_000, port, 8 + len(payload), 0) + payload)


def in_ip(packet, hosts):
    return ip(*hosts, 41 if packet[0] >> 4 == 6 else 4, packet)


def vxlan(packet, port, hosts=V4):
    return udp(port, b"\x08\0\0\0\0\0\x01\0" + ethernet(packet), hosts)


def fragments(packet):
    whole = vxlan(packet, 4789)[20:]
    return [ip(*V4, 17, whole[48:], fragment=6), ip(*V4, 17, whole[:48], fragment=0x2000)]


def fragments_of_ipv6(packet):
    heads = (struct.pack("!BxHI", 41 if packet[0] >> 4 == 6 else 4, place, 9) for place in (1, 24))
    return [ip(*V6, 44, head + piece) for head, piece in zip(heads, (packet[:24], packet[24:]), strict=True)]


LAYERS = {
    "Ethernet": (1, lambda p: [ethernet(p)]),
    "two VLAN tags": (1, lambda p: [bytes(12) + b"\x88\xa8\0\1\x81\0\0\2" + ether_type(p) + p]),
    "MPLS": (1, lambda p: [bytes(12) + b"\x88\x47\0\1\0\x40\0\2\1\x40" + p]),
    "PPPoE": (1, lambda p: [bytes(12) + b"\x88\x64\x11\0\0\1\0\0\0\x21" + p]),
    "Linux cooked": (113, lambda p: [bytes(14) + ether_type(p) + p]),
    "Linux cooked 2, each packet twice": (276, lambda p: [ether_type(p) + bytes(18) + p] * 2),
    "loopback": (0, lambda p: [b"\2\0\0\0" + p]),
    "NFLOG": (239, lambda p: [b"\2\0\0\0\5\0\x0a\0\0\0\0\0" + struct.pack("<HH", 4 + len(p), 9) + p]),
    "Linux's VXLAN": (101, lambda p: [vxlan(p, 8472)]),
    "VXLAN on any port, over IPv6": (101, lambda p: [vxlan(p, 4799, V6)]),
    "Geneve": (101, lambda p: [udp(6081, b"\1\0\x65\x58" + bytes(8) + ethernet(p))]),
    "GTP-U": (101, lambda p: [udp(2152, struct.pack("!BBH7x", 0x34, 255, len(p) + 8) + b"\x85\1\0\1\0" + p)]),
    "GRE": (101, lambda p: [ip(*V4, 47, b"\x20\0" + ether_type(p) + bytes(4) + p)]),
    "ERSPAN": (101, lambda p: [ip(*V4, 47, b"\x10\0\x88\xbe\0\0\0\0\x10" + bytes(7) + ethernet(p))]),
    "in IPv6": (101, lambda p: [in_ip(p, V6)]),
    "in IPv4 in IPv6 in IPv4": (101, lambda p: [in_ip(in_ip(in_ip(p, V4), V6), V4)]),
    "fragments": (101, fragments),
    "IPv6 fragments": (101, fragments_of_ipv6),
}


@pytest.mark.parametrize("name", LAYERS)
def test_tcp_is_found_below_each_layer(name, tmp_path):
    link_type, wrap = LAYERS[name]
    for hosts, server in ((("10.0.0.1", "10.0.0.2"), "10.0.0.2"), (("fd00::1", "fd00::2"), "[fd00::2]")):
        results = results_of(pcap(talk(hosts), link_type=link_type, wrap=wrap, order=">"), tmp_path)
        assert outcomes(results) == BOTH
        assert results.cases[0].exchanges[0].server == f"BSF at {server}:7777"


def test_tshark_reads_the_made_up_layers_too(tmp_path):
    frames = {name: wrap for name, (link_type, wrap) in LAYERS.items() if link_type == 101 and "any port" not in name}
    content = pcap(Conversation(40_000), wrap=lambda p: [frame for wrap in frames.values() for frame in wrap(p)])
    (tmp_path / "a.pcap").write_bytes(content)
    command = [program("tshark"), "-r", tmp_path / "a.pcap", "-d", "udp.port==8472,vxlan", "-Y", "tcp.srcport==40000"]
    assert len(subprocess.run(command, capture_output=True, check=True).stdout.splitlines()) == len(frames)


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, zstd.compress, lz4.frame.compress])
def test_a_compressed_file_is_read_and_a_damaged_one_is_named(pack, tmp_path):
    har = json.dumps({"log": {"entries": [entry("POST", BINDINGS, BINDING, 201, BINDING)]}}).encode()
    assert outcomes(results_of(pack(pcapng(talk())), tmp_path)) == BOTH
    assert outcomes(results_of(pack(har), tmp_path)) == ["location.missing"]
    with pytest.raises(InputError, match="damaged or cut short"):
        results_of(pack(har)[:-20], tmp_path)


@pytest.mark.parametrize("layer", ["OSI layer 4", "OSI layer 7"])
def test_the_pdus_that_tshark_exports_are_read(layer, certificate, tmp_path):
    """Frames span segments and records here, so tshark exports their starts twice."""
    talk = encrypted(certificate, tmp_path / "keys", exchanges=with_a_long_body)
    (tmp_path / "a.pcap").write_bytes(pcap(talk))
    options = ["-o", f"tls.keylog_file:{tmp_path / 'keys'}", "-U", layer, "-w", tmp_path / "pdus"]
    subprocess.run([program("tshark"), "-r", tmp_path / "a.pcap", *options], check=True, capture_output=True)
    results = results_of((tmp_path / "pdus").read_bytes(), tmp_path, [tmp_path / "keys"])
    assert (outcomes(results), results.undecoded) == (["pass", *BOTH], [])


def with_a_long_body(talk):
    binding = BINDING | {"ipDomain": "x" * 500}
    talk.respond(talk.request("POST", BINDINGS, binding), 201, binding, LOCATION)
    return with_and_without_location(talk)


@pytest.mark.parametrize(
    "header",
    [
        b"PROXY TCP4 198.51.100.7 192.0.2.2 5555 7777\r\n",
        b"\r\n\r\n\0\r\nQUIT\n\x21\x11\0\x0c" + bytes([198, 51, 100, 7, 192, 0, 2, 2]) + b"\x15\xb3\x1e\x61",
    ],
)
def test_the_proxy_protocol_names_the_true_consumer(header, tmp_path):
    proxied = Conversation(40_000)
    proxied.send("client", header)
    results = results_of(pcap(with_and_without_location(proxied.start())), tmp_path)
    assert outcomes(results) == BOTH
    assert results.cases[0].exchanges[0].client == "Consumer at 198.51.100.7"


def test_http1_is_judged_and_said_not_to_be_http2(tmp_path):
    old = Conversation(40_000)
    for start in range(0, len(both := post() + post("Expect: 100-continue")), 20):
        old.send("client", both[start : start + 20])
    chunked = b"Transfer-Encoding: chunked\r\n\r\n%x\r\n%b\r\n0\r\n\r\n" % (len(JSON), JSON)
    old.send("server", CREATED + f"Location: {LOCATION[0][1]}\r\n".encode() + chunked)
    old.send("server", b"HTTP/1.1 100 Continue\r\n\r\n" + CREATED + b"\r\n" + JSON)
    old.close("server")
    results = results_of(pcap(old), tmp_path)
    assert (outcomes(results), results.target.protocol) == (BOTH, "HTTP/1.1")
    assert "not over HTTP/2" in results.caveats[-1]


def test_a_repeated_content_type_is_the_consumers_fault_alone(tmp_path):
    old = Conversation(40_000)
    old.send("client", post("Content-Type: text/plain"))
    old.send("server", CREATED + f"Location: {LOCATION[0][1]}\r\nContent-Length: {len(JSON)}\r\n\r\n".encode() + JSON)
    (case,) = results_of(pcap(old), tmp_path).cases
    assert (case.verdict, [each.rule for each in case.peer_findings]) == ("pass", ["consumer.media-type"])


def test_the_request_that_upgrades_to_h2c_is_stream_1(tmp_path):
    upgraded = Conversation(40_000)
    settings = upgraded.ends["client"].initiate_upgrade_connection()
    upgraded.send("client", post("Connection: Upgrade", "Upgrade: h2c", f"HTTP2-Settings: {settings.decode()}"))
    upgraded.ends["server"].initiate_upgrade_connection(settings)
    upgraded.send("server", b"HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: h2c\r\n\r\n")
    upgraded.respond(1, 201, BINDING, LOCATION)
    results = results_of(pcap(register(upgraded, answer_headers=())), tmp_path)
    assert (outcomes(results), results.target.protocol) == (BOTH, "HTTP/2")


@pytest.mark.parametrize("cipher", [None, "AES128-GCM-SHA256", "AES256-GCM-SHA384", "CHACHA20-POLY1305", "AES128-CCM"])
def test_tls_is_read_with_a_key_log_or_embedded_keys(cipher, certificate, tmp_path):
    secure, log = encrypted(certificate, tmp_path / "keys", cipher), (tmp_path / "keys").read_bytes()
    secrets = block(10, struct.pack("<II", 0x544C534B, len(log)) + log)
    (tmp_path / "windows").write_text(log.decode().replace("\n", "\r\n"), "utf-16")
    assert outcomes(results_of(pcap(secure), tmp_path, [tmp_path / "windows"])) == BOTH
    assert outcomes(results_of(pcapng(secure, before=secrets), tmp_path)) == BOTH
    assert outcomes(results_of(pcapng(secure, after=secrets), tmp_path)) == BOTH


def test_tls_is_read_on_after_a_lost_record(certificate, tmp_path):
    secure = encrypted(certificate, tmp_path / "keys")
    del secure.packets[-1]
    secure.respond(secure.request("GET", f"{BINDINGS}?ipv4Addr=192.0.2.1"), 204)
    assert outcomes(results_of(pcap(secure), tmp_path, [tmp_path / "keys"])) == ["pass", "untested", "pass"]


def test_when_nothing_can_be_judged_it_says_what_the_file_held_and_what_to_do(certificate, tmp_path):
    secure = encrypted(certificate, tmp_path / "keys")
    assert "--keylog" in results_of(pcap(secure), tmp_path).reason
    del secure.packets[:-4]
    assert "TLS that began before" in results_of(pcap(secure), tmp_path).reason
    weak = encrypted(certificate, tmp_path / "keys", "AES128-SHA256")
    assert "Only the AEAD ciphers" in results_of(pcap(weak), tmp_path, [tmp_path / "keys"]).reason
    assert "SCTP (" in results_of(pcap(talk(), wrap=lambda p: [ip(*V4, 132, p)]), tmp_path).reason
    assert "link type 147" in results_of(pcap(talk(), link_type=147), tmp_path).reason
    assert "-s 0" in results_of(pcap(talk(), snap=44), tmp_path).reason
    other = Conversation(40_000).start()
    other.respond(other.request("GET", "/nnrf-disc/v1/nf-instances"), 204)
    assert "nnrf-disc (1)" in results_of(pcap(other), tmp_path).caveats[0]
    with pytest.raises(InputError, match="holds no TLS secret"):
        results_of(pcap(other), tmp_path, [tmp_path / "capture"])


CODINGS = {
    "gzip": gzip.compress(JSON),
    "x-gzip": gzip.compress(JSON[:9]) + gzip.compress(JSON[9:]),
    "deflate": zlib.compress(JSON),
    "Deflate": zlib.compress(JSON, wbits=-15),
    "deflate, gzip": gzip.compress(zlib.compress(JSON)),
    "br": JSON,
}


@pytest.mark.parametrize("coding", CODINGS)
def test_each_coding_in_a_har_is_read(coding, tmp_path):
    octets, headers = CODINGS[coding], {"content-encoding": coding} | dict(LOCATION)
    forms = [{"text": base64.b64encode(octets).decode(), "encoding": "base64"}, {"text": octets.decode("latin-1")}]
    forms += [{"text": JSON.decode()}, {"text": "\x1f\ufffd\x08"}]
    entries = [entry("POST", BINDINGS, BINDING, 201, BINDING, headers, content=form) for form in forms]
    results = results_of(json.dumps({"log": {"entries": entries}}).encode(), tmp_path)
    assert outcomes(results) == ["pass", "pass", "pass", "untested"]


# How many exchanges of our APIs each has once the hops are merged, and the rules that the NF broke.
PUBLISHED = {
    "public/free5gc.pcap": (2, {"location.structure"}),
    "public/exported-pdu.pcapng": (0, set()),
    "public/open5gs-mid-connection.pcapng": (3, set()),
    "public/open5gs-scp.pcapng": (3, set()),
    "public/oai-http2.pcap": (1, {"body.media-type", "request.invalid"}),
    "public/oai-http1.pcapng": (7, {"body.media-type", "request.invalid"}),
    "made/tls-with-keys.pcapng": (1, set()),
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_every_exchange_of_a_real_capture_is_judged(name, tmp_path):
    done = check(reference(f"captures/{name}"), tmp_path)
    judged = [case for case in done.cases if case["verdict"] != "untested"]
    assert (len(judged), {each["rule"] for case in judged for each in case["findings"]}) == PUBLISHED[name]
