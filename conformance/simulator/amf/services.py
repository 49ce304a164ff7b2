"""The AMF's services, wired together."""

from conformance.simulator.amf.ambient_iot import AmbientIot
from conformance.simulator.amf.broadcast import Broadcasts
from conformance.simulator.amf.communication.services import COMMUNICATION
from conformance.simulator.amf.events import Events, SetEvents
from conformance.simulator.amf.location import Location
from conformance.simulator.amf.multicast import Multicasts
from conformance.simulator.amf.reachability import Reachability
from conformance.simulator.amf.state import AmfService, AmfState
from conformance.simulator.service import Context, Service

_SERVICES: tuple[type[AmfService], ...] = (
    *COMMUNICATION,
    Events,
    SetEvents,
    Reachability,
    Location,
    Broadcasts,
    Multicasts,
    AmbientIot,
)


def services(context: Context) -> list[Service]:
    state = AmfState()
    return [service(context, state) for service in _SERVICES]
