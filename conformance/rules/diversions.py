"""Valid answers that say nothing about what a case set out to test."""

import re

from conformance.messages.vocabulary import vocabulary
from conformance.rules.expectation import Expectation, cause_of, named_params, summarise
from conformance.rules.releases import later_demand
from conformance.spec.model import Operation
from conformance.wire.exchange import Response

_BY_STATUS = {
    307: "the NF redirected the request",
    308: "the NF redirected the request",
    401: "the NF wants a valid access token (give --token, or `oauth2` in the profile)",
    429: "the NF is limiting the request rate",
    502: "a server behind the NF failed",
    503: "the NF is overloaded",
    504: "a server behind the NF did not answer",
}
_PASSING_FAULTS = ("INSUFFICIENT_RESOURCES", "NF_FAILOVER", "NF_SERVICE_FAILOVER")


def diversion(operation: Operation, response: Response, expectation: Expectation) -> str | None:
    """Why an unexpected answer is no fault of the NF's, or None if it is expected or a fault."""
    if expectation.match(response) or response.status in expectation.token_statuses:
        return None
    explanation = (
        _BY_STATUS.get(response.status)
        or _explanation(operation, response, expectation)
        or later_demand(expectation, operation.api.later)
    )
    return f"{operation.id} got {summarise(response)}: {explanation}" if explanation else None


def _explanation(operation: Operation, response: Response, expectation: Expectation) -> str | None:
    cause = cause_of(response)
    if response.status == 500 and cause in _PASSING_FAULTS:
        return "the NF cannot serve requests at present"
    if response.status == 403 and response.header("www-authenticate"):
        return "the access token does not cover the operation"
    if not expectation.lawful_request:
        return None
    if cause in operation.causes(response.status):
        return "the lab's state or data do not suit the request"
    if response.status == 403:
        return "the NF's policy forbids the request"
    if response.status == 303 and operation.method == "POST":
        return "the NF already has an equivalent resource"
    named = {token for param in named_params(response) for token in re.split(r"[/ :]", param)}
    lab_values = sorted(named.intersection(vocabulary().lab_attributes))
    if response.status == 400 and lab_values and (cause or "").endswith("_INCORRECT"):
        return f"the NF does not serve this {lab_values[0]}; set the lab's own under `lab:` in the profile"
    return None
