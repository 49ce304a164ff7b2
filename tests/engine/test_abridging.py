"""Which exchanges a large run keeps."""

import pytest

from conformance.engine import abridging
from conformance.engine.abridging import Abridger
from conformance.engine.reply import Step
from conformance.messages.draft import Draft
from conformance.rules import procedure
from conformance.wire.exchange import Exchange
from tests.support.exchanges import operation, request, response
from tests.support.made_up_results import case

CREATE = operation("CreatePCFBinding")


def step(answer, role="test"):
    return Step(Draft(CREATE), Exchange(request(CREATE), answer), role, procedure.CONTENT)


def keeps(abridger, answer, *, is_clean=True):
    return bool(abridger.kept(case("a"), [step(answer)], is_clean=is_clean))


def test_a_small_run_keeps_every_exchange():
    abridger = Abridger()
    assert [keeps(abridger, response(201)) for _ in range(2)] == [True, True]


def test_a_large_run_keeps_only_what_shows_something_new(monkeypatch):
    monkeypatch.setattr(abridging, "KEPT_ANYWAY", 0)
    abridger = Abridger()
    answers = [response(201), response(201, headers={"etag": "1"}), *(response(400, {"cause": each}) for each in "AB")]
    assert [keeps(abridger, each) for each in answers * 2] == [True] * 4 + [False] * 4


def test_a_finding_keeps_its_evidence_and_stands_for_no_pass(monkeypatch):
    monkeypatch.setattr(abridging, "KEPT_ANYWAY", 0)
    abridger = Abridger()
    kept = [keeps(abridger, response(400), is_clean=is_clean) for is_clean in (False, True, False, True)]
    assert kept == [True, True, True, False]


@pytest.mark.parametrize(("is_clean", "roles"), [(True, ["test"]), (False, ["setup", "test"])])
def test_only_a_case_that_passed_loses_a_set_up_that_was_shown(is_clean, roles, monkeypatch):
    monkeypatch.setattr(abridging, "KEPT_ANYWAY", 0)
    abridger, set_up = Abridger(), step(response(201), "setup")
    abridger.kept(case("a"), [set_up], is_clean=True)
    assert [each.role for each in abridger.kept(case("b"), [set_up, step(response(400))], is_clean=is_clean)] == roles
