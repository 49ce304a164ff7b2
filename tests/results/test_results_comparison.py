import pytest

from conformance.results.comparison import compare
from tests.support.made_up_results import case, finding, results

PASSED = case("a")
FAILED = case("a", finding())
WARNED = case("a", finding(level="should"))
UNTESTED = case("a", verdict="untested", reason="No UE.")
DRAWN_PASSED = case("drawn", kind="property")
DRAWN_FAILED = case("drawn", finding(), kind="property")


def filled(old, new):
    return {name for name, members in vars(compare(old, new)).items() if members}


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (PASSED, PASSED, set()),
        (PASSED, FAILED, {"new"}),
        (FAILED, PASSED, {"fixed"}),
        (FAILED, case("a", finding(actual="another text")), {"unchanged"}),
        (FAILED, case("a", finding("body.schema")), {"new", "fixed"}),
        (FAILED, case("a", finding("answer.none")), {"new", "no_longer_tested"}),
        (WARNED, FAILED, {"new"}),
        (FAILED, WARNED, {"unchanged"}),
        (FAILED, UNTESTED, {"no_longer_tested"}),
        (PASSED, case("a", verdict="error"), {"no_longer_tested"}),
        (FAILED, case("b"), {"no_longer_tested", "newly_tested"}),
        (UNTESTED, FAILED, {"new", "newly_tested"}),
        (UNTESTED, UNTESTED, set()),
        (DRAWN_PASSED, DRAWN_FAILED, {"new"}),
        (DRAWN_FAILED, DRAWN_PASSED, {"fixed"}),
    ],
)
def test_a_finding_is_known_by_its_case_and_rule(old, new, expected):
    assert filled(results(old), results(new)) == expected


@pytest.mark.parametrize("other_draws", [{"seed": 2}, {"command": ["run", "--examples", "50"]}])
def test_other_drawn_values_show_neither_a_regression_nor_a_fix(other_draws):
    assert filled(results(DRAWN_PASSED), results(DRAWN_FAILED, **other_draws)) == {"newly_drawn"}
    assert filled(results(DRAWN_FAILED), results(DRAWN_PASSED, **other_draws)) == {"no_longer_tested"}


def test_drawing_a_fault_that_a_table_case_had_found_is_nothing_new():
    assert filled(results(FAILED, DRAWN_PASSED), results(FAILED, DRAWN_FAILED, seed=2)) == {"unchanged"}
