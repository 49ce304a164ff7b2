"""One record for each thing that the vendor has to fix, worst first."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import get_args

from conformance.results.model import CaseResult, DefectRecord, ExchangeRecord, Harm
from conformance.results.outcomes import is_own, kind_of
from conformance.results.parties import party_of
from conformance.results.root_causes.entry import Entry
from conformance.results.symptoms.state import as_table_case
from conformance.results.symptoms.symptom import Seen
from conformance.results.triggers import attribute_at, trigger_of, varied_attribute

_MOST_NAMED = 2
_LONGEST_DETAIL = 300


def defects_of(entries: list[Entry], cases: list[CaseResult]) -> list[DefectRecord]:
    grouped: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        grouped[entry.symptom.id].append(entry)
    defects = [_record(members) for members in grouped.values()]
    defects.sort(key=lambda each: (each.is_excused, get_args(Harm).index(each.harm), each.level, -len(each.cases)))
    _add_what_they_block(defects, entries, cases)
    return defects


def _record(members: list[Entry]) -> DefectRecord:
    telling = [each for each in members if not each.is_consequence] or members
    example = min(telling, key=_unsuitability)
    finding, symptom = example.finding, example.symptom
    open_findings = [each.finding for each in members if not (each.finding.waived or each.finding.in_baseline)]
    levels = {each.level for each in open_findings or [each.finding for each in members]}
    seen = [
        Seen(as_table_case(each.case, each.exchange), each.finding, each.exchange) for each in telling if each.exchange
    ]
    title = symptom.title.replace("{operations}", _some(each.operation for each in seen))
    title = title.replace("{dues}", _some(str(each.exchange.expected_status) for each in seen))
    title = title.replace("{readers}", _some(map(_sender, seen)))
    title = title.replace(
        "{triggers}", _some((trigger_of(each.case, each.exchange).words for each in seen), ", and to ")
    )
    if all(each.finding.is_uncertain for each in members) and " after " in title:
        title = title.replace(" after ", ", perhaps after ", 1)
    problem = Seen(example.case, finding, example.exchange).problem if example.exchange else {}
    detail = ": ".join(text for name in ("title", "detail") if isinstance(text := problem.get(name), str) and text)
    return DefectRecord(
        id=symptom.id,
        title=title[:1].upper() + title[1:],
        level="shall" if "shall" in levels else "should",
        harm=symptom.harm,
        clause=finding.clause,
        requirement=finding.requirement,
        rules=_ranked(each.finding.rule for each in members),
        apis=_ranked(each.case.api for each in members),
        operations=_ranked(each.finding.operation for each in members),
        attributes=_ranked(map(_attribute, telling)),
        expected=finding.expected,
        actual=finding.actual,
        detail=detail.encode(errors="backslashreplace").decode()[:_LONGEST_DETAIL] or None,
        example=example.case.id,
        cases=list(dict.fromkeys(each.case.id for each in members)),
        parties=_ranked(
            party_of(each.exchange, each.finding.side)
            for each in members
            if each.exchange and each.case.kind == "capture"
        ),
        exchanges=_sequence(example),
        waived=not open_findings and any(each.finding.waived for each in members),
        in_baseline=not open_findings and not any(each.finding.waived for each in members),
    )


def _sender(seen: Seen) -> str:
    return "a notification" if seen.exchange.role == "notification" else seen.exchange.operation or ""


def _unsuitability(entry: Entry) -> tuple[object, ...]:
    finding = entry.finding
    is_aside = entry.exchange is None or entry.exchange.role not in ("test", "notification")
    is_excused, is_generated = finding.waived or finding.in_baseline, entry.case.kind == "property"
    return is_excused, finding.level, finding.is_uncertain, is_aside, is_generated, len(_sequence(entry))


def _sequence(entry: Entry) -> list[ExchangeRecord]:
    """The exchange that shows it, after all that it needs."""
    if entry.finding.reproduction or entry.finding.exchange is None:
        return entry.finding.reproduction
    *earlier, last = entry.case.exchanges[: entry.finding.exchange + 1]
    if entry.case.kind == "procedure":
        return [*(each for each in earlier if each.role != "cleanup"), last]
    if kind_of(entry.case) == "sequence":
        # The case holds one sequence for each problem, and a sequence ends at its finding.
        ends = [
            each.exchange + 1 for each in entry.case.findings if each.exchange is not None and is_own(entry.case, each)
        ]
        start = max((each for each in ends if each <= len(earlier)), default=0)
        return [*(each for each in earlier[start:] if each.role != "cleanup"), last]
    # A table case may hold several attempts, of which each ends in its test and its clean-up.
    needed: list[ExchangeRecord] = []
    for exchange in reversed(earlier):
        is_maker = last.role == "cleanup" and not any(each.role != "setup" for each in needed)
        if exchange.role == "setup" or (is_maker and exchange.role != "cleanup"):
            needed.append(exchange)
        elif not is_maker:
            break
    return [*reversed(needed), last]


def _attribute(entry: Entry) -> str | None:
    if entry.finding.at and entry.finding.at != "status":
        return attribute_at(entry.finding.at)
    return varied_attribute(entry.exchange) if entry.exchange else None


def _add_what_they_block(defects: list[DefectRecord], entries: list[Entry], cases: list[CaseResult]) -> None:
    rank = {defect.id: number for number, defect in enumerate(defects)}
    # Of a case's defects, the most harmful is what keeps others from building on it. One of form never does.
    in_the_way: dict[str, DefectRecord] = {}
    for entry in sorted(entries, key=lambda each: (get_args(Harm).index(each.symptom.harm), rank[each.symptom.id])):
        if entry.symptom.harm != "form":
            in_the_way.setdefault(entry.case.id, defects[rank[entry.symptom.id]])
    blockers = {case.id: case.blocked_by for case in cases}
    for case in cases:
        if case.outcome == "untested" and case.gap in ("control-failed", "target-down"):
            chain = [case.blocked_by, blockers.get(case.blocked_by or ""), case.id]
            if defect := next((in_the_way[each] for each in chain if each in in_the_way), None):
                defect.blocks.append(case.id)


def _ranked(names: Iterable[str | None]) -> list[str]:
    return [name for name, _ in Counter(filter(None, names)).most_common()]


def _some(names: Iterable[str], joint: str = " or ") -> str:
    ranked = _ranked(names)
    if len(ranked) > _MOST_NAMED:
        return f"{ranked[0]} and {len(ranked) - 1} more"
    return joint.join(ranked)
