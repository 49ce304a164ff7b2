"""One accepted connection, as HTTP/1.1 and HTTP/2 both use it."""

import asyncio
from dataclasses import dataclass

from conformance.wire.server.asgi import Application
from conformance.wire.server.capacity import Capacity

_LINGER = 1.0


@dataclass
class Link:
    transport: asyncio.Transport
    application: Application
    capacity: Capacity
    # The client reads more slowly than it is answered.
    is_congested: bool = False
    is_finished: bool = False

    def write(self, data: bytes) -> None:
        if data and not (self.is_finished or self.transport.is_closing()):
            self.transport.write(data)

    def finish(self) -> None:
        """Closing with octets unread would reset the connection, and the client could lose our last answer."""
        if self.is_finished or self.transport.is_closing():
            return
        self.is_finished = True
        try:
            if self.transport.can_write_eof():
                self.transport.write_eof()
        except OSError:
            self.transport.abort()
        asyncio.get_running_loop().call_later(_LINGER, self.transport.close)
