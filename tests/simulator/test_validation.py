"""What the simulator's validator makes of values that its library does not expect."""

import pytest

from conformance.simulator.messages import Refusal
from conformance.simulator.validation import check_value
from tests.support.exchanges import built_in


def test_octets_that_are_not_ascii_are_refused():
    operation = built_in().api("namf-comm").operations["CreateUEContext"]
    context = operation.request["multipart/related"].properties["ueContext"]
    check_value(operation, context, {"uePositioningCap": "AA=="})
    with pytest.raises(Refusal):
        check_value(operation, context, {"uePositioningCap": "é"})
