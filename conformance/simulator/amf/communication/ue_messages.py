"""N1 and N2 messages to and from one UE, and subscriptions to them: clause 5.2.2.3."""

import secrets
import uuid
from urllib.parse import quote

from conformance.files.yaml_file import Json
from conformance.simulator.amf.communication.lab import NEW_SMF_ID, SMF_ID, UES
from conformance.simulator.amf.communication.service import NAS, NGAP, CommunicationService, ngap_content, require
from conformance.simulator.amf.communication.transfer_outcome import Transfer, obstacle, outcome
from conformance.simulator.amf.state import GUAMI, AmfState, Ue
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, Store, fault, handles
from conformance.spec.body import Part

UNKNOWN_UE_500 = fault("amf-unknown-ue-500", "A message for an unknown UE gets 500 instead of 404.")
PAGING_200 = fault("amf-paging-200", "The AMF answers 200 instead of 202 while it pages the UE.")
WRONG_MESSAGE_URI = fault("amf-wrong-message-uri", "A failure notification does not name the message that failed.")
DEAF_TO_UNSUBSCRIBE = fault("amf-keeps-n1-subscription", "N1 messages are still notified after unsubscribing.")
TEXT_AS_N1 = fault("amf-text-as-n1", "A notification has text in place of the UE's N1 message.")
DROPS_STORED = fault("amf-drops-stored-message", "A message that waited for paging is never delivered.")
OLD_SMF_ONLY = fault("amf-serves-one-smf", "While an SM context moves, the AMF refuses the new SMF.")
HIDES_LOST_N1 = fault("amf-hides-undelivered-n1", "An N1 message that the RAN did not deliver is not notified.")
ANSWERS_ONLY = fault("amf-drops-policy-request", "A UE's own request for policies is not notified.")
NO_LCS_ID = fault("amf-lcs-without-correlation", "A UE's LCS message is notified without a correlation id.")

_PATH = "/ue-contexts/{ueContextId}/n1-n2-messages"
_UE_ANSWERS = {
    # MANAGE UE POLICY COMPLETE, and LPP's ProvideCapabilities.
    "UPDP": Part("n1", NAS, bytes.fromhex("8002")),
    "LPP": Part("n1", NAS, bytes.fromhex("90030800")),
}
_UNASKED = {
    # UE POLICY PROVISIONING REQUEST for V2X, and a RELEASE COMPLETE of the supplementary services.
    "UPDP": Part("n1", NAS, bytes.fromhex("01050103")),
    "LCS": Part("n1", NAS, bytes.fromhex("0b2a")),
}
_FAILURES = {
    "not-responding": "UE_NOT_RESPONDING",
    "refusing-access-change": "UE_NOT_REACHABLE_FOR_SESSION",
    "missing-n1": "AN_NOT_RESPONDING",
}
# NRPPa's POSITIONING INFORMATION FAILURE.
_RAN_ANSWER = Part("n2", NGAP, bytes.fromhex("4009000001080000010000400100"))
_HIGHEST_ARP = {"priorityLevel": 1, "preemptCap": "MAY_PREEMPT", "preemptVuln": "NOT_PREEMPTABLE"}
_SECONDS_ASLEEP = 3240
_OTHER_AMF, _OTHER_AMF_ID = "http://amf2.example.invalid/namf-comm/v1", uuid.uuid4()


class UeMessages(CommunicationService):
    def __init__(self, context: Context, state: AmfState) -> None:
        super().__init__(context, state)
        state.register(*UES)
        self._subscriptions: dict[Ue, Store[Json]] = {}

    @handles("N1N2MessageSubscribe")
    def subscribe(self, call: Call) -> Answer:
        ue, request = self.state.ue(call.variables["ueContextId"]), call.body
        subscriptions = self._subscriptions_of(ue)
        if "n1MessageClass" in request or "n1NotifyCallbackUri" in request or "n2NotifyCallbackUri" not in request:
            require(request, "n1MessageClass")
            require(request, "n1NotifyCallbackUri")
        if "n2InformationClass" in request or "n2NotifyCallbackUri" in request:
            require(request, "n2InformationClass")
            require(request, "n2NotifyCallbackUri")
        key = subscriptions.add(request)
        if ue.circumstance == "sending-unasked":
            self._pass_on_unasked(key, request)
        return subscriptions.created(call, key, self.negotiated(call, {"n1n2NotifySubscriptionId": key}))

    @handles("N1N2MessageUnSubscribe")
    def unsubscribe(self, call: Call) -> Answer:
        subscriptions = self._subscriptions_of(self.state.ue(call.variables["ueContextId"]))
        if not self.context.faulty(DEAF_TO_UNSUBSCRIBE):
            subscriptions.remove(call.variables["subscriptionId"])
        return Answer(204)

    @handles("N1N2MessageTransfer")
    def transfer(self, call: Call) -> Answer:
        ue, transfer = self.state.find(call.variables["ueContextId"]), Transfer.of(call.body)
        if ue is None:
            if self.context.faulty(UNKNOWN_UE_500):
                raise Refusal(500, "SYSTEM_FAILURE")
            return self._refusal(404, "CONTEXT_NOT_FOUND", call)
        path = _PATH.format(ueContextId=quote(call.variables["ueContextId"], safe=""))
        uri = call.api_uri + path
        if ue.circumstance == "on-standby-amf":
            headers = {"location": _OTHER_AMF + path, "3gpp-sbi-target-nf-id": f"nfinst={_OTHER_AMF_ID}"}
            return Answer(307, {"cause": "NF_CONSUMER_REDIRECT_ONE_TXN"}, headers)
        if transfer.is_about_a_session and transfer.sender not in (None, *self._smfs_of(ue)):
            return self._refusal(403, "INVALID_SM_CONTEXT", call)
        if refusal := obstacle(ue, transfer, lenient=self.context.terse):
            return self._refusal(*refusal, call)
        status, cause = outcome(ue, transfer)
        body = self.negotiated(call, {"cause": cause})
        if ue.circumstance == "answering" and not (status == 202 and self.context.faulty(DROPS_STORED)):
            self._answer_from(ue, transfer, call.body)
        if status == 200:
            if ue.circumstance == "missing-n1" and not self.context.faulty(HIDES_LOST_N1):
                # Table 6.1.6.2.30-1 has this dummy for a message without a URI.
                self._report_failure(ue, call.body, "http:")
            return Answer(200, body)
        location = f"{uri}/m{secrets.token_hex(6)}"
        self._report_failure(ue, call.body, uri if self.context.faulty(WRONG_MESSAGE_URI) else location)
        return Answer(200 if self.context.faulty(PAGING_200) else 202, body, {"location": location})

    def _smfs_of(self, ue: Ue) -> tuple[str, ...]:
        is_moving = ue.circumstance == "changing-smf" and not self.context.faulty(OLD_SMF_ONLY)
        return (SMF_ID, NEW_SMF_ID) if is_moving else (SMF_ID,)

    def _report_failure(self, ue: Ue, request: Json, message_uri: str) -> None:
        if (cause := _FAILURES.get(ue.circumstance or "")) and (callback := request.get("n1n2FailureTxfNotifURI")):
            self.context.notifier.notify(callback, {"cause": cause, "n1n2MsgDataUri": message_uri})

    def _pass_on_unasked(self, key: str, subscription: Json) -> None:
        n1_class = subscription.get("n1MessageClass")
        if n1_class not in _UNASKED or (n1_class == "UPDP" and self.context.faulty(ANSWERS_ONLY)):
            return
        part = _UNASKED[n1_class]
        container = {"n1MessageClass": n1_class, "n1MessageContent": {"contentId": part.content_id}}
        body = {"n1NotifySubscriptionId": key, "n1MessageContainer": container}
        if n1_class == "LCS":
            body |= {"guami": GUAMI} | ({} if self.context.faulty(NO_LCS_ID) else {"lcsCorrelationId": "deferred"})
            container |= {name: subscription[name] for name in subscription.keys() & {"nfId"}}
        self.notify_with_part(subscription["n1NotifyCallbackUri"], body, part)

    def _subscriptions_of(self, ue: Ue) -> Store[Json]:
        return self._subscriptions.setdefault(ue, Store(f"{_PATH}/subscriptions", "SUBSCRIPTION_NOT_FOUND"))

    def _refusal(self, status: int, cause: str, call: Call) -> Answer:
        # For these two the table has a plain ProblemDetails, and clause 5.2.2.3.1.1 the structure.
        if status in (403, 404) and not self.context.terse:
            return Refusal(status, cause).answer
        details: Json = {}
        if cause == "UE_NOT_REACHABLE" and call.body.get("extBufSupport"):
            details = {"errInfo": {"maxWaitingTime": _SECONDS_ASLEEP}}
        elif cause == "HIGHER_PRIORITY_REQUEST_ONGOING" and not self.context.terse:
            details = {"errInfo": {"retryAfter": 5, "highestPrioArp": _HIGHEST_ARP}}
        return self.structured_error(status, cause, **details)

    def _answer_from(self, ue: Ue, transfer: Transfer, request: Json) -> None:
        shared = {"guami": GUAMI} | {name: request[name] for name in request.keys() & {"lcsCorrelationId"}}
        for key, subscription in self._subscriptions_of(ue).items.items():
            n1_class, lmf = subscription.get("n1MessageClass"), subscription.get("nfId")
            if n1_class == transfer.n1_class and (part := _UE_ANSWERS.get(n1_class)):
                container = {"n1MessageClass": n1_class, "n1MessageContent": {"contentId": part.content_id}}
                container |= {"nfId": lmf} if lmf else {}
                body = {"n1NotifySubscriptionId": key, "n1MessageContainer": container, **shared}
                if self.context.faulty(TEXT_AS_N1):
                    part = Part(part.content_id, NAS, b"the UE's answer")
                self.notify_with_part(subscription["n1NotifyCallbackUri"], body, part)
            if subscription.get("n2InformationClass") == transfer.n2_class == "NRPPa" and lmf:
                answer = {"nfId": lmf, "nrppaPdu": ngap_content("NRPPA_PDU", _RAN_ANSWER)}
                container = {"n2InformationClass": "NRPPa", "nrppaInfo": answer}
                body = {"n2NotifySubscriptionId": key, "n2InfoContainer": container, **shared}
                self.notify_with_part(subscription["n2NotifyCallbackUri"], body, _RAN_ANSWER)
