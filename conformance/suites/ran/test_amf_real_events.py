"""TS 29.518 clause 5.3.1: event reports follow what a UE really does."""

from conformance.api import SHALL, Json, Nf, Step, Subscriber, requirement
from conformance.rules.procedure import contains
from conformance.suites.procedures.amf_event_steps import CONNECTED, CONTINUOUS, SUBSCRIBE, subscribe
from conformance.suites.ran.steps import scene_of

API = "namf-evts"


def await_state(amf: Nf, subscriber: Subscriber, listed_in: str, state: Json) -> None:
    def items(holder: Json, name: str) -> list[Json]:
        found = holder.get(name) if isinstance(holder, dict) else None
        return found if isinstance(found, list) else []

    def has_it(notified: Step) -> bool:
        # Whether a report has to name its UE is another case's matter.
        own = (each for each in items(notified.json, "reportList") if isinstance(each, dict))
        own = (each for each in own if each.get("supi", supi) == supi)
        return any(contains(item, state) for each in own for item in items(each, listed_in))

    supi = amf.value("ue.supi")
    subscriber.next(has_it)


@requirement("29.518", "5.3.1", SHALL, operation=SUBSCRIBE, conditions=CONNECTED)
def test_a_release_and_a_new_connection_are_reported(amf: Nf) -> None:
    """A continuous subscription to the connectivity state reports CM-IDLE, and then CM-CONNECTED."""
    subscriber, scene = amf.subscriber(SUBSCRIBE), scene_of(amf, CONNECTED[0])
    subscribe(amf, {"type": "CONNECTIVITY_STATE_REPORT"}, CONTINUOUS)
    for step, state in ((scene.go_idle, "IDLE"), (scene.connect, "CONNECTED")):
        with scene.acting():
            step()
        await_state(amf, subscriber, "cmInfoList", {"cmState": state})


@requirement("29.518", "5.3.1", SHALL, operation=SUBSCRIBE, conditions=CONNECTED)
def test_a_deregistration_is_reported(amf: Nf) -> None:
    """A continuous subscription to a UE's registration state reports its deregistration."""
    subscriber, scene = amf.subscriber(SUBSCRIBE), scene_of(amf, CONNECTED[0])
    subscribe(amf, {"type": "REGISTRATION_STATE_REPORT"}, CONTINUOUS)
    with scene.acting():
        scene.deregister()
    await_state(amf, subscriber, "rmInfoList", {"rmState": "DEREGISTERED"})


@requirement("29.518", "5.3.1", SHALL, operation=SUBSCRIBE, conditions=["ue-deregistered"])
def test_a_registration_is_reported(amf: Nf) -> None:
    """A continuous subscription to the registration state of any UE reports a UE that registers."""
    subscriber, scene = amf.subscriber(SUBSCRIBE), scene_of(amf, "ue-deregistered")
    amf.call(SUBSCRIBE, fixture="any-ue").expect(201)
    with scene.acting():
        scene.network.register(scene.ue)
    await_state(amf, subscriber, "rmInfoList", {"rmState": "REGISTERED"})
