"""Errors whose ProblemDetails is wrong or missing."""

from conformance.simulator.faults.hooks import Served, distortion
from conformance.spec.body import ABSENT
from conformance.spec.model import JSON


@distortion("problem-as-json", "A ProblemDetails is labelled application/json.")
def _mislabelled(served: Served) -> None:
    if served.problem:
        served.answer.media_type = JSON


@distortion("plain-text-404", "A 404 has a body of plain text.")
def _plain_text(served: Served) -> None:
    if served.answer.status == 404:
        served.answer.media_type, served.answer.raw_body = "text/plain", b"404 page not found"


@distortion("problem-status-differs", "Every ProblemDetails states the status 500.")
def _other_status(served: Served) -> None:
    served.problem["status"] = 500


@distortion("no-problem-details", "Errors have no body.")
def _no_body(served: Served) -> None:
    if served.problem:
        served.answer.body = ABSENT


@distortion("no-cause", "A ProblemDetails has no cause.")
def _no_cause(served: Served) -> None:
    served.problem.pop("cause", None)


def _rename(name: str, description: str, right: str, wrong: str) -> None:
    @distortion(name, description)
    def rename(served: Served) -> None:
        if served.cause == right:
            served.problem["cause"] = wrong


_rename("wrong-cause", "A missing attribute gets the cause INVALID_API.", "MANDATORY_IE_MISSING", "INVALID_API")
_rename("invented-cause", "A missing attribute gets a cause that no table has.", "MANDATORY_IE_MISSING", "BAD_INPUT")
_rename("cause-of-another-status", "A 400 has the cause SYSTEM_FAILURE.", "MANDATORY_IE_MISSING", "SYSTEM_FAILURE")
_rename(
    "assertion-wrong-cause",
    "A client credentials assertion that does not verify gets another cause.",
    "CCA_VERIFICATION_FAILURE",
    "MODIFICATION_NOT_ALLOWED",
)


@distortion("no-invalid-params", "An error does not say which attribute is at fault.")
def _no_invalid_params(served: Served) -> None:
    served.problem.pop("invalidParams", None)


@distortion("wrong-invalid-params", "An error blames an attribute that is not at fault.")
def _wrong_invalid_params(served: Served) -> None:
    for entry in served.problem.get("invalidParams", ()):
        entry["param"] = "/other"


@distortion("dotted-invalid-params", "invalidParams has dotted names in place of JSON Pointers.")
def _dotted_invalid_params(served: Served) -> None:
    for entry in served.problem.get("invalidParams", ()):
        entry["param"] = entry["param"].strip("/").replace("/", ".")


@distortion("query-refusal-without-features", "INVALID_QUERY_PARAM comes without supportedFeatures.")
def _no_supported_features(served: Served) -> None:
    served.problem.pop("supportedFeatures", None)
