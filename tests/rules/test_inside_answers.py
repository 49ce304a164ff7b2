"""What an answer holds: echoes of an invalid request, binary parts, conditional attributes and positions."""

import json
from dataclasses import replace

import pytest

from conformance.messages.draft import Place
from conformance.rules import situations
from conformance.simulator.application import Simulator
from conformance.spec.body import Part
from conformance.spec.presence import presence_conditions
from conformance.wire import binary_parts, multipart
from conformance.wire.exchange import Response
from tests.support.certificates import NF_NAME, Pki
from tests.support.commands import sbi
from tests.support.consumers import discover, target_at
from tests.support.exchanges import broken, built_in, findings, operation, request, response
from tests.support.servers import asgi_server, scripted_server
from tests.support.stored_parts import TYPE_OF_IE, stored

AS_JSON = {"content-type": "application/json"}
CREATE = operation("CreatePCFBinding")
CREATED = {"location": "/nbsf-management/v1/pcfBindings/1"}
BINDING = {"ipv4Addr": "192.0.2.1", "dnn": "internet", "snssai": {"sst": 1}, "pcfFqdn": "pcf.example.org"}
UPDATE = operation("ContextUpdate", "nmbsmf-mbssession")
RESPONSE_TRANSFER = bytes.fromhex("20 000001 00f110 03e0e8000001 0f80c0000201 00000001 00020000091c 40")


def without(body, name):
    return {key: value for key, value in body.items() if key != name}


def besides_the_status(sent, answer):
    expectation = situations.schema_violation(CREATE, [Place("body")])
    found = findings(CREATE, answer, expectation, request(CREATE, sent, AS_JSON))
    assert found[0].rule.id == "request.invalid"
    return [(each.rule.id, each.at) for each in found[1:]]


@pytest.mark.parametrize(
    ("sent", "echo"),
    [
        (BINDING | {"ipv4Addr": "x"}, BINDING | {"ipv4Addr": "x"}),
        (BINDING | {"ipv4Addr": 7}, BINDING | {"ipv4Addr": ""}),
        (BINDING | {"ipv4Addr": 7}, without(BINDING, "ipv4Addr")),
        (BINDING | {"snssai": 7}, BINDING | {"snssai": {}}),
        (BINDING | {"snssai": {"sst": 256}}, without(BINDING, "snssai")),
        (BINDING | {"pcfFqdn": "-"}, BINDING | {"pcfDiamHost": "-"}),
        (without(BINDING, "dnn"), without(BINDING, "dnn")),
        (without(BINDING, "dnn"), BINDING | {"dnn": None}),
        (b"{", {}),
        ([], {}),
    ],
)
def test_the_echo_of_an_invalid_request_is_excused(sent, echo):
    assert besides_the_status(sent, response(201, echo, CREATED)) == []


def test_what_the_request_did_not_have_is_not_excused():
    sent = BINDING | {"ipv4Addr": "x"}
    page = Response(status=201, headers=tuple(CREATED.items()), body=b"<html>")
    assert besides_the_status(sent, page) == [("body.media-type", "header:content-type")]
    assert besides_the_status(sent, response(201, b"<html>", CREATED)) == [("body.syntax", "body:")]
    assert besides_the_status(sent, response(201, sent | {"dnn": 5}, CREATED)) == [("body.schema", "body:/dnn")]
    assert besides_the_status(sent, response(201, without(sent, "dnn"), CREATED)) == [("body.schema", "body:")]


def test_a_wrapped_echo_is_one_finding():
    sent = BINDING | {"ipv4Addr": "x"}
    assert besides_the_status(sent, response(201, {"binding": sent}, CREATED)) == [("body.schema", "body:")]


def with_part(ie_type, data):
    root = {"n2MbsSmInfo": {"ngapIeType": ie_type, "ngapData": {"contentId": "n2"}}}
    parts = [Part(None, "application/json", json.dumps(root).encode()), Part("n2", "application/vnd.3gpp.ngap", data)]
    content_type, body = multipart.build(parts)
    return response(200, body, {"content-type": content_type})


@pytest.mark.parametrize("data", [b"", b"some text", RESPONSE_TRANSFER[:-4], RESPONSE_TRANSFER + b"more"])
def test_an_ngap_part_has_to_decode(data):
    (finding,) = findings(UPDATE, with_part("MBS_DIS_SETUP_RSP", data))
    assert (finding.rule.id, finding.at) == ("multipart.encoding", "body:/n2MbsSmInfo/ngapData")


def test_a_part_is_of_the_type_that_the_json_names():
    assert not findings(UPDATE, with_part("MBS_DIS_SETUP_RSP", RESPONSE_TRANSFER))
    assert not findings(UPDATE, with_part("OF_A_LATER_RELEASE", b"anything"))
    (finding,) = findings(UPDATE, with_part("MBS_DIS_SETUP_FAIL", RESPONSE_TRANSFER))
    assert (finding.at, finding.expected) == ("body:/n2MbsSmInfo/ngapIeType", "MBS_DIS_SETUP_RSP")


@pytest.mark.parametrize("ie_type", binary_parts.NGAP_IES)
def test_no_ngap_type_takes_text(ie_type):
    assert binary_parts.NGAP_IES[ie_type] == TYPE_OF_IE.get(ie_type, binary_parts.NGAP_IES[ie_type])
    for text in (b"this is not NGAP", b"N2 information", b'{"n2": "AAEC"}', b"00020000091c40"):
        assert not binary_parts.is_ngap_ie(ie_type, text), text


def test_an_octet_string_may_keep_its_length_and_a_message_may_lack_its_pdu():
    nrppa, warning = stored("otdoa-information-request.hex")[2], stored("warning-cancel.hex")[2]
    assert binary_parts.is_ngap_ie("NRPPA_PDU", nrppa)
    assert binary_parts.is_ngap_ie("NRPPA_PDU", bytes([len(nrppa)]) + nrppa)
    assert binary_parts.is_ngap_message(32, warning)
    assert binary_parts.is_ngap_message(32, warning[4:])
    assert not binary_parts.is_ngap_message(51, warning)


@pytest.mark.parametrize(
    ("n1_class", "file"),
    [
        ("5GMM", "registration-request.hex"),
        ("SM", "session-modification-command.hex"),
        ("UPDP", "policy-command.hex"),
        ("LPP", "request-capabilities.hex"),
    ],
)
def test_an_n1_message_is_of_its_class(n1_class, file):
    data = stored(file)[2]
    assert binary_parts.is_n1_message(n1_class, data)
    assert not binary_parts.is_n1_message(n1_class, b"this is not NAS")
    assert not binary_parts.is_n1_message(n1_class, data[:1])


def test_the_relocation_request_holds_the_sources_container():
    assert stored("source-to-target.hex")[2] in stored("forward-relocation-request.hex")[2]


def test_a_multipart_answer_is_not_folded_into_json():
    root = {"n2MbsSmInfo": {"ngapIeType": "MBS_DIS_SETUP_RSP", "ngapData": {"contentId": "n2"}}}
    (finding,) = findings(UPDATE, response(200, {"jsonData": root, "binaryDataN2Information": "AAEC"}))
    assert "wrapped in `jsonData`" in finding.title
    assert not findings(UPDATE, response(200, {"ofALaterRelease": {}}))


def test_a_202_has_the_location_that_its_table_demands():
    transfer, body = operation("N1N2MessageTransfer", "namf-comm"), {"cause": "ATTEMPTING_TO_REACH_UE"}
    assert broken(transfer, response(202, body)) == {"location.missing:shall"}
    assert not broken(transfer, response(202, body, {"location": "http://amf.invalid/m/1"}))


def test_subscription_not_found_is_for_subscriptions():
    answer, api = response(404, {"cause": "SUBSCRIPTION_NOT_FOUND"}), "nmbstf-distsession"
    update = operation("Update", api)
    patch = [{"op": "remove", "path": "/distSessionSubscription"}]
    assert broken(operation("Retrieve", api), answer) == broken(update, answer) == {"cause.wrong:shall"}
    assert not broken(operation("StatusUnSubscribe", api), answer)
    assert not broken(update, answer, sent=request(update, patch))


def test_an_nf_that_was_called_by_its_name_answers_with_a_name(tmp_path):
    pki = Pki(tmp_path)
    with (
        scripted_server(lambda *_: (200, {}, {}), tls=pki.server(NF_NAME)) as url,
        target_at(url, ca=pki.ca, server_name=NF_NAME) as target,
    ):
        name = discover(target).request.server_name
    by_address = request(CREATE, root=url)
    by_name = replace(by_address, server_name=name)
    absolute = response(201, BINDING, {"location": url + CREATED["location"]})
    assert broken(CREATE, absolute, sent=by_name) == {"location.https-address:shall"}
    assert not broken(CREATE, absolute, sent=by_address)
    assert not broken(CREATE, response(201, BINDING, CREATED), sent=by_name)


def conditional(target, body, sent=None, status=200):
    found = findings(target, response(status, body), sent=request(target, sent, AS_JSON))
    return [each.at for each in found if each.rule.id == "body.conditional"]


def test_a_flow_to_set_up_has_its_arp():
    subscribe = operation("ContextStatusSubscribe", "nmbsmf-mbssession")

    def lacks(**report):
        return conditional(subscribe, {"reportList": [report]}, status=201)

    def flows(**profile):
        return {"qosFlowsAddModRequestList": [{"qfi": 1, "qosFlowProfile": {"5qi": 9, **profile}}]}

    at = "body:/reportList/0/qosInfo"
    assert lacks(eventType="QOS_INFO", qosInfo=flows()) == [f"{at}/qosFlowsAddModRequestList/0/qosFlowProfile/arp"]
    assert lacks(eventType="QOS_INFO") == [at]
    assert not lacks(eventType="QOS_INFO", qosInfo=flows(arp={}))
    assert not lacks(eventType="QOS_INFO", qosInfo={"qosFlowsRelRequestList": [1]})
    assert not lacks(eventType="SESSION_RELEASE")


def test_a_condition_may_be_in_the_request_or_in_a_neighbour():
    locate = operation("ProvideLocationInfo", "namf-loc")
    assert conditional(locate, {}, {"req5gsLoc": True}) == ["body:/currentLoc"]
    assert not conditional(locate, {"currentLoc": False}, {"req5gsLoc": True})
    assert not conditional(locate, {}, {"req5gsLoc": False})
    assert conditional(UPDATE, {"cTeid": 1}) == ["body:/llSsm"]
    assert not conditional(UPDATE, {})


@pytest.mark.parametrize("name", presence_conditions())
def test_a_condition_names_what_the_descriptions_have(name):
    holders = (built_in().api(api).definitions for api in built_in().names)
    # Two APIs may each have a type of this name.
    *_, definitions = (each for each in holders if name in each.nodes)
    members = definitions.named(name).properties
    for _, condition in presence_conditions()[name]:
        assert {*condition.needs, *filter(None, [condition.beside])} <= members.keys()
        assert condition.within is None or condition.within in definitions.nodes
        for attribute, values in condition.when.items():
            assert set(values) <= set(members[attribute].listed_values)


POINT = {"lon": -180, "lat": 90}


@pytest.mark.parametrize(
    ("position", "is_valid"),
    [
        ({"locationEstimate": {"shape": "POINT", "point": POINT}, "altitude": -5.5}, True),
        ({"locationEstimate": {"shape": "POLYGON", "pointList": [POINT] * 3}}, True),
        ({"locationEstimate": {"shape": "OF_A_LATER_RELEASE"}}, True),
        ({"velocityEstimate": {"hSpeed": 1.5, "bearing": 360, "vSpeed": 0, "vDirection": "UPWARD"}}, True),
        ({"locationEstimate": {"shape": "POINT", "point": POINT | {"lat": 999}}}, False),
        ({"locationEstimate": {"shape": "POINT_UNCERTAINTY_CIRCLE", "point": POINT}}, False),
        ({"locationEstimate": {"shape": "POLYGON", "pointList": [POINT] * 2}}, False),
        ({"velocityEstimate": {"hSpeed": 1, "bearing": 361}}, False),
        ({"positioningDataList": [{"method": "CELLID"}]}, False),
        ({"civicAddress": {"HNO": 12}}, False),
        ({"ageOfLocationEstimate": -1}, False),
    ],
)
def test_a_position_is_looked_into(position, is_valid):
    found = broken(operation("ProvidePositioningInfo", "namf-loc"), response(200, position))
    assert found == (set() if is_valid else {"body.schema:shall"})


def test_a_run_with_a_server_name_finds_an_address_in_location(tmp_path):
    pki = Pki(tmp_path)
    with asgi_server(Simulator(built_in(), ["location-https-address"]), tls=pki.server(NF_NAME)) as url:
        options = ["--ca", pki.ca, "--server-name", NF_NAME, "--nf=bsf", "--case=*/CreatePCFBinding/accepted/ipv4"]
        run = sbi("run", url, *options, out=tmp_path / "out")
    assert [each["rule"] for each in run.cases[0]["findings"]] == ["location.https-address"]
