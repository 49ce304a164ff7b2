"""Subscriptions to the AMF's own status: clause 5.2.2.5."""

from conformance.files.yaml_file import Json
from conformance.simulator.amf.communication.service import CommunicationService
from conformance.simulator.amf.state import PLMN, AmfState, is_among
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, Store, handles

_BARRED = {"plmnId": PLMN, "amfId": "020041"}
_BEING_REMOVED = {"plmnId": PLMN, "amfId": "020042"}


class StatusChanges(CommunicationService):
    def __init__(self, context: Context, state: AmfState) -> None:
        super().__init__(context, state)
        self._subscriptions: Store[Json] = Store("/subscriptions", "SUBSCRIPTION_NOT_FOUND")

    @handles("AMFStatusChangeSubscribe")
    def subscribe(self, call: Call) -> Answer:
        subscription = self._admit(call.body)
        return self._subscriptions.created(call, self._subscriptions.add(subscription), subscription)

    @handles("AMFStatusChangeSubscribeModfy")
    def replace(self, call: Call) -> Answer:
        key = call.variables["subscriptionId"]
        self._subscriptions[key]
        self._subscriptions.replace(key, self._admit(call.body))
        return Answer(204) if self.context.terse else Answer(200, self._subscriptions[key])

    @handles("AMFStatusChangeUnSubscribe")
    def unsubscribe(self, call: Call) -> Answer:
        self._subscriptions.remove(call.variables["subscriptionId"])
        return Answer(204)

    def _admit(self, request: Json) -> Json:
        guamis = request.get("guamiList", ())
        if is_among(_BARRED, guamis):
            raise Refusal(403, "UNSPECIFIED")
        if is_among(_BEING_REMOVED, guamis):
            change = {
                "guamiList": [_BEING_REMOVED],
                "statusChange": "AMF_UNAVAILABLE",
                "targetAmfRemoval": "amf2.example.invalid",
            }
            self.context.notifier.notify(request["amfStatusUri"], {"amfStatusInfoList": [change]})
        return {name: request[name] for name in ("amfStatusUri", "guamiList") if name in request}
