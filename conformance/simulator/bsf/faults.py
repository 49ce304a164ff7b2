"""Misbehaviours of the BSF."""

from conformance.simulator.service import fault

HOST_PREFIXES_ONLY = fault("bsf-host-prefixes-only", "A binding is refused unless its IPv6 prefix is a /128.")
NEEDS_END_POINTS = fault("bsf-needs-end-points", "A binding without the optional pcfIpEndPoints is refused.")
NO_SET_LEVEL = fault("bsf-no-set-level", "A binding with the listed bindLevel NF_SET is refused.")
SHARED_BINDING = fault("bsf-shared-binding", "Two PDU sessions of one UE get the same binding.")
REFUSED_BUT_STORED = fault("bsf-refused-but-stored", "A binding that is refused with 403 is stored all the same.")
NO_MATCH_404 = fault("bsf-no-match-404", "Discovery without a match gets 404.")
SHORTEST_PREFIX = fault("bsf-shortest-prefix", "Discovery returns the shortest matching prefix.")
UPDATE_FORGOTTEN = fault("bsf-update-forgotten", "An update of a binding is acknowledged but not stored.")
PUT_CREATES = fault("bsf-put-creates", "A PUT on an unknown subscription creates it.")
REPLACED_UNDELETABLE = fault("bsf-replaced-undeletable", "Deleting a subscription that was replaced gets 500.")
NOTIFIES_AFTER_DELETE = fault("bsf-notifies-after-delete", "A deleted subscription is still notified.")
DNN_IGNORED = fault("bsf-dnn-ignored", "Discovery ignores the query parameter dnn.")
FQDN_ONLY_LOST = fault("bsf-fqdn-only-lost", "A binding with only pcfFqdn gets 201 and is never discovered.")
FIRST_MAC_ONLY = fault("bsf-first-mac-only", "Of a binding's additional MAC addresses, only the first finds it.")
ONE_UE_LOCATION = fault("bsf-one-ue-location", "A UE's binding is stored over the one before, at the same Location.")
NOTIFIES_NO_PCF = fault("bsf-notifies-no-pcf", "The notification of a PDU session's binding has no address of the PCF.")
WRONG_CORRELATION = fault("bsf-wrong-correlation", "A notification has another correlation id than its subscription.")
UPDATED_UNNOTIFIED = fault("bsf-updated-unnotified", "The deregistration of an updated UE binding is not notified.")
