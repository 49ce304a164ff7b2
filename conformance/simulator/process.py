"""Starts the simulator in a process of its own, so that it has a core to itself."""

import contextlib
import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence

from conformance.files.errors import InputError

# Hands over the secret that signs tokens, which an argument would show to other users.
SECRET_VARIABLE = "SBI_SIMULATOR_SECRET"


@contextlib.contextmanager
def running_simulator(
    arguments: Sequence[str] = (), secret: str | None = None, meanwhile: Callable[[], object] = lambda: None
) -> Iterator[str]:
    """Yields its URL. `arguments` are those of `simulate`. `meanwhile` is called while it starts."""
    command = [sys.executable, "-P", "-m", "conformance", "simulate", "--port", "0", "--until-eof", *arguments]
    environment = os.environ | ({SECRET_VARIABLE: secret} if secret else {})
    # In a session of its own, so that Ctrl-C leaves it there for the clean-up.
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, start_new_session=True, env=environment
    ) as process:
        try:
            meanwhile()
            announcement = process.stdout.readline() if process.stdout else ""
            if not announcement:
                raise InputError("The simulator did not start; see its message above.")
            yield announcement.split()[-1]
        finally:
            process.kill()
