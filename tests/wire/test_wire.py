import socket
import time
from urllib.parse import unquote

import pytest
from h2.errors import ErrorCodes
from hyperframe.frame import GoAwayFrame
from hypothesis import given
from hypothesis import strategies as st

from conformance.messages.draft import Draft, Part
from conformance.wire import multipart
from conformance.wire.client import Client, ForeignOrigin
from conformance.wire.encoding import encode_query
from conformance.wire.exchange import FailureKind, Request
from tests.support.exchanges import operation
from tests.support.frames import closed_port_url, h2_server, tcp_server
from tests.support.servers import scripted_server


def get(client, url, timeout=None):
    return client.send(Request(method="GET", url=url), timeout)


def goaway(last_stream):
    return GoAwayFrame(last_stream_id=last_stream).serialize()


def test_a_time_out_costs_one_stream_and_not_the_connection():
    def on_request(peer, stream, headers):
        if headers[":path"] != "/silent":
            peer.answer(stream)

    with h2_server(on_request) as (url, peers):
        client = Client([url], 10)
        assert get(client, f"{url}/a").response.status == 204
        assert get(client, f"{url}/silent", 0.1).failure.kind is FailureKind.TIMEOUT
        assert get(client, f"{url}/b").response.status == 204
        assert len(peers) == 1


def reset(peer, stream, _):
    peer.h2.reset_stream(stream, ErrorCodes.INTERNAL_ERROR)
    peer.flush()


def goaway_and_close(peer, stream, _):
    peer.flush(goaway(stream))
    peer.socket.shutdown(socket.SHUT_RDWR)


def close(peer, *_):
    peer.socket.shutdown(socket.SHUT_RDWR)


def wrong_length(peer, stream, _):
    peer.h2.send_headers(stream, [(":status", "200"), ("content-length", "1")])
    peer.h2.send_data(stream, b"{}", end_stream=True)
    peer.flush()


@pytest.mark.parametrize(
    ("on_request", "kind"),
    [
        (reset, FailureKind.RESET),
        (goaway_and_close, FailureKind.GOAWAY),
        (close, FailureKind.CLOSED),
        (wrong_length, FailureKind.PROTOCOL),
    ],
)
def test_each_way_of_not_answering_has_its_name(on_request, kind):
    with h2_server(on_request) as (url, _):
        assert get(Client([url], 10), f"{url}/").failure.kind is kind


@pytest.mark.parametrize("http1", [False, True])
def test_a_refused_connection_is_not_a_sent_request(http1):
    url = closed_port_url()
    failure = get(Client([url], 10, http1=http1), f"{url}/").failure
    assert (failure.kind, failure.request_was_sent) == (FailureKind.REFUSED, False)


def test_a_stream_is_finished_after_a_graceful_goaway():
    def on_request(peer, stream, _):
        peer.flush(goaway(stream))
        peer.answer(stream)

    with h2_server(on_request) as (url, peers):
        client = Client([url], 10)
        assert [get(client, f"{url}/").response.status for _ in range(2)] == [204, 204]
        assert len(peers) == 2


def test_a_request_that_was_not_processed_is_sent_again():
    def on_request(peer, stream, _):
        peer.flush(goaway(0)) if len(peers) == 1 else peer.answer(stream)

    with h2_server(on_request) as (url, peers):
        assert get(Client([url], 10), f"{url}/").response.status == 204


def test_a_trickling_body_ends_at_the_time_out():
    def on_request(peer, stream, _):
        peer.h2.send_headers(stream, [(":status", "200")])
        for _ in range(200):
            peer.h2.send_data(stream, b" ")
            peer.flush()
            time.sleep(0.02)
        peer.h2.end_stream(stream)
        peer.flush()

    with h2_server(on_request) as (url, _):
        assert get(Client([url], 10), f"{url}/", 0.5).failure.kind is FailureKind.TIMEOUT


def test_an_http1_server_is_named_as_such():
    def serve(connection):
        connection.recv(1000)
        connection.sendall(b"HTTP/1.1 400 Bad Request\r\n\r\n")

    with tcp_server(serve) as url:
        assert "--http1" in Client([url], 10).probe(url).detail


@pytest.mark.parametrize("http1", [False, True])
def test_redirects_are_not_followed_and_proxies_not_used(http1, monkeypatch):
    for name in ("http_proxy", "HTTP_PROXY", "all_proxy"):
        monkeypatch.setenv(name, closed_port_url())
    monkeypatch.setenv("no_proxy", "")
    seen = []

    def answer(scope, _):
        seen.append((scope["path"], scope["http_version"]))
        return 307, {"location": "/moved"}, None

    with scripted_server(answer) as url:
        assert get(Client([url], 10, http1=http1), f"{url}/first").response.status == 307
    assert seen == [("/first", "1.1" if http1 else "2")]


def test_a_body_larger_than_the_flow_control_window_arrives_whole():
    with scripted_server(lambda _, body: (200, {}, body.decode())) as url:
        exchange = Client([url], 30).send(Request(method="POST", url=f"{url}/", body=b"x" * 300_000))
    assert exchange.response.json == "x" * 300_000


def test_an_origin_that_the_user_did_not_name_is_never_contacted():
    with h2_server(close) as (other, peers), pytest.raises(ForeignOrigin):
        get(Client([closed_port_url()], 10), f"{other}/")
    assert not peers


def test_a_query_parameter_holds_json_where_the_description_says_so():
    query = encode_query(Draft(operation("GetPCFBindings"), query={"dnn": "a b", "snssai": {"sst": 1}}))
    assert query == "dnn=a%20b&snssai=%7B%22sst%22%3A1%7D"
    assert unquote(query).endswith('{"sst":1}')


@given(st.lists(st.binary(max_size=40) | st.sampled_from([b"\r\n", b"\n\r", b"a\r", b"--"]), max_size=3))
def test_binary_parts_survive_the_multipart_codec(contents):
    binary = [Part(f"part{index}", "application/vnd.3gpp.ngap", data) for index, data in enumerate(contents)]
    parts = (Part(None, "application/json", b"{}"), *binary)
    assert multipart.parse(*multipart.build(parts)) == parts
