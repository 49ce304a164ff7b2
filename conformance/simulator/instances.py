"""Further instances of the same NF set, each at an apiRoot of its own and each in some trouble."""

import uuid

from conformance.simulator.messages import Answer, Incoming, Refusal

HEALTHY_INSTANCE_ID = uuid.uuid4()

_REDIRECTING = {"/draining": 307, "/retired": 308}
_REFUSING = {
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


def split_instance(path: str) -> tuple[str, str]:
    """The apiRoot's prefix, which is empty for the healthy instance, and the rest."""
    prefix = "/" + path[1:].partition("/")[0]
    return (prefix, path.removeprefix(prefix)) if prefix in _REDIRECTING or prefix in _REFUSING else ("", path)


def instance_answer(incoming: Incoming) -> Answer | None:
    """What a troubled instance says in place of serving the request."""
    healthy_root, slash, name = incoming.api_root.rpartition("/")
    if status := _REDIRECTING.get(slash + name):
        location = healthy_root + incoming.path + (f"?{incoming.query}" if incoming.query else "")
        return Answer(status, {}, {"location": location, "3gpp-sbi-target-nf-id": f"nfinst={HEALTHY_INSTANCE_ID}"})
    if refusal := _REFUSING.get(slash + name):
        return Refusal(*refusal, headers={"retry-after": "1"} if refusal[0] in (429, 503) else {}).answer
    return None
