"""An NF that takes the form of a value for granted."""

import json
import re
from dataclasses import replace
from urllib.parse import unquote

from conformance.simulator.faults.hooks import Served, distortion, misreading
from conformance.simulator.faults.parsing import json_of
from conformance.simulator.faults.typed_values import failing, text_of
from conformance.simulator.messages import Incoming, Refusal
from conformance.spec.model import Operation

failing(
    "control-character-500",
    "A SUPI with a control character gets 500.",
    lambda schema, value: not text_of("Supi", schema, value).isprintable(),
)
failing(
    "callback-without-path-500",
    "A URI without a path gets 500.",
    lambda schema, value: "://" in (uri := text_of("Uri", schema, value)) and uri.count("/") == 2,
)
failing(
    "uri-with-space-500",
    "A URI with a space in it gets 500.",
    lambda schema, value: " " in text_of("Uri", schema, value),
)


@misreading("ngap-type-500", "The listed NGAP IE type HANDOVER_CMD gets 500.")
def _ngap_type(incoming: Incoming, operation: Operation) -> None:
    if re.search(rb'"ngapIeType"\s*:\s*"HANDOVER_CMD"', incoming.body):
        raise Refusal(500, "SYSTEM_FAILURE")


@misreading("bare-prefix-500", "A UE identity in the path that is only its prefix gets 500.")
def _bare_prefix(incoming: Incoming, operation: Operation) -> None:
    if {"imsi", "5g"} & set(incoming.path.split("/")):
        raise Refusal(500, "SYSTEM_FAILURE")


@misreading("repeated-parameter-500", "A query parameter that comes twice gets 500.")
def _repeated_parameter(incoming: Incoming, operation: Operation) -> None:
    names = [each.partition("=")[0] for each in incoming.query.split("&")]
    if len(set(names)) < len(names):
        raise Refusal(500, "SYSTEM_FAILURE")


@misreading("broken-query-json-ignored", "A query parameter whose JSON is malformed is ignored.")
def _broken_query_json(incoming: Incoming, operation: Operation) -> Incoming:
    def is_readable(field: str) -> bool:
        name, _, text = map(unquote, field.partition("="))
        try:
            if name in operation.query and operation.query[name].holds_json:
                json.loads(text)
        except ValueError:
            return False
        return True

    return replace(incoming, query="&".join(filter(is_readable, incoming.query.split("&"))))


@misreading("periodic-immediate-500", "Periodic reports of the AMF's events with an immediate one get 500.")
def _periodic_and_immediate(incoming: Incoming, operation: Operation) -> None:
    text = json.dumps(json_of(incoming))
    if '"trigger": "PERIODIC"' in text and '"immediateFlag": true' in text:
        raise Refusal(500, "SYSTEM_FAILURE")


@distortion("unknown-parent-500", "A resource's id below an unknown parent gets 500.")
def _unknown_parent(served: Served) -> None:
    has_two_ids = served.operation and len(served.operation.variables) > 1
    if has_two_ids and served.answer.status == 404 and re.search("/r[0-9a-f]{12}$", served.incoming.path):
        served.answer = Refusal(500, "SYSTEM_FAILURE").answer
