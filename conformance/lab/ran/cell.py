"""A gNB's one cell, as the service APIs and NGAP name it."""

from dataclasses import dataclass
from typing import Any

from conformance.files.yaml_file import Json
from conformance.lab.ran.nas import plmn_octets

_ID_BITS, _CELL_BITS = 32, 36


@dataclass(frozen=True)
class Cell:
    gnb_id: int
    tai: Json
    snssai: Json

    @property
    def node_as_json(self) -> Json:
        return {"plmnId": self.tai["plmnId"], "gNbId": {"bitLength": _ID_BITS, "gNBValue": f"{self.gnb_id:08X}"}}

    @property
    def node(self) -> Any:
        return "globalGNB-ID", {"pLMNIdentity": self._plmn, "gNB-ID": ("gNB-ID", (self.gnb_id, _ID_BITS))}

    @property
    def area(self) -> Any:
        return {"pLMNIdentity": self._plmn, "tAC": bytes.fromhex(self.tai["tac"].zfill(6))}

    @property
    def identity(self) -> Any:
        return {"pLMNIdentity": self._plmn, "nRCellIdentity": (self.gnb_id << (_CELL_BITS - _ID_BITS), _CELL_BITS)}

    @property
    def location(self) -> Any:
        return "userLocationInformationNR", {"nR-CGI": self.identity, "tAI": self.area}

    @property
    def supported_areas(self) -> Any:
        snssai = {"sST": bytes([self.snssai["sst"]])}
        snssai |= {"sD": bytes.fromhex(self.snssai["sd"])} if "sd" in self.snssai else {}
        plmn = {"pLMNIdentity": self._plmn, "tAISliceSupportList": [{"s-NSSAI": snssai}]}
        return [{"tAC": self.area["tAC"], "broadcastPLMNList": [plmn]}]

    @property
    def _plmn(self) -> bytes:
        return plmn_octets(self.tai["plmnId"])
