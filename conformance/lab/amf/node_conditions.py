"""How each condition about RAN nodes comes about."""

from functools import partial

from conformance.lab.amf.scene import Arrangement, Scene
from conformance.lab.ran import ngap, positioning, transfers
from conformance.lab.ran.gnb import Gnb
from conformance.lab.ran.node import cause_in
from conformance.lab.ran.watch import RanFailure

_BROADCAST_ANSWERS = {f"BroadcastSession{each}Response" for each in ("Setup", "Modification")}
_MULTICAST_ANSWERS = {f"MulticastSession{each}Response" for each in ("Activation", "Deactivation", "Update")}


def _answering(scene: Scene) -> None:
    positioning.load()
    scene.home_gnb(answers_nrppa=True)


def _restarting(scene: Scene) -> None:
    def fail_and_restart() -> None:
        cells, node = [gnb.cell.identity], {"GlobalRANNodeID": gnb.cell.node}
        with scene.network.watch.lock:
            gnb.send("PWSFailureIndication", PWSFailedCellIDList=("nR-CGI-PWSFailedList", cells), **node)
        scene.network.settle()
        with scene.network.watch.lock:
            restarted = "nR-CGIListforRestart", cells
            gnb.send("PWSRestartIndication", CellIDListForRestart=restarted, TAIListForRestart=[gnb.cell.area], **node)

    gnb, scene.on_enter = scene.home_gnb(), fail_and_restart


def _two_gnbs(scene: Scene, **manner: bool) -> Gnb:
    scene.home_gnb(**manner)
    return scene.second_gnb(**manner)


def _one_silent(scene: Scene) -> None:
    _two_gnbs(scene).withholding.names = _BROADCAST_ANSWERS


def _handover_target(scene: Scene, **manner: bool) -> None:
    """A gNB of its own, whose end takes with it whatever the case has left there."""
    assert scene.network.core
    scene.gnb = scene.second_gnb(**manner)
    scene.values |= {"lab.gnb": scene.gnb.cell.node_as_json, "lab.sm_context": scene.network.core.foreign_sm_context}


def _join(scene: Scene, gnb: Gnb) -> None:
    """TS 38.413 clause 8.18.1."""

    def leave() -> None:
        cause = "radioNetwork", "unspecified"
        transfer = ngap.container("MBS-DistributionReleaseRequestTransfer", {"mBS-SessionID": session, "cause": cause})
        ies = {"MBS_SessionID": session, "MBS_DistributionReleaseRequestTransfer": transfer, "Cause": cause}
        gnb.ask("DistributionReleaseRequest", "DistributionReleaseResponse", **ies)

    session = transfers.mbs_session(scene.case_values["mbs.tmgi"])
    transfer = ngap.container("MBS-DistributionSetupRequestTransfer", {"mBS-SessionID": session})
    ies = {"MBS_SessionID": session, "MBS_DistributionSetupRequestTransfer": transfer}
    answer = gnb.ask(
        "DistributionSetupRequest", "DistributionSetupResponse", "DistributionSetupFailure", "ErrorIndication", **ies
    )
    if not answer or answer.name != "DistributionSetupResponse":
        cause = cause_in(answer) if answer else "no answer"
        raise RanFailure(f"The gNB could not join a multicast session: {cause}. The AMF may lack multicast.")
    scene.undoing.callback(leave)


def _multicast(scene: Scene) -> None:
    _join(scene, scene.home_gnb())
    scene.values["mbs.tmgi"] = scene.case_values["mbs.tmgi"]


def _multicast_with_a_silent_gnb(scene: Scene) -> None:
    _multicast(scene)
    _join(scene, silent := scene.second_gnb())
    silent.withholding.names = _MULTICAST_ANSWERS


WITH_ANY_CORE: dict[str, Arrangement] = {
    "ran-node": Scene.home_gnb,
    "ran-node-answering": _answering,
    "ran-node-not-broadcasting": partial(Scene.home_gnb, lists_warning_areas=False),
    "ran-node-restarting": _restarting,
    "area-with-a-gnb": Scene.home_gnb,
    "area-with-several-gnbs": _two_gnbs,
    "area-with-gnb-containers": partial(_two_gnbs, has_mbs_containers=True),
    "area-with-a-silent-gnb": _one_silent,
}
WITH_OWN_CORE: dict[str, Arrangement] = {
    "handover-target": _handover_target,
    "handover-completing-target": partial(_handover_target, completes_handover=True),
    "handover-refusing-target": partial(_handover_target, admits_handover=False),
    "multicast-session": _multicast,
    "multicast-session-with-a-silent-gnb": _multicast_with_a_silent_gnb,
}
