"""Allure results: one per case, its exchanges as attachments, the environment and the categories."""

import hashlib
import json
import uuid
from collections.abc import Iterable, Iterator
from typing import Any

from conformance.report.overview import headline, product_name
from conformance.report.run_tests import RunTest, own_failures, run_tests
from conformance.report.text import exchange_text, finding_text, one_line
from conformance.results.conclusion import concluded
from conformance.results.model import CaseResult, FindingRecord, Results
from conformance.results.verdict import is_failure
from conformance.spec.nfs import nf_of

# Marks the files that a later run may replace.
PREFIX = "sbi-"
_STATUSES = {"untested": "skipped", "error": "broken"}
# In a run with more cases, those without a finding have steps and no attachment.
MOST_WITH_ATTACHMENTS = 2000
_GROUPS = {"procedure": "Procedures"}
# By the first part of a rule's id.
_CATEGORIES = {
    "No answer, or a crash": "answer",
    "Operation not served": "operation",
    "Wrong status": "request|status|condition|clean-up",
    "Wrong body or cause": "body|multipart|cause|problem|invalid-params|features",
    "Wrong header or redirect": "header|location|redirect",
    "Procedure or notification": "procedure|notification",
}


def allure_files(results: Results) -> Iterator[tuple[str, str]]:
    """Each file's name and content."""
    red_cases = {case.id for case in concluded(results).cases if own_failures(case, results.strict)}
    yield from allure_run_files(results, run_tests(results, red_cases))
    is_small = len(results.cases) <= MOST_WITH_ATTACHMENTS
    for case in results.cases:
        result, attachments = allure_result(case, results.strict, attaches=is_small or bool(case.findings))
        start = case.started or results.started.timestamp()
        result |= {"uuid": str(uuid.uuid4()), **_times(start, case.seconds)}
        yield f"{PREFIX}{result['historyId']}-result.json", json.dumps(result, separators=(",", ":"))
        yield from attachments.items()


def allure_run_files(results: Results, of_the_run: Iterable[RunTest] = ()) -> Iterator[tuple[str, str]]:
    for test in of_the_run:
        history_id = _history_id(f"run/{test.name}")
        result = {
            "uuid": str(uuid.uuid4()),
            "historyId": history_id,
            "testCaseId": history_id,
            "name": test.message if test.is_failure else f"The run's {test.name}",
            "fullName": f"run/{test.name}",
            "status": "failed" if test.is_failure else "broken",
            "statusDetails": {"message": test.message, "trace": test.details},
            "labels": [{"name": name, "value": "The run"} for name in ("parentSuite", "epic")],
            "titlePath": ["The run"],
            **_times(results.finished.timestamp(), 0),
        }
        yield f"{PREFIX}{history_id}-result.json", json.dumps(result)
    verdict = headline(results)
    facts = {
        "Product": product_name(results),
        "Target": f"{results.target.url} ({results.target.protocol})",
        "Verdict": " ".join([f"{verdict.word}.", *verdict.caveats]),
        "Tool": f"{results.tool.name} {results.tool.version}",
        **({} if results.seed is None else {"Seed": str(results.seed)}),
        **{spec.api: f"TS {spec.spec} V{spec.description_version} ({spec.source})" for spec in results.specs},
    }
    yield "environment.properties", "".join(f"{_escaped(name)}={_escaped(value)}\n" for name, value in facts.items())
    categories = list(_categories())
    yield "categories.json", json.dumps(categories, indent=1)
    # Allure 3 takes categories from its configuration only.
    name = one_line(f"Conformance of {product_name(results)}")
    yield "allurerc.json", json.dumps({"name": name, "categories": {"rules": categories}}, indent=1)


def allure_result(case: CaseResult, strict: bool, *, attaches: bool = True) -> tuple[dict[str, Any], dict[str, str]]:
    """The result without its uuid and times, and the content of each attachment by file name."""
    history_id = _history_id(case.id)
    failures = own_failures(case, strict)
    findings = sorted(case.findings, key=lambda finding: (finding not in failures, not is_failure(finding, strict)))
    message = f"[{findings[0].rule}] {findings[0].title}" if findings else case.reason or ""
    texts = list(map(exchange_text, case.exchanges)) if attaches else []
    steps = list(_steps(case, strict))
    result: dict[str, Any] = {
        "historyId": history_id,
        "testCaseId": history_id,
        "name": one_line(case.title or case.id),
        "fullName": one_line(case.id),
        # Allure renders this as Markdown, so it holds no text from the NF.
        "description": f"{case.clause}: {case.requirement}" if case.requirement else case.clause,
        "status": _status(failures, strict, _STATUSES.get(case.outcome or case.verdict, "passed")),
        "statusDetails": {"message": one_line(message), "trace": "\n\n".join(map(finding_text, findings))},
        "labels": [{"name": name, "value": one_line(value)} for name, value in _labels(case)],
        "titlePath": list(map(one_line, _path(case))),
        "steps": steps,
        "attachments": [],
    }
    # A file per exchange is kept for the cases that someone will read.
    holders = list(zip(steps, texts, strict=True)) if findings else [(result, "\n\n\n".join(texts))] if texts else []
    attachments = {}
    for number, (holder, text) in enumerate(holders):
        source = f"{PREFIX}{history_id}-{number}-attachment.txt"
        holder["attachments"] = [{"name": "Requests and responses", "source": source, "type": "text/plain"}]
        attachments[source] = text
    return result, attachments


def _history_id(name: str) -> str:
    return hashlib.sha256(name.encode()).hexdigest()[:32]


def _steps(case: CaseResult, strict: bool) -> Iterator[dict[str, Any]]:
    for index, exchange in enumerate(case.exchanges):
        findings = [finding for finding in case.findings if finding.exchange == index]
        answer = f"{exchange.response.status} {exchange.cause or ''}" if exchange.response else "no response"
        # Allure would make a link of a whole URL.
        path = exchange.request.url.split("/", 3)[-1][:200]
        name = f"{exchange.role}: {exchange.request.method} /{path} → {answer}"
        details = {"statusDetails": {"message": "\n\n".join(map(finding_text, findings))}} if findings else {}
        times = _times(exchange.started, exchange.seconds) if exchange.started else {}
        yield {"name": one_line(name.strip()), "status": _status(findings, strict, "passed"), **details, **times}


def _status(findings: list[FindingRecord], strict: bool, otherwise: str) -> str:
    return "failed" if any(is_failure(finding, strict) for finding in findings) else otherwise


def _times(start: float, seconds: float) -> dict[str, int]:
    return {"start": int(start * 1000), "stop": int((start + seconds) * 1000)}


def _path(case: CaseResult) -> tuple[str, str, str]:
    return (nf_of(case.api) or "other").upper(), case.api, _GROUPS.get(case.kind) or case.operation or "Other"


def _labels(case: CaseResult) -> Iterator[tuple[str, str]]:
    path = _path(case)
    yield from zip(("parentSuite", "suite", "subSuite"), path, strict=True)
    yield from zip(("epic", "feature", "story"), path, strict=True)
    yield "severity", _severity(case.findings)
    tags = [case.kind, case.clause, *(finding.rule for finding in case.findings)]
    tags += ["warning"] if case.verdict == "warn" else []
    tags += ["waived"] if any(finding.waived for finding in case.findings) else []
    tags += ["known"] if any(finding.in_baseline for finding in case.findings) else []
    yield from (("tag", tag) for tag in dict.fromkeys(tags) if tag)


def _severity(findings: list[FindingRecord]) -> str:
    if any(finding.rule.startswith("answer.") for finding in findings):
        return "blocker"
    return "critical" if any(each.level == "shall" for each in findings) else "minor" if findings else "normal"


def _categories() -> Iterator[dict[str, object]]:
    for name, families in _CATEGORIES.items():
        yield {"name": name, "matchedStatuses": ["failed"], "messageRegex": rf"^\[({families})\..*"}
    known = "|".join(_CATEGORIES.values())
    yield {"name": "Other failures", "matchedStatuses": ["failed"], "messageRegex": rf"^(?!\[({known})\.).*"}
    yield {
        "name": "Warnings, and findings that are waived, known or counted elsewhere",
        "matchedStatuses": ["passed"],
        "messageRegex": r"^\[.*",
    }
    yield {"name": "Untested", "matchedStatuses": ["skipped"]}
    yield {"name": "The suite's own errors", "matchedStatuses": ["broken"]}


def _escaped(text: str) -> str:
    """For a Java properties file."""
    return one_line(text).replace("\\", "\\\\")
