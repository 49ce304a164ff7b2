"""What a day of exchanges comes to: one case for each kind of exchange, with its first example and a count."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from conformance import __version__
from conformance.capture.judging import Judgement
from conformance.lab.challenger import Round
from conformance.lab.challenges import Challenge
from conformance.lab.judging import NRF_APIS, judged
from conformance.lab.station import Visit, origin_and_target
from conformance.results.conclusion import conclude
from conformance.results.defects import defects_of
from conformance.results.masking import Mask
from conformance.results.model import (
    CaseResult,
    DefectRecord,
    ExchangeRecord,
    FindingRecord,
    Results,
    Side,
    TargetRecord,
    Tool,
)
from conformance.results.records import exchange_record, finding_record, spec_record, use_published_ids, verdict_of
from conformance.results.root_causes import assess
from conformance.results.rows import rows_of
from conformance.results.wording import counted
from conformance.rules.expectation import cause_of
from conformance.rules.rule import Finding
from conformance.spec.catalogue import Catalogue
from conformance.spec.model import Operation
from conformance.wire.exchange import Exchange

# Beyond the first number, only an exchange with a new problem gets a case.
_MOST_KINDS, _MOST_CASES = 500, 1500
_MOST_FINDINGS, _MOST_HEADERS, _LONGEST_TEXT, _LONGEST_TITLE = 10, 50, 2000, 200
_REQUIREMENT = "The exchanges follow the description and the tables."


@dataclass(frozen=True)
class Entry:
    """One exchange, and what is wrong with it."""

    exchange: Exchange
    client: str
    server: str
    api: str
    is_covered: bool
    judgement: Judgement

    def records(self) -> tuple[ExchangeRecord, list[FindingRecord]]:
        exchange, mask = self.exchange if self.is_covered else _outline(self.exchange), _mask_for(self.exchange)
        record = _record(exchange, self.api, self.judgement.operation, self.client, self.server)
        due, response = self.judgement.expectation, self.exchange.response
        if self.judgement.producer and due and due.answers and not (response and due.match(response)):
            record.expected_status = due.answers[0].status
        faults = _records(self.judgement.consumer, "consumer", mask)
        return record, [*faults, *_records(self.judgement.producer, "producer", mask)]


class Ledger:
    """`sides` are those that are judged. `announce` is given each finding whose problem is new, with its exchange."""

    def __init__(
        self,
        catalogue: Catalogue,
        sides: Sequence[Side],
        announce: Callable[[FindingRecord, ExchangeRecord], None] = lambda *_: None,
    ) -> None:
        self.exchanges = 0
        self.followers: list[Callable[[Entry], None]] = []
        self._catalogue, self._announce = catalogue, announce
        self._judges_answers = "producer" in sides
        self._cases: dict[object, CaseResult] = {}
        self._problems: set[tuple[str, str]] = set()
        self._names: Counter[str] = Counter()
        self._posed: set[str] = set()
        self._defects: list[tuple[DefectRecord, Side]] | None = None
        self._unkept = 0
        self._started = datetime.now(UTC)

    def add(self, visit: Visit, exchange: Exchange, server: str) -> None:
        self.exchanges += 1
        api, judgement = judged(self._catalogue, exchange, visit.noted)
        is_covered = api in (*self._catalogue.names, *NRF_APIS)
        producer = judgement.producer[:_MOST_FINDINGS] if self._judges_answers else []
        doubt = judgement.doubt if not is_covered or (self._judges_answers and api not in NRF_APIS) else None
        judgement = replace(judgement, consumer=judgement.consumer[:_MOST_FINDINGS], producer=producer, doubt=doubt)
        entry = Entry(exchange, visit.client, server, api[:100], is_covered, judgement)
        problems = frozenset((each.rule.id, each.title[:_LONGEST_TITLE]) for each in (*judgement.consumer, *producer))
        response = exchange.response
        answer = (response.status, (cause_of(response) or "")[:100]) if response else None
        kind = visit.client, entry.api, judgement.operation or exchange.request.method[:20], answer, problems
        if kind not in self._cases and len(self._cases) < (_MOST_KINDS if problems <= self._problems else _MOST_CASES):
            self._keep(kind, self._case(entry))
        if case := self._cases.get(kind):
            case.requests += 1
        else:
            self._unkept += 1
        for follower in self.followers:
            follower(entry)

    def defects(self) -> list[tuple[DefectRecord, Side, int]]:
        """So far. Each with the side at fault, and the number of exchanges that showed it."""
        faulty = {case.id: case for case in self._cases.values() if case.findings}
        if self._defects is None:
            cases = [each.model_copy(deep=True) for each in faulty.values()]
            entries = assess(cases)
            sides = {each.symptom.id: each.finding.side for each in entries}
            self._defects = [(each, sides[each.id]) for each in defects_of(entries, cases)]
        return [(each, side, sum(faulty[case].requests for case in each.cases)) for each, side in self._defects]

    def add_round(self, ended: Round, server: str) -> None:
        operation, reaction, rule = ended.operation, ended.reaction, ended.challenge.rule
        api, exchanges, mask = operation.api.name, [ended.posed, *ended.later], _mask_for(ended.posed)
        findings = _records(reaction.findings, "consumer", mask, len(exchanges) - 1)
        case = CaseResult(
            id=self._unique(f"{api}/{operation.id.replace(' ', '')}/challenge/{ended.challenge.name}"),
            api=api,
            operation=operation.id,
            kind="capture",
            verdict=verdict_of(findings, "untested" if reaction.doubt else "pass"),
            reason=reaction.doubt,
            gap="inconclusive" if reaction.doubt else None,
            title=f"{ended.client}: {rule.requirement}",
            clause=rule.clause,
            requirement=rule.requirement,
            findings=findings,
            exchanges=[
                _record(each, api, operation if each.request.method == operation.method else None, ended.client, server)
                for each in exchanges
            ],
            requests=1,
            started=ended.posed.started,
        )
        self._posed.add(ended.challenge.name)
        self._keep(case.id, case)

    def results(
        self, url: str, command: list[str], challenges: Sequence[Challenge] = (), *, strict: bool = False
    ) -> Results:
        cases = [each.model_copy(deep=True) for each in self._cases.values()]
        apis = [self._catalogue.api(name) for name in self._catalogue.names if any(each.api == name for each in cases)]
        # The tables are about answers, and a simulator's show nothing.
        answers = [
            each.model_copy(update={"findings": [finding for finding in each.findings if finding.side == "producer"]})
            for each in cases
        ]
        rows = [row for api in apis for row in rows_of(api, answers)] if self._judges_answers else []
        for row in rows:
            row.reason = "No such answer passed." if row.state == "untested" else None
        use_published_ids(apis, [*rows, *cases, *(exchange for case in cases for exchange in case.exchanges)])
        results = Results(
            complete=True,
            reason=None if cases else "No request came.",
            tool=Tool(name="sbi-conformance", version=__version__),
            target=TargetRecord(url=url),
            specs=[spec_record(api) for api in apis],
            seed=None,
            strict=strict,
            started=self._started,
            finished=datetime.now(UTC),
            command=command,
            cases=cases,
            rows=rows,
        )
        conclude(results).caveats += self._caveats(challenges)
        # That tally would count only the examples that were kept. Each defect names its parties.
        results.parties = []
        # They are demands on a producer.
        results.requirements = results.requirements if self._judges_answers else []
        return results

    def _caveats(self, challenges: Sequence[Challenge]) -> Iterator[str]:
        yield f"Judged {counted(self.exchanges, 'exchange')}. A case stands for all of its kind, and shows the first."
        if self._unkept:
            yield f"There were too many kinds, so {counted(self._unkept, 'exchange')} belong to no case."
        if unposed := [each.name for each in challenges if each.name not in self._posed]:
            yield f"No request lent itself to: {', '.join(unposed)}."

    def _keep(self, kind: object, case: CaseResult) -> None:
        self._cases[kind] = case
        self._defects = None if case.findings else self._defects
        for finding in case.findings:
            if (problem := (finding.rule, finding.title[:_LONGEST_TITLE])) not in self._problems:
                self._problems.add(problem)
                self._announce(finding, case.exchanges[finding.exchange or 0])

    def _unique(self, name: str) -> str:
        self._names[name] += 1
        return f"{name}/{self._names[name]}" if self._names[name] > 1 else name

    def _case(self, entry: Entry) -> CaseResult:
        (record, findings), operation, doubt = entry.records(), entry.judgement.operation, entry.judgement.doubt
        what = operation.id if operation else f"{record.request.method} {origin_and_target(record.request.url)[1]}"
        label = operation.id.replace(" ", "") if operation else "undescribed"
        return CaseResult(
            id=self._unique(f"{entry.api}/{label}/exchange-{record.status}"),
            api=entry.api,
            operation=record.operation,
            kind="capture",
            verdict=verdict_of(findings, "untested" if doubt else "pass"),
            reason=doubt and _mask_for(entry.exchange).text(doubt),
            gap="inconclusive" if doubt and not findings and entry.is_covered else None,
            title=f"{entry.client}: {what[:100]} → {record.status or 'no response'}",
            clause=operation.table_clause if operation else "",
            requirement=_REQUIREMENT,
            findings=findings,
            exchanges=[record],
            started=record.started,
            seconds=record.seconds,
        )


def _records(findings: Sequence[Finding], side: Side, mask: Mask, exchange: int = 0) -> list[FindingRecord]:
    return [finding_record(each, exchange, mask).model_copy(update={"side": side}) for each in findings]


def _record(exchange: Exchange, api: str, operation: Operation | None, client: str, server: str) -> ExchangeRecord:
    named = operation.id if operation else None
    record = exchange_record(exchange, _mask_for(exchange), api=api, operation=named, client=client, server=server)
    record.request.method = record.request.method[:100]
    record.request.url = record.request.url[: 4 * _LONGEST_TEXT]
    for message in filter(None, (record.request, record.response)):
        message.headers = [(name[:100], value[:_LONGEST_TEXT]) for name, value in message.headers[:_MOST_HEADERS]]
    return record


def _mask_for(exchange: Exchange) -> Mask:
    """The producer may quote the token."""
    credentials = (exchange.request.header("authorization") or "").split()[1:]
    return Mask(each for each in credentials if len(each) > 3)


def _outline(exchange: Exchange) -> Exchange:
    """Other APIs carry keys under names that the mask does not know."""
    request = replace(exchange.request, url=exchange.request.url.partition("?")[0], headers=(), body=b"")
    response = exchange.response and replace(exchange.response, headers=(), body=b"")
    return replace(exchange, request=request, response=response)
