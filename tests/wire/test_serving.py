"""The server under the simulator and the listener: what it holds on to, and how it ends streams and connections."""

import gc
import json
import socket
import ssl
import time
import tracemalloc

import h2.connection
import httpx
import psutil
import pytest
import trustme
from hyperframe.frame import Frame, GoAwayFrame

from conformance.files.errors import InputError
from conformance.target.profile_file import read_profile
from conformance.target.settings import settings_from
from conformance.target.shown_profile import shown_profile
from conformance.target.target import Target
from conformance.wire.client import Client
from conformance.wire.exchange import Request
from conformance.wire.listener import GoAway, Listener
from conformance.wire.server import capacity, request
from conformance.wire.server.http2 import PREFACE
from tests.support.servers import scripted_server


def echo(scope, body):
    return 200, {}, {"version": scope["http_version"], "octets": len(body or b"")}


def connect(url):
    return socket.create_connection(("127.0.0.1", httpx.URL(url).port), timeout=20)


def post(url, body=b"{}", **options):
    client = Client([url], 20, **options)
    try:
        return client.send(Request(method="POST", url=f"{url}/", body=body))
    finally:
        client.close()


def a_post(path="/"):
    client = h2.connection.H2Connection()
    client.initiate_connection()
    client.send_headers(1, [(":method", "POST"), (":scheme", "http"), (":authority", "a"), (":path", path)])
    client.send_data(1, b"{}", end_stream=True)
    return client.data_to_send()


def frames_until_the_close(connection):
    with connection.makefile("rb") as octets:
        while head := octets.read(9):
            frame, length = Frame.parse_frame_header(memoryview(head))
            frame.parse_body(memoryview(octets.read(length)))
            yield frame


def eventually(condition):
    deadline = time.monotonic() + 20
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.01)
    return condition()


@pytest.mark.parametrize("sent", [b"", PREFACE, a_post(), a_post()[:-5], b"GET / HTTP/1.1\r\nHost: a\r\n\r\n"], ids=len)
def test_a_connection_that_the_client_closes_leaves_nothing_behind(sent):
    def held_after(connections):
        for _ in range(connections):
            with connect(url) as connection:
                connection.sendall(sent)
                connection.shutdown(socket.SHUT_WR)
                while connection.recv(1000):
                    pass
        assert eventually(lambda: psutil.Process().num_fds() <= descriptors)
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    with scripted_server(echo) as url:
        post(url)
        descriptors = psutil.Process().num_fds()
        tracemalloc.start()
        try:
            before, after = held_after(20), held_after(200)
        finally:
            tracemalloc.stop()
    assert after - before < 200 * 500


def test_the_stalest_connection_makes_room_for_a_new_one(monkeypatch):
    monkeypatch.setattr(capacity, "MOST_CONNECTIONS", 2)
    with scripted_server(echo) as url, connect(url) as stalest, connect(url):
        assert post(url).response.status == 200
        assert stalest.recv(1) == b""


@pytest.mark.parametrize("http1", [False, True])
@pytest.mark.parametrize(("limit", "status"), [("LARGEST_REQUEST", 413), ("MOST_HELD_OCTETS", 503)])
def test_a_body_beyond_a_limit_is_refused_and_the_next_is_served(monkeypatch, http1, limit, status):
    monkeypatch.setattr(request, limit, 100_000)
    with scripted_server(echo) as url:
        assert post(url, b"x" * 100_001, http1=http1).response.status == status
        assert post(url, b"x" * 100_000, http1=http1).response.json["octets"] == 100_000


@pytest.mark.parametrize(
    "sent",
    [b"\x00nonsense\r\n\r\n", PREFACE + b"\xff" * 20, PREFACE + bytes.fromhex("000001 01 05 00000001 ff")],
    ids=["no HTTP", "a frame too large", "broken HPACK"],
)
def test_a_broken_connection_is_closed_and_the_next_is_served(sent, caplog):
    with scripted_server(echo) as url, connect(url) as connection:
        connection.sendall(sent)
        while connection.recv(1000):
            pass
        assert post(url).response.status == 200
    assert not caplog.records


def test_http1_is_kept_alive_and_can_be_upgraded():
    upgrade = b"GET / HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: h2c\r\nHTTP2-Settings: \r\n\r\n"
    with scripted_server(echo) as url, connect(url) as connection:
        connection.sendall(b"GET / HTTP/1.1\r\nHost: a\r\n\r\n" + upgrade + PREFACE)
        received = b""
        while b'"version": "2"' not in received:
            received += (piece := connection.recv(1000))
            assert piece
    assert received.index(b'"version": "1.1"') < received.index(b"HTTP/1.1 101")


@pytest.mark.parametrize(("processed", "last_stream", "answers"), [(True, 1, 1), (False, 0, 0)])
def test_the_listener_s_goaway_says_whether_the_notification_was_taken(processed, last_stream, answers):
    listener = Listener("127.0.0.1")
    inbox = listener.open_inbox()
    inbox.answers.append(GoAway(processed))
    with connect(listener.url) as connection:
        connection.sendall(a_post(httpx.URL(inbox.uri).path))
        frames = list(frames_until_the_close(connection))
    listener.close()
    assert [(each.last_stream_id, each.error_code) for each in frames if isinstance(each, GoAwayFrame)] == [
        (last_stream, 0)
    ]
    assert len([each for each in frames if "END_STREAM" in each.flags]) == answers
    exchange = inbox.next(20)
    assert (exchange.request.protocol, exchange.response is not None) == ("HTTP/2", processed)


def target_with_listener(folder, **listener):
    (folder / "profile.yaml").write_text(json.dumps({"url": "http://127.0.0.1:9", "nf": "bsf", "listener": listener}))
    return Target(settings_from(None, {"out": folder}, read_profile(folder / "profile.yaml")))


def test_the_listener_serves_tls_and_can_ask_for_a_certificate(tmp_path):
    ca = trustme.CA()
    identity = ca.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.bytes().decode()
    target = target_with_listener(tmp_path, certificate=identity, client_ca=ca.cert_pem.bytes().decode())
    inbox, context = target.listener.open_inbox(), ssl.create_default_context()
    ca.configure_trust(context)
    with pytest.raises(httpx.TransportError):
        httpx.post(inbox.uri, verify=context, trust_env=False)
    ca.issue_cert("bsf.invalid").configure_cert(context)
    with httpx.Client(http2=True, verify=context, trust_env=False) as client:
        assert client.post(inbox.uri).status_code == 204
    target.close()
    notification = inbox.next(20).request
    assert (notification.url[:6], notification.protocol, inbox.next(0)) == ("https:", "HTTP/2", None)
    assert "BEGIN" not in shown_profile(target.settings, target.mask)


def test_a_listener_s_certificate_without_its_key_is_refused(tmp_path):
    certificate = trustme.CA().issue_cert("127.0.0.1").cert_chain_pems[0].bytes().decode()
    with pytest.raises(InputError, match=r"Add `listener\.key`"):
        target_with_listener(tmp_path, certificate=certificate)
