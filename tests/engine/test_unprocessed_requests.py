"""Servers that end idle connections or turn requests away, and what the health probe makes of them."""

import itertools
import select
import socket
import time

import h2.events
import pytest
from h2.errors import ErrorCodes
from h2.settings import SettingCodes
from hyperframe.frame import GoAwayFrame, HeadersFrame, RstStreamFrame, SettingsFrame

from benchmarks.relay import delaying_relay
from conformance.rules.judge import judge
from conformance.wire.client import Client
from conformance.wire.exchange import FailureKind, Request
from conformance.wire.scp import Scp
from tests.support.exchanges import operation
from tests.support.frames import Peer, h2_server, tcp_server

SETTINGS, ACK = SettingsFrame().serialize(), SettingsFrame(flags=["ACK"]).serialize()


def post(client, url):
    return client.send(Request(method="POST", url=f"{url}/", body=b"{}"))


def goaway(last_stream):
    return GoAwayFrame(last_stream_id=last_stream).serialize()


def drain(connection):
    while connection.recv(65536):
        pass


def impatient_server(processed):
    """Ends a connection that is idle for 1 ms after the client's first octets, as free5GC's AMF does."""

    def serve(connection):
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        data = connection.recv(65536)
        peer, last = Peer(connection), 0
        while data:
            for event in peer.h2.receive_data(data):
                if isinstance(event, h2.events.StreamEnded):
                    processed.append(last := event.stream_id)
                    peer.answer(last)
            peer.flush()
            data = connection.recv(65536) if select.select([connection], [], [], 0.001)[0] else b""
        peer.flush(goaway(last))
        connection.shutdown(socket.SHUT_WR)
        drain(connection)

    return tcp_server(serve)


def test_a_server_that_ends_idle_connections_is_alive_and_gets_each_request_once():
    processed = []
    with impatient_server(processed) as far, delaying_relay(far, 0.002) as url:
        client = Client([url], 10)
        assert client.probe(url) is None
        assert [post(client, url).failure for _ in range(20)] == [None] * 20
        client.close()
    assert len(processed) == 20


def test_a_close_without_goaway_does_not_cross_a_request():
    """The server is deaf once it has answered, and its close arrives only after whatever we send next."""
    processed = []

    def on_request(peer, stream, _):
        processed.append(stream)
        peer.answer(stream)
        peer.socket.recv(65536)
        peer.socket.shutdown(socket.SHUT_WR)
        drain(peer.socket)

    with h2_server(on_request) as (url, _):
        client = Client([url], 10)
        assert post(client, url).failure is None
        assert post(client, url).failure is None
    assert processed == [1, 1]


def test_the_request_does_not_wait_for_the_servers_settings():
    def serve(connection):
        received = b""
        while not received.endswith(b"{}"):
            received += connection.recv(65536)
        connection.sendall(SETTINGS + HeadersFrame(1, b"\x89", flags=["END_HEADERS", "END_STREAM"]).serialize())
        drain(connection)

    with tcp_server(serve) as url:
        assert post(Client([url], 2), url).response.status == 204


def refuse(peer, stream):
    peer.h2.reset_stream(stream, ErrorCodes.REFUSED_STREAM)
    peer.flush()


def go_away(peer, stream):
    peer.flush(goaway(max(stream - 2, 0)))


def allow_no_stream(peer, stream):
    peer.h2.update_settings({SettingCodes.MAX_CONCURRENT_STREAMS: 0})
    refuse(peer, stream)


@pytest.mark.parametrize("turn_away", [refuse, go_away])
def test_a_request_that_is_turned_away_for_a_while_gets_through(turn_away):
    attempts = itertools.count()

    def on_request(peer, stream, _):
        turn_away(peer, stream) if next(attempts) < 6 else peer.answer(stream)

    with h2_server(on_request) as (url, _):
        assert post(Client([url], 30), url).response.status == 204


def test_a_request_waits_until_the_server_allows_a_stream():
    def on_request(peer, stream, _):
        if stream > 1:
            return peer.answer(stream)
        allow_no_stream(peer, stream)
        time.sleep(0.1)
        peer.h2.update_settings({SettingCodes.MAX_CONCURRENT_STREAMS: 10})
        return peer.flush()

    with h2_server(on_request) as (url, peers):
        assert post(Client([url], 30), url).response.status == 204
    assert len(peers) == 1


@pytest.mark.parametrize("turn_away", [refuse, go_away, allow_no_stream])
def test_a_request_that_never_gets_through_was_not_sent_and_the_nf_is_alive(turn_away):
    with h2_server(lambda peer, stream, _: turn_away(peer, stream)) as (url, _):
        exchange = post(Client([url], 1), url)
        assert Client([url], 10).probe(url) is None
    assert not exchange.failure.request_was_sent
    assert not judge(operation("CreatePCFBinding"), exchange)
    assert not Scp(url, [url]).own_failure(exchange.failure).request_was_sent


@pytest.mark.parametrize(
    ("setting", "error", "is_sent_again"),
    [
        (SettingCodes.MAX_CONCURRENT_STREAMS, ErrorCodes.PROTOCOL_ERROR, True),
        (SettingCodes.INITIAL_WINDOW_SIZE, ErrorCodes.FLOW_CONTROL_ERROR, True),
        (SettingCodes.HEADER_TABLE_SIZE, ErrorCodes.PROTOCOL_ERROR, False),
    ],
)
def test_a_request_that_overstepped_settings_not_yet_known_is_not_held_against_the_nf(setting, error, is_sent_again):
    def serve(connection):
        connection.recv(65536)
        connection.sendall(SettingsFrame(settings={setting: 0}).serialize() + ACK)
        connection.sendall(RstStreamFrame(1, error).serialize() + (goaway(1) if is_sent_again else b""))
        drain(connection)

    with tcp_server(serve) as url:
        assert post(Client([url], 1), url).failure.request_was_sent != is_sent_again


def test_a_connection_that_is_dropped_unread_is_replaced():
    connections = itertools.count()

    def serve(connection):
        if next(connections) < 2:
            connection.recv(1, socket.MSG_PEEK)
            return
        peer = Peer(connection)
        for stream, _ in peer.requests():
            peer.answer(stream)

    with tcp_server(serve) as url:
        assert post(Client([url], 30), url).response.status == 204


def test_a_request_that_may_have_been_processed_is_not_repeated():
    seen = []

    def on_request(peer, stream, _):
        seen.append(stream)
        peer.answer(stream) if len(seen) == 1 else peer.socket.shutdown(socket.SHUT_RDWR)

    with h2_server(on_request) as (url, _):
        client = Client([url], 10)
        post(client, url)
        failure = post(client, url).failure
    assert (failure.kind, failure.request_was_sent, len(seen)) == (FailureKind.CLOSED, True, 2)


def test_an_http1_server_is_named_by_a_request_too():
    def serve(connection):
        connection.recv(65536)
        connection.sendall(b"HTTP/1.1 400 Bad Request\r\n\r\n")

    with tcp_server(serve) as url:
        assert "--http1" in post(Client([url], 10), url).failure.detail


@pytest.mark.parametrize(
    ("greetings", "is_alive"),
    [
        ([SETTINGS + goaway(0)] * 3, True),
        ([SETTINGS + goaway(0), b""], False),
        ([SETTINGS] * 3, False),
    ],
    ids=["impatient", "shutting-down", "dropping"],
)
def test_the_probe_tells_an_impatient_server_from_a_dying_one(greetings, is_alive):
    left = iter(greetings)

    def serve(connection):
        connection.recv(65536)
        connection.sendall(next(left, b""))
        connection.shutdown(socket.SHUT_WR)
        drain(connection)

    with tcp_server(serve) as url:
        assert (Client([url], 10).probe(url) is None) == is_alive


def test_a_server_that_acknowledges_settings_only_with_a_response_is_alive_and_keeps_its_connection():
    """As the 5G-MAG MBSTF does."""
    streams = []

    def serve(connection):
        peer = Peer(connection)
        while data := connection.recv(65536):
            for event in peer.h2.receive_data(data):
                if isinstance(event, h2.events.StreamEnded):
                    streams.append(event.stream_id)
                    peer.answer(event.stream_id)

    with tcp_server(serve) as url:
        client = Client([url], 10)
        assert [client.probe(url), post(client, url).failure, post(client, url).failure] == [None] * 3
    assert streams == [1, 3]
