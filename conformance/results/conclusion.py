"""Derives from a run's cases all that the reports share: outcomes, defects, requirements and the verdict."""

from conformance.results.defects import defects_of
from conformance.results.model import Results
from conformance.results.parties import parties_of
from conformance.results.requirement_states import requirements_of
from conformance.results.root_causes import assess
from conformance.results.verdict import verdict_of_run


def conclude(results: Results) -> Results:
    """Changes `results`. It comes after the waivers and the baseline."""
    results.defects = defects_of(assess(results.cases), results.cases)
    results.requirements = requirements_of([spec.api for spec in results.specs], results.cases, results.defects)
    results.parties = parties_of(results.cases)
    results.verdict, results.caveats = verdict_of_run(results)
    return results


def concluded(results: Results) -> Results:
    """As it was stored, or else concluded now: results of the first release have no verdict."""
    return results if results.verdict else conclude(results)
