"""Faults below the level of an answer: the NF dies, hangs, resets the stream or sends too much."""

from conformance.simulator.faults.hooks import ProcessEnded, Served, distortion
from conformance.simulator.service import Context, fault
from conformance.wire.serving import RESET, Receive, Send, respond

_HANG = fault("hang", "A request that names an unknown resource is never answered.")
_RESET = fault("reset", "A request that names an unknown resource has its stream reset.")
_OVERSIZED = fault("oversized-answer", "A request that names an unknown resource gets a body of 17,000,000 octets.")
_BODY_ON_204 = fault("body-on-204", "A 204 has a body.")


@distortion("crash-on-bad-value", "An attribute with an incorrect value ends the process.")
def _crash_on_bad_value(served: Served) -> None:
    if served.cause.endswith("_IE_INCORRECT"):
        raise ProcessEnded


@distortion("crash-on-unknown-id", "A request that names an unknown resource ends the process.")
def _crash_on_unknown_id(served: Served) -> None:
    if _names_unknown_resource(served):
        raise ProcessEnded


async def withhold_answer(context: Context, served: Served, receive: Receive, send: Send) -> bool:
    """Whether a fault has dealt with the stream, so that the answer must not be sent."""
    if served.answer.status == 204 and context.faulty(_BODY_ON_204):
        await respond(send, 204, [("content-type", "application/json")], b"{}")
        return True
    if not _names_unknown_resource(served):
        return False
    if context.faulty(_OVERSIZED):
        served.answer.raw_body = b"{}".rjust(17_000_000)
    if context.faulty(_RESET):
        await send({"type": RESET})
    elif context.faulty(_HANG):
        await receive()
    return context.faulty(_RESET) or context.faulty(_HANG)


def _names_unknown_resource(served: Served) -> bool:
    return served.operation is not None and served.answer.status == 404
