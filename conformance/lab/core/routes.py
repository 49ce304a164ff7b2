"""Makes an application of a few handlers."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from urllib.parse import unquote

from conformance.files.yaml_file import Json
from conformance.simulator.application import encode_answer
from conformance.simulator.messages import Answer, Refusal
from conformance.wire.exchange import Message
from conformance.wire.serving import Application, Event, Receive, Send, read_body, respond


@dataclass(frozen=True)
class Asked:
    # Without the query.
    url: str
    # What the route's group matched.
    key: str
    message: Message

    @property
    def body(self) -> dict[str, Json]:
        return self.message.json if isinstance(self.message.json, dict) else {}

    def text(self, name: str) -> str:
        if not isinstance(value := self.body.get(name), str):
            raise Refusal(400, "MANDATORY_IE_MISSING", f"/{name}")
        return value

    def part(self, name: str) -> bytes:
        """The binary part that this member refers to."""
        reference = self.body.get(name)
        wanted = str(reference.get("contentId")).strip("<>") if isinstance(reference, dict) else None
        for part in self.message.content.parts[1:]:
            if wanted and part.content_id == wanted:
                return part.data
        raise Refusal(400, "MANDATORY_IE_MISSING", f"/{name}")

    def created(self, key: object, body: Json) -> Answer:
        return Answer(201, body, {"location": f"{self.url}/{key}"})


# By a method and a pattern for the path: `GET /a/([^/]+)`.
Routes = Mapping[str, Callable[[Asked], Answer]]


def no_content(_: Asked) -> Answer:
    return Answer(204)


def application(routes: Routes) -> Application:
    async def serve(scope: Event, receive: Receive, send: Send) -> None:
        headers = tuple((name.decode("latin-1"), value.decode("latin-1")) for name, value in scope["headers"])
        message = Message(headers=headers, body=await read_body(receive) or b"")
        path = scope["raw_path"].decode("latin-1")
        try:
            answer = _answer(
                routes, f"{scope['method']} {path}", f"{scope['scheme']}://{message.header('host')}{path}", message
            )
        except Refusal as refusal:
            answer = refusal.answer
        await respond(send, answer.status, *encode_answer(answer))

    return serve


def _answer(routes: Routes, line: str, url: str, message: Message) -> Answer:
    for pattern, handle in routes.items():
        if found := re.fullmatch(pattern, line):
            return handle(Asked(url, unquote("".join(found.groups())), message))
    raise Refusal(404, "RESOURCE_URI_STRUCTURE_NOT_FOUND")
