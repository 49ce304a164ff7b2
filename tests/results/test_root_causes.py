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
