"""The same request in other HTTP/2 frames: what goes over the wire, and what a faulty stack makes of it."""

import json

import h2.events
import pytest
from hyperframe.frame import Frame

from conformance.messages.framing import Framing
from conformance.wire.client import Client
from conformance.wire.exchange import FailureKind, Request
from tests.support.commands import sbi
from tests.support.frames import Peer, tcp_server

BODY = json.dumps({"text": "x" * 200}).encode()
PREFACE = 24
DATA, HEADERS, RST_STREAM, SETTINGS, PING, GOAWAY, CONTINUATION, UNKNOWN = 0, 1, 3, 4, 6, 7, 9, 0x2A


def echoing(received, *, ignores=(), most_streams=None):
    """A server that returns the body. `ignores` are types of frame that it drops."""

    def serve(connection):
        peer, bodies, waiting = Peer(connection), {}, {}
        if most_streams:
            peer.h2.update_settings({3: most_streams})
            peer.h2.local_settings.acknowledge()
        with connection.makefile("rb") as octets:
            peer.h2.receive_data(octets.read(PREFACE))
            peer.flush()
            while head := octets.read(9):
                frame, length = Frame.parse_frame_header(memoryview(head))
                payload = octets.read(length)
                received.append((frame.type, frame.stream_id, set(frame.flags), payload))
                for event in () if frame.type in ignores else peer.h2.receive_data(head + payload):
                    if isinstance(event, h2.events.DataReceived):
                        bodies[event.stream_id] = bodies.get(event.stream_id, b"") + event.data
                    elif isinstance(event, h2.events.StreamEnded):
                        peer.h2.send_headers(event.stream_id, [(":status", "200")])
                        waiting[event.stream_id] = bodies[event.stream_id]
                for stream, rest in list(waiting.items()):
                    if rest and (room := peer.h2.local_flow_control_window(stream)):
                        peer.h2.send_data(stream, rest[:room], end_stream=len(rest) <= room)
                        waiting[stream] = rest[room:]
                peer.flush()

    return tcp_server(serve)


def send(url, framing, timeout=20):
    client = Client([url], timeout)
    try:
        headers = (("content-type", "application/json"),)
        return client.send(Request(method="POST", url=f"{url}/a", headers=headers, body=BODY, framing=framing))
    finally:
        client.close()


def of_type(frames, kind):
    return [each for each in frames if each[0] == kind]


def on_streams(frames):
    return [each[:2] for each in frames if each[0] in (DATA, HEADERS, RST_STREAM)]


SHOWN_BY = {
    Framing.DATA_FRAMES: lambda frames: len(of_type(frames, DATA)) == 4,
    Framing.PADDING: lambda frames: "PADDED" in of_type(frames, DATA)[0][2],
    Framing.CONTINUATION: lambda frames: 1 <= len(of_type(frames, CONTINUATION)) <= 2,
    Framing.HUFFMAN: lambda frames: b"application/json" not in of_type(frames, HEADERS)[0][3],
    Framing.PRIORITY: lambda frames: "PRIORITY" in of_type(frames, HEADERS)[0][2],
    Framing.EXTENSIONS: lambda frames: [each[0] for each in frames[:3]] == [SETTINGS, SETTINGS, UNKNOWN],
    Framing.SMALL_WINDOW: lambda frames: of_type(frames, SETTINGS)[1][3] == bytes.fromhex("0004 00000010"),
    Framing.PING: lambda frames: len(of_type(frames, PING)) == 1,
    Framing.AFTER_CANCEL: lambda frames: (RST_STREAM, 1) in on_streams(frames)[:3],
    Framing.INTERLEAVED: lambda frames: on_streams(frames)[1:5] == [(DATA, 1), (HEADERS, 3), (DATA, 3), (DATA, 1)],
    Framing.SECOND_CONNECTION: lambda frames: on_streams(frames)[:3].count((HEADERS, 1)) == 2,
    Framing.AFTER_GOAWAY: lambda frames: GOAWAY in [each[0] for each in frames[:-1]],
}


@pytest.mark.parametrize("framing", Framing)
def test_the_frames_differ_and_the_request_does_not(framing):
    frames = []
    with echoing(frames) as url:
        exchange = send(url, framing)
    assert exchange.response.body == BODY, exchange.failure
    assert SHOWN_BY[framing](frames)
    assert len([each for each in frames if "END_STREAM" in each[2]]) == 1


@pytest.mark.parametrize(
    ("framing", "dropped", "detail"),
    [(Framing.PING, PING, "a PING was not acknowledged"), (Framing.SMALL_WINDOW, 8, "the response did not end")],
)
def test_a_stack_that_overlooks_a_frame_is_silent(framing, dropped, detail):
    with echoing([], ignores=[dropped]) as url:
        failure = send(url, framing, timeout=1).failure
        assert send(url, None).response.body == BODY
    assert (failure.kind, failure.detail.startswith(detail)) == (FailureKind.TIMEOUT, True)


def test_a_server_that_allows_one_stream_is_not_blamed_for_a_second():
    with echoing([], most_streams=1) as url:
        failure = send(url, Framing.INTERLEAVED, timeout=1).failure
    assert not failure.request_was_sent


@pytest.mark.parametrize(("options", "outcome"), [([], "pass"), (["--http1"], "untested")])
def test_the_cases_need_http2_all_the_way(simulator, tmp_path, options, outcome):
    run = sbi("run", simulator, "--nf=bsf", "--case=*/http2/*", *options, out=tmp_path)
    assert [case["outcome"] for case in run.cases] == [outcome] * len(Framing)
