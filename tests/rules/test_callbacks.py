"""Each callback of the descriptions in use is judged, also where no case waits for it."""

import json
import re

import pytest

from conformance.capture.callbacks import Callbacks
from conformance.engine.reply import Reply
from conformance.engine.unawaited import faulty_notifications
from conformance.messages.attributes import attributes_of
from conformance.messages.draft import Draft
from conformance.rules import procedure
from conformance.wire.exchange import Exchange, Request, Response
from conformance.wire.listener import Inbox
from tests.support.commands import sbi
from tests.support.exchanges import built_in, operation
from tests.support.official_descriptions import official_catalogue
from tests.support.prerequisites import RELEASES, official

URI = "http://listener.invalid/inbox"
CHANGE = {"amfStatusInfoList": [{"guamiList": [{"plmnId": {"mcc": "001", "mnc": "01"}, "amfId": "020040"}]}]}
VALID = {"amfStatusInfoList": [{**CHANGE["amfStatusInfoList"][0], "statusChange": "AMF_UNAVAILABLE"}]}


def post(url, body):
    return Request(
        method="POST", url=url, headers=(("content-type", "application/json"),), body=json.dumps(body).encode()
    )


@pytest.mark.parametrize("release", [None, *RELEASES])
def test_each_callback_is_judged_by_an_attribute_of_its_request(release):
    catalogue = official_catalogue(release) if release else built_in()
    judged = 0
    for subscribe in (each for name in catalogue.names for each in catalogue.api(name).operations.values()):
        for expression, item in (
            pair for each in subscribe.node.get("callbacks", {}).values() for pair in each.items()
        ):
            # A callback of a callback, or one by another method, would need more than this.
            assert list(item) == ["post"] and "callbacks" not in item["post"], (subscribe, expression)
            pointer = re.search(r"#(.+)\}", expression)[1]
            assert pointer in {str(each.place) for each in attributes_of(subscribe)}, (subscribe, expression)
            callbacks = Callbacks()
            callbacks.note(subscribe, post("http://nf.invalid", {pointer.rpartition("/")[2]: URI}))
            assert callbacks.judge(post(URI, [])).producer, (subscribe, expression)
            judged += 1
    assert judged >= 17


def unawaited_rules(*notifications, asked=None):
    subscribe, asked = operation("AMFStatusChangeSubscribe", "namf-comm"), asked or {"amfStatusUri": URI}
    exchange = Exchange(post("http://nf.invalid/namf-comm/v1/subscriptions", asked), Response(status=201))
    reply, inbox = Reply(Draft(subscribe, body=asked), exchange, "test", procedure.CONTENT), Inbox(URI)
    for each in notifications:
        inbox.received.put(Exchange(each, Response(status=204)))
    steps = faulty_notifications([reply], [inbox], procedure.CONTENT)
    return [finding.rule.id for step in steps for finding in step.findings]


def test_a_faulty_notification_that_nobody_awaits_is_reported_once():
    assert unawaited_rules(post(URI, VALID), post(URI, CHANGE), post(URI, CHANGE)) == ["body.schema"]


def test_a_valid_notification_and_a_request_to_another_uri_are_let_be():
    assert not unawaited_rules(post(URI, VALID), post(f"{URI}/modify", CHANGE))


def test_what_follows_from_an_invalid_request_is_not_judged():
    assert not unawaited_rules(post(URI, CHANGE), asked={"amfStatusUri": URI, "guamiList": []})


def test_release_19s_notifications_are_judged(tmp_path):
    cases = ("--case", "namf-aiot/procedure/*", "--case", "*/procedure/a-set-subscription-notifies")
    apis = ("--api", "namf-aiot", "--api", "namf-evts", "--specs", official("rel19"))
    run = sbi("demo", *apis, *cases, "--fault", "empty-notification", out=tmp_path)
    assert len(run.cases) == 2
    assert all("body.missing" in {finding["rule"] for finding in case["findings"]} for case in run.cases)
