"""URIs in the form in which RFC 3986 clauses 6.2.2 and 6.2.3 compare them."""

import contextlib
import ipaddress
import re
from urllib.parse import quote, urlsplit

_DEFAULT_PORTS = {"http": 80, "https": 443}
_UNRESERVED = re.compile(r"[A-Za-z0-9._~-]")


def normal_form(uri: str) -> tuple[str, str]:
    """The origin, and the path with the query. The fragment is never sent. What is no URI stays as it is."""
    try:
        parts = urlsplit(uri)
        host, port = _unescaped(parts.hostname or "").lower(), parts.port
    except ValueError:
        return "", uri
    with contextlib.suppress(ValueError):
        host = f"[{ipaddress.IPv6Address(host)}]" if ":" in host else host
    origin = f"{parts.scheme}://{host}" + ("" if port in (None, _DEFAULT_PORTS.get(parts.scheme)) else f":{port}")
    query = f"?{_unescaped(parts.query)}" if parts.query else ""
    return origin, _without_dot_segments(_unescaped(parts.path)) + query


def _unescaped(text: str) -> str:
    def normal(found: re.Match[str]) -> str:
        character = chr(int(found[1], 16))
        return character if _UNRESERVED.match(character) else found[0].upper()

    return re.sub(r"%([0-9A-Fa-f]{2})", normal, quote(text, safe="%:/?#[]@!$&'()*+,;=", errors="replace"))


def _without_dot_segments(path: str) -> str:
    segments, kept = path.split("/")[1:], list[str]()
    for segment in segments:
        if segment == "..":
            del kept[-1:]
        elif segment != ".":
            kept.append(segment)
    return "/" + "/".join([*kept, ""] if segments[-1:] in (["."], [".."]) else kept)
