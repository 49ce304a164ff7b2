"""Several faults at once, as a real NF has them: none hides another, and none is reported twice."""

import itertools
import json
import random
from fnmatch import fnmatchcase
from urllib.parse import unquote, urlsplit

import pytest

from tests.support.fault_runs import ROWS, FaultRun, perform

pytestmark = pytest.mark.slow

BSF = [
    name for name, row in ROWS.items() if row["case"].startswith("nbsf-management/") and "/token/" not in row["case"]
]
MB_SMF = [name for name, row in ROWS.items() if row["case"].startswith("nmbsmf-")]
OBSTACLES = [
    ("crash-on-bad-value", "hang", "crash-on-delete"),
    ("crash-on-bad-value", "hang", "bsf-replaced-undeletable"),
    ("crash-on-bad-value", "delete-500"),
]
# In the simulator one obstacle overrides another, an NF that names no feature has none to be at fault in, and without a
# 415 there is no header to leave out of it. With a wrong Location, every request to a resource would hang.
# Nothing can be read from JSON that is cut short, and a fault that rewrites a body hides its size from the simulator.
MASKING = {*itertools.chain(*OBSTACLES), "features-unanswered", "media-type-400", "location-wrong-id"}
MASKING |= {"truncated-json", "large-body-400"}


def conflict(one, other):
    """The simulator can show only one of two faults that change the same part of the same answer."""
    first, second = ROWS[one], ROWS[other]
    families = {row["rule"].partition(".")[0] for row in (first, second)}
    return first["case"] == second["case"] or (len(families) == 1 and families != {"request"})


def seeded_set(seed, pool, size, *, always=()):
    """A fault in the frames keeps its request from the part of the fragile NF that notes who is guilty."""
    pool = [name for name in pool if not (always and (name in MASKING or "/http2/" in ROWS[name]["case"]))]
    chosen = list(always)
    # Each has a rank of its own, so that a new fault leaves most sets as they are.
    for name in sorted(pool, key=lambda name: random.Random(f"{seed} {name}").random()):
        if len(chosen) < size and not any(conflict(name, other) for other in chosen):
            chosen.append(name)
    return {name: ROWS[name] for name in chosen}


def is_found(run, row):
    return any(finding.rule == row["rule"] for case in run.cases for finding in case.findings)


def is_blocked(run, row):
    """Its cases got no answer, or were not tested and name a case that shows why."""
    with_findings = {case.id for case in run.cases if case.findings}
    blockers = {case.id: case.blocked_by for case in run.cases}
    cases = [case for case in run.cases if fnmatchcase(case.id, row["case"])]
    return all(
        any(finding.rule.startswith("answer.") for finding in case.findings)
        or (case.outcome == "untested" and {case.blocked_by, blockers.get(case.blocked_by), case.id} & with_findings)
        for case in cases
    )


def as_the_nf_saw_it(request):
    return f"{request.method} {unquote(urlsplit(request.url).path)} {request.body}"


def blamed_as_a_fact(run):
    return {
        as_the_nf_saw_it(case.exchanges[finding.exchange].request)
        for case in run.cases
        for finding in case.findings
        if finding.rule in ("answer.crash", "answer.missing") and not finding.is_uncertain
    }


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 4, 15])
def test_no_fault_hides_another_and_no_innocent_request_is_blamed(seed):
    obstacles = OBSTACLES[seed % len(OBSTACLES)]
    [run] = perform([FaultRun(seeded_set(seed, BSF, min(5 + seed, 10), always=obstacles))])
    assert [name for name, row in run.rows.items() if not (is_found(run, row) or is_blocked(run, row))] == []
    # The hang is on a DELETE, so a DELETE that ends the NF stands in its way.
    assert all(is_found(run, ROWS[name]) for name in obstacles if name != "hang" or "crash-on-delete" not in obstacles)
    assert blamed_as_a_fact(run) and blamed_as_a_fact(run) <= run.guilty
    assert not [case.reason for case in run.cases if case.verdict == "error"]


@pytest.mark.parametrize(
    ("pool", "seed"), [*((BSF, seed) for seed in range(5)), *((MB_SMF, seed) for seed in range(2))]
)
def test_seven_faults_give_at_most_eight_defects(pool, seed):
    [run] = perform([FaultRun(seeded_set(seed, pool, 7))])
    assert len(run.rows) == 7
    # The lower bound keeps the grouping from earning the upper one by merging what is different.
    assert 4 <= len(run.defects) <= 8, json.dumps([list(run.rows), [each.title for each in run.defects]], indent=1)
