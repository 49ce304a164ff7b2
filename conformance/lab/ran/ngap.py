"""NGAP messages (TS 38.413) as a name and a dictionary of IEs. pycrate encodes them."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from conformance.wire.binary_parts import CODEC_LOCK

# Or it prints a line for each extension that it does not know.
import_module("pycrate_asn1rt.asnobj").ASN1Obj._SILENT = True
NGAP = import_module("pycrate_asn1dir.NGAP")

_PDU = NGAP.NGAP_PDU_Descriptions.NGAP_PDU
_KINDS = ("InitiatingMessage", "SuccessfulOutcome", "UnsuccessfulOutcome")
_CONTAINERS = [
    (each, each._const_cont)
    for module in (NGAP.NGAP_IEs, NGAP.NGAP_PDU_Contents, NGAP.NGAP_PDU_Descriptions)
    for each in module._all_
    if getattr(each, "_const_cont", None)
]
_IE_NAMES = {
    constant._val: name.removeprefix("id_")
    for name, constant in vars(NGAP.NGAP_Constants).items()
    if name.startswith("id_") and constant._typeref.called[1] == "ProtocolIE-ID"
}


class Malformed(Exception):
    pass


@dataclass(frozen=True)
class Pdu:
    name: str
    # By their names in clause 9.4.7, with `_` for `-`. A transfer container is its octets.
    ies: dict[str, Any]


def encode(pdu: Pdu) -> bytes:
    kind, procedure = _procedures()[pdu.name]
    head = {"procedureCode": procedure["procedureCode"], "criticality": procedure["criticality"]}
    with _containers_closed():
        return bytes(_PDU.to_aper((kind, {**head, "value": (pdu.name, _fields(pdu.name, pdu.ies))})))


def decode(octets: bytes) -> Pdu:
    """Without the IEs that the message does not have in pycrate's release. Raises Malformed."""
    try:
        with _containers_closed():
            _PDU.from_aper(octets)
            name, content = _PDU.get_val()[1]["value"]
        known = {row["id"]: ie for ie, row in _ie_table(name).items()}
        return Pdu(
            name, {known[each["id"]]: each["value"][1] for each in content["protocolIEs"] if each["id"] in known}
        )
    # On bad input pycrate raises anything from its own errors to AssertionError.
    except Exception:
        raise Malformed from None


def container(type_name: str, value: Any) -> bytes:
    """The octets of a transfer or of a transparent container."""
    with CODEC_LOCK:
        return bytes(getattr(NGAP.NGAP_IEs, type_name.replace("-", "_")).to_aper(value))


def container_of_ies(type_name: str, **ies: Any) -> bytes:
    """The same, for one that is a list of protocol IEs."""
    return container(type_name, _fields(type_name, ies))


def _fields(holder: str, ies: dict[str, Any]) -> Any:
    fields = [
        {"id": row["id"], "criticality": row["criticality"], "value": (_type_name(row["Value"]), ies[name])}
        for name, row in _ie_table(holder).items()
        if name in ies
    ]
    assert len(fields) == len(ies), f"{holder} lacks one of {list(ies)}"
    return {"protocolIEs": fields}


@contextlib.contextmanager
def _containers_closed() -> Iterator[None]:
    """pycrate would decode what an OCTET STRING contains, and lose the octets that a case compares."""
    with CODEC_LOCK:
        try:
            for each, _ in _CONTAINERS:
                each._const_cont = None
            yield
        finally:
            for each, contained in _CONTAINERS:
                each._const_cont = contained


@cache
def _procedures() -> dict[str, tuple[str, Any]]:
    rows = _rows(NGAP.NGAP_PDU_Descriptions.NGAP_ELEMENTARY_PROCEDURES)
    return {_type_name(row[kind]): (kind[0].lower() + kind[1:], row) for row in rows for kind in _KINDS if kind in row}


@cache
def _ie_table(holder: str) -> dict[str, Any]:
    module = NGAP.NGAP_PDU_Contents if holder in _procedures() else NGAP.NGAP_IEs
    field = getattr(module, holder)._cont["protocolIEs"]._cont
    return {_IE_NAMES[row["id"]]: row for row in _rows(field._cont["value"]._const_tab)}


def _rows(table: Any) -> list[Any]:
    return [*table._val.root, *(table._val.ext or ())]


def _type_name(asn1_type: Any) -> str:
    return str(asn1_type._typeref.called[1] if asn1_type._typeref else asn1_type.TYPE)
