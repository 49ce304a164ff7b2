"""The UEs and RAN nodes that are held in the states which Namf_Communication tells apart."""

from enum import IntEnum

from conformance.files.yaml_file import Json
from conformance.simulator.amf.state import PLMN, Ue, is_same

# Each UE has this one PDU session.
SESSION_ID = 1
SMF_ID = "5f0c1a52-7d1e-4c60-9b3a-000000000001"
# For a UE whose SM context is moving.
NEW_SMF_ID = "5f0c1a52-7d1e-4c60-9b3a-000000000002"

UES = (
    Ue(10, circumstance="idle-on-non-3gpp"),
    Ue(11, connected=False, circumstance="asynchronous"),
    Ue(12, circumstance="answering"),
    Ue(13, connected=False, circumstance="not-responding"),
    Ue(14, connected=False, circumstance="failed-paging"),
    Ue(15, connected=False, circumstance="being-paged"),
    Ue(16, connected=False, circumstance="restricting-paging"),
    Ue(17, connected=False, circumstance="mico"),
    Ue(18, circumstance="registering"),
    Ue(19, circumstance="handover"),
    Ue(20, circumstance="service-request"),
    Ue(21, circumstance="session-limit"),
    Ue(22, connected=False, circumstance="non-allowed-area"),
    Ue(23, circumstance="without-lpp"),
    Ue(24, circumstance="outside-smf-area"),
    Ue(25, circumstance="refused"),
    Ue(26, circumstance="without-free-ebi"),
    Ue(27, circumstance="denied-ebi"),
    Ue(28, circumstance="without-n26"),
    Ue(29, circumstance="on-standby-amf"),
    Ue(30, connected=False),
    Ue(31, connected=False),
    Ue(32, circumstance="traced"),
    Ue(33, circumstance="with-analytics"),
    Ue(34, circumstance="onboarding"),
    Ue(35, circumstance="on-both-accesses"),
    Ue(36, circumstance="with-ma-session"),
    Ue(37, connected=False),
    Ue(38, connected=False, circumstance="answering"),
    Ue(39, circumstance="with-one-free-ebi"),
    Ue(40, circumstance="with-revocable-ebi"),
    Ue(41, circumstance="changing-smf"),
    Ue(42, circumstance="refusing-access-change"),
    Ue(43, circumstance="missing-n1"),
    Ue(44, circumstance="sending-unasked"),
)


class Gnb(IntEnum):
    """By gNB ID."""

    ORDINARY = 1
    COMPLETING_HANDOVERS = 0x11
    REFUSING_HANDOVERS = 0x12
    BARRED = 0x13
    RESTARTING = 0x14
    OF_ANOTHER_AMF = 0x15


def connected_gnb(node: Json) -> Gnb | None:
    number = int(node["gNbId"]["gNBValue"], 16) if "gNbId" in node and is_same(PLMN, node["plmnId"]) else None
    return next((gnb for gnb in Gnb if gnb == number), None)
