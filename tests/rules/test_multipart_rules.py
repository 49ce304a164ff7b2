"""The rules on multipart answers and notifications."""

import json

import pytest

from conformance.messages.draft import Part
from conformance.rules.notification import check_notification
from conformance.wire import multipart
from conformance.wire.exchange import Request
from tests.support.exchanges import broken, findings, operation, response

UPDATE = operation("ContextUpdate", "nmbsmf-mbssession")
NGAP = "application/vnd.3gpp.ngap"
N2 = Part("n2", NGAP, b"\x00\r\n\xff")


def root(content_id="n2"):
    body = {"n2MbsSmInfo": {"ngapIeType": "OF_A_LATER_RELEASE", "ngapData": {"contentId": content_id}}}
    return Part(None, "application/json", json.dumps(body).encode())


def answer(*parts, parameters='; type="application/json"', preamble=b""):
    content_type = f"multipart/related; boundary={multipart.BOUNDARY}{parameters}"
    return response(200, preamble + multipart.build(parts)[1], {"content-type": content_type})


@pytest.mark.parametrize(
    ("given", "rules"),
    [
        (answer(root(), N2), set()),
        (answer(root(), N2, preamble=b"text\r\n", parameters='; Type="Application/JSON"'), set()),
        (answer(root(), Part("<n2>", NGAP, b"1")), set()),
        (answer(root("<n2>"), Part("<n2>", NGAP, b"1")), set()),
        (answer(N2, root()), {"multipart.root:shall"}),
        (answer(root(), N2, parameters=""), {"multipart.type:shall"}),
        (answer(root(), N2, parameters=f'; type="{NGAP}"'), {"multipart.type:shall"}),
        (answer(root()), {"multipart.content-id:shall"}),
        (answer(root(), N2, Part("stray", NGAP, b"1")), {"multipart.content-id:shall"}),
        (answer(root(), N2, Part(None, NGAP, b"1")), {"multipart.content-id:shall"}),
        (response(200, root().data), {"multipart.content-id:shall"}),
        (answer(root(), Part("n2", "application/vnd.3gpp.5gnas", b"1")), {"multipart.part-type:shall"}),
        (response(200, b"no boundary", dict(answer(root()).headers)), {"body.syntax:shall"}),
    ],
)
def test_multipart_answers(given, rules):
    assert broken(UPDATE, given) == rules


def test_a_finding_cites_the_clause_of_the_api():
    (finding,) = findings(UPDATE, answer(N2, root()))
    assert finding.rule.clause == "TS 29.532 V18.6.0 clause 6.2.2.4"


@pytest.mark.parametrize(("parts", "rules"), [((root(), N2), []), ((root(),), ["multipart.content-id"])])
def test_a_notification_is_held_to_the_same_rules(parts, rules):
    uri, message = "http://listener.invalid/1", answer(*parts)
    sent = Request(method="POST", url=uri, headers=message.headers, body=message.body)
    assert [each.rule.id for each in check_notification(UPDATE, UPDATE.responses[200].content, uri, sent)] == rules
