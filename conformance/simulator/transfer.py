"""Refusals that rest on a request's URI, size and headers alone."""

import contextlib
import re
import time
from email.utils import parsedate_to_datetime

from conformance.simulator.messages import Incoming, Refusal
from conformance.spec.model import Operation

_LONGEST_URI = 8000
_LARGEST_BODY = 1 << 20
_SERVED_RANGES = re.compile(r"\*/\*|application/(\*|json|problem\+json)|multipart/(\*|related)", re.IGNORECASE)


def check_framing(incoming: Incoming, operation: Operation) -> None:
    if len(incoming.path) + len(incoming.query) > _LONGEST_URI and 414 in operation.responses:
        raise Refusal(414)
    if re.search("(^|&)=", incoming.query):
        raise Refusal(400, "UNSPECIFIED_MSG_FAILURE", detail="A query parameter has no name.")
    if not operation.request:
        return
    if int(incoming.headers.get("content-length", len(incoming.body))) != len(incoming.body):
        raise Refusal(411, "INCORRECT_LENGTH")
    if len(incoming.body) > _LARGEST_BODY:
        raise Refusal(413)
    if incoming.headers.get("content-encoding", "identity").lower() != "identity":
        raise Refusal(415, headers={"accept-encoding": "identity"})


def check_wishes(incoming: Incoming) -> None:
    """Accept and the consumer's deadline, both of which an NF may also disregard."""
    if incoming.method == "GET" and not _SERVED_RANGES.search(incoming.headers.get("accept") or "*/*"):
        raise Refusal(406)
    with contextlib.suppress(KeyError, ValueError, OverflowError):
        sent = parsedate_to_datetime(re.sub(r"\.\d+", "", incoming.headers["3gpp-sbi-sender-timestamp"]))
        # The second makes up for the fraction that was cut off.
        if sent.timestamp() + 1 + int(incoming.headers["3gpp-sbi-max-rsp-time"]) / 1000 < time.time():
            raise Refusal(504, "TIMED_OUT_REQUEST")
