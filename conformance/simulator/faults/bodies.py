"""Successful answers whose body is wrong."""

import gzip
import json

from conformance.simulator.faults.hooks import Served, distortion
from conformance.spec.body import ABSENT

_FEATURES = ("suppFeat", "supportedFeatures")


@distortion("no-body", "A 200 or 201 has no body.")
def _no_body(served: Served) -> None:
    if served.answer.status in (200, 201):
        served.answer.body = ABSENT


@distortion("truncated-json", "The JSON of a successful answer is cut short.")
def _truncated(served: Served) -> None:
    if served.resource:
        served.answer.raw_body = json.dumps(served.resource).encode()[:-1]


@distortion("deeply-nested", "A resource has a vendor attribute that is nested 40 levels deep.")
def _nested(served: Served) -> None:
    if served.resource:
        served.answer.body = {**served.resource, "vendorSpecific-032473": json.loads('{"a":' * 40 + "1" + "}" * 40)}


@distortion("always-gzip", "A resource is compressed, whatever the consumer accepts.")
def _compressed(served: Served) -> None:
    if served.resource:
        served.answer.raw_body = gzip.compress(json.dumps(served.resource).encode())
        served.answer.headers["content-encoding"] = "gzip"


@distortion("wrapped-resource", "A resource is wrapped in another object.")
def _wrapped(served: Served) -> None:
    if served.resource:
        served.answer.body = {"resource": served.resource}


@distortion("object-for-array", "An array with one item is sent as that item.")
def _unwrapped(served: Served) -> None:
    if isinstance(served.answer.body, list) and len(served.answer.body) == 1:
        served.answer.body = served.answer.body[0]


@distortion("features-not-offered", "An answer claims features that the consumer did not offer.")
def _all_features(served: Served) -> None:
    for name in served.resource.keys() & _FEATURES:
        served.resource[name] = "FFFFFFFF"


@distortion("features-unanswered", "An offer of features is not answered.")
def _no_features(served: Served) -> None:
    for name in _FEATURES:
        served.resource.pop(name, None)
