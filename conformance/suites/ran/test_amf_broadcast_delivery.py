"""TS 29.518 clause 5.6.2: a broadcast context reaches the gNB."""

from conformance.api import SHALL, Nf, requirement
from conformance.suites.ran.steps import expect_arrival, scene_of, sent_part

API = "namf-mbs-bc"
CREATE, UPDATE, AREA = "ContextCreate", "ContextUpdate", "area-with-a-gnb"


@requirement("29.518", "5.6.2.2", SHALL, operation=CREATE, conditions=[AREA])
def test_a_context_reaches_the_gnb(amf: Nf) -> None:
    """The N2 container of a new context reaches a gNB of its area unchanged."""
    draft, scene = amf.draft(CREATE, fixture="local"), scene_of(amf, AREA)
    scene.forget_arrivals()
    reply = amf.send(draft).expect(201)
    transfer = "MBSSessionSetupRequestTransfer"
    expect_arrival(amf, scene, reply, sent_part(reply, "n2msg"), lambda: scene.n2_payloads(transfer))


@requirement("29.518", "5.6.2.2", SHALL, operation=CREATE, conditions=[AREA])
def test_the_gnb_is_told_the_tmgi(amf: Nf) -> None:
    """A gNB of a new context's area is asked to set up the session that the context names."""
    draft, scene = amf.draft(CREATE, fixture="local"), scene_of(amf, AREA)
    scene.forget_arrivals()
    expect_arrival(amf, scene, amf.send(draft).expect(201), scene.tmgi, lambda: scene.n2_payloads("tMGI"))


@requirement("29.518", "5.6.2.3", SHALL, operation=UPDATE, conditions=[AREA])
def test_an_update_reaches_the_gnb(amf: Nf) -> None:
    """An N2 container that an update marks as changed reaches the session's gNB unchanged."""
    draft, scene = amf.draft(UPDATE, fixture="local", n2MbsInfoChangeInd=True), scene_of(amf, AREA)
    # Lets the start end, so that the update does not meet it.
    with scene.acting():
        scene.forget_arrivals()
    reply = amf.send(draft).expect()
    transfer = "MBSSessionModificationRequestTransfer"
    expect_arrival(amf, scene, reply, sent_part(reply, "n2msg"), lambda: scene.n2_payloads(transfer))
