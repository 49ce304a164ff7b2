"""Keeps a large run's results small, by leaving out exchanges that show nothing new."""

from conformance.engine.reply import Step
from conformance.results.model import CaseResult
from conformance.results.records import recorded_cause
from conformance.wire.exchange import Message

# A run with no more than these keeps them all.
KEPT_ANYWAY = 2500


class Abridger:
    def __init__(self) -> None:
        self._kept = 0
        self._shown: set[object] = set()

    def kept(self, case: CaseResult, steps: list[Step], *, is_clean: bool) -> list[Step]:
        """All, unless it is a table or property case that passed. Then those that are like none that was kept."""
        shapes = list(map(_shape, steps))
        is_plain = is_clean and case.kind in ("table", "property") and "/accepted/" not in case.id
        if is_plain and self._kept > KEPT_ANYWAY:
            steps = [step for step, shape in zip(steps, shapes, strict=True) if shape not in self._shown]
        self._kept += len(steps)
        # Only a pass is evidence for a row that passed.
        self._shown.update(shapes if is_clean else ())
        return steps


def _shape(step: Step) -> object:
    """All that decides which rows and requirements an exchange is evidence for."""
    request, response = step.exchange.request, step.exchange.response
    answer = response and (response.status, recorded_cause(response), _form(response))
    return step.operation, step.draft.is_rerouted, step.role, request.method, _form(request), answer


def _form(message: Message) -> object:
    names = [value.partition(";")[0] if name == "content-type" else name for name, value in message.headers]
    return " ".join(names), bool(message.body), b"invalidParams" in message.body
