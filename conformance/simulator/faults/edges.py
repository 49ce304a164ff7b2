"""Faults at the edges of a type."""

import re
from dataclasses import replace

from conformance.files.yaml_file import Json
from conformance.simulator.faults.hooks import Served, distortion, misreading
from conformance.simulator.faults.parsing import json_of
from conformance.simulator.faults.typed_values import failing, refusing, rewriting, text_of
from conformance.simulator.messages import Incoming, Refusal
from conformance.spec.model import Operation
from conformance.spec.schema import Schema


def _is_free_text(schema: Schema, value: Json) -> bool:
    return isinstance(value, str) and schema.type == "string" and not schema.keyword("pattern")


refusing(
    "minimum-refused",
    "A number at its minimum is refused as less than that.",
    400,
    "OPTIONAL_IE_INCORRECT",
    lambda schema, value: type(value) is int and value == schema.keyword("minimum"),
    detail="The value is less than the minimum.",
)
refusing(
    "maximum-refused",
    "A number at its maximum is refused as malformed.",
    400,
    "INVALID_MSG_FORMAT",
    lambda schema, value: type(value) is int and value == schema.keyword("maximum"),
)
refusing(
    "zero-as-missing",
    "The number 0 is taken for a missing attribute.",
    400,
    "MANDATORY_IE_MISSING",
    lambda schema, value: type(value) is int and value == 0 and schema.type == "integer",
)
failing(
    "large-number-500",
    "A valid number beyond 64 bits gets 500.",
    lambda schema, value: type(value) is int and value >= 2**64 and schema.keyword("maximum") is None,
)
failing(
    "long-string-500",
    "A valid string of over 4096 characters gets 500.",
    lambda schema, value: _is_free_text(schema, value) and len(value) > 4096,
)
failing(
    "empty-string-500",
    "A valid empty string gets 500.",
    lambda schema, value: _is_free_text(schema, value) and not value,
)
rewriting(
    "range-checked-after-wrap",
    "A number is cut to 32 bits before its range is checked.",
    lambda schema, value: value % 2**32 if type(value) is int and value > 0 and schema.keyword("maximum") else value,
)
rewriting(
    "large-number-wraps",
    "A number without a maximum is stored in 32 bits.",
    lambda schema, value: (
        value % 2**32 if type(value) is int and value > 0 and not schema.keyword("maximum") else value
    ),
)
rewriting(
    "bit-rate-without-unit",
    "A bit rate without its unit is accepted.",
    lambda schema, value: f"{value} bps" if text_of("BitRate", schema, value).isdigit() else value,
)
rewriting(
    "overlong-string-cut",
    "A string that is too long for its pattern is cut to fit.",
    lambda schema, value: value.rstrip("a") if schema.keyword("pattern") and len(str(value)) > 4096 else value,
)
rewriting(
    "blank-supi-accepted",
    "An empty SUPI is not checked against its pattern.",
    lambda schema, value: "nai-none" if "Supi" in schema.names and value == "" else value,
)


@distortion("features-echoed", "An offer of features is answered with itself.")
def _echo(served: Served) -> None:
    body = json_of(served.incoming)
    for name in served.resource.keys() & {"suppFeat", "supportedFeatures"}:
        served.resource[name] = body.get(name, "0") if isinstance(body, dict) else served.resource[name]


@distortion("empty-id-500", "A path with an empty variable gets 500.")
def _empty_id(served: Served) -> None:
    if re.search("/(/|$)", served.incoming.path):
        served.answer = Refusal(500, "SYSTEM_FAILURE").answer


@misreading("id-read-in-part", "Whatever follows an id in its path segment is ignored.")
def _id_prefix(incoming: Incoming, operation: Operation) -> Incoming:
    return replace(incoming, path=re.sub(r"(/r[0-9a-f]{12})[^/]+", r"\1", incoming.path))
