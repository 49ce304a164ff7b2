"""A TCP relay on loopback that adds round-trip time without limiting throughput."""

import asyncio
import contextlib
import socket
import threading
from collections.abc import Iterator
from urllib.parse import urlsplit

from conformance.wire.serving import listen

_LOOPBACK = "127.0.0.1"


@contextlib.contextmanager
def delaying_relay(url: str, round_trip: float) -> Iterator[str]:
    """Yields the URL to use in place of `url`."""
    listening, stop = listen(_LOOPBACK, 0), threading.Event()
    thread = threading.Thread(target=asyncio.run, args=[_serve(listening, urlsplit(url).port, round_trip, stop)])
    thread.start()
    try:
        yield f"http://{_LOOPBACK}:{listening.getsockname()[1]}"
    finally:
        stop.set()
        thread.join()


async def _serve(listening: socket.socket, port: int | None, round_trip: float, stop: threading.Event) -> None:
    async def relay(from_client: asyncio.StreamReader, to_client: asyncio.StreamWriter) -> None:
        with contextlib.suppress(OSError, asyncio.CancelledError), contextlib.closing(to_client):
            # TCP's handshake costs a round trip as well.
            await asyncio.sleep(round_trip)
            from_server, to_server = await asyncio.open_connection(_LOOPBACK, port)
            with contextlib.closing(to_server):
                await asyncio.gather(
                    _forward(from_client, to_server, round_trip / 2), _forward(from_server, to_client, round_trip / 2)
                )

    server = await asyncio.start_server(relay, sock=listening)
    await asyncio.to_thread(stop.wait)
    server.close()


async def _forward(reader: asyncio.StreamReader, writer: asyncio.StreamWriter, delay: float) -> None:
    """Each chunk is due `delay` after it arrived, so the delays of chunks in flight do not add up."""
    now = asyncio.get_running_loop().time
    in_flight: asyncio.Queue[tuple[float, bytes]] = asyncio.Queue()

    async def receive() -> None:
        with contextlib.suppress(OSError):
            while chunk := await reader.read(1 << 16):
                in_flight.put_nowait((now() + delay, chunk))
        in_flight.put_nowait((now() + delay, b""))

    receiving = asyncio.create_task(receive())
    try:
        while True:
            due, chunk = await in_flight.get()
            await asyncio.sleep(due - now())
            if not chunk:
                writer.write_eof()
                return
            writer.write(chunk)
            await writer.drain()
    finally:
        receiving.cancel()
