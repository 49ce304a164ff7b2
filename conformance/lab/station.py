"""Where a consumer's requests arrive: each is answered, and the whole exchange is handed to an observer."""

import re
import time
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from functools import partial
from urllib.parse import unquote

from conformance.capture.judging import api_uri_of
from conformance.lab.mending import Mender
from conformance.rules.rule import Finding
from conformance.spec.catalogue import Catalogue
from conformance.spec.model import Operation
from conformance.wire.exchange import Exchange, FailureKind, Request, Response, WireFailure
from conformance.wire.serving import GOAWAY, RESET, Application, Event, Receive, Send, read_body, respond
from conformance.wire.sockets import Origin

Outcome = Response | WireFailure
Serve = Callable[[Request], Awaitable[Outcome]]

_AUTHORITY = re.compile(r"([\w.-]{1,255}|\[[0-9A-Fa-f:.]+\])(:\d{1,5})?", re.ASCII)
_NF_TYPE = re.compile(r"[A-Z0-9_]{2,16}(?=-|$)")


@dataclass(frozen=True)
class Visit:
    request: Request
    client: str
    # None outside the APIs that the suite describes.
    operation: Operation | None
    started: float
    # Faults of the request that show only beside earlier ones, or behind another.
    noted: Sequence[Finding] = ()

    def exchange(self, outcome: Outcome | None) -> Exchange:
        response, failure = (outcome, None) if isinstance(outcome, Response) else (None, outcome)
        return Exchange(self.request, response, failure, self.started, time.time() - self.started)


# Stands before the producer, and may answer in its place.
Interference = Callable[[Visit, Serve], Awaitable[Outcome]]


class Station:
    """An ASGI application. Without `client`, each consumer is named by its NF type and its address."""

    def __init__(
        self,
        catalogue: Catalogue,
        serve: Serve,
        observe: Callable[[Visit, Exchange], None],
        client: str | None = None,
        *,
        mends: bool = False,
    ) -> None:
        """`mends`: the producer is given the request that was meant, where that is plain."""
        self.interference: Interference | None = None
        self.serve = serve
        self._catalogue = catalogue
        self._observe = observe
        self._client = client
        self._mender, self._mends = Mender(), mends

    async def __call__(self, scope: Event, receive: Receive, send: Send) -> None:
        started = time.time()
        if (body := await read_body(receive)) is None:
            return
        request = _request(scope, body)
        operation = _operation(self._catalogue, request)
        noted = self._mender.findings(operation, request)
        visit = Visit(request, self._client or _name(request, scope), operation, started, noted)

        def serve(given: Request) -> Awaitable[Outcome]:
            return self.serve(self._mender.mended(operation, given) if self._mends else given)

        outcome = await (self.interference(visit, serve) if self.interference else serve(request))
        exchange = visit.exchange(outcome)
        self._mender.learn(exchange)
        # First, so that whoever has the answer finds the exchange recorded.
        self._observe(visit, exchange)
        if isinstance(outcome, WireFailure):
            await _fail(outcome, receive, send)
        else:
            await respond(send, outcome.status, outcome.headers, outcome.body)


def _operation(catalogue: Catalogue, request: Request) -> Operation | None:
    name, version, path = api_uri_of(request.url) or ("", "", "")
    api = catalogue.api(name) if name in catalogue.names else None
    at_resource = api.operations_at(path) if api and version == api.uri_version else []
    return next((each for each in at_resource if each.method == request.method), None)


def served_by(application: Application) -> Serve:
    """An ASGI application, called within this process."""
    return partial(_call, application)


def origin_and_target(url: str) -> tuple[str, str]:
    origin = "/".join(url.split("/", 3)[:3])
    return origin, url.removeprefix(origin)


async def _call(application: Application, request: Request) -> Outcome:
    origin, target = origin_and_target(request.url)
    (scheme, _, host), (path, _, query) = origin.partition("://"), target.partition("?")
    scope = {"type": "http", "http_version": "2", "method": request.method, "scheme": scheme, "path": unquote(path)}
    headers = [(name.encode("latin-1"), value.encode("latin-1")) for name, value in (("host", host), *request.headers)]
    sent: list[Event] = []
    # An application that waits for its client to leave has decided not to answer.
    events = iter([{"type": "http.request", "body": request.body}])

    async def receive() -> Event:
        return next(events, {"type": "http.disconnect"})

    async def send(event: Event) -> None:
        sent.append(event)

    raw = {"raw_path": path.encode("latin-1"), "query_string": query.encode("latin-1"), "headers": headers}
    await application({**scope, **raw}, receive, send)
    return _outcome(sent)


def _outcome(sent: list[Event]) -> Outcome:
    by_type = {each["type"]: each for each in sent}
    if RESET in by_type:
        return WireFailure(FailureKind.RESET, "the stream was reset")
    if head := by_type.get("http.response.start"):
        headers = tuple((name.decode("latin-1"), value.decode("latin-1")) for name, value in head.get("headers", ()))
        return Response(status=head["status"], headers=headers, body=b"".join(each.get("body", b"") for each in sent))
    if GOAWAY in by_type:
        return WireFailure(FailureKind.GOAWAY, "GOAWAY came in place of a response", unprocessed=True)
    return WireFailure(FailureKind.TIMEOUT, "no response was sent")


async def _fail(failure: WireFailure, receive: Receive, send: Send) -> None:
    if failure.unprocessed:
        await send({"type": GOAWAY})
    elif not failure.request_was_sent:
        await respond(send, 502, (), b"")
    elif failure.kind is FailureKind.TIMEOUT:
        await receive()
    else:
        await send({"type": RESET})


def _request(scope: Event, body: bytes) -> Request:
    headers = [(name.decode("latin-1"), value.decode("latin-1")) for name, value in scope["headers"]]
    host = next((value for name, value in headers if name == "host" and _is_authority(value)), "host.invalid")
    target = "/" + scope["raw_path"].decode("latin-1").removeprefix("/")
    target += f"?{scope['query_string'].decode('latin-1')}" if scope["query_string"] else ""
    return Request(
        method=scope["method"],
        url=f"{scope['scheme']}://{host}{target}",
        headers=tuple(each for each in headers if each[0] != "host"),
        body=body,
        protocol=f"HTTP/{scope['http_version']}",
    )


def _is_authority(text: str) -> bool:
    try:
        return bool(_AUTHORITY.fullmatch(text) and Origin.of(f"http://{text}"))
    except ValueError:
        return False


def _name(request: Request, scope: Event) -> str:
    nf_type = _NF_TYPE.match(request.header("user-agent") or "")
    return f"{nf_type[0].replace('_', '-') if nf_type else 'Consumer'} at {scope['client'][0]}"
