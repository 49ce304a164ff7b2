"""The `multipart/related` codec (RFC 2387), shared with the simulator."""

import re
from collections.abc import Sequence
from email.message import Message
from email.parser import BytesHeaderParser

from conformance.spec.body import Part

BOUNDARY = "boundary-5f1c7e9a2b"
MOST_PARTS = 10_000

_BARE_LF = "a line ends in a bare LF, not in CRLF"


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
    """Raises ValueError if the framing is broken. Only CRLF ends a line (RFC 2046 clause 5.1.1)."""
    boundary = (parameter(content_type, "boundary") or "").rstrip()
    if not boundary:
        raise _broken("Content-Type has no boundary")
    dashed = re.escape(b"--" + boundary.encode(errors="replace"))
    body, start, parts = b"\r\n" + body, None, list[Part]()
    # A part that is empty shares the CRLF with the next delimiter.
    for delimiter in re.finditer(rb"\r\n%b(--)?[ \t]*+(?=\r\n|\n?\Z)" % dashed, body):
        if start is not None:
            parts.append(_part(body[start : delimiter.start()]))
        if delimiter[1] and parts:
            return tuple(parts)
        if delimiter[1] or len(parts) == MOST_PARTS:
            raise _broken(f"more than {MOST_PARTS:,} parts" if parts else _bare_lf(dashed, body) or "no parts")
        start = delimiter.end()
    raise _broken(_bare_lf(dashed, body) or ("no closing boundary" if start else "no line with the boundary"))


def parameter(content_type: str, name: str) -> str | None:
    holder = Message()
    holder.set_raw("Content-Type", content_type)
    value = holder.get_param(name)
    return value if isinstance(value, str) else None


def _part(octets: bytes) -> Part:
    """`octets` start with the CRLF of the delimiter's line. The last header may be followed by nothing more."""
    head, _, data = octets.partition(b"\r\n\r\n")
    if re.search(rb"(?<!\r)\n", head):
        raise _broken(_BARE_LF)
    message = BytesHeaderParser().parsebytes(head[2:] + b"\r\n\r\n")
    if message.defects:
        raise _broken("no empty line after a part's headers")
    if "Content-Transfer-Encoding" in message:
        message.set_payload(data.decode("ascii", "surrogateescape"))
        decoded = message.get_payload(decode=True)
        data = decoded if isinstance(decoded, bytes) else data
    content_id = str(message.get("Content-Id", "")).strip().removeprefix("<").removesuffix(">")
    return Part(content_id or None, message.get_content_type(), data)


def _bare_lf(dashed: bytes, body: bytes) -> str | None:
    return _BARE_LF if re.search(rb"(?<!\r)\n%b|\n%b[ \t]*+\n" % (dashed, dashed), body) else None


def _broken(why: str) -> ValueError:
    return ValueError(f"broken multipart framing ({why})")
