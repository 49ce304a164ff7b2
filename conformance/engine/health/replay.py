"""Repeats recorded requests on a fresh NF, and watches whether it survives them."""

import contextlib
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from conformance.engine.reply import Reply
from conformance.engine.resource_uris import resource_uri
from conformance.files.yaml_file import Json
from conformance.messages.draft import Draft
from conformance.rules import procedure
from conformance.spec.model import Operation
from conformance.target.detection import UNKNOWN_ID
from conformance.target.target import Target
from conformance.wire.exchange import FailureKind

# In a short sequence, time for the NF to die of one request before the next is sent.
_SHORT_SEQUENCE, _PAUSE_SECONDS = 8, 0.15
_GRACE_SECONDS, _LONGEST_DELAY_SECONDS = 0.3, 15.0
# For a request that was not answered the first time either.
_BRIEF_TIMEOUT = 0.5
# From this length on, a value is taken for the same identifier under any name.
_TELLING_LENGTH = 6


@dataclass(frozen=True)
class Ending:
    # The recorded requests that had been repeated when the NF stopped serving.
    steps: list[Reply]
    # What went over the wire this time.
    replies: list[Reply]
    # The last step got no answer. Otherwise the NF stopped after it.
    was_cut_off: bool


def request_to_no_api(operation: Operation) -> Draft:
    """Any server answers it, and it can change nothing."""
    variables = dict.fromkeys(operation.variables, UNKNOWN_ID)
    return Draft(operation, variables, base_path=f"/{operation.api.name}/v99", method="GET")


class Replay:
    """`stopped` is when the NF was found down. `witness` is the request that showed a stall, if it was one."""

    def __init__(self, target: Target, stopped: float, witness: Reply | None, nudge: Draft | None) -> None:
        self._target = target
        self._stopped = stopped
        self._witness = witness
        # Sent after each step, for an NF that dies only at the next request.
        self._nudge = nudge
        self._renamed = _Renamed(target.surroundings.renamed)

    def ending(self, steps: Sequence[Reply]) -> Ending | None:
        sent: list[Reply] = []
        replies: list[Reply] = []
        abandoned: set[int] = set()
        deadline = 0.0
        for step in steps:
            if step.origin.attempt in abandoned:
                continue
            reply = self._repeat(step)
            if failure := reply.exchange.failure:
                is_stalled = step is self._witness and failure.kind is FailureKind.TIMEOUT
                if is_stalled or self._target.check_health():
                    if failure.request_was_sent:
                        return Ending([*sent, step], [*replies, reply], was_cut_off=True)
                    return Ending(sent, replies, was_cut_off=False) if sent else None
            sent.append(step)
            replies.append(reply)
            if step.was_accepted and not reply.was_accepted:
                # What follows would name an id that this NF has not given to us.
                abandoned.add(step.origin.attempt)
            delay = min(max(self._stopped - step.exchange.started, 0), _LONGEST_DELAY_SECONDS)
            deadline = max(deadline, time.monotonic() + delay + _GRACE_SECONDS)
            if not self._witness and (last := self._death(is_hurried=len(steps) > _SHORT_SEQUENCE)) is not None:
                return Ending(sent, [*replies, *last], was_cut_off=False)
        while not self._witness and time.monotonic() < deadline:
            if (last := self._death(is_hurried=False)) is not None:
                return Ending(sent, [*replies, *last], was_cut_off=False)
        return None

    def _repeat(self, step: Reply) -> Reply:
        draft = self._renamed.draft(step.draft)
        was_silent = step.exchange.failure and step.exchange.failure.kind is FailureKind.TIMEOUT
        timeout = _BRIEF_TIMEOUT if was_silent and step is not self._witness else None
        exchange = self._target.client.send(replace(self._target.request(draft), expects_overload=True), timeout)
        reply = Reply(draft, exchange, step.role, procedure.CONTENT)
        self._renamed.learn(step, reply)
        return reply

    def _death(self, *, is_hurried: bool) -> list[Reply] | None:
        """None if the NF lives. Otherwise the further request that it died of, if it took one."""
        time.sleep(0 if is_hurried else _PAUSE_SECONDS)
        if self._target.check_health():
            return []
        if self._nudge is None:
            return None
        exchange = self._target.client.send(self._target.request(self._nudge))
        is_dead = exchange.failure and self._target.check_health()
        return [Reply(self._nudge, exchange, "test", procedure.CONTENT)] if is_dead else None


class _Renamed:
    """The identifiers that the NF hands out this time, by those that it did the first time."""

    def __init__(self, known: dict[str, str]) -> None:
        self._known = known
        self._variables: dict[tuple[str, str], str] = {}
        self._members: dict[tuple[str, str | int], Json] = {}
        self._telling = dict(known)

    def learn(self, old: Reply, new: Reply) -> None:
        if not (old.was_accepted and new.was_accepted):
            return
        before, after = (resource_uri(each.draft, each.exchange) for each in (old, new))
        for name, value in before.variables.items() if before and after else ():
            self._variables[name, value] = after.variables[name] if after else value
        asked = set(_leaves(old.draft.body))
        for name, leaf, other in _pairs(old.json, new.json):
            if (name, leaf) not in asked:
                self._members[name, leaf] = other
                if isinstance(leaf, str) and len(leaf) >= _TELLING_LENGTH:
                    self._telling[leaf] = str(other)

    def draft(self, draft: Draft) -> Draft:
        variables = {name: self._known.get(each, each) for name, each in draft.variables.items()}
        return replace(
            draft,
            variables={name: self._variables.get((name, each), each) for name, each in variables.items()},
            query=self._value(draft.query),
            body=self._value(draft.body),
            parts=tuple(replace(part, data=self._octets(part.data)) for part in draft.parts),
            raw_body=draft.raw_body and self._octets(draft.raw_body),
        )

    def _value(self, value: Json, name: str = "") -> Json:
        if isinstance(value, dict):
            return {key: self._value(member, key) for key, member in value.items()}
        if isinstance(value, list):
            return [self._value(item, name) for item in value]
        if isinstance(value, str):
            known = self._members.get((name, value)) or self._telling.get(value)
            return known or next((new for (_, old), new in self._variables.items() if _is_id(name, value, old)), value)
        return self._members.get((name, value), value) if type(value) is int else value

    def _octets(self, data: bytes) -> bytes:
        for old, new in self._telling.items():
            data = data.replace(old.encode(errors="replace"), new.encode(errors="replace"))
            # A TMGI is hexadecimal text in JSON, and octets in NGAP.
            with contextlib.suppress(ValueError):
                data = data.replace(bytes.fromhex(old), bytes.fromhex(new))
        return data


def _is_id(name: str, value: str, variable: str) -> bool:
    return value == variable and (len(value) >= _TELLING_LENGTH or name.endswith("Id"))


def _leaves(value: Json) -> Iterator[tuple[str, str | int]]:
    return ((name, leaf) for name, leaf, _ in _pairs(value, value))


def _pairs(old: Json, new: Json, name: str = "") -> Iterator[tuple[str, str | int, Json]]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old.keys() & new.keys():
            yield from _pairs(old[key], new[key], key)
    elif isinstance(old, list) and isinstance(new, list):
        for one, other in zip(old, new, strict=False):
            yield from _pairs(one, other, name)
    elif type(old) in (str, int) and type(new) is type(old):
        yield name, old, new
