"""Runs h2load, which generates and checks nothing, as the limit of what a request can cost."""

import re

from benchmarks.plan import API, Plan
from benchmarks.simulated_bsf import Bsf
from benchmarks.usage import Usage, measure


def run_h2load(plan: Plan, bsf: Bsf, requests: int) -> Usage:
    discovery = f"{bsf.url}/{API}/v1/pcfBindings?ipv4Addr=198.51.100.1"
    command = ["h2load", f"--requests={requests}", "--clients=1", "--max-concurrent-streams=1", discovery]
    usage = measure(command, bsf.folder, plan)
    if not re.search(rf"status codes: {requests} 2xx", usage.log.read_text()):
        raise usage.unusable("Not all of h2load's requests succeeded.")
    return usage
