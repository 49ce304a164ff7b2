"""EPS bearer identities: clause 5.2.2.6."""

from conformance.files.yaml_file import Json
from conformance.simulator.amf.communication.service import CommunicationService, require
from conformance.simulator.messages import Answer, Call
from conformance.simulator.service import fault, handles

SAME_EBI = fault("amf-same-ebi", "The AMF gives one EPS bearer identity to two flows.")
ASSIGNS_FIRST = fault("amf-assigns-before-releasing", "The AMF cannot assign an EBI that the same request releases.")
REVOKES_SILENTLY = fault("amf-revokes-silently", "The AMF does not say which EBI it revoked.")

_EBIS = range(5, 16)
_REFUSALS = {
    "without-free-ebi": (403, "EBI_EXHAUSTED"),
    "denied-ebi": (403, "EBI_REJECTED_LOCAL_POLICY"),
    "without-n26": (403, "EBI_REJECTED_NO_N26"),
    "registering": (409, "TEMPORARY_REJECT_REGISTRATION_ONGOING"),
    "handover": (409, "TEMPORARY_REJECT_HANDOVER_ONGOING"),
}


class Bearers(CommunicationService):
    @handles("EBIAssignment")
    def assign(self, call: Call) -> Answer:
        ue, request = self.state.ue(call.variables["ueContextId"]), call.body
        if not request.keys() & {"releasedEbiList", "modifiedEbiList"}:
            require(request, "arpList")
        refusal = _REFUSALS.get(ue.circumstance or "")
        if refusal and not (self.context.terse and ue.circumstance == "handover"):
            return self._failure(*refusal, request)
        held, released = self.state.ebis[ue], request.get("releasedEbiList", [])
        # The other flows of these UEs have taken the rest.
        ebis = _EBIS[:1] if ue.circumstance in ("with-one-free-ebi", "with-revocable-ebi") else _EBIS
        taken = set(held if self.context.faulty(ASSIGNS_FIRST) else ())
        if ue.circumstance == "with-revocable-ebi" and "arpList" in request:
            held.clear()
            released = released if self.context.faulty(REVOKES_SILENTLY) else [*released, *ebis]
        for ebi in released:
            held.pop(ebi, None)
        modified = {each["epsBearerId"]: each["arp"] for each in request.get("modifiedEbiList", ())}
        modified = {ebi: arp for ebi, arp in modified.items() if ebi in held}
        wanted, free = request.get("arpList", []), [ebi for ebi in ebis if ebi not in {*held, *taken}]
        if wanted and not free:
            return self._failure(403, "EBI_EXHAUSTED", request)
        if self.context.faulty(SAME_EBI):
            free = free[:1] * len(wanted)
        assigned = list(zip(free, wanted, strict=False))
        held |= modified | dict(assigned)
        lists = {"failedArpList": wanted[len(free) :], "releasedEbiList": released, "modifiedEbiList": list(modified)}
        mappings = [{"epsBearerId": ebi, "arp": arp} for ebi, arp in assigned]
        body = {"pduSessionId": request["pduSessionId"], "assignedEbiList": mappings}
        return Answer(200, body | {name: items for name, items in lists.items() if items})

    def _failure(self, status: int, cause: str, request: Json) -> Answer:
        failed = {"failedArpList": request["arpList"]} if "arpList" in request else {}
        return self.structured_error(status, cause, failureDetails={"pduSessionId": request["pduSessionId"], **failed})
