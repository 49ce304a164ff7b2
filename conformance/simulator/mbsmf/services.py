"""The MB-SMF's services, wired together."""

from conformance.simulator.mbsmf.context_events import ContextEvents
from conformance.simulator.mbsmf.reception import Reception
from conformance.simulator.mbsmf.sessions import Sessions
from conformance.simulator.mbsmf.state import MbsmfState
from conformance.simulator.mbsmf.status_events import StatusEvents
from conformance.simulator.mbsmf.tmgis import Tmgis
from conformance.simulator.service import Context, Service


def services(context: Context) -> list[Service]:
    state, tmgis = MbsmfState(), Tmgis(context)
    status, contexts = StatusEvents(context, state), ContextEvents(context, state)
    sessions = Sessions(context, state, tmgis, status, contexts)
    tmgis.on_expiry = sessions.tmgi_expired
    return [tmgis, sessions, status, contexts, Reception(context, state, tmgis)]
