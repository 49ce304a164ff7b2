"""The state of each requirement, from the cases and exchanges that check it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from conformance.results.model import CaseResult, DefectRecord, ExchangeRecord, FindingRecord, Message
from conformance.results.requirement_record import RequirementRecord, RequirementState
from conformance.spec.requirements import PROCEDURE, Exchanges, Requirement, requirements_file, requirements_for

MOST_CASES = 10
_TESTED = ("test", "notification")
_WORST_FIRST: tuple[RequirementState, ...] = ("fail", "warn", "pass", "untested")

# An exchange's role, method, status and cause: all that decides whether a rule applies to it.
_Shape = tuple[str, str, int | None, str | None]


class _Evidence(NamedTuple):
    state: RequirementState
    case: str
    reason: str | None = None
    defect: str | None = None


class _Seen:
    """An exchange, with its messages as the text that patterns are searched in."""

    def __init__(self, case: CaseResult, exchange: ExchangeRecord) -> None:
        self.case, self._exchange = case, exchange

    @cached_property
    def _texts(self) -> tuple[str | None, str | None]:
        return _text(self._exchange.request), _text(self._exchange.response)

    def shows(self, on: Exchanges) -> bool:
        request, answer = self._texts
        sent = request if self._exchange.role == "notification" else answer
        return sent is not None and _holds(request, on.request) and _holds(answer, on.answer) and _holds(sent, on.sent)


class _Found(NamedTuple):
    case: CaseResult
    finding: FindingRecord
    exchange: ExchangeRecord | None


def requirements_of(
    apis: list[str], cases: list[CaseResult], defects: Iterable[DefectRecord] = ()
) -> list[RequirementRecord]:
    """The requirements that bear on `apis`. One of TS 29.500 or TS 29.501 appears once."""
    requirements = requirements_for(apis)
    files = map(requirements_file, {each.spec for each in requirements})
    run = _Run(cases, {published: ours for file in files for published, ours in file.published_ids.items()}, defects)
    return [_record(each, [api for api in apis if each.bears_on(api)], run) for each in requirements]


class _Run:
    """The cases, indexed so that a requirement looks only at those that concern it."""

    def __init__(self, cases: Iterable[CaseResult], our_ids: dict[str, str], defects: Iterable[DefectRecord]) -> None:
        self.defect_titles = {each.id: each.title for each in defects}
        self._our_ids = our_ids
        # The operationIds as this run spells them, where ours differ.
        self.spellings: dict[str, str] = {}
        # By API and the id's second and third part.
        self._named: dict[str, dict[str, dict[str, list[CaseResult]]]] = defaultdict(lambda: defaultdict(dict))
        self._by_rule: dict[tuple[str, str], list[_Found]] = defaultdict(list)
        self._judged: dict[str, dict[tuple[str | None, _Shape], list[_Seen]]] = defaultdict(lambda: defaultdict(list))
        for case in cases:
            self._add(case)

    def _add(self, case: CaseResult) -> None:
        if case.operation in self._our_ids:
            self.spellings[self._our_ids[case.operation]] = case.operation
        if len(parts := case.id.split("/", 3)) > 2:
            self._named[parts[0]][parts[1]].setdefault(parts[2], []).append(case)
        if case.verdict == "error":
            return
        for found in _findings(case):
            api = found.exchange.api if found.exchange else None
            self._by_rule[api or case.api, found.finding.rule].append(found)
        for exchange in case.exchanges if case.was_judged else ():
            # Other steps drop the findings that are already known, and an unexpected answer escapes some rules.
            if exchange.role in _TESTED and exchange.expected_status is None:
                key = self._ours(exchange.operation), _shape(exchange)
                self._judged[exchange.api or case.api][key].append(_Seen(case, exchange))

    def _ours(self, operation: str | None) -> str | None:
        return self._our_ids.get(operation or "", operation)

    def named_cases(self, requirement: Requirement, api: str) -> list[CaseResult]:
        groups, statement = self._named[api], requirement.statement
        operations = [each.replace(" ", "") for each in requirement.operations] or sorted(groups.keys() - {PROCEDURE})
        wanted = [(operation, glob) for operation in operations for glob in statement.cases]
        named = {
            case.id: case
            for group, glob in (*wanted, *((PROCEDURE, glob) for glob in statement.procedures))
            for case in _matching(groups.get(group, {}), glob)
        }
        return list(named.values())

    def findings(self, requirement: Requirement, api: str) -> Iterator[_Found]:
        on = requirement.statement.on
        for found in (each for rule in requirement.statement.rules for each in self._by_rule.get((api, rule), ())):
            operation = self._ours((found.exchange or found.case).operation)
            is_covered = on is None or (found.exchange is not None and on.cover(*_shape(found.exchange)))
            is_its_operation = not requirement.operations or operation in requirement.operations
            if is_covered and is_its_operation and _counts(found, requirement):
                yield found

    def cases_judged(self, requirement: Requirement, api: str, on: Exchanges) -> Iterator[CaseResult]:
        """Those with an exchange to which the requirement's rules applied."""
        for (operation, shape), seen in self._judged[api].items():
            if (not requirement.operations or operation in requirement.operations) and on.cover(*shape):
                yield from (each.case for each in seen if each.shows(on))


def _counts(found: _Found, requirement: Requirement) -> bool:
    only = requirement.statement.only
    # Without the version, which a later release of the suite may cite differently.
    cited = re.findall(rf"TS {requirement.spec} \S+ clause ([\w.]+)", found.finding.clause)
    is_cited = not only.clauses or not set(cited).isdisjoint(only.clauses)
    request = found.exchange.request if found.exchange and only.request else None
    return is_cited and _holds(_text(request), only.request)


def _matching(by_kind: dict[str, list[CaseResult]], glob: str) -> Iterator[CaseResult]:
    kind = glob.partition("/")[0]
    candidates = by_kind.values() if "*" in kind else [by_kind.get(kind, [])]
    return (case for cases in candidates for case in cases if fnmatchcase(case.id.split("/", 2)[2], glob))


def _shape(exchange: ExchangeRecord) -> _Shape:
    status = exchange.response.status if exchange.response else None
    return exchange.role, exchange.request.method, status, exchange.cause


def _text(message: Message | None) -> str | None:
    if message is None:
        return None
    return "".join(f"{name.lower()}: {value}\n" for name, value in message.headers) + message.body


def _holds(text: str | None, pattern: re.Pattern[str] | None) -> bool:
    return pattern is None or (text is not None and pattern.search(text) is not None)


def _findings(case: CaseResult) -> Iterator[_Found]:
    """The producer's, also in a capture that was checked for the consumer."""
    for finding in (*case.findings, *case.peer_findings):
        if finding.side == "producer":
            is_kept = finding.exchange is not None and 0 <= finding.exchange < len(case.exchanges)
            yield _Found(case, finding, case.exchanges[finding.exchange or 0] if is_kept else None)


def _of_finding(found: _Found) -> _Evidence:
    finding = found.finding
    state: RequirementState = "fail" if finding.level == "shall" else "warn"
    return _Evidence(state, found.case.id, finding.title or None, finding.defect)


def _of_case(case: CaseResult) -> _Evidence:
    outcome = case.outcome or case.verdict
    if outcome == "untested" or outcome == "error":
        return _Evidence("untested", case.id, case.reason or "Its case stopped before it came to the test.")
    # Where a case has several findings, the one under its own clause is what it exists to find.
    own = min(case.findings, key=lambda each: (each.clause != case.clause, each.level), default=None)
    if own is None or outcome == "pass":
        return _Evidence(outcome, case.id)
    return _Evidence(outcome, case.id, own.title or None, own.defect)


def _evidence(requirement: Requirement, api: str, run: _Run) -> Iterator[_Evidence]:
    statement = requirement.statement
    for case in run.named_cases(requirement, api):
        yield _of_case(case)
        for found in _findings(case) if statement.case_rules and case.was_tested else ():
            if found.finding.rule in statement.case_rules and found.exchange and found.exchange.role in _TESTED:
                yield _of_finding(found)
    yield from (_of_finding(found) for found in run.findings(requirement, api))
    if statement.on:
        judged = islice(run.cases_judged(requirement, api, statement.on), MOST_CASES)
        yield from (_Evidence("pass", case.id) for case in judged)


def _worst(evidence: list[_Evidence]) -> RequirementState:
    seen = {each.state for each in evidence}
    for state in _WORST_FIRST:
        if state in seen:
            return state
    return "untested"


def _state(requirement: Requirement, evidence: list[_Evidence]) -> RequirementState:
    if requirement.statement.unchecked or requirement.statement.unobservable:
        return "unchecked" if requirement.statement.unchecked else "unobservable"
    worst = _worst(evidence)
    return "warn" if worst == "fail" and requirement.level == "should" else worst


def _reason(requirement: Requirement, state: RequirementState, evidence: list[_Evidence], run: _Run) -> str | None:
    statement = requirement.statement
    if state == "pass":
        untested = len({each.case for each in evidence if each.state == "untested"})
        return f"{untested} of its cases {'was' if untested == 1 else 'were'} not tested." if untested else None
    if not evidence:
        unseen = "There was no exchange to which it applies." if statement.on else "The run had no case that checks it."
        return statement.unchecked or statement.unobservable or unseen
    worst = _worst(evidence)
    worded = (run.defect_titles.get(each.defect or "", each.reason) for each in evidence if each.state == worst)
    reasons = Counter(filter(None, worded))
    return reasons.most_common(1)[0][0] if reasons else None


def _shown(by_api: Iterable[list[_Evidence]], state: RequirementState) -> list[str]:
    """Worst first, and among equals each API in turn. A failure is not padded with cases that passed."""
    wanted = ("fail", "warn") if state in ("fail", "warn") else (state,)
    ranked = sorted(
        (rank, turn, each.case)
        for evidence in by_api
        for rank, kind in enumerate(wanted)
        for turn, each in enumerate(islice((each for each in evidence if each.state == kind), 4 * MOST_CASES))
    )
    return list(dict.fromkeys(case for _, _, case in ranked))[:MOST_CASES]


def _record(requirement: Requirement, apis: list[str], run: _Run) -> RequirementRecord:
    by_api = {api: list(_evidence(requirement, api, run)) for api in apis}
    evidence = [each for of_api in by_api.values() for each in of_api]
    state = _state(requirement, evidence)
    operation = requirement.operations[0] if requirement.api and len(requirement.operations) == 1 else None
    return RequirementRecord(
        id=requirement.id,
        spec=requirement.spec,
        version=requirement.version,
        clause=requirement.clause,
        level=requirement.level,
        statement=requirement.statement.says,
        api=requirement.api,
        operation=run.spellings.get(operation or "", operation),
        state=state,
        cases=_shown(by_api.values(), state),
        reason=_reason(requirement, state, evidence, run),
        states={} if requirement.api else {api: _state(requirement, each) for api, each in by_api.items()},
    )
