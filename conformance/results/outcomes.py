"""What a case's findings say about the one requirement that it exists to test, and whose fault they are."""

from conformance.results.model import CaseResult, ExchangeRecord, FindingRecord, Verdict

# Findings about the answer that a case expected. The others are about the form of whatever answer came.
_OF_THE_ANSWER = ("answer.", "request.", "operation.", "condition.", "token.", "procedure.", "notification.")
# What a table case demands besides its status, by the kind of case.
_ALSO_DEMANDED = {
    "wrong-method": ("header.allow",),
    "content-coding": ("header.accept-encoding",),
    "server-header": ("header.server",),
    "redirect": ("redirect.",),
    "location": ("location.",),
    "token": ("header.www-authenticate",),
    "sequence": ("state.", "clean-up."),
    "peer-info": ("header.peer-answer",),
    "options": ("header.options",),
    "no-features": ("features.not-agreed",),
    "repeated-creation": ("redirect.",),
    "another-instance": ("redirect.",),
    "overload": ("overload.",),
    "stable-title": ("problem.title",),
    "renewal": ("subscription.",),
}
# These stand even where the case went on to end without a result.
_CONCLUSIVE = ("answer.", "procedure.", "notification.", "operation.forbidden", "request.declared-state")


def kind_of(case: CaseResult) -> str:
    """Of a table case, the kind of change: `missing`, `header` and so on."""
    return case.id.split("/")[2] if case.kind in ("table", "property") and case.id.count("/") > 1 else case.kind


def exchange_of(case: CaseResult, finding: FindingRecord) -> ExchangeRecord | None:
    return None if finding.exchange is None else case.exchanges[finding.exchange]


def outcome_of(case: CaseResult) -> Verdict:
    if case.kind == "capture" or case.verdict not in ("fail", "warn"):
        return case.verdict
    if levels := {finding.level for finding in case.findings if is_own(case, finding)}:
        return "fail" if "shall" in levels else "warn"
    was_reached = any(exchange.role == "test" for exchange in case.exchanges)
    return "pass" if was_reached and not case.gap else "untested"


def is_own(case: CaseResult, finding: FindingRecord) -> bool:
    """Whether the finding breaks the case's own requirement."""
    exchange, rule = exchange_of(case, finding), finding.rule
    if case.kind == "capture" or exchange is None:
        return True
    if rule.startswith("answer.") and finding.is_uncertain and _was_answered_later(case, exchange):
        return False
    if case.kind == "procedure":
        if rule.startswith("notification.") and rule != "notification.target":
            # It is noted on whichever step came last.
            return finding.clause == case.clause
        is_about_it = rule.startswith(_OF_THE_ANSWER) or (rule.startswith("cause.") and finding.clause == case.clause)
        is_step = exchange.role in ("test", "notification") or rule == "procedure.content"
        return is_about_it and is_step and not _is_on_the_way(case, finding)
    if rule.startswith("answer.") and kind_of(case) == "location":
        # The request to the Location is another operation's.
        return False
    if exchange.role != "test" or (case.gap not in (None, "target-down") and not rule.startswith(_CONCLUSIVE)):
        return False
    names_a_cause = bool(case.row and case.row[1]) and kind_of(case) in ("condition", "unknown-id", "assertion")
    demanded = (*_OF_THE_ANSWER, *_ALSO_DEMANDED.get(kind_of(case), ()), *(["cause."] if names_a_cause else []))
    return rule.startswith(demanded)


def operation_at_fault(case: CaseResult, finding: FindingRecord) -> str | None:
    """Where a later step shows that the procedure's operation had no effect, that operation and not the step's."""
    exchange = exchange_of(case, finding)
    if exchange is None or exchange.operation is None:
        return case.operation
    if finding.rule.startswith("state."):
        operations = (case.operation, *(each.operation for each in case.exchanges))
        return next((each for each in operations if finding.title.startswith(f"{each} ")), exchange.operation)
    if case.kind != "procedure" or not finding.rule.startswith(("procedure.", "notification.")):
        return exchange.operation
    status = exchange.status
    # Any other status is a fault of the step itself, and so is the wrong way to say "not there".
    is_about_an_effect = finding.rule != "procedure.status" or (
        (status < 300 or status == 404) and {status, exchange.expected_status} not in ({204, 404}, {200, 201})
    )
    is_later = any(each.operation == case.operation for each in case.exchanges[: (finding.exchange or 0) + 1])
    return case.operation if is_about_an_effect and is_later else exchange.operation


def _is_on_the_way(case: CaseResult, finding: FindingRecord) -> bool:
    """The procedure stopped at a step of another operation, and that step is at fault."""
    exchange = exchange_of(case, finding)
    if exchange is None or exchange.role == "notification":
        return False
    return (finding.operation or operation_at_fault(case, finding)) != case.operation


def _was_answered_later(case: CaseResult, cut_off: ExchangeRecord) -> bool:
    return any(each.role == "test" and each.response and each.started > cut_off.started for each in case.exchanges)
