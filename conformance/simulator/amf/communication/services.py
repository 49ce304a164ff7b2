"""The services that make up Namf_Communication."""

from conformance.simulator.amf.communication.bearers import Bearers
from conformance.simulator.amf.communication.handovers import Handovers
from conformance.simulator.amf.communication.ran_messages import RanMessages
from conformance.simulator.amf.communication.registrations import Registrations
from conformance.simulator.amf.communication.status_changes import StatusChanges
from conformance.simulator.amf.communication.ue_messages import UeMessages

COMMUNICATION = (StatusChanges, RanMessages, UeMessages, Bearers, Registrations, Handovers)
