"""Servers on loopback whose every answer a test decides."""

import asyncio
import contextlib
import json
import threading

from conformance.wire.serving import authority, listen, read_body, respond, serve_on


@contextlib.contextmanager
def asgi_server(application, *, host="127.0.0.1", tls=None):
    """Serves HTTP/2 and HTTP/1.1 from a thread, and yields the URL."""
    listening = listen(host, 0)
    url = f"{'https' if tls else 'http'}://{authority(host, listening.getsockname()[1])}"
    loop, stop = asyncio.new_event_loop(), asyncio.Event()
    thread = threading.Thread(target=loop.run_until_complete, args=[serve_on(listening, application, stop.wait, tls)])
    thread.daemon = True
    thread.start()
    try:
        yield url
    finally:
        loop.call_soon_threadsafe(stop.set)
        thread.join(2)


def scripted_server(answer, **where):
    """`answer(scope, body)` returns a status, headers and a JSON body or None. Returning None is silence."""

    async def application(scope, receive, send):
        scripted = answer(scope, await read_body(receive))
        if scripted is None:
            await receive()
            return
        status, headers, body = scripted
        await respond(send, status, headers.items(), b"" if body is None else json.dumps(body).encode())

    return asgi_server(application, **where)
