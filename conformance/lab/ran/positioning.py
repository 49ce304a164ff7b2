"""The least that a gNB answers to NRPPa (TS 38.455) and a UE to LPP (TS 37.355). Each codec loads on first use."""

from functools import cache
from importlib import import_module
from typing import Any

from conformance.wire.binary_parts import CODEC_LOCK

_CAUSE_ID = 0


@cache
def load() -> tuple[Any, Any]:
    """Takes a second, which is better spent before a request than before its answer."""
    nrppa, lpp = import_module("pycrate_asn1dir.NRPPa"), import_module("pycrate_asn1dir.LPP")
    return nrppa.NRPPA_PDU_Descriptions, lpp.LPP_PDU_Definitions.LPP_Message


def nrppa_answer(request: bytes) -> bytes | None:
    """The procedure's failure message, since nothing is measured here."""
    descriptions = load()[0]
    with CODEC_LOCK:
        descriptions.NRPPA_PDU.from_aper(request)
        kind, head = descriptions.NRPPA_PDU.get_val()
        procedures = descriptions.NRPPA_ELEMENTARY_PROCEDURES._val.root
        row: Any = next((each for each in procedures if each["procedureCode"] == head["procedureCode"]), {})
        if kind != "initiatingMessage" or "UnsuccessfulOutcome" not in row:
            return None
        cause = {"id": _CAUSE_ID, "criticality": "ignore", "value": ("Cause", ("radioNetwork", "unspecified"))}
        failure = row["UnsuccessfulOutcome"]._typeref.called[1], {"protocolIEs": [cause]}
        return bytes(descriptions.NRPPA_PDU.to_aper(("unsuccessfulOutcome", {**head, "value": failure})))


def lpp_answer(request: bytes) -> bytes:
    """ProvideCapabilities, with none."""
    codec = load()[1]
    body: Any = "provideCapabilities", {"criticalExtensions": ("c1", ("provideCapabilities-r9", {}))}
    with CODEC_LOCK:
        codec.from_uper(request)
        transaction = {name: value for name, value in codec.get_val().items() if name == "transactionID"}
        return bytes(codec.to_uper({**transaction, "endTransaction": True, "lpp-MessageBody": ("c1", body)}))
