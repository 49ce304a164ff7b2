"""Several processes, on one host or more, give the verdicts that one gives."""

import contextlib
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from conformance.messages.identities import Numbers, Ue
from tests.support.commands import sbi
from tests.support.frames import closed_port_url

pytestmark = pytest.mark.slow

SELECTION = ["--nf", "bsf", "--case", "*/procedure/*", "--case", "*/accepted/*"]


def test_the_identities_of_workers_cannot_collide():
    def addresses(worker):
        numbers = Numbers("run", worker, 3)
        return {Ue(numbers).ipv4 for _ in range(1000)}

    shares = [addresses(worker) for worker in range(3)]
    assert len(set.union(*shares)) == sum(map(len, shares)) > 500


def test_workers_and_simultaneous_runs_give_the_same_verdicts(simulator, tmp_path):
    def run(workers):
        return sbi("run", simulator, *SELECTION, "--seed", 1, "--workers", workers, out=tmp_path / str(workers))

    with ThreadPoolExecutor() as pool:
        one, two = pool.map(run, [1, 2])
    assert (one.code, two.code) == (0, 0), one.output + two.output
    assert list(one.verdicts().items()) == list(two.verdicts().items())
    assert set(one.verdicts().values()) == {"pass"}


@pytest.mark.parametrize("option", ["--workers", "--concurrency"])
def test_a_condition_made_by_commands_has_the_nf_to_itself(simulator, tmp_path, option):
    log = tmp_path / "log"
    note = [sys.executable, "-c", "import sys, time; print(time.time(), file=open(sys.argv[1], 'a'))", str(log)]
    profile = {"conditions": {"nf-congested": {"enter": note, "leave": note}}}
    (tmp_path / "profile.yaml").write_text(json.dumps(profile))
    selection = ["--case", "*/Create*/condition/nf-congested/*", "--case", "*/Create*/type/*"]
    run = sbi(
        "run",
        simulator,
        "--nf",
        "bsf",
        "--profile",
        tmp_path / "profile.yaml",
        option,
        2,
        *selection,
        out=tmp_path,
    )
    times = [float(line) for line in log.read_text().split()]
    windows = list(zip(times[::2], times[1::2], strict=True))
    assert len(windows) == 4
    for start, end in windows:
        inside = {case["id"] for case in run.cases for each in case["exchanges"] if start < each["started"] < end}
        assert len(inside) == 1


@contextlib.contextmanager
def remote_worker(folder):
    address = closed_port_url().removeprefix("http://")
    command = [sys.executable, "-u", "-m", "execnet.script.socketserver", address]
    folder.mkdir()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE) as server:
        try:
            server.stdout.readline()
            yield f"--tx=socket={address}"
        finally:
            server.kill()


def test_remote_workers_of_xdist(simulator, tmp_path):
    command = [sys.executable, "-m", "pytest", "-p", "conformance.engine.plugin", "--pyargs", "conformance.suites"]
    options = ["--nf-url", simulator, "--nf-type", "bsf", "--nf-case", "*/accepted/*", f"--nf-out={tmp_path}"]
    with remote_worker(tmp_path / "one") as one, remote_worker(tmp_path / "two") as two:
        run = sbi(*options, "--dist", "load", one, two, command=command, cwd=tmp_path)
    run.out = tmp_path
    assert run.code == 0, run.output
    assert set(run.verdicts().values()) == {"pass"}
    assert "2 workers" in run.output
