"""Damage to a valid capture or multipart body ends in no traceback, and in no finding against the NF."""

import gzip
import json
import os

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from conformance.files.errors import InputError
from conformance.spec.body import Part
from conformance.wire import multipart
from tests.support.captures import BINDING, BINDINGS, LOCATION, outcomes, register, results_of
from tests.support.har_entries import entry
from tests.support.packets import Conversation, pcap, pcapng
from tests.support.tls_captures import CREATED, JSON, encrypted, post

SEEDED = settings(
    max_examples=3000 if os.environ.get("SBI_THOROUGH") else 80, derandomize=True, deadline=None, database=None
)
PLACES = st.integers(0, 10**6)
PACKET_DAMAGE = st.lists(
    st.tuples(st.sampled_from(["drop", "repeat", "delay", "cut", "flip", "start", "stop"]), PLACES, PLACES), max_size=5
)
OCTET_DAMAGE = st.lists(st.tuples(PLACES, st.integers(0, 8), st.binary(max_size=8)), min_size=1, max_size=4)


def valid_http2(talk):
    register(talk, [("user-agent", "PCF")])
    first, second = talk.request("DELETE", f"{BINDINGS}/1"), talk.request("GET", f"{BINDINGS}?ipv4Addr=192.0.2.1")
    talk.respond(second, 200, BINDING)
    talk.respond(first, 404, {"status": 404})
    talk.respond(talk.request("POST", f"{BINDINGS}?again", BINDING), 201, BINDING, LOCATION)
    return talk


def valid_http1(talk):
    for _ in range(2):
        talk.send("client", post()[:70])
        talk.send("client", post()[70:])
        talk.send("server", CREATED + f"Location: {LOCATION[0][1]}\r\nContent-Length: {len(JSON)}\r\n\r\n".encode())
        talk.send("server", JSON)
        talk.send("client", f"DELETE {BINDINGS}/1 HTTP/1.1\r\nHost: nf\r\n\r\n".encode())
        talk.send("server", b"HTTP/1.1 204 No Content\r\n\r\n")
    return talk


@pytest.fixture(scope="module")
def lab(certificate, tmp_path_factory):
    folder = tmp_path_factory.mktemp("damage")
    secure = encrypted(certificate, folder / "keys", exchanges=valid_http2)
    talks = [valid_http2(Conversation(40_000).start()), valid_http1(Conversation(40_000)), secure]
    for talk in talks:
        # Long enough for an answer that was lost to look like silence.
        talk.now += 60
        talk.close("client")
        talk.close("server")
        assert set(outcomes(results_of(pcap(talk), folder, [folder / "keys"]))) == {"pass"}
    return folder, talks


def damaged(packets, damage):
    packets = list(packets)
    for kind, first, second in damage:
        if not packets:
            break
        time, data = packets[place := first % len(packets)]
        if kind == "flip" and len(data) > 40:
            # The checksum shows it, once the connection has shown that its checksums hold.
            at = 40 + second % (len(data) - 40)
            packets[place] = time, data[:at] + bytes([data[at] ^ 1 << second % 8]) + data[at + 1 :]
        elif kind == "cut":
            packets[place] = time, data[: 1 + second % len(data)]
        elif kind in ("repeat", "delay"):
            packets[place : place + (kind == "delay")] = [(time + second % 50 / 1000, data)]
        elif kind == "drop":
            del packets[place]
        elif kind != "flip":
            packets = packets[place:] if kind == "start" else packets[:place]
    return packets


@SEEDED
@given(which=st.integers(0, 2), damage=PACKET_DAMAGE)
def test_no_damage_to_packets_is_charged_to_anybody(lab, which, damage):
    folder, talks = lab
    talk = Conversation(40_000)
    talk.packets = damaged(talks[which].packets, damage)
    if any(kind == "flip" for kind, _, _ in damage):
        talk.packets[:0] = talks[which].packets[:2]
    results = results_of(pcap(talk), folder, [folder / "keys"])
    assert [each.title for case in results.cases for each in (*case.findings, *case.peer_findings)] == []


def overwritten(octets, damage):
    for place, length, new in damage:
        place %= len(octets) or 1
        octets = octets[:place] + new + octets[place + length :]
    return octets


@SEEDED
@given(which=st.integers(0, 2), form=st.sampled_from(["pcap", "pcapng", "gzip", "har"]), damage=OCTET_DAMAGE)
def test_a_damaged_file_is_read_in_part_or_refused(lab, which, form, damage):
    folder, talks = lab
    har = json.dumps({"log": {"entries": [entry("POST", BINDINGS, BINDING, 201, BINDING, dict(LOCATION))]}}).encode()
    whole = {"pcap": pcap(talks[which]), "pcapng": pcapng(talks[which]), "har": har}.get(form)
    try:
        results = results_of(overwritten(whole or gzip.compress(pcap(talks[which]), mtime=0), damage), folder)
    except InputError as error:
        assert str(folder / "capture") in str(error)
    else:
        # A HAR has no checksum, so damage inside a string cannot be told from what was sent.
        assert form == "har" or not any(case.verdict == "fail" for case in results.cases)


PARTS = st.lists(
    st.lists(st.sampled_from([b"\r", b"\n", b"--", b"\0\xff", b"x", f"\n--{multipart.BOUNDARY}\n".encode()])).map(
        b"".join
    ),
    min_size=1,
    max_size=3,
)


@SEEDED
@given(contents=PARTS, damage=OCTET_DAMAGE)
def test_a_multipart_body_comes_back_whole_and_a_damaged_one_is_refused_in_words(contents, damage):
    parts = tuple(Part(f"n{number}", "application/vnd.3gpp.5gnas", data) for number, data in enumerate(contents))
    content_type, body = multipart.build(parts)
    assert multipart.parse(content_type, body) == parts
    try:
        assert multipart.parse(content_type, overwritten(body, damage))
    except ValueError as error:
        assert str(error).startswith("broken multipart framing")
