"""The cases that send sequences of requests. The faults that only they find are in faults/state.yaml."""

import pytest

from conformance.engine.state_model.kinds import kind_created_by, resource_notes
from conformance.engine.state_model.moves import MOST_ALIVE
from conformance.simulator.application import Simulator
from tests.support.commands import sbi
from tests.support.exchanges import built_in
from tests.support.fault_runs import ROWS, FaultRun, perform
from tests.support.servers import asgi_server

pytestmark = pytest.mark.slow

BINDING, SERVICE = "nbsf-management/CreatePCFBinding/sequence", "nmbsf-mbs-us/CreateMBSUserService/sequence"
APIS = [f"--api={name}" for name in ("nbsf-management", "nmbstf-distsession")]
# Faults that a procedure finds too: the sequence that does, and by which rule.
FOUND_TWICE = {
    "bsf-update-forgotten": (BINDING, "state.not-applied"),
    "mbsf-patch-ignored": (SERVICE, "state.not-applied"),
    "mbsf-empty-listing": (SERVICE, "state.lost"),
}


class Watched(Simulator):
    """Notes each request, and how many resources it holds after it."""

    def __init__(self, *faults):
        super().__init__(built_in(), faults)
        self.requests, self.held, self.most_held = [], set(), 0

    def _served(self, incoming):
        served = super()._served(incoming)
        self.requests.append((incoming.method, served.answer.status))
        if served.answer.status == 201:
            self.held.add(served.answer.headers["location"].rpartition("/")[2])
        elif incoming.method == "DELETE" and served.answer.status == 204:
            self.held.remove(incoming.path.rpartition("/")[2])
        self.most_held = max(self.most_held, len(self.held))
        return served


def run_on(nf, out, *options):
    with asgi_server(nf) as url:
        return sbi("run", url, "--api=nmbsf-mbs-us", f"--case={SERVICE}", *options, out=out)


@pytest.fixture(scope="module")
def runs():
    runs = [FaultRun({name: ROWS[name]}, beside=(case,)) for name, (case, _) in FOUND_TWICE.items()]
    return dict(zip(FOUND_TWICE, perform(runs), strict=True))


@pytest.mark.parametrize("name", FOUND_TWICE)
def test_what_a_procedure_finds_too_is_one_defect(name, runs):
    (case, rule), run = FOUND_TWICE[name], runs[name]
    assert rule in {finding.rule for finding in run.findings_in(case)}
    (defect,) = run.defects
    assert case in defect.cases
    assert "/procedure/" in " ".join(defect.cases)


def test_the_other_permitted_answers_pass(tmp_path):
    run = sbi("demo", "--terse", "--seed=2", "--examples=1", *APIS, "--case=*/sequence", out=tmp_path)
    assert {case["verdict"] for case in run.cases} == {"pass"}, run.output


def test_sequences_are_seeded_hold_few_resources_and_leave_nothing(tmp_path):
    many, again = Watched(), Watched()
    for number, nf in enumerate((many, again)):
        assert run_on(nf, tmp_path / str(number), "--seed=3", "--examples=8").code == 0
    assert many.requests == again.requests
    assert (many.most_held, many.held) == (MOST_ALIVE, set())


def test_a_failure_is_shrunk_to_the_changes_that_it_needs(tmp_path):
    nf = Watched("mbsf-deleted-still-listed")
    (defect,) = run_on(nf, tmp_path, "--seed=3").results["defects"]
    methods = [each["request"]["method"] for each in defect["exchanges"]]
    assert [each for each in methods if each != "GET"] == ["POST", "PATCH", "DELETE"]
    assert defect["operations"] == ["DeleteIndMBSUserService"]
    assert not nf.held


def test_an_operation_that_does_not_work_is_left_out(tmp_path):
    nf = Watched("put-forbidden")
    (case,) = run_on(nf, tmp_path, "--seed=3").cases
    assert case["verdict"] == "pass"
    # Only its two fixtures were tried.
    assert nf.requests.count(("PUT", 403)) == 2
    assert ("PATCH", 200) in nf.requests


def test_each_note_is_about_a_kind_of_resource():
    for name in resource_notes().kinds:
        api, _, operation = name.partition("/")
        assert kind_created_by(built_in().api(api).operations[operation])
