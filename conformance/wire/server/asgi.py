"""What an application is given, and the two events that this server takes beyond ASGI's."""

from collections.abc import Awaitable, Callable, MutableMapping
from typing import Any

Event = MutableMapping[str, Any]
Receive = Callable[[], Awaitable[Event]]
Send = Callable[[Event], Awaitable[None]]
Application = Callable[[Event, Receive, Send], Awaitable[None]]
RawHeaders = list[tuple[bytes, bytes]]

# Ends the connection in an orderly way. With `"processed": True` the answer may follow; otherwise the frame tells
# the client that this request was not acted on.
GOAWAY = "http.goaway"
# Breaks the stream off with INTERNAL_ERROR.
RESET = "http.reset"

# Sees each frame that a client sends on one connection, and returns the octets to read in its place. It may raise
# ConnectionAbortedError. An application offers one through a method `frame_screen()`.
FrameScreen = Callable[[bytes], bytes]
