"""A PCF that binds, updates and releases sessions at a BSF, for `demo`. It behaves, but for the flaws it is given."""

import contextlib
import itertools
import json
import time
from collections.abc import Collection
from dataclasses import replace
from urllib.parse import urljoin

from conformance.files.yaml_file import Json
from conformance.wire.exchange import Request, Response
from conformance.wire.http2 import Http2Connection, NotProcessed
from conformance.wire.sockets import Origin, open_socket
from conformance.wire.tls import Tls

FLAWS = {
    "ignores-redirects": "Takes 307 and 308 for errors.",
    "redirects-as-get": "Follows a redirect with GET.",
    "redirects-without-body": "Follows a redirect without the body.",
    "impatient": "Repeats a request at once, whatever Retry-After says.",
    "loses-unprocessed": "Gives up a request at GOAWAY.",
    "strict-attributes": "Takes an unknown attribute for an error, and asks again.",
    "strict-enumerations": "Takes an unknown enumeration value for an error, and asks again.",
    "appends-location": "Appends a relative Location to the request's URI.",
    "assumes-features": "Updates a binding whether or not the BSF has that feature.",
    "numeric-sd": "Sends the slice differentiator as a number.",
}
# BindingUpdate and ES3XX.
_UPDATE, _REDIRECTS = 0b0010, 0b1000
_MOST_TRIES, _TIMEOUT = 4, 10.0


class ExampleConsumer:
    def __init__(self, url: str, flaws: Collection[str] = ()) -> None:
        self._bindings = f"{url}/nbsf-management/v1/pcfBindings"
        self._flaws = flaws
        self._numbers = itertools.count(1)

    def session(self) -> None:
        """The life of one binding."""
        binding = {
            "supi": f"imsi-00101{(number := next(self._numbers)):010}",
            "ipv4Addr": f"198.51.100.{number}",
            "dnn": "internet",
            "snssai": {"sst": 1, "sd": 1 if "numeric-sd" in self._flaws and number == 1 else "000001"},
            "pcfFqdn": "pcf.example.invalid",
            "suppFeat": f"{_UPDATE | _REDIRECTS:X}",
        }
        url, created = self._send("POST", self._bindings, binding)
        if created and created.status == 201 and self._misreads(created.json, binding):
            url, created = self._send("POST", self._bindings, binding)
        if created is None or created.status != 201:
            return
        location = created.header("location") or ""
        is_appended = "appends-location" in self._flaws and "://" not in location
        resource = f"{url}/{location}" if is_appended else urljoin(url, location)
        if int(created.json.get("suppFeat", "0"), 16) & _UPDATE or "assumes-features" in self._flaws:
            self._send("PATCH", resource, {"ipv4Addr": f"203.0.113.{number}"})
        self._send("DELETE", resource)

    def _misreads(self, answer: Json, binding: Json) -> bool:
        has_unknown_attribute = bool(answer.keys() - {*binding, "bindLevel"})
        has_unknown_value = answer.get("bindLevel", "NF_SET") not in ("NF_SET", "NF_INSTANCE")
        noticed = {"strict-attributes": has_unknown_attribute, "strict-enumerations": has_unknown_value}
        return any(noticed.get(flaw) for flaw in self._flaws)

    def _send(self, method: str, url: str, body: Json = None) -> tuple[str, Response | None]:
        """With the URL that answered."""
        media_type = "application/merge-patch+json" if method == "PATCH" else "application/json"
        headers = (("user-agent", "PCF-example"), *([("content-type", media_type)] if body else []))
        request = Request(method=method, url=url, headers=headers, body=json.dumps(body).encode() if body else b"")
        response = None
        for _ in range(_MOST_TRIES):
            response = _exchange(request)
            if (again := self._next(request, response)) is None:
                break
            request = again
        return request.url, response

    def _next(self, request: Request, response: Response | None) -> Request | None:
        if response is None:
            return None if "loses-unprocessed" in self._flaws else request
        if response.status in (429, 503):
            time.sleep(0 if "impatient" in self._flaws else int(response.header("retry-after") or 0))
            return request
        if response.status not in (307, 308) or "ignores-redirects" in self._flaws:
            return None
        moved = replace(request, url=urljoin(request.url, response.header("location")))
        if "redirects-as-get" in self._flaws:
            return replace(moved, method="GET", headers=moved.headers[:1], body=b"")
        return replace(moved, body=b"") if "redirects-without-body" in self._flaws else moved


def _exchange(request: Request) -> Response | None:
    """None if it was not processed."""
    connection = Http2Connection(open_socket(Origin.of(request.url), _TIMEOUT, Tls()))
    with contextlib.closing(connection), contextlib.suppress(NotProcessed):
        return connection.send(request, _TIMEOUT)
    return None
