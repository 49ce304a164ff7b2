"""All simulated NFs as one ASGI application."""

import json
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from conformance.errors import InputError
from conformance.messages.draft import ABSENT, Part
from conformance.simulator.front import Front
from conformance.simulator.instances import instance_answer, split_instance
from conformance.simulator.messages import Answer, Incoming, Refusal
from conformance.simulator.service import FAULTS, Context
from conformance.spec.catalogue import Catalogue
from conformance.spec.nfs import nf_of
from conformance.wire import multipart
from conformance.wire.serving import Event, Receive, Send, read_body, respond


class Simulator:
    def __init__(self, catalogue: Catalogue, faults: Sequence[str] = (), *, terse: bool = False) -> None:
        nfs = [
            import_module(f"{__package__}.{nf}.services")
            for nf in sorted(set(map(nf_of, catalogue.names)))
            if _exists(nf)
        ]
        check_fault_names(faults)
        self._context = Context(faults, terse=terse)
        self._front = Front(catalogue, [service for nf in nfs for service in nf.services(self._context)])

    async def __call__(self, scope: Event, receive: Receive, send: Send) -> None:
        body = await read_body(receive)
        if body is not None:
            answer = self.answer(_incoming(scope, body))
            await respond(send, answer.status, *_encode(answer))

    def answer(self, incoming: Incoming) -> Answer:
        try:
            operation, variables = self._front.route(incoming)
            return instance_answer(incoming) or self._front.serve(incoming, operation, variables)
        except Refusal as refusal:
            return refusal.answer


def _exists(nf: str) -> bool:
    return (Path(__file__).parent / nf).is_dir()


def check_fault_names(names: Sequence[str]) -> None:
    for name in set(names).difference(FAULTS):
        raise InputError(f"There is no fault named {name!r}. Choose from: {', '.join(sorted(FAULTS))}.")


def _incoming(scope: Event, body: bytes) -> Incoming:
    headers = {name.decode("latin-1"): value.decode("latin-1") for name, value in scope["headers"]}
    api_root = f"{scope['scheme']}://{headers.get('host', '')}"
    path, query = scope["raw_path"].decode("latin-1"), scope["query_string"].decode("latin-1")
    prefix, path = split_instance(path)
    return Incoming(scope["method"], api_root + prefix, path, query, headers, body)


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
