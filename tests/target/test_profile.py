"""What a profile may say, and how it is refused."""

import re
from pathlib import Path

import jsonschema
import pytest

from conformance.files.errors import InputError
from conformance.files.yaml_file import read_yaml
from conformance.target.demo_profile import demo_profile
from conformance.target.lab_values import checked_conditions
from conformance.target.profile import Profile
from conformance.target.profile_file import read_profile
from conformance.target.profile_schema import profile_schema
from conformance.target.settings import settings_from
from tests.support.commands import sbi
from tests.support.frames import closed_port_url
from tests.support.prerequisites import ROOT
from tests.support.servers import scripted_server

EXAMPLE = ROOT / "fixtures" / "profiles" / "example.yaml"
SCHEMA = ROOT / "docs" / "schemas" / "profile.schema.json"
URL = "http://127.0.0.1:1"
CREATE = "fixtures:\n  nbsf-management:\n    CreatePCFBinding:\n      "


@pytest.fixture
def settings(tmp_path):
    def read(text, **options):
        (tmp_path / "profile.yaml").write_text(text if "url: h" in text.lower() else f"url: {URL}\n{text}")
        return settings_from(None, {"profile": tmp_path / "profile.yaml", **options})

    return read


def test_the_example_means_what_it_says():
    profile = read_profile(EXAMPLE)
    assert profile.product.version == "2.10"
    assert profile.lab["plmn"] == {"mcc": "001", "mnc": "01"}
    assert profile.tls.ca.file == EXAMPLE.parent / "certificates" / "lab-ca.pem"
    assert Path(profile.conditions["nf-congested"].enter[0]) == EXAMPLE.parent / "lab.sh"


def test_the_published_schema_is_current_and_takes_the_example():
    advice = "Run: python -m conformance.target.profile_schema > docs/schemas/profile.schema.json"
    assert SCHEMA.read_text() == profile_schema(), advice
    validator = jsonschema.Draft202012Validator(read_yaml(SCHEMA))
    validator.validate(read_yaml(EXAMPLE))
    assert not validator.is_valid({"tls": {"cert": "me.pem"}})


def test_the_docs_name_every_key():
    text = (ROOT / "docs" / "profile.md").read_text()
    schema = Profile.model_json_schema()
    keys = {key for each in (schema, *schema["$defs"].values()) for key in each.get("properties", ())}
    assert not {key for key in keys if not re.search(rf"[`. {{]{key}[`:]", text)}


def test_the_demos_conditions_pass_a_users_checks():
    assert checked_conditions(demo_profile(), {}) == demo_profile().conditions


@pytest.mark.parametrize(
    "text",
    [
        f"URL: {URL}/\nNF: BSF\n",
        f"url: {URL}/nbsf-management/v1/pcfBindings\nnf: [Bsf]\n",
        f"url: {URL}/nbsf-management/\nnf: bsf\ntls:\nlab:\nconditions:\n",
    ],
)
def test_a_profile_as_typed_gives_the_same_run(settings, text):
    assert (settings(text).url, settings(text).nf) == (URL, ("bsf",))


@pytest.mark.parametrize(
    ("text", "lab"),
    [
        ("plmn: {mcc: 001, mnc: 01}", {"plmn": {"mcc": "001", "mnc": "01"}}),
        ("PLMN: {MCC: 310, MNC: 260}", {"plmn": {"mcc": "310", "mnc": "260"}}),
        ("snssai: {sst: 01, sd: 000010}", {"snssai": {"sst": 1, "sd": "000010"}}),
        ("other-snssai: {sst: 2, sd: 123456}", {"other_snssai": {"sst": 2, "sd": "123456"}}),
        ("snssai: {sst: 2, sd: 12e345}", {"snssai": {"sst": 2, "sd": "12e345"}}),
        ("tai: {plmnId: '${lab.plmn}', tac: 1234}", {"tai": {"plmnId": "${lab.plmn}", "tac": "1234"}}),
        ("dnn: 5", {"dnn": "5"}),
    ],
)
def test_lab_values_keep_their_digits_and_get_their_types(settings, text, lab):
    assert settings(f"lab:\n  {text}\n").profile.lab == lab


def test_ues_and_condition_values_get_their_types(settings):
    tmgi = "{mbsServiceId: 123456, plmnId: {mcc: 310, mnc: 01}}"
    text = (
        f"ues: {{idle: imsi-001010000000007}}\nconditions:\n  duplicate-mbs-bindings: {{values: {{mbs.tmgi: {tmgi}}}}}"
    )
    conditions = settings(text).profile.conditions
    assert conditions["ue-idle"].values == {"ue.supi": "imsi-001010000000007"}
    assert conditions["duplicate-mbs-bindings"].values == {
        "mbs.tmgi": {"mbsServiceId": "123456", "plmnId": {"mcc": "310", "mnc": "01"}}
    }


def test_credentials_come_from_files_beside_the_profile_and_from_variables(settings, tmp_path, monkeypatch):
    (tmp_path / "token.txt").write_bytes("first-token\r\n".encode("utf-16"))
    monkeypatch.setenv("LAB_TOKEN", "second-token")
    text = "oauth2: {token: {file: token.txt}, wrong_scope_token: {env: LAB_TOKEN}}\n"
    text += "conditions:\n  token-lacks-claim: {values: {credentials.token: {file: token.txt}}}\n"
    read = settings(text)
    assert (read.credentials.token, read.credentials.wrong_scope_token) == ("first-token", "second-token")
    assert read.profile.conditions["token-lacks-claim"].values == {"credentials.token": "first-token"}
    assert settings(text, token="from-the-flag").credentials.token == "from-the-flag"


def test_claims_select_the_apis_when_nothing_else_does(settings):
    assert settings("claims:\n  Nbsf_Management:\n").api == ("nbsf-management",)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("tsl: {}", "line 2: there is no key `tsl`. Did you mean `tls`"),
        ("tls:\n  certficate: a", "line 3: .* Did you mean `certificate`"),
        ("oauth2:\n  token: {evn: A}", "line 3: there is no key `evn`. Did you mean `env`"),
        ("nf: bfs", "line 2: there is no NF `bfs`. Did you mean `bsf`"),
        ("scp: scp.lab:80", "line 2: .* not a usable URL"),
        ("origins:\n  - http://a\n  - b", "line 4: .* not a usable URL"),
        ("lab:\n  plnm: {}", "line 3: .* Did you mean `plmn`"),
        ("lab:\n  snssai:\n    sst: 1\n    sdd: 000001", "line 5: .* Did you mean `sd`"),
        ("lab:\n  plmn:\n    mcc: 001\n    mnc: 1", "line 5: `lab.plmn.mnc` does not fit"),
        ("lab:\n  snssai: {sst: 256}", "line 3: `lab.snssai.sst` does not fit"),
        ("lab:\n  dnn: [a, b]", "line 3: `lab.dnn` does not fit"),
        ("lab:\n  dnn: ${lab.dnn}", "line 3: the value refers to itself"),
        ("lab:\n  dnn: ${DNN}", "line 3: there is no placeholder"),
        ("ues:\n  idel: imsi-001010000000001", "line 3: .* Did you mean `idle`"),
        ("ues:\n  idle: 001010000000001", "line 3: .* imsi-"),
        ("conditions:\n  nf-congestd: {url: /a}", "line 3: .* Did you mean `nf-congested`"),
        ("conditions:\n  ue-idle:\n    values: {ue.suip: a}", "line 4: .* Did you mean `ue.supi`"),
        ("conditions:\n  nf-congested:\n    enter: ssh lab overload", "line 4: .* expected a list"),
        ("claims:\n  nbsf-managment:", "line 3: .* Did you mean `nbsf-management`"),
        ("claims:\n  nbsf-management:\n    operations: [GetPCFBinding]", "line 4: .* mean `GetPCFBindings`"),
        ("claims:\n  nbsf-management:\n    features: [SamePfc]", "line 4: .* Did you mean `SamePcf`"),
        (CREATE + "set: {/pcfFqnd: a.example}", "line 5: .* Did you mean `pcfFqdn`"),
        (CREATE + "set: {/pcfFqdn: -}", "line 5: .* does not fit"),
        (CREATE + "set: {/dnn: ims}", "line 4: .* Set it under `lab`"),
        (CREATE + "only: [ipv5]", "line 5: .* Did you mean `ipv4`"),
        ("oauth2: {token: a, nrf: 'http://a'}", "line 2: .* either `token` or `nrf`"),
        ("oauth2: {token: '${TOKEN}'}", "line 2: .* write {env: NAME}"),
        ("oauth2: {token: {env: SBI_NO_SUCH_VARIABLE}}", "SBI_NO_SUCH_VARIABLE is empty or not set"),
        ("oauth2: {enforced: true}", "needs a valid token"),
    ],
)
def test_a_fault_is_refused_with_its_line_and_the_fix(settings, text, message):
    with pytest.raises(InputError, match=message):
        settings(text)


def test_init_writes_a_profile_that_is_valid_with_and_without_its_suggestions(simulator, tmp_path):
    run = sbi("init", f"{simulator}/", "--token", "a-fixed-token", "--header", "X-Api-Key: sesame", out=tmp_path)
    path = tmp_path / "profile.yaml"
    text = path.read_text()
    assert run.code == 0, run.output
    assert not re.search("a-fixed-token|sesame", text + run.output)
    assert (read_profile(path).url, "nbsf-management" in read_profile(path).api) == (simulator, True)
    assert "exists already" in sbi("init", simulator, out=tmp_path).output
    assert path.read_text() == text
    path.write_text(re.sub(r"(?m)^# ", "", text))
    assert "CreatePCFBinding" in read_profile(path).claims["nbsf-management"].operations


def test_init_notices_an_nf_that_shows_nothing_without_a_token(tmp_path):
    with scripted_server(lambda *_: (401, {}, None)) as url:
        assert "no known API" in sbi("init", url, out=tmp_path).output
    assert "answered 401" in (tmp_path / "profile.yaml").read_text()


def test_init_writes_nothing_for_an_nf_that_is_not_there(tmp_path):
    run = sbi("init", closed_port_url(), out=tmp_path)
    assert (run.code, list(tmp_path.iterdir())) == (3, [])
    assert "refused" in run.output
