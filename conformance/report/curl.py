"""A recorded request as a `curl` command for a POSIX shell."""

import re
import shlex

from conformance.report.text import one_line
from conformance.results.masking import MASK
from conformance.results.model import RequestRecord, TargetRecord

_HEADER_NAME = re.compile(r"[\w!#$%&'*+.^`|~-]+", re.ASCII)
# curl works these out itself.
_DERIVED_HEADERS = ("content-length", "transfer-encoding", "connection")
_PRINTF_ESCAPES = {"\r": r"\r", "\n": r"\n", "\\": "\\\\", "%": "%%"}


def curl_command(request: RequestRecord, target: TargetRecord) -> str:
    """The token is read from $TOKEN, since the results do not hold it."""
    secure = request.url.lower().startswith("https:")
    protocol = "--http1.1" if target.protocol == "HTTP/1.1" else "--http2" if secure else "--http2-prior-knowledge"
    flags = ["-i", protocol, "--proto =http,https"] if not _is_http(request.url) else ["-i", protocol]
    flags += ["--insecure"] if secure and target.insecure else []
    flags += ["--globoff"] if re.search(r"[][{}]", request.url) else []
    flags += ["--path-as-is"] if "/." in request.url else []
    method = "--head" if request.method == "HEAD" else f"-X {_word(request.method)}"
    url = _word(request.url) if _is_http(request.url) else f"--url {_word(request.url)}"
    lines = [" ".join(["curl", *flags, method, url])]
    lines += [f"-H {header}" for header in _headers(request)]
    body, text = request.octets, request.body
    if body and request.body_encoding == "text" and one_line(text) == text:
        lines.append(f"--data-raw {shlex.quote(text)}")
    elif body:
        # An argument cannot hold a NUL, and a terminal would turn the CR LF of multipart into newlines.
        lines[0] = f"{_printf(body)} |\n{lines[0]}"
        lines.append("--data-binary @-")
    return "".join(f"# {remark}\n" for remark in _remarks(request)) + " \\\n  ".join(lines)


def _is_http(url: str) -> bool:
    return url.lower().startswith(("http://", "https://"))


def _headers(request: RequestRecord) -> list[str]:
    words = []
    for name, value in request.headers:
        if name.lower() in _DERIVED_HEADERS or not _HEADER_NAME.fullmatch(name):
            continue
        if name.lower() == "authorization" and value == f"Bearer {MASK}":
            words.append('"authorization: Bearer $TOKEN"')
        else:
            words.append(_word(f"{name}: {value}" if value else f"{name};"))
    present = {name.lower() for name, _ in request.headers}
    # Switches off what curl would add.
    return words + [
        f"{name}:" for name in ("accept", "content-type")[: 2 if request.body else 1] if name not in present
    ]


def _remarks(request: RequestRecord) -> list[str]:
    remarks = []
    if request.truncated_from:
        remarks.append(f"The body had {request.truncated_from} octets, of which only the start was kept.")
    others = (value for name, value in request.headers if name.lower() != "authorization")
    if MASK.encode() in request.octets or any(MASK in text for text in (request.url, *others)):
        remarks.append(f"Replace {MASK} with the secret that was masked.")
    return remarks


def _word(text: str) -> str:
    return shlex.quote(text) if one_line(text) == text else f'"$({_printf(text.encode(errors="replace"))})"'


def _printf(data: bytes) -> str:
    characters = (
        _PRINTF_ESCAPES.get(each, each if " " <= each <= "~" else f"\\{ord(each):03o}") for each in map(chr, data)
    )
    return f"printf -- {shlex.quote(''.join(characters))}"
