"""Reads an HTTP Archive (HAR 1.2)."""

import base64
import re
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from io import BufferedReader
from pathlib import Path
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, WrapValidator, model_validator
from pydantic.alias_generators import to_camel

from conformance.capture.recording import Recorded, Recording
from conformance.capture.sieve import Sieve
from conformance.files.compressed import unpacked
from conformance.files.errors import InputError
from conformance.files.json_file import JsonReader
from conformance.files.limits import HAR
from conformance.wire.content_coding import decoded
from conformance.wire.exchange import Exchange, FailureKind, Headers, Request, Response, WireFailure

_REMEDY = "Give a HAR, pcap or pcapng file. `editcap -F pcapng` converts other packet captures."
# Recorders word these freely. They say that the request never arrived, or that the consumer withdrew it.
_NOT_THE_NFS_SILENCE = re.compile(
    r"refused|unreachable|not.resolved|could ?n.?t (connect|resolve)|failed to connect|cert|ssl|tls|abort|cancel|block",
    re.IGNORECASE,
)
_HEADER_NAME = re.compile(r":?[\w!#$%&'*+.^`|~-]+", re.ASCII)
_Word = Annotated[str, BeforeValidator(lambda text: text.strip(" \t\xa0\0") if isinstance(text, str) else text)]


def _zero_if_unusable(value: object, validate: Callable[[object], float]) -> float:
    try:
        return validate(value)
    except ValidationError:
        return 0


class _Member(BaseModel):
    model_config = ConfigDict(alias_generator=to_camel, coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _null_is_absent(cls, data: Any) -> Any:
        return {name: value for name, value in data.items() if value is not None} if isinstance(data, dict) else data


class _Header(_Member):
    name: _Word
    value: str = ""


class _Body(_Member):
    mime_type: str = ""
    text: str | None = None
    encoding: str = ""
    # HAR has no `encoding` for requests, so recorders add their own.
    own_encoding: str = Field(default="", alias="_encoding")
    size: int = -1

    @property
    def is_base64(self) -> bool:
        return "base64" in (self.encoding.lower(), self.own_encoding.lower())

    @property
    def octets(self) -> bytes:
        if self.is_base64:
            return base64.b64decode(self.text or "")
        return (self.text or "").encode(errors="surrogatepass")


class _Message(_Member):
    headers: list[_Header] = []
    body_size: int = -1
    http_version: str = ""


class _Request(_Message):
    method: _Word = Field(pattern=r"^[!-~]+$")
    url: str
    post_data: _Body = _Body()


class _Response(_Message):
    status: int = 0
    content: _Body = _Body()
    error: str = Field(default="", alias="_error")


class _Entry(_Member):
    request: _Request
    response: _Response = _Response()
    started_date_time: str = ""
    time: Annotated[float, Field(allow_inf_nan=False, le=1e12), WrapValidator(_zero_if_unusable)] = 0
    comment: str = ""
    error: str = Field(default="", alias="_error")


def read_har(path: Path) -> Recording:
    with unpacked(path, HAR) as file:
        return exchanges_in_har(file, path, Sieve())


def exchanges_in_har(file: BufferedReader, path: Path, sieve: Sieve) -> Recording:
    number = 0
    for number, member in enumerate(_entries(JsonReader(file, path, _REMEDY), path), 1):
        if sieve.is_full:
            return sieve.fill(Recording(), is_stopped=True)
        try:
            recorded = _recorded(_Entry.model_validate(member))
        except ValidationError as error:
            fault = error.errors()[0]
            where = ".".join(map(str, fault["loc"])) or "the entry"
            raise InputError(f"{path}, entry {number}: {where}: {fault['msg']}. Correct or remove it.") from None
        except ValueError:
            raise InputError(f"{path}, entry {number}: a body is not base64. Correct or remove the entry.") from None
        sieve.add(recorded, number)
    summary = f"The HAR file has {number:,} {'entry' if number == 1 else 'entries'}."
    return sieve.fill(Recording(summary=summary), is_stopped=False)


def _entries(reader: JsonReader, path: Path) -> Iterator[Any]:
    has_entries = False
    for outer in reader.members():
        for inner in reader.members() if outer == "log" else [None]:
            if inner == "entries" and reader.next_is("["):
                has_entries = True
                yield from (reader.value() for _ in reader.items())
            else:
                reader.value()
    if not has_entries:
        raise InputError(f"{path} is not a HAR file: it has no log.entries. {_REMEDY}")
    reader.finish()


def _recorded(entry: _Entry) -> Recorded:
    sent, answer = entry.request, entry.response
    body, lack = _content("request", sent, sent.post_data)
    request = Request(method=sent.method, url=sent.url, headers=_headers(sent, sent.post_data), body=body)
    response, failure = None, None
    if answer.status > 0:
        body, doubt = _content("response", answer, answer.content) if sent.method != "HEAD" else (b"", None)
        response = Response(status=answer.status, headers=_headers(answer, answer.content), body=body)
    else:
        error, doubt = answer.error or entry.error, None
        if not error:
            doubt = "The capture has no response, and does not say that none came."
        elif _NOT_THE_NFS_SILENCE.search(error):
            doubt = "The request did not reach the NF, or the consumer withdrew it."
        failure = WireFailure(_failure_kind(error), error or "none was recorded")
    exchange = Exchange(request, response, failure, _timestamp(entry.started_date_time), max(entry.time, 0) / 1000)
    protocol = "HTTP/1.1" if sent.http_version.upper().startswith("HTTP/1") else "HTTP/2"
    return Recorded(exchange, entry.comment, lack or doubt, protocol=protocol, is_request_whole=not lack)


def _content(which: str, message: _Message, body: _Body) -> tuple[bytes, str | None]:
    """The body without its content coding, and why the message cannot be judged."""
    stated = {each.name.lower(): each.value.strip() for each in message.headers}
    octets, text, coding = body.octets, body.text or "", stated.get("content-encoding", "")
    if lack := _lack(which, message, body):
        return octets, lack
    is_binary = bool(coding) or stated.get("content-type", body.mime_type).lower().startswith("multipart/")
    if is_binary and not body.is_base64 and not text.isascii():
        # Some recorders write each octet as one character, and some put a mark where it is no UTF-8.
        if "\ufffd" in text:
            return octets, f"The HAR has the {which}'s binary body as text, which has lost octets."
        if max(text) <= "\xff":
            by_octet = text.encode("latin-1")
            is_stated = stated.get("content-length") == str(len(by_octet)) and not coding
            octets = by_octet if is_stated or decoded(by_octet, coding) not in (None, by_octet) else octets
    plain = decoded(octets, coding)
    return (octets, f"The {which}'s content coding could not be undone.") if plain is None else (plain, None)


def _failure_kind(error: str) -> FailureKind:
    named = next((kind for kind in FailureKind if error.startswith(f"{kind}: ")), None)
    # TIMEOUT claims least: only that no answer came.
    return named or (FailureKind.CLOSED if re.search("clos|reset by", error, re.IGNORECASE) else FailureKind.TIMEOUT)


def _headers(message: _Message, body: _Body) -> Headers:
    headers = tuple((each.name.lower(), each.value) for each in message.headers if not each.name.startswith(":"))
    return headers or ((("content-type", body.mime_type),) if body.mime_type and body.text else ())


def _lack(which: str, message: _Message, body: _Body) -> str | None:
    if not all(_HEADER_NAME.fullmatch(each.name) for each in message.headers):
        return f"The HAR has a header of the {which} under a name that HTTP cannot carry."
    lengths = [each.value.strip() for each in message.headers if each.name.lower() == "content-length"]
    is_announced = body.size > 0 or any(each.isdigit() and each.strip("0") for each in lengths)
    if not body.text and (is_announced or (body.text is None and message.body_size > 0)):
        return f"The capture leaves out the body of the {which}."
    return None


def _timestamp(text: str) -> float:
    try:
        return max(datetime.fromisoformat(text).astimezone(UTC).timestamp(), 0.0)
    except (ValueError, OverflowError):
        return 0.0
