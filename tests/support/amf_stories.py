"""What the gNB and a UE did when the real AMFs were recorded. `provoke` sends a fixture to the AMF."""

import pytest

from conformance.cases.declaration import Untested
from conformance.lab.ran import nas
from tests.support.prerequisites import ROOT

TRANSFER = "namf-comm/N1N2MessageTransfer"


def part(name):
    lines = (ROOT / "fixtures" / "parts" / f"{name}.hex").read_text().splitlines()
    return bytes.fromhex("".join(each for each in lines if not each.startswith("#")))


def paged(provide, provoke):
    scene = provide("ue-answering-paging")
    assert scene.ue.is_registered and scene.ue.has_session and not scene.ue.link
    scene.forget_arrivals()
    provoke(scene, TRANSFER, "session-setup")
    arrived = scene.await_any(lambda: scene.n2_payloads("pDUSessionResourceSetupRequestTransfer"))
    assert arrived == [part("session-setup-transfer")]
    assert scene.gnb.received[0].name == "Paging" and scene.ue.link.sessions == {1}
    scene.network.settle()


def modified(provide, provoke):
    scene = provide("ue-connected")
    scene.forget_arrivals()
    provoke(scene, TRANSFER, "session-modification")
    assert scene.await_any(scene.n1_payloads) == [part("session-modification-command")]
    assert scene.n2_payloads("pDUSessionResourceModifyRequestTransfer") == [part("session-modify-transfer")]
    scene.network.settle()


def answering(provide, provoke):
    scene = provide("ue-answering")
    scene.forget_arrivals()
    provoke(scene, TRANSFER, "policy")
    assert scene.await_any(scene.n1_payloads) == [part("policy-command")]
    # MANAGE UE POLICY COMPLETE, for the command's transaction.
    assert [(each.kind, each.octets.hex()) for each in scene.ue.sent] == [(nas.POLICY_PAYLOAD, "8002")]
    scene.network.settle()


def moving(provide, provoke):
    scene = provide("ue-moving")
    scene.enter()
    assert scene.ue.link.node.cell.tai == scene.network.value("other_tai") != scene.gnb.cell.tai


def handed_over(provide, provoke):
    scene = provide("ue-in-handover")
    scene.enter()
    assert scene.gnb.received[-2].name == "HandoverCommand" and scene.ue.link.node is scene.gnb
    scene.release()
    assert scene.ue.node is not scene.gnb and not scene.gnb.links


def registering(provide, provoke):
    scene = provide("ue-registering")
    first = scene.ue.guti
    scene.enter()
    assert scene.ue.guti != first and len(scene.ue.withholding.kept) == 1


def back_again(provide, provoke):
    scene = provide("ue-deregistered")
    assert not (scene.ue.is_registered or scene.ue.link)
    with scene.acting():
        scene.network.register(scene.ue)
    assert scene.ue.is_registered


def broadcast(provide, provoke):
    scene = provide("area-with-a-gnb")
    provoke(scene, "namf-mbs-bc/ContextCreate", "local")
    arrived = scene.await_any(lambda: scene.n2_payloads("MBSSessionSetupRequestTransfer"))
    assert arrived == [part("broadcast-setup-request")]
    scene.network.settle()


def unserved_area(provide, provoke):
    with pytest.raises(
        Untested, match=r"area 0000ee failed: NGSetupFailure \(\w+ [\w-]+\)\. Check that the AMF serves"
    ):
        provide("ran-node")


STORIES = {
    "open5gs": [paged, modified, moving, handed_over, registering, back_again, unserved_area],
    "free5gc": [paged, modified, answering, moving, handed_over, back_again],
    "5gmag": [broadcast],
}


def lab_values_for(story, lab):
    return lab | {"tai": {**lab["tai"], "tac": "0000ee"}} if story is unserved_area else lab


def tell(story, lab, part, provoke):
    def provide(condition):
        scenes.append(part.providers[condition](lab.values))
        return scenes[-1]

    scenes = []
    part.start()
    story(provide, provoke)
    for each in scenes:
        each.release()
    part.stop()
