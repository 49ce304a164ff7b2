"""Which case starts next when several run at once."""

import pytest

from conformance.cases.declaration import SHALL, CaseInfo, Stage
from conformance.runner.agenda import Agenda, Job

EVENTS, LOCATION, BINDINGS = "namf-evts", "namf-loc", "nbsf-management"


def agenda_of(*planned):
    return Agenda(Job(CaseInfo("", api, None, "table", "", "", SHALL, stage), print) for stage, api in planned)


def started(agenda):
    return list(iter(agenda.start_beside_others, None))


def test_the_apis_take_turns():
    agenda = agenda_of(*[(Stage.PROCEDURE, EVENTS)] * 3, *[(Stage.PROCEDURE, LOCATION)] * 2)
    assert [job.info.api for job in started(agenda)] == [EVENTS, LOCATION, EVENTS, LOCATION, EVENTS]


def test_valid_requests_do_not_wait_for_the_procedures_of_another_nf():
    agenda = agenda_of((Stage.PROCEDURE, EVENTS), (Stage.VALID, LOCATION), (Stage.VALID, BINDINGS))
    procedure, valid = started(agenda)
    assert (procedure.info.api, valid.info.api) == (EVENTS, BINDINGS)
    assert agenda.finish(procedure)
    assert [job.info.api for job in started(agenda)] == [LOCATION]


@pytest.mark.parametrize(
    ("earlier", "later"),
    [(Stage.CONTROL, Stage.PROCEDURE), (Stage.PROCEDURE, Stage.INVALID), (Stage.VALID, Stage.CONDITION)],
)
def test_any_other_stage_waits_until_the_earlier_ones_have_ended(earlier, later):
    agenda = agenda_of((earlier, EVENTS), (earlier, EVENTS), (later, BINDINGS))
    first, second = started(agenda)
    assert (agenda.finish(first), started(agenda)) == (False, [])
    assert (agenda.finish(second), len(started(agenda)), len(agenda)) == (True, 1, 0)


def test_a_procedure_that_has_to_run_alone_holds_up_invalid_requests_and_not_valid_ones():
    agenda = agenda_of((Stage.PROCEDURE, EVENTS), (Stage.VALID, EVENTS), (Stage.INVALID, EVENTS))
    (procedure,) = started(agenda)
    assert agenda.postpone(procedure)
    (valid,) = started(agenda)
    assert (agenda.finish(valid), started(agenda)) == (False, [])
    assert (agenda.finish(procedure), len(started(agenda))) == (True, 1)
