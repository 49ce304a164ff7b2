"""What the user is told of an exception. None ends in the exit code that means "the NF failed"."""

import os
import traceback
from pathlib import Path

from conformance.files.errors import InputError
from conformance.results.verdict import ExitCode


def explained(error: BaseException) -> tuple[str, ExitCode]:
    if os.environ.get("SBI_TRACEBACK"):
        traceback.print_exception(error)
    if isinstance(error, InputError):
        return str(error), ExitCode.USAGE
    if isinstance(error, MemoryError):
        return "The memory ran out. Give smaller files or select fewer APIs, or allow more memory.", ExitCode.USAGE
    if isinstance(error, OSError) and error.strerror:
        subject = f"{error.filename}: " if error.filename else ""
        code = ExitCode.USAGE if error.filename else ExitCode.NO_VERDICT
        return f"{subject}{error.strerror}. Remove the cause, and run the command again.", code
    frames = traceback.extract_tb(error.__traceback__)[-3:]
    places = ", ".join(f"{Path(each.filename).name}:{each.lineno}" for each in frames)
    # Not the exception's text, which may quote a secret.
    what = f"The suite itself failed ({type(error).__name__} at {places}), which says nothing about the NF."
    return f"{what} Please report it. SBI_TRACEBACK=1 shows the details.", ExitCode.NO_VERDICT
