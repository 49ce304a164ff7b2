"""An HTTP/2 server on loopback that misbehaves below the level of HTTP messages."""

import contextlib
import select
import socket
import threading

import h2.config
import h2.connection
import h2.events
import h2.exceptions


@contextlib.contextmanager
def tcp_server(serve):
    """Calls `serve(socket)` in a thread for each connection, and yields the URL."""
    listening = socket.create_server(("127.0.0.1", 0))

    def handle(connection):
        with connection, contextlib.suppress(OSError, h2.exceptions.H2Error):
            serve(connection)

    def accept():
        with contextlib.suppress(OSError):
            while True:
                threading.Thread(target=handle, args=[listening.accept()[0]], daemon=True).start()

    threading.Thread(target=accept, daemon=True).start()
    try:
        yield f"http://127.0.0.1:{listening.getsockname()[1]}"
    finally:
        listening.shutdown(socket.SHUT_RDWR)
        listening.close()


class Peer:
    def __init__(self, connection):
        self.socket = connection
        self.h2 = h2.connection.H2Connection(h2.config.H2Configuration(client_side=False, header_encoding="utf-8"))
        self.h2.initiate_connection()
        self.flush()

    def flush(self, extra=b""):
        self.socket.sendall(self.h2.data_to_send() + extra)

    def requests(self):
        while data := self.socket.recv(65536):
            for event in self.h2.receive_data(data):
                if isinstance(event, h2.events.RequestReceived):
                    yield event.stream_id, dict(event.headers)
            self.flush()

    def answer(self, stream, status=204, headers=()):
        self.h2.send_headers(stream, [(":status", str(status)), *headers], end_stream=True)
        self.flush()


@contextlib.contextmanager
def h2_server(on_request):
    """Calls `on_request(peer, stream, headers)`. Yields the URL and the list of connections so far."""
    peers = []

    def serve(connection):
        peers.append(peer := Peer(connection))
        for stream, headers in peer.requests():
            on_request(peer, stream, headers)

    with tcp_server(serve) as url:
        yield url, peers


def closed_port_url():
    with socket.create_server(("127.0.0.1", 0)) as listening:
        return f"http://127.0.0.1:{listening.getsockname()[1]}"


def tcp_relay(url, is_shut=lambda: False):
    """Passes connections on to `url`. Once `is_shut()`, new ones are closed at once."""

    def serve(near):
        if is_shut():
            return
        with socket.create_connection(("127.0.0.1", int(url.rpartition(":")[2]))) as far:
            while True:
                for source in select.select([near, far], [], [])[0]:
                    if not (data := source.recv(65536)):
                        return
                    (far if source is near else near).sendall(data)

    return tcp_server(serve)
