"""Checks the files of `--suite` before the first request."""

import runpy
from collections.abc import Sequence
from pathlib import Path

import pytest

from conformance.cases.collection import Collection, is_case
from conformance.cases.custom_errors import describe_error
from conformance.cases.isolated_pytest import collect_files
from conformance.files.errors import InputError
from conformance.files.limits import CASE_FILE
from conformance.spec.catalogue import Catalogue


class _Inspection(Collection):
    def __init__(self, catalogue: Catalogue) -> None:
        super().__init__(catalogue, catalogue.names, (), drawn=True)
        self.faults: list[str] = []
        self.files_with_cases: set[Path] = set()

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.failed:
            lines = [line.removeprefix("E ").strip() for line in report.longreprtext.strip().splitlines()]
            self.faults.append(f"pytest cannot collect a --suite file: {' '.join(lines[-5:])}. Correct the file.")

    def pytest_itemcollected(self, item: pytest.Item) -> None:
        self.files_with_cases.add(item.path.resolve())
        if not is_case(item):
            self.refuse(f"{item.path}: {item.name} has no @requirement, so it would be in no report. Add one.")

    def refuse(self, fault: str) -> None:
        self.faults.append(fault)


def check_custom_files(files: Sequence[Path], catalogue: Catalogue) -> None:
    if not files:
        return
    for file in files:
        _check_import(file)
    inspection = _Inspection(catalogue)
    collect_files(inspection, files)
    if inspection.faults:
        raise InputError(inspection.faults[0])
    for file in files:
        if file.resolve() not in inspection.files_with_cases:
            raise InputError(f"{file} has no case. Add a function whose name starts with `test_`.")


def _check_import(file: Path) -> None:
    if not (file.is_file() and file.suffix == ".py"):
        raise InputError(f"--suite: {file} is not a Python file. Give the path of a file that ends in .py.")
    if any(mark in str(file.resolve()) for mark in ("[", "::")):
        raise InputError(f"--suite: pytest cannot take {file.resolve()}, which has `[` or `::` in it. Rename it.")
    CASE_FILE.check_file(file)
    try:
        runpy.run_path(str(file))
    except (Exception, SystemExit, pytest.skip.Exception, pytest.fail.Exception) as error:
        raise InputError(f"Cannot import {describe_error(error, file)}") from None
