"""Tunes the garbage collector for a process that keeps schemas and results for its whole life."""

import gc


def collect_garbage_rarely() -> None:
    # By default it rescans that long-lived heap many times a second.
    gc.set_threshold(20_000, 20, 50)


def keep_what_exists() -> None:
    """Spares it all later scans, such as Hypothesis's and those at exit, which take seconds in a large run."""
    gc.freeze()
