"""What a reader sees first: the verdict, and how much of the NF it rests on."""

from dataclasses import dataclass
from typing import Literal

from conformance.results.conclusion import concluded
from conformance.results.coverage import Tally, all_operations, cases_by_api, own_cases, working_operations
from conformance.results.model import Results

__all__ = ["Headline", "Tally", "cases_by_api", "extent", "headline", "product_name"]

Tone = Literal["pass", "warn", "fail", "untested"]

_TONES: dict[str, Tone] = {"FAILED": "fail", "NO VERDICT": "untested", "PASSED": "pass"}


@dataclass(frozen=True)
class Headline:
    word: str
    tone: Tone
    caveats: list[str]


def product_name(results: Results) -> str:
    target = results.target
    return " ".join(filter(None, [target.product, target.version])) if target.product else target.url


def headline(results: Results) -> Headline:
    word = str(concluded(results).verdict)
    return Headline(word, _TONES.get(word, "warn"), results.caveats)


def extent(results: Results) -> str:
    operations, cases = all_operations(results), Tally.of(own_cases(results))
    working = len(operations & working_operations(results))
    tested = sum(each.state in ("pass", "warn", "fail") for each in results.requirements)
    if not (operations or results.requirements):
        # Only consumers were judged.
        return f"Tested: {cases.tested:,} of {cases.total:,} cases."
    return (
        f"{working} of {len(operations)} operations work. "
        f"Tested: {tested} of {len(results.requirements)} requirements, {cases.tested:,} of {cases.total:,} cases."
    )
