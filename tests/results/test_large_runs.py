"""What a large or slow run keeps, and what it advises."""

import pytest

from conformance.report import allure_results
from conformance.runner.waiting import WaitingWatch
from tests.support.made_up_results import case, exchange, finding, results


def passed(name, status=201, **fields):
    return case(name, exchanges=[exchange(status, **fields)])


@pytest.mark.parametrize(("most", "attachments"), [(2, 2), (1, 1)])
def test_allure_attaches_messages_in_a_large_run_only_to_findings(most, attachments, monkeypatch):
    monkeypatch.setattr(allure_results, "MOST_WITH_ATTACHMENTS", most)
    run = results(passed("a"), case("b", finding(), exchanges=[exchange(400)]))
    assert sum(name.endswith("-attachment.txt") for name, _ in allure_results.allure_files(run)) == attachments


@pytest.mark.parametrize(
    ("waited", "left", "advice"),
    [
        (0.15, 1000, "about 3 minutes more. With --concurrency 8 that would be about 20 s"),
        (0.05, 1000, None),
        (0.15, 100, None),
    ],
)
def test_a_run_that_mostly_waits_says_once_what_concurrency_saves(waited, left, advice):
    watch, slow = WaitingWatch(), case("a", exchanges=[exchange(seconds=waited)], seconds=0.16)
    said = list(filter(None, (watch.advice(slow, left) for _ in range(50))))
    assert [advice in each for each in said] == ([True] if advice else [])
