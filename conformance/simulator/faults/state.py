"""An NF that shows or keeps something else than it was given."""

from dataclasses import replace
from datetime import datetime, timedelta

from conformance.files.yaml_file import Json
from conformance.simulator.faults.hooks import Served, distortion, misreading
from conformance.simulator.faults.parsing import json_of, with_json
from conformance.simulator.messages import Incoming, Refusal
from conformance.spec.model import MERGE_PATCH, Operation


def _discovered_with(name: str, attribute: str, value: Json) -> None:
    @distortion(name, f"Discovery returns a PDU session's binding with another {attribute} than was registered.")
    def alter(served: Served) -> None:
        if served.operation and served.operation.id == "GetPCFBindings" and attribute in served.resource:
            served.resource[attribute] = value


_discovered_with("discovery-other-dnn", "dnn", "default")
_discovered_with("discovery-other-snssai", "snssai", {"sst": 255})
_discovered_with("discovery-other-supi", "supi", "imsi-001010000000000")


@distortion("first-end-point-only", "A PDU session's binding is returned with only the first of its pcfIpEndPoints.")
def _first_end_point(served: Served) -> None:
    del served.resource.get("pcfIpEndPoints", [])[1:]


@distortion("expiry-extended", "A subscription to the AMF's events expires a day later than was asked.")
def _extended(served: Served) -> None:
    options = served.resource.get("subscription", {}).get("options", {})
    if "expiry" in options and options.get("trigger") != "ONE_TIME":
        options["expiry"] = (datetime.fromisoformat(options["expiry"]) + timedelta(days=1)).isoformat()


def _lacks_a_slice(incoming: Incoming, operation: Operation | None) -> bool:
    body = json_of(incoming) if operation and operation.id == "CreatePCFBinding" else None
    return isinstance(body, dict) and "snssai" not in body


_STORED_FIRST = ("stored-then-refused", "A binding without snssai is stored, and then refused.")


@misreading(*_STORED_FIRST)
def _store(incoming: Incoming, operation: Operation) -> Incoming | None:
    return (
        with_json(incoming, json_of(incoming) | {"snssai": {"sst": 0}}) if _lacks_a_slice(incoming, operation) else None
    )


@distortion(*_STORED_FIRST)
def _refuse(served: Served) -> None:
    if served.answer.status == 201 and _lacks_a_slice(served.incoming, served.operation):
        served.answer = Refusal(400, "MANDATORY_IE_MISSING", "/snssai").answer


_DONE_THOUGH_REFUSED = (
    "deleted-then-refused",
    "A DELETE with an unsupported query is done, then refused.",
)


@misreading(*_DONE_THOUGH_REFUSED)
def _delete(incoming: Incoming, operation: Operation) -> Incoming | None:
    return replace(incoming, query="") if incoming.method == "DELETE" and operation.variables else None


@distortion(*_DONE_THOUGH_REFUSED)
def _refuse_deletion(served: Served) -> None:
    if served.answer.status == 204 and served.operation and served.operation.variables and served.incoming.query:
        names = (each.partition("=")[0] for each in served.incoming.query.split("&"))
        served.answer = Refusal(
            400, "INVALID_QUERY_PARAM", *(f"query: {name}" for name in names), supportedFeatures="0"
        ).answer


_PATCHED_FIRST = ("patched-then-refused", "A patch of a binding is applied even if its media type is then refused.")


@misreading(*_PATCHED_FIRST)
def _patch(incoming: Incoming, operation: Operation) -> Incoming | None:
    if _is_mislabelled_patch(incoming):
        return replace(incoming, headers=incoming.headers | {"content-type": MERGE_PATCH})
    return None


@distortion(*_PATCHED_FIRST)
def _refuse_patch(served: Served) -> None:
    if served.answer.status < 300 and _is_mislabelled_patch(served.incoming):
        served.answer = Refusal(415, headers={"accept-patch": MERGE_PATCH}).answer


def _is_mislabelled_patch(incoming: Incoming) -> bool:
    is_patch = incoming.method == "PATCH" and incoming.path.startswith("/nbsf-")
    return is_patch and incoming.headers.get("content-type") == "text/plain"


@distortion("discovery-other-level", "Discovery returns every binding level as NF_INSTANCE.")
def _one_level(served: Served) -> None:
    if served.operation and served.operation.id == "GetPCFBindings" and "bindLevel" in served.resource:
        served.resource["bindLevel"] = "NF_INSTANCE"
