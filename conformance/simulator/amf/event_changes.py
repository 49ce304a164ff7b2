"""What happens to the few UEs that do not stay as they are, just after each subscription to them."""

from conformance.files.yaml_file import Json
from conformance.simulator.amf.state import NCGI, PLMN, Ue
from conformance.simulator.service import Context, fault

MISSES_MOVES = fault("amf-misses-moves", "The AMF reports where a UE is, but not where it goes.")
MISSES_REGULATORY = fault("amf-misses-regulatory-only", "The AMF does not report REGULATORY_ONLY.")
NO_ACCESSES = fault("amf-reachable-without-access", "The AMF does not say over which access a UE is reachable.")

MOVING = Ue(121, circumstance="moving")
FADING = Ue(122, circumstance="changing-reachability")


def changes(context: Context, event: Json, ue: Ue | None) -> list[dict[str, Json]]:
    """The status to report after each change."""
    if (ue, event["type"]) == (MOVING, "LOCATION_REPORT") and not context.faulty(MISSES_MOVES):
        place = {"tai": {"plmnId": PLMN, "tac": "000002"}, "ncgi": {**NCGI, "nrCellId": "000000020"}}
        return [{"location": {"nrLocation": place}}]
    if (ue, event["type"]) != (FADING, "REACHABILITY_REPORT"):
        return []
    if event.get("reachabilityFilter") == "UE_REACHABLE_DL_TRAFFIC":
        accesses = {} if context.faulty(NO_ACCESSES) else {"accessTypeList": ["3GPP_ACCESS"]}
        return [{"reachability": "REACHABLE", **accesses}]
    restricted = () if context.faulty(MISSES_REGULATORY) else ("REGULATORY_ONLY", "REACHABLE")
    return [{"reachability": each} for each in ("UNREACHABLE", "REACHABLE", *restricted)]
