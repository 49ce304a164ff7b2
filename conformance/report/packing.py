"""The cases, compressed for the report's script. It unpacks the index at once, and evidence only when asked."""

import base64
import json
import zlib
from collections import defaultdict
from collections.abc import Iterator

from conformance.report.curl import curl_command
from conformance.report.gaps import Need
from conformance.results.model import CaseResult, Results
from conformance.results.problems import Problem

CASES_PER_BLOCK = 250


def packed_blocks(results: Results, problems: list[Problem], needs: list[Need]) -> Iterator[tuple[str, str]]:
    """Each block's name and content."""
    yield "index", _pack(json.dumps(_index(results, problems, needs)))
    # Apart from the rest, so that showing the problems does not unpack every block.
    yield "examples", _pack_cases(results, [problem.case for problem in problems])
    for start in range(0, len(results.cases), CASES_PER_BLOCK):
        yield str(start // CASES_PER_BLOCK), _pack_cases(results, results.cases[start : start + CASES_PER_BLOCK])


def _index(results: Results, problems: list[Problem], needs: list[Need]) -> dict[str, object]:
    groups: dict[str, list[str]] = defaultdict(list)
    for number, problem in enumerate(problems, 1):
        for case, _ in problem.examples:
            groups[case.id].append(f"problem-{number}")
    for need in needs:
        for case in need.cases:
            groups[case.id].append(f"need-{need.number}")
    return {
        "casesPerBlock": CASES_PER_BLOCK,
        "command": results.command,
        "strict": results.strict,
        "nfs": {spec.api: spec.nf.upper() for spec in results.specs},
        "cases": [[each.id, each.title, each.verdict, each.api, each.kind, groups[each.id]] for each in results.cases],
    }


def _pack_cases(results: Results, cases: list[CaseResult]) -> str:
    return _pack(f"[{','.join(_entry(results, case) for case in cases)}]")


def _entry(results: Results, case: CaseResult) -> str:
    shown = case.exchanges if case.findings or case.peer_findings else []
    commands = [None if each.role == "notification" else curl_command(each.request, results.target) for each in shown]
    return f"[{case.model_dump_json(exclude_defaults=True)},{json.dumps(commands)}]"


def _pack(text: str) -> str:
    return base64.b64encode(zlib.compress(text.encode(), 5)).decode()
