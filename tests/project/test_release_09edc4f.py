"""What release 09edc4f wrote and offered still works. `released/` has its files, unchanged."""

import gzip
import inspect
import json
import shutil
from functools import reduce
from pathlib import Path

import click
import pytest

from conformance import api
from conformance.cli.main import main
from conformance.files.yaml_file import read_yaml
from conformance.results.known_rules import known_rules
from conformance.results.reading import read_results
from conformance.results.waivers import Waiver
from conformance.spec.catalogue import Catalogue
from conformance.target.profile_file import read_profile
from tests.support.commands import sbi
from tests.support.made_up_results import case, finding
from tests.support.made_up_specs import BSF_FILE, bsf_text, folder_of
from tests.support.prerequisites import ROOT
from tests.support.servers import scripted_server

RELEASED = Path(ROOT, "tests", "project", "released")
INTERFACE = read_yaml(RELEASED / "interface.yaml")


def holds(now, then):
    """`now` has all that `then` has."""
    if isinstance(then, dict):
        return all(name in now and holds(now[name], value) for name, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def test_its_results_open_whole_and_give_a_report(tmp_path):
    stored = json.loads((RELEASED / "results.json").read_text())
    assert holds(read_results(RELEASED / "results.json").model_dump(mode="json"), stored)
    assert sbi("report", RELEASED / "results.json", out=tmp_path).code == 0
    assert "Answers 201 without Location" in (tmp_path / "report.html").read_text()


def test_its_profile_waivers_results_and_own_cases_serve_a_run(simulator, tmp_path):
    files = {"profile": "profile.yaml", "waivers": "waivers.yaml", "baseline": "results.json", "suite": "my_cases.py"}
    options = [f"--{option}={RELEASED / name}" for option, name in files.items()]
    ids = [case["id"] for case in json.loads((RELEASED / "results.json").read_text())["cases"]]
    run = sbi("run", simulator, *options, *(f"--case={each}" for each in [*ids, "*/custom/*"]), out=tmp_path)
    assert (run.code, list(run.verdicts().values())) == (0, ["pass"] * 5), run.output
    assert [each["rule"] for each in run.results["waivers"]] == ["features.unanswered"]
    assert run.results["baseline"]["fixed"] > 0


def test_its_example_profile_keeps_every_key():
    file = RELEASED / "full-profile.yaml"
    assert read_profile(file).model_fields_set >= read_yaml(file).keys()


def test_its_imported_tables_are_used(tmp_path):
    folder = folder_of(tmp_path / "specs", {BSF_FILE: bsf_text()})
    shutil.copy(RELEASED / "nbsf-management.tables.yaml", folder)
    operation = Catalogue([folder]).api("nbsf-management").operations["CreateThing"]
    assert operation.causes(403) >= {"TOO_RED", "TOO_BLUE"}


def test_its_journal_is_cleaned_up(tmp_path):
    journal, received = (RELEASED / "run-journal.jsonl").read_text(), []
    with scripted_server(lambda scope, _: received.append((scope["method"], scope["path"])) or (204, {}, None)) as url:
        (tmp_path / "cleanup").mkdir()
        (tmp_path / "cleanup" / "run-1.jsonl").write_text(journal.replace("http://127.0.0.1:7777", url))
        assert sbi("cleanup", "--force", out=tmp_path).code == 0
    binding = json.loads(journal.splitlines()[0])["removal"]["variables"]["bindingId"]
    assert ("DELETE", f"/nbsf-management/v1/pcfBindings/{binding}") in received


@pytest.mark.parametrize("words", INTERFACE["flags"])
def test_its_flags_remain(words):
    command = reduce(lambda group, name: group.commands[name], words.split(), main)
    flags = {flag for each in command.params if isinstance(each, click.Option) for flag in each.opts}
    assert set(INTERFACE["flags"][words]) <= flags


def test_its_case_ids_remain():
    then = gzip.decompress((RELEASED / "case-ids.txt.gz").read_bytes()).decode().split()
    now = {line.partition("\t")[0] for line in sbi("list").stdout.splitlines()}
    assert (len(then), sorted(set(then) - now)) == (7769, [])


def test_its_rule_ids_remain():
    assert set(INTERFACE["rules"]) <= known_rules().keys()


def test_its_api_keeps_its_names_and_arguments():
    for name, arguments in INTERFACE["api"].items():
        member = reduce(getattr, name.split("."), api)
        if arguments:
            assert set(arguments) <= inspect.signature(member).parameters.keys(), name


def test_its_waiver_of_a_reworded_problem_still_holds():
    title = "CreatePCFBinding does not give its normal answer to the {} request `ipv4`"
    waiver = Waiver(case="*", rule="request.refused", reason="Known.", problem=title.format("lawful"))
    refused, other = (finding("request.refused", title=each) for each in (title.format("valid"), "Another title"))
    assert waiver.findings_in(case("a", other, refused)) == [refused]
