"""What an NF's answers say of its load and overload over time, and whom it serves when it cannot serve all."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from conformance.rules.rule import Finding, Level, rule
from conformance.spec.citations import cite
from conformance.spec.header_grammars import parameters_in
from conformance.wire.exchange import Response

SIGNAL = rule(
    "overload.signal",
    Level.SHALL,
    cite("29.500", "6.4.3.2"),
    "An NF with LC-H or OLC-H sends its header when due, with a new time stamp for a new value, and in fair steps.",
)
PRIORITY = rule(
    "overload.priority",
    Level.SHOULD,
    cite("29.500", "6.8.6"),
    "An overloaded NF does not refuse requests of high priority while it serves those of low.",
)

# In percentage points. Both clauses call 5 worth telling.
_TRIFLE = 2
_MANY_CHANGES = 3


@dataclass(frozen=True)
class Signal:
    header: str
    metric: str
    due_clause: str
    trifles_clause: str
    # Only overload information has such a clause.
    stamp_clause: str | None = None


LOAD = Signal("3gpp-Sbi-Lci", "load-metric", "6.3.3.2", "6.3.3.3")
OVERLOAD = Signal("3gpp-Sbi-Oci", "overload-reduction-metric", "6.4.3.2", "6.4.3.4.3", "6.4.3.4.2")


def check_signals(signal: Signal, answers: Sequence[Response]) -> Iterator[Finding]:
    """Only for an NF that is known to have something to tell."""
    name, at = signal.header, f"header:{signal.header.lower()}"
    if not any(answer.header(name) for answer in answers):
        broken = SIGNAL.under(cite("29.500", signal.due_clause))
        yield broken.broken(f"Sends no {name} when it is due", name, f"none in {len(answers)} answers", at)
    for told in _by_scope(signal, answers):
        changes = [(old, new) for old, new in pairwise(told) if old[signal.metric] != new[signal.metric]]
        metrics = ", ".join(each[signal.metric] for each in told)
        if signal.stamp_clause and any(old["timestamp"] == new["timestamp"] for old, new in changes):
            broken = SIGNAL.under(cite("29.500", signal.stamp_clause))
            yield broken.broken(f"Changes {name} and keeps its time stamp", "a new Timestamp", metrics, at)
        steps = [abs(int(old[signal.metric][:-1]) - int(new[signal.metric][:-1])) for old, new in changes]
        if len(steps) >= _MANY_CHANGES and max(steps) <= _TRIFLE:
            broken = SIGNAL.under(cite("29.500", signal.trifles_clause), level=Level.SHOULD)
            yield broken.broken(f"Tells of each small change in {name}", "steps of 5% or more", metrics, at)


def check_priority(served_high: int, served_low: int, tries: int) -> Iterator[Finding]:
    """Of `tries` requests each. Chance hardly ever favours the low ones in all pairs but one."""
    if served_low - served_high >= tries - 1:
        actual = f"{served_high} of priority 0 and {served_low} of priority 31 were served"
        yield PRIORITY.broken("Under overload, serves low priority before high", "the reverse", actual, "status")


def _by_scope(signal: Signal, answers: Sequence[Response]) -> list[list[dict[str, str]]]:
    values = ("timestamp", "period-of-validity", "relative-capacity", signal.metric)
    told: dict[str, list[dict[str, str]]] = {}
    for each in (each for answer in answers for each in parameters_in(signal.header, answer.headers)):
        told.setdefault(str([item for item in each.items() if item[0] not in values]), []).append(each)
    return list(told.values())
