"""A UE's side of 5GS mobility and session management (TS 24.501 clauses 5 and 6). Nothing here waits."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from conformance.lab.ran import aka, identities, nas, positioning
from conformance.lab.ran.identities import Guti
from conformance.lab.ran.nas import Message, Protected
from conformance.lab.ran.nas_security import AES, CIPHERED, CIPHERED_ANEW, NULL, SIGNED, SIGNED_ANEW, SecurityContext
from conformance.lab.ran.ngap import Malformed
from conformance.lab.ran.node import Link, Node
from conformance.lab.ran.watch import AMF, Withholding

NAME, SESSION = "UE", 1
_INITIAL, _MOBILITY = 1, 2
_DATA, _TERMINATED_SERVICES = 1, 2
_NO_KEY = 7
_MAC_FAILURE, _MODE_REJECTED = 20, 24
_ALGORITHMS = {"5G-EA0": 1, "5G-EA2_128": 1, "5G-IA2_128": 1, "5G-IA7": 0}
_REFUSALS = ("RegistrationReject", "AuthenticationReject", "ServiceReject", "Status")


@dataclass(frozen=True)
class Traits:
    answers_paging: bool = True
    # To policy commands and LPP.
    answers_payloads: bool = False
    has_lpp: bool = True
    wants_mico: bool = False


@dataclass(frozen=True)
class Payload:
    kind: int
    octets: bytes


class Ue:
    def __init__(self, usim: aka.Usim, node: Node, traits: Traits) -> None:
        self.usim, self.node, self.traits = usim, node, traits
        self.guti: Guti | None = None
        self.is_registered = self.has_session = self.is_in_mico = self.is_paged = False
        # The names of the messages that came since its last request.
        self.heard: set[str] = set()
        self.received: list[Payload] = []
        self.sent: list[Payload] = []
        # Why its last request came to nothing.
        self.trouble: str | None = None
        self.withholding = Withholding()
        self._link: Link | None = None
        self._kamf: bytes | None = None
        self._security: SecurityContext | None = None
        # Clause 4.4.5: on a new connection, nothing is ciphered until the AMF has shown that it has the keys.
        self._is_secured = False
        self._whole_request = b""
        node.campers.append(self)

    @property
    def link(self) -> Link | None:
        """None in CM-IDLE."""
        return self._link if self._link and self._link.is_open else None

    def move_to(self, node: Node, link: Link | None = None) -> None:
        self.node.campers.remove(self)
        self.node, self._link = node, link
        node.campers.append(self)
        if link:
            link.terminal = self

    def register(self) -> None:
        """Initially, or for mobility if it is registered."""
        clear = self._registration()
        rest: dict[str, Any] = {"5GMMCap": {"LPP": int(self.traits.has_lpp), "S1Mode": 0}}
        rest["NSSAI"] = [{"SNSSAI": nas.slice_value(self.node.cell.snssai)}]
        rest |= {"MICOInd": 0} if self.traits.wants_mico else {}
        self._request("RegistrationRequest", clear, rest | (self._session_status() if self.is_registered else {}))

    def registration_for_another_amf(self) -> bytes:
        """It is not sent."""
        assert self._security
        return self._security.protect(nas.mobility_message("RegistrationRequest", self._registration()), SIGNED)

    def request_service(self, *, with_data: bool = False) -> None:
        """In answer to paging, or for data of its own."""
        assert self.guti
        kind, why = (_DATA, "mo-Data") if with_data else (_TERMINATED_SERVICES, "mt-Access")
        clear = {"ServiceType": kind, "NAS_KSI": self._ksi, "5GSID": self.guti.shortened}
        pending = {"ULDataStat": {f"PSI_{SESSION}": 1}} if with_data else {}
        self._request("ServiceRequest", clear, pending | self._session_status(), why)

    def request_session(self, dnn: str) -> None:
        wanted = {"IntegrityProtMaxDataRate": b"\xff\xff", "PDUSessType": 1, "SSCMode": 1}
        route = {"RequestType": 1, "SNSSAI": nas.slice_value(self.node.cell.snssai), "DNN": nas.dnn_octets(dnn)}
        self.heard, self.trouble = set(), None
        request = nas.session_message("PDUSessionEstabRequest", SESSION, 1, wanted)
        self.send_payload(Payload(nas.SESSION_PAYLOAD, request), PDUSessID=SESSION, **route)

    def deregister(self) -> None:
        assert self.guti
        ies = {"NAS_KSI": self._ksi, "DeregistrationType": {"AccessType": 1}, "5GSID": self.guti.whole}
        self.is_registered = self.has_session = False
        self._request("MODeregistrationRequest", ies, {})

    def send_payload(self, payload: Payload, **ies: Any) -> None:
        self.sent.append(payload)
        self._send("ULNASTransport", {"PayloadContainerType": payload.kind, "PayloadContainer": payload.octets, **ies})

    def hear_paging(self, identity: Any = None) -> None:
        if self.is_registered and self.guti and identity in (None, self.guti.in_ngap) and not self.link:
            self.is_paged = True
            if self.traits.answers_paging:
                self.request_service()

    def receive(self, nas_pdu: bytes) -> None:
        try:
            message = self._opened(nas_pdu)
        except Malformed:
            self.trouble = "the AMF sent a NAS message that cannot be decoded"
            return
        if message is None:
            return
        shown: dict[str, Any] = {"5GMMCause": message.cause} if message.cause else {}
        if message.name == "DLNASTransport":
            shown["PayloadContainer"] = message.octets("PayloadContainer")
        self.node.watch.show("NAS", message.name, AMF, NAME, shown)
        self.heard.add(message.name)
        if message.cause or message.name in _REFUSALS:
            self.trouble = self.trouble or f"the AMF sent {message.name} ({message.cause or 'no cause'})"
        if handle := _HANDLERS.get(message.name):
            handle(self, message)

    @property
    def _ksi(self) -> dict[str, int]:
        return {"TSC": 0, "Value": self._security.ksi if self._security else _NO_KEY}

    @property
    def _suci(self) -> dict[str, Any]:
        return identities.suci(self.usim.imsi, self.node.cell.tai["plmnId"])

    def _registration(self) -> dict[str, Any]:
        # The follow-on request keeps the connection up afterwards.
        kind = {"FOR": 1, "Value": _MOBILITY if self.is_registered else _INITIAL}
        identity = self.guti.whole if self.guti else self._suci
        return {"NAS_KSI": self._ksi, "5GSRegType": kind, "5GSID": identity, "UESecCap": _ALGORITHMS}

    def _session_status(self) -> dict[str, Any]:
        return {"PDUSessStat": {f"PSI_{SESSION}": int(self.has_session)}}

    def _request(self, name: str, clear: dict[str, Any], rest: dict[str, Any], why: str = "mo-Signalling") -> None:
        """Clause 4.4.6: an initial message has only the `clear` IEs in the open."""
        self.heard, self.trouble, self.is_paged = set(), None, False
        self._whole_request = nas.mobility_message(name, clear | rest)
        if self.link:
            self._send(name, clear | rest)
            return
        contained = {"NASContainer": self._security.conceal(self._whole_request)} if self._security and rest else {}
        message = nas.mobility_message(name, clear | contained)
        self._link, self._is_secured = self.node.open_link(self), False
        self.node.watch.show("NAS", name, NAME, AMF, {})
        self.node.send(
            "InitialUEMessage",
            RAN_UE_NGAP_ID=self._link.ran_id,
            NAS_PDU=self._security.protect(message, SIGNED) if self._security else message,
            UserLocationInformation=self.node.cell.location,
            RRCEstablishmentCause=why,
            UEContextRequest="requested",
            **({"FiveG_S_TMSI": self.guti.in_ngap} if self.guti else {}),
        )

    def _send(self, name: str, ies: dict[str, Any], header_type: int = CIPHERED) -> None:
        def sending() -> None:
            if not (link := self.link):
                return
            message = nas.mobility_message(name, ies)
            shown = {ie: value for ie, value in ies.items() if ie in ("PayloadContainer", "5GMMCause")}
            self.node.watch.show("NAS", name, NAME, AMF, shown)
            protected = (
                self._security.protect(message, header_type if self._is_secured else SIGNED)
                if self._security
                else message
            )
            link.send("UplinkNASTransport", NAS_PDU=protected, UserLocationInformation=self.node.cell.location)

        self.withholding.do(name, sending)

    def _opened(self, nas_pdu: bytes) -> Message | None:
        if not (protected := Protected.read(nas_pdu)):
            return Message(nas_pdu)
        security = (
            self._commanded(Message(protected.message)) if protected.header_type == SIGNED_ANEW else self._security
        )
        if not (security and (plain := security.open(protected))):
            self.trouble = self.trouble or "a NAS message of the AMF failed the integrity check"
            return None
        self._security, self._is_secured = security, True
        return Message(plain)

    def _commanded(self, command: Message) -> SecurityContext | None:
        if command.name != "SecurityModeCommand":
            raise Malformed
        ciphering, integrity = (command["NASSecAlgo"][name].get_val() for name in ("CiphAlgo", "IntegAlgo"))
        if integrity != AES or ciphering not in (NULL, AES):
            self.trouble = f"the AMF chose NIA{integrity} and NEA{ciphering}, and the UE has NIA2 with NEA0 or NEA2"
            self._send("SecurityModeReject", {"5GMMCause": _MODE_REJECTED})
            return None
        kamf, self._kamf = self._kamf, None
        return SecurityContext(kamf, command["NAS_KSI"]["Value"].get_val(), ciphering) if kamf else self._security

    def _authenticate(self, request: Message) -> None:
        if "AUTN" not in request:
            self.trouble = "the network uses EAP, and the UE has only 5G AKA"
            return
        network = aka.network_name(self.node.cell.tai["plmnId"])
        if vector := aka.check_challenge(self.usim, network, request.octets("RAND"), request.octets("AUTN")):
            self._kamf = aka.kamf_of(vector.kseaf, self.usim, request.octets("ABBA"))
            self._send("AuthenticationResponse", {"RES": vector.res_star})
        else:
            self.trouble = "the network's challenge does not fit the subscriber's K and OPc"
            self._send("AuthenticationFailure", {"5GMMCause": _MAC_FAILURE})

    def _secure(self, command: Message) -> None:
        ies: dict[str, Any] = {"NASContainer": self._whole_request}
        if "IMEISVReq" in command:
            ies["IMEISV"] = identities.equipment(self.usim.imsi, identities.IMEISV)
        self._send("SecurityModeComplete", ies, CIPHERED_ANEW)

    def _identify(self, request: Message) -> None:
        kind = request["5GSIDType"]["Value"].get_val()
        identity = identities.equipment(self.usim.imsi, kind) if kind in (identities.IMEI, identities.IMEISV) else None
        self._send("IdentityResponse", {"5GSID": identity or self._suci})

    def _be_registered(self, accept: Message) -> None:
        self.is_registered, self.is_in_mico = True, "MICOInd" in accept
        if "GUTI" in accept:
            self.guti = Guti.read(accept["GUTI"])
            self._send("RegistrationComplete", {})

    def _configure(self, command: Message) -> None:
        if "GUTI" in command:
            self.guti = Guti.read(command["GUTI"])
        if "ConfigUpdateInd" in command and command["ConfigUpdateInd"]["ACK"].get_val():
            self._send("ConfigurationUpdateComplete", {})

    def _be_deregistered(self, request: Message) -> None:
        self.is_registered = self.has_session = False
        if request.name == "MTDeregistrationRequest":
            self._send("MTDeregistrationAccept", {})

    def _take_payload(self, transport: Message) -> None:
        payload = Payload(transport["PayloadContainerType"].get_val(), transport.octets("PayloadContainer"))
        self.received.append(payload)
        route = {"AddInfo": transport.octets("AddInfo")} if "AddInfo" in transport else {}
        if payload.kind == nas.SESSION_PAYLOAD and not self.has_session:
            answer = Message(payload.octets)
            self.has_session = answer.name == "PDUSessionEstabAccept"
            if not self.has_session:
                self.trouble = self.trouble or f"the SMF sent {answer.name} ({answer.cause or 'no cause'})"
        elif payload.kind == nas.POLICY_PAYLOAD and self.traits.answers_payloads:
            self.send_payload(Payload(payload.kind, nas.policy_complete(payload.octets)))
        elif payload.kind == nas.LPP_PAYLOAD and self.traits.answers_payloads:
            self.send_payload(Payload(payload.kind, positioning.lpp_answer(payload.octets)), **route)


_HANDLERS: dict[str, Callable[[Ue, Message], None]] = {
    "AuthenticationRequest": Ue._authenticate,
    "SecurityModeCommand": Ue._secure,
    "IdentityRequest": Ue._identify,
    "RegistrationAccept": Ue._be_registered,
    "ConfigurationUpdateCommand": Ue._configure,
    "MTDeregistrationRequest": Ue._be_deregistered,
    "RegistrationReject": Ue._be_deregistered,
    "DLNASTransport": Ue._take_payload,
}
