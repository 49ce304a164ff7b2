"""The gNB and the UE against what real AMFs sent them, and against the same with something broken."""

import json
import random
from contextlib import closing

import pytest

from conformance.cases.declaration import Untested
from conformance.lab.ran import ngap, positioning
from conformance.lab.ran.ngap import Pdu
from conformance.wire.binary_parts import is_n1_message, is_ngap_ie
from conformance.wire.exchange import Response
from tests.support import amf_stories
from tests.support.amf_stories import STORIES, lab_values_for, part, tell
from tests.support.recorded_amfs import OP, OPC, K, ReplayedAmf, around, profile_for, recording


def replay(folder, amf, story, edit=list, **keys):
    recorded = recording(amf)
    played = ReplayedAmf(edit(recorded["stories"][story.__name__]))
    profile = profile_for(recorded | {"lab": lab_values_for(story, recorded["lab"])}, **keys)
    lab, ran = around(folder, profile, played.connect)
    return played, lab, ran


def names(script, sender):
    return [ngap.decode(bytes.fromhex(octets)).name if who == sender else None for who, _, octets in script]


@pytest.mark.parametrize(
    ("amf", "story"), [pytest.param(amf, each, id=f"{amf}-{each.__name__}") for amf in STORIES for each in STORIES[amf]]
)
def test_the_same_octets_are_sent_that_a_real_amf_took(tmp_path, amf, story):
    played, lab, ran = replay(tmp_path, amf, story)
    with closing(lab):
        tell(story, lab, ran, played.provoke)
    played.assert_played_out()


def test_op_serves_as_well_as_opc(tmp_path):
    played, lab, ran = replay(tmp_path, "open5gs", amf_stories.modified, op=OP)
    with closing(lab):
        tell(amf_stories.modified, lab, ran, played.provoke)
    played.assert_played_out()


def test_the_record_names_each_message_and_holds_no_key(tmp_path):
    script = recording("free5gc")["stories"]["paged"]
    played, lab, ran = replay(tmp_path, "free5gc", amf_stories.paged)
    with closing(lab):
        tell(amf_stories.paged, lab, ran, played.provoke)
    seen = lab.take_observed()
    arrows = [(each.client, each.server, each.exchange.request.url) for each in seen]
    assert {("UE", "AMF", "RegistrationRequest"), ("AMF", "gNB", "Paging"), ("UE", "AMF", "ServiceRequest")} < set(
        arrows
    )
    written = b"".join(each.exchange.request.body for each in seen).decode()
    pdus = [ngap.decode(bytes.fromhex(octets)) for who, _, octets in script if who != "sbi"]
    gnb_keys = [each.ies["SecurityKey"][0] for each in pdus if "SecurityKey" in each.ies]
    # Those of the authentication hold RAND, AUTN and RES*.
    nas_ends = [each.ies["NAS_PDU"][-8:].hex() for each in pdus if "NAS_PDU" in each.ies]
    assert gnb_keys and not [each for each in (K, OPC, *map(str, gnb_keys), *nas_ends) if each in written]


def test_a_wrong_key_leaves_the_case_untested_and_says_so(tmp_path):
    _, lab, ran = replay(tmp_path, "open5gs", amf_stories.modified, k="0" * 31 + "a")
    with closing(lab), pytest.raises(Untested, match="does not fit the subscriber's K and OPc"):
        ran.start()
        ran.providers["ue-connected"](lab.values)


def test_a_rejection_is_given_with_its_cause(tmp_path):
    def rejecting(script):
        ies = {"AMF_UE_NGAP_ID": 1, "RAN_UE_NGAP_ID": 1, "NAS_PDU": bytes.fromhex("7e004407")}
        release = ngap.encode(Pdu("UEContextReleaseCommand", {"UE_NGAP_IDs": ("aMF-UE-NGAP-ID", 1)}))
        return [*script[:3], ("amf", 0, ngap.encode(Pdu("DownlinkNASTransport", ies)).hex()), ("amf", 0, release.hex())]

    _, lab, ran = replay(tmp_path, "open5gs", amf_stories.modified, rejecting)
    with closing(lab), pytest.raises(Untested, match=r"RegistrationReject \(#7 5GS services not allowed\)"):
        ran.start()
        ran.providers["ue-connected"](lab.values)


def test_what_is_not_ngap_gets_an_error_indication_and_stops_nothing(tmp_path):
    indication = ngap.encode(Pdu("ErrorIndication", {"Cause": ("protocol", "transfer-syntax-error")})).hex()

    def with_junk(script):
        at = names(script, "amf").index("DownlinkNASTransport")
        cut = script[at][2][:30]
        return [
            *script[:at],
            *[("amf", 0, cut), ("gnb", 0, indication), ("amf", 0, "ff"), ("gnb", 0, indication)],
            *script[at:],
        ]

    played, lab, ran = replay(tmp_path, "open5gs", amf_stories.modified, with_junk)
    with closing(lab):
        tell(amf_stories.modified, lab, ran, played.provoke)
    played.assert_played_out()
    assert [each.exchange.request.url for each in lab.take_observed()].count("Undecodable") == 2


def test_no_damaged_pdu_ends_the_gnb(tmp_path, capfd):
    chance = random.Random(1)
    played, lab, ran = replay(tmp_path, "free5gc", amf_stories.modified)
    stories = recording("free5gc")["stories"].values()
    with closing(lab):
        ran.start()
        scene = ran.providers["ue-connected"](lab.values)
        scene.gnb.send = lambda *_, **__: None
        for octets in (bytearray.fromhex(each[2]) for script in stories for each in script if each[0] == "amf"):
            for _ in range(3):
                octets[chance.randrange(len(octets))] = chance.randrange(256)
                played.interject(octets)
        played.interject(ngap.encode(Pdu("OverloadStop", {})))
        assert ran.network.watch.until(lambda: scene.gnb.last("OverloadStop"))
        assert scene.gnb.is_up
        ran.network.forget()
    assert capfd.readouterr() == ("", "")


def test_silence_counts_only_if_the_gnb_saw_nothing_wrong(tmp_path):
    played, lab, ran = replay(tmp_path, "open5gs", amf_stories.modified)
    with closing(lab):
        ran.start()
        scene = ran.providers["ue-connected"](lab.values)
        scene.forget_arrivals()
        assert scene.await_any(scene.n1_payloads, 0) == []
        ies = {"AMF_UE_NGAP_ID": 1, "RAN_UE_NGAP_ID": 1, "NAS_PDU": bytes.fromhex("7e02000000000700")}
        played.interject(ngap.encode(Pdu("DownlinkNASTransport", ies)))
        ran.network.watch.until(lambda: scene.ue.trouble)
        with pytest.raises(Untested, match="failed the integrity check"):
            scene.await_any(scene.n1_payloads, 0)
        ran.network.forget()


def test_a_restarted_amf_gets_the_cases_ue_again(tmp_path):
    script = recording("open5gs")["stories"]["modified"]
    first, second = ReplayedAmf(script[: [each[0] for each in script].index("sbi")]), ReplayedAmf(script)
    lives = iter([first, second])
    lab, ran = around(tmp_path, profile_for(recording("open5gs")), lambda: next(lives).connect())
    with closing(lab):
        ran.start()
        scene = ran.providers["ue-connected"](lab.values)
        lab.target.numbers = type(lab.target.numbers)("recorded")
        ran.nf_restarted()
        assert lab.renamed == {scene.ue.usim.supi: scene.ue.usim.supi}
        amf_stories.modified(lambda _: scene, second.provoke)
        scene.release()
        ran.stop()
    first.assert_played_out()
    second.assert_played_out()


def test_an_answer_that_suits_a_purged_context_proves_nothing(tmp_path):
    _, lab, ran = replay(tmp_path, "open5gs", amf_stories.back_again)
    with closing(lab):
        ran.start()
        scene = ran.providers["ue-deregistered"](lab.values)
        ran.network.forget()
    unknown = Response(status=403, body=json.dumps({"cause": "USER_UNKNOWN"}).encode())
    doubts = [scene.doubt_about(each) for each in (Response(status=404), unknown, Response(status=200))]
    assert [bool(each) for each in doubts] == [True, True, False]


def test_an_amf_that_is_not_there_is_not_asked_for_every_case(tmp_path):
    def refuse():
        attempts.append(1)
        raise ConnectionRefusedError(111, "Connection refused")

    attempts = []
    lab, ran = around(tmp_path, profile_for(recording("open5gs")), refuse)
    with closing(lab):
        ran.start()
        for _ in range(40):
            with pytest.raises(Untested, match=r"No SCTP association with 127\.0\.0\.1 port 38412: Connection refused"):
                ran.providers["ue-connected"](lab.values)
    assert len(attempts) == 4 and "No SCTP association" in lab.said[0]


def test_the_positioning_answers_are_valid_and_keep_the_transaction():
    answer = positioning.nrppa_answer(part("positioning-information-request"))
    assert is_ngap_ie("NRPPA_PDU", answer) and answer[1:5] == part("positioning-information-request")[1:5]
    assert positioning.nrppa_answer(answer) is None
    assert is_n1_message("LPP", positioning.lpp_answer(part("request-capabilities")))


def test_an_idle_ue_answers_the_paging_of_a_group(tmp_path):
    def for_a_group(script):
        script[names(script, "amf").index("Paging")][2] = ngap.encode(Pdu("MulticastGroupPaging", {})).hex()
        return script

    played, lab, ran = replay(tmp_path, "open5gs", amf_stories.paged, for_a_group)
    with closing(lab):
        ran.start()
        scene = ran.providers["ue-answering-paging"](lab.values)
        played.provoke()
        assert ran.network.watch.until(lambda: "ServiceAccept" in scene.ue.heard)
        ran.network.forget()
