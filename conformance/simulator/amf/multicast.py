"""Namf_MBSCommunication: N2 messages to the gNBs of a multicast session."""

from conformance.simulator.amf.state import PLMN, AmfService
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import fault, handles

ANY_SESSION = fault("amf-transfers-to-unknown-session", "The AMF accepts N2 messages for a session that it lacks.")

# The TMGI of the one session that a gNB has joined, in the AMF's own PLMN.
_JOINED_SERVICE = "FFFFFF"


class Multicasts(AmfService):
    api = "namf-mbs-comm"

    @handles("N2MessageTransfer")
    def transfer(self, call: Call) -> Answer:
        tmgi = call.body["mbsSessionId"].get("tmgi", {})
        is_joined = tmgi.get("mbsServiceId", "").upper() == _JOINED_SERVICE and all(
            tmgi["plmnId"][name] == code for name, code in PLMN.items()
        )
        if not (is_joined or self.context.faulty(ANY_SESSION)):
            raise Refusal(404, "MBS_SESSION_NOT_FOUND")
        return Answer(200, {"result": "N2_INFO_TRANSFER_INITIATED"})
