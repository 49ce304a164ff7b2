"""Runs a command within a time limit, and measures its process tree."""

import contextlib
import os
import resource
import signal
import subprocess
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks.plan import ROOT, BenchmarkError, Plan

_SAMPLE_SECONDS = 0.2
# After the interrupt, a tool has this long to write what it found.
_GRACE_SECONDS = 20
# Set on Ctrl-C, which does not reach commands that run in sessions of their own.
ABANDONED = threading.Event()


@dataclass(frozen=True)
class Usage:
    started: float
    seconds: float
    cpu_seconds: float
    peak_megabytes: float
    exit_code: int
    cut_short: bool
    log: Path

    def unusable(self, why: str) -> BenchmarkError:
        cause = "It ran into --limit." if self.cut_short else f"Its exit code was {self.exit_code}."
        return BenchmarkError(f"{why} {cause} See {self.log}.")


def environment() -> dict[str, str]:
    """Without proxies, which would take requests off loopback."""
    kept = {name: value for name, value in os.environ.items() if not name.lower().endswith("_proxy")}
    # An installed tool has its bytecode, and a clone has it only if it may be written.
    kept.pop("PYTHONDONTWRITEBYTECODE", None)
    # The dev extra brings Hypothesis plugins that a user of neither tool has.
    return kept | {"PYTHONPATH": str(ROOT), "HYPOTHESIS_NO_PLUGINS": "1"}


def _as_installed(plan: Plan) -> Path:
    """The clone under another name. Hypothesis parses every module that is not in a `site-packages` folder."""
    link = plan.out.resolve() / "runs" / "site-packages"
    with contextlib.suppress(FileExistsError):
        link.symlink_to(ROOT)
    return link


def measure(command: Sequence[str], folder: Path, plan: Plan) -> Usage:
    cache = plan.cache or folder / "cache"
    caches = {"XDG_CACHE_HOME": str(cache), "HYPOTHESIS_STORAGE_DIRECTORY": str(cache / "hypothesis")}
    log = folder / "output.log"
    with log.open("wb") as output:
        started, start = time.time(), time.perf_counter()
        process = subprocess.Popen(
            command,
            cwd=folder,
            env=environment() | caches | {"PYTHONPATH": str(_as_installed(plan))},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    watcher = _Watcher(process.pid, plan.limit)
    watcher.start()
    try:
        _, status, used = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
    finally:
        watcher.done.set()
        watcher.join()
        _signal_group(process.pid, signal.SIGKILL)
    if ABANDONED.is_set():
        raise BenchmarkError("Interrupted.")
    # The kernel's peak misses no spike, but a child inherits ours, so a smaller one says nothing.
    is_own_peak = used.ru_maxrss > resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    peak = max(watcher.peak_octets, used.ru_maxrss * 1024 if is_own_peak else 0)
    cpu_seconds = used.ru_utime + used.ru_stime
    return Usage(started, seconds, cpu_seconds, peak / 1e6, process.returncode, watcher.interrupted, log)


class _Watcher(threading.Thread):
    def __init__(self, pid: int, limit: float) -> None:
        super().__init__()
        self._process = psutil.Process(pid)
        self._deadline = time.monotonic() + limit
        self.done = threading.Event()
        self.peak_octets = 0
        self.interrupted = False

    def run(self) -> None:
        while not self.done.wait(_SAMPLE_SECONDS):
            with contextlib.suppress(psutil.Error):
                tree = [self._process, *self._process.children(recursive=True)]
                self.peak_octets = max(self.peak_octets, sum(each.memory_info().rss for each in tree))
            overdue = time.monotonic() - self._deadline
            if ABANDONED.is_set() or overdue > _GRACE_SECONDS:
                _signal_group(self._process.pid, signal.SIGKILL)
            elif overdue > 0 and not self.interrupted:
                self.interrupted = True
                _signal_group(self._process.pid, signal.SIGINT)


def _signal_group(pid: int, number: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(pid, number)
