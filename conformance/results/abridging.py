"""Keeps a large run's results small, by leaving out exchanges that show nothing new."""

from conformance.results.model import CaseResult, ExchangeRecord, Message

# A run with no more than these keeps them all.
KEPT_ANYWAY = 2500


class Abridger:
    def __init__(self) -> None:
        self._kept = 0
        self._shown: set[object] = set()

    def abridge(self, case: CaseResult) -> None:
        """Only a table or property case without a finding, whose every exchange is like one that was kept."""
        shapes = set(map(_shape, case.exchanges))
        is_plain = case.verdict == "pass" and case.kind in ("table", "property") and "/accepted/" not in case.id
        if is_plain and self._kept > KEPT_ANYWAY and shapes <= self._shown:
            case.exchanges = []
            return
        self._kept += len(case.exchanges)
        # Only a pass is evidence for a row that passed.
        self._shown |= shapes if case.verdict == "pass" else set()


def _shape(exchange: ExchangeRecord) -> object:
    """All that decides which rows and requirements an exchange is evidence for."""
    where = exchange.api, exchange.operation, exchange.role, exchange.request.method
    return (
        where,
        exchange.status,
        exchange.cause,
        _form(exchange.request),
        exchange.response and _form(exchange.response),
    )


def _form(message: Message) -> object:
    names = tuple(value.partition(";")[0] if name == "content-type" else name for name, value in message.headers)
    return names, bool(message.body), "invalidParams" in message.body
