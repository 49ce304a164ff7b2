"""Brings the NF back with the profile's `restart` command, or waits for the lab to do so."""

import time
from collections.abc import Callable

from conformance.results.model import RestartRecord
from conformance.target.lab_commands import CommandFailed, run_command
from conformance.target.target import Target
from conformance.wire.exchange import FailureKind, WireFailure

HINT = (
    "With `restart: [program, argument]` in the profile, the run starts the NF again and goes on, "
    "and finds out which request ends it."
)
_POLL_SECONDS = 0.05


def restart(target: Target, reason: str, is_interrupted: Callable[[], bool] = bool) -> WireFailure | None:
    """Why the NF is still down, or None. `reason` completes "The NF was restarted because"."""
    profile, started = target.settings.profile, time.time()
    try:
        run_command(profile.restart, "restart the NF")
    except CommandFailed as failed:
        down: WireFailure | None = WireFailure(FailureKind.REFUSED, str(failed).rstrip("."))
    else:
        down = await_serving(target, is_interrupted)
    if not down:
        target.surroundings.nf_restarted(started)
        time.sleep(profile.recovery.settle)
    if profile.restart or not down:
        record = RestartRecord(
            time=round(started, 4), reason=target.mask.text(reason), by_command=bool(profile.restart), is_up=not down
        )
        target.restarts.append(record)
    return down


def await_serving(target: Target, is_interrupted: Callable[[], bool] = bool) -> WireFailure | None:
    """Why the NF is still down after `recovery.wait`, or None."""
    deadline = time.monotonic() + target.settings.profile.recovery.wait
    while (down := target.check_health()) and time.monotonic() < deadline and not is_interrupted():
        time.sleep(_POLL_SECONDS)
    return down
