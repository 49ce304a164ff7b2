"""Findings of a procedure or a sequence that follow from a fault in another of its steps."""

from dataclasses import replace

from conformance.results.model import CaseResult
from conformance.results.outcomes import is_own, kind_of
from conformance.results.root_causes.entry import OF_A_STEP, Entry
from conformance.results.symptoms.state import shows_the_same
from conformance.results.symptoms.symptom import Seen

_CHANGES = ("PUT", "PATCH", "DELETE")


def join_broken_reads(entries: list[Entry]) -> None:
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


def join_lenient_operations(entries: list[Entry]) -> None:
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


def join_ineffective_changes(entries: list[Entry]) -> None:
    """After an update or a deletion that is known not to work, the state is not what a procedure takes it for."""
    roots = {
        (each.case.api, each.finding.operation): each
        for each in entries
        if each.symptom.family == "effect" and each.finding.rule != "notification.missing" and not each.is_consequence
    }
    for entry in (each for each in entries if each.finding.rule.startswith(OF_A_STEP)):
        steps = entry.case.exchanges[: (entry.finding.exchange or 0) + 1]
        changes = (each for each in steps if each.request.method in _CHANGES and 0 < each.status < 300)
        root = next(filter(None, (roots.get((each.api or "", each.operation)) for each in changes)), None)
        if root and entry.symptom.family != "effect":
            entry.follows_from(root.symptom)
            entry.finding.operation = root.finding.operation


def join_shared_locations(entries: list[Entry]) -> None:
    """Once two resources have one Location, a procedure sees wrong effects, and a repeated creation gets it too."""
    of_effects = (each for each in entries if each.finding.rule.startswith((*OF_A_STEP, "state.")))
    sharing = [each for each in of_effects if _shares_a_location(each.case)]
    roots: dict[str, Entry] = {}
    for entry in sorted(sharing, key=lambda each: not (each.exchange and each.exchange.status == 201)):
        if entry.case.kind == "procedure":
            entry.follows_from(roots.setdefault(entry.case.api, entry).symptom)
    by_operation = {(each.case.api, each.finding.operation): each for each in sharing}
    for entry in (each for each in entries if each.finding.rule == "redirect.see-other"):
        if cause := by_operation.get((entry.case.api, entry.finding.operation)):
            entry.follows_from(cause.symptom)


def join_later_steps(entries: list[Entry]) -> None:
    """A procedure tests one requirement. Once that is broken, its later steps only show the same again."""
    first: dict[str, Entry] = {}
    for entry in entries:
        if entry.finding.rule.startswith(OF_A_STEP) and is_own(entry.case, entry.finding):
            entry.follows_from(first.setdefault(entry.case.id, entry).symptom)


def join_sequences(entries: list[Entry]) -> None:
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
