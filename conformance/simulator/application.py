"""All simulated NFs as one ASGI application."""

import json

from conformance.messages.draft import ABSENT, Part
from conformance.simulator.bsf.services import bsf_services
from conformance.simulator.front import Front
from conformance.simulator.messages import Answer, Incoming, Refusal
from conformance.simulator.service import Context
from conformance.spec.catalogue import Catalogue
from conformance.wire import multipart
from conformance.wire.serving import Event, Receive, Send, read_body, respond

NFS = (bsf_services,)


class Simulator:
    def __init__(self, catalogue: Catalogue) -> None:
        self._context = Context()
        self._front = Front(catalogue, [service for services in NFS for service in services(self._context)])

    async def __call__(self, scope: Event, receive: Receive, send: Send) -> None:
        body = await read_body(receive)
        if body is not None:
            answer = self.answer(_incoming(scope, body))
            await respond(send, answer.status, *_encode(answer))

    def answer(self, incoming: Incoming) -> Answer:
        try:
            return self._front.serve(incoming, *self._front.route(incoming))
        except Refusal as refusal:
            return refusal.answer


def _incoming(scope: Event, body: bytes) -> Incoming:
    headers = {name.decode("latin-1"): value.decode("latin-1") for name, value in scope["headers"]}
    api_root = f"{scope['scheme']}://{headers.get('host', '')}"
    path, query = scope["raw_path"].decode("latin-1"), scope["query_string"].decode("latin-1")
    return Incoming(scope["method"], api_root, path, query, headers, body)


def _encode(answer: Answer) -> tuple[list[tuple[str, str]], bytes]:
    headers = list(answer.headers.items())
    if answer.body is ABSENT and answer.raw_body is None:
        return headers, b""
    media_type, body = answer.media_type, answer.raw_body
    if body is None:
        body = json.dumps(answer.body).encode()
        if answer.parts:
            media_type, body = multipart.build([Part(None, media_type, body), *answer.parts])
    return [*headers, ("content-type", media_type), ("content-length", str(len(body)))], body
