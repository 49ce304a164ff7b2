"""The AMF's services, wired together."""

from conformance.simulator.amf.communication.services import COMMUNICATION
from conformance.simulator.amf.state import AmfService, AmfState
from conformance.simulator.service import Context, Service

_SERVICES: tuple[type[AmfService], ...] = (*COMMUNICATION,)


def services(context: Context) -> list[Service]:
    state = AmfState()
    return [service(context, state) for service in _SERVICES]
