"""Namf_AIoT, which only Release 19 has: messages between an AIOTF and a gNB."""

import json

from conformance.simulator.amf.communication.lab import connected_gnb
from conformance.simulator.amf.communication.service import NGAP
from conformance.simulator.amf.state import AmfService
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import handles
from conformance.spec.body import Part
from conformance.spec.model import JSON
from conformance.wire import multipart

# pycrate lacks the NGAP of Release 19, so this is no real encoding.
_RAN_ANSWER = Part("n2", NGAP, bytes(1))
# The first value is spelt as in 3GPP's file.
_ANSWERS = {
    "INVENTORY_REQUEST": "INVENTORY_REPONSE",
    "COMMAND_REQUEST": "COMMAND_RESPONSE",
    "AIOT_SESSION_RELEASE_COMMAND": "AIOT_SESSION_RELEASE_COMPLETE",
}


class AmbientIot(AmfService):
    api = "namf-aiot"

    @handles("MessageDelivery")
    def deliver(self, call: Call) -> Answer:
        if connected_gnb(call.body["ranNodeId"]) is None:
            raise Refusal(404, detail="No such gNB is connected.")
        if answer := _ANSWERS.get(call.body["aiotMessageType"]):
            procedure = call.body["aiotMessage"]["ngapMessageType"]
            message = {"ngapMessageType": procedure, "aiotNgapData": {"contentId": _RAN_ANSWER.content_id}}
            body = json.dumps({"aiotMessageType": answer, "aiotMessage": message}).encode()
            self.context.notifier.post(call.body["notifUri"], *multipart.build([Part(None, JSON, body), _RAN_ANSWER]))
        return Answer(204)
