"""What is particular to the MB-SMF: whose TMGIs a run releases, its keys, its NGAP, and the texts' conflicts."""

import json
from urllib.parse import parse_qs, urlsplit

import pytest
from pycrate_asn1dir import NGAP

from conformance.engine.controls import Controls
from conformance.engine.trial import Trial
from conformance.messages.case_values import stand_in_values
from conformance.messages.draft import Draft
from conformance.messages.fixtures import fixtures_of
from conformance.messages.tmgi_octets import STAND_IN, with_tmgi
from conformance.results.masking import Mask
from conformance.results.records import finding_record
from conformance.simulator.mbsmf.ngap import setup_response
from conformance.spec.catalogue import Catalogue
from conformance.spec.json_schema import Direction
from conformance.spec.validation import is_valid
from conformance.target.settings import settings_from
from conformance.target.target import Target
from tests.support.commands import sbi
from tests.support.exchanges import built_in, findings, operation, response
from tests.support.prerequisites import official
from tests.support.servers import scripted_server

TMGIS, SESSIONS = "nmbsmf-tmgi", "nmbsmf-mbssession"
TMGI = {"mbsServiceId": "0A0B0C", "plmnId": {"mcc": "001", "mnc": "01"}}
SESSION = f"/{SESSIONS}/v1/mbs-sessions/one"


def deletions_after(api, name, request, status, answer):
    """The path and the TMGIs of each DELETE with which the suite cleans up after one exchange."""
    deletions = []

    def script(scope, _):
        if scope["method"] != "DELETE":
            return status, {"content-type": "application/json", "location": SESSION}, answer
        listed = parse_qs(scope["query_string"].decode()).get("tmgi-list")
        deletions.append((scope["path"], listed and json.loads(listed[0])))
        return 204, {}, None

    with scripted_server(script) as url:
        target = Target(settings_from(url, {}))
        trial = Trial(target, Controls(target))
        assert trial.send(Draft(target.catalogue.api(api).operations[name], body=request)).status == status
        trial.close()
        target.close()
    return deletions


@pytest.mark.parametrize(
    ("request_body", "listed", "released"),
    [
        ({"tmgiNumber": 1}, [TMGI], True),
        ({"tmgiNumber": 0}, [TMGI], True),
        ({"tmgiList": [TMGI]}, [TMGI], False),
        ({"tmgiNumber": 1}, [], False),
        ({"tmgiNumber": 1}, [{}], False),
    ],
    ids=["allocated", "allocated-by-mistake", "only-refreshed", "empty-list", "broken-list"],
)
def test_only_a_valid_list_of_the_runs_own_tmgis_is_deallocated(request_body, listed, released):
    deletions = deletions_after(TMGIS, "AllocateTmgi", request_body, 200, {"tmgiList": listed})
    assert deletions == ([(f"/{TMGIS}/v1/tmgi", listed)] if released else [])


@pytest.mark.parametrize("allocated", [True, False])
def test_a_sessions_tmgi_is_deallocated_after_it_if_it_came_with_it(allocated):
    request = {"mbsSession": {"tmgiAllocReq": allocated}}
    deletions = deletions_after(SESSIONS, "Create", request, 201, {"mbsSession": {"tmgi": TMGI}})
    assert deletions == [(SESSION, None), *([(f"/{TMGIS}/v1/tmgi", [TMGI])] if allocated else [])]


def test_without_permission_a_run_deallocates_what_it_allocated_and_nothing_else(simulator, tmp_path):
    run = sbi("run", simulator, "--api", TMGIS, out=tmp_path)
    allocated, named = [], []
    for exchange in (each for case in run.cases for each in case["exchanges"] if each["response"]):
        request, response = exchange["request"], exchange["response"]
        if request["method"] == "DELETE":
            listed = json.loads(parse_qs(urlsplit(request["url"]).query)["tmgi-list"][0])
            assert listed
            named += listed if response["status"] == 204 else []
        elif response["status"] == 200 and "tmgiNumber" in json.loads(request["body"]):
            allocated += json.loads(response["body"])["tmgiList"]
    assert allocated
    assert sorted(map(json.dumps, named)) == sorted(map(json.dumps, allocated))
    assert "destructive" in {case["gap"] for case in run.cases}


def test_no_report_holds_a_key(simulator, tmp_path):
    cases = ["--case", "*/new-keys-are-notified", "--case", "*/the-present-state-*", "--case", "*/accepted/secur*"]
    run = sbi("run", simulator, "--api", SESSIONS, *cases, out=tmp_path)
    assert set(run.verdicts().values()) == {"pass"}
    created = fixtures_of(operation("Create", SESSIONS)).fixtures["secured"].body["mbsSession"]["mbsSecurityContext"]
    updated = fixtures_of(operation("Update", SESSIONS)).fixtures["security-context"].body[0]["value"]
    secrets = [context["keyList"]["1"][name] for context in (created, updated) for name in ("msk", "mtk", "mskId")]
    written = "".join(path.read_text(encoding="utf-8") for path in tmp_path.rglob("*") if path.is_file())
    assert "mbsSecurityContext" in written
    assert not [secret for secret in secrets if secret.rstrip("=") in written]


@pytest.mark.parametrize(
    "holder",
    [
        {"mskID": "c2VjcmV0", "mtkID": "c2VjcmV0"},
        {"op": "replace", "path": "/mbsSecurityContext/keyList/1/msk", "value": "c2VjcmV0"},
        {"value": "c2VjcmV0", "op": "replace", "path": "/mbsSecurityContext/keyList/1/mtk"},
    ],
)
def test_a_key_is_masked_however_it_is_written(holder):
    plain = {"op": "replace", "path": "/activityStatus", "value": "ACTIVE"}
    before, masked, after = json.loads(Mask().text(json.dumps([plain, holder, plain])))
    assert "c2VjcmV0" not in str(masked)
    assert before == after == plain


def test_a_finding_does_not_quote_a_malformed_key():
    key = {"keyDomainId": "APEQ", "mskId": "AAEAAQ==", "msk": "url-safe_secret"}
    session = {"mbsSessionId": {"tmgi": TMGI}, "mbsSecurityContext": {"keyList": {"1": key}}}
    found = findings(operation("Update", SESSIONS), response(200, {"mbsSession": session}))
    (record,) = (finding_record(each, 0, Mask()) for each in found if each.rule.id == "body.schema")
    assert record.at.endswith("/msk")
    assert key["msk"] not in record.model_dump_json()


@pytest.mark.parametrize(("mcc", "mnc", "plmn"), [("001", "01", "00f110"), ("999", "123", "993921")])
@pytest.mark.parametrize(("fixture", "transfer"), [("amf-setup", "Setup"), ("amf-release", "Release")])
def test_a_transfer_carries_the_sessions_tmgi(fixture, transfer, mcc, mnc, plmn):
    values = stand_in_values().overridden(
        {"session.request.mbsSession.mbsSessionId.tmgi": TMGI | {"plmnId": {"mcc": mcc, "mnc": mnc}}}
    )
    update = operation("ContextUpdate", SESSIONS)
    codec = getattr(NGAP.NGAP_IEs, f"MBS_Distribution{transfer}RequestTransfer")
    codec.from_aper(fixtures_of(update).fixtures[fixture].draft(update, values).parts[0].data)
    assert codec.get_val()["mBS-SessionID"]["tMGI"].hex() == f"0a0b0c{plmn}"


@pytest.mark.parametrize("tmgi", [None, "text", {}, TMGI | {"mbsServiceId": "0A"}, TMGI | {"plmnId": []}])
def test_what_is_no_tmgi_leaves_a_transfer_whole(tmgi):
    assert with_tmgi(b"\0" + STAND_IN, tmgi) == b"\0" + STAND_IN


@pytest.mark.parametrize(("is_active", "status"), [(True, "activated"), (False, "deactivated")])
def test_the_simulators_setup_response_decodes(is_active, status):
    ssm = {"sourceIpAddr": {"ipv4Addr": "192.0.2.1"}, "destIpAddr": {"ipv4Addr": "233.252.0.2"}}
    codec = NGAP.NGAP_IEs.MBS_DistributionSetupResponseTransfer
    codec.from_aper(setup_response(b"\0" + STAND_IN, {"llSsm": ssm, "cTeid": 7}, is_active=is_active))
    decoded = codec.get_val()
    assert (decoded["mBS-SessionID"]["tMGI"], decoded["mBSSessionStatus"]) == (STAND_IN, status)
    assert decoded["sharedNGU-MulticastTNLInformation"] == {
        "iP-MulticastAddress": (0xE9FC0002, 32),
        "iP-SourceAddress": (0xC0000201, 32),
        "gTP-TEID": (7).to_bytes(4),
    }


@pytest.fixture(scope="module", params=[None, "rel17", "rel18"])
def types(request):
    catalogue = Catalogue([official(request.param)]) if request.param else built_in()
    return catalogue.api(SESSIONS).definitions


def test_a_status_subscription_needs_its_uri_in_requests_only(types):
    schema, subscription = types.named("MbsSessionSubscription"), {"eventList": [{"eventType": "MBS_REL_TMGI_EXPIRY"}]}
    assert not is_valid(schema, subscription, Direction.REQUEST)
    assert is_valid(schema, subscription, Direction.RESPONSE)
    assert not schema.properties["notifyUri"].write_only


def test_the_areas_of_a_session_are_a_map(types):
    entry = {"areaSessionId": 1, "mbsServiceArea": {"taiList": [{"plmnId": TMGI["plmnId"], "tac": "0001"}]}}
    assert is_valid(types.named("MbsContextInfo"), {"mbsServiceAreaInfoList": {"1": entry}})
    assert not is_valid(types.named("MbsContextInfo"), {"mbsServiceAreaInfoList": [entry]})
