"""The BSF's services, wired together."""

from conformance.simulator.bsf.events import Subscriptions
from conformance.simulator.bsf.mbs_bindings import MbsBindings
from conformance.simulator.bsf.pdu_bindings import PduBindings
from conformance.simulator.bsf.state import BsfState
from conformance.simulator.bsf.ue_bindings import UeBindings
from conformance.simulator.service import Context, Service


def services(context: Context) -> list[Service]:
    state = BsfState()
    subscriptions = Subscriptions(context, state)
    return [
        subscriptions,
        PduBindings(context, state, subscriptions),
        UeBindings(context, state, subscriptions),
        MbsBindings(context, state),
    ]
