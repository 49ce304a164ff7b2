"""How each NF instance and each consumer fared, where the exchanges name their parties."""

from collections import Counter
from collections.abc import Iterator

from conformance.results.model import CaseResult, ExchangeRecord, FindingRecord, PartyRecord, Side
from conformance.results.wording import counted

_SIDES: tuple[Side, ...] = ("producer", "consumer")


def party_of(exchange: ExchangeRecord, side: Side) -> str | None:
    """The producer is the client of a notification."""
    return exchange.server if (side == "producer") != (exchange.role == "notification") else exchange.client


def parties_of(cases: list[CaseResult]) -> list[PartyRecord]:
    parties: dict[tuple[Side, str], PartyRecord] = {}
    problems: dict[tuple[Side, str], Counter[str]] = {}
    for case, exchange, side, findings in _parts(cases):
        if (name := party_of(exchange, side)) is None:
            continue
        party = parties.get((side, name)) or parties.setdefault((side, name), PartyRecord(name=name, side=side))
        levels = {each.level for each in findings}
        party.exchanges += 1
        party.failed += "shall" in levels
        party.warned += levels == {"should"}
        party.untested += not levels and case.verdict == "untested"
        party.apis += [] if case.api in party.apis else [case.api]
        problems.setdefault((side, name), Counter()).update(list(dict.fromkeys(each.title for each in findings)))
    for key, party in parties.items():
        party.problems = problems[key].most_common()
    return sorted(parties.values(), key=lambda each: (_SIDES.index(each.side), -each.failed, -each.warned, each.name))


def party_line(party: PartyRecord) -> str:
    counts = {"pass": party.passed, "warn": party.warned, "fail": party.failed, "untested": party.untested}
    tally = ", ".join(f"{count:,} {name}" for name, count in counts.items() if count)
    return f"{party.name} ({party.side}, {counted(party.exchanges, 'exchange')}): {tally}"


def _parts(cases: list[CaseResult]) -> Iterator[tuple[CaseResult, ExchangeRecord, Side, list[FindingRecord]]]:
    # In a run, the names are the lifelines of a diagram.
    for case in (each for each in cases if each.kind == "capture"):
        for index, exchange in enumerate(case.exchanges):
            for side in _SIDES if exchange.client or exchange.server else ():
                findings = (each for each in (*case.findings, *case.peer_findings) if each.exchange == index)
                yield case, exchange, side, [each for each in findings if each.side == side]
