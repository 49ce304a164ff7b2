"""The N2 containers that a gNB makes (TS 38.413 clauses 9.3.1.29, 9.3.1.30, 9.3.4 and 9.3.5)."""

from functools import cache

from conformance.files.yaml_file import Json
from conformance.lab.ran.cell import Cell
from conformance.lab.ran.nas import plmn_octets
from conformance.lab.ran.ngap import container

# There is no user plane. On loopback, a real UPF sends nothing to another host.
TUNNEL = "gTPTunnel", {"transportLayerAddress": (0x7F000001, 32), "gTP-TEID": (1).to_bytes(4)}
_FLOWS = [{"qosFlowIdentifier": 1}]
# An AMF does not read it.
_RRC = {"rRCContainer": bytes(2)}


@cache
def empty(type_name: str) -> bytes:
    return container(type_name, {})


@cache
def session_set_up() -> bytes:
    tunnel = {"uPTransportLayerInformation": TUNNEL, "associatedQosFlowList": _FLOWS}
    return container("PDUSessionResourceSetupResponseTransfer", {"dLQosFlowPerTNLInformation": tunnel})


def session_admitted() -> bytes:
    admitted = {"dL-NGU-UP-TNLInformation": TUNNEL, "qosFlowSetupResponseList": _FLOWS}
    return container("HandoverRequestAcknowledgeTransfer", admitted)


def source_to_target(source: Cell, target: Cell) -> bytes:
    visit = {"globalCellID": ("nR-CGI", source.identity), "cellType": {"cellSize": "small"}, "timeUEStayedInCell": 1}
    history = [{"lastVisitedCellInformation": ("nGRANCell", visit)}]
    value = {**_RRC, "targetCell-ID": ("nR-CGI", target.identity), "uEHistoryInformation": history}
    return container("SourceNGRANNode-ToTargetNGRANNode-TransparentContainer", value)


def target_to_source() -> bytes:
    return container("TargetNGRANNode-ToSourceNGRANNode-TransparentContainer", _RRC)


def mbs_session(tmgi: Json) -> dict[str, bytes]:
    return {"tMGI": bytes.fromhex(tmgi["mbsServiceId"]) + plmn_octets(tmgi["plmnId"])}
