"""Turns what goes wrong in a user's own case into a result that names the line."""

import traceback
from collections.abc import Callable
from pathlib import Path
from typing import get_args

import pytest

from conformance.engine.case import CaseOver, Untested
from conformance.engine.trial import Trial
from conformance.errors import InputError
from conformance.results.model import Gap

_PACKAGE = Path(__file__).resolve().parent.parent


def is_custom(file: Path) -> bool:
    return not file.resolve().is_relative_to(_PACKAGE)


def run_custom(body: Callable[[], object], file: Path, trial: Trial) -> None:
    """A failed assertion breaks the case's requirement. Any other exception is no fault of the NF's."""
    try:
        body()
    except CaseOver:
        raise
    except InputError as error:
        raise InputError(f"{_place(error, file)}: {error}") from None
    except Untested as gap:
        if gap.gap in get_args(Gap):
            raise
        raise InputError(f"{_place(gap, file)}: Untested takes one of {', '.join(get_args(Gap))} first.") from None
    except (pytest.skip.Exception, pytest.xfail.Exception) as skipped:
        raise Untested("inconclusive", skipped.msg or "The case skipped itself.") from None
    except (AssertionError, pytest.fail.Exception) as failed:
        if not trial.steps:
            raise InputError(f"{_place(failed, file)}: an assertion failed before any request. Correct it.") from None
        rule, frame = trial.requirement, _frame(failed, file)
        expected = f"{frame.line} ({file.name}, line {frame.lineno})" if frame else rule.requirement
        trial.steps[-1].noted.append(rule.broken(f"Not met: {rule.requirement}", expected, str(failed) or "false"))
        raise CaseOver from None
    except pytest.FixtureLookupError as unknown:
        raise InputError(f"{file}: there is no fixture `{unknown.argname}`. Correct the case's arguments.") from None
    except (Exception, SystemExit) as error:
        raise InputError(describe_error(error, file)) from None


def describe_error(error: BaseException, file: Path) -> str:
    what = error.msg if isinstance(error, SyntaxError) else str(error)
    return f"{_place(error, file)}: {type(error).__name__}: {what.rstrip('.')}. Correct the file."


def _place(error: BaseException, file: Path) -> str:
    frame = _frame(error, file)
    line = frame.lineno if frame else error.lineno if isinstance(error, SyntaxError) else None
    return f"{file}, line {line}" if line else str(file)


def _frame(error: BaseException, file: Path) -> traceback.FrameSummary | None:
    frames = reversed(traceback.extract_tb(error.__traceback__))
    return next((frame for frame in frames if Path(frame.filename).resolve() == file.resolve()), None)
