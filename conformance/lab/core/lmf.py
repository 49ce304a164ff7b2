"""Nlmf_Location (TS 29.572), without which an AMF could not answer ProvidePositioningInfo."""

from conformance.lab.core.routes import Routes, no_content
from conformance.simulator.messages import Answer

_POSITION = {"locationEstimate": {"shape": "POINT", "point": {"lon": 0, "lat": 0}}, "ageOfLocationEstimate": 0}

ROUTES: Routes = {
    "POST /nlmf-loc/v1/determine-location": lambda _: Answer(200, _POSITION),
    "POST /nlmf-loc/v1/cancel-location": no_content,
}
