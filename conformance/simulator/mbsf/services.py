"""The MBSF's services, wired together."""

from conformance.simulator.mbsf.sessions import Sessions
from conformance.simulator.mbsf.state import MbsfState
from conformance.simulator.mbsf.subscriptions import Subscriptions
from conformance.simulator.mbsf.user_services import UserServices
from conformance.simulator.service import Context, Service


def services(context: Context) -> list[Service]:
    state = MbsfState()
    subscriptions = Subscriptions(context, state)
    return [UserServices(context, state), subscriptions, Sessions(context, state, subscriptions)]
