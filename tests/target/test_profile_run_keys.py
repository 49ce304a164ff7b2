"""The profile's lists of overrides, dropped fixtures, run options and SCP without Via."""

import json

import pytest

from conformance.files.errors import InputError
from conformance.messages.case_values import stand_in_values
from conformance.messages.fixtures import fixtures_of
from conformance.runner.rerun_command import rerun_command
from conformance.target.fixture_overrides import dropped, overridden
from conformance.target.settings import Settings, settings_from
from conformance.wire.exchange import Exchange, Request, Response
from conformance.wire.scp import Scp
from tests.support.commands import sbi
from tests.support.exchanges import operation
from tests.support.prerequisites import official

URL = "http://127.0.0.1:1"
CREATE = "fixtures:\n  nbsf-management:\n    CreatePCFBinding:\n"
SEVERAL = """\
      - set: {/pcfFqdn: all.lab.example}
      - {only: ipv4, set: {/pcfFqdn: four.lab.example}}
      - {only: [ethernet], drop: true}
"""


@pytest.fixture
def settings(tmp_path):
    def read(text, **options):
        (tmp_path / "profile.yaml").write_text(f"url: {URL}\n{text}")
        return settings_from(None, {"profile": tmp_path / "profile.yaml", **options})

    return read


def fqdn(profile, fixture):
    create, values = operation("CreatePCFBinding"), stand_in_values()
    draft = fixtures_of(create).fixtures[fixture].draft(create, values, keep_unknown=True)
    return overridden(draft, fixture, profile, values).body["pcfFqdn"]


def test_overrides_apply_in_order_also_with_options_and_in_a_worker(settings):
    read = settings(CREATE + SEVERAL, token="a")
    for profile in (read.profile, Settings.model_validate_json(read.model_dump_json()).profile):
        assert (fqdn(profile, "ipv4"), fqdn(profile, "ipv6-prefix")) == ("four.lab.example", "all.lab.example")
        assert dropped(profile, operation("CreatePCFBinding"), "ethernet")
        assert not dropped(profile, operation("CreatePCFBinding"), "ipv4")


def test_a_single_override_needs_no_list(settings):
    assert fqdn(settings(CREATE + "      set: {/pcfFqdn: a.lab.example}").profile, "ipv4") == "a.lab.example"


def test_a_dropped_fixture_is_not_sent_and_the_next_is_the_control(simulator, tmp_path):
    (tmp_path / "profile.yaml").write_text(f"nf: bsf\nexamples: 0\n{CREATE}      {{only: ipv4, drop: true}}")
    cases = [f"--case=*/CreatePCFBinding/{each}" for each in ("accepted/ipv4", "missing/dnn", "drawn/valid")]
    run = sbi("run", simulator, "--profile", tmp_path / "profile.yaml", *cases, out=tmp_path)
    assert [(case["verdict"], case["gap"]) for case in run.cases] == [("untested", "not-claimed"), ("pass", None)]
    posted = [json.loads(each["request"]["body"] or "{}") for case in run.cases for each in case["exchanges"]]
    assert posted and not any("ipv4Addr" in body for body in posted)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CREATE + SEVERAL + "      - sett: {}", "line 8: there is no key `sett`. Did you mean `set`"),
        (CREATE + SEVERAL + "      - set: {/pcfFqnd: a}", "line 8: .* Did you mean `pcfFqdn`"),
        (CREATE + "      - {drop: true, remove: /pcfId}", "line 5: `drop` does not go with"),
        (CREATE + "      drop: [ipv4]", "line 5: .*drop"),
        (CREATE + "      - drop: true\n    createPcfBinding: {drop: true}", "line 6: .* given twice"),
        ("timeout: 0", "line 2: `timeout`"),
        ("examples: -1", "line 2: `examples`"),
        ("release: 4", "line 2: `release`: .* Release 15"),
    ],
)
def test_a_fault_is_refused_with_its_line(settings, text, message):
    with pytest.raises(InputError, match=message):
        settings(text)


def test_the_command_line_wins_over_the_profile_also_in_the_rerun_command(settings):
    text = "timeout: 2.5\nexamples: 0\n"
    plain, overruled = settings(text), settings(text, timeout=5.0, examples=10)
    assert [(each.timeout, each.examples) for each in (plain, overruled)] == [(2.5, 0), (5, 10)]
    assert "--examples" not in rerun_command(plain, ["run"], ())
    assert "--examples 10 --timeout 5" in " ".join(rerun_command(overruled, ["run"], ()))


def test_the_release_comes_from_the_profile_unless_it_is_given(settings):
    specs = (official("rel17"),)
    assert settings("release: 17", specs=specs).release == 17
    assert settings("release: 17", specs=specs, release=18).release == 18


@pytest.mark.parametrize(
    ("status", "headers", "omits_via", "is_the_nfs"),
    [
        (404, (), False, False),
        (404, (), True, True),
        (500, (), True, True),
        (504, (), True, False),
        (400, (("server", "SCP-scp.example.invalid"),), True, False),
    ],
)
def test_an_scp_may_be_declared_to_add_no_via(status, headers, omits_via, is_the_nfs):
    exchange = Exchange(Request(method="GET", url=URL), Response(status=status, headers=headers))
    assert (Scp(URL, [URL], omits_via=omits_via).attribute(exchange, URL).response is not None) == is_the_nfs
