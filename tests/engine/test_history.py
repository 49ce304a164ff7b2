"""How many requests are kept for tracing a crash."""

import pytest

from conformance.engine.health.history import History
from conformance.engine.reply import Reply
from conformance.messages.draft import Draft
from conformance.rules import procedure
from conformance.wire.exchange import Exchange
from tests.support.exchanges import operation, request

CREATE = operation("CreatePCFBinding")


@pytest.mark.parametrize(("octets", "kept"), [(100, 500), (1_100_000, 15)])
def test_the_latest_requests_are_kept_up_to_a_number_and_a_size(octets, kept):
    exchange, history = Exchange(request(CREATE, bytes(octets)), None), History()
    replies = [Reply(Draft(CREATE), exchange, "test", procedure.CONTENT) for _ in range(600)]
    for reply in replies:
        history.append(reply)
    assert (list(history), history.latest) == (replies[-kept:], replies[-1])
