"""Further instances of the same NF set, each at an apiRoot of its own and each in some trouble or with some policy."""

import re
import uuid
from email.utils import formatdate

from conformance.simulator.claims import check_token
from conformance.simulator.messages import Answer, Incoming, Refusal
from conformance.spec.model import Operation
from conformance.spec.nfs import NFS

HEALTHY_INSTANCE_ID = uuid.uuid4()

_REDIRECTING = {"/draining": 307, "/retired": 308}
_REFUSING = {
    "/closed": (403, None),
    "/busy": (429, "NF_CONGESTION_RISK"),
    "/busy-service": (429, "NF_SERVICE_CONGESTION_RISK"),
    "/congested": (503, "NF_CONGESTION"),
    "/congested-service": (503, "NF_SERVICE_CONGESTION"),
    "/full": (500, "INSUFFICIENT_RESOURCES"),
    "/confused": (500, "UNSPECIFIED_NF_FAILURE"),
    "/broken": (500, "SYSTEM_FAILURE"),
    "/failed": (500, "NF_FAILOVER"),
    "/failed-service": (500, "NF_SERVICE_FAILOVER"),
    "/cut-off": (502, "INBOUND_SERVER_ERROR"),
}
_HIGHEST_PRIORITIES = ("0", "1", "2", "3")
# TS 29.518 table 6.3.3.2.3.1-3.
_NO_DELAY_WITH_503 = ("EnableUeReachability",)
# These want an access token, want to know the consumer's network, and allow no change to a resource.
_GUARDED, _WARY, _FROZEN = "/guarded", "/wary", "/frozen"
# These serve as usual, and the first tells of its load and overload.
_LOADED, _SIBLING = "/loaded", "/sibling"
_PREFIXES = {*_REDIRECTING, *_REFUSING, _GUARDED, _WARY, _FROZEN, _LOADED, _SIBLING}
_LOADED_SINCE = formatdate(usegmt=True)


def split_instance(path: str) -> tuple[str, str]:
    """The apiRoot's prefix, which is empty for the healthy instance, and the rest."""
    prefix = "/" + path[1:].partition("/")[0]
    return (prefix, path.removeprefix(prefix)) if prefix in _PREFIXES else ("", path)


def trusts_own_nrf(incoming: Incoming) -> bool:
    """The guarded instance takes no token that the simulator grants."""
    return not incoming.api_root.endswith(_GUARDED)


def instance_answer(incoming: Incoming, operation: Operation) -> Answer | None:
    """What an instance says in place of serving the request. It may also raise a Refusal."""
    healthy_root, slash, name = incoming.api_root.rpartition("/")
    instance = slash + name
    if status := _REDIRECTING.get(instance):
        location = healthy_root + incoming.path + (f"?{incoming.query}" if incoming.query else "")
        return Answer(status, {}, {"location": location, "3gpp-sbi-target-nf-id": f"nfinst={HEALTHY_INSTANCE_ID}"})
    is_spared = instance == "/busy" and incoming.headers.get("3gpp-sbi-message-priority") in _HIGHEST_PRIORITIES
    if not is_spared and (refusal := _REFUSING.get(instance)):
        names_delay = refusal[0] == 429 or (refusal[0] == 503 and operation.id not in _NO_DELAY_WITH_503)
        raise Refusal(*refusal, headers={"retry-after": "1"} if names_delay else {})
    if instance == _GUARDED:
        check_token(incoming, incoming.api_root + operation.api.base_path)
    if instance == _WARY and "3gpp-sbi-originating-network-id" not in incoming.headers:
        raise Refusal(403, "MISSING_PARAMETER", "header: 3gpp-Sbi-Originating-Network-Id")
    if instance == _FROZEN and incoming.method in ("PATCH", "PUT"):
        raise Refusal(403, "MODIFICATION_NOT_ALLOWED")
    return None


def server_name(incoming: Incoming) -> str | None:
    """TS 29.500 table 5.2.2.2-2. The NF type comes from the apiName, so an unknown API has none."""
    nf = incoming.path.removeprefix("/n").partition("-")[0]
    return f"{nf_type_of(nf)}-{_instance_id(incoming)}" if nf in NFS else None


def nf_type_of(nf: str) -> str:
    return "MB_SMF" if nf == "mbsmf" else nf.upper()


def own_headers(incoming: Incoming) -> dict[str, str]:
    """What an instance says of itself when it serves a request."""
    instance_id, headers = _instance_id(incoming), {}
    if source := re.search(r"srcinst=([\w-]+)", incoming.headers.get("3gpp-sbi-nf-peer-info", "")):
        headers["3gpp-sbi-nf-peer-info"] = f"srcinst={instance_id}; dstinst={source[1]}"
    if _prefix(incoming) == _LOADED:
        stamp, scope = f'Timestamp: "{_LOADED_SINCE}"', f"NF-Instance: {instance_id}"
        headers["3gpp-sbi-lci"] = f"{stamp}; Load-Metric: 95%; {scope}"
        headers["3gpp-sbi-oci"] = f"{stamp}; Period-of-Validity: 60s; Overload-Reduction-Metric: 20%; {scope}"
    return headers


def _prefix(incoming: Incoming) -> str:
    return "/" + incoming.api_root.rpartition("/")[2]


def _instance_id(incoming: Incoming) -> uuid.UUID:
    prefix = _prefix(incoming)
    return uuid.uuid5(HEALTHY_INSTANCE_ID, prefix) if prefix in _PREFIXES else HEALTHY_INSTANCE_ID
