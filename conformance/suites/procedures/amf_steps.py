"""What the procedures of several of the AMF's APIs share."""

from conformance.api import Nf, Reply, Untested
from conformance.cases.declaration import CaseOver
from conformance.engine.conditions import is_available

ANSWERING_PAGING, STAYING_IDLE = "ue-answering-paging", "ue-staying-idle"
# So that a case ends, though the AMF never stops notifying something else.
MOST_NOTIFICATIONS = 100


def excuse_if_one_ue(amf: Nf, condition: str, observed: str) -> None:
    """No UE both answers paging and stays idle, so of one that is given as `ue-idle`, neither is known."""
    if not is_available(amf.trial.target, condition):
        advice = f"Give {ANSWERING_PAGING} and {STAYING_IDLE} a UE each"
        raise Untested("inconclusive", f"{observed}, but the profile has only ue-idle. {advice}.")


def expect_not_refused_for(reply: Reply, *causes: str) -> None:
    """`expect` puts these causes down to the lab's state. Here the condition rules that out."""
    if not reply.check(reply.cause not in causes, "a success", f"{reply.status} {reply.cause}", "/cause"):
        raise CaseOver
