"""The MBSTF's services, wired together."""

from conformance.simulator.mbstf.sessions import Sessions
from conformance.simulator.mbstf.state import Session
from conformance.simulator.mbstf.subscriptions import Subscriptions
from conformance.simulator.service import Context, Service, Store


def services(context: Context) -> list[Service]:
    sessions: Store[Session] = Store("/dist-sessions")
    subscriptions = Subscriptions(context, sessions)
    return [subscriptions, Sessions(context, sessions, subscriptions)]
