"""What a case knows about the right answer to the request that it sent."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal
from urllib.parse import urlsplit

from conformance.files.yaml_file import Json
from conformance.rules.rule import Rule
from conformance.spec.model import Operation
from conformance.spec.path_templates import match_path
from conformance.wire.exchange import FailureKind, Request, Response

# How firmly a cause is required. `common` is table 5.2.7.2-1 of TS 29.500: a body needs the
# cause, but TS 29.501 clause 4.8.2 lets an NF withhold the body.
CauseNeed = Literal["shall", "common", "should", "may"]


@dataclass(frozen=True)
class Answer:
    status: int
    # The causes that fit the situation. Empty: any that the tables give for the status.
    causes: tuple[str, ...] = ()
    cause_need: CauseNeed = "may"
    # The status is acceptable only together with one of the causes.
    only_with_cause: bool = False
    clause: str | None = None

    def __str__(self) -> str:
        needs_cause = self.causes and (self.only_with_cause or self.cause_need != "may")
        return f"{self.status} {self.causes[0]}" if needs_cause else str(self.status)


@dataclass(frozen=True)
class OtherFault:
    """Unexpected statuses that break another rule than the one that the case is about."""

    statuses: tuple[int, ...]
    rule: Rule
    title: str


@dataclass(frozen=True)
class Expectation:
    # Broken when the response is none of the answers.
    rule: Rule
    # The subject of the finding's title, such as "A request that breaks the schema".
    situation: str
    answers: tuple[Answer, ...]
    any_client_error: bool = False
    # Replaces the title made from `situation`. `{status}` stands for the actual status.
    title: str | None = None
    # What `invalidParams` has to name, written as Place writes it.
    culprits: tuple[str, ...] = ()
    # The request is valid, so the lab's data or policy may explain a refusal.
    lawful_request: bool = False
    # The ways in which the NF may leave this request unanswered.
    lawful_silence: tuple[FailureKind, ...] = ()
    # The case spoilt the token or caused the trouble on purpose, so these are judged and not put down to the lab.
    token_statuses: tuple[int, ...] = ()
    other_faults: tuple[OtherFault, ...] = ()

    def match(self, response: Response) -> Answer | None:
        cause = cause_of(response)
        fitting = [
            answer
            for answer in self.answers
            if answer.status == response.status and (cause in answer.causes or not answer.only_with_cause)
        ]
        if fitting:
            return next((answer for answer in fitting if cause in answer.causes), fitting[0])
        return Answer(response.status) if self.any_client_error and 400 <= response.status < 500 else None

    def __str__(self) -> str:
        usual = [str(answer) for answer in self.answers if not answer.only_with_cause]
        return " or ".join(dict.fromkeys([*usual, *(["a 4xx"] if self.any_client_error else [])]))


@dataclass(frozen=True)
class Observation:
    """What a rule looks at. `answer` is the expected answer that the response turned out to be."""

    operation: Operation
    request: Request
    response: Response
    expectation: Expectation | None = None
    answer: Answer | None = None

    @property
    def is_for_the_operation(self) -> bool:
        """False for another method, path or version, about which the operation's tables say nothing."""
        return self.request.method == self.operation.method and _has_its_path(self.operation, self.request.url)


@lru_cache(16)
def _has_its_path(operation: Operation, url: str) -> bool:
    _, found, path = urlsplit(url).path.partition(operation.api.base_path)
    return bool(found) and match_path(operation.path, path) is not None


def problem_of(response: Response) -> dict[str, Json]:
    """The ProblemDetails of an error, also where an API's own structure wraps it in `error`."""
    body = response.json
    if response.status < 400 or not isinstance(body, dict):
        return {}
    wrapped = body.get("error", body.get("problemDetails"))
    return wrapped if isinstance(wrapped, dict) else body


def cause_of(response: Response) -> str | None:
    is_redirect = response.status in (307, 308) and isinstance(response.json, dict)
    cause = (response.json if is_redirect else problem_of(response)).get("cause")
    return cause if isinstance(cause, str) else None


def named_params(response: Response) -> list[str]:
    entries = problem_of(response).get("invalidParams")
    params = (each.get("param") for each in entries if isinstance(each, dict)) if isinstance(entries, list) else ()
    return [param for param in params if isinstance(param, str)]


def summarise(response: Response) -> str:
    cause = cause_of(response)
    return f"{response.status} {cause[:80]}" if cause else str(response.status)
