"""Gives each measured run a fresh simulator and an empty folder."""

import contextlib
import secrets
import shutil
import subprocess
import sys
import uuid
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import httpx

from benchmarks.plan import API, BenchmarkError, Plan
from benchmarks.usage import environment

TALLY_PATH = "/benchmark/tally"


class Tally(NamedTuple):
    requests: int
    # When the first request came, in seconds since the epoch.
    first: float


@dataclass(frozen=True)
class Bsf:
    url: str
    folder: Path
    # With it, the BSF requires tokens that are signed with this secret.
    secret_file: Path | None

    def tally(self) -> Tally:
        tally = Tally(**httpx.get(self.url + TALLY_PATH, trust_env=False, timeout=60).json())
        if not tally.requests:
            raise BenchmarkError(f"No request reached the simulator. See {self.folder}.")
        return tally

    def token(self) -> str:
        form = {"grant_type": "client_credentials", "nfInstanceId": str(uuid.uuid4()), "scope": API}
        form |= {"nfType": "PCF", "targetNfType": "BSF"}
        granted = httpx.post(f"{self.url}/oauth2/token", data=form, trust_env=False, timeout=60)
        return str(granted.raise_for_status().json()["access_token"])


def run_folder(plan: Plan, name: str) -> Path:
    folder = plan.out / "runs" / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


@contextlib.contextmanager
def simulated_bsf(
    plan: Plan, name: str, *, notifies: bool, fault: str | None = None, tokens: bool = False
) -> Iterator[Bsf]:
    folder = run_folder(plan, name)
    command = [sys.executable, "-m", "benchmarks.counting_simulator", *plan.specs_arguments]
    command += [*([f"--fault={fault}"] if fault else []), *(["--notifies"] if notifies else [])]
    secret_file = folder / "secret" if tokens else None
    if secret_file:
        secret_file.write_text(secrets.token_hex(32))
        command.append(f"--secret-file={secret_file}")
    log, pipe = folder / "simulator.log", subprocess.PIPE
    with (
        log.open("wb") as errors,
        subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=errors, text=True, env=environment(), start_new_session=True
        ) as process,
    ):
        try:
            url = process.stdout.readline().strip() if process.stdout else ""
            if not url:
                raise BenchmarkError(f"The simulator did not start. See {log}.")
            yield Bsf(url, folder, secret_file)
        except httpx.HTTPError as error:
            raise BenchmarkError(f"The simulator failed: {error!r}. See {log}.") from None
        finally:
            process.kill()
