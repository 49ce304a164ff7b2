"""Namf_AIoT, which only Release 19 has: messages from an AIOTF to a gNB."""

from conformance.simulator.amf.state import AmfService
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import handles

_GNB_VALUE = "00000001"


class AmbientIot(AmfService):
    api = "namf-aiot"

    @handles("MessageDelivery")
    def deliver(self, call: Call) -> Answer:
        if call.body["ranNodeId"].get("gNbId", {}).get("gNBValue") != _GNB_VALUE:
            raise Refusal(404, detail="No such gNB is connected.")
        return Answer(204)
