"""A gNB: NG Setup, and what it does with each message from the AMF (TS 38.413 clause 8)."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from conformance.lab.ran import ngap, positioning, transfers
from conformance.lab.ran.cell import Cell
from conformance.lab.ran.ngap import Malformed, Pdu
from conformance.lab.ran.node import Link, Node, cause_in
from conformance.lab.ran.sctp import Transport
from conformance.lab.ran.watch import AMF, RanFailure, Watch

_SETUP_HINT = "Check that the AMF serves `lab.tai` and `lab.snssai`, and admits an unknown gNB."


@dataclass
class Manner:
    """Where a condition wants something else than the usual."""

    answers_nrppa: bool = False
    delivers_nas: bool = True
    admits_handover: bool = True
    completes_handover: bool = False
    lists_warning_areas: bool = True
    has_mbs_containers: bool = False


class Gnb(Node):
    def __init__(self, name: str, cell: Cell, transport: Transport, watch: Watch) -> None:
        super().__init__(name, cell, transport, watch)
        self.manner = Manner()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def set_up(self) -> None:
        ies = {"GlobalRANNodeID": self.cell.node, "SupportedTAList": self.cell.supported_areas}
        ies |= {"RANNodeName": "sbi-conformance", "DefaultPagingDRX": "v128"}
        answer = self.ask("NGSetupRequest", "NGSetupResponse", "NGSetupFailure", **ies)
        if not answer or answer.name != "NGSetupResponse":
            cause = cause_in(answer) if answer else self.trouble or "no answer"
            raise RanFailure(f"NG Setup in the tracking area {self.cell.tai['tac']} failed: {cause}. {_SETUP_HINT}")

    def ask(self, name: str, *answers: str, **ies: Any) -> Pdu | None:
        with self.watch.lock:
            earlier = self.last(*answers)
            self.send(name, **ies)
            self.watch.until(lambda: self.last(*answers) is not earlier or not self.is_up)
            return answer if (answer := self.last(*answers)) is not earlier else None

    def close(self) -> None:
        with self.watch.lock:
            self.is_up = False
        self.transport.close()

    def _read(self) -> None:
        while octets := self.transport.receive():
            with self.watch.lock:
                self._take(octets)
                self.watch.lock.notify_all()
        with self.watch.lock:
            self.is_up, self.trouble = False, "the AMF ended the association"
            self.watch.lock.notify_all()

    def _take(self, octets: bytes) -> None:
        try:
            pdu = ngap.decode(octets)
        except Malformed:
            # Not its octets, which may hold a key.
            self.watch.show("NGAP", "Undecodable", AMF, self.name, {"length": len(octets)})
            self.trouble = "the AMF sent a PDU that is not NGAP"
            self.send("ErrorIndication", Cause=("protocol", "transfer-syntax-error"))
            return
        self.received.append(pdu)
        try:
            self.show(pdu, AMF, self.name)
            if pdu.name in _FOR_NODE:
                _FOR_NODE[pdu.name](self, pdu)
            elif pdu.name in _FOR_LINK and (link := self.link_of(pdu)):
                _FOR_LINK[pdu.name](self, link, pdu)
        # An IE may be missing or of any shape, and the gNB has to go on.
        except Exception as error:
            self.trouble = f"the gNB could not handle the AMF's {pdu.name} ({type(error).__name__})"


def _deliver(link: Link, *holders: dict[str, Any]) -> None:
    for holder in holders:
        for name in ("NAS_PDU", "nAS-PDU", "pDUSessionNAS-PDU"):
            if name in holder and link.terminal:
                link.terminal.receive(holder[name])


def _each_session(items: list[Any], name: str, transfer: bytes) -> list[Any]:
    return [{"pDUSessionID": each["pDUSessionID"], name: transfer} for each in items]


def _transport_nas(gnb: Gnb, link: Link, pdu: Pdu) -> None:
    if gnb.manner.delivers_nas:
        _deliver(link, pdu.ies)
    else:
        lost = "radioNetwork", "radio-connection-with-ue-lost"
        link.send("NASNonDeliveryIndication", NAS_PDU=pdu.ies["NAS_PDU"], Cause=lost)


def _set_up_sessions(answer: str, infix: str, _: Gnb, link: Link, pdu: Pdu) -> None:
    """Also one that is set up already, since the fixtures name the UE's only session."""
    items = pdu.ies.get(f"PDUSessionResourceSetupList{infix}Req", [])
    link.sessions.update(each["pDUSessionID"] for each in items)
    done = _each_session(items, "pDUSessionResourceSetupResponseTransfer", transfers.session_set_up())
    link.send(answer, **({f"PDUSessionResourceSetupList{infix}Res": done} if done else {}))
    _deliver(link, pdu.ies, *items)


def _modify_sessions(_: Gnb, link: Link, pdu: Pdu) -> None:
    items, transfer = pdu.ies["PDUSessionResourceModifyListModReq"], "PDUSessionResourceModifyResponseTransfer"
    done = _each_session(items, "pDUSessionResourceModifyResponseTransfer", transfers.empty(transfer))
    link.send("PDUSessionResourceModifyResponse", PDUSessionResourceModifyListModRes=done)
    _deliver(link, *items)


def _release_sessions(_: Gnb, link: Link, pdu: Pdu) -> None:
    items, transfer = pdu.ies["PDUSessionResourceToReleaseListRelCmd"], "PDUSessionResourceReleaseResponseTransfer"
    link.sessions.difference_update(each["pDUSessionID"] for each in items)
    done = _each_session(items, "pDUSessionResourceReleaseResponseTransfer", transfers.empty(transfer))
    link.send("PDUSessionResourceReleaseResponse", PDUSessionResourceReleasedListRelRes=done)
    _deliver(link, pdu.ies)


def _release_context(gnb: Gnb, link: Link, _: Pdu) -> None:
    active = [{"pDUSessionID": each} for each in sorted(link.sessions)]
    listed = {"PDUSessionResourceListCxtRelCpl": active} if active else {}
    link.send("UEContextReleaseComplete", UserLocationInformation=gnb.cell.location, **listed)
    link.close()


def _report_location(gnb: Gnb, link: Link, pdu: Pdu) -> None:
    asked = pdu.ies["LocationReportingRequestType"]
    if asked["eventType"] in ("direct", "change-of-serve-cell"):
        link.send("LocationReport", UserLocationInformation=gnb.cell.location, LocationReportingRequestType=asked)


def _check_voice(_: Gnb, link: Link, __: Pdu) -> None:
    link.send("UERadioCapabilityCheckResponse", IMSVoiceSupportIndicator="not-supported")


def _answer_nrppa(gnb: Gnb, link: Link | None, pdu: Pdu) -> None:
    if gnb.manner.answers_nrppa and (answer := positioning.nrppa_answer(pdu.ies["NRPPa_PDU"])):
        (link or gnb).send(pdu.name.replace("Downlink", "Uplink"), RoutingID=pdu.ies["RoutingID"], NRPPa_PDU=answer)


def _page(gnb: Gnb, pdu: Pdu) -> None:
    for terminal in list(gnb.campers):
        terminal.hear_paging(pdu.ies["UEPagingIdentity"][1] if pdu.name == "Paging" else None)


def _take_over(gnb: Gnb, pdu: Pdu) -> None:
    if not gnb.manner.admits_handover:
        why = transfers.empty("TargetNGRANNode-ToSourceNGRANNode-FailureTransparentContainer")
        ies = {"Cause": ("radioNetwork", "no-radio-resources-available-in-target-cell")}
        ies |= {"AMF_UE_NGAP_ID": pdu.ies["AMF_UE_NGAP_ID"]}
        gnb.send("HandoverFailure", TargettoSource_Failure_TransparentContainer=why, **ies)
        return
    link, items = gnb.open_link(), pdu.ies["PDUSessionResourceSetupListHOReq"]
    link.amf_id, link.sessions = pdu.ies["AMF_UE_NGAP_ID"], {each["pDUSessionID"] for each in items}
    link.send(
        "HandoverRequestAcknowledge",
        PDUSessionResourceAdmittedList=_each_session(
            items, "handoverRequestAcknowledgeTransfer", transfers.session_admitted()
        ),
        TargetToSource_TransparentContainer=transfers.target_to_source(),
    )
    if gnb.manner.completes_handover:
        # A real UE arrives only after the AMF has answered the source.
        gnb.watch.later(partial(link.send, "HandoverNotify", UserLocationInformation=gnb.cell.location))


def _confirm_warning(gnb: Gnb, pdu: Pdu) -> None:
    cell, ies = {"nR-CGI": gnb.cell.identity}, {name: pdu.ies[name] for name in ("MessageIdentifier", "SerialNumber")}
    if gnb.manner.lists_warning_areas and pdu.name == "PWSCancelRequest":
        ies["BroadcastCancelledAreaList"] = "cellIDCancelledNR", [{**cell, "numberOfBroadcasts": 1}]
    elif gnb.manner.lists_warning_areas:
        ies["BroadcastCompletedAreaList"] = "cellIDBroadcastNR", [cell]
    gnb.send(pdu.name.replace("Request", "Response"), **ies)


def _confirm_mbs(transfer: str | None, gnb: Gnb, pdu: Pdu) -> None:
    ies = {"MBS_SessionID": pdu.ies["MBS_SessionID"]}
    if transfer and gnb.manner.has_mbs_containers:
        ies[transfer] = transfers.empty("MBSSessionSetupOrModResponseTransfer")
    gnb.send(pdu.name.replace("Request", "Response"), **ies)


def _reset(gnb: Gnb, pdu: Pdu) -> None:
    kind, listed = pdu.ies["ResetType"]
    for link in list(gnb.links.values()):
        if kind == "nG-Interface" or any(
            link.ran_id == each.get("rAN-UE-NGAP-ID") or link.amf_id == each.get("aMF-UE-NGAP-ID", -1)
            for each in listed
        ):
            link.close()
    gnb.send(
        "NGResetAcknowledge", **({} if kind == "nG-Interface" else {"UE_associatedLogicalNG_connectionList": listed})
    )


def _note_trouble(gnb: Gnb, pdu: Pdu) -> None:
    gnb.trouble = f"the AMF sent {cause_in(pdu)}"


_FOR_LINK: dict[str, Callable[[Gnb, Link, Pdu], None]] = {
    "DownlinkNASTransport": _transport_nas,
    "InitialContextSetupRequest": partial(_set_up_sessions, "InitialContextSetupResponse", "Cxt"),
    "PDUSessionResourceSetupRequest": partial(_set_up_sessions, "PDUSessionResourceSetupResponse", "SU"),
    "PDUSessionResourceModifyRequest": _modify_sessions,
    "PDUSessionResourceReleaseCommand": _release_sessions,
    "UEContextModificationRequest": lambda _, link, __: link.send("UEContextModificationResponse"),
    "UERadioCapabilityCheckRequest": _check_voice,
    "UEContextReleaseCommand": _release_context,
    "LocationReportingControl": _report_location,
    "DownlinkUEAssociatedNRPPaTransport": _answer_nrppa,
}
_FOR_NODE: dict[str, Callable[[Gnb, Pdu], None]] = {
    "Paging": _page,
    "MulticastGroupPaging": _page,
    "HandoverRequest": _take_over,
    "DownlinkNonUEAssociatedNRPPaTransport": lambda gnb, pdu: _answer_nrppa(gnb, None, pdu),
    "WriteReplaceWarningRequest": _confirm_warning,
    "PWSCancelRequest": _confirm_warning,
    "BroadcastSessionSetupRequest": partial(_confirm_mbs, "MBSSessionSetupResponseTransfer"),
    "BroadcastSessionModificationRequest": partial(_confirm_mbs, "MBSSessionModificationResponseTransfer"),
    "BroadcastSessionReleaseRequest": partial(_confirm_mbs, None),
    "MulticastSessionActivationRequest": partial(_confirm_mbs, None),
    "MulticastSessionDeactivationRequest": partial(_confirm_mbs, None),
    "MulticastSessionUpdateRequest": partial(_confirm_mbs, None),
    "AMFConfigurationUpdate": lambda gnb, _: gnb.send("AMFConfigurationUpdateAcknowledge"),
    "NGReset": _reset,
    "ErrorIndication": _note_trouble,
}
