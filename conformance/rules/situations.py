"""The answers that TS 29.500 and TS 29.501 permit in each situation that a case brings about."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from conformance.messages.draft import Place
from conformance.rules.expectation import Answer, Expectation, OtherFault
from conformance.rules.rule import Level, rule
from conformance.spec.citations import cite
from conformance.spec.common_tables import common_tables
from conformance.spec.model import JSON_PATCH, Operation
from conformance.spec.prose import UNKNOWN_ID, ErrorSituation

_SERVER = cite("29.500", "5.2.7.2")
_OWN_CLAUSE = "the operation's own clause"

REFUSED = rule("request.refused", Level.SHALL, _OWN_CLAUSE, "A valid request gets the operation's normal answer.")
NOT_SERVED = rule("operation.not-served", Level.SHALL, _OWN_CLAUSE, "The NF serves each operation of the API.")
DISORDERLY = rule(
    "request.disorderly",
    Level.SHOULD,
    _SERVER,
    "A request that the NF will not fulfil gets a 4xx or 501; another 5xx is for the NF's own faults.",
)
INVALID = rule(
    "request.invalid",
    Level.SHOULD,
    _SERVER,
    "A request that breaks the schema is refused with a fitting code such as 400, even for an optional attribute.",
)
REPEATED_NAME = rule(
    "request.repeated-name",
    Level.SHALL,
    cite("29.501", "6.2"),
    "A JSON object that repeats a name is refused.",
)
BROKEN_MULTIPART = rule(
    "request.broken-multipart", Level.SHOULD, _SERVER, "A multipart request whose parts do not fit together gets a 4xx."
)
IMPOSSIBLE_PATCH = rule(
    "request.impossible-patch", Level.SHOULD, _SERVER, "A JSON Patch that cannot be applied gets a 4xx."
)
MEDIA_TYPE = rule("request.media-type", Level.SHALL, _SERVER, "A body in an unsupported format is refused with 415.")
UNKNOWN_RESOURCE = rule(
    "request.unknown-resource", Level.SHALL, _SERVER, "A request to a resource that does not exist gets 404."
)
UNKNOWN_VERSION = rule(
    "request.unknown-version",
    Level.SHALL,
    _SERVER,
    "An unsupported API version gets 400 INVALID_API, or 404.",
)
WRONG_METHOD = rule(
    "request.wrong-method",
    Level.SHALL,
    _SERVER,
    "A method that only other resources of the API have gets 405.",
)
UNKNOWN_METHOD = rule(
    "request.unknown-method", Level.SHALL, _SERVER, "A method that no resource of the API has gets 501."
)
UNKNOWN_QUERY = rule(
    "request.unknown-query",
    Level.SHALL,
    cite("29.500", "5.2.9"),
    "An unsupported query parameter gets 400 INVALID_QUERY_PARAM; a safe method may ignore it instead.",
)
CONDITION = rule(
    "condition.status",
    Level.SHALL,
    _OWN_CLAUSE,
    "In a state that the tables name, the NF answers as they say.",
)


@cache
def successes(operation: Operation) -> tuple[Answer, ...]:
    return tuple(Answer(status) for status in operation.success_statuses)


def accepted(operation: Operation, what: str, clause: str | None = None) -> Expectation:
    """`what` names the kind of request. One kind refused by one operation is one problem."""
    return Expectation(
        REFUSED.under(clause or operation.clause),
        what,
        successes(operation),
        title=f"{operation.id} does not give its normal answer to {what}",
        lawful_request=True,
    )


def served(operation: Operation, answers: tuple[Answer, ...]) -> Expectation:
    title = f"{operation.id} is not served: no valid request gets a valid answer"
    return Expectation(NOT_SERVED.under(operation.clause), "", answers, title=title, lawful_request=True)


def served_or_unknown(operation: Operation, *, cannot_be_made: bool = False) -> Expectation:
    """With no resource to address, a wrong answer does not tell whether the operation is served.

    `cannot_be_made`: the NF refuses to create such a resource too, so it probably is not.
    """
    answers = unknown_id(operation).answers
    if not operation.variables:
        return served(operation, successes(operation) + answers)
    doubt = "is not served, or " if cannot_be_made else ""
    title = f"{operation.id} {doubt}answers {{status}} for a resource that does not exist"
    absent = OtherFault((501,), NOT_SERVED.under(operation.clause), f"{operation.id} is not served: it answers 501")
    return Expectation(UNKNOWN_RESOURCE, "", answers, title=title, lawful_request=True, other_faults=(absent,))


def orderly(operation: Operation) -> Expectation:
    """For a request that fits the schema but that the prose or the lab's data may rule out."""
    situation = "A request that fits the schema"
    # TS 29.500 table 5.2.7.1-1 has 501 for what the NF does not implement, such as one of several modes.
    answers = (*successes(operation), Answer(501))
    return Expectation(DISORDERLY, situation, answers, any_client_error=True, lawful_request=True)


def schema_violation(operation: Operation, places: Sequence[Place], *, omitted: bool = False) -> Expectation:
    kind = "QUERY_PARAM" if places[0].part == "query" else "IE"
    causes = [f"MANDATORY_{kind}_MISSING"] if omitted else []
    causes.append("INVALID_MSG_FORMAT")
    # What lacks a mandatory member is itself incorrect.
    if not omitted or len(places[0].path) > 1:
        causes += [f"MANDATORY_{kind}_INCORRECT", f"OPTIONAL_{kind}_INCORRECT"]
    if not omitted:
        # A value of the wrong type, or an empty list, may read as a missing one.
        causes.append(f"MANDATORY_{kind}_MISSING")
    if kind == "QUERY_PARAM":
        causes += ["MANDATORY_IE_MISSING"] if omitted and len(places[0].path) > 1 else []
        # Clause 5.2.9 calls a parameter unsupported if the NF does not comprehend it.
        causes += ["INVALID_QUERY_PARAM"] if not omitted or len(places[0].path) > 1 else []
    # In a JSON Patch, `invalidParams` may name the patched attribute instead of the patch's own member.
    culprits = () if JSON_PATCH in operation.request else tuple(str(place) for place in places if place.path)
    return _refusal(operation, "A request that breaks the schema", causes, culprits)


def unreadable_body(operation: Operation) -> Expectation:
    causes = ["INVALID_MSG_FORMAT", "MANDATORY_IE_MISSING", "MANDATORY_IE_INCORRECT"]
    refusal = _refusal(operation, "A request without a readable body", causes, ())
    # Inspecting the content may show an unsupported format, and no content may want a length.
    return replace(refusal, answers=(*refusal.answers, Answer(415), Answer(411)))


def repeated_name() -> Expectation:
    # The clause asks for a rejection and names no status.
    situation = "A body that repeats a member name"
    rejected = OtherFault((500, 501), DISORDERLY, f"{situation} gets a server error")
    return Expectation(REPEATED_NAME, situation, (), any_client_error=True, other_faults=(rejected,))


def broken_multipart(what: str) -> Expectation:
    return Expectation(BROKEN_MULTIPART, f"A multipart request with {what}", (), any_client_error=True)


def impossible_patch(what: str) -> Expectation:
    return Expectation(IMPOSSIBLE_PATCH, f"A JSON Patch with {what}", (), any_client_error=True)


def unsupported_media_type() -> Expectation:
    title = "A body of an unsupported media type is not refused with 415"
    return Expectation(MEDIA_TYPE, "", (Answer(415),), title=title)


def other_patch_format(operation: Operation) -> Expectation:
    """The clause foresees an NF that supports both kinds of patch, and such an NF owes no 415."""
    served = OtherFault(operation.success_statuses, INVALID, "A kind of patch that the API lacks is accepted")
    return replace(unsupported_media_type(), other_faults=(served,))


def unknown_id(operation: Operation) -> Expectation:
    told = [_answer(operation, error) for error in operation.prose.errors if error.when == UNKNOWN_ID]
    is_subscription = "subscription" in operation.path.rpartition("/{")[0].rpartition("/")[2]
    answers = [*told, Answer(404)]
    if is_subscription and operation.method != "GET":
        answers.insert(len(told), Answer(404, ("SUBSCRIPTION_NOT_FOUND",), "common"))
        # A made-up identifier need not have the form of the NF's own.
        answers.append(Answer(404, ("RESOURCE_URI_STRUCTURE_NOT_FOUND",), only_with_cause=True))
    if operation.method == "PUT":
        # TS 29.501 clause 4.6.1.1.3.1. Clause 4.6.2.2.3.1 has both statuses for a subscription.
        answers.append(Answer(403))
    answers.append(Answer(400, ("MANDATORY_IE_INCORRECT",), only_with_cause=True))
    return Expectation(UNKNOWN_RESOURCE, "A request to an unknown resource", tuple(answers))


def malformed_id(what: str) -> Expectation:
    """It names no resource, but an NF may as well object to its form or to the path that results."""
    # A router may send a doubled or final slash on to the path without it.
    return Expectation(UNKNOWN_RESOURCE, f"A request with {what}", (Answer(404), Answer(301)), any_client_error=True)


def unknown_path(*, after_variable: bool) -> Expectation:
    # NOTE 5 of the table: before the first variable, a bare 404 will do.
    answer = Answer(404, ("RESOURCE_URI_STRUCTURE_NOT_FOUND",), "common") if after_variable else Answer(404)
    return Expectation(UNKNOWN_RESOURCE, "A request to a path that the API lacks", (answer,))


def unknown_version() -> Expectation:
    answers = (Answer(400, ("INVALID_API",), "common"), Answer(404))
    return Expectation(UNKNOWN_VERSION, "A request to an unknown API version", answers)


def wrong_method(*, on_several_resources: bool) -> Expectation:
    # The text speaks of a method that "several" resources have.
    broken = WRONG_METHOD.under(level=Level.SHALL if on_several_resources else Level.SHOULD)
    return Expectation(broken, "", (Answer(405),), title="A method that the resource lacks is not refused with 405")


def unknown_method() -> Expectation:
    return Expectation(UNKNOWN_METHOD, "", (Answer(501),), title="A method that the API lacks is not refused with 501")


def unknown_query(operation: Operation, name: str) -> Expectation:
    refusal = Answer(400, ("INVALID_QUERY_PARAM",), "shall", clause=UNKNOWN_QUERY.clause)
    answers = (refusal, *successes(operation)) if operation.method == "GET" else (refusal,)
    situation = "A request with an unsupported query parameter"
    return Expectation(UNKNOWN_QUERY, situation, answers, culprits=(f"?{name}",))


def in_condition(operation: Operation, error: ErrorSituation) -> Expectation:
    """`error`, or any other answer that the text gives for the same condition."""
    others = [each for each in operation.prose.errors if each.when == error.when and each != error]
    answers = tuple(_answer(operation, each) for each in (error, *others))
    level = Level.SHALL if error.strength == "shall" else Level.SHOULD
    title = f"{operation.id} answers {{status}} instead of {error.status} in the condition {error.when}"
    return Expectation(CONDITION.under(answers[0].clause, level=level), "", answers, title=title)


def in_common_condition(cause: str) -> Expectation:
    tables = common_tables()
    row = tables.causes[cause]
    title = f"The condition {row.when} is not answered with {row.status}"
    if duty := row.duty:
        clause = cite(tables.spec, duty.clause)
        answers = (Answer(row.status, (cause,), "shall", clause=clause),)
        broken = CONDITION.under(clause, requirement=duty.requirement)
        return Expectation(broken, "", answers, title=title, token_statuses=duty.not_with)
    answer = Answer(row.status, (cause,), "common" if row.strength == "shall" else row.strength)
    # No clause obliges an NF to refuse in the other states, only to use these codes when it does.
    broken = CONDITION.under(cite(tables.spec, tables.causes_table), level=Level.SHOULD)
    return Expectation(broken, "", (answer,), title=title)


def in_refusing_condition(status: int) -> Expectation:
    tables = common_tables()
    broken = CONDITION.under(_SERVER, level=Level.SHOULD)
    title = f"The condition {tables.statuses_when[status]} is not answered with {status}"
    return Expectation(broken, "", (Answer(status),), title=title)


def _answer(operation: Operation, error: ErrorSituation) -> Answer:
    clause = operation.api.cite(error.clause, error.version)
    return Answer(error.status, (error.cause,) if error.cause else (), error.strength, clause=clause)


def _refusal(operation: Operation, situation: str, causes: list[str], culprits: tuple[str, ...]) -> Expectation:
    """400, or a refusal with one of the operation's own causes: the text gives 400 as an example only."""
    own = {status: sorted(operation.causes(status)) for status in operation.statuses if 400 <= status < 500}
    own[403] = [*own.get(403, ()), "MODIFICATION_NOT_ALLOWED"]
    answers = (
        Answer(400, (*causes, *own.pop(400, ())), "common"),
        *(Answer(status, tuple(listed), only_with_cause=True) for status, listed in own.items() if listed),
    )
    return Expectation(INVALID, situation, answers, culprits=culprits)
