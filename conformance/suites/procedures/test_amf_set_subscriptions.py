"""Release 19's event subscriptions for a whole AMF set.

No text of that release was available. These cases rest on its OpenAPI file, so they only warn.
"""

import pytest

from conformance.api import SHOULD, Json, Nf, Reply, Untested, requirement
from conformance.suites.procedures.amf_event_steps import LOCATION, resource_of
from conformance.suites.procedures.common_steps import expect_gone

API = "namf-evts"
SUBSCRIBE, MODIFY, UNSUBSCRIBE = (f"{verb}AMFSetLevelBulkSubscription" for verb in ("Create", "Modify", "Delete"))
EVENTS = "/subscription/eventList"


def described(operation: str, *conditions: str) -> pytest.MarkDecorator:
    return requirement("29.518", "A.3", SHOULD, version="19.6.0", operation=operation, conditions=conditions)


def subscribe(amf: Nf, **changes: Json) -> Reply:
    if SUBSCRIBE not in amf.trial.target.catalogue.api(API).operations:
        raise Untested("not-claimed", f"The descriptions in use have no {SUBSCRIBE}. Give those of Release 19.")
    return amf.call(SUBSCRIBE, **changes).expect(201)


@described(SUBSCRIBE)
def test_a_set_subscription_is_returned(amf: Nf) -> None:
    """The answer to a subscription for the AMF set represents it."""
    reply = subscribe(amf)
    asked = reply.draft.body["subscription"]
    reply.expect_json({name: asked[name] for name in ("eventNotifyUri", "notifyCorrelationId")}, "/subscription")


@described(SUBSCRIBE, "ue-connected")
def test_a_set_subscription_notifies(amf: Nf) -> None:
    """A subscription to the location of any UE of the AMF set brings a notification with its correlation id."""
    amf.enter("ue-connected")
    subscribe(amf, at={EVENTS: [LOCATION]})
    notified = amf.subscriber(SUBSCRIBE).next(doubt="no text was available that says when the first one is due")
    notified.expect_json(amf.value("fresh.name"), "/notifyCorrelationId").expect_item(LOCATION, "/reportList")


@described(MODIFY)
def test_an_event_is_added_to_a_set_subscription(amf: Nf) -> None:
    """The answer to a modification of a subscription for the AMF set has the added event."""
    reply = amf.call(MODIFY, resource_of(subscribe(amf))).expect(200)
    reply.expect_item(reply.draft.body[0]["value"], EVENTS)


@described(UNSUBSCRIBE)
def test_a_deleted_set_subscription_is_gone(amf: Nf) -> None:
    """A deleted subscription for the AMF set cannot be modified."""
    subscription = resource_of(subscribe(amf))
    amf.call(UNSUBSCRIBE, subscription).expect(204)
    expect_gone(amf.call(MODIFY, subscription))
