"""What went over the wire."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from conformance.files.yaml_file import Json
from conformance.messages.draft import ABSENT, Part
from conformance.messages.framing import Framing
from conformance.spec.model import MULTIPART
from conformance.wire import content_coding, json_text, multipart

Headers = tuple[tuple[str, str], ...]


class FailureKind(StrEnum):
    REFUSED = "refused"
    UNREACHABLE = "unreachable"
    TLS = "tls"
    TIMEOUT = "timeout"
    RESET = "reset"
    GOAWAY = "goaway"
    CLOSED = "closed"
    PROTOCOL = "protocol"
    OVERSIZED = "oversized"
    # The NRF granted no access token.
    TOKEN = "token"
    # An SCP answered in the NF's place, or failed in a way that hides what the NF did.
    INTERMEDIARY = "intermediary"


_NOT_SENT = (FailureKind.REFUSED, FailureKind.UNREACHABLE, FailureKind.TLS, FailureKind.TOKEN, FailureKind.INTERMEDIARY)


class WireFailure(Exception):
    """Why a request has no response."""

    def __init__(self, kind: FailureKind, detail: str, *, unprocessed: bool = False) -> None:
        super().__init__(detail)
        self.kind = kind
        self.detail = detail
        # The server did not act on the request, so it can be sent again.
        self.unprocessed = unprocessed

    @property
    def request_was_sent(self) -> bool:
        """Whether it is known to have reached the NF."""
        return not self.unprocessed and self.kind not in _NOT_SENT


@dataclass(frozen=True)
class Content:
    """A body, decoded as far as it can be."""

    json: Json = ABSENT
    parts: tuple[Part, ...] = ()
    fault: str | None = None
    is_too_deep: bool = False


@dataclass(frozen=True, kw_only=True)
class Message:
    headers: Headers = ()
    body: bytes = b""

    def header(self, name: str) -> str | None:
        return self._by_name.get(name.lower())

    @cached_property
    def _by_name(self) -> dict[str, str]:
        joined: dict[str, str] = {}
        for key, value in self.headers:
            name = key.lower()
            joined[name] = f"{joined[name]}, {value}" if name in joined else value
        return joined

    @property
    def media_type(self) -> str | None:
        return (self.header("content-type") or "").partition(";")[0].strip().lower() or None

    @cached_property
    def content(self) -> Content:
        if not self.body:
            return Content()
        try:
            body = content_coding.decompressed(self.body) if self.header("content-encoding") else self.body
            if self.media_type != MULTIPART:
                return Content(json_text.parse(body))
            parts = multipart.parse(self.header("content-type") or "", body)
            return Content(json_text.parse(parts[0].data), parts)
        except json_text.TooDeep as error:
            return Content(fault=str(error), is_too_deep=True)
        except ValueError as error:
            return Content(fault=str(error))

    @property
    def json(self) -> Json:
        """The JSON body or root part, or ABSENT."""
        return self.content.json


@dataclass(frozen=True, kw_only=True)
class Request(Message):
    method: str
    url: str
    # The apiName whose access token is added when it is sent.
    api: str | None = None
    # A 429 or 503 is what the case is after, so Retry-After is not waited out.
    expects_overload: bool = False
    framing: Framing | None = None
    # The name that was sent in place of the URL's host.
    server_name: str | None = None
    # `HTTP/2` or `HTTP/1.1`, of a request that the suite received.
    protocol: str | None = None
    # Their names, of a request that the suite received over HTTP/2. `:authority` has become Host.
    pseudo_headers: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Response(Message):
    status: int


@dataclass(frozen=True)
class Exchange:
    request: Request
    response: Response | None
    failure: WireFailure | None = None
    started: float = 0.0
    seconds: float = 0.0
    # Earlier attempts, which were answered with Retry-After.
    waited_out: tuple["Exchange", ...] = ()
