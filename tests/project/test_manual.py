"""The manual's commands run, its examples load, and its links lead somewhere."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path

import click
import pytest

from conformance.cli.main import main
from conformance.files.user_records import read_user_file
from conformance.files.yaml_file import parse_yaml, read_yaml
from conformance.results.rule_table import with_rule_table
from conformance.results.waivers import WaiverFile
from conformance.simulator.process import running_simulator
from conformance.spec.condition_table import with_condition_list
from conformance.spec.imported_tables import ImportedTables
from conformance.target.profile_file import read_profile
from tests.support.certificates import Pki
from tests.support.commands import sbi
from tests.support.frames import closed_port_url
from tests.support.manual import PAGES, anchors, blocks, commands, links
from tests.support.prerequisites import ROOT, program

EXAMPLES = ROOT / "docs" / "examples"
TUTORIAL = ROOT / "docs" / "tutorial.md"
NOT_RUN = {
    r"^python3 -m venv": "installs from the network; CI runs the second, and test_installation.py a wheel's demo",
    r"specs fetch|--release 18|specs diff 17": "needs a download from 3GPP",
    r"specs import": "needs 3GPP's documents",
    r"^dumpcap": "needs the right to capture on an interface",
    r"^np[mx] ": "installs from the network; test_ci_examples.py runs Allure",
    r"--(isolation|nrf|judge|relay|register|consumer)\b": "needs another party; test_lab_*.py play it",
    r"-m benchmarks": "takes minutes",
}
# These report the fault that they switch on.
FAILING = r"--fault"
FEW = "*/CreatePCFBinding/accepted/ipv4"
SHIMS = {
    "sbi-conformance": f"""case "$1" in
  run|demo) set -- "$@" --case '{FEW}' --case '*/custom/*' --case 'nmbs[mt]f*/Create/location';;
  simulate) set -- "$@" --port 0 --until-eof;;
esac
exec "$PYTHON" -m conformance "$@"
""",
    "pytest": f"""exec "$PYTHON" -m pytest "$@" --disable-plugin-autoload --assert=plain -p no:cacheprovider \\
  --nf-out "$PWD/reports" --nf-case '{FEW}' --nf-case '*/custom/*'
""",
    "python": 'exec "$PYTHON" "$@"\n',
}


def is_run(command):
    return not any(re.search(pattern, command) for pattern in NOT_RUN)


@pytest.fixture(scope="module")
def lab(simulator, tmp_path_factory):
    """A folder with the programs and the files that the commands name."""
    folder = tmp_path_factory.mktemp("lab")
    (folder / ".venv/bin").mkdir(parents=True)
    for name, script in SHIMS.items():
        (folder / ".venv/bin" / name).write_text(f"#!/bin/sh\n{script}")
        (folder / ".venv/bin" / name).chmod(0o755)
    assert sbi("run", simulator, "--nf", "bsf", "--case", FEW, "--har", out=folder / "reports").code == 0
    for name in ("history/results.json", "acme.json", "zenith.json", "orbit.json", "monday.json", "tuesday.json"):
        (folder / name).parent.mkdir(exist_ok=True)
        shutil.copy(folder / "reports/results.json", folder / name)
    # A capture is known by its content; test_capture_pcap.py covers the real format.
    shutil.copy(folder / "reports/traffic.har", folder / "n5.pcapng")
    shutil.copy(EXAMPLES / "my_cases.py", folder)
    (folder / "docs").mkdir()
    shutil.copy(ROOT / "docs/verdicts-and-rules.md", folder / "docs")
    pki = Pki(folder)
    pki.client()
    shutil.copy(pki.server().certificate, folder / "server.key")
    (folder / "nrf.key").write_text("a shared secret of at least thirty-two octets")
    return folder


@pytest.fixture(scope="module")
def tls_simulator(lab):
    with running_simulator([f"--cert={lab / 'server.pem'}", f"--client-ca={lab / 'ca.pem'}"]) as url:
        yield url


def failure_in(page, folder, urls):
    """Runs the page's commands in order, with the simulator in the place of every URL."""
    if not any(" init " in command for command in commands(page)):
        (folder / "profile.yaml").write_text(f"url: {urls['http']}\nnf: bsf\n")
    environment = os.environ | {
        "PATH": f"{folder / '.venv/bin'}:{os.environ['PATH']}",
        "PYTHON": sys.executable,
        "PYTHONPATH": str(ROOT),
    }
    for shown in filter(is_run, commands(page)):
        command = re.sub(r"(https?)://[^\s']+", lambda found: urls[found[1]], shown)
        command = command.replace("pytest conformance", f"pytest {shlex.quote(str(ROOT / 'conformance'))}")
        done = subprocess.run(
            ["sh", "-c", command], cwd=folder, env=environment, input="", capture_output=True, text=True, timeout=300
        )
        output = done.stdout + done.stderr
        if done.returncode != (1 if re.search(FAILING, shown) else 0) or "Traceback" in output:
            return f"{page.name}: `{shown}` exited with {done.returncode}:\n{output}"
    return None


@pytest.mark.slow
def test_the_commands_run(lab, simulator, tls_simulator, tmp_path):
    program("jq")
    urls = {"http": simulator, "https": tls_simulator}
    pages = [page for page in PAGES if page != TUTORIAL]
    longest_first = sorted(pages, key=lambda page: -sum(map(is_run, commands(page))))
    with ThreadPoolExecutor(3) as pool:
        failures = pool.map(
            lambda page: failure_in(page, shutil.copytree(lab, tmp_path / page.stem), urls), longest_first
        )
    report = "\n".join(filter(None, failures))
    assert not report, report


@pytest.mark.slow
def test_the_tutorial_works_as_written(tmp_path):
    """But for the port, which the system chooses."""
    program("curl")
    port = closed_port_url().rpartition(":")[2]
    (tmp_path / "fragile-bsf.sh").write_text((EXAMPLES / "fragile-bsf.sh").read_text().replace("7777", port))
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}

    def run(command):
        options = {"cwd": tmp_path, "env": environment, "capture_output": True, "text": True, "timeout": 600}
        return subprocess.run(["sh", "-c", command.replace("7777", port)], **options)

    runs = []
    try:
        for command in commands(TUTORIAL):
            done = run(command)
            assert done.returncode == ("# exits with 1" in command), (command, done.stdout, done.stderr)
            runs += [json.loads((tmp_path / "reports/results.json").read_text())] if " run " in command else []
    finally:
        run("sh fragile-bsf.sh stop")
    assert [each["complete"] for each in runs] == [False, True, True]
    assert [each["title"] for each in runs[1]["defects"]] == blocks(TUTORIAL, "text")[0].splitlines()


def test_the_list_of_conditions_is_that_of_the_tables():
    text = (ROOT / "docs/conditions.md").read_text(encoding="utf-8")
    assert text == with_condition_list(text), "Run: python -m conformance.spec.condition_table docs/conditions.md"


def test_the_other_commands_have_real_options():
    others = [command for page in PAGES for command in commands(page) if not is_run(command)]
    ours = [found[1] for command in others if (found := re.search(r"sbi-conformance (.*)", command))]
    assert ours
    for arguments in ours:
        command, words = main, shlex.split(arguments, comments=True)
        while isinstance(command, click.Group):
            command = command.get_command(click.Context(command), words.pop(0))
        command.make_context(command.name, words)
    for module in re.findall(r"python -m (benchmarks\S*)", "\n".join(others)):
        assert find_spec(module)


def is_excerpt(part, whole):
    if isinstance(part, dict):
        return isinstance(whole, dict) and all(is_excerpt(value, whole.get(key)) for key, value in part.items())
    if isinstance(part, list):
        return isinstance(whole, list) and all(any(is_excerpt(item, each) for each in whole) for item in part)
    return part == whole


@pytest.mark.parametrize("snippet", [each for page in PAGES for each in blocks(page, "yaml")], ids=lambda s: s[:20])
def test_a_yaml_snippet_loads(snippet, tmp_path):
    content = parse_yaml(snippet, "the snippet")
    if source := re.match(r"# (\S+\.yaml)\n", snippet):
        assert is_excerpt(content, read_yaml(ROOT / source[1]))
    elif "errors_table" in content:
        assert ImportedTables.model_validate(content).operations
    else:
        (tmp_path / "profile.yaml").write_text(snippet)
        assert read_profile(tmp_path / "profile.yaml").model_fields_set >= set(content)


def test_the_example_files_load_and_are_shown_as_they_are():
    assert read_user_file(EXAMPLES / "waivers.yaml", WaiverFile).waivers
    assert read_profile(ROOT / "fixtures/profiles/example.yaml").claims
    assert blocks(ROOT / "docs/own-cases.md", "python") == [(EXAMPLES / "my_cases.py").read_text()]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_relative_links_resolve(page):
    for link in (each for each in links(page) if "://" not in each):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page():
    readme, *others = PAGES
    assert {f"docs/{page.name}" for page in others} <= set(links(readme))


def test_the_table_of_rules_is_that_of_the_code():
    text = (ROOT / "docs/verdicts-and-rules.md").read_text(encoding="utf-8")
    assert text == with_rule_table(text), "Run: python -m conformance.results.rule_table docs/verdicts-and-rules.md"
