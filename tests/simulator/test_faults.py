"""Each fault of the simulator is reported by the rule that is meant to, and each rule has such a fault.

A row of `faults/*.yaml` is `fault: {rule: its id, case: a glob that starts with the apiName}`. That the same
cases pass without the fault is test_demo's part.
"""

import os
import pkgutil
import re
import zlib
from importlib import import_module

import pytest

from conformance import rules
from conformance.rules.rule import RULES
from conformance.simulator.faults.known import known_faults
from tests.support.commands import sbi
from tests.support.fault_runs import FILES, ROWS, FaultRun, perform

pytestmark = pytest.mark.slow

# Faults that give more than one defect: how many, and why that is right.
SEVERAL_DEFECTS = {
    "media-type-400": (2, "It breaks two requirements, on media types and on content codings."),
    "empty-body-500": (2, "A body that is cut short is empty too, and is due 411 where the others are due 400."),
    "amf-broadcast-never-complete": (2, "Two reports are missing, of a complete and of an incomplete start."),
    "amf-keeps-n1-subscription": (2, "It goes on notifying, and it also accepts any DELETE, even for an unknown id."),
    "duplicate-mbs-session": (2, "It misses two errors of the table: the same session, and overlapping areas."),
    "mbsf-duplicates-accepted": (2, "The same two errors, in the MBSF."),
    "mbs-context-without-areas": (2, "It leaves out two attributes."),
    "mbs-context-without-detail": (6, "It leaves out six attributes, each for an event of its own."),
    "mbs-status-without-detail": (2, "It leaves out two attributes, each for an event of its own."),
    "mbsf-tmgi-forgotten": (2, "One answer lacks `tmgi`, and another the whole `mbsSessionId` that held only that."),
    "html-for-invalid": (2, "It accepts an invalid request, and it also answers without a media type."),
    "mbstf-no-ingest-address": (2, "It leaves out two attributes, each for a mode of its own."),
    "mbstf-wrapped-resource": (2, "It wraps its answers, and it also wants the wrapper in the paths of a patch."),
    "query-not-decoded": (2, "One operation never works and another works in part. No answer shows what they share."),
}


def is_counted(fault):
    """Counting defects takes many cases, so it is done for a fixed fifth of the faults unless SBI_THOROUGH is set."""
    return bool(os.environ.get("SBI_THOROUGH")) or zlib.crc32(fault.encode()) % 5 == 0


@pytest.fixture(scope="module")
def run_of(request):
    """Runs a few of the selected faults at a time, so that `-k` makes a short run and workers share the work."""
    selected = [item.callspec.params["fault"] for item in request.session.items if "fault" in item.fixturenames]
    runs = {}

    def of(fault):
        if fault not in runs:
            file = next(each for each in FILES if fault in each)
            batch = [name for name in selected[selected.index(fault) :] if name in file and name not in runs][:20]
            planned = [FaultRun({name: ROWS[name]}, has_cases_around=is_counted(name)) for name in batch]
            runs.update(zip(batch, perform(planned), strict=True))
        return runs.pop(fault)

    return of


@pytest.mark.parametrize("fault", ROWS)
def test_the_intended_rule_reports_the_fault_as_one_defect(fault, run_of):
    run = run_of(fault)
    outcomes = [(each.id, each.verdict, each.reason) for each in run.cases if each.verdict != "pass"]
    assert ROWS[fault]["rule"] in {finding.rule for finding in run.findings_in(ROWS[fault]["case"])}, outcomes
    assert "error" not in {each.verdict for each in run.cases}, outcomes
    titles = [each.title for each in run.defects]
    if is_counted(fault):
        assert len(titles) == SEVERAL_DEFECTS.get(fault, [1])[0], titles
    assert not [title for title in titles if re.search(r"Not met|None|is not of type|\{\w+s\}", title)]


def test_each_fault_has_one_row():
    assert sorted(name for file in FILES for name in file) == list(known_faults())


def test_each_rule_is_meant_to_report_some_fault():
    for module in pkgutil.iter_modules(rules.__path__):
        import_module(f"{rules.__name__}.{module.name}")
    # The simulator is a producer that calls no neighbour. The lab's tests break the rules on what an NF asks of others.
    of_clients = ("consumer.", "registration.", "procedure.downstream")
    assert {row["rule"] for row in ROWS.values()} == {each for each in RULES if not each.startswith(of_clients)}


def test_the_demo_shows_a_failure(tmp_path):
    run = sbi("demo", "--fault", "no-location", "--api", "nbsf-management", "--case", "*/accepted/ipv4", out=tmp_path)
    assert run.code == 1
    assert "Answers 201 without Location" in run.output


def test_faults_are_listed_with_what_they_do():
    listed = dict(line.split(maxsplit=1) for line in sbi("simulate", "--list-faults").output.splitlines())
    assert listed == {name: each.description for name, each in known_faults().items()}


@pytest.mark.parametrize("command", ["demo", "simulate"])
def test_an_unknown_fault_gets_one_message(command):
    run = sbi(command, "--fault", "no-locaton")
    assert run.code == 2
    assert run.output.splitlines() == ["Error: There is no fault named 'no-locaton'. Did you mean `no-location`?"]
