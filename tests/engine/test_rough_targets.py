"""NFs that die, hang or babble, and runs that are cut short."""

import contextlib
import gzip
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from conformance.engine.health.strikes import MOST_STRIKES
from conformance.engine.leftovers import MOST_LEFTOVERS
from conformance.simulator.application import Simulator
from conformance.spec.catalogue import Catalogue
from conformance.wire.client import Client
from conformance.wire.serving import read_body, respond
from tests.support.commands import COMMAND, Finished, sbi
from tests.support.frames import closed_port_url, tcp_relay
from tests.support.prerequisites import ROOT
from tests.support.servers import asgi_server, scripted_server

pytestmark = pytest.mark.slow

CREATE = "nbsf-management/CreatePCFBinding"


def wait_until(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class RoughBsf:
    def __init__(self, folder, traps):
        self.url, self.log, self.folder = closed_port_url(), folder / "log", folder
        self.command = [
            sys.executable,
            "-m",
            "tests.support.rough_bsf",
            self.url.rpartition(":")[2],
            str(self.log),
            *traps,
        ]
        self.log.touch()

    @property
    def pids(self):
        return [int(line) for line in Path(f"{self.log}.pids").read_text().split()]

    @property
    def held(self):
        return int(self.log.read_text().split()[-1]) if self.log.stat().st_size else 0

    def run(self, *patterns, restart=False, options=()):
        profile = {"url": self.url, "nf": "bsf", "recovery": {"wait": 30 if restart else 0.2, "settle": 0}}
        profile |= {"restart": [*self.command[:2], "tests.support.rough_restart", *self.command[3:]]} if restart else {}
        (self.folder / "profile.yaml").write_text(json.dumps(profile))
        selection = [word for pattern in patterns for word in ("--case", pattern)]
        arguments = ["run", "--profile", self.folder / "profile.yaml", *selection, *options]
        return sbi(*arguments, out=self.folder / "out", cwd=ROOT)


@pytest.fixture
def rough(tmp_path):
    with contextlib.ExitStack() as stack:

        def start(*traps):
            nf = RoughBsf(tmp_path, traps)
            first = stack.enter_context(subprocess.Popen(nf.command, cwd=ROOT))
            stack.callback(first.kill)
            stack.callback(end_restarted, nf)
            wait_until(lambda: Client([nf.url], 5).probe(nf.url) is None)
            return nf

        def end_restarted(nf):
            if len(nf.pids) > 1 and Client([nf.url], 5).probe(nf.url) is None:
                os.kill(nf.pids[-1], signal.SIGKILL)

        yield start


def crashes(run):
    return {
        case["id"]: case["exchanges"][finding["exchange"]]
        for case in run.cases
        for finding in case["findings"]
        if finding["rule"] == "answer.crash"
    }


@pytest.mark.parametrize(("options", "deaths"), [([], 2), (["--concurrency", 4], 3)])
def test_a_crash_is_one_failure_and_the_run_goes_on_after_a_restart(rough, options, deaths):
    nf = rough('die="ipv4Addr":"300.1.1"')
    run = nf.run(f"{CREATE}/pattern/*", restart=True, options=options)
    assert (run.code, run.results["complete"]) == (1, True)
    assert list(crashes(run)) == [f"{CREATE}/pattern/ipv4Addr"]
    assert "300.1.1" in crashes(run)[f"{CREATE}/pattern/ipv4Addr"]["request"]["body"]
    assert [each["example"] for each in run.results["defects"]] == [f"{CREATE}/pattern/ipv4Addr"]
    assert sorted(run.verdicts().values()) == ["fail"] + ["pass"] * (len(run.cases) - 1)
    assert len(nf.pids) == deaths + 1


def test_an_nf_that_stays_down_leaves_the_rest_untested(rough):
    run = rough('die="ipv4Addr":"300.1.1"').run(f"{CREATE}/pattern/*")
    verdicts = list(run.verdicts().values())
    assert (run.code, run.results["complete"]) == (1, False)
    assert set(verdicts[verdicts.index("fail") + 1 :]) == {"untested"}


def test_a_crash_among_several_cases_that_cannot_be_repeated_is_reported_with_the_doubt(rough):
    run = rough('die="ipv4Addr":"300.1.1"').run(f"{CREATE}/pattern/*", options=["--concurrency", 4])
    assert (run.code, run.results["complete"]) == (1, False)
    (finding,) = run.findings
    assert (finding["rule"], "without --concurrency" in finding["actual"]) == ("answer.crash", True)


def test_a_crash_after_the_last_answer_is_found(tmp_path):
    """The server refuses connections from the moment it has answered the chosen request."""
    simulator, doomed = Simulator(Catalogue()), []

    async def application(scope, receive, send):
        doomed.extend([True] if "v99" in scope["path"] else [])
        await simulator(scope, receive, send)

    with asgi_server(application) as inner, tcp_relay(inner, lambda: bool(doomed)) as url:
        (tmp_path / "profile.yaml").write_text(f"{{url: '{url}', nf: bsf, recovery: {{wait: 0}}}}")
        run = sbi("run", "--profile", tmp_path / "profile.yaml", "--case", f"{CREATE}/unknown-version", out=tmp_path)
    assert (run.code, run.results["complete"]) == (1, False)
    assert crashes(run)[f"{CREATE}/unknown-version"]["response"]["status"] == 400


def test_a_clean_up_that_kills_is_given_up_and_a_restart_clears_the_leftovers(rough):
    nf = rough("die=DELETE /nbsf-management/v1/pcfBindings")
    run = nf.run(f"{CREATE}/header/*", f"{CREATE}/optional/pcf*", restart=True)
    assert run.results["complete"]
    assert {each["request"]["method"] for each in crashes(run).values()} == {"DELETE"}
    assert list(run.verdicts().values()).count("pass") > len(run.cases) / 2
    assert max(int(line.split()[1]) for line in nf.log.read_text().splitlines()) <= MOST_LEFTOVERS + 1
    assert any(restart["abandoned"] for restart in run.results["restarts"])
    assert len(nf.pids) <= 5 + len(run.cases) // 4


def test_nothing_more_is_created_once_it_cannot_be_deleted(rough):
    nf = rough("hang=DELETE")
    run = nf.run(f"{CREATE}/header/*", f"{CREATE}/optional/*", options=["--timeout", 1])
    assert nf.held == MOST_LEFTOVERS
    assert sum("/pcfBindings" in each for case in run.cases for each in case["leftovers"]) == MOST_LEFTOVERS
    assert "no more is created" in run.output


def test_an_operation_that_keeps_hanging_costs_a_few_time_outs(rough):
    run = rough("hang=12345").run(f"{CREATE}/type/*", "*/CreatePCFforUEBinding/missing/*", options=["--timeout", 1])
    assert sum(finding["rule"] == "answer.missing" for finding in run.findings) <= 4 * MOST_STRIKES
    assert run.verdicts()["nbsf-management/CreatePCFforUEBinding/missing/supi"] == "pass"


def test_an_nf_that_answers_nothing_ends_the_run_early(tmp_path):
    requests = []
    with scripted_server(lambda scope, _: requests.append(scope)) as url:
        run = sbi("run", url, "--nf", "bsf", "--timeout", 0.2, out=tmp_path)
    assert (run.code, run.results["complete"]) == (1, False)
    assert len(requests) < 12


BINDING = b'{"dnn":"a","snssai":{"sst":1},"suppFeat":"0","x":%b}'


@pytest.mark.parametrize(
    ("headers", "body", "rule"),
    [
        ({}, "endless", "answer.oversized"),
        ({}, BINDING % (b'{"x":' * 40 + b"1" + b"}" * 40), "body.depth"),
        ({}, BINDING % (b"[" * 500_000 + b"]" * 500_000), "body.depth"),
        ({}, BINDING % b'"\xe9"', "body.syntax"),
        ({"content-encoding": "gzip"}, gzip.compress(BINDING % b"1"), "body.coding"),
        ({"content-encoding": "gzip"}, "bomb", "body.syntax"),
    ],
    ids=["endless", "deep", "bottomless", "latin-1", "compressed", "bomb"],
)
def test_a_monstrous_body_is_a_finding(tmp_path, headers, body, rule):
    body = gzip.compress(b" " * 40_000_000, 1) if body == "bomb" else body

    async def application(scope, receive, send):
        await read_body(receive)
        fields = {"content-type": "application/json", "location": f"{scope['path']}/one", **headers}
        if scope["method"] != "POST":
            await respond(send, 204, [], b"")
        elif body != "endless":
            await respond(send, 201, fields.items(), body)
        else:
            await send({"type": "http.response.start", "status": 201, "headers": []})
            for _ in range(400):
                await send({"type": "http.response.body", "body": b" " * 65536, "more_body": True})

    with asgi_server(application) as url:
        run = sbi(
            "run", url, "--nf", "bsf", "--timeout", 60, "--case", "*/CreatePCFforUEBinding/accepted/*", out=tmp_path
        )
    assert run.code == 1, run.output
    assert rule in run.rules
    assert (tmp_path / "results.json").stat().st_size < 400_000


@contextlib.contextmanager
def run_in_progress(nf, *options):
    command = [*COMMAND, "run", nf.url, "--nf", "bsf", "--out", str(nf.folder / "out"), *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.mark.parametrize(
    ("number", "options"),
    [
        (signal.SIGINT, []),
        (signal.SIGTERM, []),
        (signal.SIGTERM, ["--workers", "2"]),
        (signal.SIGINT, ["--concurrency", "4"]),
    ],
)
def test_an_interrupted_run_cleans_up_and_reports(rough, number, options):
    nf = rough("slow=0.05")
    with run_in_progress(nf, *options) as process:
        wait_until(lambda: len(nf.log.read_text().splitlines()) > 6 and nf.held)
        process.send_signal(number)
        output = process.communicate(timeout=120)[0]
    run = Finished(process.returncode, output, nf.folder / "out")
    assert (run.code, run.results["complete"], nf.held) == (3, False, 0), output
    assert "Traceback" not in output
    assert set(run.verdicts().values()) == {"pass", "untested"}
    assert len(run.cases) > 900
    assert not [path for path in run.out.rglob("*") if path.suffix in (".jsonl", ".tmp") or path.name.startswith(".")]


@pytest.mark.parametrize("options", [[], ["--concurrency", "4"]])
def test_a_second_interruption_does_not_wait_for_an_answer(rough, options):
    nf = rough("hang=GET")
    with run_in_progress(nf, "--timeout", "3000", "--case", "*/GetPCFBindings/accepted/*", *options) as process:
        wait_until(lambda: len(nf.log.read_text().splitlines()) > 2 and nf.held)
        process.send_signal(signal.SIGINT)
        process.send_signal(signal.SIGTERM)
        output = process.communicate(timeout=120)[0]
    run = Finished(process.returncode, output, nf.folder / "out")
    assert (run.code, run.results["complete"], "Traceback" in output) == (3, False, False), output


def test_cleanup_removes_what_a_killed_run_left_and_spares_a_live_one(rough):
    nf = rough("hang=GET")
    out = nf.folder / "out"
    with run_in_progress(nf, "--timeout", "100", "--case", "*/GetPCFBindings/accepted/by-ipv4") as process:
        # The control of the set-up comes and goes first; the second binding stays while the GET hangs.
        wait_until(lambda: [path for path in out.rglob("*.jsonl") if len(path.read_text().splitlines()) == 3])
        assert "still going" in sbi("cleanup", out=out).output
        process.kill()
    (journal,) = out.rglob("*.jsonl")
    with journal.open("a") as file:
        file.write('{"format":1,"num')
    assert "Would send: DELETE" in sbi("cleanup", "--dry-run", out=out).output
    assert sbi("cleanup", closed_port_url(), out=out).code == 1
    assert nf.held == 1
    assert (sbi("cleanup", out=out).code, nf.held, journal.exists()) == (0, 0, False)


def test_cleanup_distrusts_an_old_journal_and_keeps_a_damaged_one(tmp_path):
    deleted = []
    with scripted_server(lambda scope, _: deleted.append(scope["path"]) or (204, {}, None)) as url:
        removal = {"api": "nbsf-management", "operation": "DeleteIndPCFBinding", "variables": {"bindingId": "7"}}
        line = json.dumps({"format": 1, "number": 1, "target": url, "created": 1e9, "removal": removal})
        journal = tmp_path / "cleanup" / "run-old-0.jsonl"
        journal.parent.mkdir()
        journal.write_text(f'{line}\n{{"format":2}}\n')
        damaged = sbi("cleanup", "--force", out=tmp_path)
        assert (damaged.code, "line 2" in damaged.output, journal.exists()) == (2, True, True)
        journal.write_text(f"{line}\n")
        assert (sbi("cleanup", out=tmp_path).code, deleted) == (1, [])
        assert (sbi("cleanup", "--force", out=tmp_path).code, deleted) == (0, ["/nbsf-management/v1/pcfBindings/7"])
