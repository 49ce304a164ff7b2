"""Looks at what arrives on N1 and N2."""

from collections.abc import Callable
from typing import TYPE_CHECKING, cast

from conformance.api import Nf, Reply, Step, Untested

if TYPE_CHECKING:
    from conformance.lab.amf.scene import Scene


def scene_of(amf: Nf, condition: str) -> "Scene":
    """The suite's UE and gNB in this condition, which is not entered yet."""
    amf.take_values(condition)
    state = amf.trial.states[condition]
    if not hasattr(state, "network"):
        raise Untested("inconclusive", f"The profile provides {condition}, so the suite cannot see what arrives there.")
    return cast("Scene", state)


def sent_part(reply: Reply, content_id: str) -> bytes:
    return next(each.data for each in reply.draft.parts if each.content_id == content_id)


def expect_arrival(amf: Nf, scene: "Scene", reply: Reply, octets: bytes, arrivals: Callable[[], list[bytes]]) -> None:
    """`arrivals` gives the payloads of that kind which have come since the request."""
    seconds = amf.trial.target.settings.timeout
    came = scene.await_any(arrivals, seconds)
    if octets not in came:
        actual, rule = (
            " and ".join(each.hex() for each in came) or f"nothing within {seconds:g} s",
            amf.trial.requirement,
        )
        reply.noted.append(rule.broken(f"Not met: {rule.requirement}", octets.hex(), actual, "delivery"))


def expect_part(notified: Step, pointer: str, *forms: bytes) -> None:
    """The binary part that the reference at `pointer` names is one of `forms`."""
    content_id = str(notified.value(f"{pointer}/contentId")).strip("<>")
    found = next((each.data for each in notified.message.content.parts if each.content_id == content_id), None)
    notified.check(found in forms, forms[0].hex(), "no such part" if found is None else found.hex(), pointer)
