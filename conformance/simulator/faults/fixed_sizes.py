"""An NF that copies what it gets into storage of a fixed size."""

from conformance.simulator.faults.hooks import misreading
from conformance.simulator.faults.typed_values import failing
from conformance.simulator.messages import Incoming, Refusal
from conformance.spec.model import Operation

failing(
    "long-list-500",
    "A valid list of over 12 items gets 500.",
    lambda schema, value: isinstance(value, list) and len(value) > 12 and schema.keyword("maxItems") is None,
)
failing(
    "large-map-500",
    "A map of over 8 entries gets 500.",
    lambda schema, value: schema.map_values and isinstance(value, dict) and len(value) > 8,
)
failing(
    "long-date-time-500",
    "A date-time of over 100 characters gets 500.",
    lambda schema, value: schema.keyword("format") == "date-time" and len(str(value)) > 100,
)
failing(
    "many-separators-500",
    "A SUPI of over 16 fields between hyphens gets 500.",
    lambda schema, value: "Supi" in schema.names and str(value).count("-") > 16,
)


@misreading("many-parameters-500", "A query of over 16 parameters gets 500.")
def _many_parameters(incoming: Incoming, operation: Operation) -> None:
    if len({each.partition("=")[0] for each in incoming.query.split("&")}) > 16:
        raise Refusal(500, "SYSTEM_FAILURE")
