"""Has the lab provide a state that no request can cause, as the profile describes."""

import subprocess

from conformance.engine.case import Untested
from conformance.spec.model import Api
from conformance.target.profile import Provision
from conformance.target.target import Target

_LONGEST_COMMAND = 120


def provision(target: Target, name: str, near: Api) -> Provision:
    provided = target.settings.profile.conditions.get(name)
    if provided is None:
        description = target.catalogue.condition(name, near).description
        raise Untested("condition", f"Needs the condition {name}: {description}", name)
    return provided


def run_command(arguments: tuple[str, ...], purpose: str) -> None:
    """Without a shell. Its output is not kept, since it may hold the lab's secrets."""
    if not arguments:
        return
    try:
        subprocess.run(
            arguments,
            check=True,
            timeout=_LONGEST_COMMAND,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
    except subprocess.CalledProcessError as error:
        fault = f"exited with {error.returncode}"
    except subprocess.TimeoutExpired:
        fault = f"did not end within {_LONGEST_COMMAND} s"
    except OSError as error:
        fault = f"could not be started ({error.strerror})"
    else:
        return
    raise Untested("inconclusive", f"The profile's command to {purpose}, {arguments[0]}, {fault}.")
