"""What a run makes of the NF's registration: a case of its own, and a defect for an API that is not served."""

from collections.abc import Sequence

from conformance.engine.observed import add_observed
from conformance.results.masking import Mask
from conformance.results.model import CaseResult, ExchangeRecord
from conformance.results.records import finding_record
from conformance.rules import nrf
from conformance.runner.wrong_target import sign_of_absence, withdraw_findings
from conformance.spec.model import Api
from conformance.target.surroundings import Observed

_API = "nnrf-nfm"


def registration_case(seen: list[Observed], mask: Mask) -> CaseResult:
    case = CaseResult(
        id=f"{_API}/registration/nf-profile",
        api=_API,
        operation=None,
        kind="capture",
        verdict="pass",
        title="The NF registers a well-formed profile with the NRF.",
        clause=nrf.PROFILE.clause,
        requirement=nrf.PROFILE.requirement,
        requests=len(seen),
        started=seen[0].exchange.started if seen else 0.0,
    )
    add_observed(case, seen, mask)
    return case


def blame_unserved(registered: Sequence[Api], cases: Sequence[CaseResult], mask: Mask) -> None:
    """One defect stands for all that the cases of such an API found."""
    for api in registered:
        own = [case for case in cases if case.api == api.name]
        if sign := sign_of_absence([api], own):
            example, index = _place_of(sign, own)
            withdraw_findings(own)
            for case in own:
                case.gap, case.blocked_by = ("control-failed", example.id) if case.gap else (None, None)
            finding = nrf.unserved(api.name, f"{sign.status} {sign.cause or ''}".strip())
            example.findings.append(finding_record(finding, index, mask))
            example.verdict, example.gap, example.blocked_by, example.reason = "fail", None, None, None


def _place_of(exchange: ExchangeRecord, cases: Sequence[CaseResult]) -> tuple[CaseResult, int]:
    return next((case, index) for case in cases for index, each in enumerate(case.exchanges) if each is exchange)
