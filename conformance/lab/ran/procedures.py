"""Whole procedures of a UE and its gNB. Each waits for its end, or raises RanFailure."""

import contextlib
from collections.abc import Callable

from conformance.lab.ran import transfers
from conformance.lab.ran.node import Link, Node, cause_in
from conformance.lab.ran.ue import SESSION, Ue
from conformance.lab.ran.watch import RanFailure

_REGISTRATION_HINT = "Check the subscriber, `lab.snssai`, and that the AMF finds an AUSF, a UDM and a PCF."
_SESSION_HINT = "Check `lab.dnn` and `lab.snssai`, and that the AMF finds an SMF for them."
_LOG_HINT = "The AMF's log may say why."


def register(ue: Ue) -> None:
    _run(ue, ue.register, lambda: "RegistrationAccept" in ue.heard, "The registration", _REGISTRATION_HINT)


def establish_session(ue: Ue, dnn: str, accept: Callable[[], None] = lambda: None) -> None:
    """`accept` does the SMF's part, where the suite plays it."""
    with ue.node.watch.lock:
        ue.request_session(dnn)
    accept()
    _run(ue, lambda: None, lambda: ue.has_session, "The PDU session establishment", _SESSION_HINT)


def go_idle(ue: Ue) -> None:
    with ue.node.watch.lock:
        if link := ue.link:
            active = [{"pDUSessionID": each} for each in sorted(link.sessions)]
            listed = {"PDUSessionResourceListCxtRelReq": active} if active else {}
            link.send("UEContextReleaseRequest", Cause=("radioNetwork", "user-inactivity"), **listed)
        # Whatever NAS messages still come.
        if not (ue.node.watch.until(lambda: not ue.link) and ue.node.is_up):
            raise RanFailure(f"The release to CM-IDLE failed: {ue.node.trouble or 'no answer'}. {_LOG_HINT}")


def request_service(ue: Ue, *, with_data: bool = False) -> None:
    _run(
        ue, lambda: ue.request_service(with_data=with_data), lambda: "ServiceAccept" in ue.heard, "The service request"
    )


def deregister(ue: Ue) -> None:
    _run(ue, ue.deregister, lambda: "MODeregistrationAccept" in ue.heard, "The deregistration")
    # The AMF releases the connection next.
    ue.node.watch.until(lambda: not ue.link)


def prepare_handover(ue: Ue, target: Node) -> Link:
    """Up to the Handover Command. Gives the connection that waits for the UE at the target."""
    source = ue.node

    def require() -> None:
        source.received.clear()
        session = {"pDUSessionID": SESSION, "handoverRequiredTransfer": transfers.empty("HandoverRequiredTransfer")}
        if ue.link:
            ue.link.send(
                "HandoverRequired",
                HandoverType="intra5gs",
                Cause=("radioNetwork", "handover-desirable-for-radio-reason"),
                TargetID=("targetRANNodeID", {"globalRANNodeID": target.cell.node, "selectedTAI": target.cell.area}),
                PDUSessionResourceListHORqd=[session],
                SourceToTarget_TransparentContainer=transfers.source_to_target(source.cell, target.cell),
            )

    def is_commanded() -> bool:
        if failure := source.last("HandoverPreparationFailure"):
            ue.trouble = f"the AMF sent {cause_in(failure)}"
        return bool(source.last("HandoverCommand") and target.links)

    _run(ue, require, is_commanded, "The handover")
    return target.links[max(target.links)]


def complete_handover(ue: Ue, waiting: Link) -> None:
    left = ue.link

    def arrive() -> None:
        ue.move_to(waiting.node, waiting)
        waiting.send("HandoverNotify", UserLocationInformation=waiting.node.cell.location)

    _run(ue, arrive, lambda: not (left and left.is_open), "The handover")


def switch_off(ue: Ue) -> None:
    """From any state. What is still open is ended first, since no case is about an AMF's way with collisions."""
    with ue.node.watch.lock:
        ue.withholding.end()
    with contextlib.suppress(RanFailure):
        if ue.is_registered and ue.is_paged:
            request_service(ue)
    with contextlib.suppress(RanFailure):
        if ue.is_registered:
            deregister(ue)
    with contextlib.suppress(RanFailure):
        go_idle(ue)
    with ue.node.watch.lock:
        ue.node.campers.remove(ue)
        if ue.link:
            ue.link.close()


def _run(ue: Ue, begin: Callable[[], None], is_done: Callable[[], bool], what: str, hint: str = _LOG_HINT) -> None:
    node = ue.node
    with node.watch.lock:
        if node.is_up:
            node.trouble = None
            begin()
        node.watch.until(lambda: is_done() or ue.trouble or not ue.link)
        if not is_done():
            released = None if ue.link else node.last("UEContextReleaseCommand")
            cause = ue.trouble or node.trouble or (released and f"the AMF sent {cause_in(released)}")
            raise RanFailure(f"{what} failed: {cause or f'no answer within {node.watch.patience:g} s'}. {hint}")
