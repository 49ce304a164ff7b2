"""The AMF's neighbours together, and the requests that the SMF sends to the AMF."""

import time
from collections.abc import Callable, Mapping
from dataclasses import replace

from conformance.files.yaml_file import Json
from conformance.lab.core import lmf, mbsmf, nssf, pcf
from conformance.lab.core.ausf import Ausf, without_keys
from conformance.lab.core.routes import Routes, application
from conformance.lab.core.smf import CONTEXTS, FAILURES, NAS_PART, NGAP_PART, Smf, setup_transfer, without_type
from conformance.lab.core.udm import Udm
from conformance.lab.lab import Lab
from conformance.lab.neighbour import Neighbour, Offer
from conformance.lab.ran.aka import Usim
from conformance.lab.ran.ue import SESSION, Ue
from conformance.lab.ran.watch import AMF, RanFailure, Watch
from conformance.messages.draft import Draft
from conformance.rules.expectation import summarise
from conformance.spec.body import Part
from conformance.target.surroundings import Observed
from conformance.wire.exchange import Exchange

_SERVED = {"plmnList": ["${lab.plmn}"], "sNssais": ["${lab.snssai}"]}
_SMF_INFO = {"sNssaiSmfInfoList": [{"sNssai": "${lab.snssai}", "dnnSmfInfoList": [{"dnn": "${lab.dnn}"}]}]}
# The AMF may not have read the SMF's answer yet.
_PAUSES = (0.01, 0.05, 0.25, 1.0)


class Core:
    def __init__(self, lab: Lab, usims: Mapping[str, Usim], watch: Watch) -> None:
        self._lab, self._watch = lab, watch
        self.group_members: set[str] = set()
        self.ausf, self._smf = Ausf(usims), Smf(watch)
        udm = Udm(self._lab_value, self.group_members)
        self.neighbours = [
            replace(_neighbour("AUSF", [Offer("nausf-auth")], lambda: self.ausf.routes), redacted=without_keys),
            _neighbour("UDM", [Offer("nudm-uecm"), Offer("nudm-sdm", "2.0.0")], lambda: udm.routes),
            _neighbour("PCF", [Offer("npcf-am-policy-control")], lambda: pcf.ROUTES),
            _neighbour("SMF", [Offer("nsmf-pdusession")], lambda: self._smf.routes, smfInfo=_SMF_INFO),
            _neighbour(
                "NSSF", [Offer("nnssf-nsselection", "2.0.0")], lambda: nssf.routes(lab.nrf.url if lab.nrf else "")
            ),
            _neighbour("LMF", [Offer("nlmf-loc")], lambda: lmf.ROUTES),
            _neighbour("MB_SMF", [Offer("nmbsmf-mbssession")], lambda: mbsmf.ROUTES),
        ]

    @property
    def foreign_sm_context(self) -> str:
        """Of a UE that arrives by handover."""
        return f"{self._lab.hosted['SMF'].url}{CONTEXTS}/handover"

    def accept_session(self, ue: Ue) -> None:
        """TS 23.502 clause 4.3.2.2.1, step 11. If the AMF does not ask the SMF, the UE finds out why."""
        supi = ue.usim.supi
        self._watch.until(lambda: supi in self._smf.wanted or ue.trouble or not ue.link)
        if not (wanted := self._smf.wanted.pop(supi, None)):
            return
        message = {"n1MessageContainer": {"n1MessageClass": "SM", "n1MessageContent": {"contentId": "n1"}}}
        for pause in _PAUSES:
            time.sleep(pause)
            exchange = self._transfer(supi, message, Part("n1", NAS_PART, wanted.accept()))
            if not exchange.response or exchange.response.status not in (404, 409):
                break
        _require_success(exchange, "that accepts the PDU session")

    def wake(self, ue: Ue, priority: int) -> None:
        """As for downlink data."""
        arp = {"priorityLevel": priority, "preemptCap": "NOT_PREEMPT", "preemptVuln": "NOT_PREEMPTABLE"}
        members = {"arp": arp, "5qi": 9, "n1n2FailureTxfNotifURI": self._lab.hosted["SMF"].url + FAILURES}
        _require_success(self._transfer(ue.usim.supi, members), "that was to start the paging")

    def _lab_value(self, name: str) -> Json:
        return self._lab.values[f"lab.{name}"]

    def _transfer(self, supi: str, members: Json, *parts: Part) -> Exchange:
        target = self._lab.target
        content = {"ngapIeType": "PDU_RES_SETUP_REQ", "ngapData": {"contentId": "n2"}}
        session = {"pduSessionId": SESSION, "sNssai": self._lab_value("snssai"), "n2InfoContent": content}
        body = {"pduSessionId": SESSION, "n2InfoContainer": {"n2InformationClass": "SM", "smInfo": session}, **members}
        operation = target.catalogue.api("namf-comm").operations["N1N2MessageTransfer"]
        parts = (*parts, Part("n2", NGAP_PART, setup_transfer()))
        request = target.request(Draft(operation, {"ueContextId": supi}, body=body, parts=parts))
        bare = [(name, without_type(value)) for name, value in request.headers]
        for is_named in (self._smf.names_root_type, not self._smf.names_root_type):
            exchange = target.client.send(request if is_named else replace(request, headers=tuple(bare)))
            self._lab.observations.add(Observed(exchange, "SMF", AMF, "namf-comm", operation))
            if not exchange.response or exchange.response.status not in (400, 415, 500):
                self._smf.names_root_type = is_named
                break
        return exchange


def _neighbour(nf_type: str, offers: list[Offer], routes: Callable[[], Routes], **details: Json) -> Neighbour:
    return Neighbour(nf_type, offers, lambda: application(routes()), _SERVED | details)


def _require_success(exchange: Exchange, purpose: str) -> None:
    if not exchange.response or exchange.response.status >= 300:
        outcome = summarise(exchange.response) if exchange.response else "no answer"
        raise RanFailure(f"The SMF's N1N2MessageTransfer {purpose} got {outcome}. The AMF's log may say why.")
