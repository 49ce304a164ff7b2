"""TS 29.518 clause 5.2.2.6: EPS bearer identities."""

from conformance.api import ABSENT, SHALL, Json, Nf, requirement
from conformance.suites.procedures.amf_steps import expect_not_refused_for

API = "namf-comm"
ASSIGN = "EBIAssignment"


def arp(level: int) -> Json:
    return {"priorityLevel": level, "preemptCap": "NOT_PREEMPT", "preemptVuln": "PREEMPTABLE"}


def as_list(value: Json) -> list[Json]:
    return value if isinstance(value, list) else []


@requirement("29.518", "5.2.2.6.1", SHALL, operation=ASSIGN, conditions=["ue-connected"])
def test_each_arp_gets_its_own_ebi(amf: Nf) -> None:
    """Each ARP is either given an EBI of its own or listed as failed."""
    wanted = [arp(14), arp(15)]
    reply = amf.call(ASSIGN, fixture="assign", arpList=wanted).expect(200).expect_json({"pduSessionId": 1})
    mappings = [each for each in as_list(reply.value("/assignedEbiList")) if isinstance(each, dict)]
    ebis = [each.get("epsBearerId") for each in mappings]
    # The clean-up releases only the first.
    if ebis[1:]:
        amf.call(ASSIGN, fixture="assign", arpList=ABSENT, releasedEbiList=ebis[1:])
    answered = [each.get("arp") for each in mappings] + as_list(reply.get("/failedArpList"))
    levels = [each.get("priorityLevel") for each in answered if isinstance(each, dict)]
    reply.check(14 in levels and 15 in levels, "priority levels 14 and 15", str(levels), "/assignedEbiList")
    reply.check(len(set(map(str, ebis))) == len(ebis), "distinct EBIs", str(ebis), "/assignedEbiList")


@requirement("29.518", "5.2.2.6.1", SHALL, operation=ASSIGN, conditions=["ue-connected"])
def test_a_released_ebi_is_confirmed(amf: Nf) -> None:
    """An EBI that is released comes back in releasedEbiList."""
    reply = amf.call(ASSIGN, fixture="release").expect(200)
    reply.expect_json(reply.draft.body["releasedEbiList"], "/releasedEbiList")


@requirement("29.518", "5.2.2.6.1", SHALL, operation=ASSIGN, conditions=["ue-connected"], features=["EAEA"])
def test_a_new_arp_is_confirmed(amf: Nf) -> None:
    """An EBI whose ARP is changed comes back in modifiedEbiList."""
    reply = amf.call(ASSIGN, fixture="new-arp").expect(200)
    reply.expect_json([reply.draft.body["modifiedEbiList"][0]["epsBearerId"]], "/modifiedEbiList")


@requirement("29.518", "5.2.2.6.1", SHALL, operation=ASSIGN, conditions=["ue-without-free-ebi"])
def test_a_failed_assignment_lists_its_arps(amf: Nf) -> None:
    """A refusal's failureDetails name the PDU session and the ARPs that got no EBI."""
    reply = amf.send(amf.draft_in("ue-without-free-ebi", ASSIGN, "assign", arpList=[arp(15)])).expect(403)
    reply.expect_json({"pduSessionId": 1, "failedArpList": [arp(15)]}, "/failureDetails")


@requirement(
    "29.518",
    "6.1.3.2.4.3.2-2",
    SHALL,
    operation=ASSIGN,
    conditions=["ue-in-handover"],
    row=(409, "TEMPORARY_REJECT_HANDOVER_ONGOING"),
)
def test_an_assignment_during_a_handover_is_made_or_put_off(amf: Nf) -> None:
    """During a handover, an assignment gets 200, or 409 TEMPORARY_REJECT_HANDOVER_ONGOING."""
    reply = amf.send(amf.draft_in("ue-in-handover", ASSIGN, "assign"))
    if not reply.succeeded:
        reply.expect(409, cause="TEMPORARY_REJECT_HANDOVER_ONGOING")


@requirement(
    "29.518",
    "6.1.3.2.4.3.2-2",
    SHALL,
    operation=ASSIGN,
    conditions=["ue-registering"],
    row=(409, "TEMPORARY_REJECT_REGISTRATION_ONGOING"),
)
def test_an_assignment_refused_during_a_registration_says_so(amf: Nf) -> None:
    """An assignment that is refused because of a registration gets 409 TEMPORARY_REJECT_REGISTRATION_ONGOING."""
    reply = amf.send(amf.draft_in("ue-registering", ASSIGN, "assign"))
    # The table prescribes the cause, not the refusal.
    if not reply.succeeded:
        reply.expect(409, cause="TEMPORARY_REJECT_REGISTRATION_ONGOING")


@requirement("29.518", "5.2.2.6.1", SHALL, operation=ASSIGN, conditions=["ue-with-one-free-ebi"])
def test_an_ebi_is_released_before_one_is_assigned(amf: Nf) -> None:
    """A request that releases the UE's last EBI and asks for one gets one."""
    first = amf.send(amf.draft_in("ue-with-one-free-ebi", ASSIGN, "assign", arpList=[arp(15)])).expect(200)
    last = first.value("/assignedEbiList/0/epsBearerId")
    reply = amf.send(amf.draft_in("ue-with-one-free-ebi", ASSIGN, "assign", arpList=[arp(15)], releasedEbiList=[last]))
    expect_not_refused_for(reply, "EBI_EXHAUSTED")
    reply.expect(200).expect_json([{"epsBearerId": last}], "/assignedEbiList")


@requirement(
    "29.518",
    "5.2.2.6.1",
    SHALL,
    operation=ASSIGN,
    conditions=["ue-with-revocable-ebi"],
    destructive="the AMF revokes an EPS bearer identity that the run did not get.",
)
def test_a_revoked_ebi_is_listed(amf: Nf) -> None:
    """An EBI that the AMF takes from the same PDU session to make room is in releasedEbiList."""
    urgent = {**arp(1), "preemptCap": "MAY_PREEMPT"}
    reply = amf.send(amf.draft_in("ue-with-revocable-ebi", ASSIGN, "assign", arpList=[urgent])).expect(200)
    reply.expect_item(reply.value("/assignedEbiList/0/epsBearerId"), "/releasedEbiList")
