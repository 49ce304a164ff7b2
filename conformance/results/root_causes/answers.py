"""Findings that follow from another fault of the same answer, or of the answer to a like request."""

from collections import defaultdict
from collections.abc import Iterator

from conformance.results.root_causes.entry import Entry
from conformance.results.symptoms.symptom import Symptom
from conformance.results.triggers import attribute_at

# With one of these, an answer cannot have the content that a procedure or a later rule looks for.
_UNREADABLE = ("body.missing", "body.syntax", "body.depth")
# A procedure that looks into a body with one of these finds the same fault again.
_MISSHAPEN = ("body.write-only", "body.error-structure")
# That the request should have been refused is no reason for these.
_WRONG_FOR_ANY_REQUEST = ("body.media-type", "body.syntax")
_FROM_THE_CONTENT = ("procedure.content", "features.unanswered", "body.", "multipart.", "cause.", "invalid-params.")


def join_server_errors(entries: list[Entry]) -> None:
    """An NF that gives a 5xx where 400 is due gives it too where it may refuse a request that fits the schema."""
    due_400 = (each for each in entries if each.finding.rule in ("request.invalid", "request.impossible-patch"))
    roots = {each.exchange.status: each for each in due_400 if each.exchange and each.exchange.status >= 500}
    for entry in entries:
        root = entry.exchange and roots.get(entry.exchange.status)
        if root and entry.finding.rule == "request.disorderly":
            entry.follows_from(root.symptom)


def join_generated(entries: list[Entry]) -> None:
    """A generated request changes several attributes. If a table case fails alike with one of them, that is why."""

    def signs(entry: Entry) -> list[object]:
        exchange = entry.exchange
        places = exchange.varied if exchange else ()
        return [(entry.finding.rule, exchange and exchange.status, attribute_at(place)) for place in places]

    tabled = {sign: each for each in entries if each.case.kind == "table" for sign in signs(each)}
    for entry in entries:
        root = next((tabled[sign] for sign in signs(entry) if sign in tabled), None)
        if root and entry.case.id.endswith("/drawn/valid") and entry.finding.at in ("status", None):
            entry.follows_from(root.symptom)


def join_companions(entries: list[Entry]) -> None:
    """A fault of form that is only ever seen in answers with one other fault is part of that one."""
    by_answer: dict[int, list[Entry]] = defaultdict(list)
    by_defect: dict[str, list[Entry]] = defaultdict(list)
    # A consumer's fault is in the request, and follows from nothing in the answer.
    entries = [each for each in entries if each.finding.side == "producer"]
    for entry in entries:
        if entry.exchange:
            by_answer[id(entry.exchange)].append(entry)
    for entry in entries:
        root = next((each for each in by_answer[id(entry.exchange)] if _spoils_the_body(each)), None)
        if root and not _spoils_the_body(entry) and entry.finding.rule.startswith(_FROM_THE_CONTENT):
            entry.follows_from(root.symptom)
        by_defect[entry.symptom.id].append(entry)
    for members in by_defect.values():
        if all(each.finding.rule.startswith((*_FROM_THE_CONTENT, "status.", "location.")) for each in members):
            roots = [{each.id: each for each in _roots(entry, by_answer[id(entry.exchange)])} for entry in members]
            if common := sorted(set.intersection(*map(set, roots))):
                for entry in members:
                    entry.follows_from(roots[0][common[0]])


def _roots(entry: Entry, on_the_answer: list[Entry]) -> Iterator[Symptom]:
    for other in on_the_answer:
        is_wrong_status = other.finding.at == "status" and not other.finding.rule.startswith(("status.", "cause."))
        is_error = bool(entry.exchange and entry.exchange.status >= 400)
        if entry.finding.rule.startswith("status.") and not is_error:
            # The NF gives a valid request the same wrong success.
            continue
        if other.symptom.family == "accepts" and entry.finding.rule in _WRONG_FOR_ANY_REQUEST:
            continue
        if is_error and other.finding.rule == entry.finding.rule == "body.schema" and other.symptom != entry.symptom:
            # An error in a format of the NF's own breaks the schema in several places.
            yield other.symptom
        is_same_place = other.finding.rule == "body.schema" and other.finding.at == entry.finding.at
        is_seen_again = other.finding.rule in _MISSHAPEN and entry.finding.rule == "procedure.content"
        is_root = is_wrong_status or is_seen_again or (is_same_place and entry.finding.rule != "body.schema")
        if is_root and other.symptom != entry.symptom:
            yield other.symptom


def _spoils_the_body(entry: Entry) -> bool:
    finding = entry.finding
    is_shapeless = finding.rule == "body.schema" and finding.at == "body:" and "mandatory" not in finding.actual
    return finding.rule in _UNREADABLE or finding.actual == "no body" or is_shapeless
