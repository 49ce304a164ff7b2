"""5GS NAS messages (TS 24.501) by name, with their IEs by pycrate's names. pycrate encodes them."""

import logging
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from conformance.files.yaml_file import Json
from conformance.lab.ran.ngap import Malformed

# On import it warns that it cannot decipher, which nas_security.py does.
logging.getLogger("pycrate_mobile").addHandler(logging.NullHandler())
_MM, _SM, _IES, _POLICY = (import_module(f"pycrate_mobile.TS24501_{each}") for each in ("FGMM", "FGSM", "IE", "UEPOL"))
_PARSE = import_module("pycrate_mobile.NAS5G").parse_NAS5G

# Clause 9.11.3.40.
SESSION_PAYLOAD, LPP_PAYLOAD, POLICY_PAYLOAD = 1, 3, 5


class Message:
    def __init__(self, octets: bytes) -> None:
        """Of a message without security protection. Raises Malformed."""
        self._parsed, error = _PARSE(octets, inner=False, sec_hdr=False)
        if error:
            raise Malformed
        self.name: str = type(self._parsed).__name__.removeprefix("FGMM").removeprefix("FGSM")

    def __contains__(self, ie: str) -> bool:
        return any(each._name == ie and not each.get_trans() for each in self._parsed._content)

    def __getitem__(self, ie: str) -> Any:
        """pycrate's element for the IE's value."""
        return self._parsed[ie][-1]

    def octets(self, ie: str) -> bytes:
        return bytes(self[ie].to_bytes())

    @property
    def header(self) -> Any:
        return self._parsed[0]

    @property
    def cause(self) -> str | None:
        for ie, words in (("5GMMCause", _IES.FGMMCause._dic), ("5GSMCause", _IES.FGSMCause._dic)):
            if ie in self:
                number = self.octets(ie)[0]
                return f"#{number} {words.get(number, '')}".strip()
        return None


@dataclass(frozen=True)
class Protected:
    """Clause 9.1.1."""

    header_type: int
    mac: bytes
    sequence: int
    message: bytes

    @classmethod
    def read(cls, octets: bytes) -> "Protected | None":
        """None for a plain message. Raises Malformed."""
        parsed, error = _PARSE(octets, inner=False)
        if error:
            raise Malformed
        if not isinstance(parsed, _MM.FGMMSecProtNASMessage):
            return None
        return cls(parsed[0]["SecHdr"].get_val(), *(each.get_val() for each in parsed[1:]))

    def encode(self) -> bytes:
        fields = {"MAC": self.mac, "Seqn": self.sequence, "NASMessage": self.message}
        return bytes(
            _MM.FGMMSecProtNASMessage(val={"5GMMHeaderSec": {"SecHdr": self.header_type}, **fields}).to_bytes()
        )


def mobility_message(name: str, ies: dict[str, Any]) -> bytes:
    return bytes(getattr(_MM, f"FGMM{name}")(val=ies).to_bytes())


def session_message(name: str, session: int, transaction: int, ies: dict[str, Any]) -> bytes:
    header = {"5GSMHeader": {"PDUSessID": session, "PTI": transaction}}
    return bytes(getattr(_SM, f"FGSM{name}")(val=header | ies).to_bytes())


def policy_complete(command: bytes) -> bytes:
    """Annex D.5.2. Both messages start with the transaction's identity."""
    return bytes(_POLICY.FGUEPOLManageUEPolicyComplete(val={"5GUEPOLHeader": {"PTI": command[0]}}).to_bytes())


def plmn_octets(plmn: Json) -> bytes:
    return bytes(_IES.PLMN(val=plmn["mcc"] + plmn["mnc"]).to_bytes())


def slice_value(snssai: Json) -> dict[str, int]:
    return {"SST": snssai["sst"], **({"SD": int(snssai["sd"], 16)} if "sd" in snssai else {})}


def dnn_octets(dnn: str) -> bytes:
    name = _IES.APN()
    name.encode(dnn)
    return bytes(name.to_bytes())
