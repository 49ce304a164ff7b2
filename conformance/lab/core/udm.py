"""Nudm_UECM and Nudm_SDM (TS 29.503): one subscription for all, with the lab's slice and DNN."""

from collections.abc import Callable, Collection

from conformance.files.yaml_file import Json
from conformance.lab.core.routes import Asked, Routes, no_content
from conformance.simulator.messages import Answer

_REGISTRATION, _DATA = "/nudm-uecm/v1/([^/]+)/registrations/amf-3gpp-access", "/nudm-sdm/v[12]/([^/]+)"
_SUBSCRIPTION = "1"


class Udm:
    def __init__(self, lab_value: Callable[[str], Json], group_members: Collection[str]) -> None:
        self._lab_value, self._group_members = lab_value, group_members
        self.routes: Routes = {
            f"PUT {_REGISTRATION}": lambda asked: Answer(201, asked.body, {"location": asked.url}),
            f"PATCH {_REGISTRATION}": no_content,
            f"GET {_DATA}": lambda asked: Answer(200, self._data_sets(asked)),
            f"GET {_DATA}/nssai": lambda _: Answer(200, self._slices()),
            f"GET {_DATA}/am-data": lambda asked: Answer(200, self._access_data(asked)),
            f"GET {_DATA}/smf-select-data": lambda _: Answer(200, self._smf_selection()),
            f"GET {_DATA}/ue-context-in-smf-data": lambda _: Answer(200, {}),
            f"POST {_DATA}/sdm-subscriptions": lambda asked: asked.created(
                _SUBSCRIPTION, {**asked.body, "subscriptionId": _SUBSCRIPTION}
            ),
            f"DELETE {_DATA}/sdm-subscriptions/[^/]+": no_content,
        }

    def _data_sets(self, asked: Asked) -> Json:
        return {"amData": self._access_data(asked), "smfSelData": self._smf_selection(), "uecSmfData": {}}

    def _slices(self) -> Json:
        return {"defaultSingleNssais": [self._lab_value("snssai")]}

    def _access_data(self, asked: Asked) -> Json:
        return {
            # Country code 999 is not assigned.
            "gpsis": [f"msisdn-999{asked.key[-10:]}"],
            "subscribedUeAmbr": {"uplink": "10 Mbps", "downlink": "10 Mbps"},
            "nssai": self._slices(),
            "micoAllowed": True,
            **({"internalGroupIds": [self._lab_value("group")]} if asked.key in self._group_members else {}),
        }

    def _smf_selection(self) -> Json:
        snssai = self._lab_value("snssai")
        key = "-".join(str(snssai[name]) for name in ("sst", "sd") if name in snssai)
        dnn = {"dnn": self._lab_value("dnn"), "defaultDnnIndicator": True, "iwkEpsInd": True}
        return {"subscribedSnssaiInfos": {key: {"dnnInfos": [dnn]}}}
