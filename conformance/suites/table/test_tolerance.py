"""What an NF has to put up with: optional and unknown attributes, listed values, standard headers."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import UTC, datetime
from email.utils import format_datetime
from itertools import chain

from conformance.cases.declaration import Stage, Variant, for_each, variant
from conformance.engine.one_change import compare, harm_of, send_change
from conformance.engine.trial import Trial
from conformance.messages import variations
from conformance.messages.changes import Change
from conformance.messages.fixtures import fixtures_of
from conformance.messages.placeholders import Values
from conformance.rules import situations
from conformance.rules.expectation import Expectation
from conformance.rules.rule import Level, Rule
from conformance.spec.citations import cite
from conformance.spec.model import JSON_PATCH, Operation

Tolerance = tuple[Change, Expectation]


def _case(operation: Operation, change: Change, expectation: Expectation) -> Variant[Tolerance]:
    outcome = "an orderly answer" if expectation.any_client_error else "the normal answer"
    title = f"A request with {change.summary} gets {outcome}."
    needs = {"destructive": harm_of(operation, change.anchor), "features": change.anchor.features + change.features}
    return variant(operation, change.name, title, expectation.rule, Stage.VALID, (change, expectation), **needs)


def valid_changes(operation: Operation) -> Iterator[Variant[Tolerance]]:
    for change in chain(
        variations.additions(operation), variations.removals(operation), variations.listed_values(operation)
    ):
        is_free = fixtures_of(operation).tolerates(change.anchor.place)
        accepted = situations.accepted(operation, f"a request with {change.summary}")
        yield _case(operation, change, accepted if is_free else situations.orderly(operation))
    for change in variations.unlisted_values(operation):
        yield _case(operation, change, situations.orderly(operation))
    for change in variations.extensions(operation) if JSON_PATCH not in operation.request else ():
        clause = cite("29.500", "5.2.7.2")
        yield _case(operation, change, situations.accepted(operation, "a request with an unknown attribute", clause))


@for_each(valid_changes)
def test_lawful_change_is_tolerated(trial: Trial, case: Variant[Tolerance]) -> None:
    change, expectation = case.subject
    send_change(trial, case.operation, change, expectation, valid=True)


def _timestamp() -> str:
    now = datetime.now(UTC)
    return format_datetime(now, usegmt=True).replace(" GMT", f".{now.microsecond // 1000:03} GMT")


# By header: its clause in TS 29.500, and a valid value. Sender-Timestamp and Max-Rsp-Time go
# separately, since together they let an NF whose clock differs drop the request.
HEADERS: dict[str, tuple[str, Callable[[Values], str]]] = {
    "3gpp-Sbi-Message-Priority": ("5.2.3.2.2", lambda _: "10"),
    "3gpp-Sbi-Originating-Network-Id": (
        "5.2.3.2.15",
        lambda values: values.render("${lab.plmn.mcc}-${lab.plmn.mnc}"),
    ),
    "3gpp-Sbi-NF-Peer-Info": ("5.2.3.2.21", lambda values: values.render("srcinst=${fresh.uuid}")),
    "3gpp-Sbi-Sender-Timestamp": ("5.2.3.3.2", lambda _: _timestamp()),
    "3gpp-Sbi-Max-Rsp-Time": ("5.2.3.3.3", lambda _: "10000"),
    "3gpp-Sbi-Correlation-Info": ("5.2.3.3.4", lambda values: values["ue.supi"]),
    # RFC 9110 clause 12.5.3 gives the empty value a meaning: no content coding.
    "Accept-Encoding": ("5.2.2.2-1", lambda _: ""),
}


def _duty(clause: str) -> Rule:
    """Every NF has to support the headers of clause 5.2.3.2. Those of 5.2.3.3 are optional, and at most ignored."""
    if clause.startswith("5.2.3.3."):
        return situations.REFUSED.under(f"{cite('29.500', clause)}; RFC 9110 clause 5.1", level=Level.SHOULD)
    return situations.REFUSED.under(cite("29.500", "5.2.3.2.1" if clause.startswith("5.2.3.2.") else clause))


def headers(operation: Operation) -> Iterator[Variant[str]]:
    for name, (clause, _) in HEADERS.items():
        rule = _duty(clause)
        title = f"A request with the header {name} gets the normal answer."
        yield variant(operation, f"header/{name.lower()}", title, rule, Stage.VALID, name)


@for_each(headers)
def test_standard_header_is_tolerated(trial: Trial, case: Variant[str]) -> None:
    control = trial.controls.control(case.operation)
    draft = control.prepare(trial)
    header = (case.subject, HEADERS[case.subject][1](trial.values(case.operation.api)))
    expectation = situations.accepted(case.operation, f"a request with {case.subject}")
    expectation = replace(expectation, rule=_duty(HEADERS[case.subject][0]))
    compare(trial, control, replace(draft, headers=(header,)), expectation)
