"""Findings that follow from an operation or a resource that is not there."""

from dataclasses import replace
from urllib.parse import urlsplit

from conformance.results.model import CaseResult
from conformance.results.outcomes import kind_of
from conformance.results.root_causes.entry import Entry
from conformance.results.symptoms.statuses import missing_operation


def join_missing_resources(entries: list[Entry]) -> None:
    """Where nothing can be created, no other operation on the resource can work."""
    for maker in [each for each in entries if _cannot_create(each)]:
        collection = _path(maker)
        others = [each for each in entries if _is_refusal(each) and f"{_path(each)}/".startswith(f"{collection}/")]
        if any(each.exchange and each.exchange.request.method != "POST" for each in others):
            status = maker.exchange.status if maker.exchange else 0
            resource = collection.rpartition(f"/{maker.case.api}/")[2].partition("/")[2]
            title = f"Does not serve the resource /{resource} of {maker.case.api}: answers {status}"
            symptom = missing_operation(maker.case.api, maker.finding.operation or "", title)
            maker.symptom = symptom
            for entry in others:
                if entry.symptom.id != symptom.id and _cannot_create(entry):
                    continue
                entry.follows_from(symptom)
                entry.is_consequence = not _cannot_create(entry)


def join_missing_operations(entries: list[Entry], cases: list[CaseResult]) -> None:
    """An operation that is not served gives a procedure that same answer in place of the error that it expects."""
    served = _served(cases)

    def sign(entry: Entry) -> object:
        exchange = entry.exchange
        is_unserved = exchange and entry.finding.at == "status" and (exchange.api, exchange.operation) not in served
        return exchange and is_unserved and (exchange.api, exchange.operation, exchange.status)

    roots = {sign(each): each for each in entries if each.symptom.family == "missing"}
    for entry in entries:
        if entry.finding.rule == "procedure.status" and sign(entry) and (root := roots.get(sign(entry))):
            entry.follows_from(root.symptom)


def name_partly_served(entries: list[Entry], cases: list[CaseResult]) -> None:
    """An operation that accepts one valid request is served, though it may lack a mode."""
    served = _served(cases)
    for entry in entries:
        operation, symptom = entry.finding.operation, entry.symptom
        is_called_missing = symptom.family == "missing" and symptom.title.startswith(f"{operation} ")
        if is_called_missing and entry.exchange and (entry.case.api, operation) in served:
            title = f"{operation} answers {entry.exchange.status} to some valid requests"
            entry.symptom = replace(symptom, harm="wrong", title=title)


def join_unusable_locations(entries: list[Entry]) -> None:
    """Where a new resource is not found at its Location, no operation on it can work."""

    def maker(entry: Entry) -> tuple[str, str | None] | None:
        set_ups = [each for each in entry.case.exchanges if each.role == "setup"]
        is_not_found = entry.exchange and entry.exchange.status == 404 and entry.finding.at == "status"
        return (entry.case.api, set_ups[-1].operation) if set_ups and is_not_found else None

    roots = {maker(each): each for each in entries if each.finding.rule == "location.unusable"}
    for entry in entries:
        if maker(entry) and (root := roots.get(maker(entry))):
            entry.follows_from(root.symptom)


def _served(cases: list[CaseResult]) -> set[tuple[str | None, str | None]]:
    controls = (each for case in cases if kind_of(case) == "accepted" for each in case.exchanges)
    return {(each.api, each.operation) for each in controls if each.role != "notification" and 0 < each.status < 300}


def _cannot_create(entry: Entry) -> bool:
    return bool(entry.symptom.family == "missing" and entry.exchange and entry.exchange.request.method == "POST")


def _is_refusal(entry: Entry) -> bool:
    is_status = entry.finding.at == "status" and entry.exchange and entry.exchange.operation
    is_control = kind_of(entry.case) in ("accepted", "procedure", "unknown-id")
    return bool(is_status and is_control and entry.exchange and entry.exchange.status >= 400)


def _path(entry: Entry) -> str:
    try:
        return urlsplit(entry.exchange.request.url).path if entry.exchange else ""
    except ValueError:
        return ""
