"""The problems of a capture's side that is not under test."""

from conformance.results.model import Results
from conformance.results.problems import Problem, problems_of


def peer_problems_of(results: Results) -> list[Problem]:
    cases = {case.id: case for case in results.cases if case.peer_findings}
    swapped = [case.model_copy(update={"findings": case.peer_findings}) for case in cases.values()]
    problems = problems_of(results.model_copy(update={"cases": swapped}))
    return [Problem([(cases[case.id], finding) for case, finding in problem.examples]) for problem in problems]
