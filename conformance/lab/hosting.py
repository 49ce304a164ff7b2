"""Serves applications from a thread of their own."""

import asyncio
import socket
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from conformance.wire.serving import Application, ServerTls, authority, listen, serve_on

ResultT = TypeVar("ResultT")


class Host:
    """Listens at `host`, and is known to others by `address`. Its ports count up from `port`, unless that is 0."""

    def __init__(self, host: str, port: int, address: str | None = None, tls: ServerTls | None = None) -> None:
        self.address = address or host
        self.loop = asyncio.new_event_loop()
        self._host, self._next_port, self._tls = host, port, tls
        self._sockets: dict[str, socket.socket] = {}
        self._servers: list[Future[None]] = []
        self._stop = asyncio.Event()
        self._thread = threading.Thread(target=self.loop.run_forever, daemon=True)
        self._thread.start()

    def reserve(self) -> str:
        """The URL of one more port, for `serve`."""
        listening = listen(self._host, self._next_port)
        self._next_port += bool(self._next_port)
        url = f"{'https' if self._tls else 'http'}://{authority(self.address, listening.getsockname()[1])}"
        self._sockets[url] = listening
        return url

    def serve(self, url: str, application: Application) -> None:
        serving = serve_on(self._sockets.pop(url), application, self._stop.wait, self._tls)
        self._servers.append(asyncio.run_coroutine_threadsafe(serving, self.loop))

    def serve_locally(self, port: int, application: Application) -> str:
        """On loopback and without TLS, wherever the others are. Returns the URL."""
        listening = listen("127.0.0.1", port)
        self._servers.append(
            asyncio.run_coroutine_threadsafe(serve_on(listening, application, self._stop.wait), self.loop)
        )
        return f"http://127.0.0.1:{listening.getsockname()[1]}"

    def call(self, function: Callable[[], ResultT]) -> ResultT:
        """Runs it in the applications' thread, so that their state needs no locks."""

        async def calling() -> ResultT:
            return function()

        return asyncio.run_coroutine_threadsafe(calling(), self.loop).result()

    def close(self) -> None:
        if self.loop.is_closed():
            return
        for unused in self._sockets.values():
            unused.close()
        self.call(self._stop.set)
        for server in self._servers:
            server.result()
        asyncio.run_coroutine_threadsafe(_end_other_tasks(), self.loop).result()
        self.loop.call_soon_threadsafe(self.loop.stop)
        self._thread.join()
        self.loop.close()


async def _end_other_tasks() -> None:
    others = asyncio.all_tasks() - {asyncio.current_task()}
    for task in others:
        task.cancel()
    await asyncio.gather(*others, return_exceptions=True)
