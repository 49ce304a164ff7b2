"""TCP and HTTP/2 in a packet capture. One file holds a connection for each scenario."""

import gzip
import subprocess

import pytest
from h2.errors import ErrorCodes

from conformance.capture.frames import Speaker
from conformance.capture.reading import read_capture
from conformance.capture.recording import Unknown
from conformance.capture.tcp import read_packets
from conformance.files.errors import InputError
from tests.support.packets import Conversation, pcap
from tests.support.prerequisites import program

BODY = b'{"text": "' + b"x" * 500 + b'"}'


def plain(talk):
    talk.respond(talk.request("POST", "/plain", BODY, [("a", "b")]), 201, BODY, [("location", "/1")])


def disordered(talk):
    talk.respond(talk.request("POST", "/disordered", BODY), 200)
    (early, first), (late, second) = talk.packets[-4:-2]
    talk.packets[-4:-2] = [(early, second), (late, first), (late, second)]


def interleaved(talk):
    first, second = talk.request("GET", "/first"), talk.request("GET", "/second")
    talk.respond(second, 404)
    talk.respond(first, 204)


def compressed(talk):
    talk.respond(talk.request("GET", "/compressed"), 200, gzip.compress(BODY), [("content-encoding", "gzip")])


def silent(talk):
    talk.request("GET", "/silent")
    talk.send("server")


def unacknowledged(talk):
    talk.request("GET", "/unacknowledged")


def crossed(talk):
    talk.close("server")
    talk.now -= 0.002
    talk.request("GET", "/crossed")


def filtered(talk):
    talk.respond(talk.request("GET", "/before-the-filter", headers=[("old", "header")]), 204)
    talk.send("client", b"\0\0\0\x04\x01\0\0\0\0")
    talk.packets.pop()
    talk.respond(talk.request("GET", "/filtered", headers=[("old", "header")]), 204)


def impatient(talk):
    talk.ends["client"].reset_stream(talk.request("GET", "/impatient"), ErrorCodes.CANCEL)
    talk.flush("client")


def reset(talk):
    talk.ends["server"].reset_stream(talk.request("GET", "/reset"), ErrorCodes.INTERNAL_ERROR)
    talk.ends["server"].reset_stream(talk.request("GET", "/declined"), ErrorCodes.REFUSED_STREAM)
    talk.flush("server")


def died(talk):
    talk.request("GET", "/died")
    talk.close("server")


def lost_answer(talk):
    talk.respond(talk.request("GET", "/lost-answer"), 204)
    talk.packets.pop()
    talk.send("client")


def lost_middle(talk):
    talk.respond(talk.request("GET", "/lost-middle"), 200, BODY)
    del talk.packets[-3]
    talk.respond(talk.request("GET", "/after-the-loss"), 204)


def joined_late(talk):
    talk.respond(talk.request("GET", "/before", headers=[("old", "header")]), 204)
    talk.packets.clear()
    talk.respond(talk.request("GET", "/illegible", headers=[("old", "header")]), 204)


def last_moment(talk):
    talk.now = 100
    talk.request("GET", "/last-moment")


SCENARIOS = (
    *(plain, disordered, interleaved, compressed, silent, impatient),
    *(reset, died, lost_answer, lost_middle, joined_late, last_moment, unacknowledged, crossed, filtered),
)


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    talks = [Conversation(40_000 + number, number).start() for number in range(len(SCENARIOS))]
    for talk, scenario in zip(talks, SCENARIOS, strict=True):
        scenario(talk)
    foreign = Conversation(50_000)
    foreign.send("client", b"SSH-2.0-OpenSSH_9.2\r\n")
    path = tmp_path_factory.mktemp("capture") / "traffic"
    path.write_bytes(pcap(*talks, foreign))
    return path


@pytest.fixture(scope="module")
def recording(file):
    return read_capture(file, 5)


def recorded(recording, name):
    (found,) = (each for each in recording.exchanges if each.exchange.request.url.endswith(f"/{name}"))
    return found


def test_messages_are_put_together_as_they_were_sent(recording):
    exchange = recorded(recording, "plain").exchange
    assert (exchange.request.url, exchange.request.headers) == ("http://nf.example.invalid/plain", (("a", "b"),))
    assert (exchange.response.status, exchange.response.header("location")) == (201, "/1")
    assert exchange.request.body == exchange.response.body == BODY
    assert recorded(recording, "disordered").exchange.request.body == BODY
    assert recorded(recording, "compressed").exchange.response.body == BODY
    assert [recorded(recording, name).exchange.response.status for name in ("first", "second")] == [204, 404]
    assert recorded(recording, "after-the-loss").exchange.response.status == 204
    assert not any(recorded(recording, name).lack for name in ("plain", "disordered", "compressed", "after-the-loss"))
    assert recording.exchanges[0] is recorded(recording, "plain")


@pytest.mark.parametrize(("name", "kind"), [("silent", "timeout"), ("reset", "reset"), ("died", "closed")])
def test_silence_that_the_capture_proves_is_the_nfs(recording, name, kind):
    found = recorded(recording, name)
    assert (found.exchange.failure.kind, found.lack) == (kind, None)


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("impatient", "stopped waiting"),
        ("last-moment", "stopped waiting"),
        ("declined", "declined the stream"),
        ("lost-answer", "packets that the capture lacks"),
        ("lost-middle", "does not have the whole response"),
        ("unacknowledged", "never acknowledged"),
        ("crossed", "before the request had reached it"),
    ],
)
def test_what_the_capture_does_not_show_is_not_held_against_the_nf(recording, name, reason):
    assert reason in recorded(recording, name).lack


def test_it_says_what_it_could_not_decode(recording):
    notes = "\n".join(recording.notes)
    assert "127.0.0.1:40009 to 127.0.0.2:7777 has packets missing" in notes
    assert "1 TCP connection with another protocol than HTTP" in notes
    assert len(recording.notes) == 3


def test_a_pcapng_that_is_cut_short_is_read_as_far_as_it_goes(file, tmp_path):
    converted = tmp_path / "cut.pcapng"
    subprocess.run([program("tshark"), "-r", file, "-F", "pcapng", "-w", converted], check=True, capture_output=True)
    converted.write_bytes(converted.read_bytes()[:-10])
    recording = read_capture(converted, 5)
    assert recorded(recording, "plain").exchange.response.status == 201
    assert "cut short" in recording.cut_short


def test_a_file_without_a_whole_packet_is_refused(file, tmp_path):
    (tmp_path / "stub.pcap").write_bytes(file.read_bytes()[:10])
    with pytest.raises(InputError, match=r"Cannot read .*stub\.pcap"):
        read_capture(tmp_path / "stub.pcap", 5)


def test_only_headers_from_before_a_gap_that_could_hold_some_are_unknown(recording):
    late, filtered = recorded(recording, "illegible"), recorded(recording, "filtered")
    assert (late.lack, late.unknown) == (None, Unknown.REQUEST_HEADERS | Unknown.AUTHORITY)
    assert (filtered.exchange.request.headers, filtered.unknown) == ((("old", "header"),), Unknown.NOTHING)
    assert recorded(recording, "after-the-loss").unknown == Unknown.NOTHING


def test_sequence_numbers_wrap_and_ports_are_used_again(tmp_path):
    talks = [Conversation(40_000, start, sequence=2**32 - 200 - start).start() for start in (0, 1)]
    for talk in talks:
        plain(talk)
    (tmp_path / "a.pcap").write_bytes(pcap(*talks))
    assert [each.exchange.request.body for each in read_capture(tmp_path / "a.pcap", 5).exchanges] == [BODY, BODY]


def test_a_script_can_still_take_whole_connections(file):
    client, server = map(Speaker, read_packets(file).connections[0])
    assert (client.streams[1].pseudo(":path"), server.streams[1].body) == ("/plain", BODY)
