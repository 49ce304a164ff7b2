"""Npcf_AMPolicyControl (TS 29.507): associations without any policy."""

import uuid

from conformance.lab.core.routes import Routes, no_content
from conformance.simulator.messages import Answer

_POLICIES = "/npcf-am-policy-control/v1/policies"

ROUTES: Routes = {
    f"POST {_POLICIES}": lambda asked: asked.created(uuid.uuid4(), {"suppFeat": "0"}),
    f"POST {_POLICIES}/[^/]+/update": lambda asked: Answer(200, {"resourceUri": asked.url.removesuffix("/update")}),
    f"DELETE {_POLICIES}/[^/]+": no_content,
}
