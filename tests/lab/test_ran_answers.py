"""What no recorded AMF asked of the gNB or the neighbours, and the checks of the procedures that watch N1 and N2."""

import asyncio
import json
import socket
from contextlib import closing
from types import SimpleNamespace

import pytest

from conformance.engine.reply import Step
from conformance.lab.core import mbsmf
from conformance.lab.core.ausf import Ausf, without_keys
from conformance.lab.core.routes import application
from conformance.lab.core.smf import CONTEXTS, NAS_PART, Smf, Wanted, setup_transfer
from conformance.lab.ran import aka, nas, ngap, transfers
from conformance.lab.ran.cell import Cell
from conformance.lab.ran.gnb import Gnb, Manner
from conformance.lab.ran.ngap import Pdu
from conformance.lab.ran.watch import Watch
from conformance.lab.station import served_by
from conformance.messages.draft import Draft
from conformance.rules import procedure
from conformance.spec.body import Part
from conformance.suites.ran.steps import expect_arrival, expect_part
from conformance.suites.ran.test_amf_real_events import await_state
from conformance.wire import multipart
from conformance.wire.binary_parts import is_ngap_ie
from conformance.wire.exchange import Exchange, Request
from tests.support.amf_stories import part
from tests.support.exchanges import built_in
from tests.support.recorded_amfs import OPC, K, PairEnd, recording

PLMN = {"mcc": "001", "mnc": "01"}
CELL = Cell(7, {"plmnId": PLMN, "tac": "000001"}, {"sst": 1})
TMGI = {"mbsServiceId": "C0FFEE", "plmnId": PLMN}
UE = {"AMF_UE_NGAP_ID": 5, "RAN_UE_NGAP_ID": 1}
MBS = {"MBS_SessionID": transfers.mbs_session(TMGI)}
RELEASED = [{"pDUSessionID": 1, "pDUSessionResourceReleaseCommandTransfer": b"\x10"}]
DIRECT = {"eventType": "direct", "reportArea": "cell"}


def handover_request():
    pdus = (ngap.decode(bytes.fromhex(each[2])) for each in recording("open5gs")["stories"]["handed_over"])
    return next(each for each in pdus if each.name == "HandoverRequest")


def answers(asked, count=1, **manner):
    ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
    with ours, closing(Gnb("gNB", CELL, PairEnd(theirs), Watch(5, lambda _: None))) as gnb:
        gnb.manner = Manner(**manner)
        gnb.open_link()
        ours.settimeout(5)
        ours.send(asked if isinstance(asked, bytes) else ngap.encode(asked))
        return [ngap.decode(ours.recv(65536)) for _ in range(count)]


@pytest.mark.parametrize(
    ("name", "ies", "answer", "ie"),
    [
        (
            "PDUSessionResourceReleaseCommand",
            {**UE, "PDUSessionResourceToReleaseListRelCmd": RELEASED},
            "PDUSessionResourceReleaseResponse",
            "PDUSessionResourceReleasedListRelRes",
        ),
        ("UERadioCapabilityCheckRequest", UE, "UERadioCapabilityCheckResponse", "IMSVoiceSupportIndicator"),
        ("UEContextModificationRequest", UE, "UEContextModificationResponse", "AMF_UE_NGAP_ID"),
        (
            "LocationReportingControl",
            {**UE, "LocationReportingRequestType": DIRECT},
            "LocationReport",
            "UserLocationInformation",
        ),
        ("BroadcastSessionSetupRequest", MBS, "BroadcastSessionSetupResponse", "MBSSessionSetupResponseTransfer"),
        (
            "BroadcastSessionModificationRequest",
            MBS,
            "BroadcastSessionModificationResponse",
            "MBSSessionModificationResponseTransfer",
        ),
        ("BroadcastSessionReleaseRequest", MBS, "BroadcastSessionReleaseResponse", "MBS_SessionID"),
        *(
            (f"MulticastSession{each}Request", MBS, f"MulticastSession{each}Response", "MBS_SessionID")
            for each in ("Activation", "Update", "Deactivation")
        ),
        (
            "NGReset",
            {"ResetType": ("partOfNG-Interface", [{"rAN-UE-NGAP-ID": 1}])},
            "NGResetAcknowledge",
            "UE_associatedLogicalNG_connectionList",
        ),
    ],
)
def test_a_request_gets_its_answer(name, ies, answer, ie):
    (got,) = answers(Pdu(name, ies), has_mbs_containers=True)
    assert got.name == answer and ie in got.ies


@pytest.mark.parametrize("lists", [True, False])
@pytest.mark.parametrize("name", ["warning-request", "warning-cancel"])
def test_a_warning_is_confirmed(name, lists):
    (got,) = answers(part(name), lists_warning_areas=lists)
    assert got.ies["MessageIdentifier"] == (4355, 16) and any("AreaList" in each for each in got.ies) is lists


@pytest.mark.parametrize(("kind", "ids"), [("UEAssociated", UE), ("NonUEAssociated", {})])
def test_nrppa_goes_back_by_its_routing_id(kind, ids):
    ies = {**ids, "RoutingID": b"lmf", "NRPPa_PDU": part("otdoa-information-request")}
    (got,) = answers(Pdu(f"Downlink{kind}NRPPaTransport", ies), answers_nrppa=True)
    assert (got.name, got.ies["RoutingID"]) == (f"Uplink{kind}NRPPaTransport", b"lmf")


def test_a_handover_target_completes_or_refuses():
    completed = answers(handover_request(), 2, completes_handover=True)
    assert [each.name for each in completed] == ["HandoverRequestAcknowledge", "HandoverNotify"]
    (refusal,) = answers(handover_request(), admits_handover=False)
    assert is_ngap_ie("TAR_TO_SRC_FAIL_CONTAINER", refusal.ies["TargettoSource_Failure_TransparentContainer"])


def message(body, *parts):
    root = Part(None, "application/json", json.dumps(body).encode())
    media_type, content = multipart.build([root, *parts]) if parts else (root.media_type, root.data)
    return {"headers": (("content-type", media_type),), "body": content}


def call(routes, method, path, body, *parts):
    request = Request(
        method=method, url=path if "://" in path else f"http://core.invalid{path}", **message(body, *parts)
    )
    return Exchange(request, asyncio.run(served_by(application(routes))(request)))


def test_the_ausf_gives_its_key_only_for_the_right_answer_and_none_is_recorded():
    usim, network = aka.Usim("imsi-001010000000001", bytes.fromhex(K), bytes.fromhex(OPC)), aka.network_name(PLMN)
    ausf, root = Ausf({usim.supi: usim}), "/nausf-auth/v1/ue-authentications"
    asked = {"supiOrSuci": "suci-0-001-01-0-0-0-0000000001", "servingNetworkName": network}
    assert call(ausf.routes, "POST", root, asked | {"supiOrSuci": "imsi-1"}).response.status == 404
    assert not ausf.change_link_form()
    alone = call(ausf.routes, "POST", root, asked).response.json["_links"]["5g-aka"]
    assert ausf.change_link_form()
    challenge = call(ausf.routes, "POST", root, asked)
    assert challenge.response.json["_links"]["5g-aka"] == [alone]
    data = challenge.response.json["5gAuthData"]
    vector = aka.check_challenge(usim, network, bytes.fromhex(data["rand"]), bytes.fromhex(data["autn"]))
    assert call(ausf.routes, "PUT", alone["href"], {"resStar": "00" * 16}).response.json == {
        "authResult": "AUTHENTICATION_FAILURE"
    }
    confirmed = call(ausf.routes, "PUT", alone["href"], {"resStar": vector.res_star.hex().upper()})
    assert confirmed.response.json["kseaf"] == vector.kseaf.hex() and not ausf.change_link_form()
    assert set(without_keys(challenge).response.json["5gAuthData"].values()) == {"***"}
    shown = without_keys(confirmed)
    assert (shown.request.json["resStar"], shown.response.json["kseaf"]) == ("***", "***")


def test_the_smf_takes_a_session_and_refuses_what_is_none():
    smf, body = Smf(Watch(5, print)), {"supi": "imsi-1", "n1SmMsg": {"contentId": "n1"}}
    request = nas.session_message("PDUSessionEstabRequest", 1, 9, {})
    sent = [
        call(smf.routes, "POST", CONTEXTS, body, Part("n1", NAS_PART, each)) for each in (b"", b"\x7e\0\x43", request)
    ]
    assert [each.response.status for each in sent] == [403, 403, 201] and smf.wanted == {"imsi-1": Wanted(1, 9)}
    for is_named in (True, False):
        smf.names_root_type = is_named
        answer = call(smf.routes, "POST", f"{CONTEXTS}/1/modify", {"upCnxState": "ACTIVATING"}).response
        assert (
            answer.content.parts[1].data == setup_transfer() and ("type=" in answer.header("content-type")) is is_named
        )


def test_the_mb_smf_lets_a_gnb_join():
    path = "/nmbsmf-mbssession/v1/mbs-sessions/contexts/update"
    body = {"mbsSessionId": {"tmgi": TMGI}, "n2MbsSmInfo": {"ngapIeType": "MBS_DIS_SETUP_REQ"}}
    assert is_ngap_ie("MBS_DIS_SETUP_RSP", call(mbsmf.ROUTES, "POST", path, body).response.content.parts[1].data)
    assert call(mbsmf.ROUTES, "POST", path, {}).response.status == 400


def step(body, *parts):
    exchange = Exchange(Request(method="POST", url="http://listener.invalid", **message(body, *parts)), None)
    operation = built_in().api("namf-comm").operations["N1N2MessageTransfer"]
    return Step(Draft(operation), exchange, "notification", procedure.CONTENT)


@pytest.mark.parametrize(("came", "actual"), [([b"ab"], []), ([b"ab\r\n"], ["61620d0a"]), ([], ["nothing within 5 s"])])
def test_only_the_same_octets_count_as_arrived(came, actual):
    target = SimpleNamespace(settings=SimpleNamespace(timeout=5))
    amf = SimpleNamespace(trial=SimpleNamespace(target=target, requirement=procedure.CONTENT))
    expect_arrival(amf, SimpleNamespace(await_any=lambda *_: came), reply := step({}), b"ab", list)
    assert [each.actual for each in reply.findings] == actual


@pytest.mark.parametrize(
    ("name", "data", "is_met"), [("n1", b"ab", True), ("n1", b"a", False), ("other", b"ab", False)]
)
def test_a_notified_part_has_to_be_the_ues_own(name, data, is_met):
    expect_part(notified := step({"a": {"contentId": "n1"}}, Part(name, NAS_PART, data)), "/a", b"ab")
    assert (not notified.findings) is is_met


@pytest.mark.parametrize(
    ("report", "is_met"),
    [
        ({"supi": "imsi-1", "cmInfoList": [{"cmState": "IDLE", "accessType": "3GPP_ACCESS"}]}, True),
        ({"supi": "imsi-2", "cmInfoList": [{"cmState": "IDLE"}]}, False),
        ({"supi": "imsi-1", "cmInfoList": [{"cmState": "CONNECTED"}]}, False),
        ({"cmInfoList": None}, False),
        ("text", False),
    ],
)
def test_only_the_ues_new_state_ends_the_wait(report, is_met):
    seen = []
    subscriber = SimpleNamespace(next=lambda wanted: seen.append(wanted(step({"reportList": [report]}))))
    await_state(SimpleNamespace(value=lambda _: "imsi-1"), subscriber, "cmInfoList", {"cmState": "IDLE"})
    assert seen == [is_met]
