"""Notices that a run mostly waits for the NF, and works out what --concurrency would save."""

from statistics import median

from conformance.results.model import CaseResult

_SAMPLE = 15
_SUGGESTED = 8
_WORTH_SAYING_SECONDS = 30


class WaitingWatch:
    def __init__(self) -> None:
        # Of each table case: the seconds that it took, and the share of them that it waited for answers.
        self._sample: list[tuple[float, float]] = []

    def advice(self, case: CaseResult, cases_left: int) -> str | None:
        """At most once. Medians, so that a time-out does not pass for distance."""
        if case.kind != "table" or not (case.exchanges and case.seconds) or len(self._sample) >= _SAMPLE:
            return None
        self._sample.append((case.seconds, min(sum(each.seconds for each in case.exchanges) / case.seconds, 1)))
        if len(self._sample) < _SAMPLE:
            return None
        seconds, waiting = map(median, zip(*self._sample, strict=True))
        serial = seconds * cases_left
        together = serial * max(1 - waiting, 1 / _SUGGESTED)
        if together > serial / 2 or serial - together < _WORTH_SAYING_SECONDS:
            return None
        return (
            f"This run waits for the NF {waiting:.0%} of the time, and needs about {_span(serial)} more. "
            f"With --concurrency {_SUGGESTED} that would be about {_span(together)}, if the NF keeps up."
        )


def _span(seconds: float) -> str:
    return f"{seconds:.0f} s" if seconds < 120 else f"{seconds / 60:.0f} minutes"
