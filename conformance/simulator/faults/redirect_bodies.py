"""A redirect whose body is not what the description says."""

from conformance.simulator.faults.hooks import Served, distortion


@distortion("redirect-with-a-list", "A redirect has a list of URIs in place of a RedirectResponse.")
def _listed_targets(served: Served) -> None:
    if served.answer.status in (307, 308):
        served.answer.body = [served.answer.headers["location"]]
