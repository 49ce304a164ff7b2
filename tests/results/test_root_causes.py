"""What other cases of the run make of a finding."""

import pytest

from conformance.results.conclusion import conclude
from tests.support.made_up_results import case, exchange, finding, results


@pytest.mark.parametrize(
    ("others", "title"),
    [
        ([], "CreatePCFBinding is not served: it answers 501"),
        ([case("accepted/ipv4")], "CreatePCFBinding answers 501 to some valid requests"),
    ],
)
def test_an_operation_that_accepts_one_request_is_not_called_missing(others, title):
    refused = case("accepted/ethernet", finding("request.refused", at="status"), exchanges=[exchange(501)])
    assert [each.title for each in conclude(results(refused, *others)).defects] == [title]


@pytest.mark.parametrize(
    ("status", "others", "defects"), [(400, [], 1), (404, [], 2), (400, [case("accepted/ipv4")], 2)]
)
def test_a_procedure_does_not_repeat_that_its_operation_is_missing(status, others, defects):
    refused = case("accepted/ethernet", finding("operation.not-served", at="status"), exchanges=[exchange(400)])
    wrong, step = finding("procedure.status", at="status"), exchange(status, expected_status=403)
    procedure = case("x", wrong, exchanges=[step], kind="procedure", id="nbsf-management/procedure/x")
    assert len(conclude(results(refused, procedure, *others)).defects) == defects
