"""All simulated NFs as one ASGI application."""

import copy
import json
import os
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path

from conformance.simulator.authorization import TOKEN_PATH, Authorization, TokenPolicy
from conformance.simulator.claims import check_assertions, names_a_consumer
from conformance.simulator.faults.frames import FaultyStack, read_request_body
from conformance.simulator.faults.hooks import DISTORTIONS, MISREADINGS, ProcessEnded, Served
from conformance.simulator.faults.known import check_fault_names
from conformance.simulator.faults.notifications import FaultyNotifier
from conformance.simulator.faults.outages import withhold_answer
from conformance.simulator.front import Front
from conformance.simulator.instances import instance_answer, server_name, split_instance
from conformance.simulator.messages import Answer, Incoming, Refusal
from conformance.simulator.service import Context, Site
from conformance.simulator.terse import other_permitted
from conformance.simulator.transfer import check_framing, check_wishes
from conformance.spec.body import ABSENT, Part
from conformance.spec.catalogue import Catalogue
from conformance.spec.model import Operation
from conformance.spec.nfs import nf_of
from conformance.wire import multipart
from conformance.wire.serving import Event, Receive, Send, respond

_ABORTED = 134


class Simulator:
    def __init__(
        self,
        catalogue: Catalogue,
        faults: Sequence[str] = (),
        *,
        terse: bool = False,
        tokens: TokenPolicy | None = None,
        only: Sequence[str] = (),
        site: Site | None = None,
    ) -> None:
        """`only` names the NFs to simulate, if not all."""
        nfs = [
            import_module(f"{__package__}.{nf}.services")
            for nf in sorted(only or set(map(nf_of, catalogue.names)))
            if _exists(nf)
        ]
        check_fault_names(faults)
        self.end_process: Callable[[], object] = lambda: os._exit(_ABORTED)
        context = self._context = Context(faults, terse=terse, site=site)
        context.notifier = context.site.notifier or FaultyNotifier(context)
        self.frame_screen = FaultyStack(context, lambda: self.end_process()).screen
        self._misreadings = [misread for fault, misread in MISREADINGS.items() if context.faulty(fault)]
        self._distortions = [distort for fault, distort in DISTORTIONS.items() if context.faulty(fault)]
        self._authorization = Authorization(context, catalogue.names, tokens or TokenPolicy())
        self._front = Front(catalogue, [service for nf in nfs for service in nf.services(context)], terse=terse)

    async def __call__(self, scope: Event, receive: Receive, send: Send) -> None:
        body = await read_request_body(self._context, receive)
        if body is not None and scope["path"] == TOKEN_PATH:
            # The NRF is not under test, so no fault touches its answers.
            answer = self._authorization.grant(_incoming(scope, body))
            await respond(send, answer.status, *encode_answer(answer))
        elif body is not None:
            try:
                served = self._served(_incoming(scope, body))
            except ProcessEnded:
                self.end_process()
                return
            if not await withhold_answer(self._context, served, receive, send):
                await respond(send, served.answer.status, *encode_answer(served.answer))

    def answer(self, incoming: Incoming) -> Answer:
        return self._served(incoming).answer

    def _served(self, incoming: Incoming) -> Served:
        operation = None
        try:
            operation, variables = self._front.route(incoming)
            answer = instance_answer(incoming, operation) or self._serve(incoming, operation, variables)
        except Refusal as refusal:
            answer = refusal.answer
        if self._context.terse:
            answer = other_permitted(answer, incoming, operation)
        if answer.status >= 400 and (server := server_name(incoming)):
            answer.headers["server"] = server
        # A body may be the stored resource itself, which a distortion must leave alone.
        served = Served(incoming, operation, copy.deepcopy(answer) if self._distortions else answer)
        for distort in self._distortions:
            before = served.answer
            distort(served)
            # One error in place of another still names its originator.
            if served.answer is not before and served.answer.status >= 400 and (server := server_name(incoming)):
                served.answer.headers["server"] = server
        return served

    def _serve(self, incoming: Incoming, operation: Operation, variables: dict[str, str]) -> Answer:
        path = incoming.path
        for misread in self._misreadings:
            incoming = misread(incoming, operation) or incoming
        if incoming.path != path:
            operation, variables = self._front.route(incoming)
        check_framing(incoming, operation)
        if not self._context.terse or names_a_consumer(incoming):
            check_assertions(incoming)
        if not self._context.terse:
            check_wishes(incoming)
        self._authorization.check(incoming, operation.api)
        return self._front.serve(incoming, operation, variables)


def _exists(nf: str) -> bool:
    return (Path(__file__).parent / nf).is_dir()


def _incoming(scope: Event, body: bytes) -> Incoming:
    headers = {name.decode("latin-1"): value.decode("latin-1") for name, value in scope["headers"]}
    api_root = f"{scope['scheme']}://{headers.get('host', '')}"
    path, query = scope["raw_path"].decode("latin-1"), scope["query_string"].decode("latin-1")
    prefix, path = split_instance(path)
    return Incoming(scope["method"], api_root + prefix, path, query, headers, body)


def encode_answer(answer: Answer) -> tuple[list[tuple[str, str]], bytes]:
    headers = list(answer.headers.items())
    if answer.body is ABSENT and answer.raw_body is None:
        return headers, b""
    media_type, body = answer.media_type, answer.raw_body
    if body is None:
        body = json.dumps(answer.body).encode()
        if answer.parts:
            media_type, body = multipart.build([Part(None, media_type, body), *answer.parts])
    return [*headers, ("content-type", media_type), ("content-length", str(len(body)))], body
