"""Runs with the section `ran`, and the section itself."""

import sys

import pytest
import yaml

from conformance.files.errors import InputError
from conformance.lab import parts
from conformance.lab.amf import node_conditions, ue_conditions
from conformance.lab.lab import Lab
from conformance.results.masking import Mask
from conformance.simulator.process import running_simulator
from conformance.target.settings import settings_from
from conformance.target.shown_profile import shown_profile
from conformance.target.target import Target
from tests.support.commands import sbi
from tests.support.exchanges import built_in
from tests.support.recorded_amfs import OP, OPC, K, profile_for, recording

SUBSCRIBER = {"supi": "imsi-001010000000001", "k": K, "opc": OPC}
# The command, with a recorded AMF in place of SCTP.
REPLAYING = """
import atexit, sys
from conformance.cli.main import main
from conformance.lab import parts
from conformance.lab.amf import network
from conformance.messages.identities import Numbers
from conformance.target import target
from tests.support.recorded_amfs import ReplayedAmf, recording

script = recording("open5gs")["stories"]["modified"]
amf = sys.modules["__main__"].amf = ReplayedAmf(script)
parts.has_sctp, network.Association, target.Numbers = lambda: True, amf.connect, lambda *_: Numbers("recorded")
atexit.register(lambda: print("played out" if amf.assert_played_out() is None else ""))
main()
"""
INTERRUPTED_CASE = """
import signal, sys
from conformance.api import SHALL, requirement
from conformance.suites.ran.steps import scene_of
from tests.support.amf_stories import modified

API = "namf-comm"

@requirement("Lab rules", "1", SHALL)
def test_interrupted(amf):
    "The user loses patience."
    modified(lambda name: scene_of(amf, name), sys.modules["__main__"].amf.provoke)
    signal.raise_signal(signal.SIGINT)
    signal.raise_signal(signal.SIGINT)
"""


@pytest.fixture(scope="module")
def url():
    with running_simulator() as served:
        yield served


def settings_of(folder, ran, given=None, **profile):
    (folder / "profile.yaml").write_text(
        yaml.safe_dump({"url": "http://127.0.0.1:9", "nf": "amf", "ran": ran, **profile})
    )
    return settings_from(None, {"profile": folder / "profile.yaml", "out": folder, **(given or {})})


def test_ctrl_c_deregisters_and_closes_and_no_key_is_written(tmp_path, url):
    (tmp_path / "profile.yaml").write_text(yaml.safe_dump(profile_for(recording("open5gs"), url)))
    (tmp_path / "cases.py").write_text(INTERRUPTED_CASE)
    options = [
        f"--profile={tmp_path / 'profile.yaml'}",
        f"--suite={tmp_path / 'cases.py'}",
        "--case=*/custom/*",
        "--har",
    ]
    run = sbi("run", *options, out=tmp_path / "out", command=[sys.executable, "-c", REPLAYING])
    assert run.code == 3 and not run.results["complete"] and "played out" in run.output
    written = run.output + "".join(each.read_text() for each in run.out.rglob("*") if each.is_file())
    assert "imsi-001010000000001" in written and K not in written and OPC not in written


def test_without_sctp_the_run_says_so_and_goes_on(tmp_path, url):
    (tmp_path / "profile.yaml").write_text(yaml.safe_dump(profile_for(recording("open5gs"), url)))
    code = (
        "import atexit, sys; from conformance.lab import parts; parts.has_sctp = lambda: False;"
        "atexit.register(lambda: print('loaded' * ('conformance.lab.amf.part' in sys.modules)));"
        "from conformance.cli.main import main; main()"
    )
    cases = ["--case=*/n2-subscriptions-are-kept-apart", "--case=*/an-n1-message-arrives-unchanged/policy"]
    options = [f"--profile={tmp_path / 'profile.yaml'}", "--api=namf-comm", "--examples=0", *cases]
    run = sbi("run", *options, out=tmp_path / "out", command=[sys.executable, "-c", code])
    assert "no SCTP, so the run goes on without a gNB" in run.output and "loaded" not in run.output
    assert sorted((each["verdict"], each["gap"]) for each in run.cases) == [("pass", None), ("untested", "condition")]


@pytest.mark.parametrize(
    ("given", "host", "port"),
    [("amf.lab", "amf.lab", 38412), ("192.0.2.1:5", "192.0.2.1", 5), ("2001:db8::1", "2001:db8::1", 38412)],
)
def test_an_address_is_enough_in_isolation(tmp_path, given, host, port):
    ran = settings_of(tmp_path, given, isolation=True).profile.ran
    assert (ran.host, ran.port) == (host, port)


@pytest.mark.parametrize(
    ("subscribers", "given", "message"),
    [
        ([], {}, "need a core"),
        ([SUBSCRIBER], {"concurrency": 2}, "one at a time"),
        ([SUBSCRIBER, SUBSCRIBER], {}, "given twice"),
        ([SUBSCRIBER | {"op": OP}], {}, "either `op` or `opc`"),
        ([SUBSCRIBER | {"supi": "001010000000001"}], {}, "such as imsi-"),
        ([SUBSCRIBER | {"k": K[:-1]}], {}, "`k` of imsi-001010000000001 is not 32 hexadecimal digits"),
        ([SUBSCRIBER | {"k": [K]}], {}, "k"),
        ([{"supi": SUBSCRIBER["supi"], "key": K, "opc": OPC}], {}, "key"),
        ([f"{SUBSCRIBER['supi']} {K} {OPC}"], {}, "subscribers"),
    ],
)
def test_a_wrong_section_is_refused_without_showing_a_key(tmp_path, subscribers, given, message):
    with pytest.raises(InputError, match=message) as refused:
        settings_of(tmp_path, {"host": "127.0.0.1", "subscribers": subscribers}, given)
    assert not [each for each in (K, OP, OPC) if each[:8] in str(refused.value)]


def test_keys_come_from_anywhere_and_are_not_shown(tmp_path, monkeypatch):
    monkeypatch.setenv("UE_K", " ".join([K[:16].upper(), K[16:]]))
    digits = "00112233445566778899001122334455"
    subscriber = f"{{supi: imsi-0010101, k: {{env: UE_K}}, opc: {digits}}}"
    text = f"url: http://127.0.0.1:9\nran: {{host: a, subscribers: [{subscriber}]}}"
    (tmp_path / "profile.yaml").write_text(text)
    settings = settings_from(None, {"profile": tmp_path / "profile.yaml"})
    assert settings.credentials.subscriber_keys == {"imsi-0010101": {"k": K, "opc": digits}}
    shown = shown_profile(settings, Mask())
    assert "UE_K" in shown and digits[2:] not in shown + repr(settings)


def test_paging_fails_in_time_only_if_the_user_says_so(tmp_path, monkeypatch):
    def provided(**ran):
        section = {"host": "127.0.0.1", "subscribers": [SUBSCRIBER], **ran}
        lab = Lab(Target(settings_of(tmp_path, section, timeout=5)), ["namf-comm"], print)
        try:
            return set(parts.own_ran(lab).providers)
        finally:
            lab.close()

    monkeypatch.setattr(parts, "has_sctp", lambda: True)
    assert provided(paging_time=4) - provided() == {"ue-not-responding"}
    assert provided(paging_time=6) == provided()


def test_each_provided_condition_is_known_and_in_the_manual(pytestconfig):
    known = {name for api in built_in().select(["amf"], []) for name in built_in().api(api).prose.conditions}
    manual = (pytestconfig.rootpath / "docs" / "amf.md").read_text()
    for module in (ue_conditions, node_conditions):
        for name in module.WITH_ANY_CORE | module.WITH_OWN_CORE:
            assert name in known and f"`{name}`" in manual
