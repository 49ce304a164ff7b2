"""Release 19's Namf_AIoT. No text of that release was available. This rests on its OpenAPI file, so it only warns."""

from conformance.api import SHOULD, Nf, requirement

API = "namf-aiot"
DELIVER = "MessageDelivery"


@requirement("29.518", "A", SHOULD, version="19.5.0", operation=DELIVER, conditions=["aiot-reader"])
def test_the_answer_to_an_inventory_request_is_notified(amf: Nf) -> None:
    """The RAN node's answer to an inventory request is posted to notifUri."""
    subscriber = amf.subscriber(DELIVER)
    amf.call(DELIVER, fixture="inventory").expect(204)
    notified = subscriber.next()
    kind = str(notified.value("/aiotMessageType"))
    is_answer = kind.startswith("INVENTORY_") and kind != "INVENTORY_REQUEST"
    notified.check(is_answer, "the inventory's response, report or failure", kind, "/aiotMessageType")
