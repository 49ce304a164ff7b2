"""What the operations of Namf_Communication have in common."""

import json
from collections.abc import Iterable

from conformance.files.yaml_file import Json
from conformance.simulator.amf.state import AmfService
from conformance.simulator.messages import Answer, Call, Refusal
from conformance.simulator.service import fault
from conformance.spec.body import Part
from conformance.spec.model import JSON
from conformance.wire import multipart

NGAP = "application/vnd.3gpp.ngap"
NAS = "application/vnd.3gpp.5gnas"
MAPDU, NPN = 1 << 3, 1 << 4

PLAIN_ERRORS = fault("amf-plain-errors", "The AMF sends a plain ProblemDetails where its API defines a structure.")


class CommunicationService(AmfService):
    api = "namf-comm"
    features = 0x1FFFFF

    def negotiated(self, call: Call, body: dict[str, Json]) -> dict[str, Json]:
        offer = call.body.get("supportedFeatures")
        return body if offer is None else {**body, "supportedFeatures": f"{self.common_features(offer):X}"}

    def structured_error(self, status: int, cause: str, *, parts: Iterable[Part] = (), **members: Json) -> Answer:
        """An error in one of the API's own structures, each of which has its ProblemDetails in `error`."""
        plain = Refusal(status, cause).answer
        if self.context.faulty(PLAIN_ERRORS):
            return plain
        return Answer(status, {"error": plain.body, **members}, parts=tuple(parts))

    def notify_with_part(self, uri: str, body: Json, part: Part) -> None:
        self.context.notifier.post(uri, *multipart.build([Part(None, JSON, json.dumps(body).encode()), part]))


def ngap_content(ie_type: str, part: Part) -> Json:
    return {"ngapIeType": ie_type, "ngapData": {"contentId": part.content_id}}


def require(holder: Json, name: str, at: str = "") -> Json:
    """A conditional attribute whose condition holds."""
    if name not in holder:
        raise Refusal(400, "MANDATORY_IE_MISSING", f"{at}/{name}")
    return holder[name]
