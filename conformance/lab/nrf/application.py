"""An NRF: Nnrf_NFManagement, Nnrf_NFDiscovery and access tokens, as far as an NF needs them."""

import json
import re
import time
from collections.abc import Callable
from urllib.parse import parse_qs

import jsonpatch

from conformance.files.yaml_file import Json
from conformance.lab.nrf.profiles import listed, services_of, with_services
from conformance.lab.nrf.registry import (
    HEARTBEAT_SECONDS,
    INSTANCES,
    NFM_SERVICE_MAP,
    Registry,
    as_shown,
    has_feature,
)
from conformance.lab.station import Outcome, origin_and_target
from conformance.simulator.application import encode_answer
from conformance.simulator.authorization import TOKEN_PATH, Authorization, TokenPolicy
from conformance.simulator.messages import Answer, Incoming, Refusal
from conformance.simulator.service import Context
from conformance.wire.exchange import Request, Response

_SUBSCRIPTIONS = "/nnrf-nfm/v1/subscriptions"
_DISCOVERY = "/nnrf-disc/v1/nf-instances"
_DISC_SERVICE_MAP = 6
_OWN_SERVICES = ("nnrf-nfm", "nnrf-disc")
_LARGEST_BODY = 256_000
_VALID_SECONDS = 3600
# Never sent back (table 6.1.6.2.2-1).
_WRITE_ONLY = ("nfProfileChangesSupportInd", "nfProfilePartialUpdateChangesSupportInd")

_Query = dict[str, list[str]]


class Nrf:
    def __init__(self, url: str, notify: Callable[[str, Json], None], tokens: TokenPolicy) -> None:
        self.url = url
        self.registry = Registry(url, notify)
        self._scopes: list[str] = []
        self._authorization = Authorization(Context(), self._scopes, tokens)
        self._routes: dict[str, dict[str, Callable[[Request, str, _Query], Answer]]] = {
            INSTANCES: {"GET": self._list, "OPTIONS": lambda *_: Answer(204)},
            f"{INSTANCES}/([^/]+)": {
                "PUT": self._register,
                "PATCH": self._update,
                "GET": self._read,
                "DELETE": self._deregister,
            },
            _SUBSCRIPTIONS: {"POST": self._subscribe},
            f"{_SUBSCRIPTIONS}/([^/]+)": {"PATCH": self._renew, "DELETE": self._unsubscribe},
            _DISCOVERY: {"GET": self._discover},
            TOKEN_PATH: {"POST": self._grant},
        }

    async def serve(self, request: Request) -> Outcome:
        self.registry.suspend_silent(time.time())
        try:
            answer = self._answer(request)
        except Refusal as refusal:
            answer = refusal.answer
        headers, body = encode_answer(answer)
        return Response(status=answer.status, headers=tuple(headers), body=body)

    def _answer(self, request: Request) -> Answer:
        path, _, query = origin_and_target(request.url)[1].partition("?")
        if len(request.body) > _LARGEST_BODY:
            raise Refusal(413)
        for pattern, methods in self._routes.items():
            if found := re.fullmatch(pattern, path):
                if request.method not in methods:
                    raise Refusal(405, headers={"allow": ", ".join(methods)})
                return methods[request.method](request, "".join(found.groups()).lower(), parse_qs(query))
        raise Refusal(404, "RESOURCE_URI_STRUCTURE_NOT_FOUND")

    def _register(self, request: Request, instance: str, _: _Query) -> Answer:
        given = _usable(request.json, instance)
        self._require_foreign(instance)
        profile = {name: value for name, value in given.items() if name not in _WRITE_ONLY}
        profile["heartBeatTimer"] = HEARTBEAT_SECONDS
        if self.registry.register(profile):
            return Answer(201, profile, {"location": self.registry.uri_of(instance)})
        return Answer(200, profile)

    def _update(self, request: Request, instance: str, _: _Query) -> Answer:
        profile = self.registry.profile(instance)
        self._require_foreign(instance)
        if not isinstance(request.json, list):
            raise Refusal(400, "INVALID_MSG_FORMAT")
        for index, item in enumerate(request.json):
            # A heartbeat replaces a load that the registration did not have (clause 5.2.2.3.2).
            is_load = isinstance(item, dict) and item.get("path") in ("/load", "/loadTimeStamp") and "value" in item
            try:
                profile = jsonpatch.apply_patch(profile, [item | {"op": "add"} if is_load else item])
            except (jsonpatch.JsonPatchException, jsonpatch.JsonPointerException, LookupError, TypeError, ValueError):
                raise Refusal(400, "MANDATORY_IE_INCORRECT", f"/{index}") from None
            if len(json.dumps(profile)) > _LARGEST_BODY:
                raise Refusal(413)
        self.registry.update(instance, _usable(profile, instance))
        return Answer(204)

    def _read(self, _: Request, instance: str, query: _Query) -> Answer:
        profile, as_map = self.registry.profile(instance), _has(query, NFM_SERVICE_MAP)
        return Answer(200, with_services(profile, services_of(profile), as_map=as_map))

    def _deregister(self, _: Request, instance: str, __: _Query) -> Answer:
        self._require_foreign(instance)
        self.registry.deregister(instance)
        return Answer(204)

    def _list(self, request: Request, _: str, query: _Query) -> Answer:
        profiles = self.registry.profiles(_one(query, "nf-type"))
        items = [{"href": self.registry.uri_of(each["nfInstanceId"])} for each in profiles]
        links = {"self": {"href": request.url}, **({"item": items} if items else {})}
        return Answer(200, {"_links": links, "totalItemCount": len(items)}, media_type="application/3gppHal+json")

    def _subscribe(self, request: Request, _: str, __: _Query) -> Answer:
        if not isinstance(request.json, dict) or not isinstance(request.json.get("nfStatusNotificationUri"), str):
            raise Refusal(400, "MANDATORY_IE_MISSING", "/nfStatusNotificationUri")
        subscription = self.registry.subscribe(request.json)
        location = f"{self.url}{_SUBSCRIPTIONS}/{subscription['subscriptionId']}"
        return Answer(201, _shown(subscription), {"location": location})

    def _renew(self, _: Request, key: str, __: _Query) -> Answer:
        return Answer(200, _shown(self.registry.renew(key)))

    def _unsubscribe(self, _: Request, key: str, __: _Query) -> Answer:
        self.registry.unsubscribe(key)
        return Answer(204)

    def _discover(self, _: Request, __: str, query: _Query) -> Answer:
        """It selects by type, instance, set and service. Our neighbours serve every area, slice and subscriber."""
        if missing := [f"query: {name}" for name in ("target-nf-type", "requester-nf-type") if name not in query]:
            raise Refusal(400, "MANDATORY_QUERY_PARAM_MISSING", *missing)
        names = [name for each in query.get("service-names", ()) for name in each.split(",")]
        found = []
        for profile in self.registry.profiles(_one(query, "target-nf-type")):
            offered = (each for each in services_of(profile) if each.get("nfServiceStatus") == "REGISTERED")
            services = [each for each in offered if not names or each.get("serviceName") in names]
            if profile.get("nfStatus") == "REGISTERED" and (services or not names) and _is_asked_for(profile, query):
                found.append(as_shown(profile, services, as_map=_has(query, _DISC_SERVICE_MAP)))
        headers = {"cache-control": f"max-age={_VALID_SECONDS}"}
        return Answer(200, {"validityPeriod": _VALID_SECONDS, "nfInstances": found}, headers)

    def _grant(self, request: Request, _: str, __: _Query) -> Answer:
        names = (service.get("serviceName") for each in self.registry.profiles() for service in services_of(each))
        self._scopes[:] = [*_OWN_SERVICES, *(each for each in names if isinstance(each, str))]
        incoming = Incoming(request.method, self.url, TOKEN_PATH, "", dict(request.headers), request.body)
        return self._authorization.grant(incoming)

    def _require_foreign(self, instance: str) -> None:
        entry = self.registry.registrations.get(instance)
        if entry and entry.heard is None:
            raise Refusal(403, "MODIFICATION_NOT_ALLOWED")


def _usable(profile: Json, instance: str) -> Json:
    """The NRF asks only for what it cannot do without. The rules report the rest, and the NF gets to start."""
    if not isinstance(profile, dict):
        raise Refusal(400, "INVALID_MSG_FORMAT")
    if missing := [f"/{name}" for name in ("nfInstanceId", "nfType") if not isinstance(profile.get(name), str)]:
        raise Refusal(400, "MANDATORY_IE_MISSING", *missing)
    if profile["nfInstanceId"].lower() != instance or not re.fullmatch(r"[\w-]{1,64}", instance, re.ASCII):
        raise Refusal(400, "MANDATORY_IE_INCORRECT", "/nfInstanceId")
    return profile


def _is_asked_for(profile: Json, query: _Query) -> bool:
    instance, wanted_set = _one(query, "target-nf-instance-id"), _one(query, "target-nf-set-id")
    is_instance = instance is None or instance.lower() == profile["nfInstanceId"].lower()
    return is_instance and wanted_set in (None, *listed(profile, "nfSetIdList", str))


def _shown(subscription: Json) -> Json:
    shown = {name: value for name, value in subscription.items() if name != "requesterFeatures"}
    return shown | {"nrfSupportedFeatures": f"{1 << NFM_SERVICE_MAP - 1:X}"}


def _one(query: _Query, name: str) -> str | None:
    return next(iter(query.get(name, ())), None)


def _has(query: _Query, feature: int) -> bool:
    return has_feature(_one(query, "requester-features"), feature)
