"""What becomes of a message for a UE in each state: clause 5.2.2.3.1.2."""

from dataclasses import dataclass
from typing import Self

from conformance.files.yaml_file import Json
from conformance.simulator.amf.communication.service import require
from conformance.simulator.amf.state import TAI, Ue, is_among

_WHATEVER_THE_MESSAGE = {
    "refused": (403, "UNSPECIFIED"),
    "non-allowed-area": (403, "UE_IN_NON_ALLOWED_AREA"),
    "registering": (409, "TEMPORARY_REJECT_REGISTRATION_ONGOING"),
    "handover": (409, "TEMPORARY_REJECT_HANDOVER_ONGOING"),
    "being-paged": (409, "HIGHER_PRIORITY_REQUEST_ONGOING"),
    "restricting-paging": (409, "REJECTION_DUE_TO_PAGING_RESTRICTION"),
    "mico": (504, "UE_NOT_REACHABLE"),
    "failed-paging": (504, "UE_NOT_RESPONDING"),
}
_OF_A_SETUP = {
    "outside-smf-area": (403, "SM_CONTEXT_RELOCATION_REQUIRED"),
    "session-limit": (409, "MAX_ACTIVE_SESSIONS_EXCEEDED"),
    "service-request": (409, "TEMPORARY_REJECT_SR_ONGOING"),
}
# States in which the AMF is free to take the message.
_AT_ITS_DISCRETION = ("handover", "service-request", "failed-paging")


@dataclass(frozen=True)
class Transfer:
    n1_class: str | None
    n2_class: str | None
    # The type of the N2 SM information.
    session_ie: str | None
    sender: str | None
    skip_if_idle: bool
    is_for_a_pru: bool
    valid_in: list[Json] | None

    @classmethod
    def of(cls, request: Json) -> Self:
        if not request.keys() & {"n2InfoContainer", "mtData"}:
            require(request, "n1MessageContainer")
        n1, n2 = request.get("n1MessageContainer", {}), request.get("n2InfoContainer", {})
        session = require(n2, "smInfo", "/n2InfoContainer") if n2.get("n2InformationClass") == "SM" else {}
        return cls(
            n1_class=n1.get("n1MessageClass"),
            n2_class=n2.get("n2InformationClass"),
            session_ie=session.get("n2InfoContent", {}).get("ngapIeType"),
            sender=n1.get("nfId", request.get("nfId")),
            skip_if_idle=request.get("skipInd", False),
            is_for_a_pru=request.get("pruInd") is True,
            valid_in=request.get("areaOfValidity", {}).get("taiList"),
        )

    @property
    def is_about_a_session(self) -> bool:
        return "SM" in (self.n1_class, self.n2_class)


def obstacle(ue: Ue, transfer: Transfer, *, lenient: bool) -> tuple[int, str] | None:
    state = ue.circumstance or ""
    if lenient and state in _AT_ITS_DISCRETION:
        return None
    if state in _WHATEVER_THE_MESSAGE:
        return _WHATEVER_THE_MESSAGE[state]
    if state == "without-lpp" and transfer.n1_class == "LPP":
        return 403, "UE_WITHOUT_N1_LPP_SUPPORT"
    if transfer.is_for_a_pru:
        return 403, "INVALID_PRU"
    if transfer.session_ie in ("PDU_RES_MOD_REQ", "PDU_RES_REL_CMD") and _is_idle_for(ue, transfer):
        return 409, "UE_IN_CM_IDLE_STATE"
    return _OF_A_SETUP.get(state) if transfer.session_ie == "PDU_RES_SETUP_REQ" else None


def outcome(ue: Ue, transfer: Transfer) -> tuple[int, str]:
    if not _is_idle_for(ue, transfer):
        areas = transfer.valid_in
        is_outside = transfer.n2_class == "SM" and areas is not None and not is_among(TAI, areas)
        return 200, "N2_MSG_NOT_TRANSFERRED" if is_outside else "N1_N2_TRANSFER_INITIATED"
    if transfer.skip_if_idle and not ue.connected:
        return 200, "N1_MSG_NOT_TRANSFERRED"
    return 202, "WAITING_FOR_ASYNCHRONOUS_TRANSFER" if ue.circumstance == "asynchronous" else "ATTEMPTING_TO_REACH_UE"


def _is_idle_for(ue: Ue, transfer: Transfer) -> bool:
    """An N1 message alone can take whichever access is up."""
    is_on_idle_access = ue.circumstance in ("idle-on-non-3gpp", "refusing-access-change")
    return not ue.connected or (is_on_idle_access and transfer.n2_class == "SM")
