"""What came with a later release is not held against an NF of an earlier one."""

import re
from dataclasses import replace
from fnmatch import fnmatchcase

import pytest
import yaml

from conformance.cases.declaration import Untested
from conformance.engine.releases import excuse_refusal, fitted_to_release, require_draft_in_release
from conformance.engine.reply import Reply
from conformance.files.bundled import SPECS
from conformance.files.errors import InputError
from conformance.files.yaml_file import read_yaml
from conformance.messages.draft import Draft
from conformance.rules import procedure, situations
from conformance.rules.rule import RULES
from conformance.spec.catalogue import Catalogue
from conformance.spec.common_tables import common_tables
from conformance.spec.releases import additions
from conformance.wire.exchange import Exchange
from tests.support.commands import sbi
from tests.support.exchanges import broken, built_in, request, response
from tests.support.made_up_specs import archive_of, folder_of
from tests.support.prerequisites import official

BSF = "nbsf-management"
BINDING = {"dnn": "internet", "snssai": {"sst": 1}}


def older_bsf(folder, release, change=lambda document: None):
    """The built-in description, relabelled as one of an earlier release."""
    document = read_yaml(SPECS / "openapi" / f"{BSF}.yaml")
    document["externalDocs"]["description"] = f"TS 29.521 V{release}.0.0"
    change(document)
    files = {"common.yaml": (SPECS / "openapi" / "common.yaml").read_text(), "bsf.yaml": yaml.safe_dump(document)}
    return folder_of(folder / str(release), files)


def cut_down(document):
    types = document["components"]["schemas"]
    del types["PcfBinding"]["properties"]["ipDomain"]
    types["PcfBinding"]["properties"]["bindLevel"] = {"anyOf": [{"enum": ["NF_SET"]}, {"type": "string"}]}


@pytest.fixture
def create(tmp_path):
    def operation(release):
        return Catalogue([older_bsf(tmp_path, release, cut_down)]).api(BSF).operations["CreatePCFBinding"]

    return operation


def test_every_entry_names_something_that_exists():
    listed = [line.partition("\t")[0] for line in sbi("list", "--api", "namf-comm", "--api", BSF).output.splitlines()]
    for each in additions():
        apis = [built_in().api(name) for name in each.apis]
        told = (error.cause for api in apis for prose in api.prose.operations.values() for error in prose.errors)
        tabled = (error.cause for api in apis for error in api.tables.errors)
        assert set(each.rules) <= set(RULES)
        assert set(each.features) <= {feature.name for api in apis for feature in api.tables.features}
        assert set(each.causes) <= {*common_tables().causes, *told, *tabled}
        assert all(any(fnmatchcase(case, glob) for case in listed) for glob in each.cases)


@pytest.mark.parametrize(("release", "mask"), [(16, "1F"), (18, "3F"), (19, "7F")])
def test_a_later_feature_is_not_offered(create, release, mask):
    assert create(release).api.tables.feature_mask == mask


def test_the_claimed_release_wins_over_an_older_file_and_refuses_a_newer(tmp_path, monkeypatch):
    monkeypatch.setenv("SBI_CACHE_DIR", str(tmp_path))
    assert Catalogue([older_bsf(tmp_path, 17)], 19).api(BSF).tables.feature_mask == "7F"
    with pytest.raises(InputError, match="asks more than Release 17"):
        Catalogue([older_bsf(tmp_path, 18)], 17).api(BSF)


@pytest.mark.parametrize(
    ("answer", "rule"),
    [
        (response(503, {"status": 503}), "cause.missing:should"),
        (response(400, {"cause": "INVALID_MSG_FORMAT"}), "condition.status:should"),
        (response(500, {"cause": "NF_SERVICE_CONGESTION"}), "cause.wrong-status:shall"),
    ],
)
def test_a_later_cause_is_not_asked_for(create, answer, rule):
    expectation = situations.in_common_condition("NF_SERVICE_CONGESTION")
    assert rule in broken(create(17), answer, expectation)
    assert not broken(create(16), answer, expectation)


def test_a_later_rule_gives_no_finding(create):
    answer = response(201, BINDING, {"location": f"https://192.0.2.1/{BSF}/v1/pcfBindings/1"})
    assert broken(create(16), answer) == {"location.https-address:shall"}
    assert not broken(create(15), answer)


def test_a_cause_that_the_imported_tables_lack_is_not_asked_for(tmp_path):
    text = (SPECS / "tables" / f"{BSF}.yaml").read_text()
    text = f"format: 1\napi: {BSF}\n" + re.sub(".*EXISTING_BINDING_INFO_FOUND.*\n", "", text)
    older = Catalogue([folder_of(tmp_path, {"tables.yaml": text})]).api(BSF).operations["CreatePCFBinding"]
    current = built_in().api(BSF).operations["CreatePCFBinding"]
    expectation = situations.in_condition(current, current.prose.errors[0])
    assert broken(current, response(403), expectation) == {"cause.missing:shall"}
    assert not broken(older, response(403), expectation)


def test_a_fixture_goes_without_a_later_attribute(create):
    fitted = fitted_to_release(Draft(create(16), body={**BINDING, "ipDomain": "a", "vendorSpecific-000001": 1}))
    assert fitted.body == {**BINDING, "vendorSpecific-000001": 1}
    excuse_refusal(fitted, 500)
    excuse_refusal(replace(fitted, left_out=()), 400)
    with pytest.raises(Untested, match="the attribute ipDomain"):
        excuse_refusal(fitted, 400)


def test_a_later_value_or_a_procedures_later_attribute_leaves_the_case_untested(create):
    operation = create(16)
    require_draft_in_release(Draft(operation, body={**BINDING, "bindLevel": "NF_SET"}))
    with pytest.raises(Untested, match="the value NF_INSTANCE"):
        fitted_to_release(Draft(operation, body={**BINDING, "bindLevel": "NF_INSTANCE"}))
    with pytest.raises(Untested, match="the attribute ipDomain"):
        require_draft_in_release(Draft(operation, body={**BINDING, "ipDomain": "a"}))


def test_a_later_attribute_is_not_expected_in_an_answer(tmp_path):
    def without_expiry(document):
        del document["components"]["schemas"]["BsfSubscription"]["properties"]["expiry"]

    operation = Catalogue([older_bsf(tmp_path, 18, without_expiry)]).api(BSF).operations["CreateIndividualSubcription"]
    reply = Reply(Draft(operation), Exchange(request(operation), response(201, {})), "test", procedure.CONTENT)
    assert reply.expect_json({"notifUri": "a"}).noted
    for expecting in (lambda: reply.expect_json({"expiry": "a"}), lambda: reply.value("/expiry")):
        with pytest.raises(Untested, match="the attribute expiry"):
            expecting()


def release_16():
    """Release 17 without what TS 29.518 and 29.521 gained in it: the MBS APIs, some resources and attributes."""
    files = {
        path.name: path.read_text() for path in official("rel17").iterdir() if not re.search("_N.*MBS|mbs", path.name)
    }
    for name in [each for each in files if each.startswith(("TS29518", "TS29521"))]:
        document = read_yaml(official("rel17") / name)
        document["externalDocs"]["description"] = "V16.0.0"
        later = re.compile("/subscriptions|/pcf-" if "Nbsf" in name else ".*group")
        document["paths"] = {path: item for path, item in document["paths"].items() if not later.match(path)}
        document["components"]["schemas"].get("AssignEbiData", {}).get("properties", {}).pop("modifiedEbiList", None)
        files[name] = yaml.safe_dump(document, sort_keys=False)
    return files


def test_release_16_from_the_cache_works_for_the_amf_and_the_bsf(tmp_path):
    archive_of(folder_of(tmp_path / "specs", {}) / "rel16.zip", release_16())
    globs = (
        "*/accepted/*",
        "nbsf*/procedure/*discovery*",
        "*/CreatePCFBinding/header/*",
        "*/CreatePCFBinding/condition/*",
    )
    cases = [word for glob in globs for word in ("--case", glob)]
    run = sbi("demo", "--release", 16, *cases, out=tmp_path / "out", env={"SBI_CACHE_DIR": str(tmp_path)})
    assert run.code == 0, run.output
    assert {each["api"] for each in run.results["specs"]} == {"namf-comm", "namf-evts", "namf-loc", "namf-mt", BSF}
    assert "--release 16" in " ".join(run.results["command"])
    assert "tables of TS 29.521 are of V19.5.0, but the OpenAPI description in use is of V16.0.0" in run.output
    reasons = {case["id"]: case["reason"] for case in run.cases if case["gap"] == "not-claimed"}
    assert "modifiedEbiList" in reasons["namf-comm/EBIAssignment/accepted/new-arp"]
    assert "came with Release 17" in reasons[f"{BSF}/CreatePCFBinding/header/3gpp-sbi-nf-peer-info"]
    assert "The descriptions in use have no CreatePCFMbsBinding." in reasons.values()
    assert [reason for reason in reasons.values() if reason.startswith("The cause NF_SERVICE_CONGESTION came")]
    assert run.verdicts()[f"{BSF}/CreatePCFBinding/condition/nf-congested/NF_CONGESTION"] == "pass"


def test_a_file_without_operation_ids_is_matched_by_method_and_path(simulator, tmp_path):
    def as_release_15(document):
        paths = {path: item for path, item in document["paths"].items() if path.startswith("/pcfBindings")}
        for node in (node for item in paths.values() for node in item.values() if "operationId" in node):
            del node["operationId"]
        document["paths"] = paths

    specs = older_bsf(tmp_path, 15, as_release_15)
    run = sbi("run", simulator, "--nf=bsf", "--specs", specs, "--case=*/accepted/*", out=tmp_path / "out")
    passed = {case["operation"] for case in run.cases if case["outcome"] == "pass"}
    assert passed >= {"CreatePCFBinding", "GetPCFBindings", "DeleteIndPCFBinding"}, run.output
    assert run.findings == []
