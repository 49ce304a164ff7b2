"""Which request is blamed when the NF stops serving."""

import threading

import pytest

from tests.support.fragile_nf import DIE, HANG, found, fragile_nf

pytestmark = pytest.mark.slow

CREATE = "nbsf-management/CreatePCFBinding"
BAD_ADDRESS, POISONED = '"ipv4Addr":"300.1.1"', f"{CREATE}/pattern/ipv4Addr"
PATTERNS = f"{CREATE}/pattern/*"


def methods(finding):
    return [each["request"]["method"] for each in finding["reproduction"]]


def only_failure(run):
    (crash,) = found(run, "answer.crash")
    assert {name for name, verdict in run.verdicts().items() if verdict != "pass"} == {crash[0]["id"]}, run.output
    return crash


def test_a_crash_is_repeated_on_a_fresh_nf_with_its_set_up_and_the_new_id(tmp_path):
    def trap(nf, text):
        return DIE if text.startswith("PATCH") and BAD_ADDRESS in text else None

    with fragile_nf(tmp_path, trap=trap) as nf:
        run = nf.run("*/UpdateIndPCFBinding/pattern/*", restart=True)
    _, finding, exchange = only_failure(run)
    created, fatal = finding["reproduction"]
    assert (methods(finding), finding["is_uncertain"]) == (["POST", "PATCH"], False)
    assert fatal["request"]["url"] == dict(created["response"]["headers"])["location"] != exchange["request"]["url"]
    assert len(run.results["restarts"]) == nf.lives - 1 == 2
    assert "restarted" in run.output


def test_without_restart_the_request_is_uncertain_and_the_user_is_told_of_restart(tmp_path):
    with fragile_nf(tmp_path, trap=lambda nf, text: DIE if BAD_ADDRESS in text else None) as nf:
        run = nf.run(PATTERNS)
    ((case, finding, _),) = found(run, "answer.crash")
    assert (case["id"], finding["is_uncertain"], "uncertain" in finding["title"]) == (POISONED, True, True)
    assert "`restart: [" in run.results["reason"]
    assert {each["blocked_by"] for each in run.cases if each["verdict"] == "untested"} == {POISONED}


def test_an_nf_that_dies_at_the_next_request_has_the_earlier_one_blamed(tmp_path):
    def trap(nf, text):
        is_poisoned, nf.memory["poisoned"] = nf.memory.get("poisoned"), BAD_ADDRESS in text
        return DIE if is_poisoned else None

    with fragile_nf(tmp_path, trap=trap) as nf:
        case, finding, exchange = only_failure(nf.run(PATTERNS, restart=True))
    assert (case["id"], finding["is_uncertain"], exchange["response"]["status"]) == (POISONED, False, 400)


def test_an_nf_that_dies_a_moment_later_has_the_earlier_one_blamed(tmp_path):
    def trap(nf, text):
        if BAD_ADDRESS in text:
            threading.Timer(0.05, lambda life=nf.lives: nf.lives == life and nf.die()).start()

    with fragile_nf(tmp_path, trap=trap) as nf:
        case, finding, _ = only_failure(nf.run(PATTERNS, "*/CreatePCFfor*/type/*", restart=True))
    assert (case["id"], finding["is_uncertain"]) == (POISONED, False)


def test_the_shortest_sequence_is_found_among_the_earlier_requests(tmp_path):
    def trap(nf, text):
        nf.memory["damaged"] = nf.memory.get("damaged") or BAD_ADDRESS in text
        return DIE if nf.memory["damaged"] and "pcf-ue-bindings" in text and '"supi":12345' in text else None

    with fragile_nf(tmp_path, trap=trap) as nf:
        case, finding, _ = only_failure(nf.run(PATTERNS, "*/CreatePCFforUEBinding/type/*", restart=True))
    first, second = (each["request"]["body"] for each in finding["reproduction"])
    assert (case["id"], BAD_ADDRESS in first, '"supi":12345' in second) == (POISONED, True, True)
    assert "sequence" in finding["title"]
    assert nf.lives <= 23


def test_a_crash_that_does_not_recur_is_uncertain(tmp_path):
    with fragile_nf(tmp_path, trap=lambda nf, text: DIE if nf.lives == 1 and BAD_ADDRESS in text else None) as nf:
        _, finding, _ = only_failure(nf.run(PATTERNS, restart=True))
    assert (finding["is_uncertain"], "a fresh NF survived it" in finding["actual"]) == (True, True)


def test_requests_to_an_nf_that_is_stuck_are_not_blamed(tmp_path):
    def trap(nf, text):
        nf.memory["stuck"] = nf.memory.get("stuck") or BAD_ADDRESS in text
        return HANG if nf.memory["stuck"] and "/v1/" in text else None

    with fragile_nf(tmp_path, trap=trap) as nf:
        run = nf.run(PATTERNS, restart=True, options=["--timeout=1"])
    case, finding, _ = only_failure(run)
    assert (case["id"], finding["is_uncertain"], run.rules) == (POISONED, False, {"answer.crash"})


def test_an_nf_that_is_down_is_not_said_to_lack_a_feature(tmp_path):
    with fragile_nf(tmp_path, trap=lambda nf, text: DIE if text.startswith("POST") else None) as nf:
        run = nf.run("*/accepted/*")
    assert "feature" not in {case["gap"] for case in run.cases}
