"""The part that measures `simulate --relay` between h2load and a simulated BSF."""

import json
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

import httpx
import psutil

from benchmarks.markdown import table
from benchmarks.plan import API, BenchmarkError, Plan
from benchmarks.simulated_bsf import run_folder
from benchmarks.suite_run import SUITE
from benchmarks.usage import Usage, environment, measure
from conformance.simulator.process import running_simulator

_EXCHANGES, _WARM_UP, _STREAMS = 3000, 300, 8
_LEAST_PER_SECOND = 300
_BINDING = {
    "supi": "imsi-001010000000001",
    "ipv4Addr": "198.51.100.1",
    "dnn": "internet",
    "snssai": {"sst": 1, "sd": "000001"},
    "pcfIpEndPoints": [{"ipv4Address": "192.0.2.1", "port": 7777}],
    "suppFeat": "2",
}


def judging_relay(plan: Plan) -> Iterator[str]:
    """Relaying and judging"""
    folder = run_folder(plan, "relay")
    with running_simulator() as producer:
        command = [*SUITE, "simulate", "--port=0", "--until-eof", f"--relay={producer}", f"--out={folder / 'reports'}"]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with subprocess.Popen(command, text=True, env=environment(), **pipes) as relay:  # type: ignore[call-overload]
            binding, process = _bind(relay.stdout.readline().rpartition(" ")[2].strip()), psutil.Process(relay.pid)
            _patch(plan, folder, binding, _WARM_UP)
            cpu, memory = sum(process.cpu_times()[:2]), process.memory_info().rss
            usage = _patch(plan, folder, binding, _EXCHANGES)
            cpu, growth = sum(process.cpu_times()[:2]) - cpu, process.memory_info().rss - memory
            summary = relay.communicate()[0]
    if f"Judged {1 + _WARM_UP + _EXCHANGES:,} exchanges" not in summary or relay.returncode:
        raise BenchmarkError(f"The relay did not pass every exchange. See {folder / 'reports'}.")
    rate = _EXCHANGES / usage.seconds
    yield f"{_EXCHANGES:,} PATCH requests with a body in both directions, {_STREAMS} at once."
    rows = [
        ("Exchanges per second", f"{rate:.0f}", f"at least {_LEAST_PER_SECOND}"),
        ("The relay's CPU per exchange", f"{1000 * cpu / _EXCHANGES:.2f} ms", ""),
        ("The relay's memory, and its growth", f"{(memory + growth) / 1e6:.0f} MB, {growth / 1e6:+.1f} MB", ""),
    ]
    yield table(("Figure", "Measured", "Target"), rows)


def _bind(url: str) -> str:
    if not url:
        raise BenchmarkError("The relay did not start; see its message above.")
    with httpx.Client(http1=False, http2=True, trust_env=False, headers={"user-agent": "PCF"}) as client:
        return client.post(f"{url}/{API}/v1/pcfBindings", json=_BINDING).headers["location"]


def _patch(plan: Plan, folder: Path, binding: str, requests: int) -> Usage:
    (folder / "patch.json").write_text(json.dumps({"ipv4Addr": "198.51.100.2"}))
    headers = (":method: PATCH", "content-type: application/merge-patch+json", "user-agent: PCF")
    load = [f"--requests={requests}", f"--max-concurrent-streams={_STREAMS}", "--data=patch.json"]
    usage = measure(["h2load", *load, *(f"--header={each}" for each in headers), binding], folder, plan)
    if not re.search(rf"status codes: {requests} 2xx", usage.log.read_text()):
        raise usage.unusable("Not all of h2load's requests succeeded.")
    return usage
