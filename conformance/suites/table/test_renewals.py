"""TS 29.501 clause 4.6.2.2.3.2: the expiry time of a renewed subscription."""

from collections.abc import Iterator
from datetime import datetime

from conformance.cases.declaration import Stage, Untested, Variant, for_each, variant
from conformance.engine.nf import Nf
from conformance.engine.trial import Trial
from conformance.rules import renewals
from conformance.spec.model import Operation
from conformance.suites.procedures.mbsmf_steps import time_at

# The fixture that renews, and where the request and the answer have the time.
_RENEWALS = {
    ("namf-evts", "ModifySubscription"): ("extend", "/0/value", "/subscription/options/expiry"),
    ("nmbsmf-mbssession", "StatusSubscribeMod"): ("extend", "/0/value", "/expiryTime"),
    ("nmbsmf-mbssession", "ContextStatusSubscribeMod"): ("extend", "/0/value", "/expiryTime"),
    ("nmbstf-distsession", "StatusSubscribeMod"): ("new-expiry", "/0/value", "/expiryTime"),
}
# The title, how many subscriptions are renewed, and the check.
_CHECKS = {
    "no-later": ("A renewed subscription expires no later than was asked.", 1, renewals.check_no_later),
    "spread": ("Many renewed subscriptions do not get the same expiry time.", 10, renewals.check_spread),
}


def renewing(operation: Operation) -> Iterator[Variant[str]]:
    for name, (title, _, _) in _CHECKS.items() if (operation.api.name, operation.id) in _RENEWALS else ():
        rule = renewals.EXPIRY.under(requirement=title)
        yield variant(operation, f"renewal/{name}", title, rule, Stage.VALID, name)


@for_each(renewing)
def test_renewal(trial: Trial, case: Variant[str]) -> None:
    operation, nf, (_, count, check) = case.operation, Nf(trial, case.operation.api), _CHECKS[case.subject]
    fixture, asked_at, granted_at = _RENEWALS[operation.api.name, operation.id]
    asked, granted = nf.value("time.in_two_hours"), []
    # Each subscription has to be a new one.
    trial.takes_spares = False
    for _ in range(count):
        parents = (each for each in trial.resources if each.operation.created_path != operation.path)
        reply = nf.call(operation.id, *parents, fixture=fixture, at={asked_at: asked})
        if reply.status != 200 or (time := time_at(reply, granted_at)) is None:
            raise Untested("inconclusive", f"The {reply.status} to a renewal has no expiry time.")
        granted.append(time)
    reply.noted += check(datetime.fromisoformat(asked), granted)
