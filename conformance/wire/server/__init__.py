"""An ASGI server on h2 and h11, whose application can also send GOAWAY and reset a stream."""
