"""Gives each finding its defect: that of its own symptom, or that of another from which it only follows."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from urllib.parse import urlsplit

from conformance.results.model import CaseResult, ExchangeRecord, FindingRecord
from conformance.results.outcomes import exchange_of, is_own, kind_of, operation_at_fault, outcome_of
from conformance.results.symptoms.by_rule import symptom_of
from conformance.results.symptoms.effects import never_notifies, never_notifies_for
from conformance.results.symptoms.state import shows_the_same
from conformance.results.symptoms.statuses import missing_operation
from conformance.results.symptoms.symptom import Seen, Symptom
from conformance.results.triggers import attribute_at

# With one of these, an answer cannot have the content that a procedure or a later rule looks for.
_UNREADABLE = ("body.missing", "body.syntax", "body.depth")
_CHANGES = ("PUT", "PATCH", "DELETE")
_OF_A_STEP = ("procedure.", "notification.missing", "notification.unwanted")
# A procedure that looks into a body with one of these finds the same fault again.
_MISSHAPEN = ("body.write-only", "body.error-structure")
# That the request should have been refused is no reason for these.
_WRONG_FOR_ANY_REQUEST = ("body.media-type", "body.syntax")
_FROM_THE_CONTENT = ("procedure.content", "features.unanswered", "body.", "multipart.", "cause.", "invalid-params.")


@dataclass
class Entry:
    case: CaseResult
    finding: FindingRecord
    exchange: ExchangeRecord | None
    symptom: Symptom
    # It only follows from what the symptom says, so it is a poor example of it.
    is_consequence: bool = False

    def follows_from(self, symptom: Symptom) -> None:
        self.symptom, self.is_consequence = symptom, self.is_consequence or symptom != self.symptom


def assess(cases: list[CaseResult]) -> list[Entry]:
    """Sets each case's outcome, and each finding's operation and defect."""
    entries = []
    for case in cases:
        for finding in case.findings:
            finding.operation = operation_at_fault(case, finding)
            entries.append(Entry(case, finding, exchange_of(case, finding), symptom_of(case, finding)))
    _join_broken_reads(entries)
    _join_missing_resources(entries)
    _join_unusable_locations(entries)
    _join_lenient_operations(entries)
    _join_ineffective_changes(entries)
    _join_missing_notifications(entries, cases)
    _join_unfollowed_redirects(entries)
    _join_shared_locations(entries)
    _join_server_errors(entries)
    _join_generated(entries)
    _join_companions(entries)
    _join_later_steps(entries)
    _join_sequences(entries)
    _name_partly_served(entries, cases)
    for entry in entries:
        entry.finding.defect = entry.symptom.id
    for case in cases:
        case.outcome = outcome_of(case)
        if case.outcome != "untested" and case.verdict != "error" and case.gap != "target-down" and case.findings:
            case.gap = case.condition = case.blocked_by = None
            case.reason = case.reason if case.kind == "capture" else None
        elif case.outcome == "untested" and case.findings and not case.reason:
            case.gap, case.reason = "control-failed", "A step that it needs failed."
    return entries


def _join_broken_reads(entries: list[Entry]) -> None:
    """A read that fails its own procedure in the same way shows nothing about the operation before it."""

    def sign(entry: Entry) -> object:
        exchange, finding = entry.exchange, entry.finding
        return exchange and (exchange.api, exchange.operation, finding.rule, exchange.expected_status, finding.actual)

    steps = [each for each in entries if each.finding.rule.startswith("procedure.") and each.exchange]
    reads = [each for each in steps if each.exchange and each.exchange.request.method == "GET"]
    own = {sign(each): each for each in reads if each.exchange and each.finding.operation == each.exchange.operation}
    for entry in reads:
        if (root := own.get(sign(entry))) and entry.finding.operation != root.finding.operation:
            entry.finding.operation = root.finding.operation
            entry.follows_from(root.symptom)
            entry.case.gap, entry.case.blocked_by = "control-failed", root.case.id
            entry.case.reason = f"{root.finding.operation}, which would show the effect, does not work."


def _join_missing_resources(entries: list[Entry]) -> None:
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


def _name_partly_served(entries: list[Entry], cases: list[CaseResult]) -> None:
    """An operation that accepts one valid request is served, though it may lack a mode."""
    controls = (each for case in cases if kind_of(case) == "accepted" for each in case.exchanges)
    served = {(each.api, each.operation) for each in controls if each.role != "notification" and 0 < each.status < 300}
    for entry in entries:
        operation, symptom = entry.finding.operation, entry.symptom
        is_called_missing = symptom.family == "missing" and symptom.title.startswith(f"{operation} ")
        if is_called_missing and entry.exchange and (entry.case.api, operation) in served:
            title = f"{operation} answers {entry.exchange.status} to some valid requests"
            entry.symptom = replace(symptom, harm="wrong", title=title)


def _join_unusable_locations(entries: list[Entry]) -> None:
    """Where a new resource is not found at its Location, no operation on it can work."""

    def maker(entry: Entry) -> tuple[str, str | None] | None:
        set_ups = [each for each in entry.case.exchanges if each.role == "setup"]
        is_not_found = entry.exchange and entry.exchange.status == 404 and entry.finding.at == "status"
        return (entry.case.api, set_ups[-1].operation) if set_ups and is_not_found else None

    roots = {maker(each): each for each in entries if each.finding.rule == "location.unusable"}
    for entry in entries:
        if maker(entry) and (root := roots.get(maker(entry))):
            entry.follows_from(root.symptom)


def _cannot_create(entry: Entry) -> bool:
    return bool(entry.symptom.family == "missing" and entry.exchange and entry.exchange.request.method == "POST")


def _is_refusal(entry: Entry) -> bool:
    is_status = entry.finding.at == "status" and entry.exchange and entry.exchange.operation
    is_control = kind_of(entry.case) in ("accepted", "procedure", "unknown-id")
    return bool(is_status and is_control and entry.exchange and entry.exchange.status >= 400)


def _join_ineffective_changes(entries: list[Entry]) -> None:
    """After an update or a deletion that is known not to work, the state is not what a procedure takes it for."""
    roots = {
        (each.case.api, each.finding.operation): each
        for each in entries
        if each.symptom.family == "effect" and each.finding.rule != "notification.missing" and not each.is_consequence
    }
    for entry in (each for each in entries if each.finding.rule.startswith(_OF_A_STEP)):
        steps = entry.case.exchanges[: (entry.finding.exchange or 0) + 1]
        changes = (each for each in steps if each.request.method in _CHANGES and 0 < each.status < 300)
        root = next(filter(None, (roots.get((each.api or "", each.operation)) for each in changes)), None)
        if root and entry.symptom.family != "effect":
            entry.follows_from(root.symptom)
            entry.finding.operation = root.finding.operation


def _join_missing_notifications(entries: list[Entry], cases: list[CaseResult]) -> None:
    arrived = (each for case in cases for each in case.exchanges if each.role == "notification")
    notifying = {(each.api, each.operation) for each in arrived if not each.server}
    for entry in entries:
        if entry.finding.rule == "notification.missing" and not entry.is_consequence:
            subscription = next((each for each in entry.case.exchanges[::-1] if _gives_a_callback(each)), None)
            if not notifying:
                entry.symptom = never_notifies()
            elif subscription and (subscription.api, subscription.operation) not in notifying:
                entry.symptom = never_notifies_for(entry.case.api)
                entry.finding.operation = subscription.operation


def _join_unfollowed_redirects(entries: list[Entry]) -> None:
    """An NF that does not follow a 307 to a notification does not follow a 308 either."""
    roots = {
        (each.case.api, each.finding.clause): each for each in entries if each.finding.rule == "notification.missing"
    }
    for entry in (each for each in entries if each.finding.rule == "notification.retry"):
        if root := roots.get((entry.case.api, entry.finding.clause)):
            entry.follows_from(root.symptom)


def _join_shared_locations(entries: list[Entry]) -> None:
    """Once two resources have one Location, a procedure sees wrong effects, and a repeated creation gets it too."""
    of_effects = (each for each in entries if each.finding.rule.startswith((*_OF_A_STEP, "state.")))
    sharing = [each for each in of_effects if _shares_a_location(each.case)]
    roots: dict[str, Entry] = {}
    for entry in sorted(sharing, key=lambda each: not (each.exchange and each.exchange.status == 201)):
        if entry.case.kind == "procedure":
            entry.follows_from(roots.setdefault(entry.case.api, entry).symptom)
    by_operation = {(each.case.api, each.finding.operation): each for each in sharing}
    for entry in (each for each in entries if each.finding.rule == "redirect.see-other"):
        if cause := by_operation.get((entry.case.api, entry.finding.operation)):
            entry.follows_from(cause.symptom)


def _shares_a_location(case: CaseResult) -> bool:
    """An NF may use the URI of a deleted resource again."""
    alive: set[str] = set()
    for exchange in case.exchanges:
        if exchange.request.method == "DELETE":
            alive = {each for each in alive if not exchange.request.url.endswith(each.rpartition("/")[2])}
        elif exchange.response and exchange.status == 201:
            locations = {value for name, value in exchange.response.headers if name.lower() == "location"}
            if locations & alive:
                return True
            alive |= locations
    return False


def _gives_a_callback(exchange: ExchangeRecord) -> bool:
    return exchange.role != "notification" and exchange.request.method == "POST" and "/inbox-" in exchange.request.body


def _join_lenient_operations(entries: list[Entry]) -> None:
    """An operation that accepts any id cannot show that a resource is gone."""
    roots = {
        (each.case.api, each.finding.operation): each
        for each in entries
        if kind_of(each.case) == "unknown-id" and each.symptom.family == "accepts"
    }
    for entry in entries:
        exchange = entry.exchange
        root = exchange and roots.get((entry.case.api, exchange.operation))
        if root and exchange and entry.finding.rule == "procedure.status" and exchange.expected_status == 404:
            entry.follows_from(root.symptom)
            entry.finding.operation = root.finding.operation


def _join_server_errors(entries: list[Entry]) -> None:
    """An NF that gives a 5xx where 400 is due gives it too where it may refuse a request that fits the schema."""
    due_400 = (each for each in entries if each.finding.rule in ("request.invalid", "request.impossible-patch"))
    roots = {each.exchange.status: each for each in due_400 if each.exchange and each.exchange.status >= 500}
    for entry in entries:
        root = entry.exchange and roots.get(entry.exchange.status)
        if root and entry.finding.rule == "request.disorderly":
            entry.follows_from(root.symptom)


def _join_generated(entries: list[Entry]) -> None:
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


def _join_companions(entries: list[Entry]) -> None:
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


def _join_later_steps(entries: list[Entry]) -> None:
    """A procedure tests one requirement. Once that is broken, its later steps only show the same again."""
    first: dict[str, Entry] = {}
    for entry in entries:
        if entry.finding.rule.startswith(_OF_A_STEP) and is_own(entry.case, entry.finding):
            entry.follows_from(first.setdefault(entry.case.id, entry).symptom)


def _join_sequences(entries: list[Entry]) -> None:
    """What a procedure finds too keeps the procedure's defect, whose id does not depend on `--examples`."""

    def having(prefix: str) -> list[tuple[Entry, Seen]]:
        found = (each for each in entries if each.finding.rule.startswith(prefix))
        return [(each, Seen(each.case, each.finding, each.exchange)) for each in found if each.exchange]

    procedures = having("procedure.")
    for entry, seen in having("state."):
        near = ((root, other) for root, other in procedures if root.case.api == entry.case.api)
        roots = [root for root, other in near if shows_the_same(seen, other, root.symptom)]
        if roots and entry.finding.rule == "state.shared-uri":
            # The procedures see only what follows from it.
            entry.symptom = replace(roots[0].symptom, title=entry.symptom.title)
            for root in roots:
                root.follows_from(entry.symptom)
        elif roots:
            entry.follows_from(roots[0].symptom)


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


def _path(entry: Entry) -> str:
    try:
        return urlsplit(entry.exchange.request.url).path if entry.exchange else ""
    except ValueError:
        return ""
