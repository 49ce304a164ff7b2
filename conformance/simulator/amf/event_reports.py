"""The present status of each event that the simulated AMF can report."""

from conformance.files.yaml_file import Json
from conformance.simulator.amf.paging import (
    DEREGISTERED,
    TIME_ZONE,
    access_type,
    answers_paging,
    user_location,
)
from conformance.simulator.amf.state import TAI, Ue, is_among

# These concern the AMF as a whole, so their reports name no UE.
OF_THE_AMF = ("UES_IN_AREA_REPORT", "SNSSAI_TA_MAPPING_REPORT")
# The simulated UEs never change, so these have no status and never occur.
_WITHOUT_STATUS = (
    "COMMUNICATION_FAILURE_REPORT",
    "LOSS_OF_CONNECTIVITY",
    "AVAILABILITY_AFTER_DDN_FAILURE",
    "FREQUENT_MOBILITY_REGISTRATION_REPORT",
    "UE_ACCESS_BEHAVIOR_TRENDS",
    "UE_LOCATION_TRENDS",
    "UE_MM_TRANSACTION_REPORT",
)
_SLICES = ({"sst": 1, "sd": "000001"}, {"sst": 1, "sd": "000002"})


def is_supported(event: Json) -> bool:
    known = (*OF_THE_AMF, *_WITHOUT_STATUS, "PRESENCE_IN_AOI_REPORT")
    return event["type"] in known or status_of_ue(event, Ue(0), current=False) is not None


def status_of_amf(event: Json, ues: list[Ue]) -> dict[str, Json]:
    if event["type"] == "UES_IN_AREA_REPORT":
        is_inside = any(_presence(area) == "IN_AREA" for area in _areas(event))
        return {"numberOfUes": sum(ue != DEREGISTERED for ue in ues) if is_inside else 0}
    supported = [{"sNssai": each} for each in _SLICES]
    return {"snssaiTaiList": [{"reportingArea": {"anyTa": True}, "supportedSnssaiList": supported}]}


def status_of_ue(event: Json, ue: Ue, *, current: bool) -> dict[str, Json] | None:
    """`current`: look for the UE, in place of telling what is known."""
    access = {"accessType": access_type(ue)}
    match event["type"]:
        case "LOCATION_REPORT":
            return {"location": user_location(ue, current=current and answers_paging(ue))}
        case "PRESENCE_IN_AOI_REPORT":
            areas = [_with_presence(area) for area in _areas(event)]
            return {"areaList": areas} if areas else None
        case "TIMEZONE_REPORT":
            return {"timezone": TIME_ZONE}
        case "ACCESS_TYPE_REPORT":
            return {"accessTypeList": [access_type(ue)]}
        case "REGISTRATION_STATE_REPORT":
            return {"rmInfoList": [{"rmState": "DEREGISTERED" if ue == DEREGISTERED else "REGISTERED", **access}]}
        case "CONNECTIVITY_STATE_REPORT":
            return {"cmInfoList": [{"cmState": "CONNECTED" if ue.connected else "IDLE", **access}]}
        case "REACHABILITY_REPORT":
            return {"reachability": "UNREACHABLE" if ue == DEREGISTERED else "REACHABLE"}
        case "5GS_USER_STATE_REPORT":
            state = "DEREGISTERED" if ue == DEREGISTERED else "CONNECTED_REACHABLE_FOR_PAGING"
            return {"5gsUserStateList": [{"5gsUserState": state, **access}]}
        case "TYPE_ALLOCATION_CODE_REPORT":
            return {"typeCode": f"imeitac-{ue.pei.removeprefix('imei-')[:8]}"}
    return None


def _areas(event: Json) -> list[Json]:
    mapped = ({"presenceInfo": each} for each in event.get("presenceInfoList", {}).values())
    return [*event.get("areaList", ()), *mapped]


def _presence(area: Json) -> str:
    tais = area.get("presenceInfo", {}).get("trackingAreaList")
    return "UNKNOWN" if tais is None else "IN_AREA" if is_among(TAI, tais) else "OUT_OF_AREA"


def _with_presence(area: Json) -> Json:
    if "ladnInfo" in area:
        return {"ladnInfo": {**area["ladnInfo"], "presence": _presence(area)}}
    return {"presenceInfo": {**area.get("presenceInfo", {}), "presenceState": _presence(area)}}
