"""Whether the octets of an N1 or N2 part are an encoding of a given type. pycrate is imported on first use."""

import logging
import threading
from collections.abc import Callable
from functools import lru_cache
from importlib import import_module
from typing import Any

# By ngapIeType: TS 29.518 clauses 6.1.6.4.3.2, 6.5.6.3.4 and 6.6.6.3.3, and TS 29.532 clause 6.2.6.5.2. The radio
# capabilities and the source's container are left out: their content depends on the radio access.
NGAP_IES = {
    "PDU_RES_SETUP_REQ": "PDUSessionResourceSetupRequestTransfer",
    "PDU_RES_REL_CMD": "PDUSessionResourceReleaseCommandTransfer",
    "PDU_RES_MOD_REQ": "PDUSessionResourceModifyRequestTransfer",
    "HANDOVER_CMD": "HandoverCommandTransfer",
    "HANDOVER_REQUIRED": "HandoverRequiredTransfer",
    "HANDOVER_PREP_FAIL": "HandoverPreparationUnsuccessfulTransfer",
    "SECONDARY_RAT_USAGE": "SecondaryRATDataUsageReportTransfer",
    "TAR_TO_SRC_CONTAINER": "TargetNGRANNode-ToSourceNGRANNode-TransparentContainer",
    "TAR_TO_SRC_FAIL_CONTAINER": "TargetNGRANNode-ToSourceNGRANNode-FailureTransparentContainer",
    "RAN_STATUS_TRANS_CONTAINER": "RANStatusTransfer-TransparentContainer",
    "EARLY_STATUS_TRANS_CONTAINER": "EarlyStatusTransfer-TransparentContainer",
    "SON_CONFIG_TRANSFER": "SONConfigurationTransfer",
    "RIM_INFO_TRANSFER": "RIMInformationTransfer",
    "PC5_QOS_PARA": "PC5QoSParameters",
    "NRPPA_PDU": "NRPPA-PDU",
    "MBS_SES_REQ": "MBSSessionSetupOrModRequestTransfer",
    "MBS_SES_RSP": "MBSSessionSetupOrModResponseTransfer",
    "MBS_SES_FAIL": "MBSSessionSetupOrModFailureTransfer",
    "MBS_SES_REL_RSP": "MBSSessionReleaseResponseTransfer",
    "BC_TRA_REQ": "BroadcastTransportRequestTransfer",
    "BC_TRA_RSP": "BroadcastTransportResponseTransfer",
    "BC_TRA_FAIL": "BroadcastTransportFailureTransfer",
    "MBS_SES_ACT_REQ": "MulticastSessionActivationRequestTransfer",
    "MBS_SES_DEACT_REQ": "MulticastSessionDeactivationRequestTransfer",
    "MBS_SES_UPD_REQ": "MulticastSessionUpdateRequestTransfer",
    "MBS_DIS_SETUP_REQ": "MBS-DistributionSetupRequestTransfer",
    "MBS_DIS_SETUP_RSP": "MBS-DistributionSetupResponseTransfer",
    "MBS_DIS_SETUP_FAIL": "MBS-DistributionSetupUnsuccessfulTransfer",
    "MBS_DIS_REL_REQ": "MBS-DistributionReleaseRequestTransfer",
}
# By ngapMessageType, which is the procedure code: TS 29.518 clause 6.1.6.4.3.3.
NGAP_MESSAGES = {
    32: ("PWSCancelRequest", "PWSCancelResponse"),
    33: ("PWSFailureIndication",),
    34: ("PWSRestartIndication",),
    51: ("WriteReplaceWarningRequest", "WriteReplaceWarningResponse"),
}
N1_CLASSES = ("5GMM", "SM", "UPDP", "LPP")
# pycrate is slow, and a real part is far smaller.
LARGEST = 32_768
# pycrate's ASN.1 types hold their value and share one decoder's state, and the suite's gNB has a thread of its own.
CODEC_LOCK = threading.RLock()

# NGAP has these as an OCTET STRING around the named type, and the texts do not say whether its length is sent.
_IN_OCTET_STRINGS = ("TAR_TO_SRC_CONTAINER", "TAR_TO_SRC_FAIL_CONTAINER", "NRPPA_PDU")
_MOBILITY_MANAGEMENT, _SESSION_MANAGEMENT = b"\x7e", b"\x2e"
_UNKNOWN_MESSAGE_TYPE = 97
# UE policy messages are numbered from 1, so a later release's stay well below this.
_POLICY_MESSAGE_TYPES = range(1, 32)
_PADDING = b"\0\r\n"
_REMEMBERED = 64

# On import it warns that it cannot decipher, which is not needed here.
logging.getLogger("pycrate_mobile").addHandler(logging.NullHandler())


@lru_cache(_REMEMBERED)
def is_ngap_ie(ie_type: str, data: bytes) -> bool:
    module = ("NRPPa", "NRPPA_PDU_Descriptions") if ie_type == "NRPPA_PDU" else ("NGAP", "NGAP_IEs")
    codec = _asn1(*module, NGAP_IES[ie_type])
    if _decoded(codec, data) is not None:
        return True
    inner = _decoded(_asn1("NGAP", "NGAP_IEs", "NRPPa-PDU"), data) if ie_type in _IN_OCTET_STRINGS else None
    return inner is not None and _decoded(codec, inner) is not None


@lru_cache(_REMEMBERED)
def is_ngap_message(procedure_code: int, data: bytes) -> bool:
    """With or without the NGAP-PDU around it."""
    whole = _decoded(_asn1("NGAP", "NGAP_PDU_Descriptions", "NGAP-PDU"), data)
    if whole and isinstance(whole[1], dict) and whole[1]["procedureCode"] == procedure_code:
        return whole[1]["value"][0] in NGAP_MESSAGES[procedure_code]
    bare = (_asn1("NGAP", "NGAP_PDU_Contents", name) for name in NGAP_MESSAGES[procedure_code])
    return any(_decoded(codec, data) is not None for codec in bare)


@lru_cache(_REMEMBERED)
def is_n1_message(n1_class: str, data: bytes) -> bool:
    """A message of any class may also come inside its 5GMM transport message."""
    if data[:1] == _MOBILITY_MANAGEMENT and _is_nas(data):
        return True
    if n1_class == "LPP":
        return _decoded(_asn1("LPP", "LPP_PDU_Definitions", "LPP-Message"), data, "uper") is not None
    if n1_class == "UPDP":
        return _is_policy_message(data)
    return n1_class == "SM" and data[:1] == _SESSION_MANAGEMENT and _is_nas(data)


def _is_nas(data: bytes) -> bool:
    parse = import_module("pycrate_mobile.NAS5G").parse_NAS5G
    outcome = _attempt(lambda: parse(data, inner=False))
    # A type that pycrate lacks may be of a later release.
    return outcome is not None and outcome[1] in (0, _UNKNOWN_MESSAGE_TYPE)


def _is_policy_message(data: bytes) -> bool:
    if len(data) < 2 or data[1] not in _POLICY_MESSAGE_TYPES:
        return False
    known = import_module("pycrate_mobile.TS24501_UEPOL").FGUEPOLTypeClasses.get(data[1])
    return known is None or _attempt(lambda: known().from_bytes(data) or True) is not None


def _asn1(package: str, module: str, name: str) -> Any:
    # Or it prints a line for each extension that it does not know.
    import_module("pycrate_asn1rt.asnobj").ASN1Obj._SILENT = True
    return getattr(getattr(import_module(f"pycrate_asn1dir.{package}"), module), name.replace("-", "_"))


def _decoded(codec: Any, data: bytes, variant: str = "aper") -> Any:
    """The value, or None unless it takes all of `data`. Much else starts like some short value."""
    octets = import_module("pycrate_core.charpy").Charpy(data)

    def decode() -> Any:
        getattr(codec, f"from_{variant}")(octets)
        return None if octets.to_bytes().strip(_PADDING) else codec.get_val()

    return _attempt(decode)


def _attempt(decode: Callable[[], Any]) -> Any:
    try:
        with CODEC_LOCK:
            return decode()
    # On bad input pycrate raises anything from its own errors to AssertionError.
    except Exception:
        return None
