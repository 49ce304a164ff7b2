"""Nausf_UEAuthentication with 5G AKA (TS 29.509 clause 5.2.2.2.2)."""

import re
import secrets
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from conformance.lab.core.routes import Asked, Routes, no_content
from conformance.lab.ran import aka
from conformance.results.masking import MASK
from conformance.simulator.messages import Answer, Refusal
from conformance.wire.exchange import Exchange, Message

_ROOT = "/nausf-auth/v1/ue-authentications"
# TS 29.503 annex C, with the null scheme.
_SUCI = re.compile(r"suci-0-(\d{3})-(\d{2,3})-\d{1,4}-0-0-(\d+)")
# Whatever is as long as a key, under whichever name the AMF sends it.
_KEY_MATERIAL = re.compile(rb"[0-9A-Fa-f]{28,}")

MessageT = TypeVar("MessageT", bound=Message)


class Ausf:
    def __init__(self, usims: Mapping[str, aka.Usim]) -> None:
        self._usims = usims
        self._vectors: dict[str, aka.Vector] = {}
        self._sqn = 0
        self._lists_links = self._was_confirmed = False
        self.routes: Routes = {
            f"POST {_ROOT}": self._challenge,
            f"PUT {_ROOT}/([^/]+)/5g-aka-confirmation": self._confirm,
            f"DELETE {_ROOT}/([^/]+)/5g-aka-confirmation": no_content,
        }

    def change_link_form(self) -> bool:
        """A link may come alone or in an array, and real AMFs read only one or the other. False if it is not that."""
        is_in_doubt = bool(self._vectors) and not self._was_confirmed
        self._lists_links ^= is_in_doubt
        return is_in_doubt

    def _challenge(self, asked: Asked) -> Answer:
        named, network = asked.text("supiOrSuci"), asked.text("servingNetworkName")
        supi = f"imsi-{''.join(found.groups())}" if (found := _SUCI.fullmatch(named)) else named
        if supi not in self._usims:
            raise Refusal(404, "USER_NOT_FOUND")
        if not re.fullmatch(r"5G:[ -~]{1,200}", network):
            raise Refusal(403, "SERVING_NETWORK_NOT_AUTHORIZED")
        self._sqn += 1
        vector = aka.make_vector(self._usims[supi], network, secrets.token_bytes(16), self._sqn.to_bytes(6))
        self._vectors[supi] = vector
        data = {"rand": vector.rand.hex(), "autn": vector.autn.hex(), "hxresStar": vector.hres_star.hex()}
        link = {"href": f"{asked.url}/{supi}/5g-aka-confirmation"}
        links = {"5g-aka": [link] if self._lists_links else link}
        context = {"authType": "5G_AKA", "5gAuthData": data, "_links": links, "servingNetworkName": network}
        return replace(asked.created(supi, context), media_type="application/3gppHal+json")

    def _confirm(self, asked: Asked) -> Answer:
        if not (vector := self._vectors.get(asked.key)):
            raise Refusal(404, "CONTEXT_NOT_FOUND")
        self._was_confirmed = True
        if str(asked.body.get("resStar")).lower() != vector.res_star.hex():
            return Answer(200, {"authResult": "AUTHENTICATION_FAILURE"})
        return Answer(200, {"authResult": "AUTHENTICATION_SUCCESS", "supi": asked.key, "kseaf": vector.kseaf.hex()})


def without_keys(exchange: Exchange) -> Exchange:
    response = exchange.response and _masked(exchange.response)
    return replace(exchange, request=_masked(exchange.request), response=response)


def _masked(message: MessageT) -> MessageT:
    body = MASK.encode() if message.header("content-encoding") else _KEY_MATERIAL.sub(MASK.encode(), message.body)
    return replace(message, body=body)
