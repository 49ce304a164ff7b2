"""Runs in isolation: the NF registers, describes itself, and calls the suite's neighbours."""

import json
import re
from dataclasses import replace

import pytest
import yaml

from conformance.files.errors import InputError
from conformance.lab.challenges import CHALLENGES
from conformance.report.html import report_html
from conformance.results.model import Results
from conformance.target.profile import Profile
from conformance.target.profile_file import read_profile
from conformance.target.settings import settings_from
from tests.support.browser import chromium
from tests.support.commands import sbi
from tests.support.surrounded_nfs import Mbsf, Mbsmf, SurroundedNf, isolated

pytestmark = pytest.mark.slow

INGEST = "nmbsf-mbs-ud-ingest"
CREATE = f"{INGEST}/CreateMBSUserDataIngSession"
DOWNSTREAM = (
    "a-tmgi-is-asked-for*",
    "the-mb-smf-is-told*",
    "the-mbstf-gets*",
    "what-was-created*",
    "an-ingest-failure*",
)
CONDITIONS = (f"{CREATE}/condition/ingest-*", f"{CREATE}/condition/upstream-*")
PLMN = {"mcc": "999", "mnc": "70"}


def selected(*globs):
    return [f"--case={each}" if each.startswith("n") else f"--case=*/procedure/{each}" for each in globs]


def outcomes(run):
    return {case["id"].split("/", 2)[2]: case["outcome"] for case in run.cases}


def titles(run):
    return {defect["title"] for defect in run.results["defects"]}


@pytest.fixture(scope="module")
def behaving(tmp_path_factory):
    cases = selected(*DOWNSTREAM, *CONDITIONS, "a-slow-neighbour*/mbstf", "a-challenge-is-met/mb-smf-*", "nnrf-nfm/*")
    challenges = [each for each in CHALLENGES if each != "overload-429"]
    isolation = {"user_plane": "127.0.0.77", "challenges": challenges}
    return isolated(Mbsf(), tmp_path_factory.mktemp("mbsf"), *cases, "--timeout=30", isolation=isolation)


def test_an_mbsf_that_behaves_passes_whatever_its_neighbours_can_bring_about(behaving):
    assert not behaving.findings
    untested = {name for name, outcome in outcomes(behaving).items() if outcome != "pass"}
    assert untested == {
        # No cause of the MB-SMF stands for the first, and only its Update has the second.
        "condition/ingest-area-unsupported/MBS_SERVICE_AREA_NOT_SUPPORTED",
        "condition/ingest-area-unknown/UNKNOWN_MBS_SERVICE_AREA",
        "a-challenge-is-met/mb-smf-no-common-feature",
        "a-challenge-is-met/mb-smf-overload-429",
    }
    assert len(behaving.cases) == 23
    reached = {row["cause"] for row in behaving.results["rows"] if row["state"] == "pass"}
    assert {"INVALID_MBS_SERVICE_INFO", "MBS_SERVICE_INFO_NOT_AUTHORIZED", "INBOUND_SERVER_ERROR"} <= reached


def test_the_neighbours_hand_out_the_profiles_address(behaving):
    case = next(each for each in behaving.cases if "the-mbstf-gets" in each["id"])
    answers = [each["response"]["body"] for each in case["exchanges"] if each["server"] in ("MB-SMF", "MBSTF")]
    assert set(re.findall(r'"ipv4Addr": "([\d.]+)", "portNumber"', "".join(answers))) == {"127.0.0.77"}


def test_the_sequence_diagram_has_a_lifeline_for_each_neighbour(behaving, tmp_path):
    (page := tmp_path / "report.html").write_text(report_html(Results.model_validate(behaving.results)))
    with chromium() as browser:
        browser.open(page, f"#case={INGEST}/procedure/an-ingest-failure-at-the-mbstf-is-notified")
        assert browser.until(lambda: browser.texts(".actors b")) == ["Test suite", "MBSF", "NRF", "MB-SMF", "MBSTF"]
        arrows = browser.texts(".arrow")
        asked, passed_on = (
            next(n for n, text in enumerate(arrows) if path in text) for path in ("/sessions", "/mbs-sessions")
        )
        assert "POST /sessions" in arrows[asked]
        assert [text.strip() for text in arrows[asked + 1 : passed_on]][1] == "200"
        assert not browser.console()


def test_each_flaw_of_an_mbsf_is_found(tmp_path):
    flaws = ("forgets-location", "wrong-tunnel", "releases-another", "misnames-session", "wrong-media-type")
    flaws += ("passes-overload-on", "hides-causes", "strict-attributes")
    cases = selected(
        "a-tmgi-is-asked-for-a-loc*", *DOWNSTREAM[1:], *CONDITIONS, "a-challenge-is-met/mbstf-unknown-attr*"
    )
    run = isolated(Mbsf(flaws), tmp_path, *cases, "--timeout=30")
    assert run.code == 1
    assert {outcome for name, outcome in outcomes(run).items() if "ingest-area" not in name} == {"fail", "warn"}
    assert {
        "Creates an MBS session without asking for its TMGI",
        "Creates a location-dependent MBS session without `locationDependent`",
        "Gives the MBSTF another tunnel than the MB-SMF's",
        "Releases something else at the MB-SMF",
        "Releases something else at the MBSTF",
        "Fails after a valid answer of the MBSTF (unknown-attributes)",
        "A request to Create has the wrong media type (nmbsmf-mbssession)",
    } <= titles(run)
    assert {each["side"] for each in run.findings if each["rule"] == "consumer.media-type"} == {"consumer"}


@pytest.mark.parametrize(
    ("flaws", "defects"),
    [
        ((), set()),
        (
            ("wrong-tmgi", "never-releases"),
            {"Starts a broadcast at the AMF under another id than its TMGI", "Sends the AMF no ContextDelete"},
        ),
    ],
    ids=["behaving", "flawed"],
)
def test_an_mb_smf_starts_and_releases_its_broadcasts(tmp_path, flaws, defects):
    run = isolated(Mbsmf(flaws), tmp_path, *selected("a-broadcast-is-*-at-the-amf"), "--timeout=4")
    assert list(outcomes(run).values()) == ["warn" if flaws else "pass"] * 2
    assert {each for each in titles(run) if "ngap" not in each.lower()} == defects


def test_the_nf_profile_gives_the_url_and_the_lab_values_and_an_unserved_api_is_one_defect(tmp_path):
    amf = SurroundedNf("amf", apis=["namf-evts", "namf-mt"], plmnList=[PLMN])

    async def without_events(request):
        return await amf.simulator(replace(request, url=request.url.replace("-evts", "-none")))

    amf.serve = without_events
    run = isolated(amf, tmp_path, "--case=namf-evts/*/accepted/*", "--case=*/unknown-id")
    assert run.results["target"]["url"] == amf.url
    assert [each["api"] for each in run.results["specs"]] == ["namf-evts", "namf-mt"]
    assert yaml.safe_load(run.results["profile"])["lab"]["plmn"] == PLMN
    (defect,) = run.results["defects"]
    assert (defect["title"], defect["rules"]) == (
        "Registers namf-evts and does not serve it",
        ["registration.unserved"],
    )
    assert defect["blocks"]
    assert amf.url not in json.dumps(run.results["command"])


def test_init_writes_what_the_nf_registers(tmp_path):
    tai = {"plmnId": PLMN, "tac": "000002"}
    amf = SurroundedNf("amf", apis=["namf-comm"], sNssais=[{"sst": 2}], amfInfo={"taiList": [tai]})
    assert isolated(amf, tmp_path, "--nf=amf", command="init").code == 0
    written = read_profile(tmp_path / "out/profile.yaml")
    assert (written.url, written.api, written.isolation.host) == (amf.url, ("namf-comm",), "127.0.0.1")
    assert (written.lab["plmn"], written.lab["tai"], written.lab["snssai"]) == (PLMN, tai, {"sst": 2})
    assert written.lab["other_tai"]["tac"] != tai["tac"]


def test_without_a_registration_there_is_a_report_and_no_verdict(tmp_path):
    (tmp_path / "profile.yaml").write_text("nf: bsf\nisolation: {port: 0, wait: 0}\n")
    run = sbi("run", "--profile", tmp_path / "profile.yaml", out=tmp_path / "out")
    assert (run.code, run.results["verdict"]) == (3, "NO VERDICT")
    assert "No BSF registered at http://127.0.0.1:" in run.results["reason"]


@pytest.mark.parametrize(
    ("profile", "options", "advice"),
    [
        ({"isolation": True}, {}, "Name it with --nf"),
        ({"isolation": True, "nf": "bsf amf"}, {}, "surrounds one NF"),
        ({"isolation": True, "nf": "bsf"}, {"workers": 2}, "Leave out --workers"),
        ({"isolation": True, "nf": "bsf", "nrf": "http://nrf.invalid"}, {}, "Leave one out"),
        ({"isolation": False, "nf": "bsf"}, {}, "No URL"),
        ({"nf": "bsf"}, {"isolation": "29510"}, "such as 127.0.0.1:29510"),
        ({"nf": "bsf"}, {"isolation": "0.0.0.0:29510"}, "Give `isolation.address`"),
        ({"nf": "bsf"}, {"isolation": "suite.invalid:29510"}, "Give `isolation.user_plane`"),
    ],
)
def test_unusable_settings_say_what_to_do(profile, options, advice):
    with pytest.raises(InputError, match=re.escape(advice)):
        settings_from(None, options, Profile.model_validate(profile))
