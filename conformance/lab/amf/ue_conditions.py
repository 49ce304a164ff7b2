"""How each condition about a UE comes about. Its meaning is in `specs/tables/namf-*.prose.yaml`."""

import time
from collections.abc import Callable
from functools import partial

from conformance.lab.amf.scene import Arrangement, Scene
from conformance.lab.ran import positioning, procedures
from conformance.lab.ran.watch import RanFailure
from conformance.rules.expectation import cause_of
from conformance.wire.exchange import Response

_LARGE_GROUP = 10


def _answering(scene: Scene) -> None:
    positioning.load()
    scene.connected_ue(answers_payloads=True)
    scene.home_gnb(answers_nrppa=True)


def _missing_n1(scene: Scene) -> None:
    scene.connected_ue()
    scene.network.settle()
    scene.home_gnb(delivers_nas=False)


def _in_mico_mode(scene: Scene) -> None:
    if not scene.idle_ue(wants_mico=True, answers_paging=False).is_in_mico:
        raise RanFailure("The AMF did not grant MICO mode, as it may.")


def _registering(scene: Scene) -> None:
    def begin() -> None:
        ue.withholding.names = {"RegistrationComplete"}
        procedures.register(ue)
        if not ue.withholding.kept:
            raise RanFailure("The AMF gave no new 5G-GUTI, so it does not wait for a Registration Complete.")

    ue = scene.idle_ue()
    scene.on_enter = begin
    scene.excuse = _unless_refused("The AMF may count a registration as over once it has sent its Registration Accept.")


def _unless_refused(reason: str) -> Callable[[Response], str | None]:
    return lambda response: reason if response.status < 300 else None


def _in_service_request(scene: Scene) -> None:
    def begin() -> None:
        withholding.names = {"InitialContextSetupResponse", "PDUSessionResourceSetupResponse"}
        procedures.request_service(ue, with_data=True)

    def end() -> None:
        with scene.network.watch.lock:
            withholding.end()
        scene.network.settle()

    ue = scene.idle_ue()
    withholding, scene.on_enter = ue.node.withholding, begin
    scene.undoing.callback(end)


def _in_handover(scene: Scene) -> None:
    def begin() -> None:
        waiting = procedures.prepare_handover(ue, target)
        scene.undoing.callback(end, partial(procedures.complete_handover, ue, waiting))

    def end(complete: Callable[[], None]) -> None:
        complete()
        scene.network.settle()

    ue, target = scene.connected_ue(), scene.second_gnb()
    scene.on_enter = begin


def _deregistered(scene: Scene) -> None:
    def is_purged(response: Response) -> str | None:
        is_unknown = response.status == 404 or cause_of(response) == "USER_UNKNOWN"
        return "The AMF may have deleted the context of the deregistered UE." if is_unknown else None

    scene.network.register(scene.new_ue())
    scene.network.settle()
    scene.deregister()
    scene.excuse = is_purged


def _departing(scene: Scene) -> None:
    scene.connected_ue()
    scene.on_enter = scene.deregister
    scene.excuse = _unless_refused("The AMF may keep the context of a deregistered UE.")


def _moving(scene: Scene) -> None:
    scene.connected_ue()
    scene.on_enter = scene.move


def _transferable(scene: Scene, connect: Arrangement = Scene.connected_ue) -> None:
    connect(scene)
    scene.go_idle()
    scene.values["ue.guti"] = str(scene.ue.guti)


def _registering_elsewhere(scene: Scene) -> None:
    _transferable(scene)
    scene.values["ue.registration_request"] = scene.ue.registration_for_another_amf().hex()


def _silent(scene: Scene) -> None:
    scene.idle_ue(answers_paging=False)


def _being_paged(scene: Scene) -> None:
    def begin() -> None:
        assert scene.network.core
        scene.network.core.wake(scene.ue, priority=1)
        if not scene.network.watch.until(lambda: scene.ue.is_paged):
            raise RanFailure("The AMF took a message for the idle UE, and no Paging came.")

    _silent(scene)
    scene.on_enter = begin


def _after_failed_paging(scene: Scene) -> None:
    def page_in_vain() -> None:
        assert begin_paging
        begin_paging()
        time.sleep(scene.network.section.paging_time or 0)

    _being_paged(scene)
    begin_paging, scene.on_enter = scene.on_enter, page_in_vain


def _in_group(scene: Scene, size: int = 1) -> None:
    assert scene.network.core
    members = scene.network.core.group_members
    for _ in range(size):
        members.add(supi := scene.new_ue().usim.supi)
        scene.undoing.callback(members.discard, supi)
        scene.attach(scene.ue)


WITH_ANY_CORE: dict[str, Arrangement] = {
    "ue-connected": Scene.connected_ue,
    "ue-answering": _answering,
    "ue-without-lpp": partial(Scene.connected_ue, has_lpp=False),
    "ue-missing-n1": _missing_n1,
    "ue-answering-paging": Scene.idle_ue,
    "ue-answering-once-paged": partial(Scene.idle_ue, answers_payloads=True),
    "ue-staying-idle": _silent,
    "ue-in-mico-mode": _in_mico_mode,
    "ue-registering": _registering,
    "ue-in-service-request": _in_service_request,
    "ue-in-handover": _in_handover,
    "ue-deregistered": _deregistered,
    "ue-departing": _departing,
    "ue-moving": _moving,
    "ue-transferable": _transferable,
    "ue-expendable": _transferable,
    "ue-registering-elsewhere": _registering_elsewhere,
    "ue-not-responding": _silent,
}
WITH_OWN_CORE: dict[str, Arrangement] = {
    "ue-being-paged": _being_paged,
    "ue-after-failed-paging": _after_failed_paging,
    "ue-in-group": _in_group,
    "large-group": partial(_in_group, size=_LARGE_GROUP),
    "ue-transferable-in-group": partial(_transferable, connect=_in_group),
}
# Only the user knows when the AMF gives up.
NEED_PAGING_TIME = ("ue-not-responding", "ue-after-failed-paging")
