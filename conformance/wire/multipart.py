"""The `multipart/related` codec (RFC 2387), shared with the simulator."""

from collections.abc import Sequence
from email.message import Message
from email.parser import BytesParser

from conformance.spec.body import Part

BOUNDARY = "boundary-5f1c7e9a2b"


def build(parts: Sequence[Part]) -> tuple[str, bytes]:
    """The Content-Type and the body. The first part is the root."""
    body = b""
    for part in parts:
        content_id = f"Content-Id: {part.content_id}\r\n" if part.content_id else ""
        head = f"--{BOUNDARY}\r\nContent-Type: {part.media_type}\r\n{content_id}\r\n"
        body += head.encode() + part.data + b"\r\n"
    content_type = f'multipart/related; boundary={BOUNDARY}; type="{parts[0].media_type}"'
    return content_type, body + f"--{BOUNDARY}--\r\n".encode()


def parse(content_type: str, body: bytes) -> tuple[Part, ...]:
    """Raises ValueError if the framing is broken."""
    message = BytesParser().parsebytes(f"Content-Type: {content_type}\r\n\r\n".encode() + body)
    if message.defects or not message.is_multipart():
        defect = type(message.defects[0]).__name__ if message.defects else "no parts"
        raise ValueError(f"broken multipart framing ({defect})")
    return tuple(_part(each) for each in message.get_payload() if isinstance(each, Message))


def parameter(content_type: str, name: str) -> str | None:
    holder = Message()
    holder["Content-Type"] = content_type
    value = holder.get_param(name)
    return value if isinstance(value, str) else None


def _part(message: Message) -> Part:
    content_id = str(message.get("Content-Id", "")).strip().removeprefix("<").removesuffix(">")
    data = message.get_payload(decode=True)
    return Part(content_id or None, message.get_content_type(), data if isinstance(data, bytes) else b"")
