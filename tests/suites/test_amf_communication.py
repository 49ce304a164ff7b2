"""Namf_Communication: its error structures, its fixtures, and what runs without a profile."""

import base64
import json

import pytest

from conformance.files.errors import InputError
from conformance.messages.attributes import attributes_of
from conformance.messages.case_values import stand_in_values
from conformance.messages.fixtures import fixtures_of, simplest_operation
from conformance.rules import situations
from conformance.rules.expectation import cause_of
from conformance.simulator.amf.communication import handovers, ran_messages, ue_messages
from conformance.simulator.application import Simulator
from conformance.target.demo_profile import demo_profile
from tests.support.commands import sbi
from tests.support.exchanges import broken, built_in, operation, response
from tests.support.servers import asgi_server, scripted_server
from tests.support.stored_parts import encoded_again

API = "namf-comm"
TRANSFER, ASSIGN, NON_UE = (
    operation(name, API) for name in ("N1N2MessageTransfer", "EBIAssignment", "NonUeN2MessageTransfer")
)
UE_OPERATIONS = {each.id for each in built_in().api(API).operations.values() if "ueContextId" in each.variables} - {
    "CreateUEContext",
    "RelocateUEContext",
}


def plain(status, cause):
    return response(status, {"status": status, "cause": cause})


def structured(status, cause, **members):
    return response(
        status, {"error": {"status": status, "cause": cause}, **members}, {"content-type": "application/json"}
    )


@pytest.mark.parametrize(
    ("target", "status", "cause", "members"),
    [
        (TRANSFER, 409, "UE_IN_CM_IDLE_STATE", {}),
        (TRANSFER, 504, "UE_NOT_REACHABLE", {}),
        (ASSIGN, 403, "EBI_EXHAUSTED", {"failureDetails": {"pduSessionId": 1}}),
        (NON_UE, 404, "CONTEXT_NOT_FOUND", {}),
    ],
)
def test_a_cause_of_the_api_needs_its_structure(target, status, cause, members):
    assert broken(target, plain(status, cause)) == {"body.error-structure:shall"}
    assert not broken(target, structured(status, cause, **members))


def test_an_scp_may_answer_with_a_plain_problem():
    assert not broken(TRANSFER, plain(504, "TARGET_NF_NOT_REACHABLE"))


@pytest.mark.parametrize("form", [plain, structured])
def test_where_table_and_clause_differ_either_form_passes(form):
    assert not broken(TRANSFER, form(404, "CONTEXT_NOT_FOUND"), situations.unknown_id(TRANSFER))


def test_a_structure_is_held_to_its_schema():
    assert broken(ASSIGN, structured(403, "EBI_EXHAUSTED")) == {"body.schema:shall"}


def test_an_operation_without_a_structure_may_not_wrap_its_errors():
    answer = structured(404, "CONTEXT_NOT_FOUND")
    assert broken(operation("UEContextTransfer", API), answer) == {"body.media-type:shall"}


def test_a_redirect_can_have_a_cause():
    assert cause_of(response(307, {"cause": "NF_CONSUMER_REDIRECT_ONE_TXN"})) == "NF_CONSUMER_REDIRECT_ONE_TXN"
    assert cause_of(response(200, {"cause": "N1_N2_TRANSFER_INITIATED"})) is None


def registration_request(**lab):
    target = operation("UEContextTransfer", API)
    values = stand_in_values().overridden({f"ue.{name}": value for name, value in lab.items()})
    return fixtures_of(target).fixtures["mobility"].draft(target, values).parts[0].data


def test_the_lab_can_give_its_own_registration_request():
    assert registration_request(registration_request="7e 01") == b"\x7e\x01"
    assert len(registration_request()) > 2


@pytest.mark.parametrize("text", ["7e0", "xyz", 7001])
def test_a_registration_request_that_is_not_hexadecimal_is_named(text):
    with pytest.raises(InputError, match=r"ue\.registration_request"):
        registration_request(registration_request=text)


def test_every_opaque_place_exists_and_has_no_cases_inside():
    for each in built_in().api(API).operations.values():
        places = {str(attribute.place) for attribute in attributes_of(each)}
        for opaque in fixtures_of(each).opaque:
            assert opaque in places
            assert not [place for place in places if place.startswith(f"{opaque}/")]


@pytest.mark.parametrize(
    ("protocol", "type_name", "data"),
    [
        ("NGAP", "TargetNGRANNode-ToSourceNGRANNode-TransparentContainer", handovers._CONTAINER.data),
        ("NGAP", "TargetNGRANNode-ToSourceNGRANNode-FailureTransparentContainer", handovers._FAILURE_CONTAINER.data),
        ("NGAP", "HandoverCommandTransfer", handovers._COMMAND_TRANSFER),
        ("NGAP", "NGAP-PDU", ran_messages._warning_response(32, 4370, 1)),
        ("NRPPa", "NRPPA-PDU", ran_messages._NRPPA_ANSWER.data),
        ("NRPPa", "NRPPA-PDU", ue_messages._RAN_ANSWER.data),
        ("LPP", "LPP-Message", ue_messages._UE_ANSWERS["LPP"].data),
        ("NAS", "FGUEPOLManageUEPolicyComplete", ue_messages._UE_ANSWERS["UPDP"].data),
    ],
)
def test_the_simulated_ran_and_ues_send_valid_encodings(protocol, type_name, data):
    assert encoded_again(protocol, type_name, data) == data


@pytest.fixture(scope="module")
def with_only_a_url(tmp_path_factory):
    globs = [word for glob in ("*/accepted/*", "*/unknown-id", "*/procedure/*") for word in ("--case", glob)]
    with asgi_server(Simulator(built_in())) as url:
        return sbi("run", url, "--api", API, "--timeout", 20, *globs, out=tmp_path_factory.mktemp("amf"))


def test_with_only_a_url_each_ue_operation_gets_its_unknown_context_answer(with_only_a_url):
    assert with_only_a_url.code == 0, with_only_a_url.output
    verdicts = with_only_a_url.verdicts()
    assert {verdicts[f"{API}/{name}/unknown-id"] for name in UE_OPERATIONS} == {"pass"}


def test_with_only_a_url_subscriptions_are_tested_and_no_warning_is_sent(with_only_a_url):
    verdicts = with_only_a_url.verdicts()
    assert verdicts[f"{API}/AMFStatusChangeSubscribeModfy/accepted/same-uri"] == "pass"
    assert verdicts[f"{API}/NonUeN2InfoUnSubscribe/accepted/own"] == "pass"
    sent = json.dumps([exchange["request"] for case in with_only_a_url.cases for exchange in case["exchanges"]])
    assert "nrppaInfo" in sent
    assert "pwsInfo" not in sent


def test_a_400_for_an_unknown_ue_does_not_prove_that_the_operation_is_missing(tmp_path):
    """Open5GS serves N1N2MessageTransfer, and answers so."""
    problem = (400, {"content-type": "application/problem+json"}, {"status": 400})
    with scripted_server(lambda scope, body: problem) as url:
        glob = "*/N1N2MessageTransfer/accepted/session-setup"
        run = sbi("run", url, "--api", API, "--timeout", 20, "--case", glob, out=tmp_path)
    assert run.rules == {"request.unknown-resource"}
    assert "is not served" not in run.output


def test_what_is_run_once_per_api_needs_nothing_from_the_lab():
    assert simplest_operation(TRANSFER.api).id == "NonUeN2InfoSubscribe"


def test_no_warning_is_sent_without_destructive_though_the_lab_has_a_ran(simulator, tmp_path):
    (tmp_path / "profile.yaml").write_text(demo_profile(simulator, None).model_dump_json(include={"conditions"}))
    selection = ["--api", API, "--case", f"{API}/NonUeN2MessageTransfer/*"]
    run = sbi("run", simulator, "--profile", tmp_path / "profile.yaml", *selection, "--har", out=tmp_path)
    assert run.verdicts()[f"{API}/NonUeN2MessageTransfer/malformed-json"] == "pass"
    entries = json.loads((tmp_path / "traffic.har").read_text())["log"]["entries"]
    texts = (
        each["request"].get("postData", {}).get("text", "") for each in entries if "/transfer" in each["request"]["url"]
    )
    bodies = [base64.b64decode(text) if text.startswith("LS1") else text.encode() for text in texts]
    assert any(b"NRPPa" in body for body in bodies)
    assert not [body for body in bodies if b"pwsInfo" in body or b'"PWS' in body]
    needs = [line.split("\t")[3] for line in sbi("list", *selection).output.splitlines() if ".pwsInfo" in line]
    assert needs
    assert all("--destructive" in each for each in needs)
