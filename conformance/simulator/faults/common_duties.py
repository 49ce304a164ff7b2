"""Breaches of the duties that TS 29.500 and TS 29.501 give every API, where no other module has a place for them."""

import gzip
from dataclasses import replace
from urllib.parse import unquote

from conformance.simulator.faults.hooks import Served, distortion, misreading
from conformance.simulator.messages import Answer, Incoming, Refusal
from conformance.spec.model import Operation

_OPTIONS = ("options-without-codings", "Takes gzip, and does not say so in its answer to OPTIONS.")
_COLON = ("location-with-colon", "A new resource's identifier has a colon, which Location does not encode.")
# The Location by the request's URI and body.
_last_created: dict[tuple[str, bytes], str] = {}


@misreading(*_OPTIONS)
def _take_gzip(incoming: Incoming, _: Operation) -> Incoming | None:
    if incoming.headers.get("content-encoding") != "gzip":
        return None
    headers = {
        name: text for name, text in incoming.headers.items() if name not in ("content-encoding", "content-length")
    }
    return replace(incoming, headers=headers, body=gzip.decompress(incoming.body))


@distortion(*_OPTIONS)
def _answer_options(served: Served) -> None:
    if served.incoming.method == "OPTIONS":
        served.answer = Answer(200, {})


@misreading("id-not-decoded", "A percent-encoded letter in an identifier is not decoded.")
def _leave_encoded(incoming: Incoming, _: Operation) -> Incoming | None:
    last = incoming.path.rpartition("/")[2]
    is_needless = last.startswith("%") and unquote(last)[:1].isalnum()
    return replace(incoming, path=incoming.path.replace("%", "%25")) if is_needless else None


@misreading("conditional-get-412", "A GET with If-None-Match gets 412.")
def _refuse_a_condition(incoming: Incoming, _: Operation) -> None:
    if "if-none-match" in incoming.headers:
        raise Refusal(412)


@misreading("other-consumer-404", "An update with a binding indication finds no resource.")
def _refuse_a_set(incoming: Incoming, _: Operation) -> None:
    if incoming.method in ("PUT", "PATCH") and "3gpp-sbi-binding" in incoming.headers:
        raise Refusal(404)


@distortion("sibling-redirects-nowhere", "Another instance of the set answers 307 without Location.")
def _redirect_nowhere(served: Served) -> None:
    if served.incoming.api_root.endswith("/sibling"):
        served.answer = Answer(307, {})


@distortion("low-priority-first", "Near overload, priority 31 is served and priority 0 is not.")
def _invert_priorities(served: Served) -> None:
    priority = served.incoming.headers.get("3gpp-sbi-message-priority")
    if served.incoming.api_root.endswith("/busy") and priority in ("0", "31"):
        served.answer = (Refusal(429, "NF_CONGESTION_RISK") if priority == "0" else Refusal(403)).answer


@distortion("title-with-id", "The title of a 404 names the resource.")
def _vary_the_title(served: Served) -> None:
    if served.answer.status == 404 and served.problem:
        served.problem["title"] = f"No {served.incoming.path}"


@distortion("vendor-attribute-misnamed", "A vendor's attribute has its enterprise number in five digits.")
def _misname(served: Served) -> None:
    served.resource["vendorSpecific-32473"] = {}


@distortion("feature-used-unagreed", "A PDU session's binding has pcfSmFqdn, whatever was agreed.")
def _use_a_feature(served: Served) -> None:
    if served.resource.get("suppFeat") == "0" and "dnn" in served.resource:
        served.resource["pcfSmFqdn"] = "pcf.example.invalid"


@distortion("renewals-expire-together", "Every renewal by JSON Patch gets one and the same expiry time.")
def _expire_together(served: Served) -> None:
    if served.incoming.method == "PATCH" and "expiryTime" in served.resource:
        served.resource["expiryTime"] = served.resource["expiryTime"][:13] + ":00:00Z"


@distortion(*_COLON)
def _add_a_colon(served: Served) -> None:
    if served.answer.status == 201 and served.incoming.method == "POST" and "location" in served.answer.headers:
        served.answer.headers["location"] += ":1"


@misreading(*_COLON)
def _drop_the_colon(incoming: Incoming, _: Operation) -> Incoming:
    return replace(incoming, path=incoming.path.replace(":1", ""))


@distortion("repeated-creation-201", "A creation that repeats the last one gets 201 with that one's Location.")
def _name_the_existing(served: Served) -> None:
    if served.answer.status == 201 and "location" in served.answer.headers:
        request = served.incoming.api_root + served.incoming.path, served.incoming.body
        served.answer.headers["location"] = _last_created.get(request, served.answer.headers["location"])
        _last_created.clear()
        _last_created[request] = served.answer.headers["location"]
