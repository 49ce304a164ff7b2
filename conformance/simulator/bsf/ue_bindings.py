"""Bindings of a PCF to a UE."""

from conformance.simulator.bsf import faults
from conformance.simulator.bsf.events import Subscriptions
from conformance.simulator.bsf.state import BsfService, BsfState, pick
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import Context, handles, merge_patch


class UeBindings(BsfService):
    def __init__(self, context: Context, state: BsfState, subscriptions: Subscriptions) -> None:
        super().__init__(context, state)
        self._subscriptions = subscriptions
        self._bindings = state.ue_bindings
        # Stays empty without its fault.
        self._unnotified: set[str] = set()

    @handles("CreatePCFforUEBinding")
    def register(self, call: Call) -> Answer:
        binding = self.negotiated(call.body)
        binding.pop("recoveryTime", None)
        if self.context.faulty(faults.ONE_UE_LOCATION) and self._bindings.items:
            self._bindings.replace(key := next(iter(self._bindings.items)), binding)
        else:
            key = self._bindings.add(binding)
        self._subscriptions.ue_binding_changed(binding, "REGISTRATION")
        return self._bindings.created(call, key, binding)

    @handles("GetPCFForUeBindings")
    def discover(self, call: Call) -> Answer:
        identities = pick(call.query, "supi", "gpsi")
        if not identities:
            raise Refusal(400, "MANDATORY_QUERY_PARAM_MISSING", "query: supi", "query: gpsi")
        matches = (each for each in self._bindings if identities.items() <= each.items())
        return Answer(200, [self.as_discovered(call, each) for each in matches])

    @handles("UpdateIndPCFforUEBinding")
    def update(self, call: Call) -> Answer:
        key = call.variables["bindingId"]
        self._bindings.replace(key, merge_patch(self._bindings[key], call.body))
        if self.context.faulty(faults.UPDATED_UNNOTIFIED):
            self._unnotified.add(key)
        return Answer(200, self._bindings[key])

    @handles("DeleteIndPCFforUEBinding")
    def deregister(self, call: Call) -> Answer:
        binding = self._bindings.remove(key := call.variables["bindingId"])
        if key not in self._unnotified:
            self._subscriptions.ue_binding_changed(binding, "DEREGISTRATION")
        return Answer(204)
