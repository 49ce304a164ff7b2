"""Allure results, one file per case."""

import hashlib
import json
import uuid
from collections.abc import Iterator

import attrs
from allure_commons.model2 import Label, StatusDetails, TestResult

from conformance.report.text import exchange_text, finding_text, one_line
from conformance.results.model import CaseResult, Results
from conformance.results.problems import is_failure

# Marks the files that a later run may replace.
PREFIX = "sbi-"
_STATUSES = {"untested": "skipped", "error": "broken"}


def allure_files(results: Results) -> Iterator[tuple[str, str]]:
    """Each file's name and content."""
    for case in results.cases:
        history_id = hashlib.sha256(case.id.encode()).hexdigest()[:32]
        result = attrs.asdict(_test_result(results, case, history_id), filter=lambda _, value: bool(value))
        yield f"{PREFIX}{history_id}-result.json", json.dumps(result)


def _test_result(results: Results, case: CaseResult, history_id: str) -> TestResult:
    failed = any(is_failure(finding, results.strict) for finding in case.findings)
    start = case.started or results.started.timestamp()
    message = "\n\n".join(map(finding_text, case.findings)) or one_line(case.reason or "")
    evidence = "\n\n".join(map(exchange_text, case.exchanges)) if case.findings else None
    return TestResult(
        uuid=str(uuid.uuid4()),
        historyId=history_id,
        testCaseId=history_id,
        name=case.title or case.id,
        fullName=case.id,
        description=case.clause,
        status="failed" if failed else _STATUSES.get(case.verdict, "passed"),
        statusDetails=StatusDetails(message=message, trace=evidence),
        start=int(start * 1000),
        stop=int((start + case.seconds) * 1000),
        labels=[Label("parentSuite", case.api), Label("suite", case.operation or case.kind)],
    )
