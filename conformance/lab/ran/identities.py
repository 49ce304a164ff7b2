"""A UE's 5GS mobile identities (TS 24.501 clause 9.11.3.4), as values for pycrate."""

from dataclasses import dataclass
from typing import Any, Self

from conformance.files.yaml_file import Json

SUCI, GUTI, IMEI, S_TMSI, IMEISV = 1, 2, 3, 4, 5
# The type allocation code 00 is for test equipment.
_EQUIPMENT = "00100100"


@dataclass(frozen=True)
class Guti:
    plmn: str
    region: int
    amf_set: int
    pointer: int
    tmsi: int

    @classmethod
    def read(cls, element: Any) -> Self:
        numbers = (element[name].get_val() for name in ("AMFRegionID", "AMFSetID", "AMFPtr", "5GTMSI"))
        return cls(element["PLMN"].decode(), *numbers)

    def __str__(self) -> str:
        """TS 29.518 table 6.1.3.2.2-1."""
        return f"5g-guti-{self.plmn}{self.region:02x}{self.amf_set << 6 | self.pointer:04x}{self.tmsi:08x}"

    @property
    def whole(self) -> dict[str, Any]:
        return {**self.shortened, "Type": GUTI, "PLMN": self.plmn, "AMFRegionID": self.region}

    @property
    def shortened(self) -> dict[str, Any]:
        return {"Type": S_TMSI, "AMFSetID": self.amf_set, "AMFPtr": self.pointer, "5GTMSI": self.tmsi}

    @property
    def in_ngap(self) -> dict[str, Any]:
        return {"aMFSetID": (self.amf_set, 10), "aMFPointer": (self.pointer, 6), "fiveG-TMSI": self.tmsi.to_bytes(4)}


def suci(imsi: str, plmn: Json) -> dict[str, Any]:
    """With the null scheme. The home network's MNC is taken to be as long as the serving one's."""
    length = len(plmn["mcc"] + plmn["mnc"])
    concealed = {"PLMN": imsi[:length], "RoutingInd": b"\xf0\xff", "ProtSchemeID": 0, "HNPKID": 0}
    return {"Type": SUCI, "Fmt": 0, "Value": {**concealed, "Output": imsi[length:]}}


def equipment(imsi: str, kind: int) -> dict[str, Any]:
    """An IMEI is sent with 0 for its check digit (TS 23.003 clause 6.2.1)."""
    return {"Type": kind, "Digits": _EQUIPMENT + imsi[-6:] + ("01" if kind == IMEISV else "0")}
