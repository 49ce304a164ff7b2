"""What some tests need beyond the project. Without it they skip, or fail if SBI_REQUIRE_ALL is set."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
RELEASES = ("rel17", "rel18", "rel19")


def lacking(what):
    (pytest.fail if os.environ.get("SBI_REQUIRE_ALL") else pytest.skip)(f"{what} is missing")


def reference(relative):
    """A path in the folder of 3GPP's files and captures, which cannot be part of the project."""
    path = Path(os.environ.get("SBI_REFERENCE", ROOT.parent / "shared")) / relative
    if not path.exists():
        lacking(f"The reference material {relative}")
    return path


def official(release):
    return reference(f"3gpp/openapi/{release}")


def program(name):
    return shutil.which(name) or lacking(f"The program {name}")
